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
    {"0    0.25\n1    0.5\n2    0.125\ndtype: float64\n", "line 4, below the numbers", NULL, NULL},
    {"# mine\nu = 0.25\nu = 0.5\nu = 0.125\n", "column 3 (\"u\") of 3", NULL, NULL},
    {"a\tb\n0.9\t0.25\n0.8\t0.5\n0.7\t0.125\n", "column 2", "B", NULL},
    {"0.9,0.25\n0.8,0.5\n0.7,0.125\n", "column 2", "2", NULL},
    {"0.25 0.5\n0.125\n", "", "all", NULL},
    {"u,i\n0.25,1.0\n0.5,2.0\n0.125,3.0\n", "column 1", NULL, NULL},
    {"```\nu\n０．２５\n0.5\u00A0\n0.125\n```\n", "line 2 is the header", NULL, NULL},
    {"Mine\n\"\"\nu\n0.25\n0.5\n0.125\n", "line 3 is the header", NULL, NULL},
    {"[0.25, 0.5, 0.125]\n", "", NULL, NULL},
    {"[np.float64(0.25), np.float64(0.5), np.float64(0.125)]", "", NULL, NULL},
    {"[0.25  0.5\n 0.125]\n", "", NULL, NULL},
    {">>> u\narray([0.25 , 0.5  ,\n  0.125], dtype=float32)\n>>> ", "2 lines outside", NULL, NULL},
    {"u <- c(0.25, 0.5, 0.125)\n", "", NULL, NULL},
    {"Random numbers: [0.25, 0.5, 0.125]\n", "", NULL, NULL},
    {"> runif(3)\n[1] 0.250 0.500\n[3] 0.125\n", "R vector", NULL, NULL},
    {"2\n4.0\n1.000000e+00\n", "", NULL, "8"},
    {"250,500,125\n", "", NULL, "1000"},
    {"i,x\n1,250\n2,500\n3,125\n", "column 2", NULL, "1000"},
    {"\"2,000\"\n\"4,000\"\n\"1,000\"\n", "thousands", NULL, "8000"},
    {"[1] 2 4 1\n", "R vector", NULL, "8"},
    {"[1] 0.25\n[1] 0.5\n[1] 0.125\n", "places", NULL, NULL},
    {"[1] \"u = 0.25\"\n[1] \"u = 0.5\"\n[1] \"u = 0.125\"\n", "places", NULL, NULL},
    {"set.seed(1)\nrunif(3)\n## [1] 0.25 0.5\n## [3] 0.125\n", "start with #", NULL, NULL},
    {"     [,1] [,2] [,3]\n[1,] 0.25  0.5 0.125\n", "row by row", NULL, NULL},
    {"u =\n Columns 1 through 2\n 0.25 0.5\n Column 3\n 0.125\n", "line 4, among", NULL, NULL},
    {"0.25 0.5\n0.125\n", "Line 2 is short", NULL, NULL},
    {"Mine: 0.25 0.5\n0.125\n", "label", NULL, NULL},
    {"n = 3\nu[ 9]=0.25\nu[10]=0.5\nu[11]=0.125\nmean = 0.29\n", "line 5, below", NULL, NULL},
    {"i=1, x=2, u=0.25\ni=2, x=4, u=0.5\ni=3, x=1, u=0.125\n", "(\"u\")", NULL, NULL},
    {"i=1, x=2, u=0.25\ni=2, x=4, u=0.5\ni=3, x=1, u=0.125\n", "(\"x\")", NULL, "8"},
    {"Draw 1 is 0,25.\nDraw 2 is 0,5.\nDraw 3 is 0,125.\n", "decimal points", NULL, NULL},
    {"| i | u |\n|---|---|\n| 1 | 0.25 |\n| 2 | 0.5 |\n| 3 | 0.125 |\n", "header", NULL, NULL},
    {"Enter n: 0.250\n0.500\n0.125\n", "if it is an answer, add skip=1", NULL, NULL},
    {"Enter n: 3\n0.25\n0.5\n0.125\n", "Enter n: 3", NULL, NULL},
    {"Enter n: 262144\n524288\n131072\n", "prompt", NULL, "1048576"},
    {"Seed: 123456\n262144\n524288\n131072\n", "line 1", NULL, "1048576"},
    {"0.25\n0.5\n0.125\n\nProcess finished with exit code 0\n", "line 5, below", NULL, NULL},
    {"i,u\n1,0.25\n2,0.5\n3,0.125\nMittel,0.29\n", "Mittel,0.29", NULL, NULL},
    {"i,u\n1,0.25\n2,0.5\n3,0.125\n,0.29\n", "line 5, below", NULL, NULL},
    {"who,u\nAl,0.25\nBo,0.5\nCy,0.125\nMean,0.29\nSD,0.19\n", "2 lines below", NULL, NULL},
    {"way,u\nbest,0.25\nmean,0.5\nbest,0.125\n", "column 2", NULL, NULL},
    {"\"a\nb\",u\n\"c\nd\",0.25\ne,0.5\nf,0.125\n", "line 1 is the header", NULL, NULL},
    {"0.25D+00\n5.0d-1\n0x1p-3\n", "", NULL, NULL},
    {"0x40\n0X80\n0x20\n", "", NULL, "256"},
    {"[(0, 2), (1, 4), (2, 1)]", "column 2 of 2", NULL, "8"},
    {"{0: 0.25, 1: 0.5, 2: 0.125}", "", NULL, NULL},
    {"{\"seed\": 1, \"name\": \"a, b\", \"u\": [0.25, 0.5, 0.125]}", "(\"u\")", NULL, NULL},
    {"{\"a\": [0.1, 0.2], \"b\": [0.25, 0.5, 0.125]}", "(\"b\")", "b", NULL},
    {"{\"i\": 1, \"u\": 0.25}\n{\"i\": 2, \"u\": 0.5}\n{\"i\": 3, \"u\": 0.125}\n", "(\"u\")", NULL,
     NULL},
    {"Out[1]: Float32[0.25, 0.5, 0.125]\nMean: 0.29\n", "line 2, outside", NULL, NULL},
    {"Uniform (0,1)\n0.25 0.5 0.125\n", "line 1, above", NULL, NULL},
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
    {"[0.1, 0.3]\n[0.2]", "line 2: this list is not as long", NULL, NULL},
    {"[1] 0.1 0.2\n[4] 0.3", "line 2: it is marked [4]", NULL, NULL},
    {"[1] 0.1\n [ reached getOption(\"max.print\") ]", "line 2", NULL, NULL},
    {"NA\n0.5\n", "line 1: \"NA\" marks a missing", NULL, NULL},
    {"0.5\n#N/A\n", "line 2: \"#N/A\" marks a missing", NULL, NULL},
    {"0.5x\n0.5\n", "line 1: \"0.5x\" is not a number", NULL, NULL},
    {"0.5\n0.1.2\n", "line 2: \"0.1.2\" is not a number", NULL, NULL},
    {"i,u\n1,\n2,0.5\n", "line 2: a cell is empty", NULL, NULL},
    {",u\n0,\n1,0.5\n2,0.3\n", "line 2: a cell is empty", NULL, NULL},
    {"name,u\na,NaN\nb,0.5\n", "line 2: \"NaN\" marks", NULL, NULL},
    {"name,u\na,\nb,0.5\n", "line 2: a cell is empty", NULL, NULL},
    {"name,u\na,about 0.1\nb,0.5\n", "line 2: \"about 0.1\" is not", NULL, NULL},
    {"name,u\nc,0.5\n\"a,0.1\nc,0.5\n", "line 3: a quotation mark", NULL, NULL},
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
    {"0.1 0.2\n0.3 0.4\n", "column= among 1, 2, or read row by row", NULL, NULL},
    {"0.1 0.2\n0.3\n0.4 0.5\n", "line 2: \"0.3\" has 1 cell", NULL, NULL},
    {"{\"a\": [0.1, 0.2], \"b\": [0.3, 0.4]}", "among 1 (\"a\"), 2 (\"b\")", NULL, NULL},
    {"[0.1, 0.2, 0.3]\n0.2\n", "line 2: \"0.2\" is outside", NULL, NULL},
    {"[1] 0.1 0.2\n[3] 0.3\n[1] 0.2\n", "line 3: a vector of 1 number", NULL, NULL},
    {"1.0e-03 *\n0.1\n0.2\n", "line 1: \"1.0e-03 *\" scales", NULL, NULL},
    {"Columns 1 through 2\n0.1 0.2\n0.3 0.4\nColumn 3\n0.5\n0.6\n",
     "line 4: \"Column 3\" starts another block", NULL, NULL},
    {"0.1\n0.2\noops\n0.3\n", "line 3: \"oops\"", NULL, NULL},
    {"0.1\n0.2\nO.3\n", "line 3: \"O.3\"", NULL, NULL},
    {"u = 0.1\nu = 0.2\nu = 0.3\nu = nan\n", "line 4: \"nan\"", NULL, NULL},
    {"1 0.1\n2 0.2\n3 0.3 oops\n", "line 3", NULL, NULL},
    {"1 0.1\n2 0.2\n# 8 more rows\n", "line 3: it says that rows", NULL, NULL},
    {"0x100\n", "not below m", NULL, "256"},
    {"0\n1\n10\n1\n", "line 3: 10 is not below m = 2", NULL, "2"},
    {"01100\n01201\n", "line 2: 2 is not below m = 2", NULL, "2"},
    {"\001\002\003\004", "give m=256", NULL, NULL},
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

