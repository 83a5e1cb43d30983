#include "language/evaluate.h"

#include "language/calls.h"

static double evaluate_law_function(const struct node *node, const double *point)
{
    double param[LAW_PARAMS_MAX];
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        param[i] = evaluate(node->child[i], point);
    struct law law;
    struct fault unused;
    if (!law_make_checked(&law, node->family, param, &unused))
        return NAN;
    return call_apply_law(node, &law, evaluate(node->child[LAW_PARAMS_MAX], point));
}

double evaluate(const struct node *node, const double *point)
{
    switch (node->kind) {
    case NODE_NUMBER:
        return node->number;
    case NODE_NAME:
        return point[node->slot];
    case NODE_OPERATION:
        return operation_apply(node->operation, evaluate(node->child[0], point),
                               node->count > 1 ? evaluate(node->child[1], point) : 0);
    case NODE_CHOICE:
        return evaluate(node->child[evaluate(node->child[0], point) != 0 ? 1 : 2], point);
    default:
        return evaluate_law_function(node, point);
    }
}
