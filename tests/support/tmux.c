#include "support/tmux.h"

#include "base/clock.h"
#include "base/show.h"
#include "base/text.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    PATIENCE_SECONDS = 20,
    POLL_MICROSECONDS = 25000,
    STILL_MICROSECONDS = 150000,
    WORDS_MAX = 256
};

static int servers;

static const struct process *tmux_words(const char *const *words)
{
    struct shown socket = show("%s-%d", test_path("tmux"), servers);
    const char *argv[WORDS_MAX + 8] = {"tmux", "-u", "-f", "/dev/null", "-S", socket.s};
    for (size_t i = 0; words[i]; i++)
        argv[6 + i] = words[i];
    return process_run(argv);
}

#define TMUX(...) tmux_words((const char *const[]){__VA_ARGS__, NULL})

static void stop_server(void)
{
    if (servers > 0)
        TMUX("kill-server");
}

/* A failed test ends without running its exit handlers. */
static void give_up_waiting(const char *what, const char *text)
{
    char *screen = memory_string(TMUX("capture-pane", "-p")->out);
    stop_server();
    ck_abort_msg("%s\n%s\nThe screen is:\n%s", what, text, screen);
}

void screen_start(const char *format, ...)
{
    struct text line = {0};
    va_list args;
    va_start(args, format);
    text_add(&line, "trap : INT; ");
    text_add_list(&line, format, args);
    va_end(args);
    text_add(&line, "; echo exit $?; sleep 60");
    stop_server();
    if (servers++ == 0)
        atexit(stop_server);
    const struct process *outcome =
        TMUX("set", "-s", "escape-time", "0", ";", "set", "-g", "status", "off", ";", "new-session",
             "-d", "-x", "80", "-y", "24", line.data);
    EXPECT(outcome->status == 0, "tmux did not start: %s", outcome->err);
    text_free(&line);
}

void screen_keys(const char *keys)
{
    char *copy = memory_string(keys), *rest = NULL;
    const char *words[WORDS_MAX + 1] = {"send-keys", "--"};
    size_t count = 2;
    for (char *key = copy; count < WORDS_MAX && (key = strtok_r(key, " ", &rest)); key = NULL)
        words[count++] = key;
    ck_assert_int_eq(tmux_words(words)->status, 0);
    free(copy);
}

void screen_type(const char *text)
{
    ck_assert_int_eq(TMUX("set-buffer", "--", text, ";", "paste-buffer", "-r")->status, 0);
}

void screen_paste(const char *text)
{
    ck_assert_int_eq(TMUX("set-buffer", "--", text, ";", "paste-buffer", "-p")->status, 0);
}

void screen_resize(int columns, int rows)
{
    ck_assert_int_eq(
        TMUX("resize-window", "-x", show("%d", columns).s, "-y", show("%d", rows).s)->status, 0);
}

static const char *wait_until(const char *text, bool present)
{
    for (double start = clock_seconds();; usleep(POLL_MICROSECONDS)) {
        const char *screen = TMUX("capture-pane", "-p")->out;
        if ((strstr(screen, text) != NULL) == present)
            return screen;
        if (clock_seconds() - start > PATIENCE_SECONDS)
            give_up_waiting(present ? "This never appeared:" : "This never went away:", text);
    }
}

const char *screen_wait(const char *text)
{
    return wait_until(text, true);
}

const char *screen_wait_gone(const char *text)
{
    return wait_until(text, false);
}

/* Applies "1;38;5;31m" to a style of three numbers: attributes, foreground, background. */
static const char *read_style(long style[3], const char *codes)
{
    for (char *end = ";"; *end == ';'; codes = end + 1) {
        long code = strtol(codes, &end, 10);
        if (code == 0)
            style[0] = style[1] = style[2] = 0;
        else if (code < 30)
            style[0] |= 1L << code;
        else if (code == 38 || code == 48)
            style[code / 10 - 2] = 100 + strtol(codes + strlen("38;5;"), &end, 10);
        else
            style[code / 10 == 4 ? 2 : 1] = code % 10 == 9 ? 0 : code;
    }
    return codes;
}

/* The screen with each change of style written as <attributes,foreground,background>. What tmux
 * itself writes depends on how the blanks came to be. */
static const char *capture_in_colour(void)
{
    static struct text screen;
    long style[3] = {0}, written[3] = {0};
    text_cut(&screen, 0);
    for (const char *at = TMUX("capture-pane", "-p", "-e")->out; *at;) {
        if (*at == '\033') {
            at = read_style(style, at + 2);
            continue;
        }
        while (*at == '\n' && screen.length > 0 && screen.data[screen.length - 1] == ' ')
            text_cut(&screen, screen.length - 1);
        if (!strchr(" \n", *at) && memcmp(style, written, sizeof style) != 0) {
            text_add(&screen, "<%ld,%ld,%ld>", style[0], style[1], style[2]);
            memcpy(written, style, sizeof style);
        }
        text_add_bytes(&screen, at++, 1);
    }
    return text_string(&screen);
}

char *screen_settled(void)
{
    for (;;) {
        char *before = memory_string(capture_in_colour());
        usleep(STILL_MICROSECONDS);
        if (strcmp(before, capture_in_colour()) == 0)
            return before;
        free(before);
    }
}

void screen_wait_same(const char *settled)
{
    for (double start = clock_seconds(); strcmp(capture_in_colour(), settled) != 0;
         usleep(POLL_MICROSECONDS))
        if (clock_seconds() - start > PATIENCE_SECONDS)
            give_up_waiting("This screen never came back:", settled);
}

const char *screen_query(const char *format)
{
    return TMUX("display-message", "-p", format)->out;
}
