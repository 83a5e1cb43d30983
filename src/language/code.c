/* The compiler. Each function for a value emits its instructions, and returns where the value is.
 */
#include "language/code.h"

#include <stdlib.h>
#include <string.h>

struct compiler {
    struct code *code;
    bool traced;
    size_t last_label; /* the latest place that a jump leads to */
};

static slot_id compile_value(struct compiler *compiler, const struct node *node);
static void compile_statement(struct compiler *compiler, const struct node *node);

static slot_id add_number(struct compiler *compiler, double value, bool is_constant)
{
    struct code *code = compiler->code;
    code->number = memory_reserve(code->number, &code->number_capacity, code->numbers + 1,
                                  sizeof *code->number);
    code->number[code->numbers] = (struct number_slot){value, is_constant};
    return (slot_id)code->numbers++;
}

static slot_id constant(struct compiler *compiler, double value)
{
    return add_number(compiler, value, true);
}

static slot_id new_slot(struct compiler *compiler, bool is_list)
{
    struct code *code = compiler->code;
    if (!is_list)
        return add_number(compiler, NAN, false);
    code->list =
        memory_reserve(code->list, &code->list_capacity, code->lists + 1, sizeof *code->list);
    return (slot_id)code->lists++ | SLOT_LIST;
}

static bool is_constant(const struct compiler *compiler, slot_id slot)
{
    return !slot_is_list(slot) && compiler->code->number[slot].is_constant;
}

/* Whether the slot holds an intermediate value, which nothing else needs. */
static bool is_spare(const struct compiler *compiler, slot_id slot)
{
    const struct code *code = compiler->code;
    for (size_t i = 0; i < code->program->variables; i++)
        if (code->variable[i] == slot)
            return false;
    return slot_is_list(slot) ? code->list[slot_index(slot)].count == 0
                              : !is_constant(compiler, slot);
}

/* Returns its place. */
static size_t emit(struct compiler *compiler, const struct node *node,
                   struct instruction instruction)
{
    struct code *code = compiler->code;
    code->instruction =
        memory_reserve(code->instruction, &code->capacity, code->count + 1, sizeof instruction);
    instruction.node = node;
    code->instruction[code->count] = instruction;
    return code->count++;
}

#define EMIT(compiler, node, ...) emit(compiler, node, (struct instruction){.opcode = __VA_ARGS__})

static uint32_t label(struct compiler *compiler)
{
    compiler->last_label = compiler->code->count;
    return (uint32_t)compiler->code->count;
}

/* Makes an earlier jump lead here. */
static void land(struct compiler *compiler, size_t jump)
{
    compiler->code->instruction[jump].c = label(compiler);
}

static slot_id show_value(struct compiler *compiler, const struct node *node, slot_id value,
                          bool drawn)
{
    if (compiler->traced)
        EMIT(compiler, node, DO_SHOW, .a = value, .b = drawn);
    return value;
}

/* Where it can, the instruction that has just made the value is told to put it in place. */
static void copy(struct compiler *compiler, const struct node *node, slot_id to, slot_id from)
{
    struct code *code = compiler->code;
    struct instruction *last =
        code->count > compiler->last_label ? &code->instruction[code->count - 1] : NULL;
    if (to == from)
        return;
    if (slot_is_list(to) && is_spare(compiler, from)) {
        EMIT(compiler, node, DO_TAKE, to, from);
    } else if (slot_is_list(to)) {
        EMIT(compiler, node, DO_CLEAR, to);
        EMIT(compiler, node, DO_EXTEND, to, from);
    } else if (last && last->out == from && last->opcode != DO_LAW && is_spare(compiler, from)) {
        last->out = to;
    } else {
        EMIT(compiler, node, DO_MOVE, to, from);
    }
}

/* A copy that later assignments cannot change. */
static slot_id keep(struct compiler *compiler, const struct node *node, slot_id value)
{
    if (is_constant(compiler, value) || is_spare(compiler, value))
        return value;
    slot_id kept = new_slot(compiler, slot_is_list(value));
    copy(compiler, node, kept, value);
    return kept;
}

