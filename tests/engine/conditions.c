#include "engine/theory/conditions.h"
#include "support/test.h"

/* The oracles below step the recurrence and try every divisor. */
static uint64_t walk(uint64_t a, uint64_t c, uint64_t m, uint64_t x)
{
    for (uint64_t i = 0; i < m; i++)
        x = (a * x + c) % m;
    uint64_t period = 1;
    for (uint64_t y = (a * x + c) % m; y != x; y = (a * y + c) % m)
        period++;
    return period;
}

static uint64_t gcd(uint64_t a, uint64_t b)
{
    return b == 0 ? a : gcd(b, a % b);
}

static uint64_t longest_period(uint64_t c, uint64_t m)
{
    uint64_t longest = c ? m : 1;
    for (uint64_t a = 1; c == 0 && a < m; a++)
        longest = walk(a, 0, m, 1) > longest ? walk(a, 0, m, 1) : longest;
    return longest;
}

static bool works(uint64_t a, uint64_t c, uint64_t m, uint64_t longest)
{
    return (c != 0 || gcd(a, m) == 1) && walk(a, c, m, 1) == longest;
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return a > b ? a - b : b - a;
}

static uint64_t nearest_multiplier(uint64_t a, uint64_t c, uint64_t m, uint64_t longest)
{
    uint64_t best = 1;
    if (works(a, c, m, longest))
        return a;
    for (uint64_t b = 2; b < m; b++)
        if ((best == 1 || distance(a, b) < distance(a, best)) && works(b, c, m, longest))
            best = b;
    return best;
}

static uint64_t nearest_increment(uint64_t c, uint64_t m)
{
    uint64_t best = c ? 1 : 0;
    for (uint64_t d = 2; c && d < m; d++)
        if (distance(c, d) < distance(c, best) && works(1, d, m, m))
            best = d;
    return best;
}

static unsigned failures(uint64_t a, uint64_t c, uint64_t m, uint64_t longest)
{
    if (c == 0)
        return works(a, c, m, longest) ? 0 : 1U << CONDITION_PRIMITIVE;
    unsigned failed = gcd(c, m) == 1 ? 0 : 1U << CONDITION_COPRIME;
    for (uint64_t p = 2, rest = m; rest > 1; p++)
        for (; rest % p == 0; rest /= p)
            failed |= a % p == 1 ? 0 : 1U << CONDITION_PRIMES;
    return failed | (m % 4 == 0 && a % 4 != 1 ? 1U << CONDITION_FOUR : 0);
}

static void examine(struct conditions *found, uint64_t a, uint64_t c, uint64_t m, uint64_t x)
{
    struct congruence map;
    congruence_init(&map);
    mpz_set_ui(map.a, a);
    mpz_set_ui(map.c, c);
    mpz_set_ui(map.m, m);
    mpz_set_ui(map.x, x);
    conditions_examine(found, &map);
    congruence_clear(&map);
}

static void expect_brute_force(uint64_t a, uint64_t c, uint64_t m)
{
    struct conditions found;
    examine(&found, a, c, m, 1);
    uint64_t longest = longest_period(c, m), increment = nearest_increment(c, m);
    enum period_verdict verdict = !works(a, c, m, longest) ? PERIOD_SHORT
                                  : longest >= m - 1       ? PERIOD_FULL
                                                           : PERIOD_MAXIMAL;
    unsigned failed = 0;
    for (enum condition condition = 0; condition < CONDITION_COUNT; condition++)
        failed |= conditions_failure(&found, condition) ? 1U << condition : 0;
    const uint64_t pairs[][2] = {
        {found.verdict, verdict},
        {mpz_get_ui(found.longest), longest},
        {failed, failures(a, c, m, longest)},
        {mpz_get_ui(found.order), c == 0 && gcd(a, m) == 1 ? walk(a, 0, m, 1) : 0},
        {mpz_get_ui(found.nearest_c), increment},
        {mpz_get_ui(found.nearest_a), nearest_multiplier(a, increment, m, longest)},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        EXPECT(pairs[i][0] == pairs[i][1], "(%d, %d, %d): result %zu is %d, not %d", (int)a, (int)c,
               (int)m, i, (int)pairs[i][0], (int)pairs[i][1]);
    conditions_clear(&found);
}

TEST(every_small_generator_equals_brute_force)
{
    for (uint64_t m = 2; m <= 40; m++)
        for (uint64_t a = 0; a < m; a++)
            for (uint64_t c = 0; c < m; c++)
                expect_brute_force(a, c, m);
}

TEST(random_generators_equal_brute_force)
{
    uint64_t seed = 3;
    for (uint64_t i = 0; i < 120; i++) {
        uint64_t m = (11 + test_random(&seed) % 50) * (4 + i % 7) + (i % 3 == 0);
        uint64_t a = test_random(&seed) % m;
        expect_brute_force(a, i % 2 ? test_random(&seed) % m : 0, m);
    }
}

TEST(the_survey_equals_brute_force)
{
    uint64_t seed = 4;
    for (uint64_t m = 2; m <= 200; m++) {
        uint64_t a = test_random(&seed) % m, x = test_random(&seed) % m;
        uint64_t c = test_random(&seed) % 2 ? test_random(&seed) % m : 0;
        uint64_t longest = longest_period(c, m);
        struct conditions found;
        struct candidate survey[32];
        examine(&found, a, c, m, x);
        size_t count = conditions_survey(&found, survey, COUNT_OF(survey));
        ck_assert(count == (m < 32 ? m : 32) && survey[0].a <= a && a <= survey[count - 1].a);
        for (size_t i = 0; i < count; i++) {
            uint64_t b = (uint64_t)survey[i].a;
            EXPECT(b < m && survey[i].period == (double)walk(b, c, m, x) &&
                       survey[i].works == works(b, c != 0, m, longest),
                   "(%d, %d, %d) from %d", (int)b, (int)c, (int)m, (int)x);
        }
        conditions_clear(&found);
    }
}

TEST(the_orbit_is_that_of_the_general_theory)
{
    uint64_t seed = 4;
    for (int i = 0; i < 3000; i++) {
        uint64_t m = 2 + test_random(&seed) % 300, c = i % 2 ? test_random(&seed) % m : 0;
        uint64_t a = test_random(&seed) % m, x = test_random(&seed) % m;
        struct conditions found;
        struct orbit own, general;
        orbit_init(&own);
        orbit_init(&general);
        examine(&found, a, c, m, x);
        conditions_orbit(&found, &own);
        orbit_of_congruence(&general, &found.map);
        EXPECT(own.tail == general.tail && mpz_cmp(own.period, general.period) == 0,
               "(%d, %d, %d) from %d", (int)a, (int)c, (int)m, (int)x);
        orbit_clear(&own);
        orbit_clear(&general);
        conditions_clear(&found);
    }
}
