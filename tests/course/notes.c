/* An instructor's notes open as they are. */
#include "course/lesson/lesson.h"
#include "course/question/scope.h"
#include "support/ui.h"

static struct lesson *read_notes(const char *source)
{
    struct fault fault = {0};
    struct lesson *lesson = lesson_read(source, "notes.Rmd", &fault);
    EXPECT(lesson, "%s", fault.message);
    return lesson;
}

static void expect_blocks(const struct blocks *blocks, const char *expected)
{
    struct text all = {0};
    for (size_t i = 0; i < blocks->count; i++) {
        text_separate(&all, "|");
        text_add_plain(&all, blocks->item[i].text);
    }
    ck_assert_str_eq(text_string(&all), expected);
    text_free(&all);
}

static const char *const readings[][2] = {
    {"$a_1*b_2*c$, \\(x^2\\), $ \\pi $ and the $n$th", "a₁ * b₂ * c, x², π and the nth"},
    {"$5 and $20, or $5-$10; $3 for $x^2$", "$5 and $20, or $5-$10; $3 for x²"},
    {"$HOME/$USER and d$x + d$y and \\$x\\$", "$HOME/$USER and d$x + d$y and $x$"},
    {"\\[1\\], \\[2, 3\\], x\\[i\\] \\(see above\\)", "[1], [2, 3], x[i] (see above)"},
    {"`$x^2$`\n\n```\n$x^2$ <!-- c -->\n```", "$x^2$|$x^2$ <!-- c -->\n"},
    {"> So\n> $$a % why\n> - b$$\n> ends.", "So a − b ends."},
    {"\\newcommand{\\m}{\\mu}\n\n\\begin{equation}\n\\m\n\\end{equation}", "μ"},
    {"| $|x|$ | b |\n|---|---|\n| 1<br>2 | 3 |", "|x| b\n1 2 3\n"},
    {"$2^{{= 30 + 1}} \\frac{{a}}{b}$", "2³¹(a/b)"},
    {"p = {{0.9, 0.1}, {pi}}; q = {{pi, 1}}", "p = {{0.9, 0.1}, {pi}}; q = {{pi, 1}}"},
    {"x<sub>*i*+1</sub> &le; 2<sup>&minus;k</sup> &#960; &nosuch;", "xᵢ₊₁ ≤ 2⁻ᵏ π &nosuch;"},
    {"a<b>c and a<b and c>d", "a<b>c and a<b and c>d"},
    {"<!-- a\n\nb --> One <!-- c -->\n\n<center>Two</center>", "One|Two"},
    {"<a href=\"a.pdf\">A</a>, [B](#b), ![](c.png){width=5%}", "A (a.pdf), B, picture (c.png)"},
    {"A\n\n::: notes\n::: x\nB\n:::\nC\n:::\n\n<aside class=\"notes\">D</aside>\n\nE", "A|E"},
    {"## H {#h}\n\n::: {#thm-one}\nAll.\n:::", "H|Theorem. All."},
    {"```{r, include=FALSE}\nsetup()\n```\n\n```{r}\nrunif(3)\n```", "runif(3)\n"},
};

TEST_EACH(prose_reads_as_its_author_meant, COUNT_OF(readings))
{
    struct lesson *lesson = read_notes(readings[_i][0]);
    struct report_cache cache = {0};
    struct blocks prose = {0};
    struct fault fault = {0};
    EXPECT(page_prose(&prose, &lesson->page[0].blocks, &cache, "x", &fault), "%s", fault.message);
    expect_blocks(&prose, readings[_i][1]);
    blocks_free(&prose);
    report_cache_free(&cache);
    lesson_free(lesson);
}

TEST(in_a_question_a_dollar_is_a_variable_even_in_a_formula)
{
    struct scope scope = {0};
    struct blocks prose = {0};
    scope_set(&scope, "e", "31");
    ck_assert(
        scope_prose(&prose, &scope, "$e^2 $e \\(2^$e \\frac{$e}{2}\\) $$5", &(struct fault){0}));
    expect_blocks(&prose, "31² 31 2³¹(31/2) $5");
    EXPECT_CONTAINS(block_marked(&prose.item[0]), "\\frac");
    blocks_free(&prose);
    scope_free(&scope);
}

/* The lesson's title, and then each page's. */
static const char *const pagings[][2] = {
    {"---\ntitle: 'It''s $\\pi$'\noutput:\n  x: y\n---\n# A\n## B\nx\n## C\ny", "It's π|A|C"},
    {"---\ntitle: >\n  Two\n  lines\n---\n## A\nx\n## B\ny\n\n---\n## C\nz", "Two lines|A|C"},
    {"<!-- montelab lesson 1 -->\n# T\n## A\nx\n## B\ny", "T|A"},
    {"---\nNote: this is a page.\n---\n## B\ny", "notes||B"},
    {"# T\n## A\n```lab\npi\n```\nMore.\n```lab\npi\n```", "T|A|A (continued)"},
};

TEST_EACH(notes_are_paged_at_headings_unless_they_mark_pages, COUNT_OF(pagings))
{
    struct lesson *lesson = read_notes(pagings[_i][0]);
    struct text titles = {0};
    text_add(&titles, "%s", lesson->title);
    for (size_t i = 0; i < lesson->pages; i++)
        text_add(&titles, "|%s", page_title(&lesson->page[i]));
    ck_assert_str_eq(titles.data, pagings[_i][1]);
    text_free(&titles);
    lesson_free(lesson);
}

/* Under a heading, 22 rows hold ten paragraphs of one line. */
TEST(a_long_page_runs_on_and_loses_nothing)
{
    struct text source = {0};
    text_add(&source, "## Long\n");
    for (int i = 0; i < 25; i++)
        text_add(&source, "\nLine %d.\n", i);
    struct lesson *lesson = read_notes(source.data);
    ck_assert_uint_eq(lesson->pages, 3);
    for (size_t i = 0; i < 25; i++)
        ck_assert_str_eq(lesson->page[i / 10].blocks.item[1 + i % 10].text, show("Line %zu.", i).s);
    lesson_free(lesson);
    text_free(&source);
}

TEST(a_colon_opens_any_lab_over_the_lesson)
{
    struct lesson *lesson = read_notes("## Words\nOnly.\n## Live\n```lab\nperiod a=3 m=11\n```");
    struct app app = {.glyphs = GLYPHS_BRAILLE, .unicode = true, .presenting = true};
    ck_assert(lesson_screen_open(&app, &(struct lesson_visit){.lesson = lesson, .variant = 1},
                                 &(struct fault){0}));
    ui_screen(&app);
    EXPECT_CONTAINS(ui_type(&app, ":latice"), "Open a lab:");
    EXPECT_CONTAINS(ui_press(&app, PRESS_ENTER), "did you mean lattice?");
    ui_press(&app, PRESS_ESCAPE);
    ui_type(&app, ":pi n=10");
    EXPECT_CONTAINS(ui_press(&app, PRESS_ENTER), "darts");
    EXPECT_CONTAINS(ui_press(&app, 'q'), "Only.");
    ui_press(&app, PRESS_PAGE_DOWN);
    ui_type(&app, ":m=13");
    const char *changed = ui_press(&app, PRESS_ENTER);
    EXPECT_CONTAINS(changed, "page 2/2");
    EXPECT_CONTAINS(changed, "13");
    ui_press(&app, 'q');
    app_close(&app);
    lesson_free(lesson);
}
