#include "language/calls.h"

#include "base/suggest.h"
#include "engine/law/quantile.h"
#include "engine/law/weights.h"

#include <stdlib.h>
#include <string.h>

static bool is_called(const struct node *call, const char *name)
{
    return strcmp(call->name, name) == 0;
}

/* A hyphen would be a minus sign, so an underscore stands for it. Short aliases, such as t, are
 * left for variables, and a typed law has no formula here. */
const struct law_family *call_law_named(const char *name)
{
    struct shown spelt = show("%s", name);
    for (char *gap = spelt.s; (gap = strchr(gap, '_'));)
        *gap = '-';
    const struct law_family *family = strlen(name) > 1 ? law_family_find(spelt.s) : NULL;
    return family && !(family->params && family->params[0].kind == PARAM_TEXT) ? family : NULL;
}

static bool names_law(const struct node *node)
{
    return (node->kind == NODE_CALL || node->kind == NODE_NAME) && call_law_named(node->name);
}

static bool is_law_function(const struct node *call)
{
    return is_called(call, "pdf") || is_called(call, "cdf") ||
           (is_called(call, "quantile") && call->count > 0 && names_law(call->child[0]));
}

bool call_is_of_numbers(const struct node *call)
{
    if (is_called(call, "gamma"))
        return call->count == 1 && !call->child[0]->label;
    return operation_find(call->name) || is_called(call, "if") || is_called(call, "piecewise") ||
           is_law_function(call);
}

/* Puts `meaning` in the place of the call. */
static bool become(struct node *call, const struct node *meaning)
{
    struct node old = *call;
    *call = *meaning;
    call->from = old.from;
    call->to = old.to;
    call->label = old.label;
    return true;
}

static bool refuse_count(struct tree *tree, const struct node *call, const char *wanted,
                         struct fault *fault)
{
    return notation_complain(&tree->notation, call->from, fault,
                             "%s has the wrong number of arguments; it takes %s", call->name,
                             wanted);
}

/* piecewise(condition, value, condition, value, …, otherwise) is 0 if nothing holds. */
static bool resolve_pieces(struct tree *tree, struct node *call, struct fault *fault)
{
    if (call->count == 0 || call->count > TREE_HEIGHT_MAX)
        return refuse_count(tree, call, "a condition, a value, and what holds otherwise", fault);
    struct node *rest = call->count % 2 ? call->child[call->count - 1] : tree_number(tree, 0, call);
    for (size_t pair = call->count / 2; pair-- > 0;) {
        struct node *choice = tree_node(tree, NODE_CHOICE, call->from, call->to);
        tree_adopt(tree, choice, call->child[2 * pair]);
        tree_adopt(tree, choice, call->child[2 * pair + 1]);
        tree_adopt(tree, choice, rest);
        rest = choice;
    }
    return become(call, rest);
}

static bool resolve_operation(struct tree *tree, struct node *call, struct fault *fault)
{
    enum operation operation = operation_find(call->name)->operation;
    bool any_number = (operation == OP_MIN || operation == OP_MAX) && call->count > 0 &&
                      call->count < TREE_HEIGHT_MAX;
    if (!any_number && call->count != operation_arity(operation))
        return refuse_count(tree, call, operation_arity(operation) == 1 ? "one" : "two", fault);
    struct node *result = call->child[0];
    if (operation_arity(operation) == 1)
        result = tree_operation(tree, operation, result, NULL);
    for (size_t i = 1; i < call->count; i++)
        result = tree_operation(tree, operation, result, call->child[i]);
    return become(call, result);
}

static size_t count_params(const struct law_family *family)
{
    size_t count = 0;
    while (family->params && family->params[count].name)
        count++;
    return count;
}

