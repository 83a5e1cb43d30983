/* From the command line to the screens and back. */
#include "cli/commands.h"
#include "course/progress.h"
#include "terminal/errand.h"
#include "terminal/loop.h"
#include "terminal/terminal.h"
#include "ui/screens.h"

#include <unistd.h>

bool session_open(struct app *app, const struct options *options, struct fault *fault)
{
    *app = (struct app){.glyphs = options->glyphs,
                        .theme = options->theme,
                        .unicode = terminal_is_utf8(),
                        .delegate = errand_run,
                        .presenting = options->value[OPTION_PRESENT] != NULL};
    if (!terminal_open(fault))
        return false;
    bool studying =
        options->words == 0 || !(lab_find(options->word[0]) || options->value[OPTION_STUDENT]);
    app->progress = studying && !app->presenting ? progress_open() : NULL;
    return true;
}

void session_run(struct app *app)
{
    loop_run(app);
    app_close(app);
    progress_close(app->progress);
    terminal_close();
}

bool command_menu(const struct options *options, struct fault *fault)
{
    if (!isatty(STDOUT_FILENO)) {
        usage_general(options->glyphs);
        return true;
    }
    struct course course;
    struct app app;
    bool ok =
        course_load_shipped(&course, COURSE_LESSONS, fault) && session_open(&app, options, fault);
    if (ok) {
        menu_screen_open(&app, &course, NULL, 1);
        session_run(&app);
    }
    course_free(&course);
    return ok;
}
