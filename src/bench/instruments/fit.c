#include "bench/instruments/fit.h"

#include "bench/instruments/sample.h"
#include "engine/rng/splitmix.h"
#include "engine/stats/kolmogorov.h"
#include "engine/stats/pearson.h"

#include <gsl/gsl_sort.h>
#include <stdlib.h>

enum { SAMPLE_MIN = 5, SIDE_COLUMNS = 28 };

/* Beyond this, in either tail, the verdict is against the sample. */
static const double LEVEL = 0.01;

/* Values of F closer together than this are drawn as one jump. */
static const double GRAIN = 0.002;

struct finding {
    double statistic, p, p_close;
    size_t count;   /* of values tested */
    double *values; /* F(x) for each, or NULL; to be freed */
};

static size_t tested(const struct run *run)
{
    return sample_count_open(run) - 1;
}

/* The values below the cells join the first, and those above them the last. */
static struct finding test_counts(struct sample sample)
{
    size_t cells = sample.plan->cells.count;
    double *observed = memory_zeroed(2 * cells, sizeof(double)), *expected = observed + cells;
    double total = (double)sample.tally->moments.count,
           unplaced = total - (double)sample.tally->below;
    for (size_t k = 0; k < cells; k++) {
        observed[k] = (double)sample.tally->cell[k];
        expected[k] = total * sample_chance(sample, sample_cell_range(sample, k));
        unplaced -= observed[k];
    }
    observed[0] += (double)sample.tally->below;
    expected[0] +=
        total * law_cdf(&sample.plan->law, nextafter(sample_cell_range(sample, 0).from, -INFINITY));
    observed[cells - 1] += unplaced;
    expected[cells - 1] +=
        total * law_tails(&sample.plan->law, sample_cell_range(sample, cells - 1).to).above;
    struct pearson test = pearson_test(observed, expected, cells);
    free(observed);
    return (struct finding){test.statistic, test.p, test.p_close, sample.tally->moments.count,
                            NULL};
}

/* F(x) is uniform only if the values at a jump of F are spread evenly over that jump. */
static double spread_cdf(const struct law *law, double x, uint64_t *spreader)
{
    double top = law_cdf(law, x);
    if (!law->has_atoms)
        return top;
    double foot = law_cdf(law, nextafter(x, -INFINITY));
    return foot + (top - foot) * ldexp((double)splitmix_next(spreader), -64);
}

static struct finding test(struct sample sample)
{
    if (!sample.plan->has_law || sample.plan->design.untestable)
        return (struct finding){NAN, NAN, NAN, 0, NULL};
    if (sample.plan->discrete)
        return test_counts(sample);
    size_t count =
        sample.tally->moments.count < SAMPLE_KEPT ? sample.tally->moments.count : SAMPLE_KEPT;
    struct finding found = {NAN, NAN, NAN, count, memory_zeroed(count, sizeof(double))};
    uint64_t spreader = 0x5DEECE66DA3B1F27;
    for (size_t i = 0; i < count; i++)
        found.values[i] =
            fmax(0, fmin(1, spread_cdf(&sample.plan->law, sample.first[i], &spreader)));
    if (count >= SAMPLE_MIN) {
        found.statistic = kolmogorov_statistic(found.values, count).distance;
        found.p = kolmogorov_p(found.statistic, count);
        found.p_close = 1 - found.p;
    }
    return found;
}

static void results(const struct run *run, struct fields *out)
{
    struct finding found = test(sample_at(run, tested(run)));
    field_real(out, "fit_statistic", found.statistic,
               "Kolmogorov-Smirnov's D on the first 5000 values, or chi-square for counts");
    field_real(out, "fit_p", found.p, "its p-value");
    free(found.values);
}

static const char *verdict(const struct finding *found)
{
    if (found->p < LEVEL)
        return BAD("✗ rejected");
    return found->p_close < LEVEL ? WARN("! too good") : GOOD("✓ not rejected");
}

static struct shown show_p(double p)
{
    return p < 1e-4 ? show("p < 0.0001") : show("p = %.4f", p);
}

/* The gap between the sample's distribution function and the true one, against the true one. */
static void draw_gap(struct scene *scene, struct rect area, const struct finding *found)
{
    double n = (double)found->count,
           limit =
               1.628 / (sqrt(n) + 0.12 + 0.11 / sqrt(n)); /* D at the 1% level, after Stephens */
    double reach = 1.15 * fmax(limit, found->statistic), last_x = 0, last_y = 0;
    struct plot plot =
        plot_open(scene, area,
                  &(struct axes){{0, 1, "F(x)", .title = "the theoretical CDF, F(x)"},
                                 {-reach, reach, .title = "the empirical CDF less F"},
                                 .comparable = true,
                                 .name = "fit"});
    plot_line(&plot, 0, 0, 1, 0, INK_RULE);
    plot_dashes(&plot, 0, limit, 1, limit, INK_THEORY);
    plot_dashes(&plot, 0, -limit, 1, -limit, INK_THEORY);
    gsl_sort(found->values, 1, found->count);
    for (size_t first = 0, end = 0; first < found->count; first = end) {
        double x = found->values[first], below = (double)first / n - x;
        while (end < found->count && found->values[end] - x < GRAIN)
            end++;
        plot_line(&plot, last_x, last_y, x, below, INK_DATA);
        last_x = found->values[end - 1];
        last_y = (double)end / n - last_x;
        plot_line(&plot, x, below, last_x, last_y, INK_DATA);
    }
    plot_line(&plot, last_x, last_y, 1, 0, INK_DATA);
}

static void draw_findings(struct scene *scene, struct rect area, struct sample sample,
                          const struct finding *found)
{
    bool counted = sample.plan->discrete;
    const char *subject = sample.plan->design.subject;
    area = scene_panel(scene, area, counted ? "Chi-square" : "Kolmogorov-Smirnov", NULL);
    scene_write(scene, &area, INK_PLAIN, "%s\n" DIM("%s%s") "\n%s = %s\n" STRONG("%s") "\n%s",
                subject   ? subject
                : counted ? "x against its probabilities"
                          : "x against F",
                sample.tally->moments.count > found->count ? "the first " : "",
                show_plural(found->count, "value").s, counted ? "χ²" : "D",
                show_real(found->statistic, 4).s, show_p(found->p).s, verdict(found));
    panel_write_whole(scene, &area, INK_DIM,
                      "\nA right sampler fits this badly, or worse, with probability p. Not "
                      "rejected is not proved.");
}

void fit_view(const struct run *run, struct scene *scene, struct rect area)
{
    struct sample sample = sample_at(run, tested(run));
    struct finding found = test(sample);
    if (isnan(found.p)) {
        const char *reason = sample.plan->design.untestable;
        panel_notice(scene, area, "Goodness of fit",
                     reason ? reason : "The sample is too small for a test so far.");
        free(found.values);
        return;
    }
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_findings(scene, rect_take_column(&area, SIDE_COLUMNS), sample, &found);
    else
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_PLAIN, "%s  %s",
                   show_p(found.p).s, verdict(&found));
    if (sample.plan->discrete)
        sample_draw(run, tested(run), scene, area, NULL);
    else
        draw_gap(scene, scene_panel(scene, area, "Sample's F minus true F", THEORY("╌ 1% limit")),
                 &found);
    free(found.values);
}

const struct instrument fit_instrument = {
    .views = LAB_VIEWS(FIT_VIEW),
    .results = results,
};
