/* The test lab: puts a sample of uniforms through tests of randomness, and shows their evidence. */
#include "bench/report.h"
#include "engine/rng/given.h"
#include "labs/generators/test/test_run.h"
#include "labs/generators/test/test_tables.h"
#include "labs/generators/test/test_views.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_NUMBERS = 50000,
    USUAL_NUMBERS_PER_RUN = 1000,
    USUAL_RUNS = 200,
    ROUNDING_SHOWS = 100, /* in a sample of so many */
    ZEROS_DUE = 10,       /* so many that their absence is no accident */
};

static const struct param params[] = {
    [TESTS] = {"tests", PARAM_TEXT, "all",
               "all, or a list from chi-square, ks, pairs, triples, runs, gap, poker, "
               "autocorrelation, birthday, discrepancy and complexity",
               .flags = 0},
    [BINS] = {"bins", PARAM_COUNT, "20",
              "equal bins for the chi-square test, and for table=histogram; data with few values "
              "have one for each",
              .least = 2, .most = EXHIBIT_MAX},
    [RUNS] = {"runs", PARAM_COUNT, "1", "samples of n numbers, drawn one after another", .least = 1,
              .most = 1000, .flags = PARAM_SCALES},
    [SHOW] = {"show", PARAM_CHOICE, "chi-square",
              "the test in the picture; the first of the list if it is not among them",
              .choices = "chi-square|ks|pairs|triples|runs|gap|poker|autocorrelation|birthday|"
                         "discrepancy|complexity",
              .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    {0},
};

static bool wants_histogram(const struct run *run)
{
    return strcmp(report_table(run)->name, "histogram") == 0;
}

static bool uses_bins(const struct run *run)
{
    const struct examiner *examiner = &run->plan->examiner;
    for (size_t i = 0; i < examiner->tests; i++)
        if (examiner->test[i]->least_per_bin > 0)
            return true;
    return wants_histogram(run);
}

/* A generator answers for its own coarseness, and a few decimals worked by hand are taken as they
 * stand. Other given numbers are judged by the values that they can take. */
static struct test_values find_values(struct run *run)
{
    const struct source *source = &run->source;
    size_t count = source->is_given ? given_grid(source->start) : 0;
    if (count < 2 || (!source->has_x && run->steps < ROUNDING_SHOWS))
        return (struct test_values){0};
    if (source->has_x)
        return (struct test_values){count, source->counts_from_one, 1};
    run_note(run, "These numbers are all multiples of 1/%s, and the tests allow for that.",
             show_count(count).s);
    return (struct test_values){count, 0, 1 / (double)count};
}

/* A die numbered from 1 is easily given an m that is one too large. */
static void note_missing_zero(struct run *run)
{
    size_t count = run->plan->examiner.values.count;
    bool zero_is_due = run->source.has_x && count > 2 && run->steps >= ZEROS_DUE * count;
    if (zero_is_due && !given_has_zero(run->source.start))
        run_note(run, "No number is 0. If they run from 1 to %zu, give m=%zu.", count - 1,
                 count - 1);
}

/* A bin for each value, unless bins= asks for fewer or the sample could not fill them. */
static void choose_bins(struct run *run)
{
    struct examiner *examiner = &run->plan->examiner;
    size_t values = examiner->values.count;
    bool can_fill = values <= EXHIBIT_MAX && values * PEARSON_EXPECTED_MIN <= examiner->n;
    bool is_free = !run->values[BINS].given && !wants_histogram(run);
    if (values == 0 || values == examiner->bins)
        return;
    if (values > examiner->bins && !(is_free && can_fill))
        return;
    examiner->bins = values;
    if (run->values[BINS].given)
        run_set_aside(run, BINS, show("%zu values, which have a bin each", values).s, NULL);
    else
        run_settle(run, BINS, (double)values);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct examiner *examiner = &run->plan->examiner;
    examiner->runs = run->values[RUNS].count;
    /* Each unit of n costs one uniform in every run. */
    struct run_needs needs = {.usual_steps =
                                  examiner->runs > 1 ? USUAL_NUMBERS_PER_RUN : USUAL_NUMBERS,
                              .per_step = examiner->runs};
    if (!examiner_choose(examiner, run->values[TESTS].text, fault) || !run_plan(run, &needs, fault))
        return false;
    if (run->steps > EXAMINER_NUMBERS_MAX / examiner->runs)
        return refuse(fault,
                      "n=%s: the tests keep every number, so n × runs may be %s at most; "
                      "lower n to %s",
                      show_safe(run->length.text).s, show_round(EXAMINER_NUMBERS_MAX).s,
                      show_count(EXAMINER_NUMBERS_MAX / examiner->runs).s);
    examiner->n = run->steps;
    run->steps *= examiner->runs;
    if (run->orbit_known)
        run->fresh_steps = orbit_fresh_steps(&run->orbit, 1);
    examiner->values = find_values(run);
    note_missing_zero(run);
    examiner->bins = run->values[BINS].count;
    if (uses_bins(run))
        choose_bins(run);
    else
        run_set_aside(run, BINS, show("tests=%s", show_safe(run->values[TESTS].text).s).s,
                      "the chi-square test, which is not among them");
    examiner_open(examiner);
    return true;
}

/* run_set_aside would hold for the whole run, but show= is changed in place. */
static void note_idle_show(const struct run *run, struct text *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    const struct param_value *wanted = &run->values[SHOW];
    if (wanted->given && examiner_find(examiner, wanted->text) == examiner->tests)
        text_add(out, "show=%s is not used with tests=%s.\n", wanted->text,
                 show_safe(run->values[TESTS].text).s);
}

static const struct instrument cautions = {.notes = note_idle_show};

static void release(struct plan *plan)
{
    examiner_free(&plan->examiner);
}

static void step(struct run *run)
{
    examiner_draw(&run->plan->examiner, run->rng[0], run->step - 1, run->step);
}

static void advance(struct run *run, uint64_t count)
{
    examiner_draw(&run->plan->examiner, run->rng[0], run->step, run->step + count);
}

static struct shown show_chance(double p)
{
    if (p < 1e-99)
        return show("p < 10⁻⁹⁹");
    return p > 0.999 ? show("p > 0.999") : show("p = %s", show_real(p, 3).s);
}

static void explain_finding(const struct battery_test *test, const struct finding *finding,
                            struct text *out)
{
    if (finding->verdict == VERDICT_TOO_SMALL) {
        text_add(out, "The sample is too small for this test, which needs %s.",
                 show_plural(finding->least, "number").s);
        return;
    }
    text_add(out, "%s = " STRONG("%s") ", %s: %s. ", test->symbol,
             scoreboard_statistic(finding->statistic).s, show_chance(finding->p).s,
             scoreboard_verdict(finding->verdict).s);
    if (finding->verdict == VERDICT_TOO_GOOD)
        text_add(out, "Chance hardly ever fits so well.");
    else if (finding->verdict == VERDICT_FAIL)
        text_add(out, "Chance hardly ever strays so far.");
    else
        text_add(out, "%.*f%% of random samples stray as far.", finding->p < 0.01,
                 100 * finding->p);
}

static struct shown show_latest(const struct run *run)
{
    const struct examiner *examiner = &run->plan->examiner;
    struct test_values values = examiner->values;
    double u = examiner->u[run->step - 1];
    if (values.spacing == 1)
        return show("x%s = " NOW("%.0f"), show_sub(run->step).s,
                    values.first + u * (double)values.count);
    return show("u%s = " NOW("%s"), show_sub(run->step).s, show_fixed(fmin(u, 0.9999), 4).s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    if (run->step == 0) {
        text_add(out, "Each step adds one number to the sample. Each test then asks: how often "
                      "would truly random numbers stray this far from what is expected?");
        return;
    }
    size_t shown = shown_test(run);
    text_add(out, "%s joins ", show_latest(run).s);
    if (examiner->runs > 1)
        text_add(out, "sample %zu", (size_t)(run->step - 1) / examiner->n + 1);
    else
        text_add(out, "the sample");
    text_add(out, ". Test " STRONG("%s") ", n = %s:\n", examiner->test[shown]->name,
             show_count(examiner_sample(examiner, run->step).n).s);
    explain_finding(examiner->test[shown], examiner_finding(examiner, shown, run->step), out);
}

static bool move_by(const struct run *run, size_t places, struct text *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    if (examiner->tests == 1)
        return lab_decline(out,
                           "There is only one test in the list; set tests=all for the others.");
    text_add(out, "show=%s", examiner->test[(shown_test(run) + places) % examiner->tests]->name);
    return true;
}

static bool next_test(const struct run *run, struct text *out)
{
    return move_by(run, 1, out);
}

static bool previous_test(const struct run *run, struct text *out)
{
    return move_by(run, run->plan->examiner.tests - 1, out);
}

static bool toggle_runs(const struct run *run, struct text *out)
{
    if (run->plan->examiner.runs > 1)
        text_add(out, "runs=1 n=auto view=tests");
    else
        text_add(out, "runs=%d n=auto view=p-values", USUAL_RUNS);
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    json_t *failed = json_array();
    struct text verdicts = {0};
    size_t passed = 0;
    for (size_t i = 0; i < examiner->tests; i++) {
        enum verdict verdict = examiner_finding(examiner, i, run->step)->verdict;
        passed += verdict == VERDICT_PASS;
        if (verdict != VERDICT_FAIL && verdict != VERDICT_TOO_GOOD)
            continue;
        json_array_append_new(failed, record_new_text(examiner->test[i]->name));
        text_separate(&verdicts, "|");
        text_add(&verdicts, "%s", verdict_name(verdict));
    }
    field_count(out, "passed", passed, "how many tests have the verdict pass");
    field_value(out, "failed", failed, "the tests whose verdict is fail or too good");
    field_label(out, "failed", text_string(&verdicts));
    field_count(out, "tested", examiner_sample(examiner, run->step).n,
                "numbers in the sample that was judged");
    text_free(&verdicts);
}

/* Lists the tests that have this verdict, and returns their number. */
static size_t list_tests(const struct run *run, enum verdict verdict, struct text *names)
{
    const struct examiner *examiner = &run->plan->examiner;
    size_t count = 0;
    for (size_t i = 0; i < examiner->tests; i++) {
        if (examiner_finding(examiner, i, run->step)->verdict != verdict)
            continue;
        text_separate(names, ", ");
        text_add(names, "%s", examiner->test[i]->name);
        count++;
    }
    return count;
}

static void answer_for_sample(const struct run *run, struct text *out)
{
    static const struct {
        enum verdict verdict;
        const char *words;
    } others[] = {{VERDICT_FAIL, "fails"},
                  {VERDICT_TOO_GOOD, "fits too well in"},
                  {VERDICT_SUSPECT, "is suspect in"},
                  {VERDICT_TOO_SMALL, "is too small for"}};
    const struct examiner *examiner = &run->plan->examiner;
    struct text names = {0};
    text_add(out, "The %ssample of %s passes %zu of %s", examiner->runs > 1 ? "latest " : "",
             show_plural(examiner_sample(examiner, run->step).n, "number").s,
             list_tests(run, VERDICT_PASS, &names), show_plural(examiner->tests, "test").s);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        text_cut(&names, 0);
        list_tests(run, others[i].verdict, &names);
        if (names.length > 0)
            text_add(out, "; it %s %s", others[i].words, text_string(&names));
    }
    text_add(out, ".");
    text_free(&names);
}

/* Says nothing until there are runs enough to judge the spread of their p-values. */
static void answer_for_runs(const struct run *run, struct text *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    struct text uneven = {0};
    size_t runs = 0;
    for (size_t i = 0; i < examiner->tests; i++) {
        struct track_record record = examiner_record(examiner, i, run->step);
        if (!isnan(record.uniformity))
            runs = record.count;
        if (record.uniformity < BATTERY_DECISIVE) {
            text_separate(&uneven, ", ");
            text_add(&uneven, "%s", examiner->test[i]->name);
        }
    }
    if (uneven.length > 0)
        text_add(out, " Over %zu samples, p is spread unevenly in %s.", runs, text_string(&uneven));
    else if (runs > 0)
        text_add(out, " Over %zu samples, no test spreads p unevenly.", runs);
    text_free(&uneven);
}

static void answer(const struct run *run, struct text *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    if (examiner->tests == 1) {
        text_add(out, "Test %s, n = %s. ", examiner->test[0]->name,
                 show_count(examiner_sample(examiner, run->step).n).s);
        explain_finding(examiner->test[0], examiner_finding(examiner, 0, run->step), out);
    } else {
        answer_for_sample(run, out);
    }
    answer_for_runs(run, out);
}

const struct lab test_lab = {
    .name = "test",
    .title = "Testing a generator",
    .summary = "Put the numbers through eleven tests of randomness, and read their p-values",
    .about =
        "Each test gives p, the probability that independent uniforms stray as far from "
        "expectation. The verdict is fail for p < 0.001, suspect for p < 0.05, too good if a fit "
        "as close has a probability below 0.001, too small if the test needs more numbers, and "
        "otherwise pass. Pairs, triples and hands do not overlap; birthday and complexity use the "
        "first 50,000 numbers. A step draws one number, so there are n × runs steps, and at most "
        "10⁷, since every number is kept. An unfinished sample of over 1000 numbers is tested at "
        "round sizes. With several samples the report is on the latest, and adds two columns: "
        "rejected, the samples with p < 0.05, and uniformity, a Kolmogorov-Smirnov p-value for "
        "their p-values. Tests that count have few possible p-values when n is small, which many "
        "samples will show up as uneven. Given bits, digits, dice and rounded decimals are held to "
        "their own few values: ks, birthday and discrepancy read several as one word, and the "
        "other tests allow for them.",
    .examples = "gen=randu show=triples\nview=scoreboard\nruns=200 view=p-values\n"
                "tests=ks u=0.05,0.14,0.44,0.81,0.92",
    .step_name = "number",
    .rival = "gen=randu",
    .instruments = {&cautions},
    .params = params,
    .views = test_views,
    .actions =
        LAB_ACTIONS({'j', "test", "show the next test", .edit = next_test},
                    {'k', NULL, "show the test before", .edit = previous_test},
                    {'r', "runs", "200 small samples, or one large one", .edit = toggle_runs}),
    .tables = test_tables,
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
    .answer = answer,
};
