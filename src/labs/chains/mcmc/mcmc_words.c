#include "labs/chains/mcmc/mcmc_words.h"

#include "engine/stats/chains.h"

struct shown mcmc_show_ess(double ess)
{
    return isfinite(ess) ? show_count((uint64_t)llround(fmin(ess, 1e18))) : show("–");
}

struct shown mcmc_show_rhat(double rhat)
{
    if (isnan(rhat))
        return show("–");
    return rhat < 100 ? show_fixed(rhat, rhat < 10 ? 3 : 1) : show(">100");
}

/* To about a thousandth of the window. */
static struct shown show_coordinate(const struct plan *plan, const double *x, size_t k)
{
    return estimate_show(x[k], (plan->window[k].to - plan->window[k].from) / 50);
}

static struct shown show_position(const struct plan *plan, const double *x)
{
    size_t dim = plan->design.target.dim;
    if (dim == 1)
        return show_coordinate(plan, x, 0);
    return show("(%s, %s%s)", show_coordinate(plan, x, 0).s, show_coordinate(plan, x, 1).s,
                dim > 2 ? ", …" : "");
}

/* e to a power, which may be too large or too small to write out. */
static struct shown show_exp(double logarithm)
{
    if (!isfinite(logarithm))
        return show(logarithm > 0 ? "huge" : "0");
    return fabs(logarithm) < 9 ? show_real(exp(logarithm), 3)
                               : show("exp(%s)", show_real(logarithm, 3).s);
}

static void explain_start(const struct run *run, struct text *out)
{
    static const char *const methods[] = {
        [MOVE_WALK] =
            "A move proposes a normal step from where the chain is, and accepts it if u ≤ "
            "f(new)/f(old). Otherwise the chain stays, and its point counts again.",
        [MOVE_INDEPENDENCE] = "A move proposes a point from g, wherever the chain is, and accepts "
                              "it if u ≤ w(new)/w(old), where the weight w is f/g.",
        [MOVE_GIBBS] = "A move draws each coordinate in turn from its conditional distribution, "
                       "given the others. Nothing is rejected.",
        [MOVE_HAMILTONIAN] =
            "A move gives a ball a random push, lets it roll on the surface −ln f, "
            "and accepts where it ends if u ≤ exp(−ΔH), where H is its energy."};
    text_add(out, "%s", methods[run->plan->design.kind]);
}

static void explain_gibbs(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const double *old = run->state->ensemble.before.x, *new = run->state->ensemble.move.proposal.x;
    size_t dim = plan->design.target.dim;
    if (dim == 2)
        text_add(
            out,
            "draws %s = " NOW("%s") " given %s = %s, and then %s = " NOW("%s") " given %s = %s.",
            plan->name[0], show_coordinate(plan, new, 0).s, plan->name[1],
            show_coordinate(plan, old, 1).s, plan->name[1], show_coordinate(plan, new, 1).s,
            plan->name[0], show_coordinate(plan, new, 0).s);
    else
        text_add(out, "draws %s, and goes from %s to " NOW("%s") ".",
                 dim > 1 ? "each coordinate given the rest" : "its only coordinate afresh",
                 show_position(plan, old).s, show_position(plan, new).s);
}

static void explain_ratio(const struct run *run, struct text *out)
{
    const struct move *move = &run->state->ensemble.move;
    double rise = move->proposal.log_density - run->state->ensemble.before.log_density;
    double log_ratio = rise + move->log_correction;
    if (run->plan->design.kind == MOVE_WALK)
        text_add(out, "The ratio f(new)/f(old) is ");
    else if (run->plan->design.kind == MOVE_INDEPENDENCE)
        text_add(out, "f(new)/f(old) × g(old)/g(new) = %s × %s = ", show_exp(rise).s,
                 show_exp(move->log_correction).s);
    else if (isfinite(log_ratio))
        text_add(out, "ΔH = %s, so the ratio is ", show_real(-log_ratio, 3).s);
    else
        text_add(out, "Its energy overflows, so the ratio is ");
    struct shown ratio = show_exp(log_ratio), u = show_real(move->u, 3);
    text_add(out, STRONG("%s") ", and ", ratio.s);
    if (move->accepted)
        text_add(out, "u = %s ≤ %s: " GOOD("accepted") ".", u.s, ratio.s);
    else
        text_add(out, "u = %s > %s: " BAD("rejected") ".", u.s, ratio.s);
}

void mcmc_explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct ensemble *ensemble = &run->state->ensemble;
    if (run->step == 0) {
        explain_start(run, out);
        return;
    }
    text_add(out, "%s ", plan->design.chains > 1 ? "Chain 1" : "The chain");
    if (plan->design.kind == MOVE_GIBBS) {
        explain_gibbs(run, out);
        return;
    }
    struct shown old = show_position(plan, ensemble->before.x);
    struct shown new = show_position(plan, ensemble->move.proposal.x);
    bool rolls = plan->design.kind == MOVE_HAMILTONIAN;
    if (rolls)
        text_add(out, "rolls from %s to " NOW("%s") " in %s.\n", old.s, new.s,
                 show_plural(plan->design.leaps, "leap").s);
    else
        text_add(out, "is at %s and proposes " NOW("%s") ".\n", old.s, new.s);
    if (isfinite(ensemble->move.proposal.log_density))
        explain_ratio(run, out);
    else
        text_add(out, "%s, so the ratio is 0: " BAD("rejected") ".",
                 rolls ? "It has left the support" : "That is outside the support");
}

size_t mcmc_first_unmixed(const struct run *run)
{
    size_t k = 0;
    while (k < run->plan->design.target.dim && diagnostics_is_clear(mcmc_diagnosis(run, k)))
        k++;
    return k;
}

static void note_mixing(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (run->step < run->steps || run->step == 0)
        return;
    size_t k = mcmc_first_unmixed(run);
    if (k == plan->design.target.dim)
        return;
    struct diagnostics diagnosis = mcmc_diagnosis(run, k);
    text_add(out, "%s not mixed: ", plan->design.chains > 1 ? "The chains have" : "The chain has");
    if (diagnosis.rhat > CHAINS_RHAT_MAX)
        text_add(out, "the R-hat of %s is %s, above %g.\n", plan->name[k],
                 (diagnosis.rhat < 1.011 ? show_fixed(diagnosis.rhat, 5)
                                         : mcmc_show_rhat(diagnosis.rhat))
                     .s,
                 CHAINS_RHAT_MAX);
    else if (diagnosis.ess < DIAGNOSIS_ESS_MIN)
        text_add(out, "the effective sample size of %s is only %s.\n", plan->name[k],
                 mcmc_show_ess(diagnosis.ess).s);
    else
        text_add(out, "too few moves have been accepted to tell anything.\n");
}

const struct instrument mcmc_mixing_instrument = {.notes = note_mixing};

void mcmc_answer(const struct run *run, struct text *out)
{
    estimate_instrument.answer(run, out);
    if (run->step > run->plan->design.burn &&
        mcmc_first_unmixed(run) < run->plan->design.target.dim)
        text_add(out, " Do not trust this estimate: the run has not mixed.");
}
