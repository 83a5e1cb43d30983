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

/* Borrows the arrays, which must outlive the generator and its copies. Past the end every output
 * is 0, so the caller keeps count. */
struct rng *given_replay(const struct given_numbers *numbers);

/* The same for uniforms alone. */
struct rng *given_create(const double *u, size_t count);

#endif
