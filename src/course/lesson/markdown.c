#include "course/lesson/markdown.h"

#include "base/text.h"
#include "course/lesson/entities.h"
#include "course/lesson/marked.h"
#include "course/lesson/scanner.h"
#include "course/lesson/stars.h"
#include "course/tex/one_line.h"

#include <md4c.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEPTH_MAX = 8 };

struct reader {
    struct blocks *blocks;
    const char *source, *masked;
    size_t length, counted, line; /* `line` is that of offset `counted` */
    char *fate;                   /* for each byte, or NULL */
    bool fenced;
    struct extras extras;
    size_t next_extra; /* the first that has not been passed */
    size_t script;     /* where in `text` the open <sub> or <sup> begins */
    bool raised;
    struct block open;
    struct text text;
    int lists, quotes, spans, column;
    unsigned next_number[DEPTH_MAX + 1];
    enum ink ink[DEPTH_MAX + 1];
};

void blocks_add(struct blocks *blocks, const struct block *block, const char *text)
{
    blocks->item =
        memory_reserve(blocks->item, &blocks->capacity, blocks->count + 1, sizeof *block);
    struct block *copy = &blocks->item[blocks->count++];
    *copy = *block;
    const char *marked = text == block->text ? block_marked(block) : text;
    struct text set = {0};
    marked_set(&set, marked);
    copy->text = text_take(&set);
    copy->marked = marked_has_formula(marked) ? memory_string(marked) : NULL;
    copy->info = block->info ? memory_string(block->info) : NULL;
}

void blocks_add_all(struct blocks *blocks, const struct blocks *more)
{
    for (size_t i = 0; i < more->count; i++)
        blocks_add(blocks, &more->item[i], more->item[i].text);
}

void blocks_free(struct blocks *blocks)
{
    for (size_t i = 0; i < blocks->count; i++) {
        free(blocks->item[i].text);
        free(blocks->item[i].marked);
        free(blocks->item[i].info);
    }
    free(blocks->item);
    *blocks = (struct blocks){0};
}

bool block_is_fenced(const struct block *block, const char *language)
{
    return block->info && strcspn(block->info, " ") == strlen(language) &&
           strncasecmp(block->info, language, strlen(language)) == 0;
}

static int capped(int depth)
{
    return depth < DEPTH_MAX ? depth : DEPTH_MAX;
}

/* Stores the open block, if it has anything in it, and opens a paragraph. */
static void flush(struct reader *reader)
{
    struct block *open = &reader->open;
    struct text *text = &reader->text;
    while (open->kind != BLOCK_CODE && open->kind != BLOCK_TABLE && text->length > 0 &&
           strchr(" \n", text->data[text->length - 1]))
        text_cut(text, text->length - 1);
    if (reader->text.length > 0 || open->kind == BLOCK_BREAK || open->kind == BLOCK_CODE) {
        open->line = open->line ? open->line : reader->line;
        open->level = open->kind == BLOCK_HEADING ? open->level : capped(reader->lists);
        open->quoted = reader->quotes > 0;
        blocks_add(reader->blocks, open, text_string(&reader->text));
    }
    free(open->info);
    *open = (struct block){.kind = BLOCK_PARAGRAPH};
    text_cut(&reader->text, 0);
    reader->spans = 0;
    reader->script = SIZE_MAX;
}

static void enter_cell(struct reader *reader, const MD_BLOCK_TD_DETAIL *cell)
{
    text_add(&reader->text, "%s", reader->column > 0 ? "\t" : "");
    if (cell->align != MD_ALIGN_RIGHT && reader->column < 32)
        reader->open.left_aligned |= 1U << reader->column;
    reader->column++;
    reader->script = SIZE_MAX;
}

