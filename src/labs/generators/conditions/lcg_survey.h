/* How the multipliers around an LCG's own would fare, for the conditions lab. */
#ifndef MONTELAB_LABS_GENERATORS_CONDITIONS_LCG_SURVEY_H
#define MONTELAB_LABS_GENERATORS_CONDITIONS_LCG_SURVEY_H

#include "labs/generators/conditions/conditions_plan.h"

/* For a period_theory's `neighbours`. */
size_t lcg_survey_list(const struct run *run, struct neighbour out[static NEIGHBOURS_MAX]);

/* A grid of them, from which each check strikes out those that fail it. */
void lcg_survey_draw_sieve(const struct run *run, struct scene *scene, struct rect area);

/* A stem for each, as tall as its period. */
void lcg_survey_draw_periods(const struct run *run, struct scene *scene, struct rect area);

#endif
