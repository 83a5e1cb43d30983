/* The marking scheme: the set that holds the key, and what the instructor has decided about it. */
#ifndef MONTELAB_COURSE_HOMEWORK_SCHEME_H
#define MONTELAB_COURSE_HOMEWORK_SCHEME_H

#include "course/lesson/computed.h"
#include "course/question/quiz.h"

struct scheme_question {
    size_t item;         /* in the set */
    struct shown column; /* its heading in the sheet */
    double points;
    struct report_cache cache;
};

struct scheme {
    const struct quiz *set;
    bool regrade;                     /* hand-ins for an earlier state of the set are marked too */
    const struct quiz *given;         /* that state, or NULL */
    struct scheme_question *question; /* those that have not been dropped */
    size_t count;
};

/* The columns are q1, q2, …; or with `by_id` the questions' ids, numbered where two would be the
 * same. */
void scheme_open(struct scheme *scheme, const struct quiz *set, bool by_id);
void scheme_free(struct scheme *scheme);

/* Leaves out the questions of a list with commas: each by its column, its id or its number. */
bool scheme_drop(struct scheme *scheme, const char *list, struct fault *fault);

double scheme_maximum(const struct scheme *scheme);

#endif
