/* An answer, read from what a student typed or from what a template gives as right. */
#ifndef MONTELAB_COURSE_QUESTION_ANSWER_H
#define MONTELAB_COURSE_QUESTION_ANSWER_H

#include "course/question/question.h"
#include "input/number.h"

/* Start from {0}, and free it whether or not reading succeeds. */
struct answer {
    struct number *number; /* for a number, a sequence or a design */
    size_t count, capacity;
    unsigned chosen; /* for choices: a bit for each */
};

/* The names that a design question asks for. */
struct unknowns {
    struct shown name[UNKNOWNS_MAX];
    size_t count;
    bool whole;
};

bool answer_unknowns(struct unknowns *unknowns, const struct question_template *tmpl,
                     struct fault *fault);

/* The right answer; for a design, the author's example. */
bool answer_expected(struct answer *answer, const struct question *question, struct fault *fault);

/* Reads what a student typed, in the shape of `expected`. The message is for the student. */
bool answer_read(struct answer *answer, const struct question *question,
                 const struct answer *expected, const char *typed, struct fault *fault);

/* As it could be typed: "5", "6, 3, 7", "a=21 c=7", "A, C". Reals get `digits` digits, or all of
 * them if that is 0. */
void answer_write(struct text *out, const struct answer *answer, const struct question *question,
                  int digits);

/* How far a number may be from `right`: from `within:`, or 0 if it must be exact. */
bool answer_tolerance(double *tolerance, const struct question *question, double right,
                      struct fault *fault);

/* What to tell the student about the form of the answer: "a number, to within 1%". */
void answer_describe(struct text *out, const struct question *question,
                     const struct answer *expected);

void answer_free(struct answer *answer);

#endif
