#include "language/formula_curve.h"

#include "language/asymptotic.h"
#include "language/careful.h"
#include "language/derivative.h"
#include "language/evaluate.h"
#include "language/landmarks.h"

static double plain_at(const double *point, void *node)
{
    return evaluate(node, point);
}

static struct ball careful_at(const void *node, double x, struct accuracy accuracy, double *work)
{
    return careful_value(node, x, accuracy, work);
}

static struct series near(const void *node, struct series x)
{
    return asymptotic_series(node, x);
}

static size_t landmarks(const void *node, double from, double to, double *place)
{
    return landmarks_find(node, from, to, place);
}

static struct curve curve_of(const struct formula *formula, struct node *node)
{
    const char *name = formula_lone_name(formula);
    return (struct curve){.plain = {.at = plain_at, .context = node},
                          .variable = name ? name : "x",
                          .data = node,
                          .at = careful_at,
                          .near = near,
                          .landmarks = landmarks};
}

struct curve formula_curve(struct formula *formula)
{
    struct curve curve = curve_of(formula, formula_tree(formula)->root);
    curve.plain = formula_function(formula);
    return curve;
}

struct curve formula_exponential_curve(struct formula *formula)
{
    struct tree *tree = formula_tree(formula);
    return curve_of(formula, tree_operation(tree, OP_EXP, tree->root, NULL));
}

struct curve formula_slope_curve(struct formula *formula)
{
    struct tree *tree = formula_tree(formula);
    return curve_of(formula, derivative_of(tree, tree->root, 0));
}
