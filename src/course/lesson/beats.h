/* A lesson as the sequence of screens that PgDn steps through. A page asks its questions first,
 * each under the prose that leads up to it, and then reveals the rest with its lab. Prose with
 * pauses in it grows a piece at a time. */
#ifndef MONTELAB_COURSE_LESSON_BEATS_H
#define MONTELAB_COURSE_LESSON_BEATS_H

#include "course/question/quiz.h"

#define BEAT_NO_QUESTION SIZE_MAX

struct beat {
    size_t page, part;    /* both from 0 */
    struct blocks blocks; /* its prose, under the page's heading, with {{…}} still in it */
    size_t item;          /* in the lesson's quiz, or BEAT_NO_QUESTION */
    bool with_lab;
};

struct beats {
    struct quiz quiz;
    struct beat *item;
    size_t count, capacity;
};

/* When `presenting`, a lab has a beat to itself, after its prose. Free them even on failure. */
bool beats_read(struct beats *beats, const struct lesson *lesson, bool presenting,
                struct fault *fault);
void beats_free(struct beats *beats);

/* The last beat of that page that is not beyond that part. */
size_t beats_find(const struct beats *beats, size_t page, size_t part);

#endif
