/* What the integrate lab says of each step and of its estimate. */
#include "labs/estimation/integrate/integrate.h"

static const char *const introductions[METHOD_COUNT] = {
    [METHOD_MEAN] = "Each step observes f at a random point, times the size of the range. The mean "
                    "of the observations estimates the integral.",
    [METHOD_HIT_OR_MISS] = "Each step throws a dart at a box round the curve. Between curve and "
                           "axis it counts the box's area, negative below the axis; elsewhere 0.",
    [METHOD_ANTITHETIC] = "Steps come in pairs: a random u, then its mirror image 1 − u. Where f "
                          "is monotone, a high value is paired with a low one.",
    [METHOD_CONTROL] = "Each step observes f and a control C whose mean μ is known. The control's "
                       "visible error is used to correct the estimate.",
    [METHOD_STRATIFIED] = "The range is cut into equally likely strata, and each gets one random "
                          "point in turn. Every full sweep is one independent estimate.",
    [METHOD_IMPORTANCE] = "Each step draws x from a density g that is high where f is, and "
                          "observes f/g. The mean of the observations estimates the integral.",
    [METHOD_HALTON] = "Each Halton point falls in a gap that the others left. Copies of them, "
                      "shifted at random, take turns; their spread gives the error bar.",
    [METHOD_SOBOL] =
        "Sobol's points are most even at each power of two. Copies of them, with binary digits "
        "flipped at random, take turns; their spread gives the error bar.",
    [METHOD_LATIN] = "Every axis is cut into slices, and a Latin hypercube puts one point in each "
                     "slice of each axis. Every hypercube is one independent estimate.",
};

static bool is_troubled(const struct run *run)
{
    struct estimate estimate = integrate_estimate(run);
    return estimate.dominated || estimate.degenerate || integrate_is_astray(run, estimate) ||
           run->plan->problem.unreliable[run->plan->problem.method];
}

void integrate_notes(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    struct estimate estimate = integrate_estimate(run);
    double distance = fabs(estimate.value - plan->truth) / estimate.std_error;
    if (estimate.degenerate)
        text_add(out, "A few %s carry the estimate: the effective sample size is only %s.\n",
                 plan->problem.design.target.at ? "weights" : "observations",
                 show_real(estimate.effective, 2).s);
    else if (estimate.dominated && !plan->problem.unreliable[plan->problem.method])
        text_add(out,
                 "One observation makes most of the variance: the error bar is a poor guide.\n");
    if (!integrate_is_astray(run, estimate))
        return;
    if (estimate.flat)
        text_add(out, "The observations show no spread, yet the estimate misses the true value.\n");
    else
        text_add(out, "The estimate lies %s standard errors from the true value.\n",
                 show_real(distance, distance < 100 ? 2 : 3).s);
}

static void explain_estimate(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct estimator *estimator = integrate_estimator(run);
    struct estimate estimate = integrate_estimate(run);
    double margin = estimate_now(run).margin;
    bool rough = run->step < 30;
    if (isnan(estimate.value)) {
        if (estimator->scores.count > 0)
            text_add(out, "Every weight so far is 0, so there is no estimate.");
        else
            text_add(out, "The first estimate needs %s points.",
                     show_count(plan->problem.design.group[plan->problem.method]).s);
        return;
    }
    text_add(out, "Estimate " STRONG("%s"), estimate_show(estimate.value, margin).s);
    if (!isnan(margin))
        text_add(out, " ± %s", estimate_show(margin, margin).s);
    if (estimator->undefined > 0)
        text_add(out, "; " WARN("%s with no finite f") " taken as 0.",
                 show_plural(estimator->undefined, "point").s);
    else if (estimator->outside > 0)
        text_add(out, ", but " BAD("f left the box") " at %s.",
                 show_plural(estimator->outside, "point").s);
    else if (method_has_copies(plan->problem.method) && plan->problem.design.shifts == 1)
        text_add(out, "; one copy gives no error bar.");
    else if (isnan(margin))
        text_add(out, estimate.flat ? ", with no spread to make an error bar from."
                                    : ", with no error bar yet.");
    else if (estimate.dominated)
        text_add(out, ", " BAD("not to be trusted") ": one observation dominates.");
    else if (plan->problem.design.target.at && !is_troubled(run) && run->step <= run->fresh_steps &&
             !rough)
        text_add(out, " at %s confidence; effective sample size %s.", estimate_level(run).s,
                 show_count((uint64_t)llround(estimate.effective)).s);
    else
        estimate_add_confidence(run, out, is_troubled(run), rough);
}

