#include "course/question/round.h"

#include "course/practice.h"
#include "course/question/kinds/kind.h"

#include <stdlib.h>
#include <string.h>

void result_answer(enum result *result, struct progress *progress,
                   const struct question_template *tmpl, bool right)
{
    if (kind_of(tmpl)->unmarked) {
        *result = RESULT_COMPARED;
        return;
    }
    bool first = *result == RESULT_SKIPPED;
    progress_answer(progress, tmpl, right, first);
    if (first)
        *result = right ? RESULT_RIGHT : RESULT_MISSED;
}

void result_give_up(enum result *result, struct progress *progress,
                    const struct question_template *tmpl)
{
    if (*result == RESULT_SKIPPED)
        result_answer(result, progress, tmpl, false);
}

void round_open(struct round *round, const struct quiz *quiz, const uint64_t *variant, size_t first)
{
    *round = (struct round){.quiz = quiz, .dice = practice_dice(), .at = first};
    round->variant = variant ? *variant : practice_variant(&round->dice);
    round->results = memory_zeroed(quiz->count, sizeof *round->results);
}

static void pick_for_practice(struct round *round, const struct progress *progress)
{
    const struct question_template *previous =
        round->quiz ? round->quiz->item[round->at].tmpl : NULL;
    struct practice_pick pick = practice_choose(round->bank, progress, previous, &round->dice);
    round->quiz = pick.topic;
    round->at = pick.item;
    round->variant = practice_variant(&round->dice);
    round->results[0] = RESULT_SKIPPED;
}

void round_open_practice(struct round *round, const struct bank *bank,
                         const struct progress *progress)
{
    *round = (struct round){
        .bank = bank, .dice = practice_dice(), .results = memory_zeroed(1, sizeof(enum result))};
    pick_for_practice(round, progress);
}

void round_close(struct round *round)
{
    free(round->results);
}

bool round_is_over(const struct round *round)
{
    return !round->bank && round->at == round->quiz->count;
}

enum result *round_result(struct round *round)
{
    return &round->results[round->bank ? 0 : round->at];
}

struct score round_score(const struct round *round)
{
    struct score score = round->earlier;
    for (size_t i = 0; i < (round->bank ? 1 : round->quiz->count); i++) {
        score.asked += round->results[i] == RESULT_RIGHT || round->results[i] == RESULT_MISSED;
        score.right += round->results[i] == RESULT_RIGHT;
    }
    return score;
}

void round_revisit(struct round *round, size_t item)
{
    round->at = item;
    round->revisiting = true;
}

void round_move(struct round *round, const struct progress *progress, bool onward)
{
    if (round->revisiting) {
        round->at = round->quiz->count;
        round->revisiting = false;
        return;
    }
    if (!onward && (round->bank || round->at == 0))
        return;
    if (round->bank) {
        round->earlier = round_score(round);
        pick_for_practice(round, progress);
    } else if (onward && round_is_over(round)) {
        round->at = 0;
        round->variant = practice_variant(&round->dice);
        memset(round->results, 0, round->quiz->count * sizeof *round->results);
    } else {
        round->at = onward ? round->at + 1 : round->at - 1;
    }
}
