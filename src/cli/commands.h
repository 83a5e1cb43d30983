/* The subcommands. Each takes the whole command line, its own name being the first word. */
#ifndef MONTELAB_CLI_COMMANDS_H
#define MONTELAB_CLI_COMMANDS_H

#include "cli/options.h"
#include "labs/lab.h"
#include "tui/app.h"

struct command {
    const char *name, *operands, *help;
    unsigned options; /* the OPTION_BITs that it takes */
    bool (*run)(const struct options *options, struct fault *fault);
};

/* Ends with {0}. A lab is a command too, but is not in this table. */
extern const struct command commands[];

bool command_menu(const struct options *options, struct fault *fault);
bool command_lab(const struct lab *lab, const struct options *options, struct fault *fault);
bool command_lesson(const struct options *options, struct fault *fault);
bool command_quiz(const struct options *options, struct fault *fault);
bool command_homework(const struct options *options, struct fault *fault);
bool command_grade(const struct options *options, struct fault *fault);
bool command_export(const struct options *options, struct fault *fault);
bool command_check(const struct options *options, struct fault *fault);
bool command_progress(const struct options *options, struct fault *fault);
bool command_list(const struct options *options, struct fault *fault);

void usage_general(enum glyphs glyphs);
void usage_lab(const struct lab *lab, enum glyphs glyphs);

/* Takes over the terminal. Put a screen on the app, then call session_run, which gives it back. */
bool session_open(struct app *app, const struct options *options, struct fault *fault);
void session_run(struct app *app);

#endif
