#include "course/export/export.h"

#include "base/utf8.h"
#include "bench/description.h"

#include <math.h>
#include <string.h>

/* Moodle compares doubles, with a relative slack of 10⁻¹⁴. */
static const double EXACT_MAX = 1e13;

/* Whether Moodle, with its slack, would take what montelab refuses. */
static bool is_beyond_moodle(const struct posed *posed, const struct number *number)
{
    double tolerance = 0;
    answer_tolerance(&tolerance, &posed->question, number->real, &(struct fault){0});
    return fabs(number->real) > EXACT_MAX && tolerance < fabs(number->real) / EXACT_MAX * 100;
}

const char *export_obstacle(const struct posed *posed)
{
    const struct question_template *tmpl = posed->question.tmpl;
    if (kind_of(tmpl)->unmarked)
        return "it is answered in words";
    if (kind_of(tmpl)->open_ended || template_next(tmpl, LINE_ALSO, NULL))
        return "it has many right answers, which only the engine can tell from wrong ones";
    for (size_t i = 0; i < posed->expected.count; i++)
        if (is_beyond_moodle(posed, &posed->expected.number[i]))
            return "its answer has more digits than Moodle compares";
    return NULL;
}

struct shown export_name(const struct exporter *exporter)
{
    return show("%.100s, variant %s", exporter->quiz->item[exporter->item].tmpl->id,
                show_u128(exporter->variant).s);
}

static const char *tag_of(enum ink ink)
{
    return ink == INK_STRONG ? "b" : ink == INK_ITALIC ? "i" : ink == INK_KEY ? "code" : NULL;
}

void export_html_text(struct text *out, const char *inked)
{
    enum ink ink = INK_PLAIN;
    const char *open = NULL;
    for (uint32_t character = 1; character != 0; open = tag_of(ink)) {
        character = glyphs_next(&inked, &ink, INK_PLAIN);
        ink = character ? ink : INK_PLAIN;
        if (open && open != tag_of(ink))
            text_add(out, "</%s>", open);
        if (tag_of(ink) && open != tag_of(ink))
            text_add(out, "<%s>", tag_of(ink));
        /* A brace could open one of Moodle's embedded answers. */
        if (character && character < 0x80 && strchr("<>&\"{}", (int)character))
            text_add(out, "&#%u;", character);
        else if (character)
            text_add_character(out, character);
    }
}

static void add_table(struct text *out, const char *rows)
{
    text_add(out, "<table><tr>");
    while (*rows) {
        struct text cell = {0};
        size_t length = strcspn(rows, "\t\n");
        text_add_bytes(&cell, rows, length);
        text_add(out, "<td>");
        export_html_text(out, cell.data);
        text_add(out, "</td>%s", rows[length] == '\n' && rows[length + 1] ? "</tr><tr>" : "");
        rows += length + (rows[length] != '\0');
        text_free(&cell);
    }
    text_add(out, "</tr></table>");
}

void export_html_blocks(struct text *out, const struct blocks *blocks)
{
    for (size_t i = 0; i < blocks->count; i++) {
        const struct block *block = &blocks->item[i];
        const char *tag = block->kind == BLOCK_CODE      ? "pre"
                          : block->kind == BLOCK_HEADING ? "h4"
                                                         : "p";
        if (block->kind == BLOCK_TABLE) {
            add_table(out, block->text);
            continue;
        }
        text_add(out, "<%s>%s", tag,
                 block->kind != BLOCK_ITEM ? ""
                 : block->number           ? show("%u. ", block->number).s
                                           : "• ");
        export_html_text(out, block->text);
        text_add(out, "</%s>", tag);
    }
}

void export_html_prompt(struct text *out, const struct posed *posed)
{
    struct text within = {0};
    export_html_blocks(out, &posed->prompt);
    question_value(&within, &posed->question,
                   template_next(posed->question.tmpl, LINE_WITHIN, NULL), &(struct fault){0});
    if (posed->expected.text || kind_of(posed->question.tmpl)->pose) {
        text_add(out, "<p>Give ");
        export_html_text(out, posed->form);
        text_add(out, ".</p>");
    } else if (within.data) {
        text_add(out, "<p>Give it as a decimal, to within ");
        export_html_text(out, within.data);
        text_add(out, ".</p>");
    }
    text_free(&within);
}

