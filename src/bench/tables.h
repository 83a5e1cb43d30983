/* Draws the tables that labs export, so that one function serves the screen and the report. */
#ifndef MONTELAB_BENCH_TABLES_H
#define MONTELAB_BENCH_TABLES_H

#include "bench/run.h"

/* The rows as a table to draw, for the caller to free. `columns` picks fields by name, parted by
 * spaces: "n estimate std_error"; NULL picks all that are not lists. "gain:2" has two decimals. */
struct table tables_from_rows(json_t *rows, const char *name, const char *columns);

/* The same for the lab's table of that name, which must be one with `rows`. */
struct table tables_named(const struct run *run, const char *name, const char *columns);

/* Draws that under a heading, and takes its rows from the top of `area`. */
void tables_draw(const struct run *run, struct scene *scene, struct rect *area, const char *title,
                 const char *name, const char *columns);

#endif
