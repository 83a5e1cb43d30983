#include "course/homework/grade.h"

#include "course/question/marking.h"

static struct shown column(size_t item)
{
    return show("q%zu", item + 1);
}

json_t *gradebook_blank_row(const struct gradebook *book)
{
    json_t *row = json_object();
    record_null(row, "student");
    for (size_t i = 0; i < book->set->count; i++)
        record_null(row, column(i).s);
    record_null(row, "total");
    record_null(row, "file");
    record_null(row, "note");
    return row;
}

/* An answer in words has no mark, and is copied out for whoever gives it one. */
static void add_words(struct text *note, size_t item, const char *words)
{
    text_separate(note, "; ");
    text_add(note, "%s is to be marked by hand: \"%s\"", column(item).s, words);
}

static bool mark(json_t *row, struct gradebook *book, const struct handin *handin,
                 struct fault *fault)
{
    uint64_t total = 0;
    struct text note = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < book->set->count; i++) {
        if (!handin->answer[i])
            continue;
        struct question question;
        enum outcome outcome = OUTCOME_WRONG;
        ok = question_draw(&question, book->set->item[i].tmpl, handin_variant(handin, i),
                           &book->cache, fault) &&
             marking_outcome(&outcome, &question, handin->answer[i], fault);
        if (outcome == OUTCOME_UNMARKED)
            add_words(&note, i, handin->answer[i]);
        else
            record_count(row, column(i).s, outcome == OUTCOME_RIGHT);
        total += outcome == OUTCOME_RIGHT;
        question_free(&question);
    }
    json_object_set_new(row, "student", json_string(handin->student));
    record_count(row, "total", total);
    record_text(row, "file", show_path(handin->path).s);
    if (note.data)
        record_text(row, "note", note.data);
    text_free(&note);
    return ok;
}

/* The first hand-in keeps its row, which says what the other would have scored. */
static void note_duplicate(struct gradebook *book, json_t *first, const json_t *again)
{
    const char *earlier = json_string_value(json_object_get(first, "note")),
               *path = json_string_value(json_object_get(again, "file"));
    json_int_t total = json_integer_value(json_object_get(again, "total"));
    struct text text = {0};
    text_add(&text, "%s%sduplicate %s scores %lld", earlier ? earlier : "", earlier ? "; " : "",
             path, (long long)total);
    record_text(first, "note", text.data);
    text_cut(&text, 0);
    text_add(&text, "%s is a duplicate: \"%s\" was already marked from %s (this one scores %lld)",
             path, json_string_value(json_object_get(again, "student")),
             json_string_value(json_object_get(first, "file")), (long long)total);
    json_array_append_new(book->problems, record_new_text(text.data));
    text_free(&text);
}

static bool add_row(struct gradebook *book, const struct handin *handin, struct fault *fault)
{
    json_t *row = gradebook_blank_row(book),
           *first = json_object_get(book->by_student, handin->student);
    bool ok = mark(row, book, handin, fault);
    if (ok && first) {
        note_duplicate(book, first, row);
    } else if (ok) {
        json_array_append(book->rows, row);
        json_object_set(book->by_student, handin->student, row);
    }
    json_decref(row);
    return ok;
}

bool gradebook_add(struct gradebook *book, const char *path, struct fault *fault)
{
    if (!book->rows) {
        book->rows = json_array();
        book->problems = json_array();
        book->by_student = json_object();
    }
    struct handin handin;
    struct fault problem;
    bool ok = true;
    if (handin_read(&handin, book->set, path, &problem))
        ok = add_row(book, &handin, fault);
    else
        json_array_append_new(book->problems, record_new_text(problem.message));
    handin_free(&handin);
    return ok;
}

void gradebook_free(struct gradebook *book)
{
    report_cache_free(&book->cache);
    json_decref(book->rows);
    json_decref(book->by_student);
    json_decref(book->problems);
}
