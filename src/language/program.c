/* The checker: gives each name its slot, each call its meaning and each value its shape. */
#include "language/program.h"

#include "base/text.h"
#include "language/builtin.h"
#include "language/calls.h"
#include "language/evaluate.h"
#include "language/habits.h"
#include "language/parser.h"

#include <stdlib.h>

struct checker {
    struct program *program;
    struct tree *tree;
    bool is_set[PROGRAM_NAMES_MAX]; /* on every way to the present place */
    struct fault *fault;
    bool in_loop; /* where a name may since have been given anything */
};

#define COMPLAIN(checker, node, ...)                                                               \
    notation_complain(&(checker)->tree->notation, (node)->from, (checker)->fault, __VA_ARGS__)

static bool check_value(struct checker *checker, struct node *node);
static bool check_statement(struct checker *checker, struct node *node);

static struct variable *find_variable(const struct checker *checker, const char *name)
{
    for (size_t i = 0; i < checker->program->variables; i++)
        if (strcmp(checker->program->variable[i].name, name) == 0)
            return &checker->program->variable[i];
    return NULL;
}

static bool is_function(const char *name)
{
    return builtin_find(name, NULL) || call_law_named(name) || lexer_is_function(name);
}

static bool refuse_unknown(struct checker *checker, const struct node *node)
{
    struct suggestion nearest = {.typed = node->name};
    struct shown name = show_safe(node->name);
    bool called = node->kind == NODE_CALL;
    if (habit_of_name(node->name))
        return COMPLAIN(checker, node, "%s is not known here; %s", name.s,
                        habit_of_name(node->name));
    if (!called && is_function(node->name))
        return COMPLAIN(
            checker, node,
            "%s has no value yet; give it one first, or to call the function, write %s(…)", name.s,
            name.s);
    for (size_t i = 0; !called && i < checker->program->variables; i++)
        suggest_consider(&nearest, checker->program->variable[i].name);
    for (size_t i = 0; called && builtin_at(i); i++)
        suggest_consider(&nearest, builtin_at(i)->name);
    for (size_t i = 0; called && law_family_at(i); i++)
        suggest_consider(&nearest, law_family_at(i)->name);
    for (size_t i = 0; called && operation_name_at(i); i++)
        suggest_consider(&nearest, operation_name_at(i)->name);
    struct shown mend = called ? show("`montelab list distributions` and the manual name them")
                               : show("give it one first, as in %s = 0", name.s);
    bool is_slip = strlen(node->name) > 1 && nearest.count > 0 && suggest_is_near(&nearest);
    return COMPLAIN(checker, node, called ? "there is no function %s; %s" : "%s has no value; %s",
                    name.s, is_slip ? suggest_advice(&nearest).s : mend.s);
}

static bool check_name(struct checker *checker, struct node *node)
{
    const struct variable *variable = find_variable(checker, node->name);
    if (!variable) {
        node->number = lexer_constant(node->name);
        if (isnan(node->number))
            return refuse_unknown(checker, node);
        node->kind = NODE_NUMBER;
        return true;
    }
    node->slot = (size_t)(variable - checker->program->variable);
    node->is_list = variable->is_list;
    node->is_truth = variable->is_truth && !checker->in_loop;
    node->may_be_unset = !checker->is_set[node->slot];
    return true;
}

static bool check_children(struct checker *checker, struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (!check_value(checker, node->child[i]))
            return false;
    return true;
}

static bool check_number(struct checker *checker, struct node *node, const char *mend)
{
    return check_value(checker, node) &&
           (!node->is_list ||
            COMPLAIN(checker, node, "this is a list, and one number is needed; %s", mend));
}

static bool check_condition(struct checker *checker, struct node *node)
{
    return check_number(checker, node, "put it in any(…) or all(…)");
}

/* Checks what may not be run at all, so that the names which it sets are not sure to be set after
 * it. */
static bool check_optional(struct checker *checker, struct node *node,
                           bool (*check)(struct checker *, struct node *))
{
    struct checker inner = *checker;
    return check(&inner, node);
}

