/* What the kinds that compare numbers share: `number` and `sequence`. */
#ifndef MONTELAB_COURSE_QUESTION_KINDS_NUMERICAL_H
#define MONTELAB_COURSE_QUESTION_KINDS_NUMERICAL_H

#include "course/question/kinds/kind.h"

void numerical_write(struct text *out, const struct answer *answer, const struct question *question,
                     int digits);
bool numerical_judge(struct marker *marker);

/* Sets `*place` to the first given number that differs from `right`, or to the count if none does.
 */
bool numerical_find_difference(size_t *place, const struct marker *marker,
                               const struct answer *right);

/* The given number at `place`, for a diagnosis. */
struct shown numerical_show_given(const struct marker *marker);

#endif
