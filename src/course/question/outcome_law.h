/* The distribution of a model's first outcome, as far as the simulate lab can find it, and whether
 * two such distributions can be told apart. */
#ifndef MONTELAB_COURSE_QUESTION_OUTCOME_LAW_H
#define MONTELAB_COURSE_QUESTION_OUTCOME_LAW_H

#include "course/lesson/computed.h"

enum { OUTCOME_LAW_TRIALS = 100000, OUTCOME_LAW_ERRORS = 5 };

struct outcome_atom {
    double value, chance;
};

struct outcome_law {
    struct outcome_atom *atom; /* by rising value: the exact law, or the first trials' */
    size_t atoms;
    double mean, sd;
    double mean_trials, atom_trials; /* behind the mean and the atoms; infinite if exact */
};

/* Free the law whether or not it succeeds. A message is for the model's author. */
bool outcome_law_find(struct outcome_law *law, struct report_cache *cache, const char *model,
                      unsigned seed, struct fault *fault);
void outcome_law_free(struct outcome_law *law);

/* A sentence on how `given` differs from `right`, or "" if chance can explain all differences. */
struct shown outcome_law_difference(const struct outcome_law *given,
                                    const struct outcome_law *right);

#endif
