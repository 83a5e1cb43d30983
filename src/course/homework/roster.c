#include "course/homework/roster.h"

#include "base/utf8.h"
#include "course/homework/handed.h"
#include "course/homework/spelling.h"
#include "course/homework/student_alias.h"

#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

struct roll_call {
    struct roster *roster;
    struct shown path;
    enum detail usual; /* where an ID comes from, unless that cell is empty */
};

static char *join_name(char *const detail[DETAIL_COUNT])
{
    bool has_both = *detail[DETAIL_FIRST_NAME] && *detail[DETAIL_LAST_NAME];
    struct text name = {0};
    for (int i = DETAIL_FIRST_NAME; i <= DETAIL_LAST_NAME; i++) {
        if (!*detail[i] || (i == DETAIL_NAME && has_both))
            continue;
        text_separate(&name, " ");
        for (const char *at = detail[i]; *at;) {
            uint32_t character = utf8_next(&at);
            text_add_character(&name, utf8_is_control(character) ? ' ' : character);
        }
    }
    return text_take(&name);
}

/* The best of the student's details that can be an ID, or DETAIL_IDS. */
static enum detail id_source(const struct student *student)
{
    int source = 0;
    while (source < DETAIL_IDS && !*student->detail[source])
        source++;
    return (enum detail)source;
}

static struct student read_student(const struct heading *heading, const struct csv_row *row)
{
    struct student student = {.row = row};
    for (int i = 0; i < DETAIL_COUNT; i++)
        student.detail[i] = spelling_trimmed(csv_cell(row, heading->column[i]));
    enum detail source = id_source(&student);
    student.id = memory_string(source < DETAIL_IDS ? student.detail[source] : "");
    student.name = join_name(student.detail);
    return student;
}

static void free_student(struct student *student)
{
    for (int i = 0; i < DETAIL_COUNT; i++)
        free(student->detail[i]);
    free(student->name);
    free(student->id);
}

static struct shown column_name(const struct heading *heading, enum detail detail)
{
    return show_joined(csv_cell(heading->row, heading->column[detail]));
}

static const char *first_text(const struct csv_row *row)
{
    size_t column = 0;
    while (!*row->cell[column])
        column++;
    return row->cell[column];
}

/* Canvas's rows "Points Possible" and "Manual Posting" describe the assignments. */
static bool describes_assignments(const struct heading *heading, const struct student *student)
{
    bool is_canvas = heading->column[DETAIL_CANVAS_ID] != HEADING_NO_COLUMN;
    return !*student->id &&
           (strstr(student->name, "Points Possible") || (is_canvas && !*student->name));
}

/* Its name is translated, but its login is always 40 hexadecimal digits. */
static bool is_test_student(const struct student *student)
{
    const char *login = student->detail[DETAIL_LOGIN];
    return *student->detail[DETAIL_CANVAS_ID] && !*student->detail[DETAIL_NUMBER] &&
           (strcmp(student->name, "Student, Test") == 0 ||
            strcmp(student->name, "Test Student") == 0 ||
            (strlen(login) == 40 && strspn(login, "0123456789abcdef") == 40));
}

static bool repeats_heading(const struct heading *heading, const struct student *student)
{
    size_t column = heading->column[id_source(student)];
    return heading->row && strcmp(csv_cell(heading->row, column), student->row->cell[column]) == 0;
}

/* A comment, a sum, or a sentence alone in its row. */
static bool is_remark(const struct heading *heading, const struct student *student)
{
    static const char *const sums[] = {"total", "average", "mean"};
    const char *text = first_text(student->row), *space = strchr(text, ' ');
    char *letters = spelling_letters(student->id);
    bool is_sum = false;
    for (size_t i = 0; i < COUNT_OF(sums); i++)
        is_sum = is_sum || strcmp(letters, sums[i]) == 0;
    free(letters);
    bool is_sentence = heading->row && csv_filled(heading->row) > 1 &&
                       csv_filled(student->row) == 1 && space && strchr(space + 1, ' ');
    return heading_is_comment(text) || is_sentence || is_sum;
}

