/* The mcmc lab: Markov chains whose draws come to follow a density, and whether they have yet. */
#include "input/values.h"
#include "labs/chains/mcmc/mcmc_moves.h"
#include "labs/chains/mcmc/mcmc_survey.h"
#include "labs/chains/mcmc/mcmc_target.h"
#include "labs/chains/mcmc/mcmc_views.h"
#include "labs/chains/mcmc/mcmc_words.h"

enum { USUAL_MOVES = 10000, BURN_PARTS = 10, USUAL_BURN_MAX = 5000, SPREADS_IN_WINDOW = 8 };

#define A_LIMIT .least = -INFINITY, .most = INFINITY, .flags = PARAM_HIDDEN
#define AN_AXIS .least = 1, .most = TARGET_DIM_MAX, .flags = PARAM_HIDDEN

static const struct param params[] = {
    [MCMC_TARGET] = {"target", PARAM_CHOICE, "banana",
                     "a density in x and y, unless dist, pdf or logpdf is given",
                     .choices = MCMC_SHIPPED},
    [MCMC_PDF] = {"pdf", PARAM_TEXT, NULL,
                  "a density, up to a factor; its variables are its names, in alphabetical order",
                  .flags = 0},
    [MCMC_LOGPDF] = {"logpdf", PARAM_TEXT, NULL, "the logarithm of such a density", .flags = 0},
    [MCMC_OBSERVED] =
        {"observed", PARAM_REALS, NULL,
         "your data, as a list or a file, for a formula such as -sum((observed-x)^2)/2",
         .least = -1e300, .most = 1e300, .flags = PARAM_HIDDEN | PARAM_OR_FILE},
    [MCMC_FROM] = {"from", PARAM_REALS, NULL, "the lower limit of all the variables, or of each",
                   A_LIMIT},
    [MCMC_TO] = {"to", PARAM_REALS, NULL, "the upper limit; without them, the whole line", A_LIMIT},
    [MCMC_METHOD] = {"method", PARAM_CHOICE, "walk", "how a chain moves",
                     .choices = "walk|independence|gibbs|hamiltonian"},
    [MCMC_SPREAD] = {"spread", PARAM_REAL, NULL,
                     "the standard deviation of a walk's step, or the mean length of a leap; tuned "
                     "for each variable during the burn-in, unless given",
                     .least = 1e-100, .most = 1e100, .flags = PARAM_SCALES},
    [MCMC_PROPOSAL] = {"proposal", PARAM_TEXT, "normal(0, 3)",
                       "the distribution g that proposes each coordinate",
                       .when = "method=independence"},
    [MCMC_LEAPS] = {"leaps", PARAM_COUNT, "20", "leapfrog steps in a move", .least = 1,
                    .most = HAMILTON_LEAPS_MAX, .when = "method=hamiltonian"},
    [MCMC_START] = {"start", PARAM_REALS, NULL,
                    "a point for all the chains, or one for each; scattered, unless given",
                    .least = -1e100, .most = 1e100, .flags = PARAM_HIDDEN},
    [MCMC_CHAINS] = {"chains", PARAM_COUNT, "4",
                     "how many move side by side; the first is narrated", .least = 1,
                     .most = ENSEMBLE_CHAINS_MAX},
    [MCMC_BURN] = {"burn", PARAM_COUNT, NULL,
                   "how many of the n moves are discarded first; a tenth, up to 5000, unless given",
                   .least = 0, .most = 1e14},
    [MCMC_XAXIS] = {"xaxis", PARAM_COUNT, "1",
                    "the variable that is drawn across, whose mean is the estimate", AN_AXIS},
    [MCMC_YAXIS] = {"yaxis", PARAM_COUNT, "2", "the variable that is drawn upwards", AN_AXIS},
    {0},
};

static bool read_axes(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    size_t dim = plan->design.target.dim;
    for (size_t side = 0; side < 2; side++) {
        const struct param_value *axis = &run->values[MCMC_XAXIS + side];
        if (axis->given && axis->count > dim)
            return edits_refuse(run, MCMC_XAXIS + side, fault, "the target has only %s",
                                show_plural(dim, "variable").s);
        plan->axis[side] = (axis->count - 1) % dim;
    }
    if (plan->axis[0] == plan->axis[1])
        plan->axis[1] = plan->axis[0] == 0 ? 1 % dim : 0;
    return true;
}

static bool read_proposal(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct law *g = plan->design.proposal = &plan->proposal.law;
    run_set_aside(run, MCMC_SPREAD, "method=independence", NULL);
    if (!law_choice_open_call(&plan->proposal, run->values[MCMC_PROPOSAL].text, &run->notes, fault))
        return edits_blame(run, MCMC_PROPOSAL, fault);
    if (g->family->discrete || g->has_atoms)
        return edits_refuse(run, MCMC_PROPOSAL, fault,
                            "a proposal needs a density, and this distribution has none");
    for (size_t k = 0; k < plan->design.target.dim; k++) {
        if (plan->window[k].from < g->from || plan->window[k].to > g->to) {
            run_note(run, "The proposal's support leaves out part of the target, so the estimates "
                          "are wrong.");
            break;
        }
    }
    return true;
}

