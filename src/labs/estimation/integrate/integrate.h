/* What the parts of the integrate lab share. integrate_plan.c reads the settings, integrate.c runs
 * it, integrate_methods.c has what differs from method to method, integrate_caption.c tells of the
 * run, integrate_curve.c draws the integrand, integrate_points.c the points, and integrate_views.c
 * the estimates. */
#ifndef MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H
#define MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H

#include "bench/instruments.h"
#include "engine/estimate/estimator.h"
#include "engine/estimate/quadrature.h"

enum {
    INTEGRATE_COMPARED = 100000, /* evaluations for which the other methods keep pace */
    INTEGRATE_BATCHES_MAX = 10000,
    INTEGRATE_CUTS_DRAWN_MAX = 20
};

#define INTEGRATE_METHODS                                                                          \
    "mean|hit-or-miss|antithetic|control|stratified|importance|halton|sobol|latin"

struct plan {
    struct formula *f, *control, *density, *target; /* f has the target as a factor */
    struct formula *limit[2][INTEGRAL_DIM_MAX];     /* lower and upper, where they vary */
    struct quadrature of_f, of_control, of_target;
    struct integral target_integral;
    struct tabulated *table;
    enum finiteness variance, importance_variance; /* of a plain score; and with that density */
    struct design design;
    enum method method;
    double reference;
    double truth;                        /* the exact value if given, and otherwise the reference */
    double slack;                        /* how far off that may itself be */
    bool error_unreliable[METHOD_COUNT]; /* its error bar is known not to hold */
    uint64_t batch;
    uint64_t reach[METHOD_COUNT], batches; /* how far the uniforms go */
    size_t place[METHOD_COUNT + 1]; /* of each estimator in the state; the last makes short runs */
};

struct state {
    struct estimate compared; /* the chosen method, where the others stopped */
    size_t batches, flat_batches;
    double estimators[];
};

struct trail {
    struct estimate_point batch[INTEGRATE_BATCHES_MAX];
};

extern const struct param integrate_params[];
extern const struct lab_view integrate_views[];

/* Fills in all of the plan but how far the uniforms go. */
bool integrate_plan(struct run *run, struct fault *fault);
void integrate_release(struct plan *plan);
struct shown integrate_method_name(enum method method);

/* Of the chosen method, as the run stands. */
const struct estimator *integrate_estimator(const struct run *run);
struct estimate integrate_estimate(const struct run *run);

/* Whether that lies too many standard errors from the true value, in a run long enough to tell. */
bool integrate_is_astray(const struct run *run);

/* A method's row in the comparison; all NAN if it does not apply, or given uniforms did not last.
 */
struct compared_method {
    struct estimate_point point;
    double gain; /* NAN if the run itself shows its error bar to be wrong */
    bool unsafe; /* its error bar is not to be trusted */
};
struct compared_method integrate_compared(const struct run *run, enum method method);

/* The short runs whose intervals hold the value. */
size_t integrate_batches_holding(const struct run *run, double value);

struct sketch; /* the picture of the integrand, on which a method draws its idea */

struct method_face {
    const char *introduction;
    bool takes_density; /* when it is chosen, it draws its points from density= */
    struct shown (*remark)(const struct run *run, const struct trial *trial); /* on f(x); or NULL */
    struct shown (*setting)(const struct run *run, enum method method); /* in its row; or NULL */
    void (*draw)(struct sketch *sketch);
};
extern const struct method_face integrate_methods[METHOD_COUNT];

void integrate_draw_heights(struct sketch *sketch);
void integrate_draw_darts(struct sketch *sketch);
void integrate_draw_pairs(struct sketch *sketch);
void integrate_draw_control(struct sketch *sketch);
void integrate_draw_strata(struct sketch *sketch);

void integrate_notes(const struct run *run, struct text *out);
void integrate_explain(const struct run *run, struct text *out);
void integrate_answer(const struct run *run, struct text *out);

/* Into how many parts the chosen method cuts an axis. */
uint64_t integrate_cuts(const struct plan *plan, size_t axis);

void integrate_draw_curve(const struct run *run, struct scene *scene, struct rect area);
void integrate_view_points(const struct run *run, struct scene *scene, struct rect area);

#endif
