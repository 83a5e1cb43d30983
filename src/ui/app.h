/* The stack of screens. It knows no terminal and never waits: give it an input or a tick, and ask
 * it for a scene. terminal/loop.c does so for a user, and the tests do so in process. */
#ifndef MONTELAB_UI_APP_H
#define MONTELAB_UI_APP_H

#include "base/fault.h"
#include "plot/scene.h"
#include "ui/event.h"

struct app;
struct progress;
struct report_watcher;
struct screen;

/* A click on a target numbered below this is a press of the key with that number. */
enum { APP_FIRST_TARGET = 0x120000 };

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

/* THEME_AUTO has colours that read on light and dark backgrounds alike. */
enum theme { THEME_AUTO, THEME_DARK, THEME_LIGHT, THEME_MONO, THEME_COUNT };
#define THEME_NAMES "auto|dark|light|mono"

/* Work that may outlast a frame, such as factoring a hard modulus. */
struct job {
    /* Should give up when `watcher`, which may be NULL, says so. */
    void (*work)(void *data, const struct report_watcher *watcher);
    /* For work that cannot be stopped: frees `data` if the work is abandoned. Otherwise NULL. */
    void (*discard)(void *data);
    void *data;
};

struct app {
    enum glyphs glyphs;
    enum theme theme;
    bool unicode;   /* the terminal can show more than ASCII */
    bool selecting; /* the mouse is left to the terminal, for the user to copy text with */
    bool presenting;
    bool blank;                /* in class, the screen is empty until the next key */
    struct progress *progress; /* NULL in class, where none is kept */
    struct screen *top;
    struct scene scene;  /* as last shown */
    struct text message; /* shown over the footer until the next key */
    bool ending;
    /* Has a job done, and returns false if it was abandoned. If NULL, jobs are done on the spot. */
    bool (*delegate)(struct app *app, struct job job);
    struct input queue[APP_QUEUE_MAX]; /* keys typed while a job was awaited */
    size_t queued;
};

/* Puts a zeroed screen of `size` bytes on top, and returns it. */
void *app_push(struct app *app, const struct screen_type *type, size_t size)
    __attribute__((returns_nonnull));

bool app_is_running(const struct app *app);

/* Does what is due, and returns the seconds until more is, or INFINITY. */
double app_tick(struct app *app);

/* Draws the screens into app->scene. */
void app_draw(struct app *app, int columns, int rows);

/* Inputs wait in a queue, and app_take_input hands the first to the top screen. It returns false if
 * there was none. Tick and draw between one and the next. */
void app_queue_input(struct app *app, struct input input);
bool app_take_input(struct app *app);

/* Closes all the screens that are left. */
void app_close(struct app *app);

/* Makes the key, as a command, the next event. */
void app_command(struct app *app, uint32_t key);

void app_say(struct app *app, const char *format, ...) PRINTF_LIKE(2, 3);
void app_complain(struct app *app, const struct fault *fault);

#endif
