#include "course/export/web_text.h"

#include "base/utf8.h"
#include "course/book/markup.h"
#include "course/lesson/marked.h"

#include <string.h>

/* To Moodle a brace may open an embedded answer, $$ opens a formula, and the (n) of f(n) is a
 * picture of a thumb. */
static bool is_syntax(const char *at)
{
    if (at[0] == '(')
        return at[1] != '\0' && strchr("hny ", at[1]) && at[2] == ')';
    return at[0] == '{' || at[0] == '}' || (at[0] == '$' && at[1] == '$');
}

/* Adds the HTML, which it frees. */
static void add_guarded(struct text *out, struct text *html)
{
    for (const char *at = text_string(html); *at; at++)
        text_add(out, is_syntax(at) ? "&#%d;" : "%c", *at);
    text_free(html);
}

static void spell_formulas(struct text *out, const char *marked, enum web_formulas formulas)
{
    if (formulas == WEB_MATHML) {
        text_add(out, "%s", marked);
        return;
    }
    static const char *const delimiters[][2] = {[PIECE_WORDS] = {"", ""},
                                                [PIECE_INLINE] = {"\\(", "\\)"},
                                                [PIECE_DISPLAY] = {"\\[", "\\]"}};
    struct piece piece = {0};
    while (marked_next(&marked, &piece))
        text_add(out, "%s%s%s", delimiters[piece.kind][0], piece.text.data,
                 delimiters[piece.kind][1]);
}

void web_text_blocks(struct text *out, const struct blocks *blocks, enum web_formulas formulas)
{
    struct blocks spelt = {0};
    struct text html = {0};
    for (size_t i = 0; i < blocks->count; i++) {
        struct text text = {0};
        spell_formulas(&text, block_marked(&blocks->item[i]), formulas);
        blocks_add(&spelt, &blocks->item[i], text_string(&text));
        text_free(&text);
    }
    markup_blocks(&html, &spelt);
    if (html.length > 0 && html.data[html.length - 1] == '\n')
        text_cut(&html, html.length - 1);
    add_guarded(out, &html);
    blocks_free(&spelt);
}

void web_text_element(struct text *out, const char *tag, const char *marked,
                      enum web_formulas formulas)
{
    struct text spelt = {0}, html = {0};
    spell_formulas(&spelt, marked, formulas);
    markup_element(&html, tag, text_string(&spelt));
    add_guarded(out, &html);
    text_free(&spelt);
}

void web_text_plain(struct text *out, const char *inked)
{
    struct text html = {0};
    markup_plain(&html, inked);
    add_guarded(out, &html);
}

void web_text_xml(struct text *out, const char *text)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    while (*text) {
        uint32_t character = utf8_next(&text);
        bool control = character < ' ' && character != '\n' && character != '\t';
        if (control || character == 0xFFFE || character == 0xFFFF) /* XML cannot hold these */
            text_add(out, "�");
        else if (character < COUNT_OF(entities) && entities[character])
            text_add(out, "%s", entities[character]);
        else
            text_add_character(out, character);
    }
}
