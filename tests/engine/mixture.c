#include "engine/sample/mixture.h"
#include "engine/stats/kolmogorov.h"
#include "support/generators.h"
#include "support/test.h"

#include <gsl/gsl_cdf.h>
#include <stdlib.h>

static double p_against_gsl(struct mixture sampler)
{
    enum { COUNT = 5000 };
    double values[COUNT];
    struct rng *rng = make_rng("mt19937", "42");
    for (size_t i = 0; i < COUNT; i++) {
        double t = mixture_step(&sampler, rng).t;
        values[i] = 0.7 * gsl_cdf_exponential_P(t, 1) + 0.3 * gsl_cdf_exponential_P(t, 5);
    }
    free(rng);
    return kolmogorov_p(kolmogorov_statistic(values, COUNT).distance, COUNT);
}

TEST(the_mixture_passes_and_one_mean_lifetime_fails)
{
    ck_assert_double_gt(p_against_gsl((struct mixture){{0.7, 0.3}, {1, 5}}), 0.01);
    ck_assert_double_lt(p_against_gsl((struct mixture){{1, 0}, {2.2, 5}}), 1e-6);
}
