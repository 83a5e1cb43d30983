#include "engine/rng/seed.h"

#include "engine/rng/splitmix.h"

uint64_t seed_word(mpz_srcptr seed, unsigned bits, struct text *notes)
{
    mpz_t low;
    mpz_init(low);
    mpz_fdiv_r_2exp(low, seed, bits);
    uint64_t word = mpz_get_ui(low);
    if (mpz_cmp(low, seed) != 0)
        text_add(notes, "seed = %s is outside 0…2%s − 1, so it is reduced to %s.\n",
                 show_compact(seed).s, show_super(bits).s, show_u128(word).s);
    mpz_clear(low);
    return word;
}

uint64_t seed_signed_word(mpz_srcptr seed, unsigned bits, struct text *notes)
{
    struct text unwanted = {0};
    uint64_t word = seed_word(seed, bits, mpz_sizeinbase(seed, 2) <= bits ? &unwanted : notes);
    text_free(&unwanted);
    return word;
}

void seed_note_refusal(mpz_srcptr seed, int64_t least, uint64_t most, const char *program,
                       struct text *notes)
{
    if (mpz_cmp_si(seed, least) < 0 || mpz_cmp_ui(seed, most) > 0)
        text_add(notes, "%s itself refuses seed = %s: it takes %s%s to %s.\n", program,
                 show_compact(seed).s, least < 0 ? "−" : "", show_u128(-(uint64_t)least).s,
                 show_u128(most).s);
}

size_t seed_digits(mpz_srcptr seed)
{
    return (mpz_sizeinbase(seed, 2) + 31) / 32;
}

uint32_t seed_digit(mpz_srcptr seed, size_t index)
{
    return (uint32_t)(mpz_getlimbn(seed, (mp_size_t)(index / 2)) >> 32 * (index % 2));
}

static void spread(u128 *x, size_t count, uint64_t seed, const struct modulus *modulus)
{
    u128 any = 0;
    for (size_t i = 0; i < count; i++) {
        u128 word = splitmix_next(&seed);
        if ((modulus->m - 1) >> 64)
            word = word << 64 | splitmix_next(&seed);
        x[i] = modulus->m ? word % modulus->m : word;
        any |= x[i];
    }
    if (any == 0 || (any | modulus->m) % 2 == 0)
        x[0] = 1;
}

bool seed_state(u128 *x, size_t count, const struct param_value *seed,
                const struct modulus *modulus, struct text *notes, struct fault *fault)
{
    const struct integers *list = &seed->integers;
    if (list->count != count && list->count != 1)
        return refuse(fault,
                      "seed=%s: this generator's state has %s, and the seed has %zu; give that "
                      "many, oldest first, or just one",
                      show_safe(seed->text).s, show_plural(count, "value").s, list->count);
    if (list->count != count)
        spread(x, count, seed_word(list->item[0], 64, notes), modulus);
    struct text later = {0}; /* one note is enough */
    for (size_t i = 0, before = notes->length; list->count == count && i < count; i++)
        x[i] = modulus_reduce(modulus, list->item[i], "seed",
                              notes->length == before ? notes : &later);
    text_free(&later);
    return true;
}

void seed_write(struct text *out, const u128 *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_add(out, "%s%s", i > 0 ? "," : "", show_u128(x[i]).s);
}
