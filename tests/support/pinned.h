/* The files of tests/released/, which hold the program to what it did before. scripts/pin writes
 * them, by running the same tests with MONTELAB_PIN set. */
#ifndef MONTELAB_TESTS_SUPPORT_PINNED_H
#define MONTELAB_TESTS_SUPPORT_PINNED_H

#include "base/show.h"
#include "support/test.h"

/* Whether the tests are to write those files, and not to compare with them. */
bool pinned_is_writing(void);

/* `name` is a path within tests/released/. The caller frees the result. */
char *pinned_path(const char *name);

/* Fails the test if there is no such file. The caller frees the result. */
char *pinned_read(const char *name);
void pinned_write(const char *name, const char *text);

#endif
