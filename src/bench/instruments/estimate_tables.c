/* The tables of a running estimate, as they are drawn. */
#include "bench/instruments/estimate_scale.h"

#include <limits.h>
#include <string.h>

enum { HALF_ROWS_MAX = 12, PLOT_ROWS_MIN = 8, GAP = 2 };

const char *estimate_verdict_on(struct estimate_point point, double truth)
{
    if (isnan(point.margin) || isnan(truth))
        return " ";
    return estimate_holds(point, truth) ? GOOD("✓") : BAD("✗");
}

const char *estimate_verdict(const struct run *run, struct estimate_point point)
{
    return estimate_verdict_on(point, estimate_design_of(run)->truth);
}

struct table estimate_tabulate(const struct run *run, const char *heading, estimate_cells *write)
{
    uint64_t end = run->steps;
    if (run->may_stop && run->step < run->steps) /* where a rule will end it is not known yet */
        end = (uint64_t)fmin((double)run->length.count, estimate_next_decade(run));
    struct table table = {0};
    table_row(&table, "%s", heading);
    for (uint64_t n = estimate_next_row(run, 0, end); n > 0; n = estimate_next_row(run, n, end)) {
        if (n > run->step) {
            table_row(&table, DIM("%s"), show_round(n).s);
            continue;
        }
        struct text cells = {0};
        write(&cells, run, estimate_point_of(run, n));
        table_row(&table, "%s%s", show_round(n).s, text_string(&cells));
        table.current++;
        text_free(&cells);
    }
    return table;
}

static void write_estimate(struct text *out, const struct run *run, struct estimate_point point)
{
    const struct estimate_design *design = estimate_design_of(run);
    double error = point.value - design->truth;
    if (design->tally_name)
        text_add(out, "\t%s", show_count(point.tally).s);
    text_add(out, "\t%s", estimate_figure(run, point.value).s);
    const char *sign = error < 0 ? "−" : "+";
    if (isfinite(design->truth))
        text_add(out, "\t%s%s", isnan(error) ? "" : sign, estimate_figure(run, fabs(error)).s);
}

static void write_accuracy(struct text *out, const struct run *run, struct estimate_point point)
{
    if (isnan(point.margin))
        text_add(out, "\tunknown\tunknown");
    else
        text_add(out, "\t%s\t%s to %s %s", estimate_figure(run, point.std_error).s,
                 estimate_figure(run, point.low).s, estimate_figure(run, point.high).s,
                 estimate_verdict(run, point));
}

static void write_both(struct text *out, const struct run *run, struct estimate_point point)
{
    write_estimate(out, run, point);
    write_accuracy(out, run, point);
}

int estimate_table_columns(const struct run *run, const struct scene *scene, int room)
{
    int count = scene_width(scene, show_count((uint64_t)fmax(1e5, estimate_horizon(run)) - 1).s);
    int real = scene_width(scene, estimate_figure(run, estimate_centre(run)).s);
    int n = GAP + count, tally = estimate_design_of(run)->tally_name ? n : 0;
    int estimate = tally + (GAP + int_max(8, real)) + (GAP + real + 1);
    int accuracy = (GAP + int_max(9, real)) + (GAP + 2 * real + 6);
    return n +
           (n + estimate + accuracy <= room ? estimate + accuracy : int_max(estimate, accuracy));
}

/* "π = 3.14159265…"; nothing if the true value is not known. */
static struct shown show_truth(const struct run *run)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (!isfinite(design->truth))
        return show("%s", "");
    struct shown digits = show_real(design->truth, 9);
    bool goes_on = strcmp(digits.s, show_real(design->truth, 13).s) != 0 && !strstr(digits.s, "·");
    return show("%s = %s%s", design->symbol, digits.s, goes_on ? "…" : "");
}

struct shown estimate_verdict_legend(const struct run *run)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (!isfinite(design->truth))
        return show("%s", "");
    return show(GOOD("✓") " holds %s  " BAD("✗") " does not", design->symbol);
}

static void draw_part(const struct run *run, struct scene *scene, struct rect *area,
                      const char *title, struct shown legend, struct table table)
{
    const char *tally = estimate_design_of(run)->tally_name;
    table.name = tally ? tally : "convergence";
    panel_table(scene, area, title, legend.s, &table);
}

void estimate_view_beneath(const struct run *run, struct scene *scene, struct rect area)
{
    rect_take_top(&area, 1);
    if (area.h >= PLOT_ROWS_MIN)
        estimate_view(run, scene, area);
}

void estimate_view_table(const struct run *run, struct scene *scene, struct rect area)
{
    const struct estimate_design *design = estimate_design_of(run);
    struct shown tally =
        show("%s%s", design->tally_name ? "\t" : "", design->tally_name ? design->tally_name : "");
    struct shown estimate =
        show("n%s\testimate%s", tally.s, isfinite(design->truth) ? "\terror" : "");
    struct shown accuracy = show("\tstd error\t%s interval  ", estimate_level(run).s);
    if (estimate_table_columns(run, scene, INT_MAX) <= area.w) {
        draw_part(run, scene, &area, "Convergence", estimate_verdict_legend(run),
                  estimate_tabulate(run, show("%s%s", estimate.s, accuracy.s).s, write_both));
    } else {
        struct rect upper = rect_take_top(&area, int_min(area.h / 2, HALF_ROWS_MAX));
        draw_part(run, scene, &upper, "Convergence", show_truth(run),
                  estimate_tabulate(run, estimate.s, write_estimate));
        draw_part(run, scene, &area, "Accuracy", estimate_verdict_legend(run),
                  estimate_tabulate(run, show("n%s", accuracy.s).s, write_accuracy));
    }
    estimate_view_beneath(run, scene, area);
}

static void write_runs(struct text *out, const struct run *run, struct estimate_point point)
{
    bool in_theory = estimate_design_of(run)->deviation > 0;
    text_add(out, in_theory ? "\t" THEORY("%s") : "\t%s",
             estimate_figure(run, estimate_expected_error(run, point.n)).s);
    for (size_t k = 0; k < run->repeats; k++)
        text_add(out, "\t%s",
                 estimate_figure(run, estimate_point_of(run_repeat(run, k), point.n).value).s);
}

void estimate_view_spread(const struct run *run, struct scene *scene, struct rect area)
{
    struct text heading = {0};
    text_add(&heading, "n\ttypical error");
    for (size_t k = 1; k <= run->repeats; k++)
        text_add(&heading, "\trun %zu", k);
    struct table table = estimate_tabulate(run, text_string(&heading), write_runs);
    text_free(&heading);
    struct shown legend = show_truth(run);
    if (run->repeats == 1)
        legend = show("press " KEY("r") " for more runs");
    else if (table_width(&table, scene->glyphs) > area.w)
        legend = show("as many as fit");
    table.name = "spread";
    panel_table(scene, &area, "Runs", legend.s, &table);
    rect_take_top(&area, area.h > PLOT_ROWS_MIN ? 1 : 0);
    if (area.h < PLOT_ROWS_MIN)
        return;
    struct rect left = area;
    bool has_bell = area.w >= LAB_COLUMNS_WIDE &&
                    estimate_view_bell(run, scene, panel_take_side(&left, area.w / 3));
    estimate_view_intervals(run, scene, has_bell ? left : area);
}

void estimate_view_convergence(const struct run *run, struct scene *scene, struct rect area)
{
    (run->repeats > 1 ? estimate_view_spread : estimate_view_table)(run, scene, area);
}
