/* The terminal: taking it over and giving it back on every way out, reading keys, showing a
 * grid. */
#ifndef MONTELAB_TERMINAL_TERMINAL_H
#define MONTELAB_TERMINAL_TERMINAL_H

#include "base/fault.h"
#include "plot/grid.h"
#include "ui/event.h"

/* The best glyph set for the locale and TERM. */
enum glyphs terminal_glyphs(void);
bool terminal_is_utf8(void);

bool terminal_open(struct fault *fault);

/* Restores the terminal. If a signal asked the program to end, it then ends by that signal. */
void terminal_close(void);

void terminal_size(int *columns, int *rows);
void terminal_show(const struct grid *grid);

/* While the mouse is released, the user can select text with it. */
void terminal_hold_mouse(bool held);

/* Sleeps until something happens, for at most `seconds` unless that is infinite. The key
 * is 0 if the wait ran out or the window changed size. False after Ctrl-C, a signal to end, or the
 * loss of the terminal. */
bool terminal_read(struct input *input, double seconds);

#endif
