#include "support/labs.h"

/* By hand, and for the long ones with Python's integers. */
TEST(rows_follow_the_recurrence)
{
    expect_field("period a=6 c=0 m=11 seed=1 n=11", "rows.*.x", "6, 3, 7, 9, 10, 5, 8, 4, 2, 1, 6");
    expect_field("period a=3 c=2 m=9 seed=7 n=4", "rows.*.x", "5, 8, 8, 8");
    expect_field("period a=1103515245 c=12345 m=2^31 seed=0 n=3", "rows.*.x",
                 "12345, 1406932606, 654583775");
    expect_field("period gen=mmix n=3", "rows.*.x",
                 "7806831264735756412, 9396908728118811419, 11960119808228829710");
    expect_field("period a=5 c=3 m=16 seed=0 n=2", "rows.*.u", "0.1875, 0.125");
}

/* The large ones are from PARI/GP; the last is problem F of ACM North Central 1996. */
static const char *const orbits[][3] = {
    {"period a=3 c=2 m=9 seed=7", "2", "1"},
    {"period a=3 m=150 seed=5", "1", "4"},
    {"period a=6 m=11 seed=0", "0", "1"},
    {"period gen=lehmer", "0", "5882352"},
    {"period gen=randu", "0", "536870912"},
    {"period gen=minstd", "0", "2147483646"},
    {"period gen=mmix", "0", "18446744073709551616"},
    {"period gen=lcg128", "0", "340282366920938463463374607431768211456"},
    {"period a=6 c=1 m=1099514926310883328", "39", "500001"},
    {"period a=16555425264690 m=27817185604309", "0", "6953607871644"},
    {"period gen=mt19937", "0", "2¹⁹⁹³⁷ − 1"},
    {"period u=0.5,0.25", "-", "-"},
    {"period a=5173 c=3849 m=3279 seed=1511", "0", "546"},
};

TEST_EACH(tail_and_period_are_exact, COUNT_OF(orbits))
{
    expect_field(orbits[_i][0], "tail", orbits[_i][1]);
    expect_field(orbits[_i][0], "period", orbits[_i][2]);
    expect_sound(orbits[_i][0]);
}

TEST(each_step_is_explained)
{
    expect_picture("period a=3 m=11 step=4", "x₄ = (3 × 5) mod 11");
    expect_picture("period a=3 m=11 step=4", "15 − 1 × 11 = 4");
    expect_caption("period a=3 m=11 step=4", "no repeat yet");
    expect_caption("period a=3 m=11 step=5", "this is x₀ again, so the period is 5");
    expect_caption("period a=3 c=2 m=9 seed=7 step=1", "on the tail");
    expect_caption("period a=3 c=2 m=9 seed=7 step=3", "stuck");
}

TEST(small_moduli_show_every_seed)
{
    expect_picture("period a=3 m=11 view=cycles", "11 states in 3 cycles");
    expect_picture("period a=3 m=11 view=seeds", "     5     10");
    expect_picture("period gen=mmix view=cycles", "up to 65536");
    expect_sound("period a=1 m=65536");
    expect_sound("period a=2 c=1 m=96 seed=0");
}

TEST(large_moduli_show_the_exact_period)
{
    expect_picture("period gen=mmix", "18446744073709551616");
    expect_picture("period gen=mmix", "585 years");
}

/* Lagrange's 60; PARI/GP for the MRG; the published periods of the rest; and by brute force in
 * Python for the middle square. */
static const char *const families[][3] = {
    {"period gen=fibonacci m=10 seed=0,1", "0", "60"},
    {"period gen=mrg a=107374182,0,0,0,104480 m=2^31-1 seed=1,2,3,4,5", "0",
     "45671926060252476630107084286792841360213803006"},
    {"period gen=lagged", "0", "281472829227008"},
    {"period gen=lagged lags=607,273 op=xor", "0", "2⁶⁰⁷ − 1"},
    {"period gen=lfsr taps=4,1 bits=3", "0", "5"},
    {"period gen=wichmann-hill", "0", "6953607871644"},
    {"period gen=lecuyer", "0", "2305842648436451838"},
    {"period gen=mrg32k3a", "0", "3138500310241109354368945108483880589370355473753018713806"},
    {"period gen=middle-square", "27", "4"},
    {"period gen=pi-digits", "-", "-"},
};

TEST_EACH(every_kind_of_family_has_its_period, COUNT_OF(families))
{
    expect_field(families[_i][0], "tail", families[_i][1]);
    expect_field(families[_i][0], "period", families[_i][2]);
    expect_sound(families[_i][0]);
}

TEST(a_period_beyond_the_budget_is_not_guessed)
{
    const char *command = "period gen=inversive a=9102 c=2110599482 m=2^31-1 budget=5000";
    expect_field(command, "period", "-");
    expect_field(command, "unknown", "more than 2048");
    expect_caption(command, "unknown");
    expect_sound(command);
}

TEST(a_repeat_in_given_numbers_is_reported_but_not_proved)
{
    const char *command = "period u=0.9,0.8,0.1,0.2,0.3,0.1,0.2,0.3,0.1";
    expect_caption(command, "From u₃ to the last, these numbers repeat every 3 steps");
    expect_field(command, "period", "-");
    expect_field("period u=0.1,0.2,0.3,0.4,0.2", "notes", "none");
}

/* By hand. Modulo 12, doubling fixes 0 and swaps 4 and 8, and only 3, 6 and 9 lead to 0. */
TEST(every_cycle_is_a_row)
{
    expect_field("period a=3 m=11 table=cycles", "rows.*.length", "1, 5, 5");
    expect_field("period a=3 m=11 table=cycles", "rows.*.states",
                 "0; 1, 3, 9, 5, 4; 2, 6, 7, 10, 8");
    expect_field("period a=2 m=12 table=cycles", "rows.*.states", "0; 4, 8");
    expect_field("period a=2 m=12 table=seeds", "rows.*.tail",
                 "0, 2, 1, 2, 0, 2, 1, 2, 0, 2, 1, 2");
    expect_field("period a=2 m=12 table=seeds", "rows.*.cycle",
                 "0, 4, 4, 0, 4, 4, 0, 4, 4, 0, 4, 4");
    expect_field("period a=2 m=12 table=periods", "rows.*.period", "2, 1");
    expect_field("period a=2 m=12 table=periods", "rows.*.seeds", "8, 4");
}

TEST(too_many_states_leave_the_cycles_empty_with_a_note)
{
    expect_field("period a=5 c=1 m=65536 table=cycles", "rows.*.length", "65536");
    expect_field("period a=3 m=65537 table=cycles", "rows", "none");
    expect_caption("period a=3 m=65537 table=cycles", "needs an LCG with m up to 65536");
    expect_caption("period gen=mt19937 table=seeds", "table=seeds is empty");
    expect_field("period a=3 m=65537", "notes", "none");
}
