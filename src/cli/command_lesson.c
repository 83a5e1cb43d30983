/* montelab lesson NAME|FILE|FOLDER: a lesson on the screen, or as a handout. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/plain/plain.h"
#include "course/export/handout.h"
#include "course/question/question.h"
#include "input/file.h"
#include "ui/screens.h"

static bool print_lesson(const struct lesson *lesson, size_t page, uint64_t variant,
                         enum glyphs glyphs, struct fault *fault)
{
    struct lines lines = {0};
    bool ok = handout_lesson(&lines, &(struct handout){OUTPUT_COLUMNS, glyphs, variant}, lesson,
                             page - (page > 0), page > 0 ? page : lesson->pages, fault);
    if (ok)
        output_lines(&lines, glyphs);
    lines_free(&lines);
    return ok;
}

/* Reads each lesson in turn, until the reader quits. */
static bool read_plainly(const struct lesson *const *lessons, size_t count, size_t page,
                         uint64_t variant, enum glyphs glyphs, struct fault *fault)
{
    struct dialogue dialogue;
    bool ok = true;
    dialogue_open(&dialogue, glyphs, true);
    for (size_t i = 0; ok && !dialogue.quitting && i < count; i++)
        ok = plain_lesson(&dialogue, lessons[i], page, variant, fault);
    dialogue_close(&dialogue);
    return ok;
}

/* Settings are tried before the screen opens, so that bad ones are refused as anywhere else. */
static bool check_settings(const struct lesson_visit *visit, const struct options *options,
                           struct fault *fault)
{
    if (!visit->settings)
        return true;
    if (visit->page == 0 || !visit->lesson->page[visit->page - 1].lab ||
        options_want_text(options) || options->value[OPTION_PLAIN])
        return refuse(
            fault,
            "%s: settings are for the screen of a page that has a lab; choose one with --page",
            show_safe(options->word[2]).s);
    struct stage *stage =
        page_open_lab_with(&visit->lesson->page[visit->page - 1], visit->settings, fault);
    stage_close(stage);
    return stage != NULL;
}

static bool show_lesson(struct lesson_visit *visit, const struct options *options,
                        struct fault *fault)
{
    uint64_t page = 0, part = 0;
    if (!options_count(options, OPTION_PAGE, 1, visit->lesson->pages, &page, fault) ||
        !options_count(options, OPTION_PART, 1, 1000, &part, fault))
        return false;
    visit->page = page;
    visit->part = part;
    if (!check_settings(visit, options, fault))
        return false;
    if (options->value[OPTION_PLAIN])
        return read_plainly(&visit->lesson, 1, page, visit->variant, options->glyphs, fault);
    if (options_want_text(options))
        return print_lesson(visit->lesson, page, visit->variant, options->glyphs, fault);
    struct app app;
    if (!session_open(&app, options, fault))
        return false;
    bool ok = lesson_screen_open(&app, visit, fault);
    session_run(&app);
    return ok;
}

static bool show_folder(struct course *course, const char *folder, uint64_t variant,
                        const struct options *options, struct fault *fault)
{
    if (options->words > 2 || options->value[OPTION_PAGE] || options->value[OPTION_PART])
        return refuse(fault, "%s is a folder; a page or settings need one of its files",
                      show_path(folder).s);
    bool ok = course_load(course, folder, fault);
    if (ok && options->value[OPTION_PLAIN])
        return read_plainly((const struct lesson *const *)course->lesson, course->count, 0, variant,
                            options->glyphs, fault);
    for (size_t i = 0; ok && options_want_text(options) && i < course->count; i++) {
        fputs(i > 0 ? "\n" : "", stdout);
        ok = print_lesson(course->lesson[i], 0, variant, options->glyphs, fault);
    }
    if (!ok || options_want_text(options))
        return ok;
    struct app app;
    if (!session_open(&app, options, fault))
        return false;
    menu_screen_open(&app, course, folder, variant);
    session_run(&app);
    return true;
}

bool command_lesson(const struct options *options, struct fault *fault)
{
    if (options->words < 2)
        return refuse(fault, "lesson takes a name, a number, a file or a folder, as in `montelab "
                             "lesson 2`; `montelab list lessons` shows them");
    const char *name = options->word[1];
    struct course course = {0};
    struct settings settings = {0};
    struct lesson *own = NULL;
    struct lesson_visit visit = {
        .course = &course, .variant = 1, .settings = options->words > 2 ? &settings : NULL};
    bool ok = options_count(options, OPTION_VARIANT, 0, VARIANT_MAX, &visit.variant, fault) &&
              settings_read_words(&settings, options->word + 2, options->words - 2, fault);
    if (ok && !quiz_names_file(name) && (ok = course_load_shipped(&course, COURSE_LESSONS, fault)))
        visit.lesson = course_find(&course, name, "lessons", fault);
    if (ok && !visit.lesson && file_is_folder(name)) {
        course_free(&course);
        ok = show_folder(&course, name, visit.variant, options, fault);
    } else if (ok) {
        if (quiz_names_file(name))
            visit.lesson = own = lesson_load(name, fault);
        ok = visit.lesson && show_lesson(&visit, options, fault);
    }
    lesson_free(own);
    settings_free(&settings);
    course_free(&course);
    return ok;
}
