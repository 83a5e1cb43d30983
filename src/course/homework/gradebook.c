#include "course/homework/gradebook.h"

#include "bench/record.h"
#include "course/homework/inbox.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static struct script *add_script(struct gradebook *book, const char *student)
{
    book->script =
        memory_reserve(book->script, &book->capacity, book->count + 1, sizeof *book->script);
    book->script[book->count].student = student ? memory_string(student) : NULL;
    return &book->script[book->count++];
}

void gradebook_open(struct gradebook *book, struct scheme *scheme, const struct roster *roster)
{
    *book = (struct gradebook){.scheme = scheme, .roster = roster, .places = json_object()};
    for (size_t i = 0; roster && i < roster->count; i++)
        add_script(book, roster->student[i].id)->name = roster->student[i].name;
}

/* The student under whose name a platform has filed this path, if that is known. */
static struct script *filer_of(const struct gradebook *book, const char *path)
{
    const struct student *student = book->roster ? roster_find_by_path(book->roster, path) : NULL;
    return student ? &book->script[student - book->roster->student] : NULL;
}

/* The script of this ID, which is begun if there is none. */
static struct script *owner_of(struct gradebook *book, const char *id)
{
    const struct student *student = book->roster ? roster_find(book->roster, id) : NULL;
    if (student)
        return &book->script[student - book->roster->student];
    struct text key = {0};
    if (book->roster)
        roster_key(&key, id);
    else
        text_add(&key, "%s", id);
    const json_t *place = json_object_get(book->places, text_string(&key));
    if (!place)
        record_count(book->places, text_string(&key), book->count);
    text_free(&key);
    if (place)
        return &book->script[json_integer_value(place)];
    struct script *script = add_script(book, id);
    if (book->roster)
        script_note(script, "this ID is not in the roster");
    return script;
}

static bool looks_like_hand_in(const struct delivery *delivery)
{
    const char *ending = strrchr(delivery->path, '.');
    return delivery->named || !delivery->bytes || (ending && strcasecmp(ending, ".json") == 0) ||
           strstr(text_string(delivery->bytes), "montelab hand-in");
}

/* With a roster the file shows in the sheet: in its student's row, or else in one of its own. */
static void leave_out(struct gradebook *book, const struct delivery *delivery, const char *student,
                      const char *why)
{
    lines_add(&book->problems, "%s", why);
    if (!book->roster)
        return;
    struct script *script = student ? owner_of(book, student) : filer_of(book, delivery->path);
    if (!script && looks_like_hand_in(delivery))
        script = add_script(book, NULL);
    if (script)
        script_note(script, "%s", why);
    if (script && !script->trouble)
        script->trouble = memory_string(why);
}

static void swap_work(struct script *one, struct script *other)
{
    struct script held = *one;
    one->path = other->path;
    one->handed = other->handed;
    one->response = other->response;
    other->path = held.path;
    other->handed = held.handed;
    other->response = held.response;
}

static bool is_misfiled(const struct gradebook *book, const struct script *owner, const char *path)
{
    const struct script *filer = filer_of(book, path);
    return filer && filer != owner;
}

/* The latest hand-in counts, or of those with no time the first. But one that another student
 * handed in never displaces the student's own, nor one for a set of another name one for this. */
static bool displaces(const struct gradebook *book, const struct script *fresh,
                      const struct script *owner)
{
    bool misfiled = is_misfiled(book, owner, fresh->path);
    if (misfiled != is_misfiled(book, owner, owner->path))
        return !misfiled;
    bool named = script_names_set(fresh, book->scheme);
    if (named != script_names_set(owner, book->scheme))
        return named;
    return fresh->handed.changed > owner->handed.changed;
}

static void note_duplicate(struct gradebook *book, struct script *owner, const struct script *other)
{
    double scored = script_total(other, book->scheme);
    struct shown path = show_path(other->path), total = show_exact(scored);
    script_note(owner, "duplicate %s scores %s", path.s, total.s);
    lines_add(&book->problems,
              "%s is a duplicate: \"%s\" was already marked from %s%s (this one scores %s)", path.s,
              owner->student, show_path(owner->path).s,
              owner->handed.changed > other->handed.changed ? ", which is later" : "", total.s);
    if (scored > script_total(owner, book->scheme))
        lines_add(&book->notices,
                  "for %s, the hand-in that counts scores less than %s; to count that one, take %s "
                  "away",
                  owner->student, path.s, show_path(owner->path).s);
}

static void note_oddities(struct gradebook *book, struct script *owner, const struct script *fresh)
{
    struct script *filer = filer_of(book, fresh->path);
    if (filer && filer != owner) {
        struct shown path = show_path(fresh->path);
        script_note(filer, "%s has the ID \"%s\" in it", path.s, fresh->handed.student);
        script_note(owner, "%s is filed under %s", path.s, filer->student);
        lines_add(&book->notices, "%s is filed under %s, but has the ID \"%s\" in it", path.s,
                  filer->student, fresh->handed.student);
    }
    if (!script_names_set(fresh, book->scheme))
        script_note(owner, "%s was made for a set named %s", show_path(fresh->path).s,
                    show_safe(fresh->handed.set).s);
}

