/* montelab homework FILE --student ID: a student's own variants, answered into a hand-in. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/plain/plain.h"
#include "course/export/handout.h"
#include "ui/screens.h"

static bool write_sheet(const struct handin *handin, enum glyphs glyphs, struct fault *fault)
{
    struct lines lines = {0};
    lines_add(&lines, "%s, for %s", handin->set->title, handin->student);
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

bool command_homework(const struct options *options, struct fault *fault)
{
    if (options->words != 2 || !options->value[OPTION_STUDENT])
        return refuse(fault,
                      "homework takes one file and your ID: montelab homework FILE --student ID");
    struct quiz set;
    struct handin handin = {0};
    bool as_sheet = options_want_text(options) && !options->value[OPTION_PLAIN];
    bool ok = quiz_open(&set, options->word[1], fault) &&
              handin_open(&handin, &set, options->value[OPTION_STUDENT],
                          options->value[OPTION_HANDIN], fault) &&
              (as_sheet ? write_sheet(&handin, options->glyphs, fault)
                        : work_through(&handin, options, fault));
    handin_free(&handin);
    quiz_free(&set);
    return ok;
}
