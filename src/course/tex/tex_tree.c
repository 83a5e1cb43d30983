#include "course/tex/tex_tree.h"

#include <stdlib.h>
#include <string.h>

struct tex_node *tex_node_new(enum tex_kind kind)
{
    struct tex_node *node = memory_zeroed(1, sizeof *node);
    node->kind = kind;
    return node;
}

struct tex_node *tex_node_symbol(const char *text, enum tex_role role)
{
    struct tex_node *node = tex_node_new(TEX_SYMBOL);
    node->text = memory_string(text);
    node->role = role;
    node->stacked = role == TEX_LIMIT || role == TEX_LARGE;
    return node;
}

struct tex_node *tex_node_add(struct tex_node *parent, struct tex_node *child)
{
    parent->child = memory_reserve(parent->child, &parent->capacity, parent->count + 1,
                                   sizeof(struct tex_node *));
    parent->child[parent->count++] = child;
    return parent;
}

void tex_node_free(struct tex_node *node)
{
    if (!node)
        return;
    for (size_t i = 0; i < node->count; i++)
        tex_node_free(node->child[i]);
    free(node->child);
    free(node->text);
    free(node);
}

const struct tex_node *tex_node_core(const struct tex_node *node)
{
    while (node->kind == TEX_ROW && node->count == 1)
        node = node->child[0];
    return node;
}

bool tex_node_is_empty(const struct tex_node *node)
{
    node = tex_node_core(node);
    return node->kind == TEX_ROW && node->count == 0;
}

int tex_node_nesting(const struct tex_node *node)
{
    return (node->role == TEX_OPEN) - (node->role == TEX_CLOSE);
}

static bool is_operator_name(const struct tex_node *node)
{
    return node->role == TEX_FUNCTION || node->role == TEX_LIMIT || node->role == TEX_LARGE ||
           node->role == TEX_INTEGRAL;
}

static bool is_infix(const struct tex_node *node)
{
    return node->role == TEX_BINARY || node->role == TEX_RELATION;
}

bool tex_row_has_sign(const struct tex_node *row, size_t index)
{
    if (row->child[index]->role != TEX_BINARY)
        return false;
    while (index > 0 && row->child[index - 1]->role == TEX_SPACE)
        index--;
    if (index == 0)
        return true;
    const struct tex_node *left = row->child[index - 1];
    return is_infix(left) || is_operator_name(left) || left->role == TEX_OPEN ||
           left->role == TEX_COMMA;
}

static bool is_word(const struct tex_node *node)
{
    bool lettered = node->kind == TEX_SYMBOL && node->text[0] >= 'a' && node->text[0] <= 'z';
    return node->role == TEX_VERBATIM || (node->role == TEX_BINARY && lettered);
}

/* The d of dx, after a bracket or a power, which is easier to read apart from them. */
static bool is_differential(const struct tex_node *row, size_t index)
{
    const struct tex_node *left = row->child[index - 1], *node = row->child[index];
    bool after_integral = false;
    for (size_t i = 0; node->text && strcmp(node->text, "d") == 0 && i < index; i++)
        after_integral = after_integral || row->child[i]->role == TEX_INTEGRAL;
    return after_integral && index + 1 < row->count && row->child[index + 1]->role == TEX_LETTER &&
           left->role != TEX_OPEN;
}

bool tex_row_has_gap(const struct tex_node *row, size_t index, bool tight)
{
    if (index == 0)
        return false;
    const struct tex_node *left = row->child[index - 1], *right = row->child[index];
    if (left->role == TEX_SPACE || right->role == TEX_SPACE || left->role == TEX_OPEN ||
        right->role == TEX_CLOSE || right->role == TEX_COMMA)
        return false;
    if (left->role == TEX_RELATION && right->role == TEX_RELATION)
        return false;
    if (is_infix(left) || is_infix(right)) {
        bool wordy = is_word(left) || is_word(right);
        return wordy || (!tight && !tex_row_has_sign(row, index - 1));
    }
    if (left->role == TEX_COMMA)
        return !tight;
    bool bracketed = right->role == TEX_OPEN || right->kind == TEX_FENCED;
    if (is_operator_name(left))
        return !bracketed || (left->role != TEX_FUNCTION && left->kind == TEX_SCRIPTS);
    return is_operator_name(right) || (is_word(left) && !bracketed) || is_differential(row, index);
}

char tex_table_alignment(const struct tex_node *table, size_t column)
{
    return table->text[column % strlen(table->text)];
}
