#include "course/homework/hand_marks.h"

#include "input/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { CELLS_NAMED = 8 };

struct reader {
    struct gradebook *book;
    const char *path;
    const struct csv_row *heading, *row;
    size_t passed; /* cells that differ from the engine's marks */
    struct text passed_cells;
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

/* Whether the sheet's note says that this column is, or was, for a person to mark. */
static bool note_calls_for_hand(const struct reader *reader, const char *column)
{
    struct text note = {0};
    text_add(&note, "; %s", cell_of(reader, "note"));
    bool called = strstr(note.data, show("; %s was " SCRIPT_BY_HAND, column).s) ||
                  strstr(note.data, show("; %s is to be " SCRIPT_BY_HAND, column).s);
    text_free(&note);
    return called;
}

/* A spreadsheet may spoil any other character. */
static char *letters_and_digits(const char *text)
{
    struct text kept = {0};
    for (; *text; text++)
        if ((unsigned char)*text < 0x80 && isalnum((unsigned char)*text))
            text_add_bytes(&kept, text, 1);
    return text_take(&kept);
}

/* The note quotes the answer that was marked. */
static bool is_stale(const struct reader *reader, const struct response *response,
                     const char *column)
{
    if (!response->typed || !note_calls_for_hand(reader, column))
        return false;
    char *note = letters_and_digits(cell_of(reader, "note")),
         *answer = letters_and_digits(response->typed);
    bool stale = !strstr(note, answer);
    free(note);
    free(answer);
    return stale;
}

/* The sheet also holds the marks that the engine gave when it was written. */
static bool is_a_persons(const struct reader *reader, const struct response *response,
                         const char *column)
{
    bool is_words = response->state == RESPONSE_JUDGED && response_waits(response);
    return is_words || response->state == RESPONSE_OPEN || note_calls_for_hand(reader, column);
}

static void pass_over(struct reader *reader, const struct script *script, const char *column)
{
    if (reader->passed++ < CELLS_NAMED) {
        text_separate(&reader->passed_cells, ", ");
        text_add(&reader->passed_cells, "%s of %s", column, script->student);
    }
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
            pass_over(reader, script, column);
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
    if (reader.passed > 0)
        lines_add(&book->notices,
                  "%s differs from the key's marks in %s: %s%s. The key's stand; to overrule "
                  "one, write ! after your mark",
                  show_path(path).s, show_plural(reader.passed, "cell").s, reader.passed_cells.data,
                  reader.passed > CELLS_NAMED ? " and more" : "");
    text_free(&reader.passed_cells);
    csv_free(&sheet);
    return ok;
}
