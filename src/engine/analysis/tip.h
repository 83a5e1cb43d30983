/* The last of an area, beside a pole or far out in a tail, where doubles run out before it does. */
#ifndef MONTELAB_ENGINE_ANALYSIS_TIP_H
#define MONTELAB_ENGINE_ANALYSIS_TIP_H

#include "engine/analysis/chart.h"

struct tip {
    struct wide area, doubt; /* the doubt is infinite if the area could not be worked out */
    double power;            /* the area within d of a pole is about ∝ d^power */
};

/* The area between x and the place, from the leading order there and three heights. */
struct tip tip_find(const struct integrand *integrand, double place, double x);

/* Whether the heights beside a finite place grow towards it, or cannot be worked out. */
bool tip_rises(const struct integrand *integrand, double place, int side);

#endif
