/* A scene drawn into terminal cells. No cell ever holds a control character. */
#ifndef MONTELAB_PLOT_GRID_H
#define MONTELAB_PLOT_GRID_H

#include "plot/scene.h"

struct cell {
    uint32_t character; /* 0 in the right half of a wide one */
    uint32_t accent;    /* a combining mark, or 0 */
    enum ink ink;
    enum ink behind; /* the ink of a bar that a curve crosses here, or INK_PLAIN */
};

struct grid {
    int columns, rows;
    struct cell *cell; /* row by row */
    int overlaps;      /* characters of text that other text covered; tests hold this at 0 */
};

void grid_draw(struct grid *grid, const struct scene *scene);
void grid_free(struct grid *grid);

/* The characters alone, a line for each row. */
void grid_write(struct text *out, const struct grid *grid);

/* The same for a scene, less any empty rows at its foot. */
void grid_write_scene(struct text *out, const struct scene *scene);

#endif
