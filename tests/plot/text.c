#include "base/show.h"
#include "plot/table.h"
#include "support/test.h"

static const char *const foldings[][2] = {
    {"x₄ = (3 × 5) mod 2³¹ − 1", "x4 = (3 * 5) mod 2^31 - 1"},
    {"xᵀAx = xᵀ(Ax)", "x^T Ax = x^T(Ax)"},
    {"uᵢ₊₁ ≤ aᵏ⁻¹ · 10⁻⁹", "u[i+1] <= a^(k-1) * 10^-9"},
    {"2πu, 1/√n, λ(m)", "2pi u, 1/sqrt n, lambda(m)"},
    {"\033[2J" STRONG("π"), "?[2Jpi"},
};

TEST_EACH(mathematics_is_respelled_in_ascii, COUNT_OF(foldings))
{
    struct text plain = {0};
    glyphs_plain(&plain, foldings[_i][0], GLYPHS_ASCII);
    ck_assert_str_eq(plain.data, foldings[_i][1]);
    ck_assert_int_eq(glyphs_width(foldings[_i][0], GLYPHS_ASCII), (int)strlen(foldings[_i][1]));
    text_free(&plain);
}

static void expect_lines(struct lines *lines, const char *expected)
{
    struct text all = {0};
    for (size_t i = 0; i < lines->count; i++) {
        glyphs_plain(&all, lines->line[i], GLYPHS_BRAILLE);
        text_add(&all, "|");
    }
    ck_assert_str_eq(text_string(&all), expected);
    text_free(&all);
    lines_free(lines);
}

static const char *const wrappings[][2] = {
    {"one two three four", "one two|three four|"},
    {"so then a = 12", "so then|a = 12|"},
    {"0123456789012\n\nx", "0123456789|012||x|"},
    {"漢字漢字漢字", "漢字漢字漢|字|"},
};

TEST_EACH(lines_break_between_words, COUNT_OF(wrappings))
{
    struct lines lines = {0};
    wrap_text(&lines, wrappings[_i][0], 10, GLYPHS_BRAILLE);
    expect_lines(&lines, wrappings[_i][1]);
}

TEST(an_ink_carries_over_a_break)
{
    struct lines lines = {0};
    wrap_text(&lines, GOOD("one two") " x", 4, GLYPHS_BRAILLE);
    enum ink ink = INK_PLAIN;
    ck_assert_uint_eq(glyphs_next(&(const char *){lines.line[1]}, &ink, INK_PLAIN), 't');
    ck_assert_int_eq(ink, INK_GOOD);
    lines_free(&lines);
}

TEST(tables_align_and_shed_their_last_columns)
{
    struct table table = {.left_aligned = 1};
    struct lines lines = {0};
    table_row(&table, "name\tn\tremark");
    table_row(&table, "x\t100");
    table_lines(&lines, &table, 80, GLYPHS_BRAILLE);
    expect_lines(&lines, "name    n  remark|x     100|");
    table_lines(&lines, &table, 12, GLYPHS_BRAILLE);
    expect_lines(&lines, "name    n|x     100|");
    table_free(&table);
}

TEST(numbers_are_written_for_people)
{
    mpz_t big;
    mpz_init_set_str(big, "18446744073709551557", 10);
    const struct {
        struct shown shown;
        const char *expected;
    } cases[] = {
        {show_count(1234567), "1,234,567"}, {show_count(1000), "1000"},
        {show_round(1000000), "10⁶"},       {show_real(-0.000012345, 3), "−1.23·10⁻⁵"},
        {show_real(12345.6, 3), "12346"},   {show_fixed(-0.0001, 2), "0.00"},
        {show_exact(0.1), "0.1"},           {show_exact(0.1 + 0.2), "0.30000000000000004"},
        {show_compact(big), "2⁶⁴ − 59"},    {show_rough(big), "1.84·10¹⁹"},
        {show_duration(90), "90 seconds"},  {show_duration(7200), "2 hours"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ck_assert_str_eq(cases[i].shown.s, cases[i].expected);
    mpz_clear(big);
}
