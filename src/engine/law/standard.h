/* More families for target_find. */
#ifndef MONTELAB_ENGINE_LAW_STANDARD_H
#define MONTELAB_ENGINE_LAW_STANDARD_H

#include "engine/law/law.h"

enum { STANDARD_FAMILIES = 6 };
extern const struct target_family standard_families[STANDARD_FAMILIES];

#endif
