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

/* One student's wrong answers against the keys of the class. */
struct search {
    const struct gradebook *book;
    struct key *keys;
    size_t who;
    size_t *students; /* for each question, how many the answer is right for */
    size_t *fits;     /* for each student, how many of the answers are right for them */
};

static bool answer_fits(const struct search *search, size_t question, size_t other)
{
    const struct key *row = search->keys + question * search->book->count;
    return other != search->who && is_right_for(&row[search->who], &row[other]);
}

static struct key *own_key(const struct search *search, size_t question)
{
    return &search->keys[question * search->book->count + search->who];
}

static void count_fits(struct search *search)
{
    const struct gradebook *book = search->book;
    memset(search->fits, 0, book->count * sizeof *search->fits);
    for (size_t i = 0; i < book->scheme->count; i++) {
        search->students[i] = 0;
        for (size_t other = 0; own_key(search, i)->wrong && other < book->count; other++) {
            bool fits = answer_fits(search, i, other);
            search->students[i] += fits;
            search->fits[other] += fits;
        }
    }
}

/* Whether chance is a poor explanation of all that fits `other`. */
static bool is_striking(const struct search *search, size_t other)
{
    const struct gradebook *book = search->book;
    double class_size = (double)book->count, coincidences = class_size;
    bool all_rare = true;
    for (size_t i = 0; i < book->scheme->count; i++) {
        if (!answer_fits(search, i, other))
            continue;
        if (!own_key(search, i)->unremarkable && search->students[i] <= 2 + book->count / 50)
            return true;
        coincidences *= (double)search->students[i] / class_size;
        all_rare = all_rare && search->students[i] == 1;
    }
    return search->fits[other] > 1 && (all_rare || coincidences < COINCIDENCES_MAX);
}

/* Of the students whose numbers fit strikingly, the one who fits most; SIZE_MAX if there is none.
 */
static size_t find_likeliest(const struct search *search)
{
    size_t best = SIZE_MAX, most = 0;
    for (size_t other = 0; other < search->book->count; other++) {
        if (search->fits[other] > most && is_striking(search, other)) {
            best = other;
            most = search->fits[other];
        }
    }
    return best;
}

/* How many others fit all the answers that fit `best`. */
static size_t count_equals(const struct search *search, size_t best)
{
    size_t equals = 0;
    for (size_t other = 0; other < search->book->count; other++) {
        bool same = other != best && search->fits[other] >= search->fits[best];
        for (size_t i = 0; same && i < search->book->scheme->count; i++)
            same = !answer_fits(search, i, best) || answer_fits(search, i, other);
        equals += same;
    }
    return equals;
}

/* Names the likeliest student, and leaves the answers that fit them out of any later search.
 * Returns false if there is nobody to name. */
static bool note_likeliest(struct search *search)
{
    const struct gradebook *book = search->book;
    count_fits(search);
    size_t best = find_likeliest(search);
    if (best == SIZE_MAX)
        return false;
    size_t equals = count_equals(search, best);
    struct text columns = {0};
    for (size_t i = 0, named = 0; i < book->scheme->count; i++) {
        if (!answer_fits(search, i, best))
            continue;
        named++;
        text_separate(&columns, named == search->fits[best] ? " and " : ", ");
        text_add(&columns, "%s", book->scheme->question[i].column.s);
        own_key(search, i)->wrong = false;
    }
    script_note(&book->script[search->who], "%s would be right for the numbers of %s%s",
                columns.data, book->script[best].student,
                equals > 0 ? show(" (%s would fit as well)", show_plural(equals, "other").s).s
                           : "");
    text_free(&columns);
    return true;
}

void likeness_note(struct gradebook *book)
{
    struct key *keys = find_keys(book);
    struct search search = {book, keys, 0, memory_zeroed(book->scheme->count + 1, sizeof(size_t)),
                            memory_zeroed(book->count + 1, sizeof(size_t))};
    for (; search.who < book->count; search.who++)
        for (bool named = true; named;) /* each note uses up at least one wrong answer */
            named = note_likeliest(&search);
    for (size_t i = 0; i < book->count * book->scheme->count; i++) {
        answer_free(&keys[i].expected);
        answer_free(&keys[i].given);
        free(keys[i].tolerance);
        free(keys[i].expected_text);
        free(keys[i].given_text);
    }
    free(keys);
    free(search.students);
    free(search.fits);
}
