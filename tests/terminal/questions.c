/* Quizzes, progress, homework and the lecture hall, driven through the real program. */
#include "base/show.h"
#include "support/tmux.h"

#include <signal.h>
#include <stdlib.h>

#define QUESTIONS                                                                                  \
    "# Mine\n\n## First\n\n"                                                                       \
    "```question\nask: Choose a and c for m = 360.\nchoose: a, c\nexample: 61, 7\n"                \
    "accept: {{conditions a=$a c=$c m=360 | verdict}} = full -> {{conditions a=$a c=$c m=360 | "   \
    "reason}}\n"                                                                                   \
    "hint: Factor it.\nsolution: Take 60 + 1.\nlab: conditions a=$a c=$c m=360 step=end\n```\n"    \
    "```question\nask: Which are even?\nselect: several\norder: fixed\nright: 2\nwrong: "          \
    "3\nright: 4\nhint: Halve them.\nsolution: Two halves.\n```\n"                                 \
    "\nAfterwards.\n\n```lab\nperiod a=3 m=11\n```\n\n---\n\n## Second\n\nThe end.\n"

static void write_mine(const char *text)
{
    test_file("mine.md", text, strlen(text));
}

TEST(a_quiz_diagnoses_opens_the_lab_and_keeps_score)
{
    write_mine(QUESTIONS);
    screen_start("montelab quiz mine.md");
    screen_wait("question 1/2");
    screen_type("what\n");
    screen_wait("Not counted");
    screen_keys("C-u");
    screen_type("a=21 c=7\n");
    screen_wait("3 divides 360, but not a − 1 = 20");
    screen_keys("l Enter");
    screen_wait("a [21]  c [7]  m [360]");
    screen_keys("q");
    screen_wait("Not yet.");
    screen_keys("Tab");
    screen_wait("Hint. Factor it.");
    screen_type("121, 11\n");
    screen_wait("✓ Right.");
    screen_keys("Enter a c Enter");
    screen_wait("Two halves.");
    screen_keys("Enter");
    screen_wait("1 of 2 right at the first try");
}

TEST(an_unreadable_answer_costs_no_attempt)
{
    write_mine(QUESTIONS);
    screen_start("montelab quiz mine.md");
    screen_wait("question 1/2");
    screen_type("61\n, 7\n\n");
    screen_wait("Which are even?");
    screen_keys("Tab Tab");
    screen_wait("Answer: A, C");
    screen_keys("Enter");
    screen_wait("1 of 2 right");
}

static void kill_program(void)
{
    kill((pid_t)strtol(shell_output("cat pid"), NULL, 10), SIGKILL);
    screen_wait("exit 137");
}

TEST(a_lesson_resumes_after_a_kill)
{
    screen_start("sh -c 'echo $$ >pid; exec montelab lesson lcg'");
    screen_wait("page 1/");
    screen_keys("PgDn");
    screen_wait("What are x₁, x₂ and x₃?");
    screen_type("6, 3, 7\n\n");
    screen_keys("PgDn");
    screen_wait("page 3/");
    kill_program();
    screen_start("montelab");
    screen_wait("page 3 of");
    screen_wait("1 of 1 right at the first try");
    screen_keys("Enter");
    screen_wait("page 3/");
    screen_start("montelab quiz");
    screen_wait("Practice › Linear congruential generators");
    EXPECT_CONTAINS(shell_output("montelab progress --reset"), "progress.json.old-1");
    screen_start("montelab lesson lcg");
    screen_wait("page 1/");
}

TEST(damaged_progress_is_told_and_the_lesson_goes_on)
{
    shell_output("mkdir -p state/montelab; echo '{oops' >state/montelab/progress.json");
    screen_start("montelab lesson lcg");
    screen_wait("Progress is not being saved");
    screen_keys("PgDn");
    screen_wait("page 2/");
    ck_assert_str_eq(shell_output("cat state/montelab/progress.json"), "{oops\n");
}

TEST(homework_goes_from_the_set_to_the_marked_sheet)
{
    write_mine(QUESTIONS);
    screen_start("sh -c 'echo $$ >pid; exec montelab homework mine.md --student s42'");
    screen_wait("question 1/2");
    screen_type("21, 7\n");
    EXPECT(!strstr(screen_wait("question 2/2"), "Not yet"), "homework gave its verdict away");
    kill_program();
    EXPECT_CONTAINS(shell_output("montelab grade mine.md mine-s42.json --csv"), "s42,0,,0,");

    screen_start("montelab homework mine.md --student s42");
    screen_wait("question 2/2");
    screen_keys("PgUp");
    screen_wait("21, 7");
    screen_type("181, 1");
    screen_keys("PgDn a c Enter"); /* leaving a question keeps what was typed */
    screen_wait("2 of 2 answered");
    screen_keys("q");
    screen_wait("2 of 2 answers are in mine-s42.json");
    EXPECT_CONTAINS(shell_output("montelab grade mine.md mine-s42.json --csv"), "s42,1,1,2,");
}

