/* Formulas in x, and the distributions that they define. */
#include "engine/law/quantile.h"
#include "engine/law/tabulated.h"
#include "language/formula_curve.h"
#include "support/test.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Each at x = 0.5, y = 2, z = 3, worked by hand. */
static const struct {
    const char *typed;
    double value;
} values[] = {
    {"20x(1-x)^3", 1.25},
    {"x**2", 0.25},
    {"x²", 0.25},
    {"-x^2", -0.25},
    {"e^(-x/0.5)", 1 / M_E},
    {"sin (pi x)", 1},
    {"2xy", 2},
    {"x1 + x2*x3", 6.5},
    {"X₁Y", 1},
    {"|x - y| + |z|", 4.5},
    {"x < 1 ? y : z", 2},
    {"if(x >= 1, 7, 8)", 8},
    {"(x<1)*5", 5},
    {"piecewise(x < 0, 1, x ≤ 0.5 and y > 1, 2, 3)", 2},
    {"x > 1 or z == 3", 1},
    {"y^-1", 0.5},
    {"(x+1)(x-1)", -0.75},
    {"e^{-2x}", 1 / M_E},
    {"np.exp(-2*x) * math.pi", M_PI / M_E},
    {"ln y - 1", M_LN2 - 1},
    {"y^2/4 + y^2x", 3},
    {"e^-y/y", 0.5 / (M_E * M_E)},
    {"sec(x)^2 - tan(x)^2 + csc(x)^2 - cot(x)^2", 2},
    {"gamma(z)", 2},
};

TEST_EACH(formulas_read_as_students_mean_them, COUNT_OF(values))
{
    struct fault fault = {0};
    struct formula *formula = formula_compile(values[_i].typed, 3, &fault);
    EXPECT(formula, "%s: %s", values[_i].typed, fault.message);
    ck_assert_double_eq_tol(function_at_point(formula_function(formula), (double[]){0.5, 2, 3}),
                            values[_i].value, 1e-15);
    formula_free(formula);
}

static const char *const faults[][2] = {
    {"0,5*x", "at \",5*x\" (character 2)"},
    {"x=3", "\"=3\""},
    {"0 < x < 1", "0 < x and x < 1"},
    {"x*y", "\"y\" (character 3)"},
    {"x2", "\"x2\""},
    {"x ? 1", "condition ? value : otherwise"},
    {"sin(x, 2)", "wrong number of arguments"},
    {"e^-2x", "at \"^-2x\" (character 2), it is unclear where the exponent ends"},
    {"e^-x/5", "where the exponent ends"},
    {"e^-x^2/2", "where the exponent ends"},
    {"x^1/2", "where the exponent ends"},
    {"sin 2x", "needs brackets"},
    {"ln x^2", "needs brackets"},
    {"|x", "still open"},
};

TEST_EACH(errors_point_at_their_place, COUNT_OF(faults))
{
    struct fault fault = {0};
    ck_assert_ptr_null(formula_compile(faults[_i][0], 1, &fault));
    EXPECT_CONTAINS(fault.message, faults[_i][1]);
}

static struct tabulated *tabulate(struct formula **formula, const char *typed, double from,
                                  double to, struct fault *fault)
{
    bool is_cdf = strncmp(typed, "F ", 2) == 0;
    *formula = formula_compile(typed + (is_cdf ? 2 : 0), 1, fault);
    EXPECT(*formula, "%s: %s", typed, fault->message);
    struct interval range = {from, to};
    if (is_cdf)
        return tabulated_from_cdf(formula_curve(*formula), formula_slope_curve(*formula), range,
                                  fault);
    return tabulated_from_density(formula_curve(*formula), range, fault);
}

#define LAW(name, expression)                                                                      \
    static double name(double x)                                                                   \
    {                                                                                              \
        return expression;                                                                         \
    }
LAW(beta_2_4, gsl_cdf_beta_P(x, 2, 4))
LAW(arcsine, M_2_PI *atan2(sqrt(x), sqrt(1 - x)))
LAW(steep, pow(x, 0.1))
LAW(steep_at_1, 1 - pow(1 - x, 0.3))
LAW(gamma_half, gsl_cdf_gamma_P(x, 0.5, 1))
LAW(gamma_3, gsl_cdf_gamma_P(x, 3, 1))
LAW(normal, gsl_cdf_ugaussian_P(x))
LAW(far_normal, gsl_cdf_ugaussian_P(x - 1000))
LAW(tiny_scale, -expm1(-1e6 * x))
LAW(cauchy, gsl_cdf_cauchy_P(x, 1))
LAW(logistic, 1 / (1 + exp(-x)))
LAW(pareto, 1 - pow(x, -0.5))
LAW(stepped, (x < 0.3 ? x : 0.3 + 3 * (x - 0.3)) / 2.4)
LAW(inner_pole, (sqrt(0.3) + copysign(sqrt(fabs(x - 0.3)), x - 0.3)) / (sqrt(0.3) + sqrt(0.7)))
LAW(logarithm, x > 0 ? x - x * log(x) : 0)
LAW(weibull, -expm1(-x *x))

