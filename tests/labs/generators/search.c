#include "support/labs.h"

#include <math.h>

/* L'Ecuyer (1988): the best primitive root with a² < m. */
static const uint64_t portable[][2] = {
    {2147483647, 39373}, {2147483563, 40014}, {2147483399, 40692}, {2147482811, 41546},
    {2147482801, 42024}, {2147482739, 45742}, {32749, 162},        {32363, 157},
    {32143, 160},        {32119, 172},        {31727, 146},        {31657, 142},
};

TEST_EACH(lecuyers_table_is_reproduced, COUNT_OF(portable))
{
    double m = (double)portable[_i][0];
    struct shown command = show("search m=%.0f to=%.0f", m, floor(sqrt(m)));
    expect_field(command.s, "rows.0.a", show_u128(portable[_i][1]).s);
    ck_assert_double_gt(real_field(command.s, "rows.0.merit"), 0.65);
}

/* By hand: the primitive roots of 11 are 2, 6, 7 and 8, with ν² = 5, 5, 10 and 10. */
TEST(leaders_come_best_first_and_then_least)
{
    expect_field("search m=11 dims=2", "rows.*.a", "7, 8, 2, 6");
    expect_field("search m=11 dims=2 min=0.7", "tried", "4");
    expect_field("search m=11 dims=2 min=0.7", "passed", "2");
    expect_caption("search m=11 step=3", "a = 3 is passed over");
    expect_caption("search m=11 dims=2 step=7", "takes place 1");
    expect_caption("search m=16 c=2", "shares a factor");
}

static const char *const settings[] = {
    "search",
    "search m=2",
    "search m=16 c=2",
    "search m=251 min=0.6 dims=2..8 top=1000",
    "search m=1048583 min=0.99",
    "search m=2^128 c=1 from=2^127 to=2^127+9 dims=2,3 min=0.1",
};

TEST_EACH(every_setting_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

TEST(bad_settings_are_refused)
{
    expect_refusal("search m=1", "m=1");
    expect_refusal("search m=2^64", "from= and to=");
    expect_refusal("search m=11 from=11", "from=11");
    expect_refusal("search from=9 to=8", "to=8");
    expect_refusal("search dims=6..2", "dims=6..2");
}

/* By hand: modulo 11, a = 7 has ν² = 10, and the best lattice has ν² = 11·2/√3. */
TEST(the_leader_and_the_survivors_are_reported)
{
    double merit = sqrt(10 * sqrt(3) / 22);
    expect_field("search m=11 dims=2", "best_a", "7");
    ck_assert_double_eq_tol(real_field("search m=11 dims=2", "best_merit"), merit, 1e-12);
    ck_assert_double_eq_tol(real_field("search m=11 dims=2 table=merits", "rows.0.s2"), merit,
                            1e-12);
    expect_field("search m=11 dims=2 min=0.7 table=survivors", "rows.*.passing", "2");
    expect_field("search m=11 dims=2 min=0.9", "best_a", "-");
}
