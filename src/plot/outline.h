/* What a scene's marks stand for: which of them make a heading, a paragraph, a table or the axes of
 * a plot. A scene that has an outline adds to it as it is drawn, and narration.h reads it. */
#ifndef MONTELAB_PLOT_OUTLINE_H
#define MONTELAB_PLOT_OUTLINE_H

#include "base/show.h"
#include "plot/rect.h"

#include <stdbool.h>

enum outline_kind { OUTLINE_HEADING, OUTLINE_PARAGRAPH, OUTLINE_TABLE, OUTLINE_PLOT };

struct outline_axis {
    struct shown title;
    double from, to;
    double start, end; /* where those two fall in the scene */
    bool log, numbered;
};

struct outline_entry {
    enum outline_kind kind;
    size_t first, end; /* its own marks; for a plot, those of its axes */
    char *words;       /* of a heading or a paragraph, or those that stand for a plot */
    char *legend;      /* of a heading */
    struct rect area;  /* of a plot's data, or beneath a heading */
    struct outline_axis x, y;
};

/* Start from {0}. */
struct outline {
    struct outline_entry *entry;
    size_t count, capacity;
};

/* Keeps a copy of the entry and its words, either of which may be NULL. With no outline, it does
 * nothing. */
void outline_add(struct outline *outline, const struct outline_entry *entry, const char *words,
                 const char *legend);

/* Adds a line to the words that stand for the latest plot, in place of a reading of its marks. It
 * is for a diagram that only its view understands. With no outline, it does nothing. */
void outline_retell(struct outline *outline, const char *format, ...) PRINTF_LIKE(2, 3);

void outline_free(struct outline *outline);

#endif
