/* The lesson format. */
#include "course/lesson/lesson.h"
#include "course/lesson/beats.h"
#include "course/lesson/prose.h"
#include "support/test.h"

static struct lesson *read_lesson(const char *source)
{
    struct fault fault = {0};
    struct lesson *lesson = lesson_read(source, "folder/07-mine.md", &fault);
    EXPECT(lesson, "%s", fault.message);
    return lesson;
}

TEST(a_file_is_cut_into_pages)
{
    struct lesson *lesson =
        read_lesson("<!-- montelab lesson 1 -->\n# The *title*\n\nSummary.\n\n## One\nText\n---\n"
                    "```lab beside\nperiod a=3\n```\n\n```\n---\n```\n\n---\n");
    ck_assert_str_eq(lesson->name, "mine");
    ck_assert_uint_eq(lesson->number, 7);
    ck_assert_str_eq(lesson->title, "The title");
    ck_assert_str_eq(lesson->summary, "Summary.");
    ck_assert_uint_eq(lesson->pages, 2);
    ck_assert_str_eq(page_title(&lesson->page[0]), "One");
    ck_assert_str_eq(lesson->page[1].lab, "period a=3\n");
    ck_assert(lesson->page[1].beside && lesson->page[1].lab_line == 10);
    ck_assert_str_eq(lesson->page[1].blocks.item[0].text, "---\n");
    lesson_free(lesson);
}

static const char *const pages[][2] = {
    {"*a* **b** `c` &amp; d\ne", "a b c & d e|"},
    {"- one two three four five six seven\n  - x\n\n3. y\n4. z",
     "• one two three four five six|  seven|  • x|3. y|4. z|"},
    {"> note\n\n    code  kept", "│ note||  code  kept|"},
    {"| a | b |\n|---|--:|\n| {{period a=3 m=11 | period}} | 10 |", "  a   b|  5  10|"},
    {"| a | b |\n|---|---|\n| sum | one two three four five six seven |",
     "  a    b|  sum  one two three four five|         six seven|"},
    {"{{period a=7**5 m=2**31-1 | period ,}}", "2,147,483,646|"},
    {"{{period gen=minstd | period power}}, {{period gen=mmix | period rough}}",
     "2³¹ − 2, 1.84·10¹⁹|"},
    {"{{period n=3 | rows.*.x}}; {{period n=3 | rows.-1.u}}; {{period | rows.x=7.u .1%}}",
     "6, 3, 7; 0.6364; 63.6%|"},
    {"\033]0;title\a\016A", "\uFFFD]0;title\uFFFD\uFFFDA|"},
};

TEST_EACH(prose_is_computed_and_laid_out, COUNT_OF(pages))
{
    struct lesson *lesson = read_lesson(pages[_i][0]);
    struct report_cache cache = {0};
    struct blocks prose = {0};
    struct lines lines = {0};
    struct text all = {0};
    struct fault fault = {0};
    EXPECT(page_prose(&prose, &lesson->page[0].blocks, &cache, "x", &fault), "%s", fault.message);
    prose_lines(&lines, &prose, 30, GLYPHS_BRAILLE, false);
    for (size_t i = 0; i < lines.count; i++) {
        glyphs_plain(&all, lines.line[i], GLYPHS_BRAILLE);
        text_add(&all, "|");
    }
    ck_assert_str_eq(text_string(&all), pages[_i][1]);
    text_free(&all);
    lines_free(&lines);
    blocks_free(&prose);
    report_cache_free(&cache);
    lesson_free(lesson);
}

static const char *const faults[][2] = {
    {"# Title\n", "m.md:1: this lesson has no pages"},
    {"<!-- montelab lesson 2 -->\nText", "m.md:1: this lesson is in format 2"},
    {"```lab\npi\n```\n```lab\npi\n```\n---", "m.md:5: this page already has a lab"},
    {"\n```lab wide\npi\n```", "m.md:2: \"wide\" is not a layout"},
    {"Text\n\n{{period | perod}}",
     "m.md:3: {{period | perod}}: there is no field \"perod\"; did you mean period?"},
    {"{{period m=0 a=1 | period}}", "m=0: a modulus"},
    {"{{period}}", "a field is missing"},
    {"{{period | period", "never closed"},
    {"{{period n=2 | rows.2.x}}", "no item \"2\" among the 2"},
    {"{{period | period %n}}", "\"%n\" is not a format"},
    {"{{period u=0.5 | period}}", "does not exist"},
};

TEST_EACH(faults_name_the_file_and_the_line, COUNT_OF(faults))
{
    struct fault fault = {0};
    struct report_cache cache = {0};
    struct blocks prose = {0};
    struct lesson *lesson = lesson_read(faults[_i][0], "m.md", &fault);
    ck_assert(!lesson ||
              !page_prose(&prose, &lesson->page[0].blocks, &cache, lesson->path, &fault));
    EXPECT_CONTAINS(fault.message, faults[_i][1]);
    blocks_free(&prose);
    report_cache_free(&cache);
    lesson_free(lesson);
}

TEST(a_no_break_space_does_not_spoil_a_heading)
{
    struct lesson *lesson = read_lesson("#\u00A0Short cycles\n\n## Page\n\nText.\n");
    ck_assert_str_eq(lesson->title, "Short cycles");
    lesson_free(lesson);
}

TEST(a_pause_holds_back_what_follows)
{
    struct fault fault;
    struct lesson *lesson =
        lesson_read("## Proof\n\n1. One.\n\n. . .\n\n2. Two.\n\n. . .\n\nDone.\n", "x.md", &fault);
    struct beats beats;
    ck_assert(beats_read(&beats, lesson, false, &fault));
    ck_assert_uint_eq(beats.count, 3);
    for (size_t i = 0; i < beats.count; i++)
        ck_assert_uint_eq(beats.item[i].blocks.count, 2 + i);
    ck_assert_uint_eq(beats.item[1].blocks.item[2].number, 2);
    beats_free(&beats);
    lesson_free(lesson);
}
