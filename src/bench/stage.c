#include "bench/stage.h"

#include "bench/history.h"
#include "bench/sweep.h"
#include "input/values.h"
#include "input/whole.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool stage_recipe_read(struct stage_recipe *recipe, const char *command, struct fault *fault)
{
    command += strspn(command, " \t\n");
    if (strncmp(command, "montelab ", strlen("montelab ")) == 0)
        command += strlen("montelab ");
    size_t length = strcspn(command, " \t\n");
    char *name = memory_substring(command, length);
    *recipe = (struct stage_recipe){.lab = lab_require(name, fault)};
    free(name);
    return recipe->lab && settings_read_line(&recipe->first, command + length, fault);
}

void stage_recipe_free(struct stage_recipe *recipe)
{
    settings_free(&recipe->first);
    settings_free(&recipe->second);
}

static bool differs(const struct settings *one, const struct settings *other, const char *key)
{
    const char *here = settings_get(one, key), *there = settings_get(other, key);
    return !here || !there || strcmp(here, there) != 0;
}

static bool generators_differ(const struct settings *one, const struct settings *other)
{
    for (size_t i = 0; i < one->count; i++)
        if (source_has_key(one->item[i].key, NULL) && differs(one, other, one->item[i].key))
            return true;
    return false;
}

/* Sets `versus` to what turns the first run into the second. A generator is named whole or not at
 * all, so that half of one never lands on another. */
static void set_versus(struct settings *out, const struct stage *stage)
{
    const struct settings *first = &stage->run[0]->settings, *second = &stage->run[1]->settings;
    struct settings changes = {0};
    bool own = stage->lab->flags & LAB_NO_GENERATOR; /* then a, c and m are keys like any other */
    bool whole = !own && (generators_differ(first, second) || generators_differ(second, first));
    if (whole && !stage->run[1]->source.is_given)
        settings_set(&changes, "gen", stage->run[1]->source.name);
    for (size_t i = 0; i < second->count; i++)
        if (!own && source_has_key(second->item[i].key, NULL)
                ? whole
                : differs(first, second, second->item[i].key))
            settings_set(&changes, second->item[i].key, second->item[i].value);
    for (size_t i = 0; i < first->count; i++)
        if ((own || !source_has_key(first->item[i].key, NULL)) &&
            !settings_get(second, first->item[i].key))
            settings_set(&changes, first->item[i].key, "auto");
    struct text line = {0};
    settings_write(&line, &changes);
    settings_set(out, "versus", text_string(&line));
    text_free(&line);
    settings_free(&changes);
}

bool stage_sides_are_alike(const struct stage *stage)
{
    struct settings difference = {0};
    if (stage->sides == 2)
        set_versus(&difference, stage);
    bool alike = stage->sides == 2 && *settings_get(&difference, "versus") == '\0';
    settings_free(&difference);
    return alike;
}

static bool is_stage_key(const char *key)
{
    return strcmp(key, "view") == 0 || strcmp(key, "panel") == 0 || strcmp(key, "step") == 0 ||
           strcmp(key, "versus") == 0;
}

void stage_recipe_edit(struct stage_recipe *recipe, const struct stage *stage, size_t side,
                       const struct settings *changes)
{
    *recipe = (struct stage_recipe){.lab = lab_find(stage->lab->name)};
    settings_inherit(&recipe->first, &stage->run[0]->settings);
    settings_set(&recipe->first, "view", stage->lab->views[stage->view].name)->inherited = true;
    if (side == 1 && !settings_get(changes, "versus"))
        settings_inherit(&recipe->second, &stage->run[1]->settings);
    else if (stage->sides == 2)
        set_versus(&recipe->first, stage);
    for (size_t i = 0; i < changes->count; i++) {
        const struct setting *change = &changes->item[i];
        bool second = recipe->second.count > 0 && !is_stage_key(change->key);
        settings_set(second ? &recipe->second : &recipe->first, change->key, change->value);
    }
}

static bool read_view(struct stage *stage, const char *typed, struct fault *fault)
{
    struct text names = {0};
    for (const struct lab_view *view = stage->lab->views; view->name; view++) {
        text_separate(&names, "|");
        text_add(&names, "%s", view->name);
    }
    struct param_value value = {0};
    bool ok =
        value_read(&value, &(struct param){"view", PARAM_CHOICE, .choices = text_string(&names)},
                   typed, fault);
    stage->view = ok ? (size_t)value.choice : stage->view;
    value_clear(&value);
    text_free(&names);
    return ok;
}

static bool read_start(struct stage *stage, const char *typed, struct fault *fault)
{
    stage->has_start = true;
    stage->start = STAGE_END;
    if (strcasecmp(typed, "end") == 0 ||
        whole_read_count(&stage->start, typed, 0, stage_steps(stage), fault))
        return true;
    fault_prefix(fault, "step=%s: ", show_safe(typed).s);
    return false;
}

/* A sweep is a lab of its own, with its own views, so it must be on both sides or on neither. */
static bool open_side(struct stage *stage, const struct lab *lab, const struct settings *settings,
                      struct fault *fault)
{
    struct run *run = sweep_is_asked(settings) ? sweep_open(lab, settings, fault)
                                               : run_open(lab, settings, fault);
    if (!run)
        return false;
    stage->run[stage->sides++] = run;
    stage->lab = stage->run[0]->lab;
    if (!sweep_is_asked(settings))
        run_set_aside(run, (size_t)params_find(lab->params, "result"), "a single run", "a sweep");
    return run->lab->views == stage->lab->views ||
           refuse(fault, "a sweep can only be compared with another sweep");
}

