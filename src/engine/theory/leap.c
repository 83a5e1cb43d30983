#include "engine/theory/leap.h"

static struct leap compose(const struct lcg *lcg, struct leap second, struct leap first)
{
    return (struct leap){modulus_mul_add(&lcg->modulus, second.a, first.a, 0),
                         modulus_mul_add(&lcg->modulus, second.a, first.c, second.c)};
}

struct rung leap_first_rung(const struct lcg *lcg, bool digit)
{
    struct leap one = {lcg->a, lcg->c}, none = {1, 0};
    return (struct rung){one, digit ? one : none};
}

struct rung leap_next_rung(const struct lcg *lcg, struct rung below, bool digit)
{
    struct leap power = compose(lcg, below.power, below.power);
    return (struct rung){power, digit ? compose(lcg, power, below.total) : below.total};
}

/* The part of a stream that is past the tail. */
struct stretch {
    mpz_t first, length;
};

static void find_stretch(struct stretch *fresh, const struct streams *streams, uint64_t k)
{
    mpz_init_set_ui(fresh->first, 1);
    mpz_addmul_ui(fresh->first, streams->distance, k);
    mpz_init(fresh->length);
    mpz_add(fresh->length, fresh->first, streams->use);
    if (mpz_cmp_ui(fresh->first, streams->orbit->tail) < 0)
        mpz_set_ui(fresh->first, streams->orbit->tail);
    mpz_sub(fresh->length, fresh->length, fresh->first);
}

static bool starts_within(const struct stretch *one, const struct stretch *other, mpz_srcptr period)
{
    mpz_t ahead;
    mpz_init(ahead);
    mpz_sub(ahead, one->first, other->first);
    mpz_mod(ahead, ahead, period);
    bool within = mpz_sgn(one->length) > 0 && mpz_cmp(ahead, other->length) < 0;
    mpz_clear(ahead);
    return within;
}

static bool runs_into(const struct streams *streams, uint64_t jumps)
{
    mpz_t gap;
    mpz_init(gap);
    mpz_mul_ui(gap, streams->distance, jumps);
    bool reaches = mpz_cmp(streams->use, gap) > 0;
    mpz_clear(gap);
    return reaches;
}

bool streams_overlap(const struct streams *streams, uint64_t i, uint64_t j)
{
    mpz_srcptr period = streams->orbit->period;
    struct stretch one, other;
    find_stretch(&one, streams, i);
    find_stretch(&other, streams, j);
    bool overlap = i == j ? mpz_cmp(one.length, period) > 0
                          : runs_into(streams, j - i) || starts_within(&one, &other, period) ||
                                starts_within(&other, &one, period);
    mpz_clears(one.first, one.length, other.first, other.length, NULL);
    return overlap;
}

static double in_laps(mpz_srcptr steps, mpz_srcptr period)
{
    mpq_t ratio;
    mpq_init(ratio);
    mpq_set_num(ratio, steps);
    mpq_set_den(ratio, period);
    double laps = mpq_get_d(ratio);
    mpq_clear(ratio);
    return laps;
}

double streams_start(const struct streams *streams, uint64_t k)
{
    mpz_t place;
    mpz_init(place);
    mpz_mul_ui(place, streams->distance, k);
    mpz_mod(place, place, streams->orbit->period);
    double laps = in_laps(place, streams->orbit->period);
    mpz_clear(place);
    return laps;
}

double streams_length(const struct streams *streams)
{
    return in_laps(streams->use, streams->orbit->period);
}
