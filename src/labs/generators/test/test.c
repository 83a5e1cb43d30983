/* The test lab: puts a sample of uniforms through tests of randomness, and shows their evidence. */
#include "bench/run.h"
#include "engine/rng/given.h"
#include "labs/generators/test/exhibit.h"
#include "labs/generators/test/test_bench.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_NUMBERS = 50000,
    USUAL_NUMBERS_PER_RUN = 1000,
    USUAL_RUNS = 200,
    ROUNDING_SHOWS = 100, /* in a sample of so many */
    LIST_COLUMNS = 36,
    LIST_COLUMNS_AMPLE = 48,
    AREA_COLUMNS_AMPLE = 110,
    BOARD_ROWS = 2 * BENCH_RIVALS + 5,
    P_BARS = 20 /* so that the first holds p < 0.05 */
};

enum { TESTS, BINS, RUNS, SHOW };
static const struct param params[] = {
    [TESTS] = {"tests", PARAM_TEXT, "all",
               "all, or a list from chi-square, ks, pairs, triples, runs, gap, poker, "
               "autocorrelation, birthday, discrepancy and complexity",
               .flags = 0},
    [BINS] = {"bins", PARAM_COUNT, "20", "equal bins for the chi-square test", .least = 2,
              .most = EXHIBIT_MAX},
    [RUNS] = {"runs", PARAM_COUNT, "1", "samples of n numbers, drawn one after another", .least = 1,
              .most = 1000, .flags = PARAM_SCALES},
    [SHOW] = {"show", PARAM_CHOICE, "chi-square",
              "the test in the picture; the first of the list if it is not among them",
              .choices = "chi-square|ks|pairs|triples|runs|gap|poker|autocorrelation|birthday|"
                         "discrepancy|complexity",
              .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    {0},
};

static void set_aside_bins(struct run *run, const struct test_bench *bench)
{
    for (size_t i = 0; i < bench->tests; i++)
        if (bench->test[i]->least_per_bin > 0)
            return;
    run_set_aside(run, BINS, show("tests=%s", show_safe(run->values[TESTS].text).s).s,
                  "the chi-square test, which is not among them");
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct test_bench *bench = run->plan;
    bench->bins = run->values[BINS].count;
    bench->runs = run->values[RUNS].count;
    /* Each unit of n costs one uniform in every run. */
    struct run_needs needs = {.usual_steps =
                                  bench->runs > 1 ? USUAL_NUMBERS_PER_RUN : USUAL_NUMBERS,
                              .per_step = bench->runs};
    if (!bench_choose(bench, run->values[TESTS].text, fault) || !run_plan(run, &needs, fault))
        return false;
    if (run->steps > BENCH_NUMBERS_MAX / bench->runs)
        return refuse(fault,
                      "n=%s: the tests keep every number, so n × runs may be %s at most; "
                      "lower n to %s",
                      show_safe(run->length.text).s, show_round(BENCH_NUMBERS_MAX).s,
                      show_count(BENCH_NUMBERS_MAX / bench->runs).s);
    set_aside_bins(run, bench);
    bool among = false;
    for (size_t i = 0; i < bench->tests; i++)
        among = among || strcmp(bench->test[i]->name, run->values[SHOW].text) == 0;
    if (!among && run->values[SHOW].given)
        run_note(run, "show=%s is not used, since it is not among the tests.",
                 run->values[SHOW].text);
    bench->n = run->steps;
    run->steps *= bench->runs;
    if (run->orbit_known)
        run->fresh_steps = orbit_fresh_steps(&run->orbit, 1);
    uint64_t grid = run->source.is_given ? given_grid(run->source.start) : 0;
    if (grid > 0 && run->steps >= ROUNDING_SHOWS)
        run_note(run, "These numbers are all multiples of 1/%s, which alone can fail a test.",
                 show_count(grid).s);
    bench_open(bench);
    return true;
}

static void release(void *plan)
{
    bench_free(plan);
}

static void step(struct run *run)
{
    bench_draw(run->plan, run->rng[0], run->step - 1, run->step);
}

static void advance(struct run *run, uint64_t count)
{
    bench_draw(run->plan, run->rng[0], run->step, run->step + count);
}

/* The place in the list of the test in the picture. */
static size_t shown_test(const struct run *run)
{
    const struct test_bench *bench = run->plan;
    for (size_t i = 0; i < bench->tests; i++)
        if (strcmp(bench->test[i]->name, run->values[SHOW].text) == 0)
            return i;
    return 0;
}

static struct shown show_verdict(enum verdict verdict)
{
    return scoreboard_inked(verdict, verdict_name(verdict));
}

static struct shown show_statistic(const struct finding *finding)
{
    double size = fabs(finding->statistic);
    return isnan(size)                  ? show("%s", "")
           : size >= 1000 && size < 1e9 ? show_fixed(finding->statistic, 0)
                                        : show_real(finding->statistic, size < 1 ? 3 : 4);
}

static struct shown show_chance(double p)
{
    return p < 1e-99   ? show("p < 10⁻⁹⁹")
           : p > 0.999 ? show("p > 0.999")
                       : show("p = %s", show_real(p, 3).s);
}

static void explain_finding(const struct battery_test *test, const struct finding *finding,
                            struct text *out)
{
    if (finding->verdict == VERDICT_TOO_SMALL) {
        text_add(out, "The sample is too small for this test, which needs %s.",
                 show_plural(finding->least, "number").s);
        return;
    }
    text_add(out, "%s = " STRONG("%s") ", %s: %s. ", test->symbol, show_statistic(finding).s,
             show_chance(finding->p).s, show_verdict(finding->verdict).s);
    if (finding->verdict == VERDICT_TOO_GOOD)
        text_add(out, "Chance hardly ever fits so well.");
    else if (finding->verdict == VERDICT_FAIL)
        text_add(out, "Chance hardly ever strays so far.");
    else
        text_add(out, "%.*f%% of random samples stray as far.", finding->p < 0.01,
                 100 * finding->p);
}

static void explain(const struct run *run, struct text *out)
{
    const struct test_bench *bench = run->plan;
    if (run->step == 0) {
        text_add(out, "Each step adds one number to the sample. Each test then asks: how often "
                      "would truly random numbers stray this far from what is expected?");
        return;
    }
    size_t shown = shown_test(run);
    text_add(out, "u%s = " NOW("%s") " joins ", show_sub(run->step).s,
             show_fixed(fmin(bench->u[run->step - 1], 0.9999), 4).s);
    if (bench->runs > 1)
        text_add(out, "run %zu", (size_t)(run->step - 1) / bench->n + 1);
    else
        text_add(out, "the sample");
    text_add(out, ". Test " STRONG("%s") ", n = %s:\n", bench->test[shown]->name,
             show_count(bench_sample(bench, run->step).n).s);
    explain_finding(bench->test[shown], bench_finding(bench, shown, run->step), out);
}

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

static bool wants_list(const struct test_bench *bench, const struct scene *scene, struct rect area)
{
    return bench->tests > 1 && !scene->concealing &&
           area.w >= LIST_COLUMNS + RECT_GUTTER + LAB_COLUMNS_MIN;
}

static void draw_verdicts(const struct run *run, struct scene *scene, struct rect area)
{
    const struct test_bench *bench = run->plan;
    bool ample = area.w >= LIST_COLUMNS_AMPLE;
    struct table table = {.left_aligned = ample ? 0x9 : 0x5};
    table_row(&table, "test\t%s     p\tverdict", ample ? "statistic\t" : "");
    for (size_t i = 0; i < bench->tests; i++) {
        const struct finding *finding = bench_finding(bench, i, run->step);
        table_row(&table, "%s\t%s%s%s\t%s", bench->test[i]->name,
                  ample ? show_statistic(finding).s : "", ample ? "\t" : "",
                  scoreboard_p(finding->p).s, show_verdict(finding->verdict).s);
    }
    draw_list(run, scene, area, show_plural(bench_sample(bench, run->step).n, "number").s, &table,
              bench->test[shown_test(run)]->method);
}

/* Until a test has enough numbers, they are shown gathering. */
static void draw_shortfall(struct scene *scene, struct rect area, struct test_sample sample,
                           size_t least)
{
    area = scene_panel(scene, area, "Sample too small",
                       show("%s of %s needed", show_count(sample.n).s, show_count(least).s).s);
    struct axes axes = {.x = {.from = 0, .to = (double)least, .label = "i", .whole = true},
                        .y = {.from = 0, .to = 1, .label = "uᵢ"}};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t i = 0; i < sample.n; i++)
        plot_dot(&plot, (double)(i + 1), sample.u[i], INK_DATA);
    if (sample.n > 0)
        plot_symbol(&plot, (double)sample.n, sample.u[sample.n - 1], INK_NOW, "◆");
}

