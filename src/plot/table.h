/* A table of text: the first row added is its heading. Start from {0}. */
#ifndef MONTELAB_PLOT_TABLE_H
#define MONTELAB_PLOT_TABLE_H

#include "plot/scene.h"
#include "plot/wrap.h"

enum { TABLE_COLUMNS_MAX = 512, TABLE_ALIGNED_MAX = 32 };

struct table {
    const char *name;   /* in a lab: what table= calls the table that holds these figures */
    struct lines cells; /* row by row; short rows are filled out */
    size_t columns;
    bool from_top;         /* if there are too many rows to draw, the first are kept */
    uint32_t left_aligned; /* a bit for each of the first columns; the others align right */
    size_t current;        /* a row to point at, counting the heading as 0; 0 for none */
};

/* Adds a row, with its cells parted by tabs. */
void table_row(struct table *table, const char *format, ...) PRINTF_LIKE(2, 3);

/* Cells that the whole table needs. */
int table_width(const struct table *table, enum glyphs glyphs);

/* Appends the table as lines of text, leaving out the last columns if they exceed `width`. */
void table_lines(struct lines *lines, const struct table *table, int width, enum glyphs glyphs);

/* Draws it at the top of `area` and takes those rows. Put the columns that matter least last. If
 * there are too many rows, those up to the current one, or else the last ones, are kept. */
void table_draw(struct scene *scene, struct rect *area, const struct table *table);

void table_free(struct table *table);

#endif
