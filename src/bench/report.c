#include "bench/report.h"

#include "bench/history.h"

#include <math.h>
#include <string.h>

static const double WATCH_SECONDS = 0.04;
enum { WATCH_ROWS = 4096 };

static bool carry_on(const struct run *run, uint64_t target, const struct report_watcher *watcher)
{
    return !watcher ||
           watcher->watch(run, target < run->steps ? target : run->steps, watcher->context);
}

bool report_run(struct run *run, uint64_t target, const struct report_watcher *watcher)
{
    history_forgo(run->history);
    while (!history_seek_for(run, target, WATCH_SECONDS))
        if (!carry_on(run, target, watcher))
            return false;
    return true;
}

static bool rows_at_end(struct run *run, uint64_t target, report_row_sink *sink, void *context,
                        const struct report_watcher *watcher)
{
    if (!report_run(run, target, watcher))
        return false;
    json_t *rows = json_array();
    run->lab->table(run, rows);
    for (size_t i = 0; i < json_array_size(rows) && sink(json_array_get(rows, i), context);)
        i++;
    json_decref(rows);
    return true;
}

bool report_rows(struct run *run, uint64_t target, report_row_sink *sink, void *context,
                 const struct report_watcher *watcher)
{
    if (run->lab->table)
        return rows_at_end(run, target, sink, context, watcher);
    history_seek(run, 0);
    history_forgo(run->history);
    for (bool wanted = true; wanted && run->step < target && run->step < run->steps;) {
        history_seek(run, run->step + 1);
        json_t *row = json_object();
        run->lab->row(run, row);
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

static json_t *new_param(const struct param *param, const struct param_value *value)
{
    if (!value->known)
        return json_null();
    if (param->kind == PARAM_COUNT)
        return json_integer((json_int_t)value->count);
    if (param->kind == PARAM_REAL)
        return new_real_param(value->real);
    if (param->kind == PARAM_CHOICE || param->kind == PARAM_TEXT)
        return record_new_text(value->text);
    if (value->integers.count == 1)
        return record_new_integer(value->integers.item[0]);
    json_t *list = json_array();
    for (size_t i = 0; i < value->integers.count; i++)
        json_array_append_new(list, record_new_integer(value->integers.item[i]));
    for (size_t i = 0; i < value->real_count; i++)
        json_array_append_new(list, new_real_param(value->reals[i]));
    return list;
}

static json_t *new_params(const struct run *run)
{
    json_t *record = json_object();
    struct run_param params[SETTINGS_MAX];
    for (size_t i = 0, count = run_params(run, params); i < count; i++)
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

json_t *report_summary(const struct run *run)
{
    json_t *report = json_object();
    record_text(report, "lab", run->lab->name);
    json_object_set_new(report, "params", new_params(run));
    run->lab->results(run, report);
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

void report_show(struct text *out, const json_t *value, int digits)
{
    if (json_is_string(value))
        show_string(out, json_string_value(value));
    else if (json_is_integer(value))
        text_add(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_real(value))
        text_add(out, "%.*g", digits, json_real_value(value));
    else if (json_is_boolean(value))
        text_add(out, json_is_true(value) ? "yes" : "no");
    else if (json_array_size(value) == 0)
        text_add(out, json_is_array(value) ? "none" : "-");
    for (size_t i = 0; i < json_array_size(value); i++) {
        const json_t *item = json_array_get(value, i);
        text_add(out, "%s", i == 0 ? "" : json_is_array(item) ? "; " : ", ");
        report_show(out, item, digits);
    }
}
