/* The normal lab's tables, as rows and on screen. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_TABLES_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_TABLES_H

#include "labs/sampling/normal/normal_run.h"

/* How often |z|, and the radius of a pair, passed each level. */
void normal_tail_rows(const struct run *run, struct rows *out);
void normal_radius_rows(const struct run *run, struct rows *out);
void normal_draw_tails(const struct run *run, struct scene *scene, struct rect area);
void normal_draw_radii(const struct run *run, struct scene *scene, struct rect *area);

/* For the sample's design. */
size_t normal_compare(const struct run *run, struct comparison *out);

/* What a value costs by each method, and what it did in this run. The caller frees the table. */
void normal_cost_rows(const struct run *run, struct rows *out);
struct table normal_cost_table(const struct run *run);

#endif
