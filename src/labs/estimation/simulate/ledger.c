#include "labs/estimation/simulate/ledger.h"

#include "input/models.h"

#include <stdlib.h>
#include <string.h>

enum { MARGIN = 2, LIST_CELLS = 60 };

/* Draws of one kind in a row share its name. */
void ledger_add_draw(struct ledger *ledger, const struct runner *runner,
                     const struct instruction *shown)
{
    const struct tree *tree = &runner->code->program->tree;
    if (++ledger->count > LEDGER_DRAWS_MAX)
        return;
    struct shown name = tree_quote(tree, shown->node);
    if (!ledger->last || strcmp(name.s, tree_quote(tree, ledger->last).s) != 0)
        text_add(&ledger->draws, "%s" DIM("%s"), ledger->last ? "  " : "", name.s);
    text_add(&ledger->draws, " " DATA("%s"), replay_show(runner, shown->a, false, LIST_CELLS).s);
    ledger->last = shown->node;
}

/* "first = 8   roll = 7", in rows that fit. */
static void write_names(struct lines *lines, const struct replay *replay, const struct scene *scene,
                        int width)
{
    const struct code *code = replay->runner->code;
    struct text row = {0};
    for (size_t i = 0; i < code->program->variables; i++) {
        const struct variable *variable = &code->program->variable[i];
        struct shown name = show_safe(variable->name);
        int room = width - scene_width(scene, name.s) - 3;
        struct shown item = show("%s = " STRONG("%s"), name.s,
                                 replay_show(replay->runner, code->variable[i], false, room).s);
        if (variable->kind == VARIABLE_PARAM || scene_width(scene, item.s) > width)
            continue;
        if (row.length > 0 &&
            scene_width(scene, row.data) + 3 + scene_width(scene, item.s) > width) {
            lines_add(lines, "%s", row.data);
            text_cut(&row, 0);
        }
        text_separate(&row, "   ");
        text_add(&row, "%s", item.s);
    }
    if (row.length > 0)
        lines_add(lines, "%s", row.data);
    text_free(&row);
}

/* A heading and its lines, of which the last gives way to a sign if they do not all fit. Frees
 * them. */
static void draw_part(struct scene *scene, struct rect *area, const char *title,
                      struct lines *lines, bool is_cut)
{
    if (lines->count > 0 && area->h > 1) {
        rect_take_top(area, area->h > (int)lines->count + 1);
        *area = scene_panel(scene, *area, title, NULL);
        for (size_t i = 0; i < lines->count && area->h > 0; i++) {
            struct rect row = rect_take_top(area, 1);
            bool ends_early = i + 1 < lines->count ? area->h == 0 : is_cut;
            rect_take_left(&row, MARGIN);
            int width = scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, "%s", lines->line[i]);
            rect_take_left(&row, width + 1);
            if (ends_early && row.w >= scene_width(scene, "…"))
                scene_text(scene, row, ALIGN_LEFT, INK_DIM, "…");
        }
    }
    lines_free(lines);
}

static void draw_summary(struct scene *scene, struct rect area, const struct program *program)
{
    char *summary = model_summary(program->text);
    struct text safe = {0};
    text_add_safe(&safe, summary);
    rect_take_top(&area, 1);
    panel_flush(scene, &area, &safe);
    free(summary);
}

void ledger_draw(struct ledger *ledger, const struct replay *replay, const struct program *program,
                 struct scene *scene, struct rect area)
{
    struct lines names = {0}, draws = {0};
    if (!replay->runner)
        draw_summary(scene, area, program);
    if (replay->runner && !scene->concealing && !replay->is_cut_short)
        write_names(&names, replay, scene, area.w - MARGIN);
    if (ledger->count > 0 && !scene->concealing)
        wrap_text(&draws, text_string(&ledger->draws), area.w - MARGIN - 4, scene->glyphs);
    draw_part(scene, &area, "Names", &names, false);
    draw_part(scene, &area, replay->is_cut_short ? "The first draws of a long trial" : "Draws",
              &draws, ledger->count > LEDGER_DRAWS_MAX);
    text_free(&ledger->draws);
}