static const struct {
    const char *text, *m, *values, *said;
} integers[] = {
    {"01101\n 001\n", "2", "0 1 1 0 1 0 0 1", "Each digit"},
    {"pi\n3.\n14159 26535 : 10\n89 : 12\n", "10", "3 1 4 1 5 9 2 6 5 3 5 8 9", "skip=1"},
    {"pi = 3.1415926535897\\\n93\n", "10", "3 1 4 1 5 9 2 6 5 3 5 8 9 7 9 3", "skip=1"},
    {"07 3141\n08 5926\n09 5358\n", "10", "3 1 4 1 5 9 2 6 5 3 5 8", "number the lines"},
    {"0003\n0001\n0004\n", "10", "3 1 4", ""},
    {"\x85\x03", "2", "1 0 0 0 0 1 0 1 0 0 0 0 0 0 1 1", "eight bits"},
    {"\x85\x03\r\n", "256", "133 3 13 10", "one value"},
    {"ff\n10\n1a\n2b\nc3\n", "256", "255 16 26 43 195", "hexadecimal"},
    {"0\n7\n5\n", "8", "0 7 5", "if it is a heading"},
    {"3\n7\n5\n6\n", "8", "3 7 5 6", "if it counts the others"},
};

TEST_EACH(integers_may_be_packed_or_in_doubt, COUNT_OF(integers))
{
    struct fault fault = {0};
    const struct dataset *dataset = open_text(integers[_i].text, NULL, integers[_i].m, &fault);
    EXPECT(dataset, "%s", fault.message);
    struct text values = {0};
    for (size_t i = 0; i < dataset->given.count; i++) {
        text_separate(&values, " ");
        text_add(&values, "%d", (int)dataset->x[i]);
    }
    ck_assert_str_eq(text_string(&values), integers[_i].values);
    EXPECT_CONTAINS(text_string(&dataset->notes), integers[_i].said);
    text_free(&values);
    data_release(dataset);
}

