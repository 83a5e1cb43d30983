/* How much of this machine the labs use: by default every processor, and its widest
 * instructions. */
#ifndef MONTELAB_LABS_MACHINE_H
#define MONTELAB_LABS_MACHINE_H

#include "engine/tuned/power.h"

struct power machine_power(void);

/* For runs opened from now on; call it before any thread starts. It takes no instruction set that
 * the processor lacks, and 0 threads means all. */
void machine_limit(struct power most);

#endif
