/* The program as a panel: beside each line what it drew and came to, and beneath what each name
 * holds. */
#ifndef MONTELAB_LABS_ESTIMATION_SIMULATE_PROGRAM_PANEL_H
#define MONTELAB_LABS_ESTIMATION_SIMULATE_PROGRAM_PANEL_H

#include "labs/estimation/simulate/simulate_run.h"

void program_panel_draw(const struct run *run, struct scene *scene, struct rect area);

#endif
