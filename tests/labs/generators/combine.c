#include "support/labs.h"

#include "base/show.h"

#include <jansson.h>

#define SMALL "combine gen=wichmann-hill a=3,2 m=31,29"

/* By hand: 3/31 + 2/29 = 149/899, and so on. */
TEST(each_mix_follows_its_rule)
{
    expect_field(SMALL " n=3", "rows.*.x", "149, 385, 132");
    expect_field("combine gen=lecuyer a=3,2 m=31,29 n=4", "rows.*.x", "1, 5, 19, 3");
    /* The first four bits of 3/31, 9/31, 27/31 are 1, 4, 13; of 2/29, 4/29, 8/29 are 1, 2, 4. */
    expect_field(SMALL " mix=xor width=4 n=3", "rows.*.x", "0, 6, 9");
    /* The table starts as 3, 9, 27, 19, and the refills are 26, 16, 17. */
    expect_field(SMALL " mix=shuffle slots=4 n=5", "rows.*.slot", "0, 0, 1, 2, 0");
    expect_field(SMALL " mix=shuffle slots=4 n=5", "rows.*.x", "3, 26, 9, 27, 16");
    ck_assert_double_eq(real_field("combine u=0.75 mix=add partner=3,8", "rows.0.u"), 0.125);
}

/* Zeisel (1986) for Wichmann-Hill; L'Ecuyer and Tezuka (1991) for the other. */
TEST(the_published_generators_have_their_periods_and_single_lcgs)
{
    expect_field("combine gen=wichmann-hill n=0", "period", "6953607871644");
    expect_field("combine gen=wichmann-hill n=0", "lcg_a", "16555425264690");
    expect_field("combine gen=wichmann-hill n=0", "lcg_m", "27817185604309");
    expect_field("combine gen=lecuyer n=0", "period", "2305842648436451838");
    expect_field("combine gen=lecuyer n=0", "lcg_a", "1968402271571654650");
    expect_field("combine gen=lecuyer n=0", "relation", "approximating");
    expect_field("combine mix=xor n=0", "lcg_a", "-");
    expect_field(SMALL " n=0", "lcg_seed", "60");
    expect_field("period a=437 m=899 seed=60 n=3", "rows.*.x", "149, 385, 132");
}

TEST(a_period_is_given_only_when_proved)
{
    expect_field("combine gen=mt19937 mix=xor n=0", "period", "-");
    expect_field("combine u=0.5,0.25", "lcm", "-");
    /* Twin parts cancel, but their lap is too long to confirm that. */
    expect_field("combine gen=lecuyer a=16807,16807 m=2^31-1,2^31-1 n=0", "period", "-");
    expect_field("combine gen=lecuyer a=3,3 m=31,31 n=0", "period", "1");
    /* After 14 steps part 2 is negated, which only renames the slots: lcm(30, 14). */
    expect_field(SMALL " mix=shuffle n=0", "period", "210");
    expect_picture("combine gen=lecuyer a=3,3 m=31,31 view=period", "only 1");
}

enum { SETTLED = 400, OBSERVED = 1200 };

static int observed_period(const double *u)
{
    int period = 1;
    for (int i = SETTLED; i + period < OBSERVED; i++) {
        if (u[i] != u[i + period]) {
            period++;
            i = SETTLED - 1;
        }
    }
    return period;
}

/* Against a search of the outputs themselves. */
TEST_EACH(the_period_equals_brute_force, 4)
{
    static const char *const mixes[] = {"own", "xor width=1", "xor width=3", "shuffle slots=3"};
    uint64_t seed = 7;
    for (int trial = 0; trial < 60; trial++) {
        int draw[4];
        for (size_t i = 0; i < COUNT_OF(draw); i++)
            draw[i] = 3 + (int)(test_random(&seed) % 15);
        struct shown command = show("combine gen=lecuyer a=%d,%d m=%d,%d mix=%s", draw[0], draw[1],
                                    draw[2], draw[3], mixes[_i]);
        struct stage *stage = open_stage(show("%s n=%d step=0", command.s, OBSERVED).s);
        double u[OBSERVED];
        json_t *row = json_object();
        for (uint64_t i = 0; i < OBSERVED; i++) {
            stage_seek_for(stage, i + 1, 60);
            report_table(stage->run[0])->row(stage->run[0], &(struct fields){.record = row});
            u[i] = json_number_value(json_object_get(row, "u"));
        }
        json_decref(row);
        stage_close(stage);
        expect_field(show("%s n=0", command.s).s, "period", show("%d", observed_period(u)).s);
    }
}

TEST(the_screen_explains)
{
    expect_caption(SMALL " step=3", "0.8710 + 0.2759 = 1.1468, so u = 0.1468");
    expect_picture(SMALL " step=3", "3 × 9 mod 31 = 27");
    expect_picture(SMALL " view=period", "the lcm, 420, not the product, 840");
    expect_caption("combine gen=minstd step=0", "has one part");
    expect_refusal("combine mix=xor partner=5", "a multiplier and a modulus");
    expect_refusal("combine mix=shuffle u=0.5,0.25", "lower slots");
}

/* By hand: 3 mod 29 has the period 2² × 7, and 2 mod 19 has 2 × 3². */
TEST(the_tables_hold_what_the_views_show)
{
    expect_field("combine table=periods", "rows.*.part", "1, 1, 2, 2, lcm, lcm, lcm");
    expect_field("combine table=periods", "rows.*.prime", "2, 7, 2, 3, 2, 3, 7");
    expect_field("combine table=periods", "rows.*.exponent", "2, 1, 1, 2, 2, 2, 1");
    ck_assert_double_eq_tol(real_field("combine n=3 table=uniforms", "rows.2.u2"), 8 / 19.0, 1e-15);
    expect_field("combine mix=shuffle slots=2 u=0.5,0.25 table=slots", "rows.*.u", "0.5, 0.25");
    expect_in_answer("combine", "The period is the lcm, 252");
}

static const char *const settings[] = {
    "combine",
    "combine n=0",
    "combine gen=wichmann-hill zoom=50 mix=xor",
    "combine gen=lecuyer mix=shuffle slots=64",
    "combine gen=lecuyer a=2,3,4,5,6,7,8,9 m=2^61-1,2^31-1,11,13,17,19,23,29",
    "combine gen=lcg128 mix=add",
    "combine gen=mt19937",
    "combine a=6 m=11 seed=0 mix=shuffle slots=1",
    "combine u=0,0,0.5 mix=xor width=1",
};

TEST_EACH(it_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}
