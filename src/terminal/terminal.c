#include "terminal/terminal.h"

#include "base/show.h"
#include "base/utf8.h"
#include "terminal/paste.h"
#include "terminal/terminfo.h"
#include "terminal/theme.h"
#include "ui/keymap.h"

#include <curses.h>
#include <errno.h>
#include <langinfo.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <unistd.h>

/* The ncurses that Apple ships knows four buttons, so there the wheel only turns one way. */
#ifndef BUTTON5_PRESSED
#define BUTTON5_PRESSED 0
#endif

enum { ESCAPE_MILLISECONDS = 25 };

/* Codes for the keys that curses has no name for; paste.c has its own. */
enum { CODE_WORD_LEFT = 5 * KEY_MAX, CODE_WORD_RIGHT, CODE_WORD_DELETE };

static SCREEN *screen;
static sigset_t usual_mask;
static volatile sig_atomic_t ending_signal;

/* The sequences are those that terminals send whatever their terminfo entry says. */
static const struct {
    int code;
    uint32_t key;
    const char *sequence[3];
} special_keys[] = {
    {KEY_UP, PRESS_UP, {"\033[A", "\033OA"}},
    {KEY_DOWN, PRESS_DOWN, {"\033[B", "\033OB"}},
    {KEY_RIGHT, PRESS_RIGHT, {"\033[C", "\033OC"}},
    {KEY_LEFT, PRESS_LEFT, {"\033[D", "\033OD"}},
    {KEY_HOME, PRESS_HOME, {"\033[H", "\033OH", "\033[1~"}},
    {KEY_END, PRESS_END, {"\033[F", "\033OF", "\033[4~"}},
    {KEY_PPAGE, PRESS_PAGE_UP, {"\033[5~"}},
    {KEY_NPAGE, PRESS_PAGE_DOWN, {"\033[6~"}},
    {KEY_BTAB, PRESS_BACK_TAB, {"\033[Z"}},
    {KEY_DC, PRESS_DELETE, {"\033[3~"}},
    {KEY_ENTER, PRESS_ENTER, {"\033OM"}},
    {'\r', PRESS_ENTER, {NULL}},
    {KEY_BACKSPACE, PRESS_BACKSPACE, {NULL}},
    {'\b', PRESS_BACKSPACE, {NULL}},
    {KEY_F(1), PRESS_F1, {"\033OP", "\033[11~"}},
    {CODE_WORD_LEFT, PRESS_WORD_LEFT, {"\033[1;5D", "\033[1;3D", "\033Od"}},
    {CODE_WORD_RIGHT, PRESS_WORD_RIGHT, {"\033[1;5C", "\033[1;3C", "\033Oc"}},
    {CODE_WORD_DELETE, PRESS_WORD_DELETE, {"\033[3;5~", "\033[3;3~"}},
};

/* What keys mean with Alt, which terminals send as Esc before the key. */
static const uint32_t alt_keys[][2] = {
    {'b', PRESS_WORD_LEFT},   {PRESS_LEFT, PRESS_WORD_LEFT},
    {'f', PRESS_WORD_RIGHT},  {PRESS_RIGHT, PRESS_WORD_RIGHT},
    {'d', PRESS_WORD_DELETE}, {PRESS_BACKSPACE, PRESS_WORD_BACKSPACE},
};

bool terminal_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

enum glyphs terminal_glyphs(void)
{
    const char *term = getenv("TERM");
    if (!terminal_is_utf8() ||
        (term && strncmp(term, "vt", 2) == 0 && strncmp(term, "vte", 3) != 0))
        return GLYPHS_ASCII;
    return term && strncmp(term, "linux", 5) == 0 ? GLYPHS_BLOCKS : GLYPHS_BRAILLE;
}

static void note_ending(int number)
{
    ending_signal = number;
}

/* endwin is not async-signal-safe, but the process is lost anyway and the terminal need not be. */
static void restore_and_die(int number)
{
    paste_mark(false);
    endwin();
    raise(number);
}

/* Signals that end the program or resize it arrive only inside pselect, so none is ever missed. */
static void take_signals(void)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP},
                     crashes[] = {SIGQUIT, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGWINCH);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        sigaction(endings[i], &(struct sigaction){.sa_handler = note_ending}, NULL);
        sigaddset(&held, endings[i]);
    }
    for (size_t i = 0; i < COUNT_OF(crashes); i++)
        sigaction(crashes[i],
                  &(struct sigaction){.sa_handler = restore_and_die, .sa_flags = (int)SA_RESETHAND},
                  NULL);
    pthread_sigmask(SIG_BLOCK, &held, &usual_mask);
}

/* Curses believes an exported COLUMNS or LINES for good, whatever the window does later. */
static void prefer_window_size(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
        unsetenv("COLUMNS");
        unsetenv("LINES");
    }
}

static bool start_curses(struct fault *fault)
{
    const char *term = getenv("TERM");
    prefer_window_size();
    screen = newterm(terminfo_choose(term ? term : "").s, stdout, stdin);
    if (screen && tigetstr("cup"))
        return true;
    if (screen)
        endwin();
    return give_up(fault,
                   "TERM=%s: this terminal cannot move its cursor; try TERM=xterm, or use --print",
                   show_safe(term ? term : "").s);
}

static void define_sequence(const char *sequence, int code)
{
    if (code > KEY_MAX) /* terminfo may know it, under a number of its own choosing */
        define_key(sequence, 0);
    if (key_defined(sequence) == 0)
        define_key(sequence, code);
}

