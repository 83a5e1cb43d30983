/* What lecture notes add to plain Markdown: formulas, front matter, HTML, speaker notes and
 * Pandoc's attributes. They are found first and masked, so that md4c takes nothing in them for its
 * own. */
#ifndef MONTELAB_COURSE_LESSON_EXTRAS_H
#define MONTELAB_COURSE_LESSON_EXTRAS_H

#include "course/tex/macros.h"

enum extra_kind {
    EXTRA_HIDDEN,
    EXTRA_FORMULA, /* `text` is marked */
    EXTRA_TEXT,    /* `text` is inked, and shown in its place */
    EXTRA_MARKER,  /* md4c is given `text` in its place */
    EXTRA_STRONG,
    EXTRA_ITALIC,
    EXTRA_CODE,
    EXTRA_INK_END,
    EXTRA_RAISE,
    EXTRA_LOWER,
    EXTRA_SCRIPT_END
};

struct extra {
    enum extra_kind kind;
    size_t start, end; /* in the source */
    char *text;
};

/* In order, and none overlaps another. Start from {0} and a source. */
struct extras {
    const char *source;
    bool dollars; /* whether $ can open a formula; in a question it names a variable */
    struct extra *item;
    size_t count, capacity;
    struct tex_macros macros;
    size_t searched; /* bytes looked through for closing marks, which are limited */
};

void extras_add(struct extras *extras, enum extra_kind kind, const char *start, const char *end,
                const char *text);

/* The end of the next `closer` that is within `reach` bytes, or NULL. */
const char *extras_search(struct extras *extras, const char *from, const char *closer,
                          size_t reach);

/* Overwrites each in a copy of the source. */
void extras_mask(const struct extras *extras, char *copy);

void extras_free(struct extras *extras);

#endif
