/* The parser's state, and its part for expressions. Each function that reads something returns NULL
 * once it has set the fault. */
#ifndef MONTELAB_LANGUAGE_EXPRESSION_H
#define MONTELAB_LANGUAGE_EXPRESSION_H

#include "language/lexer.h"
#include "language/tree.h"

struct parser {
    struct tree *tree;
    const struct token *token;          /* the next one */
    const struct vocabulary *variables; /* NULL in a program */
    struct node *(*read_if)(
        struct parser *parser); /* in a program, where its blocks hold statements */
    int depth;
    bool in_brackets; /* where a line's end is only a space */
    bool in_bars;     /* where | closes an absolute value */
    struct fault *fault;
};

/* The next token, and whether it was that one and has been passed. */
const struct token *parser_peek(struct parser *parser);
bool parser_accept(struct parser *parser, const char *text);
void parser_skip_line_ends(struct parser *parser);

/* Complains at the next token. If that is a habit from another language, it says so instead. */
struct node *parser_fail(struct parser *parser, const char *cause);

/* The same for a token that should not be there, when there is nothing more particular to say than
 * `cause`. */
struct node *parser_fail_at_stray(struct parser *parser, const char *cause);

/* Goes one level deeper, unless that is too deep. The caller lowers `depth` again. */
bool parser_descend(struct parser *parser);

/* A node for the next token, with its text as the name. The token is passed. */
struct node *parser_take(struct parser *parser, enum node_kind kind);

struct node *expression_read(struct parser *parser);

/* At an `if`: whether it is the function, whose brackets hold a comma. */
bool expression_is_if_function(const struct token *token);

#endif
