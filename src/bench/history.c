#include "bench/history.h"

#include "base/clock.h"
#include "bench/lab.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Snapshot k is at step k·spacing. When they run out, every other one goes and the spacing
 * doubles. One more is kept just short of the last target, so that stepping back is instant. */
enum { SNAPSHOTS = 64, FIRST_SPACING = 256, LOOK_BACK = 256, FIRST_BATCH = 16 };

struct snapshot {
    uint64_t step;
    char *bytes; /* the state, then each generator */
};

struct history {
    struct snapshot regular[SNAPSHOTS], recent;
    size_t count;
    uint64_t spacing;
    uint64_t batch; /* steps that were lately found to fit in a slice of time */
    bool forgone;
};

static void save(struct snapshot *snapshot, const struct run *run)
{
    size_t state = run->lab->state_size, each = run->rng[0]->size;
    if (!snapshot->bytes)
        snapshot->bytes = memory_zeroed(1, state + run->streams * each);
    snapshot->step = run->step;
    memcpy(snapshot->bytes, run->state, state);
    for (size_t i = 0; i < run->streams; i++)
        memcpy(snapshot->bytes + state + i * each, run->rng[i], each);
}

static void restore(struct run *run, const struct snapshot *snapshot)
{
    size_t state = run->lab->state_size, each = run->rng[0]->size;
    run->step = snapshot->step;
    memcpy(run->state, snapshot->bytes, state);
    for (size_t i = 0; i < run->streams; i++)
        memcpy(run->rng[i], snapshot->bytes + state + i * each, each);
}

struct history *history_begin(const struct run *run)
{
    struct history *history = memory_zeroed(1, sizeof *history);
    history->spacing = FIRST_SPACING;
    history->batch = FIRST_BATCH;
    save(&history->regular[history->count++], run);
    return history;
}

void history_free(struct history *history)
{
    if (!history)
        return;
    for (size_t i = 0; i < SNAPSHOTS; i++)
        free(history->regular[i].bytes);
    free(history->recent.bytes);
    free(history);
}

void history_forgo(struct history *history)
{
    history->forgone = true;
}

static void thin_out(struct history *history)
{
    for (size_t i = 1; i < SNAPSHOTS / 2; i++) {
        struct snapshot dropped = history->regular[i];
        history->regular[i] = history->regular[2 * i];
        history->regular[2 * i] = dropped;
    }
    history->count = SNAPSHOTS / 2;
    history->spacing *= 2;
}

static uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static void start_from_nearest(struct run *run, uint64_t target)
{
    const struct history *history = run->history;
    const struct snapshot *best =
        &history->regular[smaller(target / history->spacing, history->count - 1)];
    if (history->recent.step > best->step && history->recent.step <= target)
        best = &history->recent;
    if (run->step > target || best->step > run->step)
        restore(run, best);
}

static void advance(struct run *run, uint64_t count)
{
    if (run->lab->advance && count > 1) {
        run->lab->advance(run, count);
        run->step += count;
        return;
    }
    for (; count > 0; count--) {
        run->step++;
        run->lab->step(run);
    }
}

/* Advances by at most `batch` steps, stopping wherever a snapshot is due. */
static void advance_towards(struct run *run, uint64_t target, uint64_t batch)
{
    struct history *history = run->history;
    if (history->forgone) {
        advance(run, smaller(target - run->step, batch));
        return;
    }
    uint64_t due = history->count * history->spacing;
    uint64_t stop = target - run->step > LOOK_BACK ? target - LOOK_BACK : target;
    advance(run, smaller(smaller(stop, due) - run->step, batch));
    if (run->step == stop && stop != target)
        save(&history->recent, run);
    if (run->step == due)
        save(&history->regular[history->count++], run);
    if (history->count == SNAPSHOTS)
        thin_out(history);
}

bool history_seek_for(struct run *run, uint64_t target, double seconds)
{
    target = smaller(target, run->steps);
    start_from_nearest(run, target);
    if (target - run->step ==
        1) { /* as when rows are written, where the clock would cost more than the step */
        advance_towards(run, target, 1);
        return true;
    }
    uint64_t *batch = &run->history->batch;
    for (double start = clock_seconds(), now = start;
         run->step < target && now - start <= seconds;) {
        double before = now;
        uint64_t from = run->step;
        advance_towards(run, target, *batch);
        now = clock_seconds();
        if (now - before > seconds / 2)
            *batch = *batch / 2 + 1;
        else if (run->step - from == *batch && now - before < fmin(seconds, 1) / 6)
            *batch *= 2;
    }
    return run->step == target;
}

void history_seek(struct run *run, uint64_t target)
{
    history_seek_for(run, target, INFINITY);
}
