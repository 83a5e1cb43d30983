/* Every lab, driven through the real program. */
#include "bench/registry.h"
#include "support/tmux.h"

#include <stdlib.h>

static void wait_for_step(const struct lab *lab, int step)
{
    screen_wait(show("%s %d of", lab->step_name, step).s);
}

TEST_EACH(steps_back_resizes_and_compares, lab_count())
{
    const struct lab *lab = lab_at((size_t)_i);
    screen_start("montelab %s step=2", lab->name);
    wait_for_step(lab, 2);
    char *at_two = screen_settled();
    screen_keys("Space");
    wait_for_step(lab, 3);
    screen_keys("Left");
    screen_wait_same(at_two);

    screen_keys("End");
    screen_wait("Home restart");
    screen_keys("g 2 Enter");
    screen_wait_same(at_two);

    screen_resize(132, 43);
    struct text rule = {0};
    for (int i = 0; i < 130; i++)
        text_add(&rule, "─");
    screen_wait(rule.data);
    text_free(&rule);
    screen_resize(40, 10);
    screen_wait("Too small: 40x10");
    screen_resize(80, 24);
    screen_wait_same(at_two);

    screen_keys("c");
    screen_wait(" 2/");
    screen_keys("c");
    for (const struct lab_view *view = lab->views; lab->views[1].name && view->name; view++)
        screen_keys("v");
    screen_wait_same(at_two);
    screen_keys("q");
    screen_wait("exit 0");
    free(at_two);
}

TEST_EACH(draws_in_ascii_in_the_c_locale, lab_count())
{
    const struct lab *lab = lab_at((size_t)_i);
    screen_start("LC_ALL=C montelab %s step=end", lab->name);
    screen_wait("Home restart");
    const char *screen = screen_wait("? help");
    EXPECT_CONTAINS(screen, "montelab > ");
    for (const char *at = screen; *at; at++)
        EXPECT(!(*at & 0x80) && strncmp(at, "M-", 2) != 0, "this is not clean ASCII:\n%s", screen);
}

TEST(parameters_are_edited_in_place)
{
    screen_start("montelab period a=3 m=11 step=end");
    screen_wait("period 5");
    screen_keys("Tab Up Up Up");
    screen_wait("a [6]");
    screen_wait("period 10");
    screen_keys("Tab Tab Enter");
    screen_type("2³¹−1\n");
    screen_wait("m [2³¹−1]");
    screen_keys(": a = 7 ^ 5 Enter");
    screen_wait("period 2147483646");
    screen_keys("R");
    screen_wait("a [3]  c [0]  m [11]");
}

TEST(a_refused_edit_keeps_the_last_good_state)
{
    screen_start("montelab period a=3 m=11 step=4");
    screen_wait("step 4 of");
    char *good = screen_settled();
    screen_type(":m=0\n");
    screen_wait("m=0: a modulus must be at least 2");
    screen_resize(100, 30);
    screen_wait(": m=0");
    screen_resize(80, 24);
    screen_keys("Escape");
    screen_wait_same(good);
    free(good);
}

TEST(the_picker_changes_the_generator)
{
    screen_start("montelab period");
    screen_wait("step 0 of");
    screen_keys("G");
    screen_wait("Choose a generator");
    screen_type("randu\n");
    screen_wait("gen [randu]");
    screen_wait("536870912");
    screen_type("Glcg\n");
    screen_wait(": gen=lcg a=65539 c=0 m=2^31 seed=1");
}

TEST(each_side_of_a_comparison_has_its_own_parameters)
{
    screen_start("montelab period a=6 m=11 versus=a=3 step=end");
    screen_wait("period 5");
    screen_keys("BTab BTab BTab BTab BTab BTab BTab BTab BTab BTab BTab Down");
    screen_wait("a [2]");
    screen_keys("y");
    screen_wait("montelab period a=6 m=11 versus='gen=lcg a=2 m=11' step=20");
}

TEST(play_runs_to_the_end)
{
    screen_start("montelab period a=3 m=11");
    screen_wait("step 0 of");
    screen_keys("+ + + p");
    screen_wait("step 10 of 10");
    screen_wait("Home restart");
}

TEST(a_long_run_shows_progress_and_yields_to_escape)
{
    screen_start("montelab pi n=1e14");
    screen_wait("? help");
    screen_keys("End");
    screen_wait("left");
    screen_wait("Esc stop");
    screen_keys("Escape");
    const char *screen = screen_wait("Space step");
    EXPECT(!strstr(screen, "dart 0 of"), "the darts so far were lost:\n%s", screen);
}

TEST(saving_asks_before_it_overwrites)
{
    test_file("period.svg", "precious", 8);
    screen_start("montelab period");
    screen_wait("step 0 of");
    screen_keys("s Enter");
    screen_wait("Overwrite it?");
    screen_keys("n");
    screen_wait("Space step");
    ck_assert_str_eq(shell_output("cat period.svg"), "precious");
    screen_keys("s Enter y");
    screen_wait("Saved as period.svg");
    shell_output("xmllint --noout period.svg");
    screen_type("sno/such/folder.svg\n");
    screen_wait("cannot write no/such/folder.svg");
}

TEST(help_lists_the_keys_and_the_parameters)
{
    screen_start("montelab period");
    screen_wait("step 0 of");
    screen_keys("?");
    screen_wait("compare side by side");
    screen_keys("PgDn");
    screen_wait("outputs to jump over");
    screen_keys("q");
    screen_wait("step 0 of");
}
