/* montelab progress: what has been done so far, or with --reset a fresh start. */
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/print.h"
#include "course/course.h"
#include "course/progress.h"

static bool reset(enum glyphs glyphs, struct fault *fault)
{
    struct text kept = {0};
    bool ok = progress_reset(&kept, fault);
    if (ok) {
        fputs(kept.data ? "Progress is reset. The old file is kept as "
                        : "There is no progress to reset.",
              stdout);
        output_line(stdout, text_string(&kept), glyphs);
    }
    text_free(&kept);
    return ok;
}

static void add_row(json_t *rows, const struct progress *progress, const struct lesson *lesson)
{
    struct standing standing = progress_standing(progress, lesson);
    struct score score = progress_score(progress, lesson->key);
    json_t *row = record_append(rows);
    record_text(row, "name", lesson->name);
    record_count(row, "page", standing.begun ? standing.page + 1 : 0);
    record_count(row, "pages", lesson->pages);
    record_bool(row, "finished", standing.finished);
    record_count(row, "asked", score.asked);
    record_count(row, "right", score.right);
}

bool command_progress(const struct options *options, struct fault *fault)
{
    if (options->words > 1)
        return refuse(fault, "\"%s\": progress takes no such word; to start afresh, use --reset",
                      show_safe(options->word[1]).s);
    if (options->value[OPTION_RESET])
        return reset(options->glyphs, fault);
    struct course course;
    struct progress *progress = progress_open();
    json_t *rows = json_array();
    bool ok = course_load_shipped(&course, COURSE_LESSONS, fault);
    const char *notice = progress_take_notice(progress);
    ok = ok && (!notice || give_up(fault, "%s", notice));
    for (size_t i = 0; ok && i < course.count; i++)
        add_row(rows, progress, course.lesson[i]);
    if (ok && options->value[OPTION_JSON])
        output_json(rows);
    else if (ok)
        print_rows(rows, options->glyphs);
    json_decref(rows);
    progress_close(progress);
    course_free(&course);
    return ok;
}
