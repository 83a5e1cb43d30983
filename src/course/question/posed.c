#include "course/question/posed.h"

#include "bench/description.h"
#include "bench/picture.h"
#include "course/lesson/lesson.h"
#include "course/lesson/prose.h"
#include "course/question/dice.h"
#include "course/question/printed.h"
#include "plot/grid.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { ANSWER_DIGITS = 6 };

static bool write_choices(struct posed *posed, struct fault *fault)
{
    const struct question *question = &posed->question;
    bool ok = true;
    for (size_t i = 0; ok && i < question->choices; i++) {
        struct blocks text = {0};
        ok = question_prose(&text, question, question->choice[i].line, fault);
        bool plain =
            text.count == 1 && text.item[0].kind == BLOCK_PARAGRAPH && !text.item[0].quoted;
        lines_add(&posed->choices, "%s", plain ? text.item[0].text : question->choice[i].value);
        blocks_free(&text);
    }
    return ok;
}

static void write_answer(struct posed *posed)
{
    const struct question *question = &posed->question;
    struct text text = {0};
    const struct kind *kind = kind_of(question->tmpl);
    const struct template_line *within = template_next(question->tmpl, LINE_WITHIN, NULL);
    text_add(&text, "%s%s", kind->describe(question, &posed->expected).s,
             within ? ", to within " : "");
    question_value(&text, question, within, &(struct fault){0});
    posed->form = text_take(&text);
    kind->write(&text, &posed->expected, question, 0);
    posed->answer = text_take(&text);
    text_add(&text, "%s", kind->open_ended ? "for example, " : "");
    kind->write(&text, &posed->expected, question, ANSWER_DIGITS);
    posed->answer_shown = text_take(&text);
}

size_t posed_parts(const struct posed *posed)
{
    size_t lines = template_count(posed->question.tmpl, LINE_LINE);
    return lines > 0 ? lines : posed->expected.count;
}

/* Inks and spacing do not count. */
static uint64_t hash_words(uint64_t hash, const char *inked)
{
    struct text words = {0};
    enum ink ink = INK_PLAIN;
    for (uint32_t character; (character = glyphs_next(&inked, &ink, INK_PLAIN));)
        if (character > ' ' && character != GLYPHS_NO_BREAK)
            text_add_character(&words, character);
    hash = dice_hash(hash, text_string(&words));
    text_free(&words);
    return hash;
}

static uint64_t hash_digits(uint64_t hash, const char *text)
{
    while ((text = strpbrk(text, "0123456789")))
        hash = dice_hash(hash, (char[]){*text++, '\0'});
    return hash;
}

/* The first `lead` blocks of the prompt are the prose above the question. That often has more to
 * do with the set than with the question, so only its numbers count. */
static bool find_asked(struct posed *posed, size_t lead, struct fault *fault)
{
    const struct question *question = &posed->question;
    struct text picture = {0};
    bool ok = question_value(&picture, question, template_next(question->tmpl, LINE_PICTURE, NULL),
                             fault);
    uint64_t hash = dice_hash(DICE_START, question_kind_name(question->tmpl->kind));
    hash = dice_hash(hash, show("%zu", posed_parts(posed)).s);
    hash = hash_words(hash, text_string(&picture));
    for (size_t i = 0; i < posed->prompt.count; i++) {
        const char *text = block_marked(&posed->prompt.item[i]);
        hash = i < lead ? hash_digits(hash, text) : hash_words(hash, text);
    }
    for (size_t i = 0; i < posed->choices.count; i++)
        hash = hash_words(hash, posed->choices.line[i]);
    posed->asked = show("%016" PRIx64, hash);
    text_free(&picture);
    return ok;
}

static void copy_printed(struct posed *posed, const json_t *printed)
{
    const char *form = record_string(printed, "form"), *asked = record_string(printed, "asked");
    printed_read_prose(&posed->prompt, json_object_get(printed, "prompt"));
    printed_read_lines(&posed->choices, json_object_get(printed, "choices"));
    while (posed->choices.count > posed->question.choices)
        free(posed->choices.line[--posed->choices.count]);
    posed->still = json_object_get(printed, "picture");
    posed->form = memory_string(form ? form : "");
    posed->asked = show_safe(asked ? asked : "");
}

/* All that the student is shown, but for the picture. */
static bool draw_words(struct posed *posed, const struct question_template *tmpl, uint64_t variant,
                       struct report_cache *cache, struct fault *fault)
{
    *posed = (struct posed){0};
    struct question *question = &posed->question;
    const struct kind *kind = kind_of(tmpl);
    if (!question_draw(question, tmpl, variant, cache, fault) ||
        !kind->expect(&posed->expected, question, fault))
        return false;
    if (tmpl->printed) {
        copy_printed(posed, tmpl->printed);
        return true;
    }
    if (!answer_tolerance(&(double){0}, question, 1, fault) ||
        !page_prose(&posed->prompt, &tmpl->lead, cache, tmpl->path, fault))
        return false;
    size_t lead = posed->prompt.count;
    return question_prose(&posed->prompt, question, template_next(tmpl, LINE_ASK, NULL), fault) &&
           (!kind->pose || kind->pose(&posed->prompt, &posed->solution, question, fault)) &&
           write_choices(posed, fault) && find_asked(posed, lead, fault);
}

struct shown posed_asked(const struct question_template *tmpl, uint64_t variant,
                         struct report_cache *cache)
{
    struct posed posed;
    bool ok = draw_words(&posed, tmpl, variant, cache, &(struct fault){0});
    struct shown asked = ok ? posed.asked : show("%s", "");
    posed_free(&posed);
    return asked;
}

