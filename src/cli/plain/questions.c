/* Questions as a dialogue: one by one, in a round, or as homework. */
#include "cli/plain/plain.h"
#include "course/question/posed.h"

static void pose(const struct dialogue *dialogue, const struct posed *posed)
{
    struct lines lines = {0};
    dialogue_say_prose(dialogue, "", &posed->prompt);
    if (posed_has_picture(posed)) {
        lines_add(&lines, "The picture:");
        posed_describe_picture(&lines, posed);
    }
    for (size_t i = 0; i < posed->choices.count; i++)
        lines_add(&lines, "%c. %s", 'A' + (int)i, posed->choices.line[i]);
    bool by_letter = kind_of(posed->question.tmpl)->picks != PICKS_NONE;
    lines_add(&lines, "Give %s%s.", posed->form, by_letter ? ", by letter" : "");
    dialogue_say_lines(dialogue, &lines);
}

static void solve(const struct dialogue *dialogue, const struct posed *posed)
{
    dialogue_say(dialogue, "Answer: %s", posed->answer_shown);
    dialogue_say_prose(dialogue, "", &posed->solution);
}

static void give_verdict(struct dialogue *dialogue, const struct posed *posed,
                         const struct marking *marking, enum result *result)
{
    if (marking->outcome == OUTCOME_UNREADABLE) {
        dialogue_say_prose(dialogue, "Not counted:", &marking->diagnosis);
        return;
    }
    bool right = marking->outcome == OUTCOME_RIGHT;
    result_answer(result, dialogue->progress, posed->question.tmpl, right);
    if (marking->outcome == OUTCOME_WRONG)
        dialogue_say_prose(dialogue, "Not yet.", &marking->diagnosis);
    else
        dialogue_say_prose(dialogue, right ? "Right." : "Compare yours with this.",
                           &posed->solution);
}

static bool hear_answers(struct dialogue *dialogue, const struct posed *posed, enum result *result,
                         struct fault *fault)
{
    bool ok = true, over = false;
    for (size_t hints = 0; ok && !over;) {
        const char *typed = dialogue_ask(
            dialogue, "answer",
            "Type your answer, or hint, solution or again. An empty line skips the question.");
        if (!*typed) {
            over = true;
        } else if (dialogue_heard(dialogue, "again")) {
            pose(dialogue, posed);
        } else if (dialogue_heard(dialogue, "hint") && hints < posed->hints) {
            dialogue_say_prose(dialogue, "Hint.", &posed->hint[hints++]);
        } else if (dialogue_heard(dialogue, "hint")) {
            dialogue_say(dialogue, "There are no more hints. Type solution to see it worked out.");
        } else if (dialogue_heard(dialogue, "solution")) {
            result_give_up(result, dialogue->progress, posed->question.tmpl);
            solve(dialogue, posed);
            over = true;
        } else {
            struct marking marking = {0};
            ok = marking_explain(&marking, &posed->question, typed, fault);
            if (ok)
                give_verdict(dialogue, posed, &marking, result);
            over = marking.outcome != OUTCOME_UNREADABLE && marking.outcome != OUTCOME_WRONG;
            marking_free(&marking);
        }
    }
    return ok;
}

bool plain_question(struct dialogue *dialogue, const struct question_template *tmpl,
                    uint64_t variant, enum result *result, struct fault *fault)
{
    struct report_cache cache = {0};
    struct posed posed;
    bool ok = posed_draw(&posed, tmpl, variant, &cache, fault);
    if (ok) {
        pose(dialogue, &posed);
        ok = hear_answers(dialogue, &posed, result, fault);
    }
    posed_free(&posed);
    report_cache_free(&cache);
    return ok;
}

static void announce(const struct dialogue *dialogue, const struct quiz *quiz, size_t item)
{
    dialogue_say(dialogue, "%s", "");
    dialogue_say_prose(dialogue, "", &quiz->item[item].before);
    struct shown points = quiz_show_points(quiz, item);
    dialogue_say(dialogue, "Question %zu of %zu%s%s.", item + 1, quiz->count,
                 *points.s ? ", for " : "", points.s);
}

bool plain_round(struct dialogue *dialogue, struct round *round, struct fault *fault)
{
    if (round->bank)
        dialogue_say(dialogue, "Practice. Type help at any prompt.");
    else
        dialogue_say(dialogue, "%s, variant %s. Type help at any prompt.", round->quiz->title,
                     show_u128(round->variant).s);
    while (!round_is_over(round)) {
        const struct quiz *quiz = round->quiz;
        if (round->bank)
            dialogue_say(dialogue, "\nA question on: %s.", quiz->title);
        else
            announce(dialogue, quiz, round->at);
        if (!plain_question(dialogue, quiz->item[round->at].tmpl,
                            quiz_item_variant(quiz, round->at, round->variant), round_result(round),
                            fault))
            return false;
        if (dialogue->quitting || (round->bank && dialogue->unattended))
            break;
        round_move(round, dialogue->progress, true);
    }
    struct score score = round_score(round);
    dialogue_say(dialogue, "\nYou tried %s, and had %s right at the first try.",
                 show_plural(score.asked, "question").s, show_count(score.right).s);
    if (round_is_over(round))
        dialogue_say_prose(dialogue, "", &round->quiz->closing);
    return true;
}

/* Says only whether an answer can be read. One that cannot be saved is tried again at the end. */
static bool hand_in(struct dialogue *dialogue, const struct posed *posed, struct handin *handin,
                    size_t item, struct fault *fault)
{
    bool ok = true, over = false;
    while (ok && !over) {
        const char *typed =
            dialogue_ask(dialogue, "answer",
                         "Type your answer, or again. An empty line leaves the question as it is.");
        if (!*typed)
            break;
        if (dialogue_heard(dialogue, "again")) {
            pose(dialogue, posed);
            continue;
        }
        struct marking marking = {0};
        ok = marking_explain(&marking, &posed->question, typed, fault);
        over = ok && marking.outcome != OUTCOME_UNREADABLE;
        if (over) {
            struct fault trouble;
            handin_answer(handin, item, typed);
            if (handin_save(handin, &trouble))
                dialogue_say(dialogue, "This answer is in your hand-in.");
            else
                dialogue_say(dialogue, "Not saved: %s.", trouble.message);
        } else if (ok) {
            dialogue_say_prose(dialogue, "Not counted:", &marking.diagnosis);
        }
        marking_free(&marking);
    }
    return ok;
}

bool plain_homework(struct dialogue *dialogue, struct handin *handin, struct fault *fault)
{
    const struct quiz *set = handin->set;
    struct report_cache cache = {0};
    bool ok = true;
    dialogue_say(dialogue, "%s, for %s. Type help at any prompt.", set->title, handin->student);
    if (handin->notice.length > 0)
        dialogue_say(dialogue, "%s", handin->notice.data);
    for (size_t i = 0; ok && !dialogue->quitting && i < set->count; i++) {
        struct posed posed;
        ok = posed_draw(&posed, set->item[i].tmpl, handin_variant(handin, i), &cache, fault);
        if (ok) {
            announce(dialogue, set, i);
            pose(dialogue, &posed);
            if (handin->answer[i])
                dialogue_say(dialogue, "Your answer, which an empty line keeps: %s",
                             show_safe(handin->answer[i]).s);
            ok = hand_in(dialogue, &posed, handin, i, fault);
        }
        posed_free(&posed);
    }
    if (ok && !dialogue->quitting)
        dialogue_say_prose(dialogue, "", &set->closing);
    report_cache_free(&cache);
    return ok;
}
