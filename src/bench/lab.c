#include "bench/lab.h"

#include <string.h>
#include <strings.h>

/* Every lab takes these. */
static const struct param common_params[] = {
    {"table", PARAM_TEXT, NULL, "the table that --print, --csv and --json write",
     .flags = PARAM_HIDDEN | PARAM_SHARED},
    {"sweep", PARAM_TEXT, NULL,
     "runs the lab for each value of a parameter: sweep=seed=1..5, sweep=n=100,1000",
     .flags = PARAM_HIDDEN | PARAM_SHARED},
    {"result", PARAM_TEXT, NULL, "the result that a sweep plots",
     .flags = PARAM_HIDDEN | PARAM_SHARED | PARAM_DISPLAY},
    {0},
};

/* A growing list of parameters, views or tables: items that begin with a name, the last with none.
 */
struct named_list {
    char *items;
    size_t size, count, capacity;
};

static const char *name_at(const void *items, size_t size, size_t index)
{
    const char *name;
    memcpy(&name, (const char *)items + index * size, sizeof name);
    return name;
}

static void add_missing(struct named_list *list, const void *more)
{
    for (size_t i = 0; more && name_at(more, list->size, i); i++) {
        size_t same = 0;
        while (same < list->count &&
               strcmp(name_at(list->items, list->size, same), name_at(more, list->size, i)) != 0)
            same++;
        if (same < list->count)
            continue;
        list->items = memory_reserve(list->items, &list->capacity, list->count + 2, list->size);
        memcpy(list->items + list->count++ * list->size, (const char *)more + i * list->size,
               list->size);
    }
}

struct lab lab_assemble(const struct lab *lab)
{
    struct named_list params = {.size = sizeof *lab->params}, views = {.size = sizeof *lab->views},
                      tables = {.size = sizeof *lab->tables};
    add_missing(&params, lab->params);
    add_missing(&views, lab->views);
    add_missing(&tables, lab->tables);
    for (size_t i = 0; i < LAB_INSTRUMENTS_MAX && lab->instruments[i]; i++) {
        add_missing(&params, lab->instruments[i]->params);
        add_missing(&views, lab->instruments[i]->views);
        add_missing(&tables, lab->instruments[i]->tables);
    }
    add_missing(&params, common_params);
    struct lab whole = *lab;
    whole.params = (const struct param *)params.items;
    whole.views = (const struct lab_view *)views.items;
    whole.tables = (const struct lab_table *)tables.items;
    return whole;
}

const struct lab_table *lab_table(const struct lab *lab, const char *name)
{
    for (const struct lab_table *table = lab->tables; table->name; table++)
        if (strcasecmp(table->name, name) == 0)
            return table;
    return NULL;
}
