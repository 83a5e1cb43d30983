/* How questions count: one question by its first answer, and a round or endless practice by its
 * questions. A screen only says what the student did. */
#ifndef MONTELAB_COURSE_QUESTION_ROUND_H
#define MONTELAB_COURSE_QUESTION_ROUND_H

#include "course/progress.h"
#include "course/question/quiz.h"

/* Start from {0}. A question that is not marked is only compared with its model answer. */
enum result { RESULT_SKIPPED, RESULT_MISSED, RESULT_RIGHT, RESULT_COMPARED };

/* Notes an answer that could be read. Only the first decides the result. */
void result_answer(enum result *result, struct progress *progress,
                   const struct question_template *tmpl, bool right);

/* To see the solution before answering is a miss. */
void result_give_up(enum result *result, struct progress *progress,
                    const struct question_template *tmpl);

struct round {
    const struct bank *bank; /* for practice across topics, which has no end; NULL for a round */
    const struct quiz *quiz;
    uint64_t variant, dice;
    size_t at;            /* in a round, quiz->count is its summary */
    bool revisiting;      /* the question was reached from the summary, and leads back there */
    enum result *results; /* for each question of a round, or for the present one in practice */
    struct score earlier; /* in practice: of the questions left behind */
};

/* With no `variant`, one is drawn. The quiz or the bank is borrowed. */
void round_open(struct round *round, const struct quiz *quiz, const uint64_t *variant,
                size_t first);
void round_open_practice(struct round *round, const struct bank *bank,
                         const struct progress *progress);
void round_close(struct round *round);

bool round_is_over(const struct round *round);

/* Where the result of the present question is kept. */
enum result *round_result(struct round *round);

struct score round_score(const struct round *round);

/* Goes from the summary back to a question. */
void round_revisit(struct round *round, size_t item);

/* Goes to the next question, or from the summary to a new round with new numbers; or goes back,
 * if it can. */
void round_move(struct round *round, const struct progress *progress, bool onward);

#endif
