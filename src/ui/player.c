#include "ui/player.h"

#include "base/clock.h"

#include <math.h>

static const double speeds[] = {0, 1, 2, 4, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, INFINITY};
static const double FRAME_SECONDS = 1.0 / 30, SLICE_SECONDS = 0.03, ANIMATION_SECONDS = 0.45,
                    PAUSE_SECONDS = 1;

bool player_is_seeking(const struct player *player, const struct stage *stage)
{
    return stage_step(stage) != player->target;
}

void player_go(struct player *player, const struct stage *stage, uint64_t target)
{
    player->target = target < stage_steps(stage) ? target : stage_steps(stage);
    player->playing = false;
    player->animated_at = 0;
    player->seek_time = clock_seconds();
    player->seek_from = stage_step(stage);
}

void player_step(struct player *player, const struct stage *stage)
{
    player_go(player, stage, player->target + 1);
    if (stage->lab->flags & LAB_ANIMATED)
        player->animated_at = clock_seconds();
}

void player_stop(struct player *player, const struct stage *stage)
{
    player_go(player, stage, stage_step(stage));
}

/* Slow enough to follow each step of a short run, and to watch a long one grow. */
static void choose_speed(struct player *player, const struct stage *stage)
{
    if (player->speed == 0)
        player->speed = stage_steps(stage) <= 40 ? 2 : stage_steps(stage) <= 500 ? 4 : 5;
}

void player_play(struct player *player, const struct stage *stage)
{
    choose_speed(player, stage);
    player_go(player, stage, player->target == stage_steps(stage) ? 0 : player->target);
    player->playing = true;
    player->last_time = clock_seconds() - 1 / speeds[player->speed];
}

void player_change_speed(struct player *player, const struct stage *stage, int direction)
{
    choose_speed(player, stage);
    player->speed = (size_t)int_clamp((int)player->speed + direction, 1, (int)COUNT_OF(speeds) - 1);
    if (player->playing)
        player->target = stage_step(stage);
    player->seek_time = player->last_time = clock_seconds();
    player->seek_from = stage_step(stage);
}

struct shown player_speed(const struct player *player)
{
    return isinf(speeds[player->speed])
               ? show("full speed")
               : show("%s/s", show_round((uint64_t)speeds[player->speed]).s);
}

static void take_due_steps(struct player *player, const struct stage *stage)
{
    double speed = speeds[player->speed], now = clock_seconds(),
           left = (double)(stage_steps(stage) - player->target);
    /* Time spent under a prompt, or suspended, is not made up for. */
    double due =
        isinf(speed)
            ? left
            : fmin(left, floor(fmin(now - player->last_time, 1 / speed + 0.1) * speed + 1e-6));
    if (due < 1)
        return;
    player->target += (uint64_t)due;
    player->last_time = fmax(player->last_time + due / speed, now - 0.1);
    if ((stage->lab->flags & LAB_ANIMATED) && 1 / speed > ANIMATION_SECONDS)
        player->animated_at = now;
}

double player_tick(struct player *player, struct stage *stage)
{
    if (player->playing && !player_is_seeking(player, stage))
        take_due_steps(player, stage);
    bool arrived = stage_seek_for(stage, player->target, SLICE_SECONDS);
    if (player->target > stage_steps(stage)) /* a rule has ended the run */
        player->target = stage_steps(stage);
    double now = clock_seconds();
    if (now - fmax(player->ticked_at, player->seek_time) > PAUSE_SECONDS) {
        player->seek_time = now; /* it was suspended, so the rate is measured afresh */
        player->seek_from = stage_step(stage);
    }
    player->ticked_at = now;
    if (!arrived)
        return 0;
    player->playing = player->playing && player->target < stage_steps(stage);
    if (player_phase(player) < 1)
        return FRAME_SECONDS;
    player->animated_at = 0;
    return player->playing ? fmax(FRAME_SECONDS,
                                  player->last_time + 1 / speeds[player->speed] - clock_seconds())
                           : INFINITY;
}

double player_phase(const struct player *player)
{
    return player->animated_at > 0
               ? fmin(1, (clock_seconds() - player->animated_at) / ANIMATION_SECONDS)
               : 1;
}

static struct shown show_rate(double rate)
{
    return rate >= 1e9   ? show("%.1f billion", rate / 1e9)
           : rate >= 1e6 ? show("%.*f million", rate < 1e7, rate / 1e6)
                         : show("%.0f", rate);
}

void player_draw_progress(struct scene *scene, struct rect row, const struct player *player,
                          const struct stage *stage)
{
    double step = (double)stage_step(stage), target = (double)player->target,
           share = fmin(1, step / fmax(1, target));
    double rate = (step - (double)player->seek_from) / (clock_seconds() - player->seek_time);
    rect_take_right(&row, scene_text(scene, row, ALIGN_RIGHT, INK_DIM, KEY("Esc") " stop") + 2);
    scene_meter(scene, rect_take_left(&row, row.w / 3), share, INK_DATA);
    struct shown forecast = rate > 0 ? show("  %s/s, %s left", show_rate(rate).s,
                                            show_duration(fmax(1, (target - step) / rate)).s)
                                     : show("%s", "");
    scene_text(scene, row, ALIGN_LEFT, INK_DIM, " " STRONG("%3.0f%%") "%s", floor(100 * share),
               forecast.s);
}
