#include "course/export/candidates.h"

#include "course/export/known.h"
#include "course/export/perturb.h"
#include "course/question/dice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    OTHER_VARIANTS = 10,
    DIGITS_MIN = 3,
    DIGITS_MAX = 17,
    TRIES_MAX = 120,
    PROGRAMS_MAX = 16,   /* a program takes far longer to mark than numbers do */
    WRITTEN_PARENTS = 6, /* later ones are too far from making sense to be changed again */
    RIGHTS_MAX = 8,
    WRONGS_ENOUGH = 8
};

struct gathering {
    struct candidates *pool;
    const struct posed *posed;
    int digits;        /* the fewest with which the right answer is still right */
    struct lines seen; /* every answer that has been marked */
};

/* The first of several `accept:` lines usually says only what sort of number is meant. */
static int merit_of(const struct question_template *tmpl, const struct template_line *cause)
{
    if (cause && cause->key == LINE_SLIP)
        return 1;
    bool first_test = cause && cause == template_next(tmpl, LINE_ACCEPT, NULL);
    return first_test && template_count(tmpl, LINE_ACCEPT) > 1 ? -1 : 0;
}

static bool is_new(struct lines *seen, const char *text)
{
    for (size_t i = 0; i < seen->count; i++)
        if (strcmp(seen->line[i], text) == 0)
            return false;
    lines_add(seen, "%s", text);
    return true;
}

static size_t count_wrongs(const struct candidates *pool)
{
    size_t wrongs = 0;
    for (size_t i = 0; i < pool->count; i++)
        wrongs += pool->item[i].marking.outcome == OUTCOME_WRONG;
    return wrongs;
}

/* A changed formula or program that passes may be only too close to tell, so it is not kept. */
static bool is_worth_keeping(const struct candidates *pool, enum outcome outcome)
{
    if (outcome == OUTCOME_RIGHT)
        return pool->count - count_wrongs(pool) < (pool->in_numbers ? RIGHTS_MAX : 1);
    return outcome == OUTCOME_WRONG && pool->count > 0;
}

static void offer(struct gathering *gathering, const char *answer)
{
    struct candidates *pool = gathering->pool;
    const struct question *question = &gathering->posed->question;
    struct text text = {0};
    struct marking marking = {0};
    if (pool->in_numbers)
        perturb_restyle(&text, answer, gathering->posed->answer, gathering->digits);
    else
        text_add(&text, "%s", answer);
    if (pool->count < CANDIDATES_MAX && is_new(&gathering->seen, text_string(&text)) &&
        marking_explain(&marking, question, text_string(&text), &(struct fault){0}) &&
        is_worth_keeping(pool, marking.outcome))
        pool->item[pool->count++] = (struct candidate_answer){
            text_take(&text), marking, merit_of(question->tmpl, marking.cause)};
    else
        marking_free(&marking);
    text_free(&text);
}

static void add_other_variants(struct lines *answers, const struct question *question)
{
    const struct kind *kind = kind_of(question->tmpl);
    for (uint64_t i = 1; i <= OTHER_VARIANTS; i++) {
        struct question other;
        struct answer answer = {0};
        struct text text = {0};
        struct fault ignored;
        if (question_draw(&other, question->tmpl, question->variant + i, question->scope.cache,
                          &ignored) &&
            kind->expect(&answer, &other, &ignored)) {
            kind->write(&text, &answer, &other, 0);
            lines_add(answers, "%s", text_string(&text));
        }
        text_free(&text);
        answer_free(&answer);
        question_free(&other);
    }
}

/* The size of the text's number at this place; NAN if it has too few. */
static double size_at(const char *text, size_t place)
{
    const char *numeral = perturb_next_numeral(text, NULL);
    for (; numeral && place > 0; place--)
        numeral = perturb_next_numeral(text, numeral);
    return numeral ? strtod(numeral, NULL) : NAN;
}

/* Whether each number is of a size that right answers have in its place, so that a bit stays a bit
 * and a probability stays below 1. A number that never varies shows no such limits. */
static bool is_plausible(const char *text, const struct lines *rights)
{
    for (size_t place = 0; !isnan(size_at(text, place)); place++) {
        double least = INFINITY, most = 0, size = size_at(text, place);
        for (size_t i = 0; i < rights->count; i++) {
            least = fmin(least, size_at(rights->line[i], place));
            most = fmax(most, size_at(rights->line[i], place));
        }
        if (least < most && (size < least / 2 || size > fmax(most, fmin(2 * most, 0.99))))
            return false;
    }
    return true;
}

/* Wrong answers are changed too, or the right one would be that which all the others resemble. */
static void add_changes(struct gathering *gathering, const struct lines *rights)
{
    struct candidates *pool = gathering->pool;
    size_t wanted =
        gathering->posed->question.tmpl->kind == KIND_MODEL ? PROGRAMS_MAX : CANDIDATES_MAX;
    for (int tries = 0; tries < TRIES_MAX && pool->count < wanted; tries++) {
        size_t parents = pool->count;
        if (!pool->in_numbers && parents > WRITTEN_PARENTS)
            parents = WRITTEN_PARENTS;
        bool from_right = pool->in_numbers && dice_below(&pool->dice, 3) == 0;
        bool in_number = pool->in_numbers || dice_below(&pool->dice, 4) == 0;
        const char *parent = pool->item[from_right ? 0 : dice_below(&pool->dice, parents)].text;
        struct text changed = {0};
        (in_number ? perturb_number : perturb_operation)(&changed, parent, &pool->dice);
        bool short_of_wrongs = tries > TRIES_MAX / 2 && count_wrongs(pool) < WRONGS_ENOUGH;
        if (short_of_wrongs || is_plausible(text_string(&changed), rights))
            offer(gathering, text_string(&changed));
        text_free(&changed);
    }
}

void candidates_gather(struct candidates *pool, const struct posed *posed)
{
    const struct question *question = &posed->question;
    struct gathering gathering = {pool, posed, .digits = DIGITS_MIN - 1};
    pool->in_numbers = !posed->expected.text;
    pool->dice = dice_hash(dice_hash(dice_hash(DICE_START, "candidates"), question->tmpl->id),
                           show_u128(question->variant).s);
    while (pool->count == 0 && gathering.digits < DIGITS_MAX) {
        gathering.digits++;
        offer(&gathering, posed->answer);
    }
    if (pool->count > 0) {
        struct lines slips = {0}, rights = {0};
        known_slips(&slips, posed);
        lines_add(&rights, "%s", posed->answer);
        if (pool->in_numbers) /* another variant's formula has numbers that this prompt lacks */
            add_other_variants(&rights, question);
        for (size_t i = 0; i < slips.count; i++)
            offer(&gathering, slips.line[i]);
        for (size_t i = 0; i < rights.count; i++)
            offer(&gathering, rights.line[i]);
        add_changes(&gathering, &rights);
        lines_free(&slips);
        lines_free(&rights);
    }
    lines_free(&gathering.seen);
}

void candidates_free(struct candidates *pool)
{
    for (size_t i = 0; i < pool->count; i++) {
        free(pool->item[i].text);
        marking_free(&pool->item[i].marking);
    }
    pool->count = 0;
}
