#include "labs/generators/test/test_views.h"

#include "labs/generators/test/exhibit.h"
#include "labs/generators/test/tail.h"
#include "labs/generators/test/test_run.h"

enum {
    LIST_COLUMNS = 36,
    LIST_COLUMNS_AMPLE = 48,
    AREA_COLUMNS_AMPLE = 110,
    BOARD_ROWS = 2 * EXAMINER_RIVALS + 5,
    P_BARS = 20 /* so that the first holds p < 0.05 */
};

/* Draws the list of tests and frees it; the remark goes beneath, if there is room. */
static void draw_list(const struct run *run, struct scene *scene, struct rect area,
                      const char *title, struct table *table, const char *remark)
{
    area = scene_panel(scene, area, title, KEY("j") " " KEY("k") " choose");
    table->current = shown_test(run) + 1;
    table_draw(scene, &area, table);
    table_free(table);
    int rows = scene_height(scene, remark, area.w);
    rect_take_top(&area, area.h > rows);
    if (area.h >= rows)
        scene_write(scene, &area, INK_DIM, "%s", remark);
}

static struct rect take_list_column(struct rect *area)
{
    return rect_take_column(area,
                            area->w >= AREA_COLUMNS_AMPLE ? LIST_COLUMNS_AMPLE : LIST_COLUMNS);
}

static bool wants_list(const struct examiner *examiner, const struct scene *scene, struct rect area)
{
    return examiner->tests > 1 && !scene->concealing &&
           area.w >= LIST_COLUMNS + RECT_GUTTER + LAB_COLUMNS_MIN;
}

static void draw_verdicts(const struct run *run, struct scene *scene, struct rect area)
{
    const struct examiner *examiner = &run->plan->examiner;
    bool ample = area.w >= LIST_COLUMNS_AMPLE;
    unsigned verdict_column = ample ? 3 : 2;
    struct table table = {.name = "tests", .left_aligned = 1U | 1U << verdict_column};
    table_row(&table, "test\t%s     p\tverdict", ample ? "statistic\t" : "");
    for (size_t i = 0; i < examiner->tests; i++) {
        const struct finding *finding = examiner_finding(examiner, i, run->step);
        struct shown statistic = show("%s\t", scoreboard_statistic(finding->statistic).s);
        table_row(&table, "%s\t%s%s\t%s", examiner->test[i]->name, ample ? statistic.s : "",
                  scoreboard_p(finding->p).s, scoreboard_verdict(finding->verdict).s);
    }
    const struct finding *shown = examiner_finding(examiner, shown_test(run), run->step);
    struct text remark = {0};
    if (shown->word_length > 1)
        text_add(&remark, "Reads each %zu numbers as the digits of one u. ", shown->word_length);
    text_add(&remark, "%s", shown->method);
    draw_list(run, scene, area, show_plural(examiner_sample(examiner, run->step).n, "number").s,
              &table, text_string(&remark));
    text_free(&remark);
}

/* Until a test has enough numbers, they are shown gathering. */
static void draw_shortfall(struct scene *scene, struct rect area, struct test_sample sample,
                           size_t least)
{
    area = scene_panel(scene, area, "Sample too small",
                       show("%s of %s needed", show_count(sample.n).s, show_count(least).s).s);
    struct axes axes = {
        .x = {.to = (double)least, .label = "i", .whole = true, .title = "place i in the sample"},
        .y = {.to = 1, .label = "uᵢ", .title = "the number uᵢ"},
        .name = "sample"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t i = 0; i < sample.n; i++)
        plot_dot(&plot, (double)(i + 1), sample.u[i], INK_DATA);
    if (sample.n > 0)
        plot_symbol(&plot, (double)sample.n, sample.u[sample.n - 1], INK_NOW, "◆");
}

static void draw_evidence(const struct run *run, struct scene *scene, struct rect area)
{
    const struct examiner *examiner = &run->plan->examiner;
    const struct finding *finding = examiner_finding(examiner, shown_test(run), run->step);
    if (finding->verdict == VERDICT_TOO_SMALL) {
        draw_shortfall(scene, area, examiner_sample(examiner, run->step), finding->least);
        return;
    }
    if (!scene->concealing) {
        struct shown line = show("%s; %zu df", finding->detail.s, finding->freedom);
        bool fits = finding->freedom > 0 && scene_width(scene, line.s) <= area.w;
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_PLAIN, "%s",
                   fits ? line.s : finding->detail.s);
    }
    exhibit_draw(scene, area, &finding->exhibit, "evidence");
}