static void open_block(struct reader *reader, MD_BLOCKTYPE type, const void *detail)
{
    struct block *open = &reader->open;
    unsigned *number = &reader->next_number[capped(reader->lists)];
    if (type == MD_BLOCK_QUOTE) {
        reader->quotes++;
    } else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        reader->next_number[capped(++reader->lists)] =
            type == MD_BLOCK_OL ? ((const MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    } else if (type == MD_BLOCK_LI) {
        *open = (struct block){.kind = BLOCK_ITEM, .number = *number ? (*number)++ : 0};
    } else if (type == MD_BLOCK_H) {
        *open = (struct block){.kind = BLOCK_HEADING,
                               .level = (int)((const MD_BLOCK_H_DETAIL *)detail)->level};
    } else if (type == MD_BLOCK_CODE) {
        reader->fenced = ((const MD_BLOCK_CODE_DETAIL *)detail)->fence_char != 0;
        const MD_ATTRIBUTE *info = &((const MD_BLOCK_CODE_DETAIL *)detail)->info;
        *open =
            (struct block){.kind = BLOCK_CODE,
                           .info = info->size ? memory_substring(info->text, info->size) : NULL};
    } else if (type == MD_BLOCK_HR || type == MD_BLOCK_TABLE) {
        open->kind = type == MD_BLOCK_HR ? BLOCK_BREAK : BLOCK_TABLE;
    }
}

static bool is_within_table(MD_BLOCKTYPE type)
{
    return type == MD_BLOCK_THEAD || type == MD_BLOCK_TBODY || type == MD_BLOCK_TR ||
           type == MD_BLOCK_TH || type == MD_BLOCK_TD;
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    struct reader *reader = context;
    if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        enter_cell(reader, detail);
    } else if (!is_within_table(type) && !(type == MD_BLOCK_P && reader->text.length == 0)) {
        flush(reader);
        open_block(reader, type, detail);
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    (void)detail;
    struct reader *reader = context;
    if (type == MD_BLOCK_TR) {
        text_add(&reader->text, "\n");
        reader->column = 0;
    }
    if (!is_within_table(type))
        flush(reader);
    reader->fenced = false;
    reader->quotes -= type == MD_BLOCK_QUOTE;
    reader->lists -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
    return 0;
}

static void begin_ink(struct reader *reader, enum ink ink)
{
    reader->ink[capped(++reader->spans)] = ink;
    text_ink(&reader->text, ink);
}

static void end_ink(struct reader *reader)
{
    text_add(&reader->text, INK_OFF);
    reader->spans -= reader->spans > 0;
    if (reader->spans > 0)
        text_ink(&reader->text, reader->ink[capped(reader->spans)]);
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)detail;
    begin_ink(context, type == MD_SPAN_STRONG ? INK_STRONG
                       : type == MD_SPAN_CODE ? INK_KEY
                                              : INK_ITALIC);
    return 0;
}

/* Where a formula or a number is still to be worked out, the script stays on the line. */
static void end_script(struct reader *reader)
{
    struct text *text = &reader->text;
    if (reader->script >= text->length)
        return;
    char *script = memory_string(text->data + reader->script);
    text_cut(text, reader->script);
    if (marked_has_formula(script) || strpbrk(script, "${"))
        text_add(text, "%s(%s)", reader->raised ? "^" : "_", script);
    else
        one_line_script(text, script, reader->raised);
    free(script);
    reader->script = SIZE_MAX;
}

static bool is_at_line_start(const struct text *text)
{
    return text->length == 0 || text->data[text->length - 1] == '\n';
}