/* Finds the parameter that argument `index` of a draw is for. */
static bool place_argument(size_t *place, struct tree *tree, const struct node *call, size_t index,
                           struct fault *fault)
{
    const struct node *argument = call->child[index];
    const struct law_family *family = call_law_named(call->name);
    size_t count = count_params(family), unnamed = count - (family->twin.to_original != NULL);
    struct suggestion nearest = {.typed = argument->label ? argument->label : ""};
    for (*place = 0; *place < count; ++*place) {
        if (argument->label ? strcmp(argument->label, family->params[*place].name) == 0
                            : *place == index && index < unnamed)
            return true;
        suggest_consider(&nearest, family->params[*place].name);
    }
    if (argument->label && count > 0)
        return notation_complain(&tree->notation, call->from, fault, "%s has no parameter %s; %s",
                                 call->name, show_safe(argument->label).s,
                                 suggest_advice(&nearest).s);
    return notation_complain(
        &tree->notation, argument->from, fault,
        "there are too many arguments, for %s takes %zu; to draw several values, write 10 of %s(…)",
        call->name, unnamed, call->name);
}

bool call_resolve_draw(struct tree *tree, struct node *call, struct fault *fault)
{
    const struct law_family *family = call_law_named(call->name);
    size_t count = count_params(family);
    struct node *argument[LAW_PARAMS_MAX] = {0};
    for (size_t i = 0, place; i < call->count; i++) {
        if (!place_argument(&place, tree, call, i, fault))
            return false;
        if (argument[place])
            return notation_complain(&tree->notation, call->from, fault, "%s is given twice",
                                     family->params[place].name);
        argument[place] = call->child[i];
    }
    if (family->twin.to_original && argument[family->twin.of] && argument[count - 1])
        return notation_complain(
            &tree->notation, call->from, fault, "the %s fixes the %s; give one or the other",
            family->params[count - 1].name, family->params[family->twin.of].name);
    struct node *draw = tree_node(tree, NODE_DRAW, call->from, call->to);
    draw->family = family;
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++) {
        const char *usual = i < count ? family->params[i].fallback : NULL;
        tree_adopt(tree, draw,
                   argument[i] ? argument[i]
                               : tree_number(tree, usual ? strtod(usual, NULL) : NAN, call));
    }
    return become(call, draw);
}

static bool resolve_law_function(struct tree *tree, struct node *call, struct fault *fault)
{
    if (call->count != 2 || !names_law(call->child[0]) ||
        call_law_named(call->child[0]->name) == &discrete_law)
        return notation_complain(
            &tree->notation, call->from, fault,
            "%s takes a named distribution and a number, as in %s(normal(0, 1), 0.5)", call->name,
            call->name);
    struct node *law = call->child[0];
    if (!call_resolve_draw(tree, law, fault))
        return false;
    tree_adopt(tree, law, call->child[1]);
    law->kind = NODE_LAW_FUNCTION;
    law->name = call->name;
    return become(call, law);
}

bool call_resolve(struct tree *tree, struct node *call, struct fault *fault)
{
    for (size_t i = 0; i < call->count; i++)
        if (call->child[i]->label)
            return notation_complain(&tree->notation, call->from, fault,
                                     "the arguments of %s have no names; write == to compare",
                                     call->name);
    if (operation_find(call->name))
        return resolve_operation(tree, call, fault);
    if (is_called(call, "if") || is_called(call, "piecewise"))
        return resolve_pieces(tree, call, fault);
    return resolve_law_function(tree, call, fault);
}

void call_tidy_power(struct node *node)
{
    if (node->kind != NODE_OPERATION || node->operation != OP_POWER ||
        node->child[0]->kind != NODE_NUMBER || node->child[0]->number != M_E)
        return;
    node->operation = OP_EXP;
    node->child[0] = node->child[1];
    node->count = 1;
}

double call_apply_law(const struct node *node, const struct law *law, double x)
{
    if (isnan(x))
        return NAN;
    if (*node->name == 'l')
        return law_log_density(law, x);
    if (*node->name != 'q')
        return *node->name == 'p' ? law_density(law, x) : law_cdf(law, x);
    if (x < 0 || x >= 1)
        return x == 1 ? law->to : NAN;
    return law_quantile(law, x);
}
