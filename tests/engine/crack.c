#include "engine/theory/crack.h"
#include "support/test.h"

/* Brute force: every multiplier is tried, and each that fits must predict what the crack does. */
static void expect_as_by_trial(const struct modulus *modulus, unsigned x1, unsigned x2, unsigned x3)
{
    unsigned m = (unsigned)modulus->m, fits = 0;
    struct crack crack = crack_solve((struct rng_output[]){{x1, 0}, {x2, 0}, {x3, 0}}, modulus);
    for (unsigned a = 0; a < m; a++) {
        unsigned c = (x2 + m * m - a * x1) % m;
        if ((a * x2 + c) % m != x3)
            continue;
        EXPECT(fits++ > 0 || (crack.lcg.a == a && crack.lcg.c == c), "%u %u %u mod %u: not least",
               x1, x2, x3, m);
        EXPECT(lcg_after(&crack.lcg, x3) == (a * x3 + c) % m, "%u %u %u mod %u: a = %u differs", x1,
               x2, x3, m, a);
    }
    mpz_t count;
    mpz_init(count);
    crack_count(count, &crack);
    EXPECT(mpz_cmp_ui(count, fits) == 0, "%u %u %u mod %u: %u fit", x1, x2, x3, m, fits);
    mpz_clear(count);
}

TEST(every_triple_of_every_small_modulus)
{
    for (unsigned m = 2; m <= 24; m++) {
        struct modulus modulus;
        mpz_t exact;
        mpz_init_set_ui(exact, m);
        ck_assert(modulus_init(&modulus, exact, &(struct fault){0}));
        mpz_clear(exact);
        for (unsigned i = 0; i < m * m * m; i++)
            expect_as_by_trial(&modulus, i % m, i / m % m, i / m / m);
    }
}

/* With c = x − a·x every multiplier stays at x, and there are more of them than a u128 can
 * count. */
TEST(every_multiplier_fits_a_stuck_generator)
{
    struct modulus modulus;
    mpz_t m, count;
    mpz_inits(m, count, NULL);
    mpz_setbit(m, 128);
    ck_assert(modulus_init(&modulus, m, &(struct fault){0}));
    struct crack crack = crack_solve((struct rng_output[]){{7, 0}, {7, 0}, {7, 0}}, &modulus);
    crack_count(count, &crack);
    ck_assert(mpz_cmp(count, m) == 0);
    mpz_clears(m, count, NULL);
}
