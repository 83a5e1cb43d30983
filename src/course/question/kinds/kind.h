/* A kind of question: how its answer is read, written and judged. Each is a file here, and a line
 * in kind.c; template.c says which keys belong to it. */
#ifndef MONTELAB_COURSE_QUESTION_KINDS_KIND_H
#define MONTELAB_COURSE_QUESTION_KINDS_KIND_H

#include "course/question/answer.h"

/* An answer that cannot be read, or that the lab refuses, is not an attempt. One in words is
 * kept, but not marked. */
enum outcome { OUTCOME_UNREADABLE, OUTCOME_WRONG, OUTCOME_RIGHT, OUTCOME_UNMARKED };

/* One answer, while it is being marked. */
struct marker {
    const struct question *question;
    const struct question_template *tmpl;
    struct scope scope; /* the question's, and the answer's own variables */
    struct answer expected, given;
    const struct template_line *blamed; /* the line whose remark explains it */
    size_t place;                       /* the first number or choice that is wrong */
    enum outcome outcome;
    double share;        /* of a wrong answer in parts: how much of it is right */
    struct fault *fault; /* also says why an answer is unreadable */
};

enum picks { PICKS_NONE, PICKS_ONE, PICKS_SEVERAL };

struct kind {
    enum picks picks;
    bool is_list;       /* it is answered with several numbers, in order */
    bool open_ended;    /* it has many right answers, of which the template gives an example */
    bool unmarked;      /* the student compares the answer with the solution */
    bool is_long;       /* the answer may take several lines of the screen */
    bool names_mistake; /* `diagnose` says which part is meant, so it precedes any remark */

    /* Adds what follows `ask:` and what precedes `solution:`. May be NULL. */
    bool (*pose)(struct blocks *prompt, struct blocks *solution, const struct question *question,
                 struct fault *fault);
    /* The right answer. A message names the template's line. */
    bool (*expect)(struct answer *answer, const struct question *question, struct fault *fault);
    /* What a student typed, in the shape of `expected`. A message is for the student. */
    bool (*read)(struct answer *answer, const struct question *question,
                 const struct answer *expected, const char *typed, struct fault *fault);
    /* As it could be typed: "5", "6, 3, 7", "a=21 c=7", "A, C". Reals get `digits` digits, or all
     * of them if that is 0. */
    void (*write)(struct text *out, const struct answer *answer, const struct question *question,
                  int digits);
    /* The form of the answer, for the student: "3 numbers, parted by commas". */
    struct shown (*describe)(const struct question *question, const struct answer *expected);
    /* Sets the outcome, and the variables that diagnoses use. Fails only for a fault of the
     * template. */
    bool (*judge)(struct marker *marker);
    /* Whether the given answer amounts to another, such as a slip. If NULL, their numbers are
     * compared. */
    bool (*agrees)(bool *same, const struct marker *marker, const struct answer *other);
    /* What can be said of any wrong answer. */
    struct shown (*diagnose)(const struct marker *marker);
};

/* The template must not be a block of `use:` lines. */
const struct kind *kind_of(const struct question_template *tmpl);

#endif
