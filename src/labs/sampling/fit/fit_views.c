#include "labs/sampling/fit/fit_views.h"

#include "labs/sampling/fit/findings.h"
#include "labs/sampling/fit/fit_plots.h"
#include "plot/comparison.h"

enum { SIDE_COLUMNS = 37, TALL_ROWS = 26, BROAD_COLUMNS = 110, NAME_COLUMNS = 10 };

/* NULL, with a notice in its place, while there is nothing to draw. */
static const struct exam *ready_exam(const struct run *run, struct scene *scene, struct rect area)
{
    const struct exam *exam = exam_so_far(run);
    if (exam_has_done(exam, DIAGNOSIS_SORT))
        return exam;
    bool is_working = !exam->is_begun || exam->diagnosis;
    panel_notice(scene, area, "The sample",
                 is_working ? "The values are being sorted." : "There are too few values so far.");
    return NULL;
}

static void draw_finding(struct scene *scene, struct rect row, const struct fit_finding *finding)
{
    static const char *const signs[] = {DIM("·"), GOOD("✓"), WARN("!"), BAD("✗")};
    struct shown p = findings_show_p(finding->p);
    scene_text(scene, rect_take_left(&row, NAME_COLUMNS), ALIGN_LEFT, INK_PLAIN, "%s %s",
               signs[finding->verdict], finding->name);
    scene_text(scene, row, ALIGN_RIGHT, INK_PLAIN, "%s", p.s);
    if (scene_width(scene, finding->figure.s) + scene_width(scene, p.s) < row.w)
        scene_text(scene, row, ALIGN_LEFT, INK_DIM, "%s", finding->figure.s);
}

/* Each in full while there is room, and then by name alone. */
static void draw_suspects(struct scene *scene, struct rect *area, const struct suspects *suspects)
{
    *area = scene_panel(scene, *area, suspects->count > 1 ? "Suspects" : "Suspect", NULL);
    for (size_t i = 0; i < suspects->count; i++) {
        const struct suspect *suspect = &suspects->suspect[i];
        if (!panel_write_whole(scene, area, INK_SECOND,
                               show("%s%s", i > 0 ? "\nor " : "", suspect->name.s).s))
            return;
        panel_write_whole(scene, area, INK_PLAIN, suspect->evidence.s);
        panel_write_whole(scene, area, INK_GOOD, suspect->mend.s);
    }
}

static void draw_description(const struct run *run, const struct exam *exam, struct scene *scene,
                             struct rect *area)
{
    const struct law *law = exam_law(exam);
    struct table table = {.name = "comparison", .left_aligned = 1};
    table_row(&table, "\tsample\ttheory");
    table_row(&table, "mean\t%s\t%s", comparison_figure(exam->moments.mean).s,
              comparison_figure(law ? law->mean : NAN).s);
    table_row(&table, "sd\t%s\t%s", comparison_figure(sqrt(moments_variance(&exam->moments))).s,
              comparison_figure(law ? law->deviation : NAN).s);
    if (run->plan->kind == FIT_CHAINS && isfinite(exam->ess))
        table_row(&table, "effective n\t%s\t", show_count((uint64_t)round(exam->ess)).s);
    if (area->h > 5 && table_width(&table, scene->glyphs) <= area->w)
        panel_table(scene, area, run->plan->kind == FIT_VECTORS ? "Squared distances" : "Moments",
                    NULL, &table);
    else
        table_free(&table);
}

static void draw_verdict(const struct run *run, const struct exam *exam, struct scene *scene,
                         struct rect area)
{
    struct fit_findings findings = findings_of(run, exam);

    const struct diagnosis *diagnosis = exam->diagnosis;
    area = scene_panel(scene, area, "Checks", NULL);
    for (size_t i = 0; i < findings.count && area.h > 0; i++)
        draw_finding(scene, rect_take_top(&area, 1), &findings.finding[i]);
    rect_take_top(&area, area.h > 8);
    if (diagnosis->task != DIAGNOSIS_DONE) {
        panel_write_whole(scene, &area, INK_DIM, "Working…");
        return;
    }
    int top = area.y;
    if (diagnosis->suspects.count > 0 && area.h > 1)
        draw_suspects(scene, &area, &diagnosis->suspects);
    else if (run->chosen.family && diagnosis_finds_misfit(diagnosis))
        panel_write_whole(scene, &area, INK_PLAIN, "No usual mistake explains it.");
    rect_take_top(&area, area.y > top);
    draw_description(run, exam, scene, &area);
}

