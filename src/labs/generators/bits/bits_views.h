/* The bits lab's screens. */
#ifndef MONTELAB_LABS_GENERATORS_BITS_BITS_VIEWS_H
#define MONTELAB_LABS_GENERATORS_BITS_BITS_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view bits_views[];

#endif