bool terminal_open(struct fault *fault)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return give_up(
            fault,
            "the screens need a terminal for both input and output; use --print for plain text");
    if (!start_curses(fault))
        return false;
    take_signals();
    cbreak();
    /* If Ctrl-C emptied the input, curses would wait for good for the rest of a mouse report. */
    noqiflush();
    noecho();
    nonl();
    curs_set(0);
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_MILLISECONDS);
    mouseinterval(0);
    terminal_hold_mouse(true);
    paste_open();
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        for (size_t k = 0; k < COUNT_OF(special_keys[i].sequence) && special_keys[i].sequence[k];
             k++)
            define_sequence(special_keys[i].sequence[k], special_keys[i].code);
    return true;
}

void terminal_close(void)
{
    if (ending_signal)
        flushinp();
    paste_mark(false);
    endwin();
    delscreen(screen);
    if (ending_signal) {
        signal(ending_signal, SIG_DFL);
        raise(ending_signal);
    }
    pthread_sigmask(SIG_SETMASK, &usual_mask, NULL);
}

void terminal_hold_mouse(bool held)
{
    mousemask(held ? BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED : 0, NULL);
}

void terminal_size(int *columns, int *rows)
{
    getmaxyx(stdscr, *rows, *columns);
}

void terminal_show(const struct grid *grid)
{
    erase();
    for (int y = 0; y < grid->rows; y++) {
        for (int x = 0; x < grid->columns; x++) {
            const struct cell *cell = &grid->cell[y * grid->columns + x];
            if (cell->character == 0 || (cell->character == ' ' && cell->ink != INK_SELECTED))
                continue;
            const wchar_t text[] = {(wchar_t)cell->character, (wchar_t)cell->accent, 0};
            theme_use(cell->ink, cell->behind);
            mvaddwstr(y, x, text);
        }
    }
    refresh();
}

static struct input decode_mouse(void)
{
    MEVENT mouse;
    if (getmouse(&mouse) != OK)
        return (struct input){0};
    uint32_t key = mouse.bstate & BUTTON1_PRESSED   ? PRESS_CLICK
                   : mouse.bstate & BUTTON4_PRESSED ? PRESS_WHEEL_UP
                   : mouse.bstate & BUTTON5_PRESSED ? PRESS_WHEEL_DOWN
                                                    : 0;
    return (struct input){.key = key, .x = mouse.x, .y = mouse.y};
}

/* Keys are read as bytes and decoded here, so that pasted UTF-8 survives in any locale. */
static uint32_t decode_character(int lead)
{
    char bytes[5] = {(char)lead};
    timeout(ESCAPE_MILLISECONDS);
    for (int i = 1; i < (lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1); i++)
        bytes[i] = (char)getch();
    nodelay(stdscr, TRUE);
    return utf8_next(&(const char *){bytes});
}

/* The key with this code, or 0 for one that we do not know. */
static uint32_t decode_key(int code)
{
    for (size_t i = 0; i < COUNT_OF(special_keys); i++)
        if (special_keys[i].code == code)
            return special_keys[i].key;
    if (code >= KEY_MIN)
        return 0;
    return code < 0x80 ? (uint32_t)code : decode_character(code);
}

/* Esc is a key only when nothing comes with it. Otherwise it begins a chord with Alt, or the
 * sequence of a key that we do not know. */
static uint32_t decode_after_escape(void)
{
    int next = getch();
    if (next == ERR)
        return PRESS_ESCAPE;
    if (next == PRESS_ESCAPE || next == KEY_MOUSE || next == KEY_RESIZE || paste_begins(next)) {
        ungetch(next);
        return PRESS_ESCAPE;
    }
    if (next == '[' || next == 'O') {
        do
            next = getch();
        while (next >= ' ' && next < '@');
        return 0;
    }
    uint32_t key = decode_key(next);
    for (size_t i = 0; i < COUNT_OF(alt_keys); i++)
        if (alt_keys[i][0] == key)
            return alt_keys[i][1];
    return 0;
}

static struct input decode(int code)
{
    if (code == KEY_MOUSE)
        return decode_mouse();
    if (paste_begins(code))
        return (struct input){.key = PRESS_PASTE, .pasted = paste_read()};
    if (code == (int)PRESS_CONTROL('L'))
        clearok(stdscr, TRUE);
    uint32_t key = code == PRESS_ESCAPE ? decode_after_escape() : decode_key(code);
    return (struct input){.key = key};
}

/* 1 if there is input, 0 if not, and -1 if the terminal cannot be waited for. */
static int wait_for_input(double seconds)
{
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(STDIN_FILENO, &readable);
    double whole = isinf(seconds) ? 0 : floor(fmax(0, seconds));
    struct timespec limit = {(time_t)whole,
                             isinf(seconds) ? 0 : (long)((fmax(0, seconds) - whole) * 1e9)};
    int ready = pselect(STDIN_FILENO + 1, &readable, NULL, NULL, isinf(seconds) ? NULL : &limit,
                        &usual_mask);
    return ready < 0 && errno == EINTR ? 0 : ready;
}

bool terminal_read(struct input *input, double seconds)
{
    enum { EMPTY_READS_MAX = 20 };
    static int empty_reads; /* input that is always ready and never there means the end of it */
    int code = ending_signal ? ERR : getch();
    if (code == ERR && !ending_signal) {
        int ready = wait_for_input(seconds);
        code = getch();
        empty_reads = ready != 0 && code == ERR ? empty_reads + 1 : 0;
    }
    if (ending_signal || empty_reads >= EMPTY_READS_MAX)
        return false;
    *input = code == ERR ? (struct input){0} : decode(code);
    return true;
}
