#include "course/homework/hand_marks.h"

#include "input/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { CELLS_NAMED = 8 };

/* Some cells of the sheet, of which the first few are named. */
struct cell_list {
    size_t count;
    struct text names;
};

struct reader {
    struct gradebook *book;
    const char *path;
    const struct csv_row *heading, *row;
    struct cell_list passed;     /* they differ from the engine's marks */
    struct cell_list unanswered; /* they were taken, though there is no answer for them */
};

/* Beyond the row's end if there is no such column. */
static size_t column_of(const struct reader *reader, const char *name)
{
    for (size_t column = 0; column < reader->heading->cells; column++)
        if (strcasecmp(reader->heading->cell[column], name) == 0)
            return column;
    return SIZE_MAX;
}

static const char *cell_of(const struct reader *reader, const char *name)
{
    const char *cell = csv_cell(reader->row, column_of(reader, name));
    return cell + strspn(cell, " ");
}

/* A spreadsheet takes an ID of digits for a number, and drops its leading zeros. */
static struct script *find_script(const struct gradebook *book, const char *id)
{
    struct script *likely = NULL;
    size_t likelies = 0;
    for (size_t i = 0; i < book->count; i++) {
        const char *student = book->script[i].student;
        if (student && strcmp(student, id) == 0)
            return &book->script[i];
        if (student && strcmp(student + strspn(student, "0"), id) == 0) {
            likely = &book->script[i];
            likelies++;
        }
    }
    return likelies == 1 ? likely : NULL;
}

static bool read_mark(double *mark, const char *cell, double points)
{
    char *copy = memory_string(cell), *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    copy[strcspn(copy, "!")] = '\0';
    struct number number = {0};
    bool ok = !strchr(copy, '%') && number_read(&number, copy, true, false, &(struct fault){0}) &&
              number.real >= 0 && number.real <= points;
    *mark = script_rounded(number.real);
    number_free(&number);
    free(copy);
    return ok;
}

/* What follows the words of the sheet's note that say that this column is, or was, for a person to
 * mark; NULL if there are none. */
static const char *find_remark(const struct reader *reader, const char *column)
{
    static const char *const tenses[] = {"was", "is to be"};
    const char *note = cell_of(reader, "note");
    for (size_t i = 0; i < COUNT_OF(tenses); i++) {
        struct shown words = show("; %s %s " SCRIPT_BY_HAND, column, tenses[i]);
        size_t length = strlen(words.s), gap = strlen("; ");
        if (strncmp(note, words.s + gap, length - gap) == 0)
            return note + length - gap;
        if (strstr(note, words.s))
            return strstr(note, words.s) + length;
    }
    return NULL;
}

/* The start of the answer that the remark quotes; NULL if it quotes none. */
static const char *find_quotation(const struct reader *reader, const char *column)
{
    const char *remark = find_remark(reader, column);
    const char *end = remark ? remark + strcspn(remark, ":;") : "";
    return *end == ':' ? end + 1 : NULL;
}

static const char *next_letter_or_digit(const char *at)
{
    while (*at && !((unsigned char)*at < 0x80 && isalnum((unsigned char)*at)))
        at++;
    return at;
}

/* Whether the quotation is of all the answer and no more. A spreadsheet may spoil any character but
 * a letter or a digit. */
static bool quotes(const char *quotation, const char *answer)
{
    for (; *(answer = next_letter_or_digit(answer)); answer++, quotation++) {
        quotation = next_letter_or_digit(quotation);
        if (*quotation != *answer)
            return false;
    }
    const char *more = next_letter_or_digit(quotation), *end = strstr(quotation, "\"; ");
    return !*more || (end && end < more);
}

/* Whether the answer is another than the one that was marked. */
static bool is_stale(const struct reader *reader, const struct response *response,
                     const char *column)
{
    if (!response->typed || !find_remark(reader, column))
        return false;
    const char *quotation = find_quotation(reader, column);
    struct text answer = {0};
    text_add_safe(&answer, response->typed);
    bool stale = !quotation || !quotes(quotation, text_string(&answer));
    text_free(&answer);
    return stale;
}

/* The sheet also holds the marks that the engine gave when it was written. */
static bool is_a_persons(const struct reader *reader, const struct response *response,
                         const char *column)
{
    bool is_words = response->state == RESPONSE_JUDGED && response_waits(response);
    return is_words || response->state == RESPONSE_OPEN || find_remark(reader, column);
}

