/* montelab export TOPIC|FILE --format gift|moodle|markdown: questions for other systems. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/export/export.h"

#include <strings.h>

static const struct export_format *find_format(const char *name, struct fault *fault)
{
    static const struct export_format *const formats[] = {&gift_format, &moodle_format,
                                                          &markdown_format};
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcasecmp(formats[i]->name, name) == 0)
            return formats[i];
        suggest_consider(&nearest, formats[i]->name);
    }
    fault_set(fault, FAULT_INPUT, "--format %s: there is no such format; %s", show_safe(name).s,
              suggest_advice(&nearest).s);
    return NULL;
}

bool command_export(const struct options *options, struct fault *fault)
{
    if (options->words != 2 || !options->value[OPTION_FORMAT])
        return refuse(fault, "export takes a topic or a file, and a format: montelab export lcg "
                             "--format gift|moodle|markdown");
    const struct export_format *format = find_format(options->value[OPTION_FORMAT], fault);
    uint64_t first = 1, count = 1;
    struct quiz quiz = {0};
    struct text out = {0};
    struct lines notes = {0};
    bool ok =
        format &&
        options_count(options, OPTION_VARIANT, 0, VARIANT_MAX - EXPORT_COUNT_MAX, &first, fault) &&
        options_count(options, OPTION_VARIANTS, 1, EXPORT_COUNT_MAX, &count, fault) &&
        quiz_open(&quiz, options->word[1], fault) &&
        export_quiz(&out, &notes, &quiz, format, first, count, fault);
    if (ok)
        fputs(text_string(&out), stdout);
    for (size_t i = 0; ok && i < quiz.warnings.count; i++)
        lines_add(&notes, "%s:%s", show_path(options->word[1]).s, quiz.warnings.line[i]);
    for (size_t i = 0; ok && i < notes.count; i++)
        output_note("note: ", notes.line[i], options->glyphs);
    lines_free(&notes);
    text_free(&out);
    quiz_free(&quiz);
    return ok;
}
