/* Layouts that the views of several labs have in common. */
#ifndef MONTELAB_PLOT_PANEL_H
#define MONTELAB_PLOT_PANEL_H

#include "plot/plot.h"
#include "plot/table.h"

/* A strip from the right, and the gutter that parts it from its neighbour. */
struct rect panel_take_side(struct rect *from, int columns);

/* The left one of two equal columns, and the gutter. */
struct rect panel_take_half(struct rect *from);

/* The rows at the top that a plot with an aspect fills, under its heading. */
struct rect panel_take_fitted(const struct scene *scene, struct rect *from,
                              const struct axes *axes);

/* Whether a heading has room for both. */
bool panel_has_room(const struct scene *scene, struct rect area, const char *title,
                    const char *legend);

/* As scene_panel, with the brief legend if there is no room for the other. */
struct rect panel_open(struct scene *scene, struct rect area, const char *title, const char *legend,
                       const char *brief);

/* A panel that has only these words to show. */
void panel_notice(struct scene *scene, struct rect area, const char *title, const char *words);

/* Draws the table under a heading, takes those rows from the top of `area`, and frees it. */
void panel_table(struct scene *scene, struct rect *area, const char *title, const char *legend,
                 struct table *table);

/* As scene_write, but only if all of the text fits; says whether it did. */
bool panel_write_whole(struct scene *scene, struct rect *area, enum ink ink, const char *text);

/* The same for a text that was just written, which may be empty. Frees it either way. */
bool panel_flush(struct scene *scene, struct rect *area, struct text *text);

/* Draws the table at the top of `area`, midway between its sides. */
void panel_centre_table(struct scene *scene, struct rect area, const struct table *table);

#endif
