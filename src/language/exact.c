#include "language/exact.h"

#include "language/states.h"

#include <stdlib.h>

enum { INSTRUCTIONS_MAX = 2000, BYTES_MAX = 250000000, BRANCH_EFFORT = 40 };
static const uint32_t DISCARDED = UINT32_MAX;

/* Shares of the chance that has been kept. Work goes on until AIM is left, and the answer stands if
 * it must end with less than ENOUGH. What is settled with less than LATE left must add little to
 * the mean. */
static const double AIM = 1e-16, ENOUGH = 1e-12, LATE = 1e-10, LATE_SHARE_MAX = 1e-6;
static const double NEGLIGIBLE = 1e-26;

struct branch {
    double chance;
    uint32_t to;
};

struct vertex {
    double waiting; /* the chance that is here; at an end, all that has arrived */
    uint32_t first, branches;
    float size; /* at an end, the sum of the outcomes' sizes */
    bool is_end, is_queued;
};

struct queue {
    uint32_t *item;
    size_t count, capacity;
};

struct exact {
    struct exact_answer answer;
    struct runner *runner;
    struct live_slots *live;
    struct states states;
    struct vertex *vertex;
    size_t vertices, vertex_capacity;
    struct branch *branch;
    size_t branches, branch_capacity;
    struct queue round, next_round;
    size_t served;                      /* of this round */
    struct number_list values, chances; /* of the draw being followed */
    double left, dropped, size, late_size;
    uint64_t effort, effort_max;
};

static bool give_up_as(struct exact *exact, enum exact_status status)
{
    exact->answer.status = status;
    return false;
}

/* Runs to the next draw or the end, and finds that state. */
static bool arrive(struct exact *exact, uint32_t *number)
{
    struct runner *runner = exact->runner;
    runner->work = 0;
    enum halt halt = runner_run(runner, NULL);
    size_t length = exact->states.length;
    if (halt == HALT_FAILED)
        return give_up_as(exact, EXACT_UNSETTLED);
    *number = halt == HALT_DISCARDED ? DISCARDED : states_find(&exact->states, runner);
    exact->effort += BRANCH_EFFORT + runner->work + (exact->states.length - length) / 2;
    if (exact->states.count > exact->vertices) {
        struct vertex vertex = {.is_end = halt == HALT_END};
        for (size_t i = 0; vertex.is_end && i < runner->code->program->outcomes; i++)
            vertex.size += (float)fmin(1e37, fabs(runner->number[runner->code->outcome[i]]));
        exact->vertex = memory_reserve(exact->vertex, &exact->vertex_capacity, exact->vertices + 1,
                                       sizeof vertex);
        exact->vertex[exact->vertices++] = vertex;
    }
    bool is_within_limits = exact->vertices <= EXACT_STATES_MAX &&
                            exact->branches <= EXACT_BRANCHES_MAX &&
                            exact->states.length <= BYTES_MAX && exact->effort <= exact->effort_max;
    return is_within_limits || give_up_as(exact, EXACT_TOO_LARGE);
}

static bool is_endless_draw(const struct runner *runner)
{
    const struct instruction *at = &runner->code->instruction[runner->next];
    const struct law *law = at->opcode == DO_DRAW ? runner_law(runner) : NULL;
    return law && (!law->family->discrete || isinf(law->to));
}

static bool begin_branching(struct exact *exact, uint32_t number)
{
    states_restore(&exact->states, number, exact->runner);
    exact->runner->work = 0;
    exact->vertex[number].first = (uint32_t)exact->branches;
    if (runner_list_draw(exact->runner, EXACT_STATES_MAX, &exact->values, &exact->chances))
        return true;
    return give_up_as(exact, is_endless_draw(exact->runner) ? EXACT_NOT_DISCRETE : EXACT_TOO_LARGE);
}

/* Follows one of the values that are listed, and strikes it off. */
static bool follow_one(struct exact *exact, uint32_t number)
{
    struct branch branch = {exact->chances.item[--exact->values.count], 0};
    if (branch.chance == 0)
        return true;
    states_restore(&exact->states, number, exact->runner);
    runner_give(exact->runner, exact->values.item[exact->values.count]);
    if (!arrive(exact, &branch.to))
        return false;
    exact->branch =
        memory_reserve(exact->branch, &exact->branch_capacity, exact->branches + 1, sizeof branch);
    exact->branch[exact->branches++] = branch;
    exact->vertex[number].branches++;
    return true;
}

static void deliver(struct exact *exact, uint32_t number, double chance)
{
    if (number == DISCARDED)
        return;
    struct vertex *vertex = &exact->vertex[number];
    vertex->waiting += chance;
    if (vertex->is_end) {
        exact->size += chance * vertex->size;
        exact->late_size += exact->left < LATE * exact->answer.kept ? chance * vertex->size : 0;
        exact->answer.kept += chance;
    } else if (!vertex->is_queued) {
        struct queue *queue = &exact->next_round;
        if (queue->count == queue->capacity)
            queue->item = memory_reserve(queue->item, &queue->capacity, queue->count + 1,
                                         sizeof *queue->item);
        queue->item[queue->count++] = number;
        vertex->is_queued = true;
    }
}

static void pass_on(struct exact *exact, uint32_t number)
{
    struct vertex vertex = exact->vertex[number];
    exact->vertex[number].waiting = 0;
    exact->vertex[number].is_queued = false;
    exact->dropped += vertex.branches == 0 ? vertex.waiting : 0;
    for (size_t i = vertex.first; i < vertex.first + vertex.branches; i++)
        deliver(exact, exact->branch[i].to, vertex.waiting * exact->branch[i].chance);
    exact->effort += 1 + vertex.branches;
    exact->served++;
}

