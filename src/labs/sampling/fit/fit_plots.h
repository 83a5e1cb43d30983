/* The fit lab's plots. Each is a panel with its heading, and needs a sample that has been sorted.
 */
#ifndef MONTELAB_LABS_SAMPLING_FIT_FIT_PLOTS_H
#define MONTELAB_LABS_SAMPLING_FIT_FIT_PLOTS_H

#include "labs/sampling/fit/exam.h"

typedef void fit_plot(const struct run *run, const struct exam *exam, struct scene *scene,
                      struct rect area);

/* In fit_law_plots.c. */
fit_plot fit_plot_histogram, fit_plot_cdf, fit_plot_quantiles;

/* In fit_order_plots.c. The last has the second column against the first, or if there is one
 * alone, each value's rank against that of the one before. */
fit_plot fit_plot_trace, fit_plot_autocorrelation, fit_plot_pairs;

/* From `least` to `most`, with a little room at each end. */
struct axis fit_axis(double least, double most, const char *label, const char *title);

static inline const char *fit_symbol(const struct run *run)
{
    return run->plan->kind == FIT_VECTORS ? "d²" : "x";
}

static inline const char *fit_title(const struct run *run)
{
    return run->plan->kind == FIT_VECTORS ? "squared Mahalanobis distance" : "value x";
}

#endif
