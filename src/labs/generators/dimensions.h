/* The dims= of the spectral and search labs: "2..6", "3" or "2,4..6". */
#ifndef MONTELAB_LABS_GENERATORS_DIMENSIONS_H
#define MONTELAB_LABS_GENERATORS_DIMENSIONS_H

#include "base/fault.h"

/* Sets bit t for each dimension t. */
bool dimensions_read(unsigned *dims, const char *typed, struct fault *fault);

#endif