static slot_id operate(struct compiler *compiler, const struct node *node, enum operation operation,
                       slot_id a, slot_id b)
{
    static const struct {
        enum operation operation;
        enum opcode opcode;
        bool swapped;
    } quick[] = {{OP_ADD, DO_ADD, false},           {OP_SUBTRACT, DO_SUBTRACT, false},
                 {OP_MULTIPLY, DO_MULTIPLY, false}, {OP_DIVIDE, DO_DIVIDE, false},
                 {OP_LESS, DO_LESS, false},         {OP_GREATER, DO_LESS, true},
                 {OP_AT_MOST, DO_AT_MOST, false},   {OP_AT_LEAST, DO_AT_MOST, true},
                 {OP_EQUAL, DO_EQUAL, false}};
    const struct number_slot *number = compiler->code->number;
    if (is_constant(compiler, a) && is_constant(compiler, b))
        return constant(compiler, operation_apply(operation, number[a].value, number[b].value));
    bool by_items = slot_is_list(a) || slot_is_list(b);
    struct instruction instruction = {by_items ? DO_MAP : DO_OPERATE, new_slot(compiler, by_items),
                                      a, b, .c = operation};
    for (size_t i = 0; !by_items && i < COUNT_OF(quick); i++) {
        if (quick[i].operation == operation)
            instruction =
                (struct instruction){quick[i].opcode, instruction.out, quick[i].swapped ? b : a,
                                     .b = quick[i].swapped ? a : b};
    }
    emit(compiler, node, instruction);
    return instruction.out;
}

static slot_id truth_of(struct compiler *compiler, const struct node *node)
{
    return operate(compiler, node, OP_UNEQUAL, compile_value(compiler, node), SLOT_NONE);
}

/* `and` and `or` look no further than they must. */
static slot_id compile_connective(struct compiler *compiler, const struct node *node)
{
    slot_id out = new_slot(compiler, false);
    copy(compiler, node, out, truth_of(compiler, node->child[0]));
    size_t settled =
        EMIT(compiler, node, node->operation == OP_AND ? DO_JUMP_UNLESS : DO_JUMP_IF, .a = out);
    copy(compiler, node, out, truth_of(compiler, node->child[1]));
    land(compiler, settled);
    return out;
}

static bool assigns(const struct node *node)
{
    for (size_t i = 0; i < node->count; i++)
        if (assigns(node->child[i]))
            return true;
    return node->kind == NODE_ASSIGN || node->kind == NODE_FOR;
}

/* Evaluates the children from the left. One is copied if a block in a later one could change it. */
static void compile_children(struct compiler *compiler, const struct node *node, slot_id *slot)
{
    for (size_t i = 0; i < node->count; i++) {
        slot[i] = compile_value(compiler, node->child[i]);
        for (size_t later = i + 1; later < node->count; later++)
            if (assigns(node->child[later]))
                slot[i] = keep(compiler, node, slot[i]);
    }
}

static slot_id compile_operation(struct compiler *compiler, const struct node *node)
{
    if ((node->operation == OP_AND || node->operation == OP_OR) && !node->is_list)
        return compile_connective(compiler, node);
    slot_id operand[2] = {SLOT_NONE, SLOT_NONE};
    compile_children(compiler, node, operand);
    return operate(compiler, node, node->operation, operand[0], operand[1]);
}

static slot_id compile_condition(struct compiler *compiler, const struct node *node)
{
    return show_value(compiler, node, compile_value(compiler, node), false);
}

/* With `out` SLOT_NONE, the branches are statements. */
static void compile_branch(struct compiler *compiler, const struct node *node, slot_id out)
{
    if (out == SLOT_NONE)
        compile_statement(compiler, node);
    else
        copy(compiler, node, out, compile_value(compiler, node));
}

static slot_id compile_choice(struct compiler *compiler, const struct node *node, slot_id out)
{
    size_t otherwise =
        EMIT(compiler, node, DO_JUMP_UNLESS, .a = compile_condition(compiler, node->child[0]));
    compile_branch(compiler, node->child[1], out);
    size_t end = node->count > 2 ? EMIT(compiler, node, DO_JUMP) : otherwise;
    land(compiler, otherwise);
    if (node->count > 2)
        compile_branch(compiler, node->child[2], out);
    land(compiler, end);
    return out;
}

