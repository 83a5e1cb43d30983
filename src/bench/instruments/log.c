#include "bench/instruments/log.h"

#include "bench/tables.h"

#include <string.h>

struct log_plan {
    size_t size, kept;
};

void log_open(struct run *run, size_t size, size_t kept)
{
    struct log_plan *plan =
        run_add_part(run, &log_instrument, sizeof *plan, LOG_RECENT * size, kept * size)->plan;
    *plan = (struct log_plan){size, kept};
    if (run->recalled < LOG_RECENT)
        run->recalled = LOG_RECENT;
}

static char *place_of(const struct run_part *part, uint64_t step)
{
    const struct log_plan *plan = part->plan;
    if (step > 0 && step <= plan->kept)
        return (char *)part->trail + (step - 1) * plan->size;
    return (char *)part->state + step % LOG_RECENT * plan->size;
}

void log_add(struct run *run, const void *entry)
{
    const struct run_part *part = run_part(run, &log_instrument);
    const struct log_plan *plan = part->plan;
    memcpy(place_of(part, run->step), entry, plan->size);
}

const void *log_at(const struct run *run, uint64_t step)
{
    return place_of(run_part(run, &log_instrument), step);
}

const void *log_last(const struct run *run)
{
    return log_at(run, run->step);
}

uint64_t log_kept(const struct run *run, uint64_t room)
{
    const struct log_plan *plan = run_part(run, &log_instrument)->plan;
    uint64_t count = run->step < plan->kept ? run->step : plan->kept;
    return count < room ? count : room;
}

void log_draw(const struct run *run, struct scene *scene, struct rect area, const char *title,
              const char *columns)
{
    const struct lab_table *steps = &run->lab->tables[0];
    struct rows rows = {.list = json_array()};
    struct run earlier = *run;
    for (earlier.step = run_first_recent(run, LOG_RECENT - 1); earlier.step <= run->step;
         earlier.step++)
        steps->row(&earlier, rows_add(&rows));
    struct table table = tables_from_rows(rows.list, steps->name, columns);
    table.current = json_array_size(rows.list);
    if (title)
        area = scene_panel(scene, area, title, NULL);
    if (title || run->step > 0)
        panel_centre_table(scene, area, &table);
    table_free(&table);
    json_decref(rows.list);
}

/* The kept steps are made one at a time. */
static uint64_t attend(struct run *run)
{
    const struct log_plan *plan = run_part(run, &log_instrument)->plan;
    return run->step < plan->kept && !run->is_repeat ? run->step + 1 : RUN_NEVER;
}

const struct instrument log_instrument = {.attend = attend};
