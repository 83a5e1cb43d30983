/* Finds page breaks for notes whose author marked none. */
#ifndef MONTELAB_COURSE_LESSON_PAGING_H
#define MONTELAB_COURSE_LESSON_PAGING_H

#include "course/lesson/markdown.h"

/* Appends the blocks from `first` on, with a break before each heading, and between paragraphs
 * where a page would overflow 80×24. A page that runs on repeats its heading, or else `title`. */
void paging_add(struct blocks *out, const struct blocks *blocks, size_t first, const char *title);

#endif