/* A loop whose counter goes up by ones, as far as `last`. */
struct counted_loop {
    slot_id counter, last;
    size_t entry;
    uint32_t top;
};

static struct counted_loop begin_loop(struct compiler *compiler, const struct node *node,
                                      slot_id first, slot_id last)
{
    struct counted_loop loop = {new_slot(compiler, false), .last = keep(compiler, node, last)};
    EMIT(compiler, node, DO_SUBTRACT, loop.counter, first, constant(compiler, 1));
    loop.entry = EMIT(compiler, node, DO_JUMP);
    loop.top = label(compiler);
    return loop;
}

static void end_loop(struct compiler *compiler, const struct node *node, struct counted_loop loop)
{
    land(compiler, loop.entry);
    EMIT(compiler, node, DO_NEXT, loop.counter, loop.last, .c = loop.top);
    label(compiler);
}

static slot_id compile_count(struct compiler *compiler, const struct node *copies)
{
    slot_id count = keep(compiler, copies, compile_value(compiler, copies->child[0]));
    EMIT(compiler, copies, DO_CHECK_COUNT, .a = count);
    return count;
}

static void add_to_list(struct compiler *compiler, const struct node *node, slot_id list,
                        slot_id value)
{
    EMIT(compiler, node, slot_is_list(value) ? DO_EXTEND : DO_APPEND, list, value);
}

static slot_id compile_copies(struct compiler *compiler, const struct node *node, slot_id count)
{
    slot_id out = new_slot(compiler, true);
    EMIT(compiler, node, DO_CLEAR, out);
    struct counted_loop loop = begin_loop(compiler, node, constant(compiler, 1), count);
    add_to_list(compiler, node, out, compile_value(compiler, node->child[1]));
    end_loop(compiler, node, loop);
    return out;
}

static slot_id compile_list(struct compiler *compiler, const struct node *node)
{
    slot_id out = new_slot(compiler, true);
    size_t numbers = 0;
    while (numbers < node->count && node->child[numbers]->kind == NODE_NUMBER)
        numbers++;
    if (numbers == node->count && numbers > 0) {
        struct number_list *list = &compiler->code->list[slot_index(out)];
        number_list_resize(list, numbers);
        for (size_t i = 0; i < numbers; i++)
            list->item[i] = node->child[i]->number;
        return out;
    }
    EMIT(compiler, node, DO_CLEAR, out);
    for (size_t i = 0; i < node->count; i++)
        add_to_list(compiler, node, out, compile_value(compiler, node->child[i]));
    return out;
}

static slot_id apply(struct compiler *compiler, const struct node *node,
                     const struct builtin *builtin, slot_id a, slot_id b)
{
    slot_id room = new_slot(compiler, true),
            out = builtin->gives == GIVES_LIST ? room : new_slot(compiler, false);
    EMIT(compiler, node, DO_BUILTIN, out, a, b, room, .builtin = builtin);
    return out;
}

static slot_id length_of(struct compiler *compiler, const struct node *node, slot_id list)
{
    return apply(compiler, node, builtin_find("len", NULL), list, SLOT_NONE);
}

static slot_id emit_for_number(struct compiler *compiler, const struct node *node,
                               enum opcode opcode, slot_id a, slot_id b)
{
    slot_id out = new_slot(compiler, false);
    EMIT(compiler, node, opcode, out, a, b);
    return out;
}

static slot_id pick_from(struct compiler *compiler, const struct node *node, slot_id list,
                         slot_id length)
{
    return emit_for_number(compiler, node, DO_ITEM, list,
                           emit_for_number(compiler, node, DO_DIE, length, SLOT_NONE));
}

static slot_id compile_resample(struct compiler *compiler, const struct node *node, slot_id list)
{
    slot_id out = new_slot(compiler, true), length = length_of(compiler, node, list);
    EMIT(compiler, node, DO_CLEAR, out);
    struct counted_loop loop = begin_loop(compiler, node, constant(compiler, 1), length);
    add_to_list(compiler, node, out, pick_from(compiler, node, list, length));
    end_loop(compiler, node, loop);
    return out;
}

/* Fisher and Yates: for i from the last item down to the second, item i changes places with item
 * die(i). */
