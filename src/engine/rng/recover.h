/* The integers behind given numbers: those that were divided by m and printed, and the faces of a
 * die. Nothing here is kept. */
#ifndef MONTELAB_ENGINE_RNG_RECOVER_H
#define MONTELAB_ENGINE_RNG_RECOVER_H

#include "engine/rng/modulus.h"

/* What arithmetic in doubles may add to a uniform. */
#define RECOVER_NOISE 0x1p-52

enum { RECOVER_DECIMALS_MAX = 15 };

/* The decimals to which the uniforms were printed, or 0 if they have more than the limit. */
int recover_decimals(const double *u, size_t count);

/* Whether the numbers are uniforms, with too few digits to tell x/m from (x + 1)/m. */
bool recover_lacks_digits(const double *u, size_t count, const struct modulus *modulus);

/* Whether each u is x/m for just one x, as nearly as it was printed. */
bool recover_fits(const double *u, size_t count, const struct modulus *modulus);

/* That x. */
u128 recover_integer(double u, const struct modulus *modulus);

/* Whether the numbers, at least m of them, are all whole and run from 1 to m. */
bool recover_is_die(const double *numbers, size_t count, const struct modulus *modulus);

#endif
