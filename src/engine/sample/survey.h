/* The greatest value of f/g where nothing is known of its slope. The logarithm of the ratio is
 * sampled wherever either density has mass or detail, and far out along the tails; then the summits
 * among the samples are climbed. Only the leading orders of f and g can show that it has no
 * bound. */
#ifndef MONTELAB_ENGINE_SAMPLE_SURVEY_H
#define MONTELAB_ENGINE_SAMPLE_SURVEY_H

#include "base/fault.h"
#include "engine/analysis/series.h"
#include "engine/sample/proposal.h"

#include <stddef.h>

/* It borrows the two densities, and owns its points. */
struct survey {
    const struct law *f;
    const struct law *g;
    struct interval bulk;
    double *x; /* increasing; the summits are among them */
    size_t count, capacity;
};

void survey_init(struct survey *survey, const struct law *f, const struct law *g);
void survey_free(struct survey *survey);

/* The supremum of f/g and its x, which is infinite if the ratio only approaches it in a tail.
 * Fails, naming the x, if there is none, if it could not be worked out, or if g is 0 where f is
 * not. */
bool survey_peak(const struct survey *survey, double *height, double *peak, struct fault *fault);

/* ln f − ln g, less its rounding error where that is large. −∞ if f is 0, or too faint to tell. */
double survey_log_ratio(double log_f, double log_g);

/* What the leading orders say of f/g on one side of a place. */
enum finiteness survey_judge(const struct law *f, const struct law *g, double place, int side);

/* Refusals of a ratio at an x that may be infinite: it has no bound, it was still rising where the
 * search ended, or it is vast. Always false. */
bool survey_refuse_unbounded(double x, struct fault *fault);
bool survey_refuse_unsettled(double x, struct fault *fault);
bool survey_refuse_extreme(double x, struct fault *fault);

#endif