static bool plan_length(struct run *run, struct fault *fault)
{
    struct ensemble_design *design = &run->plan->design;
    const struct param_value *burn = &run->values[MCMC_BURN];
    uint64_t each = design->target.dim + 1 + (design->kind == MOVE_HAMILTONIAN);
    struct run_needs needs = {USUAL_MOVES + (burn->given ? burn->count : 0), design->chains * each,
                              .varies = design->kind == MOVE_GIBBS};
    if (!run_plan(run, &needs, fault))
        return false;
    if (!burn->given && run->source.is_given && needs.varies)
        run_settle(run, MCMC_BURN, 0);
    else if (!burn->given)
        run_settle(run, MCMC_BURN, fmin(USUAL_BURN_MAX, floor((double)run->steps / BURN_PARTS)));
    design->burn = burn->count;
    if (design->burn >= run->steps && run->steps > 0)
        return edits_refuse(run, MCMC_BURN, fault,
                            "the burn-in is part of the %s, and none would be left; raise n",
                            show_plural(run->steps, "move").s);
    return true;
}

static struct reading read_mean(const struct run *run)
{
    return mcmc_mean(run, run->plan->axis[0]);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct ensemble_design *design = &plan->design;
    const struct param_value *spread = &run->values[MCMC_SPREAD];
    design->kind = (enum move_kind)run->values[MCMC_METHOD].choice;
    design->chains = run->values[MCMC_CHAINS].count;
    design->leaps = run->values[MCMC_LEAPS].count;
    design->tunes = !spread->given && design->kind != MOVE_INDEPENDENCE;
    if (!mcmc_read_target(run, fault) || !read_axes(run, fault) || !mcmc_survey(run, fault))
        return false;
    if (design->kind == MOVE_INDEPENDENCE && !read_proposal(run, fault))
        return false;
    if (!plan_length(run, fault))
        return false;
    mcmc_make_state(run);
    double leaps = design->kind == MOVE_HAMILTONIAN ? (double)design->leaps : 1;
    for (size_t k = 0; k < design->target.dim; k++) {
        double guess = (plan->window[k].to - plan->window[k].from) / SPREADS_IN_WINDOW / leaps;
        run->state->ensemble.spread[k] = spread->given ? spread->real : guess;
    }
    const struct law *law = &plan->law;
    size_t k = plan->axis[0];
    bool has_no_variance = law->family && !law->deviation_unknown && isnan(law->deviation);
    if (has_no_variance)
        run_note(run, "The target has no finite variance, so the standard error means nothing.");
    estimate_open(run, (struct estimate_design){
                           "μ", show("mean of %s", plan->name[k]), plan->true_mean[k], NAN,
                           .brief = true, .has_no_variance = has_no_variance, .read = read_mean});
    return true;
}

static void release(struct plan *plan)
{
    law_choice_close(&plan->proposal);
}

static void summary_rows(const struct run *run, struct rows *out)
{
    const struct plan *plan = run->plan;
    for (size_t k = 0; k < plan->design.target.dim; k++) {
        struct fields *row = rows_add(out);
        bool has_spread = plan->design.kind != MOVE_INDEPENDENCE;
        field_text(row, "variable", plan->name[k], "its name");
        field_real(row, "mean", mcmc_mean(run, k).value, "of all the chains, after the burn-in");
        field_real(row, "variance", mcmc_variance(run, k), "of those draws");
        field_real(row, "std_error", mcmc_mean(run, k).std_error, "of the mean, by batch means");
        field_real(row, "ess", mcmc_diagnosis(run, k).ess, "the effective sample size of the mean");
        field_real(row, "rhat", mcmc_diagnosis(run, k).rhat, "split R-hat, by ranks");
        field_real(row, "reference", plan->true_mean[k], "the true mean, where it is known");
        field_real(row, "true_variance", plan->true_variance[k], "the true variance, likewise");
        field_real(row, "spread", has_spread ? run->state->ensemble.spread[k] : NAN,
                   "as given or tuned");
    }
}