static slot_id compile_shuffle(struct compiler *compiler, const struct node *node, slot_id list)
{
    slot_id out = new_slot(compiler, true);
    copy(compiler, node, out, list);
    slot_id last =
        operate(compiler, node, OP_SUBTRACT, length_of(compiler, node, out), constant(compiler, 2));
    struct counted_loop loop = begin_loop(compiler, node, SLOT_NONE, last);
    slot_id i = operate(compiler, node, OP_SUBTRACT,
                        operate(compiler, node, OP_ADD, last, constant(compiler, 2)), loop.counter);
    slot_id j = emit_for_number(compiler, node, DO_DIE, i, SLOT_NONE);
    slot_id at_i = emit_for_number(compiler, node, DO_ITEM, out, i),
            at_j = emit_for_number(compiler, node, DO_ITEM, out, j);
    EMIT(compiler, node, DO_STORE, out, at_j, i);
    EMIT(compiler, node, DO_STORE, out, at_i, j);
    end_loop(compiler, node, loop);
    return out;
}

/* sum(k of x) and its like keep a running total in place of the list. That is faster, and lets
 * exact working merge all the ways to one total. */
static const struct fold {
    const char *name;
    enum operation operation;
    double start;
} folds[] = {{"sum", OP_ADD, 0},          {"mean", OP_ADD, 0},       {"count", OP_ADD, 0},
             {"product", OP_MULTIPLY, 1}, {"min", OP_MIN, INFINITY}, {"max", OP_MAX, -INFINITY},
             {"any", OP_OR, 0},           {"all", OP_AND, 1}};

static slot_id compile_fold(struct compiler *compiler, const struct node *copies,
                            const struct fold *fold)
{
    slot_id count = compile_count(compiler, copies), total = new_slot(compiler, false);
    EMIT(compiler, copies, DO_MOVE, total, constant(compiler, fold->start));
    struct counted_loop loop = begin_loop(compiler, copies, constant(compiler, 1), count);
    slot_id item =
        (strcmp(fold->name, "count") == 0 ? truth_of : compile_value)(compiler, copies->child[1]);
    copy(compiler, copies, total, operate(compiler, copies, fold->operation, total, item));
    end_loop(compiler, copies, loop);
    return strcmp(fold->name, "mean") == 0 ? operate(compiler, copies, OP_DIVIDE, total, count)
                                           : total;
}

static bool is_plain_die(const struct node *node)
{
    return node->kind == NODE_BUILTIN && node->builtin->special == SPECIAL_DIE &&
           (node->child[0]->kind == NODE_NUMBER || node->child[0]->kind == NODE_NAME);
}

static slot_id compile_occupancy(struct compiler *compiler, const struct node *node)
{
    const struct node *copies = node->child[0];
    slot_id count = compile_count(compiler, copies), out = new_slot(compiler, false);
    size_t shortcut = EMIT(compiler, node, DO_OCCUPANCY, out, count,
                           compile_value(compiler, copies->child[1]->child[0]));
    copy(compiler, node, out,
         apply(compiler, node, node->builtin, compile_copies(compiler, copies, count), SLOT_NONE));
    land(compiler, shortcut);
    return out;
}

static slot_id compile_draw(struct compiler *compiler, const struct node *node,
                            const slot_id *argument)
{
    switch (node->builtin->special) {
    case SPECIAL_DIE:
        return emit_for_number(compiler, node, DO_DIE, argument[0], SLOT_NONE);
    case SPECIAL_COIN:
        return emit_for_number(compiler, node, DO_COIN, argument[0], SLOT_NONE);
    case SPECIAL_PICK:
        return pick_from(compiler, node, argument[0], length_of(compiler, node, argument[0]));
    case SPECIAL_SHUFFLE:
        return compile_shuffle(compiler, node, argument[0]);
    case SPECIAL_RESAMPLE:
        return compile_resample(compiler, node, argument[0]);
    default:
        return emit_for_number(compiler, node, DO_WEIGHTED, argument[0], argument[1]);
    }
}

