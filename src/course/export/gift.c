/* GIFT, Moodle's text format for questions. */
#include "bench/picture.h"
#include "course/export/export.h"

#include <string.h>

static const char *obstacle(const struct posed *posed)
{
    if (export_obstacle(posed))
        return export_obstacle(posed);
    return kind_of(posed->question.tmpl)->is_list
               ? "GIFT has one answer to a question, and a list can be typed in many ways"
               : NULL;
}

/* Adds the text, which it frees, with GIFT's own characters escaped. "->" would make a pair. */
static void add_escaped(struct text *out, struct text *text)
{
    for (const char *at = text_string(text); *at; at++)
        text_add(out, *at == '\n' ? "\\n" : strchr("~=#{}:\\", *at) ? "\\%c" : "%c", *at);
    text_free(text);
}

static void begin(struct exporter *exporter)
{
    text_add(&exporter->body, "// Questions from montelab\n");
}

static void group(struct exporter *exporter)
{
    text_add(&exporter->body, "\n$CATEGORY: montelab/%s/%s\n", show_safe(exporter->quiz->name).s,
             exporter->quiz->item[exporter->item].tmpl->id);
}

static void add_prompt(struct text *out, const struct posed *posed)
{
    struct text html = {0}, picture = {0};
    export_html_prompt(&html, posed);
    if (posed->picture) {
        picture_write_view(&picture, posed->picture, POSED_PICTURE_COLUMNS, POSED_PICTURE_ROWS,
                           GLYPHS_BRAILLE);
        text_add(&html, "<pre>");
        export_html_text(&html, picture.data);
        text_add(&html, "</pre>");
    }
    add_escaped(out, &html);
    text_free(&picture);
}

static void add_choice(struct text *out, const struct posed *posed, size_t choice)
{
    struct text html = {0};
    if (kind_of(posed->question.tmpl)->picks == PICKS_SEVERAL)
        text_add(out, "\n~%%%s%%", export_weight(posed, choice).s);
    else
        text_add(out, "\n%c", posed->expected.chosen >> choice & 1 ? '=' : '~');
    text_add(&html, "<p>"); /* so that no choice can begin like a weight or a format */
    export_html_text(&html, posed->choices.line[choice]);
    text_add(&html, "</p>");
    add_escaped(out, &html);
    export_html_diagnosis(&html, posed, choice);
    text_add(out, "%s", html.length > 0 ? "#" : "");
    add_escaped(out, &html);
}

static void question(struct exporter *exporter, const struct posed *posed)
{
    struct text *out = &exporter->body, html = {0};
    if (obstacle(posed))
        text_add(out, "\n// To be marked by hand: %s.", obstacle(posed));
    text_add(out, "\n::%s::[html]", export_name(exporter).s);
    add_prompt(out, posed);
    text_add(out, "{");
    for (size_t i = 0; i < posed->choices.count; i++)
        add_choice(out, posed, i);
    if (posed->choices.count == 0 && !obstacle(posed))
        text_add(out, "#%s", export_number(posed, 0, ":").s);
    export_html_key(&html, posed);
    text_add(out, "%s", html.length > 0 ? "\n####" : "");
    add_escaped(out, &html);
    text_add(out, "\n}\n");
}

/* An item with no braces is a description. */
static void prose(struct exporter *exporter, const char *name, const struct blocks *blocks)
{
    struct text html = {0};
    text_add(&exporter->body, "\n::%s::[html]", name);
    export_html_blocks(&html, blocks);
    add_escaped(&exporter->body, &html);
    text_add(&exporter->body, "\n");
}

const struct export_format gift_format = {"gift", false,    obstacle, begin,
                                          group,  question, prose,    ""};
