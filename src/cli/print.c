#include "cli/print.h"

#include "cli/output.h"
#include "input/values.h"
#include "plot/hints.h"

#include <limits.h>
#include <string.h>

enum { WHOLE_TABLE_ROWS = 1000, FIRST_ROWS = 20, DIGITS = 8 };

static void add_settings(struct lines *lines, const struct run *run, enum glyphs glyphs)
{
    struct run_param params[SETTINGS_MAX];
    struct text text = {0};
    for (size_t i = 0, count = run_params(run, params); i < count; i++) {
        const struct param *param = params[i].param;
        if (!params[i].value->known ||
            (!params[i].value->given && (param->flags & (PARAM_HIDDEN | PARAM_DISPLAY))))
            continue;
        text_separate(&text, "  ");
        text_add(&text, "%s=%s", param->name, show_joined(params[i].value->text).s);
    }
    wrap_text(lines, text_string(&text), OUTPUT_COLUMNS, glyphs);
    text_free(&text);
}

static void add_row(struct table *table, json_t *row, bool names)
{
    struct text text = {0};
    unsigned column = 0;
    for (void *member = json_object_iter(row); member;
         member = json_object_iter_next(row, member), column++) {
        const char *words = json_string_value(json_object_iter_value(member));
        bool is_number = words ? words[strspn(words, "-0123456789")] == '\0'
                               : !json_is_array(json_object_iter_value(member));
        if (!is_number && column < TABLE_ALIGNED_MAX)
            table->left_aligned |= 1U << column;
        text_add(&text, "%s%s", column > 0 ? "\t" : "", names ? json_object_iter_key(member) : "");
        if (!names)
            report_show(&text, json_object_iter_value(member), DIGITS);
    }
    table_row(table, "%s", text_string(&text));
    text_free(&text);
}

/* A column with no value in any row is left out. */
static void drop_empty_columns(json_t *rows)
{
    const char *name;
    json_t *value, *first = json_copy(json_array_get(rows, 0));
    json_object_foreach (first, name, value) {
        size_t filled = 0;
        while (filled < json_array_size(rows) &&
               json_is_null(json_object_get(json_array_get(rows, filled), name)))
            filled++;
        for (size_t i = 0; filled == json_array_size(rows) && i < filled; i++)
            json_object_del(json_array_get(rows, i), name);
    }
    json_decref(first);
}

static void add_rows(struct lines *lines, json_t *rows, size_t count, enum glyphs glyphs)
{
    struct table table = {0};
    if (count > 0)
        add_row(&table, json_array_get(rows, 0), true);
    for (size_t i = 0; i < count; i++)
        add_row(&table, json_array_get(rows, i), false);
    table_lines(lines, &table, INT_MAX, glyphs);
    table_free(&table);
}

void print_rows(json_t *rows, enum glyphs glyphs)
{
    struct lines lines = {0};
    add_rows(&lines, rows, json_array_size(rows), glyphs);
    output_lines(&lines, glyphs);
}

/* Lists would make a table of many columns far too wide. Returns whether there were any. */
static bool drop_list_columns(json_t *rows)
{
    enum { COLUMNS_FEW = 8 };
    const char *name;
    json_t *value, *first = json_copy(json_array_get(rows, 0));
    bool dropped = false;
    json_object_foreach (first, name, value) {
        if (json_object_size(first) <= COLUMNS_FEW || !json_is_array(value))
            continue;
        for (size_t i = 0; i < json_array_size(rows); i++)
            json_object_del(json_array_get(rows, i), name);
        dropped = true;
    }
    json_decref(first);
    return dropped;
}

