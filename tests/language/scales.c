/* A seeded family of typed laws with known answers, at scales of x and of height from 10⁻³⁰⁰ to
 * 10³⁰⁰. The answers are closed forms and GSL's distribution functions. */
#include "support/test.h"

#include "engine/law/quantile.h"
#include "engine/law/tabulated.h"
#include "language/formula_curve.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_gamma.h>
#include <stdio.h>

enum { ROUNDS = 24 };

/* A law in z = x/scale. A moment that is NAN does not exist, nor does an area that is infinite. */
struct specimen {
    struct shown density, cdf; /* the second may be empty */
    double from, to, log_area, mean, variance;
    double u, z; /* F(z) = u */
};

static double uniform(uint64_t *seed, double from, double to)
{
    return from + (to - from) * (double)(test_random(seed) >> 11) * 0x1p-53;
}

/* With few digits, so that it is the same when it has been written and read. */
static double spread(uint64_t *seed, double from, double to)
{
    return ceil(64 * exp(uniform(seed, log(from), log(to)))) / 64;
}

static struct specimen gamma_law(uint64_t *seed)
{
    double a = spread(seed, 0.7, 3000), z = a * uniform(seed, 0.97, 1.03);
    return (struct specimen){
        show("z^%.10g*exp(-z)", a - 1), {""}, 0, INFINITY, gsl_sf_lngamma(a), a, a,
        gsl_cdf_gamma_P(z, a, 1),       z};
}

static struct specimen beta_law(uint64_t *seed)
{
    double a = spread(seed, 0.7, 3000), b = spread(seed, 0.7, 3000), mean = a / (a + b);
    return (struct specimen){show("z^%.10g*(1-z)^%.10g", a - 1, b - 1),
                             {""},
                             0,
                             1,
                             gsl_sf_lnbeta(a, b),
                             mean,
                             mean * (1 - mean) / (a + b + 1),
                             gsl_cdf_beta_P(mean, a, b),
                             mean};
}

static struct specimen normal_law(uint64_t *seed)
{
    double mean = spread(seed, 0.1, 1e4), z = uniform(seed, -3, 3);
    return (struct specimen){show("exp(-(z-%.12g)^2/2)", mean),
                             show("(1+erf((z-%.12g)/sqrt(2)))/2", mean),
                             -INFINITY,
                             INFINITY,
                             log(2 * M_PI) / 2,
                             mean,
                             1,
                             gsl_cdf_ugaussian_P(z),
                             mean + z};
}

static struct specimen lognormal_law(uint64_t *seed)
{
    double sigma = spread(seed, 0.02, 1.5), square = sigma * sigma;
    return (struct specimen){show("exp(-(ln(z)/%.10g)^2/2)/z", sigma),
                             {""},
                             0,
                             INFINITY,
                             log(sqrt(2 * M_PI) * sigma),
                             exp(square / 2),
                             expm1(square) * exp(square),
                             gsl_cdf_ugaussian_P(1),
                             exp(sigma)};
}

static struct specimen student_law(uint64_t *seed)
{
    double df = round(spread(seed, 2, 12)), z = uniform(seed, -3, 3);
    return (struct specimen){show("(1+z^2/%g)^-%g", df, (df + 1) / 2),
                             {""},
                             -INFINITY,
                             INFINITY,
                             log(df) / 2 + gsl_sf_lnbeta(0.5, df / 2),
                             0,
                             df > 2 ? df / (df - 2) : NAN,
                             gsl_cdf_tdist_P(z, df),
                             z};
}

static struct specimen pareto_law(uint64_t *seed)
{
    double a = spread(seed, 1.5, 5);
    return (struct specimen){show("z^-%.10g", a + 1),
                             show("1-z^-%.10g", a),
                             1,
                             INFINITY,
                             -log(a),
                             a / (a - 1),
                             a > 2 ? a / (a - 1) / (a - 1) / (a - 2) : NAN,
                             1 - pow(2, -a),
                             2};
}

static struct specimen weibull_law(uint64_t *seed)
{
    double k = spread(seed, 0.7, 40), mean = tgamma(1 + 1 / k);
    return (struct specimen){show("z^%.10g*exp(-z^%.10g)", k - 1, k),
                             show("1-exp(-z^%.10g)", k),
                             0,
                             INFINITY,
                             -log(k),
                             mean,
                             tgamma(1 + 2 / k) - mean * mean,
                             1 - exp(-1),
                             1};
}

static struct specimen far_tail(uint64_t *seed)
{
    double from = spread(seed, 1, 1e4);
    return (struct specimen){
        {"exp(-z)"}, show("1-exp(%.12g-z)", from), from, INFINITY, -from, from + 1, 1, 1 - exp(-2),
        from + 2};
}

