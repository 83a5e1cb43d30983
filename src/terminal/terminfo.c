#include "terminal/terminfo.h"

#include <curses.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

/* Terminals of today, by how their names begin, and the entry whose abilities each has. */
static const char *const parents[][2] = {
    {"xterm", "xterm-256color"},     {"tmux", "tmux-256color"},   {"tmux", "screen-256color"},
    {"screen", "screen-256color"},   {"kitty", "xterm-256color"}, {"ghostty", "xterm-256color"},
    {"alacritty", "xterm-256color"}, {"foot", "xterm-256color"},  {"wezterm", "xterm-256color"},
};

/* Its number of colours, which is 0 for none; or −1 if there is no such entry. */
static int colours_of(const char *name)
{
    int status;
    if (!*name || strcmp(name, "unknown") == 0 || setupterm(name, STDOUT_FILENO, &status) != OK)
        return -1;
    int colours = tigetnum("colors");
    del_curterm(cur_term);
    return colours > 0 ? colours : 0;
}

struct shown terminfo_choose(const char *term)
{
    /* An entry with direct colour reads the theme's palette numbers as shades of blue. */
    int colours = colours_of(term);
    bool direct = colours > 256;
    if (colours >= 0 && !direct)
        return show("%s", term);
    for (size_t i = 0; i < COUNT_OF(parents); i++)
        if (strncmp(term, parents[i][0], strlen(parents[i][0])) == 0 &&
            colours_of(parents[i][1]) >= 0)
            return show("%s", parents[i][1]);
    return show(direct ? "xterm-256color" : "vt100"); /* every emulator can do what a VT100 did */
}
