/* TeX, as one line, in two dimensions and as MathML. */
#include "course/tex/tex.h"
#include "course/tex/macros.h"
#include "support/test.h"

static const char *const lines_of[][2] = {
    {"x_{k} = a x_{k-1} \\bmod 2^{31}", "xₖ = axₖ₋₁ mod 2³¹"},
    {"\\{0,1,\\dots,m-1\\}", "{0, 1, …, m − 1}"},
    {"-\\alpha\\le-\\pi", "−α ≤ −π"},
    {"\\frac1n\\sum_{i=1}^n f(u_i)", "(1/n) ∑ᵢ₌₁ⁿ f(uᵢ)"},
    {"\\frac{a+b}{2c}", "(a + b)/(2c)"},
    {"\\frac{f(x)}{g(x)}", "f(x)/g(x)"},
    {"\\frac{1}{n(n-1)}", "1/(n(n − 1))"},
    {"\\frac{a/b}{\\frac{c}{d}}", "(a/b)/(c/d)"},
    {"{a+b \\over c}^2", "((a + b)/c)²"},
    {"e^{-x^2/2}", "e^(−x²/2)"},
    {"2^31", "2³1"},
    {"\\sqrt{n}x + \\sqrt[3]{2\\pi}", "√n x + ³√(2π)"},
    {"\\hat\\theta_n, \\bar{x}, \\overline{x+y}", "θ̂ₙ, x̄, overline(x + y)"},
    {"P(A|B) = |x|-|y|", "P(A | B) = |x| − |y|"},
    {"\\log x + \\mathrm{Var}(X) \\in \\mathbb{R}", "log x + Var(X) ∈ ℝ"},
    {"a \\not\\equiv 1 \\pmod{m}", "a ≢ 1 (mod m)"},
    {"\\int_0^1 x^2 dx", "∫₀¹ x² dx"},
    {"\\begin{cases} 1, & \\text{if $x>0$} \\\\ 0 & \\text{else} \\end{cases}",
     "{1, if x > 0; 0, else}"},
    {"\\begin{aligned} a &= b \\\\ &< c \\end{aligned}", "a = b < c"},
    {"1+\\foo{x}", "1 + \\foo{x}"},
    {"\\frac{\\alpha}{2", "\\frac{\\alpha}{2"},
};

TEST_EACH(a_formula_is_set_on_one_line, COUNT_OF(lines_of))
{
    struct text line = {0};
    tex_line(&line, lines_of[_i][0]);
    ck_assert_str_eq(line.data, lines_of[_i][1]);
    text_free(&line);
}

static const struct {
    const char *tex;
    int width;
    enum glyphs glyphs;
    const char *drawn;
} displays[] = {
    {"\\mu = \\int_0^1 f \\approx \\frac{1}{n}\\sum_{i=1}^{n} f_i", 40, GLYPHS_BRAILLE,
     "     1      1   n\n"
     "μ = ∫  f ≈ ───  ∑  fᵢ\n"
     "     0      n  i=1\n"},
    {"\\left(\\frac{\\pi}{2}\\right)^n", 40, GLYPHS_ASCII,
     "/pi\\n\n"
     "|--|\n"
     "\\2 /\n"},
    {"f = \\begin{cases} 2x & x<1 \\\\ 0 & x>1 \\end{cases}", 40, GLYPHS_BRAILLE,
     "    ⎧ 2x  x < 1\n"
     "f = ⎨\n"
     "    ⎩ 0   x > 1\n"},
    {"\\begin{align} a+b &= c \\\\ d &\\le e \\end{align}", 40, GLYPHS_BRAILLE,
     "a + b = c\n"
     "    d ≤ e\n"},
    {"abc + def = (g + h) + i = jkl", 20, GLYPHS_BRAILLE,
     "abc + def\n"
     "     = (g + h) + i\n"
     "     = jkl\n"},
};

TEST_EACH(a_displayed_formula_has_two_dimensions, COUNT_OF(displays))
{
    struct lines lines = {0};
    struct text all = {0};
    tex_display(&lines, displays[_i].tex, displays[_i].width, displays[_i].glyphs);
    for (size_t i = 0; i < lines.count; i++)
        text_add(&all, "%s\n", lines.line[i]);
    ck_assert_str_eq(all.data, displays[_i].drawn);
    text_free(&all);
    lines_free(&lines);
}

static const char *const webs[][2] = {
    {"\\frac{x_1}{2.5}", "<mfrac><msub><mi>x</mi><mn>1</mn></msub><mn>2.5</mn></mfrac>"},
    {"\\sum_i^n", "<munderover><mo stretchy=\"false\">∑</mo><mi>i</mi><mi>n</mi></munderover>"},
    {"\\sqrt[3]{\\mathbf x}", "<mroot><mi>𝐱</mi>"},
    {"\\text{<b>&\"}", "<mtext>&#60;b&#62;&#38;&#34;</mtext>"},
    {"\\href{<script>}", "<mtext>\\href{&#60;script&#62;}</mtext>"},
};

TEST_EACH(mathml_has_the_structure_and_escapes_the_text, COUNT_OF(webs))
{
    struct text web = {0};
    tex_mathml(&web, webs[_i][0], false);
    EXPECT_CONTAINS(web.data, webs[_i][1]);
    text_free(&web);
}

static const char *const expansions[][2] = {
    {"\\newcommand{\\p}[2][P]{#1(#2)}\\p{A}\\p[Q]x", "P(A)Q(x)"},
    {"\\def\\a#1{\\alpha#1}\\a x", "\\alpha x"},
    {"\\DeclareMathOperator{\\sd}{sd}\\sd", "\\operatorname{sd}"},
    {"\\def\\a{\\a\\a}\\a", "\\def\\a{\\a\\a}\\a"},
};

TEST_EACH(macros_are_expanded_unless_they_never_end, COUNT_OF(expansions))
{
    struct tex_macros macros = {0};
    struct text expanded = {0};
    tex_macros_expand(&expanded, &macros, expansions[_i][0]);
    ck_assert_str_eq(expanded.data, expansions[_i][1]);
    text_free(&expanded);
    tex_macros_free(&macros);
}

TEST(deep_nesting_is_named)
{
    struct text deep = {0};
    struct fault fault;
    for (int i = 0; i < 1000; i++)
        text_add(&deep, "\\sqrt");
    ck_assert(!tex_check(deep.data, &fault));
    EXPECT_CONTAINS(fault.message, "nested more than 64 deep");
    text_free(&deep);
}
