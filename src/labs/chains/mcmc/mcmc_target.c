#include "labs/chains/mcmc/mcmc_target.h"

#include "engine/analysis/area.h"
#include "engine/law/quantile.h"
#include "input/values.h"
#include "language/derivative.h"
#include "language/formula_curve.h"
#include "language/logarithm.h"
#include "language/observed.h"
#include "language/tape.h"

#include <string.h>

/* With more, integrating the density takes seconds, and seldom succeeds. */
enum { INTEGRATED_OBSERVATIONS_MAX = 100 };

/* In the order of MCMC_SHIPPED. */
static const struct shipped {
    const char *logpdf;
    double mean[2], variance[2];
    struct interval window[2];
} shipped[] = {
    {"-x^2/2 - 2(y - x^2/2)^2", {0, 0.5}, {1, 0.75}, {{-3.5, 3.5}, {-2, 5}}},
    {"-8(sqrt(x^2 + y^2) - 3)^2", {0, 0}, {4.59375, 4.59375}, {{-4.5, 4.5}, {-4.5, 4.5}}},
    {"ln(exp(-2((x + 2)^2 + (y + 2)^2)) + 2exp(-2((x - 2)^2 + (y - 2)^2)))",
     {2.0 / 3, 2.0 / 3},
     {137.0 / 36, 137.0 / 36},
     {{-4, 4}, {-4, 4}}},
    {"-y^2/18 - y/2 - x^2 exp(-y)/2", {0, 0}, {90.01713130052181, 9}, {{-15, 15}, {-9, 9}}},
    {"-(x^2 - 1.9x y + y^2)/0.195", {0, 0}, {1, 1}, {{-3.5, 3.5}, {-3.5, 3.5}}},
};

/* The ways to choose a target: the lab's first three parameters, and dist. */
enum { BY_DIST = MCMC_LOGPDF + 1, WAYS };
static const char *const way_key[WAYS] = {"target", "pdf", "logpdf", "dist"};

/* 2 if it was just typed, 1 if it is left over from before an edit, and otherwise 0. */
static int freshness(const struct run *run, const char *key)
{
    const struct setting *setting = settings_find(&run->settings, key);
    return setting ? 2 - setting->inherited : 0;
}

/* A law's parameter, such as sd=2, chooses the law too. */
static int claim_of(const struct run *run, size_t way)
{
    const struct param *of_law = run->chosen.family->params;
    int claim = freshness(run, way_key[way]);
    for (size_t i = 0; way == BY_DIST && i < params_count(of_law); i++)
        if (run->chosen.values[i].applies)
            claim = int_max(claim, freshness(run, of_law[i].name));
    return claim;
}

static void drop_way(struct run *run, size_t way)
{
    struct law_choice *chosen = &run->chosen;
    settings_remove(&run->settings, way_key[way]);
    (way == BY_DIST ? &chosen->dist : &run->values[way])->applies = false;
    for (size_t i = 0; way == BY_DIST && i < params_count(chosen->family->params); i++) {
        if (chosen->values[i].applies)
            settings_remove(&run->settings, chosen->family->params[i].name);
        chosen->values[i].applies = false;
    }
}

/* A new target does away with the old one, and with the settings that were made for that. */
static bool choose_way(struct run *run, size_t *way, struct fault *fault)
{
    *way = MCMC_TARGET;
    for (size_t other = 1; other < WAYS; other++) {
        if (claim_of(run, other) == 2 && claim_of(run, *way) == 2)
            return refuse(fault, "%s and %s each choose the target; give only one of them",
                          way_key[*way], way_key[other]);
        if (claim_of(run, other) > claim_of(run, *way))
            *way = other;
    }
    static const size_t made_for_it[] = {MCMC_OBSERVED, MCMC_FROM, MCMC_TO, MCMC_START};
    bool is_kept = claim_of(run, *way) < 2 || freshness(run, way_key[*way]) == 1;
    bool is_new = !is_kept && (*way == MCMC_TARGET || *way == BY_DIST);
    for (size_t i = 0; is_new && i < COUNT_OF(made_for_it); i++) {
        const char *key = run->lab->params[made_for_it[i]].name;
        if (freshness(run, key) == 1) {
            settings_remove(&run->settings, key);
            value_clear(&run->values[made_for_it[i]]);
        }
    }
    for (size_t other = 0; other < WAYS; other++)
        if (other != *way)
            drop_way(run, other);
    return true;
}

