#include "support/labs.h"

/* Park and Miller (1988) give q, r and the ten-thousandth state. */
TEST(the_minimal_standard_fits_32_bits)
{
    expect_field("schrage gen=minstd", "q", "127773");
    expect_field("schrage gen=minstd", "r", "2836");
    expect_field("schrage gen=minstd skip=9999 n=1", "rows.0.result", "1043618065");
    expect_field("schrage gen=minstd n=10000", "mistakes", "0");
}

/* By hand: 127 = 2 × 50 + 27, and 27 × (100 div 2) = 1350, which 8 bits hold as 70. */
TEST(a_large_remainder_overflows)
{
    const char *command = "schrage a=50 m=127 seed=100 n=1";
    expect_field(command, "valid", "no");
    expect_field(command, "rows.0.loss", "1350");
    expect_field(command, "rows.0.result", "57");
    expect_field(command, "rows.0.x", "47");
    expect_caption(command, "1350 overflows");
    expect_caption("schrage a=50 m=127 seed=100 n=1 width=16", "too large for one m");
}

TEST(what_it_cannot_do_is_refused)
{
    expect_refusal("schrage width=16", "width=32 or more");
    expect_refusal("schrage a=0 m=7", "divides m by a");
    expect_refusal("schrage gen=mt19937", "for one LCG");
}

static const char *const settings[] = {"schrage", "schrage gen=fishman-moore n=300",
                                       "schrage gen=lcg128", "schrage a=1 m=2 seed=0 width=3",
                                       "schrage a=7 m=127 width=256 n=0"};

TEST_EACH(schrage_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}

/* By hand: 127 = 18 × 7 + 1 and 100 = 5 × 18 + 10, so the difference is 7 × 10 − 1 × 5. */
TEST(the_whole_working_is_a_table)
{
    const char *command = "schrage a=7 m=127 seed=100 n=1 table=working";
    expect_field(command, "rows.0.product", "700");
    expect_field(command, "rows.0.x_mod_q", "10");
    expect_field(command, "rows.0.x_div_q", "5");
    expect_field(command, "rows.0.difference", "65");
}
