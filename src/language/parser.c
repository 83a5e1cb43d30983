/* Statements, and whole texts. */
#include "language/parser.h"

#include "language/expression.h"
#include "language/habits.h"

#include <stdlib.h>

static struct node *read_statements(struct parser *parser, bool braced);

/* Gives the parent a child that has just been read, if it could be. */
static bool adopt(struct parser *parser, struct node *parent, struct node *child)
{
    if (child)
        tree_adopt(parser->tree, parent, child);
    return child != NULL;
}

/* Passes the keyword, even if it stands on a later line. */
static bool accept_across_lines(struct parser *parser, const char *keyword)
{
    const struct token *before = parser->token;
    parser_skip_line_ends(parser);
    if (parser_accept(parser, keyword))
        return true;
    parser->token = before;
    return false;
}

static struct node *read_block(struct parser *parser)
{
    if (!accept_across_lines(parser, "{"))
        return parser_fail(parser, token_is(parser->token, "=")
                                       ? "write == to compare; = gives a name its value"
                                       : "a block in braces must follow, as in if x > 1 { y = 2 }");
    struct parser outer = *parser;
    parser->in_brackets = parser->in_bars = false;
    struct node *block = parser_descend(parser) ? read_statements(parser, true) : NULL;
    if (block && !parser_accept(parser, "}")) {
        parser->token = outer.token - 1;
        return parser_fail(parser, "this brace is never closed");
    }
    if (block)
        block->to = parser->token[-1].at + 1;
    outer.token = parser->token;
    *parser = outer;
    return block;
}

static struct node *read_if(struct parser *parser)
{
    struct node *node = parser_take(parser, NODE_CHOICE);
    if (!adopt(parser, node, expression_read(parser)) || !adopt(parser, node, read_block(parser)))
        return NULL;
    if (!accept_across_lines(parser, "else"))
        return node;
    bool chained = token_is(parser->token, "if");
    return adopt(parser, node, chained ? expression_read(parser) : read_block(parser)) ? node
                                                                                       : NULL;
}

static struct node *read_for(struct parser *parser)
{
    const char *from = parser->token++->at;
    if (parser->token->kind != TOKEN_WORD || !token_is(parser->token + 1, "in"))
        return parser_fail(parser, "a loop is written for i in 1..10 { … }");
    struct node *node = parser_take(parser, NODE_FOR);
    node->from = from;
    parser->token++;
    return adopt(parser, node, expression_read(parser)) && adopt(parser, node, read_block(parser))
               ? node
               : NULL;
}

static struct node *read_while(struct parser *parser)
{
    struct node *node = parser_take(parser, NODE_WHILE);
    return adopt(parser, node, expression_read(parser)) && adopt(parser, node, read_block(parser))
               ? node
               : NULL;
}

static struct node *read_repeat(struct parser *parser)
{
    struct node *node = parser_take(parser, NODE_REPEAT);
    if (!adopt(parser, node, read_block(parser)))
        return NULL;
    if (!accept_across_lines(parser, "until"))
        return parser_fail(parser,
                           "a repeat ends with its condition, as in repeat { … } until x > 1");
    return adopt(parser, node, expression_read(parser)) ? node : NULL;
}

static struct node *read_given(struct parser *parser)
{
    struct node *node = parser_take(parser, NODE_GIVEN);
    return adopt(parser, node, expression_read(parser)) ? node : NULL;
}

static struct node *read_param(struct parser *parser)
{
    parser->token++;
    if (parser->token->kind != TOKEN_WORD || !token_is(parser->token + 1, "="))
        return parser_fail(parser, "a parameter is written param people = 23");
    struct node *node = parser_take(parser, NODE_PARAM);
    parser->token++;
    return adopt(parser, node, expression_read(parser)) ? node : NULL;
}

/* OP_COUNT for a plain =, and for a token that assigns nothing. */
static enum operation update_of(const struct token *token)
{
    static const char *const signs[] = {"+=", "-=", "*=", "/="};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (token_is(token, signs[i]))
            return (enum operation)(OP_ADD + i);
    return OP_COUNT;
}

static struct node *read_assignment(struct parser *parser, struct node *target)
{
    bool to_item = target->kind == NODE_CALL && strcmp(target->name, "[]") == 0;
    const struct node *name = to_item ? target->child[0] : target;
    if (target->kind == NODE_CALL && !to_item && target->count == 1)
        return parser_fail(
            parser,
            "an item is written v[i], with square brackets; a program cannot define a function");
    if (name->kind != NODE_NAME)
        return parser_fail(parser, "only a name or an item can be given a value; write == to "
                                   "compare, and end each statement with ; or a new line");
    struct node *node = tree_node(parser->tree, NODE_ASSIGN, target->from, target->to);
    node->name = name->name;
    node->operation = update_of(parser->token++);
    parser_skip_line_ends(parser);
    if (!adopt(parser, node, expression_read(parser)))
        return NULL;
    if (to_item)
        tree_adopt(parser->tree, node, target->child[1]);
    return node;
}

