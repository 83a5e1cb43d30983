/* There is a function for each level of precedence, from the tightest to the loosest. */
#include "language/expression.h"

#include "base/text.h"
#include "language/habits.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyz"

static const char NEEDS_BRACKETS[] = "a function needs brackets around its argument, as in sin(x)";
static const char CHOICE_FORM[] =
    "this cannot be read; a choice is written condition ? value : otherwise";

void parser_skip_line_ends(struct parser *parser)
{
    while (parser->token->kind == TOKEN_LINE_END)
        parser->token++;
}

const struct token *parser_peek(struct parser *parser)
{
    if (parser->in_brackets)
        parser_skip_line_ends(parser);
    return parser->token;
}

bool parser_accept(struct parser *parser, const char *text)
{
    bool found = token_is(parser_peek(parser), text);
    parser->token += found;
    return found;
}

static bool is_program(const struct parser *parser)
{
    return parser->variables == NULL;
}

struct node *parser_fail(struct parser *parser, const char *cause)
{
    const struct token *token = parser_peek(parser);
    const char *plain = parser->tree->notation.plain, *sign = token->at;
    /* A doubled sign, as in x++ or a // b, is found out only after its start. */
    if (sign >= plain + 2 && (strncmp(sign - 2, "++", 2) == 0 || strncmp(sign - 2, "--", 2) == 0))
        sign -= 2;
    else if (sign > plain && strncmp(sign - 1, "//", 2) == 0)
        sign--;
    const char *advice = is_program(parser) || *sign == '.' ? habit_of_symbol(sign) : NULL;
    notation_complain(&parser->tree->notation, token->at, parser->fault, "%s",
                      advice ? advice : cause);
    return NULL;
}

struct node *parser_fail_at_stray(struct parser *parser, const char *cause)
{
    const struct token *token = parser_peek(parser);
    if (token_is(token, ","))
        cause = "a comma stands outside a function; write decimals with a point, as in 0.5";
    else if (token_is(token, ")") || token_is(token, "]") || token_is(token, "|"))
        cause = "this bracket was never opened";
    else if (token_is(token, ":") && !is_program(parser))
        cause = CHOICE_FORM;
    else if (token_is(token, "."))
        cause = "a point has no digits";
    else if (token->kind == TOKEN_SYMBOL && !is_program(parser))
        cause = "this symbol has no meaning in a formula";
    return parser_fail(parser, cause);
}

bool parser_descend(struct parser *parser)
{
    return ++parser->depth <= NOTATION_DEPTH_MAX ||
           notation_complain(&parser->tree->notation, parser->token->at, parser->fault,
                             "this is nested more than %d deep", NOTATION_DEPTH_MAX);
}

struct node *parser_take(struct parser *parser, enum node_kind kind)
{
    const struct token *token = parser->token++;
    struct node *node = tree_node(parser->tree, kind, token->at, token->at + token->length);
    node->name = tree_string(parser->tree, token->at, token->length);
    node->number = token->number;
    return node;
}

typedef struct node *reader(struct parser *parser);

/* What follows an operator may stand on the next line, and counts as nested in it. */
static struct node *read_nested(struct parser *parser, reader *read)
{
    parser_skip_line_ends(parser);
    struct node *node = parser_descend(parser) ? read(parser) : NULL;
    parser->depth--;
    return node;
}

/* Reads the second operand, and joins the two. */
static struct node *join(struct parser *parser, enum operation operation, struct node *left,
                         reader *read)
{
    parser_skip_line_ends(parser);
    struct node *right = read(parser);
    return right ? tree_operation(parser->tree, operation, left, right) : NULL;
}

/* The range, `in` and indexing are calls of builtins whose names cannot be typed as calls. */
static struct node *call_of(struct parser *parser, const char *name, struct node *left,
                            struct node *right)
{
    if (!right)
        return NULL;
    struct node *call = tree_node(parser->tree, NODE_CALL, left->from, left->to);
    call->name = name;
    tree_adopt(parser->tree, call, left);
    tree_adopt(parser->tree, call, right);
    return call;
}

static struct node *read_item(struct parser *parser, bool may_be_named)
{
    const struct token *first = parser_peek(parser);
    bool named = may_be_named && first->kind == TOKEN_WORD && token_is(first + 1, "=");
    parser->token += named ? 2 : 0;
    struct node *item = read_nested(parser, expression_read);
    if (item && named)
        item->label = tree_string(parser->tree, first->at, first->length);
    return item;
}

