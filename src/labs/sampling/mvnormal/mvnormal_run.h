/* The memory that the parts of the mvnormal lab share. The log has each step's `struct
 * mvnormal_draw`. */
#ifndef MONTELAB_LABS_SAMPLING_MVNORMAL_MVNORMAL_RUN_H
#define MONTELAB_LABS_SAMPLING_MVNORMAL_MVNORMAL_RUN_H

#include "bench/instruments.h"
#include "engine/sample/mvnormal.h"

/* The samples: x − μ of the two plotted coordinates, and the squared Mahalanobis distance. */
enum { ACROSS, UP, DISTANCE };

/* Standard deviations from the middle of a plot to its edge. */
#define MVNORMAL_REACH 3.5

struct plan {
    struct covariance cov;
    double mean[COVARIANCE_MAX];
    struct plotted {
        size_t index; /* of the coordinate, from 0 */
        double mean, sd;
        struct shown symbol, offset_symbol, heading, mean_name, variance_name;
    } plotted[2];
    size_t bins; /* of the joint histogram, each way */
    struct shown fit_subject;
};

struct state {
    struct mvnormal_tally tally;
    uint64_t joint[]; /* bins × bins, by the bin across and then the bin up */
};

static inline struct shown mvnormal_show(double value)
{
    return isfinite(value) ? show_real(value, 4) : show("–");
}

#endif
