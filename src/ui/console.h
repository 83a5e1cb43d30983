/* The controls of a live lab, shared by the lab screen and by lesson pages: stepping and playing,
 * editing parameters, comparing, saving. After a refused edit the last good stage stays. */
#ifndef MONTELAB_UI_CONSOLE_H
#define MONTELAB_UI_CONSOLE_H

#include "bench/bar.h"
#include "ui/app.h"
#include "ui/chrome.h"
#include "ui/editor.h"
#include "ui/player.h"

struct console {
    struct app *app;
    struct stage *stage;
    char *first_command; /* what R restores */
    uint64_t first_step;
    struct player player;
    struct bar_cursor cursor;
    bool editing;
    struct editor editor;
    struct text editor_view;
};

/* Takes over the stage. The console must not move in memory afterwards. */
void console_open(struct console *console, struct app *app, struct stage *stage);
void console_close(struct console *console);

enum reaction console_handle(struct console *console, const struct event *event);
double console_tick(struct console *console);

/* Call before drawing the stage: sets the scene's phase and returns the cursor for the bar. */
const struct bar_cursor *console_prepare(struct console *console, struct scene *scene);

/* Draws the footer; `first` holds hints of the screen's own, which follow "Space step". */
void console_footer(const struct console *console, struct scene *scene, const struct hints *first);

/* Changes settings on the side that the cursor is on. */
bool console_change(struct console *console, const struct settings *changes, struct fault *fault);
bool console_change_line(void *console, const char *line, struct fault *fault);

/* The run that the cursor is on. */
const struct run *console_run(const struct console *console);

#endif
