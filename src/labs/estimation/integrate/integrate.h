/* What the parts of the integrate lab share. integrate_plan.c reads the settings, integrate.c runs
 * it, integrate_caption.c tells of it, integrate_points.c draws the points, and integrate_views.c
 * the estimates. */
#ifndef MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H
#define MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H

#include "bench/instruments.h"
#include "engine/estimate/estimator.h"
#include "engine/estimate/quadrature.h"

enum {
    INTEGRATE_COMPARED = 100000, /* evaluations for which the other methods keep pace */
    INTEGRATE_BATCHES_MAX = 10000
};

#define INTEGRATE_METHODS "mean|hit-or-miss|antithetic|control|stratified|importance|halton"

struct plan {
    struct formula *f, *control, *density;
    struct formula *limit[2][INTEGRAL_DIM_MAX]; /* lower and upper, where they vary */
    struct quadrature of_f, of_control;
    struct tabulated *table;
    enum finiteness importance_variance; /* with that density */
    struct design design;
    enum method method;
    double reference;
    double truth;                        /* the exact value if given, and otherwise the reference */
    bool error_unreliable[METHOD_COUNT]; /* its error bar is known not to hold */
    uint64_t batch;
    uint64_t reach[METHOD_COUNT], batches; /* how far the uniforms go */
};

struct state {
    struct estimator estimator[METHOD_COUNT], batch;
    struct estimate compared; /* the chosen method, where the others stopped */
    size_t batches, flat_batches;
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

/* A method's row in the comparison; all NAN if given uniforms did not last for it. */
struct compared_method {
    struct estimate_point point;
    double gain;
    bool unsafe; /* its error bar is not to be trusted */
};
struct compared_method integrate_compared(const struct run *run, enum method method);

/* The short runs whose intervals hold the value. */
size_t integrate_batches_holding(const struct run *run, double value);

void integrate_explain(const struct run *run, struct text *out);
void integrate_answer(const struct run *run, struct text *out);

void integrate_draw_curve(const struct run *run, struct scene *scene, struct rect area);
void integrate_view_points(const struct run *run, struct scene *scene, struct rect area);

#endif
