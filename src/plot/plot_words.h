/* One plot in words: its axes, and each series to the accuracy with which an eye could read it. */
#ifndef MONTELAB_PLOT_PLOT_WORDS_H
#define MONTELAB_PLOT_PLOT_WORDS_H

#include "plot/outline.h"
#include "plot/scene.h"
#include "plot/wrap.h"

/* Whether the entry is a plot, and that mark is part of its data. */
bool plot_words_cover(const struct scene *scene, const struct outline_entry *plot, size_t mark);

/* A series takes its name from the words that have its ink in `legend`. */
void plot_words_lines(struct lines *lines, const struct scene *scene,
                      const struct outline_entry *plot, const char *legend);

/* Appends the legend, unless it only names the series of a plot. */
void plot_words_legend(struct lines *lines, const char *legend, bool has_plot);

#endif
