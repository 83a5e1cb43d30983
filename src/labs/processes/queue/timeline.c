/* The latest customers along the time axis: how many are present, and what each of them did. */
#include "labs/processes/queue/queue_lab.h"

enum { ARRIVALS_SHOWN = 32, TABLE_COLUMNS = 38, CHART_MARGIN_ROWS = 3, FIGURE_CUSTOMERS = 20 };
enum {
    CHART_COLUMNS_MIN = 28,
    FULL_LEGEND_COLUMNS = 34,
    TABLE_REST_COLUMNS = 16
}; /* the rest: pointer, gaps and wait */

/* The first departure after `time` that the log knows of, and how many leave then. */
static double next_departure(const struct run *run, double time, double *leaving)
{
    double soonest = INFINITY;
    for (uint64_t i = run_first_recent(run, LOG_RECENT); i <= run->step; i++) {
        const struct customer *each = customer_at(run, i);
        if (!queue_is_ahead(each->finish, time) || each->finish > soonest ||
            each->finish == each->arrival)
            continue;
        *leaving = each->finish == soonest ? *leaving + 1 : 1;
        soonest = each->finish;
    }
    return soonest;
}

/* Draws the staircase from one arrival until `end`, and returns the level that it ends on. */
static double draw_descent(const struct run *run, const struct plot *plot,
                           const struct visit *visit, double end, enum ink ink)
{
    double time = visit->customer.arrival, level = visit->present;
    while (time < end) {
        double leaving = 0, departure = next_departure(run, time, &leaving);
        plot_line(plot, time, level, fmin(departure, end), level, ink);
        if (departure <= end) {
            plot_line(plot, departure, level, departure, level - leaving, ink);
            level -= leaving;
        }
        time = departure;
    }
    return level;
}

static double last_departure(const struct run *run, uint64_t first)
{
    double last = 0;
    for (uint64_t i = first; i <= run->step; i++)
        last = fmax(last, customer_at(run, i)->finish);
    return last;
}

static struct axis time_axis(double from, double to)
{
    return (struct axis){from, to > from * (1 + 1e-9) ? to : 1 + 2 * from, "t", .title = "time t"};
}

/* After the last arrival of a run, the system is followed until it is empty, if the log knows all
 * who are in it. */
void queue_lab_draw_present(const struct run *run, struct scene *scene, struct rect area,
                            double now)
{
    uint64_t first = run_first_recent(run, ARRIVALS_SHOWN);
    const struct visit *last = log_last(run);
    bool drains = run->step == run->steps && scene->phase >= 1 && last->present <= ARRIVALS_SHOWN;
    double from = customer_at(run, first - 1)->arrival, most = 4;
    double to = drains ? last_departure(run, first) : last->customer.arrival;
    if (first == 1 && run->step < run->steps && !run->plan->gaps.list)
        to = fmax(to, fmin(ARRIVALS_SHOWN, (double)run->steps) * run->plan->gaps.law.mean);
    for (uint64_t i = first - 1; i <= run->step; i++)
        most = fmax(most, ((const struct visit *)log_at(run, i))->present + 1);
    double mean = scene->concealing ? NAN : run->plan->steady.measures.in_system;
    area = scene_panel(scene, area, "Number in the system",
                       isfinite(mean) ? show(THEORY("⋯ long-run mean %s"), show_real(mean, 3).s).s
                                      : NULL);
    if (isnan(last->present)) {
        scene_notice(scene, area, "More than 1000 are waiting, which is too many to follow.");
        return;
    }
    struct axes axes = {.x = time_axis(from, to),
                        .y = {0, isfinite(mean) ? fmax(most, fmin(mean + 1, 4 * most)) : most,
                              .whole = true, .title = "number in the system"},
                        .comparable = true,
                        .name = "present"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, from, mean, axes.x.to, mean, INK_THEORY);
    double level = 0;
    for (uint64_t i = first; i <= run->step; i++) {
        const struct visit *next = log_at(run, i);
        double arrival = next->customer.arrival;
        level = draw_descent(run, &plot, log_at(run, i - 1), fmin(arrival, now), INK_DATA);
        if (arrival > now)
            break;
        plot_line(&plot, arrival, level, arrival, next->present, INK_DATA);
        level = next->present;
        if (next->customer.lost)
            plot_symbol(&plot, arrival, level, INK_BAD, "✗");
    }
    if (drains)
        draw_descent(run, &plot, last, to, INK_DIM);
    plot_symbol(&plot, now, level, INK_NOW, "◆");
}

static void draw_chart(const struct run *run, struct scene *scene, struct rect area)
{
    int rows = int_clamp(area.h - CHART_MARGIN_ROWS, 1, LOG_RECENT);
    uint64_t shown = scene->figure ? FIGURE_CUSTOMERS : (uint64_t)rows;
    if (run->steps > 0 && run->steps < shown)
        shown = run->steps;
    uint64_t first = run_first_recent(run, shown);
    double from = first > 1 ? customer_at(run, first)->arrival : 0;
    struct axes axes = {.x = time_axis(from, last_departure(run, first)),
                        .y = {(double)first - 0.5, (double)(first + shown) - 0.5, .whole = true,
                              .title = "customer"},
                        .name = "customers"};
    const char *legend = SECOND("⋯ waiting") "  " DATA("─ served");
    area = scene_panel(scene, area, "Customers",
                       area.w < FULL_LEGEND_COLUMNS ? SECOND("⋯ waiting") : legend);
    struct plot plot = plot_open(scene, area, &axes);
    for (uint64_t i = first; i <= run->step; i++) {
        const struct customer *each = customer_at(run, i);
        double y = (double)i;
        if (each->lost) {
            plot_symbol(&plot, each->arrival, y, INK_BAD, "✗");
            continue;
        }
        if (each->start > each->arrival)
            plot_dashes(&plot, each->arrival, y, each->start, y, INK_SECOND);
        plot_line(&plot, each->start, y, each->finish, y, i == run->step ? INK_NOW : INK_DATA);
    }
}

/* The table widens as the customers' numbers and their three times grow longer. */
static int table_columns(const struct run *run, const struct scene *scene, int decimals)
{
    double latest = last_departure(run, run_first_recent(run, LOG_RECENT));
    int number = scene_width(scene, show_count(run->step - (run->step > 0)).s) + 1;
    int time = scene_width(scene, show_fixed(latest, decimals).s);
    return int_max(TABLE_COLUMNS, number + 3 * time + TABLE_REST_COLUMNS);
}

static void draw_table(const struct run *run, struct scene *scene, struct rect *area)
{
    int room = area->w - RECT_GUTTER - CHART_COLUMNS_MIN, decimals = 2;
    while (decimals > 0 && table_columns(run, scene, decimals) > room)
        decimals--;
    struct shown columns =
        show("i arrival:%d start:%d finish:%d wait:%d", decimals, decimals, decimals, decimals);
    int width = int_min(room, table_columns(run, scene, decimals));
    log_draw(run, scene, panel_take_side(area, width), "Times", columns.s);
}

void queue_lab_view_customers(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_MIN + TABLE_COLUMNS)
        draw_table(run, scene, &area);
    draw_chart(run, scene, area);
}
