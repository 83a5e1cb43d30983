#include "course/lookup.h"
#include "support/ui.h"

static const char source[] = "# Notes\n\n## Means\n\nWe add. A **sample\nmean** is a sum over n, "
                             "or {{= 1/2}} here. It varies.\n\n"
                             "**Theorem.** It settles.\n\n---\n\n## Errors\n\nThe **Sample mean** "
                             "errs. Its **standard-error** is:\n\n    s/√n\n";

static struct hits find(struct lesson **lesson, const char *words)
{
    struct hits hits = {0};
    lookup_find(&hits, &(struct course){lesson, 1, 1}, words);
    return hits;
}

TEST(the_glossary_has_each_bold_term_once_with_its_sentence)
{
    struct lesson *lesson = lesson_read(source, "x.md", &(struct fault){0});
    struct hits hits = find(&lesson, "");
    ck_assert_uint_eq(hits.count, 2);
    ck_assert_str_eq(hits.item[0].term.s, "sample mean");
    ck_assert_str_eq(hits.item[0].passage, "A sample mean is a sum over n, or … here.");
    ck_assert_str_eq(hits.item[1].passage, "Its standard-error is: s/√n");
    ck_assert_uint_eq(hits.item[1].page, 1);
    hits_free(&hits);
    lesson_free(lesson);
}

TEST(a_term_comes_before_the_pages_that_mention_it)
{
    struct lesson *lesson = lesson_read(source, "x.md", &(struct fault){0});
    struct hits hits = find(&lesson, "MEAN  sam"), none = find(&lesson, "ample");
    ck_assert_uint_eq(hits.count, 2);
    ck_assert_str_eq(hits.item[0].term.s, "sample mean");
    ck_assert_str_eq(hits.item[1].passage, "The Sample mean errs.");
    ck_assert_uint_eq(none.count, 0);
    hits_free(&hits);
    lesson_free(lesson);
}

TEST(a_plural_finds_its_term)
{
    struct lesson *lesson = lesson_read(source, "x.md", &(struct fault){0});
    struct hits hits = find(&lesson, "standard errors");
    ck_assert_uint_eq(hits.count, 1);
    ck_assert_str_eq(hits.item[0].term.s, "standard-error");
    hits_free(&hits);
    lesson_free(lesson);
}

TEST(a_preview_is_not_a_run_of_computed_numbers)
{
    struct lesson *lesson = lesson_read(
        "## Page\n\n**Theorem.** See below.\n\n| a | b | c | d |\n|---|---|---|---|\n"
        "| lag | {{= 1}} s | {{= 2}} s | {{= 3}} s |\n| gap | {{= 1}} | {{= 2}} | 3 |\n",
        "x.md", &(struct fault){0});
    struct hits many = find(&lesson, "lag"), few = find(&lesson, "gap");
    ck_assert_str_eq(many.item[0].passage, "See below.");
    ck_assert_str_eq(few.item[0].passage, "gap … 3");
    hits_free(&many);
    hits_free(&few);
    lesson_free(lesson);
}

TEST(a_search_on_screen_opens_the_page)
{
    struct app app = {.glyphs = GLYPHS_BRAILLE, .unicode = true};
    search_screen_open(&app, NULL);
    EXPECT_CONTAINS(
        ui_give(&app, (struct input){.key = PRESS_PASTE, .pasted = "percentile interval"}), "22 ");
    EXPECT_CONTAINS(ui_press(&app, PRESS_ENTER), "Resampling");
    EXPECT_CONTAINS(ui_press(&app, PRESS_ESCAPE), "Look it up");
    app_close(&app);
}