static slot_id compile_builtin(struct compiler *compiler, const struct node *node)
{
    const struct node *first = node->child[0];
    if (first->kind == NODE_COPIES && !first->child[1]->is_list) {
        for (size_t i = 0; i < COUNT_OF(folds); i++)
            if (strcmp(node->name, folds[i].name) == 0)
                return compile_fold(compiler, first, &folds[i]);
        if (strcmp(node->name, "distinct") == 0 && is_plain_die(first->child[1]))
            return compile_occupancy(compiler, node);
    }
    slot_id argument[2] = {SLOT_NONE, SLOT_NONE};
    compile_children(compiler, node, argument);
    if (node->builtin->special == SPECIAL_NONE)
        return apply(compiler, node, node->builtin, argument[0], argument[1]);
    if (node->builtin->special == SPECIAL_ITEM)
        return emit_for_number(compiler, node, DO_ITEM, argument[0], argument[1]);
    return show_value(compiler, node, compile_draw(compiler, node, argument), true);
}

static slot_id compile_law(struct compiler *compiler, const struct node *node)
{
    slot_id argument[LAW_PARAMS_MAX + 1] = {0}, out = new_slot(compiler, node->is_list);
    compile_children(compiler, node, argument);
    if (node->kind == NODE_LAW_FUNCTION)
        copy(compiler, node, out, argument[LAW_PARAMS_MAX]);
    EMIT(compiler, node, node->kind == NODE_DRAW ? DO_DRAW : DO_LAW, out, argument[0], argument[1],
         argument[2], (uint32_t)compiler->code->sites++);
    return node->kind == NODE_DRAW ? show_value(compiler, node, out, true) : out;
}

static void compile_item_assignment(struct compiler *compiler, const struct node *node)
{
    slot_id list = compiler->code->variable[node->slot],
            index = keep(compiler, node, compile_value(compiler, node->child[1]));
    slot_id value = compile_value(compiler, node->child[0]);
    if (node->operation != OP_COUNT)
        value = operate(compiler, node, node->operation,
                        emit_for_number(compiler, node, DO_ITEM, list, index), value);
    EMIT(compiler, node, DO_STORE, list, value, index);
}

/* v = [v, x] adds to the list where it is. */
static slot_id compile_assignment(struct compiler *compiler, const struct node *node)
{
    const struct node *value = node->child[0];
    slot_id variable = compiler->code->variable[node->slot];
    bool appends = value->kind == NODE_LIST && value->count == 2 &&
                   value->child[0]->kind == NODE_NAME && value->child[0]->slot == node->slot &&
                   !assigns(value);
    if (node->count == 2)
        compile_item_assignment(compiler, node);
    else if (appends)
        add_to_list(compiler, node, variable, compile_value(compiler, value->child[1]));
    else
        copy(compiler, node, variable, compile_value(compiler, value));
    return show_value(compiler, node, variable, false);
}

static slot_id compile_block_value(struct compiler *compiler, const struct node *block)
{
    for (size_t i = 0; i + 1 < block->count; i++)
        compile_statement(compiler, block->child[i]);
    const struct node *last = block->child[block->count - 1];
    return (last->kind == NODE_CHOICE || last->kind == NODE_ASSIGN
                ? compile_value
                : compile_condition)(compiler, last);
}

static slot_id compile_value(struct compiler *compiler, const struct node *node)
{
    switch (node->kind) {
    case NODE_NUMBER:
        return constant(compiler, node->number);
    case NODE_NAME:
        if (node->may_be_unset && !node->is_list)
            EMIT(compiler, node, DO_CHECK_SET, .a = compiler->code->variable[node->slot]);
        return compiler->code->variable[node->slot];
    case NODE_OPERATION:
        return compile_operation(compiler, node);
    case NODE_CHOICE:
        return compile_choice(compiler, node, new_slot(compiler, node->is_list));
    case NODE_BUILTIN:
        return compile_builtin(compiler, node);
    case NODE_LIST:
        return compile_list(compiler, node);
    case NODE_COPIES:
        return compile_copies(compiler, node, compile_count(compiler, node));
    case NODE_BLOCK:
        return compile_block_value(compiler, node);
    case NODE_ASSIGN:
        return compile_assignment(compiler, node);
    default:
        return compile_law(compiler, node);
    }
}

