/* A student who cannot do the question picks the middle number, the longest formula, or the answer
 * that has most in common with the rest. So the right answer's rank in each of those respects is
 * drawn first, and of many random lineups the one that comes closest is taken. */
#include "course/export/lineup.h"

#include "course/export/perturb.h"
#include "course/question/dice.h"

#include <stdlib.h>
#include <string.h>

enum { LINEUPS_TRIED = 400, BUCKETS = 251 };

struct looks {
    double size[CANDIDATES_MAX];
    int distance[CANDIDATES_MAX][CANDIDATES_MAX];
};

/* Places in the pool. The right answer is the first. */
struct lineup {
    size_t member[CANDIDATES_MAX];
    size_t count;
};

/* The sum of its numbers, or the length of a formula. */
static double size_of(const char *text, bool in_numbers)
{
    if (!in_numbers)
        return (double)strlen(text);
    double sum = 0;
    for (const char *at = perturb_next_numeral(text, NULL); at; at = perturb_next_numeral(text, at))
        sum += strtod(at, NULL);
    return sum;
}

static void count_pairs(int *counts, const char *text, int weight)
{
    for (; *text; text++)
        counts[((unsigned char)text[0] * 31 + (unsigned char)text[1]) % BUCKETS] += weight;
}

/* How many pairs of neighbouring characters one text has and the other lacks. */
static int distance_between(const char *one, const char *other)
{
    int counts[BUCKETS] = {0}, distance = 0;
    count_pairs(counts, one, 1);
    count_pairs(counts, other, -1);
    for (size_t i = 0; i < BUCKETS; i++)
        distance += abs(counts[i]);
    return distance;
}

/* How many of the others lie below the first; an equal one counts as a half. */
static double rank_of_first(const double *values, size_t count)
{
    double rank = 0;
    for (size_t i = 1; i < count; i++) {
        if (values[i] == values[0])
            rank += 0.5;
        else if (values[i] < values[0])
            rank += 1;
    }
    return rank;
}

struct aim {
    double size_rank, oddness_rank;
};

/* The wrong formulas descend from the right one, and slips leave things out of it. So lineups that
 * miss their aim make it the least odd and the longest often enough, and those are not aimed at. */
static struct aim draw_aim(size_t count, bool in_numbers, uint64_t *dice)
{
    size_t spared = in_numbers ? 0 : 1;
    struct aim aim;
    aim.size_rank = (double)dice_below(dice, count - spared);
    aim.oddness_rank = (double)(spared + dice_below(dice, count - spared));
    return aim;
}

static double cost_of(const struct lineup *lineup, const struct candidates *pool,
                      const struct looks *looks, struct aim aim)
{
    double size[LINEUP_MAX] = {0}, oddness[LINEUP_MAX] = {0}, merit = 0;
    for (size_t i = 0; i < lineup->count; i++) {
        size_t member = lineup->member[i];
        size[i] = looks->size[member];
        merit += pool->item[member].merit;
        for (size_t k = 0; k < lineup->count; k++)
            oddness[i] += looks->distance[member][lineup->member[k]];
    }
    double size_miss = rank_of_first(size, lineup->count) - aim.size_rank;
    double oddness_miss = rank_of_first(oddness, lineup->count) - aim.oddness_rank;
    return size_miss * size_miss + oddness_miss * oddness_miss - 1.5 * merit;
}

static void shuffle(size_t *items, size_t count, uint64_t *dice)
{
    for (size_t left = count; left > 1; left--) {
        size_t other = dice_below(dice, left), last = items[left - 1];
        items[left - 1] = items[other];
        items[other] = last;
    }
}

/* Where many answers are right, the author's example may have a look of its own, so any will do. */
static struct lineup draw_lineup(const struct candidates *pool, uint64_t *dice)
{
    struct lineup lineup = {.count = 1};
    size_t right[CANDIDATES_MAX] = {0}, rights = 0;
    for (size_t i = 0; i < pool->count; i++) {
        if (pool->item[i].marking.outcome == OUTCOME_RIGHT)
            right[rights++] = i;
        else
            lineup.member[lineup.count++] = i;
    }
    lineup.member[0] = right[dice_below(dice, rights)];
    shuffle(lineup.member + 1, lineup.count - 1, dice);
    if (lineup.count > LINEUP_MAX)
        lineup.count = LINEUP_MAX;
    return lineup;
}

size_t lineup_choose(const struct candidate_answer *chosen[LINEUP_MAX],
                     const struct candidates *pool)
{
    uint64_t dice = pool->dice;
    struct lineup best = draw_lineup(pool, &dice);
    if (best.count < 2)
        return 0;
    struct looks looks = {0};
    for (size_t i = 0; i < pool->count; i++) {
        looks.size[i] = size_of(pool->item[i].text, pool->in_numbers);
        for (size_t k = 0; k < pool->count; k++)
            looks.distance[i][k] = distance_between(pool->item[i].text, pool->item[k].text);
    }
    struct aim aim = draw_aim(best.count, pool->in_numbers, &dice);
    for (int i = 0; i < LINEUPS_TRIED; i++) {
        struct lineup lineup = draw_lineup(pool, &dice);
        if (cost_of(&lineup, pool, &looks, aim) < cost_of(&best, pool, &looks, aim))
            best = lineup;
    }
    shuffle(best.member, best.count, &dice);
    for (size_t i = 0; i < best.count; i++)
        chosen[i] = &pool->item[best.member[i]];
    return best.count;
}
