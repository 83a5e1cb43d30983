/* The period lab's pictures. */
#ifndef MONTELAB_LABS_GENERATORS_PERIOD_PERIOD_VIEWS_H
#define MONTELAB_LABS_GENERATORS_PERIOD_PERIOD_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view period_views[];

#endif
