/* The values in the order in which they came. */
#include "engine/stats/sorted.h"
#include "labs/sampling/fit/fit_plots.h"

enum { TRACE_POINTS = 2000, ELLIPSE_POINTS = 72 };

/* The columns as they are, but for vectors their distances. */
static struct chains traced(const struct run *run, const struct exam *exam)
{
    if (run->plan->kind == FIT_VECTORS)
        return (struct chains){&exam->diagnosis->values, 1, exam->step};
    return exam->columns;
}

static struct axis axis_over(struct chains chains, size_t stride, const char *label,
                             const char *title)
{
    double least = INFINITY, most = -INFINITY;
    for (size_t k = 0; k < chains.count; k++) {
        for (size_t i = 0; i < chains.length; i += stride) {
            least = fmin(least, chains.chain[k][i]);
            most = fmax(most, chains.chain[k][i]);
        }
    }
    return fit_axis(least, most, label, title);
}

void fit_plot_trace(const struct run *run, const struct exam *exam, struct scene *scene,
                    struct rect area)
{
    static const enum ink inks[] = {INK_DATA, INK_SECOND, INK_GOOD, INK_NOW};
    struct chains chains = traced(run, exam);
    /* Several chains can be told apart only as lines, with few points. */
    size_t points = chains.count > 1 ? (size_t)int_max(area.w - 8, 1) : TRACE_POINTS;
    size_t stride = (chains.length + points - 1) / points;
    struct axes axes = {{0, (double)chains.length + 1, "i", .whole = true, .title = "draw i"},
                        axis_over(chains, stride, fit_symbol(run), fit_title(run)),
                        .name = "trace"};
    struct shown legend = show(DIM("1 in %s"), show_count(stride).s);
    area = scene_panel(scene, area, "Trace", stride > 1 ? legend.s : NULL);
    struct plot plot = plot_open(scene, area, &axes);
    bool joined = chains.count > 1 || chains.length <= (size_t)plot.area.w;
    for (size_t k = 0; k < chains.count; k++) {
        const double *x = chains.chain[k];
        enum ink ink = inks[k % COUNT_OF(inks)];
        for (size_t i = 0; i < chains.length; i += stride) {
            if (joined && i > 0)
                plot_line(&plot, (double)(i + 1 - stride), x[i - stride], (double)i + 1, x[i], ink);
            else
                plot_dot(&plot, (double)i + 1, x[i], ink);
        }
    }
}

void fit_plot_autocorrelation(const struct run *run, const struct exam *exam, struct scene *scene,
                              struct rect area)
{
    (void)run;
    double limit = 1.96 / sqrt((double)exam->moments.count), low = -2 * limit, high = 2 * limit;
    for (size_t lag = 1; lag < EXAM_LAGS; lag++) {
        low = fmin(low, 1.1 * exam->autocorrelation[lag]);
        high = fmax(high, 1.1 * exam->autocorrelation[lag]);
    }
    struct axes axes = {{0, EXAM_LAGS, "lag", .whole = true},
                        {fmax(-1, low), fmin(1, high), .title = "autocorrelation"},
                        .comparable = true,
                        .name = "autocorrelation"};
    area = scene_panel(scene, area, "Autocorrelation", THEORY("╌ 95% if i.i.d."));
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, 0, limit, EXAM_LAGS, limit, INK_THEORY);
    plot_dashes(&plot, 0, -limit, EXAM_LAGS, -limit, INK_THEORY);
    for (size_t lag = 1; lag < EXAM_LAGS && lag < exam->step; lag++)
        plot_line(&plot, (double)lag, 0, (double)lag, exam->autocorrelation[lag], INK_DATA);
}

static double rank_share(const struct ordered *sample, double x)
{
    size_t below = sorted_below(sample->x, sample->count, x);
    return (double)(below + sorted_through(sample->x, sample->count, x)) / 2 /
           (double)sample->count;
}

static void draw_neighbours(const struct diagnosis *diagnosis, struct scene *scene,
                            struct rect area)
{
    struct axes axes = {{0, 1, "xᵢ", .title = "rank of a value, as a fraction"},
                        {0, 1, "xᵢ₊₁", .title = "rank of the next"},
                        .name = "pairs"};
    struct plot plot =
        plot_open(scene, scene_panel(scene, area, "Neighbours, by rank", NULL), &axes);
    for (size_t i = 1; i < diagnosis->count && i <= plot_capacity(&plot); i++)
        plot_dot(&plot, rank_share(&diagnosis->sample, diagnosis->values[i - 1]),
                 rank_share(&diagnosis->sample, diagnosis->values[i]), INK_DATA);
}

/* That which holds 95% of the first two coordinates. */
static void draw_ellipse(const struct plot *plot, const struct multinormal *law)
{
    double radius = sqrt(-2 * log(0.05)), x = NAN, y = NAN;
    for (int i = 0; i <= ELLIPSE_POINTS; i++) {
        double angle = 2 * M_PI * i / ELLIPSE_POINTS;
        double first = radius * cos(angle), second = radius * sin(angle);
        double next_x = law->mean[0] + law->cov.factor[0][0] * first;
        double next_y =
            law->mean[1] + law->cov.factor[1][0] * first + law->cov.factor[1][1] * second;
        plot_line(plot, x, y, next_x, next_y, INK_THEORY);
        x = next_x;
        y = next_y;
    }
}

static struct axis coordinate_axis(const struct exam *exam, size_t k, size_t stride)
{
    static const char *const labels[] = {"x₁", "x₂"};
    const struct multinormal *law = &exam->vectors.law;
    struct chains column = {&exam->columns.chain[k], 1, exam->step};
    struct axis axis = axis_over(column, stride, labels[k], labels[k]);
    if (exam->vectors.has_law) {
        double reach = 3 * covariance_deviation(&law->cov, k);
        axis.from = fmin(axis.from, law->mean[k] - reach);
        axis.to = fmax(axis.to, law->mean[k] + reach);
    }
    return axis;
}

void fit_plot_pairs(const struct run *run, const struct exam *exam, struct scene *scene,
                    struct rect area)
{
    if (run->plan->columns == 1) {
        draw_neighbours(exam->diagnosis, scene, area);
        return;
    }
    bool has_law = exam->vectors.has_law;
    size_t stride = 1 + exam->step / TRACE_POINTS;
    struct axes axes = {coordinate_axis(exam, 0, stride), coordinate_axis(exam, 1, stride),
                        .comparable = true, .name = "pairs"};
    area = scene_panel(scene, area, "Columns 1 and 2", has_law ? THEORY("─ 95% region") : NULL);
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t i = 0; i < exam->step; i += stride)
        plot_dot(&plot, exam->columns.chain[0][i], exam->columns.chain[1][i], INK_DATA);
    if (has_law)
        draw_ellipse(&plot, &exam->vectors.law);
}
