#include "bench/picture.h"

#include "bench/caption.h"
#include "plot/hints.h"
#include "plot/shared_axes.h"

#include <string.h>
#include <strings.h>

/* The caption keeps room for this many cells, so that the view above it holds still. */
enum { CAPTION_CELLS = 152, RULED_ROWS = 17, AIRY_ROWS = 26, SVG_COLUMNS = 112, SVG_ROWS = 34 };

static struct rect side_of(struct rect area, const struct stage *stage, size_t side)
{
    if (stage->sides == 1)
        return area;
    return (side == 0 ? rect_take_left : rect_take_right)(&area, (area.w - 2) / 2);
}

void picture_write_caption(struct text *out, const struct run *run)
{
    struct fault fault;
    if (run_is_sound(run, &fault))
        caption_explain(run, out);
    else
        text_add(out, BAD("✗") " %s", fault.message);
    struct text notes = {0};
    run_notes(run, &notes);
    for (const char *line = text_string(&notes); *line; line += strcspn(line, "\n") + 1)
        text_add(out, "\n" WARN("! %.*s"), (int)strcspn(line, "\n"), line);
    text_free(&notes);
}

int picture_caption_rows(const struct scene *scene, const struct stage *stage, int width)
{
    width = int_max(1, side_of((struct rect){0, 0, width, 1}, stage, 0).w);
    int rows = int_max(2, (CAPTION_CELLS + width - 1) / width);
    for (size_t side = 0; side < stage->sides; side++) {
        struct text caption = {0};
        picture_write_caption(&caption, stage->run[side]);
        rows = int_max(rows, scene_height(scene, text_string(&caption), width));
        text_free(&caption);
    }
    return rows;
}

void picture_caption(struct scene *scene, struct rect *area, const struct stage *stage)
{
    int rows = int_min(picture_caption_rows(scene, stage, area->w),
                       int_max(2, area->h - LAB_ROWS_MIN - 1));
    struct rect strip = rect_take_bottom(area, rows);
    struct rect rule = rect_take_bottom(area, area->h >= RULED_ROWS ? 1 : 0);
    if (rule.h > 0)
        scene_add(scene, MARK_RULE, INK_RULE, rule.x + 0.5, rule.y + 0.5, rule.x + rule.w - 0.5,
                  rule.y + 0.5);
    for (size_t side = 0; side < stage->sides; side++) {
        struct text caption = {0};
        struct rect place = side_of(strip, stage, side);
        picture_write_caption(&caption, stage->run[side]);
        scene_write(scene, &place, INK_PLAIN, "%s", text_string(&caption));
        text_free(&caption);
    }
}

static void draw_sides(struct scene *scene, const struct rect places[static 2],
                       const struct stage *stage)
{
    for (size_t side = 0; side < stage->sides; side++) {
        struct rect place = places[side];
        if (scene->shared)
            shared_axes_begin(scene->shared, side);
        if (place.w >= LAB_COLUMNS_MIN && place.h >= LAB_ROWS_MIN) {
            stage->lab->views[stage->view].draw(stage->run[side], scene, place);
        } else {
            scene->clipped++;
            scene_notice(scene, place, "The picture needs a larger window.");
        }
    }
}

static void draw_to_one_scale(struct scene *scene, const struct rect places[static 2],
                              const struct stage *stage)
{
    struct shared_axes shared = {0};
    if (stage->sides == 2) {
        struct scene trial = *scene;
        trial.figure = NULL;
        trial.mark = NULL;
        trial.count = trial.capacity = 0;
        trial.strings = (struct text){0};
        trial.shared = scene->shared = &shared;
        draw_sides(&trial, places, stage);
        scene_free(&trial);
        shared.learnt = true;
    }
    draw_sides(scene, places, stage);
    scene->shared = NULL;
}

void picture_draw_view(struct scene *scene, struct rect area, const struct stage *stage)
{
    struct rect places[2] = {side_of(area, stage, 0), side_of(area, stage, 1)};
    draw_to_one_scale(scene, places, stage);
}

void picture_draw_stacked(struct scene *scene, struct rect area, const struct stage *stage)
{
    struct rect places[2] = {0};
    int rows = (area.h + 1) / (int)stage->sides - 1;
    for (size_t side = 0; side < stage->sides; side++) {
        places[side] = rect_take_top(&area, rows);
        rect_take_top(&area, 1);
        struct rect bar = rect_take_top(&places[side], bar_rows(scene, stage, places[side]));
        bar_draw(scene, bar, stage, side, NULL);
    }
    draw_to_one_scale(scene, places, stage);
}

void picture_draw(struct scene *scene, struct rect area, const struct stage *stage,
                  const struct bar_cursor *cursor)
{
    struct rect bars = rect_take_top(&area, bar_rows(scene, stage, side_of(area, stage, 0)));
    rect_take_top(&area, area.h >= AIRY_ROWS ? 1 : 0);
    for (size_t side = 0; side < stage->sides; side++)
        bar_draw(scene, side_of(bars, stage, side), stage, side, cursor);
    picture_draw_view(scene, area, stage);
}

void picture_svg_view(struct text *out, const struct stage *stage, int columns, int rows)
{
    struct scene scene;
    svg_scene_init(&scene, columns, rows);
    scene.concealing = true;
    picture_draw_view(&scene, (struct rect){0, 0, columns, rows}, stage);
    svg_write(out, &scene, SVG_LIGHT, stage->lab->title, stage->lab->views[stage->view].help);
    scene_free(&scene);
}

void picture_svg(struct text *out, const struct stage *stage, enum svg_palette palette)
{
    struct scene scene;
    svg_scene_init(&scene, SVG_COLUMNS, SVG_ROWS);
    struct rect area = {0, 0, SVG_COLUMNS, SVG_ROWS}, head = rect_take_top(&area, 1);
    scene_text(&scene, head, ALIGN_LEFT, INK_STRONG, "%s", stage->lab->title);
    scene_text(&scene, head, ALIGN_RIGHT, INK_DIM, "montelab %s", stage->lab->name);
    picture_caption(&scene, &area, stage);
    picture_draw(&scene, area, stage, NULL);

    struct text description = {0};
    picture_write_caption(&description, stage->run[0]);
    hints_remove(&description);
    text_add(&description, "\nMade by: montelab ");
    stage_command(&description, stage);
    svg_write(out, &scene, palette, stage->lab->title, text_string(&description));
    text_free(&description);
    scene_free(&scene);
}

bool picture_check_name(const char *path, struct fault *fault)
{
    static const char *const others[] = {".png", ".jpg", ".jpeg", ".gif", ".pdf", ".eps"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < COUNT_OF(others); i++)
        if (strcasecmp(ending, others[i]) == 0)
            return refuse(
                fault, "%s: the picture is an SVG; end its name in .svg, and convert it if need be",
                show_path(path).s);
    return true;
}
