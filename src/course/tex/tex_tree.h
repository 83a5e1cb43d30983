/* A formula in TeX as a small tree, which each of the writers walks. */
#ifndef MONTELAB_COURSE_TEX_TEX_TREE_H
#define MONTELAB_COURSE_TEX_TEX_TREE_H

#include "base/fault.h"
#include "base/text.h"

enum tex_kind {
    TEX_SYMBOL,   /* `text` */
    TEX_ROW,      /* any number of children, side by side */
    TEX_FRACTION, /* numerator, denominator */
    TEX_ROOT,     /* radicand, index or NULL */
    TEX_SCRIPTS,  /* base, subscript or NULL, superscript or NULL */
    TEX_ACCENT,   /* base */
    TEX_FENCED,   /* opening symbol, inside, closing symbol */
    TEX_TABLE     /* rows, whose children are cells; `text` has l, c or r for each column in turn */
};

enum { TEX_BASE, TEX_BELOW, TEX_ABOVE };
enum { TEX_OPENER, TEX_INSIDE, TEX_CLOSER };

/* What a node is to its neighbours, which decides the space between them. */
enum tex_role {
    TEX_ORDINARY,
    TEX_LETTER,
    TEX_NUMBER,
    TEX_WORDS,
    TEX_VERBATIM, /* what could not be set */
    TEX_FUNCTION, /* sin */
    TEX_LIMIT,    /* max, with its subscript underneath */
    TEX_LARGE,    /* ∑ */
    TEX_INTEGRAL,
    TEX_BINARY,
    TEX_RELATION,
    TEX_OPEN,
    TEX_CLOSE,
    TEX_COMMA,
    TEX_SPACE
};

enum tex_font { TEX_ITALIC, TEX_UPRIGHT, TEX_BOLD, TEX_BLACKBOARD, TEX_CALLIGRAPHIC };

enum tex_layout {
    TEX_MATRIX,
    TEX_CASES,
    TEX_LINES,    /* a formula to a row, whose cells run on */
    TEX_BINOMIAL, /* two rows */
};

struct tex_accent {
    const char *name;
    const char *combining; /* follows a letter; "" for a brace */
    const char *alone;     /* stands over or under the base */
    bool wide, under;
};

struct tex_node {
    enum tex_kind kind;
    enum tex_role role;
    char *text;
    enum tex_font font;
    bool stacked; /* its scripts go under and over it */
    enum tex_layout layout;
    const struct tex_accent *accent;
    struct tex_node **child;
    size_t count, capacity;
};

struct tex_node *tex_node_new(enum tex_kind kind) __attribute__((returns_nonnull));
struct tex_node *tex_node_symbol(const char *text, enum tex_role role)
    __attribute__((returns_nonnull));

/* Takes over the child, which may be NULL, and returns the parent. */
struct tex_node *tex_node_add(struct tex_node *parent, struct tex_node *child);
void tex_node_free(struct tex_node *node);

/* The only child of a row, and so on down; otherwise the node itself. */
const struct tex_node *tex_node_core(const struct tex_node *node);

bool tex_node_is_empty(const struct tex_node *node);

/* 1 for an opening bracket, −1 for a closing one, and otherwise 0. */
int tex_node_nesting(const struct tex_node *node);

/* Whether child `index` of the row is an operator with nothing to its left, as in −x. */
bool tex_row_has_sign(const struct tex_node *row, size_t index);

/* Whether a space goes before child `index` of the row. `tight` is for scripts. */
bool tex_row_has_gap(const struct tex_node *row, size_t index, bool tight);

char tex_table_alignment(const struct tex_node *table, size_t column);

#endif
