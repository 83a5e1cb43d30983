/* A lab as the user sees it: one run, or two side by side, in one of its views. It adds four keys
 * to the lab's own: view=NAME, panel=NAME, step=N|end, and versus="key=value …" for the second run.
 */
#ifndef MONTELAB_BENCH_STAGE_H
#define MONTELAB_BENCH_STAGE_H

#include "bench/registry.h"
#include "bench/run.h"

#define STAGE_END UINT64_MAX

struct stage {
    const struct lab *lab;
    struct run *run[2];
    size_t sides, view;
    struct shown panel; /* the plot that panel= asks a figure to show, or "" */
    bool has_start;
    uint64_t start; /* the step asked for with step=; the runs open at 0 all the same */
};

/* All that is needed to open a stage. It shares no memory, so another thread may open it. */
struct stage_recipe {
    const struct lab *lab;
    struct settings first;
    struct settings second; /* if not empty, the whole setting of the second run */
};

/* Reads "LAB key=value …"; release the recipe whether or not that succeeds. */
bool stage_recipe_read(struct stage_recipe *recipe, const char *command, struct fault *fault);

/* The recipe for a stage after `changes` to one side. A change to the first side reaches the second
 * too, in whatever the two had in common. */
void stage_recipe_edit(struct stage_recipe *recipe, const struct stage *stage, size_t side,
                       const struct settings *changes);
void stage_recipe_free(struct stage_recipe *recipe);

/* May take a second or so for a hard modulus. NULL on failure. */
struct stage *stage_open(const struct stage_recipe *recipe, struct fault *fault);
struct stage *stage_open_command(const char *command, struct fault *fault);
void stage_close(struct stage *stage);

/* Makes the changes in place, on both sides, if they touch the picture alone. Otherwise it does
 * nothing and returns false, and the stage must be opened afresh. */
bool stage_adjust(struct stage *stage, const struct settings *changes);

/* Whether there are two sides, with the same settings. */
bool stage_sides_are_alike(const struct stage *stage);

uint64_t stage_step(const struct stage *stage);
uint64_t stage_steps(const struct stage *stage);

/* As run_is_sound and run_ponder, for both sides. */
bool stage_is_sound(const struct stage *stage, struct fault *fault);
bool stage_ponder(struct stage *stage, double seconds);

/* Moves both sides as history_seek_for does. Given endless time, it ponders too. */
bool stage_seek_for(struct stage *stage, uint64_t target, double seconds);

/* Writes "LAB key=value …", quoted for a shell, which opens the stage just as it is now. */
void stage_command(struct text *out, const struct stage *stage);

#endif
