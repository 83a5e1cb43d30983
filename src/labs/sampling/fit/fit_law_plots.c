/* The sample against its law. */
#include "engine/law/quantile.h"
#include "engine/stats/sorted.h"
#include "labs/sampling/fit/bins.h"
#include "labs/sampling/fit/fit_plots.h"

enum { CDF_POINTS = 400, QUANTILES_MAX = 300 };

/* A bar this many times as tall as any that the law expects is cut short. */
static const double TALLEST = 3;

/* A density this many times as tall as any bar is cut short, if that lets a suspect be seen. */
static const double TALLEST_THEORY = 1.5;

struct axis fit_axis(double least, double most, const char *label, const char *title)
{
    double room = (most - least) / 25;
    if (!(room > 1e-10 * fmax(fabs(least), 1e-100)))
        room = fmax(1, fabs(least)) / 2;
    return (struct axis){least - room, most + room, label, .title = title};
}

/* The law that the chief suspect would give; NULL if there is none to show. */
static const struct hypothesis *suspected(const struct exam *exam, const struct scene *scene)
{
    const struct suspects *suspects = &exam->diagnosis->suspects;
    bool shown = suspects->count > 0 && suspects->suspect->has_law && !scene->concealing;
    return shown ? &suspects->suspect->hypothesis : NULL;
}

static struct shown legend_of(const struct exam *exam, const struct scene *scene, bool dotted)
{
    if (!exam_law(exam))
        return show("%s", "");
    if (!suspected(exam, scene))
        return show(THEORY("%s theory"), dotted ? "●" : "─");
    return show(THEORY("%s theory") "  " SECOND("%s suspect"), dotted ? "●" : "─",
                dotted ? "○" : "─");
}

static struct axis axis_of(const struct run *run, const struct bins *bins)
{
    return (struct axis){bins->from, bins_edge(bins, bins->count), fit_symbol(run),
                         .whole = bins->grid == 1, .title = fit_title(run)};
}

static double middle(const struct bins *bins, size_t index)
{
    return bins_edge(bins, index) + bins->width / 2;
}

static double share_in(const struct bins *bins, size_t index, const struct ordered *sample)
{
    return (double)bins_seen(bins, index, sample) / (double)sample->count;
}

static double greatest_share(const struct bins *bins, const struct exam *exam, bool favours_sample)
{
    const struct law *law = exam_law(exam);
    double seen = 0, expected = 0;
    for (size_t i = 0; i < bins->count; i++) {
        seen = fmax(seen, share_in(bins, i, &exam->diagnosis->sample));
        if (law)
            expected = fmax(expected, law_chance(law, bins_edge(bins, i), bins_edge(bins, i + 1)));
    }
    if (expected > 0)
        seen = fmin(seen, TALLEST * expected);
    if (favours_sample && seen > 0)
        expected = fmin(expected, TALLEST_THEORY * seen);
    return fmax(1e-9, fmax(seen, expected));
}

static void draw_chances(const struct plot *plot, const struct bins *bins,
                         const struct hypothesis *hypothesis, enum ink ink, const char *symbol)
{
    for (size_t i = 0; i < bins->count; i++)
        if (bins_chance(bins, i, hypothesis) > 1e-9)
            plot_symbol(plot, middle(bins, i), bins_chance(bins, i, hypothesis), ink, symbol);
}

static void draw_suspected_density(const struct plot *plot, const struct bins *bins,
                                   const struct hypothesis *suspect)
{
    for (size_t i = 0; i + 1 < bins->count; i++) {
        double here = bins_chance(bins, i, suspect), next = bins_chance(bins, i + 1, suspect);
        if (fmax(here, next) > 1e-4)
            plot_line(plot, middle(bins, i), here / bins->width, middle(bins, i + 1),
                      next / bins->width, INK_SECOND);
    }
}

void fit_plot_histogram(const struct run *run, const struct exam *exam, struct scene *scene,
                        struct rect area)
{
    const struct ordered *sample = &exam->diagnosis->sample;
    const struct law *law = exam_law(exam);
    const struct hypothesis *suspect = suspected(exam, scene);
    bool discrete = law && law->family->discrete;
    double room = fmax(8, area.w - 8), suited = discrete ? room : 3 * cbrt((double)sample->count);
    struct bins bins = bins_choose(run, exam, (size_t)fmax(8, fmin(room, suited)));
    double unit = discrete ? 1 : bins.width;
    double top = 1.15 * greatest_share(&bins, exam, suspect && !discrete) / unit;
    struct axes axes = {axis_of(run, &bins),
                        {.to = top, .title = discrete ? "fraction of the sample" : "density"},
                        .comparable = true,
                        .name = "histogram"};
    area = scene_panel(scene, area, "Histogram", legend_of(exam, scene, discrete).s);
    struct plot plot = plot_open(scene, area, &axes);
    double half = discrete ? plot_half_bar(&plot, bins.width) : bins.width / 2;
    for (size_t i = 0; i < bins.count; i++) {
        double x = middle(&bins, i), height = share_in(&bins, i, sample) / unit;
        plot_bar(&plot, x - half, x + half, height, INK_FILL);
        if (height > plot.y.to)
            plot_symbol(&plot, x, plot.y.to, INK_DATA, "▲");
    }
    if (discrete) {
        struct hypothesis meant;
        hypothesis_plain(&meant, law);
        if (suspect)
            draw_chances(&plot, &bins, suspect, INK_SECOND, "○");
        draw_chances(&plot, &bins, &meant, INK_THEORY, "●");
    } else if (law) {
        plot_density(&plot, law, INK_THEORY);
        if (suspect)
            draw_suspected_density(&plot, &bins, suspect);
    }
}

