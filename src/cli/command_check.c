/* montelab check FILE…: the faults of lessons and questions, with their lines. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/check.h"
#include "input/data/data.h"

bool command_check(const struct options *options, struct fault *fault)
{
    if (options->words < 2)
        return refuse(fault, "check takes the files or folders to check: montelab check FILE...");
    struct checkup checkup = {.variants = CHECK_VARIANTS};
    if (!options_count(options, OPTION_VARIANTS, 1, 1000000, &checkup.variants, fault))
        return false;
    for (size_t i = 1; i < options->words; i++) {
        data_look_beside(options->word[i]);
        check_path(&checkup, options->word[i]);
        output_lines(&checkup.findings, options->glyphs);
    }
    printf("%s, %s, %s: %s, %s\n", show_plural(checkup.files, "file").s,
           show_plural(checkup.pages, "page").s, show_plural(checkup.questions, "question").s,
           show_plural(checkup.faults, "fault").s, show_plural(checkup.warnings, "warning").s);
    fflush(stdout);
    return checkup.faults == 0 ||
           refuse(fault, "the check found %s", show_plural(checkup.faults, "fault").s);
}
