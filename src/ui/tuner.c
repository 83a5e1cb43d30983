#include "ui/tuner.h"

#include "input/values.h"
#include "ui/chrome.h"
#include "ui/notepad.h"
#include "ui/picker.h"

#include <string.h>

/* A run that is to carry on after a nudge is replayed unseen, if that takes no longer than this. */
static const double CATCH_UP_SECONDS = 0.2;

/* The cursor runs through one side and then the other. The first press only shows it. */
static void move(struct console *console, bool forward)
{
    struct bar_cursor *cursor = &console->cursor;
    struct run_param params[SETTINGS_MAX];
    if (!cursor->active && forward) {
        *cursor = (struct bar_cursor){.active = true};
    } else if (forward ? cursor->position + 1 < console_params(console, params)
                       : cursor->active && cursor->position > 0) {
        cursor->position = forward ? cursor->position + 1 : cursor->position - 1;
    } else {
        cursor->side = (cursor->active ? cursor->side + 1 : 1) % console->stage->sides;
        cursor->position = forward ? 0 : console_params(console, params) - 1;
        cursor->active = true;
    }
}

static bool set_chosen(struct console *console, const char *value, bool is_nudge)
{
    const struct run *run = console_run(console);
    bool carries_on = is_nudge && run->lab->amend_nudge;
    struct settings changes = {0};
    struct fault fault;
    settings_set(&changes, console_chosen(console).param->name, value);
    if (carries_on)
        run->lab->amend_nudge(run, console->player.target, &changes);
    bool ok = console_change(console, &changes, &fault);
    if (!ok)
        app_complain(console->app, &fault);
    else if (carries_on)
        stage_seek_for(console->stage, console->player.target, CATCH_UP_SECONDS);
    settings_free(&changes);
    return ok;
}

static bool is_generator(struct run_param chosen)
{
    return chosen.param == &source_params[SOURCE_GEN];
}

static void nudge(struct console *console, int direction)
{
    struct run_param chosen = console_chosen(console);
    struct text value = {0};
    if (is_generator(chosen))
        picker_open(console);
    else if (value_nudge(&value, chosen.value, chosen.param, direction))
        set_chosen(console, text_string(&value), true);
    else
        app_say(console->app, "%s cannot be nudged %s from here. " KEY("Enter") " edits it.",
                chosen.param->name, direction > 0 ? "up" : "down");
    text_free(&value);
}

static void begin_editing(struct console *console)
{
    struct run_param chosen = console_chosen(console);
    bool is_document =
        (chosen.param->flags & PARAM_DOCUMENT) && console_run(console)->lab->document;
    console->editing = !is_generator(chosen) && !is_document;
    if (console->editing)
        editor_begin(&console->editor, chosen.value->known ? chosen.value->text : "", true);
    else if (is_document)
        notepad_open(console);
    else
        picker_open(console);
}

/* A value left as it was stays a default, if it was one; an empty one becomes the default. */
static void handle_editing(struct console *console, const struct event *event)
{
    bool moving = event->request == REQUEST_NEXT_PARAM || event->request == REQUEST_PREVIOUS_PARAM;
    if (event->key == PRESS_ESCAPE) {
        console->editing = false;
    } else if (event->key == PRESS_ENTER || moving) {
        const struct param_value *old = console_chosen(console).value;
        const char *typed = text_string(&console->editor.text);
        console->editing = strcmp(typed, old->known ? old->text : "") != 0 &&
                           !set_chosen(console, *typed ? typed : "auto", false);
        if (moving && !console->editing)
            move(console, event->request == REQUEST_NEXT_PARAM);
    } else {
        editor_press(&console->editor, event);
    }
}

static void handle_click(struct console *console, size_t target)
{
    struct bar_cursor *cursor = &console->cursor,
                      clicked = {true, target / SETTINGS_MAX, target % SETTINGS_MAX, NULL};
    bool again =
        cursor->active && cursor->side == clicked.side && cursor->position == clicked.position;
    *cursor = clicked;
    if (again)
        begin_editing(console);
}

bool tuner_handle(struct console *console, const struct event *event)
{
    struct bar_cursor *cursor = &console->cursor;
    bool wheel = cursor->active && (event->key == PRESS_WHEEL_UP || event->key == PRESS_WHEEL_DOWN);
    if (console->editing) {
        handle_editing(console, event);
    } else if (event->request == REQUEST_NEXT_PARAM || event->request == REQUEST_PREVIOUS_PARAM) {
        move(console, event->request == REQUEST_NEXT_PARAM);
    } else if (event->request == REQUEST_UP || event->request == REQUEST_DOWN || wheel) {
        cursor->active = true;
        nudge(console, event->request == REQUEST_UP || event->key == PRESS_WHEEL_UP ? 1 : -1);
    } else if (event->request == REQUEST_ENTER) {
        cursor->active = true;
        begin_editing(console);
    } else if (cursor->active && ((event->key >= '0' && event->key <= '9') || event->key == '.' ||
                                  event->key == PRESS_PASTE)) {
        begin_editing(console);
        editor_press(&console->editor, event);
    } else if (event->target >= BAR_TARGETS &&
               event->target < BAR_TARGETS + console->stage->sides * SETTINGS_MAX) {
        handle_click(console, event->target - BAR_TARGETS);
    } else if (cursor->active &&
               (event->key == PRESS_ESCAPE || (event->key == PRESS_CLICK && event->target == 0))) {
        cursor->active = false;
    } else {
        return false;
    }
    return true;
}

void tuner_footer(const struct console *console, struct scene *scene)
{
    const struct param *param = console_chosen(console).param;
    const char *keys = console->editing
                           ? KEY("Enter") " apply  " KEY("Esc") " cancel"
                           : KEY("↑↓") " nudge  " KEY("Enter") " edit  " KEY("Esc") " done";
    struct rect row = chrome_last_row(scene);
    rect_take_right(&row, scene_text(scene, row, ALIGN_RIGHT, INK_DIM, "%s", keys) + 2);
    const char *help = console->editing && param->choices ? param->choices : param->help;
    int length = scene_width(scene, help) + (int)strlen(param->name) + 2 <= row.w
                     ? (int)strlen(help)
                     : (int)strcspn(help, ":;,");
    scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, STRONG("%s") ": %.*s", param->name, length, help);
}
