/* Factors may be negative, so each part is taken as a sign and the logarithm of a size. */
#include "language/logarithm.h"

struct parts {
    struct node *sign; /* NULL if it is never negative */
    struct node *log_size;
};

static struct parts take_apart(struct tree *tree, struct node *node);

static struct node *apply(struct tree *tree, enum operation operation, struct node *a)
{
    return tree_operation(tree, operation, a, NULL);
}

static struct node *choice(struct tree *tree, struct node *condition, struct node *value,
                           struct node *otherwise)
{
    struct node *node = tree_node(tree, NODE_CHOICE, condition->from, condition->to);
    tree_adopt(tree, node, condition);
    tree_adopt(tree, node, value ? value : tree_number(tree, 1, condition));
    tree_adopt(tree, node, otherwise ? otherwise : tree_number(tree, 1, condition));
    return node;
}

static struct parts as_a_whole(struct tree *tree, struct node *node)
{
    if (node->kind == NODE_NUMBER && node->number >= 0)
        return (struct parts){NULL, tree_number(tree, log(node->number), node)};
    return (struct parts){apply(tree, OP_SIGN, node),
                          apply(tree, OP_LN, apply(tree, OP_ABS, node))};
}

/* `join` adds the logarithms for a product, and subtracts them for a quotient. */
static struct parts of_factors(struct tree *tree, struct node *node, enum operation join)
{
    struct parts a = take_apart(tree, node->child[0]), b = take_apart(tree, node->child[1]);
    struct node *sign = a.sign ? a.sign : b.sign;
    if (a.sign && b.sign)
        sign = tree_operation(tree, OP_MULTIPLY, a.sign, b.sign);
    return (struct parts){sign, tree_operation(tree, join, a.log_size, b.log_size)};
}

static struct parts of_power(struct tree *tree, struct node *base, struct node *exponent)
{
    bool is_number = exponent->kind == NODE_NUMBER;
    if (is_number && exponent->number == 0)
        return (struct parts){NULL, exponent};
    struct parts parts = take_apart(tree, base);
    if (is_number && fmod(exponent->number, 2) == 0)
        parts.sign = NULL;
    if (parts.sign)
        parts.sign = tree_operation(tree, OP_POWER, parts.sign, exponent);
    parts.log_size = tree_operation(tree, OP_MULTIPLY, exponent, parts.log_size);
    return parts;
}

static struct node *plus_one(struct tree *tree, struct node *a)
{
    return tree_operation(tree, OP_ADD, a, tree_number(tree, 1, a));
}

/* Γ(a) can overflow, or underflow to a zero that keeps no sign, only far from 0. */
static struct parts of_gamma(struct tree *tree, struct node *a)
{
    struct node *is_positive = tree_operation(tree, OP_GREATER, a, tree_number(tree, 0, a));
    struct node *sign = apply(tree, OP_SIGN, apply(tree, OP_GAMMA, a));
    return (struct parts){choice(tree, is_positive, NULL, sign), apply(tree, OP_LGAMMA, a)};
}

/* n!/(k!·(n − k)!) */
static struct parts of_choose(struct tree *tree, struct node *n, struct node *k)
{
    struct node *rest = tree_operation(tree, OP_SUBTRACT, n, k);
    struct node *below = tree_operation(tree, OP_MULTIPLY, apply(tree, OP_FACTORIAL, k),
                                        apply(tree, OP_FACTORIAL, rest));
    return take_apart(tree, tree_operation(tree, OP_DIVIDE, apply(tree, OP_FACTORIAL, n), below));
}

static struct parts of_operation(struct tree *tree, struct node *node)
{
    struct node *a = node->child[0];
    switch (node->operation) {
    case OP_MULTIPLY:
        return of_factors(tree, node, OP_ADD);
    case OP_DIVIDE:
        return of_factors(tree, node, OP_SUBTRACT);
    case OP_POWER:
        return of_power(tree, a, node->child[1]);
    case OP_SQRT:
        return of_power(tree, a, tree_number(tree, 0.5, a));
    case OP_EXP:
        return (struct parts){NULL, a};
    case OP_ABS:
        return (struct parts){NULL, take_apart(tree, a).log_size};
    case OP_GAMMA:
        return of_gamma(tree, a);
    case OP_FACTORIAL:
        return of_gamma(tree, plus_one(tree, a));
    case OP_CHOOSE:
        return of_choose(tree, a, node->child[1]);
    default:
        return as_a_whole(tree, node);
    }
}

static struct parts of_choice(struct tree *tree, struct node *node)
{
    struct parts a = take_apart(tree, node->child[1]), b = take_apart(tree, node->child[2]);
    return (struct parts){a.sign || b.sign ? choice(tree, node->child[0], a.sign, b.sign) : NULL,
                          choice(tree, node->child[0], a.log_size, b.log_size)};
}

static struct parts of_density(struct tree *tree, const struct node *node)
{
    struct node *copy = tree_node(tree, node->kind, node->from, node->to);
    *copy = *node;
    copy->name = "logpdf";
    return (struct parts){NULL, copy};
}

static struct parts take_apart(struct tree *tree, struct node *node)
{
    if (node->kind == NODE_OPERATION)
        return of_operation(tree, node);
    if (node->kind == NODE_CHOICE)
        return of_choice(tree, node);
    if (node->kind == NODE_LAW_FUNCTION && *node->name == 'p')
        return of_density(tree, node);
    return as_a_whole(tree, node);
}

struct node *logarithm_of(struct tree *tree, struct node *node)
{
    struct parts parts = take_apart(tree, node);
    if (!parts.sign)
        return parts.log_size;
    struct node *is_positive =
        tree_operation(tree, OP_GREATER, parts.sign, tree_number(tree, 0, node));
    return choice(tree, is_positive, parts.log_size, tree_number(tree, -INFINITY, node));
}
