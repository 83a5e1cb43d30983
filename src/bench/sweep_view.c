/* A sweep's picture: one result against the parameter, beside the table. */
#include "bench/gains.h"
#include "bench/sweep_plan.h"
#include "bench/tables.h"

#include <stdlib.h>
#include <string.h>

enum { TABLE_COLUMNS = 34, SYMBOLS_MAX = 25, PLOT_ROWS_MIN = 7 };
enum { NAME_ROWS = 2, AXIS_COLUMNS = 12, FIGURE_DATA_COLUMNS = 64 };

/* NAN unless it is a number, a whole number written as text, or a truth. */
static double number_of(const json_t *value)
{
    const char *text = json_string_value(value);
    char *end;
    if (json_is_boolean(value))
        return json_is_true(value);
    if (!text)
        return json_is_number(value) ? json_number_value(value) : NAN;
    double number = strtod(text, &end);
    return *text && !*end && isfinite(number) ? number : NAN;
}

static double field_at(const struct run *run, size_t index, const char *name)
{
    return number_of(json_object_get(json_array_get(sweep_plan_of(run)->rows, index), name));
}

/* The first result after `previous` that is a number, or the very first if that is NULL. */
static const char *next_result(const struct run *run, const char *previous)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    const char *name;
    json_t *value;
    json_object_foreach (run->step > 0 ? json_array_get(plan->rows, 0) : plan->meanings, name,
                         value) {
        bool plottable =
            strcmp(name, plan->key.s) != 0 && (run->step == 0 || !isnan(number_of(value)));
        if (!previous && plottable)
            return name;
        if (previous && strcmp(name, previous) == 0)
            previous = NULL;
    }
    return NULL;
}

const char *sweep_result(const struct run *run)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    const char *chosen = settings_get(&run->settings, "result"), *first = next_result(run, NULL);
    if (chosen)
        return chosen;
    if (json_object_get(plan->meanings, run->lab->name) && strcmp(run->lab->name, plan->key.s) != 0)
        return run->lab->name;
    return first ? first : "its first result";
}

static bool choose_next_result(const struct run *run, struct text *out)
{
    const char *next = next_result(run, sweep_result(run));
    text_add(out, "result=%s",
             next                     ? next
             : next_result(run, NULL) ? next_result(run, NULL)
                                      : "auto");
    return true;
}

struct extent {
    double least, most;
    bool whole;
};

static void include(struct extent *extent, double value)
{
    extent->least = fmin(extent->least, value);
    extent->most = fmax(extent->most, value);
    extent->whole = extent->whole && !(value - floor(value) > 0);
}

/* Logarithmic if the values span that factor, and there are too few to fill them evenly. */
static struct axis axis_round(struct extent extent, double factor, size_t count)
{
    double least = isnan(extent.least) ? 0 : extent.least,
           most = isnan(extent.most) ? 1 : extent.most;
    if (least > 0 && most >= factor * least && (double)count < most / least / 4)
        return (struct axis){least / 1.5, most * 1.5, .log = true};
    double margin = most > least ? (most - least) / 16 : fmax(fabs(most), 1) / 2;
    return (struct axis){least - margin, most + margin, .whole = extent.whole && most > least};
}

/* Values that are not numbers stand at 1, 2, 3, … */
static double place_of(const struct run *run, size_t index, bool numeric)
{
    return numeric ? field_at(run, index, sweep_plan_of(run)->key.s) : (double)index + 1;
}

/* The field that holds what the estimate should be; NULL if there is none. */
static const char *truth_field(const struct run *run)
{
    if (!isnan(field_at(run, 0, "exact")))
        return "exact";
    return isnan(field_at(run, 0, "reference")) ? NULL : "reference";
}

/* Values that are words are written over their places, in two rows by turns, if there is room. */
static bool has_room_for_names(const struct run *run, const struct scene *scene, struct rect area)
{
    int columns = scene->figure ? FIGURE_DATA_COLUMNS : area.w - AXIS_COLUMNS, widest = 0;
    for (size_t i = 0; i < run->step; i++)
        widest =
            int_max(widest, scene_width(scene, show_safe(sweep_plan_of(run)->values.line[i]).s));
    return area.h >= PLOT_ROWS_MIN && (widest + 1) * (int)(run->step + 1) <= 2 * columns;
}

static void make_room_for_names(struct axes *axes, const struct run *run, int rows)
{
    double stretch = (double)rows / (rows - NAME_ROWS);
    axes->x =
        (struct axis){0, (double)run->step + 1, .quiet = true, .title = sweep_plan_of(run)->key.s};
    axes->y.to = axes->y.log ? axes->y.from * pow(axes->y.to / axes->y.from, stretch)
                             : axes->y.from + (axes->y.to - axes->y.from) * stretch;
}

static void write_names(const struct run *run, const struct plot *plot)
{
    struct plot by_rows = *plot;
    by_rows.y = (struct axis){.from = plot->area.h - 0.5, .to = -0.5};
    for (size_t i = 0; i < run->step; i++)
        plot_label(&by_rows, (double)i + 1, (double)(i % NAME_ROWS), ALIGN_CENTRE, INK_PLAIN,
                   show_safe(sweep_plan_of(run)->values.line[i]).s);
}