static void draw_evidence(const struct run *run, struct scene *scene, struct rect area)
{
    const struct test_bench *bench = run->plan;
    const struct battery_test *test = bench->test[shown_test(run)];
    const struct finding *finding = bench_finding(bench, shown_test(run), run->step);
    if (finding->verdict == VERDICT_TOO_SMALL) {
        draw_shortfall(scene, area, bench_sample(bench, run->step), finding->least);
        return;
    }
    if (!scene->concealing) {
        struct shown line = show("%s; %zu df", finding->detail.s, finding->freedom);
        bool fits = finding->freedom > 0 && scene_width(scene, line.s) <= area.w;
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_PLAIN, "%s",
                   fits ? line.s : finding->detail.s);
    }
    exhibit_draw(scene, area, &finding->exhibit, test->x_label);
}

static void draw_tests(const struct run *run, struct scene *scene, struct rect area)
{
    if (wants_list(run->plan, scene, area))
        draw_verdicts(run, scene, take_list_column(&area));
    draw_evidence(run, scene, area);
}

static void draw_scoreboard(const struct run *run, struct scene *scene, struct rect area)
{
    const struct test_bench *bench = run->plan;
    struct scoreboard_row rows[1 + BENCH_RIVALS] = {{.name = "this one"}};
    for (size_t i = 0; i < bench->tests; i++) {
        const struct finding *finding = bench_finding(bench, i, run->step);
        rows[0].verdict[i] = finding->verdict;
        rows[0].p[i] = finding->p;
    }
    memcpy(rows + 1, bench_rivals(bench), BENCH_RIVALS * sizeof *rows);
    size_t n = bench->n < BENCH_RIVAL_NUMBERS_MAX ? bench->n : BENCH_RIVAL_NUMBERS_MAX;
    struct shown title = show("Rivals at n = %s", show_count(n).s);
    if (area.h >= BOARD_ROWS + LAB_ROWS_MIN)
        draw_evidence(run, scene, rect_take_bottom(&area, area.h - BOARD_ROWS));
    scoreboard_draw(scene, area,
                    &(struct scoreboard){title.s, bench->test, rows, bench->tests, COUNT_OF(rows)});
}

