#include "course/homework/overview.h"

#include "course/question/posed.h"

#include <math.h>
#include <stdlib.h>

enum { MISTAKES_SHOWN = 3 };

struct mistake {
    size_t students, order;
    const struct response *example;
};

static bool is_mistake(const struct response *response)
{
    return response->state == RESPONSE_JUDGED && (response->marking.outcome == OUTCOME_WRONG ||
                                                  response->marking.outcome == OUTCOME_UNREADABLE);
}

/* Students have numbers of their own, so two mistakes are the same if they fall at the same line
 * of the question. Failing that, they must be the same answer. */
static struct shown mistake_key(const struct response *response)
{
    if (response->marking.outcome == OUTCOME_UNREADABLE)
        return show("unreadable");
    if (response->marking.cause)
        return show("line %zu", response->marking.cause->number);
    return show("answer %s", show_safe(response->typed).s);
}

static int by_frequency(const void *first, const void *second)
{
    const struct mistake *a = first, *b = second;
    if (a->students != b->students)
        return a->students > b->students ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

/* Choices are shuffled, so a letter needs its words. */
static void write_example(struct text *out, const struct response *response,
                          const struct question_template *tmpl, struct report_cache *cache)
{
    struct posed posed = {0};
    struct answer given = {0};
    struct fault fault;
    text_add(out, "%s", show_joined(response->typed).s);
    if (kind_of(tmpl)->picks != PICKS_NONE &&
        posed_draw(&posed, tmpl, response->variant, cache, &fault) &&
        kind_of(tmpl)->read(&given, &posed.question, &posed.expected, response->typed, &fault)) {
        text_cut(out, 0);
        for (size_t i = 0; i < posed.choices.count; i++)
            if (given.chosen >> i & 1)
                text_add(out, "%s%c. %s", out->length > 0 ? "; " : "", (char)('A' + i),
                         posed.choices.line[i]);
    }
    answer_free(&given);
    posed_free(&posed);
}

static json_t *new_mistakes(const struct gradebook *book, size_t index)
{
    struct mistake *mistake = memory_zeroed(book->count + 1, sizeof *mistake);
    struct scheme_question *question = &book->scheme->question[index];
    json_t *places = json_object(), *records = json_array();
    size_t count = 0;
    for (size_t who = 0; who < book->count; who++) {
        const struct response *response = &book->script[who].response[index];
        if (!is_mistake(response))
            continue;
        struct shown key = mistake_key(response);
        if (!json_object_get(places, key.s)) {
            json_object_set_new_nocheck(places, key.s, json_integer((json_int_t)count));
            mistake[count] = (struct mistake){.order = count, .example = response};
            count++;
        }
        mistake[json_integer_value(json_object_get(places, key.s))].students++;
    }
    qsort(mistake, count, sizeof *mistake, by_frequency);
    for (size_t i = 0; i < count && i < MISTAKES_SHOWN; i++) {
        json_t *record = record_append(records);
        record_count(record, "students", mistake[i].students);
        struct text example = {0};
        write_example(&example, mistake[i].example, book->scheme->set->item[question->item].tmpl,
                      &question->cache);
        record_text(record, "example", text_string(&example));
        text_free(&example);
        json_object_set_new(record, "diagnosis",
                            posed_prose_json(&mistake[i].example->marking.diagnosis));
    }
    json_decref(places);
    free(mistake);
    return records;
}

static void write_question(json_t *record, const struct gradebook *book, size_t index)
{
    const struct scheme_question *question = &book->scheme->question[index];
    size_t answered = 0, marked = 0, right = 0;
    double earned = 0;
    for (size_t who = 0; who < book->count; who++) {
        const struct response *response = &book->script[who].response[index];
        answered += response->typed != NULL;
        if (isnan(response->earned))
            continue;
        marked++;
        earned += response->earned;
        right += response->by_hand ? response->earned == question->points
                                   : response->marking.outcome == OUTCOME_RIGHT;
    }
    record_text(record, "question", question->column.s);
    record_text(record, "id", book->scheme->set->item[question->item].tmpl->id);
    json_object_set_new(record, "points", gradebook_new_mark(question->points));
    record_count(record, "answered", answered);
    record_count(record, "marked", marked);
    record_count(record, "right", right);
    json_object_set_new(record, "success",
                        record_new_real(marked > 0 ? (double)right / (double)marked : NAN));
    json_object_set_new(record, "mean",
                        record_new_real(marked > 0 ? earned / (double)marked : NAN));
    json_object_set_new(record, "mistakes", new_mistakes(book, index));
}

json_t *overview_records(const struct gradebook *book)
{
    json_t *records = json_array();
    for (size_t i = 0; i < book->scheme->count; i++)
        write_question(record_append(records), book, i);
    return records;
}

static void add_question(struct lines *lines, const json_t *record, const struct quiz *set,
                         size_t item, int width, enum glyphs glyphs)
{
    bool in_words = kind_of(set->item[item].tmpl)->unmarked;
    double marked = record_number(record, "marked"),
           waiting = record_number(record, "answered") - marked;
    struct text text = {0};
    text_add(&text, "%s: ", record_string(record, "id"));
    if (marked > 0 && in_words)
        text_add(&text, "%.0f marked", marked);
    else if (marked > 0)
        text_add(&text, "%.0f of %.0f right (%.0f%%)", record_number(record, "right"), marked,
                 100 * record_number(record, "success"));
    if (marked > 0)
        text_add(&text, ", with a mean of %.2f out of %g", record_number(record, "mean"),
                 record_number(record, "points"));
    if (waiting > 0)
        text_add(&text, "%s%.0f to be marked by hand", marked > 0 ? "; " : "", waiting);
    else if (marked == 0)
        text_add(&text, "no answers");
    lines_add(lines, "%s", "");
    wrap_hanging(lines, show("%2zu. ", item + 1).s, "    ", text.data, width, glyphs);
    const json_t *mistakes = json_object_get(record, "mistakes");
    for (size_t i = 0; i < json_array_size(mistakes); i++) {
        const json_t *mistake = json_array_get(mistakes, i);
        double students = record_number(mistake, "students");
        text_cut(&text, 0);
        text_add(&text, "%s\"%s\": %s", students > 1 ? "one of whom gave " : "",
                 record_string(mistake, "example"), record_string(mistake, "diagnosis"));
        wrap_hanging(lines, show("    %4.0f  ", students).s, "          ", text.data, width,
                     glyphs);
    }
    text_free(&text);
}

static int by_value(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static void add_totals(struct lines *lines, const struct gradebook *book, int width,
                       enum glyphs glyphs)
{
    double *total = memory_zeroed(book->count + 1, sizeof *total), sum = 0;
    size_t count = 0;
    for (size_t who = 0; who < book->count; who++)
        if (book->script[who].path)
            sum += total[count++] = script_total(&book->script[who], book->scheme);
    qsort(total, count, sizeof *total, by_value);
    struct text text = {0};
    text_add(&text, "%s: %s marked.", book->scheme->set->title, show_plural(count, "hand-in").s);
    if (count > 0)
        text_add(&text,
                 " Out of %g, the mean is %.2f and the median %g; the totals go from %g to %g.",
                 scheme_maximum(book->scheme), sum / (double)count,
                 (total[(count - 1) / 2] + total[count / 2]) / 2, total[0], total[count - 1]);
    text_add(&text, " Under each question are its commonest mistakes, and how many made them.");
    wrap_text(lines, text.data, width, glyphs);
    text_free(&text);
    free(total);
}

void overview_lines(struct lines *lines, const struct gradebook *book, int width,
                    enum glyphs glyphs)
{
    json_t *records = overview_records(book);
    add_totals(lines, book, width, glyphs);
    for (size_t i = 0; i < book->scheme->count; i++)
        add_question(lines, json_array_get(records, i), book->scheme->set,
                     book->scheme->question[i].item, width, glyphs);
    json_decref(records);
}
