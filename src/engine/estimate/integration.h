/* An integral made ready for the estimators, with what analysis can say of it beforehand: its
 * value, and whose error bars will not hold. It borrows its curves, and must not move. Each message
 * gives the cause and the mend; the caller names the curve. */
#ifndef MONTELAB_ENGINE_ESTIMATE_INTEGRATION_H
#define MONTELAB_ENGINE_ESTIMATE_INTEGRATION_H

#include "base/text.h"
#include "engine/estimate/estimator.h"
#include "engine/estimate/quadrature.h"

/* Start from {0}. */
struct integration {
    struct design design;
    enum method method;     /* the chosen one */
    struct curve f, target; /* f has the target as a factor */
    struct quadrature of_f, of_control, of_target;
    struct integral target_integral;
    struct integral_box heights; /* that f reaches, whatever the box of the design */
    struct tabulated *density;
    enum finiteness variance, importance_variance; /* of a plain score; and with that density */
    double reference;                              /* by quadrature; NAN if it was not worked out */
    bool unreliable[METHOD_COUNT];                 /* its error bar is known not to hold */
};

/* The caller fills in `method`, and the dimension and the limits of design.integral. It then calls
 * these in order, leaving out those with `add` if it has no such curve, and last estimator_design.
 */
bool integration_open(struct integration *problem, struct curve f, struct fault *fault);

/* For self-normalised weights, whose estimate is the integral of f·p over that of p. */
bool integration_add_target(struct integration *problem, struct curve target, struct fault *fault);

/* A bound, or the control's integral, that is NAN is worked out. */
bool integration_set_box(struct integration *problem, double bottom, double top,
                         struct fault *fault);
bool integration_add_control(struct integration *problem, struct curve control, double known,
                             struct fault *fault);
bool integration_add_density(struct integration *problem, struct curve density,
                             struct fault *fault);

void integration_close(struct integration *problem);

/* Appends a line for each reason to doubt the reference, or the chosen method. */
void integration_cautions(const struct integration *problem, struct text *out);

/* How far off a true value of this size may itself be. */
double integration_slack(const struct integration *problem, double truth);

/* Where the chosen method's scores will mostly lie. */
struct interval integration_score_range(const struct integration *problem);

#endif
