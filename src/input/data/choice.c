#include "input/data/choice.h"

#include "input/data/numeral.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

enum { LISTED_MAX = 5 };

static double rough_value(struct data_cell cell, bool whole)
{
    double value;
    if (numeral_quick_real(&value, cell.start, cell.length))
        return value;
    bool grouped = cell_has_thousands(cell, whole);
    return strtod(numeral_respell(cell.start, cell.length, grouped).s, NULL);
}

void column_observe(struct data_column *column, struct data_cell cell, bool whole)
{
    bool is_first = column->cells++ == 0;
    column->values += cell_is_value(cell);
    column->has_number |= cell.kind == CELL_NUMBER;
    if (column->has_fraction || cell.kind == CELL_ELISION)
        return;
    if (cell.kind != CELL_NUMBER) {
        column->miscounts = true;
        return;
    }
    double value = rough_value(cell, whole);
    bool counts = is_first ? value == 0 || value == 1 : value == column->last + 1;
    column->miscounts = column->miscounts || !counts;
    column->has_fraction = value != floor(value);
    column->last = value;
}

bool column_is_numeric(const struct data_column *column)
{
    return column->has_number && 2 * column->values >= column->cells;
}

bool column_is_index(const struct data_column *column)
{
    return column->values > 0 && !column->miscounts;
}

bool wants_every_cell(const char *wanted)
{
    return wanted && strcasecmp(wanted, "all") == 0;
}

static struct shown column_show(const struct column_choice *choice, size_t i)
{
    const char *name = choice->column[i].name.s;
    return *name ? show("%zu (\"%s\")", i + 1, show_safe(name).s) : show("%zu", i + 1);
}

static void list_columns(struct text *list, const struct column_choice *choice, bool only_taken)
{
    for (size_t i = 0, listed = 0; i < choice->count && listed <= LISTED_MAX; i++) {
        if (only_taken && !choice->column[i].taken)
            continue;
        text_separate(list, ", ");
        text_add(list, "%s", listed < LISTED_MAX ? column_show(choice, i).s : "…");
        listed++;
    }
}

bool choice_refuse(const struct column_choice *choice, const struct dataset *dataset,
                   const char *cause, struct fault *fault)
{
    struct data_wording wording = dataset_wording(dataset);
    struct text list = {0};
    list_columns(&list, choice, choice->taken > 1);
    fault_set(fault, FAULT_INPUT,
              "line %zu: %s; choose with %s among %s, or read row by row with %s", choice->line,
              cause, wording.column, text_string(&list), wording.every_cell);
    text_free(&list);
    return false;
}

static void take(struct column_choice *choice, size_t i)
{
    choice->column[i].taken = true;
    choice->taken++;
}

static bool take_named(struct column_choice *choice, const char *name,
                       const struct dataset *dataset, struct fault *fault)
{
    char *end;
    size_t place = strtoul(name, &end, 10);
    if (!*end && place >= 1 && place <= choice->count) {
        take(choice, place - 1);
        return true;
    }
    for (size_t i = 0; *name && i < choice->count; i++)
        if (strcasecmp(choice->column[i].name.s, name) == 0)
            take(choice, i);
    const char *trouble = choice->taken > 0 ? "more than one column is" : "no column is";
    return choice->taken == 1 ||
           choice_refuse(choice, dataset, show("%s called \"%s\"", trouble, show_safe(name).s).s,
                         fault);
}

void choice_take_numeric(struct column_choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        if (column_is_numeric(&choice->column[i]) || choice->count == 1)
            take(choice, i);
}

static bool has_fraction(const struct data_column *column)
{
    return column->has_fraction;
}

static bool has_no_fraction(const struct data_column *column)
{
    return !column->has_fraction;
}

static bool is_long_index(const struct data_column *column)
{
    return column->cells > 2 && column_is_index(column);
}

/* Gives up the columns that are unfit, unless none would be left. */
static void narrow(struct column_choice *choice, bool (*is_unfit)(const struct data_column *))
{
    size_t unfit = 0;
    for (size_t i = 0; i < choice->count; i++)
        unfit += choice->column[i].taken && is_unfit(&choice->column[i]);
    if (unfit == choice->taken)
        return;
    for (size_t i = 0; i < choice->count; i++)
        choice->column[i].taken = choice->column[i].taken && !is_unfit(&choice->column[i]);
    choice->taken -= unfit;
}

static void give_up_leading_index(struct column_choice *choice)
{
    struct data_column *first = choice->column;
    while (!first->taken)
        first++;
    if (column_is_index(first)) {
        first->taken = false;
        choice->taken--;
    }
}

bool choice_make(struct column_choice *choice, const char *wanted, const struct dataset *dataset,
                 struct fault *fault)
{
    if (wanted)
        return take_named(choice, wanted, dataset, fault);
    choice_take_numeric(choice);
    if (choice->taken == 0)
        return choice_refuse(choice, dataset, "no column is filled with numbers", fault);
    if (choice->count > 1)
        give_up_leading_index(choice);
    if (choice->taken == 0)
        return choice_refuse(choice, dataset, "only an index has numbers", fault);
    narrow(choice, is_long_index);
    if (!dataset->any_real)
        narrow(choice, dataset->whole ? has_fraction : has_no_fraction);
    return true;
}

void choice_record(const struct column_choice *choice, struct dataset *dataset, const char *remark)
{
    struct text list = {0};
    list_columns(&list, choice, true);
    for (size_t i = 0; i < choice->count; i++)
        dataset->has_other_columns |=
            !choice->column[i].taken && column_is_numeric(&choice->column[i]);
    if (choice->count > 1 || *remark)
        text_add(&dataset->notes, "Took column%s %s of %zu%s.\n", choice->taken > 1 ? "s" : "",
                 text_string(&list), choice->count, remark);
    text_free(&list);
    for (size_t i = 0; dataset->by_columns && i < choice->count; i++) {
        const struct data_column *column = &choice->column[i];
        if (column->taken)
            dataset_name_column(dataset, *column->name.s ? show_safe(column->name.s).s
                                                         : show("column %zu", i + 1).s);
    }
}