static void draw_tests(const struct run *run, struct scene *scene, struct rect area)
{
    if (wants_list(&run->plan->examiner, scene, area))
        draw_verdicts(run, scene, take_list_column(&area));
    draw_evidence(run, scene, area);
}

static void draw_scoreboard(const struct run *run, struct scene *scene, struct rect area)
{
    const struct examiner *examiner = &run->plan->examiner;
    struct scoreboard_row rows[EXAMINER_BOARD_ROWS];
    examiner_score(examiner, run->step, rows);
    struct shown title = show("Rivals at n = %s", show_count(examiner_rival_numbers(examiner)).s);
    if (area.h >= BOARD_ROWS + LAB_ROWS_MIN)
        draw_evidence(run, scene, rect_take_bottom(&area, area.h - BOARD_ROWS));
    scoreboard_draw(
        scene, area,
        &(struct scoreboard){title.s, examiner->test, rows, examiner->tests, COUNT_OF(rows)});
}

static void draw_records(const struct run *run, struct scene *scene, struct rect area)
{
    const struct examiner *examiner = &run->plan->examiner;
    struct table table = {.name = "uniformity", .left_aligned = 1};
    table_row(&table, "test\tp<0.05\tuniform p");
    for (size_t i = 0; i < examiner->tests; i++) {
        struct track_record record = examiner_record(examiner, i, run->step);
        struct shown uniformity = scoreboard_p(record.uniformity);
        if (record.uniformity < BATTERY_DECISIVE)
            uniformity = show(BAD("%s"), uniformity.s);
        table_row(&table, "%s\t%s\t%s", examiner->test[i]->name,
                  record.count > 0 ? show_count(record.rejected).s : "", uniformity.s);
    }
    draw_list(run, scene, area,
              show_plural(run->step > 0 ? run->step / examiner->n : 0, "sample").s, &table,
              "A good generator spreads p evenly. The last column is the p-value of that spread.");
}

static void draw_p_histogram(struct scene *scene, struct rect area, struct track_record record,
                             const char *title)
{
    struct exhibit bars = {.title = title,
                           .x_label = "p",
                           .x_title = "p-value",
                           .y_title = "number of samples",
                           .count = P_BARS};
    for (size_t i = 0; i < record.count; i++)
        bars.observed[battery_cell(record.p[i], P_BARS)]++;
    for (size_t i = 0; i < P_BARS; i++) {
        bars.x[i] = ((double)i + 0.5) / P_BARS;
        bars.expected[i] = (double)record.count / P_BARS;
    }
    if (!scene->concealing)
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_PLAIN,
                   "%zu of %zu below 0.05; %s expected", record.rejected, record.count,
                   show_real(bars.expected[0], 3).s);
    exhibit_draw(scene, area, &bars, "p-values");
}

static void draw_p_values(const struct run *run, struct scene *scene, struct rect area)
{
    const struct examiner *examiner = &run->plan->examiner;
    if (examiner->runs == 1) {
        scene_notice(
            scene, area,
            "One sample gives one p-value. "
            "Press " KEY("r") " to repeat the tests on many samples, and see how p is spread.");
        return;
    }
    if (wants_list(examiner, scene, area))
        draw_records(run, scene, take_list_column(&area));
    struct track_record record = examiner_record(examiner, shown_test(run), run->step);
    struct shown title = show("Samples by p: %s", examiner->test[shown_test(run)]->name);
    if (record.count > 0)
        draw_p_histogram(scene, area, record, title.s);
    else
        panel_notice(scene, area, title.s,
                     run->step < examiner->n ? "Each sample adds a p-value when it is complete."
                                             : "Sample too small for this test: raise n.");
}

static void draw_tail(const struct run *run, struct scene *scene, struct rect area)
{
    const struct examiner *examiner = &run->plan->examiner;
    if (wants_list(examiner, scene, area))
        draw_verdicts(run, scene, take_list_column(&area));
    const struct finding *finding = examiner_finding(examiner, shown_test(run), run->step);
    if (finding->verdict == VERDICT_TOO_SMALL)
        draw_shortfall(scene, area, examiner_sample(examiner, run->step), finding->least);
    else if (finding->freedom == 0)
        scene_notice(scene, area, "The statistic of this test has no chi-square distribution.");
    else
        tail_draw(scene, area, finding);
}

const struct lab_view test_views[] = {
    {"tests", "every verdict, beside the evidence of one test", draw_tests},
    {"scoreboard", "this generator and seven others, against the tests", draw_scoreboard},
    {"p-values", "how p is spread over repeated samples", draw_p_values},
    {"tail", "the chi-square density, with the p-value as its shaded tail", draw_tail},
    {0},
};