static void draw_plot(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    const char *result = sweep_result(run);
    bool numeric = true, bars = strcmp(result, "estimate") == 0;
    struct extent across = {NAN, NAN, true}, up = across;
    for (size_t i = 0; i < run->step; i++)
        numeric = numeric && !isnan(place_of(run, i, true));
    for (size_t i = 0; i < run->step; i++) {
        include(&across, place_of(run, i, numeric));
        include(&up, field_at(run, i, result));
        include(&up, bars ? field_at(run, i, "low") : NAN);
        include(&up, bars ? field_at(run, i, "high") : NAN);
    }
    struct axis level = axis_round(across, 100, run->step);
    struct axes axes = {level, axis_round(up, level.log ? 100 : 1e4, run->step), .name = "sweep",
                        .comparable = true};
    struct shown x_title = numeric ? plan->key : show("%s, by its place in the list", plan->key.s);
    axes.x.title = x_title.s;
    axes.x.label = numeric && strlen(plan->key.s) <= 8 ? plan->key.s : NULL;
    struct shown y_title = show_safe(result);
    for (char *gap = y_title.s; (gap = strchr(gap, '_'));)
        *gap = ' ';
    axes.y.title = y_title.s;
    const char *truth = bars && run->step > 0 && !scene->concealing ? truth_field(run) : NULL;
    struct shown legend =
        show("%s%s", bars ? SECOND("│ interval") : "", truth ? "  " THEORY("─ exact") : "");
    bool named = !numeric && has_room_for_names(run, scene, area);
    if (named)
        make_room_for_names(&axes, run, int_min(area.h, 20) - 1 - PLOT_AXIS_ROWS);
    area = scene_panel(scene, area, show("%s against %s", y_title.s, plan->key.s).s,
                       bars ? legend.s : NULL);
    struct plot plot = plot_open(scene, area, &axes);
    if (named)
        write_names(run, &plot);
    for (size_t i = 1; truth && i < run->step; i++)
        plot_line(&plot, place_of(run, i - 1, numeric), field_at(run, i - 1, truth),
                  place_of(run, i, numeric), field_at(run, i, truth), INK_THEORY);
    for (size_t i = 0; bars && i < run->step; i++)
        plot_line(&plot, place_of(run, i, numeric), field_at(run, i, "low"),
                  place_of(run, i, numeric), field_at(run, i, "high"), INK_SECOND);
    for (size_t i = 0; i < run->step; i++) {
        double x = place_of(run, i, numeric), y = field_at(run, i, result);
        if (run->steps > SYMBOLS_MAX)
            plot_dot(&plot, x, y, INK_DATA);
        else
            plot_symbol(&plot, x, y, INK_DATA, "●");
    }
}

static void draw_rows(const struct run *run, struct scene *scene, struct rect area,
                      const char *columns)
{
    json_t *rows = json_array();
    for (size_t i = 0; i < run->step; i++)
        json_array_append(rows, json_array_get(sweep_plan_of(run)->rows, i));
    struct table table = tables_from_rows(rows, "sweep", columns);
    table.current = run->step;
    area = scene_panel(scene, area, "Sweep", NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
    json_decref(rows);
}

static void draw_gains(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct sweep_plan *plan = sweep_plan_of(run);
    const char *truth = truth_field(run);
    struct gains gains = {"sweep",
                          show("Methods"),
                          .work = plan->lab->step_name,
                          truth ? field_at(run, 0, truth) : NAN,
                          run->step,
                          run->step};
    gains.legend = show(GOOD("✓") " interval holds " THEORY("%s"), show_real(gains.truth, 7).s);
    for (size_t i = 0; i < run->step; i++) {
        double low = field_at(run, i, "low"), high = field_at(run, i, "high");
        struct estimate_point point = {.value = field_at(run, i, "estimate"),
                                       field_at(run, i, "std_error"),
                                       low,
                                       high,
                                       (high - low) / 2};
        bool is_exact = point.std_error <= 1e-12 * field_at(run, 0, "std_error") &&
                        field_at(run, 0, "gain") > 0;
        gains.method[i] = (struct method_gain){show_safe(plan->values.line[i]), .point = point,
                                               is_exact ? INFINITY : field_at(run, i, "gain")};
    }
    gains_draw(scene, area, &gains);
}

static bool shows_gains(const struct run *run, const struct scene *scene)
{
    return sweep_compares_methods(sweep_plan_of(run)) && run->step > 0 &&
           run->steps <= GAINS_METHODS_MAX && strcmp(sweep_result(run), "estimate") == 0 &&
           !scene->concealing && !scene->figure;
}

static void view_plot(const struct run *run, struct scene *scene, struct rect area)
{
    const char *result = sweep_result(run);
    struct shown columns = show("%s %s%s", sweep_plan_of(run)->key.s, result,
                                strcmp(result, "estimate") == 0 ? " std_error" : "");
    if (shows_gains(run, scene)) {
        draw_gains(run, scene, &area);
        rect_take_top(&area, 1);
        if (area.h >= PLOT_ROWS_MIN)
            draw_plot(run, scene, area);
        return;
    }
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_rows(run, scene, panel_take_side(&area, int_max(TABLE_COLUMNS, area.w / 3)),
                  columns.s);
    draw_plot(run, scene, area);
}

static void view_table(const struct run *run, struct scene *scene, struct rect area)
{
    draw_rows(run, scene, area, NULL);
}

const struct lab_view sweep_views[] = {
    {"sweep", "one result against the parameter", view_plot},
    {"table", "as many of the results as fit", view_table},
    {0},
};

const struct lab_action sweep_actions[] = {
    {'f', "result", "plot the next result", .edit = choose_next_result}, {0}};