/* discrete(values=…, probs=…) may name its lists, and coin() is fair. */
static void complete_arguments(struct checker *checker, struct node *call)
{
    if (strcmp(call->name, "coin") == 0 && call->count == 0)
        tree_adopt(checker->tree, call, tree_number(checker->tree, 0.5, call));
    if (strcmp(call->name, "discrete") == 0 && call->count == 2 && call->child[0]->label &&
        strcmp(call->child[0]->label, "probs") == 0) {
        struct node *probs = call->child[0];
        call->child[0] = call->child[1];
        call->child[1] = probs;
    }
}

static bool check_builtin(struct checker *checker, struct node *call)
{
    complete_arguments(checker, call);
    if (!check_children(checker, call))
        return false;
    char takes[4] = "";
    for (size_t i = 0; i < call->count && i < 3; i++)
        takes[i] = call->child[i]->is_list ? 'l' : 'n';
    if (strcmp(call->name, "[]") == 0 && call->child[1]->is_list && call->child[1]->is_truth)
        takes[1] = 'c';
    const struct builtin *builtin = builtin_find(call->name, takes),
                         *usual = builtin_find(call->name, NULL);
    if (!builtin && (strcmp(call->name, "min") == 0 || strcmp(call->name, "max") == 0)) {
        *call = *call->child[0]; /* of a single number */
        return true;
    }
    if (!builtin)
        return COMPLAIN(checker, call, "%s; write it as in %s",
                        strlen(usual->takes) == call->count
                            ? "a number stands where a list is needed, or a list where a number is"
                            : "the number of arguments is wrong",
                        usual->example);
    call->kind = NODE_BUILTIN;
    call->builtin = builtin;
    call->is_list = builtin->gives == GIVES_LIST;
    call->is_truth = builtin->gives == GIVES_TRUTH;
    checker->program->draws |= builtin->special > SPECIAL_ITEM;
    return true;
}

/* x(1 − x) is a product if x is a variable. An exponent would then seem to hold the bracket alone.
 */
static bool check_product(struct checker *checker, struct node *call)
{
    if (call->count != 1 || find_variable(checker, call->name)->is_list)
        return COMPLAIN(checker, call,
                        "%s is no function; an item is written %s[1], and a product with *",
                        show_safe(call->name).s, show_safe(call->name).s);
    const char *before = call->from, *after = call->to + strspn(call->to, " ");
    while (before > checker->tree->notation.plain && before[-1] == ' ')
        before--;
    if (*after == '^' || (after[0] == '!' && after[1] != '=') ||
        (before > checker->tree->notation.plain && strchr("/^", before[-1])))
        return COMPLAIN(checker, call, "this product can be read in two ways; write %s*(…)",
                        show_safe(call->name).s);
    struct node *factor =
        tree_node(checker->tree, NODE_NAME, call->from, call->from + strlen(call->name));
    factor->name = call->name;
    *call = *tree_operation(checker->tree, OP_MULTIPLY, factor, call->child[0]);
    return check_value(checker, call);
}

static bool check_call(struct checker *checker, struct node *call)
{
    bool of_one_list = call->count == 1 && builtin_find(call->name, "l");
    if (call_is_of_numbers(call) && !of_one_list)
        return call_resolve(checker->tree, call, checker->fault) && check_value(checker, call);
    if (builtin_find(call->name, NULL))
        return check_builtin(checker, call);
    if (call_law_named(call->name))
        return call_resolve_draw(checker->tree, call, checker->fault) && check_value(checker, call);
    return find_variable(checker, call->name) ? check_product(checker, call)
                                              : refuse_unknown(checker, call);
}

static bool check_law(struct checker *checker, struct node *node)
{
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        if (!check_number(checker, node->child[i],
                          "a distribution has one value for each parameter"))
            return false;
    if (node->kind == NODE_DRAW) {
        checker->program->draws = true;
        node->is_truth = strcmp(node->family->name, "bernoulli") == 0;
        return true;
    }
    bool checked = check_value(checker, node->child[LAW_PARAMS_MAX]);
    node->is_list = node->child[LAW_PARAMS_MAX]->is_list;
    return checked;
}

static bool check_choice(struct checker *checker, struct node *node)
{
    if (node->count < 3)
        return COMPLAIN(checker, node,
                        "this if has no value when its condition fails; add else { … }");
    if (!check_condition(checker, node->child[0]) ||
        !check_optional(checker, node->child[1], check_value) ||
        !check_optional(checker, node->child[2], check_value))
        return false;
    node->is_list = node->child[1]->is_list;
    node->is_truth = node->child[1]->is_truth && node->child[2]->is_truth;
    return node->is_list == node->child[2]->is_list ||
           COMPLAIN(checker, node,
                    "one branch gives a list and the other a number; write the number as [x]");
}

