/* The views of the normal lab. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_VIEWS_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_VIEWS_H

#include "labs/sampling/normal/normal_run.h"

void normal_view_transform(const struct run *run, struct scene *scene, struct rect area);
void normal_view_histogram(const struct run *run, struct scene *scene, struct rect area);
void normal_view_cloud(const struct run *run, struct scene *scene, struct rect area);
void normal_view_compare(const struct run *run, struct scene *scene, struct rect area);

#endif
