/* The combine lab's screens. */
#ifndef MONTELAB_LABS_GENERATORS_COMBINE_COMBINE_VIEWS_H
#define MONTELAB_LABS_GENERATORS_COMBINE_COMBINE_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view combine_views[];

#endif
