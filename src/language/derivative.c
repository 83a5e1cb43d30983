/* Within this file a NULL node is a derivative that is 0 everywhere. */
#include "language/derivative.h"

static const double DIFFERENCE_STEP = 0x1p-17;

static struct node *apply(struct tree *tree, enum operation operation, struct node *a)
{
    return tree_operation(tree, operation, a, NULL);
}

static struct node *with_number(struct tree *tree, struct node *a, enum operation operation,
                                double number)
{
    return tree_operation(tree, operation, a, tree_number(tree, number, a));
}

static struct node *square(struct tree *tree, struct node *a)
{
    return with_number(tree, a, OP_POWER, 2);
}

static struct node *over(struct tree *tree, double number, struct node *a)
{
    return tree_operation(tree, OP_DIVIDE, tree_number(tree, number, a), a);
}

static bool is_number(const struct node *node, double number)
{
    return node->kind == NODE_NUMBER && node->number == number;
}

static struct node *choice(struct tree *tree, struct node *condition, struct node *value,
                           struct node *otherwise)
{
    if (!value && !otherwise)
        return NULL;
    struct node *node = tree_node(tree, NODE_CHOICE, condition->from, condition->to);
    tree_adopt(tree, node, condition);
    tree_adopt(tree, node, value ? value : tree_number(tree, 0, condition));
    tree_adopt(tree, node, otherwise ? otherwise : tree_number(tree, 0, condition));
    return node;
}

/* The chain rule. It goes into the branches of a choice, so that where the inner function is
 * constant the result is 0, even if the outer slope is infinite. */
static struct node *chain(struct tree *tree, struct node *outer, struct node *inner)
{
    if (!outer || !inner || is_number(inner, 0))
        return NULL;
    if (inner->kind == NODE_CHOICE &&
        (is_number(inner->child[1], 0) || is_number(inner->child[2], 0)))
        return choice(tree, inner->child[0], chain(tree, outer, inner->child[1]),
                      chain(tree, outer, inner->child[2]));
    if (is_number(inner, 1) || is_number(outer, 1))
        return is_number(inner, 1) ? outer : inner;
    return tree_operation(tree, OP_MULTIPLY, outer, inner);
}

/* A copy of the node with another child at `index`. */
static struct node *replaced(struct tree *tree, const struct node *node, size_t index,
                             struct node *child)
{
    struct node *copy = tree_node(tree, node->kind, node->from, node->to);
    copy->name = node->name;
    copy->operation = node->operation;
    copy->family = node->family;
    for (size_t i = 0; i < node->count; i++)
        tree_adopt(tree, copy, i == index ? child : node->child[i]);
    return copy;
}

static struct node *difference(struct tree *tree, const struct node *node, size_t index)
{
    struct node *a = node->child[index];
    struct node *size = with_number(tree, apply(tree, OP_ABS, a), OP_ADD, DIFFERENCE_STEP);
    struct node *step = with_number(tree, size, OP_MULTIPLY, DIFFERENCE_STEP);
    struct node *rise = tree_operation(
        tree, OP_SUBTRACT, replaced(tree, node, index, tree_operation(tree, OP_ADD, a, step)),
        replaced(tree, node, index, tree_operation(tree, OP_SUBTRACT, a, step)));
    return tree_operation(tree, OP_DIVIDE, rise, with_number(tree, step, OP_MULTIPLY, 2));
}

static struct node *product(struct tree *tree, struct node *a, struct node *b)
{
    return tree_operation(tree, OP_MULTIPLY, a, b);
}

/* 1 + sign·a² */
static struct node *one_and_square(struct tree *tree, struct node *a, enum operation sign)
{
    return tree_operation(tree, sign, tree_number(tree, 1, a), square(tree, a));
}

static struct node *bell(struct tree *tree, struct node *a)
{
    return apply(tree, OP_EXP, apply(tree, OP_NEGATE, square(tree, a)));
}

