/* The conditions lab for a multiple recursive generator or a shift register. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_MRG_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_CONDITIONS_MRG_H

#include "labs/generators/conditions/conditions_plan.h"

extern const struct period_theory mrg_theory;

#endif
