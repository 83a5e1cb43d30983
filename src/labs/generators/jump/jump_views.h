/* The jump lab's screens. */
#ifndef MONTELAB_LABS_GENERATORS_JUMP_JUMP_VIEWS_H
#define MONTELAB_LABS_GENERATORS_JUMP_JUMP_VIEWS_H

#include "bench/lab.h"

extern const struct lab_view jump_views[];

#endif
