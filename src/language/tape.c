#include "language/tape.h"

#include "language/evaluate.h"

/* A node that is no operation, such as a choice, is left whole to `evaluate`. */
struct instruction {
    enum operation operation; /* OP_COUNT for such a node */
    const double *a, *b;
    const struct node *node;
    double value;
};

struct tape {
    double *point;
    const double *result;
    size_t variables, count;
    struct instruction instruction[];
};

static size_t count_instructions(const struct node *node)
{
    size_t count = node->count > 0;
    for (size_t i = 0; node->kind == NODE_OPERATION && i < node->count; i++)
        count += count_instructions(node->child[i]);
    return count;
}

/* Returns where the node's value will be. */
static const double *record(struct tape *tape, const struct node *node)
{
    if (node->kind == NODE_NUMBER)
        return &node->number;
    if (node->kind == NODE_NAME)
        return &tape->point[node->slot];
    struct instruction next = {OP_COUNT, .node = node};
    if (node->kind == NODE_OPERATION) {
        const struct node *last = node->child[node->count - 1];
        bool is_square =
            node->operation == OP_POWER && last->kind == NODE_NUMBER && last->number == 2;
        next.operation = is_square ? OP_MULTIPLY : node->operation;
        next.a = record(tape, node->child[0]);
        next.b = is_square || node->count == 1 ? next.a : record(tape, last);
    }
    tape->instruction[tape->count] = next;
    return &tape->instruction[tape->count++].value;
}

/* clang-format off */
static double perform(const struct instruction *step, const double *point)
{
    switch (step->operation) {
    case OP_ADD:      return *step->a + *step->b;
    case OP_SUBTRACT: return *step->a - *step->b;
    case OP_MULTIPLY: return *step->a * *step->b;
    case OP_DIVIDE:   return *step->a / *step->b;
    case OP_NEGATE:   return -*step->a;
    case OP_COUNT:    return evaluate(step->node, point);
    default:          return operation_apply(step->operation, *step->a, *step->b);
    }
}
/* clang-format on */

static double play(const double *point, void *context)
{
    struct tape *tape = context;
    for (size_t k = 0; k < tape->variables; k++)
        tape->point[k] = point[k];
    for (size_t i = 0; i < tape->count; i++)
        tape->instruction[i].value = perform(&tape->instruction[i], point);
    return *tape->result;
}

struct function tape_function(struct tree *tree, const struct node *node, size_t variables)
{
    struct tape *tape =
        tree_allocate(tree, sizeof *tape + count_instructions(node) * sizeof(struct instruction));
    tape->point = tree_allocate(tree, (variables + 1) * sizeof *tape->point);
    tape->variables = variables;
    tape->result = record(tape, node);
    return (struct function){play, tape, NULL};
}