/* A list has one number for all the coordinates, or one for each. */
static bool read_each(const struct run *run, size_t param, double *out, struct fault *fault)
{
    const struct param_value *value = &run->values[param];
    size_t dim = run->plan->design.target.dim;
    if (value->known && value->real_count != 1 && value->real_count != dim)
        return edits_refuse(run, param, fault,
                            "the target has %s; give one number, or one for each",
                            show_plural(dim, "variable").s);
    for (size_t k = 0; value->known && k < dim; k++)
        out[k] = value->reals[k % value->real_count];
    return true;
}

static bool read_limits(struct run *run, struct fault *fault)
{
    struct target *target = &run->plan->design.target;
    double from[TARGET_DIM_MAX], to[TARGET_DIM_MAX];
    for (size_t k = 0; k < TARGET_DIM_MAX; k++) {
        from[k] = -INFINITY;
        to[k] = INFINITY;
    }
    if (!read_each(run, MCMC_FROM, from, fault) || !read_each(run, MCMC_TO, to, fault))
        return false;
    for (size_t k = 0; k < target->dim; k++) {
        if (!(from[k] < to[k]))
            return edits_refuse(run, run->values[MCMC_TO].known ? MCMC_TO : MCMC_FROM, fault,
                                "from must be less than to");
        target->limits[k] = (struct interval){from[k], to[k]};
    }
    return true;
}

static bool has_limits(const struct run *run)
{
    return run->values[MCMC_FROM].known || run->values[MCMC_TO].known;
}

static void learn_law(struct plan *plan, struct law law)
{
    plan->law = law;
    plan->true_mean[0] = law.mean;
    plan->true_variance[0] = law.deviation * law.deviation;
    plan->window[0] = law_window(&law);
}

static double law_log_density_at(const double *x, void *law)
{
    return law_log_density(law, *x);
}

/* Any rough slope leaves Hamilton's moves exact, since the verdict uses f itself. */
static double law_slope_at(const double *x, void *law)
{
    double slope = law_growth(law, *x), step = 1e-6 * (fabs(*x) + 1e-6);
    if (isnan(slope))
        slope = (law_log_density(law, *x + step) - law_log_density(law, *x - step)) / (2 * step);
    return isfinite(slope) ? slope : 0;
}

static bool read_law(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct target *target = &plan->design.target;
    struct law *law = &run->chosen.law;
    if (law->family->discrete || law->has_atoms)
        return refuse(fault,
                      "dist=%s: these chains move on a continuum, and need a density; for "
                      "a chain on a few states, use the markov lab",
                      run->chosen.family->name);
    *target = (struct target){1, .log_density = {law_log_density_at, law},
                              .slope = {{law_slope_at, law}}};
    plan->name[0] = "x";
    if (!read_limits(run, fault))
        return false;
    struct interval *limits = &target->limits[0];
    if (limits->from <= law->from && limits->to >= law->to)
        learn_law(plan, *law);
    *limits = (struct interval){fmax(limits->from, law->from), fmin(limits->to, law->to)};
    return true;
}

static void release_table(void *table)
{
    tabulated_free(table);
}

static bool is_partly_no_density(struct curve f, struct interval limits)
{
    struct area area;
    area_find(&area, &(struct integrand){f, limits.from, limits.to, .power = 0}, AREA_OF_DENSITY);
    bool is_so = area.outcome == AREA_NEGATIVE || area.outcome == AREA_UNDEFINED;
    area_free(&area);
    return is_so;
}

