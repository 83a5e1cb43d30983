/* What labs do alike with their settings: change one at a key, and refuse one. */
#ifndef MONTELAB_BENCH_EDITS_H
#define MONTELAB_BENCH_EDITS_H

#include "bench/run.h"

/* An action's `edit`: the next choice of method=, and after the last the first. */
bool edits_next_method(const struct run *run, struct text *out);

/* For `edit`: moves a count or a real by so much, within its range. Returns true. */
bool edits_shift(const struct run *run, struct text *out, size_t param, double change);

/* For `prepare`: both return false. One puts "name=value: " before the fault's message, and the
 * other writes the message too. */
bool edits_blame(const struct run *run, size_t param, struct fault *fault);
#define edits_refuse(run, param, fault, ...)                                                       \
    (fault_set(fault, FAULT_INPUT, __VA_ARGS__), edits_blame(run, param, fault))

#endif
