/* Lessons as static web pages, which need no server and no network. The style sheet and the script
 * are copied from data/book. */
#ifndef MONTELAB_COURSE_BOOK_BOOK_H
#define MONTELAB_COURSE_BOOK_BOOK_H

#include "course/course.h"

struct book {
    const char *title;
    struct course course; /* borrowed */
    /* The heading that the contents have above a lesson, or NULL. May itself be NULL. */
    const char *(*part_at)(const struct lesson *lesson);
    uint64_t variant;
};

/* Makes the folder if need be, and writes index.html, whole.html, a page for each lesson, and a
 * glossary if there are terms in bold. A folder that holds an index.html of another kind is
 * refused. */
bool book_write(const struct book *book, const char *folder, struct fault *fault);

#endif
