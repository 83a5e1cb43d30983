#include "language/block.h"

#include "engine/tuned/elementary.h"
#include "engine/tuned/widths.h"
#include "language/calls.h"
#include "language/evaluate.h"

#include <string.h>

/* Each operand that waits has a block on the stack, so only so many may. */
enum { BLOCK = 256, WAITING_MAX = 24 };

/* A part of a formula that has no variable is worked out once, as the first value of its block. */
enum extent { FIRST_ONLY, WHOLE };

static enum extent fill(const struct node *node, struct function_points points, double *values,
                        size_t waiting);

WIDE static void widen(double *values, size_t count, enum extent extent)
{
    double first = values[0];
    for (size_t i = 1; extent == FIRST_ONLY && i < count; i++)
        values[i] = first;
}

#define EACH(value)                                                                                \
    for (size_t i = 0; i < count; i++)                                                             \
        a[i] = (value);                                                                            \
    break

/* The commonest operations have loops of their own. */
/* clang-format off */
WIDE static void apply_to_one(enum operation operation, double *a, size_t count)
{
    switch (operation) {
    case OP_NEGATE: EACH(-a[i]);
    case OP_ABS:    EACH(fabs(a[i]));
    case OP_SQRT:   EACH(sqrt(a[i]));
    case OP_EXP:    EACH(elementary_exp(a[i]));
    case OP_SIN:    EACH(sin(a[i]));
    case OP_COS:    EACH(cos(a[i]));
    default:        EACH(operation_apply(operation, a[i], 0));
    }
}

WIDE static void apply_to_two(enum operation operation, double *restrict a, const double *restrict b,
                         size_t count)
{
    switch (operation) {
    case OP_ADD:      EACH(a[i] + b[i]);
    case OP_SUBTRACT: EACH(a[i] - b[i]);
    case OP_MULTIPLY: EACH(a[i] * b[i]);
    case OP_DIVIDE:   EACH(a[i] / b[i]);
    case OP_LESS:     EACH(a[i] < b[i] ? 1.0 : 0.0);
    case OP_AT_MOST:  EACH(a[i] <= b[i] ? 1.0 : 0.0);
    case OP_GREATER:  EACH(a[i] > b[i] ? 1.0 : 0.0);
    case OP_AT_LEAST: EACH(a[i] >= b[i] ? 1.0 : 0.0);
    case OP_MIN:      EACH(b[i] < a[i] ? b[i] : a[i]);
    case OP_MAX:      EACH(a[i] < b[i] ? b[i] : a[i]);
    default:          EACH(operation_apply(operation, a[i], b[i]));
    }
}
/* clang-format on */

/* False, with nothing changed, if some logarithm needs the plain code. */
WIDE static bool take_logs(double *a, size_t count)
{
    size_t usual = 0;
    for (size_t i = 0; i < count; i++)
        usual += operation_is_usual_base(a[i]);
    for (size_t i = 0; usual == count && i < count; i++)
        a[i] = elementary_close_log(a[i]);
    return usual == count;
}

static inline bool is_multiplied_out(double exponent)
{
    return (exponent == 2) | (exponent == 3) | (exponent == 4);
}

/* The same for powers. */
WIDE static bool raise_to(double *restrict a, const double *restrict exponent, size_t count)
{
    size_t usual = 0;
    for (size_t i = 0; i < count; i++)
        usual += operation_is_usual_power(a[i], exponent[i]) & !is_multiplied_out(exponent[i]);
    for (size_t i = 0; usual == count && i < count; i++)
        a[i] = elementary_pow(a[i], exponent[i]);
    return usual == count;
}

WIDE static void multiply_out(double *a, double exponent, size_t count)
{
    for (size_t i = 0; i < count; i++)
        a[i] = a[i] * a[i] * (exponent > 2 ? a[i] : 1) * (exponent > 3 ? a[i] : 1);
}

