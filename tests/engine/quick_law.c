/* Each named law in blocks, and made quick, against the plain law. */
#include "engine/tuned/quick_law.h"
#include "engine/law/quantile.h"
#include "engine/sample/proposal.h"
#include "engine/tuned/law_blocks.h"
#include "support/test.h"

#include <stdlib.h>

enum { DRAWS = 1500 };

/* They reach far into both tails, and fall on the treads of F. */
static void choose_uniforms(const struct law *law, double *u)
{
    uint64_t seed = 1;
    for (size_t i = 0; i < DRAWS; i++) {
        double even = (double)(test_random(&seed) >> 11) * 0x1p-53,
               tail = ldexp(even, -(int)(i % 23));
        double tread = law_cdf(law, law_quantile(law, even));
        const double kinds[] = {even, tail, 1 - tail, floor(64 * even) / 64, tread};
        u[i] = fmin(kinds[i % COUNT_OF(kinds)], 1 - 0x1p-53);
    }
}

static void expect_blocks_agree(const struct law *law, const double *u)
{
    static double x[DRAWS], density[DRAWS];
    law_quantiles(law, u, x, DRAWS);
    for (size_t i = 0; i < DRAWS; i++) {
        EXPECT(x[i] == law_quantile(law, u[i]), "%s: the quantile of %a", law->family->name, u[i]);
        x[i] += i % 4 == 0 ? 20 * u[i] - 10 : 0;
    }
    law_densities(law, x, density, DRAWS);
    for (size_t i = 0; i < DRAWS; i++)
        EXPECT(density[i] == law_density(law, x[i]), "%s: the density at %a", law->family->name,
               x[i]);
}

static void expect_quick_agrees(struct law plain)
{
    static double u[DRAWS];
    choose_uniforms(&plain, u);
    struct law quick = plain;
    void *table = quick_law_make(&quick, QUICK_TO_DRAW, 1e6);
    EXPECT(table || plain.family->inverse, "%s has no table", plain.family->name);
    expect_blocks_agree(&plain, u);
    expect_blocks_agree(&quick, u);
    double slack = plain.family->discrete ? 0 : 1e-11;
    for (size_t i = 0; i < DRAWS; i++) {
        double x = law_quantile(&plain, u[i]), f = law_density(&plain, x);
        double near = law_quantile(&quick, u[i]), tail = fmin(u[i], 1 - u[i]);
        EXPECT(near == x || (slack > 0 && fabs(near - x) * f <= slack * tail),
               "%s: the quantile of %a is %a, not %a", plain.family->name, u[i], near, x);
        EXPECT(law_density(&quick, x) == f || fabs(law_density(&quick, x) - f) <= slack * f,
               "%s: the density at %a", plain.family->name, x);
    }
    free(table);
}

TEST(every_named_law)
{
    for (size_t i = 0; law_family_at(i); i++)
        if (law_family_at(i)->prepare)
            expect_quick_agrees(proposal_standard(law_family_at(i)));
}

TEST(awkward_parameters)
{
    static const struct {
        const char *name;
        double first, second;
    } laws[] = {{"gamma", 0.02, 1},  {"gamma", 50, 1e-100}, {"gamma", 1e6, 1},
                {"beta", 0.1, 0.1},  {"beta", 1, 1},        {"beta", 50, 50},
                {"student", 0.5, 0}, {"normal", 1e9, 1e-3}, {"poisson", 1e4, 0},
                {"poisson", 0, 0},   {"binomial", 5, 1}};
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        const double param[LAW_PARAMS_MAX] = {laws[i].first, laws[i].second};
        expect_quick_agrees(law_make(law_family_find(laws[i].name), param));
    }
}
