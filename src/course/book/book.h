/* Lessons as static web pages, which need no server and no network. The style sheet and the script
 * are copied from data/book. */
#ifndef MONTELAB_COURSE_BOOK_BOOK_H
#define MONTELAB_COURSE_BOOK_BOOK_H

#include "course/lesson/lesson.h"

struct book {
    const char *title;
    const struct lesson *const *lesson;
    size_t lessons;
    bool in_parts; /* they are the shipped course */
    uint64_t variant;
};

/* Makes the folder if need be, and writes index.html, whole.html and a page for each lesson. A
 * folder that holds an index.html of another kind is refused. */
bool book_write(const struct book *book, const char *folder, struct fault *fault);

#endif
