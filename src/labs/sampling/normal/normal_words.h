/* What the normal lab says of each method, and of its last attempt. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_WORDS_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_WORDS_H

#include "labs/sampling/normal/normal_run.h"

void normal_explain(const struct run *run, struct text *out);

/* A value of x, with digits enough to see a hundredth of sd beside the mean. */
struct shown normal_show_value(struct sample_units units, double x);
struct shown normal_show_point(double x, double y);

/* A panel of the method's steps with the last attempt's numbers put in, and those numbers. */
void normal_draw_working(const struct run *run, struct scene *scene, struct rect area);
void normal_working_row(const struct run *run, struct fields *out);

#endif
