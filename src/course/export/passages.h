/* A lesson's page as a row of passages, for a reader who has no screen of ours: its prose, cut at
 * each pause and question, and last its lab. */
#ifndef MONTELAB_COURSE_EXPORT_PASSAGES_H
#define MONTELAB_COURSE_EXPORT_PASSAGES_H

#include "course/question/quiz.h"

enum passage_kind { PASSAGE_PROSE, PASSAGE_PAUSE, PASSAGE_QUESTION, PASSAGE_LAB };

struct passage {
    enum passage_kind kind;
    struct blocks prose; /* with its numbers computed, and without hints of keys to press */
    size_t item;         /* of a question, in the lesson's quiz */
};

/* Start from {0}. */
struct passages {
    struct blocks title; /* the page's heading, if it has one */
    struct passage *item;
    size_t count, capacity;
};

/* Free them even on failure. */
bool passages_read(struct passages *passages, const struct lesson *lesson, const struct quiz *quiz,
                   size_t page, struct report_cache *cache, struct fault *fault);
void passages_free(struct passages *passages);

/* The step to which a lab is run for a reader who cannot stop it. */
uint64_t passages_last_step(const struct stage *stage);

#endif
