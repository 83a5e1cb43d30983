/* An integral without random numbers, to set beside a Monte Carlo estimate. A value is given only
 * if two different rules agree on it: to 8 digits in one dimension, and to 6 in two to six. The
 * function is only ever sampled, so a spike narrower than about 10⁻³ of the range can be missed. */
#ifndef MONTELAB_ENGINE_ESTIMATE_QUADRATURE_H
#define MONTELAB_ENGINE_ESTIMATE_QUADRATURE_H

#include "base/fault.h"
#include "engine/estimate/integral.h"
#include "engine/law/law.h"

/* The value is NAN if it cannot be had. Fails, naming the x, if f has one variable and is undefined
 * over part of the range, or |f| has no finite integral. */
bool quadrature_value(const struct integral *integral, double *value, struct fault *fault);

/* Whether scores are known to have infinite variance, when x comes from `density`, or from the
 * substitution if that is NULL. It can tell only in one dimension. */
bool quadrature_variance_infinite(const struct integral *integral, const struct law *density);

#endif
