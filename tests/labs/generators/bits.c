#include "support/labs.h"

TEST(the_caption_tells_the_integer_from_the_real)
{
    expect_caption("bits value=0.1 n=0", "As an integer of 32 bits, 0.1 loses its fraction");
    expect_caption("bits value=32768 width=16 n=0", "As a half-precision real, it is exact");
}

/* With Python's integers and floats. */
TEST(each_arithmetic_parts_where_it_should)
{
    expect_field("bits n=3", "rows.*.x", "12345, 1406932606, 654583775");
    expect_field("bits n=3", "rows.*.double", "12345, 1406932606, 654583808");
    expect_field("bits", "parts_double", "3");
    expect_field("bits", "parts_int16", "2");
    expect_field("bits", "parts_int32", "-");
    expect_field("bits gen=minstd n=3", "rows.*.int32", "16807, 282475249, 1622647863");
    expect_field("bits gen=minstd", "parts_double", "-");
    expect_field("bits gen=mmix", "parts_int64", "-");
    expect_caption("bits step=3", "Parting here: double");
    expect_picture("bits", "654583808 ✗");
    expect_picture("bits a=3 m=1000003", "at 10 ✗"); /* 3¹⁰ is the first power above 32767 */
}

TEST(a_value_is_laid_out)
{
    expect_field("bits value=32767 width=16 n=1", "signed", "-32768");
    expect_field("bits value=-1 width=64 n=0", "unsigned", "18446744073709551615");
    expect_field("bits value=2^24+1 n=0", "gap", "2");
    ck_assert_double_eq(real_field("bits value=2^53+3 width=64 n=0", "floating"), 0x1p53 + 4);
    ck_assert_double_eq(real_field("bits value=0.1 n=0", "floating"), 0.1F);
    expect_field("bits value=1e39 n=0", "floating", "-");
    expect_picture("bits value=-5 width=8 n=0 view=integer", "1   1 1 1 1 0 1 1");
    expect_refusal("bits value=many", "value=many");
}

TEST(low_bits_have_short_periods)
{
    expect_field("bits a=5 c=3 m=16", "bit_periods", "2, 4, 8, 16");
    expect_field("bits a=3 m=32", "bit_periods", "1, 2, 1, 4, 8");
}

/* With NumPy's casts. */
TEST(the_tables_hold_what_the_views_show)
{
    expect_field("bits value=70001 table=types", "rows.*.holds",
                 "70001, 4465, 70001, 70001, -, 70001, 70001");
    expect_field("bits value=2049.5 table=types", "rows.*.fate",
                 "-, cut off, cut off, cut off, rounded, exact, the nearest double");
    expect_field("bits a=5 c=3 m=24 table=periods", "rows.*.period", "2, 4, 8, -, -");
}

TEST(the_answer_says_which_programs_went_wrong)
{
    expect_in_answer(
        "bits", "16-bit at step 2, double at step 3. Still exact after 64 steps: 32-bit, 64-bit.");
    expect_in_answer("bits a=5 c=3 m=16 n=9", "All four programs are exact for 9 steps.");
    expect_in_answer("bits value=32768 width=16", "wraps to −32768");
}

static const char *const settings[] = {
    "bits",
    "bits gen=lcg128 width=64 n=300",
    "bits gen=mt19937 width=2",
    "bits u=0,0.5",
    "bits a=0 m=2 n=0",
    "bits value=-2^63 width=64",
    "bits value=0.1",
    "bits value=-1e-310 width=64 n=0",
    "bits value=10^400 width=16",
};

TEST_EACH(bits_is_sound, COUNT_OF(settings))
{
    expect_sound(settings[_i]);
}
