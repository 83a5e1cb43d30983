#include "bench/description.h"

#include "bench/picture.h"
#include "bench/report.h"
#include "plot/hints.h"
#include "plot/narration.h"
#include "plot/outline.h"

#include <string.h>

/* A wide view adds the panels that spell out the parameters, so a question's is narrow. */
enum { COLUMNS = 100, QUESTION_COLUMNS = 56, ROWS = 24 };

static void add_view(struct lines *lines, const struct stage *stage, size_t side, bool concealing)
{
    struct outline outline = {0};
    struct scene scene;
    svg_scene_init(&scene, concealing ? QUESTION_COLUMNS : COLUMNS, ROWS);
    scene.concealing = concealing;
    scene.outline = &outline;
    if (stage->sides > 1)
        lines_add(lines,
                  side == 0 ? "The first run, on the left." : "The second run, on the right.");
    stage->lab->views[stage->view].draw(stage->run[side], &scene,
                                        (struct rect){0, 0, scene.columns, scene.rows});
    narration_lines(lines, &scene);
    scene_free(&scene);
    outline_free(&outline);
}

static void add_words(struct lines *lines, struct text *inked)
{
    struct text plain = {0};
    hints_remove(inked);
    text_add_plain(&plain, text_string(inked));
    bool is_repeat =
        lines->count > 0 && strcmp(text_string(&plain), lines->line[lines->count - 1]) == 0;
    if (plain.length > 0 && !is_repeat)
        lines_split(lines, "", plain.data);
    text_free(&plain);
    text_free(inked);
}

void description_lines(struct lines *lines, const struct stage *stage)
{
    lines_add(lines, "%s, at step %s of %s: %s.", stage->lab->title,
              show_count(stage_step(stage)).s, show_count(stage_steps(stage)).s,
              stage->lab->views[stage->view].help);
    for (size_t side = 0; side < stage->sides; side++) {
        struct text words = {0};
        add_view(lines, stage, side, false);
        picture_write_caption(&words, stage->run[side]);
        add_words(lines, &words);
        if (stage_step(stage) == stage_steps(stage) && stage_is_sound(stage, &(struct fault){0}))
            report_answer(stage->run[side], &words);
        add_words(lines, &words);
    }
}

void description_of_question(struct lines *lines, const struct stage *stage)
{
    for (size_t side = 0; side < stage->sides; side++)
        add_view(lines, stage, side, true);
}

void description_join(struct text *out, struct lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->line[i];
        bool closed = !*line || strchr(".:?", line[strlen(line) - 1]);
        text_add(out, "%s%s%s", i > 0 ? " " : "", line, closed ? "" : ".");
    }
    lines_free(lines);
}
