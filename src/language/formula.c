#include "language/formula.h"

#include "language/block.h"
#include "language/calls.h"
#include "language/evaluate.h"
#include "language/habits.h"
#include "language/observed.h"
#include "language/parser.h"

#include <ctype.h>
#include <stdlib.h>

struct formula {
    char *typed;
    struct tree tree;
    struct vocabulary variables;
    size_t used;
    bool has_own_name;
    struct observations observed; /* borrowed while it is compiled */
    int summaries_open;           /* round the node that is being checked */
};

static void add_variable(struct vocabulary *variables, const char *name, size_t slot)
{
    memcpy(variables->item[variables->count].name, name,
           strnlen(name, sizeof variables->item[0].name - 1));
    variables->item[variables->count++].slot = slot;
}

static bool check_observed(struct formula *formula, struct node *node, struct fault *fault)
{
    const struct notation *notation = &formula->tree.notation;
    if (formula->observed.count == 0)
        return notation_complain(notation, node->from, fault, "%s", habit_of_name(node->name));
    if (formula->summaries_open == 0)
        return notation_complain(
            notation, node->from, fault,
            "observed is a list, so it must stand inside sum, mean, product or len");
    node->slot = OBSERVED_SLOT;
    return true;
}

static bool check_name(struct formula *formula, struct node *node, struct fault *fault)
{
    if (formula->variables.has_data && strcmp(node->name, "observed") == 0)
        return check_observed(formula, node, fault);
    for (size_t i = 0; i < formula->variables.count; i++) {
        if (strcmp(node->name, formula->variables.item[i].name) != 0)
            continue;
        node->slot = formula->variables.item[i].slot;
        if (node->slot >= formula->used)
            formula->used = node->slot + 1;
        return true;
    }
    node->kind = NODE_NUMBER;
    node->number = lexer_constant(node->name);
    return !isnan(node->number) || notation_complain(&formula->tree.notation, node->from, fault,
                                                     "this is not a number or a known name");
}

/* A law whose parameters are plain numbers is tried at once. */
static bool check_law(const struct tree *tree, const struct node *node, struct fault *fault)
{
    double param[LAW_PARAMS_MAX];
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++) {
        const struct node *argument = node->child[i];
        bool is_negated = argument->kind == NODE_OPERATION && argument->operation == OP_NEGATE;
        if ((is_negated ? argument->child[0] : argument)->kind != NODE_NUMBER)
            return true;
        param[i] = evaluate(argument, NULL);
    }
    struct fault cause;
    return law_make_checked(&(struct law){0}, node->family, param, &cause) ||
           notation_complain(&tree->notation, node->from, fault, "%s", cause.message);
}

static bool check(struct formula *formula, struct node *node, struct fault *fault);

static bool check_summary(struct formula *formula, struct node *call, struct fault *fault)
{
    formula->summaries_open++;
    for (size_t i = 0; i < call->count; i++)
        if (!check(formula, call->child[i], fault))
            return false;
    formula->summaries_open--;
    return observed_write_out(&formula->tree, call, formula->observed, fault);
}

static bool check(struct formula *formula, struct node *node, struct fault *fault)
{
    struct tree *tree = &formula->tree;
    while (node->kind == NODE_CALL) {
        if (lexer_is_summary(&formula->variables, node->name))
            return check_summary(formula, node, fault);
        if (!lexer_is_function(node->name))
            return notation_complain(
                &tree->notation, node->from, fault,
                "a formula cannot draw; to run an experiment, use the simulate lab");
        bool compares = strcmp(node->name, "max") == 0 || strcmp(node->name, "min") == 0;
        /* In x, x1, … the released max(x) is just x. */
        if (compares && node->count == 1 && formula->variables.is_listed)
            return notation_complain(&tree->notation, node->from, fault,
                                     "%s needs two values or more to compare, as in %s(…, 0)",
                                     node->name, node->name);
        if (!call_resolve(tree, node, fault))
            return false;
    }
    if (node->kind == NODE_NAME)
        return check_name(formula, node, fault);
    for (size_t i = 0; i < node->count; i++)
        if (!check(formula, node->child[i], fault))
            return false;
    call_tidy_power(node);
    return node->kind != NODE_LAW_FUNCTION || check_law(tree, node, fault);
}

