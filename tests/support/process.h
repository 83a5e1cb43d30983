/* Runs programs from a test. $MONTELAB names the program under test. */
#ifndef MONTELAB_TESTS_SUPPORT_PROCESS_H
#define MONTELAB_TESTS_SUPPORT_PROCESS_H

#include "support/test.h"

#include <jansson.h>

struct process {
    int status; /* 128 + the signal, if one ended it */
    char *out, *err;
    long peak_kib;
};

/* `argv` ends with NULL. The outcome stays valid until the next call of either function. */
const struct process *process_run(const char *const *argv);

/* A line for sh, in this test's own folder, in which `montelab` is the program under test. */
const struct process *shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* The standard output of a line that must succeed. */
const char *shell_output(const char *line);

/* The same, parsed; the caller releases it. */
json_t *shell_json(const char *line);

/* The line ends with this status and one line on standard error, which holds `part`. */
void expect_failure(const char *line, int status, const char *part);

#endif
