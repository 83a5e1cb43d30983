/* Linear complexity: the length of the shortest recurrence mod 2 that makes a sequence of bits. */
#ifndef MONTELAB_ENGINE_STATS_COMPLEXITY_H
#define MONTELAB_ENGINE_STATS_COMPLEXITY_H

#include <stddef.h>
#include <stdint.h>

/* The test looks at no more bits than this, since its time grows as their square. */
enum { COMPLEXITY_BITS_MAX = 50000 };

/* Takes the leading bit of each uniform, and sets profile[i] to the complexity of the first i + 1
 * of them. */
void complexity_profile(const double *u, size_t count, uint32_t *profile);

#endif