static struct formula *compile(const char *typed, const struct vocabulary *variables,
                               struct observations observed, struct fault *fault)
{
    struct formula *formula = memory_zeroed(1, sizeof *formula);
    formula->observed = observed;
    formula->typed = memory_string(typed);
    formula->variables = *variables;
    if (parse_formula(&formula->tree, formula->typed, variables, fault) &&
        check(formula, formula->tree.root, fault))
        return formula;
    formula_free(formula);
    return NULL;
}

static struct vocabulary usual_variables(size_t count)
{
    struct vocabulary variables = {0};
    for (size_t i = 0; i < count && i < FORMULA_VARIABLES_MAX; i++)
        add_variable(&variables, show("x%zu", i + 1).s, i);
    for (size_t i = 0; i < 3 && (i < count || count == 1); i++)
        add_variable(&variables, show("%c", (count == 1 ? "xut" : "xyz")[i]).s, i % count);
    return variables;
}

struct formula *formula_compile(const char *typed, size_t variables, struct fault *fault)
{
    struct vocabulary names = usual_variables(variables);
    return compile(typed, &names, (struct observations){0}, fault);
}

struct formula *formula_compile_in(const char *typed, const char *const *names, struct fault *fault)
{
    struct vocabulary variables = {.is_listed = true};
    for (size_t i = 0; names[i] && i < VOCABULARY_MAX; i++)
        add_variable(&variables, names[i], i);
    return compile(typed, &variables, (struct observations){0}, fault);
}

/* A word that is nearly a function's name is a slip, unless it is a Greek letter. */
static bool may_be_variable(const char *name)
{
    struct vocabulary none = {0};
    struct suggestion nearest = {.typed = name};
    lexer_offer_names(&none, &nearest);
    bool is_slip = strlen(name) > 2 && nearest.distance <= 1 && !strstr("phi psi tau", name);
    bool is_coordinate = name[0] == 'x' && isdigit((unsigned char)name[1]);
    return strlen(name) < VARIABLE_BYTES_MAX && !is_slip && !is_coordinate && !call_law_named(name);
}

static struct formula *try_variable(const char *typed, const char *start, size_t length)
{
    struct shown name = show("%.*s", (int)length, start);
    if (!may_be_variable(name.s))
        return NULL;
    struct formula *formula =
        formula_compile_in(typed, (const char *const[]){name.s, NULL}, &(struct fault){0});
    if (formula)
        formula->has_own_name = true;
    return formula;
}

/* The word may hold more than the variable, as ye^(-y) and siny do, so its last and its first
 * letter are tried before the whole of it. */
static struct formula *try_word(const char *typed, const struct token *word)
{
    struct formula *formula = NULL;
    if (strchr("yz", word->at[word->length - 1]))
        formula = try_variable(typed, word->at + word->length - 1, 1);
    if (!formula && strchr("yzk", word->at[0]))
        formula = try_variable(typed, word->at, 1);
    return formula ? formula : try_variable(typed, word->at, word->length);
}

struct formula *formula_compile_lone(const char *typed, struct fault *fault)
{
    struct formula *formula = formula_compile(typed, 1, fault);
    struct notation notation;
    if (formula || !notation_read(&notation, typed, &(struct fault){0}))
        return formula;
    struct vocabulary usual = usual_variables(1);
    struct token *tokens = lexer_read(notation.plain, &usual), *shortest = NULL;
    for (struct token *token = tokens; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_UNKNOWN_WORD && (!shortest || token->length < shortest->length))
            shortest = token;
    if (shortest)
        formula = try_word(typed, shortest);
    free(tokens);
    notation_free(&notation);
    return formula;
}

/* In a formula whose every name is a variable, so is a Greek letter that could name a law or a
 * function, wherever it is not called. */
static bool is_free_variable(const struct token *token, bool is_first)
{
    struct shown word = show("%.*s", (int)token->length, token->at);
    if (token_is(token, "beta") || token_is(token, "gamma")) {
        bool is_alone = is_first && token[1].kind == TOKEN_END;
        return !is_alone && !token_is(token + 1, "(");
    }
    bool is_coordinate =
        word.s[0] == 'x' && isdigit((unsigned char)word.s[1]) && token->length < VARIABLE_BYTES_MAX;
    return token->kind == TOKEN_UNKNOWN_WORD && (is_coordinate || may_be_variable(word.s));
}

