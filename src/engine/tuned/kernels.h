/* The inner loops that have vector forms. Each gives exactly what the plain code beside the
 * generator or the method gives; read that first. kernels.inc has them once, for any width of
 * vector. */
#ifndef MONTELAB_ENGINE_TUNED_KERNELS_H
#define MONTELAB_ENGINE_TUNED_KERNELS_H

#include "engine/tuned/power.h"

#include <stdint.h>

/* Counts given to a kernel are multiples of this, unless it says otherwise. */
enum { KERNEL_LANES = 64 };

/* An LCG in doubles, exact for a modulus up to 2⁴⁸: k + 1 steps are x → a[k]·x + c[k]. */
struct lcg_lanes {
    double m, a[KERNEL_LANES], c[KERNEL_LANES];
};
#define LCG_LANES_MODULUS_MAX 0x1p48

struct kernels {
    /* The uniforms that follow the state x; returns the last state. */
    double (*lcg_fill)(const struct lcg_lanes *lanes, double x, double *u, size_t count);
    /* Replaces the Twister's 624 words with the next 624. */
    void (*twist)(uint32_t *word);
    /* Tempers words into uniforms; any count. */
    void (*temper)(const uint32_t *word, double *u, size_t count);
    /* The pairs (x, y) among `count` uniforms that have x² + y² < 1. */
    uint64_t (*count_hits)(const double *u, size_t count);
};

/* NULL for the portable path, where the plain code serves. */
const struct kernels *kernels_for(enum isa isa);

#endif
