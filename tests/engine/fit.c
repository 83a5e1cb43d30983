#include "engine/stats/kolmogorov.h"
#include "engine/stats/pearson.h"
#include "support/test.h"

#include <gsl/gsl_sort.h>
#include <math.h>

/* From scipy.stats.kstwo.sf; they cover each way in which p is worked out. */
static const struct {
    size_t n;
    double distance, p;
} tails[] = {
    {5, 0.26, 0.81234688},
    {5, 0.15, 0.9988},
    {5, 0.6, 0.03008},
    {10, 0.3, 0.270535575},
    {10, 0.2, 0.74871904},
    {37, 0.11, 0.720764506},
    {100, 0.2, 0.000555192733},
    {140, 0.06, 0.671909225},
    {500, 0.04, 0.39025087},
    {501, 0.03, 0.746236441},
    {501, 0.045, 0.25461924},
    {10000, 0.02, 0.000661684864},
    {5, 0.1, 1},
    {5, 1, 0},
};

TEST_EACH(kolmogorov_p_is_exact, COUNT_OF(tails))
{
    ck_assert_double_eq_tol(kolmogorov_p(tails[_i].distance, tails[_i].n), tails[_i].p,
                            tails[_i].n <= 500 ? 1e-6 : 1e-4);
}

TEST(kolmogorov_statistic_equals_the_sorted_definition)
{
    uint64_t seed = 1;
    for (size_t n = 1; n <= 300; n++) {
        double u[300], widest = 0, levels = n % 3 ? 1e6 : 7; /* few levels give ties, 0 and 1 */
        for (size_t i = 0; i < n; i++)
            u[i] = (double)(test_random(&seed) % (uint64_t)(levels + 1)) / levels;
        struct kolmogorov found = kolmogorov_statistic(u, n);
        gsl_sort(u, 1, n);
        for (size_t i = 0; i < n; i++)
            widest = fmax(widest,
                          fmax((double)(i + 1) / (double)n - u[i], u[i] - (double)i / (double)n));
        EXPECT(fabs(found.distance - widest) < 1e-14, "n = %zu: %g, not %g", n, found.distance,
               widest);
    }
    ck_assert(isnan(kolmogorov_statistic(NULL, 0).distance));
}

/* scipy.stats.chisquare([9, 12, 20, 9], [7, 13, 22, 8]) */
TEST(sparse_cells_are_merged)
{
    const double observed[] = {2, 7, 12, 20, 6, 2, 1}, expected[] = {3, 4, 13, 22, 5, 2, 1};
    struct pearson fit = pearson_test(observed, expected, COUNT_OF(observed));
    ck_assert_uint_eq(fit.freedom, 3);
    ck_assert_double_eq_tol(fit.statistic, 0.9551698301698301, 1e-12);
    ck_assert_double_eq_tol(fit.p, 0.8120976872720025, 1e-12);
    ck_assert(isnan(pearson_test(observed, expected, 2).p));
}

/* Ten tosses split evenly with chance 252/1024, so that is no cause for suspicion. */
TEST(a_perfect_fit_of_few_counts_is_likely)
{
    struct pearson fit = pearson_test_even((const double[]){5, 5}, 5, 2);
    ck_assert_double_eq(fit.p, 1);
    ck_assert_double_eq_tol(fit.p_close, 252.0 / 1024, 0.11);
}

/* scipy.stats.chi2.sf(30300, 29999) */
TEST(many_cells_keep_their_accuracy)
{
    static double observed[30000];
    for (size_t i = 0; i < COUNT_OF(observed); i++)
        observed[i] = i >= 3030 ? 10 : i % 2 ? 20 : 0;
    ck_assert_double_eq_tol(pearson_test_even(observed, 10, COUNT_OF(observed)).p, 0.10982089,
                            1e-6);
}
