/* The conditions lab for an LCG: the Hull-Dobell theorem, or the order of a if c = 0. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_LCG_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_LCG_H

#include "labs/generators/conditions/conditions_plan.h"

extern const struct period_theory lcg_theory;

#endif
