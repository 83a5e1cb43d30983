#include "course/question/posed.h"

#include "bench/picture.h"
#include "course/lesson/lesson.h"
#include "course/lesson/prose.h"

#include <limits.h>
#include <stdlib.h>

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

bool posed_draw(struct posed *posed, const struct question_template *tmpl, uint64_t variant,
                struct report_cache *cache, struct fault *fault)
{
    *posed = (struct posed){0};
    struct question *question = &posed->question;
    const struct kind *kind = kind_of(tmpl);
    bool ok =
        question_draw(question, tmpl, variant, cache, fault) &&
        kind->expect(&posed->expected, question, fault) &&
        answer_tolerance(&(double){0}, question, 1, fault) &&
        page_prose(&posed->prompt, &tmpl->lead, cache, tmpl->path, fault) &&
        question_prose(&posed->prompt, question, template_next(tmpl, LINE_ASK, NULL), fault) &&
        (!kind->pose || kind->pose(&posed->prompt, &posed->solution, question, fault)) &&
        question_prose(&posed->solution, question, template_next(tmpl, LINE_SOLUTION, NULL),
                       fault) &&
        write_choices(posed, fault) && question_picture(&posed->picture, question, fault);
    FOR_EACH_LINE (line, tmpl, LINE_HINT)
        if (ok)
            ok = question_prose(&posed->hint[posed->hints++], question, line, fault);
    if (ok)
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

void posed_lines(struct lines *lines, const struct posed *posed, int width, enum glyphs glyphs)
{
    prose_lines(lines, &posed->prompt, width, glyphs, true);
    if (posed->picture) {
        struct text picture = {0};
        text_add(&picture, "\n");
        picture_write_view(&picture, posed->picture, POSED_PICTURE_COLUMNS, POSED_PICTURE_ROWS,
                           glyphs);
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
