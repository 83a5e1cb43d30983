/* Lays out a plot: chooses its ticks, and draws its axes and their labels. */
#include "plot/plot.h"

#include "base/show.h"
#include "plot/figure.h"
#include "plot/outline.h"
#include "plot/shared_axes.h"

#include <math.h>

enum { TICKS_MAX = 24 };

/* In rows: the height of text in SVG, and how near to the top of a plot a label may stand. */
static const double TEXT_HEIGHT = 0.85, TOP_LABEL = 0.3;

struct ticks {
    int count, widest;
    double value[TICKS_MAX];
    struct shown label[TICKS_MAX];
};

static void add_tick(struct ticks *ticks, const struct scene *scene, double value,
                     struct shown label)
{
    if (ticks->count == TICKS_MAX)
        return;
    ticks->value[ticks->count] = value;
    ticks->label[ticks->count++] = label;
    ticks->widest = int_max(ticks->widest, scene_width(scene, label.s));
}

static void log_ticks(struct ticks *ticks, const struct scene *scene, const struct axis *axis,
                      int room)
{
    int first = (int)ceil(log10(axis->from) - 1e-9), last = (int)floor(log10(axis->to) + 1e-9);
    int stride = int_max(1, (last - first + room - 1) / room);
    for (int power = first; power <= last; power += stride)
        add_tick(ticks, scene, pow(10, power),
                 power >= -1 && power <= 2 ? show_real(pow(10, power), 3)
                                           : show("10%s", show_super(power).s));
}

static struct shown tick_label(double value, double spacing, double largest)
{
    if (value == 0)
        return show("0");
    int digits = int_clamp((int)(floor(log10(largest)) - floor(log10(spacing) + 1e-9)) + 2, 1, 12);
    return show_real(value, digits);
}

/* Ticks at multiples of 1, 2 or 5 times a power of ten, with at most `room` gaps between them. */
static void linear_ticks(struct ticks *ticks, const struct scene *scene, const struct axis *axis,
                         int room)
{
    static const double multiples[] = {1, 2, 5, 10};
    double least = (axis->to - axis->from) / room, spacing = 0;
    for (size_t i = 0; i < COUNT_OF(multiples) && spacing < least * (1 - 1e-9); i++)
        spacing = multiples[i] * pow(10, floor(log10(least)));
    if (axis->whole)
        spacing = fmax(1, spacing);
    double first = ceil(axis->from / spacing - 1e-6),
           largest = fmax(fabs(axis->from), fabs(axis->to));
    for (int i = 0; i < TICKS_MAX && first + i <= axis->to / spacing + 1e-6; i++)
        add_tick(ticks, scene, (first + i) * spacing,
                 tick_label((first + i) * spacing, spacing, largest));
}

static struct ticks choose_ticks(const struct scene *scene, const struct axis *axis, int room)
{
    struct ticks ticks = {0};
    if (axis->quiet || !(axis->to > axis->from) || !isfinite(axis->to - axis->from) ||
        (axis->log && axis->from <= 0))
        return ticks;
    for (room = int_clamp(room, 1, 10); ticks.count < 2 && room <= 10; room++) {
        ticks = (struct ticks){0};
        (axis->log ? log_ticks : linear_ticks)(&ticks, scene, axis, room);
    }
    return ticks;
}

static struct ticks upright_ticks(const struct scene *scene, const struct axis *axis, int rows)
{
    return choose_ticks(scene, axis, axis->log ? rows / 2 : (rows + 1) * 2 / 7);
}

static struct ticks level_ticks(const struct scene *scene, const struct axis *axis, int columns)
{
    int widest = choose_ticks(scene, axis, columns / 8).widest;
    return choose_ticks(scene, axis,
                        columns / int_max(axis->log ? 5 : 8, widest + (axis->log ? 2 : 3)));
}

static int label_width(const struct scene *scene, const struct axis *axis)
{
    return axis->label ? scene_width(scene, axis->label) : 0;
}

