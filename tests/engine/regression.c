#include "engine/estimate/regression.h"
#include "support/generators.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

/* 68.27% of a normal law lies within one deviation; the share of 20,000 fits varies by 0.0033. */
TEST(error_bars_cover_the_slope_as_theory_says)
{
    const struct regression_design design = {
        {2, 0.5}, .sigma = {3, 0.5, 1, 6, 2}, .from = 1, .to = 10, .points = 5};
    struct rng *rng = make_rng("xoshiro256", "1");
    int covered = 0;
    for (int experiment = 0; experiment < 20000; experiment++) {
        struct regression_point point[REGRESSION_POINTS_MAX];
        for (size_t i = 0; i < design.points; i++)
            point[i] = regression_measure(&design, i, rng);
        struct regression_fit fit = regression_fit(&design, point, design.points);
        covered += fabs(fit.line.slope - 0.5) <= fit.slope_error;
    }
    ck_assert_double_eq_tol(regression_true_coverage(), 0.682689492137, 1e-12);
    ck_assert_double_eq_tol(covered / 20000.0, 0.6827, 0.013);
    free(rng);
}
