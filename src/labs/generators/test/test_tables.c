#include "labs/generators/test/test_tables.h"

#include "labs/generators/test/test_run.h"

#include <math.h>
#include <stdlib.h>

static void write_track_record(struct fields *row, struct track_record record)
{
    field_count(row, "rejected", record.rejected, "those with p < 0.05");
    field_real(row, "uniformity", record.uniformity,
               "a Kolmogorov-Smirnov p-value for their p-values, once there are five");
}

static struct shown show_detail(const struct finding *finding)
{
    if (finding->verdict == VERDICT_TOO_SMALL)
        return show("needs %s", show_plural(finding->least, "number").s);
    return finding->detail;
}

static void verdict_rows(const struct run *run, struct rows *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    for (size_t i = 0; i < examiner->tests; i++) {
        const struct finding *finding = examiner_finding(examiner, i, run->step);
        struct fields *row = rows_add(out);
        field_text(row, "test", examiner->test[i]->name, "its name");
        field_real(row, "statistic", finding->statistic,
                   "χ²; D for ks and discrepancy; z for the number of runs up and down, and of "
                   "jumps in complexity; repeated spacings for birthday");
        field_real(row, "p", finding->p,
                   "the p-value; null, like the statistic, if the sample is too small");
        field_text(row, "verdict", verdict_name(finding->verdict),
                   "pass, suspect, fail, too good or too small");
        field_count_if(row, "df", finding->freedom > 0, finding->freedom,
                       "the degrees of freedom of a χ²");
        field_text(row, "detail", show_detail(finding).s,
                   "the numbers behind the statistic, in words");
        if (examiner->runs > 1)
            write_track_record(row, examiner_record(examiner, i, run->step));
    }
}

static double bin_edge(size_t bin, size_t bins)
{
    return (double)bin / (double)bins;
}

/* The product u × bins can round across an edge, as 0.29 × 100 does, so the edges decide. */
static size_t bin_of(double u, size_t bins)
{
    size_t bin = battery_cell(u, bins);
    if (u < bin_edge(bin, bins))
        return bin - 1;
    return bin + 1 < bins && u >= bin_edge(bin + 1, bins) ? bin + 1 : bin;
}

static void histogram_rows(const struct run *run, struct rows *out)
{
    struct test_sample sample = examiner_sample(&run->plan->examiner, run->step);
    size_t *count = memory_zeroed(sample.bins, sizeof *count);
    for (size_t i = 0; i < sample.n; i++)
        count[bin_of(sample.u[i], sample.bins)]++;
    for (size_t bin = 0; bin < sample.bins; bin++) {
        struct fields *row = rows_add(out);
        field_real(row, "from", bin_edge(bin, sample.bins), "where the bin starts");
        field_real(row, "to", bin_edge(bin + 1, sample.bins), "where the next one does");
        field_count(row, "count", count[bin], "the numbers in it");
        field_real(row, "expected", battery_due(sample, (double)sample.n, bin, sample.bins),
                   "the count that it expects");
    }
    free(count);
}

static void evidence_rows(const struct run *run, struct rows *out)
{
    const struct exhibit *exhibit =
        &examiner_finding(&run->plan->examiner, shown_test(run), run->step)->exhibit;
    bool banded = exhibit->kind == EXHIBIT_STEMS || exhibit->kind == EXHIBIT_WANDER;
    for (size_t i = 0; i < exhibit->count; i++) {
        double expected = exhibit->kind == EXHIBIT_POINTS ? NAN : exhibit->expected[i];
        struct fields *row = rows_add(out);
        field_real(row, "x", exhibit->x[i],
                   "the place on the level axis; for discrepancy, the first number of a pair");
        field_text(row, "label", exhibit->names ? exhibit->names[i] : NULL,
                   "the name of the bar, for runs, poker and tuples of bits");
        field_real(row, "observed", exhibit->observed[i],
                   "the height there: for chi-square and ks on a large sample, the excess over "
                   "what is expected; for discrepancy, the second number");
        field_real(row, "expected", banded ? 0 : expected,
                   "the height that random numbers lead one to expect");
        field_real(row, "band", banded ? expected : NAN,
                   "the half-width of the 95% band about that, if one is drawn");
    }
}

static void p_value_rows(const struct run *run, struct rows *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    for (size_t k = 0; k * examiner->n < run->step; k++) {
        bool complete = (k + 1) * examiner->n <= run->step;
        struct fields *row = rows_add(out);
        field_count(row, "run", k + 1, "its number");
        for (size_t i = 0; i < examiner->tests; i++)
            field_real(row, examiner->test[i]->name,
                       complete ? examiner->p[i * examiner->runs + k] : NAN,
                       i > 0 ? NULL
                             : "the p-value of that test, once the sample is complete; a column "
                               "for each other test follows");
    }
}

static void uniformity_rows(const struct run *run, struct rows *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    for (size_t i = 0; i < examiner->tests; i++) {
        struct track_record record = examiner_record(examiner, i, run->step);
        struct fields *row = rows_add(out);
        field_text(row, "test", examiner->test[i]->name, "its name");
        field_count(row, "runs", record.count, "the samples that it has judged");
        write_track_record(row, record);
    }
}

static void scoreboard_rows(const struct run *run, struct rows *out)
{
    const struct examiner *examiner = &run->plan->examiner;
    struct scoreboard_row board[EXAMINER_BOARD_ROWS];
    examiner_score(examiner, run->step, board);
    for (size_t k = 0; k < COUNT_OF(board); k++) {
        for (size_t i = 0; i < examiner->tests; i++) {
            struct fields *row = rows_add(out);
            field_text(row, "generator", board[k].name, "\"this one\", and then each rival");
            field_count(row, "n", board[k].numbers, "the numbers in its sample");
            field_text(row, "test", examiner->test[i]->name, "the test");
            field_real(row, "p", board[k].p[i], "the p-value");
            field_text(row, "verdict", verdict_name(board[k].verdict[i]), "the verdict");
        }
    }
}

const struct lab_table test_tables[] = {
    {"tests", "what each test finds", .rows = verdict_rows},
    {"histogram", "the sample in equal bins, closed on the left", .rows = histogram_rows},
    {"evidence", "what is drawn for the test that show= names", .rows = evidence_rows},
    {"p-values", "the p-values of each sample", .rows = p_value_rows},
    {"uniformity", "how evenly each test spreads p over the samples", .rows = uniformity_rows},
    {"scoreboard", "this generator and seven others, against the tests", .rows = scoreboard_rows},
    {0},
};
