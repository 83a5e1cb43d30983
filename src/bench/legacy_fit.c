#include "bench/legacy_fit.h"

#include "engine/stats/kolmogorov.h"
#include "engine/stats/pearson.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

enum { SAMPLE_MIN = 5, SIDE_COLUMNS = 28 };

/* Beyond this, in either tail, the verdict is against the sample. */
static const double LEVEL = 0.01;

/* Values of F closer together than this are drawn as one jump. */
static const double GRAIN = 0.002;

struct finding {
    double statistic, p, p_close;
    size_t count;   /* of values tested */
    double *values; /* F(x) for each, or the expected counts; to be freed */
};

static struct finding test_counts(const struct fit *fit)
{
    struct finding found = {.values = memory_zeroed(2 * fit->cells, sizeof(double))};
    double *observed = found.values + fit->cells;
    for (size_t k = 0; k < fit->cells; k++)
        found.count += fit->observed[k];
    for (size_t k = 0; k < fit->cells; k++) {
        observed[k] = (double)fit->observed[k];
        found.values[k] = (double)found.count * fit->chance[k];
    }
    struct pearson test = pearson_test(observed, found.values, fit->cells);
    return (struct finding){test.statistic, test.p, test.p_close, found.count, found.values};
}

static struct finding test(const struct fit *fit)
{
    if (fit->observed)
        return test_counts(fit);
    size_t count = fit->count < FIT_SAMPLE_MAX ? fit->count : FIT_SAMPLE_MAX;
    struct finding found = {NAN, NAN, NAN, count, memory_zeroed(count, sizeof(double))};
    for (size_t i = 0; i < count; i++)
        found.values[i] = fmax(0, fmin(1, fit->cdf(fit->sample->x[i], fit->context)));
    if (count >= SAMPLE_MIN) {
        found.statistic = kolmogorov_statistic(found.values, count).distance;
        found.p = kolmogorov_p(found.statistic, count);
        found.p_close = 1 - found.p;
    }
    return found;
}

void fit_record(json_t *record, const struct fit *fit)
{
    struct finding found = test(fit);
    record_real(record, "fit_statistic", found.statistic);
    record_real(record, "fit_p", found.p);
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
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{0, 1, "F(x)", .log = false},
                                                {-reach, reach, NULL, .log = false},
                                                .comparable = true});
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

static void draw_counts(struct scene *scene, struct rect area, const struct fit *fit,
                        const struct finding *found)
{
    double top = 1;
    for (size_t k = 0; k < fit->cells; k++)
        top = fmax(top, fmax((double)fit->observed[k], found->values[k]));
    struct axes axes = {
        {0.4, (double)fit->cells + 0.6, fit->cell_name ? fit->cell_name : "cell", .whole = true},
        {0, 1.1 * top, NULL, .whole = true},
        .bare = false};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 0; k < fit->cells; k++) {
        plot_bar(&plot, (double)k + 0.65, (double)k + 1.35, (double)fit->observed[k], INK_FILL);
        plot_symbol(&plot, (double)k + 1, found->values[k], INK_THEORY, "◆");
    }
}

static void draw_findings(struct scene *scene, struct rect area, const struct fit *fit,
                          const struct finding *found)
{
    area = scene_panel(scene, area, fit->observed ? "Chi-square" : "Kolmogorov-Smirnov", NULL);
    scene_write(scene, &area, INK_PLAIN, "%s\n" DIM("%s%s") "\n%s = %s\n" STRONG("%s") "\n%s",
                fit->subject, fit->count > found->count ? "the first " : "",
                show_plural(found->count, "value").s, fit->observed ? "χ²" : "D",
                show_real(found->statistic, 4).s, show_p(found->p).s, verdict(found));
    panel_write_whole(scene, &area, INK_DIM,
                      "\nA right sampler fits this badly, or worse, with the chance p. Not "
                      "rejected is not proved.");
}

void fit_draw(struct scene *scene, struct rect area, const struct fit *fit)
{
    struct finding found = test(fit);
    if (isnan(found.p)) {
        scene_notice(scene, scene_panel(scene, area, "Goodness of fit", NULL),
                     "The sample is too small for a test so far.");
    } else {
        if (area.w >= LAB_COLUMNS_WIDE)
            draw_findings(scene, rect_take_column(&area, SIDE_COLUMNS), fit, &found);
        else
            scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_PLAIN, "%s  %s",
                       show_p(found.p).s, verdict(&found));
        if (fit->observed)
            draw_counts(scene, scene_panel(scene, area, "Counts", THEORY("◆ expected")), fit,
                        &found);
        else
            draw_gap(scene,
                     scene_panel(scene, area, "Sample's F minus true F", THEORY("╌ 1% limit")),
                     &found);
    }
    free(found.values);
}
