/* The stream lab's screens. */
#ifndef MONTELAB_LABS_GENERATORS_STREAM_STREAM_VIEWS_H
#define MONTELAB_LABS_GENERATORS_STREAM_STREAM_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view stream_views[];

#endif
