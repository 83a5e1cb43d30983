/* The sample that the fit lab draws for itself when it has no data=. */
#include "bench/edits.h"
#include "engine/law/quantile.h"
#include "engine/rng/given.h"
#include "labs/sampling/fit/fit_plan.h"
#include "language/runner.h"

#include <stdlib.h>

enum { USUAL_VALUES = 1000, TRIALS_PER_VALUE = 1000 };
static const double WORK_MAX = 2e9;

struct drawing {
    struct plan *plan;
    double *column[PROGRAM_OUTCOMES_MAX];
    size_t columns, wanted, skipped;
    bool by_sampler;
    struct feed feed;
};

static void make_columns(struct run *run, struct drawing *drawing, size_t columns)
{
    run->plan->columns = drawing->columns = columns;
    for (size_t k = 0; k < columns; k++) {
        drawing->column[k] = run_own(run, memory_zeroed(drawing->wanted, sizeof(double)), free);
        run->plan->column[k] = drawing->column[k];
    }
}

static void add_row(struct drawing *drawing, const double *row)
{
    struct plan *plan = drawing->plan;
    for (size_t k = 0; k < drawing->columns; k++) {
        if (drawing->by_sampler && !isfinite(row[k])) {
            if (plan->undefined.count == 0)
                plan->undefined.after = plan->rows;
            plan->undefined.count++;
            return;
        }
        if (!(fabs(row[k]) <= 1e100)) {
            drawing->skipped++;
            return;
        }
        drawing->column[k][plan->rows] = row[k];
    }
    plan->rows++;
}

static void invert(struct run *run, struct drawing *drawing)
{
    make_columns(run, drawing, 1);
    for (size_t i = 0; i < drawing->wanted; i++) {
        double u;
        if (!feed_take(drawing->feed, &u))
            return;
        add_row(drawing, (const double[PROGRAM_OUTCOMES_MAX]){law_quantile(&run->chosen.law, u)});
    }
}

/* A lone outcome that is a list gives all its items, one after another. */
static void take_outcomes(struct drawing *drawing, const struct runner *runner)
{
    const struct code *code = runner->code;
    double row[PROGRAM_OUTCOMES_MAX] = {0};
    if (code->program->outcomes == 1 && code->path != SLOT_NONE) {
        const struct number_list *list = &runner->list[slot_index(code->path)];
        for (size_t i = 0; i < list->count && drawing->plan->rows < drawing->wanted; i++) {
            row[0] = list->item[i];
            add_row(drawing, row);
        }
        return;
    }
    for (size_t k = 0; k < code->program->outcomes; k++)
        row[k] = runner->number[code->outcome[k]];
    add_row(drawing, row);
}

static bool run_trials(struct drawing *drawing, struct runner *runner, struct fault *fault)
{
    const struct plan *plan = drawing->plan;
    double work = 0;
    for (size_t trial = 0; plan->rows < drawing->wanted; trial++) {
        if (work > WORK_MAX)
            return refuse(fault, "it takes too long, with %s so far; lower n",
                          show_plural(plan->rows, "value").s);
        if (trial > TRIALS_PER_VALUE * (plan->rows + 10))
            return refuse(fault, "%s trials gave only %s", show_count(trial).s,
                          show_plural(plan->rows, "finite value").s);
        runner_reset(runner);
        enum halt halt = runner_run(runner, &drawing->feed);
        work += (double)runner->work;
        if (halt == HALT_FAILED)
            return refuse(fault, "%s", runner->fault.message);
        if (halt == HALT_STARVED)
            break;
        if (halt == HALT_END)
            take_outcomes(drawing, runner);
    }
    return true;
}

static bool run_sampler(struct run *run, struct drawing *drawing, struct fault *fault)
{
    struct program *program = program_read(run->values[FIT_SAMPLER].text, false, fault);
    if (!program)
        return edits_blame(run, FIT_SAMPLER, fault);
    struct code *code = code_compile(program, NULL, false);
    struct runner *runner = runner_create(code);
    make_columns(run, drawing, program->outcomes);
    bool ok = run_trials(drawing, runner, fault);
    runner_free(runner);
    code_free(code);
    program_free(program);
    return ok || edits_blame(run, FIT_SAMPLER, fault);
}

/* 0 if they have no end. */
static uint64_t uniforms_left(const struct source *source)
{
    uint64_t supply = source->start->supply;
    if (source->is_given)
        return given_left(source->start);
    return supply - integer_clamp(source->shared[SOURCE_SKIP].integers.item[0], supply);
}

bool fit_draw_sample(struct run *run, struct fault *fault)
{
    bool has_sampler = run->values[FIT_SAMPLER].known;
    if (!has_sampler && !run->chosen.family)
        return refuse(fault, "there are no vectors to check; give data=, or a sampler= that ends "
                             "with `report x, y`");
    if (run->length.given && run->length.count > DATASET_COUNT_MAX)
        return refuse(fault, "n=%s: every value is kept, so there may be %s at most",
                      show_safe(run->length.text).s, show_count(DATASET_COUNT_MAX).s);
    struct reserve reserve = {.limit = uniforms_left(&run->source)};
    struct drawing drawing = {run->plan, .by_sampler = has_sampler,
                              .wanted = run->length.given ? run->length.count : USUAL_VALUES,
                              .feed = {rng_clone(run->source.start), &reserve}};
    bool ok = true;
    if (has_sampler)
        ok = run_sampler(run, &drawing, fault);
    else
        invert(run, &drawing);
    free(drawing.feed.rng);
    if (drawing.skipped > 0)
        run_note(run, "Draws beyond ±10¹⁰⁰ are left out: %s in all.",
                 show_count(drawing.skipped).s);
    if (run->plan->undefined.count > 0)
        run_note(run, "Draws that are not finite numbers fail the check of support, and are left "
                      "out of the others.");
    return ok;
}
