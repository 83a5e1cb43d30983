#include "engine/tuned/law_blocks.h"

#include "engine/law/mesh.h"
#include "engine/law/quantile.h"

static inline size_t is_settled(double in, double out, struct interval inside)
{
    return (size_t)(inside.from < in) & (size_t)(in < inside.to) & (size_t)!isnan(out);
}

WIDE static bool are_settled(const double *in, const double *out, size_t count,
                             struct interval inside)
{
    size_t settled = 0;
    for (size_t i = 0; i < count; i++)
        settled += is_settled(in[i], out[i], inside);
    return settled == count;
}

/* `many`, which may be NULL, serves strictly inside the interval, and `one` for all that it leaves.
 */
static void apply(const struct law *law, law_for_many *many,
                  double (*one)(const struct law *, double), struct interval inside,
                  const double *in, double *out, size_t count)
{
    if (many)
        many(law, in, out, count);
    if (many && are_settled(in, out, count, inside))
        return;
    for (size_t i = 0; i < count; i++)
        if (!many || !is_settled(in[i], out[i], inside))
            out[i] = one(law, in[i]);
}

void law_quantiles(const struct law *law, const double *u, double *x, size_t count)
{
    apply(law, law->family->quantiles, law_quantile, (struct interval){0, 1}, u, x, count);
}

WIDE static void typed_densities(const struct law *law, const double *x, double *density,
                                 size_t count)
{
    const struct tabulated *table = tabulated_of(law);
    double area = table->area;
    function_at_points(table->f, (struct function_points){x, 1, count}, density);
    for (size_t i = 0; i < count; i++)
        density[i] = density[i] > 0 ? density[i] / area : NAN;
}

void law_densities(const struct law *law, const double *x, double *density, size_t count)
{
    law_for_many *many =
        law->family == &typed_density_law ? typed_densities : law->family->densities;
    apply(law, many, law_density, (struct interval){law->from, law->to}, x, density, count);
}
