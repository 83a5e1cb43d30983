#include "bench/registry.h"
#include "support/labs.h"

#include <stdlib.h>

/* From the C++ standard, and CPython 3.11. */
TEST(rows_are_the_published_outputs)
{
    expect_field("stream gen=mt19937 seed=5489 skip=9999 n=1", "rows.0.x", "4123659995");
    ck_assert(real_field("stream gen=python seed=42 n=1", "rows.0.u") == 0.6394267984578837);
    expect_field("stream u=0.5,0.25", "rows.*.x", "-, -");
}

/* The published parameters; Wichmann-Hill's single multiplier is Zeisel's (1986). */
static const char *const cracked[][3] = {
    {"stream gen=minstd n=50", "16807", "0"},
    {"stream gen=ansi-c n=50", "1103515245", "12345"},
    {"stream gen=mmix n=50", "6364136223846793005", "1442695040888963407"},
    {"stream gen=drand48 n=50", "25214903917", "11"},
    {"stream gen=wichmann-hill n=50", "16555425264690", "0"},
};

TEST_EACH(three_outputs_give_an_lcg_away, COUNT_OF(cracked))
{
    expect_field(cracked[_i][0], "fitted_a", cracked[_i][1]);
    expect_field(cracked[_i][0], "fitted_c", cracked[_i][2]);
    expect_field(cracked[_i][0], "predicted", "47");
}

/* RANDU's first difference is 65539 × 65538, which shares just a 2 with 2³¹. */
TEST(differences_need_no_inverse)
{
    expect_field("stream gen=randu n=50", "fits", "2");
    expect_field("stream gen=randu n=50", "predicted", "47");
    expect_field("stream a=5 m=2^128 seed=0 n=3", "fits",
                 "340282366920938463463374607431768211456");
}

/* By hand: 2, 3, 5, 8 fits x → 2x − 1, which says 9; and 2a ≡ 3 mod 100 has no solution. */
TEST(other_generators_defeat_it)
{
    expect_field("stream gen=fibonacci m=100 seed=1,1 n=3", "prediction", "9");
    expect_picture("stream gen=fibonacci m=100 seed=1,1 n=4 view=crack", "0 of 1 right");
    expect_picture("stream gen=fibonacci m=100 seed=1,2 n=4 view=crack", "No LCG");
    expect_field("stream gen=fibonacci m=100 seed=1,2 n=4", "prediction", "-");
    expect_field("stream gen=xoshiro256 n=3", "fitted_m", "18446744073709551616");
    expect_field("stream n=2", "fits", "-");
}

TEST(the_insides_are_those_of_the_last_step)
{
    expect_picture("stream gen=inversive a=3 c=7 m=31 seed=0 step=1", "(3 × 0 + 7) mod 31 = 7");
    expect_picture("stream gen=mrg a=3,0,7 m=31 seed=1,2,3 step=3", "(3 × 0 + 7 × 3) mod 31 = 21");
    /* 3499211612, the Twister's first output, is D091BB5C. */
    expect_picture("stream seed=5489 step=1", "11010000 10010001 10111011 01011100");
}

TEST(every_family_draws_cleanly)
{
    for (size_t i = 0; rng_family_at(i); i++) {
        const struct rng_family *family = rng_family_at(i);
        struct stage *stage = open_stage(show("stream gen=%s %s %s n=5", family->name,
                                              family->example ? family->example : "",
                                              strstr(family->name, "-digits") ? "decimals=100" : "")
                                             .s);
        for (stage->view = 0; stage->lab->views[stage->view].name; stage->view++) {
            free(draw_stage(stage, 40, 20, GLYPHS_ASCII));
            free(draw_stage(stage, 80, 24, GLYPHS_BRAILLE));
            free(draw_stage(stage, 132, 43, GLYPHS_BLOCKS));
        }
        stage_close(stage);
    }
}

