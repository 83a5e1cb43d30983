/* What the parts of the integrate lab share: integrate.c runs it, integrate_caption.c tells of it,
 * and integrate_views.c draws. */
#ifndef MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H
#define MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H

#include "bench/run.h"
#include "engine/estimate/estimator.h"

enum {
    INTEGRATE_KEPT = 4096,       /* trials */
    INTEGRATE_STOPS_MAX = 512,   /* enough for n = 10¹⁵ */
    INTEGRATE_COMPARED = 100000, /* evaluations for which the other methods keep pace */
    INTEGRATE_BATCHES_MAX = 10000
};

struct integrate_plan {
    struct formula *f, *control, *density;
    struct mended mended_f, mended_control;
    struct tabulated *table;
    struct design design;
    enum method method;
    double reference;
    double truth;                        /* the exact value if given, and otherwise the reference */
    bool error_unreliable[METHOD_COUNT]; /* its error bar is known not to hold */
    uint64_t batch;
    uint64_t reach[METHOD_COUNT], batches; /* how far the uniforms go */
};

struct integrate_state {
    struct estimator estimator[METHOD_COUNT], batch;
    struct estimate compared; /* the chosen method, where the others stopped */
    struct trial last;
    size_t stops, batches;
    uint64_t next_stop;
};

struct integrate_trail {
    struct trial trial[INTEGRATE_KEPT];
    struct integrate_stop {
        uint64_t n;
        struct estimate estimate;
    } stop[INTEGRATE_STOPS_MAX];
    struct estimate batch[INTEGRATE_BATCHES_MAX];
};

extern const struct lab_view integrate_views[];

struct shown integrate_method_name(enum method method);
struct estimate integrate_estimate(const struct run *run);

/* A method's row in the comparison; all NAN if given uniforms did not last for it. */
struct estimate integrate_compared(const struct run *run, enum method method);

void integrate_explain(const struct run *run, struct text *out);

/* A value, to the place of the second digit of its error. */
struct shown integrate_show(double value, double error);

#endif
