/* A scene in words and numbers. They are read from its marks, so they tell nothing that the picture
 * does not show. */
#ifndef MONTELAB_PLOT_NARRATION_H
#define MONTELAB_PLOT_NARRATION_H

#include "plot/scene.h"
#include "plot/wrap.h"

/* Appends a line for each heading, paragraph, row and series. The scene must have an outline. */
void narration_lines(struct lines *lines, const struct scene *scene);

#endif
