/* Moves a stage through its steps in real time: one by one, playing at a speed, or seeking a
 * distant step in slices short enough to keep the screen alive. Start from {0}. */
#ifndef MONTELAB_UI_PLAYER_H
#define MONTELAB_UI_PLAYER_H

#include "bench/stage.h"

struct player {
    uint64_t target; /* where the stage is, or is on its way to */
    bool playing;
    size_t speed;       /* 1 for the slowest; 0 until one is chosen */
    double last_time;   /* when play last took a step */
    double animated_at; /* when the last step's animation began, or 0 */
    double seek_time;   /* when the present seek began, and from where */
    double ticked_at;
    uint64_t seek_from;
};

void player_go(struct player *player, const struct stage *stage, uint64_t target);
void player_step(struct player *player, const struct stage *stage);
void player_play(struct player *player, const struct stage *stage);
void player_change_speed(struct player *player, const struct stage *stage, int direction);

/* Stops playing or seeking, and keeps what was reached. */
void player_stop(struct player *player, const struct stage *stage);

bool player_is_seeking(const struct player *player, const struct stage *stage);

/* Does a frame's worth of work; returns the seconds until more is due, or INFINITY. */
double player_tick(struct player *player, struct stage *stage);

/* For scene->phase. */
double player_phase(const struct player *player);

/* "30/s" or "full speed". */
struct shown player_speed(const struct player *player);

/* A meter, the rate and the time left, in one row. */
void player_draw_progress(struct scene *scene, struct rect row, const struct player *player,
                          const struct stage *stage);

#endif