static void add_extra(struct reader *reader, const struct extra *extra)
{
    static const enum ink inks[] = {
        [EXTRA_STRONG] = INK_STRONG, [EXTRA_ITALIC] = INK_ITALIC, [EXTRA_CODE] = INK_KEY};
    bool is_break = strcmp(extra->text, "\n") == 0;
    switch (extra->kind) {
    case EXTRA_FORMULA:
    case EXTRA_TEXT:
        if (is_break && reader->open.kind == BLOCK_TABLE)
            text_add(&reader->text, " ");
        else if (!is_break || reader->text.length > 0)
            text_add(&reader->text, "%s", extra->text);
        break;
    case EXTRA_STRONG:
    case EXTRA_ITALIC:
    case EXTRA_CODE:
        begin_ink(reader, inks[extra->kind]);
        break;
    case EXTRA_INK_END:
        end_ink(reader);
        break;
    case EXTRA_RAISE:
    case EXTRA_LOWER:
        reader->script = reader->text.length;
        reader->raised = extra->kind == EXTRA_RAISE;
        break;
    case EXTRA_SCRIPT_END:
        end_script(reader);
        break;
    default:
        break;
    }
}

/* md4c hands back pieces of the masked copy; the same piece of the source is what was written. */
static const char *unmask(struct reader *reader, const char *piece, size_t size, bool shown)
{
    uintptr_t offset = (uintptr_t)piece - (uintptr_t)reader->masked;
    if (offset >= reader->length)
        return piece;
    if (reader->fate && shown && offset + size <= reader->length)
        memset(reader->fate + offset, reader->fenced ? FATE_VERBATIM : FATE_SHOWN, size);
    for (; reader->counted < offset; reader->counted++)
        reader->line += reader->source[reader->counted] == '\n';
    reader->open.line = reader->open.line ? reader->open.line : reader->line;
    return reader->source + offset;
}

static void add_words(struct reader *reader, const char *words, size_t size)
{
    char *piece = memory_substring(words, size);
    text_add_safe(&reader->text,
                  piece + (is_at_line_start(&reader->text) ? strspn(piece, " ") : 0));
    free(piece);
}

/* Adds that stretch of the source, with each extra in it turned into what it means. */
static void add_source(struct reader *reader, size_t at, size_t end)
{
    const struct extras *extras = &reader->extras;
    for (; reader->next_extra < extras->count; reader->next_extra++) {
        const struct extra *extra = &extras->item[reader->next_extra];
        if (extra->start >= end)
            break;
        if (extra->start >= at) {
            add_words(reader, reader->source + at, extra->start - at);
            add_extra(reader, extra);
        }
        if (extra->end > end)
            return;
        at = extra->end > at ? extra->end : at;
    }
    add_words(reader, reader->source + at, end - at);
}

static int add_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *context)
{
    struct reader *reader = context;
    const char *written = unmask(reader, text, size, type != MD_TEXT_HTML);
    char *piece = memory_substring(written, size);
    if (type == MD_TEXT_NORMAL && written != text) {
        size_t start = (size_t)(written - reader->source);
        add_source(reader, start, start + size);
    } else if (type == MD_TEXT_SOFTBR) {
        add_words(reader, " ", 1);
    } else if (type == MD_TEXT_ENTITY) {
        entities_add(&reader->text, piece);
    } else if (type != MD_TEXT_HTML) {
        text_add_safe(&reader->text, piece);
    }
    free(piece);
    return 0;
}

/* md4c hands back a copy of an address that has an & in it, so its place is looked
 * for: after the link's words, or else in a definition. */
static const char *find_address(const struct reader *reader, const MD_ATTRIBUTE *address)
{
    if ((uintptr_t)address->text - (uintptr_t)reader->masked < reader->length)
        return address->text;
    char *copy = memory_substring(address->text, address->size);
    const char *place = strstr(reader->masked + reader->counted, copy);
    if (!place)
        place = strstr(reader->masked, copy);
    free(copy);
    return place ? place : address->text;
}

