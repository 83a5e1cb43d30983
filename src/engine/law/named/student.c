/* Student's t with ν degrees of freedom: f(x) = (1 + x²/ν)^(−(ν+1)/2)/(√ν·B(ν/2, ½)). */
#include "engine/analysis/series.h"
#include "engine/law/special.h"

#include <gsl/gsl_sf_gamma.h>

enum { DF };

static const struct param params[] = {
    [DF] = {"df", PARAM_REAL, "5", "the degrees of freedom", LAW_SHAPE(1e12)},
    {0},
};

static const double FAR = 1e20; /* beyond this x/√ν, the tail is a plain power */

static void prepare(struct law *law)
{
    double df = law->param[DF];
    law->from = -INFINITY;
    law->to = INFINITY;
    law->mean = df > 1 ? 0 : NAN;
    law->deviation = df > 2 ? sqrt(df / (df - 2)) : NAN;
    law->constant = gsl_sf_lnbeta(df / 2, 0.5) + log(df) / 2;
}

static double log_density(const struct law *law, double x)
{
    double t = fabs(x) / sqrt(law->param[DF]);
    return -(law->param[DF] + 1) *
               (t > FAR ? log(fabs(x)) - log(law->param[DF]) / 2 : log1p(t * t) / 2) -
           law->constant;
}

static struct series leading(const struct law *law, struct series x)
{
    return series_power(series_linear(series_power(x, 2), 1, law->param[DF]),
                        -(law->param[DF] + 1) / 2);
}

static struct tails tails(const struct law *law, double x)
{
    double df = law->param[DF], t = fabs(x) / sqrt(df), square = t * t;
    if (t > FAR)
        return tails_symmetric(x, exp(log_density(law, x) + log(fabs(x)) - log(df)));
    return tails_symmetric(
        x, special_beta_tails(df / 2, 0.5, 1 / (1 + square), square / (1 + square)).below / 2);
}

const struct law_family student_law = {
    .name = "student",
    .summary = "Student's t: a bell with heavy tails",
    .params = params,
    .aliases = "t",
    .prepare = prepare,
    .log_density = log_density,
    .shape = leading,
    .tails = tails,
};
