/* Lessons, quizzes and homework as a dialogue. Each fails only for a fault in what it reads or
 * saves. */
#ifndef MONTELAB_CLI_PLAIN_PLAIN_H
#define MONTELAB_CLI_PLAIN_PLAIN_H

#include "cli/plain/dialogue.h"
#include "course/homework/handin.h"
#include "course/question/round.h"

/* From this page, counted from 1; or with 0, from where a reader at a terminal left it. */
bool plain_lesson(struct dialogue *dialogue, const struct lesson *lesson, size_t page,
                  uint64_t variant, struct fault *fault);

/* To the end of a round; practice goes on for as long as there is input. */
bool plain_round(struct dialogue *dialogue, struct round *round, struct fault *fault);

bool plain_homework(struct dialogue *dialogue, struct handin *handin, struct fault *fault);

/* Asks one question until it is answered rightly, solved or skipped. */
bool plain_question(struct dialogue *dialogue, const struct question_template *tmpl,
                    uint64_t variant, enum result *result, struct fault *fault);

#endif
