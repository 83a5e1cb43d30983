#include "course/lesson/paging.h"

#include "course/lesson/marked.h"
#include "course/lesson/prose.h"
#include "plot/rect.h"

#include <string.h>

enum { PAGE_COLUMNS = 76, PAGE_ROWS = 22, HEADING_ROWS = 2, LAB_ROWS = 15 };

static bool is_heading(const struct blocks *blocks, size_t index)
{
    return blocks->item[index].kind == BLOCK_HEADING;
}

/* With the empty line before it, in whichever of Unicode and ASCII is longer. */
static int rows_of(const struct blocks *blocks, size_t index)
{
    static const enum glyphs sets[] = {GLYPHS_BRAILLE, GLYPHS_ASCII};
    struct block *block = &blocks->item[index];
    if (block_is_fenced(block, "lab"))
        return LAB_ROWS;
    int rows = 0;
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        struct lines lines = {0};
        prose_lines(&lines, &(struct blocks){block, 1, 1}, PAGE_COLUMNS, sets[i], true);
        rows = int_max(rows, (int)lines.count);
        lines_free(&lines);
    }
    bool in_list = index > 0 && block->kind == BLOCK_ITEM && block[-1].kind == BLOCK_ITEM;
    return rows + !in_list;
}

/* A lab and a displayed formula stay with the words that lead up to them. */
static bool stays_with_previous(const struct blocks *blocks, size_t index)
{
    const struct block *block = &blocks->item[index], *before = block - 1;
    size_t length = strlen(before->text);
    if (block_is_fenced(block, "lab"))
        return !block_is_fenced(before, "lab");
    if (block_marked(block)[0] == MARK_DISPLAY[0])
        return true;
    return length > 0 && before->text[length - 1] == ':';
}

/* The end of the page that begins at `first`, with so many rows taken already. Questions have
 * screens of their own and take the prose before them along, so with those it is never too long. */
static size_t page_end(const struct blocks *blocks, size_t first, size_t end, int rows, bool asks)
{
    size_t best = 0;
    bool has_lab = false, has_body = false;
    for (size_t i = first; i < end; i++) {
        bool is_lab = block_is_fenced(&blocks->item[i], "lab");
        if (has_body && !stays_with_previous(blocks, i))
            best = i;
        rows += asks ? 0 : rows_of(blocks, i);
        if ((is_lab && has_lab) || (has_body && rows > PAGE_ROWS + 1 && (best > 0 || !is_lab)))
            return best > 0 && !has_lab ? best : i;
        has_lab = has_lab || is_lab;
        has_body = has_body || !is_heading(blocks, i);
    }
    return end;
}

static void add_heading_again(struct blocks *out, const struct block *heading)
{
    struct block again = *heading;
    struct text text = {0};
    again.repeated = true;
    text_add(&text, "%s (continued)", block_marked(heading));
    blocks_add(out, &again, text.data);
    text_free(&text);
}

static void add_section(struct blocks *out, const struct blocks *blocks, size_t first, size_t end,
                        struct block heading)
{
    bool asks = false;
    for (size_t i = first; i < end; i++) {
        asks = asks || block_is_fenced(&blocks->item[i], "question");
        if (is_heading(blocks, i))
            heading = blocks->item[i];
    }
    for (size_t at = first; at < end;) {
        size_t stop = page_end(blocks, at, end, at > first ? HEADING_ROWS : 0, asks);
        blocks_add(out, &(struct block){.kind = BLOCK_BREAK}, "");
        if (at > first)
            add_heading_again(out, &heading);
        for (; at < stop; at++)
            blocks_add(out, &blocks->item[at], blocks->item[at].text);
    }
}

/* Headings with nothing between them share a page. */
static size_t section_end(const struct blocks *blocks, size_t at)
{
    while (at < blocks->count && is_heading(blocks, at))
        at++;
    while (at < blocks->count && !is_heading(blocks, at))
        at++;
    return at;
}

void paging_add(struct blocks *out, const struct blocks *blocks, size_t first, const char *title)
{
    struct block heading = {.kind = BLOCK_HEADING, .level = 2, .line = 1, .text = (char *)title};
    for (size_t end; first < blocks->count; first = end) {
        end = section_end(blocks, first);
        add_section(out, blocks, first, end, heading);
    }
}