/* The usual sentence would claim a confidence that a troubled run does not have. */
void integrate_answer(const struct run *run, struct text *out)
{
    const struct estimator *estimator = integrate_estimator(run);
    if (estimator->undefined > 0 || estimator->outside > 0 || is_troubled(run))
        explain_estimate(run, out);
    else
        estimate_instrument.answer(run, out);
}

/* A control's score is shown as the latest slope β corrects it. */
static struct shown show_score(const struct run *run, const struct trial *trial)
{
    double slope = integrate_estimate(run).slope;
    if (run->plan->problem.design.target.at && trial->weight > 0 &&
        run->plan->problem.method != METHOD_HIT_OR_MISS)
        return show("f = %s with weight %s", show_real(trial->score / trial->weight, 4).s,
                    show_real(trial->weight, 3).s);
    if (run->plan->problem.design.target.at)
        return show("weight %s", show_real(trial->weight, 3).s);
    if (run->plan->problem.method != METHOD_CONTROL)
        return show("observation %s", show_real(trial->score, 4).s);
    if (isnan(slope))
        return show("uncorrected observation %s", show_real(trial->score, 4).s);
    return show("corrected observation %s", show_real(trial->score - slope * trial->control, 4).s);
}

/* What follows f(x): the place of the point in its method. */
static void remark_on_point(const struct run *run, const struct trial *trial, struct text *out)
{
    enum method method = run->plan->problem.method;
    uint64_t turn = (run->step - 1) % run->plan->problem.design.group[method] + 1;
    if (method == METHOD_HIT_OR_MISS)
        text_add(out, "; y = %s %s", show_real(trial->y, 3).s,
                 trial->score != 0 ? GOOD("hits") : BAD("misses"));
    else if (method == METHOD_ANTITHETIC)
        text_add(out, turn == 1 ? ", first of a pair" : ", the mirror image");
    else if (method == METHOD_CONTROL)
        text_add(out, ", C − μ = %s", show_real(trial->control, 2).s);
    else if (method == METHOD_LATIN)
        text_add(out, ", point %s of its hypercube", show_count(turn).s);
    else if (method == METHOD_STRATIFIED || method_has_copies(method))
        text_add(out, " in %s %s", method == METHOD_STRATIFIED ? "stratum" : "copy",
                 show_count(turn).s);
    if (trial->density > 0)
        text_add(out, ", g = %s", show_real(trial->density, 4).s);
}

void integrate_explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct trial *trial = log_last(run);
    size_t dim = plan->problem.design.integral.dim;
    if (run->step == 0) {
        text_add(out, "%s",
                 plan->problem.design.target.at
                     ? "Each step draws x from a density g, and gives it the weight w = "
                       "p/g, where p is the target. The estimate is Σw·f/Σw."
                     : introductions[plan->problem.method]);
        return;
    }
    struct shown point = show(NOW("%s"), show_real(trial->x[0], 4).s);
    if (dim > 1)
        point =
            show("%s, " NOW("%s") "%s", point.s, show_real(trial->x[1], 4).s, dim > 2 ? ", …" : "");
    const char *name = run_value(run, "target")->given ? "f·p" : "f";
    if (trial->undefined) {
        text_add(out, "%s(%s) has no finite value.\n", name, point.s);
    } else {
        if (plan->problem.design.target.at)
            text_add(out, "At %s", point.s);
        else
            text_add(out, "%s(%s)%s = %s", name, point.s, trial->stretched ? "·dx/du" : "",
                     show_real(trial->height, 4).s);
        remark_on_point(run, trial, out);
        text_add(out, ": %s.\n", show_score(run, trial).s);
    }
    explain_estimate(run, out);
}
