#include "language/runner.h"

#include "engine/law/quantile.h"
#include "engine/law/weights.h"
#include "language/calls.h"

#include <stdlib.h>
#include <string.h>

/* What the slower instructions count for. */
enum { OPERATION_WORK = 8, SEARCH_WORK = 300 };

static const double FACES_MAX = 0x1p53;

/* A law is made again only when its parameters change. */
struct law_site {
    bool is_made;
    double param[LAW_PARAMS_MAX];
    struct law law;
};

struct runner *runner_create(const struct code *code)
{
    struct runner *runner = memory_zeroed(1, sizeof *runner);
    runner->code = code;
    runner->number = memory_zeroed(code->numbers, sizeof *runner->number);
    runner->list = memory_zeroed(code->lists + 1, sizeof *runner->list);
    runner->site = memory_zeroed(code->sites + 1, sizeof *runner->site);
    for (size_t i = 0; i < code->numbers; i++)
        runner->number[i] = code->number[i].value;
    for (size_t i = 0; i < code->lists; i++)
        number_list_append(&runner->list[i], &code->list[i]);
    return runner;
}

void runner_free(struct runner *runner)
{
    if (!runner)
        return;
    for (size_t i = 0; i < runner->code->lists; i++)
        free(runner->list[i].item);
    free(runner->list);
    free(runner->number);
    free(runner->site);
    free(runner);
}

void runner_reset(struct runner *runner)
{
    const struct code *code = runner->code;
    runner->next = 0;
    runner->work = code->count;
    for (size_t i = 0; i < code->program->variables; i++) {
        slot_id slot = code->variable[i];
        if (slot_is_list(slot))
            runner->list[slot_index(slot)].count = code->list[slot_index(slot)].count;
        else
            runner->number[slot] = code->number[slot].value;
    }
}

static struct number_list *list_at(const struct runner *runner, slot_id slot)
{
    return slot_is_list(slot) ? &runner->list[slot_index(slot)] : NULL;
}

static struct shown show_number(double x)
{
    return isnan(x) ? show("no real number") : show_real(x, 12);
}

static bool charge(struct runner *runner, size_t work)
{
    runner->work += work;
    return runner->work <= RUNNER_WORK_MAX ||
           refuse(&runner->fault,
                  "one trial has taken %s steps, which is the limit; if this is a loop, can it "
                  "end? A count in its condition would cut it short",
                  show_count(RUNNER_WORK_MAX).s);
}

static bool check_length(struct runner *runner, double count)
{
    return count <= LIST_ITEMS_MAX ||
           refuse(&runner->fault, "this list would have %s items, and the limit is %s",
                  show_number(count).s, show_round(LIST_ITEMS_MAX).s);
}

/* After a list, which had room for `before` items, has been written. */
static bool account(struct runner *runner, const struct number_list *list, size_t before)
{
    runner->items += list->capacity - before;
    return runner->items <= RUNNER_ITEMS_MAX ||
           refuse(&runner->fault,
                  "the lists together need room for more than %s items, which is the limit",
                  show_count(RUNNER_ITEMS_MAX).s);
}

static bool resize(struct runner *runner, struct number_list *list, size_t count)
{
    size_t before = list->capacity;
    if (!check_length(runner, (double)count))
        return false;
    number_list_resize(list, count);
    return account(runner, list, before);
}

static bool append(struct runner *runner, struct number_list *list, double x)
{
    if (list->count + 1 < list->capacity && list->count < LIST_ITEMS_MAX)
        list->count++;
    else if (!resize(runner, list, list->count + 1))
        return false;
    list->item[list->count - 1] = x;
    return true;
}

static bool extend(struct runner *runner, struct number_list *list, const struct number_list *more)
{
    size_t before = list->capacity;
    if (!check_length(runner, (double)(list->count + more->count)) || !charge(runner, more->count))
        return false;
    number_list_append(list, more);
    return account(runner, list, before);
}

/* NULL if there is no such item. */
static double *item_at(struct runner *runner, slot_id slot, double index)
{
    const struct number_list *list = &runner->list[slot_index(slot)];
    bool is_good = index >= 1 && index <= (double)list->count && index == (int)index;
    return is_good || number_list_check_index(list, index, &runner->fault)
               ? &list->item[(int)index - 1]
               : NULL;
}

