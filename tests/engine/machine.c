#include "engine/theory/machine.h"

#include "engine/theory/floating.h"
#include "engine/theory/leap.h"
#include "engine/theory/schrage.h"
#include "engine/theory/word.h"
#include "support/test.h"

#include <math.h>

static struct lcg small_lcg(unsigned a, unsigned c, unsigned m, unsigned x)
{
    struct lcg lcg = {.a = a, .c = c, .x = x};
    mpz_t modulus;
    mpz_init_set_ui(modulus, m);
    modulus_init(&lcg.modulus, modulus, &(struct fault){0});
    mpz_clear(modulus);
    return lcg;
}

/* Against the compiler's own narrowing to 8 bits. */
TEST(words_wrap_as_the_hardware_does)
{
    mpz_t value;
    mpz_init(value);
    for (long i = -1000; i <= 1000; i++) {
        mpz_set_si(value, i);
        struct word word = word_store(value, 8);
        word_wrap(value, value, 8);
        EXPECT(word.value == (int8_t)i && word.bits == (uint8_t)i &&
                   mpz_get_si(value) == (int8_t)i && word.overflowed == (i < -128 || i > 127),
               "%ld", i);
    }
    mpz_clear(value);
    ck_assert_int_eq(word_signed(UINT64_C(1) << 63, 64), INT64_MIN);
}

/* Against the hardware's floats and doubles, subnormal and overflowing ones included. */
TEST(layouts_are_those_of_the_hardware)
{
    uint64_t seed = 6;
    for (int i = 0; i < 20000; i++) {
        double value = ldexp((double)(test_random(&seed) >> (11 + i % 40)), i % 330 - 200);
        value = i % 3 ? value : -value;
        float narrow = (float)value;
        uint32_t single;
        memcpy(&single, &narrow, sizeof single);
        EXPECT(floating_store(value, 32).bits == single &&
                   floating_store(value, 32).value == narrow,
               "%a", value);
        uint64_t bits = test_random(&seed) >> (i % 16);
        memcpy(&value, &bits, sizeof value);
        EXPECT(isnan(value) || floating_store(value, 64).bits == bits, "%a", value);
    }
}

/* From NumPy's float16. */
TEST(half_precision_rounds_and_overflows)
{
    ck_assert_uint_eq(floating_store(0.1, 16).bits, 0x2E66);
    ck_assert_uint_eq(floating_store(65519, 16).bits, 0x7BFF);
    ck_assert_uint_eq(floating_store(65520, 16).bits, 0x7C00);
    ck_assert_uint_eq(floating_store(0, 16).bits, 0);
}

static unsigned period_by_stepping(struct lcg lcg, unsigned bit)
{
    enum { STEPS = 144, TAIL = 8 };
    unsigned wave[STEPS];
    for (size_t i = 0; i < STEPS; i++)
        wave[i] = (lcg.x = lcg_after(&lcg, lcg.x)) >> bit & 1;
    unsigned period = 1;
    while (memcmp(wave + TAIL, wave + TAIL + period, (STEPS - TAIL - period) * sizeof *wave) != 0)
        period++;
    return period;
}

TEST(bit_periods_equal_brute_force)
{
    uint8_t doublings[MACHINE_BITS_MAX];
    for (unsigned i = 0; i < 64 * 64 * 5; i++) {
        struct lcg lcg = small_lcg(i % 64, i / 64 % 64, i % 3 ? 64 : 192, i / 4096 * 13 % 64);
        EXPECT(machine_bit_periods(&lcg, doublings) == 6, "case %u", i);
        for (unsigned bit = 0; bit < 6; bit++)
            EXPECT(1U << doublings[bit] == period_by_stepping(lcg, bit), "case %u, bit %u", i, bit);
    }
}

/* Every multiplier and state for the largest modulus of an 8-bit word. */
TEST(schrage_is_right_whenever_r_is_below_q)
{
    unsigned overflows = 0;
    for (unsigned a = 1; a < 127; a++) {
        struct lcg lcg = small_lcg(a, a % 2 ? 0 : 127 - a, 127, 0);
        struct congruence map;
        struct schrage method;
        lcg_congruence(&lcg, &map);
        schrage_init(&method, &map, 8);
        EXPECT(method.valid == (127 % a < 127 / a), "a = %u", a);
        for (unsigned x = 0; x < 127; x++) {
            struct schrage_step step;
            schrage_step(&step, &method, x);
            EXPECT(!method.valid || (!step.overflowed &&
                                     mpz_get_si(step.result) == (a * x + (unsigned)lcg.c) % 127),
                   "a = %u, x = %u", a, x);
            overflows += step.overflowed;
            schrage_step_clear(&step);
        }
        schrage_clear(&method);
        congruence_clear(&map);
    }
    ck_assert_uint_gt(overflows, 0);
}

TEST(the_ladder_equals_stepping)
{
    struct lcg lcg = small_lcg(1234, 567, 10007, 89);
    u128 x = lcg.x;
    for (unsigned distance = 1; distance < 600; distance++) {
        struct rung rung = leap_first_rung(&lcg, distance & 1);
        for (unsigned rest = distance / 2; rest > 0; rest /= 2)
            rung = leap_next_rung(&lcg, rung, rest & 1);
        x = lcg_after(&lcg, x);
        EXPECT((rung.total.a * lcg.x + rung.total.c) % 10007 == x, "distance %u", distance);
    }
}

static bool overlap_by_listing(unsigned tail, unsigned period, unsigned one, unsigned other,
                               unsigned use, bool same)
{
    for (unsigned p = one + 1; p <= one + use; p++)
        for (unsigned q = other + 1; q <= other + use; q++)
            if (p == q ? !same : p >= tail && q >= tail && p % period == q % period)
                return true;
    return false;
}

TEST(overlap_equals_brute_force)
{
    struct orbit orbit;
    mpz_t distance, use;
    orbit_init(&orbit);
    mpz_inits(distance, use, NULL);
    uint64_t seed = 7;
    for (int trial = 0; trial < 20000; trial++) {
        uint64_t r = test_random(&seed);
        unsigned low = (unsigned)r, tail = low % 7, period = 1 + low / 7 % 23;
        unsigned d = 1 + (low >> 16) % 30, n = 1 + (low >> 24) % 9;
        unsigned i = r >> 40 & 3, j = i + (r >> 48 & 3);
        orbit.tail = tail;
        mpz_set_ui(orbit.period, period);
        mpz_set_ui(distance, d);
        mpz_set_ui(use, n);
        EXPECT(streams_overlap(&(struct streams){&orbit, distance, use}, i, j) ==
                   overlap_by_listing(tail, period, i * d, j * d, n, i == j),
               "trial %d", trial);
    }
    mpz_clears(distance, use, NULL);
    orbit_clear(&orbit);
}

TEST(a_ratio_survives_integers_beyond_any_double)
{
    mpz_t part, whole;
    mpz_init_set_ui(part, 3);
    mpz_init(whole);
    mpz_mul_2exp(part, part, 2000);
    mpz_setbit(whole, 2003);
    ck_assert_double_eq(integer_ratio(part, whole), 3.0 / 8);
    mpz_clears(part, whole, NULL);
}
