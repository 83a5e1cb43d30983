/* The inverse transform, x = F⁻¹(u). The caller owns the generator, and nothing can fail. */
#ifndef MONTELAB_ENGINE_SAMPLE_INVERSION_H
#define MONTELAB_ENGINE_SAMPLE_INVERSION_H

#include "engine/law/law.h"
#include "engine/rng/rng.h"

struct inversion {
    double u;
    double x; /* NAN if F⁻¹(u) is infinite */
};

/* Takes exactly one uniform. */
struct inversion inversion_step(const struct law *law, struct rng *rng);

#endif
