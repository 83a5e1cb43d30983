#include "engine/law/quantile.h"
#include "engine/sample/alias.h"
#include "support/test.h"

#include <stdlib.h>

/* Found by bisection on F or 1 − F in mpmath, with 60 digits. */
static const struct {
    const char *name;
    double param[LAW_PARAMS_MAX];
    double tiny;
    double x[3]; /* at u = tiny, 0.3 and 1 − 2⁻⁵³ */
} quantiles[] = {
    {"gamma", {0.05, 2}, 1e-12, {1.168926411457e-240, 4.075794377465e-11, 60.98313981034}},
    {"gamma", {100000, 1}, 1e-12, {97791.63586924, 99833.92863929, 102618.258819}},
    {"chisq", {7}, 1e-100, {1.081611287247e-28, 4.671330448981, 90.22907013484}},
    {"beta",
     {0.5, 1000000000},
     1e-100,
     {7.853981635938e-210, 7.423593093208e-11, 3.438162552338e-08}},
    {"beta", {521, 521}, 1e-100, {0.2031733835926, 0.4918759089786, 0.6251613963741}},
    {"student", {3}, 1e-100, {-2.225769823822e+33, -0.5843897274398, 214952.9980626}},
    {"student", {100000}, 1e-100, {-21.29759838972, -0.5244021842335, 8.210940113606}},
    {"fisher", {5, 2}, 1e-100, {4e-41, 0.646574804245, 9.007199254741e+15}},
    {"normal", {1, 2}, 1e-100, {-41.54690712193, -0.04880102541608, 17.4190723032}},
    {"lognormal", {0, 3}, 1e-100, {1.919417819285e-28, 0.2073801828528, 49667093830.66}},
    {"weibull", {2, 3}, 1e-100, {3e-50, 1.791668076249, 18.18326717417}},
    {"rayleigh", {2}, 1e-100, {2.828427124746e-50, 1.689200861801, 17.14334869731}},
    {"pareto", {3, 2}, 1e-100, {2, 2.252495760887, 416127.6613672}},
    {"laplace", {0, 2}, 1e-100, {-459.1307242377, -1.021651247532, 72.08730677823}},
    {"logistic", {0, 2}, 1e-100, {-460.5170185988, -1.694595720774, 73.47360113935}},
    {"gumbel", {0, 2}, 1e-100, {-10.87840526247, -0.3712535177247, 73.47360113935}},
    {"cauchy", {0, 2}, 1e-100, {-6.366197723676e+99, -1.453085056011, 5.734161139223e+15}},
    {"triangular", {-1, 0, 0}, 1e-100, {-1, -0.4522774424948, -5.551115123126e-17}},
    {"poisson", {800}, 1e-100, {280, 785, 1043}},
    {"poisson", {1000000}, 1e-100, {978802, 999475, 1008221}},
    {"binomial", {1000000000, 1e-09}, 1e-100, {0, 0, 17}},
    {"binomial", {2000, 0.5}, 1e-100, {533, 988, 1183}},
    {"geometric", {1e-06}, 1e-100, {1, 356675, 36736783}},
    {"negbinomial", {0.5, 0.001}, 1e-100, {0, 74, 34364}},
    {"hypergeometric", {1000, 2000, 500}, 1e-100, {0, 162, 247}},
};

TEST_EACH(quantiles_are_right_in_both_far_tails, COUNT_OF(quantiles))
{
    struct law law = law_make(law_family_find(quantiles[_i].name), quantiles[_i].param);
    const double u[] = {quantiles[_i].tiny, 0.3, 1 - 0x1p-53};
    for (size_t k = 0; k < COUNT_OF(u); k++) {
        double x = law_quantile(&law, u[k]), wanted = quantiles[_i].x[k];
        EXPECT(fabs(x - wanted) <= 1e-10 * fabs(wanted), "%s at %g gives %.15g, not %.15g",
               quantiles[_i].name, u[k], x, wanted);
    }
}

TEST(a_quantile_beyond_the_doubles_overflows_or_underflows)
{
    struct law heavy = law_named("student", 0.1, 0), steep = law_named("gamma", 0.01, 1e50);
    ck_assert(law_quantile(&heavy, 1e-100) == -INFINITY);
    ck_assert(law_quantile(&steep, 1e-9) == 0);
}

/* Walker's table must hold each value's chance exactly, shared between its columns. */
TEST(the_alias_table_holds_every_chance)
{
    struct law law = law_named("binomial", 6, 0.25);
    static const double in_4096[] = {729, 1458, 1215, 540, 135, 18, 1};
    struct alias *alias = alias_create(&law, &(struct fault){0});
    double held[COUNT_OF(in_4096)] = {0};
    for (size_t k = 0; k < alias->count; k++) {
        held[(size_t)alias->column[k].own] += alias->column[k].threshold;
        held[(size_t)alias->column[k].other] += 1 - alias->column[k].threshold;
    }
    for (size_t k = 0; k < COUNT_OF(in_4096); k++)
        ck_assert_double_eq_tol(held[k] / (double)alias->count, in_4096[k] / 4096, 1e-14);
    free(alias);
}
