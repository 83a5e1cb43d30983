/* The pictures of accept-reject: a density under its envelope, and the points thrown at it. A
 * discrete target is drawn as columns. */
#ifndef MONTELAB_LABS_SAMPLING_REJECT_TRIALS_H
#define MONTELAB_LABS_SAMPLING_REJECT_TRIALS_H

#include "engine/sample/reject.h"
#include "plot/plot.h"

/* In a step's animation the candidate rests on the axis, and then rises until this phase. */
#define TRIALS_VERDICT_PHASE 0.8

struct axes trials_axes(const struct envelope *envelope);

/* f and C·g. */
void trials_draw_curves(const struct plot *plot, const struct envelope *envelope);

/* Shades the part of a continuous f that no point can reach. */
void trials_draw_uncovered(const struct plot *plot, const struct envelope *envelope);

void trials_draw_point(const struct plot *plot, const struct reject_trial *trial, bool as_symbol);
void trials_draw_last(const struct plot *plot, const struct envelope *envelope,
                      const struct reject_trial *trial);

#endif