static void file_work(struct gradebook *book, struct script *fresh)
{
    struct script *owner = owner_of(book, fresh->handed.student);
    bool is_first = !owner->path;
    note_oddities(book, owner, fresh);
    script_mark(fresh, book->scheme);
    if (is_first || displaces(book, fresh, owner))
        swap_work(owner, fresh);
    if (!is_first)
        note_duplicate(book, owner, fresh);
}

static void receive(const struct delivery *delivery, void *context)
{
    struct gradebook *book = context;
    struct script fresh = {.path = memory_string(delivery->path)};
    struct fault fault;
    if (!delivery->bytes)
        leave_out(book, delivery, NULL, delivery->trouble);
    else if (!handed_read(&fresh.handed, delivery->bytes, delivery->path, &fault) ||
             !script_fits(&fresh, book->scheme, &fault))
        leave_out(book, delivery, fresh.handed.student, fault.message);
    else
        file_work(book, &fresh);
    script_free(&fresh, book->scheme);
}

void gradebook_add(struct gradebook *book, const char *path)
{
    inbox_each(path, receive, book);
}

/* Returns whether any answer to it was regraded on trust. */
static bool review_question(struct gradebook *book, size_t index)
{
    const char *column = book->scheme->question[index].column.s, *trouble = NULL;
    size_t changed = 0, failed = 0;
    bool on_trust = false;
    for (size_t i = 0; i < book->count; i++) {
        const struct response *response = &book->script[i].response[index];
        changed += response->state == RESPONSE_CHANGED && response_waits(response);
        failed += response->state == RESPONSE_FAILED && response_waits(response);
        on_trust = on_trust || response->on_trust;
        trouble = trouble ? trouble : response->trouble;
    }
    if (changed > 0)
        lines_add(&book->notices,
                  "%s is not the question that was asked in %s, and has no mark there. Mark it in "
                  "the sheet, or --drop it; if only its wording has changed, add --given with the "
                  "set as it was",
                  column, show_plural(changed, "hand-in").s);
    if (failed > 0)
        lines_add(&book->notices, "%s could not be marked in %s: %s", column,
                  show_plural(failed, "hand-in").s, trouble);
    return on_trust;
}

void gradebook_finish(struct gradebook *book)
{
    for (struct script *script = book->script; script && script < book->script + book->count;
         script++) {
        if (script->path)
            continue;
        script_mark(script, book->scheme);
        if (script->note.length == 0)
            script_note(script, SCRIPT_MISSING);
    }
}

void gradebook_review(struct gradebook *book)
{
    bool on_trust = false;
    for (size_t i = 0; i < book->scheme->count; i++)
        on_trust = review_question(book, i) || on_trust;
    if (on_trust)
        lines_add(&book->notices,
                  "hand-ins of version 1 do not say what was asked, so they were regraded as if "
                  "the numbers were the same. To have that checked, add --given with the set as it "
                  "was");
}

size_t gradebook_marked(const struct gradebook *book)
{
    size_t count = 0;
    for (size_t i = 0; i < book->count; i++)
        count += book->script[i].path != NULL;
    return count;
}

json_t *gradebook_new_mark(double mark)
{
    return mark == floor(mark) ? json_integer((json_int_t)mark) : record_new_real(mark);
}

static void write_row(json_t *row, const struct gradebook *book, const struct script *script)
{
    const struct scheme *scheme = book->scheme;
    json_object_set_new(row, "student",
                        script->student ? json_string(script->student) : json_null());
    for (size_t i = 0; i < scheme->count; i++)
        json_object_set_new(row, scheme->question[i].column.s,
                            gradebook_new_mark(script->response[i].earned));
    json_object_set_new(row, "total", gradebook_new_mark(script_total(script, scheme)));
    if (book->roster)
        json_object_set_new(row, "maximum",
                            gradebook_new_mark(script_rounded(scheme_maximum(scheme))));
    else
        record_text(row, "file", show_path(script->path).s);
    struct text note = {0};
    script_write_notes(&note, script, scheme);
    record_written(row, "note", &note);
}

json_t *gradebook_rows(const struct gradebook *book)
{
    json_t *rows = json_array();
    for (size_t i = 0; i < book->count; i++)
        write_row(record_append(rows), book, &book->script[i]);
    return rows;
}

void gradebook_free(struct gradebook *book)
{
    for (size_t i = 0; i < book->count; i++)
        script_free(&book->script[i], book->scheme);
    free(book->script);
    json_decref(book->places);
    lines_free(&book->problems);
    lines_free(&book->notices);
}
