#include "course/book/markup.h"

#include "base/show.h"
#include "course/lesson/marked.h"
#include "course/tex/tex.h"
#include "course/tex/typed.h"

#include <stdlib.h>
#include <string.h>

enum { LISTS_MAX = 16, ALIGNED_COLUMNS_MAX = 32 };

static const char *const ink_tags[INK_COUNT] = {
    [INK_STRONG] = "strong",
    [INK_ITALIC] = "em",
    [INK_KEY] = "code",
    [INK_DIM] = "span class=\"dim\"",
    [INK_DATA] = "span class=\"data\"",
    [INK_THEORY] = "span class=\"theory\"",
    [INK_NOW] = "span class=\"now\"",
    [INK_GOOD] = "span class=\"good\"",
    [INK_BAD] = "span class=\"bad\"",
    [INK_WARN] = "span class=\"warn\"",
    [INK_SECOND] = "span class=\"second\"",
};

static void open_tag(struct text *out, const char *tag)
{
    if (tag)
        text_add(out, "<%s>", tag);
}

static void close_tag(struct text *out, const char *tag)
{
    if (tag)
        text_add(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

static void add_escaped(struct text *out, uint32_t character)
{
    if (character < 0x80 && strchr("<>&\"", (int)character))
        text_add(out, "&#%u;", character);
    else
        text_add_character(out, character);
}

void markup_plain(struct text *out, const char *inked)
{
    enum ink ink = INK_PLAIN;
    for (uint32_t character; (character = glyphs_next(&inked, &ink, INK_PLAIN));)
        add_escaped(out, character);
}

static void add_words(struct text *out, const char *inked)
{
    enum ink ink = INK_PLAIN, open = INK_PLAIN;
    for (uint32_t character; (character = glyphs_next(&inked, &ink, INK_PLAIN)); open = ink) {
        if (ink != open) {
            close_tag(out, ink_tags[open]);
            open_tag(out, ink_tags[ink]);
        }
        add_escaped(out, character);
    }
    close_tag(out, ink_tags[open]);
}

void markup_text(struct text *out, const char *marked)
{
    struct piece piece = {0};
    while (marked_next(&marked, &piece)) {
        if (piece.kind == PIECE_WORDS)
            add_words(out, piece.text.data);
        else
            tex_mathml(out, piece.text.data, piece.kind == PIECE_DISPLAY);
    }
}

void markup_element(struct text *out, const char *tag, const char *marked)
{
    open_tag(out, tag);
    markup_text(out, marked);
    close_tag(out, tag);
}

static void add_table(struct text *out, const struct block *block)
{
    char *copy = memory_string(block_marked(block)), *rows = copy;
    text_add(out, "<div class=\"scrolls\"><table>");
    for (const char *tag = "th"; rows && *rows; tag = "td") {
        char *cells = strsep(&rows, "\n");
        text_add(out, "<tr>");
        for (unsigned column = 0; cells; column++) {
            bool left = column < ALIGNED_COLUMNS_MAX && (block->left_aligned >> column & 1);
            markup_element(out, show("%s%s", tag, left ? "" : " class=\"right\"").s,
                           strsep(&cells, "\t"));
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</table></div>");
    free(copy);
}

/* A browser breaks no line within a formula, so each piece is one by itself. */
static const char *add_typed_line(struct text *out, const char *line)
{
    text_add(out, "<div><span>");
    for (line += strspn(line, " "); *line && *line != '\n';) {
        struct text tex = {0};
        size_t length = typed_piece_length(line), gap = strspn(line + length, " ");
        typed_tex(&tex, line, length);
        tex_mathml(out, text_string(&tex), false);
        text_add(out, "%s", gap > 1 ? "</span><span>" : "<wbr/>");
        text_free(&tex);
        line += length + (gap > 1 ? gap : 0);
    }
    text_add(out, "</span></div>");
    return line + (*line == '\n');
}

static void add_code(struct text *out, const struct block *block)
{
    if (block->info || !typed_is_formula(block->text)) {
        markup_element(out, "pre", block_marked(block));
        return;
    }
    text_add(out, "<div class=\"formula\">");
    for (const char *line = block->text; *line;)
        line = add_typed_line(out, line);
    text_add(out, "</div>");
}

static void add_block(struct text *out, const struct block *block)
{
    switch (block->kind) {
    case BLOCK_TABLE:
        add_table(out, block);
        break;
    case BLOCK_CODE:
        add_code(out, block);
        break;
    case BLOCK_HEADING:
        markup_element(out, block->level <= 3 ? "h3" : "h4", block_marked(block));
        break;
    case BLOCK_BREAK:
        text_add(out, "<hr/>");
        break;
    case BLOCK_ITEM:
    case BLOCK_PARAGRAPH:
        markup_element(out, "p", block_marked(block));
    }
    text_add(out, "\n");
}

/* The elements that are open round a block. Each list has an item open too. */
struct nest {
    bool quoted;
    int depth;
    const char *list[LISTS_MAX];
};

static void close_lists(struct text *out, struct nest *nest, int depth)
{
    while (nest->depth > depth)
        text_add(out, "</li></%s>\n", nest->list[--nest->depth]);
}

static void set_quoted(struct text *out, struct nest *nest, bool quoted)
{
    if (quoted == nest->quoted)
        return;
    close_lists(out, nest, 0);
    text_add(out, quoted ? "<blockquote>" : "</blockquote>\n");
    nest->quoted = quoted;
}

static void open_item(struct text *out, struct nest *nest, const struct block *item)
{
    const char *list = item->number ? "ol" : "ul";
    int depth = item->level < 1 ? 1 : item->level;
    if (nest->depth >= depth && strcmp(nest->list[nest->depth - 1], list) != 0)
        close_lists(out, nest, nest->depth - 1);
    if (nest->depth < depth && nest->depth < LISTS_MAX) {
        text_add(out, "<%s>", list);
        nest->list[nest->depth++] = list;
    } else {
        text_add(out, "</li>");
    }
    text_add(out, "<li%s>", item->number ? show(" value=\"%u\"", item->number).s : "");
}

void markup_blocks(struct text *out, const struct blocks *blocks)
{
    struct nest nest = {0};
    for (size_t i = 0; i < blocks->count; i++) {
        const struct block *block = &blocks->item[i];
        set_quoted(out, &nest, block->quoted);
        close_lists(out, &nest, block->kind == BLOCK_HEADING ? 0 : block->level);
        if (block->kind == BLOCK_ITEM)
            open_item(out, &nest, block);
        add_block(out, block);
    }
    close_lists(out, &nest, 0);
    set_quoted(out, &nest, false);
}
