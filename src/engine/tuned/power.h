/* How much of the machine a computation may use. No result depends on it. */
#ifndef MONTELAB_ENGINE_TUNED_POWER_H
#define MONTELAB_ENGINE_TUNED_POWER_H

#include <stddef.h>

enum isa { ISA_PORTABLE, ISA_AVX2, ISA_AVX512, ISA_COUNT };
#define ISA_NAMES "portable|avx2|avx512"

enum { POWER_THREADS_MAX = 64 };

/* {0} is one thread on the portable path. */
struct power {
    enum isa isa;
    unsigned threads;
};

/* The widest instruction set that this processor has. */
enum isa power_best_isa(void);

/* Into how many parts to cut `amount` of work, so that each is at least `least`. */
size_t power_parts(struct power power, size_t amount, size_t least);

/* Calls work(part) for each of `count` parts of `size` bytes, each on a thread of its own where one
 * can be had, and returns when all are done. */
void power_share(void (*work)(void *part), void *parts, size_t size, size_t count);

#endif
