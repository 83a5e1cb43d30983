/* Markdown, read by md4c into a flat list of blocks. Emphasis becomes inks; TeX is set; {{…}} is
 * kept as written, whatever it holds; control characters are made harmless. */
#ifndef MONTELAB_COURSE_LESSON_MARKDOWN_H
#define MONTELAB_COURSE_LESSON_MARKDOWN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum block_kind {
    BLOCK_PARAGRAPH,
    BLOCK_HEADING,
    BLOCK_ITEM,
    BLOCK_CODE,
    BLOCK_TABLE,
    BLOCK_BREAK
};

struct block {
    enum block_kind kind;
    size_t line;     /* where its text begins */
    char *text;      /* for a table, rows parted by newlines and cells by tabs */
    char *marked;    /* the same with its formulas in TeX (marked.h), or NULL if it has none */
    char *info;      /* what follows a code block's opening fence, or NULL */
    int level;       /* of a heading; for the rest, how many lists enclose it */
    unsigned number; /* of an item in a numbered list, or 0 */
    bool quoted;
    bool after_pause;      /* in a lesson, it waits for a key */
    bool repeated;         /* a heading that is given again on a page that runs on */
    uint32_t left_aligned; /* a bit for each column of a table */
};

/* Owns its blocks. Start from {0}. */
struct blocks {
    struct block *item;
    size_t count, capacity;
};

/* Appends the blocks of `source`, whose first line is numbered `first_line`. */
void markdown_read(struct blocks *blocks, const char *source, size_t first_line);

/* The same for the prose of a question, where $ names a variable and opens no formula. */
void markdown_read_question(struct blocks *blocks, const char *source, size_t first_line);

/* Reads either way, and returns what becomes of each byte of the source, as a string of these for
 * the caller to free. */
enum { FATE_DROPPED, FATE_SHOWN, FATE_VERBATIM /* within a fence, or hidden on purpose */ };
char *markdown_fates(struct blocks *blocks, const char *source, size_t first_line,
                     bool in_question);

/* The block's text with its formulas still in TeX, as marked.h describes. */
static inline const char *block_marked(const struct block *block)
{
    return block->marked ? block->marked : block->text;
}

/* Appends a copy of `block` with this text, which may be marked. Given the block's own `text`, the
 * copy keeps its formulas. */
void blocks_add(struct blocks *blocks, const struct block *block, const char *text);
void blocks_add_all(struct blocks *blocks, const struct blocks *more);
void blocks_free(struct blocks *blocks);

/* Whether it is a code block whose fence names this language. */
bool block_is_fenced(const struct block *block, const char *language);

#endif
