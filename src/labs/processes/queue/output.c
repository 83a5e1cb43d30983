/* What the waits say of the long run, and how far that can be trusted. */
#include "labs/processes/queue/queue_lab.h"

enum { MEASURES = 5, SIDE_COLUMNS = 36 };

/* A batch should be worth so many independent waits. */
enum { BATCH_WORTH_MIN = 8 };

static struct reading read_by(const struct run *run, int method)
{
    const struct batches *waits = &run->state->waits;
    struct batch_summary summary = batches_summary(waits);
    struct reading reading = estimate_read_moments(&waits->values);
    if (method == BY_BATCHES) {
        reading.std_error = summary.std_error;
        reading.freedom = NAN;
    }
    if (!run->plan->has_interval) {
        reading.freedom = NAN;
    } else if (method == BY_BATCHES && waits->doublings > 0 && summary.std_error > 0) {
        reading.freedom = summary.df;
        reading.scores = (uint64_t)fmin(summary.ess, (double)reading.scores);
    }
    return reading;
}

struct reading queue_lab_read(const struct run *run)
{
    return read_by(run, run->values[METHOD].choice);
}

struct queue_measures queue_lab_measures(const struct run *run)
{
    return queue_measure(&run->state->tally, &run->plan->rules,
                         moments_mean(&run->state->waits.values));
}

static void caution(const struct run *run, struct text *out)
{
    const struct batches *waits = &run->state->waits;
    if (run->step < run->steps || isnan(queue_lab_read(run).freedom))
        return;
    struct batch_summary summary = batches_summary(waits);
    bool are_short = summary.ess < BATCH_WORTH_MIN * (double)waits->full;
    if (run->values[METHOD].choice == BY_NAIVE)
        text_add(out, "The naive interval treats the waits as independent, and they are not.\n");
    else if (are_short)
        text_add(out,
                 "Batches of %s are short for this queue, so the interval may be too narrow.\n",
                 show_count(batches_length(waits)).s);
}

const struct instrument queue_lab_cautions = {.notes = caution};

static void compare(const struct run *run, struct comparison out[static MEASURES])
{
    struct queue_measures seen = queue_lab_measures(run), theory = run->plan->steady.measures;
    out[0] = (struct comparison){"wait", seen.wait, theory.wait};
    out[1] = (struct comparison){"sojourn", seen.sojourn, theory.sojourn};
    out[2] = (struct comparison){"in system", seen.in_system, theory.in_system};
    out[3] = (struct comparison){"utilisation", seen.utilisation, theory.utilisation};
    out[4] = (struct comparison){"lost", seen.lost, theory.lost};
}

void queue_lab_measure_rows(const struct run *run, struct rows *out)
{
    struct comparison measures[MEASURES];
    compare(run, measures);
    for (size_t i = 0; i < MEASURES; i++) {
        struct fields *row = rows_add(out);
        field_text(row, "measure", measures[i].name, "what is measured");
        field_real(row, "observed", measures[i].observed, "its value in this run");
        field_real(row, "theory", measures[i].theory, "its long-run value, where theory has one");
    }
}

void queue_lab_batch_rows(const struct run *run, struct rows *out)
{
    for (size_t i = 0; i < run->state->waits.full; i++) {
        struct fields *row = rows_add(out);
        field_count(row, "batch", i + 1, "its number");
        field_real(row, "wait", batches_mean_of(&run->state->waits, i), "its mean wait");
    }
}

static double shown_truth(const struct run *run, const struct scene *scene)
{
    return scene->concealing ? NAN : estimate_design_of(run)->truth;
}

static struct shown figure_or_dash(double value)
{
    return isfinite(value) ? show_real(value, 4) : show("–");
}

