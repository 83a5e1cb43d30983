/* The system at one instant: the line, the servers and the event calendar. While a step is
 * animated, the clock runs from the arrival before to the last. */
#include "labs/processes/queue/queue_lab.h"

#include <stdlib.h>

enum { CALENDAR_COLUMNS = 28, ROOM_ROWS_MIN = 4, PLOT_ROWS_MIN = 8, METER_COLUMNS = 8 };

struct event {
    double time;
    uint64_t customer;
    bool is_arrival;
};

struct instant {
    double now;
    uint64_t arrived;
    uint64_t serving[QUEUE_SERVERS_MAX]; /* a customer; 0 if none, or none that the log holds */
    uint64_t line[LOG_RECENT];           /* those waiting whom the log holds, the first in front */
    size_t in_line;
    double unlisted; /* others who are present; NAN if too many to count */
};

static struct instant instant_at(const struct run *run, double phase)
{
    const struct customer *last = customer_at(run, run->step);
    bool is_between = phase < 1 && run->step > 0;
    struct instant instant = {.now = last->arrival - (1 - phase) * last->gap,
                              .arrived = run->step - is_between};
    const struct visit *visit = log_at(run, instant.arrived);
    instant.unlisted = visit->present;
    for (uint64_t i = run_first_recent(run, LOG_RECENT); i <= instant.arrived; i++) {
        const struct customer *each = customer_at(run, i);
        instant.unlisted -= queue_is_ahead(each->finish, visit->customer.arrival);
        if (queue_is_ahead(each->start, instant.now))
            instant.line[instant.in_line++] = i;
        else if (queue_is_ahead(each->finish, instant.now))
            instant.serving[each->server] = i;
    }
    return instant;
}

/* The next customer's gap comes from a copy of the generator. */
static double next_arrival(const struct run *run, const struct instant *instant)
{
    if (instant->arrived < run->step)
        return customer_at(run, run->step)->arrival;
    struct rng *copy = rng_clone(run->rng[0]);
    double gap = queue_lab_duration(&run->plan->gaps, run->step + 1, copy);
    free(copy);
    return instant->now + gap;
}

static int by_time(const void *left, const void *right)
{
    const struct event *a = left, *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return a->customer < b->customer ? -1 : 1;
}

static size_t list_events(const struct run *run, const struct instant *instant,
                          struct event out[static QUEUE_SERVERS_MAX + 1])
{
    size_t count = 0;
    for (size_t k = 0; k < run->plan->rules.servers; k++) {
        uint64_t i = instant->serving[k];
        if (i > 0)
            out[count++] = (struct event){customer_at(run, i)->finish, i, false};
    }
    if (instant->arrived < run->steps)
        out[count++] = (struct event){next_arrival(run, instant), instant->arrived + 1, true};
    qsort(out, count, sizeof *out, by_time);
    return count;
}

void queue_lab_calendar_rows(const struct run *run, struct rows *out)
{
    struct instant instant = instant_at(run, 1);
    struct event events[QUEUE_SERVERS_MAX + 1];
    size_t count = list_events(run, &instant, events);
    for (size_t i = 0; i < count; i++) {
        struct fields *row = rows_add(out);
        field_real(row, "time", events[i].time, "when it will happen");
        field_text(row, "event", events[i].is_arrival ? "arrival" : "departure", "what it is");
        field_count(row, "customer", events[i].customer, "whose it is, among the last 64");
    }
}

static void draw_calendar(const struct run *run, struct scene *scene, struct rect area,
                          const struct instant *instant)
{
    struct event events[QUEUE_SERVERS_MAX + 1];
    size_t count = list_events(run, instant, events);
    struct table table = {.name = "calendar", .from_top = true, .left_aligned = 2};
    table_row(&table, "time\tevent");
    for (size_t i = 0; i < count; i++)
        table_row(&table, "%s\t%s %s", isfinite(events[i].time) ? show_time(events[i].time).s : "–",
                  show_count(events[i].customer).s, events[i].is_arrival ? "arrives" : "departs");
    panel_table(scene, &area, "Event calendar", instant->unlisted == 0 ? NULL : "in part", &table);
}

/* A customer is known by the last two digits of the number. */
static void draw_badge(const struct run *run, struct scene *scene, struct rect place, uint64_t i,
                       enum ink ink)
{
    scene_text(scene, place, ALIGN_LEFT, i == run->step ? INK_NOW : ink, i < 100 ? "●%d" : "●%02d",
               (int)(i % 100));
}

