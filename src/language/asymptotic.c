#include "language/asymptotic.h"

enum { NODES_MAX = 400, HEIGHT_MAX = 80 };

struct walk {
    struct series x;
    int nodes;
};

static struct series power(struct series a, struct series b)
{
    if (series_is_constant(b))
        return series_power(a, series_limit(b));
    return series_exp(series_multiply(b, series_log(a)));
}

/* It comes to be constant, unless its argument runs off or may cross a step again and again. */
static struct series whole_part(enum operation operation, struct series a)
{
    double limit = series_limit(a), side = series_sign(series_linear(a, 1, -limit));
    if (!(fabs(limit) < 1e9) || isnan(side))
        return series_add(a, series_bounded());
    return series_constant(operation_apply(operation, limit + side * 1e-14 * (1 + fabs(limit)), 0));
}

/* An operation whose result follows from signs. */
static struct series decide(enum operation operation, struct series a, struct series b)
{
    bool compares = operation >= OP_LESS && operation <= OP_UNEQUAL;
    double first = series_sign(compares ? series_subtract(a, b) : a),
           second = compares ? 0 : series_sign(b);
    if (isnan(first + second))
        return series_bounded();
    return series_constant(operation_apply(operation, first, second));
}

static struct series extreme(enum operation operation, struct series a, struct series b)
{
    double sign = series_sign(series_subtract(a, b));
    if (isnan(sign))
        return series_multiply(series_add(series_abs(a), series_abs(b)), series_bounded());
    return (sign > 0) == (operation == OP_MAX) ? a : b;
}

static struct series log_factorial(struct series a)
{
    return series_log_gamma(series_linear(a, 1, 1));
}

static struct series choose(struct series n, struct series k)
{
    struct series below = series_add(log_factorial(k), log_factorial(series_subtract(n, k)));
    return series_exp(series_subtract(log_factorial(n), below));
}

/* (eᵃ + sign·e⁻ᵃ)/2 */
static struct series hyperbolic(struct series a, double sign)
{
    struct series up = series_exp(a), down = series_exp(series_linear(a, -1, 0));
    return series_linear(series_add(up, series_linear(down, sign, 0)), 0.5, 0);
}

/* clang-format off */
static struct series apply(enum operation operation, struct series a, struct series b)
{
    switch (operation) {
    case OP_ADD:       return series_add(a, b);
    case OP_SUBTRACT:  return series_subtract(a, b);
    case OP_MULTIPLY:  return series_multiply(a, b);
    case OP_DIVIDE:    return series_divide(a, b);
    case OP_POWER:     return power(a, b);
    case OP_MOD:       return series_multiply(b, series_bounded());
    case OP_ATAN2:     return series_bounded();
    case OP_CHOOSE:    return choose(a, b);
    case OP_NEGATE:    return series_linear(a, -1, 0);
    case OP_FACTORIAL: return series_exp(log_factorial(a));
    case OP_SQRT:      return series_power(a, 0.5);
    case OP_EXP:       return series_exp(a);
    case OP_LN:        return series_log(a);
    case OP_LOG2:      return series_linear(series_log(a), M_LOG2E, 0);
    case OP_LOG10:     return series_linear(series_log(a), M_LOG10E, 0);
    case OP_ABS:       return series_abs(a);
    case OP_GAMMA:     return series_exp(series_log_gamma(a));
    case OP_LGAMMA:    return series_log_gamma(a);
    case OP_ERF:       return series_erf(a);
    case OP_SIN:       return series_sin(a);
    case OP_COS:       return series_cos(a);
    case OP_TAN:       return series_divide(series_sin(a), series_cos(a));
    case OP_SEC:       return series_power(series_cos(a), -1);
    case OP_CSC:       return series_power(series_sin(a), -1);
    case OP_COT:       return series_divide(series_cos(a), series_sin(a));
    case OP_ASIN:      return series_asin(a);
    case OP_ACOS:      return series_linear(series_asin(a), -1, M_PI_2);
    case OP_ATAN:      return series_atan(a);
    case OP_SINH:      return hyperbolic(a, -1);
    case OP_COSH:      return hyperbolic(a, 1);
    case OP_TANH:      return series_divide(hyperbolic(a, -1), hyperbolic(a, 1));
    case OP_MIN: case OP_MAX:                   return extreme(operation, a, b);
    case OP_FLOOR: case OP_CEIL: case OP_ROUND: return whole_part(operation, a);
    default:                                    return decide(operation, a, b);
    }
}
/* clang-format on */

static struct series expand(const struct node *node, struct walk *walk);

/* A law gives its density up to a factor, so that is all that can be said of it here. */
static struct series expand_law_function(const struct node *node, struct walk *walk)
{
    if (*node->name != 'p')
        return *node->name == 'c' ? series_bounded() : SERIES_UNKNOWN;
    double param[LAW_PARAMS_MAX];
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++) {
        const struct node *child = node->child[i];
        struct series value = expand(child, walk);
        if (child->kind != NODE_NUMBER && !series_is_constant(value))
            return SERIES_UNKNOWN;
        param[i] = child->kind == NODE_NUMBER ? child->number : series_limit(value);
    }
    struct law law;
    if (node->family->discrete || !law_make_checked(&law, node->family, param, &(struct fault){0}))
        return SERIES_UNKNOWN;
    return series_multiply(law_shape(&law, expand(node->child[LAW_PARAMS_MAX], walk)),
                           series_exp(series_bounded()));
}

static struct series expand(const struct node *node, struct walk *walk)
{
    if (++walk->nodes > NODES_MAX)
        return SERIES_UNKNOWN;
    if (node->kind == NODE_NUMBER)
        return series_constant(node->number);
    if (node->kind == NODE_NAME)
        return walk->x;
    if (node->kind == NODE_LAW_FUNCTION)
        return expand_law_function(node, walk);
    struct series first = expand(node->child[0], walk);
    if (node->kind == NODE_OPERATION)
        return apply(node->operation, first,
                     node->count > 1 ? expand(node->child[1], walk) : series_constant(0));
    double condition = series_sign(first);
    return isnan(condition) ? SERIES_UNKNOWN : expand(node->child[condition != 0 ? 1 : 2], walk);
}

struct series asymptotic_series(const struct node *node, struct series x)
{
    return node->height > HEIGHT_MAX ? SERIES_UNKNOWN : expand(node, &(struct walk){.x = x});
}
