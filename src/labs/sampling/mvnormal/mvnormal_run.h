/* What the parts of the mvnormal lab share. The log has each step's `struct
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
        struct shown symbol, offset_symbol, heading;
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

/* In ellipse.c, for the plotted coordinates a share t of the way from z to x. The plot reaches so
 * far each way from the mean, and takes offsets from it; `axes` gives its name and its aspect. */
struct plot ellipse_open(const struct plan *plan, struct scene *scene, struct rect area, double t,
                         const double reach[static 2], struct axes axes);

/* From 1 to 3 contours of the density; returns their legend. They hide what else is in their cells,
 * so a small plot has fewer. */
struct shown ellipse_draw_contours(const struct plan *plan, const struct plot *plot, double t,
                                   int count);

/* A panel with the first points among their contours. The result borrows `t`. */
struct scatter ellipse_draw_cloud(const struct run *run, struct scene *scene, struct rect area,
                                  const double *t);

/* In matrices.c: Σ, B and the sample covariance, side by side or one over another. */
enum matrix_kind { MATRIX_GIVEN, MATRIX_FACTOR, MATRIX_SAMPLE };
void matrices_draw_row(const struct run *run, struct scene *scene, struct rect area);
void matrices_draw_column(const struct run *run, struct scene *scene, struct rect area);
json_t *matrices_record(const struct run *run, enum matrix_kind which);
void matrices_rows(const struct run *run, struct rows *out);

/* In joint.c: the histogram of both plotted coordinates. */
void joint_add(struct run *run, const double *offset);
void joint_rows(const struct run *run, struct rows *out);
void joint_view(const struct run *run, struct scene *scene, struct rect area);

#endif
