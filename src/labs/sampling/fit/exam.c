#include "labs/sampling/fit/exam.h"

#include "base/clock.h"

#include <stdlib.h>

/* So many values are examined in the time of a frame. */
enum { INSTANT_VALUES = 20000 };

static void clear(struct exam *exam)
{
    diagnosis_free(exam->diagnosis);
    free(exam->series);
    *exam = (struct exam){.ess = NAN, .ess_bulk = NAN, .rhat = NAN, .thinning = 1};
    for (size_t lag = 0; lag < EXAM_LAGS; lag++)
        exam->autocorrelation[lag] = NAN;
}

void exam_free(void *exam)
{
    clear(exam);
    free(exam);
}

static void describe(struct exam *exam, struct chains chains)
{
    for (size_t k = 0; k < chains.count; k++)
        for (size_t i = 0; i < chains.length; i++)
            moments_add(&exam->moments, chains.chain[k][i]);
    chains_autocorrelation(chains, exam->autocorrelation, EXAM_LAGS);
    exam->ess = chains_ess(chains);
}

static void begin_vectors(struct exam *exam, const struct plan *plan)
{
    exam->vectors = multinormal_test(&plan->vectors, exam->columns);
    if (!exam->vectors.has_law)
        return;
    exam->series = multinormal_distances(&exam->vectors.law, exam->columns);
    const double *series = exam->series;
    describe(exam, (struct chains){&series, 1, exam->step});
    exam->distance_law = law_named("chisq", (double)exam->vectors.law.cov.rank, 0);
    struct claim claim = {&exam->distance_law, .no_suspects = true};
    exam->diagnosis = diagnosis_create(&claim, series, exam->step);
    multinormal_accuse(&exam->diagnosis->suspects, &exam->vectors);
}

/* Values that are two correlation times apart are nearly independent, as the tests need. */
static void begin_chains(struct exam *exam, const struct plan *plan)
{
    struct chains chains = exam->columns;
    describe(exam, chains);
    exam->ess_bulk = chains_ess_bulk(chains);
    exam->rhat = chains_rhat(chains);
    double time = (double)exam->moments.count / exam->ess_bulk;
    bool mixed = !(exam->rhat > FIT_RHAT_FAILS); /* otherwise the time means nothing */
    if (time > 1.25 && mixed)
        exam->thinning = (size_t)ceil(2 * time);
    size_t count = 0;
    exam->series = memory_zeroed(exam->moments.count, sizeof *exam->series);
    for (size_t k = 0; k < chains.count; k++)
        for (size_t i = 0; i < chains.length; i += exam->thinning)
            exam->series[count++] = chains.chain[k][i];
    struct claim claim = plan->claim;
    claim.any_order = true;
    claim.no_suspects = !mixed;
    exam->diagnosis = diagnosis_create(&claim, exam->series, count);
}

static void begin(struct exam *exam, const struct plan *plan)
{
    exam->is_begun = true;
    if (exam->step == 0)
        return;
    if (plan->kind == FIT_VECTORS) {
        begin_vectors(exam, plan);
    } else if (plan->kind == FIT_CHAINS) {
        begin_chains(exam, plan);
    } else {
        describe(exam, exam->columns);
        exam->diagnosis = diagnosis_create(&plan->claim, plan->column[0], exam->step);
    }
}

static struct exam *exam_of(const struct run *run)
{
    const struct plan *plan = run->plan;
    struct exam *exam = plan->exam;
    if (exam->step != run->step || exam->columns.count == 0) {
        clear(exam);
        exam->step = run->step;
        exam->columns = (struct chains){plan->column, plan->columns, run->step};
    }
    return exam;
}

static bool is_before(const struct exam *exam, enum diagnosis_task task)
{
    return !exam->is_begun || (exam->diagnosis && exam->diagnosis->task < task);
}

/* Returns whether it has come to the task. */
static bool work_until(const struct run *run, enum diagnosis_task task, double seconds)
{
    struct exam *exam = exam_of(run);
    double deadline = clock_seconds() + seconds;
    while (is_before(exam, task) && clock_seconds() <= deadline) {
        if (exam->is_begun)
            diagnosis_step(exam->diagnosis);
        else
            begin(exam, run->plan);
    }
    return !is_before(exam, task);
}

const struct exam *exam_so_far(const struct run *run)
{
    const struct plan *plan = run->plan;
    bool ranks_laws = !plan->claim.law && plan->kind != FIT_VECTORS;
    if (run->step * plan->columns <= INSTANT_VALUES)
        work_until(run, ranks_laws ? DIAGNOSIS_FIT : DIAGNOSIS_BOOTSTRAP, INFINITY);
    return exam_of(run);
}

const struct exam *exam_finished(const struct run *run)
{
    work_until(run, DIAGNOSIS_DONE, INFINITY);
    return exam_of(run);
}

bool exam_ponder(struct run *run, double seconds)
{
    return work_until(run, DIAGNOSIS_DONE, seconds);
}
