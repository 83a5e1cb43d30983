/* --help, written from the tables of commands, options and labs. */
#include "bench/manual.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "course/parts.h"

#include <ctype.h>
#include <string.h>

const char *const usage_forms[USAGE_FORMS][2] = {
    {"montelab", "the menu of lessons, labs and quizzes"},
    {"montelab LAB [key=value ...] [--print|--json|--csv] [--svg FILE]",
     "open a lab, or run it and write the result"},
};

const char usage_remarks[] =
    "Whole numbers may be typed as 2^31-1, 1e6, 0x41A7 or 2,147,483,647, and reals as 0.6, 3/5 or "
    "pi/2. On any screen, ? shows the keys. The exit status is 0 if the job ran, 2 for bad input "
    "and 1 for any other failure.";

/* Those among `wanted`, and the general ones. */
static void add_options(struct lines *lines, unsigned wanted, enum glyphs glyphs)
{
    lines_add(lines, "\nOptions");
    for (int option = 0; option < OPTION_COUNT; option++) {
        const struct option_info *info = &option_table[option];
        if (info->general || (wanted & OPTION_BIT(option)))
            manual_entry(lines,
                         info->operand ? show("%s %s", info->name, info->operand).s : info->name,
                         info->help, OUTPUT_COLUMNS, glyphs);
    }
}

static void add_examples(struct lines *lines, const char *name, const char *examples)
{
    lines_add(lines, "\nExamples");
    for (const char *example = examples; *example; example += *example == '\n') {
        lines_add(lines, "  montelab %s %.*s", name, (int)strcspn(example, "\n"), example);
        example += strcspn(example, "\n");
    }
}

void usage_general(enum glyphs glyphs)
{
    struct lines lines = {0};
    lines_add(&lines,
              "montelab teaches random number generation and the Monte Carlo method.\n\nUsage");
    for (size_t i = 0; i < USAGE_FORMS; i++)
        manual_entry(&lines, usage_forms[i][0], usage_forms[i][1], OUTPUT_COLUMNS, glyphs);
    for (const struct command *command = commands; command->help; command++)
        manual_entry(&lines, show("montelab %s %s", command->name, command->operands).s,
                     command->help, OUTPUT_COLUMNS, glyphs);
    lines_add(&lines, "\nLabs (each lab and each command has its own --help)");
    for (size_t i = 0; lab_at(i); i++) {
        if (part_at_lab(lab_at(i)->name))
            lines_add(&lines, "\n%s", part_at_lab(lab_at(i)->name));
        manual_entry(&lines, lab_at(i)->name, lab_at(i)->summary, OUTPUT_COLUMNS, glyphs);
    }
    add_options(&lines, ~0U, glyphs);
    lines_add(&lines, "%s", "");
    wrap_text(&lines, usage_remarks, OUTPUT_COLUMNS, glyphs);
    output_lines(&lines, glyphs);
}

void usage_command(const struct command *command, enum glyphs glyphs)
{
    struct lines lines = {0};
    struct shown form = show("montelab %s %s", command->name, command->operands);
    wrap_hanging(&lines, "Usage: ", "         ", form.s, OUTPUT_COLUMNS, glyphs);
    lines_add(&lines, "%s", "");
    if (command->help)
        lines_add(&lines, "%c%s.", toupper((unsigned char)*command->help), command->help + 1);
    wrap_text(&lines, command->about, OUTPUT_COLUMNS, glyphs);
    add_options(&lines, command->options, glyphs);
    add_examples(&lines, command->name, command->examples);
    output_lines(&lines, glyphs);
}

void usage_lab(const struct lab *lab, enum glyphs glyphs)
{
    struct lines lines = {0};
    lines_add(&lines, "Usage: montelab %s [key=value ...] [--print|--json|--csv] [--svg FILE]\n",
              lab->name);
    manual_describe(&lines, lab, OUTPUT_COLUMNS, glyphs);
    if (lab->actions) {
        lines_add(&lines, "%s", "");
        manual_keys(&lines, lab, OUTPUT_COLUMNS, glyphs);
    }
    manual_report(&lines, lab, OUTPUT_COLUMNS, glyphs);
    add_examples(&lines, lab->name, lab->examples);
    output_lines(&lines, glyphs);
}
