/* Moodle XML. */
#include "bench/picture.h"
#include "course/export/export.h"

#include <string.h>

/* Adds <text>, holding the text, which it frees. */
static void add_text(struct text *out, struct text *text)
{
    text_add(out, "<text>");
    for (const char *at = text_string(text); *at; at++)
        text_add(out, *at == '<' ? "&lt;" : *at == '>' ? "&gt;" : *at == '&' ? "&amp;" : "%c", *at);
    text_add(out, "</text>");
    text_free(text);
}

static void add_html(struct text *out, const char *element, struct text *html)
{
    text_add(out, "    <%s format=\"html\">", element);
    add_text(out, html);
    text_add(out, "</%s>\n", element);
}

static void add_base64(struct text *out, const struct text *data)
{
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < data->length; i += 3) {
        size_t left = data->length - i;
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (k < left ? (unsigned char)data->data[i + k] : 0U);
        for (size_t k = 0; k < 4; k++)
            text_add_bytes(out, k <= left ? &alphabet[group >> (18 - 6 * k) & 63] : "=", 1);
    }
}

static void begin(struct exporter *exporter)
{
    text_add(&exporter->body, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n");
}

static void group(struct exporter *exporter)
{
    struct text name = {0};
    text_add(&name, "$course$/top/montelab/%s/%s", show_safe(exporter->quiz->name).s,
             exporter->quiz->item[exporter->item].tmpl->id);
    text_add(&exporter->body, "  <question type=\"category\"><category>");
    add_text(&exporter->body, &name);
    text_add(&exporter->body, "</category></question>\n");
}

/* A sequence is a row of embedded numerical answers. */
static void add_prompt(struct text *out, const struct posed *posed, bool embedded)
{
    struct text html = {0}, svg = {0};
    export_html_prompt(&html, posed);
    if (posed->picture) {
        text_add(&html, "<p><img src=\"@@PLUGINFILE@@/picture.svg\" alt=\"");
        export_html_description(&html, posed);
        text_add(&html, "\"></p>");
    }
    for (size_t i = 0; embedded && i < posed->expected.count; i++)
        text_add(&html, "%s{1:NUMERICAL:=%s}%s", i == 0 ? "<p>" : ", ",
                 export_number(posed, i, ":").s, i + 1 == posed->expected.count ? "</p>" : "");
    text_add(out, "    <questiontext format=\"html\">");
    add_text(out, &html);
    if (posed->picture) {
        picture_svg_view(&svg, posed->picture, POSED_PICTURE_COLUMNS, POSED_PICTURE_ROWS + 7);
        text_add(out, "<file name=\"picture.svg\" path=\"/\" encoding=\"base64\">");
        add_base64(out, &svg);
        text_add(out, "</file>");
    }
    text_add(out, "</questiontext>\n");
    text_free(&svg);
}

static void add_choices(struct text *out, const struct posed *posed)
{
    text_add(out,
             "    "
             "<single>%s</single><shuffleanswers>0</shuffleanswers><answernumbering>ABCD</"
             "answernumbering>\n",
             kind_of(posed->question.tmpl)->picks == PICKS_ONE ? "true" : "false");
    for (size_t i = 0; i < posed->choices.count; i++) {
        struct text html = {0};
        text_add(out, "    <answer fraction=\"%s\" format=\"html\">", export_weight(posed, i).s);
        export_html_text(&html, posed->choices.line[i]);
        add_text(out, &html);
        text_add(out, "<feedback format=\"html\">");
        export_html_diagnosis(&html, posed, i);
        add_text(out, &html);
        text_add(out, "</feedback></answer>\n");
    }
}

static const char *type_of(const struct kind *kind)
{
    if (kind->picks != PICKS_NONE)
        return "multichoice";
    return kind->is_list ? "cloze" : "numerical";
}

static void question(struct exporter *exporter, const struct posed *posed)
{
    struct text *out = &exporter->body, html = {0};
    const struct kind *kind = kind_of(posed->question.tmpl);
    bool essay = export_obstacle(posed) != NULL;
    text_add(out, "  <question type=\"%s\">\n    <name><text>%s</text></name>\n",
             essay ? "essay" : type_of(kind), export_name(exporter).s);
    add_prompt(out, posed, kind->is_list && !essay);
    export_html_key(&html, posed);
    add_html(out, "generalfeedback", &html);
    if (essay) {
        text_add(&html, "<p>To be marked by hand: %s.</p>", export_obstacle(posed));
        export_html_key(&html, posed);
        add_html(out, "graderinfo", &html);
    } else if (kind->picks == PICKS_NONE && !kind->is_list) {
        text_add(out, "    <answer fraction=\"100\"><text>%s</tolerance></answer>\n",
                 export_number(posed, 0, "</text><tolerance>").s);
    } else if (kind->picks != PICKS_NONE) {
        add_choices(out, posed);
    }
    for (size_t i = 0; !essay && i < posed->hints; i++) {
        export_html_blocks(&html, &posed->hint[i]);
        add_html(out, "hint", &html);
    }
    text_add(out, "  </question>\n");
}

static void prose(struct exporter *exporter, const char *name, const struct blocks *blocks)
{
    struct text html = {0};
    text_add(&exporter->body,
             "  <question type=\"description\">\n    <name><text>%s</text></name>\n", name);
    export_html_blocks(&html, blocks);
    add_html(&exporter->body, "questiontext", &html);
    text_add(&exporter->body, "  </question>\n");
}

const struct export_format moodle_format = {"moodle", false,    export_obstacle, begin,
                                            group,    question, prose,           "</quiz>\n"};
