/* The fit lab's views. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_FIT_VIEWS_H
#define MONTELAB_LABS_SAMPLING_FIT_FIT_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view fit_views[];

#endif
