/* montelab lesson NAME|FILE: a lesson on the screen, or as a handout. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/handout.h"
#include "tui/screens.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool show_lesson(const struct course *course, const struct lesson *lesson,
                        const struct options *options, struct fault *fault)
{
    uint64_t page = 1;
    if (!options_count(options, OPTION_PAGE, 1, lesson->pages, &page, fault))
        return false;
    if (options->value[OPTION_PRINT] || !isatty(STDOUT_FILENO)) {
        struct lines lines = {0};
        bool ok = handout_lines(&lines, lesson, page - 1,
                                options->value[OPTION_PAGE] ? page : lesson->pages, OUTPUT_COLUMNS,
                                options->glyphs, fault);
        if (ok)
            output_lines(&lines, options->glyphs);
        lines_free(&lines);
        return ok;
    }
    struct app app;
    if (!session_open(&app, options, fault))
        return false;
    lesson_screen_open(&app, course, lesson, page - 1);
    session_run(&app);
    return true;
}

static bool names_file(const char *word)
{
    struct stat status;
    return strpbrk(word, "/.") || (stat(word, &status) == 0 && S_ISREG(status.st_mode));
}

bool command_lesson(const struct options *options, struct fault *fault)
{
    if (options->words != 2)
        return refuse(fault, "lesson takes one name, number or file, as in `montelab lesson 2`; "
                             "`montelab list lessons` shows them");
    const char *name = options->word[1];
    struct course course = {0};
    struct lesson *own = names_file(name) ? lesson_load(name, fault) : NULL;
    const struct lesson *lesson = names_file(name) || !course_load(&course, NULL, fault)
                                      ? own
                                      : course_find(&course, name, fault);
    bool ok = lesson && show_lesson(&course, lesson, options, fault);
    lesson_free(own);
    course_free(&course);
    return ok;
}
