#include "engine/theory/spectral.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

static void test_lcg(struct spectral *fresh, const char *a, int c, const char *m, int t)
{
    struct congruence map;
    congruence_init(&map);
    mpz_set_str(map.a, a, 10);
    mpz_set_si(map.c, c);
    mpz_set_str(map.m, m, 10);
    spectral_modulus(map.m, &map);
    spectral_test_lcg(fresh, map.a, map.m, t);
    congruence_clear(&map);
}

static void expect_nu2(struct spectral *test, const char *expected)
{
    char digits[200];
    gmp_snprintf(digits, sizeof digits, "%Zd", test->nu2);
    ck_assert_str_eq(digits, expected);
    spectral_clear(test);
}

/* From t = 2 up. Knuth, TAOCP 3.3.4, table 1; the last is from PARI/GP. */
static const struct {
    const char *a, *m, *nu2[7];
} published[] = {
    {"23", "100000001", {"530", "530", "530", "530", "447"}},
    {"137", "256", {"274", "30", "14", "6", "4"}},
    {"69069", "4294967296", {"4243209856", "2072544", "52804", "6990", "242"}},
    {"16807", "2147483647", {"282475250", "408197", "21682", "4439", "895"}},
    {"6364136223846793005", "18446744073709551616", {[3] = "45662836", "1846368"}},
    {"47026247687942121848144207491837523525",
     "340282366920938463463374607431768211456",
     {"269312784955870641663790912090837673192", "25414770945415651807877314",
      "12484128061910001390", "1713714857006734", "6126587344108", "78159677212", "3641602248"}},
};

TEST_EACH(shortest_vectors_are_the_published_ones, COUNT_OF(published))
{
    for (int t = 2; t <= SPECTRAL_DIM_MAX; t++) {
        if (!published[_i].nu2[t - 2])
            continue;
        struct spectral test;
        test_lcg(&test, published[_i].a, 1, published[_i].m, t);
        expect_nu2(&test, published[_i].nu2[t - 2]);
    }
}

/* Steele and Vigna's multipliers for 2³², for t from 2 to 6, then the least up to 8. The second
 * is multiplicative, so its lattice modulus is m/4. */
TEST_EACH(merits_are_the_published_ones, 2)
{
    static const double merits[2][6] = {{0.9759, 0.9362, 0.7558, 0.8776, 0.7513, 0.7289},
                                        {0.9789, 0.9054, 0.8330, 0.7532, 0.7741, 0.7395}};
    double least = 1;
    for (int t = 2; t <= SPECTRAL_DIM_MAX; t++) {
        struct spectral test;
        test_lcg(&test, _i ? "2923218725" : "2914298157", !_i, "4294967296", t);
        if (t <= 6)
            ck_assert_double_eq_tol(test.merit, merits[_i][t - 2], 1e-4);
        least = fmin(least, test.merit);
        spectral_clear(&test);
    }
    ck_assert_double_eq_tol(least, merits[_i][5], 1e-4);
}

/* (2¹⁶ + 3)² = 6·(2¹⁶ + 3) − 9 mod 2³¹. */
TEST(randu_has_fifteen_planes)
{
    struct spectral test;
    test_lcg(&test, "65539", 0, "2147483648", 3);
    ck_assert_int_eq(mpz_get_si(test.vector[0]), 9);
    ck_assert_int_eq(mpz_get_si(test.vector[1]), -6);
    ck_assert_int_eq(mpz_get_si(test.vector[2]), 1);
    ck_assert_int_eq(mpz_get_si(test.planes), 15);
    ck_assert_double_eq_tol(test.distance, 1 / sqrt(118), 1e-15);
    ck_assert_double_eq_tol(test.mu, 4 * M_PI / 3 * pow(118, 1.5) / 0x1p29, 1e-15);
    expect_nu2(&test, "118");
}

/* With a = 2²⁰⁰⁰ and m = a³, the vector (a, −1) is the shortest by far. */
TEST(the_modulus_may_be_beyond_a_double)
{
    mpz_t a, m;
    mpz_inits(a, m, NULL);
    mpz_setbit(a, 2000);
    mpz_setbit(m, 6000);
    struct spectral test;
    spectral_test_lcg(&test, a, m, 2);
    ck_assert(mpz_cmp(test.vector[0], a) == 0 && mpz_cmp_si(test.vector[1], -1) == 0);
    ck_assert_double_eq_tol(log2(test.merit), -1000 - log2(4.0 / 3) / 4, 1e-6);
    spectral_clear(&test);
    mpz_clears(a, m, NULL);
}

/* Sequences of t terms that span all those of a recurrence. */
struct sequences {
    int t, count;
    long m, x[64][SPECTRAL_DIM_MAX];
};

static bool annuls(const struct sequences *all, const long *h)
{
    for (int s = 0; s < all->count; s++) {
        long sum = 0;
        for (int i = 0; i < all->t; i++)
            sum += h[i] * all->x[s][i];
        if (sum % all->m != 0)
            return false;
    }
    return true;
}