bool posed_draw(struct posed *posed, const struct question_template *tmpl, uint64_t variant,
                struct report_cache *cache, struct fault *fault)
{
    struct question *question = &posed->question;
    bool ok = draw_words(posed, tmpl, variant, cache, fault) &&
              question_prose(&posed->solution, question, template_next(tmpl, LINE_SOLUTION, NULL),
                             fault) &&
              question_picture(&posed->picture, question, fault);
    FOR_EACH_LINE (line, tmpl, LINE_HINT)
        if (ok)
            ok = question_prose(&posed->hint[posed->hints++], question, line, fault);
    if (ok && !tmpl->printed)
        write_answer(posed);
    return ok;
}

void posed_free(struct posed *posed)
{
    question_free(&posed->question);
    answer_free(&posed->expected);
    blocks_free(&posed->prompt);
    blocks_free(&posed->solution);
    for (size_t i = 0; i < posed->hints; i++)
        blocks_free(&posed->hint[i]);
    lines_free(&posed->choices);
    stage_close(posed->picture);
    free(posed->form);
    free(posed->answer);
    free(posed->answer_shown);
    *posed = (struct posed){0};
}

bool posed_has_picture(const struct posed *posed)
{
    return posed->picture || posed->still;
}

void posed_draw_picture(struct scene *scene, struct rect area, const struct posed *posed)
{
    scene->concealing = true;
    if (posed->picture) {
        picture_draw_view(scene, area, posed->picture);
        return;
    }
    struct lines rows = {0};
    printed_picture_rows(&rows, posed->still, area.w, area.h, scene->glyphs);
    for (size_t i = 0; i < rows.count && area.h > 0; i++)
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_PLAIN, "%s", rows.line[i]);
    lines_free(&rows);
}

void posed_describe_picture(struct lines *lines, const struct posed *posed)
{
    if (posed->picture)
        description_of_question(lines, posed->picture);
    else
        printed_describe_picture(lines, posed->still);
}

void posed_write_picture(struct text *out, const struct posed *posed, enum glyphs glyphs)
{
    struct scene scene;
    scene_init(&scene, POSED_PICTURE_COLUMNS, POSED_PICTURE_ROWS, glyphs);
    posed_draw_picture(&scene, (struct rect){0, 0, scene.columns, scene.rows}, posed);
    grid_write_scene(out, &scene);
    scene_free(&scene);
}

void posed_lines(struct lines *lines, const struct posed *posed, int width, enum glyphs glyphs)
{
    prose_lines(lines, &posed->prompt, width, glyphs, true);
    if (posed_has_picture(posed)) {
        struct text picture = {0};
        text_add(&picture, "\n");
        posed_write_picture(&picture, posed, glyphs);
        lines_split(lines, "  ", picture.data);
        lines_add(lines, "%s", "");
        text_free(&picture);
    }
    for (size_t i = 0; i < posed->choices.count; i++)
        wrap_hanging(lines, show("  %c. ", 'A' + (int)i).s, "     ", posed->choices.line[i], width,
                     glyphs);
    if (kind_of(posed->question.tmpl)->picks != PICKS_ONE)
        wrap_hanging(lines, "  Give: ", "        ", posed->form, width, glyphs);
}

void posed_key_lines(struct lines *lines, const struct posed *posed, int width, enum glyphs glyphs)
{
    wrap_hanging(lines, STRONG("Answer:") " ", "  ", posed->answer_shown, width, glyphs);
    prose_lines(lines, &posed->solution, width, glyphs, true);
}

json_t *posed_prose_json(const struct blocks *blocks)
{
    struct lines lines = {0};
    struct text text = {0};
    prose_lines(&lines, blocks, INT_MAX, GLYPHS_BRAILLE, true);
    for (size_t i = 0; i < lines.count; i++)
        text_add(&text, "%s%s", i > 0 ? "\n" : "", lines.line[i]);
    json_t *string = record_new_text(text_string(&text));
    text_free(&text);
    lines_free(&lines);
    return string;
}

static json_t *new_picture(const struct posed *posed)
{
    struct text command = {0};
    if (posed->picture)
        stage_command(&command, posed->picture);
    json_t *value = posed->picture ? record_new_text(command.data) : json_null();
    text_free(&command);
    return value;
}

json_t *posed_json(const struct posed *posed)
{
    const struct question *question = &posed->question;
    json_t *record = json_object(), *choices = json_array(), *hints = json_array();
    for (size_t i = 0; i < posed->choices.count; i++)
        json_array_append_new(choices, record_new_text(posed->choices.line[i]));
    for (size_t i = 0; i < posed->hints; i++)
        json_array_append_new(hints, posed_prose_json(&posed->hint[i]));
    struct text within = {0};
    question_value(&within, question, template_next(question->tmpl, LINE_WITHIN, NULL),
                   &(struct fault){0});
    record_text(record, "id", question->tmpl->id);
    record_text(record, "kind", question_kind_name(question->tmpl->kind));
    json_object_set_new(record, "prompt", posed_prose_json(&posed->prompt));
    json_object_set_new(record, "picture", new_picture(posed));
    json_object_set_new(record, "choices", choices);
    record_text(record, "answer", posed->answer);
    json_object_set_new(record, "within", within.data ? record_new_text(within.data) : json_null());
    json_object_set_new(record, "hints", hints);
    json_object_set_new(record, "solution", posed_prose_json(&posed->solution));
    text_free(&within);
    return record;
}
