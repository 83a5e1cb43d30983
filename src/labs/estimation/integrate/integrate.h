/* What the parts of the integrate lab share. Its state is the contest's standings. */
#ifndef MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H
#define MONTELAB_LABS_ESTIMATION_INTEGRATE_INTEGRATE_H

#include "bench/gains.h"
#include "bench/instruments.h"
#include "engine/estimate/contest.h"
#include "engine/estimate/integration.h"

enum { INTEGRATE_CUTS_DRAWN_MAX = 20 };

#define INTEGRATE_METHODS                                                                          \
    "mean|hit-or-miss|antithetic|control|stratified|importance|halton|sobol|latin"

struct plan {
    struct formula *f; /* which has the target as a factor */
    struct integration problem;
    struct contest contest;
    double truth; /* the exact value if given, and otherwise the reference */
};

struct trail {
    struct estimate_point batch[CONTEST_BATCHES_MAX];
};

/* In integrate_plan.c. */
extern const struct param integrate_params[];
bool integrate_plan(struct run *run, struct fault *fault);

/* In integrate.c: the chosen method as the run stands; whether an estimate is too many standard
 * errors from the true value, in a run long enough to tell; and all the methods side by side. */
struct standings *integrate_standings(const struct run *run);
const struct estimator *integrate_estimator(const struct run *run);
struct estimate integrate_estimate(const struct run *run);
bool integrate_is_astray(const struct run *run, struct estimate estimate);
struct method_gain integrate_compared(const struct run *run, enum method method);

/* In integrate_caption.c. */
void integrate_notes(const struct run *run, struct text *out);
void integrate_explain(const struct run *run, struct text *out);
void integrate_answer(const struct run *run, struct text *out);

/* In integrate_curve.c and integrate_views.c. */
void integrate_draw_curve(const struct run *run, struct scene *scene, struct rect area);
extern const struct lab_view integrate_views[];

#endif
