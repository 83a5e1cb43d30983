#include "support/labs.h"

/* With Python's pow. */
TEST(seeds_are_a_jump_apart)
{
    expect_field("jump a=40014 m=2147483563 distance=2^20 streams=3", "rows.*.seed",
                 "1, 993186111, 148024010");
    expect_field("jump gen=minstd distance=10000", "multiplier", "1043618065");
    expect_field("jump a=5 c=3 m=16 distance=2", "increment", "2");
}

/* The multipliers for 2⁵⁰ steps, with Python's pow. */
TEST(a_combined_generator_jumps_both_parts)
{
    expect_field("jump gen=lecuyer seed=1,1 distance=2^50", "multiplier", "2082007225, 784306273");
    expect_field("jump gen=lecuyer seed=1,1 distance=2^50", "rows.1.seed", "2082007225,784306273");
}

/* The ten-thousandth output is 4123659995, says the C++ standard. */
TEST(a_large_state_is_named_by_its_skip)
{
    const char *command = "jump gen=mt19937 seed=5489 skip=999 distance=9000 streams=2";
    expect_picture(command, "skip=9999");
    ck_assert_double_eq(real_field(command, "rows.1.u"), 4123659995 / 0x1p32);
}

TEST(overlap_is_flagged)
{
    expect_field("jump a=2 m=101 distance=25", "overlap", "no");
    expect_field("jump a=2 m=101 distance=26", "rows.*.overlaps", "-, -, -, 0");
    expect_field("jump a=2 m=101 distance=20 use=21", "rows.*.overlaps", "-, 0, 1, 2");
    expect_picture("jump a=2 m=101 distance=26", "✗ with 0");
}

TEST(what_cannot_jump_is_refused)
{
    expect_refusal("jump distance=0", "from 1 to");
    expect_refusal("jump use=2^256", "from 1 to");
    expect_refusal("jump gen=middle-square", "no way to jump");
    expect_refusal("jump u=0.5", "no state");
}

/* By hand: x → 5x + 3 mod 16 is 9x + 2 made twice, x + 4 made four times, and 5x + 7 five. */
TEST(the_squaring_is_a_table)
{
    const char *command = "jump a=5 c=3 m=16 distance=5 table=squaring";
    expect_field(command, "rows.*.a", "5, 9, 1");
    expect_field(command, "rows.*.c", "3, 2, 4");
    expect_field(command, "rows.*.steps", "1, 1, 5");
    expect_field(command, "rows.*.increment", "3, 3, 7");
    expect_field("jump gen=lecuyer distance=2 table=squaring", "rows.*.part", "1, 2, 1, 2");
    expect_field("jump gen=mt19937 distance=6 table=squaring", "rows.*.bit", "0, 1, 1");
}

TEST(the_answer_gives_the_jump_and_any_overlap)
{
    expect_in_answer("jump a=5 c=3 m=16 distance=5", "(5·x + 7) mod m. In 4 streams, some state");
    expect_in_answer("jump a=2 m=101 distance=25", "no state is used twice");
}

static const char *const settings[] = {
    "jump",
    "jump streams=64",
    "jump gen=lcg128 distance=2^256-1",
    "jump gen=wichmann-hill",
    "jump gen=mrg32k3a distance=2^127",
    "jump a=0 m=2 distance=1 streams=1",
    "jump a=6 c=1 m=96 distance=2",
};

TEST_EACH(jump_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}