/* Columns left of the data: the labels and the axis itself. */
static int gutter(const struct scene *scene, const struct axes *axes, int rows)
{
    return int_max(upright_ticks(scene, &axes->y, rows).widest, label_width(scene, &axes->y)) + 2;
}

/* Columns right of the data, for the name of the x axis. */
static int margin(const struct scene *scene, const struct axes *axes)
{
    return axes->x.label ? label_width(scene, &axes->x) + 1 : 0;
}

int plot_columns_for(const struct scene *scene, const struct axes *axes, int rows)
{
    if (axes->bare)
        return (int)lround(2 * rows * axes->aspect);
    rows -= PLOT_AXIS_ROWS;
    return gutter(scene, axes, rows) + (int)lround(2 * rows * axes->aspect) + margin(scene, axes);
}

static void draw_level_axis(const struct plot *plot, struct rect bounds)
{
    struct scene *scene = plot->scene;
    const struct rect *area = &plot->area;
    double row = area->y + area->h + 0.5, free_from = bounds.x;
    scene_add(scene, MARK_RULE, INK_RULE, area->x - 0.5, row, area->x + area->w - 0.5, row);
    struct ticks ticks = level_ticks(scene, &plot->x, area->w);
    for (int i = 0; i < ticks.count; i++) {
        double column = plot_column(plot, ticks.value[i]);
        int width = scene_width(scene, ticks.label[i].s);
        double start = fmax(bounds.x, fmin(column - width / 2.0, bounds.x + bounds.w - width));
        scene_add(scene, MARK_TICK, INK_RULE, column, row, column, row + 0.3);
        if (column > area->x + area->w - 0.5) /* in SVG, the rule ends short of this tick */
            scene_add(scene, MARK_RULE, INK_RULE, area->x + area->w - 0.5, row, column, row);
        if (round(start) < free_from || width > bounds.w)
            continue;
        scene_add_text(scene, MARK_TEXT, INK_DIM, start, row + 1, ticks.label[i].s);
        free_from = round(start) + width + 1;
    }
    if (plot->x.label)
        scene_add_text(scene, MARK_TEXT, INK_PLAIN, area->x + area->w + 1, row, plot->x.label);
}

/* A height for the name of the y axis, and its distance in rows from the nearest tick label. */
struct berth {
    double y, clearance;
};

/* SVG sets a label level with its tick, anywhere in a row. So the name moves within its own row,
 * away from its neighbours. There is no clearance in a row that has a label. */
static struct berth berth_in_row(int row, double top, const double *labels, int count)
{
    double above = -INFINITY, below = INFINITY;
    for (int i = 0; i < count; i++) {
        if ((int)labels[i] == row)
            return (struct berth){0};
        if (labels[i] < row)
            above = fmax(above, labels[i]);
        else
            below = fmin(below, labels[i]);
    }
    double y = fmax(above + 1, fmin(row + 0.5, below - 1));
    if (below - above < 2)
        y = (above + below) / 2;
    y = fmax(y, top);
    return (struct berth){y, fmin(y - above, below - y)};
}

/* The name takes the first clear row from a quarter of the way down, or else the clearest. */
static void name_upright_axis(const struct plot *plot, const double *labels, int count)
{
    const struct rect *area = &plot->area;
    struct berth best = {0};
    for (int i = 0; i < area->h && best.clearance < TEXT_HEIGHT; i++) {
        int row = area->y + (area->h / 4 + i) % area->h;
        struct berth berth = berth_in_row(row, area->y + TOP_LABEL, labels, count);
        if (berth.clearance > best.clearance)
            best = berth;
    }
    if (best.clearance > 0)
        scene_add_text(plot->scene, MARK_TEXT, INK_PLAIN,
                       area->x - 2 - label_width(plot->scene, &plot->y), best.y, plot->y.label);
}