/* Reads from an opening bracket to its partner, and gives `node` what stands between. */
static struct node *read_enclosed(struct parser *parser, struct node *node, const char *closing,
                                  bool several)
{
    struct parser outer = *parser;
    parser->token++;
    parser->in_brackets = true;
    parser->in_bars = *closing == '|';
    bool more = !several || !token_is(parser_peek(parser), closing);
    while (more) {
        struct node *item = read_item(parser, several && node->kind == NODE_CALL);
        if (!item)
            return NULL;
        tree_adopt(parser->tree, node, item);
        more = several && parser_accept(parser, ",");
    }
    if (parser_peek(parser)->kind == TOKEN_END && is_program(parser))
        parser->token = outer.token;
    if (!parser_accept(parser, closing))
        return parser->token == outer.token
                   ? parser_fail(parser, "this bracket is never closed")
                   : parser_fail_at_stray(parser, "a bracket is still open");
    node->to = parser->token[-1].at + 1;
    parser->in_brackets = outer.in_brackets;
    parser->in_bars = outer.in_bars;
    return node;
}

static struct node *node_here(struct parser *parser, enum node_kind kind)
{
    return tree_node(parser->tree, kind, parser->token->at, parser->token->at);
}

static struct node *read_bracketed(struct parser *parser)
{
    struct node *brackets = read_enclosed(parser, node_here(parser, NODE_LIST), ")", false);
    if (!brackets)
        return NULL;
    brackets->child[0]->from = brackets->from;
    brackets->child[0]->to = brackets->to;
    return brackets->child[0];
}

static void add_advice_on_word(struct text *out, const struct vocabulary *variables,
                               const char *word)
{
    struct suggestion nearest = {.typed = word};
    lexer_offer_names(variables, &nearest);
    bool is_near = strlen(word) > 1 && nearest.distance <= 1;
    if (variables->is_listed) {
        text_add(out,
                 variables->count == 1 ? "; the variable here is " : "; the variables here are ");
        for (size_t i = 0; i < variables->count; i++)
            text_add(out, "%s%s", i > 0 ? ", " : "", variables->item[i].name);
    }
    if (is_near)
        text_add(out, "; %s", suggest_advice(&nearest).s);
}

static struct node *refuse_word(struct parser *parser)
{
    const struct token *token = parser->token;
    const struct notation *notation = &parser->tree->notation;
    struct shown word = show("%.*s", (int)token->length, token->at), place = {""};
    struct text advice = {0};
    add_advice_on_word(&advice, parser->variables, word.s);
    if (token->length < strlen(notation->plain))
        place = show(" (character %zu)", notation_position(notation, token->at).column);
    fault_set(parser->fault, FAULT_INPUT, "\"%s\"%s is not a number or a known name%s",
              show_safe(word.s).s, place.s, text_string(&advice));
    text_free(&advice);
    return NULL;
}

/* Brackets may be left out where there is no doubt: √2, or ln x + 1, but not sin 2x. */
static struct node *read_bare_argument(struct parser *parser, struct node *call)
{
    const struct token *token = parser->token;
    if (token->kind == TOKEN_UNKNOWN_WORD)
        return refuse_word(parser);
    bool is_value = token->kind == TOKEN_NUMBER ||
                    (token->kind == TOKEN_WORD &&
                     !lexer_is_function(show("%.*s", (int)token->length, token->at).s));
    if (!is_value || !(strchr("+-),", *token[1].at) || strcmp(call->name, "sqrt") == 0))
        return parser_fail(parser, NEEDS_BRACKETS);
    tree_adopt(parser->tree, call,
               parser_take(parser, token->kind == TOKEN_NUMBER ? NODE_NUMBER : NODE_NAME));
    return call;
}

/* In a program any name before a bracket is read as a call; the checker knows x(1 − x) for a
 * product. */
static struct node *read_name(struct parser *parser)
{
    bool names_law = !is_program(parser) && parser->depth > 0 && token_is(parser->token - 1, "(") &&
                     law_family_find(show("%.*s", (int)parser->token->length, parser->token->at).s);
    struct node *node = parser_take(parser, NODE_NAME);
    if (!is_program(parser) && lexer_is_variable(parser->variables, node->name) &&
        !token_is(parser->token, "("))
        return node;
    bool is_function = is_program(parser) ? strcmp(node->name, "sqrt") == 0
                                          : lexer_is_function(node->name) ||
                                                lexer_is_summary(parser->variables, node->name);
    bool is_call = is_function || (is_program(parser) && isnan(lexer_constant(node->name))) ||
                   (names_law && node->name[1]);
    if (is_call && token_is(parser->token, "(")) {
        node->kind = NODE_CALL;
        return read_enclosed(parser, node, ")", true);
    }
    if (!is_function)
        return node;
    node->kind = NODE_CALL;
    return read_bare_argument(parser, node);
}

bool expression_is_if_function(const struct token *token)
{
    if (!token_is(++token, "("))
        return false;
    for (int depth = 0; token->kind != TOKEN_END; token++) {
        depth += (token_is(token, "(") || token_is(token, "[")) -
                 (token_is(token, ")") || token_is(token, "]"));
        if (depth == 0 || (depth == 1 && token_is(token, ",")))
            return depth == 1;
    }
    return false;
}