static void add_table(struct lines *lines, json_t *rows, enum glyphs glyphs)
{
    size_t count = json_array_size(rows), shown = count <= WHOLE_TABLE_ROWS ? count : FIRST_ROWS;
    drop_empty_columns(rows);
    bool had_lists = drop_list_columns(rows);
    if (count > 0)
        lines_add(lines, "%s", "");
    add_rows(lines, rows, shown, glyphs);
    if (shown < count)
        lines_add(lines, "… and more; --csv writes every row.");
    if (had_lists)
        lines_add(lines, "Results that are lists are left out; --csv and --json have them.");
}

static void add_result(struct lines *lines, const char *name, int widest, const char *label,
                       const json_t *value, enum glyphs glyphs)
{
    struct text text = {0};
    text_add(&text, "%s", label);
    report_show(&text, value, DIGITS);
    wrap_hanging(lines, show("%-*s  ", widest, name).s, show("%*s", widest + 2, "").s,
                 text_string(&text), OUTPUT_COLUMNS, glyphs);
    text_free(&text);
}

static struct shown label_of(const char *labels, size_t index)
{
    return strchr(labels, '|') ? params_choice(labels, (int)index)
                               : show("%s %zu", labels, index + 1);
}

/* Each item stands on a line of its own, after its label. */
static void add_list(struct lines *lines, const char *name, int widest, const char *labels,
                     const json_t *list, enum glyphs glyphs)
{
    int cells = 0;
    for (size_t i = 0; i < json_array_size(list); i++)
        cells = int_max(cells, glyphs_width(label_of(labels, i).s, glyphs));
    for (size_t i = 0; i < json_array_size(list); i++) {
        struct shown label = label_of(labels, i);
        add_result(lines, i == 0 ? name : "", widest,
                   show("%s:%*s ", label.s, cells - glyphs_width(label.s, glyphs), "").s,
                   json_array_get(list, i), glyphs);
    }
}

/* A lone record says no more than the results above it. */
static void add_records(struct lines *lines, const char *name, json_t *records, enum glyphs glyphs)
{
    if (json_array_size(records) < 2)
        return;
    drop_empty_columns(records);
    lines_add(lines, "%s", name);
    add_rows(lines, records, json_array_size(records), glyphs);
}

static void add_results(struct lines *lines, const struct run *run, enum glyphs glyphs)
{
    struct fields results = {.record = json_object(), .labels = json_object()};
    report_results(run, &results);
    const char *name;
    json_t *value;
    int widest = 0;
    json_object_foreach (results.record, name, value)
        widest = json_is_null(value) ? widest : int_max(widest, (int)strlen(name));
    if (widest > 0)
        lines_add(lines, "%s", "");
    json_object_foreach (results.record, name, value) {
        const char *labels = json_string_value(json_object_get(results.labels, name));
        if (json_is_object(json_array_get(value, 0)))
            add_records(lines, name, value, glyphs);
        else if (labels && json_array_size(value) > 1)
            add_list(lines, name, widest, labels, value, glyphs);
        else if (!json_is_null(value))
            add_result(lines, name, widest, "", value, glyphs);
    }
    json_decref(results.record);
    json_decref(results.labels);
}

static void add_answer(struct lines *lines, const struct run *run, enum glyphs glyphs)
{
    struct text answer = {0};
    report_answer(run, &answer);
    hints_remove(&answer);
    lines_add(lines, "%s", "");
    wrap_text(lines, text_string(&answer), OUTPUT_COLUMNS, glyphs);
    text_free(&answer);
}

void print_report(const struct run *run, json_t *report, enum glyphs glyphs)
{
    struct lines lines = {0};
    lines_add(&lines, "%s", run->lab->title);
    add_settings(&lines, run, glyphs);
    add_table(&lines, json_object_get(report, "rows"), glyphs);
    add_results(&lines, run, glyphs);
    json_t *notes = json_object_get(report, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++)
        wrap_hanging(&lines, "Note: ", "      ", json_string_value(json_array_get(notes, i)),
                     OUTPUT_COLUMNS, glyphs);
    add_answer(&lines, run, glyphs);
    output_lines(&lines, glyphs);
}
