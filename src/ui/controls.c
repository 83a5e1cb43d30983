#include "ui/controls.h"

#include "bench/edits.h"
#include "input/whole.h"
#include "ui/help.h"
#include "ui/notepad.h"
#include "ui/picker.h"
#include "ui/prompt.h"
#include "ui/share.h"
#include "ui/tuner.h"

#include <string.h>
#include <strings.h>

static bool go_to_typed(void *context, const char *typed, struct fault *fault)
{
    struct console *console = context;
    uint64_t step = STAGE_END;
    if (strcasecmp(typed, "end") != 0 &&
        !whole_read_count(&step, typed, 0, stage_steps(console->stage), fault)) {
        fault_prefix(fault, "step %s: ", show_safe(typed).s);
        return false;
    }
    player_go(&console->player, console->stage, step);
    return true;
}

static void step_forward(struct console *console)
{
    const struct stage *stage = console->stage;
    if (console->player.target < stage_steps(stage))
        player_step(&console->player, stage);
    else
        app_say(console->app, "That was the last step. " KEY("Home") " starts again%s.",
                (stage->lab->flags & LAB_FIXED_LENGTH) || stage->run[0]->source.is_given
                    ? ""
                    : ", and " KEY(":n=…") " sets a longer run");
}

static void toggle_comparison(struct console *console)
{
    const struct stage *stage = console->stage;
    const struct source *source = &stage->run[0]->source;
    bool own_generator = !stage->lab->generator && !(stage->lab->flags & LAB_NO_GENERATOR) &&
                         strcmp(source->name, "mt19937") != 0;
    struct settings changes = {0};
    struct fault fault;
    settings_set(&changes, "versus",
                 stage->sides == 2 ? "none"
                 : own_generator   ? "gen=mt19937"
                                   : stage->lab->rival);
    if (!console_change(console, &changes, &fault))
        app_complain(console->app, &fault);
    else if (stage_sides_are_alike(console->stage))
        app_say(console->app, "The two sides are alike so far. " KEY(
                                  "Shift-Tab") " reaches the parameters of the right one.");
    settings_free(&changes);
}

static void next_view(struct console *console)
{
    struct stage *stage = console->stage;
    if (!stage->lab->views[1].name)
        app_say(console->app, "This lab has just the one view.");
    stage->view = stage->lab->views[stage->view + 1].name ? stage->view + 1 : 0;
}

static bool handle_running(struct console *console, const struct event *event)
{
    struct player *player = &console->player;
    const struct stage *stage = console->stage;
    bool moving = player->playing || player_is_seeking(player, stage);
    if (moving && (event->request == REQUEST_PLAY || event->key == PRESS_ESCAPE)) {
        player_stop(player, stage);
    } else if (event->request == REQUEST_PLAY) {
        player_play(player, stage);
    } else if (event->request == REQUEST_STEP) {
        step_forward(console);
    } else if (event->request == REQUEST_STEP_BACK) {
        player_go(player, stage, player->target - (player->target > 0));
    } else if (event->request == REQUEST_RESTART || event->request == REQUEST_FINISH) {
        player_go(player, stage, event->request == REQUEST_RESTART ? 0 : STAGE_END);
    } else if (event->request == REQUEST_FASTER || event->request == REQUEST_SLOWER) {
        player_change_speed(player, stage, event->request == REQUEST_FASTER ? 1 : -1);
        if (!player->playing)
            app_say(console->app, KEY("p") " will play at " STRONG("%s") ".",
                    player_speed(player).s);
    } else if (event->request == REQUEST_GO_TO) {
        prompt_open(console->app, show("Go to step (0 to %s):", show_round(stage_steps(stage)).s).s,
                    "", false, go_to_typed, console);
    } else {
        return false;
    }
    return true;
}

static bool handle_request(struct console *console, enum request request)
{
    switch (request) {
    case REQUEST_TYPE:
        prompt_open(console->app, console_side(console) == 1 ? "right side:" : ":", "", false,
                    console_change_line, console);
        return true;
    case REQUEST_GENERATOR:
        if (console->stage->lab->flags & LAB_NO_GENERATOR)
            app_say(console->app, "This lab uses no generator.");
        else
            picker_open(console);
        return true;
    case REQUEST_COMPARE:
        toggle_comparison(console);
        return true;
    case REQUEST_RESTORE:
        console_restore(console);
        return true;
    case REQUEST_VIEW:
        next_view(console);
        return true;
    case REQUEST_SAVE:
        share_picture(console);
        return true;
    case REQUEST_COMMAND:
        share_stage(console->app, console->stage);
        return true;
    case REQUEST_HELP:
        help_open(console->app, console->stage->lab);
        return true;
    default:
        return false;
    }
}

