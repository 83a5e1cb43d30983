/* Multiplicative LCGs that step together, as in Wichmann-Hill and L'Ecuyer's generator. */
#ifndef MONTELAB_ENGINE_RNG_COMBINED_H
#define MONTELAB_ENGINE_RNG_COMBINED_H

#include "engine/rng/lcg.h"

enum { COMBINED_PARTS_MAX = 16 };

struct combined {
    size_t count;
    struct lcg part[COMBINED_PARTS_MAX]; /* each with c = 0 and m below 2⁶³ */
};

extern const struct rng_family wichmann_hill_family, lecuyer_family;

/* The generator's state, or NULL if it is of neither family. */
const struct combined *combined_of(const struct rng *rng);

/* For the two families, whose parameters are the lists a, m and seed: */
enum { COMBINED_A, COMBINED_M, COMBINED_SEED };
struct rng *combined_create(const struct rng_family *family, const struct param_value *values,
                            struct text *notes, struct fault *fault);
void combined_jump(void *state, mpz_srcptr distance);
bool combined_orbit(const void *state, uint64_t budget, struct orbit *orbit);
void combined_write_seed(const void *state, struct text *out);

/* Lists the step of each part. */
void combined_inspect(const struct combined *combined, struct step_diagram *out);

/* The one LCG that the Chinese remainder theorem gives; false unless the moduli are coprime. */
bool combined_linear(const void *state, struct rng_linear *out);

#endif