TEST(a_clicker_drives_the_lecture_and_nothing_is_saved)
{
    write_mine(QUESTIONS);
    screen_start("montelab lesson mine.md --present");
    EXPECT(!strstr(screen_wait("m = 360"), "? help"), "the footer is showing in class");
    screen_keys("PgDn");
    screen_wait("Take 60 + 1.");
    screen_keys("PgDn PgDn PgDn");
    screen_wait("Afterwards.");
    screen_keys("PgDn");
    screen_wait("step 0 of 10");
    screen_keys("PgDn PgDn");
    screen_wait("step 10 of 10");
    screen_keys("PgUp");
    screen_wait("step 0 of 10");
    screen_keys("i Down Enter");
    screen_wait("The end.");
    screen_keys("PgDn");
    screen_wait("the end of this lesson");
    screen_keys("q");
    screen_wait("exit 0");
    shell_output("test ! -e state");
}

TEST(the_command_that_y_shows_gives_the_same_screen)
{
    write_mine(QUESTIONS);
    screen_start("montelab lesson mine.md");
    screen_wait("m = 360");
    screen_keys("PgDn PgDn Space Space v");
    screen_type(":a=2^2 + 1\n");
    screen_wait("a [2^2 + 1]");
    char *first = screen_settled();
    screen_keys("y");
    const char *start = strstr(screen_wait("opens the same screen"), "montelab lesson");
    struct shown command = show("%.*s", (int)(strstr(start, "\n\n") - start), start);
    screen_start("%s", command.s);
    screen_wait_same(first);
    free(first);
}

TEST(a_saved_file_is_read_again)
{
    write_mine("# Mine\n\n## One\n\nBefore.\n");
    screen_start("montelab lesson .");
    screen_wait("[Course]");
    screen_keys("Enter");
    screen_wait("Before.");
    write_mine("# Mine\n\n## One\n\n```question\nask: ?\n```\n");
    EXPECT_CONTAINS(screen_wait("mine.md:6: this question has no answer"), "Before.");
    write_mine("# Renamed\n\n## One\n\nAfter.\n");
    screen_wait("After.");
    screen_keys("q");
    screen_wait("[Course]");
    screen_wait("Renamed");
}

TEST(every_printable_key_is_part_of_an_answer)
{
    screen_start("montelab quiz variance --variant 1 --page 5");
    screen_wait("F1 help");
    screen_type("q=0.94");
    screen_wait("▸ q=0.94");
    for (const char *first = "qyiTDlnb?"; *first; first++) {
        screen_keys("C-u");
        screen_type(show("%c=1?", *first).s);
        screen_wait(show("▸ %c=1?", *first).s);
    }
    screen_keys("C-u");
    screen_type("0.001\n");
    screen_wait("Not yet");
    screen_type("ln(2)");
    screen_wait("▸ ln(2)");
    screen_keys("PgDn");
    screen_wait("question 6/");
    screen_keys("PgUp");
    screen_wait("▸ ln(2)");
    screen_keys("Escape");
    screen_wait("again leaves without it");
    screen_keys("Escape");
    screen_wait("exit 0");
}

TEST(a_field_has_the_keys_of_a_shell_and_ignores_other_chords)
{
    write_mine(QUESTIONS);
    screen_start("montelab quiz mine.md");
    screen_wait("question 1/2");
    screen_type("11 22+33");
    screen_keys("M-BSpace");
    screen_wait_gone("33");
    screen_keys("M-x M-q M-Enter M-Up M-é M-[ ");
    screen_wait("▸ 11 22+");
    free(screen_settled());
    screen_keys("M-b C-y C-Left C-Left M-d 7 C-e C-b C-d 8");
    screen_wait("▸ 7 33228");
}

TEST(typing_at_a_choice_does_not_quit)
{
    write_mine(QUESTIONS);
    screen_start("montelab quiz mine.md --page 2");
    screen_wait("Which are even?");
    screen_keys("q");
    screen_wait("Choose by letter, from A to C.");
}

TEST_EACH(either_kind_of_clicker_goes_through_a_lesson_and_back, 2)
{
    const char *on = _i == 0 ? "Right" : "PgDn", *back = _i == 0 ? "Left" : "PgUp";
    screen_start("montelab lesson lcg --present");
    screen_wait("page 1/15");
    for (int press = 0; press < 10; press++)
        screen_keys(show("%s %s %s %s %s %s %s %s", on, on, on, on, on, on, on, on).s);
    screen_wait("the end of this lesson");
    for (int press = 0; press < 10; press++)
        screen_keys(
            show("%s %s %s %s %s %s %s %s", back, back, back, back, back, back, back, back).s);
    screen_wait("page 1/15");
}

TEST(the_blank_button_blanks_and_space_steps_by_hand)
{
    write_mine(QUESTIONS);
    screen_start("montelab lesson mine.md --present");
    screen_wait("m = 360");
    screen_keys("b");
    screen_wait_gone("m = 360");
    screen_keys("b");
    EXPECT(!strstr(screen_wait("m = 360"), "▸"), "a field has opened");
    screen_type("61, 7\n");
    screen_wait("Right.");
    screen_keys("Right Right Right Right Space Right Right Left");
    screen_wait("step 2 of 10");
}

TEST(homework_shows_its_preface_and_its_closing_words)
{
    write_mine(
        "# Week 3\n\nTake m = 11.\n\n## Part A\n\n```question\nask: 2 + 2?\nanswer: 4\n```\n\n"
        "Hand it in by Friday.\n");
    screen_start("montelab homework mine.md --student s1");
    EXPECT_CONTAINS(screen_wait("2 + 2?"), "Take m = 11.");
    screen_type("4\n");
    EXPECT_CONTAINS(screen_wait("1 of 1 answered"), "Hand it in by Friday.");
}
