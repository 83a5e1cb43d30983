#include "support/labs.h"

#include <stdlib.h>

/* The product of the first 26 primes: no modulus has more. */
#define PRIMORIAL "232862364358497360900063316880507363070"

/* Verdict, longest, failed, order and nearest_a. The small ones are by hand, and the large ones
 * from znstar and znorder in PARI/GP. */
static const char *const cases[][6] = {
    {"conditions", "short", "360", "primes", "-", "61"},
    {"conditions a=12 c=12 m=16", "short", "16", "coprime, primes, four", "-", "13"},
    {"conditions a=0 c=1 m=2", "short", "2", "primes", "-", "1"},
    {"conditions a=1 m=2", "full", "1", "none", "1", "1"},
    {"conditions a=6 m=12 seed=0", "short", "2", "primitive", "-", "5"},
    {"conditions gen=minstd", "full", "2147483646", "none", "2147483646", "16807"},
    {"conditions gen=lehmer", "maximal", "5882352", "none", "5882352", "23"},
    {"conditions gen=lcg128", "full", "340282366920938463463374607431768211456", "none", "-",
     "47026247687942121848144207491837523525"},
    {"conditions a=2^128-1 c=2^127 m=2^128", "short", "340282366920938463463374607431768211456",
     "coprime, four", "-", "340282366920938463463374607431768211453"},
    {"conditions a=3^70 m=2^127-1", "short", "170141183460469231731687303715884105726", "primitive",
     "4050980558582600755516364374187716803", "2503155504993241601315571986085847"},
    {"conditions a=7^40 m=2^128 seed=6", "short", "85070591730234615865843651857942052864",
     "primitive", "5316911983139663491615228241121378304", "6366805760909027985741435139224003"},
    {"conditions a=10^20+39 m=10^38", "short", "5000000000000000000000000000000000000", "primitive",
     "2500000000000000000000000000000000000", "100000000000000000037"},
    {("conditions a=7^40 c=3^70 m=" PRIMORIAL), "short", PRIMORIAL, "coprime, primes", "-", "1"},
};

TEST_EACH(results_are_exact_and_draw_cleanly, COUNT_OF(cases))
{
    static const char *const fields[] = {"verdict", "longest", "failed", "order", "nearest_a"};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        expect_field(cases[_i][0], fields[i], cases[_i][i + 1]);
    expect_sound(cases[_i][0]);
}

static void expect_steps_in_view(const char *command)
{
    struct stage *stage = open_stage(command);
    for (uint64_t step = 1; step <= stage_steps(stage); step++) {
        struct text caption = {0};
        struct scene scene;
        stage_seek_for(stage, step, 1e9);
        char *picture = draw_stage(stage, 80, 24, GLYPHS_BRAILLE);
        EXPECT_CONTAINS(picture, "▸");
        stage->lab->explain(stage->run[0], &caption);
        scene_init(&scene, 78, 2, GLYPHS_ASCII);
        EXPECT(scene_height(&scene, text_string(&caption), 78) <= 2, "%s", text_string(&caption));
        scene_free(&scene);
        text_free(&caption);
        free(picture);
    }
    stage_close(stage);
}

TEST_EACH(every_step_is_in_view_with_a_short_caption, COUNT_OF(cases))
{
    expect_steps_in_view(cases[_i][0]);
}

TEST(failures_are_explained_in_the_numbers_at_hand)
{
    expect_field("conditions", "reason", "3 divides 360, but not a − 1 = 20.");
    expect_field("conditions", "factors", "2³ × 3² × 5");
    expect_field("conditions", "rows.*.condition", "coprime, primes, four");
    expect_field("conditions", "rows.*.holds", "yes, no, yes");
    expect_field("conditions a=13 c=12 m=16", "reason", "c = 12 and m = 16 share the factor 4.");
    expect_field("conditions a=3 c=2 m=9 seed=7", "tail", "2");
    expect_field("conditions a=3 m=11", "period", "5");
    expect_picture("conditions step=4", "20 = 6 × 3 + 2");
    expect_caption("conditions a=3 m=11 step=4", "3⁵ mod 11 is already 1");
    expect_caption("conditions a=7 c=1 m=30", "only a = 1 works");
}