/* A range is counted through, and never made into a list. */
static void compile_for(struct compiler *compiler, const struct node *node)
{
    const struct node *over = node->child[0];
    slot_id variable = compiler->code->variable[node->slot], ends[2] = {0};
    struct counted_loop loop;
    if (over->kind == NODE_BUILTIN && strcmp(over->name, "..") == 0) {
        compile_children(compiler, over, ends);
        loop = begin_loop(compiler, node, ends[0], ends[1]);
        EMIT(compiler, node, DO_MOVE, variable, loop.counter);
    } else {
        slot_id list = keep(compiler, node, compile_value(compiler, over));
        loop = begin_loop(compiler, node, constant(compiler, 1), length_of(compiler, node, list));
        EMIT(compiler, node, DO_ITEM, variable, list, loop.counter);
    }
    show_value(compiler, node, variable, false);
    compile_statement(compiler, node->child[1]);
    end_loop(compiler, node, loop);
}

static void compile_while(struct compiler *compiler, const struct node *node)
{
    size_t entry = EMIT(compiler, node, DO_JUMP);
    uint32_t top = label(compiler);
    compile_statement(compiler, node->child[1]);
    land(compiler, entry);
    EMIT(compiler, node, DO_JUMP_IF, .a = compile_condition(compiler, node->child[0]), .c = top);
}

static void compile_repeat(struct compiler *compiler, const struct node *node)
{
    uint32_t top = label(compiler);
    compile_statement(compiler, node->child[0]);
    EMIT(compiler, node, DO_JUMP_UNLESS, .a = compile_condition(compiler, node->child[1]),
         .c = top);
}

static void compile_report(struct compiler *compiler, const struct node *report)
{
    struct code *code = compiler->code;
    for (size_t i = 0; i < report->count; i++) {
        const struct node *node = report->child[i];
        bool shows_itself = node->kind == NODE_CHOICE || node->kind == NODE_ASSIGN;
        slot_id value = (shows_itself ? compile_value : compile_condition)(compiler, node);
        if (i + 1 < report->count)
            value = keep(compiler, node, value);
        if (slot_is_list(value) && code->path == SLOT_NONE)
            code->path = value;
        code->outcome[i] =
            slot_is_list(value) ? apply(compiler, node, &builtin_last, value, SLOT_NONE) : value;
    }
    EMIT(compiler, report, DO_END);
}

static void compile_statement(struct compiler *compiler, const struct node *node)
{
    switch (node->kind) {
    case NODE_BLOCK:
        for (size_t i = 0; i < node->count; i++)
            compile_statement(compiler, node->child[i]);
        break;
    case NODE_ASSIGN:
        compile_assignment(compiler, node);
        break;
    case NODE_CHOICE:
        compile_choice(compiler, node, SLOT_NONE);
        break;
    case NODE_FOR:
        compile_for(compiler, node);
        break;
    case NODE_WHILE:
        compile_while(compiler, node);
        break;
    case NODE_REPEAT:
        compile_repeat(compiler, node);
        break;
    case NODE_GIVEN:
        EMIT(compiler, node, DO_GIVEN, .a = compile_condition(compiler, node->child[0]));
        break;
    case NODE_REPORT:
        compile_report(compiler, node);
        break;
    default: /* a parameter */
        show_value(compiler, node, compiler->code->variable[node->slot], false);
        break;
    }
}

struct code *code_compile(const struct program *program, const struct number_list *observed,
                          bool traced)
{
    struct code *code = memory_zeroed(1, sizeof *code);
    struct compiler compiler = {code, .traced = traced};
    code->program = program;
    constant(&compiler, 0); /* SLOT_NONE */
    for (size_t i = 0; i < program->variables; i++) {
        const struct variable *variable = &program->variable[i];
        code->variable[i] = variable->kind == VARIABLE_PARAM
                                ? constant(&compiler, variable->value)
                                : new_slot(&compiler, variable->is_list);
        if (variable->kind == VARIABLE_OBSERVED)
            number_list_append(&code->list[slot_index(code->variable[i])], observed);
    }
    compile_statement(&compiler, program->tree.root);
    return code;
}

void code_free(struct code *code)
{
    if (!code)
        return;
    for (size_t i = 0; i < code->lists; i++)
        free(code->list[i].item);
    free(code->list);
    free(code->number);
    free(code->instruction);
    free(code);
}
