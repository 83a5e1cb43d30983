#include "bench/sweep.h"

#include "bench/history.h"
#include "bench/instruments/estimate.h"
#include "bench/report.h"
#include "bench/sweep_plan.h"
#include "bench/sweep_values.h"
#include "input/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { STEP_ROWS_MAX = 1000000, NOTES_SHOWN = 3 };

bool sweep_is_asked(const struct settings *settings)
{
    const char *typed = settings_get(settings, "sweep");
    return typed && strcasecmp(typed, "auto") != 0 && strcasecmp(typed, "none") != 0;
}

/* The setting, if there is one, of a parameter that applies to only some values of the key. */
static struct setting *find_dependent(const struct sweep_plan *plan,
                                      const struct settings *settings, const struct param *param)
{
    struct shown condition = show("%s=", plan->key.s);
    bool depends = param->when && strncmp(param->when, condition.s, strlen(condition.s)) == 0;
    return depends ? settings_find(settings, param->name) : NULL;
}

static struct run *open_value(const struct sweep_plan *plan, size_t index, struct fault *fault)
{
    struct settings settings = {0};
    settings_apply(&settings, &plan->settings);
    settings_set(&settings, plan->key.s, plan->values.line[index]);
    for (const struct param *param = plan->lab->params; param->name; param++) {
        struct setting *dependent = find_dependent(plan, &settings, param);
        if (dependent)
            dependent->inherited = true; /* so that the other values pass over it */
    }
    struct run *run = run_read(plan->lab, &settings, fault);
    settings_free(&settings);
    if (!run)
        return NULL;
    run->is_swept = true;
    if (run_prepare(run, fault))
        return run;
    run_close(run);
    return NULL;
}

static bool check_result(const struct run *run, struct fault *fault)
{
    const char *wanted = settings_get(&run->settings, "result"), *name;
    json_t *meanings = sweep_plan_of(run)->meanings, *meaning;
    struct suggestion nearest = {.typed = wanted};
    if (!wanted || json_object_get(meanings, wanted))
        return true;
    json_object_foreach (meanings, name, meaning)
        suggest_consider(&nearest, name);
    return refuse(fault, "result=%s: the %s lab has no such result; %s", show_safe(wanted).s,
                  run->lab->name, suggest_advice(&nearest).s);
}

/* Every value is tried first, so that a bad one is refused before any work is done. */
static bool prepare(struct run *run, struct fault *fault)
{
    struct sweep_plan *plan = sweep_plan_of(run);
    const struct lab_table *table = NULL;
    plan->rows = json_array();
    plan->meanings = json_object();
    for (size_t i = 0; i < plan->values.count; i++) {
        struct run *each = open_value(plan, i, fault);
        if (!each)
            return false;
        struct fields results = {.record = json_object(), .meanings = plan->meanings};
        if (i == 0)
            report_results(each, &results);
        json_decref(results.record);
        table = settings_get(&plan->settings, "table") ? report_table(each) : NULL;
        run->cost += each->cost;
        run_close(each);
    }
    if (table && table->row && run->cost > STEP_ROWS_MAX)
        return refuse(fault,
                      "table=%s: over the whole sweep it would have more than %s rows; lower n",
                      table->name, show_round(STEP_ROWS_MAX).s);
    if (sweep_compares_methods(plan))
        record_text(plan->meanings, "gain",
                    "the variance of the plain mean over that of this method");
    run->steps = plan->values.count;
    return check_result(run, fault);
}

static void release(struct plan *memory)
{
    struct sweep_plan *plan = (struct sweep_plan *)memory;
    run_close(plan->current);
    json_decref(plan->rows);
    json_decref(plan->meanings);
    lines_free(&plan->values);
    lines_free(&plan->notes);
    settings_free(&plan->settings);
}

/* A row that begins with the swept value. A field of the same name becomes result_NAME. */
static json_t *new_row(const struct sweep_plan *plan, const struct run *run, size_t index,
                       json_t *fields)
{
    json_t *row = json_object(), *params = report_params(run),
           *value = json_object_get(params, plan->key.s);
    json_object_set_new(row, plan->key.s,
                        value ? json_incref(value) : record_new_text(plan->values.line[index]));
    const char *name;
    json_object_foreach (fields, name, value)
        json_object_set(row, strcmp(name, plan->key.s) == 0 ? show("result_%s", name).s : name,
                        value);
    json_decref(params);
    return row;
}

/* The methods may differ in their usual n, so each variance is taken for one step. A lab may have a
 * gain of its own, which stands. */
