/* Every tuned path is forced, and held equal to the plain code. */
#include "base/show.h"
#include "engine/estimate/darts.h"
#include "engine/sample/polar.h"
#include "engine/theory/search.h"
#include "engine/tuned/pipeline.h"
#include "support/generators.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

static void expect_fills_as_it_steps(struct rng *stepped, const char *name, uint64_t *seed)
{
    static double u[3000];
    for (int isa = 0; isa <= (int)power_best_isa(); isa++) {
        struct rng *filled = rng_clone(stepped);
        filled->power.isa = (enum isa)isa;
        for (int round = 0; round < 4; round++) {
            size_t count = test_random(seed) % COUNT_OF(u);
            rng_fill(filled, u, count);
            for (size_t i = 0; i < count; i++) {
                double plain = rng_uniform(stepped);
                EXPECT(u[i] == plain && !signbit(u[i]),
                       "%s on path %d: output %zu of %zu is %a, not %a", name, isa, i, count, u[i],
                       plain);
            }
            EXPECT(rng_next(filled).x == rng_next(stepped).x,
                   "%s on path %d is left in the wrong state", name, isa);
        }
        free(filled);
    }
    free(stepped);
}

static const char *const generators[][2] = {
    {"lcg", "16807 0 2147483647 1"},
    {"lcg", "65539 0 2147483648 1"},
    {"lcg", "281474976710655 281474976710655 281474976710656 0"},
    {"lcg", "1 1 2 0"},
    {"lcg", "0 0 7 3"},
    {"mt19937", "42"},
    {"python", "42"},
    {"r", "42"},
    {"drand48", "42"},
    {"mrg", "107374182,0,0,0,104480 2147483647 1"},
    {"mrg", "2147483646,2147483646 2147483647 2147483646,2147483646"},
    {"fibonacci", "10 0,1"},
    {"lagged", "17,5 0 4294967296 1"},
    {"lagged", "250,147 2 4294967296 1"},
    {"lagged", "55,24 0 1000000000 1"},
};

TEST_EACH(blocks_equal_single_steps, COUNT_OF(generators))
{
    uint64_t seed = 8;
    expect_fills_as_it_steps(make_rng(generators[_i][0], generators[_i][1]), generators[_i][1],
                             &seed);
}

TEST(every_size_of_lcg_is_exact_in_doubles)
{
    uint64_t seed = 9;
    for (unsigned round = 0; round < 400; round++) {
        uint64_t top = 2UL << round % 50,
                 m = round % 3 == 0 ? top : top - test_random(&seed) % (top / 2);
        uint64_t a = round % 7 == 0 ? m - 1 : test_random(&seed) % m,
                 c = round % 5 == 0 ? m - 1 : test_random(&seed) % m * (round % 2);
        struct shown values = show("%lu %lu %lu %lu", (unsigned long)a, (unsigned long)c,
                                   (unsigned long)m, (unsigned long)(test_random(&seed) % m));
        expect_fills_as_it_steps(make_rng("lcg", values.s), values.s, &seed);
    }
}

TEST(every_size_of_two_term_recurrence_is_exact_in_words)
{
    uint64_t seed = 10;
    for (unsigned round = 0; round < 400; round++) {
        unsigned long top = 4UL << (round % 2 ? 29 : round / 2 % 33),
                      m = top - test_random(&seed) % (top / 2);
        unsigned long a = round % 7 == 0 ? m - 1 : test_random(&seed) % m,
                      b = round % 5 == 0 ? m - 1 : test_random(&seed) % m;
        struct shown values =
            show("%s%lu,%s%lu %lu 1", round % 3 == 0 ? "0," : "", a, round % 11 ? "0," : "", b, m);
        expect_fills_as_it_steps(make_rng("mrg", values.s), values.s, &seed);
    }
}

/* m = 5 puts darts exactly on the circle, at (0.6, 0.8). */
static const char *const throwers[][2] = {
    {"lcg", "16807 0 2147483647 1"}, {"lcg", "1 1 5 0"}, {"mt19937", "42"}, {"numpy", "42"}};