static struct specimen two_bumps(uint64_t *seed)
{
    double gap = spread(seed, 40, 1e4);
    return (struct specimen){show("exp(-abs(z))+exp(-abs(z-%.12g))", gap),
                             {""},
                             -INFINITY,
                             INFINITY,
                             log(4),
                             gap / 2,
                             2 + gap * gap / 4,
                             0.75,
                             gap};
}

static struct specimen box(uint64_t *seed)
{
    double from = spread(seed, 0.1, 1000);
    return (struct specimen){show("(z>%.12g)*(z<%.12g)", from, from + 1),
                             show("min(1,max(0,z-%.12g))", from),
                             0,
                             INFINITY,
                             0,
                             from + 0.5,
                             1 / 12.0,
                             0.25,
                             from + 0.25};
}

static struct specimen divergent(uint64_t *seed)
{
    double a = spread(seed, 1, 3) - 1 / 64.0;
    struct shown density =
        test_random(seed) >> 63 ? show("exp(-z)/z^%.10g", a) : show("(1+z)^-%.10g", 1 / a);
    return (struct specimen){density, .to = INFINITY, .log_area = INFINITY};
}

static struct specimen (*const makers[])(uint64_t *) = {
    gamma_law,   beta_law, normal_law, lognormal_law, student_law, pareto_law,
    weibull_law, far_tail, two_bumps,  box,           divergent};

static void write_formula(char *out, size_t size, const char *in_z, double scale, double height)
{
    size_t length = (size_t)snprintf(out, size, "%.17g*(", height);
    for (; *in_z; in_z++)
        length += (size_t)(*in_z == 'z' ? snprintf(out + length, size - length, "(x/%.17g)", scale)
                                        : snprintf(out + length, size - length, "%c", *in_z));
    snprintf(out + length, size - length, ")");
}

static void expect_moment(const char *typed, double found, bool unknown, double truth, double unit)
{
    EXPECT(!unknown, "%s: a moment could not be worked out", typed);
    EXPECT(isnan(truth) ? isnan(found) : fabs(found - truth) <= 1e-7 * unit,
           "%s: %.12g is not %.12g", typed, found, truth);
}

static void expect_law(const char *typed, const struct law *law, const struct specimen *known,
                       double scale)
{
    double deviation = sqrt(known->variance), unit = isnan(deviation) ? 1 : deviation;
    expect_moment(typed, law->mean / scale, law->mean_unknown, known->mean, unit);
    expect_moment(typed, law->deviation / scale, law->deviation_unknown, deviation, unit);
    double x = known->z * scale;
    EXPECT(fabs(law_cdf(law, x) - known->u) < 1e-9, "%s: F is %.12g, not %.12g", typed,
           law_cdf(law, x), known->u);
    EXPECT(law_quantile(law, known->u - 1e-9) <= x && x <= law_quantile(law, known->u + 1e-9),
           "%s: the quantile of %.12g", typed, known->u);
}

static void try_specimen(const struct specimen *known, bool by_cdf, double scale, double height)
{
    char typed[400];
    struct fault fault = {0};
    write_formula(typed, sizeof typed, by_cdf ? known->cdf.s : known->density.s, scale,
                  by_cdf ? 1 : height);
    struct formula *formula = formula_compile(typed, 1, &fault);
    EXPECT(formula, "%s: %s", typed, fault.message);
    struct interval range = {known->from * scale, known->to * scale};
    struct tabulated *table = by_cdf
                                  ? tabulated_from_cdf(formula_curve(formula),
                                                       formula_slope_curve(formula), range, &fault)
                                  : tabulated_from_density(formula_curve(formula), range, &fault);
    if (isinf(known->log_area)) {
        EXPECT(!table, "%s was accepted", typed);
        EXPECT_CONTAINS(fault.message, "no finite integral");
    } else {
        EXPECT(table, "%s: %s", typed, fault.message);
        struct law law = tabulated_law(table);
        expect_law(typed, &law, known, scale);
        double log_area = by_cdf ? 0 : known->log_area + log(scale) + log(height);
        EXPECT(fabs(wide_log(tabulated_total(table)) - log_area) < 1e-8, "%s: its area", typed);
    }
    tabulated_free(table);
    formula_free(formula);
}

TEST_EACH(every_scale_gives_the_known_answers, COUNT_OF(makers))
{
    gsl_set_error_handler_off();
    uint64_t seed = 1000 + (uint64_t)_i;
    for (int round = 0; round < ROUNDS; round++) {
        struct specimen known = makers[_i](&seed);
        double tens = round < 2 ? 600 * round - 300 : uniform(&seed, -300, 300);
        double height = pow(10, uniform(&seed, -300, 300));
        try_specimen(&known, false, pow(10, tens), height);
        if (known.cdf.s[0] && round % 2 == 0)
            try_specimen(&known, true, pow(10, -tens), 1);
    }
}