/* Why the row is not a student's, or NULL if it is. */
static const char *reason_to_pass_over(const struct heading *heading, const struct student *student)
{
    if (!*student->id)
        return "has no ID";
    if (is_test_student(student))
        return "is Canvas's test student";
    if (repeats_heading(heading, student))
        return "repeats the heading";
    return is_remark(heading, student) ? "does not look like a student" : NULL;
}

/* As in 2.02612E+11, or 2,02612E+11. */
static bool is_rounded(const char *id)
{
    const char *power = id + strspn(id, "0123456789.,");
    return power > id && strncmp(power, "E+", 2) == 0 && power[2] &&
           power[2 + strspn(power + 2, digits)] == '\0';
}

static bool check_id(const char *id, struct fault *fault)
{
    if (strlen(id) > HANDED_STUDENT_MAX)
        return refuse(fault,
                      "the ID \"%s\" has more than %d bytes; name another column with --id-column",
                      show_safe(id).s, HANDED_STUDENT_MAX);
    for (const char *at = id; *at;) {
        uint32_t character = utf8_next(&at);
        if (utf8_is_control(character) || character == UTF8_REPLACEMENT)
            return refuse(fault, "the ID \"%s\" has a control character or a damaged one",
                          show_safe(id).s);
    }
    return !is_rounded(id) ||
           refuse(fault,
                  "a spreadsheet has rounded the ID %s; export the roster again, or format that "
                  "column as text",
                  id);
}

static bool check_is_repeat(const struct student *student, const struct student *earlier,
                            struct fault *fault)
{
    if (strcmp(student->id, earlier->id) != 0)
        return refuse(
            fault,
            "the ID \"%s\" differs from \"%s\" on line %zu only by letter case or spaces, "
            "so their hand-ins could not be told apart",
            student->id, earlier->id, earlier->row->line);
    return !*student->name || !*earlier->name || strcmp(student->name, earlier->name) == 0 ||
           refuse(fault, "%s has the ID \"%s\", and so has %s on line %zu",
                  show_safe(student->name).s, student->id, show_safe(earlier->name).s,
                  earlier->row->line);
}

static void note_passed_over(const struct roll_call *call, const struct csv_row *row,
                             const char *name, const char *reason)
{
    lines_add(&call->roster->notes, "%s:%zu: \"%s\" %s, and is passed over", call->path.s,
              row->line, show_joined(*name ? name : first_text(row)).s, reason);
}

/* Takes what the student owns, and leaves it empty. */
static void enrol(const struct roll_call *call, struct student *student)
{
    struct roster *roster = call->roster;
    enum detail source = id_source(student);
    if (source != call->usual)
        lines_add(&roster->notes, "%s:%zu: \"%s\" is empty, so the ID is %s, from \"%s\"",
                  call->path.s, student->row->line, column_name(&roster->heading, call->usual).s,
                  student->id, column_name(&roster->heading, source).s);
    char *key = spelling_folded(student->id);
    json_object_set_new(roster->places, key, json_integer((json_int_t)roster->count));
    free(key);
    student_alias_add(roster->aliases, roster->count, student->name, student->detail);
    roster->student[roster->count++] = *student;
    *student = (struct student){0};
}

static bool consider(const struct roll_call *call, struct student *student, struct fault *fault)
{
    const struct heading *heading = &call->roster->heading;
    if (describes_assignments(heading, student))
        return true;
    const char *reason = reason_to_pass_over(heading, student);
    if (reason) {
        note_passed_over(call, student->row, student->name, reason);
        return true;
    }
    const struct student *earlier = roster_find(call->roster, student->id);
    if (!check_id(student->id, fault) || (earlier && !check_is_repeat(student, earlier, fault))) {
        fault_prefix(fault, "%s:%zu: ", call->path.s, student->row->line);
        return false;
    }
    if (earlier)
        note_passed_over(call, student->row, student->id,
                         show("repeats line %zu", earlier->row->line).s);
    else
        enrol(call, student);
    return true;
}