static void draw_halves(const struct run *run, const struct exam *exam, struct scene *scene,
                        struct rect area, fit_plot *first, fit_plot *second)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        first(run, exam, scene, panel_take_half(&area));
        second(run, exam, scene, area);
    } else {
        first(run, exam, scene, area);
    }
}

static void view_check(const struct run *run, struct scene *scene, struct rect area)
{
    const struct exam *exam = ready_exam(run, scene, area);
    if (!exam)
        return;
    fit_plot *chief = fit_plot_histogram, *aside = fit_plot_autocorrelation;
    if (run->plan->kind != FIT_ONE_SAMPLE) {
        chief = run->plan->kind == FIT_VECTORS ? fit_plot_pairs : fit_plot_trace;
        aside = fit_plot_histogram;
    }
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        int side = area.w >= BROAD_COLUMNS ? area.w / 3 : int_min(SIDE_COLUMNS, area.w / 2);
        draw_verdict(run, exam, scene, panel_take_side(&area, side));
    }
    if (area.h >= TALL_ROWS) {
        draw_halves(run, exam, scene, rect_take_bottom(&area, area.h * 9 / 20), fit_plot_quantiles,
                    aside);
        rect_take_bottom(&area, 1);
    }
    chief(run, exam, scene, area);
}

static void view_alone(const struct run *run, struct scene *scene, struct rect area, fit_plot *plot)
{
    const struct exam *exam = ready_exam(run, scene, area);
    if (exam)
        plot(run, exam, scene, area);
}

static void view_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    view_alone(run, scene, area, fit_plot_histogram);
}

static void view_cdf(const struct run *run, struct scene *scene, struct rect area)
{
    view_alone(run, scene, area, fit_plot_cdf);
}

static void view_quantiles(const struct run *run, struct scene *scene, struct rect area)
{
    const struct exam *exam = ready_exam(run, scene, area);
    if (exam)
        draw_halves(run, exam, scene, area, fit_plot_quantiles, fit_plot_histogram);
}

static void view_trace(const struct run *run, struct scene *scene, struct rect area)
{
    const struct exam *exam = ready_exam(run, scene, area);
    if (exam)
        draw_halves(run, exam, scene, area, fit_plot_trace, fit_plot_autocorrelation);
}

static void view_pairs(const struct run *run, struct scene *scene, struct rect area)
{
    view_alone(run, scene, area, fit_plot_pairs);
}

static void draw_ranks(const struct diagnosis *diagnosis, struct scene *scene, struct rect area)
{
    struct table table = {.name = "laws", .left_aligned = 2, .from_top = true};
    table_row(&table, "ΔBIC\tdistribution");
    for (size_t i = 0; i < diagnosis->ranks; i++) {
        const struct fitted_law *fitted = &diagnosis->rank[i];
        double excess = fitted->criterion - diagnosis->rank[0].criterion;
        struct shown shown = excess < 1e5 ? show_fixed(excess, 1) : show("> 10⁵");
        struct shown law = likelihood_show(&fitted->law);
        if (scene_width(scene, law.s) + NAME_COLUMNS > area.w)
            law = show("%s", fitted->law.family->name);
        table_row(&table, i == 0 ? STRONG("%s") "\t" STRONG("%s") : "%s\t%s", shown.s, law.s);
    }
    panel_table(scene, &area, "Fitted distributions, best first", NULL, &table);
}

static void view_laws(const struct run *run, struct scene *scene, struct rect area)
{
    const struct exam *exam = ready_exam(run, scene, area);
    if (!exam)
        return;
    if (exam->diagnosis->ranks == 0) {
        panel_notice(scene, area, "Fitted distributions",
                     exam->diagnosis->claim.law
                         ? "The named distributions are ranked when none is given: dist=auto."
                         : "No distribution has been fitted so far.");
        return;
    }
    if (area.w >= LAB_COLUMNS_WIDE)
        fit_plot_histogram(run, exam, scene, panel_take_side(&area, area.w * 2 / 5));
    draw_ranks(exam->diagnosis, scene, area);
}

const struct lab_view fit_views[] = {
    {"check", "the sample beside the checks, and the suspects if it fails", view_check},
    {"histogram", "the histogram, against the distribution and the chief suspect", view_histogram},
    {"cdf", "the empirical CDF, against the theoretical one", view_cdf},
    {"quantiles", "the sample's quantiles against the theoretical ones", view_quantiles},
    {"trace", "the values in order, and their autocorrelation", view_trace},
    {"pairs", "each value against the next, or the first column against the second", view_pairs},
    {"laws", "with no distribution given: the named ones that fit best", view_laws},
    {0},
};