/* Each column of the summary is a list among the results. */
static void results(const struct run *run, struct fields *out)
{
    struct rows summary = {.list = json_array()};
    struct text labels = {0};
    summary_rows(run, &summary);
    for (size_t k = 0; k < run->plan->design.target.dim; k++)
        text_add(&labels, "%s|", run->plan->name[k]);
    field_real(out, "acceptance", mcmc_acceptance(run),
               "the fraction of moves accepted after the burn-in");
    const char *name;
    json_t *cell;
    json_object_foreach (json_array_get(summary.list, 0), name, cell) {
        json_t *column = json_array();
        for (size_t k = 0; k < json_array_size(summary.list); k++)
            json_array_append(column, json_object_get(json_array_get(summary.list, k), name));
        field_value(out, name, column, "for each variable; see table=summary");
        if (!json_is_string(cell))
            field_label(out, name, text_string(&labels));
    }
    field_bool(out, "mixed", mcmc_first_unmixed(run) == run->plan->design.target.dim,
               "every R-hat is at most 1.01, and every effective sample size at least 100");
    text_free(&labels);
    json_decref(summary.list);
}

/* A lone variable is reported as x, whatever its name. */
static const char *column_name(const struct plan *plan, size_t k)
{
    return plan->design.target.dim > 1 ? plan->name[k] : "x";
}

static void move_row(const struct run *run, struct fields *out)
{
    const struct ensemble *ensemble = &run->state->ensemble;
    field_count(out, "i", run->step, "the move");
    for (size_t k = 0; k < run->plan->design.target.dim; k++)
        field_real(out, column_name(run->plan, k), ensemble->here[0].x[k],
                   k == 0 ? "where the first chain then is; other variables follow" : NULL);
    field_bool(out, "accepted", ensemble->move.accepted, "whether its proposal was accepted");
    field_real(out, "proposed", ensemble->move.proposal.x[0], "the first coordinate of that");
    field_real(out, "ratio", ensemble->move.ratio, "the acceptance ratio");
    field_real(out, "uniform", ensemble->move.u, "the u that was compared with it");
}

static void draw_rows(const struct run *run, struct rows *out)
{
    uint64_t length = mcmc_draws(run, 0).length, spacing = thinning_spacing(length);
    for (size_t chain = 0; chain < run->plan->design.chains; chain++) {
        for (uint64_t draw = spacing; draw <= length; draw += spacing) {
            struct fields *row = rows_add(out);
            field_count(row, "chain", chain + 1, "its number");
            field_count(row, "i", run->plan->design.burn + draw, "the move");
            for (size_t k = 0; k < run->plan->design.target.dim; k++)
                field_real(row, column_name(run->plan, k),
                           kept_draws_at(mcmc_draws(run, k), chain, draw).x,
                           k == 0 ? "where the chain then is; other variables follow" : NULL);
        }
    }
}

static bool next_target(const struct run *run, struct text *out)
{
    const struct param_value *target = &run->values[MCMC_TARGET];
    struct shown next = params_choice(MCMC_SHIPPED, target->applies ? target->choice + 1 : 0);
    text_add(out, "target=%s", *next.s ? next.s : params_choice(MCMC_SHIPPED, 0).s);
    return true;
}

const struct lab mcmc_lab = {
    .name = "mcmc",
    .alias = "metropolis",
    .title = "Markov chain Monte Carlo",
    .summary = "Sample any density by a chain, and judge whether it has mixed",
    .about = "A chain proposes a move, and accepts it with a probability that makes the target its "
             "stationary distribution. Wherever a typed density is negative or undefined, it "
             "counts as 0. "
             "Gibbs's conditional draws are made by slice sampling, and Hamilton's gradients come "
             "from the formula. "
             "The effective sample size and R-hat are ess_basic and rhat of R's package posterior. "
             "Past 2048 "
             "draws a chain, R-hat and the pictures use evenly spaced draws, and the effective "
             "sample size uses "
             "the means of the batches between those; means and variances use every draw.",
    .examples = "pdf=exp(-x^2/2) spread=2.4\ntarget=ring method=hamiltonian n=2000\n"
                "target=two-modes spread=0.5\n"
                "logpdf=-sum((observed-mu)^2)/2 observed=4.1,5.3,3.8,4.9",
    .step_name = "move",
    .rival = "method=hamiltonian",
    .law = "normal",
    .flags = LAB_ANIMATED,
    .instruments = {&estimate_instrument, &mcmc_mixing_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"moves", "the first chain's move, over the target and the draws", mcmc_view_moves},
        {"trace", "where each chain has been, move by move", mcmc_view_trace},
        {"histogram", "the draws after the burn-in", mcmc_view_histogram},
        {"autocorrelation", "how long the chains remember", mcmc_view_autocorrelation},
        {"summary", "the estimates and diagnostics of every variable", mcmc_view_summary}),
    .actions = LAB_ACTIONS({'m', "method", "the next method", .edit = edits_next_method},
                           {'t', "target", "the next shipped target", .edit = next_target}),
    .tables = LAB_TABLES({"moves", "each move of the first chain", .row = move_row},
                         {"summary", "a row for each variable", .rows = summary_rows},
                         {"draws", "every chain after the burn-in, thinned to 2048 draws at most",
                          .rows = draw_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = mcmc_step,
    .advance = mcmc_advance,
    .explain = mcmc_explain,
    .results = results,
    .answer = mcmc_answer,
};
