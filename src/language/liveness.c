#include "language/liveness.h"

#include <stdlib.h>
#include <string.h>

/* A flag for each register at each instruction: the numbers, and then the lists. */
struct chart {
    const struct code *code;
    size_t width;
    bool *is_live;
};

static size_t column_of(const struct code *code, slot_id slot)
{
    return slot_is_list(slot) ? code->numbers + slot_index(slot) : slot;
}

static bool jumps(enum opcode opcode)
{
    return (opcode >= DO_JUMP && opcode <= DO_NEXT) || opcode == DO_OCCUPANCY;
}

static bool reads_out(enum opcode opcode)
{
    return opcode == DO_NEXT || opcode == DO_STORE || opcode == DO_APPEND || opcode == DO_EXTEND ||
           opcode == DO_LAW;
}

/* What is live before an instruction, from what is live before those that can follow it. */
static void work_back(const struct chart *chart, size_t place, bool *row)
{
    const struct code *code = chart->code;
    const struct instruction *at = &code->instruction[place];
    bool goes_on = at->opcode != DO_JUMP && at->opcode != DO_END;
    for (size_t i = 0; i < chart->width; i++)
        row[i] = (goes_on && chart->is_live[(place + 1) * chart->width + i]) ||
                 (jumps(at->opcode) && chart->is_live[at->c * chart->width + i]);
    row[column_of(code, at->out)] = reads_out(at->opcode);
    row[column_of(code, at->a)] = true;
    row[column_of(code, at->b)] = true;
    if (at->opcode == DO_DRAW || at->opcode == DO_LAW)
        row[at->c] = true;
    for (size_t i = 0; at->opcode == DO_END && i < code->program->outcomes; i++)
        row[code->outcome[i]] = true;
}

static void list_live(struct live_slots *live, const struct chart *chart, const bool *row)
{
    const struct code *code = chart->code;
    live->slot = memory_zeroed(chart->width, sizeof *live->slot);
    for (size_t i = 0; i < code->numbers; i++)
        if (row[i] && !code->number[i].is_constant)
            live->slot[live->count++] = (slot_id)i;
    for (size_t i = 0; i < code->lists; i++)
        if (row[code->numbers + i] && code->list[i].count == 0)
            live->slot[live->count++] = (slot_id)i | SLOT_LIST;
}

struct live_slots *liveness_find(const struct code *code)
{
    size_t width = code->numbers + code->lists;
    struct chart chart = {code, width, memory_zeroed(code->count * width, sizeof(bool))};
    bool *row = memory_zeroed(width, sizeof *row);
    /* Flags are only ever set, so this ends. */
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t place = code->count; place-- > 0;) {
            work_back(&chart, place, row);
            changed = changed || memcmp(row, chart.is_live + place * width, width) != 0;
            memcpy(chart.is_live + place * width, row, width);
        }
    }
    struct live_slots *live = memory_zeroed(code->count, sizeof *live);
    for (size_t place = 0; place < code->count; place++)
        if (code->instruction[place].opcode >= DO_END)
            list_live(&live[place], &chart, chart.is_live + place * width);
    free(row);
    free(chart.is_live);
    return live;
}

void liveness_free(struct live_slots *live, const struct code *code)
{
    for (size_t place = 0; live && place < code->count; place++)
        free(live[place].slot);
    free(live);
}