static void draw_server(const struct run *run, struct scene *scene, struct rect row,
                        const struct instant *instant, size_t server)
{
    uint64_t i = instant->serving[server];
    scene_text(scene, rect_take_left(&row, 2), ALIGN_LEFT, INK_RULE, "│");
    if (i == 0) {
        bool is_surely_idle = instant->unlisted == 0;
        const char *unknown = instant->in_line > 0 ? "busy" : "…";
        scene_text(scene, row, ALIGN_LEFT, INK_DIM, "%s", is_surely_idle ? "idle" : unknown);
        return;
    }
    const struct customer *served = customer_at(run, i);
    draw_badge(run, scene, rect_take_left(&row, 4), i, INK_DATA);
    scene_meter(scene, row, fmax(0, (instant->now - served->start) / served->service), INK_DATA);
}

/* The head of the line stands at the right, and one who is still on the way walks up to its end. */
static void draw_line(const struct run *run, struct scene *scene, struct rect row,
                      const struct instant *instant)
{
    enum { BADGE = 4 };
    scene_text(scene, rect_take_right(&row, 2), ALIGN_LEFT, INK_DIM, "▸");
    if (instant->in_line > 0 && instant->line[0] + LOG_RECENT == run->step + 1) {
        while (row.w >= 2) /* the log does not reach the head of the line */
            scene_text(scene, rect_take_right(&row, 2), ALIGN_LEFT, INK_SECOND, "●");
        return;
    }
    size_t shown = 0;
    for (; shown < instant->in_line && row.w >= 2 * BADGE; shown++)
        draw_badge(run, scene, rect_take_right(&row, BADGE), instant->line[shown], INK_SECOND);
    if (shown < instant->in_line) {
        scene_text(scene, rect_take_right(&row, BADGE), ALIGN_LEFT, INK_SECOND, "…");
    } else if (instant->arrived < run->step) {
        rect_take_left(&row, (int)(scene->phase * (row.w - BADGE)));
        draw_badge(run, scene, row, run->step, INK_NOW);
    } else if (customer_at(run, run->step)->lost) {
        scene_text(scene, rect_take_left(&row, BADGE), ALIGN_LEFT, INK_BAD, "✗%d",
                   (int)(run->step % 100));
    }
}

static struct shown line_label(const struct run *run, const struct instant *instant)
{
    const struct visit *visit = log_at(run, instant->arrived);
    if (isnan(visit->present))
        return show("over 1000 wait");
    if (instant->unlisted > 0)
        return show("%.0f waiting", fmax(0, visit->present - (double)run->plan->rules.servers));
    return instant->in_line > 0 ? show("%zu waiting", instant->in_line) : show("nobody waiting");
}

static void draw_room(const struct run *run, struct scene *scene, struct rect area,
                      const struct instant *instant)
{
    int servers = (int)run->plan->rules.servers;
    area = scene_panel(scene, area, show("Time %s", show_time(instant->now).s).s,
                       show_plural((uint64_t)servers, "server").s);
    struct rect desks = rect_take_right(&area, 6 + METER_COLUMNS);
    int shown = servers > desks.h ? desks.h - 1 : servers, spare = (desks.h - shown) / 2;
    rect_take_top(&desks, spare);
    for (int k = 0; k < shown; k++)
        draw_server(run, scene, rect_take_top(&desks, 1), instant, (size_t)k);
    if (shown < servers)
        scene_text(scene, desks, ALIGN_LEFT, INK_DIM, "and %d more", servers - shown);
    rect_take_top(&area, spare + (shown - 1) / 2);
    draw_line(run, scene, rect_take_top(&area, 1), instant);
    rect_take_right(&area, 3);
    scene_text(scene, area, ALIGN_RIGHT, INK_DIM, "%s", line_label(run, instant).s);
}

void queue_lab_view_room(const struct run *run, struct scene *scene, struct rect area)
{
    struct instant instant = instant_at(run, scene->phase);
    int rows = int_max(ROOM_ROWS_MIN, int_min((int)run->plan->rules.servers + 4,
                                              int_min(area.h - PLOT_ROWS_MIN, area.h / 2)));
    struct rect top = rect_take_top(&area, rows);
    if (top.w >= LAB_COLUMNS_WIDE)
        draw_calendar(run, scene, panel_take_side(&top, CALENDAR_COLUMNS), &instant);
    draw_room(run, scene, top, &instant);
    queue_lab_draw_present(run, scene, area, instant.now);
}
