/* Draws a stage: its parameter bars, its view, and the caption that explains the last step. */
#ifndef MONTELAB_BENCH_PICTURE_H
#define MONTELAB_BENCH_PICTURE_H

#include "bench/bar.h"
#include "plot/figure.h"
#include "plot/svg.h"

/* The explanation of the last step, and any cautions, a line each. */
void picture_write_caption(struct text *out, const struct run *run);

/* Draws the explanation and any cautions, in rows taken from the foot of `area`. */
void picture_caption(struct scene *scene, struct rect *area, const struct stage *stage);

/* Rows that the caption takes at this width, given room. */
int picture_caption_rows(const struct scene *scene, const struct stage *stage, int width);

/* Draws the bars and the view; `cursor` may be NULL. */
void picture_draw(struct scene *scene, struct rect area, const struct stage *stage,
                  const struct bar_cursor *cursor);

/* The same with one side above the other, for a narrow page. */
void picture_draw_stacked(struct scene *scene, struct rect area, const struct stage *stage);

/* The view alone. */
void picture_draw_view(struct scene *scene, struct rect area, const struct stage *stage);

/* The view as a question shows it, with nothing to give its parameters away, as SVG. */
void picture_svg_view(struct text *out, const struct stage *stage, int columns, int rows);

/* The whole of it, under a title, as an SVG document. */
void picture_svg(struct text *out, const struct stage *stage, enum svg_palette palette);

/* One plot of it alone, as an SVG document: that which panel= names, in whatever view; or else the
 * largest of the present view. */
bool picture_figure(struct text *out, const struct stage *stage, enum svg_palette palette,
                    struct fault *fault);

/* Learns the plots of the present view, at the size at which a figure is taken. */
void picture_list_plots(struct figure *figure, const struct stage *stage);

/* Refuses a file name that promises another format. */
bool picture_check_name(const char *path, struct fault *fault);

#endif
