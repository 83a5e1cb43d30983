/* If U is uniform, the least x with F(x) ≥ U has the distribution function F, because it is at
 * most t exactly when U ≤ F(t). Check value: u = 0.5 gives an exponential ln 2 times its mean. */
#include "engine/sample/inversion.h"

#include "engine/law/quantile.h"

#include <math.h>

struct inversion inversion_step(const struct law *law, struct rng *rng)
{
    double u = rng_uniform(rng);
    double x = law_quantile(law, u);
    return (struct inversion){.u = u, .x = isfinite(x) ? x : NAN};
}