/* Gives the name its slot, which is new if this is its first value. */
static bool define(struct checker *checker, struct node *node, bool is_list, bool is_truth)
{
    struct program *program = checker->program;
    struct variable *variable = find_variable(checker, node->name);
    if (!variable && program->variables == PROGRAM_NAMES_MAX)
        return COMPLAIN(checker, node, "a program may have %d names at most", PROGRAM_NAMES_MAX);
    if (!variable) {
        variable = &program->variable[program->variables++];
        *variable = (struct variable){node->name, .is_list = is_list, .is_truth = is_truth};
    }
    struct shown name = show_safe(node->name);
    if (variable->kind != VARIABLE_PLAIN)
        return COMPLAIN(checker, node,
                        "%s is set by the lab, and cannot change; copy it to another name", name.s);
    if (variable->is_list != is_list)
        return COMPLAIN(checker, node, "%s holds %s, and cannot become %s; use another name",
                        name.s, is_list ? "a number" : "a list", is_list ? "a list" : "a number");
    variable->is_truth = variable->is_truth && is_truth;
    node->slot = (size_t)(variable - program->variable);
    node->is_list = is_list;
    checker->is_set[node->slot] = true;
    return true;
}

static struct node *name_of(struct checker *checker, const struct node *assignment)
{
    struct node *name = tree_node(checker->tree, NODE_NAME, assignment->from,
                                  assignment->from + strlen(assignment->name));
    name->name = assignment->name;
    return name;
}

static bool check_item_assignment(struct checker *checker, struct node *node)
{
    struct node *name = name_of(checker, node);
    if (!check_name(checker, name))
        return false;
    if (!name->is_list)
        return COMPLAIN(checker, node,
                        "%s is a number, and has no items; make it a list first, as in v = 10 of 0",
                        show_safe(node->name).s);
    return check_number(checker, node->child[1], "set one item at a time") &&
           check_number(checker, node->child[0], "an item cannot hold a list") &&
           define(checker, node, true, false);
}

/* x += y becomes x = x + y. An item keeps its operation, so that its index is worked out once. */
static bool check_assignment(struct checker *checker, struct node *node)
{
    if (node->count == 2)
        return check_item_assignment(checker, node);
    if (node->operation != OP_COUNT)
        node->child[0] =
            tree_operation(checker->tree, node->operation, name_of(checker, node), node->child[0]);
    node->operation = OP_COUNT;
    struct node *value = node->child[0];
    bool checked =
        check_value(checker, value) && define(checker, node, value->is_list, value->is_truth);
    node->is_truth = value->is_truth;
    return checked;
}

static bool check_block_value(struct checker *checker, struct node *block)
{
    if (block->count == 0)
        return COMPLAIN(checker, block, "this block is empty, and a value is needed");
    for (size_t i = 0; i + 1 < block->count; i++)
        if (!check_statement(checker, block->child[i]))
            return false;
    struct node *last = block->child[block->count - 1];
    if (!check_value(checker, last))
        return false;
    block->is_list = last->is_list;
    block->is_truth = last->is_truth;
    return true;
}

static bool check_operation(struct checker *checker, struct node *node)
{
    bool may_skip = node->operation == OP_AND || node->operation == OP_OR;
    if (!check_value(checker, node->child[0]) ||
        (node->count > 1 && !(may_skip ? check_optional(checker, node->child[1], check_value)
                                       : check_value(checker, node->child[1]))))
        return false;
    if (node->operation == OP_MULTIPLY && node->child[0]->kind == NODE_LIST &&
        node->child[0]->count == 1 && !node->child[0]->child[0]->is_list)
        return COMPLAIN(checker, node,
                        "this would multiply the item, and not repeat it; write 3 of 1 for three "
                        "ones, and [v, w] to join two lists");
    node->is_list = node->child[0]->is_list || node->child[node->count - 1]->is_list;
    node->is_truth = operation_is_logical(node->operation);
    call_tidy_power(node);
    return true;
}

