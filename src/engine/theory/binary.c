#include "engine/theory/binary.h"

#include "base/memory.h"

#include <flint/nmod_poly.h>
#include <stdlib.h>

/* z^order = the sum of z^term[i], mod 2. A polynomial is an array of words, lowest bit first. */
struct relation {
    size_t order, terms;
    size_t *term; /* rising */
};

static struct relation find_relation(const uint8_t *bits, size_t count)
{
    nmod_berlekamp_massey_t finder;
    nmod_berlekamp_massey_init(finder, 2);
    for (size_t i = 0; i < count; i++)
        nmod_berlekamp_massey_add_point(finder, bits[i]);
    nmod_berlekamp_massey_reduce(finder);
    const nmod_poly_struct *minimal = nmod_berlekamp_massey_V_poly(finder);
    struct relation relation = {.order = (size_t)nmod_poly_degree(minimal)};
    relation.term = memory_zeroed(relation.order, sizeof *relation.term);
    for (size_t k = 0; k < relation.order; k++)
        if (nmod_poly_get_coeff_ui(minimal, (slong)k))
            relation.term[relation.terms++] = k;
    nmod_berlekamp_massey_clear(finder);
    return relation;
}

static void add_at(uint64_t *polynomial, size_t place, uint64_t bits)
{
    polynomial[place / 64] ^= bits << place % 64;
    polynomial[place / 64 + 1] ^= bits >> 1 >> (63 - place % 64);
}

/* Folds the terms from z^(2·order − 1) down to z^order into lower ones, as many at a time as
 * cannot land on each other. The Mersenne Twister's relation has just 134 terms, so this is quick.
 */
static void reduce(uint64_t *polynomial, const struct relation *relation)
{
    size_t order = relation->order;
    size_t gap = relation->terms > 0 ? order - relation->term[relation->terms - 1] : 64;
    size_t stride = gap < 64 ? gap : 64;
    for (size_t end = 2 * order; end > order;) {
        size_t from = end - order > stride ? end - stride : order;
        uint64_t bits = polynomial[from / 64] >> from % 64 | polynomial[from / 64 + 1]
                                                                 << 1 << (63 - from % 64);
        add_at(polynomial, from, bits);
        for (size_t i = 0; bits != 0 && i < relation->terms; i++)
            add_at(polynomial, from - order + relation->term[i], bits);
        end = from;
    }
}

/* Mod 2, squaring moves bit k to bit 2k. */
static uint64_t spread(uint32_t half)
{
    uint64_t word = half;
    word = (word | word << 16) & 0x0000FFFF0000FFFF;
    word = (word | word << 8) & 0x00FF00FF00FF00FF;
    word = (word | word << 4) & 0x0F0F0F0F0F0F0F0F;
    word = (word | word << 2) & 0x3333333333333333;
    return (word | word << 1) & 0x5555555555555555;
}

size_t binary_jump_terms(uint8_t *bits, size_t count, mpz_srcptr distance)
{
    /* The terms are the coefficients of z^distance modulo the relation. */
    struct relation relation = find_relation(bits, count);
    size_t words = relation.order / 64 + 1;
    uint64_t *power = memory_zeroed(2 * words + 1, sizeof *power);
    power[0] = relation.order > 0;
    for (size_t digit = mpz_sizeinbase(distance, 2); digit-- > 0;) {
        int times_z = mpz_tstbit(distance, digit);
        for (size_t i = words; i-- > 0;) {
            uint64_t word = power[i];
            power[2 * i + 1] = spread((uint32_t)(word >> 32)) << times_z;
            power[2 * i] = spread((uint32_t)word) << times_z;
        }
        reduce(power, &relation);
    }
    for (size_t k = 0; k < relation.order; k++)
        bits[k] = power[k / 64] >> k % 64 & 1;
    free(power);
    free(relation.term);
    return relation.order;
}
