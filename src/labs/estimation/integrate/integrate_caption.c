/* What the integrate lab says of each step and of its estimate. */
#include "labs/estimation/integrate/integrate.h"

static const char *const introductions[METHOD_COUNT] = {
    "Each step scores f at a random point, times the size of the range. The mean of the scores "
    "estimates the integral.",
    "Each step throws a dart at a box round the curve. Between curve and axis it scores the box's "
    "area, negative below the axis; elsewhere 0.",
    "Steps come in pairs: a random u, then its mirror image 1 − u. Where f is monotone, a high "
    "score is paired with a low one.",
    "Each step scores f and a control whose mean is known. The control's visible error is used to "
    "correct the estimate.",
    "The range is cut into equal strata, and each gets one random point in turn. Every full sweep "
    "is one independent estimate.",
    "Each step draws x from a density g that is high where f is, and scores f/g. The mean of the "
    "scores estimates the integral.",
    "Each Halton point falls in a gap that the others left. Copies of them, shifted at random, "
    "take turns; their spread gives the error bar."};

static struct shown remark(const struct run *run, const struct trial *trial)
{
    const struct plan *plan = run->plan;
    uint64_t group = estimator_group(plan->method, &plan->design),
             turn = (run->step - 1) % group + 1;
    switch (plan->method) {
    case METHOD_HIT_OR_MISS:
        return show("; y = %s %s", show_real(trial->y, 3).s,
                    trial->score != 0 ? GOOD("hits") : BAD("misses"));
    case METHOD_ANTITHETIC:
        return show(turn == 1 ? ", first of a pair" : ", the mirror image");
    case METHOD_CONTROL:
        return show(", control off by %s", show_real(trial->control, 2).s);
    case METHOD_STRATIFIED:
        return show(" in stratum %s", show_count(turn).s);
    case METHOD_IMPORTANCE:
        return show(", g = %s", show_real(trial->density, 4).s);
    case METHOD_HALTON:
        return show(" in copy %s", show_count(turn).s);
    default:
        return show("%s", "");
    }
}

static void explain_estimate(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct estimator *estimator = &run->state->estimator[plan->method];
    struct estimate estimate = estimator_estimate(estimator);
    double margin = estimate_now(run).margin;
    if (isnan(estimate.value)) {
        text_add(out, "The first estimate needs %s points.",
                 show_count(estimator_group(plan->method, &plan->design)).s);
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
    else if (plan->method == METHOD_HALTON && plan->design.shifts == 1)
        text_add(out, "; one copy gives no error bar.");
    else if (isnan(margin))
        text_add(out, estimate.flat ? ", with no spread to make an error bar from."
                                    : ", with no error bar yet.");
    else if (estimate.dominated)
        text_add(out, ", " BAD("not to be trusted") ": one score dominates.");
    else if (plan->error_unreliable[plan->method] || run->step > run->fresh_steps)
        text_add(out, ", " BAD("a margin not to be trusted") ".");
    else if (run->step < 30)
        text_add(out, ", a rough margin with so few points.");
    else
        text_add(out, " at %s confidence.", estimate_level(run).s);
}

/* The usual sentence would claim a confidence that a troubled run does not have. */
void integrate_answer(const struct run *run, struct text *out)
{
    const struct estimator *estimator = &run->state->estimator[run->plan->method];
    if (estimator->undefined > 0 || estimator->outside > 0 ||
        estimator_estimate(estimator).dominated || run->plan->error_unreliable[run->plan->method])
        explain_estimate(run, out);
    else
        estimate_instrument.answer(run, out);
}

void integrate_explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct integral *integral = &plan->design.integral;
    const struct trial *trial = log_last(run);
    if (run->step == 0) {
        text_add(out, "%s", introductions[plan->method]);
        return;
    }
    text_add(out, "f(" NOW("%s"), show_real(trial->x[0], 4).s);
    if (integral->dim > 1)
        text_add(out, ", " NOW("%s") "%s", show_real(trial->x[1], 4).s,
                 integral->dim > 2 ? ", …" : "");
    if (trial->undefined)
        text_add(out, ") has no finite value.\n");
    else
        text_add(out, ")%s = %s%s: score %s.\n", trial->stretched ? "·dx/du" : "",
                 show_real(trial->height, 4).s, remark(run, trial).s, show_real(trial->score, 4).s);
    explain_estimate(run, out);
}
