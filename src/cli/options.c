#include "cli/options.h"

#include "base/suggest.h"
#include "bench/processor.h"
#include "input/values.h"
#include "input/whole.h"
#include "terminal/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { THREADS_MAX = 1024 };

const struct option_info option_table[OPTION_COUNT] = {
    [OPTION_PRINT] = {"--print", NULL, "write plain text, as when the output is not a terminal",
                      false},
    [OPTION_JSON] = {"--json", NULL, "write one JSON value", false},
    [OPTION_CSV] = {"--csv", NULL, "write every row of the table as CSV", false},
    [OPTION_SVG] = {"--svg", "FILE", "save the picture; - is standard output", false},
    [OPTION_FIGURE] = {"--figure", NULL, "with --svg: one plot, fit for a report; panel= picks it",
                       false},
    [OPTION_RAW] = {"--raw", NULL,
                    "for stream: write 32-bit words for a test suite, n of them or without end",
                    false},
    [OPTION_PAGE] = {"--page", "N", "open a lesson at this page, or a quiz at this question",
                     false},
    [OPTION_PART] = {"--part", "N", "and at this screen of that page", false},
    [OPTION_PRESENT] = {"--present", NULL, "for a projector and a clicker; saves no progress",
                        false},
    [OPTION_PLAIN] = {"--plain", NULL, "line by line, with pictures in words, for a screen reader",
                      false},
    [OPTION_VARIANT] = {"--variant", "N",
                        "which questions: the same number gives the same ones everywhere", false},
    [OPTION_VARIANTS] = {"--count", "N", "how many variants to export or to check", false},
    [OPTION_FORMAT] = {"--format", "moodle|gift|qti|markdown",
                       "what to export to; grade takes moodle or canvas", false},
    [OPTION_STUDENT] = {"--student", "ID", "whose homework it is", false},
    [OPTION_HANDIN] = {"--handin", "FILE", "the hand-in, if it is not SET-ID.json here", false},
    [OPTION_OUT] = {"--out", "PATH", "where to write", false},
    [OPTION_ROSTER] = {"--roster", "CSV", "the class, as Moodle, Canvas or a spreadsheet lists it",
                       false},
    [OPTION_ID_COLUMN] = {"--id-column", "NAME", "the roster's column of IDs, if not the one found",
                          false},
    [OPTION_REGRADE] = {"--regrade", NULL, "mark by a key that was mended after it was given out",
                        false},
    [OPTION_GIVEN] = {"--given", "FILE", "with --regrade: the set as it was given out", false},
    [OPTION_DROP] = {"--drop", "QUESTION",
                     "leave out this question, by id or number; commas part several", false},
    [OPTION_MARKS] = {"--marks", "CSV", "read back the marks that you typed into the sheet", false},
    [OPTION_FEEDBACK] = {"--feedback", "DIR", "write a page for each student there", false},
    [OPTION_SUMMARY] = {"--summary", NULL, "write how the class did on each question", false},
    [OPTION_RESET] = {"--reset", NULL, "start afresh; the old file is kept under another name",
                      false},
    [OPTION_ASCII] = {"--ascii", NULL, "draw and write with ASCII alone", true},
    [OPTION_THEME] = {"--theme", THEME_NAMES, "the colours; auto reads on any background", true},
    [OPTION_THREADS] = {"--threads", "N",
                        "the most threads to compute with; results never depend on it", true},
    [OPTION_HELP] = {"--help", NULL, "show this, or the help of a lab or a command", true},
    [OPTION_VERSION] = {"--version", NULL, "show the version", true},
};

static bool is_option(const char *word)
{
    return strncmp(word, "--", 2) == 0 ||
           (word[0] == '-' && (word[1] | 0x20) >= 'a' && (word[1] | 0x20) <= 'z');
}

static bool find_option(enum option *found, const char *word, struct fault *fault)
{
    struct shown name =
        strcmp(word, "-h") == 0 ? show("--help") : show("%.*s", (int)strcspn(word, "="), word);
    struct suggestion nearest = {.typed = name.s};
    for (int option = 0; option < OPTION_COUNT; option++) {
        *found = (enum option)option;
        if (strcasecmp(option_table[option].name, name.s) == 0)
            return true;
        suggest_consider(&nearest, option_table[option].name);
    }
    return refuse(fault, "there is no option %s; %s A lab's parameters are written key=value",
                  show_safe(name.s).s, suggest_advice(&nearest).s);
}

