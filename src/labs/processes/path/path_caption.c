#include "labs/processes/path/path_caption.h"

#include "labs/processes/path/path_batch.h"

size_t path_increments_shown(const struct run *run)
{
    const struct param_value *increment = &run->values[INCREMENT], *path = &run->values[OF_PATH];
    bool is_held = increment->known && (!path->known || path->count == run->step);
    return is_held && increment->count < run->plan->model.steps ? increment->count
                                                                : run->plan->model.steps;
}

bool path_next_increment(const struct run *run, struct text *out)
{
    if (run->step == 0)
        return lab_decline(out, "There is no path yet. " KEY("Space") " makes one.");
    text_add(out, "increment=%zu of=%s", path_increments_shown(run) % run->plan->model.steps + 1,
             show_u128(run->step).s);
    return true;
}

static struct shown figure(double value)
{
    return show_real(value, 4);
}

/* " + 0.25" or " − 0.25"; nothing for 0. */
static struct shown term(double value)
{
    if (value == 0)
        return show("%s", "");
    return show(" %s %s", value < 0 ? "−" : "+", figure(fabs(value)).s);
}

/* The right side of the move from x[k], with z left as a letter. */
static struct shown show_move(const struct path_model *model, size_t k, double x)
{
    double h = model->h, left = (double)(model->steps - k);
    struct path_coefficients at = path_coefficients_at(model, x, (double)k * h);
    double trend = at.drift * h, spread = at.diffusion * model->root_h;
    struct shown correction = {""};
    if (model->scheme == PATH_MILSTEIN && at.diffusion * at.slope != 0)
        correction = show("%s(z²−1)", term(at.diffusion * at.slope * h / 2).s);
    if (model->scheme == PATH_EXACT && path_is_geometric(model))
        return show("%s·exp(%s + %sz)", figure(x).s, figure(path_log_trend(model)).s,
                    figure(model->sigma * model->root_h).s);
    if (model->scheme == PATH_EXACT && model->process == PATH_BRIDGE)
        spread *= sqrt(1 - 1 / left);
    if (model->scheme == PATH_EXACT && model->process == PATH_REVERTING) {
        trend = (model->mu - x) * model->pull;
        spread = model->spread;
    }
    return show("%s%s%s%s%s", figure(x).s, term(trend).s, term(spread).s, spread != 0 ? "z" : "",
                correction.s);
}

/* The move from x[k]. */
static void explain_increment(const struct run *run, const struct batch *batch, size_t k,
                              struct text *out)
{
    const struct path_model *model = &run->plan->model;
    double z = batch->noise.z[k], jump = batch->noise.jump[k], x = batch->x[k];
    struct shown u = figure(batch->u[k * path_uniforms_of_increment(model)]);
    struct shown name = show("x%s", show_sub(k + 1).s), next = figure(batch->x[k + 1]);
    const char *uniform = path_is_mirrored(run->plan, run->step) ? "1 − u" : "u";
    if (isnan(z) || !(fabs(batch->x[k + 1]) <= PATH_VALUE_MAX))
        text_add(out, "%s has no value that can be used.", name.s);
    else if (model->process == PATH_WALK)
        text_add(out, "%s = %s is %s 1 − p = %s, so the walk goes %s: %s = %s%s = " NOW("%s") ".",
                 uniform, u.s, z > 0 ? "above" : "not above", figure(1 - model->p).s,
                 z > 0 ? "up" : "down", name.s, figure(x).s, term(z).s, next.s);
    else if (jump != 0)
        text_add(out, "z = %s, and it jumps: %s = (%s) × %s = " NOW("%s") ".", figure(z).s, name.s,
                 show_move(model, k, x).s, figure(exp(jump)).s, next.s);
    else
        text_add(out, "%s = %s gives z = %s: %s = %s = " NOW("%s") ".", uniform, u.s, figure(z).s,
                 name.s, show_move(model, k, x).s, next.s);
}

static void explain_twin(const struct run *run, struct text *out)
{
    double last = path_recall_exact(run)[run->plan->model.steps];
    if (fabs(last) <= PATH_VALUE_MAX)
        text_add(out, " The exact path ends at " SECOND("%s") ".", figure(last).s);
}

static void explain_score(const struct run *run, const struct batch *batch, struct text *out)
{
    const struct plan *plan = run->plan;
    double score = batch->score[0], payoff = function_at_point(plan->payoff.f, batch->summary);
    double pair = (run->state->first_of_pair + score) / 2;
    text_add(out, "Path %s ", show_count(run->step).s);
    if (isnan(score)) {
        text_add(out, "is " WARN("left out") ".");
        return;
    }
    text_add(out, "pays Y = ");
    if (plan->payoff.factor != 1)
        text_add(out, "%s × %s = ", figure(plan->payoff.factor).s, figure(payoff).s);
    text_add(out, NOW("%s") ".", figure(score).s);
    if (plan->method == BY_CONTROL)
        text_add(out, " Its control is %s (mean %s).", figure(batch->control[0]).s,
                 figure(plan->known).s);
    else if (path_is_mirrored(plan, run->step) && !isnan(pair))
        text_add(out, " It mirrors the one before, and their mean is %s.", figure(pair).s);
    else if (path_has_exact_twin(plan))
        explain_twin(run, out);
}

static void explain_start(const struct run *run, struct text *out)
{
    static const char *const rules[] = {
        [PATH_WALK] = "A walk steps up by 1 with probability p, and otherwise down",
        [PATH_BROWNIAN] = "Brownian motion follows dX = μ dt + σ dW",
        [PATH_BRIDGE] = "A bridge is a Brownian motion whose end is fixed",
        [PATH_GEOMETRIC] = "Geometric Brownian motion follows dX = μX dt + σX dW",
        [PATH_REVERTING] = "The Ornstein-Uhlenbeck process follows dX = θ(μ − X) dt + σ dW",
        [PATH_JUMP] = "Between its jumps, the path follows dX = μX dt + σX dW",
        [PATH_SDE] = "The path follows dX = drift·dt + diffusion·dW"};
    const struct plan *plan = run->plan;
    if (isnan(plan->fit.mu))
        text_add(out, "%s.\n", rules[plan->model.process]);
    else
        text_add(out, "The %s give μ = %s and σ = %s, with standard errors.\n",
                 show_plural(run->values[OBSERVED].real_count, "price").s,
                 estimate_show_with_error(plan->fit.mu, plan->fit.mu_error).s,
                 estimate_show_with_error(plan->fit.sigma, plan->fit.sigma_error).s);
    text_add(out, "A path has %s, of length h = %s.", show_plural(plan->model.steps, "step").s,
             figure(plan->model.h).s);
}

void path_explain(const struct run *run, struct text *out)
{
    if (run->step == 0) {
        explain_start(run, out);
        return;
    }
    const struct batch *batch = path_recall(run);
    size_t shown = path_increments_shown(run), steps = run->plan->model.steps;
    explain_increment(run, batch, shown - 1, out);
    text_add(out, "\n");
    if (shown == steps)
        explain_score(run, batch, out);
    else
        text_add(out, "This is increment %zu of the %zu in path %s.", shown, steps,
                 show_count(run->step).s);
}
