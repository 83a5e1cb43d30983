#include "input/data/lists.h"

#include "input/data/brackets.h"
#include "input/data/choice.h"

#include <stdlib.h>
#include <string.h>

struct lists {
    struct dataset *dataset;
    struct data_lines *lines;
    struct asides outside;
    struct column_choice keys, places;
    size_t key; /* that of the last item */

    /* Of the innermost lists under the chosen key: */
    size_t rows, width, length; /* `length` is that of the latest */
    size_t ragged_on;           /* a line on which one differs in length, or 0 */
    size_t first_list, last_list, last_line;
    bool by_places;
};

/* Sets `key`, which is the count of keys if the item's is new. */
static void find_key(struct lists *lists, const char *name)
{
    const struct column_choice *keys = &lists->keys;
    if (lists->key < keys->count && strcmp(keys->column[lists->key].name.s, name) == 0)
        return;
    lists->key = 0;
    while (lists->key < keys->count && strcmp(keys->column[lists->key].name.s, name) != 0)
        lists->key++;
}

static void end_row(struct lists *lists)
{
    if (lists->rows == 1)
        lists->width = lists->length;
    if (lists->length != lists->width && lists->ragged_on == 0)
        lists->ragged_on = lists->last_line;
}

static void observe_place(struct lists *lists, const struct list_item *item)
{
    if (item->place == 0) {
        end_row(lists);
        if (lists->rows++ == 0)
            lists->first_list = item->list;
    }
    lists->length = item->place + 1;
    lists->last_list = item->list;
    lists->last_line = item->line;
    if (item->place < COLUMNS_MAX)
        column_observe(&lists->places.column[item->place], item->cell, lists->dataset->whole);
}

/* The places are observed too, in the hope that there is only one key. */
static bool observe_key(const struct list_item *item, void *context, struct fault *fault)
{
    struct lists *lists = context;
    struct column_choice *keys = &lists->keys;
    find_key(lists, item->key);
    if (lists->key == COLUMNS_MAX)
        return refuse(fault, "line %zu: there are more than %d names; save the numbers as one list",
                      item->line, COLUMNS_MAX);
    if (keys->count == 0)
        keys->line = lists->places.line = item->line;
    if (lists->key == keys->count)
        keys->column[keys->count++].name = show("%s", item->key);
    column_observe(&keys->column[lists->key], item->cell, lists->dataset->whole);
    observe_place(lists, item);
    return true;
}

static bool is_taken(struct lists *lists, const struct list_item *item)
{
    find_key(lists, item->key);
    return lists->key < lists->keys.count && lists->keys.column[lists->key].taken;
}

static bool observe_taken(const struct list_item *item, void *context, struct fault *fault)
{
    (void)fault;
    if (is_taken(context, item))
        observe_place(context, item);
    return true;
}

static bool take_item(const struct list_item *item, void *context, struct fault *fault)
{
    struct lists *lists = context;
    if (!is_taken(lists, item))
        return true;
    if (lists->by_places && item->place < COLUMNS_MAX && !lists->places.column[item->place].taken)
        return true;
    return dataset_add(lists->dataset, item->cell, item->line, fault);
}

static bool walk(struct lists *lists, item_visitor *visit, struct fault *fault)
{
    return brackets_walk(lists->lines, visit, lists, &lists->outside, fault);
}

/* Beside a list, a key with a single value is a setting, such as "seed". */
static void forget_settings(struct column_choice *keys)
{
    size_t most = 0;
    for (size_t i = 0; i < keys->count; i++)
        most = keys->column[i].values > most ? keys->column[i].values : most;
    for (size_t i = 0; most > 1 && i < keys->count; i++)
        if (keys->column[i].values == 1)
            keys->column[i].values = 0;
}

