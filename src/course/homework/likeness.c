#include "course/homework/likeness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Answers that could each be a coincidence are noted if, together, fewer students than this would
 * be expected to fit them. */
static const double COINCIDENCES_MAX = 0.1;

/* One student's answer to one question, and their key. */
struct key {
    struct answer expected, given;
    double *tolerance;                /* for each expected number */
    char *expected_text, *given_text; /* where there are many right answers */
    bool right, wrong;
    bool unremarkable; /* the answer is so short, or so well explained, that it may fit by chance */
};

/* A wrong letter or line is always right for somebody. */
static bool is_telling(const struct question_template *tmpl)
{
    const struct kind *kind = kind_of(tmpl);
    return kind->picks == PICKS_NONE && !kind->unmarked && tmpl->kind != KIND_FAULTY;
}

static char *written(const struct question *question, const struct answer *answer)
{
    struct text text = {0};
    kind_of(question->tmpl)->write(&text, answer, question, 0);
    return text_take(&text);
}

/* A class fills much of the answers that have few digits. An order has no numbers of its own, and a
 * slip needs no other explanation. */
static bool is_unremarkable(const struct response *response, enum question_kind kind,
                            size_t class_size)
{
    double digits = 0;
    for (const char *at = response->typed + strspn(response->typed, "-0., "); *at; at++)
        digits += *at >= '0' && *at <= '9';
    const struct template_line *cause = response->marking.cause;
    return pow(10, digits) < 3.0 * (double)class_size || kind == KIND_ORDER ||
           (cause && cause->key == LINE_SLIP);
}

static void find_key(struct key *key, const struct question *question,
                     const struct response *response, size_t class_size)
{
    const struct kind *kind = kind_of(question->tmpl);
    struct fault fault;
    if (!kind->expect(&key->expected, question, &fault))
        return;
    key->tolerance = memory_zeroed(key->expected.count + 1, sizeof *key->tolerance);
    for (size_t i = 0; i < key->expected.count; i++)
        answer_tolerance(&key->tolerance[i], question, key->expected.number[i].real, &fault);
    if (kind->open_ended)
        key->expected_text = written(question, &key->expected);
    if (response->state != RESPONSE_JUDGED ||
        !kind->read(&key->given, question, &key->expected, response->typed, &fault))
        return;
    key->right = response->marking.outcome == OUTCOME_RIGHT;
    key->wrong = response->marking.outcome == OUTCOME_WRONG;
    key->unremarkable = is_unremarkable(response, question->tmpl->kind, class_size);
    if (kind->open_ended)
        key->given_text = written(question, &key->given);
}

/* Returns a key for each script and each question, question by question. */
static struct key *find_keys(const struct gradebook *book)
{
    struct scheme *scheme = book->scheme;
    struct key *keys = memory_zeroed(book->count * scheme->count + 1, sizeof *keys);
    for (size_t i = 0; i < scheme->count; i++) {
        const struct question_template *tmpl = scheme->set->item[scheme->question[i].item].tmpl;
        bool any_wrong = false;
        for (size_t who = 0; who < book->count; who++)
            any_wrong = any_wrong || book->script[who].response[i].marking.outcome == OUTCOME_WRONG;
        for (size_t who = 0; any_wrong && is_telling(tmpl) && who < book->count; who++) {
            const struct response *response = &book->script[who].response[i];
            if (!book->script[who].student || response->state == RESPONSE_CHANGED)
                continue;
            struct question question;
            if (question_draw(&question, tmpl, response->variant, &scheme->question[i].cache,
                              &(struct fault){0}))
                find_key(&keys[i * book->count + who], &question, response, book->count);
            question_free(&question);
        }
    }
    return keys;
}

/* Where there are many right answers, only the other student's own and their example count. */
static bool is_right_for(const struct key *mine, const struct key *other)
{
    if (!mine->wrong || !other->tolerance)
        return false;
    if (mine->given_text)
        return strcmp(mine->given_text, other->expected_text) == 0 ||
               (other->right && strcmp(mine->given_text, other->given_text) == 0);
    if (mine->given.count != other->expected.count)
        return false;
    for (size_t i = 0; i < mine->given.count; i++) {
        const struct number *given = &mine->given.number[i], *right = &other->expected.number[i];
        double apart = fabs(given->real - right->real);
        if (apart > other->tolerance[i] + 1e-9 * fabs(right->real) ||
            (other->tolerance[i] == 0 && number_compare(given, right) != 0))
            return false;
    }
    return true;
}

/* Whether chance is a poor explanation of all that fits `other`. */
static bool is_striking(const struct gradebook *book, const struct key *keys, size_t who,
                        size_t other)
{
    double class_size = (double)book->count, coincidences = class_size;
    size_t fitting = 0;
    bool all_rare = true;
    for (size_t i = 0; i < book->scheme->count; i++) {
        const struct key *row = keys + i * book->count;
        if (!is_right_for(&row[who], &row[other]))
            continue;
        size_t students = 0;
        for (size_t anyone = 0; anyone < book->count; anyone++)
            students += is_right_for(&row[who], &row[anyone]);
        if (!row[who].unremarkable && students <= 2 + book->count / 50)
            return true;
        coincidences *= (double)students / class_size;
        all_rare = all_rare && students == 1;
        fitting++;
    }
    return fitting > 1 && (all_rare || coincidences < COINCIDENCES_MAX);
}

/* Names the one student whose numbers fit most of the wrong answers. */
static void note_script(struct gradebook *book, const struct key *keys, size_t who, size_t *fits)
{
    const struct scheme *scheme = book->scheme;
    memset(fits, 0, book->count * sizeof *fits);
    for (const struct key *row = keys; row < keys + scheme->count * book->count; row += book->count)
        for (size_t other = 0; row[who].wrong && other < book->count; other++)
            fits[other] += other != who && is_right_for(&row[who], &row[other]);
    size_t best = 0, equals = 0;
    for (size_t other = 0; other < book->count; other++)
        best = fits[other] > fits[best] ? other : best;
    for (size_t other = 0; other < book->count; other++)
        equals += fits[other] == fits[best];
    if (fits[best] == 0 || !is_striking(book, keys, who, best))
        return;
    struct text columns = {0};
    for (size_t i = 0, named = 0; i < scheme->count; i++) {
        const struct key *row = keys + i * book->count;
        if (!is_right_for(&row[who], &row[best]))
            continue;
        named++;
        text_separate(&columns, named == fits[best] ? " and " : ", ");
        text_add(&columns, "%s", scheme->question[i].column.s);
    }
    script_note(&book->script[who], "%s would be right for the numbers of %s%s", columns.data,
                book->script[best].student,
                equals > 1 ? show(" (%s would fit as well)", show_plural(equals - 1, "other").s).s
                           : "");
    text_free(&columns);
}

void likeness_note(struct gradebook *book)
{
    struct key *keys = find_keys(book);
    size_t *fits = memory_zeroed(book->count + 1, sizeof *fits);
    for (size_t who = 0; who < book->count; who++)
        note_script(book, keys, who, fits);
    for (size_t i = 0; i < book->count * book->scheme->count; i++) {
        answer_free(&keys[i].expected);
        answer_free(&keys[i].given);
        free(keys[i].tolerance);
        free(keys[i].expected_text);
        free(keys[i].given_text);
    }
    free(keys);
    free(fits);
}
