#include "course/export/handout.h"

#include "bench/picture.h"
#include "course/lesson/beats.h"
#include "course/lesson/prose.h"
#include "course/question/posed.h"
#include "plot/grid.h"

/* A lab that opens at step 0 is pictured further on, since paper cannot be stepped. */
enum { PICTURE_ROWS = 19, PICTURE_STEPS = 100000 };

struct writer {
    struct lines *lines, key;
    const struct lesson *lesson;
    const struct handout *handout;
    struct beats beats;
    struct report_cache cache;
    struct fault *fault;
};

static void add_rule(struct lines *lines, const char *label, const struct handout *handout)
{
    struct text rule = {0};
    text_add(&rule, "── %s ", label);
    for (int cells = glyphs_width(rule.data, handout->glyphs); cells < handout->width; cells++)
        text_add(&rule, "─");
    lines_add(lines, "\n%s", rule.data);
    text_free(&rule);
}

static void add_picture(struct lines *lines, struct stage *stage, int width, enum glyphs glyphs)
{
    for (size_t side = 0; side < stage->sides; side++)
        report_run(stage->run[side],
                   stage->has_start && stage->start > 0 ? stage->start : PICTURE_STEPS, NULL);
    struct text text = {0};
    stage_command(&text, stage);
    lines_add(lines, "\n$ montelab %s", text_string(&text));
    text_cut(&text, 0);

    struct scene scene;
    struct rect area = {0, 0, width,
                        PICTURE_ROWS +
                            picture_caption_rows(&(struct scene){.glyphs = glyphs}, stage, width)};
    scene_init(&scene, area.w, area.h, glyphs);
    picture_caption(&scene, &area, stage);
    picture_draw(&scene, area, stage, NULL);
    grid_write_scene(&text, &scene);
    lines_split(lines, "", text_string(&text));
    scene_free(&scene);
    text_free(&text);
}

void handout_prose(struct lines *lines, const struct handout *handout, const struct blocks *blocks)
{
    if (blocks->count > 0)
        lines_add(lines, "%s", "");
    prose_lines(lines, blocks, handout->width, handout->glyphs, true);
}

bool handout_question(struct lines *lines, struct lines *key, const struct handout *handout,
                      const struct quiz *quiz, size_t item, uint64_t variant, struct fault *fault)
{
    struct report_cache cache = {0};
    struct posed posed;
    bool ok = posed_draw(&posed, quiz->item[item].tmpl, variant, &cache, fault);
    if (ok) {
        handout_prose(lines, handout, &quiz->item[item].before);
        struct shown points = quiz_show_points(quiz, item);
        lines_add(lines, "\nQuestion %zu%s", item + 1, *points.s ? show(" (%s)", points.s).s : "");
        posed_lines(lines, &posed, handout->width, handout->glyphs);
    }
    if (ok && key) {
        if (key->count == 0)
            add_rule(key, "answers", handout);
        lines_add(key, "%s", key == lines ? "" : show("\nQuestion %zu", item + 1).s);
        posed_key_lines(key, &posed, handout->width, handout->glyphs);
    }
    posed_free(&posed);
    report_cache_free(&cache);
    return ok;
}

/* On paper the beats of a page run on, so what a beat repeats from an earlier one is left out. */
static bool add_prose(struct writer *writer, const struct beat *beat, size_t *last_line)
{
    struct blocks fresh = beat->blocks, prose = {0};
    for (; fresh.count > 0 && fresh.item[0].line <= *last_line; fresh.item++)
        fresh.count--;
    bool ok = page_prose(&prose, &fresh, &writer->cache, writer->lesson->path, writer->fault);
    if (fresh.count > 0)
        *last_line = fresh.item[fresh.count - 1].line;
    handout_prose(writer->lines, writer->handout, &prose);
    blocks_free(&prose);
    return ok;
}

static bool add_beat(struct writer *writer, const struct beat *beat, size_t *last_line)
{
    const struct handout *handout = writer->handout;
    const struct quiz *quiz = &writer->beats.quiz;
    if (beat->part == 0)
        add_rule(writer->lines, show("page %zu", beat->page + 1).s, handout);
    if (!add_prose(writer, beat, last_line))
        return false;
    if (beat->item != BEAT_NO_QUESTION)
        return handout_question(writer->lines, &writer->key, handout, quiz, beat->item,
                                quiz_item_variant(quiz, beat->item, handout->variant),
                                writer->fault);
    struct stage *stage =
        beat->with_lab
            ? page_open_lab(writer->lesson, &writer->lesson->page[beat->page], writer->fault)
            : NULL;
    if (stage)
        add_picture(writer->lines, stage, handout->width, handout->glyphs);
    stage_close(stage);
    return stage || !beat->with_lab;
}

bool handout_lesson(struct lines *lines, const struct handout *handout, const struct lesson *lesson,
                    size_t first, size_t end, struct fault *fault)
{
    struct writer writer = {.lines = lines, .lesson = lesson, .handout = handout, .fault = fault};
    lines_add(lines, "%s", lesson_heading(lesson).s);
    wrap_text(lines, lesson->summary, handout->width, handout->glyphs);
    bool ok = beats_read(&writer.beats, lesson, false, fault);
    for (size_t i = 0, last_line = 0; ok && i < writer.beats.count; i++)
        if (writer.beats.item[i].page >= first && writer.beats.item[i].page < end)
            ok = add_beat(&writer, &writer.beats.item[i], &last_line);
    for (size_t i = 0; i < writer.key.count; i++)
        lines_add(lines, "%s", writer.key.line[i]);
    lines_free(&writer.key);
    beats_free(&writer.beats);
    report_cache_free(&writer.cache);
    return ok;
}