static struct node *read_primary(struct parser *parser)
{
    const struct token *token = parser_peek(parser);
    if (token->kind == TOKEN_NUMBER)
        return parser_take(parser, NODE_NUMBER);
    if (token->kind == TOKEN_UNKNOWN_WORD)
        return refuse_word(parser);
    if (token_is(token, "if") && is_program(parser) && !expression_is_if_function(token))
        return read_nested(parser, parser->read_if);
    if (token->kind == TOKEN_WORD || token_is(token, "if") ||
        (token_is(token, "mod") && token_is(token + 1, "(")))
        return read_name(parser);
    if (token_is(token, "("))
        return read_bracketed(parser);
    if (token_is(token, "[") && is_program(parser))
        return read_enclosed(parser, node_here(parser, NODE_LIST), "]", true);
    if (token_is(token, "|")) {
        struct node *bars = node_here(parser, NODE_OPERATION);
        bars->operation = OP_ABS;
        return read_enclosed(parser, bars, "|", false);
    }
    if (token_is(token, "!"))
        return parser_fail(parser,
                           "a value is missing; for the opposite of a condition, write not");
    bool is_operator = token->kind != TOKEN_SYMBOL || strchr("*/^<>&?", *token->at) ||
                       (parser->depth > 0 && strchr("),", *token->at));
    return (is_operator ? parser_fail : parser_fail_at_stray)(parser, "a value is missing");
}

static struct node *read_postfix(struct parser *parser)
{
    struct node *node = read_primary(parser);
    while (node) {
        if (parser_accept(parser, "!")) {
            if (token_is(parser->token, "!"))
                return parser_fail(parser,
                                   "x!! can be read in two ways; write (x!)! if that is meant");
            node = tree_operation(parser->tree, OP_FACTORIAL, node, NULL);
            node->to = parser->token[-1].at + 1;
        } else if (is_program(parser) && token_is(parser->token, "[")) {
            struct node *item = tree_node(parser->tree, NODE_CALL, node->from, node->to);
            item->name = "[]";
            tree_adopt(parser->tree, item, node);
            node = read_enclosed(parser, item, "]", false);
        } else {
            break;
        }
    }
    return node;
}

static bool is_fraction_bar(const char *at)
{
    return at[0] == '/' && strspn(at + 1, DIGITS) > 0;
}

/* Whoever types x^1/2, e^-2x or e^-x/5 means a longer exponent than the rules give. */
static bool exponent_is_unclear(const struct node *base, const char *caret)
{
    const char *exponent = caret + 1 + (caret[1] == '-');
    if (exponent[0] == '1' && is_fraction_bar(exponent + 1))
        return true;
    if (base->kind != NODE_NAME || *base->from != 'e' || base->name[1] != '\0')
        return false;
    size_t digits = strspn(exponent, DIGITS ".");
    return digits > 0 ? strspn(exponent + digits, LETTERS "(") > 0
                      : is_fraction_bar(exponent + strspn(exponent, LETTERS DIGITS "^"));
}

static struct node *read_signed(struct parser *parser);

static struct node *read_power(struct parser *parser)
{
    struct node *base = read_postfix(parser);
    if (!base || !token_is(parser_peek(parser), "^"))
        return base;
    if (exponent_is_unclear(base, parser->token->at))
        return parser_fail(
            parser,
            "it is unclear where the exponent ends; put it in brackets, as in e^(-2x) or x^(1/2)");
    parser->token++;
    struct node *exponent = read_nested(parser, read_signed);
    return exponent ? tree_operation(parser->tree, OP_POWER, base, exponent) : NULL;
}

static struct node *read_signed(struct parser *parser)
{
    const struct token *sign = parser_peek(parser);
    if (!parser_accept(parser, "-") && !parser_accept(parser, "+"))
        return read_power(parser);
    if (token_is(parser->token, "-") || token_is(parser->token, "+"))
        return parser_fail(parser, "a sign is doubled");
    struct node *node = read_power(parser);
    if (node && token_is(sign, "-")) {
        node = tree_operation(parser->tree, OP_NEGATE, node, NULL);
        node->from = sign->at;
    }
    return node;
}

static bool is_double_bar(const struct parser *parser)
{
    return !parser->in_bars && token_is(parser->token, "|") && parser->token->at[1] == '|';
}

/* Whether the next token starts a factor that no sign of multiplication announces. */
static bool starts_factor(struct parser *parser)
{
    const struct token *token = parser_peek(parser);
    if (token_is(token, "|"))
        return !parser->in_bars && !is_double_bar(parser) && !is_program(parser);
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_WORD ||
           token->kind == TOKEN_UNKNOWN_WORD || token_is(token, "(");
}

