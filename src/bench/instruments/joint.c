#include "bench/instruments/joint.h"

#include <string.h>
#include <strings.h>

enum { SHADES = 4, KEY_COLUMNS = 20, CELL_DOTS_MAX = 2 };

struct joint_tally {
    uint64_t total, outside;
    uint64_t count[]; /* by the bin across, and then the bin up */
};

struct joint {
    const struct joint_design *design;
    struct joint_tally *tally;
};

static struct joint joint_of(const struct run *run)
{
    const struct run_part *part = run_part(run, &joint_instrument);
    return (struct joint){part->plan, part->state};
}

static size_t count_bins(const struct joint_design *design)
{
    return design->across.bins * design->up.bins;
}

static struct sample_units units_of(struct joint_side side)
{
    return side.units.symbol ? side.units : (struct sample_units){0, 1, side.symbol};
}

void joint_open(struct run *run, struct joint_design design)
{
    const struct param_value *given = run_value(run, "bins");
    size_t bins =
        given->given ? (size_t)fmin((double)given->count, JOINT_BINS_MAX) : JOINT_USUAL_BINS;
    design.across.bins = design.across.bins > 0 ? design.across.bins : bins;
    design.up.bins = design.up.bins > 0 ? design.up.bins : bins;
    size_t size = sizeof(struct joint_tally) + count_bins(&design) * sizeof(uint64_t);
    memcpy(run_add_part(run, &joint_instrument, sizeof design, size, 0)->plan, &design,
           sizeof design);
}

static double place_in(const struct joint_side *side, double z)
{
    return (z - side->window.from) / (side->window.to - side->window.from) * (double)side->bins;
}

/* The count at a place that is measured in bins; NULL outside them. */
static uint64_t *count_at(struct joint joint, double x, double y)
{
    size_t across = joint.design->across.bins, up = joint.design->up.bins;
    bool inside = x >= 0 && x < (double)across && y >= 0 && y < (double)up;
    return inside ? &joint.tally->count[(size_t)x * up + (size_t)y] : NULL;
}

void joint_add(struct run *run, double across, double up)
{
    struct joint joint = joint_of(run);
    uint64_t *count =
        count_at(joint, place_in(&joint.design->across, across), place_in(&joint.design->up, up));
    joint.tally->total++;
    joint.tally->outside += !count;
    if (count)
        ++*count;
}

/* It goes out from the middle, so that an edge there is exact. */
static double edge(const struct joint_side *side, size_t bin)
{
    double half = (side->window.to - side->window.from) / 2, bins = (double)side->bins;
    return (side->window.from + half) + half * (2 * (double)bin - bins) / bins;
}

static struct interval bin_range(const struct joint_side *side, size_t bin)
{
    return (struct interval){edge(side, bin), edge(side, bin + 1)};
}

static void bin_rows(const struct run *run, struct rows *out)
{
    struct joint joint = joint_of(run);
    const struct joint_design *design = joint.design;
    struct sample_units x = units_of(design->across), y = units_of(design->up);
    for (size_t at = 0; at < count_bins(design) && !design->has_no_pairs; at++) {
        struct fields *row = rows_add(out);
        struct interval across = bin_range(&design->across, at / design->up.bins);
        struct interval up = bin_range(&design->up, at % design->up.bins);
        double chance = design->chance ? design->chance(run, across, up) : NAN;
        field_real(row, "x_from", sample_in_units(x, across.from), "where the bin starts across");
        field_real(row, "x_to", sample_in_units(x, across.to), "where it ends");
        field_real(row, "y_from", sample_in_units(y, up.from), "where it starts upwards");
        field_real(row, "y_to", sample_in_units(y, up.to), "where it ends");
        field_count(row, "count", joint.tally->count[at], "the pairs in it");
        field_real(row, "expected", (double)joint.tally->total * chance,
                   "the expected count, where that is known");
    }
}

/* The least count that has a shade, from 0. Past the last shade, it is one above the greatest. */
static uint64_t shade_start(int shade, uint64_t most)
{
    static const double share[SHADES + 1] = {0, 0.1, 0.35, 0.7, 1};
    return (uint64_t)(share[shade] * (double)most) + 1;
}

