#include "course/handout.h"

#include "course/prose.h"
#include "labs/picture.h"
#include "plot/grid.h"

#include <string.h>

/* A lab that opens at step 0 is pictured further on, since paper cannot be stepped. */
enum { PICTURE_ROWS = 19, PICTURE_STEPS = 100000 };

static void add_picture(struct lines *lines, struct stage *stage, int width, enum glyphs glyphs)
{
    for (size_t side = 0; side < stage->sides; side++)
        report_run(stage->run[side], stage->has_start ? stage->start : PICTURE_STEPS, NULL);
    struct text text = {0};
    stage_command(&text, stage);
    lines_add(lines, "$ montelab %s", text_string(&text));
    text_cut(&text, 0);

    struct scene scene;
    struct grid grid;
    struct rect area = {0, 0, width,
                        PICTURE_ROWS +
                            picture_caption_rows(&(struct scene){.glyphs = glyphs}, stage, width)};
    scene_init(&scene, area.w, area.h, glyphs);
    picture_caption(&scene, &area, stage);
    picture_draw(&scene, area, stage, NULL);
    grid_draw(&grid, &scene);
    grid_write(&text, &grid);
    while (text.length > 1 && text.data[text.length - 2] == '\n')
        text_cut(&text, text.length - 1);
    for (const char *row = text_string(&text); *row; row += strcspn(row, "\n") + 1)
        lines_add(lines, "%.*s", (int)strcspn(row, "\n"), row);
    grid_free(&grid);
    scene_free(&scene);
    text_free(&text);
}

static bool add_page(struct lines *lines, const struct lesson *lesson, const struct page *page,
                     int width, enum glyphs glyphs, struct fault *fault)
{
    struct computer computer = {0};
    struct blocks prose = {0};
    bool ok = page_prose(&prose, &page->blocks, &computer, lesson->path, fault);
    prose_lines(lines, &prose, width, glyphs, true);
    blocks_free(&prose);
    computer_free(&computer);
    if (!ok || !page->lab)
        return ok;
    struct stage *stage = stage_open_command(page->lab, fault);
    if (!stage) {
        fault_prefix(fault, "%s:%zu: ", show_path(lesson->path).s, page->lab_line);
        return false;
    }
    lines_add(lines, "%s", "");
    add_picture(lines, stage, width, glyphs);
    stage_close(stage);
    return true;
}

bool handout_lines(struct lines *lines, const struct lesson *lesson, size_t first, size_t end,
                   int width, enum glyphs glyphs, struct fault *fault)
{
    lines_add(lines, "%s", lesson_heading(lesson).s);
    wrap_text(lines, lesson->summary, width, glyphs);
    for (size_t i = first; i < end; i++) {
        struct text rule = {0};
        text_add(&rule, "── page %zu ", i + 1);
        for (int cells = glyphs_width(rule.data, glyphs); cells < width; cells++)
            text_add(&rule, "─");
        lines_add(lines, "\n%s\n", rule.data);
        text_free(&rule);
        if (!add_page(lines, lesson, &lesson->page[i], width, glyphs, fault))
            return false;
    }
    return true;
}