/* The best source of an ID that any student has. */
static enum detail find_usual_source(const struct roster *roster)
{
    enum detail best = DETAIL_IDS;
    for (size_t i = roster->heading.body; i < roster->file.rows; i++) {
        struct student student = read_student(&roster->heading, &roster->file.row[i]);
        if (id_source(&student) < best && !reason_to_pass_over(&roster->heading, &student))
            best = id_source(&student);
        free_student(&student);
    }
    return best;
}

/* A first line with no digit, above IDs that all have one, may be a heading that we do not know. */
static void note_doubtful_first_line(const struct roll_call *call)
{
    struct roster *roster = call->roster;
    bool doubtful = !roster->heading.row && roster->count > 1;
    for (size_t i = 0; doubtful && i < roster->count; i++)
        doubtful = (strpbrk(roster->student[i].id, digits) != NULL) == (i > 0);
    if (doubtful)
        lines_add(&roster->notes,
                  "%s:%zu: \"%s\" is taken for a student; if it is a heading, name it with "
                  "--id-column",
                  call->path.s, roster->student[0].row->line, roster->student[0].id);
}

static bool read_students(struct roll_call *call, struct fault *fault)
{
    struct roster *roster = call->roster;
    const struct heading *heading = &roster->heading;
    for (size_t i = 0; i < heading->body; i++)
        if (&roster->file.row[i] != heading->row)
            note_passed_over(call, &roster->file.row[i], "", "is taken for a title");
    roster->student = memory_zeroed(roster->file.rows, sizeof *roster->student);
    bool ok = true;
    for (size_t i = heading->body; ok && i < roster->file.rows; i++) {
        struct student student = read_student(heading, &roster->file.row[i]);
        ok = consider(call, &student, fault);
        free_student(&student);
    }
    note_doubtful_first_line(call);
    return ok;
}

bool roster_read(struct roster *roster, const char *path, const char *column, struct fault *fault)
{
    *roster = (struct roster){.places = json_object(), .aliases = json_object()};
    struct roll_call call = {.roster = roster, .path = show_path(path)};
    if (!csv_read(&roster->file, path, fault))
        return false;
    if (roster->file.rows == 0)
        return refuse(fault, "%s: the roster is empty", call.path.s);
    if (!heading_find(&roster->heading, &roster->file, column, fault)) {
        fault_prefix(fault, "%s: ", call.path.s);
        return false;
    }
    call.usual = find_usual_source(roster);
    if (call.usual == DETAIL_IDS)
        return refuse(fault, "%s: the roster has no student with an ID", call.path.s);
    if (column && call.usual != DETAIL_CHOSEN)
        return refuse(fault, "%s: the column \"%s\" is empty", call.path.s, show_safe(column).s);
    roster->whence = roster->heading.row
                         ? show("the column \"%s\"", column_name(&roster->heading, call.usual).s)
                         : show("its only column");
    return read_students(&call, fault);
}

void roster_free(struct roster *roster)
{
    for (size_t i = 0; i < roster->count; i++)
        free_student(&roster->student[i]);
    free(roster->student);
    json_decref(roster->places);
    json_decref(roster->aliases);
    lines_free(&roster->notes);
    csv_free(&roster->file);
    *roster = (struct roster){0};
}

const struct student *roster_find(const struct roster *roster, const char *id)
{
    char *key = spelling_folded(id);
    const json_t *place = json_object_get(roster->places, key);
    free(key);
    return place ? &roster->student[json_integer_value(place)] : NULL;
}

const struct student *roster_find_by_path(const struct roster *roster, const char *path)
{
    size_t place = student_alias_find(roster->aliases, path);
    return place == STUDENT_ALIAS_NOBODY ? NULL : &roster->student[place];
}

void roster_key(struct text *out, const char *id)
{
    char *key = spelling_folded(id);
    text_add_bytes(out, key, strlen(key));
    free(key);
}