/* In one variable, the density can be integrated, for the chains to be compared with. */
static void integrate_density(struct run *run, struct formula *formula, bool is_logarithm)
{
    struct curve f = is_logarithm ? formula_exponential_curve(formula) : formula_curve(formula);
    f.variable = run->plan->name[0];
    struct fault cause;
    struct interval limits = run->plan->design.target.limits[0];
    struct tabulated *table =
        run_own(run, tabulated_from_density(f, limits, &cause), release_table);
    if (table)
        learn_law(run->plan, tabulated_law(table));
    else if (is_partly_no_density(f, limits))
        run_note(run,
                 "The density counts as 0 wherever it is negative or undefined. To see the true "
                 "mean, give the range of %s with from= and to=.",
                 f.variable);
    else
        run_note(run, "The formula gives no true mean between from and to: %s.", cause.message);
}

static bool read_formula(struct run *run, size_t way, const char *typed, struct fault *fault)
{
    struct target *target = &run->plan->design.target;
    const struct param_value *data = &run->values[MCMC_OBSERVED];
    if (data->real_count > OBSERVED_COUNT_MAX)
        return edits_refuse(run, MCMC_OBSERVED, fault, "there are %s, and the limit is %d",
                            show_plural(data->real_count, "observation").s, OBSERVED_COUNT_MAX);
    struct observations observed = {data->reals, data->real_count};
    struct formula *formula = run_own_formula(run, formula_compile_free(typed, observed, fault));
    if (!formula)
        return edits_blame(run, way, fault);
    target->dim = formula_variables_used(formula);
    if (target->dim > TARGET_DIM_MAX)
        return edits_refuse(run, way, fault, "this has %zu variables, and the limit is %d",
                            target->dim, TARGET_DIM_MAX);
    for (size_t k = 0; k < target->dim; k++)
        run->plan->name[k] = formula_variable_name(formula, k);
    if (target->dim == 0) {
        target->dim = 1;
        run->plan->name[0] = "x";
    }
    struct tree *tree = formula_tree(formula);
    struct node *logarithm = way == MCMC_PDF ? logarithm_of(tree, tree->root) : tree->root;
    target->log_density = tape_function(tree, logarithm, target->dim);
    for (size_t k = 0; run->plan->design.kind == MOVE_HAMILTONIAN && k < target->dim; k++)
        target->slope[k] = tape_function(tree, derivative_of(tree, logarithm, k), target->dim);
    if (!read_limits(run, fault))
        return false;
    if (target->dim == 1 && data->real_count <= INTEGRATED_OBSERVATIONS_MAX)
        integrate_density(run, formula, way != MCMC_PDF);
    return true;
}

static bool read_shipped(struct run *run, struct fault *fault)
{
    const struct shipped *target = &shipped[run->values[MCMC_TARGET].choice];
    for (size_t k = 0; !has_limits(run) && k < 2; k++) {
        run->plan->true_mean[k] = target->mean[k];
        run->plan->true_variance[k] = target->variance[k];
        run->plan->window[k] = target->window[k];
    }
    return read_formula(run, MCMC_TARGET, target->logpdf, fault);
}

bool mcmc_read_target(struct run *run, struct fault *fault)
{
    size_t way;
    if (!choose_way(run, &way, fault))
        return false;
    for (size_t k = 0; k < TARGET_DIM_MAX; k++)
        run->plan->true_mean[k] = run->plan->true_variance[k] = NAN;
    bool is_typed = way == MCMC_PDF || way == MCMC_LOGPDF;
    if (!is_typed || !strcasestr(run->values[way].text, "observed"))
        run_set_aside(run, MCMC_OBSERVED, "a target that does not mention it", NULL);
    if (is_typed)
        return read_formula(run, way, run->values[way].text, fault);
    return way == BY_DIST ? read_law(run, fault) : read_shipped(run, fault);
}
