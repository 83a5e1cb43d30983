/* The parameter bar above a lab:  a [3]  c [0]  m [11]  seed [1]          step 4 of 5 */
#ifndef MONTELAB_BENCH_BAR_H
#define MONTELAB_BENCH_BAR_H

#include "bench/stage.h"

/* Each parameter is a click target, numbered BAR_TARGETS + side·SETTINGS_MAX + its position. */
enum { BAR_TARGETS = 0x200000 };

struct bar_cursor {
    bool active;
    size_t side, position;
    const char *editing; /* what is being typed in its place, inks and all; or NULL */
};

/* The run's parameters as the bar orders them, the seldom used ones last. */
size_t bar_params(const struct run *run, struct run_param out[static SETTINGS_MAX]);

/* Rows that the bar would like in an area of this size. */
int bar_rows(const struct scene *scene, const struct stage *stage, struct rect area);

/* Draws one side's bar; `cursor` may be NULL. */
void bar_draw(struct scene *scene, struct rect area, const struct stage *stage, size_t side,
              const struct bar_cursor *cursor);

#endif