static bool check_value(struct checker *checker, struct node *node)
{
    switch (node->kind) {
    case NODE_NUMBER:
        node->is_truth = node->number == 0 || node->number == 1;
        return true;
    case NODE_NAME:
        return check_name(checker, node);
    case NODE_CALL:
        return check_call(checker, node);
    case NODE_OPERATION:
        return check_operation(checker, node);
    case NODE_CHOICE:
        return check_choice(checker, node);
    case NODE_DRAW:
    case NODE_LAW_FUNCTION:
        return check_law(checker, node);
    case NODE_LIST:
        node->is_list = true;
        return check_children(checker, node);
    case NODE_COPIES:
        node->is_list = true;
        return check_number(checker, node->child[0], "before of stands how many") &&
               check_optional(checker, node->child[1], check_value);
    case NODE_BLOCK:
        return check_block_value(checker, node);
    case NODE_ASSIGN:
        if (node->count == 1)
            return check_assignment(checker, node);
        break;
    case NODE_REPORT:
        return check_statement(checker, node);
    default:
        break;
    }
    return COMPLAIN(checker, node,
                    "this gives no value, and nothing follows it; end with the outcome, such as a "
                    "name or a condition");
}

static bool check_statements(struct checker *checker, struct node *block)
{
    for (size_t i = 0; i < block->count; i++)
        if (!check_statement(checker, block->child[i]))
            return false;
    return true;
}

static bool check_for(struct checker *checker, struct node *node)
{
    if (!check_value(checker, node->child[0]))
        return false;
    if (!node->child[0]->is_list)
        return COMPLAIN(checker, node->child[0],
                        "a loop runs through a list, and this is a number; write 1..k");
    struct checker inner = *checker;
    inner.in_loop = true;
    return define(&inner, node, false, false) && check_statements(&inner, node->child[1]);
}

static bool check_loop(struct checker *checker, struct node *node)
{
    bool was_in_loop = checker->in_loop;
    checker->in_loop = true;
    bool ok =
        node->kind == NODE_WHILE
            ? check_condition(checker, node->child[0]) &&
                  check_optional(checker, node->child[1], check_statement)
            : check_statements(checker, node->child[0]) && check_condition(checker, node->child[1]);
    checker->in_loop = was_in_loop;
    return ok;
}

static bool refuse_unused(struct checker *checker, struct node *node)
{
    const char *sign =
        node->kind == NODE_OPERATION ? node->child[0]->to + strspn(node->child[0]->to, " ") : "";
    if (strncmp(sign, "<-", 2) == 0)
        return COMPLAIN(checker, node, HABIT_OF_ARROW);
    if (strncmp(sign, "==", 2) == 0 && node->child[0]->kind == NODE_NAME)
        return COMPLAIN(checker, node,
                        "this comparison is not used; write = to give a name its value, or given … "
                        "to keep only the trials where it holds");
    return check_value(checker, node) && COMPLAIN(checker, node,
                                                  "this value is not used, for only the last one "
                                                  "is the outcome; give it a name, as in x = …");
}

static bool check_statement(struct checker *checker, struct node *node)
{
    switch (node->kind) {
    case NODE_BLOCK:
        return check_statements(checker, node);
    case NODE_ASSIGN:
        return check_assignment(checker, node);
    case NODE_CHOICE:
        return check_condition(checker, node->child[0]) &&
               check_optional(checker, node->child[1], check_statement) &&
               (node->count < 3 || check_optional(checker, node->child[2], check_statement));
    case NODE_FOR:
        return check_for(checker, node);
    case NODE_WHILE:
    case NODE_REPEAT:
        return check_loop(checker, node);
    case NODE_GIVEN:
        checker->program->discards = true;
        return check_condition(checker, node->child[0]);
    case NODE_PARAM:
        return COMPLAIN(checker, node,
                        "a param line cannot stand inside braces; move it to the top");
    case NODE_REPORT:
        return COMPLAIN(checker, node,
                        "report must be the last statement, outside all braces; name every outcome "
                        "in it, as in report x, y");
    default:
        return refuse_unused(checker, node);
    }
}

static bool is_constant(const struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (!is_constant(node->child[i]))
            return false;
    return node->kind == NODE_NUMBER || node->kind == NODE_OPERATION;
}

