/* Screens as a library: inputs in, scenes out. */
#include "bench/registry.h"
#include "support/ui.h"
#include "ui/help.h"

static struct app new_app(void)
{
    return (struct app){.glyphs = GLYPHS_BRAILLE, .unicode = true};
}

TEST(a_lab_steps_edits_and_closes)
{
    struct app app = new_app();
    lab_screen_open_command(&app, "period a=3 m=11");
    EXPECT_CONTAINS(ui_type(&app, "  "), "step 2 of 10");
    EXPECT_CONTAINS(ui_type(&app, ":a=2\n"), "step 2 of 20");
    EXPECT_CONTAINS(ui_type(&app, ":m=0\n"), "✗ m=0");
    ui_press(&app, PRESS_ESCAPE);
    EXPECT_CONTAINS(ui_press(&app, 'R'), "a [3]");
    ui_press(&app, 'q');
    ck_assert(!app_is_running(&app));
    app_close(&app);
}

TEST(a_key_opens_another_lab_and_q_comes_back)
{
    struct app app = new_app();
    lab_screen_open_command(&app, "spectral gen=randu step=2");
    EXPECT_CONTAINS(ui_press(&app, 'l'), "Lattices");
    EXPECT_CONTAINS(ui_press(&app, 'q'), "The spectral test");
    app_close(&app);
}

/* A key stands before what it does, in full or in brief. */
static void expect_key(const char *screen, const struct binding *binding)
{
    bool in_brief =
        binding->label && strstr(screen, show("%s %s", binding->keys, binding->label).s);
    EXPECT(in_brief || strstr(screen, binding->help), "%s is not in:\n%s", binding->keys, screen);
}

/* The last turn of the loop has no lab, as on the menu. */
TEST_EACH(help_shows_every_key_on_its_first_page, lab_count() + 1)
{
    const struct lab *lab = lab_at((size_t)_i);
    struct app app = new_app();
    help_open(&app, lab);
    const char *screen = ui_screen(&app);
    for (int request = 0; request < REQUEST_NONE; request++)
        expect_key(screen, &keymap[request]);
    for (const struct lab_action *action = lab ? lab->actions : NULL; action && action->key;
         action++)
        EXPECT_CONTAINS(screen, show("\n %-10c%.20s", action->key, action->help).s);
    ck_assert_int_eq(app.scene.clipped, 0);
    app_close(&app);
}

TEST(help_in_a_question_has_its_keys_on_one_page_and_the_rest_on_the_next)
{
    struct app app = new_app();
    help_open_questions(&app);
    const char *screen = ui_screen(&app);
    for (const struct binding *binding = question_keys; binding->keys; binding++)
        expect_key(screen, binding);
    for (const struct binding *binding = field_keys; binding->keys; binding++)
        expect_key(screen, binding);
    ck_assert_int_eq(app.scene.clipped, 0);
    screen = ui_press(&app, PRESS_PAGE_DOWN);
    for (int request = 0; request < REQUEST_NONE; request++)
        expect_key(screen, &keymap[request]);
    app_close(&app);
}

TEST(a_paste_goes_into_the_field_and_the_mouse_is_lent_for_copying)
{
    struct app app = new_app();
    lab_screen_open_command(&app, "period a=3 m=11");
    ui_press(&app, ':');
    ui_give(&app, (struct input){.key = PRESS_PASTE, .pasted = "m=13"});
    EXPECT_CONTAINS(ui_press(&app, PRESS_ENTER), "m [13]");
    EXPECT_CONTAINS(ui_press(&app, 'y'), "montelab period a=3 m=13");
    ck_assert(app.selecting);
    ui_press(&app, ' ');
    ck_assert(!app.selecting);
    app_close(&app);
}

TEST(a_sweep_can_be_typed_stepped_and_taken_away)
{
    struct app app = new_app();
    lab_screen_open_command(&app, "period a=3 m=11");
    EXPECT_CONTAINS(ui_type(&app, ":sweep=a=2..10\n"), "value 0 of 9");
    EXPECT_CONTAINS(ui_type(&app, "  "), "With a = 3, period is 5.");
    EXPECT_CONTAINS(ui_press(&app, PRESS_LEFT), "With a = 2, period is 10.");
    ui_type(&app, "f\t\t\t\t\t\t\t\t");
    EXPECT_CONTAINS(ui_type(&app, ":sweep=auto a=3\n"), "Recurrence");
    app_close(&app);
}

TEST(a_rule_ends_a_run_on_screen)
{
    struct app app = new_app();
    lab_screen_open_command(&app, "inverse samples=50");
    EXPECT_CONTAINS(ui_screen(&app), "draw 0");
    EXPECT_CONTAINS(ui_press(&app, PRESS_END), "draw 50 of 50");
    EXPECT_CONTAINS(ui_press(&app, PRESS_LEFT), "draw 49");
    app_close(&app);
}

