#include "labs/sampling/fit/fit_plan.h"

#include "bench/edits.h"
#include "input/matrix.h"
#include "input/values.h"
#include "labs/sampling/fit/exam.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct param mean_params[] = {
    {"mean", PARAM_REALS, NULL, "the mean vector: a number for each column, or one for all",
     .least = -1e100, .most = 1e100},
    {0},
};

static const struct setting *find_set(const struct settings *settings, const char *key)
{
    const struct setting *setting = settings_find(settings, key);
    return setting && strcasecmp(setting->value, "auto") != 0 ? setting : NULL;
}

/* Of two keys that exclude each other, one that was just typed replaces one that was not. Returns
 * whether `old` went. */
static bool give_way(struct settings *settings, const char *old, const char *fresh)
{
    const struct setting *first = find_set(settings, old), *second = find_set(settings, fresh);
    bool replaced = first && second && first->inherited && !second->inherited;
    if (replaced)
        settings_remove(settings, old);
    return replaced;
}

static void forget_mean(struct settings *settings)
{
    const struct setting *mean = settings_find(settings, "mean");
    if (mean && mean->inherited)
        settings_remove(settings, "mean");
}

static bool names_a_law(const struct settings *settings)
{
    for (size_t i = 0; i < settings->count; i++)
        if (law_choice_has_key(settings->item[i].key, NULL) &&
            find_set(settings, settings->item[i].key))
            return true;
    return false;
}

const struct param *fit_more_params(struct run *run, struct fault *fault)
{
    (void)fault;
    struct settings *settings = &run->settings;
    give_way(settings, "sampler", "data");
    give_way(settings, "data", "sampler");
    if (give_way(settings, "dist", "cov") || give_way(settings, "cov", "dist"))
        forget_mean(settings);
    if (!find_set(settings, "data") && !find_set(settings, "sampler") &&
        !find_set(settings, "cov") && !names_a_law(settings)) {
        settings_set(settings, "dist", "exponential");
        settings_set(settings, "mean", "5");
        settings_set(settings, "sampler", "-5*ln(uniform())");
    }
    const struct setting *mean = find_set(settings, "mean");
    bool is_list = mean && mean->value[settings_item_length(mean->value, ",")] != '\0';
    bool of_vectors = find_set(settings, "cov") || (is_list && !find_set(settings, "dist"));
    return of_vectors ? mean_params : mean_params + 1;
}

static bool take_file(struct run *run, struct fault *fault)
{
    const struct source *source = &run->source;
    struct plan *plan = run->plan;
    if (run->values[FIT_SAMPLER].given)
        return edits_refuse(run, FIT_SAMPLER, fault,
                            "data= brings a sample already; give one or the other");
    run->values[FIT_SAMPLER].applies = false;
    plan->columns = source->sample.columns;
    plan->rows = source->given_count;
    for (size_t k = 0; k < plan->columns; k++)
        plan->column[k] =
            source->sample.column[k] + (source->sample.rows - plan->rows); /* after skip= */
    return true;
}

/* A printed list of vectors is read as one column, which is here dealt out again. */
static void deal_columns(struct run *run, size_t columns)
{
    struct plan *plan = run->plan;
    const double *all = plan->column[0];
    plan->columns = columns;
    plan->rows /= columns;
    for (size_t k = 0; k < columns; k++) {
        double *column = run_own(run, memory_zeroed(plan->rows, sizeof *column), free);
        for (size_t i = 0; i < plan->rows; i++)
            column[i] = all[i * columns + k];
        plan->column[k] = column;
    }
    run_note(run, "The numbers are taken %zu at a time, as vectors.", columns);
}

static bool claim_vectors(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct multinormal *law = &plan->vectors;
    const struct param_value *mean = run_value(run, "mean"), *cov = &run->values[FIT_COV];
    size_t blamed = cov->known ? FIT_COV : (size_t)(mean - run->values), size = mean->real_count;
    double entry[COVARIANCE_MAX * COVARIANCE_MAX];
    if (cov->known && !(matrix_read(entry, &size, COVARIANCE_MAX, cov->text, fault) &&
                        covariance_init(&law->cov, entry, size, fault)))
        return edits_blame(run, FIT_COV, fault);
    if (size > COVARIANCE_MAX)
        return edits_refuse(run, blamed, fault, "a vector may have %d coordinates at most",
                            COVARIANCE_MAX);
    if (plan->columns == 1 && size > 1 && plan->rows % size == 0)
        deal_columns(run, size);
    if (plan->columns != size)
        return edits_refuse(run, blamed, fault, "this is for %s, but the sample has %s",
                            show_plural(size, "coordinate").s,
                            show_plural(plan->columns, "column").s);
    if (mean->real_count > 1 && mean->real_count != size)
        return edits_refuse(run, (size_t)(mean - run->values), fault,
                            "it has %s, but cov has %s; give one for each, or one for all",
                            show_plural(mean->real_count, "number").s, show_plural(size, "row").s);
    for (size_t i = 0; mean->known && i < size; i++)
        law->mean[i] = mean->reals[i % mean->real_count];
    law->has_mean = mean->known;
    law->has_cov = cov->known;
    return true;
}

/* A parameter that is left out reads "auto", and not the default that other labs would give it. */
static void claim_law(struct run *run)
{
    const struct law_family *family = run->chosen.family;
    struct param_value *values = run->chosen.values;
    struct claim *claim = &run->plan->claim;
    size_t count = likelihood_params(family);
    bool has_twin = family->twin.to_original != NULL;
    claim->law = &run->chosen.law;
    for (size_t i = 0; i < count; i++) {
        bool is_twinned = has_twin && family->twin.of == i;
        if (is_twinned && !values[count].given)
            values[count].applies = false;
        if (values[i].given || (is_twinned && values[count].given))
            continue;
        claim->left_out[i] = likelihood_can_estimate(family, i);
        values[i].known = !claim->left_out[i];
        if (!likelihood_can_estimate(family, 0))
            run_note(run, "This distribution's %s is not estimated, so it is taken as %s.",
                     family->params[i].name, values[i].text);
    }
}

bool fit_prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *range = &run->values[FIT_RANGE];
    bool of_vectors = params_find(run->lab->params, "mean") >= 0;
    if (range->given && !(range->real_count == 2 && range->reals[0] < range->reals[1]))
        return edits_refuse(run, FIT_RANGE, fault,
                            "give two numbers, the smaller first, as in range=0,10");
    if (of_vectors && run->chosen.family)
        return edits_refuse(run, FIT_COV, fault,
                            "vectors are held against the normal distribution; leave out dist=");
    if (!(run->source.data ? take_file(run, fault) : fit_draw_sample(run, fault)))
        return false;
    if (of_vectors && !claim_vectors(run, fault))
        return false;
    if (run->chosen.family)
        claim_law(run);
    if (of_vectors)
        plan->kind = FIT_VECTORS;
    else if (plan->columns > 1)
        plan->kind = FIT_CHAINS;
    if (run->length.given && run->length.count > plan->rows && run->source.data)
        return refuse(fault, "n=%s: the sample has only %s; lower n, or leave it out",
                      show_safe(run->length.text).s, show_count(plan->rows).s);
    plan->exam = run_own(run, memory_zeroed(1, sizeof *plan->exam), exam_free);
    if (!run_plan(run, &(struct run_needs){.usual_steps = plan->rows}, fault))
        return false;
    run->steps = run->steps < plan->rows ? run->steps : plan->rows;
    return true;
}