/* Returns whether there is any need for another. */
static bool begin_round(struct exact *exact)
{
    struct queue served = exact->round;
    exact->round = exact->next_round;
    exact->next_round = (struct queue){served.item, 0, served.capacity};
    exact->served = 0;
    exact->left = exact->dropped;
    for (size_t i = 0; i < exact->round.count; i++)
        exact->left += exact->vertex[exact->round.item[i]].waiting;
    if (exact->effort > exact->effort_max)
        return give_up_as(exact, EXACT_TOO_LARGE);
    return (exact->round.count > 0 && exact->left >= AIM * exact->answer.kept) ||
           give_up_as(exact, EXACT_SOLVED);
}

/* One small piece of work. A state is not branched from while its chance is negligible. */
static bool take_step(struct exact *exact)
{
    if (exact->served == exact->round.count)
        return begin_round(exact);
    uint32_t number = exact->round.item[exact->served];
    const struct vertex *vertex = &exact->vertex[number];
    if (exact->values.count > 0)
        return follow_one(exact, number);
    if (vertex->branches == 0 && vertex->waiting > NEGLIGIBLE * exact->answer.kept)
        return begin_branching(exact, number);
    pass_on(exact, number);
    return true;
}

static int by_value(const void *one, const void *other)
{
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

/* From pairs of a value and its chance, in which a value may recur. */
static struct weights *gather(double (*pair)[2], size_t count)
{
    qsort(pair, count, sizeof *pair, by_value);
    double *values = memory_zeroed(count, sizeof *values),
           *chances = memory_zeroed(count, sizeof *chances);
    size_t different = 0;
    for (size_t i = 0; i < count; i++) {
        different += i == 0 || pair[i][0] != pair[i - 1][0];
        values[different - 1] = pair[i][0];
        chances[different - 1] += pair[i][1];
    }
    struct weights *law = weights_create(values, chances, different, &(struct fault){0});
    free(values);
    free(chances);
    return law;
}

static void add_up(struct exact *exact)
{
    const struct code *code = exact->runner->code;
    double(*pair)[2] = memory_zeroed(exact->vertices, sizeof *pair);
    long double sum[PROGRAM_OUTCOMES_MAX] = {0}, kept = 0;
    size_t ends = 0;
    for (uint32_t number = 0; number < exact->vertices; number++) {
        double chance = exact->vertex[number].waiting;
        if (!exact->vertex[number].is_end || chance == 0)
            continue;
        states_restore(&exact->states, number, exact->runner);
        for (size_t i = 0; i < code->program->outcomes; i++)
            sum[i] += chance * exact->runner->number[code->outcome[i]];
        pair[ends][0] = exact->runner->number[code->outcome[0]];
        pair[ends++][1] = chance;
        kept += chance;
    }
    bool is_sound = exact->late_size <= LATE_SHARE_MAX * exact->size || exact->left == 0;
    for (size_t i = 0; i < code->program->outcomes; i++)
        is_sound = is_sound && isfinite(sum[i]);
    for (size_t i = 0; is_sound && i < code->program->outcomes; i++) {
        double mean = (double)(sum[i] / kept);
        exact->answer.mean[i] =
            fabs(mean) * kept < 1e-15 * exact->size && code->program->outcomes == 1 ? 0 : mean;
    }
    exact->answer.status = is_sound ? EXACT_SOLVED : EXACT_UNSETTLED;
    exact->answer.law = is_sound ? gather(pair, ends) : NULL;
    free(pair);
}

static void free_workings(struct exact *exact)
{
    if (exact->runner)
        liveness_free(exact->live, exact->runner->code);
    runner_free(exact->runner);
    states_free(&exact->states);
    free(exact->vertex);
    free(exact->branch);
    free(exact->round.item);
    free(exact->next_round.item);
    free(exact->values.item);
    free(exact->chances.item);
    *exact = (struct exact){.answer = exact->answer};
}

static void finish(struct exact *exact)
{
    struct exact_answer *answer = &exact->answer;
    bool may_stand = answer->status == EXACT_SOLVED || answer->status == EXACT_TOO_LARGE;
    if (may_stand && exact->left < ENOUGH * answer->kept)
        add_up(exact);
    else if (answer->status == EXACT_SOLVED)
        answer->status = EXACT_UNSETTLED;
    free_workings(exact);
}

struct exact *exact_create(const struct code *code, uint64_t effort_max)
{
    struct exact *exact = memory_zeroed(1, sizeof *exact);
    for (size_t i = 0; i < PROGRAM_OUTCOMES_MAX; i++)
        exact->answer.mean[i] = NAN;
    exact->left = 1;
    exact->effort_max = effort_max;
    if (code->count > INSTRUCTIONS_MAX) {
        exact->answer.status = EXACT_TOO_LARGE;
        return exact;
    }
    exact->runner = runner_create(code);
    exact->live = liveness_find(code);
    exact->states.live = exact->live;
    runner_reset(exact->runner);
    uint32_t first;
    if (arrive(exact, &first))
        deliver(exact, first, 1);
    else
        finish(exact);
    return exact;
}

bool exact_work(struct exact *exact, uint64_t effort)
{
    if (exact->answer.status != EXACT_WORKING)
        return true;
    for (uint64_t until = exact->effort + effort; exact->effort < until;) {
        if (!take_step(exact)) {
            finish(exact);
            return true;
        }
    }
    return false;
}

const struct exact_answer *exact_answer(const struct exact *exact)
{
    return &exact->answer;
}

void exact_free(struct exact *exact)
{
    if (!exact)
        return;
    free_workings(exact);
    free(exact->answer.law);
    free(exact);
}
