/* Every generator family, in the order of the picker. FAMILY(x) stands for `x_family`. */
#include "engine/rng/rng.h"

/* clang-format off */
#define FAMILIES \
    FAMILY(lcg) \
    FAMILY(mt19937) \
    FAMILY(mrg) \
    FAMILY(wichmann_hill) \
    FAMILY(lecuyer) \
    FAMILY(fibonacci) \
    FAMILY(lagged) \
    FAMILY(lfsr) \
    FAMILY(inversive) \
    FAMILY(explicit_inversive) \
    FAMILY(quadratic) \
    FAMILY(mrg32k3a) \
    FAMILY(pcg32) \
    FAMILY(xoshiro256) \
    FAMILY(middle_square) \
    FAMILY(pi_digits) \
    FAMILY(e_digits) \
    FAMILY(sqrt2_digits) \
    FAMILY(entropy) \
    FAMILY(python) \
    FAMILY(numpy) \
    FAMILY(numpy_legacy) \
    FAMILY(r) \
    FAMILY(java) \
    FAMILY(glibc) \
    FAMILY(drand48) \
    /* end of the list */
/* clang-format on */

#define FAMILY(name) extern const struct rng_family name##_family;
FAMILIES
#undef FAMILY

const struct rng_family *rng_family_at(size_t index)
{
#define FAMILY(name) &name##_family,
    static const struct rng_family *const families[] = {FAMILIES};
    return index < COUNT_OF(families) ? families[index] : NULL;
}