static bool open_second(struct stage *stage, const struct stage_recipe *recipe, struct fault *fault)
{
    const char *versus = settings_get(&recipe->first, "versus");
    if (recipe->second.count > 0)
        return open_side(stage, recipe->lab, &recipe->second, fault);
    if (!versus || strcasecmp(versus, "none") == 0)
        return true;
    struct settings settings = {0};
    bool ok = settings_read_line(&settings, versus, fault);
    settings_inherit(&settings, &stage->run[0]->settings);
    ok = ok && open_side(stage, recipe->lab, &settings, fault);
    if (!ok)
        fault_prefix(fault, "in versus, ");
    settings_free(&settings);
    return ok;
}

struct stage *stage_open(const struct stage_recipe *recipe, struct fault *fault)
{
    struct stage *stage = memory_zeroed(1, sizeof *stage);
    stage->lab = recipe->lab;
    struct settings own = {0};
    settings_apply(&own, &recipe->first);
    for (size_t i = own.count; i-- > 0;)
        if (is_stage_key(own.item[i].key))
            settings_remove(&own, own.item[i].key);
    const struct setting *view = settings_find(&recipe->first, "view");
    const char *step = settings_get(&recipe->first, "step"),
               *panel = settings_get(&recipe->first, "panel");
    bool is_edit = view && view->inherited; /* which keeps its step */
    if (!step && !is_edit && (recipe->lab->flags & LAB_OPENS_AT_END) && !sweep_is_asked(&own))
        step = "end";
    stage->panel = show_safe(panel ? panel : "");
    bool ok = open_side(stage, recipe->lab, &own, fault) &&
              (!view || read_view(stage, view->value, fault) || view->inherited) &&
              open_second(stage, recipe, fault) && (!step || read_start(stage, step, fault));
    settings_free(&own);
    for (size_t side = 0; ok && stage->sides == 2 && stage->lab->pair && side < 2; side++)
        stage->lab->pair(stage->run[side], stage->run[1 - side]);
    if (ok)
        return stage;
    stage_close(stage);
    return NULL;
}

struct stage *stage_open_command(const char *command, struct fault *fault)
{
    struct stage_recipe recipe;
    struct stage *stage =
        stage_recipe_read(&recipe, command, fault) ? stage_open(&recipe, fault) : NULL;
    stage_recipe_free(&recipe);
    return stage;
}

void stage_close(struct stage *stage)
{
    for (size_t i = 0; stage && i < stage->sides; i++)
        run_close(stage->run[i]);
    free(stage);
}

/* Whether the change is a good value for a parameter that touches the picture alone. */
static bool is_adjustment(const struct stage *stage, const struct setting *change)
{
    int index = params_find(stage->lab->params, change->key);
    if (index < 0 || !(stage->lab->params[index].flags & PARAM_DISPLAY) ||
        !stage->run[0]->values[index].applies ||
        !stage->run[stage->sides - 1]->values[index].applies)
        return false;
    struct param_value value = {0};
    bool good = value_read(&value, &stage->lab->params[index], change->value, &(struct fault){0});
    value_clear(&value);
    return good;
}

bool stage_adjust(struct stage *stage, const struct settings *changes)
{
    for (size_t i = 0; i < changes->count; i++)
        if (!is_adjustment(stage, &changes->item[i]))
            return false;
    for (size_t i = 0; i < changes->count; i++)
        for (size_t side = 0; side < stage->sides; side++)
            run_adjust(stage->run[side],
                       (size_t)params_find(stage->lab->params, changes->item[i].key),
                       changes->item[i].value);
    return true;
}

uint64_t stage_step(const struct stage *stage)
{
    uint64_t first = stage->run[0]->step, last = stage->run[stage->sides - 1]->step;
    return first > last ? first : last;
}

uint64_t stage_steps(const struct stage *stage)
{
    uint64_t first = stage->run[0]->steps, last = stage->run[stage->sides - 1]->steps;
    return first > last ? first : last;
}

bool stage_is_sound(const struct stage *stage, struct fault *fault)
{
    return run_is_sound(stage->run[0], fault) && run_is_sound(stage->run[stage->sides - 1], fault);
}

bool stage_ponder(struct stage *stage, double seconds)
{
    return run_ponder(stage->run[0], seconds) && run_ponder(stage->run[stage->sides - 1], seconds);
}

bool stage_seek_for(struct stage *stage, uint64_t target, double seconds)
{
    /* The longer run leads and the other keeps up, so that both show the same step. */
    size_t leader = stage->run[0]->steps == stage_steps(stage) ? 0 : 1;
    bool arrived = history_seek_for(stage->run[leader], target, seconds / (double)stage->sides);
    if (stage->sides == 2)
        arrived = history_seek_for(stage->run[1 - leader], stage->run[leader]->step, 8 * seconds) &&
                  arrived;
    return arrived && (isfinite(seconds) || stage_ponder(stage, seconds));
}

void stage_command(struct text *out, const struct stage *stage)
{
    struct settings settings = {0};
    settings_apply(&settings, &stage->run[0]->settings);
    if (stage->sides == 2)
        set_versus(&settings, stage);
    if (stage->view > 0)
        settings_set(&settings, "view", stage->lab->views[stage->view].name);
    if (stage_step(stage) > 0)
        settings_set(&settings, "step", show_u128(stage_step(stage)).s);
    text_add(out, "%s", stage->lab->name);
    settings_write(out, &settings);
    settings_free(&settings);
}