static void draw_upright_axis(const struct plot *plot, const struct ticks *ticks)
{
    struct scene *scene = plot->scene;
    const struct rect *area = &plot->area;
    double column = area->x - 0.5;
    double labels[TICKS_MAX];
    int count = 0;
    scene_add(scene, MARK_RULE, INK_RULE, column, area->y + 0.5, column, area->y + area->h + 0.5);
    for (int i = 0; i < ticks->count; i++) {
        double row = plot_row(plot, ticks->value[i]);
        if (count > 0 && (int)labels[count - 1] == (int)row)
            continue;
        scene_add(scene, MARK_TICK, INK_RULE, column, row, column - 0.6, row);
        if (row < area->y + 0.5) { /* in SVG, the rule ends short of this tick */
            scene_add(scene, MARK_RULE, INK_RULE, column, row, column, area->y + 0.5);
            row = area->y + TOP_LABEL;
        }
        labels[count++] = row;
        scene_add_text(scene, MARK_TEXT, INK_DIM,
                       area->x - 2 - scene_width(scene, ticks->label[i].s), row, ticks->label[i].s);
    }
    if (plot->y.label)
        name_upright_axis(plot, labels, count);
}

/* `bounds` gets the area that it takes, axes included. */
static struct plot lay_out(struct scene *scene, struct rect area, const struct axes *axes,
                           struct rect *bounds)
{
    struct plot plot = {scene, area, axes->x, axes->y};
    if (axes->aspect > 0) {
        int rows = area.h;
        while (rows > 3 && plot_columns_for(scene, axes, rows) > area.w)
            rows--;
        plot.area = rect_centred(area, plot_columns_for(scene, axes, rows), rows);
        plot.area.y = axes->bare ? plot.area.y : area.y;
    }
    *bounds = plot.area;
    if (axes->bare)
        return plot;
    rect_take_bottom(&plot.area, PLOT_AXIS_ROWS);
    rect_take_left(&plot.area, gutter(scene, axes, plot.area.h));
    rect_take_right(&plot.area, margin(scene, axes));
    if (plot.area.w < 2 || plot.area.h < 1) {
        plot.area.w = plot.area.h = 0;
        return plot;
    }
    struct ticks upright = upright_ticks(scene, &axes->y, plot.area.h);
    draw_upright_axis(&plot, &upright);
    draw_level_axis(&plot, area);
    return plot;
}

static struct outline_axis outline_axis(const struct axis *axis, bool bare, double start,
                                        double end)
{
    const char *title = axis->title ? axis->title : axis->label;
    return (struct outline_axis){
        show("%s", title ? title : ""),   axis->from, axis->to, start, end, axis->log,
        .numbered = !bare && !axis->quiet};
}

/* The marks from `first` on are its axes. */
static void outline_plot(const struct plot *plot, bool bare, size_t first)
{
    const struct axis *x = &plot->x, *y = &plot->y;
    struct outline_entry entry = {OUTLINE_PLOT, first, plot->scene->count, .area = plot->area};
    entry.x = outline_axis(x, bare, plot_column(plot, x->from), plot_column(plot, x->to));
    entry.y = outline_axis(y, bare, plot_row(plot, y->from), plot_row(plot, y->to));
    if (bare) { /* a diagram may be drawn in cells, with no scale */
        entry.x.start = plot->area.x;
        entry.x.end = plot->area.x + plot->area.w;
        entry.y.start = plot->area.y + plot->area.h;
        entry.y.end = plot->area.y;
    }
    outline_add(plot->scene->outline, &entry, NULL, NULL);
}

struct plot plot_open(struct scene *scene, struct rect area, const struct axes *wanted)
{
    struct axes axes = scene->shared ? shared_axes_settle(scene->shared, *wanted) : *wanted;
    struct figure_side *side = scene->figure ? figure_claim(scene->figure, &area, &axes) : NULL;
    struct rect bounds;
    size_t first = scene->count;
    struct plot plot = lay_out(scene, area, &axes, &bounds);
    if (scene->outline)
        outline_plot(&plot, axes.bare, first);
    if (side) {
        side->bounds = bounds;
        side->data = plot.area;
    }
    return plot;
}

struct plot plot_panel(struct scene *scene, struct rect area, const char *title, const char *legend,
                       const struct axes *axes)
{
    return plot_open(scene, scene_panel(scene, area, title, legend), axes);
}