static void draw_measures(const struct run *run, struct scene *scene, struct rect area)
{
    struct comparison measures[MEASURES];
    compare(run, measures);
    struct table table = {.name = "comparison", .left_aligned = 1, .from_top = true};
    table_row(&table, "\tobserved\ttheory");
    for (size_t i = 0; i < MEASURES - (run->plan->rules.capacity == 0); i++)
        table_row(&table, "%s\t%s\t" THEORY("%s"), measures[i].name,
                  figure_or_dash(measures[i].observed).s, figure_or_dash(measures[i].theory).s);
    panel_table(scene, &area, "Means", NULL, &table);
    if (area.h < 4)
        return;
    rect_take_top(&area, 1);
    area =
        scene_panel(scene, area, show("%s intervals for the wait", estimate_level(run).s).s, NULL);
    for (int method = BY_BATCHES; method <= BY_NAIVE; method++) {
        struct estimate_point point = estimate_interval(run, read_by(run, method));
        struct shown interval = estimate_show_with_error(point.value, point.margin);
        bool is_shown = !isnan(point.margin) && scene_width(scene, interval.s) + 11 <= area.w;
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_PLAIN, "%-7s %s %s",
                   method == BY_BATCHES ? "batches" : "naive", estimate_verdict(run, point),
                   is_shown ? interval.s : "–");
    }
    double ess = batches_summary(&run->state->waits).ess;
    if (run->plan->has_interval && ess < (double)run->state->waits.values.count)
        panel_write_whole(scene, &area, INK_DIM,
                          show("These %s waits seem to be worth %s independent ones.",
                               show_count(run->state->waits.values.count).s,
                               show_count((uint64_t)ess).s)
                              .s);
}

static void draw_batches(const struct run *run, struct scene *scene, struct rect area)
{
    const struct batches *waits = &run->state->waits;
    double truth = shown_truth(run, scene), most = fmax(0, truth);
    for (size_t i = 0; i < waits->full; i++)
        most = fmax(most, batches_mean_of(waits, i));
    struct axes axes = {.x = {0, BATCHES_MAX, "b", .whole = true, .title = "batch"},
                        .y = {0, most > 0 ? 1.1 * most : 1, .title = "mean wait of the batch"},
                        .comparable = true,
                        .name = "batches"};
    area = scene_panel(scene, area, show("Batches of %s", show_count(batches_length(waits)).s).s,
                       isfinite(truth) ? DATA("● mean") "  " THEORY("⋯ W") : DATA("● mean"));
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, 0, truth, BATCHES_MAX, truth, INK_THEORY);
    for (size_t i = 0; i < waits->full; i++)
        plot_symbol(&plot, (double)i + 1, batches_mean_of(waits, i), INK_DATA, "●");
}

void queue_lab_view_batches(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_MIN + SIDE_COLUMNS && !scene->concealing)
        draw_measures(run, scene, panel_take_side(&area, SIDE_COLUMNS));
    draw_batches(run, scene, area);
}

/* Of customer `number`, over those of the runs in which it was served. */
static double mean_wait(const struct run *run, uint64_t number)
{
    struct moments waits = {0};
    for (size_t k = 0; k < run->repeats; k++) {
        double wait = run_repeat(run, k)->trail->wait[number - 1];
        if (!isnan(wait))
            moments_add(&waits, wait);
    }
    return moments_mean(&waits);
}

void queue_lab_view_warmup(const struct run *run, struct scene *scene, struct rect area)
{
    double truth = shown_truth(run, scene), most = fmax(0, truth), wait[EARLY_CUSTOMERS];
    double span = fmin(EARLY_CUSTOMERS, fmax(2, (double)run->steps));
    size_t count = run->step < EARLY_CUSTOMERS ? run->step : EARLY_CUSTOMERS;
    for (size_t i = 0; i < count; i++) {
        wait[i] = mean_wait(run, i + 1);
        most = fmax(most, wait[i]);
    }
    struct shown series = run->repeats > 1 ? show("mean of %zu runs", run->repeats) : show("wait");
    area =
        scene_panel(scene, area, "First waits",
                    show(DATA("─ %s") "%s", series.s, isfinite(truth) ? "  " THEORY("⋯ W") : "").s);
    struct axes axes = {.x = {0, span, "i", .whole = true, .title = "customer"},
                        .y = {0, most > 0 ? 1.1 * most : 1, .title = "wait"},
                        .comparable = true,
                        .name = "warmup"};
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, 0, truth, span, truth, INK_THEORY);
    for (size_t i = 0; i < count; i++) {
        enum ink ink = i < run->plan->warmup ? INK_DIM : INK_DATA;
        plot_dot(&plot, (double)i + 1, wait[i], ink);
        if (i > 0)
            plot_line(&plot, (double)i, wait[i - 1], (double)i + 1, wait[i], ink);
    }
    double warmup = (double)run->plan->warmup;
    if (warmup > 0 && warmup < span) {
        plot_dashes(&plot, warmup, 0, warmup, axes.y.to, INK_WARN);
        plot_label(&plot, warmup, axes.y.to, ALIGN_LEFT, INK_WARN, "◂ warm-up");
    }
}
