/* The pictures of a sample. */
#include "bench/instruments/sample.h"
#include "engine/law/quantile.h"

#include <stdlib.h>

enum { PROBED_BARS = 36, BAR_TOPS_MAX = 30 };

/* Ticks cannot tell x from an origin that dwarfs its spread. */
static bool is_dwarfed(const struct sample_plan *plan)
{
    struct sample_units units = plan->design.units;
    return units.scale * (plan->window.to - plan->window.from) < 1e-5 * fabs(units.origin);
}

struct sample_units sample_axis_units(const struct run *run, size_t which)
{
    const struct sample_plan *plan = sample_at(run, which).plan;
    return is_dwarfed(plan) ? (struct sample_units){0, 1, plan->design.units.symbol}
                            : plan->design.units;
}

struct axis sample_axis(const struct run *run, size_t which)
{
    const struct sample_plan *plan = sample_at(run, which).plan;
    if (is_dwarfed(plan))
        return (struct axis){plan->window.from, plan->window.to,
                             .label = plan->design.units.symbol};
    return (struct axis){plan->span.from, plan->span.to, plan->design.symbol,
                         .title = plan->design.title,
                         .whole = plan->discrete && law_is_whole(&plan->law)};
}

struct plot sample_plot_of_z(struct plot plot, struct sample_units units)
{
    plot.x.from = (plot.x.from - units.origin) / units.scale;
    plot.x.to = (plot.x.to - units.origin) / units.scale;
    plot.y.from *= units.scale;
    plot.y.to *= units.scale;
    return plot;
}

/* A bar of a discrete sample, which stands for several values where they are too many to draw. Its
 * heights are for one value. */
struct value_bar {
    struct interval range;
    double share, chance;
};

/* Those in the window, for the caller to free. */
static struct value_bar *value_bars(struct sample sample, size_t most, size_t *count)
{
    const struct sample_plan *plan = sample.plan;
    size_t first = 0, end = plan->cells.count;
    while (first + 1 < end && sample_cell_range(sample, first).to < plan->window.from)
        first++;
    while (first + 1 < end && sample_cell_range(sample, end - 1).from > plan->window.to)
        end--;
    size_t each = (end - first + most - 1) / most;
    struct value_bar *bars = memory_zeroed(most, sizeof *bars);
    for (*count = 0; first < end; first += each) {
        size_t last = first + each < end ? first + each - 1 : end - 1;
        struct interval range = {sample_cell_range(sample, first).from,
                                 sample_cell_range(sample, last).to};
        double values = law_index(&plan->law, range.to) - law_index(&plan->law, range.from) + 1,
               seen = 0;
        for (size_t cell = first; cell <= last; cell++)
            seen += (double)sample.tally->cell[cell];
        bars[(*count)++] =
            (struct value_bar){range, seen / fmax(1, (double)sample.tally->moments.count) / values,
                               sample_chance(sample, range) / values};
    }
    return bars;
}

static size_t bars_for(int columns)
{
    return (size_t)int_max(columns - 8, 8);
}

static void draw_value_bars(struct sample sample, const struct plot *plot, int columns,
                            bool with_chances)
{
    size_t count;
    struct value_bar *bars = value_bars(sample, bars_for(columns), &count);
    double gap = fmin(law_least_gap(&sample.plan->law),
                      (sample.plan->window.to - sample.plan->window.from) / 4);
    double half =
        count > 0 && bars->range.to > bars->range.from ? gap / 2 : plot_half_bar(plot, gap);
    for (const struct value_bar *bar = bars; bar < bars + count; bar++) {
        plot_bar(plot, bar->range.from - half, bar->range.to + half, bar->share, INK_FILL);
        if (with_chances && bar->chance > 0)
            plot_symbol(plot, (bar->range.from + bar->range.to) / 2, bar->chance, INK_THEORY, "●");
    }
    free(bars);
}

static double cell_density(struct sample sample, size_t cell)
{
    struct interval range = sample_cell_range(sample, cell);
    return (double)sample.tally->cell[cell] / fmax(1, (double)sample.tally->moments.count) /
           (range.to - range.from);
}

void sample_draw_bars(const struct run *run, size_t which, const struct plot *plot)
{
    struct sample sample = sample_at(run, which);
    if (sample.plan->discrete)
        draw_value_bars(sample, plot, plot->area.w + 8, false);
    else if (!sample.plan->cells_shown)
        plot_histogram(plot, &sample.tally->histogram, INK_FILL);
    else
        for (size_t cell = 0; cell < sample.plan->cells.count; cell++)
            plot_bar(plot, sample_cell_range(sample, cell).from, sample_cell_range(sample, cell).to,
                     cell_density(sample, cell), INK_FILL);
}

/* One that is too tall for the axis is pinned to its top. */
void sample_draw_bar_tops(const struct run *run, size_t which, const struct plot *plot)
{
    struct sample sample = sample_at(run, which);
    const struct histogram *fine = &sample.tally->histogram;
    bool by_cells = sample.plan->cells_shown;
    size_t bars = by_cells ? sample.plan->cells.count
                           : histogram_bars((size_t)int_clamp(plot->area.w / 2, 1, BAR_TOPS_MAX));
    for (size_t i = 0; i < bars; i++) {
        double height = by_cells ? cell_density(sample, i) : histogram_density(fine, bars, i);
        plot_symbol(plot, fine->from + (fine->to - fine->from) * ((double)i + 0.5) / (double)bars,
                    fmin(height, plot->y.to), INK_FILL, height > plot->y.to ? "▲" : "●");
    }
}

