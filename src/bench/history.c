#include "bench/history.h"

#include "base/clock.h"
#include "base/integer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Snapshot k is at step k·spacing. When they run out, every other one goes and the spacing
 * doubles. One more is kept just short of the last target, so that stepping back is instant. */
enum { SNAPSHOTS = 64, FIRST_SPACING = 256, LOOK_BACK = 256, FIRST_BATCH = 1 };

struct snapshot {
    uint64_t step;
    char *bytes; /* all that copy_all copies */
};

struct history {
    struct snapshot regular[SNAPSHOTS], recent;
    size_t count;
    uint64_t spacing;
    uint64_t batch; /* steps that were lately found to fit in a slice of time */
    bool forgone;
};

/* Copies between the run and `*at` if that is not NULL, and moves past. Returns the size. */
static size_t copy(char **at, void *memory, size_t size, bool saving)
{
    if (*at) {
        memcpy(saving ? *at : memory, saving ? memory : *at, size);
        *at += size;
    }
    return size;
}

static size_t copy_all(char *at, struct run *first, bool saving)
{
    size_t size = 0;
    for (size_t k = 0; k < first->repeats; k++) {
        struct run *run = k == 0 ? first : first->other[k - 1];
        size += copy(&at, &run->step, sizeof run->step, saving);
        size += copy(&at, run->due, sizeof run->due, saving);
        for (size_t i = 0; i < run->parts; i++)
            size += copy(&at, run->part[i].state, run->part[i].state_size, saving);
        for (size_t i = 0; i < run->streams; i++)
            size += copy(&at, run->rng[i], run->rng[i]->size, saving);
    }
    return size;
}

static void save(struct snapshot *snapshot, struct run *run)
{
    if (!snapshot->bytes)
        snapshot->bytes = memory_zeroed(1, copy_all(NULL, run, true));
    snapshot->step = run->step;
    copy_all(snapshot->bytes, run, true);
}

static void release(void *memory)
{
    struct history *history = memory;
    for (size_t i = 0; i < SNAPSHOTS; i++)
        free(history->regular[i].bytes);
    free(history->recent.bytes);
    free(history);
}

/* It begins when it is first asked for, which is at step 0. */
static struct history *history_of(struct run *run)
{
    if (!run->history) {
        run->history = run_own(run, memory_zeroed(1, sizeof *run->history), release);
        run->history->spacing = FIRST_SPACING;
        run->history->batch = FIRST_BATCH;
        save(&run->history->regular[run->history->count++], run);
    }
    return run->history;
}

void history_forgo(struct run *run)
{
    history_of(run)->forgone = true;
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

static void start_from_nearest(struct run *run, uint64_t target)
{
    const struct history *history = history_of(run);
    const struct snapshot *best =
        &history->regular[u64_min(target / history->spacing, history->count - 1)];
    if (history->recent.step > best->step && history->recent.step <= target)
        best = &history->recent;
    if (run->step > target || best->step > run->step)
        copy_all(best->bytes, run, false);
}

/* Advances by at most `batch` steps, stopping wherever a snapshot is due. */
static void advance_towards(struct run *run, uint64_t target, uint64_t batch)
{
    struct history *history = run->history;
    if (history->forgone) {
        run_advance(run, run->step + u64_min(target - run->step, batch));
        return;
    }
    uint64_t due = history->count * history->spacing;
    uint64_t stop = target - run->step > LOOK_BACK ? target - LOOK_BACK : target;
    run_advance(run, run->step + u64_min(u64_min(stop, due) - run->step, batch));
    if (run->step == stop && stop != target)
        save(&history->recent, run);
    if (run->step == due)
        save(&history->regular[history->count++], run);
    if (history->count == SNAPSHOTS)
        thin_out(history);
}

static bool work_towards(struct run *run, uint64_t target, double seconds)
{
    double end = clock_seconds() + seconds;
    while (run->step < u64_min(target, run->steps) && run->lab->work(run, end - clock_seconds())) {
        advance_towards(run, target, 1);
        if (clock_seconds() > end)
            break;
    }
    return run->step == u64_min(target, run->steps);
}

bool history_seek_for(struct run *run, uint64_t target, double seconds)
{
    target = u64_min(target, run->steps);
    start_from_nearest(run, target);
    if (run->lab->work)
        return work_towards(run, target, seconds);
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
        target = u64_min(target, run->steps); /* a rule may have ended the run */
        now = clock_seconds();
        if (now - before > seconds / 2)
            *batch = (*batch + 1) / 2;
        else if (run->step - from == *batch && now - before < fmin(seconds, 1) / 6)
            *batch *= 2;
    }
    return run->step == target;
}

void history_seek(struct run *run, uint64_t target)
{
    history_seek_for(run, target, INFINITY);
}