/* The lab's own keys. The wheel zooms, in a lab that can. */
static bool handle_action(struct console *console, uint32_t pressed)
{
    uint32_t key = pressed == PRESS_WHEEL_UP ? 'z' : pressed == PRESS_WHEEL_DOWN ? 'Z' : pressed;
    const struct lab_action *action = console->stage->lab->actions;
    while (action && action->key && (uint32_t)action->key != key)
        action++;
    if (!action || !action->key)
        return false;
    struct text edit = {0};
    struct fault fault;
    if (!edits_press(console_run(console), action, &edit))
        app_say(console->app, "%s", text_string(&edit));
    else if (console->stage->lab->document && !strchr(edit.data, '='))
        notepad_open(console);
    else if (lab_find(show("%.*s", (int)strcspn(edit.data, " "), edit.data).s))
        text_add(&console->other_lab, "%s", edit.data);
    else if (!console_change_line(console, text_string(&edit), &fault))
        app_complain(console->app, &fault);
    text_free(&edit);
    return true;
}

enum reaction controls_handle(struct console *console, const struct event *event)
{
    bool handled = (!console->editing && handle_running(console, event)) ||
                   tuner_handle(console, event) || handle_request(console, event->request) ||
                   handle_action(console, event->key);
    return handled ? REACTION_HANDLED : REACTION_IGNORED;
}

static void add_action_hints(struct hints *hints, const struct run *run)
{
    for (const struct lab_action *action = run->lab->actions; action && action->key; action++) {
        struct text edit = {0};
        if (action->label && edits_press(run, action, &edit))
            hints_add_key(hints, (uint32_t)action->key, show("%c", action->key).s, action->label);
        text_free(&edit);
    }
}

static void add_resting_hints(struct hints *hints, const struct console *console,
                              const struct hints *first)
{
    static const enum request rest[] = {REQUEST_GENERATOR, REQUEST_COMPARE, REQUEST_TYPE,
                                        REQUEST_SAVE, REQUEST_COMMAND};
    const struct stage *stage = console->stage;
    bool finished = stage_step(stage) == stage_steps(stage);
    hints_add(hints, finished ? REQUEST_RESTART : REQUEST_STEP, NULL);
    for (size_t i = 0; first && i < first->count; i++)
        hints->item[hints->count++] = first->item[i];
    hints_add(hints, finished ? REQUEST_STEP_BACK : REQUEST_PLAY, NULL);
    if (!finished)
        hints_add(hints, REQUEST_FINISH, NULL);
    hints_add(hints, REQUEST_NEXT_PARAM, "edit");
    add_action_hints(hints, console_run(console));
    if (stage->lab->views[1].name)
        hints_add(hints, REQUEST_VIEW, NULL);
    for (size_t i = stage->lab->flags & LAB_NO_GENERATOR ? 1 : 0; i < COUNT_OF(rest); i++)
        hints_add(hints, rest[i],
                  rest[i] == REQUEST_COMPARE && stage->sides == 2 ? "single" : NULL);
    hints_add(hints, REQUEST_BACK, "leave");
}

void controls_footer(const struct console *console, struct scene *scene, const struct hints *first)
{
    struct hints hints = {0};
    if (player_is_seeking(&console->player, console->stage)) {
        player_draw_progress(scene, chrome_last_row(scene), &console->player, console->stage);
    } else if (console->player.playing) {
        hints_add(&hints, REQUEST_PLAY,
                  show("pause (playing at %s)", player_speed(&console->player).s).s);
        hints_add(&hints, REQUEST_FASTER, NULL);
        hints_add(&hints, REQUEST_SLOWER, NULL);
        hints_add(&hints, REQUEST_FINISH, NULL);
        chrome_footer(scene, &hints, true);
    } else if (console->cursor.active) {
        tuner_footer(console, scene);
    } else {
        add_resting_hints(&hints, console, first);
        chrome_footer(scene, &hints, true);
    }
}
