/* montelab homework ID.sheet, or FILE --student ID: a student's own variants, answered into a
 * hand-in. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/plain/plain.h"
#include "course/export/handout.h"
#include "course/homework/sheet.h"
#include "ui/screens.h"

#include <stdlib.h>
#include <strings.h>

static bool write_paper(const struct handin *handin, enum glyphs glyphs, struct fault *fault)
{
    struct lines lines = {0};
    lines_add(&lines, "%s, for %s", handin->set->title, handin->student);
    if (handin->notice.length > 0)
        wrap_text(&lines, handin->notice.data, OUTPUT_COLUMNS, glyphs);
    const struct handout handout = {OUTPUT_COLUMNS, glyphs, 0};
    bool ok = true;
    for (size_t i = 0; ok && i < handin->set->count; i++) {
        ok = handout_question(&lines, NULL, &handout, handin->set, i, handin_variant(handin, i),
                              fault);
        if (handin->answer[i])
            lines_add(&lines, "  Your answer: %s", show_safe(handin->answer[i]).s);
    }
    handout_prose(&lines, &handout, &handin->set->closing);
    if (ok)
        output_lines(&lines, glyphs);
    lines_free(&lines);
    return ok;
}

static bool take_answers(struct handin *handin, const struct options *options, struct fault *fault)
{
    if (options->value[OPTION_PLAIN]) {
        struct dialogue dialogue;
        dialogue_open(&dialogue, options->glyphs, false);
        bool ok = plain_homework(&dialogue, handin, fault);
        dialogue_close(&dialogue);
        return ok;
    }
    struct app app;
    if (!session_open(&app, options, fault))
        return false;
    homework_screen_open(&app, handin);
    session_run(&app);
    return true;
}

/* If the last answers cannot be saved, they are at least left on the terminal. */
static bool work_through(struct handin *handin, const struct options *options, struct fault *fault)
{
    if (!take_answers(handin, options, fault))
        return false;
    if (handin_save(handin, fault)) {
        if (handin_answered(handin) > 0)
            output_line(stdout,
                        show("%zu of %zu answers are in %s", handin_answered(handin),
                             handin->set->count, show_path(handin->path).s)
                            .s,
                        options->glyphs);
        return true;
    }
    for (size_t i = 0; i < handin->set->count; i++) {
        if (handin->unsaved[i]) {
            printf("Not saved: question %zu: ", i + 1);
            output_line(stdout, handin->answer[i], options->glyphs);
        }
    }
    fault->kind = FAULT_SYSTEM;
    return false;
}

/* A sheet names its student, and a set needs to be told. */
static bool open_set(struct quiz *set, char **student, const struct options *options,
                     struct fault *fault)
{
    const char *typed = options->value[OPTION_STUDENT];
    if (options->words == 2 && sheet_is_at(options->word[1]))
        return sheet_open(set, student, options->word[1], fault) &&
               (!typed || strcasecmp(typed, *student) == 0 ||
                refuse(fault, "%s is the sheet of \"%s\", not of \"%s\"; ask for your own",
                       show_path(options->word[1]).s, *student, show_safe(typed).s));
    if (options->words != 2 || !typed)
        return refuse(fault, "homework takes your sheet, or a set and your ID: montelab homework "
                             "ID.sheet, or montelab homework FILE --student ID");
    *student = memory_string(typed);
    return quiz_open(set, options->word[1], fault);
}

bool command_homework(const struct options *options, struct fault *fault)
{
    struct quiz set = {0};
    struct handin handin = {0};
    char *student = NULL;
    bool on_paper = options_want_text(options) && !options->value[OPTION_PLAIN];
    bool ok = open_set(&set, &student, options, fault) &&
              handin_open(&handin, &set, student, options->value[OPTION_HANDIN], fault) &&
              (on_paper ? write_paper(&handin, options->glyphs, fault)
                        : work_through(&handin, options, fault));
    handin_free(&handin);
    quiz_free(&set);
    free(student);
    return ok;
}
