/* An integral without random numbers, to set beside a Monte Carlo estimate. In one variable it is
 * an area, as in engine/analysis/area.h. In two to six, a value is given only if two different
 * rules agree on it to 6 digits; there a spike narrower than about 10⁻² of the range can be missed.
 */
#ifndef MONTELAB_ENGINE_ESTIMATE_QUADRATURE_H
#define MONTELAB_ENGINE_ESTIMATE_QUADRATURE_H

#include "base/fault.h"
#include "engine/analysis/guard.h"
#include "engine/estimate/integral.h"
#include "engine/law/law.h"

struct quadrature {
    struct wide value; /* NAN if it could not be worked out */

    /* What is known in one variable: of the greatest height, with the x of a pole, and of the
     * variance of a plain score. */
    enum finiteness height, variance;
    double pole;
    struct guard guard;
};

/* For an integral in several variables. */
void quadrature_of_many(struct quadrature *found, const struct integral *integral);

/* For one of this curve. It gives the integral a function that keeps its digits, which borrows
 * `found`. Fails, naming the x, if f is undefined over part of the range, or |f| has no finite
 * integral. */
bool quadrature_of_curve(struct quadrature *found, struct integral *integral, struct curve f,
                         struct fault *fault);

/* What is known of the variance of f/g, when x comes from the typed density g. */
enum finiteness quadrature_importance_variance(struct curve f, const struct law *density);

#endif
