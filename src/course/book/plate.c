#include "course/book/plate.h"

#include "bench/description.h"
#include "bench/picture.h"
#include "course/book/markup.h"
#include "course/export/passages.h"
#include "plot/hints.h"

#include <math.h>

enum { FRAMES = 12, EVEN_STEPS_MAX = 60 };
enum { WIDE_COLUMNS = 96, WIDE_ROWS = 22, NARROW_COLUMNS = 48, NARROW_ROWS = 19 };

static void add_wide(struct text *out, const struct stage *stage)
{
    struct scene scene;
    svg_scene_init(&scene, WIDE_COLUMNS, WIDE_ROWS);
    picture_draw(&scene, (struct rect){0, 0, WIDE_COLUMNS, WIDE_ROWS}, stage, NULL);
    svg_write_inline(out, &scene, "wide");
    scene_free(&scene);
}

/* On a phone, two sides stand one above the other. */
static void add_narrow(struct text *out, const struct stage *stage)
{
    struct scene scene;
    svg_scene_init(&scene, NARROW_COLUMNS, (NARROW_ROWS + 1) * (int)stage->sides - 1);
    picture_draw_stacked(&scene, (struct rect){0, 0, scene.columns, scene.rows}, stage);
    svg_write_inline(out, &scene, "narrow");
    scene_free(&scene);
}

/* Frees the description. */
static void open_picture(struct text *out, struct lines *description)
{
    struct text words = {0};
    description_join(&words, description);
    text_add(out, "<div class=\"picture\" role=\"img\" aria-label=\"");
    markup_plain(out, text_string(&words));
    text_add(out, "\">");
    text_free(&words);
}

static void add_frame(struct text *out, const struct stage *stage)
{
    struct lines description = {0};
    description_lines(&description, stage);
    open_picture(out, &description);
    add_wide(out, stage);
    add_narrow(out, stage);
    text_add(out, "</div>\n<figcaption><div class=\"captions\">");
    struct text words = {0};
    for (size_t side = 0; side < stage->sides; side++) {
        picture_write_caption(&words, stage->run[side]);
        hints_remove(&words);
        markup_element(out, "p", text_string(&words));
        text_free(&words);
    }
    text_add(&words, "montelab ");
    stage_command(&words, stage);
    text_add(out, "</div><p class=\"command\">Open it live: ");
    markup_element(out, "code", words.data);
    text_add(out, "</p></figcaption>\n");
    text_free(&words);
}

/* To two significant digits. */
static uint64_t round_step(double step)
{
    double unit = pow(10, fmax(0, floor(log10(step)) - 1));
    return (uint64_t)(round(step / unit) * unit);
}

/* A short run is cut evenly. In a long one the early steps tell most, so the steps multiply. */
static uint64_t step_of_frame(unsigned frame, uint64_t last)
{
    if (frame == 0 || frame == FRAMES)
        return frame == 0 ? 0 : last;
    if (last <= EVEN_STEPS_MAX)
        return last * frame / FRAMES;
    uint64_t step = round_step(pow((double)last, (frame - 1.0) / (FRAMES - 1)));
    return step > frame ? step : frame;
}

static void keep_frame(json_t *frames, struct stage *stage, uint64_t step)
{
    struct text html = {0};
    stage_seek_for(stage, step, INFINITY);
    add_frame(&html, stage);
    json_array_append_new(frames, json_pack("{s:s, s:s}", "step", show_count(stage_step(stage)).s,
                                            "html", html.data));
    text_free(&html);
}

json_t *plate_of_lab(struct text *out, struct stage *stage)
{
    uint64_t last = passages_last_step(stage), opening = last;
    if (stage->has_start && stage->start > 0 && stage->start < last)
        opening = stage->start;
    json_t *frames = json_array();
    size_t opening_frame = 0;
    uint64_t unseen = 0; /* the first step that is beyond every frame so far */
    for (unsigned frame = 0; frame <= FRAMES; frame++) {
        uint64_t step = step_of_frame(frame, last);
        if (opening >= unseen && opening <= step) {
            opening_frame = json_array_size(frames);
            keep_frame(frames, stage, opening);
            unseen = opening + 1;
        }
        if (step >= unseen) {
            keep_frame(frames, stage, step);
            unseen = step + 1;
        }
    }
    const json_t *html = json_object_get(json_array_get(frames, opening_frame), "html");
    text_add(out, "<figure class=\"lab\" data-frame=\"%zu\">%s</figure>\n", opening_frame,
             html ? json_string_value(html) : "");
    return frames;
}

void plate_of_question(struct text *out, const struct stage *stage)
{
    struct lines description = {0};
    struct scene scene;
    description_of_question(&description, stage);
    open_picture(out, &description);
    svg_scene_init(&scene, NARROW_COLUMNS * (int)stage->sides, NARROW_ROWS);
    scene.concealing = true;
    picture_draw_view(&scene, (struct rect){0, 0, scene.columns, scene.rows}, stage);
    svg_write_inline(out, &scene, "asked");
    text_add(out, "</div>\n");
    scene_free(&scene);
}
