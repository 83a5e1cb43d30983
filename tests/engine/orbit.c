#include "engine/theory/orbit.h"
#include "engine/theory/cycles.h"
#include "support/test.h"

#include <stdlib.h>
#include <unistd.h>

struct walked {
    uint64_t tail, period;
};

/* Brute force: step until a state comes back. */
static struct walked walk(uint64_t a, uint64_t c, uint64_t m, uint64_t x)
{
    uint32_t *seen_at = memory_zeroed(m, sizeof *seen_at), step = 1;
    for (; !seen_at[x]; x = (a * x + c) % m)
        seen_at[x] = step++;
    struct walked found = {seen_at[x] - 1, step - seen_at[x]};
    free(seen_at);
    return found;
}

static struct walked expect_orbit(unsigned long a, unsigned long c, unsigned long m,
                                  unsigned long seed)
{
    struct congruence map;
    struct orbit orbit;
    congruence_init(&map);
    orbit_init(&orbit);
    mpz_set_ui(map.a, a);
    mpz_set_ui(map.c, c);
    mpz_set_ui(map.m, m);
    mpz_set_ui(map.x, seed);
    orbit_of_congruence(&orbit, &map);
    struct walked truth = walk(a, c, m, seed);
    EXPECT(orbit.tail == truth.tail && mpz_cmp_ui(orbit.period, truth.period) == 0,
           "a=%lu c=%lu m=%lu seed=%lu", a, c, m, seed);
    orbit_clear(&orbit);
    congruence_clear(&map);
    return truth;
}

static void expect_every_seed(uint32_t a, uint32_t c, uint32_t m)
{
    struct cycles cycles;
    cycles_find(&cycles, a, c, m);
    for (uint32_t seed = 0; seed < m; seed++) {
        struct walked truth = expect_orbit(a, c, m, seed);
        EXPECT(cycles.fate[seed].tail == truth.tail && cycles.fate[seed].period == truth.period,
               "a=%u c=%u m=%u seed=%u", a, c, m, seed);
    }
    uint32_t states = 0;
    for (uint32_t i = 0; i < cycles.count; i++)
        states += cycles.cycle[i].length + cycles.cycle[i].feeders;
    EXPECT(states == m, "the cycles of a=%u c=%u m=%u account for %u states", a, c, m, states);
    cycles_free(&cycles);
}

TEST(every_small_lcg_equals_brute_force)
{
    for (uint32_t m = 2; m <= 40; m++)
        for (uint32_t a = 0; a < m; a++)
            for (uint32_t c = 0; c < m; c++)
                expect_every_seed(a, c, m);
}

/* Half the moduli are built from small primes, where tails and short cycles are common. */
TEST(random_lcgs_equal_brute_force)
{
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        uint64_t m = i % 2 ? 41 + test_random(&seed) % 100000 : 2;
        while (m < 20000 && i % 2 == 0)
            m *= 2 + test_random(&seed) % 6;
        uint64_t a = test_random(&seed) % m, c = i % 3 ? test_random(&seed) % m : 0;
        expect_orbit(a, c, m, test_random(&seed) % m);
    }
}

TEST(fresh_steps_equal_brute_force)
{
    struct orbit orbit;
    orbit_init(&orbit);
    for (uint64_t code = 0; code < 6UL * 9 * 3; code++) {
        uint64_t tail = code % 6, period = 1 + code / 6 % 9, per_step = 1 + code / 54, fresh = 0;
        /* Step k starts at output 1 + k·per_step, and is old if an earlier one started alike. */
        for (bool old = false; !old; fresh += !old)
            for (uint64_t k = 0; k < fresh; k++)
                old = old || (1 + k * per_step >= tail && (fresh - k) * per_step % period == 0);
        orbit.tail = tail;
        mpz_set_ui(orbit.period, period);
        ck_assert_uint_eq(orbit_fresh_steps(&orbit, per_step), fresh);
    }
    orbit_clear(&orbit);
}

/* Products of known primes: 2⁶⁴ − 59 and 2⁶⁴ − 83, 2⁶¹ − 1, and Euler's and Landry's factors of the
 * Fermat numbers. */
static const char *const products[][5] = {
    {"18446744073709551533", "18446744073709551557"},
    {"2305843009213693951", "2305843009213693951"},
    {"641", "274177", "6700417", "67280421310721"},
    {"4099", "4099", "4111", "2305843009213693951"},
    {"170141183460469231731687303715884105727"},
};

TEST_EACH(hard_numbers_factor_without_files, COUNT_OF(products))
{
    ck_assert_int_eq(chdir("/proc") == 0 || chdir("/") == 0, 1); /* not even root can write there */
    mpz_t n, prime;
    mpz_init_set_ui(n, 1);
    mpz_init(prime);
    for (const char *const *factor = products[_i]; *factor; factor++) {
        mpz_set_str(prime, *factor, 10);
        mpz_mul(n, n, prime);
    }
    struct factors found = {0};
    factors_multiply(&found, n);
    const char *const *expected = products[_i];
    for (size_t i = 0; i < found.count; i++) {
        for (unsigned long k = 0; k < found.item[i].exponent; k++, expected++) {
            ck_assert_ptr_nonnull(*expected);
            mpz_set_str(prime, *expected, 10);
            ck_assert_int_eq(mpz_cmp(prime, found.item[i].prime), 0);
        }
    }
    ck_assert_ptr_null(*expected);
    factors_free(&found);
    mpz_clears(n, prime, NULL);
}

/* Words with factors of every size, and squares: the primes multiply back, by GMP's account. */
TEST(words_factor_into_primes)
{
    uint64_t seed = 11;
    mpz_t n, product;
    mpz_inits(n, product, NULL);
    for (unsigned i = 0; i < 2000; i++) {
        uint64_t part = (test_random(&seed) >> (32 + i % 24)) + 1;
        mpz_set_ui(n, i % 3 == 0 ? part * part : part * ((test_random(&seed) >> 33) + 1));
        struct factors found = {0};
        factors_multiply(&found, n);
        factors_product(product, &found);
        ck_assert_int_eq(mpz_cmp(product, n), 0);
        for (size_t k = 0; k < found.count; k++)
            ck_assert(mpz_probab_prime_p(found.item[k].prime, 10));
        factors_free(&found);
    }
    mpz_clears(n, product, NULL);
}
