/* Prose as HTML. Whatever an author wrote is escaped here, so that none of it becomes an element or
 * an attribute. */
#ifndef MONTELAB_COURSE_BOOK_MARKUP_H
#define MONTELAB_COURSE_BOOK_MARKUP_H

#include "base/text.h"
#include "course/lesson/markdown.h"

/* Text without its inks, fit for an attribute in double quotes too. */
void markup_plain(struct text *out, const char *inked);

/* Text with its inks as elements, and its formulas as MathML. */
void markup_text(struct text *out, const char *marked);

/* The same within <tag>…</tag>; the tag may have attributes. */
void markup_element(struct text *out, const char *tag, const char *marked);

void markup_blocks(struct text *out, const struct blocks *blocks);

#endif
