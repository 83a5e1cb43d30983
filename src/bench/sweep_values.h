/* The values of a sweep: "1..5", "0.1..0.9 by 0.2", "100,1000", or any of those parted by commas.
 */
#ifndef MONTELAB_BENCH_SWEEP_VALUES_H
#define MONTELAB_BENCH_SWEEP_VALUES_H

#include "base/fault.h"
#include "plot/wrap.h"

enum { SWEEP_VALUES_MAX = 1000 };

/* Appends each as it would be typed. A value that is itself a list stands in [brackets]. */
bool sweep_values_read(struct lines *values, const char *typed, struct fault *fault);

#endif
