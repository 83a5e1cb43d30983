#include "engine/theory/search.h"

#include "support/test.h"

#include <math.h>
#include <stdlib.h>

enum { TO_6 = 0x7C, TO_8 = 0x1FC };

struct setting {
    uint64_t m, c;
    struct search_goal goal;
};

static void open_search(struct search *search, struct congruence *map, const struct setting *with)
{
    congruence_init(map);
    mpz_set_ui(map->m, with->m);
    mpz_set_ui(map->c, with->c);
    search_init(search, map, &with->goal);
}

/* By conditions.h and the rational arithmetic of spectral.h; −1 for a short period. */
static double plain_merit(struct congruence *map, u128 a, const struct search_goal *goal, int *fell)
{
    struct conditions found;
    integer_from_u128(map->a, a);
    conditions_examine(&found, map);
    double least = found.verdict == PERIOD_SHORT ? -1 : INFINITY;
    spectral_modulus(found.longest, map);
    for (int t = 2; t <= 8 && least >= goal->min; t++) {
        if (!(goal->dims >> t & 1))
            continue;
        struct spectral test;
        spectral_test_lcg(&test, map->a, found.longest, t);
        least = fmin(least, test.merit);
        *fell = t;
        spectral_clear(&test);
    }
    conditions_clear(&found);
    return least;
}

static int by_rank(const void *first, const void *second)
{
    const struct search_entry *one = first, *other = second;
    return one->merit != other->merit ? (one->merit < other->merit ? 1 : -1)
                                      : (one->a > other->a) - (one->a < other->a);
}

static void expect_same(const struct search_tally *one, const struct search_tally *other)
{
    ck_assert_uint_eq(one->tried, other->tried);
    ck_assert_uint_eq(one->passed, other->passed);
    ck_assert_mem_eq(one->fell, other->fell, sizeof one->fell);
    ck_assert_uint_eq(one->count, other->count);
    for (size_t i = 0; i < one->count; i++)
        EXPECT(by_rank(&one->best[i], &other->best[i]) == 0, "place %zu differs", i);
}

static const struct setting small[] = {
    {2, 0, {1, 1, TO_8, 0, 10}},
    {8, 0, {1, 7, TO_6, 0, 10}},
    {16, 0, {1, 15, TO_8, 0, 10}},
    {251, 0, {1, 250, TO_8, 0, 5}},
    {256, 0, {1, 255, TO_6, 0.5, 1000}},
    {1000, 7, {22, 999, TO_6, 0, 1000}},
    {1000, 5, {1, 999, TO_6, 0, 10}},
    {315, 0, {1, 314, 1 << 3 | 1 << 5, 0.6, 7}},
    {2147483647, 0, {1, 100, TO_8, 0, 1000}},
    {4294967291, 0, {4000000000, 4000000400, TO_6, 0.4, 1000}},
    {1ULL << 48, 11, {0x5DEECE66D, 0x5DEECE76D, TO_8, 0, 1000}},
    {1ULL << 48, 1, {(1ULL << 47) - 99, (1ULL << 47) + 99, TO_8, 0, 1000}},
    {1ULL << 50, 0, {712345678901234, 712345678901434, TO_8, 0, 1000}},
    {(1ULL << 61) - 1, 0, {1234567890123456789, 1234567890123456889, TO_6, 0, 3}},
};

TEST_EACH(it_equals_the_plain_exact_path, COUNT_OF(small))
{
    static struct search_tally quick, plain;
    const struct search_goal *goal = &small[_i].goal;
    struct search search;
    struct congruence map;
    quick = plain = (struct search_tally){0};
    open_search(&search, &map, &small[_i]);
    search_scan(&search, 0, (uint64_t)search.multipliers.count, &quick);
    for (u128 a = goal->from; a <= goal->to; a++) {
        int fell = 0;
        double merit = plain_merit(&map, a, goal, &fell);
        plain.tried += merit >= 0;
        if (merit >= goal->min)
            plain.best[plain.passed++] = (struct search_entry){a, merit};
        else if (merit >= 0)
            plain.fell[fell]++;
    }
    qsort(plain.best, plain.passed, sizeof plain.best[0], by_rank);
    plain.count = plain.passed < goal->top ? plain.passed : goal->top;
    expect_same(&quick, &plain);
    search_clear(&search);
    congruence_clear(&map);
}

/* 1048583 is the first prime that is searched by powers; as two rising ranges it is not. */
TEST_EACH(cuts_and_order_make_no_difference, 2)
{
    static struct search_tally whole, pieces, piece, rising;
    struct setting with = {1048583, 0, {1, 1048582, TO_6, _i ? 0.7 : 0, 50}};
    struct search search;
    struct congruence map;
    whole = pieces = rising = (struct search_tally){0};
    open_search(&search, &map, &with);
    ck_assert(search.multipliers.order == MULTIPLIERS_BY_POWERS);
    uint64_t count = (uint64_t)search.multipliers.count, seed = 1;
    search_scan(&search, 0, count, &whole);
    for (uint64_t end = count, length; end > 0; end -= length) {
        length = 1 + test_random(&seed) % (end < 50000 ? end : 50000);
        piece = (struct search_tally){0};
        search_scan(&search, end - length, length, &piece);
        search_merge(&search, &pieces, &piece);
    }
    search_clear(&search);
    expect_same(&whole, &pieces);
    for (int half = 0; half < 2; half++) {
        with.goal.from = half ? 500001 : 1;
        with.goal.to = half ? 1048582 : 500000;
        search_init(&search, &map, &with.goal);
        search_scan(&search, 0, (uint64_t)search.multipliers.count, &rising);
        search_clear(&search);
    }
    expect_same(&whole, &rising);
    congruence_clear(&map);
}

/* φ(2³¹ − 2), as Fishman and Moore (1986) count them. */
TEST(the_primitive_roots_of_a_large_prime_are_numbered)
{
    struct search search;
    struct congruence map;
    open_search(&search, &map, &(struct setting){2147483647, 0, {1, 2147483646, TO_6, 0.8, 10}});
    ck_assert(search.multipliers.count == 534600000);
    u128 a, inverse;
    multipliers_at(&search.multipliers, 534599998, &a);
    multipliers_at(&search.multipliers, 534599999, &inverse);
    ck_assert(a * inverse % 2147483647 == 1);
    ck_assert_double_eq_tol(search_judge(&search, 742938285).merit, 0.83195, 1e-5);
    search_clear(&search);
    congruence_clear(&map);
}
