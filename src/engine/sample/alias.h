/* Walker's alias method: a discrete law is cut into columns of equal chance, each holding at most
 * two values, so that a draw takes the same time however many values there are. */
#ifndef MONTELAB_ENGINE_SAMPLE_ALIAS_H
#define MONTELAB_ENGINE_SAMPLE_ALIAS_H

#include "engine/law/law.h"
#include "engine/rng/rng.h"

enum { ALIAS_COLUMNS_MAX = 1000000 };

struct alias {
    size_t count;
    struct alias_column {
        double own, other; /* its own value, and its alias */
        double threshold;  /* the share of the column that its own value keeps */
    } column[];
};

/* One block, for the caller to free. Tails that hold less than 10⁻¹⁶ are left out of a law with
 * very many values. NULL if there are still too many. */
struct alias *alias_create(const struct law *law, struct fault *fault);

struct alias_draw {
    double u, x;
    size_t column;
    double height; /* within the column, from 0 to 1 */
};

/* The whole part of u·count is the column, and the rest the height. */
struct alias_draw alias_pick(const struct alias *alias, double u);

/* Takes exactly one uniform. */
static inline struct alias_draw alias_step(const struct alias *alias, struct rng *rng)
{
    return alias_pick(alias, rng_uniform(rng));
}

#endif