/* Not inlined, so that a long sum, which leans to the left, needs one block and not one a term. */
__attribute__((noinline)) static enum extent apply_second(const struct node *node,
                                                          struct function_points points,
                                                          double *values, enum extent first,
                                                          size_t waiting)
{
    double operand[BLOCK];
    enum extent second = fill(node->child[1], points, operand, waiting + 1);
    if (first == FIRST_ONLY && second == FIRST_ONLY) {
        apply_to_two(node->operation, values, operand, 1);
        return FIRST_ONLY;
    }
    bool is_power = node->operation == OP_POWER;
    if (is_power && second == FIRST_ONLY && is_multiplied_out(operand[0])) {
        multiply_out(values, operand[0], points.count);
        return WHOLE;
    }
    widen(values, points.count, first);
    widen(operand, points.count, second);
    bool is_done = is_power && raise_to(values, operand, points.count);
    if (!is_done)
        apply_to_two(node->operation, values, operand, points.count);
    return WHOLE;
}

static enum extent fill_operation(const struct node *node, struct function_points points,
                                  double *values, size_t waiting)
{
    enum extent first = fill(node->child[0], points, values, waiting);
    if (node->count > 1)
        return apply_second(node, points, values, first, waiting);
    size_t count = first == WHOLE ? points.count : 1;
    bool is_done = node->operation == OP_LN && take_logs(values, count);
    if (!is_done)
        apply_to_one(node->operation, values, count);
    return first;
}

/* Both branches are worked out everywhere, which does no harm: a formula changes nothing. */
__attribute__((noinline)) static void
fill_choice(const struct node *node, struct function_points points, double *values, size_t waiting)
{
    double branch[2][BLOCK];
    widen(values, points.count, fill(node->child[0], points, values, waiting + 2));
    for (size_t k = 0; k < 2; k++)
        widen(branch[k], points.count, fill(node->child[1 + k], points, branch[k], waiting + 2));
    for (size_t i = 0; i < points.count; i++)
        values[i] = branch[values[i] == 0][i];
}

static void fill_variable(size_t slot, struct function_points points, double *restrict values)
{
    if (points.stride == 1)
        memcpy(values, points.first + slot, points.count * sizeof *values);
    else
        for (size_t i = 0; i < points.count; i++)
            values[i] = points.first[i * points.stride + slot];
}

static void fill_singly(const struct node *node, struct function_points points, double *values)
{
    for (size_t i = 0; i < points.count; i++)
        values[i] = evaluate(node, points.first + i * points.stride);
}

static bool is_constant(const struct node *node)
{
    for (size_t i = 0; node->kind != NODE_NUMBER && i < node->count; i++)
        if (!is_constant(node->child[i]))
            return false;
    return node->kind != NODE_NAME;
}

/* False unless one good law serves for all the points. */
static bool make_law(const struct node *node, struct law *law)
{
    double param[LAW_PARAMS_MAX];
    for (size_t k = 0; k < LAW_PARAMS_MAX; k++) {
        if (!is_constant(node->child[k]))
            return false;
        param[k] = evaluate(node->child[k], NULL);
    }
    struct fault unused;
    return law_make_checked(law, node->family, param, &unused);
}

__attribute__((noinline)) static void fill_law_function(const struct node *node,
                                                        struct function_points points,
                                                        double *values, size_t waiting)
{
    struct law law;
    if (!make_law(node, &law)) {
        fill_singly(node, points, values);
        return;
    }
    widen(values, points.count, fill(node->child[LAW_PARAMS_MAX], points, values, waiting + 1));
    for (size_t i = 0; i < points.count; i++)
        values[i] = call_apply_law(node, &law, values[i]);
}

static enum extent fill(const struct node *node, struct function_points points, double *values,
                        size_t waiting)
{
    if (waiting > WAITING_MAX) {
        fill_singly(node, points, values);
        return WHOLE;
    }
    switch (node->kind) {
    case NODE_NUMBER:
        values[0] = node->number;
        return FIRST_ONLY;
    case NODE_NAME:
        fill_variable(node->slot, points, values);
        return WHOLE;
    case NODE_OPERATION:
        return fill_operation(node, points, values, waiting);
    case NODE_CHOICE:
        fill_choice(node, points, values, waiting);
        return WHOLE;
    default:
        fill_law_function(node, points, values, waiting);
        return WHOLE;
    }
}

void block_evaluate(const struct node *node, struct function_points points, double *values)
{
    for (size_t done = 0; done < points.count; done += BLOCK) {
        size_t count = points.count - done < BLOCK ? points.count - done : BLOCK;
        struct function_points some = {points.first + done * points.stride, points.stride, count};
        widen(values + done, count, fill(node, some, values + done, 0));
    }
}
