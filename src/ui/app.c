#include "ui/app.h"

#include "course/progress.h"
#include "input/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COLUMNS_MIN = 72, ROWS_MIN = 20, COLUMNS_MAX = 1000, ROWS_MAX = 500 };

void *app_push(struct app *app, const struct screen_type *type, size_t size)
{
    struct screen *screen = memory_zeroed(1, size);
    *screen = (struct screen){type, app, app->top};
    app->top = screen;
    return screen;
}

static void remove_screen(struct app *app, struct screen *screen)
{
    struct screen **link = &app->top;
    while (*link != screen)
        link = &(*link)->below;
    *link = screen->below;
    if (screen->type->close)
        screen->type->close(screen);
    free(screen);
}

void app_say(struct app *app, const char *format, ...)
{
    text_cut(&app->message, 0);
    va_list args;
    va_start(args, format);
    text_add_list(&app->message, format, args);
    va_end(args);
}

void app_complain(struct app *app, const struct fault *fault)
{
    app_say(app, BAD("✗") " %s", fault->message);
}

static void draw_stack(struct screen *screen, struct scene *scene)
{
    if (screen->type->overlay && screen->below)
        draw_stack(screen->below, scene);
    screen->type->draw(screen, scene);
}

/* A message covers the caption above the footer, under a rule. */
static void draw_message(struct scene *scene, const char *message)
{
    struct rect area = {1, 0, scene->columns - 2, scene->rows - 1};
    area = rect_take_bottom(&area, int_max(2, scene_height(scene, message, area.w)) + 1);
    scene_add(scene, MARK_CLEAR, INK_PLAIN, 0, area.y, scene->columns, area.y + area.h);
    scene_add(scene, MARK_RULE, INK_KEY, area.x + 0.5, area.y + 0.5, area.x + area.w - 0.5,
              area.y + 0.5);
    rect_take_top(&area, 1);
    scene_write(scene, &area, INK_PLAIN, "%s", message);
}

static bool is_too_small(const struct scene *scene)
{
    return scene->columns < COLUMNS_MIN || scene->rows < ROWS_MIN;
}

void app_draw(struct app *app, int columns, int rows)
{
    struct scene *scene = &app->scene;
    scene_free(scene);
    scene_init(scene, int_min(columns, COLUMNS_MAX), int_min(rows, ROWS_MAX), app->glyphs);
    if (is_too_small(scene)) {
        scene_notice(scene, (struct rect){0, 0, scene->columns, scene->rows},
                     show("Too small: %dx%d. montelab needs %dx%d, and is best from 80x24 up. " KEY(
                              "q") " quits.",
                          columns, rows, COLUMNS_MIN, ROWS_MIN)
                         .s);
    } else if (!app->blank) {
        if (app->top)
            draw_stack(app->top, scene);
        if (app->message.length > 0)
            draw_message(scene, app->message.data);
    }
}

static void change_look(struct app *app, enum request request)
{
    if (request == REQUEST_THEME) {
        app->theme = (enum theme)((app->theme + 1) % THEME_COUNT);
        app_say(app, "Theme: " STRONG("%s") ".", params_choice(THEME_NAMES, (int)app->theme).s);
    } else if (request == REQUEST_GLYPHS && app->unicode) {
        app->glyphs = (enum glyphs)((app->glyphs + 1) % GLYPHS_COUNT);
        app_say(app, "Drawing with " STRONG("%s") ".", glyphs_name(app->glyphs));
    } else if (request == REQUEST_GLYPHS) {
        app_say(app, "This locale has only ASCII. For finer plots, start with LC_ALL=C.UTF-8.");
    }
}

static struct event event_for(const struct app *app, struct input input)
{
    struct event event = {.key = input.key,
                          .x = input.x,
                          .y = input.y,
                          .pasted = input.pasted,
                          .command = input.command};
    size_t target;
    if (input.key == PRESS_CLICK && scene_target_at(&app->scene, input.x, input.y, &target)) {
        event.command = target < APP_FIRST_TARGET;
        if (event.command)
            event.key = (uint32_t)target;
        else
            event.target = target;
    }
    event.request = keymap_request(event.key);
    return event;
}

static void dispatch(struct app *app, struct input input)
{
    if (is_too_small(&app->scene)) {
        app->ending = input.key == 'q';
        return;
    }
    text_cut(&app->message, 0);
    if (app->blank) {
        app->blank = false;
        return;
    }
    if (input.key == PRESS_PASTE && !input.pasted) {
        app_say(app,
                BAD("✗") " That paste is over the limit of %d KiB; put it in a file, and name it "
                         "with data=.",
                PASTE_BYTES_MAX >> 10);
        return;
    }
    struct event event = event_for(app, input);
    struct screen *screen = app->top;
    enum reaction reaction = screen->type->handle(screen, &event);
    if (reaction == REACTION_CLOSE ||
        (reaction == REACTION_IGNORED && event.request == REQUEST_BACK))
        remove_screen(app, screen);
    else if (reaction == REACTION_IGNORED && event.key == PRESS_PASTE)
        app_say(app, "There is no field to paste into.");
    else if (reaction == REACTION_IGNORED)
        change_look(app, event.request);
}

void app_command(struct app *app, uint32_t key)
{
    if (app->queued == APP_QUEUE_MAX)
        return;
    memmove(app->queue + 1, app->queue, app->queued++ * sizeof *app->queue);
    app->queue[0] = (struct input){.key = key, .command = true};
}

void app_queue_input(struct app *app, struct input input)
{
    if (input.key != 0 && app->queued < APP_QUEUE_MAX)
        app->queue[app->queued++] = input;
}

bool app_take_input(struct app *app)
{
    if (app->queued == 0)
        return false;
    struct input input = app->queue[0];
    memmove(app->queue, app->queue + 1, --app->queued * sizeof input);
    dispatch(app, input);
    return true;
}

bool app_is_running(const struct app *app)
{
    return app->top && !app->ending;
}

double app_tick(struct app *app)
{
    double wait = app->top->type->tick ? app->top->type->tick(app->top) : INFINITY;
    const char *notice = progress_take_notice(app->progress);
    if (notice)
        app_say(app, WARN("! %s"), notice);
    return wait;
}

void app_close(struct app *app)
{
    while (app->top)
        remove_screen(app, app->top);
    scene_free(&app->scene);
    text_free(&app->message);
}
