/* The tree that the parser makes of a formula or a program, and that the checker completes. The
 * comment on each kind lists its children. */
#ifndef MONTELAB_LANGUAGE_TREE_H
#define MONTELAB_LANGUAGE_TREE_H

#include "base/show.h"
#include "engine/law/law.h"
#include "language/notation.h"
#include "language/operation.h"

enum node_kind {
    NODE_NUMBER,
    NODE_NAME,         /* a variable, which the checker gives its `slot` */
    NODE_OPERATION,    /* its operands */
    NODE_CHOICE,       /* condition, value, otherwise; an `if` may lack the last */
    NODE_LAW_FUNCTION, /* LAW_PARAMS_MAX parameters of `family`, then x; `name` is pdf, cdf or
                          quantile, or in logarithm.h's trees logpdf */
    NODE_CALL,         /* its arguments; the checker turns it into another kind */

    /* The rest occur only in programs. */
    NODE_DRAW,    /* LAW_PARAMS_MAX parameters of `family` */
    NODE_BUILTIN, /* the arguments of `builtin` */
    NODE_LIST,    /* its items */
    NODE_COPIES,  /* k, and what is evaluated k times */
    NODE_BLOCK,   /* its statements */
    NODE_ASSIGN,  /* the value for `name`, and the index if it goes to an item */
    NODE_PARAM,   /* the usual value of `name` */
    NODE_FOR,     /* the list that `name` runs through, and the body */
    NODE_WHILE,   /* condition, body */
    NODE_REPEAT,  /* body, condition */
    NODE_GIVEN,   /* condition */
    NODE_REPORT,  /* the outcomes */
};

struct builtin; /* language/builtin.h */

struct node {
    enum node_kind kind;
    const char *from, *to; /* its part of the plain text */
    const char *name;
    const char *label; /* of an argument that is named, as in rate=3 */
    double number;
    enum operation operation;
    const struct law_family *family;
    const struct builtin *builtin;
    size_t slot;
    bool is_list, is_truth; /* its value is a list; its values are all 0 or 1 */
    bool may_be_unset;      /* a name that is not sure to have a value here */
    struct node **child;
    size_t count, height;
};

/* Evaluators recurse, so a tree may be only so high. */
enum { TREE_HEIGHT_MAX = 2000 };

/* Owns its text and its nodes. */
struct tree {
    struct notation notation;
    struct node *root;
    void **block;
    size_t blocks, capacity;
};

void tree_free(struct tree *tree);

/* These return memory that lasts as long as the tree. A node may be the child of several. */
void *tree_allocate(struct tree *tree, size_t size);
struct node *tree_node(struct tree *tree, enum node_kind kind, const char *from, const char *to);
struct node *tree_number(struct tree *tree, double number, const struct node *place);
const char *tree_string(struct tree *tree, const char *text, size_t length);

/* `b` is NULL for an operation of one number. It spans its operands. */
struct node *tree_operation(struct tree *tree, enum operation operation, struct node *a,
                            struct node *b);

/* Appends a child, and widens the parent's span to hold it. */
void tree_adopt(struct tree *tree, struct node *parent, struct node *child);

/* The node as it was typed, made safe and short. */
struct shown tree_quote(const struct tree *tree, const struct node *node);

#endif
