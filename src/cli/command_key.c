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
    lines_add(&lines, "%s: the key for %s, in just that letter case", set->title, student);
    const struct handout handout = {OUTPUT_COLUMNS, glyphs, 0};
    bool ok = true;
    for (size_t i = 0; ok && i < set->count; i++)
        ok = handout_question(&lines, &lines, &handout, set, i, handed_variant(student, i), fault);
    if (ok)
        output_lines(&lines, glyphs);
    lines_free(&lines);
    return ok;
}

/* The letter case of an ID decides the numbers, so a hand-in or the roster can give it. */
static bool find_student(struct shown *student, const struct options *options, struct fault *fault)
{
    const char *typed = options->value[OPTION_STUDENT];
    bool ok;
    if (options->value[OPTION_HANDIN]) {
        struct handed handed;
        ok = handed_load(&handed, options->value[OPTION_HANDIN], fault);
        *student = show("%s", ok ? handed.student : "");
        handed_free(&handed);
    } else if (options->value[OPTION_ROSTER]) {
        struct roster roster;
        ok = class_read_roster(&roster, options, fault);
        const struct student *found = ok ? roster_find(&roster, typed) : NULL;
        ok = ok && (found || refuse(fault, "\"%s\" is not in the roster", show_safe(typed).s));
        *student = show("%s", found ? found->id : "");
        roster_free(&roster);
    } else {
        ok = handed_check_student(typed, fault);
        *student = show("%s", typed);
    }
    return ok;
}

bool command_key(const struct options *options, struct fault *fault)
{
    if (options->words != 2 || !options->value[OPTION_STUDENT] == !options->value[OPTION_HANDIN])
        return refuse(fault, "key takes a set, and either an ID or a hand-in: montelab key FILE "
                             "--student ID, or montelab key FILE --handin FILE");
    struct quiz set;
    struct shown student;
    bool ok = class_open_set(&set, options->word[1], fault) &&
              find_student(&student, options, fault) &&
              write_key(&set, student.s, options->glyphs, fault);
    quiz_free(&set);
    return ok;
}
