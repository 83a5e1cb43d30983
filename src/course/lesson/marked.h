/* How a formula travels in a block. A block's `text` has each formula set as a line of Unicode, so
 * most code need know nothing of TeX. block_marked gives the same text with the TeX in its place:
 *
 *     The mean is MARK_INLINE \mu MARK_END, where MARK_DISPLAY \mu = \int f MARK_END
 *
 * The marks are control characters, which no user's text can hold. The TeX between them has its
 * macros expanded, and holds no ink, tab or newline, so a table is cut into cells as usual. A
 * displayed formula stays within its paragraph, item or cell. To write a web page:
 *
 *     struct piece piece = {0};
 *     for (const char *at = block_marked(block); marked_next(&at, &piece);)
 *         if (piece.kind == PIECE_WORDS)
 *             add_words(out, piece.text.data);
 *         else
 *             tex_mathml(out, piece.text.data, piece.kind == PIECE_DISPLAY);
 */
#ifndef MONTELAB_COURSE_LESSON_MARKED_H
#define MONTELAB_COURSE_LESSON_MARKED_H

#include "base/text.h"

#define MARK_INLINE "\002"
#define MARK_DISPLAY "\003"
#define MARK_END "\004"

enum piece_kind { PIECE_WORDS, PIECE_INLINE, PIECE_DISPLAY };

/* Start from {0}. */
struct piece {
    enum piece_kind kind;
    struct text text; /* inked words, or TeX; never empty */
    enum ink ink;     /* in force at its end; words that follow a formula begin by renewing it */
};

/* Reads the next piece and moves past it. At the end it frees the piece, and returns false. */
bool marked_next(const char **cursor, struct piece *piece);

bool marked_has_formula(const char *marked);

/* Whether a formula is open after `length` bytes of the text, given whether one was `open` before.
 * A number put into a formula should go in braces, so that 2^$e raises all its digits. */
bool marked_leaves_open(const char *marked, size_t length, bool open);

/* Appends the text with each formula set as a line of Unicode. */
void marked_set(struct text *out, const char *marked);

#endif
