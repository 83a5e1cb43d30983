/* The test lab's screens. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_TEST_VIEWS_H
#define MONTELAB_LABS_GENERATORS_TEST_TEST_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view test_views[];

#endif
