#include "engine/rng/mixing.h"

static struct rng_output next_of_part(struct mixer *mixer, struct rng *source, size_t j)
{
    return j == 0 && mixer->opaque ? rng_next(source) : lcg_next(&mixer->parts.part[j]);
}

void mixer_start(struct mixer *mixer, struct rng *source, const struct lcg *partner)
{
    const struct combined *combined = combined_of(source);
    const struct lcg *lcg = lcg_of(source);
    mixer->family = combined ? source->family : NULL;
    mixer->opaque = !combined && !lcg;
    mixer->parts = combined ? *combined : (struct combined){.count = 1};
    if (lcg)
        mixer->parts.part[0] = *lcg;
    if (mixer->method != MIX_OWN && mixer->parts.count == 1)
        mixer->parts.part[mixer->parts.count++] = *partner;
    for (size_t i = 0; mixer->method == MIX_SHUFFLE && i < mixer->slots; i++)
        mixer->table[i] = next_of_part(mixer, source, 0);
}

uint64_t mixer_word(const struct mixer *mixer, double u)
{
    return (uint64_t)(u * (double)((uint64_t)1 << mixer->width));
}

static double sum_from(const struct mixer *mixer, const struct mix_step *step, size_t first)
{
    double sum = 0;
    for (size_t j = first; j < mixer->parts.count; j++)
        sum += step->part[j].u;
    return sum;
}

static double fractional_part(double sum)
{
    return sum - (double)(int)sum;
}

static struct rng_output xor_words(const struct mixer *mixer, const struct mix_step *step)
{
    uint64_t word = 0;
    for (size_t j = 0; j < mixer->parts.count; j++)
        word ^= mixer_word(mixer, step->part[j].u);
    return (struct rng_output){word, (double)word / (double)((uint64_t)1 << mixer->width)};
}

static void shuffle(struct mixer *mixer, struct mix_step *step)
{
    step->sum = fractional_part(sum_from(mixer, step, 1));
    step->slot = (size_t)(step->sum * (double)mixer->slots);
    step->output = mixer->table[step->slot];
    mixer->table[step->slot] = step->part[0];
}

void mixer_step(struct mixer *mixer, struct rng *source, struct mix_step *step)
{
    struct lcg *part = mixer->parts.part;
    bool by_family = mixer->method == MIX_OWN && mixer->family;
    for (size_t j = 0; j < mixer->parts.count; j++)
        step->before[j] = part[j].x;
    if (by_family)
        step->output = mixer->family->next(&mixer->parts);
    for (size_t j = 0; j < mixer->parts.count; j++)
        step->part[j] =
            by_family ? (struct rng_output){part[j].x, modulus_ratio(&part[j].modulus, part[j].x)}
                      : next_of_part(mixer, source, j);
    step->sum = sum_from(mixer, step, 0);
    if (mixer->method == MIX_ADD)
        step->output = (struct rng_output){0, fractional_part(step->sum)};
    else if (mixer->method == MIX_XOR)
        step->output = xor_words(mixer, step);
    else if (mixer->method == MIX_SHUFFLE)
        shuffle(mixer, step);
    else if (!by_family)
        step->output = step->part[0];
}

/* Σ xⱼ/mⱼ mod 1, as a numerator over the product of the moduli. */
static void find_seed(struct congruence *single, const struct combined *parts)
{
    for (size_t j = 0; j < parts->count; j++) {
        struct congruence part;
        lcg_congruence(&parts->part[j], &part);
        mpz_divexact(part.m, single->m, part.m);
        mpz_addmul(single->x, part.x, part.m);
        congruence_clear(&part);
    }
    mpz_mod(single->x, single->x, single->m);
}

void mixer_single(struct mix_single *fresh, const struct mixer *mixer, const struct rng *source)
{
    struct rng_linear linear = {.relation = LINEAR_EQUIVALENT};
    if (mixer->method == MIX_OWN) {
        fresh->exists = rng_linear(source, &linear) && mixer->family;
    } else {
        mpz_init(linear.m);
        fresh->exists = mixer->method == MIX_ADD && !mixer->opaque && mixer->parts.part[0].c == 0 &&
                        combined_linear(&mixer->parts, &linear);
    }
    fresh->exact = fresh->exists && linear.relation == LINEAR_EQUIVALENT;
    congruence_init(&fresh->map);
    if (fresh->exists) {
        mpz_set(fresh->map.a, linear.a.item[0]);
        mpz_set(fresh->map.m, linear.m);
    }
    if (fresh->exact)
        find_seed(&fresh->map, &mixer->parts);
    rng_linear_free(&linear);
}
