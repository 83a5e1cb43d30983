/* The family of planes with the widest gap, as the lattice and spectral labs show and report it. */
#ifndef MONTELAB_LABS_GENERATORS_PLANES_H
#define MONTELAB_LABS_GENERATORS_PLANES_H

#include "bench/fields.h"
#include "engine/rng/rng.h"
#include "engine/theory/spectral.h"
#include "plot/cube.h"

/* For a generator's t-tuples. False, with nothing to clear, if it has no linear form. */
bool planes_find(struct spectral_cover *fresh, bool *is_approximate, const struct rng *rng, int t);

/* The planes in 2 or 3 dimensions, with a window taken as the unit cube. */
struct sheaf planes_in_window(const struct spectral_cover *cover, const double from[3],
                              const double size[3]);

/* "6 lines", "1 plane". */
struct shown planes_count(mpz_srcptr count, int t);

/* "u₁ − 5u₂ = k − 5/2048", kept on one line if it is short. The offset may be NULL. */
void planes_write_equation(struct text *out, const struct spectral *test, mpq_srcptr offset);

/* Each writes null for NULL. A count too large for a JSON integer is written as a real. */
void planes_field_count(struct fields *out, const char *name, mpz_srcptr count,
                        const char *meaning);
void planes_field_vector(struct fields *out, const char *name, const struct spectral *test,
                         const char *meaning);

#endif
