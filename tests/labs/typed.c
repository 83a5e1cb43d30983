/* Typed formulas that overflow, underflow, cancel or jump, in each lab that analyses one. The
 * expected values are closed forms. */
#include "support/labs.h"

#include "base/show.h"

#include <math.h>

static const struct {
    const char *command, *field;
    double value;
} values[] = {
    {"inverse pdf=x^520*(1-x)^520", "true_variance", 0.25 / 1043},
    {"inverse pdf=x^150*exp(-x) to=inf", "true_mean", 151},
    {"inverse pdf=exp(-ln(x)^2/8)/x to=inf", "true_variance", 2926.359837008584},
    {"inverse pdf=x^(-2.05) from=1 to=inf", "true_mean", 21},
    {"inverse pdf=-ln(1-x)/sqrt(1-x)", "true_mean", 8 / 9.0},
    {"inverse pdf=1-erf(x) to=inf", "true_mean", 0.443113462726379},
    {"inverse pdf=exp(-x^2)+exp(-(x-1e6)^2) from=-inf to=inf", "true_mean", 5e5},
    {"inverse pdf=pdf(normal(50,1e-3),x) from=-inf to=inf", "true_variance", 1e-6},
    {"inverse pdf=theta^3*(1-theta)^2", "true_mean", 4 / 7.0},
    {"inverse pdf=ye^(-y) to=inf", "true_mean", 2},
    {"inverse logpdf=-1e12-x^2/2 from=-inf to=inf", "true_variance", 1},
    {"inverse cdf=exp(-exp(-x)) from=-inf to=inf", "true_mean", 0.5772156649015329},
    {"inverse cdf=floor(10x)/10", "true_mean", 0.55},
    {"inverse cdf=1-0.5^floor(x) to=inf", "true_variance", 2},
    {"inverse cdf=if(x<0,0,1-0.7*exp(-x)) from=-1 to=inf", "true_variance", 0.91},
    {"inverse pmf=1e6^k/k!", "true_variance", 1e6},
    {"inverse pmf=(1-2^-20)^k", "true_mean", 0x1p20 - 1},
    {"inverse pmf=1/k^4 from=1", "true_mean", 1.2020569031595942 / 1.0823232337111381},
    {"inverse pmf=(1+(-1)^k)/2^k", "true_mean", 2 / 3.0},
    {"inverse pmf=1/(k*(k+1)) from=1 u=0.99999125", "rows.0.x", 114285},
    {"reject pmf=4^k/k! proposal=poisson(5)", "bound", M_E},
    {"reject pdf=exp(-x)*(2+cos(x)) to=inf proposal=exp(-x)", "bound", 1.2},
    {"reject logpdf=-y from=730 to=inf proposal=exp(-y/2)", "bound", 2},
    {"integrate f=x^150*exp(-x)/150! to=inf", "reference", 1},
    {"integrate f=1/(x*ln(x)^2) to=0.5", "reference", M_LOG2E},
    {"integrate f=1/(x^2+1e-30) from=-1", "reference", M_PI * 1e15},
    {"integrate f=1/x^2 from=1 to=inf density=exp(-x)", "reference", 1},
    {"integrate f=y^2 to=3 control=y", "reference", 9},
    {"integrate f=y^2 to=3 dim=2", "reference", 27},
    {"integrate f=x2^2 to=3", "reference", 27},
    {"integrate f=z to=1,2,3", "reference", 9},
    {"integrate f=1 to=1,x,y", "reference", 1 / 6.0},
    {"integrate f=1 from=-1,-sqrt(1-x^2) to=1,sqrt(1-x^2)", "reference", M_PI},
    {"integrate f=exp(-y) from=0,x to=1,inf", "reference", 1 - 1 / M_E},
    {"integrate f=y to=1,x u=0.5,0.25", "estimate", 0.0625},
};

TEST_EACH(a_hard_formula_gives_its_value, COUNT_OF(values))
{
    double found = real_field(show("%s n=1", values[_i].command).s, values[_i].field);
    EXPECT(fabs(found / values[_i].value - 1) < 1e-8, "%s gives %.12g", values[_i].command, found);
}

