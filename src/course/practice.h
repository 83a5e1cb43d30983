/* Chooses what to practise next: any question from the lessons begun, and a missed one more
 * often. */
#ifndef MONTELAB_COURSE_PRACTICE_H
#define MONTELAB_COURSE_PRACTICE_H

#include "course/progress.h"
#include "course/question/quiz.h"

struct practice_pick {
    const struct quiz *topic;
    size_t item;
};

/* With no lesson begun, all topics take part. It never picks `previous` twice running. */
struct practice_pick practice_choose(const struct bank *bank, const struct progress *progress,
                                     const struct question_template *previous, uint64_t *dice);

/* Dice, and from them a variant number, that differ from run to run. */
uint64_t practice_dice(void);
uint64_t practice_variant(uint64_t *dice);

#endif
