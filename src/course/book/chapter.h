/* A lesson as a chapter of the book. */
#ifndef MONTELAB_COURSE_BOOK_CHAPTER_H
#define MONTELAB_COURSE_BOOK_CHAPTER_H

#include "course/lesson/lesson.h"

struct chapter {
    const struct lesson *lesson;
    struct shown name; /* of its files, without an ending */

    /* Set by chapter_write: */
    struct text html; /* an article, with a section for each page */
    json_t *frames;   /* for each lab, those of its slider */
    json_t *sections; /* for the search: [{file, id, lesson, title, text}] */
};

/* Free the chapter even on failure. */
bool chapter_write(struct chapter *chapter, uint64_t variant, struct fault *fault);
void chapter_free(struct chapter *chapter);

/* For a page of the lesson, counted from 0. */
struct shown chapter_section_id(const struct chapter *chapter, size_t page);

#endif