TEST_EACH(darts_are_the_same_on_every_path_and_number_of_threads, COUNT_OF(throwers))
{
    enum { DARTS = 3200001 };
    struct rng *start = make_rng(throwers[_i][0], throwers[_i][1]), *plain = rng_clone(start);
    uint64_t hits = 0;
    for (int i = 0; i < DARTS; i++)
        hits += darts_throw(plain).hit;
    u128 next = rng_next(plain).x;
    for (unsigned path = 0; path <= power_best_isa() + 1U; path++) {
        struct rng *rng = rng_clone(start);
        rng->power = (struct power){path <= power_best_isa() ? (enum isa)path : power_best_isa(),
                                    1 + (path + 2) % 3};
        ck_assert_uint_eq(darts_count(rng, DARTS), hits);
        ck_assert(rng_next(rng).x == next);
        free(rng);
    }
    free(plain);
    free(start);
}

/* Eighths reach the centre, the circle and its outside; the last pairs reach the far tails. */
TEST(polar_in_bulk_equals_single_steps)
{
    static double u[4000];
    static struct {
        struct normal_tally tally;
        struct moments moments;
        struct histogram histogram;
        uint64_t below;
    } plain, bulk;
    uint64_t seed = 5;
    for (size_t i = 0; i < COUNT_OF(u); i++) {
        double fine = (double)(test_random(&seed) >> 11) * 0x1p-53;
        u[i] = i < 600 ? floor(8 * fine) / 8 : i < 3900 ? fine : 0.5 + fine * 1e-4;
    }
    normal_tally_init(&plain.tally);
    histogram_init(&plain.histogram, -1, 2);
    bulk = plain;
    for (size_t i = 0; i < COUNT_OF(u); i += 2) {
        struct normal_pair pair = polar_step(u + i);
        normal_tally_add(&plain.tally, &pair);
        for (int j = 0; pair.accepted && j < 2; j++) {
            double z = j == 0 ? pair.z1 : pair.z2;
            moments_add(&plain.moments, z);
            histogram_add(&plain.histogram, z);
            plain.below += z < -1;
        }
    }
    bulk.below = polar_tally(&bulk.tally, &bulk.moments, &bulk.histogram, u, COUNT_OF(u) / 2);
    ck_assert_uint_gt(plain.tally.beyond[NORMAL_LEVELS], 0);
    ck_assert_mem_eq(&plain, &bulk, sizeof plain);
}

static void subtract_pairs(const void *unused, struct pipeline_block *block)
{
    (void)unused;
    for (size_t i = 0; i < block->steps; i++)
        block->value[i] = (block->u[2 * i] - block->u[2 * i + 1]) * (double)(block->before + i);
}

static void add_values(void *moments, const struct pipeline_block *block)
{
    for (size_t i = 0; i < block->values; i++)
        moments_add(moments, block->value[i]);
}

TEST_EACH(a_pipeline_keeps_its_steps_in_order, 5)
{
    enum { STEPS = 400001 };
    struct rng *stepped = make_rng("mt19937", "42"), *piped = rng_clone(stepped);
    struct moments plain = {0}, bulk = {0};
    for (int i = 0; i < STEPS; i++) {
        double first = rng_uniform(stepped);
        moments_add(&plain, (first - rng_uniform(stepped)) * i);
    }
    piped->power = (struct power){power_best_isa(), 1 + (unsigned)_i};
    pipeline_run(&(struct pipeline){2, subtract_pairs, add_values, &bulk}, piped, STEPS);
    ck_assert(bulk.count == STEPS && bulk.mean == plain.mean && bulk.squares == plain.squares);
    ck_assert(rng_uniform(piped) == rng_uniform(stepped));
    free(stepped);
    free(piped);
}

TEST(a_shared_search_equals_a_single_one)
{
    static struct search_tally single, shared;
    struct congruence map;
    struct search search;
    congruence_init(&map);
    mpz_set_ui(map.m, 2147483647);
    search_init(&search, &map, &(struct search_goal){1, 2147483646, 0x7C, 0.6, 20});
    search_scan(&search, 1000, 100001, &single);
    search_scan_shared(&search, 1000, 100001, &shared, (struct power){.threads = 3});
    ck_assert(single.count == 20 && shared.count == 20 && single.passed == shared.passed &&
              single.tried == shared.tried);
    ck_assert_mem_eq(single.fell, shared.fell, sizeof single.fell);
    for (size_t i = 0; i < single.count; i++)
        ck_assert(single.best[i].a == shared.best[i].a &&
                  single.best[i].merit == shared.best[i].merit);
    search_clear(&search);
    congruence_clear(&map);
}
