#include "ui/console.h"

#include "input/file.h"
#include "input/whole.h"
#include "ui/job.h"

#include <stdlib.h>
#include <string.h>

enum { EDITOR_CELLS = 24 };
static const double PONDER_SECONDS = 0.01;

void console_open(struct console *console, struct app *app, struct stage *stage)
{
    *console = (struct console){.app = app, .stage = stage};
    player_go(&console->player, stage, stage->has_start ? stage->start : 0);
    struct text command = {0};
    stage_command(&command, stage);
    text_add(&command, " step=%s", show_u128(console->player.target).s);
    console->first_command = text_take(&command);
    console->first_step = console->player.target;
}

void console_close(struct console *console)
{
    stage_close(console->stage);
    free(console->first_command);
    editor_free(&console->editor);
    text_free(&console->editor_view);
    text_free(&console->other_lab);
}

size_t console_side(const struct console *console)
{
    return console->cursor.active ? console->cursor.side : 0;
}

const struct run *console_run(const struct console *console)
{
    return console->stage->run[console_side(console)];
}

size_t console_params(const struct console *console, struct run_param out[static SETTINGS_MAX])
{
    return bar_params(console->stage->run[console->cursor.side], out);
}

struct run_param console_chosen(const struct console *console)
{
    struct run_param params[SETTINGS_MAX];
    size_t count = console_params(console, params);
    return params[console->cursor.position < count ? console->cursor.position : 0];
}

/* After the stage has changed: puts the cursor back on the parameter of this name. */
static void follow(struct console *console, const char *name)
{
    struct bar_cursor *cursor = &console->cursor;
    if (cursor->side >= console->stage->sides)
        *cursor = (struct bar_cursor){0};
    struct run_param params[SETTINGS_MAX];
    cursor->position = console_params(console, params) - 1;
    while (cursor->position > 0 && strcmp(params[cursor->position].param->name, name) != 0)
        cursor->position--;
}

/* The new stage opens at the same step, or at its end if the old one had reached its own. */
static bool reopen(struct console *console, struct stage_recipe *recipe, struct fault *fault)
{
    struct stage *stage = job_open_stage(console->app, recipe, fault), *old = console->stage;
    if (!stage)
        return false;
    struct player *player = &console->player;
    bool playing = player->playing,
         finished = player->target > 0 && player->target == stage_steps(old);
    player_go(player, stage,
              stage->has_start ? stage->start
              : finished       ? STAGE_END
                               : player->target);
    if (playing && player->target < stage_steps(stage))
        player_play(player, stage);
    const char *name = console_chosen(console).param->name;
    console->stage = stage;
    follow(console, name);
    stage_close(old);
    return true;
}

/* Changes to the picture alone, with or without a step to go to, need no new stage. */
static bool adjust(struct console *console, const struct settings *changes)
{
    const char *typed = settings_get(changes, "step");
    uint64_t step = 0;
    struct settings rest = {0};
    settings_apply(&rest, changes);
    settings_remove(&rest, "step");
    bool done = (!typed || whole_read_count(&step, typed, 0, stage_steps(console->stage),
                                            &(struct fault){0})) &&
                stage_adjust(console->stage, &rest);
    if (done && typed)
        player_go(&console->player, console->stage, step);
    settings_free(&rest);
    return done;
}

bool console_change(struct console *console, const struct settings *changes, struct fault *fault)
{
    if (adjust(console, changes))
        return true;
    struct stage_recipe recipe;
    stage_recipe_edit(&recipe, console->stage, console_side(console), changes);
    return reopen(console, &recipe, fault);
}

bool console_change_line(void *console, const char *line, struct fault *fault)
{
    struct settings changes = {0};
    bool ok = settings_read_line(&changes, line, fault) && console_change(console, &changes, fault);
    settings_free(&changes);
    return ok;
}

void console_restore(struct console *console)
{
    struct stage_recipe recipe;
    struct fault fault;
    if (!stage_recipe_read(&recipe, console->first_command, &fault) ||
        !reopen(console, &recipe, &fault))
        app_complain(console->app, &fault);
    stage_recipe_free(&recipe);
}

/* A file that no longer opens leaves the last good stage, and says why. Returns whether any is
 * followed. */
static bool follow_files(struct console *console)
{
    const struct run *run = console->stage->run[0];
    int index = 0;
    while (run->lab->params[index].name &&
           !((run->lab->params[index].flags & PARAM_FOLLOWED) && run->values[index].given))
        index++;
    if (!run->lab->params[index].name)
        return false;
    char *path = file_expand_home(run->values[index].text);
    bool is_first_look = console->stamp == 0,
         changed = !file_is_stream(path) && file_has_changed(path, &console->stamp);
    free(path);
    struct fault fault;
    struct stage_recipe recipe;
    if (is_first_look || !changed)
        return true;
    stage_recipe_edit(&recipe, console->stage, 0, &(struct settings){0});
    text_cut(&console->app->message, 0);
    if (!reopen(console, &recipe, &fault))
        app_complain(console->app, &fault);
    return true;
}

/* Pondering waits until a frame has been drawn. */
double console_tick(struct console *console)
{
    bool follows = follow_files(console), is_drawn = console->is_drawn;
    double wait = player_tick(&console->player, console->stage);
    if (wait > 0 && !(is_drawn && stage_ponder(console->stage, PONDER_SECONDS)))
        return console->stage->lab->ponder ? 0 : wait;
    return follows ? fmin(wait, FILE_WATCH_SECONDS) : wait;
}

const struct bar_cursor *console_prepare(struct console *console, struct scene *scene)
{
    console->is_drawn = true;
    scene->phase = player_phase(&console->player);
    text_cut(&console->editor_view, 0);
    editor_show(&console->editor_view, &console->editor, EDITOR_CELLS, scene->glyphs);
    console->cursor.editing = console->editing ? text_string(&console->editor_view) : NULL;
    return &console->cursor;
}