static const struct {
    const char *text, *first, *second;
} pairs[] = {
    {"i,who,a,b\n1,Al,5,-2.5\n2,Bo,6,7\n3,Cy,8,9\nMean,,6.3,4.5\n", "a", "b"},
    {"5 -2.5\n6 7\n8 9\n", "column 1", "column 2"},
    {"x = 5, y = -2.5\nx = 6, y = 7\nx = 8, y = 9\n", "x", "y"},
    {"[[5, -2.5], [6, 7], [8, 9]]", "column 1", "column 2"},
    {"{\"n\": 3, \"a\": [5, 6, 8], \"b\": [-2.5, 7, 9]}", "a", "b"},
    {"     [,1] [,2]\n[1,] 5 -2.5\n[2,] 6 7\n[3,] 8 9\n", "[,1]", "[,2]"},
};

TEST_EACH(every_column_comes_with_its_name, COUNT_OF(pairs))
{
    static const double rows[] = {5, -2.5, 6, 7, 8, 9};
    struct fault fault = {0};
    const char *text = pairs[_i].text;
    const struct dataset *dataset = data_open_columns(test_file("u", text, strlen(text)), &fault);
    EXPECT(dataset, "%s", fault.message);
    ck_assert_uint_eq(dataset->column_count, 2);
    ck_assert_str_eq(dataset->column_names[0], pairs[_i].first);
    ck_assert_str_eq(dataset->column_names[1], pairs[_i].second);
    ck_assert_uint_eq(dataset->given.count, COUNT_OF(rows));
    ck_assert_mem_eq(dataset->u, rows, sizeof rows);
    data_release(dataset);
}

TEST(an_unlabelled_mean_is_pointed_out)
{
    const struct dataset *dataset =
        open_text("0.1\n0.9\n0.2\n0.6\n0.3\n0.42\n", NULL, NULL, &(struct fault){0});
    EXPECT_CONTAINS(text_string(&dataset->notes), "0.42, is read as a value");
    data_release(dataset);
}

static const struct {
    const char *open, *between, *close;
} long_forms[] = {{"", "\n", ""}, {"é\r\n", "\u00A0\r\n", ""}, {"", " ", "\n"}, {"[", ", ", "]"}};

/* Each is several blocks long, and the last two are one line. */
TEST_EACH(long_files_agree_with_strtod, COUNT_OF(long_forms))
{
    enum { COUNT = 60000 };
    double *expected = memory_zeroed(COUNT, sizeof *expected);
    struct text text = {0};
    uint64_t state = 1;
    text_add(&text, "%s", long_forms[_i].open);
    for (size_t i = 0; i < COUNT; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        double u = (double)(state >> 11) * 0x1p-54 / (double)(1 << i % 23);
        struct shown number = show(i % 2 ? "%.*f" : "%.*e", 12 + (int)(i % 11), u);
        expected[i] = strtod(number.s, NULL);
        text_add(&text, "%s%s", number.s,
                 i + 1 < COUNT ? long_forms[_i].between : long_forms[_i].close);
    }
    struct fault fault = {0};
    const struct dataset *dataset = open_text(text.data, NULL, NULL, &fault);
    EXPECT(dataset, "%s", fault.message);
    ck_assert_uint_eq(dataset->given.count, COUNT);
    for (size_t i = 0; i < COUNT; i++)
        if (dataset->u[i] != expected[i])
            ck_abort_msg("number %zu is %a, not %a", i, dataset->u[i], expected[i]);
    data_release(dataset);
    text_free(&text);
    free(expected);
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