/* In ASCII these must differ from the strokes of a contour. */
static const char *shade_symbol(const struct scene *scene, int shade)
{
    static const char *const blocks[SHADES] = {"·", "░", "▒", "█"};
    static const char *const ascii[SHADES] = {":", "+", "o", "#"};
    return scene->glyphs == GLYPHS_ASCII ? ascii[shade] : blocks[shade];
}

/* The bins that a cell stands for along one axis: that at its middle, and any whose own middle lies
 * in it. The ends of the axis are in bins. */
struct bin_span {
    double middle;
    int first, last;
};

static struct bin_span span_of(struct axis axis, int cell, int cells)
{
    double size = (axis.to - axis.from) / cells, middle = axis.from + (cell + 0.5) * size;
    double first = fmin(floor(middle), ceil(middle - size / 2 - 0.5));
    double last = fmax(floor(middle), ceil(middle + size / 2 - 0.5) - 1);
    return (struct bin_span){middle, (int)fmin(JOINT_BINS_MAX, fmax(0, first)),
                             (int)fmax(-1, fmin(JOINT_BINS_MAX, last))};
}

static uint64_t greatest_within(struct joint joint, struct bin_span across, struct bin_span up)
{
    uint64_t most = 0;
    for (int x = across.first; x <= across.last; x++) {
        for (int y = up.first; y <= up.last; y++) {
            const uint64_t *count = count_at(joint, x, y);
            most = count && *count > most ? *count : most;
        }
    }
    return most;
}

/* Each cell takes the shade of the fullest of its bins, so that none goes unseen. */
static void draw_shades(struct joint joint, const struct plot *plot, uint64_t most)
{
    for (int row = 0; row < plot->area.h; row++) {
        for (int column = 0; column < plot->area.w; column++) {
            struct bin_span across = span_of(plot->x, column, plot->area.w),
                            up = span_of(plot->y, row, plot->area.h);
            uint64_t count = greatest_within(joint, across, up);
            int shade = 0;
            while (count >= shade_start(shade + 1, most))
                shade++;
            if (count > 0)
                plot_symbol(plot, across.middle, up.middle, INK_DATA,
                            shade_symbol(plot->scene, shade));
        }
    }
}

/* A saved picture is fine enough for a box in each bin, with an area in proportion to its count. */
static void draw_boxes(struct joint joint, const struct plot *plot, uint64_t most)
{
    size_t bins = joint.design->up.bins;
    for (size_t at = 0; at < count_bins(joint.design); at++) {
        size_t across = at / bins, up = at % bins;
        double x = (double)across + 0.5, y = (double)up + 0.5;
        double half = sqrt((double)joint.tally->count[at] / (double)most) / 2;
        if (half > 0)
            scene_add(plot->scene, MARK_BAR, INK_FILL, plot_column(plot, x - half),
                      plot_row(plot, y + half), plot_column(plot, x + half),
                      plot_row(plot, y - half));
    }
}

static void draw_key(struct joint joint, struct scene *scene, struct rect area, uint64_t most)
{
    const struct joint_design *design = joint.design;
    area = scene_panel(scene, area, show("%s in a bin", design->noun).s, NULL);
    for (int shade = SHADES - 1; shade >= 0; shade--) {
        uint64_t first = shade_start(shade, most), last = shade_start(shade + 1, most) - 1;
        const char *symbol = shade_symbol(scene, shade);
        if (first <= last)
            scene_write(scene, &area, INK_PLAIN, DATA("%s%s%s") " %s%s%s", symbol, symbol, symbol,
                        show_count(first).s, first < last ? " to " : "",
                        first < last ? show_count(last).s : "");
    }
    if (joint.tally->outside > 0)
        panel_write_whole(scene, &area, INK_DIM,
                          show("%s off the plot", show_count(joint.tally->outside).s).s);
    if (design->remark)
        panel_write_whole(scene, &area, INK_DIM, show("\n%s", design->remark).s);
}

