/* Operations on balls: a value with a wide exponent, and a bound on its error. */
#ifndef MONTELAB_LANGUAGE_ROUNDING_H
#define MONTELAB_LANGUAGE_ROUNDING_H

#include "engine/analysis/curve.h"
#include "language/operation.h"

static const struct ball BALL_LOST = {{NAN, 0}, {INFINITY, 0}};

/* The operation, with the digits of a double. `b` is 0 for an operation of one number. */
struct ball rounding_apply(enum operation operation, struct ball a, struct ball b);

/* The doubt that the operands pass on to `value`, the result of the operation. It is in
 * doubt.c. */
struct wide rounding_passed_on(enum operation operation, struct ball a, struct ball b,
                               struct wide value);

#endif