/* Where the sample's distribution function next rises, and by how many values. */
struct rise {
    double x;
    uint64_t count;
};

static struct rise rise_at(struct sample sample, size_t index)
{
    const struct histogram *fine = &sample.tally->histogram;
    if (sample.plan->discrete)
        return (struct rise){sample_cell_range(sample, index).from, sample.tally->cell[index]};
    return (struct rise){fine->from +
                             (fine->to - fine->from) * ((double)index + 0.5) / HISTOGRAM_BINS,
                         fine->count[index]};
}

void sample_draw_steps(const struct run *run, size_t which, const struct plot *plot)
{
    struct sample sample = sample_at(run, which);
    size_t rises = sample.plan->discrete ? sample.plan->cells.count : HISTOGRAM_BINS;
    double total = (double)sample.tally->moments.count, x = sample.plan->window.from;
    uint64_t passed = sample.tally->below;
    for (size_t i = 0; i < rises && total > 0; i++) {
        struct rise rise = rise_at(sample, i);
        if (rise.x < sample.plan->window.from) {
            passed += rise.count;
            continue;
        }
        if (rise.count == 0 || rise.x > sample.plan->window.to)
            continue;
        plot_line(plot, x, (double)passed / total, rise.x, (double)passed / total, INK_DATA);
        plot_line(plot, rise.x, (double)passed / total, rise.x,
                  (double)(passed + rise.count) / total, INK_DATA);
        passed += rise.count;
        x = rise.x;
    }
    if (x < sample.plan->window.to)
        plot_line(plot, x, (double)passed / total, sample.plan->window.to, (double)passed / total,
                  INK_DATA);
}

/* A little above the tallest bar that theory expects, which is finite even at a pole; or without a
 * law, above the tallest that there is. */
static double top_of(struct sample sample, int columns)
{
    struct interval window = sample.plan->window;
    double width = (window.to - window.from) / PROBED_BARS, top = 0;
    size_t count = 0;
    struct value_bar *bars =
        sample.plan->discrete ? value_bars(sample, bars_for(columns), &count) : NULL;
    for (size_t i = 0; i < count; i++)
        top = fmax(top,
                   fmax(1.25 * bars[i].chance, bars[i].share * (sample.plan->has_law ? 1 : 1.1)));
    free(bars);
    for (size_t i = 0; !sample.plan->discrete && i < PROBED_BARS; i++) {
        struct interval bar = {window.from + (double)i * width,
                               window.from + (double)(i + 1) * width};
        top = fmax(top, 1.25 * (sample.plan->has_law
                                    ? sample_chance(sample, bar) / width
                                    : histogram_density(&sample.tally->histogram, PROBED_BARS, i)));
    }
    return top > 0 ? top : 1 / (window.to - window.from);
}

void sample_draw_density(const struct run *run, size_t which, const struct plot *plot, enum ink ink)
{
    plot_density(plot, &sample_at(run, which).plan->law, ink);
}

static struct rect open_panel(struct sample sample, struct scene *scene, struct rect area,
                              const char *legend)
{
    const struct sample_design *design = &sample.plan->design;
    const char *theory = legend ? THEORY("─ f") : THEORY("─ density");
    if (sample.plan->discrete)
        theory = THEORY("● probability");
    if (!sample.plan->has_law)
        theory = "";
    struct shown count =
        show_plural(sample.tally->moments.count, design->noun ? design->noun : "sample");
    return scene_panel(scene, area, design->heading ? design->heading : count.s,
                       legend ? show("%s  %s", theory, legend).s : theory);
}

struct plot sample_draw(const struct run *run, size_t which, struct scene *scene, struct rect area,
                        const char *legend)
{
    static const char *const names[SAMPLES_MAX] = {"histogram", "histogram-2", "histogram-3"};
    struct sample sample = sample_at(run, which);
    struct sample_units units = sample_axis_units(run, which);
    bool discrete = sample.plan->discrete;
    area = open_panel(sample, scene, area, legend);
    struct axes axes = {.x = sample_axis(run, which),
                        .y = {.to = top_of(sample, area.w) / units.scale,
                              .title = discrete ? "fraction of the sample" : "density"},
                        .comparable = true,
                        .name = names[which]};
    struct plot plot = plot_open(scene, area, &axes), of_z = sample_plot_of_z(plot, units);
    if (discrete) {
        draw_value_bars(sample, &plot, int_min(area.w, plot.area.w + 8), true);
        return plot;
    }
    sample_draw_bars(run, which, &of_z);
    if (sample.plan->has_law)
        sample_draw_density(run, which, &of_z, INK_THEORY);
    return plot;
}

void sample_draw_comparison(const struct run *run, struct scene *scene, struct rect *area)
{
    struct comparisons table = sample_comparisons(run);
    comparison_draw(scene, area, &table);
}

void sample_view(const struct run *run, struct scene *scene, struct rect area)
{
    sample_draw_comparison(run, scene, &area);
    sample_draw(run, 0, scene, area, NULL);
}