/* By hand: 2, 3, 5 fits x → 2x − 1, which makes 9 of 5 and 15 of 8. */
TEST(the_tables_hold_what_the_views_show)
{
    const char *command = "stream gen=fibonacci m=100 seed=1,1 n=5 table=predictions";
    expect_field(command, "rows.*.predicted", "-, -, -, 9, 15");
    expect_field(command, "rows.*.right", "-, -, -, no, no");
    expect_field("stream gen=fibonacci m=100 seed=1,1 n=5 table=words", "rows.*.value", "5, 8, 13");
}

TEST(the_answer_says_how_well_an_lcg_predicts)
{
    expect_in_answer(
        "stream gen=minstd n=50",
        "(16807·x + 0) mod (2³¹ − 1) gives the first three outputs, and predicts 47 of the 47");
    expect_in_answer("stream gen=fibonacci m=100 seed=1,2 n=4", "No LCG mod 100");
}

static const char *const settings[] = {
    "stream",
    "stream n=0",
    "stream u=0,0.5,0.25,0",
    "stream gen=lcg128 n=70",
    "stream a=0 m=2 n=9",
    "stream gen=lfsr n=9",
    "stream gen=lagged lags=607,273 m=2^128 n=9",
    "stream gen=xoshiro256 n=9",
    "stream gen=mrg32k3a n=9",
};

TEST_EACH(is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

/* x → (5x + 3) mod 64 from 1 gives 8, 43, 26, 5, 28, 15. */
TEST(uniforms_are_cracked_with_m_or_a_power_of_two)
{
    const char *rounded = "stream u=0.125,0.672,0.406,0.078,0.438,0.234";
    expect_field(rounded, "fitted_m", "64");
    expect_field(rounded, "fitted_a", "5");
    expect_field(rounded, "predicted", "3");
    expect_field("stream u=0.125,0.672,0.406,0.078,0.438,0.25", "fitted_m", "-");
}

/* x → 3x mod 31 from 1 gives 3, 9, 27, 19, 26. */
TEST(a_file_of_uniforms_takes_m)
{
    static const char uniforms[] = "0.097\n0.290\n0.871\n0.613\n0.839\n";
    const char *path = test_file("u", uniforms, strlen(uniforms));
    expect_field(show("stream data=%s m=31", path).s, "rows.*.x", "3, 9, 27, 19, 26");
    expect_field(show("stream data=%s m=31", path).s, "fitted_a", "3");
    expect_refusal(show("stream data=%s m=2^31-1", path).s, "too few digits");
    expect_refusal(show("stream data=%s m=30", path).s, "m=");
}

/* Against 3/31 = 0.0968, and then 0.2903, 0.8710, 0.6129, 0.8387, 0.5161, 0.5484. */
static const struct {
    const char *uniforms, *words;
    int first_difference, shift;
} comparisons[] = {
    {"0.10,0.29,0.87,0.61,0.84", "for 5 values, rounded to 2 decimals", 0, 0},
    {"0.09,0.29,0.87,0.61,0.83", "for 5 values, cut off to 2 decimals", 0, 0},
    {"0.10,0.29,0.88,0.61,0.84", "0.88, where the generator has 0.8710.", 3, 0},
    {"0.87,0.61,0.84,0.52", "leave out 2 values", 1, 2},
    {"0.03,0.10,0.29,0.87,0.61", "1 extra value", 1, -1},
    {"0.10,0.29,0.61,0.84,0.52,0.55", "leave out 1 value", 3, 1},
};

TEST_EACH(the_first_difference_from_a_generator_is_marked, COUNT_OF(comparisons))
{
    struct shown command =
        show("stream u=%s 'versus=a=3 m=31 seed=1 n=9'", comparisons[_i].uniforms);
    struct stage *stage = open_stage(command.s);
    json_t *report = report_summary(stage->run[0]);
    ck_assert_int_eq(json_integer_value(json_object_get(report, "first_difference")),
                     comparisons[_i].first_difference);
    ck_assert_int_eq(json_integer_value(json_object_get(report, "shift")), comparisons[_i].shift);
    json_decref(report);
    stage_close(stage);
    expect_in_answer(command.s, comparisons[_i].words);
    if (comparisons[_i].first_difference > 0)
        expect_picture(command.s, show("at i = %d", comparisons[_i].first_difference).s);
    expect_sound(command.s);
}