static void add_gain(struct sweep_plan *plan, json_t *results)
{
    const struct run *run = plan->current;
    if (!sweep_compares_methods(plan) || json_object_get(results, "gain"))
        return;
    bool has_variance =
        run_part(run, &estimate_instrument) && !estimate_design_of(run)->has_no_variance;
    double variance =
        has_variance ? pow(record_number(results, "std_error"), 2) * (double)run->step : NAN;
    if (json_array_size(plan->rows) == 0)
        plan->plain_variance = variance > 0 ? variance : NAN;
    json_object_set_new(results, "gain", record_new_real(plan->plain_variance / variance));
}

static void keep_outcome(struct sweep_plan *plan, size_t index)
{
    struct fields results = {.record = json_object()};
    struct text notes = {0};
    if (plan->current) {
        report_results(plan->current, &results);
        add_gain(plan, results.record);
        run_notes(plan->current, &notes);
    }
    if (plan->current && !run_is_sound(plan->current, &plan->failure)) {
        fault_prefix(&plan->failure, "with %s = %s, ", plan->key.s,
                     show_safe(plan->values.line[index]).s);
        plan->failed_at = index + 1;
    }
    json_array_append_new(plan->rows, plan->current
                                          ? new_row(plan, plan->current, index, results.record)
                                          : json_object());
    lines_add(&plan->notes, "%s",
              plan->current ? text_string(&notes) : "It could not be opened again.\n");
    text_free(&notes);
    json_decref(results.record);
    run_close(plan->current);
    plan->current = NULL;
}

static bool work(struct run *run, double seconds)
{
    struct sweep_plan *plan = sweep_plan_of(run);
    size_t index = json_array_size(plan->rows);
    if (index > run->step)
        return true;
    if (!plan->current && (plan->current = open_value(plan, index, &(struct fault){0})))
        history_forgo(plan->current);
    if (plan->current && !(history_seek_for(plan->current, RUN_NEVER, fmax(0, seconds)) &&
                           run_ponder(plan->current, seconds)))
        return false;
    keep_outcome(plan, index);
    return true;
}

/* `work` has done it. */
static void step(struct run *run)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    if (plan->failed_at == run->step)
        run_fail(run, plan->failure.message);
}

static void explain(const struct run *run, struct text *out)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    if (run->step == 0) {
        text_add(out, "Each step runs the lab to its end, with the next of %s of %s.",
                 show_plural(run->steps, "value").s, plan->key.s);
        return;
    }
    const char *result = sweep_result(run);
    struct text value = {0};
    report_show(&value, json_object_get(json_array_get(plan->rows, run->step - 1), result), 6);
    text_add(out, "With %s = " NOW("%s") ", %s is " STRONG("%s") ".", plan->key.s,
             show_safe(plan->values.line[run->step - 1]).s, result,
             show_safe(text_string(&value)).s);
    text_free(&value);
}

static void answer(const struct run *run, struct text *out)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    const char *result = sweep_result(run);
    text_add(out, "For %s of %s, %s is ", show_plural(run->step, "value").s, plan->key.s, result);
    for (size_t i = 0; i < run->step; i++) {
        text_add(out, "%s", i > 0 ? ", " : "");
        report_show(out, json_object_get(json_array_get(plan->rows, i), result), 6);
    }
    text_add(out, run->step > 0 ? "." : "not worked out yet.");
}

static bool repeats_earlier_notes(const struct lines *notes, size_t index)
{
    return index > 0 && strcmp(notes->line[index], notes->line[index - 1]) == 0;
}

static void notes(const struct run *run, struct text *out)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    size_t count = 0;
    for (size_t i = 0; i < run->step; i++) {
        if (!*plan->notes.line[i] || repeats_earlier_notes(&plan->notes, i) ||
            ++count > NOTES_SHOWN)
            continue;
        bool onwards = i + 1 < run->step && repeats_earlier_notes(&plan->notes, i + 1);
        text_add(out, "%s %s = %s: %s", onwards ? "From" : "With", plan->key.s,
                 show_safe(plan->values.line[i]).s, plan->notes.line[i]);
    }
    if (count > NOTES_SHOWN)
        text_add(out, "Later values have cautions too; run one alone to see its own.\n");
}

struct gathering {
    const struct sweep_plan *plan;
    const struct run *run;
    size_t index;
    json_t *list;
};

