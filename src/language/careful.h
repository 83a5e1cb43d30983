/* The value of a formula in one variable, with a bound on its error. The first attempt has the
 * digits of a double and an exponent that cannot overflow. If that is not accurate enough, MPFR
 * tries again with more and more digits, up to a limit. */
#ifndef MONTELAB_LANGUAGE_CAREFUL_H
#define MONTELAB_LANGUAGE_CAREFUL_H

#include "engine/analysis/curve.h"
#include "language/tree.h"

/* As `at` in struct curve. */
struct ball careful_value(const struct node *node, double x, struct accuracy accuracy,
                          double *work);

#endif
