/* What an author writes is shown as written, or else `check` says that it is not. */
#include "course/lesson/markdown.h"
#include "course/lesson/unseen.h"
#include "support/test.h"

static const char *const readings[][2] = {
    {"What is 5*3*2?", "What is 5*3*2?"},
    {"2**31 - 2**4", "2**31 - 2**4"},
    {"(a+b)*(c+d)*e and 2*-3*4", "(a+b)*(c+d)*e and 2*-3*4"},
    {"2*π*r², x₁*x₂*x₃, 5!*3*√2", "2*π*r², x₁*x₂*x₃, 5!*3*√2"},
    {"$a*$b*$c and {{= 2*3}}*4*.5", "$a*$b*$c and {{= 2*3}}*4*.5"},
    {"30°*2*x and f'*g'*h, but '*word*'", "30°*2*x and f'*g'*h, but '<word>'"},
    {"the *n*th term; x* and y* are best", "the <n>th term; x* and y* are best"},
    {"|x|*|y|*|z|", "|x|*|y|*|z|"},
    {"a*b,\nthen c*d", "a*b, then c*d"},
    {"*then* 5*3*2", "<then> 5*3*2"},
    {"*a*b* and **2**3 is 8**", "<a*b> and <2**3 is 8>"},
    {"the *n*th of 2*3*4, *not* the last", "the <n>th of 2*3*4, <not> the last"},
    {"“*word*”, (*word*), *well*-known", "“<word>”, (<word>), <well>-known"},
    {"`*` means 2*3*4", "<*> means 2*3*4"},
    {"see [the notes](notes.pdf)", "see <the notes> (notes.pdf)"},
};

TEST_EACH(a_star_between_operands_multiplies, COUNT_OF(readings))
{
    struct blocks blocks = {0};
    struct text shown = {0};
    markdown_read(&blocks, readings[_i][0], 1);
    for (const char *at = blocks.item[0].text; *at; at += 1 + (*at == INK_ON[0]))
        text_add(&shown, "%c", *at == INK_ON[0] ? '<' : *at == INK_OFF[0] ? '>' : *at);
    ck_assert_str_eq(shown.data, readings[_i][1]);
    text_free(&shown);
    blocks_free(&blocks);
}

static const char *const warned[][2] = {
    {"Text.\n\n    ```question\n    ask: ?\n    ```\n", "3: warning: this fence is indented"},
    {"Text.\n\n\t~~~lab\n\tpi\n\t~~~\n", "3: warning: this fence is indented"},
    {"<form>\nDue on Friday.\n</form>\n", "1: warning: no student will see \"<form>\""},
    {"<div>\nDue on Friday.\n</div>\n\n<!-- a note --> Bring $x^2$ and `\\alpha`.\n", NULL},
    {"Text.\n\nTake $1 + \\foo{x}$.\n",
     "3: warning: TeX is shown verbatim, since \\foo is not known"},
    {"Take $\\frac{1}{2$.\n", "since a } is missing"},
    {"\\begin{itemize}\n", "1: warning: \\begin is shown verbatim"},
    {"{{perod a=3 | period}}\n", "did you mean period?"},
    {"<!-- never closed\n\nDue on Friday.\n", "1: warning: no student"},
    {"| a |\n|---|\n| 1 | 2 |\n", "3: warning: no student will see \"2 |\""},
    {"[1]: Knuth\n", "1: warning: no student"},
    {"<!-- montelab lesson 1 -->\n# Title\n\n1. One\n2. [Two](two.md) &amp; more\n", NULL},
    {"See [this](a?b=1&c=2), [that](a?b=1&c=2) and [more][k].\n\n[k]: d?e&amp;f\n", NULL},
    {"See [the book][k].\n\n[k]: book.pdf\n", NULL},
    {"````markdown\n    ```question\n    ```\n````\n", NULL},
    {"- An item.\n\n  ```question\n  ask: ?\n  ```\n", NULL},
};

TEST_EACH(what_nobody_will_see_gets_a_warning, COUNT_OF(warned))
{
    struct lines warnings = {0};
    unseen_find(&warnings, warned[_i][0], 1);
    ck_assert_int_eq(warnings.count > 0, warned[_i][1] != NULL);
    if (warned[_i][1])
        EXPECT_CONTAINS(warnings.line[0], warned[_i][1]);
    lines_free(&warnings);
}
