/* How much of this machine the labs use: by default every processor, and its widest
 * instructions. */
#ifndef MONTELAB_BENCH_PROCESSOR_H
#define MONTELAB_BENCH_PROCESSOR_H

#include "engine/tuned/power.h"

struct power processor_power(void);

/* For runs opened from now on; call it before any thread starts. It takes no instruction set that
 * the processor lacks, and 0 threads means all. */
void processor_limit(struct power most);

#endif
