/* One entry for each parser that we wrote. scripts/fuzz runs them under libFuzzer, and replay.c
 * runs them on the inputs kept in inputs/NAME/. */
#ifndef MONTELAB_TESTS_FUZZ_TARGETS_H
#define MONTELAB_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

/* NULL past the end. */
const char *fuzz_target_name(size_t index);

/* Returns whether the input was accepted. It aborts if a refusal has no message, or if a control
 * character would reach the terminal. Files go into `folder`. */
bool fuzz_run(size_t index, const void *bytes, size_t length, const char *folder);

#endif
