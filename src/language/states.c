#include "language/states.h"

#include <stdlib.h>
#include <string.h>

/* A whole number from −SMALL_SHIFT up takes one byte. Any other has a mark and all eight. */
enum { SMALL_SHIFT = 60, WIDE_MARK = 255, NUMBER_BYTES_MAX = 9, FIRST_BUCKETS = 256 };

struct bucket {
    uint32_t hash, number_after; /* 0 if it is empty */
};

static unsigned char *pack(unsigned char *at, double x)
{
    if (x >= -SMALL_SHIFT && x < WIDE_MARK - SMALL_SHIFT && x == (int)x) {
        *at = (unsigned char)((int)x + SMALL_SHIFT);
        return at + 1;
    }
    *at = WIDE_MARK;
    memcpy(at + 1, &x, sizeof x);
    return at + NUMBER_BYTES_MAX;
}

static double unpack(const unsigned char **at)
{
    double x = **at - SMALL_SHIFT;
    if (*(*at)++ == WIDE_MARK) {
        memcpy(&x, *at, sizeof x);
        *at += sizeof x;
    }
    return x;
}

/* Packs the state after those that are kept, and returns its length. */
static size_t pack_state(struct states *states, const struct runner *runner)
{
    const struct live_slots *live = &states->live[runner->next];
    size_t numbers = 1 + live->count;
    for (size_t i = 0; i < live->count; i++)
        numbers += slot_is_list(live->slot[i]) ? runner->list[slot_index(live->slot[i])].count : 0;
    if (states->length + numbers * NUMBER_BYTES_MAX > states->room)
        states->bytes = memory_reserve(states->bytes, &states->room,
                                       states->length + numbers * NUMBER_BYTES_MAX, 1);
    unsigned char *start = states->bytes + states->length, *at = pack(start, (double)runner->next);
    for (size_t i = 0; i < live->count; i++) {
        if (!slot_is_list(live->slot[i])) {
            at = pack(at, runner->number[live->slot[i]]);
            continue;
        }
        const struct number_list *list = &runner->list[slot_index(live->slot[i])];
        at = pack(at, (double)list->count);
        for (size_t k = 0; k < list->count; k++)
            at = pack(at, list->item[k]);
    }
    return (size_t)(at - start);
}

void states_restore(const struct states *states, uint32_t number, struct runner *runner)
{
    const unsigned char *at = states->bytes + states->start[number];
    runner->next = (size_t)unpack(&at);
    const struct live_slots *live = &states->live[runner->next];
    for (size_t i = 0; i < live->count; i++) {
        if (!slot_is_list(live->slot[i])) {
            runner->number[live->slot[i]] = unpack(&at);
            continue;
        }
        struct number_list *list = &runner->list[slot_index(live->slot[i])];
        number_list_resize(list, (size_t)unpack(&at));
        for (size_t k = 0; k < list->count; k++)
            list->item[k] = unpack(&at);
    }
}

static uint32_t hash_of(const unsigned char *bytes, size_t length)
{
    uint64_t hash = length;
    for (size_t done = 0; done < length; done += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, bytes + done, length - done < sizeof word ? length - done : sizeof word);
        hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 29;
    }
    return (uint32_t)(hash * UINT64_C(0xBF58476D1CE4E5B9) >> 32);
}

/* The table is kept at most half full. */
static void grow(struct states *states)
{
    size_t old = states->buckets;
    states->buckets = old > 0 ? 4 * old : FIRST_BUCKETS;
    struct bucket *bucket = memory_zeroed(states->buckets, sizeof *bucket);
    for (size_t i = 0; i < old; i++) {
        if (states->bucket[i].number_after == 0)
            continue;
        size_t place = states->bucket[i].hash & (states->buckets - 1);
        while (bucket[place].number_after > 0)
            place = (place + 1) & (states->buckets - 1);
        bucket[place] = states->bucket[i];
    }
    free(states->bucket);
    states->bucket = bucket;
}

uint32_t states_find(struct states *states, const struct runner *runner)
{
    if (2 * states->count >= states->buckets)
        grow(states);
    size_t length = pack_state(states, runner);
    const unsigned char *packed = states->bytes + states->length;
    uint32_t hash = hash_of(packed, length);
    size_t place = hash & (states->buckets - 1);
    for (; states->bucket[place].number_after > 0; place = (place + 1) & (states->buckets - 1)) {
        uint32_t number = states->bucket[place].number_after - 1;
        if (states->bucket[place].hash == hash &&
            states->start[number + 1] - states->start[number] == length &&
            memcmp(states->bytes + states->start[number], packed, length) == 0)
            return number;
    }
    states->start =
        memory_reserve(states->start, &states->capacity, states->count + 2, sizeof *states->start);
    states->length += length;
    states->start[++states->count] = (uint32_t)states->length;
    states->bucket[place] = (struct bucket){hash, (uint32_t)states->count};
    return (uint32_t)states->count - 1;
}

void states_free(struct states *states)
{
    free(states->bytes);
    free(states->start);
    free(states->bucket);
    *states = (struct states){0};
}
