#include "terminal/paste.h"

#include "ui/event.h"

#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* Curses numbers a terminal's extra keys from KEY_MAX up. */
enum { PASTE_BEGINS = 4 * KEY_MAX, PASTE_ENDS, PATIENCE_MILLISECONDS = 1000 };

static char text[PASTE_BYTES_MAX + 1];
static struct sigaction curses_suspend;

void paste_mark(bool marked)
{
    const char *request = marked ? "\033[?2004h" : "\033[?2004l";
    while (write(STDOUT_FILENO, request, strlen(request)) < 0 && errno == EINTR)
        continue;
}

/* Curses's handler returns once the program is in the foreground again. */
static void suspend(int number)
{
    int usual = errno;
    paste_mark(false);
    curses_suspend.sa_handler(number);
    paste_mark(true);
    errno = usual;
}

void paste_open(void)
{
    define_key("\033[200~", PASTE_BEGINS);
    define_key("\033[201~", PASTE_ENDS);
    sigaction(SIGTSTP, NULL, &curses_suspend);
    if (curses_suspend.sa_handler != SIG_DFL && curses_suspend.sa_handler != SIG_IGN)
        sigaction(SIGTSTP, &(struct sigaction){.sa_handler = suspend, .sa_flags = SA_RESTART},
                  NULL);
    paste_mark(true);
}

bool paste_begins(int code)
{
    return code == PASTE_BEGINS;
}

/* A terminal sends a line break as \r, \n or both. Space at either end is dropped. */
const char *paste_read(void)
{
    size_t length = 0;
    bool too_long = false;
    timeout(PATIENCE_MILLISECONDS);
    for (int code, last = 0; (code = getch()) != ERR && code != PASTE_ENDS; last = code) {
        bool space = code <= ' ' || code == 127 || code >= KEY_MIN,
             breaks = code == '\r' || code == '\n';
        if ((space && length == 0) || (code == '\n' && last == '\r'))
            continue;
        if (length < PASTE_BYTES_MAX)
            text[length++] = (char)(breaks ? '\n' : space ? ' ' : code);
        else
            too_long = too_long || !space;
    }
    nodelay(stdscr, TRUE);
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\n'))
        length--;
    text[length] = '\0';
    return too_long ? NULL : text;
}