/* Reads the option at argv[*at], and moves past its operand if that is a word of its own. */
static bool read_option(struct options *options, int argc, char **argv, int *at,
                        struct fault *fault)
{
    enum option option;
    if (!find_option(&option, argv[*at], fault))
        return false;
    const struct option_info *info = &option_table[option];
    const char *joined = strchr(argv[*at], '=');
    if (!info->operand && joined)
        return refuse(fault, "%s: this option takes no value; write %s alone",
                      show_safe(argv[*at]).s, info->name);
    if (info->operand && !joined && (*at + 1 == argc || is_option(argv[*at + 1])))
        return refuse(fault, "%s needs a value after it: %s %s", info->name, info->name,
                      info->operand);
    options->value[option] = !info->operand ? "" : joined ? joined + 1 : argv[++*at];
    if (option == OPTION_DROP)
        text_add(&options->dropped, "%s,", options->value[option]);
    return true;
}

static bool read_theme(struct options *options, struct fault *fault)
{
    options->theme = theme_from_environment();
    if (!options->value[OPTION_THEME])
        return true;
    struct param_value value = {0};
    bool ok = value_read(&value, &(struct param){"--theme", PARAM_CHOICE, .choices = THEME_NAMES},
                         options->value[OPTION_THEME], fault);
    options->theme = ok ? (enum theme)value.choice : options->theme;
    value_clear(&value);
    return ok;
}

static bool read_power(const struct options *options, struct fault *fault)
{
    const char *isa = getenv("MONTELAB_ISA");
    struct param_value value = {.choice = ISA_COUNT};
    uint64_t threads = 0;
    bool ok =
        options_count(options, OPTION_THREADS, 1, THREADS_MAX, &threads, fault) &&
        (!isa || !*isa ||
         value_read(&value, &(struct param){"MONTELAB_ISA", PARAM_CHOICE, .choices = ISA_NAMES},
                    isa, fault));
    if (ok)
        processor_limit((struct power){(enum isa)value.choice, (unsigned)threads});
    value_clear(&value);
    return ok;
}

static bool check_plain(const struct options *options, struct fault *fault)
{
    static const enum option rivals[] = {OPTION_PRINT, OPTION_JSON, OPTION_PRESENT, OPTION_PART};
    for (size_t i = 0; options->value[OPTION_PLAIN] && i < COUNT_OF(rivals); i++)
        if (options->value[rivals[i]])
            return refuse(fault, "%s does not go with --plain; leave one of them out",
                          option_table[rivals[i]].name);
    return true;
}

bool options_read(struct options *options, int argc, char **argv, struct fault *fault)
{
    *options = (struct options){.word = argv + 1, .glyphs = terminal_glyphs()};
    bool ended = false;
    for (int at = 1; at < argc; at++) {
        if (!ended && strcmp(argv[at], "--") == 0)
            ended = true;
        else if (ended || !is_option(argv[at]))
            options->word[options->words++] = argv[at];
        else if (!read_option(options, argc, argv, &at, fault))
            return false;
    }
    if (options->value[OPTION_ASCII])
        options->glyphs = GLYPHS_ASCII;
    return check_plain(options, fault) && read_theme(options, fault) && read_power(options, fault);
}

void options_free(struct options *options)
{
    text_free(&options->dropped);
}

bool options_allow(const struct options *options, unsigned allowed, const char *command,
                   struct fault *fault)
{
    for (int option = 0; option < OPTION_COUNT; option++)
        if (options->value[option] && !option_table[option].general &&
            !(allowed & OPTION_BIT(option)))
            return refuse(fault, "%s does not go with %s; leave it out, or see its --help",
                          option_table[option].name, command);
    return true;
}

bool options_want_text(const struct options *options)
{
    return options->value[OPTION_PRINT] || !isatty(STDOUT_FILENO);
}

bool options_count(const struct options *options, enum option option, uint64_t least, uint64_t most,
                   uint64_t *count, struct fault *fault)
{
    const char *typed = options->value[option];
    if (!typed || whole_read_count(count, typed, least, most, fault))
        return true;
    fault_prefix(fault, "%s %s: ", option_table[option].name, show_safe(typed).s);
    return false;
}