void export_html_key(struct text *out, const struct posed *posed)
{
    if (posed->choices.count == 0) { /* Moodle may shuffle choices, so their letters mean nothing */
        text_add(out, "<p>Answer: ");
        export_html_text(out, posed->answer_shown);
        text_add(out, "</p>");
    }
    export_html_blocks(out, &posed->solution);
}

void export_html_description(struct text *out, const struct posed *posed)
{
    struct lines lines = {0};
    struct text words = {0}, plain = {0};
    description_of_question(&lines, posed->picture);
    description_join(&words, &lines);
    text_add_plain(&plain, text_string(&words));
    export_html_text(out, text_string(&plain));
    text_free(&plain);
    text_free(&words);
}

void export_html_diagnosis(struct text *out, const struct posed *posed, size_t choice)
{
    struct marking marking = {0};
    const struct question *question = &posed->question;
    bool worded = question->choice[choice].line->remark ||
                  template_next(question->tmpl, LINE_OTHERWISE, NULL);
    if (worded && kind_of(question->tmpl)->picks == PICKS_ONE &&
        marking_explain(&marking, question, show("%c", 'A' + (int)choice).s, &(struct fault){0}))
        export_html_blocks(out, &marking.diagnosis);
    marking_free(&marking);
}

struct shown export_weight(const struct posed *posed, size_t choice)
{
    bool several = kind_of(posed->question.tmpl)->picks == PICKS_SEVERAL;
    if (!(posed->expected.chosen >> choice & 1))
        return show("%s", several ? "-100" : "0");
    return show("%.7g", several ? 100.0 / __builtin_popcount(posed->expected.chosen) : 100);
}

struct shown export_number(const struct posed *posed, size_t index, const char *separator)
{
    const struct number *number = &posed->expected.number[index];
    double tolerance = 0;
    answer_tolerance(&tolerance, &posed->question, number->real, &(struct fault){0});
    if (tolerance == 0 && !number->digits)
        tolerance = 1e-12 * fabs(number->real);
    return show("%s%s%.6g", show_exact(number->real).s, separator, tolerance);
}

static bool add_question(struct exporter *exporter, const struct export_format *format,
                         struct report_cache *cache, const char **obstacle, struct fault *fault)
{
    struct posed posed;
    bool ok = posed_draw(&posed, exporter->quiz->item[exporter->item].tmpl,
                         quiz_item_variant(exporter->quiz, exporter->item, exporter->variant),
                         cache, fault);
    if (ok) {
        *obstacle = *obstacle || !format->obstacle ? *obstacle : format->obstacle(&posed);
        format->question(exporter, &posed);
    }
    posed_free(&posed);
    return ok;
}

static void add_prose(struct exporter *exporter, const struct export_format *format, bool closing)
{
    const struct quiz *quiz = exporter->quiz;
    const struct blocks *blocks = closing ? &quiz->closing : &quiz->item[exporter->item].before;
    if (blocks->count > 0)
        format->prose(
            exporter,
            show("%s %.100s", closing ? "after" : "before", quiz->item[exporter->item].tmpl->id).s,
            blocks);
}

bool export_quiz(struct text *out, struct lines *notes, const struct quiz *quiz,
                 const struct export_format *format, uint64_t first, uint64_t count,
                 struct fault *fault)
{
    struct exporter exporter = {.quiz = quiz};
    struct report_cache cache = {0};
    uint64_t groups = format->by_variant ? count : quiz->count,
             members = format->by_variant ? quiz->count : count;
    bool ok = true;
    format->begin(&exporter);
    for (uint64_t group = 0; ok && group < groups; group++) {
        const char *obstacle = NULL;
        for (uint64_t member = 0; ok && member < members; member++) {
            exporter.item = format->by_variant ? member : group;
            exporter.variant = first + (format->by_variant ? group : member);
            if (member == 0)
                format->group(&exporter);
            if (member == 0 || format->by_variant)
                add_prose(&exporter, format, false);
            ok = add_question(&exporter, format, &cache, &obstacle, fault);
            if (member + 1 == members && exporter.item + 1 == quiz->count)
                add_prose(&exporter, format, true);
        }
        if (obstacle)
            lines_add(
                notes,
                "%s cannot mark %s, because %s; it is written as an essay, to be marked by hand",
                format->name, quiz->item[exporter.item].tmpl->id, obstacle);
    }
    text_add(out, "%s%s%s", text_string(&exporter.body), text_string(&exporter.key),
             format->ending);
    text_free(&exporter.body);
    text_free(&exporter.key);
    report_cache_free(&cache);
    return ok;
}
