#include "bench/report.h"

#include "bench/caption.h"
#include "bench/history.h"
#include "input/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double WATCH_SECONDS = 0.04;
enum { WATCH_ROWS = 64, SPECIMEN_STEPS = 1000 };

static bool carry_on(const struct run *run, uint64_t target, const struct report_watcher *watcher)
{
    return !watcher ||
           watcher->watch(run, target < run->steps ? target : run->steps, watcher->context);
}

bool report_run(struct run *run, uint64_t target, const struct report_watcher *watcher)
{
    history_forgo(run);
    while (!history_seek_for(run, target, WATCH_SECONDS) || !run_ponder(run, WATCH_SECONDS))
        if (!carry_on(run, target, watcher))
            return false;
    return true;
}

const struct lab_table *report_table(const struct run *run)
{
    const char *name = settings_get(&run->settings, "table");
    const struct lab_table *named = name ? lab_table(run->lab, name) : NULL;
    return named ? named : &run->lab->tables[0];
}

static bool rows_at_end(struct run *run, uint64_t target, report_row_sink *sink, void *context,
                        const struct report_watcher *watcher)
{
    if (!report_run(run, target, watcher))
        return false;
    json_t *rows = json_array();
    report_table(run)->rows(run, &(struct rows){.list = rows});
    for (size_t i = 0; i < json_array_size(rows) && sink(json_array_get(rows, i), context);)
        i++;
    json_decref(rows);
    return true;
}

bool report_rows(struct run *run, uint64_t target, report_row_sink *sink, void *context,
                 const struct report_watcher *watcher)
{
    const struct lab_table *table = report_table(run);
    if (table->rows)
        return rows_at_end(run, target, sink, context, watcher);
    history_seek(run, 0);
    history_forgo(run);
    for (bool wanted = true; wanted && run->step < target && run->step < run->steps;) {
        history_seek(run, run->step + 1);
        json_t *row = json_object();
        table->row(run, &(struct fields){.record = row});
        wanted = sink(row, context);
        json_decref(row);
        if (run->step % WATCH_ROWS == 0 && !carry_on(run, target, watcher))
            return false;
    }
    return true;
}

static json_t *new_real_param(double value)
{
    return isinf(value) ? json_string(value < 0 ? "-inf" : "inf") : json_real(value);
}

/* A formula among reals is written as it was typed. */
static json_t *new_item(const struct param_value *value, size_t index)
{
    if (!isnan(value->reals[index]))
        return new_real_param(value->reals[index]);
    char *typed = value_item(value, index);
    json_t *item = record_new_text(typed);
    free(typed);
    return item;
}

static json_t *new_param(const struct param *param, const struct param_value *value)
{
    if (!value->known)
        return json_null();
    if (param->kind == PARAM_COUNT)
        return json_integer((json_int_t)value->count);
    if (param->kind == PARAM_REAL)
        return new_real_param(value->real);
    if (param->kind == PARAM_CHOICE || param->kind == PARAM_TEXT || value->from_file)
        return record_new_text(value->text);
    if (value->integers.count == 1)
        return record_new_integer(value->integers.item[0]);
    if (value->real_count == 1 &&
        (param->flags & PARAM_SCALES)) /* one size for all, as in sigma=2 */
        return new_real_param(value->reals[0]);
    json_t *list = json_array();
    for (size_t i = 0; i < value->integers.count; i++)
        json_array_append_new(list, record_new_integer(value->integers.item[i]));
    for (size_t i = 0; i < value->real_count; i++)
        json_array_append_new(list, new_item(value, i));
    return list;
}

json_t *report_params(const struct run *run)
{
    json_t *record = json_object();
    struct run_param params[SETTINGS_MAX];
    for (size_t i = 0, count = run_params(run, params); i < count; i++)
        if (params[i].value->given || !(params[i].param->flags & PARAM_SHARED))
            json_object_set_new(record, params[i].param->name,
                                new_param(params[i].param, params[i].value));
    return record;
}

