/* Consecutive whole numbers in a grid, some of them struck out. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_SIEVE_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_SIEVE_H

#include "base/integer.h"
#include "plot/scene.h"

enum sieve_fate {
    SIEVE_STANDING,
    SIEVE_FALLING, /* struck out by the last step: ✗ */
    SIEVE_FALLEN,  /* struck out before: · */
};

struct sieve {
    u128 first;
    const enum sieve_fate *fate; /* of first, first + 1, … */
    size_t count;
    size_t own;   /* the index of the one in brackets, which always shows its number */
    enum ink ink; /* of those standing */
};

/* Draws as many as fit around the one in brackets, and says beneath which those are. Long numbers
 * show their last digits. */
void sieve_draw(struct scene *scene, struct rect area, const struct sieve *sieve);

/* The index at which `shown` of `count` items start, if item `own` is to be near their middle. */
size_t sieve_window(size_t count, size_t shown, size_t own);

#endif