/* Ticks cannot tell x from an origin that dwarfs its spread, so x less that is then drawn. */
static struct sample_units axis_units(struct joint_side side)
{
    struct sample_units units = units_of(side);
    if (units.scale * (side.window.to - side.window.from) < 2e-4 * fabs(units.origin))
        return (struct sample_units){0, units.scale, units.symbol};
    return (struct sample_units){units.origin, units.scale, side.symbol};
}

static struct axis axis_in(struct sample_units units, struct interval window)
{
    enum { LABEL_BYTES_MAX = 12 };
    return (struct axis){sample_in_units(units, window.from), sample_in_units(units, window.to),
                         strlen(units.symbol) <= LABEL_BYTES_MAX ? units.symbol : NULL,
                         .title = units.symbol};
}

static struct axis axis_of_z(struct axis axis, struct sample_units units)
{
    return (struct axis){.from = (axis.from - units.origin) / units.scale,
                         .to = (axis.to - units.origin) / units.scale};
}

struct plot joint_open_plot(struct scene *scene, struct rect area, struct joint_side across,
                            struct joint_side up, struct axes axes)
{
    struct sample_units x = axis_units(across), y = axis_units(up);
    axes.x = axis_in(x, across.window);
    axes.y = axis_in(y, up.window);
    axes.comparable = true;
    struct plot plot = plot_open(scene, area, &axes);
    return (struct plot){scene, plot.area, axis_of_z(plot.x, x), axis_of_z(plot.y, y)};
}

/* The same plot, with a unit for each bin. Beside another, it may show more than the bins cover. */
static struct plot plot_of_bins(struct joint joint, struct plot plot)
{
    const struct joint_side *across = &joint.design->across, *up = &joint.design->up;
    plot.x.from = place_in(across, plot.x.from);
    plot.x.to = place_in(across, plot.x.to);
    plot.y.from = place_in(up, plot.y.from);
    plot.y.to = place_in(up, plot.y.to);
    return plot;
}

void joint_view(const struct run *run, struct scene *scene, struct rect area)
{
    struct joint joint = joint_of(run);
    const struct joint_design *design = joint.design;
    if (design->impossible) {
        panel_notice(scene, area, "Joint histogram", design->impossible);
        return;
    }
    struct bin_span all = {.last = JOINT_BINS_MAX};
    uint64_t most = greatest_within(joint, all, all);
    bool boxed = scene->dots_across > CELL_DOTS_MAX;
    double rows = boxed ? INFINITY : (double)area.h;
    if (!boxed && area.w >= LAB_COLUMNS_WIDE)
        draw_key(joint, scene, panel_take_side(&area, KEY_COLUMNS), most);
    struct rect head = rect_take_top(&area, 1);
    struct plot plot =
        joint_open_plot(scene, area, design->across, design->up, (struct axes){.name = "joint"});
    struct plot of_bins = plot_of_bins(joint, plot);
    (boxed ? draw_boxes : draw_shades)(joint, &of_bins, most);
    struct shown legend =
        design->draw_theory ? design->draw_theory(run, &plot, rows) : show("%s", "");
    if (boxed)
        legend = show(DATA("■ area by count, up to %s") "%s%s", show_count(most).s,
                      *legend.s ? "  " : "", legend.s);
    scene_panel(scene, head, "Joint histogram", legend.s);
}

static void notes(const struct run *run, struct text *out)
{
    struct joint joint = joint_of(run);
    const char *table = settings_get(&run->settings, "table");
    if (!table || strcasecmp(table, "joint") != 0)
        return;
    if (joint.design->has_no_pairs)
        text_add(out, "%s\n", joint.design->impossible);
    else if (joint.tally->outside > 0)
        text_add(out, "The bins leave out %s of the %s.\n", show_count(joint.tally->outside).s,
                 show_plural(joint.tally->total, "pair").s);
}

const struct instrument joint_instrument = {
    .notes = notes,
    .views = LAB_VIEWS({"joint", "the histogram of two values together", joint_view}),
    .tables = LAB_TABLES(
        {"joint", "the joint histogram: 14 bins each way, or bins= up to 40", .rows = bin_rows}),
};