TEST(a_round_counts_only_first_answers)
{
    static const char set[] = "# Set\n\n```question\nask: One?\nanswer: 1\n```\n"
                              "```question\nask: Two?\nanswer: 2\n```\n"
                              "```question\nask: Three?\nanswer: 3\n```\n";
    struct app app = new_app();
    struct quiz quiz;
    ck_assert(quiz_open(&quiz, test_file("set.md", set, strlen(set)), &(struct fault){0}));
    quiz_screen_open(&app, &quiz, NULL, NULL, 0);
    EXPECT_CONTAINS(ui_type(&app, "7\n"), "7 is too large");
    ui_type(&app, "1\n\n2\n\n");
    const char *answered = ui_press(&app, PRESS_PAGE_UP);
    EXPECT_CONTAINS(answered, "▸ 2");
    EXPECT_CONTAINS(answered, "✓ Right.");
    EXPECT_CONTAINS(answered, "PgUp previous");
    ui_press(&app, PRESS_PAGE_DOWN);
    const char *summary = ui_press(&app, PRESS_PAGE_DOWN);
    EXPECT_CONTAINS(summary, "1 of 3 right at the first try");
    EXPECT_CONTAINS(summary, "2  ✓ right");
    EXPECT_CONTAINS(summary, "3  · skipped");
    EXPECT_CONTAINS(summary, "; 1 skipped");
    EXPECT_CONTAINS(ui_press(&app, PRESS_PAGE_DOWN), "1 of 3 right at the first try");
    EXPECT_CONTAINS(ui_press(&app, PRESS_PAGE_DOWN), "question 1/3");
    EXPECT_CONTAINS(ui_press(&app, PRESS_PAGE_DOWN), "Enter answer");
    app_close(&app);
    quiz_free(&quiz);
}

TEST(an_exams_rules_stand_before_its_first_question)
{
    struct app app = new_app();
    struct quiz quiz;
    ck_assert(quiz_open(&quiz, "exam-4", &(struct fault){0}));
    quiz_screen_open(&app, &quiz, NULL, NULL, 0);
    EXPECT_CONTAINS(ui_screen(&app), "│ Allow ninety minutes");
    EXPECT_CONTAINS(ui_screen(&app), "? This account");
    app_close(&app);
    quiz_free(&quiz);
}

TEST(a_short_bar_shows_the_parameters_that_were_given)
{
    struct app app = new_app();
    struct lesson *lesson = lesson_read("## Page\n\nOne.\n\nTwo.\n\n```lab\n"
                                        "reject dist=normal proposal=cauchy scale=2\n```\n",
                                        "x.md", &(struct fault){0});
    ck_assert(
        lesson_screen_open(&app, &(struct lesson_visit){.lesson = lesson}, &(struct fault){0}));
    EXPECT_CONTAINS(ui_screen(&app), "proposal [cauchy]  scale [2] ›");
    app_close(&app);
    lesson_free(lesson);
}

TEST(results_show_titles_and_lead_back_to_the_question_and_its_page)
{
    static const char set[] = "# Set\n\n```question\ntitle: Unity\nask: One?\nanswer: 1\n```\n"
                              "```question\nsee: lcg, Summary\nask: Why so?\nexplain: Thus.\n```\n";
    struct app app = new_app();
    struct quiz quiz;
    ck_assert(quiz_open(&quiz, test_file("set.md", set, strlen(set)), &(struct fault){0}));
    quiz_screen_open(&app, &quiz, NULL, NULL, 0);
    EXPECT_CONTAINS(ui_type(&app, "1\n\nNo idea\n"), "model answer. Thus.");
    const char *results = ui_type(&app, "\n");
    EXPECT_CONTAINS(results, "1 of 1 right at the first try");
    EXPECT_CONTAINS(results, "right     Unity");
    EXPECT_CONTAINS(results, "compared  Why so?");
    EXPECT_CONTAINS(ui_press(&app, PRESS_UP), "Lesson 2, page");
    EXPECT_CONTAINS(ui_type(&app, "r"), "Linear congruential");
    ui_press(&app, PRESS_ESCAPE);
    ui_press(&app, PRESS_UP);
    EXPECT_CONTAINS(ui_type(&app, "\n"), "One?");
    EXPECT_CONTAINS(ui_type(&app, "\n"), "1 of 1 right at the first try, and 1 not marked");
    app_close(&app);
    quiz_free(&quiz);
}

TEST(the_arrows_change_a_lattices_temperature_from_the_present_step_on)
{
    struct app app = new_app();
    lab_screen_open_command(&app, "ising size=8 step=20");
    ui_screen(&app);
    ui_press(&app, PRESS_DOWN);
    ui_press(&app, PRESS_DOWN);
    ui_type(&app, "  ");
    ui_press(&app, PRESS_UP);
    EXPECT_CONTAINS(ui_press(&app, 'y'), "temperature=2.9 earlier=3,20,2.8,22");
    ui_press(&app, PRESS_ESCAPE);
    ui_type(&app, "g10\n");
    ui_press(&app, PRESS_UP);
    EXPECT_CONTAINS(ui_press(&app, 'y'), "temperature=3.1 earlier=3,10 step=10");
    ui_press(&app, PRESS_ESCAPE);
    ui_press(&app, PRESS_HOME);
    ui_press(&app, PRESS_UP);
    EXPECT_CONTAINS(ui_press(&app, 'y'), "temperature=3.2\n");
    app_close(&app);
}