static bool map(struct runner *runner, const struct instruction *at)
{
    const struct number_list *a = list_at(runner, at->a), *b = list_at(runner, at->b);
    struct number_list *out = &runner->list[slot_index(at->out)];
    size_t count = runner->list[slot_index(a ? at->a : at->b)].count;
    if (b && b->count != count)
        return refuse(
            &runner->fault,
            "these lists have %s and %s items; to go item by item, they must be equally long",
            show_count(count).s, show_count(b->count).s);
    if (!resize(runner, out, count) ||
        !charge(runner, count * (at->c <= OP_DIVIDE ? 1 : OPERATION_WORK)))
        return false;
    for (size_t i = 0; i < count; i++)
        out->item[i] =
            operation_apply((enum operation)at->c, a ? a->item[i] : runner->number[at->a],
                            b ? b->item[i] : runner->number[at->b]);
    return true;
}

static bool apply_builtin(struct runner *runner, const struct instruction *at)
{
    const struct number_list *a = list_at(runner, at->a), *b = list_at(runner, at->b);
    struct operands operands = {{a ? 0 : runner->number[at->a], b ? 0 : runner->number[at->b]},
                                {a, b},
                                .results = &runner->list[slot_index(at->c)]};
    size_t before = operands.results->capacity;
    if (!at->builtin->apply(&operands, &runner->fault))
        return false;
    if (!slot_is_list(at->out))
        runner->number[at->out] = operands.result;
    return account(runner, operands.results, before) && charge(runner, operands.work);
}

/* NULL if its parameters are bad. */
static const struct law *law_at(struct runner *runner, const struct instruction *at)
{
    struct law_site *site = &runner->site[at->site];
    const double param[LAW_PARAMS_MAX] = {runner->number[at->a], runner->number[at->b],
                                          runner->number[at->c]};
    bool is_same = site->is_made;
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        is_same =
            is_same && (param[i] == site->param[i] || (isnan(param[i]) && isnan(site->param[i])));
    if (is_same)
        return &site->law;
    memcpy(site->param, param, sizeof param);
    site->is_made = law_make_checked(&site->law, at->node->family, param, &runner->fault);
    return site->is_made ? &site->law : NULL;
}

static bool apply_law(struct runner *runner, const struct instruction *at)
{
    const struct law *law = law_at(runner, at);
    struct number_list *list = list_at(runner, at->out);
    double *x = list ? list->item : &runner->number[at->out];
    size_t count = list ? list->count : 1;
    if (!law || !charge(runner, count * SEARCH_WORK))
        return false;
    for (size_t i = 0; i < count; i++)
        x[i] = call_apply_law(at->node, law, x[i]);
    return true;
}

static bool check_count(struct runner *runner, double count)
{
    if (count >= 0 && count == floor(count))
        return check_length(runner, count);
    return refuse(&runner->fault,
                  "the count before of is %s, and must be a whole number, 0 or more",
                  show_number(count).s);
}

static bool check_faces(struct runner *runner, const struct instruction *at, double faces)
{
    if (faces >= 1 && faces <= FACES_MAX && faces == (double)(int64_t)faces)
        return true;
    if (at->node->builtin->special == SPECIAL_PICK)
        return refuse(&runner->fault, "the list is empty, so there is nothing to pick");
    return refuse(&runner->fault, "a die needs a whole number of faces, 1 or more, and this is %s",
                  show_number(faces).s);
}

static bool check_chance(struct runner *runner, double p)
{
    return (p >= 0 && p <= 1) ||
           refuse(&runner->fault, "a coin needs a probability from 0 to 1, and this is %s",
                  show_number(p).s);
}

/* The least k with k/faces ≥ u. On paper u = 0.07 is reached by face 7 of 100, though 0.07·100
 * rounds upwards. */
static double roll(double faces, double u)
{
    return (double)((int64_t)(u * faces * (1 - 0x1p-51)) + 1);
}

/* The weights, if they are good; the caller frees them. */
static struct weights *weights_at(struct runner *runner, const struct instruction *at)
{
    const struct number_list *values = &runner->list[slot_index(at->a)],
                             *probs = &runner->list[slot_index(at->b)];
    if (values->count != probs->count || values->count == 0) {
        fault_set(
            &runner->fault, FAULT_INPUT, "there are %s and %s; give one probability for each value",
            show_plural(values->count, "value").s, show_plural(probs->count, "probability").s);
        return NULL;
    }
    return charge(runner, OPERATION_WORK * (values->count + OPERATION_WORK))
               ? weights_create(values->item, probs->item, values->count, &runner->fault)
               : NULL;
}

