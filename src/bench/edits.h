/* What labs do alike with their settings: change one at a key, and refuse one. */
#ifndef MONTELAB_BENCH_EDITS_H
#define MONTELAB_BENCH_EDITS_H

#include "bench/run.h"

/* An action's `edit`: the next choice of method=, and after the last the first. */
bool edits_next_method(const struct run *run, struct text *out);

/* What one of the lab's keys does, written as its `edit` would. A parameter that it moves stays
 * within its range. */
bool edits_press(const struct run *run, const struct lab_action *action, struct text *out);

/* For `prepare`: both return false. One puts "name=value: " before the fault's message, and the
 * other writes the message too. */
bool edits_blame(const struct run *run, size_t param, struct fault *fault);
#define edits_refuse(run, param, fault, ...)                                                       \
    (fault_set(fault, FAULT_INPUT, __VA_ARGS__), edits_blame(run, param, fault))

#endif
