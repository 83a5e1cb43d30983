#include "labs/estimation/simulate/replay.h"

#include "labs/estimation/simulate/repetition.h"

#include <ctype.h>
#include <stdlib.h>

enum { EVENTS_MAX = 200000, REPLAY_WORK_MAX = 3000000 };

bool replay_read_hold(const char *typed, uint64_t *trial, uint64_t *draws)
{
    char *end;
    *trial = 0;
    *draws = strtoull(typed, &end, 10);
    if (*end == ':') {
        *trial = *draws;
        *draws = strtoull(end + 1, &end, 10);
    }
    return isdigit((unsigned char)*typed) && *end == '\0';
}

/* The draws after which the next trial is held, or 0. */
static uint64_t held_draws(const struct run *run)
{
    const struct param_value *value = &run->values[SIMULATE_DRAW];
    uint64_t trial, draws;
    bool holds = value->given && run->step < run->steps &&
                 replay_read_hold(value->text, &trial, &draws) &&
                 (trial == 0 || trial == run->step + 1);
    return holds ? draws : 0;
}

static struct shown show_number(double x, bool is_truth)
{
    if (isnan(x))
        return show("–");
    if (is_truth && (x == 0 || x == 1))
        return show("%s", x == 1 ? "true" : "false");
    return show_real(x, x == floor(x) && fabs(x) < 1e9 ? 9 : 4);
}

struct shown replay_show(const struct runner *runner, slot_id slot, bool is_truth, int cells)
{
    if (!slot_is_list(slot))
        return show_number(runner->number[slot], is_truth);
    const struct number_list *list = &runner->list[slot_index(slot)];
    struct shown items = {""};
    for (size_t i = 0; i < list->count; i++) {
        struct shown longer =
            show("%s%s%s", items.s, i > 0 ? " " : "", show_number(list->item[i], false).s);
        if (glyphs_width(longer.s, GLYPHS_ASCII) + (i + 1 < list->count ? 6 : 2) >
            int_min(cells, 60))
            return show("[%s%s…]", items.s, i > 0 ? " " : "");
        items = longer;
    }
    return show("[%s]", items.s);
}

static void note_draw(struct replay *replay, const struct instruction *shown,
                      const struct reserve *reserve, uint64_t before)
{
    replay->draws++;
    replay->last_draw = shown->node;
    replay->uniforms = reserve_taken(reserve) - before;
    replay->u = reserve->next > 0 ? reserve->u[reserve->next - 1] : NAN;
}

struct replay replay_run(const struct run *run, replay_watcher *watch, void *context)
{
    uint64_t held = held_draws(run);
    struct replay replay = {
        .trial = run->step + (held > 0), .is_held = held > 0, .halt = HALT_SHOWN};
    if (replay.trial == 0)
        return replay;
    struct feed feed = repetition_feed_at(run, replay.trial);
    replay.runner = runner_create(run->plan->traced);
    runner_reset(replay.runner);
    /* Once it has made its draws, it goes on without a feed, and so as far as the next. */
    for (size_t events = 0; replay.halt == HALT_SHOWN && !replay.is_cut_short; events++) {
        uint64_t before = reserve_taken(feed.reserve);
        replay.halt =
            runner_run(replay.runner, replay.is_held && replay.draws == held ? NULL : &feed);
        replay.is_cut_short = replay.halt == HALT_SHOWN &&
                              (events == EVENTS_MAX || replay.runner->work > REPLAY_WORK_MAX);
        if (replay.halt != HALT_SHOWN)
            break;
        const struct instruction *shown = &run->plan->traced->instruction[replay.runner->next - 1];
        if (shown->b)
            note_draw(&replay, shown, feed.reserve, before);
        if (shown->b && replay.is_held)
            replay.drawn = replay_show(replay.runner, shown->a, false, 30);
        if (watch)
            watch(context, replay.runner, shown);
    }
    free(feed.rng);
    free(feed.reserve);
    return replay;
}

void replay_free(struct replay *replay)
{
    runner_free(replay->runner);
}

bool replay_next_draw(const struct run *run, struct text *out)
{
    if (run->step == run->steps)
        return lab_decline(out, "That was the last trial. " KEY("Home") " starts again.");
    uint64_t held = held_draws(run);
    struct replay replay = held > 0 ? replay_run(run, NULL, NULL) : (struct replay){0};
    if (held > 0 && replay.halt != HALT_AT_DRAW)
        text_add(out, "draw=0 step=%s", show_u128(run->step + 1).s);
    else
        text_add(out, "draw=%s:%s", show_u128(run->step + 1).s, show_u128(held + 1).s);
    replay_free(&replay);
    return true;
}
