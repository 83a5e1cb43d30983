/* Manners: odd terminals, signals, and what is left behind. */
#include "base/show.h"
#include "support/tmux.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const environments[] = {"TERM=vt100",   "TERM=linux",
                                           "TERM=screen",  "TERM=xterm-256color",
                                           "TERM=unknown", "TERM=no-such-terminal",
                                           "-u TERM",      "LC_ALL= LANG=C"};

TEST_EACH(keys_work_on_any_terminal, COUNT_OF(environments))
{
    screen_start("env %s montelab period a=3 m=11", environments[_i]);
    screen_wait("step 0 of 10");
    screen_keys("End Left");
    screen_wait("step 9 of 10");
    screen_keys("Home Right q");
    screen_wait("exit 0");
}

TEST(a_dumb_terminal_is_told_what_to_do)
{
    screen_start("TERM=dumb montelab period");
    screen_wait("cannot move its cursor");
    screen_wait("exit 1");
}

TEST(the_console_gets_half_blocks)
{
    screen_start("TERM=linux montelab period a=21 c=7 m=100 step=end");
    screen_wait("▀▀");
    EXPECT(!strstr(screen_wait("? help"), "\xE2\xA0"), "the console's font has no braille");
}

static bool has_colour(const char *command)
{
    screen_start("TERM=xterm-256color %s", command);
    screen_wait("? help");
    char *screen = screen_settled();
    bool colour = false;
    for (const char *style = screen; (style = strchr(style, '<')); style++) {
        colour = colour || strncmp(strchr(style, ','), ",0,", 3) != 0;
        EXPECT(strncmp(strchr(style, '>') - 2, ",0", 2) == 0, "%s paints a background", command);
    }
    free(screen);
    return colour;
}

TEST(colour_can_be_turned_off)
{
    ck_assert(has_colour("montelab period"));
    ck_assert(!has_colour("NO_COLOR=1 montelab period"));
    ck_assert(!has_colour("montelab period --theme mono"));
}

TEST(every_backspace_and_the_keypad_enter_work)
{
    screen_start("montelab period a=3 m=11");
    screen_wait("step 0 of");
    screen_type(":a=7999\b\177");
    screen_keys("BSpace");
    screen_type("\033OM");
    screen_wait("a [7]");
}

TEST(a_long_paste_arrives_whole)
{
    screen_start("montelab period");
    screen_wait("step 0 of");
    screen_type(":u=");
    for (int i = 0; i < 4; i++)
        screen_type("0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1/3, 2/3, 0.9375, 0.0625, "
                    "0.1875, π/4, √2/2, 0.3125, ");
    screen_type("0\n");
    screen_wait("step 0 of 61");
}

TEST(pasted_lines_are_text_and_never_keys)
{
    screen_start("montelab period a=3 m=11");
    screen_wait("step 0 of");
    screen_paste("q\nq\n");
    screen_wait("no field to paste into");
    screen_keys(":");
    screen_paste("a=7\r\nseed=π\033[A\n");
    screen_wait("a=7 seed=π ");
    screen_keys("BSpace 3 Enter");
    screen_wait("a [7]  c [0]  m [11]  seed [3]");
}

/* Left to itself, curses would wait these ten minutes for the rest of a sequence. */
TEST(escape_acts_without_delay)
{
    screen_start("ESCDELAY=600000 montelab period");
    screen_wait("step 0 of");
    screen_keys("Escape");
    screen_wait("exit 0");
}

TEST(an_unknown_key_is_not_escape)
{
    screen_start("montelab period a=3 m=11");
    screen_wait("step 0 of");
    screen_type("\033[99;7~ ");
    screen_wait("step 1 of");
}

TEST(the_mouse_clicks_hints_and_parameters)
{
    screen_start("TERM=xterm-256color montelab period a=3 m=11");
    screen_wait("step 0 of");
    screen_type("\033[<0;4;24M\033[<0;4;24m");
    screen_wait("step 1 of");
    screen_type("\033[<0;5;2M\033[<0;5;2m");
    screen_wait("a: the multiplier");
    screen_type("\033[<64;5;2M");
    screen_wait("a [4]");
}

TEST(a_small_window_can_still_be_left)
{
    screen_start("montelab period");
    screen_wait("step 0 of");
    screen_resize(30, 6);
    screen_wait("72x20");
    screen_keys("q");
    screen_wait("exit 0");
}

/* Starts the program so that its process id is known, and then `afterwards`. */
static pid_t start_watched(const char *afterwards)
{
    screen_start("sh -c 'echo $$ >pid; exec montelab period'%s", afterwards);
    screen_wait("step 0 of");
    return (pid_t)strtol(shell_output("cat pid"), NULL, 10);
}

static const int signals[] = {0, SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT};

TEST_EACH(the_terminal_is_restored_on_every_way_out, COUNT_OF(signals))
{
    pid_t program = start_watched("; stty -a | grep -c ' icanon .* echo '");
    ck_assert_str_eq(screen_query("#{alternate_on} #{cursor_flag}"), "1 0\n");
    if (signals[_i])
        kill(program, signals[_i]);
    else
        screen_keys("C-c");
    screen_wait("1\nexit 0");
    ck_assert_str_eq(screen_query("#{alternate_on} #{cursor_flag} #{mouse_any_flag}"), "0 1 0\n");
}

TEST(it_can_be_suspended_and_resumed)
{
    screen_start("PS1=ready: sh -i");
    screen_wait("ready:");
    screen_type("montelab period step=3\n");
    screen_wait("step 3 of");
    screen_keys("C-z");
    screen_wait("Stopped");
    screen_type("fg\n");
    screen_wait("step 3 of");
    screen_keys("Space");
    screen_wait("step 4 of");
    screen_paste("q");
    screen_wait("no field to paste into");
}

/* One that has ended may stay in the table of processes, as Z or X. */
static bool is_alive(pid_t program)
{
    return shell("grep -q ') [^ZX] ' /proc/%d/stat", program)->status == 0;
}

TEST(it_ends_when_the_terminal_closes)
{
    pid_t program = start_watched("");
    screen_start("true");
    for (int i = 0; i < 400 && is_alive(program); i++)
        usleep(50000);
    ck_assert(!is_alive(program));
}

TEST(it_sleeps_when_idle)
{
    struct shown count =
        show("grep ^voluntary /proc/%d/status; cut -d' ' -f14,15 /proc/$(cat pid)/stat",
             start_watched(""));
    free(screen_settled());
    struct shown before = show("%s", shell_output(count.s));
    usleep(400000);
    ck_assert_str_eq(shell_output(count.s), before.s);
}

TEST_EACH(a_new_or_direct_colour_terminal_draws_as_its_parent, 4)
{
    static const char *const names[] = {"xterm-direct", "xterm-unheard-of", "tmux-unheard-of",
                                        "screen-unheard-of"};
    screen_start("TERM=xterm-256color montelab period a=3 m=11 step=3");
    screen_wait("step 3 of");
    char *parent = screen_settled();
    screen_start("TERM=%s montelab period a=3 m=11 step=3", names[_i]);
    screen_wait_same(parent);
    free(parent);
}

TEST(exported_sizes_do_not_freeze_the_window)
{
    screen_start("COLUMNS=80 LINES=24 montelab period");
    screen_wait("step 0 of");
    screen_resize(60, 18);
    screen_wait("Too small: 60x18");
}