/* The vector annuls them all, has the length claimed, and no shorter one in its box does. */
static void expect_shortest(const struct spectral *test, const struct sequences *all)
{
    long h[SPECTRAL_DIM_MAX] = {0}, nu2 = 0, cases = 1;
    for (int i = 0; i < all->t; i++) {
        h[i] = mpz_get_si(test->vector[i]);
        nu2 += h[i] * h[i];
    }
    EXPECT(nu2 > 0 && mpz_cmp_si(test->nu2, nu2) == 0 && annuls(all, h), "m=%ld t=%d", all->m,
           all->t);
    long reach = (long)sqrt((double)nu2 - 1), side = 2 * reach + 1;
    for (int i = 0; i < all->t; i++)
        cases *= side;
    for (long code = 0; code < cases / 2; code++) {
        long length2 = 0, rest = code;
        for (int i = 0; i < all->t; i++, rest /= side) {
            h[i] = rest % side - reach;
            length2 += h[i] * h[i];
        }
        EXPECT(length2 >= nu2 || !annuls(all, h), "m=%ld t=%d: %ld < %ld", all->m, all->t, length2,
               nu2);
    }
}

static void check_recurrence(const long *a, int order, long m, int t)
{
    struct sequences all = {t, order, m, {{0}}};
    struct integers list = {0};
    for (int s = 0; s < order; s++) {
        mpz_set_si(integers_append(&list), a[s]);
        all.x[s][s] = 1;
        for (int i = order; i < t; i++)
            for (int j = 0; j < order; j++)
                all.x[s][i] = (all.x[s][i] + a[j] * all.x[s][i - 1 - j]) % m;
    }
    mpz_t modulus;
    mpz_init_set_si(modulus, m);
    struct spectral test;
    spectral_test(&test, &list, modulus, t);
    expect_shortest(&test, &all);
    EXPECT(test.merit > 0 && test.merit <= 1 + 1e-12, "merit %g", test.merit);
    spectral_clear(&test);
    mpz_clear(modulus);
    integers_free(&list);
}

TEST(every_small_multiplier_agrees_with_brute_force)
{
    for (long m = 1; m <= 64; m++)
        for (long a = 0; a < m; a++)
            for (int t = 2; t <= (m <= 16 ? SPECTRAL_DIM_MAX : 4); t++)
                check_recurrence(&a, 1, m, t);
}

TEST(higher_orders_agree_with_brute_force)
{
    uint64_t seed = 4;
    for (int i = 0; i < 400; i++) {
        long m = 2 + (long)(test_random(&seed) % 12), a[3];
        for (int j = 0; j < 3; j++)
            a[j] = (long)(test_random(&seed) % 25) - 12;
        check_recurrence(a, 1 + i % 3, m, 2 + i % 5);
    }
}

/* Every tuple is on one of the planes counted, and no wider family holds them all. */
static void check_cover(struct congruence *map, int t)
{
    long a = mpz_get_si(map->a), c = mpz_get_si(map->c), m = mpz_get_si(map->m),
         x[32] = {mpz_get_si(map->x)};
    for (size_t i = 1; i < COUNT_OF(x); i++)
        x[i] = (a * x[i - 1] + c) % m;
    struct spectral_cover cover;
    spectral_cover(&cover, map, t);
    struct sequences differences = {t, (int)m, m, {{0}}};
    long shift = mpz_get_si(mpq_numref(cover.offset)) * m / mpz_get_si(mpq_denref(cover.offset));
    for (int s = 0; s < m; s++) {
        long sum = -shift - mpz_get_si(cover.first) * m;
        double u[3];
        for (int i = 0; i < t; i++) {
            differences.x[s][i] = x[1 + s + i] - x[1 + i];
            sum += mpz_get_si(cover.test.vector[i]) * x[1 + s + i];
            u[i] = (double)x[1 + s + i] / (double)m;
        }
        EXPECT(sum % m == 0 && sum >= 0 && sum / m < mpz_get_si(cover.count) &&
                   spectral_cover_index(&cover, u) == (uint64_t)(sum / m),
               "a=%ld c=%ld m=%ld seed=%ld t=%d", a, c, m, x[0], t);
    }
    expect_shortest(&cover.test, &differences);
    spectral_cover_clear(&cover);
}

TEST(the_cover_holds_every_tuple_of_every_seed)
{
    struct congruence map;
    congruence_init(&map);
    for (long m = 2; m <= 16; m++) {
        for (long code = 0; code < m * m * m; code++) {
            mpz_set_si(map.m, m);
            mpz_set_si(map.a, code % m);
            mpz_set_si(map.c, code / m % m);
            mpz_set_si(map.x, code / m / m);
            check_cover(&map, 2);
            check_cover(&map, 3);
        }
    }
    congruence_clear(&map);
}
