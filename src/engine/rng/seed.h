/* Reading a seed into words. */
#ifndef MONTELAB_ENGINE_RNG_SEED_H
#define MONTELAB_ENGINE_RNG_SEED_H

#include "base/param.h"
#include "engine/rng/modulus.h"

/* The seed modulo 2^bits, with a note if that changed it. */
uint64_t seed_word(mpz_srcptr seed, unsigned bits, struct text *notes);

/* The same for a language whose seeds are signed: a negative one needs no note. */
uint64_t seed_signed_word(mpz_srcptr seed, unsigned bits, struct text *notes);

/* Adds a note if the real program, whose twin this is, would not take the seed. */
void seed_note_refusal(mpz_srcptr seed, int64_t least, uint64_t most, const char *program,
                       struct text *notes);

/* |seed| in base 2³²: how many digits, at least one, and each from the lowest. */
size_t seed_digits(mpz_srcptr seed);
uint32_t seed_digit(mpz_srcptr seed, size_t index);

/* Fills a state of `count` values below m: from a list of that many, oldest first, or from a single
 * number by SplitMix64. A state so spread is never all 0, nor all even if m is. */
bool seed_state(u128 *x, size_t count, const struct param_value *seed,
                const struct modulus *modulus, struct text *notes, struct fault *fault);

/* Writes a state as a list seed. */
void seed_write(struct text *out, const u128 *x, size_t count);

#endif
