#include "bench/distribution.h"

#include "input/values.h"

#include <string.h>

struct shown distribution_settings(const struct run *run)
{
    struct shown text = {""};
    for (size_t i = DIST + 1; i < DISTRIBUTION_PARAMS; i++)
        if (run->values[i].applies && run->values[i].known)
            text = show("%s%s%s=%s", text.s, text.s[0] ? " " : "", run->lab->params[i].name,
                        show_safe(run->values[i].text).s);
    return text.s[0] ? text : show("dist=%s", run->values[DIST].text);
}

static bool prepare_discrete(struct distribution *distribution, struct run *run,
                             struct fault *fault)
{
    const struct param_value *values = &run->values[DIST_VALUES];
    struct param_value *probs = &run->values[DIST_PROBS];
    double even[DISCRETE_MAX];
    for (size_t k = 0; k < DISCRETE_MAX; k++)
        even[k] = 1;
    if (!probs->known && !values->known)
        value_read(probs, &run->lab->params[DIST_PROBS], "0.1,0.3,0.4,0.2", fault);
    if (probs->known && values->known && probs->real_count != values->real_count)
        return refuse(fault, "there are %s and %s; give one chance for each value",
                      show_plural(values->real_count, "value").s,
                      show_plural(probs->real_count, "chance").s);
    distribution->is_discrete = true;
    if (!discrete_init(&distribution->discrete, values->reals, probs->known ? probs->reals : even,
                       (probs->known ? probs : values)->real_count, fault))
        return false;
    if (probs->known && discrete_is_rescaled(&distribution->discrete))
        run_note(run, "The chances add up to %s, so each is divided by that.",
                 show_real(distribution->discrete.total, 11).s);
    return true;
}

/* A density that does not fall to 0 at 1, and has not the area 1 there, was meant to go on. */
static void note_usual_limits(const struct distribution *distribution, struct run *run)
{
    if (run->values[DIST_FROM].given || run->values[DIST_TO].given)
        return;
    struct function typed = formula_function(distribution->formula);
    double area = function_at(typed, 0.5) / target_density(&distribution->target, 0.5);
    if (function_at(typed, 1.001) > 0 && function_at(typed, 1) > 1e-9 * area &&
        fabs(area - 1) > 1e-6)
        run_note(run, "The density is cut off at 0 and 1; set from and to for other limits.");
}

static bool prepare_typed(struct distribution *distribution, struct run *run, struct fault *fault)
{
    bool is_cdf = run->values[DIST_CDF].applies;
    distribution->formula =
        formula_compile(run->values[is_cdf ? DIST_CDF : DIST_PDF].text, 1, fault);
    if (!distribution->formula)
        return false;
    distribution->table = (is_cdf ? tabulated_from_cdf : tabulated_from_density)(
        formula_function(distribution->formula), run->values[DIST_FROM].real,
        run->values[DIST_TO].real, fault);
    if (!distribution->table)
        return false;
    distribution->target = tabulated_target(distribution->table);
    if (!is_cdf)
        note_usual_limits(distribution, run);
    return true;
}

/* Of mean and rate, the one just typed wins. */
static bool settle_exponential(struct run *run, struct fault *fault)
{
    const struct setting *mean = settings_find(&run->settings, "mean"),
                         *rate = settings_find(&run->settings, "rate");
    if (mean && rate && mean->inherited == rate->inherited)
        return refuse(fault, "the rate is 1/mean; give one or the other");
    bool by_rate = rate && (!mean || mean->inherited);
    double value = by_rate ? 1 / run->values[DIST_RATE].real
                   : mean  ? run->values[DIST_MEAN].real
                           : 1;
    if (!(value >= 1e-100))
        return refuse(fault, "the mean of an exponential must be above 0");
    settings_remove(&run->settings, by_rate ? "mean" : "rate");
    run->values[by_rate ? DIST_MEAN : DIST_RATE].given = false;
    if (!run->values[DIST_MEAN].given)
        run_settle(run, DIST_MEAN, value);
    if (!by_rate)
        run_settle(run, DIST_RATE, 1 / value);
    return true;
}

static bool settle_triangular(struct run *run, struct fault *fault)
{
    double from = run->values[DIST_FROM].real, to = run->values[DIST_TO].real;
    if (!(from < to && to - from < 1e100))
        return refuse(fault, "a triangle needs finite limits, with from less than to");
    if (!run->values[DIST_MODE].known)
        run_settle(run, DIST_MODE, from + (to - from) / 2);
    double mode = run->values[DIST_MODE].real;
    return (from <= mode && mode <= to) || refuse(fault, "the mode must lie between from and to");
}

static bool prepare_named(struct distribution *distribution, struct run *run, struct fault *fault)
{
    const struct target_family *family = target_find(run->values[DIST].text);
    if ((run->values[DIST_RATE].applies && !settle_exponential(run, fault)) ||
        (run->values[DIST_MODE].applies && !settle_triangular(run, fault)))
        return false;
    if (run->values[DIST_MEAN].applies && !run->values[DIST_MEAN].known)
        run_settle(run, DIST_MEAN, 0);
    double numbers[TARGET_PARAMS_MAX] = {0};
    for (size_t i = 0; family->params[i]; i++)
        numbers[i] = run->values[params_find(run->lab->params, family->params[i])].real;
    distribution->target = target_make(family, numbers);
    return true;
}

bool distribution_prepare(struct distribution *distribution, struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    bool ok = values[DIST_PROBS].applies ? prepare_discrete(distribution, run, fault)
              : values[DIST_PDF].applies || values[DIST_CDF].applies
                  ? prepare_typed(distribution, run, fault)
                  : prepare_named(distribution, run, fault);
    if (!ok)
        fault_prefix(fault, "%s: ", distribution_settings(run).s);
    return ok;
}

void distribution_free(struct distribution *distribution)
{
    tabulated_free(distribution->table);
    formula_free(distribution->formula);
}

double distribution_cdf_at(double x, const void *target)
{
    return target_cdf(target, x);
}
