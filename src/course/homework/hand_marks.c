#include "course/homework/hand_marks.h"

#include "input/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct reader {
    struct gradebook *book;
    const char *path;
    const struct csv_row *heading, *row;
    size_t overruled; /* cells that differ from the engine's marks */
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
    struct number number = {0};
    bool ok = !strchr(copy, '%') && number_read(&number, copy, true, false, &(struct fault){0}) &&
              number.real >= 0 && number.real <= points;
    *mark = script_rounded(number.real);
    number_free(&number);
    free(copy);
    return ok;
}

/* The sheet's note quotes the answer that was marked. */
static bool is_stale(const struct reader *reader, const struct response *response)
{
    const char *note = cell_of(reader, "note");
    if (!response->typed || !strstr(note, " marked by hand: "))
        return false;
    struct text quoted = {0};
    text_add(&quoted, "\"");
    text_add_safe(&quoted, response->typed);
    text_add(&quoted, "\"");
    bool stale = !strstr(note, quoted.data);
    text_free(&quoted);
    return stale;
}

static bool read_row(struct reader *reader, struct script *script, struct fault *fault)
{
    const struct scheme *scheme = reader->book->scheme;
    for (size_t i = 0; i < scheme->count; i++) {
        const struct scheme_question *question = &scheme->question[i];
        struct response *response = &script->response[i];
        const char *cell = cell_of(reader, question->column.s);
        if (*cell == '\0')
            continue;
        double mark;
        bool readable = read_mark(&mark, cell, question->points);
        if (!response_is_for_hand(response)) {
            reader->overruled += !readable || !(fabs(mark - response->earned) < 0.005);
            continue;
        }
        if (!readable)
            return refuse(fault, "%s:%zu: the mark of %s for %s is \"%s\"; give one from 0 to %g",
                          show_path(reader->path).s, reader->row->line, script->student,
                          question->column.s, show_safe(cell).s, question->points);
        response->earned = mark;
        response->by_hand = true;
        if (is_stale(reader, response))
            script_note(script, "the mark for %s was given to other words than these",
                        question->column.s);
    }
    return true;
}

static bool check_heading(const struct reader *reader, struct fault *fault)
{
    const struct scheme *scheme = reader->book->scheme;
    for (size_t i = 0; reader->heading && i < scheme->count; i++)
        if (column_of(reader, "student") != SIZE_MAX &&
            column_of(reader, scheme->question[i].column.s) != SIZE_MAX)
            return true;
    return refuse(fault,
                  "%s is not a sheet of marks for this set: its first row should name the columns "
                  "student, %s, and so on, as grade writes them %s --roster",
                  show_path(reader->path).s, scheme->question[0].column.s,
                  reader->book->roster ? "with" : "without");
}

bool hand_marks_read(struct gradebook *book, const char *path, struct fault *fault)
{
    struct csv sheet;
    bool ok = csv_read(&sheet, path, fault);
    struct reader reader = {book, path, .heading = sheet.rows > 0 ? sheet.row : NULL};
    ok = ok && check_heading(&reader, fault);
    for (size_t i = 1; ok && i < sheet.rows; i++) {
        reader.row = &sheet.row[i];
        const char *id = cell_of(&reader, "student");
        struct script *script = find_script(book, id);
        if (script)
            ok = read_row(&reader, script, fault);
        else if (*id)
            lines_add(&book->notices,
                      "%s:%zu: no student has the ID \"%s\", so the row was not read",
                      show_path(path).s, reader.row->line, show_safe(id).s);
    }
    if (reader.overruled > 0)
        lines_add(&book->notices,
                  "%s differs from the key's marks in %s. Only what is to be marked by hand was "
                  "read from it",
                  show_path(path).s, show_plural(reader.overruled, "cell").s);
    csv_free(&sheet);
    return ok;
}
