#include "input/data/data.h"
#include "support/test.h"

#include <stdlib.h>

static const struct dataset *open_text(const char *text, const char *column, const char *m,
                                       struct fault *fault)
{
    struct modulus modulus;
    mpz_t value;
    mpz_init_set_str(value, m ? m : "2", 10);
    ck_assert(modulus_init(&modulus, value, fault));
    mpz_clear(value);
    return data_open(test_file("u", text, strlen(text)), column, m ? &modulus : NULL, fault);
}

/* Each holds 0.25, 0.5 and 0.125. `said` is part of the note, or of the refusal below. */
static const struct form {
    const char *text, *said, *column, *m;
} forms[] = {
    {"0.25\n0.5\n0.125", "", NULL, NULL},
    {"\xEF\xBB\xBF\r\n 0.25 \r\n\r\n.5\r\n1.25E-01\r\n", "", NULL, NULL},
    {"0.25, 0.5, 0.125,\n", "", NULL, NULL},
    {"0.25 0.5\t 0.125\n", "", NULL, NULL},
    {"u,0.25,0.5,0.125\n", "label", NULL, NULL},
    {"0,25\n0,5\n0,125\n", "decimal points", NULL, NULL},
    {"0,25;0,5;0,125\n", "decimal points", NULL, NULL},
    {"u\n\"0,25\"\n\"0,5\"\n\"0,125\"\n", "decimal points", NULL, NULL},
    {"Run 3, seed 7;\n;\ni;u\n1;0,25\n2;0,5\n;\n3;0,125\n", "column 2 (\"u\")", NULL, NULL},
    {"3 random numbers\n0.25\n0.5\n0.125\n", "line 1 is the header", NULL, NULL},
    {"\"\",\"x\"\n\"1\",0.25\n\"2\",0.5\n\"3\",0.125\n", "column 2 (\"x\")", NULL, NULL},
    {",0\n0,0.25\n1,0.5\n2,0.125\n", "line 1 is the header", NULL, NULL},
    {"0    0.25\n1    0.5\n2    0.125\ndtype: float64\n", "footer", NULL, NULL},
    {"# mine\nu = 0.25\nu = 0.5\nu = 0.125\n", "column 3 of 3", NULL, NULL},
    {"a\tb\n0.9\t0.25\n0.8\t0.5\n0.7\t0.125\n", "column 2", "B", NULL},
    {"0.9,0.25\n0.8,0.5\n0.7,0.125\n", "column 2", "2", NULL},
    {"0.25 0.5\n0.125\n", "", "all", NULL},
    {"u,i\n0.25,1.0\n0.5,2.0\n0.125,3.0\n", "column 1", NULL, NULL},
    {"```\nu\n０．２５\n0.5\u00A0\n0.125\n```\n", "line 2 is the header", NULL, NULL},
    {"Mine\n\"\"\nu\n0.25\n0.5\n0.125\n", "line 3 is the header", NULL, NULL},
    {"[0.25, 0.5, 0.125]\n", "", NULL, NULL},
    {"[np.float64(0.25), np.float64(0.5), np.float64(0.125)]", "", NULL, NULL},
    {"[0.25  0.5\n 0.125]\n", "", NULL, NULL},
    {">>> u\narray([0.25 , 0.5  ,\n  0.125], dtype=float32)\n>>> ", "line 2", NULL, NULL},
    {"u <- c(0.25, 0.5, 0.125)\n", "", NULL, NULL},
    {"Random numbers: [0.25, 0.5, 0.125]\n", "", NULL, NULL},
    {"> runif(3)\n[1] 0.250 0.500\n[3] 0.125\n", "R vector", NULL, NULL},
    {"2\n4.0\n1.000000e+00\n", "", NULL, "8"},
    {"250,500,125\n", "", NULL, "1000"},
    {"i,x\n1,250\n2,500\n3,125\n", "column 2", NULL, "1000"},
    {"\"2,000\"\n\"4,000\"\n\"1,000\"\n", "thousands", NULL, "8000"},
    {"[1] 2 4 1\n", "R vector", NULL, "8"},
};

TEST_EACH(every_form_gives_one_result, COUNT_OF(forms))
{
    struct fault fault = {0};
    const struct dataset *dataset =
        open_text(forms[_i].text, forms[_i].column, forms[_i].m, &fault);
    EXPECT(dataset, "%s", fault.message);
    ck_assert_uint_eq(dataset->given.count, 3);
    struct rng *rng = given_replay(&dataset->given);
    ck_assert_double_eq(rng_uniform(rng), 0.25);
    ck_assert_double_eq(rng_uniform(rng), 0.5);
    ck_assert_double_eq(rng_uniform(rng), 0.125);
    EXPECT_CONTAINS(text_string(&dataset->notes), forms[_i].said);
    free(rng);
    data_release(dataset);
}