static double empirical_cdf(double x, const void *context)
{
    const struct ordered *sample = context;
    return (double)sorted_through(sample->x, sample->count, x) / (double)sample->count;
}

static double cdf_point(const struct plot *plot, int i)
{
    return plot->x.from + (plot->x.to - plot->x.from) * i / CDF_POINTS;
}

/* It is filled, because a cell has one colour, and two lines so close would share their cells. */
static void draw_staircase(const struct plot *plot, const struct ordered *sample)
{
    double start = plot->x.from, height = empirical_cdf(start, sample);
    for (int i = 1; i <= CDF_POINTS; i++) {
        double x = cdf_point(plot, i), next = empirical_cdf(x, sample);
        if (next == height && i < CDF_POINTS)
            continue;
        plot_bar(plot, start, x, height, INK_FILL);
        start = x;
        height = next;
    }
}

static void draw_true_cdf(const struct plot *plot, const struct law *law)
{
    struct pen pen = {plot, INK_THEORY, plot->x.from, law_cdf(law, plot->x.from)};
    for (int i = 1; i <= CDF_POINTS; i++) {
        double x = cdf_point(plot, i);
        pen_to(&pen, x, law_cdf(law, x));
    }
}

static void mark_widest_gap(const struct plot *plot, const struct ordered *sample,
                            const struct law *law)
{
    double widest = 0, at = sample->x[0];
    for (size_t i = 0; i < 2 * sample->blocks; i++) {
        const struct value_block *block = &sample->block[i / 2];
        double x = i % 2 == 0 ? nextafter(block->low, -INFINITY) : block->high;
        double gap = fabs(empirical_cdf(x, sample) - law_cdf(law, x));
        if (gap > widest) {
            widest = gap;
            at = x;
        }
    }
    plot_line(plot, at, empirical_cdf(at, sample), at, law_cdf(law, at), INK_NOW);
}

void fit_plot_cdf(const struct run *run, const struct exam *exam, struct scene *scene,
                  struct rect area)
{
    const struct ordered *sample = &exam->diagnosis->sample;
    const struct law *law = exam_law(exam);
    bool has_gap = law && !exam->diagnosis->goodness.by_counts;
    struct bins bins = bins_choose(run, exam, CDF_POINTS);
    struct axes axes = {axis_of(run, &bins),
                        {.to = 1, .title = "fraction at or below x"},
                        .comparable = true,
                        .name = "cdf"};
    struct shown legend = show("%s", law ? THEORY("─ theory") : "");
    if (has_gap && scene->concealing)
        legend = show("%s  " NOW("│ D"), legend.s);
    else if (has_gap)
        legend = show("%s  " NOW("│ D = %s"), legend.s,
                      show_real(exam->diagnosis->goodness.statistic, 3).s);
    struct plot plot = plot_panel(scene, area, "Empirical CDF", legend.s, &axes);
    draw_staircase(&plot, sample);
    if (law)
        draw_true_cdf(&plot, law);
    if (has_gap)
        mark_widest_gap(&plot, sample, law);
}

/* The ranks crowd towards both ends, so that a large sample still shows its extremes. */
static size_t plotted_rank(size_t point, size_t points, size_t count)
{
    if (points == count)
        return point;
    double odds = pow((double)count, 2 * (double)point / (double)(points - 1) - 1);
    return (size_t)fmin((double)count * odds / (1 + odds), (double)count - 1);
}

void fit_plot_quantiles(const struct run *run, const struct exam *exam, struct scene *scene,
                        struct rect area)
{
    const struct ordered *sample = &exam->diagnosis->sample;
    const struct law *law = exam_law(exam);
    area = scene_panel(scene, area, "Quantile plot", law ? THEORY("─ equal") : NULL);
    if (!law) {
        scene_notice(scene, area, "There is no distribution to compare with.");
        return;
    }
    size_t points = sample->count < QUANTILES_MAX ? sample->count : QUANTILES_MAX;
    double meant[QUANTILES_MAX] = {0}, seen[QUANTILES_MAX] = {0};
    for (size_t i = 0; i < points; i++) {
        size_t rank = plotted_rank(i, points, sample->count);
        double quantile = law_quantile(law, ((double)rank + 0.5) / (double)sample->count);
        meant[i] = fmax(-1e100, fmin(1e100, quantile));
        seen[i] = sample->x[rank];
    }
    double least = fmin(meant[0], seen[0]), most = fmax(meant[points - 1], seen[points - 1]);
    struct axes axes = {fit_axis(meant[0], meant[points - 1], "F⁻¹", "theoretical quantile"),
                        fit_axis(least, most, fit_symbol(run), "quantile of the sample"),
                        .name = "quantiles"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_line(&plot, plot.x.from, plot.x.from, plot.x.to, plot.x.to, INK_THEORY);
    for (size_t i = 0; i < points; i++) {
        if (law->family->discrete)
            plot_symbol(&plot, meant[i], seen[i], INK_DATA, "●");
        else
            plot_dot(&plot, meant[i], seen[i], INK_DATA);
    }
}
