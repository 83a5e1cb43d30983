#include "base/show.h"
#include "engine/rng/lagtable.h"
#include "support/generators.h"
#include "support/test.h"

#include <stdlib.h>

/* Brute force over the states, each read as a number in base m. */
static void expect_orbit(struct rng *rng, unsigned m, const char *values)
{
    struct orbit orbit;
    orbit_init(&orbit);
    EXPECT(rng->family->orbit(rng->state, UINT64_MAX, &orbit), "%s has no theory", values);
    const struct lagtable *table = rng_state(rng);
    size_t states = 1, code = 0;
    for (size_t i = 0; i < table->rule.order; i++)
        states *= m;
    uint32_t *seen_at = memory_zeroed(states, sizeof *seen_at), step = 1;
    for (;; rng_next(rng)) {
        code = 0;
        for (size_t lag = 1; lag <= table->rule.order; lag++)
            code = code * m + (size_t)lagtable_back(table, lag);
        if (seen_at[code])
            break;
        seen_at[code] = step++;
    }
    EXPECT(orbit.tail == seen_at[code] - 1 && mpz_cmp_ui(orbit.period, step - seen_at[code]) == 0,
           "%s %s", rng->family->name, values);
    free(seen_at);
    orbit_clear(&orbit);
    free(rng);
}

TEST(recursive_generators_equal_brute_force)
{
    uint64_t seed = 6;
    for (int round = 0; round < 1500; round++) {
        unsigned m = 2 + (unsigned)(test_random(&seed) % 17), order = 1 + (unsigned)round % 4;
        struct text values = {0};
        for (int list = 0; list < 2; list++) {
            for (unsigned i = 0; i < order; i++)
                text_add(&values, "%s%u", i > 0 ? "," : "", (unsigned)(test_random(&seed) % m));
            if (list == 0)
                text_add(&values, " %u ", m);
        }
        expect_orbit(make_rng("mrg", values.data), m, values.data);
        text_free(&values);
    }
}

TEST(lagged_and_shift_register_generators_equal_brute_force)
{
    for (unsigned r = 2; r <= 6; r++) {
        for (unsigned code = 0; code < 6 * (r - 1); code++) {
            struct shown lagged = show("%u,%u %u 8 %u", r, 1 + code / 6, code % 3, code);
            struct shown lfsr = show("%u,%u %u %u", 2 * r, 1 + code / 3, 1 + code % 6, code);
            expect_orbit(make_rng("lagged", lagged.s), 8, lagged.s);
            expect_orbit(make_rng("lfsr", lfsr.s), 2, lfsr.s);
        }
    }
}

/* The search is checked on x → a·x² + b·x + c, and so is the rule for its full period. */
TEST(quadratic_generators_equal_brute_force)
{
    for (unsigned code = 0; code < 4 * 8 * 8 * 8; code++) {
        unsigned m = (const unsigned[]){2, 16, 24, 31}[code / 512], a = code % 8, b = code / 8 % 8,
                 c = code / 64 % 8;
        unsigned seen_at[32] = {0}, step = 1, x = 1;
        for (; !seen_at[x]; x = (a * x * x + b * x + c) % m)
            seen_at[x] = step++;
        struct rng *rng = make_rng("quadratic", show("%u %u %u %u 1", a, b, c, m).s);
        struct orbit orbit;
        orbit_init(&orbit);
        EXPECT(rng_orbit(rng, 200, &orbit) && orbit.tail == seen_at[x] - 1 &&
                   mpz_cmp_ui(orbit.period, step - seen_at[x]) == 0,
               "case %u", code);
        orbit_clear(&orbit);
        free(rng);
    }
}