static struct node *read_assignment_or_value(struct parser *parser)
{
    struct node *node = expression_read(parser);
    bool assigns = token_is(parser->token, "=") || update_of(parser->token) != OP_COUNT;
    return node && assigns ? read_assignment(parser, node) : node;
}

static struct node *read_report(struct parser *parser)
{
    struct node *node = parser_take(parser, NODE_REPORT);
    do {
        parser_skip_line_ends(parser);
        if (!adopt(parser, node, read_assignment_or_value(parser)))
            return NULL;
    } while (parser_accept(parser, ","));
    return node;
}

/* x <- 1 is an assignment in R, while x<-1 may well be a comparison. */
static const char *foreign_start(const struct token *token)
{
    if (token->kind != TOKEN_WORD)
        return NULL;
    if (strncmp(token[1].at, "<- ", 3) == 0)
        return HABIT_OF_ARROW;
    bool is_used_as_name = token[1].kind == TOKEN_SYMBOL && !token_is(token + 1, "(");
    return is_used_as_name ? NULL
                           : habit_of_statement(show("%.*s", (int)token->length, token->at).s);
}

static struct node *read_statement(struct parser *parser)
{
    static const struct {
        const char *keyword;
        struct node *(*read)(struct parser *parser);
    } forms[] = {{"for", read_for},     {"while", read_while}, {"repeat", read_repeat},
                 {"given", read_given}, {"param", read_param}, {"report", read_report}};
    const struct token *token = parser->token;
    if (token->kind == TOKEN_KEYWORD && token_is(token + 1, "="))
        return parser_fail(parser, "this is a word of the language; choose another name");
    if (token_is(token, "else"))
        return parser_fail(
            parser, "this else has no if; nothing but a new line may stand between } and else");
    if (foreign_start(token))
        return parser_fail(parser, foreign_start(token));
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (token_is(token, forms[i].keyword))
            return forms[i].read(parser);
    /* What follows the last brace of an `if` is a new statement, and no factor. */
    if (token_is(token, "if") && !expression_is_if_function(token))
        return read_if(parser);
    return read_assignment_or_value(parser);
}

static bool ends_statements(const struct token *token, bool braced)
{
    return token->kind == TOKEN_END || (braced && token_is(token, "}"));
}

static bool is_separator(const struct token *token)
{
    return token->kind == TOKEN_LINE_END || token_is(token, ";");
}

static struct node *read_statements(struct parser *parser, bool braced)
{
    struct node *block = tree_node(parser->tree, NODE_BLOCK, parser->token->at, parser->token->at);
    while (!ends_statements(parser->token, braced)) {
        if (is_separator(parser->token)) {
            parser->token++;
            continue;
        }
        if (!adopt(parser, block, read_statement(parser)))
            return NULL;
        const struct token *next = parser->token;
        bool after_brace = token_is(next - 1, "}") && next->kind != TOKEN_SYMBOL;
        if (!ends_statements(next, braced) && !is_separator(next) && !after_brace)
            return parser_fail_at_stray(
                parser, "the statement should end before this, with ; or a new line");
    }
    return block;
}

bool parse_program(struct tree *tree, const char *typed, struct fault *fault)
{
    *tree = (struct tree){0};
    if (!notation_read_program(&tree->notation, typed, fault))
        return false;
    struct token *tokens = lexer_read(tree->notation.plain, NULL);
    tree->root =
        read_statements(&(struct parser){tree, tokens, .read_if = read_if, .fault = fault}, false);
    free(tokens);
    return tree->root != NULL;
}

bool parse_formula(struct tree *tree, const char *typed, const struct vocabulary *variables,
                   struct fault *fault)
{
    *tree = (struct tree){0};
    if (!notation_read(&tree->notation, typed, fault))
        return false;
    struct token *tokens = lexer_read(tree->notation.plain, variables);
    struct parser parser = {tree, tokens, variables, .fault = fault};
    tree->root = expression_read(&parser);
    if (tree->root && parser.token->kind != TOKEN_END)
        tree->root = parser_fail_at_stray(&parser, "the formula should end before this");
    free(tokens);
    return tree->root != NULL;
}