static bool draw_weighted(struct runner *runner, const struct instruction *at, double u)
{
    struct weights *weights = weights_at(runner, at);
    if (!weights)
        return false;
    struct law law = weights_law(weights);
    runner->number[at->out] = law_quantile(&law, u);
    free(weights);
    return true;
}

static bool draw(struct runner *runner, const struct instruction *at, double u)
{
    double *number = runner->number;
    if (at->opcode == DO_DIE) {
        if (!check_faces(runner, at, number[at->a]))
            return false;
        number[at->out] = roll(number[at->a], u);
    } else if (at->opcode == DO_COIN) {
        if (!check_chance(runner, number[at->a]))
            return false;
        number[at->out] = u < number[at->a];
    } else if (at->opcode == DO_DRAW) {
        const struct law *law = law_at(runner, at);
        if (!law)
            return false;
        number[at->out] = law_quantile(law, u);
        runner->work += law->family->quantile ? OPERATION_WORK : SEARCH_WORK;
    } else {
        return draw_weighted(runner, at, u);
    }
    return true;
}

/* The instructions that can fail, but for draws and jumps. */
static bool perform(struct runner *runner, const struct instruction *at)
{
    double *item;
    struct number_list *out = &runner->list[slot_is_list(at->out) ? slot_index(at->out) : 0],
                       old = *out;
    switch (at->opcode) {
    case DO_ITEM:
        item = item_at(runner, at->a, runner->number[at->b]);
        runner->number[at->out] = item ? *item : NAN;
        return item != NULL;
    case DO_STORE:
        item = item_at(runner, at->out, runner->number[at->b]);
        if (item)
            *item = runner->number[at->a];
        return item != NULL;
    case DO_APPEND:
        return append(runner, out, runner->number[at->a]);
    case DO_CLEAR:
        out->count = 0;
        return true;
    case DO_EXTEND:
        return extend(runner, out, &runner->list[slot_index(at->a)]);
    case DO_TAKE:
        *out = runner->list[slot_index(at->a)];
        runner->list[slot_index(at->a)] = old;
        return true;
    case DO_MAP:
        return map(runner, at);
    case DO_BUILTIN:
        return apply_builtin(runner, at);
    case DO_LAW:
        return apply_law(runner, at);
    case DO_CHECK_COUNT:
        return check_count(runner, runner->number[at->a]);
    default:
        return !isnan(runner->number[at->a]) ||
               refuse(&runner->fault,
                      "%s has no value in this trial; give it one before the if or the loop",
                      show_safe(at->node->name).s);
    }
}

static enum halt halt_at(struct runner *runner, const struct instruction *at, enum halt halt)
{
    runner->next = (size_t)(at - runner->code->instruction);
    if (halt == HALT_FAILED) {
        struct fault cause = runner->fault;
        notation_complain(&runner->code->program->tree.notation, at->node->from, &runner->fault,
                          "%s", cause.message);
    }
    return halt;
}

/* clang-format off */
enum halt runner_run(struct runner *runner, const struct feed *feed)
{
    const struct instruction *first = runner->code->instruction;
    double *n = runner->number, u;
    for (const struct instruction *at = first + runner->next;; at++) {
        bool jumps = false;
        switch (at->opcode) {
        case DO_ADD:         n[at->out] = n[at->a] + n[at->b]; continue;
        case DO_SUBTRACT:    n[at->out] = n[at->a] - n[at->b]; continue;
        case DO_MULTIPLY:    n[at->out] = n[at->a] * n[at->b]; continue;
        case DO_DIVIDE:      n[at->out] = n[at->a] / n[at->b]; continue;
        case DO_LESS:        n[at->out] = n[at->a] < n[at->b]; continue;
        case DO_AT_MOST:     n[at->out] = n[at->a] <= n[at->b]; continue;
        case DO_EQUAL:       n[at->out] = n[at->a] == n[at->b]; continue;
        case DO_MOVE:        n[at->out] = n[at->a]; continue;
        case DO_JUMP:        jumps = true; break;
        case DO_JUMP_IF:     jumps = n[at->a] != 0; break;
        case DO_JUMP_UNLESS: jumps = n[at->a] == 0; break;
        case DO_NEXT:        jumps = ++n[at->out] <= n[at->a]; break;
        case DO_SHOW:        return halt_at(runner, at + 1, HALT_SHOWN);
        case DO_END:         return halt_at(runner, at, HALT_END);
        case DO_OPERATE:
            n[at->out] = operation_apply((enum operation)at->c, n[at->a], n[at->b]);
            runner->work += OPERATION_WORK;
            continue;
        case DO_GIVEN:
            if (n[at->a] == 0)
                return halt_at(runner, at, HALT_DISCARDED);
            continue;
        case DO_OCCUPANCY:
            if (!feed)
                return halt_at(runner, at, HALT_AT_DRAW);
            continue;
        case DO_DIE: case DO_COIN: case DO_WEIGHTED: case DO_DRAW:
            if (!feed || !feed_take(*feed, &u))
                return halt_at(runner, at, feed ? HALT_STARVED : HALT_AT_DRAW);
            if (!draw(runner, at, u))
                return halt_at(runner, at, HALT_FAILED);
            continue;
        default:
            if (!perform(runner, at))
                return halt_at(runner, at, HALT_FAILED);
            continue;
        }
        if (!jumps)
            continue;
        /* A jump backwards is charged for all that it passes over. */
        const struct instruction *target = first + at->c;
        if (target <= at && !charge(runner, (size_t)(at - target) + 1))
            return halt_at(runner, at, HALT_FAILED);
        at = target - 1;
    }
}
/* clang-format on */