/* Reads each key that was taken in turn, and sets its numbers beside those of the others. */
static bool read_side_by_side(struct lists *lists, struct fault *fault)
{
    struct column_choice *keys = &lists->keys;
    struct dataset *dataset = lists->dataset;
    size_t taken[COLUMNS_MAX] = {0}, count = 0;
    choice_record(keys, dataset, "");
    for (size_t i = 0; i < keys->count; i++) {
        if (keys->column[i].taken)
            taken[count++] = i;
        if (keys->column[i].taken && keys->column[i].cells != keys->column[taken[0]].cells)
            return choice_refuse(keys, dataset, "the lists differ in length", fault);
    }
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < keys->count; i++)
            keys->column[i].taken = i == taken[k];
        if (!walk(lists, take_item, fault))
            return false;
    }
    dataset_interleave(dataset);
    return true;
}

static bool choose_places(struct lists *lists, const char *column, struct fault *fault)
{
    struct dataset *dataset = lists->dataset;
    struct data_wording wording = dataset_wording(dataset);
    end_row(lists);
    if (lists->ragged_on > 0 && lists->first_list != lists->last_list)
        return refuse(fault,
                      "line %zu: this list is not as long as the first; give one list, or read "
                      "them all with %s",
                      lists->ragged_on, wording.every_cell);
    bool is_table = lists->ragged_on == 0 && lists->width > 1 && lists->width <= COLUMNS_MAX;
    lists->by_places =
        is_table && (lists->rows > 2 || (lists->rows > 1 && (column || dataset->by_columns)));
    if (column && !lists->by_places)
        return refuse(fault, "line %zu: the list has no column called \"%s\"; leave out %s",
                      lists->keys.line, show_safe(column).s,
                      dataset->is_list ? "the column" : wording.column);
    if (lists->by_places) {
        lists->places.count = lists->width;
        if (!choice_make(&lists->places, column, dataset, fault))
            return false;
        if (lists->places.taken < lists->width || dataset->by_columns)
            choice_record(&lists->places, dataset, " in the inner lists");
    }
    bool is_flattened = lists->by_places ? lists->places.taken > 1 && !dataset->by_columns
                                         : lists->rows > 1 && lists->width > 1;
    if (is_flattened)
        text_add(&dataset->notes, "The nested list is read row by row%s.\n",
                 is_table ? show("; %s takes one place of each row", wording.column).s : "");
    return true;
}

static bool read_key(struct lists *lists, const char *column, struct fault *fault)
{
    if (lists->keys.count > 1) {
        memset(lists->places.column, 0, sizeof lists->places.column);
        lists->rows = lists->width = lists->length = lists->ragged_on = 0;
        if (!walk(lists, observe_taken, fault))
            return false;
    }
    if (!choose_places(lists, column, fault))
        return false;
    if (lists->dataset->column_count == 0)
        choice_record(&lists->keys, lists->dataset, "");
    return walk(lists, take_item, fault);
}

static bool choose_and_read(struct lists *lists, const char *column, struct fault *fault)
{
    struct column_choice *keys = &lists->keys;
    if (keys->count == 0)
        return true;
    forget_settings(keys);
    if (wants_every_cell(column)) {
        choice_take_numeric(keys);
        choice_record(keys, lists->dataset, "");
        return walk(lists, take_item, fault);
    }
    bool names_key = keys->count > 1 || (column && !is_digit(*column) && *keys->column[0].name.s);
    if (!choice_make(keys, names_key ? column : NULL, lists->dataset, fault))
        return false;
    if (keys->taken == 1)
        return read_key(lists, names_key ? NULL : column, fault);
    if (lists->dataset->by_columns)
        return read_side_by_side(lists, fault);
    return choice_refuse(keys, lists->dataset, "more than one name has numbers", fault);
}

bool lists_read(struct dataset *dataset, struct data_lines *lines, const char *column,
                struct fault *fault)
{
    struct lists *lists = memory_zeroed(1, sizeof *lists);
    lists->dataset = dataset;
    lists->lines = lines;
    bool ok = walk(lists, observe_key, fault) && choose_and_read(lists, column, fault);
    asides_note(&lists->outside, "outside the list", dataset);
    free(lists);
    return ok;
}
