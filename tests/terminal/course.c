/* The menu and the lessons, driven through the real program. */
#include "support/tmux.h"

TEST(the_menu_leads_to_lessons_and_labs)
{
    screen_start("montelab");
    screen_wait("Linear congruential generators");
    screen_keys("Enter");
    screen_wait("page 1/");
    screen_keys("q");
    screen_wait("[Course]");
    screen_keys("Tab");
    screen_wait("[Labs]");
    screen_keys("Enter");
    screen_wait("pair 0 of");
    screen_keys("q q");
    screen_wait("exit 0");
}

TEST(a_page_keeps_its_lab_as_it_was_left)
{
    static const char lesson[] =
        "# Mine\n\n## One\n\nThe period is {{period a=3 m=11 | period}}.\n\n"
        "```lab\nperiod a=3 m=11\n```\n\n---\n\n## Two\n\nNo lab here.\n";
    test_file("mine.md", lesson, strlen(lesson));
    screen_start("montelab lesson mine.md");
    screen_wait("The period is 5.");
    screen_keys("Space Space Up PgDn");
    screen_wait("No lab here.");
    screen_keys("PgUp");
    screen_wait("a [4]");
    screen_wait("step 2 of");
    screen_keys("n n");
    screen_wait("exit 0");
}

TEST(a_faulty_page_says_where_and_the_lesson_goes_on)
{
    static const char lesson[] =
        "# Mine\n\n## One\n\n```lab\nperiod a=3 m=0\n```\n---\nStill here.\n";
    test_file("mine.md", lesson, strlen(lesson));
    screen_start("montelab lesson mine.md");
    screen_wait("mine.md:6: m=0");
    screen_keys("PgDn");
    screen_wait("Still here.");
}

TEST(slow_numbers_yield_to_escape)
{
    static const char lesson[] = "# Mine\n\n## One\n\n{{reject n=1e9 | accepted}}\n";
    test_file("mine.md", lesson, strlen(lesson));
    screen_start("montelab lesson mine.md");
    screen_wait("Working it out");
    screen_keys("Escape");
    screen_wait("it was stopped");
}