/* clang-format off */
static struct node *slope_of_one(struct tree *tree, struct node *node)
{
    struct node *a = node->child[0];
    switch (node->operation) {
    case OP_NEGATE: return tree_number(tree, -1, a);
    case OP_SQRT:   return over(tree, 0.5, node);
    case OP_EXP:    return node;
    case OP_LN:     return over(tree, 1, a);
    case OP_LOG2:   return over(tree, M_LOG2E, a);
    case OP_LOG10:  return over(tree, M_LOG10E, a);
    case OP_ABS:    return apply(tree, OP_SIGN, a);
    case OP_SIN:    return apply(tree, OP_COS, a);
    case OP_COS:    return apply(tree, OP_NEGATE, apply(tree, OP_SIN, a));
    case OP_TAN:    return square(tree, apply(tree, OP_SEC, a));
    case OP_COT:    return over(tree, -1, square(tree, apply(tree, OP_SIN, a)));
    case OP_SEC:    return product(tree, node, apply(tree, OP_TAN, a));
    case OP_CSC:    return apply(tree, OP_NEGATE, product(tree, node, apply(tree, OP_COT, a)));
    case OP_ASIN:   return over(tree, 1, apply(tree, OP_SQRT, one_and_square(tree, a, OP_SUBTRACT)));
    case OP_ACOS:   return over(tree, -1, apply(tree, OP_SQRT, one_and_square(tree, a, OP_SUBTRACT)));
    case OP_ATAN:   return over(tree, 1, one_and_square(tree, a, OP_ADD));
    case OP_SINH:   return apply(tree, OP_COSH, a);
    case OP_COSH:   return apply(tree, OP_SINH, a);
    case OP_TANH:   return over(tree, 1, square(tree, apply(tree, OP_COSH, a)));
    case OP_ERF:    return with_number(tree, bell(tree, a), OP_MULTIPLY, M_2_SQRTPI);
    case OP_LGAMMA: return difference(tree, node, 0);
    case OP_GAMMA:  return product(tree, node, difference(tree, apply(tree, OP_LGAMMA, a), 0));
    case OP_FACTORIAL:
        return slope_of_one(tree, apply(tree, OP_GAMMA, with_number(tree, a, OP_ADD, 1)));
    default:        return NULL;
    }
}
/* clang-format on */

static struct node *slope_of_power(struct tree *tree, struct node *node, size_t index)
{
    struct node *a = node->child[0], *b = node->child[1];
    if (index == 1)
        return product(tree, node, apply(tree, OP_LN, a));
    struct node *lower = b->kind == NODE_NUMBER ? tree_number(tree, b->number - 1, b)
                                                : with_number(tree, b, OP_SUBTRACT, 1);
    return product(tree, b, is_number(lower, 1) ? a : tree_operation(tree, OP_POWER, a, lower));
}

static struct node *slope_of_two(struct tree *tree, struct node *node, size_t index)
{
    struct node *a = node->child[0], *b = node->child[1], *other = node->child[1 - index];
    switch (node->operation) {
    case OP_ADD:
        return tree_number(tree, 1, node);
    case OP_SUBTRACT:
        return tree_number(tree, index == 0 ? 1 : -1, node);
    case OP_MULTIPLY:
        return other;
    case OP_DIVIDE:
        return index == 0 ? over(tree, 1, b) : product(tree, node, over(tree, -1, b));
    case OP_POWER:
        return slope_of_power(tree, node, index);
    case OP_MOD:
        if (index == 0)
            return tree_number(tree, 1, node);
        return apply(tree, OP_NEGATE, apply(tree, OP_FLOOR, tree_operation(tree, OP_DIVIDE, a, b)));
    case OP_ATAN2:
        return product(tree, other,
                       over(tree, index == 0 ? 1 : -1,
                            tree_operation(tree, OP_ADD, square(tree, a), square(tree, b))));
    case OP_CHOOSE:
        return difference(tree, node, index);
    default:
        return NULL;
    }
}

static struct node *slope_of_law(struct tree *tree, struct node *node, size_t index)
{
    if (index == LAW_PARAMS_MAX && node->family->discrete)
        return NULL;
    if (index < LAW_PARAMS_MAX || *node->name != 'c')
        return difference(tree, node, index);
    struct node *density = replaced(tree, node, index, node->child[index]);
    density->name = "pdf";
    return density;
}

/* The partial derivative of a node with respect to one of its children. */
static struct node *slope(struct tree *tree, struct node *node, size_t index)
{
    if (node->kind == NODE_LAW_FUNCTION)
        return slope_of_law(tree, node, index);
    return node->count == 1 ? slope_of_one(tree, node) : slope_of_two(tree, node, index);
}

static struct node *derive(struct tree *tree, struct node *node, size_t slot)
{
    struct node **child = node->child;
    if (node->kind == NODE_NAME)
        return node->slot == slot ? tree_number(tree, 1, node) : NULL;
    if (node->kind == NODE_CHOICE)
        return choice(tree, child[0], derive(tree, child[1], slot), derive(tree, child[2], slot));
    if (node->kind == NODE_OPERATION && (node->operation == OP_MIN || node->operation == OP_MAX)) {
        enum operation second_wins = node->operation == OP_MIN ? OP_GREATER : OP_LESS;
        return choice(tree, tree_operation(tree, second_wins, child[0], child[1]),
                      derive(tree, child[1], slot), derive(tree, child[0], slot));
    }
    struct node *sum = NULL;
    for (size_t i = 0; i < node->count; i++) {
        struct node *inner = derive(tree, child[i], slot);
        struct node *term = inner ? chain(tree, slope(tree, node, i), inner) : NULL;
        if (term)
            sum = sum ? tree_operation(tree, OP_ADD, sum, term) : term;
    }
    return sum;
}

struct node *derivative_of(struct tree *tree, struct node *node, size_t slot)
{
    struct node *derivative = derive(tree, node, slot);
    return derivative ? derivative : tree_number(tree, 0, node);
}
