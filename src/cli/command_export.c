/* montelab export TOPIC|FILE... --format moodle|gift|qti|markdown: questions for other systems. */
#include "cli/commands.h"
#include "cli/output.h"
#include "course/export/export.h"
#include "course/question/question.h"
#include "input/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const struct export_format *find_format(const char *name, struct fault *fault)
{
    static const struct export_format *const formats[] = {&gift_format, &moodle_format, &qti_format,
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

static bool is_same_file(const char *one, const char *other)
{
    struct stat first, second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool check_destination(const struct options *options, const struct export_format *format,
                              struct fault *fault)
{
    const char *path = options->value[OPTION_OUT];
    if (!path)
        return !format->is_archive ||
               refuse(fault, "--format %s makes an archive; name it, as in --out quiz.zip",
                      format->name);
    for (size_t i = 1; i < options->words; i++)
        if (is_same_file(path, options->word[i]))
            return refuse(fault, "--out %s: that file holds the questions; choose another name",
                          show_path(path).s);
    return *path || refuse(fault, "--out needs the name of a file");
}

/* Platforms file questions under the name of their quiz, and would mix two of one name. */
static bool open_quizzes(struct quiz *quiz, char *const *words, size_t count, struct lines *notes,
                         struct fault *fault)
{
    for (size_t i = 0; i < count; i++) {
        if (!quiz_open(&quiz[i], words[i], fault))
            return false;
        for (size_t k = 0; k < i; k++)
            if (strcmp(quiz[k].name, quiz[i].name) == 0)
                return refuse(
                    fault, "%s and %s are both called \"%s\"; rename one, or leave it out",
                    show_path(words[k]).s, show_path(words[i]).s, show_safe(quiz[i].name).s);
        for (size_t k = 0; k < quiz[i].warnings.count; k++)
            lines_add(notes, "%s:%s", show_path(words[i]).s, quiz[i].warnings.line[k]);
    }
    return true;
}

static bool deliver(const struct text *out, const char *path, struct fault *fault)
{
    if (path)
        return file_write(path, text_string(out), out->length, fault);
    fputs(text_string(out), stdout);
    return true;
}

bool command_export(const struct options *options, struct fault *fault)
{
    if (options->words < 2 || !options->value[OPTION_FORMAT])
        return refuse(fault, "export takes topics or files, and a format: montelab export lcg "
                             "--format moodle|gift|qti|markdown");
    const struct export_format *format = find_format(options->value[OPTION_FORMAT], fault);
    struct quiz *quiz = memory_zeroed(options->words - 1, sizeof *quiz);
    struct export_job job = {quiz, options->words - 1, .first = 1, .count = 1};
    bool ok = format && check_destination(options, format, fault) &&
              options_count(options, OPTION_VARIANT, 0, VARIANT_MAX - EXPORT_COUNT_MAX, &job.first,
                            fault) &&
              options_count(options, OPTION_VARIANTS, 1, EXPORT_COUNT_MAX, &job.count, fault) &&
              open_quizzes(quiz, options->word + 1, job.quizzes, &job.notes, fault) &&
              format->write(&job, fault) && deliver(&job.out, options->value[OPTION_OUT], fault);
    for (size_t i = 0; ok && i < job.notes.count; i++)
        output_note("note: ", job.notes.line[i], options->glyphs);
    for (size_t i = 0; i < job.quizzes; i++)
        quiz_free(&quiz[i]);
    free(quiz);
    lines_free(&job.notes);
    text_free(&job.out);
    return ok;
}
