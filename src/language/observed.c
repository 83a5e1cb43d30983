#include "language/observed.h"

#include "language/evaluate.h"

#include <string.h>

static bool has_observed(const struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (has_observed(node->child[i]))
            return true;
    return node->kind == NODE_NAME && node->slot == OBSERVED_SLOT;
}

static size_t count_nodes(const struct node *node)
{
    size_t count = 1;
    for (size_t i = 0; i < node->count; i++)
        count += count_nodes(node->child[i]);
    return count;
}

/* A node of numbers alone is worked out at once. One that may have overflowed or underflowed is
 * left, since its logarithm can still be found. */
static struct node *fold(struct tree *tree, struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (node->child[i]->kind != NODE_NUMBER)
            return node;
    double value = evaluate(node, NULL);
    bool is_sum = node->kind == NODE_OPERATION && node->operation <= OP_SUBTRACT;
    return isnormal(value) || is_sum ? tree_number(tree, value, node) : node;
}

static struct node *term_for(struct tree *tree, struct node *node, double observation)
{
    if (node->kind == NODE_NAME && node->slot == OBSERVED_SLOT)
        return tree_number(tree, observation, node);
    if (node->count == 0)
        return node;
    struct node *copy = tree_node(tree, node->kind, node->from, node->to);
    copy->name = node->name;
    copy->operation = node->operation;
    copy->family = node->family;
    for (size_t i = 0; i < node->count; i++)
        tree_adopt(tree, copy, term_for(tree, node->child[i], observation));
    return fold(tree, copy);
}

/* Joins the terms by halves, which keeps the tree low. */
static struct node *join_terms(struct tree *tree, enum operation operation, struct node *term,
                               const double *value, size_t count)
{
    if (count == 1)
        return term_for(tree, term, *value);
    size_t half = count / 2;
    struct node *left = join_terms(tree, operation, term, value, half);
    struct node *right = join_terms(tree, operation, term, value + half, count - half);
    return fold(tree, tree_operation(tree, operation, left, right));
}

static struct node *meaning_of(struct tree *tree, const struct node *call,
                               struct observations observed)
{
    struct node *count = tree_number(tree, (double)observed.count, call);
    if (strcmp(call->name, "len") == 0)
        return count;
    enum operation operation = strcmp(call->name, "product") == 0 ? OP_MULTIPLY : OP_ADD;
    struct node *all = join_terms(tree, operation, call->child[0], observed.value, observed.count);
    if (strcmp(call->name, "mean") == 0)
        return fold(tree, tree_operation(tree, OP_DIVIDE, all, count));
    return all;
}

bool observed_write_out(struct tree *tree, struct node *call, struct observations observed,
                        struct fault *fault)
{
    if (call->count != 1 || !has_observed(call->child[0]))
        return notation_complain(&tree->notation, call->from, fault,
                                 "%s takes one expression in observed, as in %s((observed - x)^2)",
                                 call->name, call->name);
    /* The tree's blocks count what earlier summaries wrote: two for a node, at most. */
    size_t nodes = tree->blocks / 2 + count_nodes(call->child[0]) * observed.count;
    if (nodes > OBSERVED_NODES_MAX)
        return notation_complain(&tree->notation, call->from, fault,
                                 "written out for %s, the formula has more than %s parts; shorten "
                                 "it, or give fewer",
                                 show_plural(observed.count, "observation").s,
                                 show_count(OBSERVED_NODES_MAX).s);
    const char *from = call->from, *to = call->to;
    *call = *meaning_of(tree, call, observed);
    call->from = from;
    call->to = to;
    return true;
}
