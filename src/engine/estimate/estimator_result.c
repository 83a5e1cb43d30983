/* What an estimator's sums say: its estimate, its error bar, and whether to believe them. */
#include "engine/estimate/estimator.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* The weights are degenerate if they are worth fewer than FEW_WEIGHTS equal ones, and fewer than
 * one in SPARSE of those there are. */
enum { FEW_WEIGHTS = 30, SPARSE = 20 };
static const double ROUNDING = 8 * DBL_EPSILON;
static const double ASTRAY_CHANCE = 1e-5;

/* The least-squares line of score on control, read where the control has its known mean. */
static void regress(const struct estimator *estimator, struct estimate *estimate)
{
    const struct moments *scores = &estimator->scores, *controls = &estimator->companions;
    double n = (double)scores->count;
    estimate->slope = estimator->products / controls->squares;
    estimate->value -= estimate->slope * controls->mean;
    double left = fmax(0, scores->squares - estimate->slope * estimator->products);
    double leverage = 1 / n + controls->mean * controls->mean / controls->squares;
    estimate->std_error = n > 2 ? sqrt(left / (n - 2) * leverage) : NAN;
}

/* μ = Σs/Σw. By the delta method, its error is that of the mean of s − μ·w, over the mean of w. */
static void normalise(const struct estimator *estimator, struct estimate *estimate)
{
    const struct moments *scores = &estimator->scores, *weights = &estimator->companions;
    double n = (double)scores->count, mu = estimate->value / weights->mean;
    double apart = scores->squares + mu * mu * weights->squares;
    double left = fmax(0, apart - 2 * mu * estimator->products);
    estimate->value = mu;
    estimate->std_error = sqrt(left / (n - 1) / n) / weights->mean;
    estimate->flat = n > 1 && left <= sqrt(n) * ROUNDING * apart;
}

/* (Σw)²/Σw², of weights that were measured from `origin`. */
static double effective_size(const struct moments *weights, double origin)
{
    double n = (double)weights->count, mean = weights->mean + origin;
    return n * mean * mean / (mean * mean + weights->squares / n);
}

static double find_effective_size(const struct estimator *estimator, const struct design *design)
{
    if (design->target.at)
        return effective_size(&estimator->weights, 0);
    bool keeps_sign = design->box.bottom == 0 || design->box.top == 0;
    if (!keeps_sign || design->group[estimator->method] > 1 || method_has_copies(estimator->method))
        return NAN;
    return effective_size(&estimator->scores, estimator->origin);
}

struct estimate estimator_estimate(const struct estimator *estimator, const struct design *design)
{
    const struct moments *scores = &estimator->scores;
    struct estimate estimate = {.value = moments_mean(scores),
                                .std_error = sqrt(moments_variance(scores) / (double)scores->count),
                                .slope = NAN,
                                .effective = find_effective_size(estimator, design)};
    double freedom = (double)scores->count - 1;
    if (!design->target.at && estimator->companions.squares > 0) {
        regress(estimator, &estimate);
        freedom--;
    }
    estimate.value += estimator->origin;
    estimate.flat = sqrt(moments_variance(scores)) <= 2 * DBL_EPSILON * fabs(estimate.value);
    if (design->target.at)
        normalise(estimator, &estimate);
    estimate.freedom = !estimate.flat && freedom >= 1 ? freedom : NAN;
    estimate.dominated = moments_are_dominated(scores, estimator->largest);
    estimate.degenerate =
        estimate.effective < fmin(FEW_WEIGHTS, (double)estimator->evaluations / SPARSE);
    return estimate;
}

bool estimate_is_astray(struct estimate estimate, double truth, double slack)
{
    double error = fabs(estimate.value - truth);
    if (!(error > slack))
        return false;
    if (isnan(estimate.freedom))
        return estimate.flat;
    double t = error / estimate.std_error;
    return 2 * gsl_cdf_tdist_Q(t, estimate.freedom) < ASTRAY_CHANCE;
}

/* Whether a value is within the whole width of the estimate's 95% interval. */
static bool is_near(struct estimate estimate, double value)
{
    double margin = gsl_cdf_tdist_Pinv(0.975, fmin(estimate.freedom, 1e7)) * estimate.std_error;
    return fabs(value - estimate.value) < 2 * fmax(margin, ROUNDING * fabs(estimate.value));
}

double estimate_gain(struct estimate plain, struct estimate other)
{
    if (isnan(plain.freedom))
        return NAN;
    double ratio = plain.std_error / other.std_error;
    if (ratio > 1e7 && is_near(plain, other.value))
        return INFINITY;
    return isnan(other.freedom) ? NAN : ratio * ratio;
}
