/* An answer, and the pieces from which each kind of question reads and writes one. */
#ifndef MONTELAB_COURSE_QUESTION_ANSWER_H
#define MONTELAB_COURSE_QUESTION_ANSWER_H

#include "course/question/question.h"
#include "input/number.h"

/* Start from {0}, and free it whether or not reading succeeds. */
struct answer {
    struct number *number; /* for a number, a sequence or a design */
    size_t count, capacity;
    char *text;      /* for a formula, a model or an explanation */
    unsigned chosen; /* for choices: a bit for each */
};

void answer_free(struct answer *answer);

/* Appends one number; `alone` and `whole` are as for number_read. */
bool answer_add_number(struct answer *answer, const char *typed, bool alone, bool whole,
                       struct fault *fault);

/* Appends numbers parted by commas, semicolons, spaces or arrows. */
bool answer_read_list(struct answer *answer, const char *typed, struct fault *fault);

/* Reads the template's line with this key, with the variant's numbers put in. */
typedef bool answer_reader(struct answer *answer, const struct question *question, const char *text,
                           struct fault *fault);
bool answer_read_line(struct answer *answer, const struct question *question, enum line_key key,
                      answer_reader *read, struct fault *fault);

/* The text with lowered digits made plain, and with "and" or "to" between numbers as a comma. The
 * caller frees it. */
char *answer_plainly(const char *typed);

/* A real gets `digits` digits, or all of them if that is 0. */
void answer_write_number(struct text *out, const struct number *number, int digits);

/* Makes the number a variable. */
void answer_name_number(struct scope *scope, const char *name, const struct number *number);

/* How far a number may be from `right`: from `within:`, or 0 if it must be exact. */
bool answer_tolerance(double *tolerance, const struct question *question, double right,
                      struct fault *fault);

#endif