/* Of the variables that are not yet known, the shortest: once a and b are, ab is their product. */
static struct shown shortest_unknown(const char *plain, const struct vocabulary *known)
{
    struct shown shortest = {""};
    struct token *tokens = lexer_read(plain, known);
    for (const struct token *token = tokens; token->kind != TOKEN_END; token++) {
        struct shown word = show("%.*s", (int)token->length, token->at);
        bool is_shorter = !*shortest.s || token->length < strlen(shortest.s);
        if (is_shorter && !lexer_is_variable(known, word.s) &&
            is_free_variable(token, token == tokens))
            shortest = word;
    }
    free(tokens);
    return shortest;
}

static bool is_mentioned(const struct token *token, const char *name)
{
    while (token->kind != TOKEN_END && !token_is(token, name))
        token++;
    return token->kind != TOKEN_END;
}

/* Alphabetical, but with x2 before x10. */
static int compare_names(const void *one, const void *other)
{
    size_t stem = strcspn(one, "0123456789");
    if (stem == strcspn(other, "0123456789") && strncmp(one, other, stem) == 0 &&
        strlen(one) != strlen(other))
        return strlen(one) < strlen(other) ? -1 : 1;
    return strcmp(one, other);
}

static struct vocabulary find_variables(const char *plain)
{
    struct vocabulary known = {.has_data = true}, found = known;
    for (const char *letter = "xyz"; *letter; letter++)
        add_variable(&known, show("%c", *letter).s, 0);
    while (known.count < VOCABULARY_MAX) {
        struct shown word = shortest_unknown(plain, &known);
        if (!*word.s)
            break;
        add_variable(&known, word.s, 0);
    }
    struct token *tokens = lexer_read(plain, &known);
    for (size_t i = 0; i < known.count; i++)
        if (is_mentioned(tokens, known.item[i].name))
            add_variable(&found, known.item[i].name, 0);
    free(tokens);
    qsort(found.item, found.count, sizeof found.item[0], compare_names);
    for (size_t i = 0; i < found.count; i++)
        found.item[i].slot = i;
    return found;
}

struct formula *formula_compile_free(const char *typed, struct observations observed,
                                     struct fault *fault)
{
    struct notation notation;
    struct vocabulary variables = {.has_data = true};
    if (notation_read(&notation, typed, &(struct fault){0})) {
        variables = find_variables(notation.plain);
        notation_free(&notation);
    }
    return compile(typed, &variables, observed, fault);
}

const char *formula_variable_name(const struct formula *formula, size_t slot)
{
    return formula->variables.item[slot].name;
}

const char *formula_lone_name(const struct formula *formula)
{
    return formula->has_own_name ? formula->variables.item[0].name : NULL;
}

void formula_free(struct formula *formula)
{
    if (!formula)
        return;
    tree_free(&formula->tree);
    free(formula->typed);
    free(formula);
}

size_t formula_variables_used(const struct formula *formula)
{
    return formula->used;
}

struct tree *formula_tree(struct formula *formula)
{
    return &formula->tree;
}

static double value_at(const double *point, void *context)
{
    const struct formula *formula = context;
    return evaluate(formula->tree.root, point);
}

static void values_at(struct function_points points, double *values, void *context)
{
    const struct formula *formula = context;
    block_evaluate(formula->tree.root, points, values);
}

struct function formula_function(struct formula *formula)
{
    return (struct function){value_at, formula, values_at};
}

/* Most reals are plain decimals, and need no parser. */
static bool read_decimal(double *out, const char *typed)
{
    char *end;
    *out = strtod(typed, &end);
    return end != typed && *end == '\0' && typed[strspn(typed, "0123456789+-.eE ")] == '\0';
}

bool formula_constant(double *out, const char *typed, struct fault *fault)
{
    if (read_decimal(out, typed))
        return true;
    struct formula *formula = formula_compile(typed, 0, fault);
    if (!formula)
        return false;
    *out = evaluate(formula->tree.root, NULL);
    formula_free(formula);
    return !isnan(*out) || refuse(fault, "this formula has no real value");
}
