/* Lessons and questions as text to read or print. */
#ifndef MONTELAB_COURSE_EXPORT_HANDOUT_H
#define MONTELAB_COURSE_EXPORT_HANDOUT_H

#include "course/lesson/lesson.h"
#include "course/question/quiz.h"

struct handout {
    int width;
    enum glyphs glyphs;
    uint64_t variant; /* of a lesson's questions */
};

/* Appends the pages from `first` up to, but not including, `end`: their prose and questions, each
 * lab as its command and its picture, and at the end the answers. */
bool handout_lesson(struct lines *lines, const struct handout *handout, const struct lesson *lesson,
                    size_t first, size_t end, struct fault *fault);

/* Appends a question to `lines`, after the prose that stands before it, and its answer to `key`
 * unless that is NULL. The two may be the same. */
bool handout_question(struct lines *lines, struct lines *key, const struct handout *handout,
                      const struct quiz *quiz, size_t item, uint64_t variant, struct fault *fault);

/* Appends the blocks, if there are any, after an empty line. */
void handout_prose(struct lines *lines, const struct handout *handout, const struct blocks *blocks);

#endif
