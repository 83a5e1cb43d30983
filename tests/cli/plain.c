/* --plain, through a pipe. */
#include "support/process.h"

static void write_set(void)
{
    static const char set[] = "# Set\n\n## One\n\n```question\nid: sum\nask: 2 + 2?\nanswer: 4\n"
                              "slip: 22 -> Add them.\nhint: Count.\nsolution: Four.\n```\n\n"
                              "```question\nid: product\nask: 2 times 3?\nanswer: 6\n```\n\n"
                              "Then this.\n\n```lab\nperiod a=3 m=11 n=4 view=trace\n```\n";
    test_file("set.md", set, strlen(set));
}

TEST(a_quiz_counts_first_answers)
{
    write_set();
    const char *out =
        shell_output("printf '((\\n22\\nhint\\n4\\n2*3\\n' | montelab quiz set.md --plain");
    EXPECT_CONTAINS(out, "answer> ((\nNot counted:");
    EXPECT_CONTAINS(out, "Not yet. Add them.\nanswer> hint\nHint. Count.\nanswer> 4\nRight. Four.");
    EXPECT_CONTAINS(out, "You tried 2 questions, and had 1 right at the first try.");
}

TEST(homework_is_saved_and_not_marked)
{
    write_set();
    const char *out =
        shell_output("printf '22\\n6\\n' | montelab homework set.md --student s1 --plain");
    ck_assert(!strstr(out, "Add them") && !strstr(out, "Right"));
    EXPECT_CONTAINS(out, "2 of 2 answers are in");
    EXPECT_CONTAINS(shell_output("montelab homework set.md --student s1 --print"),
                    "Your answer: 22");
}

TEST(a_lesson_steps_its_lab_and_takes_settings)
{
    write_set();
    const char *out = shell_output(
        "printf '4\\n6\\nstep\\nm=0\\nn=3\\nquit\\n' | montelab lesson set.md --plain");
    EXPECT_CONTAINS(out, "at step 1 of 4");
    EXPECT_CONTAINS(out, "Not changed: m=0");
    EXPECT_CONTAINS(out, "at step 3 of 3");
    ck_assert(!strstr(out, "the end of this lesson"));
}

TEST(without_input_everything_is_written)
{
    write_set();
    const char *out = shell_output("montelab lesson set.md --plain </dev/null");
    EXPECT_CONTAINS(out, "at step 4 of 4");
    EXPECT_CONTAINS(out, "the end of this lesson");
    EXPECT_CONTAINS(shell_output("montelab quiz --plain </dev/null"), "You tried 0 questions");
    expect_failure("montelab quiz lcg --plain --json", 2, "--json does not go with --plain");
}
