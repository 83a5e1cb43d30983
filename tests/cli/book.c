/* montelab book, without a browser. */
#include "base/show.h"
#include "support/process.h"

#include <stdlib.h>

static const char notes[] =
    "# A <b> & \"c\"\n\nSummary\n\n## First\n\n"
    "Code `<script>alert(1)</script>` and $x^2 < 1$.\n\n"
    "- one\n  1. two\n- three\n\n> quoted\n\n| a | b |\n|---|---|\n| `<i>` | 2 |\n\n. . .\n\n"
    "```question\nid: q\nask: Which, `<u>`?\nright: `<img src=x>`\nwrong: no -> Not `<s>`.\n```\n\n"
    "Press `Space` and watch it close. Press `v`. Here `a` is 3.\n\n"
    "```lab\nperiod a=3 m=11 n=5\n```\n\n---\n\n## Second\n\n"
    "```question\nid: n\nask: A half?\nanswer: 0.5\nwithin: 0.125\nslip: 2 -> Upside down.\n```\n";

static const char *file_of_book(const char *name)
{
    test_file("index.md", notes, strlen(notes));
    const struct process *run =
        shell("montelab book index.md --out site >log && cat site/%s", name);
    ck_assert_msg(run->status == 0, "%s", run->err);
    return run->out;
}

/* Every element is closed in order, and no attribute holds a bracket. */
static void expect_well_formed(const char *html)
{
    const char *open[64];
    size_t depth = 0;
    for (const char *at = strstr(html, "<html"); (at = strchr(at, '<')); at++) {
        const char *end = at + 1 + strcspn(at + 1, "<>");
        EXPECT(*end == '>', "unfinished: %.60s", at);
        if (at[1] == '/') {
            size_t length = (size_t)(end - at - 2);
            EXPECT(depth > 0, "never opened: %.60s", at);
            depth--;
            EXPECT(strcspn(open[depth], " >") == length && !strncmp(open[depth], at + 2, length),
                   "%.30s is closed by %.30s", open[depth], at);
        } else if (end[-1] != '/') {
            EXPECT(depth < COUNT_OF(open), "too deep: %.60s", at);
            open[depth++] = at + 1;
        }
    }
    ck_assert_uint_eq(depth, 0);
}

static const char *const pages[] = {"index.html", "whole.html", "lesson-index.html"};

TEST_EACH(pages_are_well_formed_and_text_stays_text, COUNT_OF(pages))
{
    static const char *const never[] = {"<script>", "<img", "<u>", "<s>", "<i>", "\"c\""};
    const char *html = file_of_book(pages[_i]);
    expect_well_formed(html);
    for (size_t i = 0; i < COUNT_OF(never); i++)
        ck_assert_msg(!strstr(html, never[i]), "%s has %s", pages[_i], never[i]);
    EXPECT_CONTAINS(html, "&#38; &#34;c&#34;");
}

TEST(a_book_names_no_network_address)
{
    const char *everything = file_of_book("*");
    ck_assert(!strstr(everything, "://") && !strstr(everything, "url("));
}

TEST(a_chapter_has_formulas_figures_and_questions)
{
    const char *html = file_of_book("lesson-index.html");
    EXPECT_CONTAINS(html, "<msup>");
    EXPECT_CONTAINS(html, "<p>Step forward and watch it close. Here <code>a</code> is 3.</p>");
    EXPECT_CONTAINS(html, "<code>montelab period a=3 m=11 n=5");
    EXPECT_CONTAINS(html, "role=\"img\" aria-label=\"");
    EXPECT_CONTAINS(html, "data-numbers=\"0.5:0.125\"");
    EXPECT_CONTAINS(html, "<template data-numbers=\"2:0.125\"><p>Upside down.");
    ck_assert_str_eq(shell_output("grep -o '\"step\":\"[0-9]*' site/lesson-index.js | tr -dc 0-9"),
                     "012345");
}

TEST(a_book_spares_another_site)
{
    expect_failure("echo mine >index.html; montelab book 2 --out .", 2, "not a book's");
    ck_assert_str_eq(shell_output("cat index.html"), "mine\n");
    expect_failure("montelab book 2", 2, "--out DIR");
}

static const char *const passages[][2] = {
    {"Press `Space` a few times, then `End`.", "Step forward a few times, then run to the end."},
    {"Then type `:seed=2`, or `:n=3`.", "Then set <code>seed=2</code>, or <code>n=3</code>."},
    {"Press `e` for Milstein's scheme: it is closer.", "With Milstein's scheme, it is closer."},
    {"Press `v` to see that all is well.", "All is well."},
    {"Poker (press `j`) deals hands. Press `Space`, and then `d`.", "<p>Poker deals hands.</p>"},
    {"    x̄ = √(2·n)", "<msqrt><mrow><mn>2</mn><mo stretchy=\"false\">·</mo><mi>n</mi></mrow>"},
    {"    aᵗ⁻¹ mod m", "<msup><mi>a</mi><mrow><mi>t</mi><mo stretchy=\"false\">−</mo><mn>1</mn>"},
    {"    y = y << 7 · 2", "<pre>y = y "},
    {"    x₁   1   2\n    x₂   3   4", "<pre>x₁   1"},
};

TEST_EACH(keys_are_reworded_and_formulas_are_set, COUNT_OF(passages))
{
    struct shown lesson = show("# T\n\nS\n\n## P\n\n%s\n\n```lab\nperiod\n```\n", passages[_i][0]);
    test_file("a.md", lesson.s, strlen(lesson.s));
    EXPECT_CONTAINS(shell_output("montelab book a.md --out site >log && cat site/lesson-a.html"),
                    passages[_i][1]);
}
