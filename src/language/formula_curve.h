/* A formula in one variable, as the engine analyses it. Each curve is valid for as long as the
 * formula is. */
#ifndef MONTELAB_LANGUAGE_FORMULA_CURVE_H
#define MONTELAB_LANGUAGE_FORMULA_CURVE_H

#include "engine/analysis/curve.h"
#include "language/formula.h"

struct curve formula_curve(struct formula *formula);

/* e to the power of the formula, and its derivative. */
struct curve formula_exponential_curve(struct formula *formula);
struct curve formula_slope_curve(struct formula *formula);

#endif