static void list_cell(struct cell_list *list, const struct script *script, const char *column)
{
    if (list->count < CELLS_NAMED) {
        text_separate(&list->names, ", ");
        text_add(&list->names, "%s of %s", column, script->student);
    } else if (list->count == CELLS_NAMED) {
        text_add(&list->names, " and more");
    }
    list->count++;
}

/* A mark with no answer may be for work on paper. But it may also be for an answer that an earlier
 * run had, unless the sheet itself shows that there was none. */
static bool may_have_lost_its_answer(const struct reader *reader, const struct response *response,
                                     const char *column)
{
    if (response->state != RESPONSE_OPEN)
        return false;
    if (find_remark(reader, column))
        return find_quotation(reader, column) != NULL;
    return !strstr(cell_of(reader, "note"), SCRIPT_MISSING);
}

static bool read_cell(struct reader *reader, struct script *script, size_t index,
                      struct fault *fault)
{
    const struct scheme_question *question = &reader->book->scheme->question[index];
    const char *column = question->column.s, *cell = cell_of(reader, column);
    struct response *response = &script->response[index];
    if (*cell == '\0')
        return true;
    double mark;
    bool readable = read_mark(&mark, cell, question->points), insists = strchr(cell, '!');
    if (!insists && !is_a_persons(reader, response, column)) {
        if (!readable || !(fabs(mark - response->earned) < 0.005))
            list_cell(&reader->passed, script, column);
        return true;
    }
    if (!readable)
        return refuse(fault, "%s:%zu: the mark of %s for %s is \"%s\"; give one from 0 to %g",
                      show_path(reader->path).s, reader->row->line, script->student, column,
                      show_safe(cell).s, question->points);
    if (!insists && is_stale(reader, response, column)) {
        lines_add(
            &reader->book->notices,
            "%s has changed the answer to %s since you gave it %g, so that mark was not taken",
            script->student, column, mark);
        return true;
    }
    if (!insists && may_have_lost_its_answer(reader, response, column))
        list_cell(&reader->unanswered, script, column);
    response->earned = mark;
    response->by_hand = true;
    return true;
}

static bool is_heading(const struct reader *reader)
{
    const struct scheme *scheme = reader->book->scheme;
    for (size_t i = 0; i < scheme->count; i++)
        if (column_of(reader, scheme->question[i].column.s) != SIZE_MAX)
            return column_of(reader, "student") != SIZE_MAX;
    return false;
}

/* A title may have been put above it. */
static bool find_heading(struct reader *reader, const struct csv *sheet, struct fault *fault)
{
    for (size_t i = 0; i < sheet->rows; i++) {
        reader->heading = &sheet->row[i];
        if (is_heading(reader))
            return true;
    }
    return refuse(fault,
                  "%s is not a sheet of marks for this set: a row should name the columns "
                  "student, %s, and so on, as grade writes them %s --roster",
                  show_path(reader->path).s, reader->book->scheme->question[0].column.s,
                  reader->book->roster ? "with" : "without");
}

bool hand_marks_read(struct gradebook *book, const char *path, struct fault *fault)
{
    struct csv sheet;
    bool ok = csv_read(&sheet, path, fault);
    struct reader reader = {.book = book, .path = path};
    ok = ok && find_heading(&reader, &sheet, fault);
    for (size_t i = ok ? (size_t)(reader.heading - sheet.row) + 1 : 0; ok && i < sheet.rows; i++) {
        reader.row = &sheet.row[i];
        const char *id = cell_of(&reader, "student");
        struct script *script = find_script(book, id);
        for (size_t index = 0; ok && script && index < book->scheme->count; index++)
            ok = read_cell(&reader, script, index, fault);
        if (!script && *id)
            lines_add(&book->notices,
                      "%s:%zu: no student has the ID \"%s\", so the row was not read",
                      show_path(path).s, reader.row->line, show_safe(id).s);
    }
    if (reader.passed.count > 0)
        lines_add(&book->notices,
                  "%s differs from the key's marks in %s: %s. The key's stand; to overrule one, "
                  "write ! after your mark",
                  show_path(path).s, show_plural(reader.passed.count, "cell").s,
                  reader.passed.names.data);
    if (reader.unanswered.count > 0)
        lines_add(&book->notices,
                  "%s has %s with no answer in these hand-ins, now taken as your own: %s. If one "
                  "is from an earlier run, add its hand-in or empty its cell",
                  show_path(path).s, show_plural(reader.unanswered.count, "mark").s,
                  reader.unanswered.names.data);
    text_free(&reader.passed.names);
    text_free(&reader.unanswered.names);
    csv_free(&sheet);
    return ok;
}
