/* A live lab, shared by the lab screen and by lesson pages: its stage, its player, and the cursor
 * among its parameters. After a refused edit the last good stage stays. */
#ifndef MONTELAB_UI_CONSOLE_H
#define MONTELAB_UI_CONSOLE_H

#include "bench/bar.h"
#include "ui/app.h"
#include "ui/editor.h"
#include "ui/player.h"

struct console {
    struct app *app;
    struct stage *stage;
    char *first_command; /* what R restores */
    uint64_t first_step;
    struct player player;
    struct bar_cursor cursor;
    bool editing, is_drawn;
    uint64_t stamp; /* of the file that is followed */
    struct editor editor;
    struct text editor_view;
    struct text other_lab; /* the command that a key has asked the screen to open, or empty */
};

/* Takes over the stage. The console must not move in memory afterwards. */
void console_open(struct console *console, struct app *app, struct stage *stage);
void console_close(struct console *console);

double console_tick(struct console *console);

/* Call before drawing the stage: sets the scene's phase and returns the cursor for the bar. */
const struct bar_cursor *console_prepare(struct console *console, struct scene *scene);

/* Changes settings on the side that the cursor is on. */
bool console_change(struct console *console, const struct settings *changes, struct fault *fault);
bool console_change_line(void *console, const char *line, struct fault *fault);

/* Goes back to the first setting. */
void console_restore(struct console *console);

/* The parameters of the side that the cursor is on, and the one that is under it. */
size_t console_params(const struct console *console, struct run_param out[static SETTINGS_MAX]);
struct run_param console_chosen(const struct console *console);

/* The side that the cursor is on, and its run. */
size_t console_side(const struct console *console);
const struct run *console_run(const struct console *console);

#endif
