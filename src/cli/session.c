/* From the command line to the screens and back. */
#include "cli/commands.h"
#include "tui/screens.h"

#include <unistd.h>

bool session_open(struct app *app, const struct options *options, struct fault *fault)
{
    *app = (struct app){.glyphs = options->glyphs, .theme = options->theme};
    if (!terminal_open(fault))
        return false;
    theme_apply(app->theme);
    return true;
}

void session_run(struct app *app)
{
    app_run(app);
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
    bool ok = course_load(&course, NULL, fault) && session_open(&app, options, fault);
    if (ok) {
        menu_screen_open(&app, &course);
        session_run(&app);
    }
    course_free(&course);
    return ok;
}
