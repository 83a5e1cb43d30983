/* A test of a lab's last sample against its law: Kolmogorov-Smirnov on the first values if the law
 * is continuous, and otherwise chi-square. It brings the view `fit`, and fit_statistic and fit_p.
 */
#ifndef MONTELAB_BENCH_INSTRUMENTS_FIT_H
#define MONTELAB_BENCH_INSTRUMENTS_FIT_H

#include "bench/run.h"

extern const struct instrument fit_instrument;

void fit_view(const struct run *run, struct scene *scene, struct rect area);

/* For a lab whose own views do not all come before it. */
/* clang-format off */
#define FIT_VIEW {"fit", "a test of the sample against its target", fit_view}
/* clang-format on */

#endif
