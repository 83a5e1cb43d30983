#include "engine/rng/match.h"

#include "engine/rng/given.h"
#include "engine/rng/recover.h"

#include <math.h>
#include <stdlib.h>

/* A shift must hold to the end, and for a few numbers at least; or else for very many. */
enum { SHIFTED_MIN = 3, SHIFTED_AMPLE = 32 };

bool match_agrees(struct match_rule rule, struct rng_output given, struct rng_output made)
{
    if (rule.by_integers)
        return given.x == made.x;
    double unit = rule.decimals > 0 ? pow(10, -rule.decimals) : 0;
    double middle = rule.cut_off ? given.u + unit / 2 : given.u;
    return fabs(made.u - middle) <= unit / 2 + RECOVER_NOISE;
}

/* How many agree in a row, up to `most`. */
static uint64_t count_agreeing(struct match_rule rule, const struct rng *given,
                               const struct rng *generator, uint64_t most)
{
    struct rng *ours = rng_clone(given), *theirs = rng_clone(generator);
    uint64_t agreed = 0;
    for (; agreed < most; agreed++) {
        struct rng_output our = rng_next(ours), their = rng_next(theirs);
        if (!match_agrees(rule, our, their))
            break;
    }
    free(ours);
    free(theirs);
    return agreed;
}

/* A copy, so many numbers further on, for the caller to free. */
static struct rng *copy_after(const struct rng *rng, uint64_t count)
{
    struct rng *copy = rng_clone(rng);
    for (uint64_t i = 0; i < count; i++)
        rng_next(copy);
    return copy;
}

/* Both stand at the first difference. A shift below 0 passes over some of the given numbers. */
static void try_shift(struct match *match, const struct rng *given, const struct rng *generator,
                      int shift)
{
    uint64_t places = (uint64_t)abs(shift), extra = shift < 0 ? places : 0;
    uint64_t left = match->count - match->agreed;
    if (left < 2 * extra || left < extra + SHIFTED_MIN)
        return;
    struct rng *ours = copy_after(given, extra), *theirs = copy_after(generator, places - extra);
    uint64_t shifted = count_agreeing(match->rule, ours, theirs, left - extra);
    if (shifted == left - extra || shifted >= SHIFTED_AMPLE) {
        match->shift = shift;
        match->shifted = shifted;
    }
    free(ours);
    free(theirs);
}

static struct match match_by(struct match_rule rule, const struct rng *given,
                             const struct rng *generator, uint64_t count)
{
    struct match match = {
        .rule = rule, .count = count, .agreed = count_agreeing(rule, given, generator, count)};
    if (match.agreed == count)
        return match;
    struct rng *ours = copy_after(given, match.agreed);
    struct rng *theirs = copy_after(generator, match.agreed);
    for (int places = 1; places <= MATCH_SHIFT_MAX && match.shift == 0; places++) {
        try_shift(&match, ours, theirs, places);
        if (match.shift == 0)
            try_shift(&match, ours, theirs, -places);
    }
    free(ours);
    free(theirs);
    return match;
}

struct match match_find(const struct rng *given, const struct rng *generator, uint64_t count)
{
    struct given_numbers numbers = given_rest(given);
    if (numbers.x)
        return match_by((struct match_rule){.by_integers = true}, given, generator, count);
    struct match_rule rule = {.decimals = recover_decimals(numbers.u, numbers.count)};
    struct match rounded = match_by(rule, given, generator, count);
    if (rule.decimals == 0 || rounded.agreed == count)
        return rounded;
    rule.cut_off = true;
    struct match cut = match_by(rule, given, generator, count);
    return cut.agreed + cut.shifted > rounded.agreed + rounded.shifted ? cut : rounded;
}
