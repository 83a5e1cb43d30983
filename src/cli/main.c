#include "cli/commands.h"
#include "cli/output.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <strings.h>

const struct command commands[] = {
    {"lesson", "NAME|FILE [--page N] [--print]",
     "open a lesson by its name or number, or write it as a handout",
     OPTION_BIT(OPTION_PAGE) | OPTION_BIT(OPTION_PRINT), command_lesson},
    {"list", "labs|lessons|generators|keys [--json]", "show what there is",
     OPTION_BIT(OPTION_JSON) | OPTION_BIT(OPTION_PRINT), command_list},
    {0},
};

static bool run_command(const struct options *options, struct fault *fault)
{
    const char *name = options->word[0];
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; lab_at(i); i++)
        suggest_consider(&nearest, lab_at(i)->name);
    for (const struct command *command = commands; command->name; command++) {
        if (strcasecmp(command->name, name) == 0)
            return options_allow(options, command->options, command->name, fault) &&
                   command->run(options, fault);
        suggest_consider(&nearest, command->name);
    }
    return refuse(fault, "there is no lab or command called \"%s\"; %s See montelab --help",
                  show_safe(name).s, suggest_advice(&nearest).s);
}

static bool dispatch(const struct options *options, struct fault *fault)
{
    bool asks_help = options->words > 0 && strcasecmp(options->word[0], "help") == 0;
    const struct lab *lab = options->words > asks_help ? lab_find(options->word[asks_help]) : NULL;
    asks_help = asks_help || options->value[OPTION_HELP];
    if (options->value[OPTION_VERSION])
        puts("montelab " PACKAGE_VERSION);
    else if (asks_help && lab)
        usage_lab(lab, options->glyphs);
    else if (asks_help)
        usage_general(options->glyphs);
    else if (options->words == 0)
        return options_allow(options, 0, "the menu", fault) && command_menu(options, fault);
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
    if (ok && (fflush(stdout) != 0 || ferror(stdout)))
        ok = give_up(&fault, "cannot write the output: %s", strerror(errno));
    if (ok)
        return 0;
    fputs("montelab: ", stderr);
    output_line(stderr, fault.message, options.glyphs);
    return (int)fault.kind;
}
