#include "engine/theory/primitive.h"
#include "support/test.h"

/* The oracle: steps from 0, …, 0, 1 until that state comes back; 0 if it never does. */
static unsigned long walk(const struct integers *a, unsigned long m, unsigned long states)
{
    unsigned long state = 1;
    for (unsigned long steps = 1; steps <= states; steps++) {
        unsigned long sum = 0, rest = state;
        for (size_t i = 0; i < a->count; i++, rest /= m)
            sum += mpz_get_ui(a->item[i]) * (rest % m);
        state = (state * m + sum % m) % states;
        if (state == 1)
            return steps;
    }
    return 0;
}

static const unsigned long sizes[][3] = {{2, 1, 2},  {2, 2, 4},  {2, 6, 64},  {2, 8, 256},
                                         {3, 4, 81}, {4, 2, 16}, {5, 3, 125}, {6, 2, 36},
                                         {7, 1, 7},  {9, 2, 81}, {13, 2, 169}};

TEST_EACH(every_small_recurrence_agrees_with_stepping, COUNT_OF(sizes))
{
    unsigned long m = sizes[_i][0], k = sizes[_i][1], states = sizes[_i][2];
    struct recurrence rule = {.order = k, .terms = k};
    mpz_t modulus;
    mpz_init_set_ui(modulus, m);
    ck_assert(modulus_init(&rule.modulus, modulus, &(struct fault){0}));
    for (unsigned long code = 0; code < states; code++) {
        for (unsigned long j = 0, rest = code; j < k; j++, rest /= m) {
            rule.lag[j] = j + 1;
            rule.a[j] = rest % m;
        }
        struct primitive found;
        primitive_examine(&found, &rule);
        unsigned long period = walk(&found.a, m, states);
        EXPECT((found.failed == PRIMITIVE_TESTS) == (period == states - 1), "verdict of %lu", code);
        EXPECT(found.failed < PRIMITIVE_ORDER || mpz_cmp_ui(found.order, period) == 0,
               "order of %lu", code);
        EXPECT(found.nearest.count == 0 || walk(&found.nearest, m, states) == states - 1,
               "fix of %lu", code);
        EXPECT(found.nearest.count > 0 || found.failed == PRIMITIVE_PRIME || (m > 2 && k > 2),
               "no fix of %lu", code);
        bool works[16];
        u128 first = 0;
        size_t count = found.searchable ? primitive_survey(&found, &first, works, 16) : 0;
        for (size_t i = 0; i < count; i++) {
            mpz_set_ui(found.a.item[k - 1], (unsigned long)first + i);
            EXPECT(works[i] == (walk(&found.a, m, states) == states - 1), "survey of %lu", code);
        }
        primitive_clear(&found);
    }
    mpz_clear(modulus);
}
