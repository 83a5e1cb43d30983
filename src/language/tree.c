#include "language/tree.h"

#include <stdlib.h>
#include <string.h>

void *tree_allocate(struct tree *tree, size_t size)
{
    tree->block =
        memory_reserve(tree->block, &tree->capacity, tree->blocks + 1, sizeof *tree->block);
    tree->block[tree->blocks] = memory_zeroed(1, size);
    return tree->block[tree->blocks++];
}

void tree_free(struct tree *tree)
{
    for (size_t i = 0; i < tree->blocks; i++)
        free(tree->block[i]);
    free(tree->block);
    notation_free(&tree->notation);
    *tree = (struct tree){0};
}

struct node *tree_node(struct tree *tree, enum node_kind kind, const char *from, const char *to)
{
    struct node *node = tree_allocate(tree, sizeof *node);
    *node = (struct node){kind, from, to, .height = 1};
    return node;
}

struct node *tree_number(struct tree *tree, double number, const struct node *place)
{
    struct node *node = tree_node(tree, NODE_NUMBER, place->from, place->to);
    node->number = number;
    return node;
}

const char *tree_string(struct tree *tree, const char *text, size_t length)
{
    return memcpy(tree_allocate(tree, length + 1), text, length);
}

struct node *tree_operation(struct tree *tree, enum operation operation, struct node *a,
                            struct node *b)
{
    struct node *node = tree_node(tree, NODE_OPERATION, a->from, a->to);
    node->operation = operation;
    tree_adopt(tree, node, a);
    if (b)
        tree_adopt(tree, node, b);
    return node;
}

void tree_adopt(struct tree *tree, struct node *parent, struct node *child)
{
    /* The room doubles whenever the count reaches a power of two. */
    if ((parent->count & (parent->count - 1)) == 0) {
        struct node **room = tree_allocate(tree, (2 * parent->count + 1) * sizeof(struct node *));
        for (size_t i = 0; i < parent->count; i++)
            room[i] = parent->child[i];
        parent->child = room;
    }
    parent->child[parent->count++] = child;
    if (child->from < parent->from)
        parent->from = child->from;
    if (child->to > parent->to)
        parent->to = child->to;
    if (child->height >= parent->height)
        parent->height = child->height + 1;
}

struct shown tree_quote(const struct tree *tree, const struct node *node)
{
    const char *from = notation_typed_from(&tree->notation, node->from);
    char *typed =
        memory_substring(from, (size_t)(notation_typed_from(&tree->notation, node->to) - from));
    struct shown quoted = show_safe(typed);
    free(typed);
    return quoted;
}
