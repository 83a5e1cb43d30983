/* The command line: options, which may stand anywhere, and the words that remain. */
#ifndef MONTELAB_CLI_OPTIONS_H
#define MONTELAB_CLI_OPTIONS_H

#include "base/fault.h"
#include "base/text.h"
#include "plot/glyphs.h"
#include "terminal/theme.h"

#include <stdint.h>

enum option {
    OPTION_PRINT,
    OPTION_JSON,
    OPTION_CSV,
    OPTION_SVG,
    OPTION_FIGURE,
    OPTION_RAW,
    OPTION_PAGE,
    OPTION_PART,
    OPTION_PRESENT,
    OPTION_PLAIN,
    OPTION_VARIANT,
    OPTION_VARIANTS,
    OPTION_FORMAT,
    OPTION_STUDENT,
    OPTION_HANDIN,
    OPTION_OUT,
    OPTION_ROSTER,
    OPTION_ID_COLUMN,
    OPTION_REGRADE,
    OPTION_GIVEN,
    OPTION_DROP,
    OPTION_MARKS,
    OPTION_FEEDBACK,
    OPTION_SUMMARY,
    OPTION_RESET,
    OPTION_ASCII,
    OPTION_THEME,
    OPTION_THREADS,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
};

#define OPTION_BIT(option) (1U << (option))

struct option_info {
    const char *name;
    const char *operand; /* "FILE", or NULL for a plain switch */
    const char *help;
    bool general; /* goes with every command */
};

extern const struct option_info option_table[OPTION_COUNT];

struct options {
    const char *value[OPTION_COUNT]; /* NULL if absent, "" for a switch */
    struct text dropped;             /* every --drop, parted by commas */
    char **word;                     /* the command first */
    size_t words;
    enum glyphs glyphs;
    enum theme theme;
};

/* Reorders `argv`, which the options then point into. Free them even on failure. */
bool options_read(struct options *options, int argc, char **argv, struct fault *fault);
void options_free(struct options *options);

/* Refuses any option that is neither general nor among the OPTION_BITs of `allowed`. */
bool options_allow(const struct options *options, unsigned allowed, const char *command,
                   struct fault *fault);

/* Whether to write text, because of --print or because the output is not a terminal. */
bool options_want_text(const struct options *options);

/* Reads an option's number into `count`, which keeps its value if the option is absent. */
bool options_count(const struct options *options, enum option option, uint64_t least, uint64_t most,
                   uint64_t *count, struct fault *fault);

#endif
