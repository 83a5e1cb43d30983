/* A law shifted and stretched: that of origin + scale·X. */
#ifndef MONTELAB_ENGINE_LAW_MOVED_H
#define MONTELAB_ENGINE_LAW_MOVED_H

#include "engine/law/law.h"

/* It borrows `base`, which must not move. A discrete one must have evenly spaced values. */
struct law law_moved(const struct law *base, double origin, double scale);

#endif