static void draw_records(const struct run *run, struct scene *scene, struct rect area)
{
    const struct test_bench *bench = run->plan;
    struct table table = {.left_aligned = 1};
    table_row(&table, "test\tp<0.05\tuniform p");
    for (size_t i = 0; i < bench->tests; i++) {
        struct bench_record record = bench_record(bench, i, run->step);
        table_row(&table,
                  record.uniformity < BATTERY_DECISIVE ? "%s\t%s\t" BAD("%s") : "%s\t%s\t%s",
                  bench->test[i]->name, record.count > 0 ? show_count(record.rejected).s : "",
                  scoreboard_p(record.uniformity).s);
    }
    draw_list(run, scene, area, show_plural(run->step > 0 ? run->step / bench->n : 0, "run").s,
              &table,
              "A good generator spreads p evenly. The last column is the p-value of that spread.");
}

static void draw_p_histogram(struct scene *scene, struct rect area, struct bench_record record,
                             const char *title)
{
    struct exhibit bars = {.title = title, .count = P_BARS};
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
    exhibit_draw(scene, area, &bars, "p");
}

static void draw_p_values(const struct run *run, struct scene *scene, struct rect area)
{
    const struct test_bench *bench = run->plan;
    if (bench->runs == 1) {
        scene_notice(scene, area,
                     "One sample gives one p-value. Press " KEY(
                         "r") " to repeat the "
                              "tests on many samples, and see how p is spread.");
        return;
    }
    if (wants_list(bench, scene, area))
        draw_records(run, scene, take_list_column(&area));
    struct bench_record record = bench_record(bench, shown_test(run), run->step);
    struct shown title = show("Runs by p: %s", bench->test[shown_test(run)]->name);
    if (record.count > 0)
        draw_p_histogram(scene, area, record, title.s);
    else
        scene_notice(scene, scene_panel(scene, area, title.s, NULL),
                     run->step < bench->n ? "Each run adds a p-value when its sample is complete."
                                          : "Sample too small for this test: raise n.");
}

static bool move_by(const struct run *run, size_t places, struct text *out)
{
    const struct test_bench *bench = run->plan;
    if (bench->tests == 1) {
        text_add(out, "There is only one test in the list; set tests=all for the others.");
        return false;
    }
    text_add(out, "show=%s", bench->test[(shown_test(run) + places) % bench->tests]->name);
    return true;
}

static bool next_test(const struct run *run, struct text *out)
{
    return move_by(run, 1, out);
}

