/* The subcommands. Each takes the whole command line, its own name being the first word. */
#ifndef MONTELAB_CLI_COMMANDS_H
#define MONTELAB_CLI_COMMANDS_H

#include "bench/registry.h"
#include "cli/options.h"
#include "ui/app.h"

struct command {
    const char *name, *operands;
    const char *help; /* NULL for one that is not meant to be typed */
    unsigned options; /* the OPTION_BITs that it takes */
    bool (*run)(const struct options *options, struct fault *fault);
    const char
        *takes; /* for completion: the list that its operand is from, or its choices; or NULL */
    const char *about;    /* a paragraph, for its own --help */
    const char *examples; /* operands, a line for each */
};

/* Ends with {0}. A lab is a command too, but is not in this table. */
extern const struct command commands[];
const struct command *command_find(const char *name);

#define COMMAND_LAB_OPTIONS                                                                        \
    (OPTION_BIT(OPTION_PRINT) | OPTION_BIT(OPTION_JSON) | OPTION_BIT(OPTION_CSV) |                 \
     OPTION_BIT(OPTION_SVG) | OPTION_BIT(OPTION_FIGURE) | OPTION_BIT(OPTION_RAW))

bool command_menu(const struct options *options, struct fault *fault);
bool command_lab(const struct lab *lab, const struct options *options, struct fault *fault);
bool command_lesson(const struct options *options, struct fault *fault);
bool command_quiz(const struct options *options, struct fault *fault);
bool command_homework(const struct options *options, struct fault *fault);
bool command_assign(const struct options *options, struct fault *fault);
bool command_key(const struct options *options, struct fault *fault);
bool command_grade(const struct options *options, struct fault *fault);
bool command_export(const struct options *options, struct fault *fault);
bool command_book(const struct options *options, struct fault *fault);
bool command_check(const struct options *options, struct fault *fault);
bool command_progress(const struct options *options, struct fault *fault);
bool command_find_words(const struct options *options, struct fault *fault);
bool command_list(const struct options *options, struct fault *fault);

bool command_complete(const struct options *options, struct fault *fault);
bool command_man(const struct options *options, struct fault *fault);

/* The records of `montelab list NAME`, or as many as can be read. The caller releases them. */
json_t *listing_build(const char *name);

/* The ways to call montelab that are not in `commands`, each with its meaning; and general
 * advice. */
enum { USAGE_FORMS = 2 };
extern const char *const usage_forms[USAGE_FORMS][2];
extern const char usage_remarks[];

void usage_general(enum glyphs glyphs);
void usage_command(const struct command *command, enum glyphs glyphs);
void usage_lab(const struct lab *lab, enum glyphs glyphs);

/* Takes over the terminal. Put a screen on the app, then call session_run, which gives it back. */
bool session_open(struct app *app, const struct options *options, struct fault *fault);
void session_run(struct app *app);

#endif
