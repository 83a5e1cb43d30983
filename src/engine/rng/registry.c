/* Every generator family, in the order of the picker. FAMILY(x) stands for `x_family`. */
#include "engine/rng/rng.h"

/* clang-format off */
#define FAMILIES \
    FAMILY(lcg) \
    FAMILY(mt19937) \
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
