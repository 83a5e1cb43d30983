/* montelab assign FILE --roster CSV --out DIR: each student's own questions, without the key. */
#include "cli/class.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "course/homework/assign.h"
#include "course/homework/variety.h"

static void report(const struct quiz *set, const struct roster *roster,
                   const struct options *options)
{
    const char *folder = options->value[OPTION_OUT];
    enum glyphs glyphs = options->glyphs;
    struct lines lines = {0};
    variety_warn(&lines, set, options->word[1], true);
    class_write_notes("", &lines, glyphs);
    lines_free(&lines);
    struct text text = {0};
    text_add(
        &text,
        "Wrote ID.sheet and ID.html into %s for %s, whose IDs are in %s. The first is %s. Give "
        "each student their own, and keep the set to yourself.",
        show_path(folder).s, show_plural(roster->count, "student").s, roster->whence.s,
        roster->student[0].id);
    wrap_text(&lines, text.data, OUTPUT_COLUMNS, glyphs);
    output_lines(&lines, glyphs);
    text_free(&text);
}

bool command_assign(const struct options *options, struct fault *fault)
{
    const char *folder = options->value[OPTION_OUT];
    if (options->words != 2 || !options->value[OPTION_ROSTER] || !folder)
        return refuse(fault, "assign takes a set, a roster and a folder: montelab assign FILE "
                             "--roster CSV --out DIR");
    struct quiz set;
    struct roster roster = {0};
    bool ok = class_open_set(&set, options->word[1], fault) &&
              class_read_roster(&roster, options, fault) &&
              assign_write(&set, &roster, folder, fault);
    if (ok)
        report(&set, &roster, options);
    roster_free(&roster);
    quiz_free(&set);
    return ok;
}
