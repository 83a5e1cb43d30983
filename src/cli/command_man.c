/* montelab man: the manual page, in roff, from the tables that --help is written from. */
#include "bench/manual.h"
#include "bench/source.h"
#include "cli/commands.h"

#include <string.h>

static const char *const variables[][2] = {
    {"TERM", "the kind of terminal; one with no terminfo entry is driven as its nearest relative"},
    {"LC_ALL, LC_CTYPE, LANG", "in a locale that is not UTF-8, all is drawn and written in ASCII"},
    {"NO_COLOR", "if not empty, the theme is mono"},
    {"COLORFGBG", "tells a light background from a dark one, unless --theme is given"},
    {"XDG_STATE_HOME", "the folder under which progress is kept; ~/.local/state unless set"},
    {"MONTELAB_HOME", "the folder that holds lessons/ and data/, in place of the installed one"},
    {"MONTELAB_ISA", "the widest instruction set to compute with; results never depend on it"},
};

static const char *const files[][2] = {
    {"$XDG_STATE_HOME/montelab/progress.json", "your place in each lesson, and your results"},
    {"SET-ID.json", "a hand-in, written by homework in the current folder"},
    {"PREFIX/share/montelab/lessons/", "the shipped lessons"},
    {"PREFIX/share/montelab/data/", "the named generators, the question bank and a homework set"},
};

/* A line of text, in which nothing can be taken for a request or an escape. */
static void put_text(const char *inked)
{
    struct text plain = {0};
    glyphs_plain(&plain, inked, GLYPHS_ASCII);
    fputs("\\&", stdout);
    for (const char *at = text_string(&plain); *at; at++) {
        static const char special[] = "\\-'`^~\"\n";
        static const char *const spelled[] = {"\\e",   "\\-",   "\\(aq", "\\(ga",
                                              "\\(ha", "\\(ti", "\\(dq", " "};
        const char *found = strchr(special, *at);
        fputs(found ? spelled[found - special] : (char[]){*at, '\0'}, stdout);
    }
    putchar('\n');
    text_free(&plain);
}

static void put_entry(const char *term, const char *meaning)
{
    puts(".TP\n.B");
    put_text(term);
    put_text(meaning);
}

static void put_params(const struct param *params)
{
    for (const struct param *param = params; param && param->name; param++) {
        if (param->flags & PARAM_SHARED)
            continue;
        struct text meaning = {0};
        manual_meaning(&meaning, param);
        put_entry(param->name, meaning.data);
        text_free(&meaning);
    }
}

static void put_lab(const struct lab *lab)
{
    printf(".SS %s\n", lab->name);
    put_text(lab->about);
    put_params(lab->params);
    for (const struct lab_view *view = lab->views; view->name; view++)
        put_entry(show("view=%s", view->name).s, view->help);
    for (const struct lab_action *action = lab->actions; action && action->key; action++)
        put_entry(show("key %c", action->key).s, action->help);
    for (const char *example = lab->examples; *example; example += *example == '\n') {
        puts(example == lab->examples ? ".PP" : ".br");
        put_text(show("montelab %s %.*s", lab->name, (int)strcspn(example, "\n"), example).s);
        example += strcspn(example, "\n");
    }
}

static void put_list(const char *heading, const char *name)
{
    json_t *list = listing_build(name);
    printf(".SH %s\n", heading);
    for (size_t i = 0; i < json_array_size(list); i++)
        put_entry(json_string_value(json_object_get(json_array_get(list, i), "name")),
                  json_string_value(json_object_get(json_array_get(list, i), "summary")));
    json_decref(list);
}

bool command_man(const struct options *options, struct fault *fault)
{
    (void)options;
    (void)fault;
    puts(".TH MONTELAB 1 \"\" \"montelab " PACKAGE_VERSION
         "\"\n.SH NAME\nmontelab \\- a course on random numbers and the Monte Carlo method\n.SH "
         "SYNOPSIS");
    for (const struct command *command = commands; command->name; command++)
        if (command->help)
            put_entry(show("montelab %s %s", command->name, command->operands).s, command->help);
    for (size_t i = 0; i < USAGE_FORMS; i++)
        put_entry(usage_forms[i][0], usage_forms[i][1]);
    puts(".SH DESCRIPTION");
    put_text(usage_remarks);
    puts(".SH OPTIONS");
    for (const struct option_info *info = option_table; info < option_table + OPTION_COUNT; info++)
        put_entry(show("%s %s", info->name, info->operand ? info->operand : "").s, info->help);
    put_list("KEYS", "keys");
    puts(".SH LABS\nBesides its own parameters, a lab takes n, seed, step, view and versus, and "
         "these:");
    put_params(source_params);
    for (size_t i = 0; lab_at(i); i++)
        put_lab(lab_at(i));
    put_list("GENERATORS", "generators");
    put_list("DISTRIBUTIONS", "distributions");
    puts(".SH ENVIRONMENT");
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        put_entry(variables[i][0], variables[i][1]);
    puts(".SH FILES");
    for (size_t i = 0; i < COUNT_OF(files); i++)
        put_entry(files[i][0], files[i][1]);
    puts(".SH SEE ALSO\nThe manual in share/doc/montelab, where the program is installed.");
    return true;
}
