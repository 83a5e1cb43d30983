/* A small square matrix under a heading. */
#ifndef MONTELAB_PLOT_MATRIX_PANEL_H
#define MONTELAB_PLOT_MATRIX_PANEL_H

#include "base/show.h"
#include "engine/stats/comoments.h"
#include "plot/scene.h"

enum { MATRIX_PANEL_MAX = 10 };

struct matrix_panel {
    const char *title;
    struct shown legend;
    enum ink ink;
    bool triangular; /* the entries above the diagonal are dim */
    size_t size;
    double entry[MATRIX_PANEL_MAX][MATRIX_PANEL_MAX];
};

/* The sample covariance of a tally. */
struct matrix_panel matrix_panel_of_covariance(const struct comoments *tally);

/* Draws as much of its top left corner as fits. */
void matrix_panel_draw(struct scene *scene, struct rect area, struct matrix_panel matrix);

#endif
