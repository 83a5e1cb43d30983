/* Numbers that the user supplies, replayed as if a generator made them. */
#ifndef MONTELAB_ENGINE_RNG_GIVEN_H
#define MONTELAB_ENGINE_RNG_GIVEN_H

#include "engine/rng/modulus.h"
#include "engine/rng/rng.h"

/* The same replay under two names: typed with u=, or read from a file, which has parameters. */
extern const struct rng_family given_family, given_file_family;
enum { GIVEN_DATA, GIVEN_COLUMN, GIVEN_M };

/* Either uniforms, for which x is 0; or else integers below a modulus, for which u = x/m. */
struct given_numbers {
    const double *u;
    const u128 *x;
    struct modulus modulus;
    size_t count;
};

/* Borrows the arrays, which must outlive the generator and its copies. */
struct rng *given_replay(const struct given_numbers *numbers);

size_t given_left(const struct rng *rng);

/* Whether more has been asked of it than was given. What it then gave must be thrown away. */
bool given_has_run_out(const struct rng *rng);

/* If the numbers still to come end in a cycle: the first number on it, counted from 1, and its
 * length. Otherwise zeros. */
struct given_repeat {
    size_t first, period;
};
struct given_repeat given_find_repeat(const struct rng *rng);

/* The m of integers, or the power of ten of rounded decimals, so that each u is a multiple of 1/m.
 * It is 0 if there is none up to the limit. */
enum { GIVEN_GRID_MAX = 100000 };
uint64_t given_grid(const struct rng *rng);

/* Whether any of the numbers is 0. */
bool given_has_zero(const struct rng *rng);

/* The numbers that are still to come. */
struct given_numbers given_rest(const struct rng *rng);

#endif
