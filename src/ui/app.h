/* The event loop, and the stack of screens that it drives. */
#ifndef MONTELAB_UI_APP_H
#define MONTELAB_UI_APP_H

#include "base/fault.h"
#include "plot/scene.h"
#include "terminal/terminal.h"
#include "terminal/theme.h"
#include "ui/keymap.h"

struct app;
struct progress;
struct screen;

/* A click on a target numbered below this is a press of the key with that number. */
enum { APP_FIRST_TARGET = 0x120000 };

struct event {
    enum request request;
    uint32_t key;
    size_t target; /* for PRESS_CLICK: what was clicked, or 0 */
    int x, y;      /* of the mouse */
    bool command;  /* the key stands for its action, even in a field: as when a hint is clicked */
};

enum reaction {
    REACTION_IGNORED, /* the app may take it: back, theme, glyphs */
    REACTION_HANDLED,
    REACTION_CLOSE,
};

struct screen_type {
    void (*draw)(struct screen *screen, struct scene *scene);
    enum reaction (*handle)(struct screen *screen, const struct event *event);
    /* Does what is due, and returns the seconds until more is, or INFINITY; may be NULL. */
    double (*tick)(struct screen *screen);
    /* Frees what the screen holds, but not the screen; may be NULL. */
    void (*close)(struct screen *screen);
    bool overlay; /* the screen beneath is drawn first */
};

/* The first member of each kind of screen. */
struct screen {
    const struct screen_type *type;
    struct app *app;
    struct screen *below;
};

enum { APP_QUEUE_MAX = 256 };

struct app {
    enum glyphs glyphs;
    enum theme theme;
    bool presenting;
    bool blank;                /* in class, the screen is empty until the next key */
    struct progress *progress; /* NULL in class, where none is kept */
    struct screen *top;
    struct scene scene;  /* as last shown */
    struct text message; /* shown over the footer until the next key */
    bool ending;
    struct input queue[APP_QUEUE_MAX]; /* keys typed while a job was awaited */
    size_t queued;
};

/* Puts a zeroed screen of `size` bytes on top, and returns it. */
void *app_push(struct app *app, const struct screen_type *type, size_t size)
    __attribute__((returns_nonnull));

/* Runs until the last screen closes, and frees all that is left. */
void app_run(struct app *app);

/* Draws the top screen and shows it. */
void app_draw(struct app *app);

/* Makes the key, as a command, the next event. */
void app_command(struct app *app, uint32_t key);

void app_say(struct app *app, const char *format, ...) PRINTF_LIKE(2, 3);
void app_complain(struct app *app, const struct fault *fault);

#endif
