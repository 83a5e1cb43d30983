/* The three sets of characters that a screen can be drawn with. All text is written in Unicode
 * and folded, before it is measured, into what the set can show. */
#ifndef MONTELAB_PLOT_GLYPHS_H
#define MONTELAB_PLOT_GLYPHS_H

#include "base/text.h"

enum glyphs {
    GLYPHS_BRAILLE, /* any Unicode; 2×4 dots to a cell */
    GLYPHS_BLOCKS,  /* what the Linux console's font has; 1×2 */
    GLYPHS_ASCII,   /* 1×2, as ' . and : */
    GLYPHS_COUNT
};

/* A space at which no line breaks. Folding keeps it; every output writes it as a space. */
enum { GLYPHS_NO_BREAK = 0xA0 };

const char *glyphs_name(enum glyphs glyphs);

/* Appends the text, respelled for the set (x₄ ≤ 2³¹ becomes x4 <= 2^31). Inks and newlines stay;
 * other control characters become harmless. Folding twice changes nothing more. */
void glyphs_fold(struct text *out, const char *text, enum glyphs glyphs);

/* Cells that the text fills once folded. */
int glyphs_width(const char *text, enum glyphs glyphs);

/* The same without inks, ready to be printed. */
void glyphs_plain(struct text *out, const char *text, enum glyphs glyphs);

/* Reads the next visible character, or 0, and keeps `ink` up to date on the way. */
uint32_t glyphs_next(const char **cursor, enum ink *ink, enum ink surrounding);

#endif