static struct node *read_product(struct parser *parser)
{
    struct node *node = read_signed(parser);
    while (node) {
        if (parser_accept(parser, "*"))
            node = join(parser, OP_MULTIPLY, node, read_signed);
        else if (parser_accept(parser, "/"))
            node = join(parser, OP_DIVIDE, node, read_signed);
        else if (parser_accept(parser, "mod"))
            node = join(parser, OP_MOD, node, read_signed);
        else if (!starts_factor(parser))
            break;
        else if (parser->token->kind == TOKEN_NUMBER && parser->token[-1].kind == TOKEN_NUMBER)
            return parser_fail(parser, "one number follows another; is an operator missing?");
        else
            node = join(parser, OP_MULTIPLY, node, read_power);
    }
    return node;
}

static struct node *read_sum(struct parser *parser)
{
    struct node *node = read_product(parser);
    while (node) {
        if (parser_accept(parser, "+"))
            node = join(parser, OP_ADD, node, read_product);
        else if (parser_accept(parser, "-"))
            node = join(parser, OP_SUBTRACT, node, read_product);
        else
            break;
    }
    return node;
}

static struct node *read_range(struct parser *parser)
{
    struct node *node = read_sum(parser);
    if (node && is_program(parser) && parser_accept(parser, ".."))
        return call_of(parser, "..", node, read_sum(parser));
    return node;
}

/* OP_COUNT if the token is no comparison. */
static enum operation comparison_of(const struct token *token)
{
    static const char *const signs[] = {"<", "<=", ">", ">=", "==", "!="};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (token_is(token, signs[i]))
            return (enum operation)(OP_LESS + i);
    return OP_COUNT;
}

static struct node *read_comparison(struct parser *parser)
{
    struct node *node = read_range(parser);
    enum operation comparison = comparison_of(parser_peek(parser));
    if (!node)
        return NULL;
    if (comparison != OP_COUNT) {
        parser->token++;
        node = join(parser, comparison, node, read_range);
    } else if (parser_accept(parser, "in")) {
        node = call_of(parser, "in", node, read_range(parser));
    } else if (token_is(parser->token, "not") && token_is(parser->token + 1, "in")) {
        parser->token += 2;
        node = call_of(parser, "in", node, read_range(parser));
        node = node ? tree_operation(parser->tree, OP_NOT, node, NULL) : NULL;
    }
    if (node && comparison_of(parser_peek(parser)) != OP_COUNT)
        return parser_fail(parser, "one comparison follows another; write 0 < x and x < 1");
    return node;
}

static struct node *read_negation(struct parser *parser)
{
    const char *from = parser_peek(parser)->at;
    if (!parser_accept(parser, "not"))
        return read_comparison(parser);
    struct node *node = read_nested(parser, read_negation);
    if (node) {
        node = tree_operation(parser->tree, OP_NOT, node, NULL);
        node->from = from;
    }
    return node;
}

static struct node *read_conjunction(struct parser *parser)
{
    struct node *node = read_negation(parser);
    while (node && (parser_accept(parser, "and") || parser_accept(parser, "&&")))
        node = join(parser, OP_AND, node, read_negation);
    return node;
}

static struct node *read_disjunction(struct parser *parser)
{
    struct node *node = read_conjunction(parser);
    while (node && (token_is(parser_peek(parser), "or") || is_double_bar(parser))) {
        parser->token += is_double_bar(parser) ? 2 : 1;
        node = join(parser, OP_OR, node, read_conjunction);
    }
    return node;
}

static struct node *read_choice(struct parser *parser)
{
    struct node *condition = read_disjunction(parser);
    if (!condition || !parser_accept(parser, "?"))
        return condition;
    struct node *value = read_nested(parser, read_choice);
    if (value && !parser_accept(parser, ":"))
        return parser_fail(parser, CHOICE_FORM);
    struct node *otherwise = value ? read_nested(parser, read_choice) : NULL;
    if (!otherwise)
        return NULL;
    struct node *choice = tree_node(parser->tree, NODE_CHOICE, condition->from, condition->to);
    tree_adopt(parser->tree, choice, condition);
    tree_adopt(parser->tree, choice, value);
    tree_adopt(parser->tree, choice, otherwise);
    return choice;
}

struct node *expression_read(struct parser *parser)
{
    struct node *node = read_choice(parser);
    if (node && parser_accept(parser, "of")) {
        node = call_of(parser, NULL, node, read_nested(parser, expression_read));
        if (node)
            node->kind = NODE_COPIES;
    }
    if (node && node->height > TREE_HEIGHT_MAX)
        return parser_fail(parser, show("this has more than %d terms in a row", TREE_HEIGHT_MAX).s);
    return node;
}