static const struct form refusals[] = {
    {"\n\n", "no numbers", NULL, NULL},
    {"[]", "no numbers", NULL, NULL},
    {"[0.1 0.2\n ... 0.3]", "line 2: \"...\" stands for", NULL, NULL},
    {"[0.1, 0.2", "never closed", NULL, NULL},
    {"[0.1,,0.2]", "no number before", NULL, NULL},
    {"[0.1]\n[0.2]", "line 2: \"[0.2]\" follows", NULL, NULL},
    {"[1] 0.1 0.2\n[4] 0.3", "line 2: R marks it [4]", NULL, NULL},
    {"[1] 0.1\n [ reached getOption(\"max.print\") ]", "line 2", NULL, NULL},
    {"NA\n0.5\n", "line 1: \"NA\" marks a missing", NULL, NULL},
    {"0.5\n#N/A\n", "line 2: \"#N/A\" marks a missing", NULL, NULL},
    {"0.5x\n0.5\n", "line 1: \"0.5x\" is not a number", NULL, NULL},
    {"0.5\n0.1.2\n", "line 2: \"0.1.2\" is not a number", NULL, NULL},
    {"i,u\n1,\n2,0.5\n", "line 2: a cell is empty", NULL, NULL},
    {"name,u\na,NaN\nb,0.5\n", "line 2: \"NaN\" marks", NULL, NULL},
    {"name,u\na,\nb,0.5\n", "line 2: a cell is empty", NULL, NULL},
    {"name,u\na,about 0.1\nb,0.5\n", "line 2: \"about 0.1\" is not", NULL, NULL},
    {"name,u\n\"a\nb\",0.1\nc,0.5\n", "line 2: a quotation mark", NULL, NULL},
    {"u\n0.5\n\"\"\n", "line 3: a cell is empty", NULL, NULL},
    {"u\n\"\"\n0.5\n", "line 2: a cell is empty", NULL, NULL},
    {"0.1,,0.5\n", "line 1: a cell is empty", NULL, NULL},
    {"1,0.1\n2,0.2,0.3\n3,0.4\n", "line 2: \"2,0.2,0.3\" has 3 cells", NULL, NULL},
    {"a,b\n0.1,0.2\n0.3,0.4\n", "among 1 (\"a\"), 2 (\"b\")", NULL, NULL},
    {"a,b\n0.1,0.2\n0.3,0.4\n", "no column is called \"c\"", "c", NULL},
    {"0.5\n1.0\n", "line 2: 1.0 is not below 1, as a uniform must be; print more", NULL, NULL},
    {"0.5\n-0.1\n", "line 2: -0.1 is negative", NULL, NULL},
    {"16807\n", "give their modulus", NULL, NULL},
    {"1,234\n2,345\n", "line 1: in \"1,234\" a comma could", NULL, "10000"},
    {"7\n1.234\n", "line 2: in 1.234 the point could", NULL, "10000"},
    {"7\n8\n", "line 2: 8 is not below m = 8", NULL, "8"},
    {"7\n0.5\n", "line 2: 0.5 is not a whole number", NULL, "8"},
    {"7\n1.62E+09\n", "lost its last digits", NULL, "2147483647"},
    {"340282366920938463463374607431768211456", "not below m", NULL,
     "340282366920938463463374607431768211456"},
};

TEST_EACH(nothing_is_dropped_or_guessed, COUNT_OF(refusals))
{
    struct fault fault = {0};
    ck_assert_ptr_null(open_text(refusals[_i].text, refusals[_i].column, refusals[_i].m, &fault));
    EXPECT_CONTAINS(fault.message, refusals[_i].said);
}

TEST(wide_integers_are_kept_and_stay_below_one)
{
    const struct dataset *dataset =
        open_text("18446744073709551615", NULL, "18446744073709551616", &(struct fault){0});
    struct rng *rng = given_replay(&dataset->given);
    struct rng_output output = rng_next(rng);
    ck_assert(output.x == UINT64_MAX && output.u == 1 - 0x1p-53);
    free(rng);
    data_release(dataset);
}

TEST(a_file_is_read_again_only_when_it_changes)
{
    struct fault fault = {0};
    const struct dataset *first = open_text("0.5\n", NULL, NULL, &fault);
    const struct dataset *again = data_open(test_path("u"), NULL, NULL, &fault);
    const struct dataset *changed = open_text("0.25\n", NULL, NULL, &fault);
    ck_assert_ptr_eq(first, again);
    ck_assert(first->given.u[0] == 0.5 && changed->given.u[0] == 0.25);
    data_release(first);
    data_release(again);
    data_release(changed);
}

TEST(standard_input_is_not_waited_for_unless_allowed)
{
    struct fault fault = {0};
    ck_assert_ptr_null(data_open("-", NULL, NULL, &fault));
    EXPECT_CONTAINS(fault.message, "name a file");
}