static bool gather(json_t *row, void *context)
{
    const struct gathering *gathering = context;
    json_array_append_new(gathering->list,
                          new_row(gathering->plan, gathering->run, gathering->index, row));
    return true;
}

/* With table=, the rows of that table for each value, one after another. */
static void rows(const struct run *run, struct rows *out)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    for (size_t i = 0; i < run->step; i++) {
        struct run *each =
            settings_get(&plan->settings, "table") ? open_value(plan, i, &(struct fault){0}) : NULL;
        if (each)
            report_rows(each, RUN_NEVER, gather, &(struct gathering){plan, each, i, out->list},
                        NULL);
        else
            json_array_append_new(out->list, json_copy(json_array_get(plan->rows, i)));
        run_close(each);
    }
}

static struct lab sweeping_lab(const struct lab *lab)
{
    static const struct instrument cautions = {.notes = notes};
    static const struct lab_table tables[] = {{"sweep", "the results for each value", .rows = rows},
                                              {0}};
    return (struct lab){.name = lab->name,
                        .title = lab->title,
                        .summary = lab->summary,
                        .about = lab->about,
                        .examples = lab->examples,
                        .step_name = "value",
                        .generator = lab->generator,
                        .rival = lab->rival,
                        .law = lab->law,
                        .flags =
                            lab->flags & (LAB_NO_GENERATOR | LAB_FIXED_LENGTH | LAB_READS_SAMPLE),
                        .instruments = {&cautions},
                        .params = lab->params,
                        .views = sweep_views,
                        .actions = sweep_actions,
                        .tables = tables,
                        .plan_size = sizeof(struct sweep_plan),
                        .prepare = prepare,
                        .release = release,
                        .step = step,
                        .work = work,
                        .explain = explain,
                        .answer = answer};
}

static bool read_plan(struct sweep_plan *plan, const struct settings *settings, struct fault *fault)
{
    const char *typed = settings_get(settings, "sweep"), *equals = strchr(typed, '=');
    const char *table = settings_get(settings, "table");
    plan->key = show("%.*s", (int)strcspn(typed, "= "), typed);
    for (char *letter = plan->key.s; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    settings_apply(&plan->settings, settings);
    settings_remove(&plan->settings, "sweep");
    settings_remove(&plan->settings, "result");
    if (table && strcmp(table, "sweep") == 0)
        settings_remove(&plan->settings, "table");
    bool ok = (equals && *plan->key.s && strcmp(plan->key.s, "sweep") != 0) ||
              refuse(fault, "name a parameter and its values, as in sweep=seed=1..5");
    if (ok && sweep_values_read(&plan->values, equals + 1, fault))
        return true;
    fault_prefix(fault, "sweep=%s: ", show_safe(typed).s);
    return false;
}

/* The bar and the report show the sweep in place of its parameter. */
static void hide_swept(struct run *run, const char *key)
{
    struct run_param params[SETTINGS_MAX];
    for (size_t i = 0, count = run_params(run, params); i < count; i++)
        if (strcmp(params[i].param->name, key) == 0)
            ((struct param_value *)params[i].value)->applies = false;
    settings_remove(&run->settings, key);
    text_cut(&run->notes, 0);
}

/* A value to which all the settings apply, or else the first. Its run stands for the whole sweep.
 */
static const char *choose_representative(const struct sweep_plan *plan)
{
    for (size_t i = 0; i < plan->values.count; i++) {
        bool suits = true;
        for (const struct param *param = plan->lab->params; param->name && suits; param++)
            suits = !find_dependent(plan, &plan->settings, param) ||
                    params_admit(param, plan->values.line[i]);
        if (suits)
            return plan->values.line[i];
    }
    return plan->values.line[0];
}

struct run *sweep_open(const struct lab *lab, const struct settings *settings, struct fault *fault)
{
    struct sweep_plan plan = {.lab = lab};
    struct settings first = {0};
    struct run *run = NULL;
    if (read_plan(&plan, settings, fault)) {
        settings_apply(&first, settings);
        settings_set(&first, plan.key.s, choose_representative(&plan));
        run = run_read(lab, &first, fault);
    }
    settings_free(&first);
    if (!run) {
        release((struct plan *)&plan);
        return NULL;
    }
    struct lab sweeping = sweeping_lab(run->lab);
    run->lab = run_own(run, memory_copy(&sweeping, sizeof sweeping), free);
    run->plan = memory_copy(&plan, sizeof plan);
    hide_swept(run, plan.key.s);
    if (run_prepare(run, fault))
        return run;
    run_close(run);
    return NULL;
}
