/* If P is a period of the outputs and the least one is shorter, then P/q is a period too for some
 * prime q. Two outputs P/q apart that differ rule that out, and jumping finds such a pair at once,
 * however large P is. If none differ in a whole lap of P, then P/q takes the place of P. */
#include "engine/rng/mixing_period.h"

#include <stdlib.h>

enum { SEARCH_BUDGET = 400000, FACTORED_BITS_MAX = 64 };

struct inquiry {
    const struct mixer *mixer;
    const struct rng *source;
    struct mix_period *found;
};

/* A mixer taken ahead by a jump. Its table is wrong until each slot has been filled again. */
struct probe {
    struct mixer mixer;
    struct rng *source;
    struct mix_step step;
    bool refilled[MIX_SLOTS_MAX];
};

static void probe_open(struct probe *probe, const struct inquiry *inquiry, mpz_srcptr distance)
{
    *probe = (struct probe){.mixer = *inquiry->mixer, .source = rng_clone(inquiry->source)};
    mpz_t ahead;
    mpz_init(ahead);
    for (size_t j = 0; j < probe->mixer.parts.count; j++) {
        mpz_mod(ahead, distance, inquiry->found->part.item[j]);
        mpz_add_ui(ahead, ahead, inquiry->found->tail);
        if (j == 0 && probe->mixer.opaque)
            rng_skip(probe->source, ahead, &(struct fault){0});
        else
            lcg_jump(&probe->mixer.parts.part[j], ahead);
    }
    mpz_clear(ahead);
}

/* False if the output is not one that stepping all the way would have given. */
static bool probe_step(struct probe *probe)
{
    mixer_step(&probe->mixer, probe->source, &probe->step);
    bool sound = probe->mixer.method != MIX_SHUFFLE || probe->refilled[probe->step.slot];
    probe->refilled[probe->step.slot] = true;
    return sound;
}

static bool outputs_agree(const struct probe *one, const struct probe *other)
{
    struct rng_output a = one->step.output, b = other->step.output;
    return one->mixer.method == MIX_OWN ? a.x == b.x : a.u == b.u;
}

enum finding { DIFFERS, REPEATS, UNSETTLED };

static enum finding try_period(const struct inquiry *inquiry, mpz_srcptr candidate)
{
    uint64_t lap = integer_clamp(inquiry->found->period, UINT64_MAX), agreed = 0;
    struct probe behind, ahead;
    probe_open(&behind, inquiry, inquiry->found->period);
    probe_open(&ahead, inquiry, candidate);
    enum finding finding = UNSETTLED;
    for (uint64_t i = 0; i < SEARCH_BUDGET && finding == UNSETTLED; i++) {
        bool behind_sound = probe_step(&behind), ahead_sound = probe_step(&ahead);
        if (!behind_sound || !ahead_sound)
            agreed = 0;
        else if (!outputs_agree(&behind, &ahead))
            finding = DIFFERS;
        else if (++agreed == lap)
            finding = REPEATS;
    }
    free(behind.source);
    free(ahead.source);
    return finding;
}

static bool shorten(const struct inquiry *inquiry)
{
    struct mix_period *found = inquiry->found;
    enum finding finding = DIFFERS;
    mpz_t shorter;
    mpz_init(shorter);
    for (size_t i = 0; i < found->lcm_factors.count && finding != UNSETTLED; i++) {
        mpz_srcptr prime = found->lcm_factors.item[i].prime;
        while (mpz_divisible_p(found->period, prime)) {
            mpz_divexact(shorter, found->period, prime);
            finding = try_period(inquiry, shorter);
            if (finding != REPEATS)
                break;
            mpz_set(found->period, shorter);
        }
    }
    mpz_clear(shorter);
    return finding != UNSETTLED;
}

static bool follow_parts(const struct inquiry *inquiry)
{
    const struct mixer *mixer = inquiry->mixer;
    struct mix_period *found = inquiry->found;
    struct orbit orbit;
    orbit_init(&orbit);
    bool known = true;
    for (size_t j = 0; known && j < mixer->parts.count; j++) {
        known = j == 0 && mixer->opaque ? rng_orbit(inquiry->source, SEARCH_BUDGET, &orbit)
                                        : lcg_orbit(&mixer->parts.part[j], SEARCH_BUDGET, &orbit);
        mpz_set(integers_append(&found->part), orbit.period);
        mpz_mul(found->product, found->product, orbit.period);
        mpz_lcm(found->lcm, found->lcm, orbit.period);
        found->tail = orbit.tail > found->tail ? orbit.tail : found->tail;
    }
    orbit_clear(&orbit);
    return known;
}

static void factor_periods(struct mix_period *found)
{
    for (size_t j = 0; j < found->part.count; j++) {
        struct factors *factors = &found->part_factors[j];
        factors_multiply(factors, found->part.item[j]);
        for (size_t i = 0; i < factors->count; i++)
            factors_include(&found->lcm_factors, factors->item[i].prime, factors->item[i].exponent);
    }
}

void mix_period_find(struct mix_period *fresh, const struct mixer *mixer, const struct rng *source)
{
    *fresh = (struct mix_period){.knowledge = MIX_PART_UNKNOWN};
    mpz_init_set_ui(fresh->product, 1);
    mpz_init_set_ui(fresh->lcm, 1);
    mpz_init(fresh->period);
    struct inquiry inquiry = {mixer, source, fresh};
    if (!follow_parts(&inquiry))
        return;
    mpz_srcptr first = fresh->part.item[0];
    fresh->factored = !mixer->opaque || mpz_sizeinbase(first, 2) <= FACTORED_BITS_MAX;
    if (fresh->factored)
        factor_periods(fresh);
    mpz_set(fresh->period, fresh->lcm);
    bool can_jump = !mixer->opaque || source->family->jump || mpz_cmp_ui(first, SEARCH_BUDGET) <= 0;
    bool unmixed = mixer->parts.count == 1 && !mixer->family;
    bool known = unmixed || (fresh->factored && can_jump && shorten(&inquiry));
    fresh->knowledge = known ? MIX_KNOWN : MIX_DIVIDES;
}

void mix_period_clear(struct mix_period *found)
{
    for (size_t j = 0; j < found->part.count; j++)
        factors_free(&found->part_factors[j]);
    factors_free(&found->lcm_factors);
    integers_free(&found->part);
    mpz_clears(found->product, found->lcm, found->period, NULL);
}

unsigned long mix_exponent(const struct factors *factors, mpz_srcptr prime)
{
    for (size_t i = 0; i < factors->count; i++)
        if (mpz_cmp(factors->item[i].prime, prime) == 0)
            return factors->item[i].exponent;
    return 0;
}
