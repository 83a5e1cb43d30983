/* montelab grade FILE HANDIN…: the marked sheet, and what goes back to the class. */
#include "cli/class.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/print.h"
#include "course/homework/feedback.h"
#include "course/homework/hand_marks.h"
#include "course/homework/likeness.h"
#include "course/homework/overview.h"
#include "course/homework/upload.h"
#include "input/store.h"

#include <math.h>
#include <stdlib.h>

static void write_csv(json_t *rows)
{
    output_csv_names(json_array_get(rows, 0));
    for (size_t i = 0; i < json_array_size(rows); i++)
        output_csv_values(json_array_get(rows, i));
}

static json_t *new_sentences(const struct lines *lines)
{
    json_t *list = json_array();
    for (size_t i = 0; i < lines->count; i++)
        json_array_append_new(list, record_new_text(lines->line[i]));
    return list;
}

static void write_json(const struct gradebook *book, json_t *rows)
{
    json_t *record = store_new(&(struct store_format){"montelab marks", 1});
    json_object_set(record, "rows", rows);
    json_object_set_new(record, "problems", new_sentences(&book->problems));
    json_object_set_new(record, "notices", new_sentences(&book->notices));
    json_object_set_new(record, "summary", overview_records(book));
    json_object_set_new(record, "feedback", feedback_records(book));
    output_json(record);
    json_decref(record);
}

static void write_text(const struct gradebook *book, json_t *rows, const struct options *options)
{
    bool alone = options->value[OPTION_SUMMARY];
    if (!alone)
        print_rows(rows, options->glyphs);
    if (!alone && !book->roster && !options->value[OPTION_FEEDBACK])
        return;
    struct lines lines = {0};
    if (!alone)
        lines_add(&lines, "%s", "");
    overview_lines(&lines, book, OUTPUT_COLUMNS, options->glyphs);
    output_lines(&lines, options->glyphs);
}

/* A gradebook has no notes, so those that would hold a mark back are told here. */
static void note_gaps(struct gradebook *book)
{
    enum { STUDENTS_NAMED = 8 };
    struct text names = {0};
    size_t students = 0;
    for (size_t who = 0; who < book->count; who++) {
        const struct script *script = &book->script[who];
        if (who >= book->roster->count && script->path)
            lines_add(&book->notices, "\"%s\" is not in the roster, and so not in this file",
                      script->student);
        if (script_waiting(script, book->scheme) > 0 && students++ < STUDENTS_NAMED) {
            text_separate(&names, ", ");
            text_add(&names, "%s", script->student);
        }
    }
    if (students > 0)
        lines_add(&book->notices,
                  "the totals of %s lack answers that are to be marked by hand (%s%s); see --marks",
                  show_plural(students, "student").s, names.data,
                  students > STUDENTS_NAMED ? " and more" : "");
    text_free(&names);
}

static bool write_upload(struct gradebook *book, const char *platform, struct fault *fault)
{
    double *total = memory_zeroed(book->count, sizeof *total);
    for (size_t i = 0; i < book->count; i++)
        total[i] = script_total(&book->script[i], book->scheme);
    const struct upload upload = {book->roster, book->scheme->set->title,
                                  script_rounded(scheme_maximum(book->scheme)), total};
    json_t *rows = upload_rows(&upload, platform, fault);
    free(total);
    if (!rows)
        return false;
    write_csv(rows);
    note_gaps(book);
    json_decref(rows);
    return true;
}

static bool write_sheet(struct gradebook *book, const struct options *options, struct fault *fault)
{
    json_t *rows = gradebook_rows(book);
    bool ok = true;
    if (options->value[OPTION_FORMAT])
        ok = write_upload(book, options->value[OPTION_FORMAT], fault);
    else if (options->value[OPTION_JSON])
        write_json(book, rows);
    else if (options->value[OPTION_CSV])
        write_csv(rows);
    else
        write_text(book, rows, options);
    json_decref(rows);
    fflush(stdout);
    if (ok) {
        class_write_notes("left out: ", &book->problems, options->glyphs);
        class_write_notes("", &book->notices, options->glyphs);
    }
    return ok;
}

static bool mark_class(struct gradebook *book, const struct options *options, struct fault *fault)
{
    for (size_t i = 2; i < options->words; i++)
        gradebook_add(book, options->word[i]);
    gradebook_finish(book);
    if (gradebook_marked(book) == 0) {
        if (book->roster && !options->value[OPTION_FORMAT])
            write_sheet(book, options, fault);
        return refuse(fault, "no hand-in could be marked; the first: %s",
                      book->problems.count > 0 ? book->problems.line[0] : "there is none");
    }
    likeness_note(book);
    const char *marks = options->value[OPTION_MARKS], *folder = options->value[OPTION_FEEDBACK];
    if (marks && !hand_marks_read(book, marks, fault))
        return false;
    gradebook_review(book);
    return (!folder || feedback_write(book, folder, fault)) && write_sheet(book, options, fault);
}

static bool check_options(const struct options *options, struct fault *fault)
{
    static const enum option needs[][2] = {{OPTION_FORMAT, OPTION_ROSTER},
                                           {OPTION_ID_COLUMN, OPTION_ROSTER},
                                           {OPTION_GIVEN, OPTION_REGRADE}};
    static const enum option rivals[][2] = {{OPTION_FORMAT, OPTION_JSON},
                                            {OPTION_FORMAT, OPTION_SUMMARY},
                                            {OPTION_SUMMARY, OPTION_CSV}};
    if (options->words < 3)
        return refuse(
            fault, "grade takes the homework and then its hand-ins: montelab grade FILE HANDIN...");
    for (size_t i = 0; i < COUNT_OF(needs); i++)
        if (options->value[needs[i][0]] && !options->value[needs[i][1]])
            return refuse(fault, "%s needs %s too", option_table[needs[i][0]].name,
                          option_table[needs[i][1]].name);
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        if (options->value[rivals[i][0]] && options->value[rivals[i][1]])
            return refuse(fault, "%s does not go with %s; leave one of them out",
                          option_table[rivals[i][0]].name, option_table[rivals[i][1]].name);
    return true;
}

bool command_grade(const struct options *options, struct fault *fault)
{
    struct quiz set = {0}, given = {0};
    struct roster roster = {0};
    struct scheme scheme = {0};
    const char *earlier = options->value[OPTION_GIVEN];
    bool with_roster = options->value[OPTION_ROSTER];
    bool ok = check_options(options, fault) && class_open_set(&set, options->word[1], fault) &&
              (!earlier || class_open_set(&given, earlier, fault)) &&
              (!with_roster || class_read_roster(&roster, options, fault));
    if (ok) {
        scheme_open(&scheme, &set, with_roster);
        scheme.regrade = options->value[OPTION_REGRADE];
        scheme.given = earlier ? &given : NULL;
        ok = scheme_drop(&scheme, text_string(&options->dropped), fault);
    }
    if (ok) {
        struct gradebook book;
        gradebook_open(&book, &scheme, with_roster ? &roster : NULL);
        ok = mark_class(&book, options, fault);
        gradebook_free(&book);
    }
    scheme_free(&scheme);
    roster_free(&roster);
    quiz_free(&given);
    quiz_free(&set);
    return ok;
}