static json_t *new_notes(const struct run *run)
{
    json_t *list = json_array();
    struct text notes = {0};
    run_notes(run, &notes);
    for (char *line = notes.data, *end; line && (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        json_array_append_new(list, record_new_text(line));
    }
    text_free(&notes);
    return list;
}

void report_results(const struct run *run, struct fields *out)
{
    const struct lab *lab = run->lab;
    for (size_t i = 0; i < LAB_INSTRUMENTS_MAX && lab->instruments[i]; i++)
        if (lab->instruments[i]->results)
            lab->instruments[i]->results(run, out);
    if (lab->results)
        lab->results(run, out);
    if (run->may_stop || (out->meanings && params_find(lab->params, "tolerance") >= 0))
        field_count_if(out, "stopped_at", run->stopped && run->step == run->steps, run->step,
                       "with tolerance= or samples=: the step at which that was reached");
}

void report_answer(const struct run *run, struct text *out)
{
    void (*answer)(const struct run *, struct text *) = run->lab->answer;
    for (size_t i = 0; !answer && i < LAB_INSTRUMENTS_MAX && run->lab->instruments[i]; i++)
        answer = run->lab->instruments[i]->answer;
    (answer ? answer : caption_explain)(run, out);
}

/* Far enough on to have rows; NULL if the lab needs a shipped file that cannot be read. */
static struct run *open_specimen(const struct lab *lab, const char *table)
{
    struct settings settings = {0};
    settings_set(&settings, "table", table);
    struct run *run = run_open(lab, &settings, &(struct fault){0});
    settings_free(&settings);
    if (run)
        report_run(run, SPECIMEN_STEPS, NULL);
    return run;
}

json_t *report_describe_results(const struct lab *lab)
{
    struct run *run = open_specimen(lab, lab->tables[0].name);
    if (!run)
        return json_object();
    struct fields results = {.record = json_object(), .meanings = json_object()};
    report_results(run, &results);
    json_decref(results.record);
    run_close(run);
    return results.meanings;
}

json_t *report_describe_columns(const struct lab *lab, const struct lab_table *table)
{
    struct run *run = open_specimen(lab, table->name);
    if (!run)
        return json_object();
    struct rows rows = {.list = json_array(), .last.meanings = json_object()};
    if (table->rows)
        table->rows(run, &rows);
    else
        table->row(run, rows_add(&rows));
    json_decref(rows.list);
    run_close(run);
    return rows.last.meanings;
}

json_t *report_summary(const struct run *run)
{
    json_t *report = json_object();
    record_text(report, "lab", run->lab->name);
    json_object_set_new(report, "params", report_params(run));
    report_results(run, &(struct fields){.record = report});
    json_object_set_new(report, "notes", new_notes(run));
    return report;
}

/* Keeps one row more than a report holds, to learn whether there were more. */
static bool keep_row(json_t *row, void *rows)
{
    json_array_append(rows, row);
    return json_array_size(rows) <= REPORT_ROWS_MAX;
}

json_t *report_build(struct run *run, uint64_t target, const struct report_watcher *watcher)
{
    json_t *rows = json_array();
    if (!report_rows(run, target, keep_row, rows, watcher) || !report_run(run, target, watcher)) {
        json_decref(rows);
        return NULL;
    }
    bool truncated = json_array_remove(rows, REPORT_ROWS_MAX) == 0;
    json_t *report = report_summary(run);
    json_object_set_new(report, "rows", rows);
    record_bool(report, "rows_truncated", truncated);
    return report;
}

/* An integer of hundreds of digits means more as 2¹⁹⁹³⁷ − 1. */
static void show_string(struct text *out, const char *string)
{
    mpz_t value;
    mpz_init(value);
    bool huge = strspn(string, "0123456789") > 100 && mpz_set_str(value, string, 10) == 0;
    text_add(out, "%s", huge ? show_compact(value).s : string);
    mpz_clear(value);
}

/* Its first two fields, which name it and give its chief figure. */
static void show_record(struct text *out, const json_t *record, int digits)
{
    json_t *fields = (json_t *)record; /* Jansson's iterators take no const */
    void *at = json_object_iter(fields);
    for (int i = 0; at && i < 2; i++, at = json_object_iter_next(fields, at)) {
        text_add(out, "%s", i > 0 ? " " : "");
        report_show(out, json_object_iter_value(at), digits);
    }
}

static void show_members(struct text *out, const json_t *object, int digits)
{
    const char *name, *separator = "";
    json_t *member;
    json_object_foreach ((json_t *)object, name, member) {
        text_add(out, "%s%s=", separator, name);
        report_show(out, member, digits);
        separator = " ";
    }
}

void report_show(struct text *out, const json_t *value, int digits)
{
    if (json_object_size(value) > 0)
        show_members(out, value, digits);
    else if (json_is_string(value))
        show_string(out, json_string_value(value));
    else if (json_is_integer(value))
        text_add(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_real(value))
        text_add(out, "%.*g", digits, json_real_value(value));
    else if (json_is_boolean(value))
        text_add(out, json_is_true(value) ? "yes" : "no");
    else if (json_is_object(value))
        show_record(out, value, digits);
    else if (json_array_size(value) == 0)
        text_add(out, json_is_array(value) ? "none" : "-");
    for (size_t i = 0; i < json_array_size(value); i++) {
        const json_t *item = json_array_get(value, i);
        text_add(out, "%s", i == 0 ? "" : json_is_array(item) ? "; " : ", ");
        report_show(out, item, digits);
    }
}
