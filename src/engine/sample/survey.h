/* The greatest value of f/g where nothing is known of its slope. The ratio is sampled wherever
 * either density has mass or detail, and out along the tails until f underflows; then every summit
 * among the samples is climbed. A spike that tabulated.h misses is missed here too. */
#ifndef MONTELAB_ENGINE_SAMPLE_SURVEY_H
#define MONTELAB_ENGINE_SAMPLE_SURVEY_H

#include "base/fault.h"
#include "engine/sample/proposal.h"

#include <stddef.h>

/* It borrows the two densities, and owns its points. */
struct survey {
    const struct law *f;
    const struct law *g;
    struct interval bulk;
    struct interval known; /* beyond this the values of f are only rounding error */
    double *x;             /* increasing; the summits are among them */
    size_t count, capacity;
};

void survey_init(struct survey *survey, const struct law *f, const struct law *g);
void survey_free(struct survey *survey);

/* The supremum of f/g and its x, which is infinite if the ratio only approaches it in a tail.
 * Fails, naming the x, if there is none, or if g is 0 where f is not. */
bool survey_peak(const struct survey *survey, double *height, double *peak, struct fault *fault);

/* The refusal of a ratio with no bound at x, which may be infinite. Always false. */
bool survey_refuse_unbounded(double x, struct fault *fault);

#endif
