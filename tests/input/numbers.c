#include "base/show.h"
#include "base/text.h"
#include "input/whole.h"
#include "language/formula.h"
#include "support/test.h"

#include <math.h>

static const char *const wholes[][2] = {
    {"2^31-1", "2147483647"},
    {"2**31 - 1", "2147483647"},
    {"2³¹−1", "2147483647"},
    {"2_147_483_647", "2147483647"},
    {"2 147 483 647", "2147483647"},
    {"2\u202F147\u202F483\u202F647", "2147483647"},
    {"2,147,483,647", "2147483647"},
    {"10^8+1", "100000001"},
    {"7^5", "16807"},
    {"1e6", "1000000"},
    {"2.5E+6", "2500000"},
    {"1e23", "100000000000000000000000"},
    {"0x5DEECE66D", "25214903917"},
    {"0X1e3", "483"},
    {"0b101", "5"},
    {"010", "10"},
    {"100.0", "100"},
    {" 42 ", "42"},
    {"9007199254740993", "9007199254740993"},
    {"2^128", "340282366920938463463374607431768211456"},
    {"2^3^2", "512"},
    {"-2^2", "−4"},
    {"(2^5)/4 + 3×5", "23"},
    {"10-3-2", "5"},
    {"2⁴·3", "48"},
};

TEST_EACH(whole_numbers_are_read_exactly, COUNT_OF(wholes))
{
    mpz_t value;
    struct fault fault = {0};
    mpz_init(value);
    EXPECT(whole_read(value, wholes[_i][0], &fault), "%s: %s", wholes[_i][0], fault.message);
    struct shown digits = show_integer(value);
    ck_assert_str_eq(digits.s, wholes[_i][1]);
    mpz_clear(value);
}

static const char *const bad_wholes[][2] = {
    {"", "missing"},
    {"five", "not a whole number"},
    {"1,5", "\",5\""},
    {"12 34", "\"34\""},
    {"0,125", "\",125\""},
    {"1234,567", "\",567\""},
    {"1.5", "fractional"},
    {"10.000", "thousands or decimals"},
    {"1e-3", "fractional"},
    {"2^", "ends too soon"},
    {"(1", "ends too soon"},
    {"2^-1", "fraction"},
    {"7/2", "remainder"},
    {"1/0", "zero"},
    {"9^9^9", "limit"},
    {"1e999999999999999999999", "limit"},
    {"2^65536*2^65536", "limit"},
    {"0x", "ends too soon"},
    {"1e", "\"e\""},
};

TEST_EACH(doubtful_whole_numbers_are_refused, COUNT_OF(bad_wholes))
{
    mpz_t value;
    struct fault fault = {0};
    mpz_init(value);
    EXPECT(!whole_read(value, bad_wholes[_i][0], &fault), "%s was accepted", bad_wholes[_i][0]);
    EXPECT_CONTAINS(fault.message, bad_wholes[_i][1]);
    mpz_clear(value);
}

TEST(deep_nesting_is_refused)
{
    struct text text = {0};
    for (int i = 0; i < 1000; i++)
        text_add(&text, "(");
    mpz_t value;
    struct fault fault = {0};
    mpz_init(value);
    ck_assert(!whole_read(value, text.data, &fault) && strstr(fault.message, "nested"));
    ck_assert(!formula_constant(&(double){0}, text.data, &fault) &&
              strstr(fault.message, "nested"));
    mpz_clear(value);
    text_free(&text);
}

static const struct {
    const char *typed;
    double value;
} reals[] = {
    {"0.25", 0.25},        {".5", 0.5},       {"3/5", 0.6},     {"pi/2", M_PI / 2},
    {"2π", 2 * M_PI},      {"e", M_E},        {"2e-3", 0.002},  {"2e", 2 * M_E},
    {"-2^2", -4},          {"2**-1", 0.5},    {"3²", 9},        {"√2", M_SQRT2},
    {"sqrt (2)", M_SQRT2}, {"log(e)", 1},     {"LN(2)", M_LN2}, {"2(1+2)", 6},
    {"gamma(5)", 24},      {"max(1, 2)", 2},  {"log2(8)", 3},   {"−1", -1},
    {"inf", INFINITY},     {"-∞", -INFINITY},
};

TEST_EACH(reals_may_be_formulas, COUNT_OF(reals))
{
    double value = NAN;
    struct fault fault = {0};
    EXPECT(formula_constant(&value, reals[_i].typed, &fault), "%s: %s", reals[_i].typed,
           fault.message);
    EXPECT(value == reals[_i].value, "%s is %.17g", reals[_i].typed, value);
}

static const char *const bad_reals[][2] = {
    {"0,5", "decimals with a point"},
    {"pi=3", "\"=3\""},
    {"sqr(2)", "did you mean sqrt?"},
    {"1 2", "one number follows another"},
    {"(1", "still open"},
    {"1)", "never opened"},
    {"2*", "a value is missing"},
    {"sin 2pi", "brackets"},
    {"0/0", "no real value"},
    {"sqrt(-1)", "no real value"},
    {"nan", "\"nan\""},
    {"sin(1,2)", "wrong number of arguments"},
    {"", "missing"},
};

TEST_EACH(doubtful_reals_are_refused, COUNT_OF(bad_reals))
{
    struct fault fault = {0};
    EXPECT(!formula_constant(&(double){0}, bad_reals[_i][0], &fault), "%s was accepted",
           bad_reals[_i][0]);
    EXPECT_CONTAINS(fault.message, bad_reals[_i][1]);
}
