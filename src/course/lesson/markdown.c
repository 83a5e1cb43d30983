#include "course/lesson/markdown.h"

#include "base/text.h"
#include "course/lesson/marked.h"
#include "course/lesson/stars.h"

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
    if (reader->text.length > 0 || open->kind == BLOCK_BREAK || open->kind == BLOCK_CODE) {
        open->line = open->line ? open->line : reader->line;
        open->level = open->kind == BLOCK_HEADING ? open->level : capped(reader->lists);
        open->quoted = reader->quotes > 0;
        blocks_add(reader->blocks, open, text_string(&reader->text));
    }
    free(open->info);
    *open = (struct block){.kind = BLOCK_PARAGRAPH};
    text_cut(&reader->text, 0);
}

static void enter_cell(struct reader *reader, const MD_BLOCK_TD_DETAIL *cell)
{
    text_add(&reader->text, "%s", reader->column > 0 ? "\t" : "");
    if (cell->align != MD_ALIGN_RIGHT && reader->column < 32)
        reader->open.left_aligned |= 1U << reader->column;
    reader->column++;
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

static int enter_span(MD_SPANTYPE type, void *detail, void *context)
{
    (void)detail;
    struct reader *reader = context;
    enum ink ink = type == MD_SPAN_STRONG ? INK_STRONG
                   : type == MD_SPAN_CODE ? INK_KEY
                                          : INK_ITALIC;
    reader->ink[capped(++reader->spans)] = ink;
    text_ink(&reader->text, ink);
    return 0;
}

static const char *entity(const char *name)
{
    static const char *const known[][2] = {
        {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&nbsp;", "\u00A0"}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(name, known[i][0]) == 0)
            return known[i][1];
    return name;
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

static int add_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *context)
{
    struct reader *reader = context;
    char *piece = memory_substring(unmask(reader, text, size, type != MD_TEXT_HTML), size);
    if (type != MD_TEXT_HTML)
        text_add_safe(&reader->text, type == MD_TEXT_SOFTBR   ? " "
                                     : type == MD_TEXT_ENTITY ? entity(piece)
                                                              : piece);
    free(piece);
    return 0;
}

/* A terminal cannot follow a link, so its address is written out. */
static void add_address(struct reader *reader, const MD_ATTRIBUTE *address)
{
    char *written =
        memory_substring(unmask(reader, address->text, address->size, true), address->size);
    if (!strstr(text_string(&reader->text), written)) {
        text_add(&reader->text, " (");
        text_add_safe(&reader->text, written);
        text_add(&reader->text, ")");
    }
    free(written);
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context)
{
    struct reader *reader = context;
    text_add(&reader->text, INK_OFF);
    if (--reader->spans > 0)
        text_ink(&reader->text, reader->ink[capped(reader->spans)]);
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

static void parse(struct blocks *blocks, const char *source, size_t first_line, char *fate)
{
    char *masked = memory_string(source);
    mask(masked);
    stars_mask_products(masked);
    mend_headings(masked);
    struct reader reader = {blocks, source, masked, strlen(source), .line = first_line};
    reader.fate = fate;
    const MD_PARSER parser = {.flags = MD_FLAG_TABLES | MD_FLAG_NOHTMLSPANS,
                              .enter_block = enter_block,
                              .leave_block = leave_block,
                              .enter_span = enter_span,
                              .leave_span = leave_span,
                              .text = add_text};
    md_parse(masked, (MD_SIZE)reader.length, &parser, &reader);
    flush(&reader);
    text_free(&reader.text);
    free(masked);
}

void markdown_read(struct blocks *blocks, const char *source, size_t first_line)
{
    parse(blocks, source, first_line, NULL);
}

char *markdown_fates(const char *source)
{
    struct blocks blocks = {0};
    char *fate = memory_zeroed(strlen(source) + 1, 1);
    parse(&blocks, source, 1, fate);
    blocks_free(&blocks);
    return fate;
}
