#include "bench/bar.h"

#include "base/utf8.h"
#include "input/values.h"

#include <string.h>

enum { VALUE_CELLS_MAX = 22, GAP = 2, MORE_CELLS = 2, COUNTER_CELLS = 12, ROOMY_ROWS = 17 };

/* A parameter that only shows once the user is among the parameters. */
static bool is_seldom(const struct run *run, const struct run_param *item)
{
    if (item->param == &source_params[SOURCE_GEN])
        return strcmp(item->value->text, "lcg") == 0;
    if (item->param->flags & PARAM_HIDDEN)
        return !item->value->given || (item->param->flags & (PARAM_DISPLAY | PARAM_BY_KEYS));
    if (item->param == &run_length_param) /* the counter shows it */
        return true;
    /* A named generator's parameters, and a default seed, matter where the lab is about
     * generators. */
    bool of_generator = !(run->lab->flags & LAB_NO_GENERATOR) &&
                        params_find(run->source.family->params, item->param->name) >= 0;
    bool implied = strcmp(run->source.name, run->source.family->name) != 0 ||
                   strcmp(item->param->name, "seed") == 0;
    return of_generator && implied && !settings_get(&run->settings, item->param->name) &&
           !run->lab->generator;
}

static size_t order(const struct run *run, struct run_param out[static SETTINGS_MAX], size_t *usual)
{
    struct run_param all[SETTINGS_MAX];
    size_t count = run_params(run, all), placed = 0;
    for (int seldom = 0; seldom <= 1; seldom++) {
        *usual = placed;
        for (size_t i = 0; i < count; i++)
            if (is_seldom(run, &all[i]) == seldom)
                out[placed++] = all[i];
    }
    return count;
}

size_t bar_params(const struct run *run, struct run_param out[static SETTINGS_MAX])
{
    size_t usual;
    return order(run, out, &usual);
}

static struct shown value_text(const struct param_value *value)
{
    struct shown text = show_joined(value->known ? value->text : "auto");
    const char *at = text.s, *keep = at;
    int cells = 0;
    for (uint32_t character; (character = utf8_next(&at)) != 0;)
        if ((cells += utf8_cells(character)) <= VALUE_CELLS_MAX - 4)
            keep = at;
    return cells <= VALUE_CELLS_MAX ? text : show("%.*s…", (int)(keep - text.s), text.s);
}

static struct shown counter(const struct stage *stage, size_t side, int width)
{
    const struct run *run = stage->run[side];
    if (side + 1 < stage->sides)
        return show("%s", "");
    if (run->may_stop && run->step < run->steps) /* where it will end is not known */
        return show("%s " STRONG("%s"), run->lab->step_name, show_round(run->step).s);
    if (width < LAB_COLUMNS_WIDE)
        return show(STRONG("%s") "/%s", show_round(stage_step(stage)).s,
                    show_round(stage_steps(stage)).s);
    return show("%s " STRONG("%s") " of %s", run->lab->step_name, show_round(run->step).s,
                show_round(run->steps).s);
}

struct chips {
    struct run_param item[SETTINGS_MAX];
    struct text text[SETTINGS_MAX];
    struct rect place[SETTINGS_MAX];
    size_t count;
};

static void make_chips(struct chips *chips, const struct run *run, const struct bar_cursor *cursor)
{
    size_t usual, all = order(run, chips->item, &usual);
    chips->count = cursor ? all : usual;
    for (size_t i = 0; i < chips->count; i++) {
        struct text *text = &chips->text[i];
        bool chosen = cursor && cursor->position == i;
        text_add(text, chosen ? KEY("%s [") : "%s " DIM("["), chips->item[i].param->name);
        text_ink(text, !chosen ? INK_STRONG : cursor->editing ? INK_KEY : INK_SELECTED);
        text_add(text, "%s",
                 chosen && cursor->editing ? cursor->editing : value_text(chips->item[i].value).s);
        text_add(text, chosen ? KEY("]") : DIM("]"));
    }
}

static void free_chips(struct chips *chips)
{
    for (size_t i = 0; i < chips->count; i++)
        text_free(&chips->text[i]);
}

/* Places the chips from `first` on, leaving `reserved` cells at the end of the last row. Returns
 * the position of the first that does not fit. */
static size_t flow(struct chips *chips, size_t first, const struct scene *scene, struct rect area,
                   int reserved)
{
    struct rect row = {0};
    for (size_t i = first; i < chips->count; i++) {
        int width = scene_width(scene, text_string(&chips->text[i]));
        if (width == 0)
            continue;
        if (width > row.w && area.h == 0)
            return i;
        if (width > row.w) {
            row = rect_take_top(&area, 1);
            rect_take_left(&row, first > 0 && i == first ? MORE_CELLS : 0);
            rect_take_right(&row, area.h == 0 ? reserved : 0);
        }
        if (width > row.w && i > first)
            return i;
        chips->place[i] = rect_take_left(&row, width);
        rect_take_left(&row, GAP);
    }
    return chips->count;
}