static bool previous_test(const struct run *run, struct text *out)
{
    return move_by(run, ((const struct test_bench *)run->plan)->tests - 1, out);
}

static bool toggle_runs(const struct run *run, struct text *out)
{
    if (((const struct test_bench *)run->plan)->runs > 1)
        text_add(out, "runs=1 n=auto view=tests");
    else
        text_add(out, "runs=%d n=auto view=p-values", USUAL_RUNS);
    return true;
}

static void results(const struct run *run, json_t *record)
{
    const struct test_bench *bench = run->plan;
    json_t *failed = json_array();
    size_t passed = 0;
    for (size_t i = 0; i < bench->tests; i++) {
        enum verdict verdict = bench_finding(bench, i, run->step)->verdict;
        passed += verdict == VERDICT_PASS;
        if (verdict == VERDICT_FAIL || verdict == VERDICT_TOO_GOOD)
            json_array_append_new(failed, record_new_text(bench->test[i]->name));
    }
    record_count(record, "tested", bench_sample(bench, run->step).n);
    record_count(record, "passed", passed);
    json_object_set_new(record, "failed", failed);
}

static void record_finding(json_t *row, const struct finding *finding)
{
    record_real(row, "statistic", finding->statistic);
    record_real(row, "p", finding->p);
    record_text(row, "verdict", verdict_name(finding->verdict));
    if (finding->freedom > 0)
        record_count(row, "df", finding->freedom);
    else
        record_null(row, "df");
    record_text(row, "detail",
                finding->verdict == VERDICT_TOO_SMALL
                    ? show("needs %s", show_plural(finding->least, "number").s).s
                    : finding->detail.s);
}

static void table(const struct run *run, json_t *rows)
{
    const struct test_bench *bench = run->plan;
    for (size_t i = 0; i < bench->tests; i++) {
        json_t *row = record_append(rows);
        record_text(row, "test", bench->test[i]->name);
        record_finding(row, bench_finding(bench, i, run->step));
        if (bench->runs == 1)
            continue;
        struct bench_record record = bench_record(bench, i, run->step);
        record_count(row, "rejected", record.rejected);
        record_real(row, "uniformity", record.uniformity);
    }
}

const struct lab test_lab = {
    .name = "test",
    .title = "Testing a generator",
    .summary = "Put the numbers through eleven tests of randomness, and read their p-values",
    .about =
        "Each test gives p, the chance that independent uniforms stray as far from expectation. "
        "The verdict is fail for p < 0.001, suspect for p < 0.05, too good if a fit as close has a "
        "chance below 0.001, too small if the test needs more numbers, and otherwise pass. Pairs, "
        "triples and hands do not overlap; birthday and complexity use the first 50,000 numbers. A "
        "step draws one number, so there are n × runs steps, and at most 10⁷, since every number "
        "is kept. An unfinished sample of over 1000 numbers is tested at round sizes. With several "
        "runs the report is on the latest, and adds two columns: rejected, the runs with p < 0.05, "
        "and uniformity, a Kolmogorov-Smirnov p-value for their p-values. Tests that count have "
        "few possible p-values when n is small, which many runs will show up as uneven.",
    .examples = "gen=randu show=triples\nview=scoreboard\nruns=200 view=p-values\n"
                "tests=ks u=0.05,0.14,0.44,0.81,0.92",
    .step_name = "number",
    .rival = "gen=randu",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"tests", "every verdict, beside the evidence of one test", draw_tests},
            {"scoreboard", "this generator and seven others, against the tests", draw_scoreboard},
            {"p-values", "how p is spread over repeated runs", draw_p_values},
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'j', "test", "show the next test", next_test},
            {'k', NULL, "show the test before", previous_test},
            {'r', "runs", "200 short runs, or one long one", toggle_runs},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"tested", "numbers in the sample that was judged"},
            {"passed", "how many tests have the verdict pass"},
            {"failed", "the tests whose verdict is fail or too good"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"test", "its name"},
            {"statistic", "χ²; D for ks and discrepancy; z for the number of runs, and of jumps in "
                          "complexity; repeated spacings for birthday"},
            {"p", "the p-value; null, like the statistic, if the sample is too small"},
            {"verdict", "pass, suspect, fail, too good or too small"},
            {"df", "the degrees of freedom of a χ²"},
            {"detail", "the numbers behind the statistic, in words"},
            {0},
        },
    .plan_size = sizeof(struct test_bench),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .legacy_results = results,
    .legacy_table = table,
};
