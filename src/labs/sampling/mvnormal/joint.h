/* The histogram of the two plotted coordinates together. Its bins run to MVNORMAL_REACH standard
 * deviations on each side of the mean. */
#ifndef MONTELAB_LABS_SAMPLING_MVNORMAL_JOINT_H
#define MONTELAB_LABS_SAMPLING_MVNORMAL_JOINT_H

#include "labs/sampling/mvnormal/mvnormal_run.h"

enum { JOINT_USUAL_BINS = 14, JOINT_BINS_MAX = 40 };

/* For `step`; `offset` is x − μ. */
void joint_add(struct run *run, const double *offset);

void joint_rows(const struct run *run, struct rows *out);
void joint_view(const struct run *run, struct scene *scene, struct rect area);

#endif
