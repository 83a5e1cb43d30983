/* What the integrate lab says of each step and of its estimate. */
#include "labs/estimation/integrate/integrate.h"

static bool is_troubled(const struct run *run)
{
    struct estimate estimate = integrate_estimate(run);
    return estimate.dominated || estimate.degenerate || integrate_is_astray(run) ||
           run->plan->error_unreliable[run->plan->method];
}

void integrate_notes(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    struct estimate estimate = integrate_estimate(run);
    double distance = fabs(estimate.value - plan->truth) / estimate.std_error;
    if (estimate.degenerate)
        text_add(out, "A few %s carry the estimate: the effective sample size is only %s.\n",
                 plan->target ? "weights" : "observations", show_real(estimate.effective, 2).s);
    else if (estimate.dominated && !plan->error_unreliable[plan->method])
        text_add(out,
                 "One observation makes most of the variance: the error bar is a poor guide.\n");
    if (!integrate_is_astray(run))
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
    if (isnan(estimate.value)) {
        if (estimator->scores.count > 0)
            text_add(out, "Every weight so far is 0, so there is no estimate.");
        else
            text_add(out, "The first estimate needs %s points.",
                     show_count(plan->design.group[plan->method]).s);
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
    else if (method_has_copies(plan->method) && plan->design.shifts == 1)
        text_add(out, "; one copy gives no error bar.");
    else if (isnan(margin))
        text_add(out, estimate.flat ? ", with no spread to make an error bar from."
                                    : ", with no error bar yet.");
    else if (estimate.dominated)
        text_add(out, ", " BAD("not to be trusted") ": one observation dominates.");
    else if (is_troubled(run) || run->step > run->fresh_steps)
        text_add(out, ", " BAD("a margin not to be trusted") ".");
    else if (run->step < 30)
        text_add(out, ", a rough margin with so few points.");
    else if (plan->target)
        text_add(out, " at %s confidence; effective sample size %s.", estimate_level(run).s,
                 show_count((uint64_t)llround(estimate.effective)).s);
    else
        text_add(out, " at %s confidence.", estimate_level(run).s);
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
    if (run->plan->target && trial->weight > 0 && run->plan->method != METHOD_HIT_OR_MISS)
        return show("f = %s with weight %s", show_real(trial->score / trial->weight, 4).s,
                    show_real(trial->weight, 3).s);
    if (run->plan->target)
        return show("weight %s", show_real(trial->weight, 3).s);
    if (run->plan->method != METHOD_CONTROL)
        return show("observation %s", show_real(trial->score, 4).s);
    if (isnan(slope))
        return show("uncorrected observation %s", show_real(trial->score, 4).s);
    return show("corrected observation %s", show_real(trial->score - slope * trial->control, 4).s);
}

void integrate_explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct method_face *face = &integrate_methods[plan->method];
    const struct trial *trial = log_last(run);
    size_t dim = plan->design.integral.dim;
    if (run->step == 0) {
        text_add(out, "%s",
                 plan->target ? "Each step draws x from a density g, and gives it the weight w = "
                                "p/g, where p is the target. The estimate is Σw·f/Σw."
                              : face->introduction);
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
        if (plan->target)
            text_add(out, "At %s", point.s);
        else
            text_add(out, "%s(%s)%s = %s", name, point.s, trial->stretched ? "·dx/du" : "",
                     show_real(trial->height, 4).s);
        if (face->remark)
            text_add(out, "%s", face->remark(run, trial).s);
        if (trial->density > 0)
            text_add(out, ", g = %s", show_real(trial->density, 4).s);
        text_add(out, ": %s.\n", show_score(run, trial).s);
    }
    explain_estimate(run, out);
}
