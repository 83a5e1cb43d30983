#include "support/test.h"

#include "language/derivative.h"
#include "language/evaluate.h"
#include "language/formula.h"

#include <gsl/gsl_deriv.h>

static const char *const formulas[] = {
    "x*y/z - x^3 + y^z + 2^x",
    "sqrt(x*y) + exp(-x*z) + ln(y) + log2(z) + log10(x)",
    "sin(x*y) + cos(z) + tan(x) + sec(y) + csc(z) + cot(x*z)",
    "asin(x) + acos(x*y) + atan(z) + atan2(x, y)",
    "sinh(x) + cosh(y) + tanh(z) + erf(x*y)",
    "abs(x - y) + min(x, y, z)^2 + max(x*x, y) + floor(z)*x + (z mod x)",
    "gamma(z) + lgamma(x*y) + y! + choose(z, x)",
    "if(x < y, z^2, x) + sqrt(max(0, x - 1))",
    "cdf(normal(y, z), x) + pdf(gamma(z, 2), y) + quantile(exponential(y), x)",
};

struct partial {
    const struct node *node;
    size_t slot;
};

static const double point[] = {0.3, 0.8, 2.5};

static double moved(double step, void *context)
{
    const struct partial *partial = context;
    double there[] = {point[0], point[1], point[2]};
    there[partial->slot] += step;
    return evaluate(partial->node, there);
}

TEST_EACH(each_partial_derivative_agrees_with_differences, COUNT_OF(formulas))
{
    struct fault fault = {0};
    struct formula *formula = formula_compile(formulas[_i], 3, &fault);
    EXPECT(formula, "%s", fault.message);
    struct tree *tree = formula_tree(formula);
    for (size_t slot = 0; slot < COUNT_OF(point); slot++) {
        double expected, error;
        gsl_deriv_central(&(gsl_function){moved, &(struct partial){tree->root, slot}}, 0, 1e-4,
                          &expected, &error);
        ck_assert_double_eq_tol(evaluate(derivative_of(tree, tree->root, slot), point), expected,
                                1e-6);
    }
    formula_free(formula);
}
