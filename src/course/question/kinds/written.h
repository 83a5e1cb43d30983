/* What the kinds whose answer is a text share: `formula`, `model` and `explanation`. */
#ifndef MONTELAB_COURSE_QUESTION_KINDS_WRITTEN_H
#define MONTELAB_COURSE_QUESTION_KINDS_WRITTEN_H

#include "course/question/kinds/kind.h"

/* Takes the text as the answer, unless it is blank or too long. */
bool written_keep(struct answer *answer, const char *text, struct fault *fault);

void written_write(struct text *out, const struct answer *answer, const struct question *question,
                   int digits);

/* For a kind with `agrees`: an answer is right if it agrees with the author's. */
bool written_judge(struct marker *marker);

#endif
