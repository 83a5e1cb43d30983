/* montelab key FILE --student ID: one student's questions with their answers, for an appeal. */
#include "cli/class.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "course/export/handout.h"
#include "course/homework/handed.h"

static bool write_key(const struct quiz *set, const char *student, enum glyphs glyphs,
                      struct fault *fault)
{
    struct lines lines = {0};
    lines_add(&lines, "%s: the key for %s", set->title, student);
    const struct handout handout = {OUTPUT_COLUMNS, glyphs, 0};
    bool ok = true;
    for (size_t i = 0; ok && i < set->count; i++)
        ok = handout_question(&lines, &lines, &handout, set, i, handed_variant(student, i), fault);
    if (ok)
        output_lines(&lines, glyphs);
    lines_free(&lines);
    return ok;
}

bool command_key(const struct options *options, struct fault *fault)
{
    const char *student = options->value[OPTION_STUDENT];
    if (options->words != 2 || !student)
        return refuse(fault, "key takes a set and a student's ID: montelab key FILE --student ID");
    struct quiz set;
    bool ok = class_open_set(&set, options->word[1], fault) &&
              handed_check_student(student, fault) &&
              write_key(&set, student, options->glyphs, fault);
    quiz_free(&set);
    return ok;
}
