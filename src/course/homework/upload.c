#include "course/homework/upload.h"

#include "course/homework/spelling.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* With four decimals at most, no grade is written with an exponent. */
static json_t *grade_of(double total)
{
    return isfinite(total) ? json_real(round(total * 1e4) / 1e4 + 0.0) : json_null();
}

/* A column that the instructor chose, and whose name says nothing, holds the institution's IDs. */
static const char *detail_of(const struct roster *roster, size_t place, enum detail detail)
{
    const size_t *column = roster->heading.column;
    bool stands_in = detail == DETAIL_NUMBER && column[DETAIL_NUMBER] == HEADING_NO_COLUMN;
    for (int i = DETAIL_NUMBER; i < DETAIL_COUNT; i++)
        stands_in = stands_in && column[i] != column[DETAIL_CHOSEN];
    return roster->student[place].detail[stands_in ? DETAIL_CHOSEN : detail];
}

/* Canvas drops a column whose name has the words of one of its totals, and reads "Week (3)" as its
 * assignment number 3. */
static bool would_be_misread(const char *title, const json_t *record)
{
    static const char *const totals[] = {"Current Score",  "Current Points", "Current Grade",
                                         "Final Score",    "Final Points",   "Final Grade",
                                         "Override Score", "Override Grade", "Override Status"};
    for (size_t i = 0; i < COUNT_OF(totals); i++)
        if (strstr(title, totals[i]))
            return true;
    const char *bracket = strrchr(title, '(');
    bool is_numbered = bracket && strcmp(bracket + 1 + strspn(bracket + 1, "0123456789"), ")") == 0;
    return !*title || is_numbered || json_object_get(record, title);
}

/* Adds the last column, under the title if that is safe. */
static json_t *with_grade(json_t *record, const char *title, double total)
{
    char *words = spelling_words(title), *trimmed = spelling_trimmed(title);
    struct text name = {0};
    if (would_be_misread(trimmed, record))
        text_add(&name, "%s%smarks", words, *words ? " " : "");
    else
        text_add(&name, "%s", trimmed);
    json_object_set_new(record, name.data, grade_of(total));
    text_free(&name);
    free(trimmed);
    free(words);
    return record;
}

static bool everyone_has(const struct roster *roster, enum detail detail)
{
    for (size_t i = 0; i < roster->count; i++)
        if (!*detail_of(roster, i, detail))
            return false;
    return true;
}

/* Moodle gives the grade in a row with a blank identifier to the student of the row before, so a
 * column with any gap is left out. */
static json_t *moodle_rows(const struct upload *upload, struct fault *fault)
{
    static const char *const names[] = {[DETAIL_NUMBER] = "ID number",
                                        [DETAIL_LOGIN] = "Username",
                                        [DETAIL_EMAIL] = "Email address"};
    const struct roster *roster = upload->roster;
    bool complete[COUNT_OF(names)] = {false}, any = false;
    for (int detail = DETAIL_NUMBER; detail <= DETAIL_EMAIL; detail++) {
        complete[detail] = everyone_has(roster, (enum detail)detail);
        any = any || complete[detail];
    }
    if (!any) {
        fault_set(fault, FAULT_INPUT,
                  "Moodle needs an ID number, a username or an e-mail address, and no such column "
                  "of the roster is filled for every student; export the roster from Moodle's "
                  "gradebook");
        return NULL;
    }
    json_t *rows = json_array();
    for (size_t i = 0; i < roster->count; i++) {
        json_t *record = json_object();
        for (int detail = DETAIL_NUMBER; detail <= DETAIL_EMAIL; detail++)
            if (complete[detail])
                json_object_set_new(record, names[detail],
                                    json_string(detail_of(roster, i, (enum detail)detail)));
        json_object_set_new(record, "Full name", json_string(roster->student[i].name));
        json_array_append_new(rows, with_grade(record, upload->title, upload->total[i]));
    }
    return rows;
}

static json_t *canvas_record(const char *name, const char *id, const char *number,
                             const char *login, const char *section)
{
    return json_pack("{ss ss ss ss ss}", "Student", name, "ID", id, "SIS User ID", number,
                     "SIS Login ID", login, "Section", section);
}

/* A spreadsheet's addresses or IDs may be what students log in with. */
static const char *likely_login(const struct roster *roster, size_t place)
{
    const struct student *student = &roster->student[place];
    if (*student->detail[DETAIL_LOGIN] || *student->detail[DETAIL_CANVAS_ID])
        return student->detail[DETAIL_LOGIN];
    if (*student->detail[DETAIL_EMAIL])
        return student->detail[DETAIL_EMAIL];
    return detail_of(roster, place, DETAIL_NUMBER);
}

/* Canvas tries ID, SIS User ID, SIS Login ID and the name in turn. ID is its own number, so no
 * other may go there. */
static json_t *canvas_rows(const struct upload *upload, struct fault *fault)
{
    const struct roster *roster = upload->roster;
    json_t *rows = json_array(), *points = canvas_record("Points Possible", "", "", "", "");
    json_array_append_new(rows, with_grade(points, upload->title, upload->maximum));
    for (size_t i = 0; i < roster->count; i++) {
        const struct student *student = &roster->student[i];
        const char *id = student->detail[DETAIL_CANVAS_ID], *login = likely_login(roster, i);
        if (!*id && !*login) {
            fault_set(fault, FAULT_INPUT,
                      "Canvas needs an ID or a login, and the roster has neither on line %zu; "
                      "export the roster from Canvas's gradebook",
                      student->row->line);
            json_decref(rows);
            return NULL;
        }
        json_t *record = canvas_record(*student->name ? student->name : student->id, id,
                                       detail_of(roster, i, DETAIL_NUMBER), login,
                                       student->detail[DETAIL_SECTION]);
        json_array_append_new(rows, with_grade(record, upload->title, upload->total[i]));
    }
    return rows;
}

json_t *upload_rows(const struct upload *upload, const char *platform, struct fault *fault)
{
    if (strcmp(platform, "moodle") == 0)
        return moodle_rows(upload, fault);
    if (strcmp(platform, "canvas") == 0)
        return canvas_rows(upload, fault);
    fault_set(fault, FAULT_INPUT, "there is no gradebook format \"%s\"; use moodle or canvas",
              show_safe(platform).s);
    return NULL;
}
