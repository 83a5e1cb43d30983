/* Ways to make one stream from several. The parts are those of a combined generator, or else any
 * one generator, which a second LCG may join. A mixer is flat and owns nothing; nothing fails. */
#ifndef MONTELAB_ENGINE_RNG_MIXING_H
#define MONTELAB_ENGINE_RNG_MIXING_H

#include "engine/rng/combined.h"

enum { MIX_SLOTS_MAX = 64, MIX_WIDTH_MAX = 32 };

enum mix_method {
    MIX_OWN,     /* the generator's own rule */
    MIX_ADD,     /* the parts' uniforms, added mod 1 */
    MIX_XOR,     /* the xor of their leading binary digits */
    MIX_SHUFFLE, /* MacLaren and Marsaglia (1965): part 1 fills a table, and the rest pick */
};

struct mixer {
    enum mix_method method; /* the caller sets these three */
    int width;              /* of the words of MIX_XOR */
    size_t slots;           /* in the table of MIX_SHUFFLE */

    const struct rng_family *family; /* if the generator is a combined one, and otherwise NULL */
    bool opaque; /* part 1 is no LCG: it is the `source` below, and its place in `parts` is idle */
    struct combined parts; /* a lone LCG keeps its increment and may have any modulus */
    struct rng_output table[MIX_SLOTS_MAX];
};

struct mix_step {
    u128 before[COMBINED_PARTS_MAX]; /* the state that each LCG left */
    struct rng_output part[COMBINED_PARTS_MAX];
    double sum;  /* of the uniforms: for a shuffle, the fractional part of those that pick */
    size_t slot; /* the one picked, from 0 */
    struct rng_output output; /* MIX_ADD has no x */
};

/* Takes the parts from `source`, and fills the table. Unless the method is MIX_OWN, a generator of
 * one part is joined by `partner`. */
void mixer_start(struct mixer *mixer, struct rng *source, const struct lcg *partner);

void mixer_step(struct mixer *mixer, struct rng *source, struct mix_step *step);

/* The first `width` binary digits of u. */
uint64_t mixer_word(const struct mixer *mixer, double u);

/* The one multiplicative LCG that equals or approximates a sum of parts. */
struct mix_single {
    bool exists;
    bool exact; /* the very same uniforms, from map.x */
    struct congruence map;
};

/* Release with congruence_clear(&fresh->map). */
void mixer_single(struct mix_single *fresh, const struct mixer *mixer, const struct rng *source);

#endif
