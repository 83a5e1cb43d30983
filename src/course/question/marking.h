/* Marks an answer by running the engine on it, and says what is wrong with it in its own terms. */
#ifndef MONTELAB_COURSE_QUESTION_MARKING_H
#define MONTELAB_COURSE_QUESTION_MARKING_H

#include "course/question/kinds/kind.h"

struct marking {
    enum outcome outcome;
    double share;            /* how much of a wrong answer is right; 0 unless it is in parts */
    struct blocks diagnosis; /* empty if it is right */
    const struct template_line *cause; /* the slip, choice or test that it fell at, if any */
    char *lab;                         /* the command that opens this very answer, or NULL */
    bool flawed; /* a slip, a remark or `lab:` failed on this answer and was passed over; the fault
                    says why */
};

/* Fails only for a fault in the template. Call marking_free either way. */
bool marking_explain(struct marking *marking, const struct question *question, const char *typed,
                     struct fault *fault);
void marking_free(struct marking *marking);

/* The outcome alone, which is quicker. */
bool marking_outcome(enum outcome *outcome, const struct question *question, const char *typed,
                     struct fault *fault);

/* Whether a `slip:` is a condition on the answer, which begins with `if`, and not a wrong
 * answer. */
bool marking_is_condition(const struct template_line *slip);

#endif
