/* A scene written as an SVG picture. */
#ifndef MONTELAB_PLOT_SVG_H
#define MONTELAB_PLOT_SVG_H

#include "plot/scene.h"

enum svg_palette { SVG_LIGHT, SVG_DARK, SVG_MONO, SVG_PAGE };

/* A scene that is drawn as finely as a picture allows. */
void svg_scene_init(struct scene *scene, int columns, int rows);

/* `title` and `description` are for screen readers. */
void svg_write(struct text *out, const struct scene *scene, enum svg_palette palette,
               const char *title, const char *description);

/* An element for a web page, whose style sheet gives it its font and its colours. */
void svg_write_inline(struct text *out, const struct scene *scene, const char *class_name);

#endif