TEST(the_fix_offers_the_nearest_parameters)
{
    struct stage *broken = open_stage("conditions a=12 c=12 m=16"),
                 *sound = open_stage("conditions gen=randu");
    struct text edit = {0};
    ck_assert(broken->lab->actions[0].edit(broken->run[0], &edit));
    ck_assert_str_eq(text_string(&edit), "a=13 c=11");
    ck_assert(!sound->lab->actions[0].edit(sound->run[0], &edit));
    text_free(&edit);
    stage_close(broken);
    stage_close(sound);
}

TEST(a_poor_seed_gets_a_caution)
{
    expect_caption("conditions a=13 m=64 seed=12", "shares the factor 4");
    expect_caption("conditions a=6 m=11 seed=0", "never moves");
}

/* Verdict, longest, failed, order and period: from fforder and factor in PARI/GP, and for m = 10
 * Lagrange's period of the last digits of the Fibonacci numbers. */
#define ORDER_FIVE "45671926060252476630107084286792841360213803006"
static const char *const recurrences[][6] = {
    {"conditions gen=mrg a=107374182,0,0,0,104480 m=2^31-1", "full", ORDER_FIVE, "none", ORDER_FIVE,
     ORDER_FIVE},
    {"conditions gen=fibonacci m=2^31-1", "short", "4611686014132420608", "primitive", "4294967296",
     "4294967296"},
    {"conditions gen=fibonacci m=7 seed=0,0", "short", "48", "primitive", "16", "1"},
    {"conditions gen=fibonacci m=11 seed=0,1", "short", "120", "primitive", "-", "10"},
    {"conditions gen=fibonacci m=10 seed=0,1", "short", "99", "prime", "-", "60"},
    {"conditions gen=mrg a=3,0 m=7 seed=1,1", "short", "48", "primitive", "-", "6"},
    {"conditions gen=lfsr taps=4,3 bits=3", "full", "15", "none", "15", "5"},
};

TEST_EACH(recurrences_are_exact_and_draw_cleanly, COUNT_OF(recurrences))
{
    static const char *const fields[] = {"verdict", "longest", "failed", "order", "period"};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        expect_field(recurrences[_i][0], fields[i], recurrences[_i][i + 1]);
    expect_sound(recurrences[_i][0]);
    expect_steps_in_view(recurrences[_i][0]);
}

TEST(a_reducible_polynomial_is_factored)
{
    expect_picture("conditions gen=mrg a=3,0,7 m=31", "(z + 20) (z² + 8z + 26)");
}

/* 2¹⁰⁶¹ − 1 is a product of two huge primes; the polynomial is irreducible, says PARI/GP. */
TEST(an_unsplit_factor_leaves_the_verdict_open)
{
    expect_field("conditions gen=lfsr taps=1061,10,3,1", "verdict", "-");
}

TEST(a_prime_of_over_sixty_digits_is_rounded)
{
    expect_picture("conditions gen=lfsr taps=281,93", "≈4.80·10⁷⁹");
}

TEST(other_generators_are_refused)
{
    expect_refusal("conditions gen=mt19937", "gen=mt19937: the full-period conditions are about");
    expect_refusal("conditions u=0.5", "give a, c and m");
    expect_refusal("conditions gen=lfsr taps=9689,84", "too long to test");
    expect_refusal("conditions n=5", "no parameter n");
}

/* By hand: the orders modulo 7; and z² − z − a is primitive modulo 3 for a = 1 alone. */
TEST(the_neighbouring_multipliers_are_a_table)
{
    expect_field("conditions a=3 m=7 table=multipliers", "rows.*.period", "1, 1, 3, 6, 3, 6, 2");
    expect_field("conditions a=3 m=7 table=multipliers", "rows.*.passes",
                 "no, no, no, yes, no, yes, no");
    expect_field("conditions gen=mrg a=1,1 m=3 table=multipliers", "rows.*.passes", "no, yes, no");
}
