#include "bench/tables.h"

#include "plot/comparison.h"

#include <stdlib.h>
#include <string.h>

enum { DIGITS_MAX = 12 };

static struct shown show_text(const char *text)
{
    mpz_t whole;
    mpz_init(whole);
    bool long_number = strspn(text, "0123456789") > DIGITS_MAX && mpz_set_str(whole, text, 10) == 0;
    struct shown shown = long_number ? show_fitting(whole, DIGITS_MAX) : show_safe(text);
    mpz_clear(whole);
    return shown;
}

/* With `decimals` below 0, a real has as many as suit its size. */
static struct shown show_cell(const json_t *value, int decimals)
{
    if (json_is_string(value))
        return show_text(json_string_value(value));
    if (json_is_integer(value) && json_integer_value(value) >= 0)
        return show_count((uint64_t)json_integer_value(value));
    if (json_is_boolean(value))
        return show(json_is_true(value) ? GOOD("yes") : BAD("no"));
    if (!json_is_number(value))
        return show("–");
    return decimals >= 0 ? show_fixed(json_number_value(value), decimals)
                         : comparison_figure(json_number_value(value));
}

static bool holds_whole_numbers(const json_t *rows, const char *column)
{
    for (size_t i = 0; i < json_array_size(rows); i++) {
        double value = json_number_value(json_object_get(json_array_get(rows, i), column));
        if (value != floor(value) || fabs(value) > 1e9)
            return false;
    }
    return true;
}

static void choose_columns(struct lines *names, json_t *first, const char *columns)
{
    const char *name;
    json_t *value;
    for (; columns && *columns; columns += strspn(columns, " ")) {
        lines_add(names, "%.*s", (int)strcspn(columns, " "), columns);
        columns += strcspn(columns, " ");
    }
    json_object_foreach (columns ? NULL : first, name, value)
        if (!json_is_array(value) && json_string_length(value) <= 40)
            lines_add(names, "%s", name);
}

struct table tables_from_rows(json_t *rows, const char *name, const char *columns)
{
    struct lines names = {0};
    choose_columns(&names, json_array_get(rows, 0), columns);
    struct text *line = memory_zeroed(json_array_size(rows) + 1, sizeof *line);
    struct table table = {.name = name};
    for (size_t k = 0; k < names.count; k++) {
        char *colon = strchr(names.line[k], ':');
        if (colon)
            *colon = '\0';
        const char *column = names.line[k], *tab = k > 0 ? "\t" : "";
        const char *words = json_string_value(json_object_get(json_array_get(rows, 0), column));
        int decimals = holds_whole_numbers(rows, column) ? 0 : -1;
        if (colon)
            decimals = colon[1] - '0';
        if (words && k < TABLE_ALIGNED_MAX && words[strspn(words, "-0123456789")] != '\0')
            table.left_aligned |= 1U << k;
        text_add(&line[0], "%s", tab);
        for (const char *at = column; *at; at++)
            text_add(&line[0], "%c", *at == '_' ? ' ' : *at);
        for (size_t i = 0; i < json_array_size(rows); i++)
            text_add(&line[i + 1], "%s%s", tab,
                     show_cell(json_object_get(json_array_get(rows, i), column), decimals).s);
    }
    for (size_t i = 0; i <= json_array_size(rows); i++) {
        table_row(&table, "%s", text_string(&line[i]));
        text_free(&line[i]);
    }
    free(line);
    lines_free(&names);
    return table;
}

struct table tables_named(const struct run *run, const char *name, const char *columns)
{
    struct rows rows = {.list = json_array()};
    lab_table(run->lab, name)->rows(run, &rows);
    struct table table = tables_from_rows(rows.list, name, columns);
    json_decref(rows.list);
    return table;
}

void tables_draw(const struct run *run, struct scene *scene, struct rect *area, const char *title,
                 const char *name, const char *columns)
{
    struct table table = tables_named(run, name, columns);
    panel_table(scene, area, title, NULL, &table);
}