static bool list_law(const struct law *law, size_t most, struct number_list *values,
                     struct number_list *chances)
{
    double count = law->family->discrete ? law_index(law, law->to) + 1 : INFINITY;
    if (!(count <= (double)most))
        return false;
    number_list_resize(values, (size_t)count);
    number_list_resize(chances, (size_t)count);
    for (size_t i = 0; i < values->count; i++) {
        values->item[i] = law_value(law, (double)i);
        chances->item[i] = law_density(law, values->item[i]);
    }
    return true;
}

/* Each die shows a face that has been seen, or a new one. */
static bool list_occupancy(double dice, double faces, struct number_list *values,
                           struct number_list *chances)
{
    size_t most = (size_t)fmin(dice, faces);
    if (dice * (double)most > RUNNER_WORK_MAX / 10.0)
        return false;
    number_list_resize(values, most + 1);
    number_list_resize(chances, most + 1);
    double *chance = chances->item;
    for (size_t seen = 0; seen <= most; seen++) {
        values->item[seen] = (double)seen;
        chance[seen] = seen == 0;
    }
    for (size_t thrown = 0; thrown < (size_t)dice; thrown++) {
        for (size_t seen = most; seen > 0; seen--)
            chance[seen] =
                (chance[seen] * (double)seen + chance[seen - 1] * (faces - (double)seen + 1)) /
                faces;
        chance[0] = 0;
    }
    return true;
}

bool runner_list_draw(struct runner *runner, size_t most, struct number_list *values,
                      struct number_list *chances)
{
    const struct instruction *at = &runner->code->instruction[runner->next];
    if (at->opcode == DO_WEIGHTED) {
        struct weights *weights = weights_at(runner, at);
        struct law law = weights ? weights_law(weights) : (struct law){0};
        bool listed = weights && list_law(&law, most, values, chances);
        free(weights);
        return listed;
    }
    if (at->opcode == DO_DRAW)
        return law_at(runner, at) && list_law(law_at(runner, at), most, values, chances);
    double a = runner->number[at->a];
    if (at->opcode == DO_OCCUPANCY)
        return check_faces(runner, at, runner->number[at->b]) &&
               list_occupancy(a, runner->number[at->b], values, chances);
    if (at->opcode == DO_COIN ? !check_chance(runner, a)
                              : !check_faces(runner, at, a) || a > (double)most)
        return false;
    number_list_resize(values, at->opcode == DO_COIN ? 2 : (size_t)a);
    number_list_resize(chances, values->count);
    for (size_t i = 0; i < values->count; i++) {
        values->item[i] = (double)i + (at->opcode == DO_DIE);
        chances->item[i] = at->opcode == DO_DIE ? 1 / a : (i == 0 ? 1 - a : a);
    }
    return true;
}

const struct law *runner_law(const struct runner *runner)
{
    const struct law_site *site = &runner->site[runner->code->instruction[runner->next].site];
    return site->is_made ? &site->law : NULL;
}

void runner_give(struct runner *runner, double value)
{
    const struct instruction *at = &runner->code->instruction[runner->next];
    runner->number[at->out] = value;
    runner->next = at->opcode == DO_OCCUPANCY ? at->c : runner->next + 1;
}
