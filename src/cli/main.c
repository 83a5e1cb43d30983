#include "cli/commands.h"
#include "cli/output.h"
#include "course/course.h"
#include "input/data/data.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <strings.h>

static bool run_command(const struct options *options, struct fault *fault)
{
    const char *name = options->word[0];
    const struct command *command = command_find(name);
    if (command)
        return options_allow(options, command->options, command->name, fault) &&
               command->run(options, fault);
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; lab_at(i); i++)
        suggest_consider(&nearest, lab_at(i)->name);
    for (command = commands; command->help; command++)
        suggest_consider(&nearest, command->name);
    struct course course;
    bool is_lesson = course_load_shipped(&course, COURSE_LESSONS, fault) &&
                     course_find(&course, name, "lessons", fault);
    course_free(&course);
    if (is_lesson)
        return refuse(fault, "\"%s\" is a lesson; open it with `montelab lesson %s`",
                      show_safe(name).s, show_safe(name).s);
    return refuse(fault, "there is no lab or command called \"%s\"; %s See montelab --help",
                  show_safe(name).s, suggest_advice(&nearest).s);
}

static bool dispatch(const struct options *options, struct fault *fault)
{
    bool asks_help = options->words > 0 && strcasecmp(options->word[0], "help") == 0;
    const struct lab *lab = options->words > asks_help ? lab_find(options->word[asks_help]) : NULL;
    const struct command *command =
        options->words > asks_help ? command_find(options->word[asks_help]) : NULL;
    asks_help = asks_help || options->value[OPTION_HELP];
    data_look_beside(!lab && options->words > 1 ? options->word[1] : NULL);
    if (options->value[OPTION_VERSION])
        puts("montelab " PACKAGE_VERSION);
    else if (asks_help && lab)
        usage_lab(lab, options->glyphs);
    else if (asks_help && command)
        usage_command(command, options->glyphs);
    else if (asks_help)
        usage_general(options->glyphs);
    else if (options->words == 0)
        return options_allow(options, OPTION_BIT(OPTION_PRESENT), "the menu", fault) &&
               command_menu(options, fault);
    else
        return lab ? command_lab(lab, options, fault) : run_command(options, fault);
    return true;
}

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, ""); /* and no more: numbers are always read and written with a point */
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* a file past its size limit is a failed write, not a crash */

    struct options options;
    struct fault fault;
    bool ok = options_read(&options, argc, argv, &fault) && dispatch(&options, &fault);
    options_free(&options);
    if (ok && (fflush(stdout) != 0 || ferror(stdout)))
        ok = give_up(&fault, "cannot write the output: %s", strerror(errno));
    if (ok)
        return 0;
    output_note("", fault.message, options.glyphs);
    return (int)fault.kind;
}
