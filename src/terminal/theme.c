#include "terminal/theme.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>

#ifndef A_ITALIC /* as in the ncurses that Apple ships */
#define A_ITALIC A_UNDERLINE
#endif

enum { DEFAULT = -1, BACKDROPS = 3 };

static const struct look {
    short rich[3]; /* of 256 colours: for either background, for dark, for light */
    short basic;   /* of 8 */
    attr_t style, mono;
} looks[INK_COUNT] = {
    [INK_PLAIN] = {{DEFAULT, DEFAULT, DEFAULT}, DEFAULT, A_NORMAL, A_NORMAL},
    [INK_DIM] = {{244, 246, 242}, DEFAULT, A_NORMAL, A_NORMAL},
    [INK_STRONG] = {{DEFAULT, DEFAULT, DEFAULT}, DEFAULT, A_BOLD, A_BOLD},
    [INK_KEY] = {{31, 80, 30}, COLOR_CYAN, A_BOLD, A_BOLD},
    [INK_DATA] = {{33, 75, 26}, COLOR_CYAN, A_NORMAL, A_NORMAL},
    [INK_THEORY] = {{166, 215, 166}, COLOR_YELLOW, A_NORMAL, A_BOLD},
    [INK_NOW] = {{164, 213, 127}, COLOR_MAGENTA, A_BOLD, A_BOLD},
    [INK_GOOD] = {{34, 78, 28}, COLOR_GREEN, A_NORMAL, A_NORMAL},
    [INK_BAD] = {{167, 203, 160}, COLOR_RED, A_NORMAL, A_DIM},
    [INK_WARN] = {{172, 221, 130}, COLOR_YELLOW, A_NORMAL, A_BOLD},
    [INK_SECOND] = {{99, 141, 92}, COLOR_MAGENTA, A_NORMAL, A_NORMAL},
    [INK_FILL] = {{67, 24, 153}, COLOR_BLUE, A_NORMAL, A_DIM},
    [INK_RULE] = {{243, 240, 248}, DEFAULT, A_NORMAL, A_DIM},
    [INK_SELECTED] = {{31, 80, 30}, COLOR_CYAN, A_REVERSE | A_BOLD, A_REVERSE},
    [INK_ITALIC] = {{DEFAULT, DEFAULT, DEFAULT}, DEFAULT, A_ITALIC, A_ITALIC},
};

/* The inks in which bars can be drawn behind a curve. */
static const enum ink backdrops[BACKDROPS] = {INK_PLAIN, INK_FILL, INK_BAD};

static bool coloured, heavy;

enum theme theme_from_environment(void)
{
    const char *plain = getenv("NO_COLOR"), *colours = getenv("COLORFGBG");
    if (plain && *plain)
        return THEME_MONO;
    const char *background = colours ? strrchr(colours, ';') : NULL;
    if (!background || background[1] < '0' || background[1] > '9')
        return THEME_AUTO;
    long colour = strtol(background + 1, NULL, 10);
    return colour == 7 || colour > 8 ? THEME_LIGHT : THEME_DARK;
}

static short colour_of(enum ink ink, enum theme theme)
{
    if (heavy && ink == INK_DIM)
        return DEFAULT;
    if (COLORS >= 256)
        return looks[ink].rich[theme];
    if (theme == THEME_LIGHT && looks[ink].basic == COLOR_CYAN && ink != INK_DATA)
        return COLOR_BLUE;
    return looks[ink].basic;
}

static short pair_of(enum ink ink, int backdrop)
{
    return (short)(1 + backdrop * INK_COUNT + (int)ink);
}

void theme_apply(enum theme theme, bool bold)
{
    heavy = bold;
    coloured = theme != THEME_MONO && has_colors() && start_color() == OK &&
               use_default_colors() == OK && COLOR_PAIRS > BACKDROPS * INK_COUNT;
    for (int backdrop = 0; coloured && backdrop < BACKDROPS; backdrop++)
        for (int ink = 0; ink < INK_COUNT; ink++)
            init_pair(pair_of((enum ink)ink, backdrop), colour_of((enum ink)ink, theme),
                      colour_of(backdrops[backdrop], theme));
    clearok(stdscr, TRUE);
}

void theme_use(enum ink ink, enum ink behind)
{
    int backdrop = BACKDROPS - 1;
    while (backdrop > 0 && backdrops[backdrop] != behind)
        backdrop--;
    attr_t style = !coloured
                       ? (behind == INK_PLAIN ? looks[ink].mono : A_REVERSE | A_DIM)
                       : looks[ink].style | (ink == INK_RULE && COLORS < 256 ? A_DIM : A_NORMAL);
    if (heavy)
        style = (style & ~A_DIM) |
                (ink == INK_PLAIN || ink == INK_DIM || ink == INK_RULE ? A_NORMAL : A_BOLD);
    attr_set(style, coloured ? pair_of(ink, backdrop) : 0, NULL);
}