/* "F " marks a distribution function. NAN stands for a moment that does not exist. */
static const struct {
    const char *typed;
    double from, to, (*cdf)(double), mean, variance;
} laws[] = {
    {"x(1-x)^3", 0, 1, beta_2_4, 1.0 / 3, 2.0 / 63},
    {"1/sqrt(x(1-x))", 0, 1, arcsine, 0.5, 0.125},
    {"x^-0.9", 0, 1, steep, 1.0 / 11, 1.0 / 21 - 1.0 / 121},
    {"(1-x)^-0.7", 0, 1, steep_at_1, 10.0 / 13, 3.0 / 23 - 9.0 / 169},
    {"exp(-x)/sqrt(x)", 0, INFINITY, gamma_half, 0.5, 0.5},
    {"1e-30 x^2 e^-x", 0, INFINITY, gamma_3, 3, 3},
    {"exp(-x^2/2)", -INFINITY, INFINITY, normal, 0, 1},
    {"exp(-(x-1000)^2/2)", -INFINITY, INFINITY, far_normal, 1000, 1},
    {"exp(-1e6 x)", 0, INFINITY, tiny_scale, 1e-6, 1e-12},
    {"1/(1+x^2)", -INFINITY, INFINITY, cauchy, NAN, NAN},
    {"exp(x)/(1+exp(x))^2", -INFINITY, INFINITY, logistic, 0, M_PI *M_PI / 3},
    {"x^-1.5", 1, INFINITY, pareto, NAN, NAN},
    {"x < 0.3 ? 1 : 3", 0, 1, stepped, 1.41 / 2.4, 0.982 / 2.4 - 1.41 * 1.41 / 5.76},
    {"1/sqrt(|x - 0.3|)", 0, 1, inner_pole, 0.4014520254, 0.0560559726},
    {"-ln(x)", 0, 1, logarithm, 0.25, 7.0 / 144},
    {"F 1-exp(-x^2)", 0, INFINITY, weibull, 0.8862269255, 1 - M_PI / 4},
    {"F 1/2 + atan(x)/pi", -INFINITY, INFINITY, cauchy, NAN, NAN},
    {"F exp(x)/(1+exp(x))", -INFINITY, INFINITY, logistic, 0, M_PI *M_PI / 3},
    {"F x^0.1", 0, 1, steep, 1.0 / 11, 1.0 / 21 - 1.0 / 121},
};

static void expect_moment(double found, double truth, double scale)
{
    EXPECT(isnan(truth) ? isnan(found) : fabs(found - truth) <= 1e-5 * scale, "%.10g is not %.10g",
           found, truth);
}

/* Where F climbs more than 10⁻⁹ from one double to the next, x must be the nearest there is. */
TEST_EACH(inversion_is_good_to_nine_places, COUNT_OF(laws))
{
    struct formula *formula;
    struct fault fault = {0};
    struct tabulated *table =
        tabulate(&formula, laws[_i].typed, laws[_i].from, laws[_i].to, &fault);
    EXPECT(table, "%s: %s", laws[_i].typed, fault.message);
    struct law target = tabulated_law(table);
    uint64_t seed = 7;
    for (int i = 0; i < 2000; i++) {
        double u = (double)(test_random(&seed) >> 11) * 0x1p-53, tail = pow(10, -15 * u);
        u = i % 3 == 0 ? u : i % 3 == 1 ? tail : 1 - tail;
        double x = law_quantile(&target, u),
               below = laws[_i].cdf(fmax(target.from, nextafter(x, -INFINITY)));
        double above = laws[_i].cdf(fmin(target.to, nextafter(x, INFINITY)));
        EXPECT(below - 1e-9 <= u && u <= above + 1e-9,
               "%s: u = %.17g gives x = %.17g, where F is %.17g", laws[_i].typed, u, x,
               laws[_i].cdf(x));
        EXPECT(fabs(law_cdf(&target, x) - laws[_i].cdf(x)) <= 1e-9, "%s: F(%.17g)", laws[_i].typed,
               x);
    }
    expect_moment(target.mean, laws[_i].mean, sqrt(laws[_i].variance));
    expect_moment(target.deviation * target.deviation, laws[_i].variance, laws[_i].variance);
    tabulated_free(table);
    formula_free(formula);
}

static const struct {
    const char *typed;
    double from, to;
    const char *part;
} refusals[] = {
    {"sin(x)", 0, 6, "negative at x = 3.14159"},
    {"1/x", 0, 1, "too fast near x = 0"},
    {"1/(1-x)", 0, 1, "near x = 1"},
    {"1/(x-0.3)^2", 0, 1, "near x = 0.3"},
    {"1/x", 1, INFINITY, "as x goes to ∞"},
    {"1", -INFINITY, 0, "as x goes to −∞"},
    {"exp(x)", 0, INFINITY, "no finite integral"},
    {"1/(exp(x)-1)", 0, INFINITY, "too fast near x = 0"},
    {"1/(x ln(x))", 2, INFINITY, "no finite integral"},
    {"1/(x ln(x)^2)", 2, INFINITY, "of its area lies beyond the greatest number"},
    {"x/(1+x^2)", 0, INFINITY, "no finite integral"},
    {"sqrt(x)", -1, 1, "no value at x = −1"},
    {"0", 0, 1, "it is 0"},
    {"1", 1, 0, "is empty"},
    {"F 1 - x", 0, 1, "decreases near x = 0,"},
    {"F x + sin(8pi x)/20", 0, 1, "decreases near x = 0.10"},
    {"F x/2", 0, 1, "0.5 at x = 1, where it should be 1"},
    {"F x", 0, 2, "stays between 0 and 1"},
    {"F atan(x)/pi", 0, INFINITY, "should be 1"},
};

TEST_EACH(what_is_no_distribution_is_refused_with_its_x, COUNT_OF(refusals))
{
    struct formula *formula;
    struct fault fault = {0};
    EXPECT(!tabulate(&formula, refusals[_i].typed, refusals[_i].from, refusals[_i].to, &fault),
           "%s was accepted", refusals[_i].typed);
    EXPECT_CONTAINS(fault.message, refusals[_i].part);
    formula_free(formula);
}
