/* The last screen of a quiz or of a homework set: a tally, and under it the set's closing words. */
#ifndef MONTELAB_UI_SUMMARY_H
#define MONTELAB_UI_SUMMARY_H

#include "course/lesson/markdown.h"
#include "plot/wrap.h"
#include "ui/app.h"

enum { SUMMARY_COLUMNS = 64 };

struct summary {
    int scroll, overflow;
};

/* `lines`, which it frees, stand under a meter that is filled to `share`. */
void summary_draw(struct summary *summary, struct scene *scene, struct rect area,
                  const char *heading, double share, struct lines *lines,
                  const struct blocks *closing);

/* Whether the event scrolled it. */
bool summary_handle(struct summary *summary, const struct event *event);

#endif
