/* montelab grade FILE HANDIN…: the marked sheet. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/print.h"
#include "course/homework/grade.h"

static void write_sheet(const struct gradebook *book, const struct options *options)
{
    json_t *blank = gradebook_blank_row(book);
    if (options->value[OPTION_JSON]) {
        json_t *record = json_pack("{s:O, s:O}", "rows", book->rows, "problems", book->problems);
        output_json(record);
        json_decref(record);
    } else if (options->value[OPTION_CSV]) {
        output_csv_names(blank);
        for (size_t i = 0; i < json_array_size(book->rows); i++)
            output_csv_values(json_array_get(book->rows, i));
    } else {
        print_rows(book->rows, options->glyphs);
    }
    json_decref(blank);
    fflush(stdout);
    for (size_t i = 0; i < json_array_size(book->problems); i++)
        output_note("left out: ", json_string_value(json_array_get(book->problems, i)),
                    options->glyphs);
}

bool command_grade(const struct options *options, struct fault *fault)
{
    if (options->words < 3)
        return refuse(
            fault, "grade takes the homework and then its hand-ins: montelab grade FILE HANDIN...");
    struct quiz set;
    struct gradebook book = {.set = &set};
    bool ok = quiz_open(&set, options->word[1], fault);
    for (size_t i = 2; ok && i < options->words; i++)
        ok = gradebook_add(&book, options->word[i], fault);
    if (ok && json_array_size(book.rows) == 0)
        ok = refuse(fault, "no hand-in could be marked; the first: %s",
                    json_string_value(json_array_get(book.problems, 0)));
    if (ok)
        write_sheet(&book, options);
    gradebook_free(&book);
    quiz_free(&set);
    return ok;
}