static const char *const refusals[][2] = {
    {"inverse pdf=tan(x) to=pi/2", "grows too fast near x = 1.5708"},
    {"inverse pdf=1+sin(1e6*x)", "could not be worked out"},
    {"inverse pdf=exp(-x^2)+exp(-(x-1e20)^2) to=inf", "could not be worked out near x = 10²⁰"},
    {"inverse pdf=x^(x^(x^(x^(x^x)))) from=2 to=9", "could not be worked out"},
    {"inverse pmf=1/k from=1", "no finite sum"},
    {"inverse pmf=1/k^2", "no value at k = 0"},
    {"inverse pmf=5-k to=9", "negative at k = 6"},
    {"inverse pmf=k to=2.5", "whole numbers"},
    {"inverse pdf=y*k", "not a number or a known name"},
    {"reject pmf=4^k/k! proposal=poisson(3)", "grows without limit"},
    {"reject pdf=exp(-x)*ln(2+x) to=inf proposal=exp(-x)", "grows without limit"},
    {"reject pdf=exp(-x)*x*(2+cos(x)) to=inf proposal=exp(-x)", "could not be worked out"},
    {"reject cdf=x/2+(x>=0.5)/2", "it has jumps"},
    {"integrate f=1/(x*abs(ln(x))) to=0.5", "no finite integral"},
    {"integrate f=x*y to=y,1", "only the variables before its own"},
    {"integrate f=sinn(x)", "did you mean"},
};

TEST_EACH(a_refusal_gives_a_true_reason, COUNT_OF(refusals))
{
    expect_refusal(refusals[_i][0], refusals[_i][1]);
}

/* Beside 10⁻²⁰, exp(x) − 1 is 0 in doubles. The area is −ln(10⁻²⁰) + ln(1 − 1/e). */
TEST(rounding_is_not_taken_for_a_pole)
{
    ck_assert_double_eq_tol(real_field("integrate f=1/(exp(x)-1) from=1e-20 n=0", "reference"),
                            20 * M_LN10 + log(1 - 1 / M_E), 1e-7);
}

TEST(what_was_assumed_is_noted)
{
    expect_caption("inverse pdf=3*exp(-2x) to=inf n=0", "the area 1.5");
    expect_caption("inverse pdf=exp(-x) from=1000 to=inf n=0", "5.07596·10⁻⁴³⁵");
    expect_caption("inverse pmf=k to=6 n=0", "add up to 21");
    expect_caption("inverse cdf=x/2+(x>=0.5)/2 u=0.6", "the jump from 0.25 to 0.75");
    expect_caption("integrate f=y^2 to=3 n=0", "one variable, y");
    expect_caption("integrate f=x^2 to=1,5 n=0", "write 1.5");
    expect_field("integrate f=x*y to=1,x n=0", "params.to.1", "x");
}

TEST(a_moment_has_three_states)
{
    expect_picture("inverse pdf=x^-3 from=1 to=inf view=sample n=9", "does not exist");
    expect_picture("inverse cdf=1-1/floor(x)^3 from=1 to=inf view=sample n=9", "not worked out");
}

TEST(jumps_are_tested_fairly)
{
    ck_assert_double_gt(real_field("inverse cdf=floor(x)/6 to=6", "fit_p"), 0.001);
    ck_assert_double_gt(real_field("inverse cdf=x/2+(x>=0.5)/2", "fit_p"), 0.001);
    ck_assert_double_gt(real_field("inverse pmf=1/k^2 from=1", "fit_p"), 0.001);
    ck_assert_double_lt(real_field("inverse cdf=x/2+(x>=0.5)/2 a=3 m=7 seed=1", "fit_p"), 0.001);
}

static const char *const sound[] = {
    "inverse cdf=x/2+(x>=0.5)/2 n=200",
    "inverse pdf=exp(-x/1e300) to=inf n=50",
    "reject pmf=4^k/k! to=inf n=200",
    "integrate f=x*y to=1,x n=200",
};

TEST_EACH(the_labs_are_sound, COUNT_OF(sound))
{
    expect_sound(sound[_i]);
}