/* Short of room, a side of a comparison shows just what sets it apart. */
static void drop_shared(struct chips *chips, const struct run *other)
{
    struct run_param theirs[SETTINGS_MAX];
    size_t count = run_params(other, theirs);
    for (size_t i = 0; i < chips->count; i++)
        for (size_t k = 0; k < count; k++)
            if (strcmp(theirs[k].param->name, chips->item[i].param->name) == 0 &&
                strcmp(value_text(theirs[k].value).s, value_text(chips->item[i].value).s) == 0)
                text_cut(&chips->text[i], 0);
}

/* A seed and the usual generator do not count: they are set without anyone's asking. */
static bool is_set(const struct run *run, const struct param *param)
{
    if (param == &source_params[SOURCE_GEN] && strcmp(run->source.name, "mt19937") == 0)
        return false;
    return strcmp(param->name, "seed") != 0 && settings_get(&run->settings, param->name);
}

/* Short of room, the parameters that were set take the place of those left at their defaults.
 * Returns whether any gave way. */
static bool drop_defaults(struct chips *chips, const struct run *run, const struct scene *scene,
                          struct rect area, int reserved)
{
    size_t needed = chips->count;
    while (needed > 0 && !is_set(run, chips->item[needed - 1].param))
        needed--;
    bool dropped = false;
    for (size_t i = needed; i-- > 0 && flow(chips, 0, scene, area, reserved) < needed;) {
        if (!is_set(run, chips->item[i].param)) {
            text_cut(&chips->text[i], 0);
            dropped = true;
        }
    }
    return dropped;
}

int bar_rows(const struct scene *scene, const struct stage *stage, struct rect area)
{
    int rows = 1;
    for (size_t side = 0; side < stage->sides && area.h >= ROOMY_ROWS; side++) {
        struct chips chips = {0};
        make_chips(&chips, stage->run[side], NULL);
        /* The counter is measured at its widest, so that the bar keeps its height all through. */
        int reserved = side + 1 < stage->sides
                           ? 0
                           : 2 * scene_width(scene, show_count(stage_steps(stage)).s) + 3;
        reserved += area.w < LAB_COLUMNS_WIDE ? 0 : (int)strlen(stage->lab->step_name) + 4;
        if (flow(&chips, 0, scene, (struct rect){0, 0, area.w, 1}, reserved + MORE_CELLS) <
            chips.count)
            rows = 2;
        free_chips(&chips);
    }
    return rows;
}

void bar_draw(struct scene *scene, struct rect area, const struct stage *stage, size_t side,
              const struct bar_cursor *cursor)
{
    cursor = cursor && cursor->active && cursor->side == side ? cursor : NULL;
    struct chips chips = {0};
    make_chips(&chips, stage->run[side], cursor);
    struct rect last_row = {area.x, area.y + area.h - 1, area.w, 1};
    int reserved = MORE_CELLS;
    if (!cursor || (!cursor->editing && area.w >= LAB_COLUMNS_WIDE))
        reserved += scene_text(scene, last_row, ALIGN_RIGHT, INK_DIM, "%s",
                               counter(stage, side, area.w).s) +
                    1;

    if (!cursor && stage->sides == 2 && flow(&chips, 0, scene, area, COUNTER_CELLS) < chips.count)
        drop_shared(&chips, stage->run[1 - side]);
    bool dropped = false;
    if (!cursor && stage->sides == 1)
        dropped = drop_defaults(&chips, stage->run[side], scene, area, reserved);
    size_t first = 0, end;
    while ((end = flow(&chips, first, scene, area, reserved)) < chips.count && cursor &&
           cursor->position >= end)
        first++;
    struct rect after = {area.x, area.y, 0, 1};
    for (size_t i = first; i < end; i++) {
        if (chips.text[i].length == 0)
            continue;
        after = chips.place[i];
        scene_text(scene, chips.place[i], ALIGN_LEFT, INK_PLAIN, "%s", text_string(&chips.text[i]));
        scene_target(scene, chips.place[i], BAR_TARGETS + side * SETTINGS_MAX + i);
    }
    if (first > 0)
        scene_text(scene, area, ALIGN_LEFT, INK_DIM, "‹");
    if (dropped || end < chips.count) {
        scene_text(
            scene,
            (struct rect){int_min(after.x + after.w + 1, area.x + area.w - 1), after.y, 1, 1},
            ALIGN_LEFT, INK_DIM, "›");
    }
    free_chips(&chips);
}