static bool check_param(struct checker *checker, struct node *node)
{
    struct program *program = checker->program;
    size_t params = 0;
    for (size_t i = 0; i < program->variables; i++)
        params += program->variable[i].kind == VARIABLE_PARAM;
    if (params == PROGRAM_PARAMS_MAX)
        return COMPLAIN(checker, node, "a program may have %d parameters at most",
                        PROGRAM_PARAMS_MAX);
    if (find_variable(checker, node->name))
        return COMPLAIN(checker, node,
                        "%s has a value already; give the parameter a name of its own",
                        show_safe(node->name).s);
    if (!check_value(checker, node->child[0]) || !define(checker, node, false, false))
        return false;
    if (!is_constant(node->child[0]) || !isfinite(evaluate(node->child[0], NULL)))
        return COMPLAIN(checker, node->child[0],
                        "a parameter must be one plain number, such as 23 or 18/38; leave out "
                        "param to work something out");
    program->variable[node->slot] = (struct variable){
        node->name, VARIABLE_PARAM, .definition = node, .value = evaluate(node->child[0], NULL)};
    return true;
}

static struct shown outcome_name(const struct checker *checker, const struct node *node,
                                 size_t count)
{
    if (node->kind == NODE_NAME || node->kind == NODE_ASSIGN)
        return show_safe(node->name);
    return count == 1 ? show("outcome") : tree_quote(checker->tree, node);
}

static bool check_report(struct checker *checker, struct node *report)
{
    struct program *program = checker->program;
    if (report->count > PROGRAM_OUTCOMES_MAX)
        return COMPLAIN(checker, report, "a program may report %d outcomes at most",
                        PROGRAM_OUTCOMES_MAX);
    for (size_t i = 0; i < report->count; i++) {
        struct node *node = report->child[i];
        struct program_outcome outcome = {outcome_name(checker, node, report->count), node};
        bool is_arrow = node->kind == NODE_OPERATION && node->child[0]->kind == NODE_NAME &&
                        !find_variable(checker, node->child[0]->name) &&
                        strncmp(node->child[0]->to + strspn(node->child[0]->to, " "), "<-", 2) == 0;
        if (is_arrow ? !refuse_unused(checker, node) : !check_value(checker, node))
            return false;
        for (size_t k = 0; k < i; k++)
            if (strcmp(program->outcome[k].name.s, outcome.name.s) == 0)
                return COMPLAIN(checker, node,
                                "two outcomes are called %s; name each, as in report a = …, b = …",
                                outcome.name.s);
        program->outcome[program->outcomes++] = outcome;
    }
    return true;
}

/* A last statement that is no report is wrapped in one. */
static bool check_program(struct checker *checker)
{
    struct node *root = checker->tree->root;
    if (root->count == 0)
        return refuse(checker->fault, "the program is empty; a whole one is die(6) + die(6)");
    for (size_t i = 0; i + 1 < root->count; i++)
        if (!(root->child[i]->kind == NODE_PARAM ? check_param : check_statement)(checker,
                                                                                  root->child[i]))
            return false;
    struct node **last = &root->child[root->count - 1];
    if ((*last)->kind != NODE_REPORT) {
        struct node *report = tree_node(checker->tree, NODE_REPORT, (*last)->from, (*last)->to);
        tree_adopt(checker->tree, report, *last);
        *last = report;
    }
    return check_report(checker, *last);
}

struct program *program_read(const char *text, bool has_observed, struct fault *fault)
{
    struct program *program = memory_zeroed(1, sizeof *program);
    struct checker checker = {program, &program->tree, {has_observed}, .fault = fault};
    program->text = memory_string(text);
    if (has_observed)
        program->variable[program->variables++] =
            (struct variable){"observed", VARIABLE_OBSERVED, .is_list = true};
    if (parse_program(&program->tree, program->text, fault) && check_program(&checker))
        return program;
    program_free(program);
    return NULL;
}

void program_free(struct program *program)
{
    if (!program)
        return;
    tree_free(&program->tree);
    free(program->text);
    free(program);
}

struct shown program_comment(const struct program *program, const struct node *node)
{
    const char *rest = notation_typed_from(&program->tree.notation, node->to);
    rest += strspn(rest, " \t;");
    if (*rest != '#')
        return show("%s", "");
    rest += strspn(rest, "# \t");
    char *comment = memory_substring(rest, strcspn(rest, "\r\n"));
    struct text safe = {0};
    text_add_safe(&safe, comment);
    struct shown shown = show("%s", text_string(&safe));
    text_free(&safe);
    free(comment);
    return shown;
}