/* A terminal cannot follow a link, so its address is written out, unless it leads nowhere else. */
static void add_address(struct reader *reader, const MD_ATTRIBUTE *address)
{
    const char *place = unmask(reader, find_address(reader, address), address->size, true);
    char *written = memory_substring(place, address->size);
    for (char *at = written; (at = strstr(at, "&amp;")); at++)
        memmove(at + 1, at + strlen("&amp;"), strlen(at + strlen("&amp;")) + 1);
    bool leads_away = *written != '#' && strncmp(written, "data:", strlen("data:")) != 0;
    if (leads_away && !strstr(text_string(&reader->text), written)) {
        text_add(&reader->text, " (");
        text_add_safe(&reader->text, written);
        text_add(&reader->text, ")");
    }
    free(written);
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context)
{
    struct reader *reader = context;
    const struct text *text = &reader->text;
    if (type == MD_SPAN_IMG && text->length >= 2 && text->data[text->length - 2] == INK_ON[0])
        text_add(&reader->text, "picture");
    end_ink(reader);
    const MD_ATTRIBUTE *address = type == MD_SPAN_A     ? &((MD_SPAN_A_DETAIL *)detail)->href
                                  : type == MD_SPAN_IMG ? &((MD_SPAN_IMG_DETAIL *)detail)->src
                                                        : NULL;
    if (address && address->size > 0)
        add_address(reader, address);
    return 0;
}

/* Hides from md4c the inside of each {{…}}, where * and | are not Markdown's, and makes a line of
 * dashes a page break even directly under text, where it would make a heading. */
static void mask(char *text)
{
    for (char *line = text; *line; line += *line == '\n') {
        char *end = line + strcspn(line, "\n");
        size_t dashes = strspn(line, "-");
        if (dashes >= 3 && line + dashes + strspn(line + dashes, " ") == end)
            memset(line, '*', dashes);
        for (char *open = NULL; line < end; line++) {
            if (!open && line[0] == '{' && line[1] == '{') {
                open = line + 2;
            } else if (open && line >= open && line[0] == '}' && line[1] == '}') {
                memset(open, 'x', (size_t)(line - open));
                open = NULL;
            }
        }
    }
}

/* Where # is typed with Option or AltGr, the space after it often comes out as a no-break one. */
static void mend_headings(char *text)
{
    for (char *at = text; (at = strstr(at, "#\u00A0"));)
        memset(++at, ' ', strlen("\u00A0"));
}

static void parse(struct blocks *blocks, const char *source, size_t first_line, bool in_question,
                  char *fate)
{
    char *masked = memory_string(source);
    struct reader reader = {blocks, source, masked, strlen(source), .line = first_line};
    reader.fate = fate;
    reader.extras = (struct extras){.source = source, .dollars = !in_question};
    scanner_find_extras(&reader.extras);
    extras_mask(&reader.extras, masked);
    mask(masked);
    stars_mask_products(masked);
    mend_headings(masked);
    const MD_PARSER parser = {.flags = MD_FLAG_TABLES | MD_FLAG_NOHTMLSPANS,
                              .enter_block = enter_block,
                              .leave_block = leave_block,
                              .enter_span = enter_span,
                              .leave_span = leave_span,
                              .text = add_text};
    md_parse(masked, (MD_SIZE)reader.length, &parser, &reader);
    flush(&reader);
    for (size_t i = 0; fate && i < reader.extras.count; i++) {
        const struct extra *extra = &reader.extras.item[i];
        if (extra->kind == EXTRA_HIDDEN || extra->kind == EXTRA_MARKER)
            memset(fate + extra->start, FATE_VERBATIM, extra->end - extra->start);
    }
    extras_free(&reader.extras);
    text_free(&reader.text);
    free(masked);
}

void markdown_read(struct blocks *blocks, const char *source, size_t first_line)
{
    parse(blocks, source, first_line, false, NULL);
}

void markdown_read_question(struct blocks *blocks, const char *source, size_t first_line)
{
    parse(blocks, source, first_line, true, NULL);
}

char *markdown_fates(struct blocks *blocks, const char *source, size_t first_line, bool in_question)
{
    char *fate = memory_zeroed(strlen(source) + 1, 1);
    parse(blocks, source, first_line, in_question, fate);
    return fate;
}
