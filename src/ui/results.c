#include "ui/results.h"

#include "course/question/kinds/kind.h"
#include "ui/job.h"
#include "ui/screens.h"

enum { TITLE_COLUMNS = SUMMARY_COLUMNS - 18, READ_KEY = 'r' };

struct titling {
    struct lines *titles;
    const struct round *round;
};

static void write_titles(void *data, const struct report_watcher *watcher)
{
    const struct titling *titling = data;
    const struct quiz *quiz = titling->round->quiz;
    struct report_cache cache = {.watcher = watcher};
    for (size_t i = 0; i < quiz->count; i++) {
        struct text title = {0};
        reading_title(&title, quiz->item[i].tmpl,
                      quiz_item_variant(quiz, i, titling->round->variant), &cache);
        lines_add(titling->titles, "%s", text_string(&title));
        text_free(&title);
    }
    report_cache_free(&cache);
}

void results_prepare(struct results *results, struct app *app, const struct round *round)
{
    if (results->titles.count > 0)
        return;
    struct lines titles = {0}; /* the screen may be drawn while the job runs */
    job_attend(app, write_titles, &(struct titling){&titles, round});
    results->titles = titles;
}

static void choose(struct results *results, const struct round *round, size_t chosen)
{
    struct fault ignored; /* a question with no lesson simply offers none */
    results->chosen = chosen;
    results->reading = (struct further_reading){0};
    if (chosen == 0)
        return;
    if (results->course.count == 0)
        course_load_shipped(&results->course, COURSE_LESSONS, &ignored);
    reading_find(&results->reading, &results->course, round->quiz->item[chosen - 1].tmpl, &ignored);
    results->summary.scroll = int_clamp((int)chosen - 4, 0, results->summary.overflow);
}

static void open_lesson(const struct results *results, struct app *app, uint64_t variant)
{
    struct fault fault;
    struct lesson_visit visit = {
        .lesson = results->reading.lesson, .page = results->reading.page + 1, .variant = variant};
    if (!lesson_screen_open(app, &visit, &fault))
        app_complain(app, &fault);
}

enum results_outcome results_handle(struct results *results, struct app *app,
                                    const struct round *round, const struct event *event)
{
    size_t places = round->quiz->count + 1;
    if (event->key == PRESS_ENTER)
        return results->chosen > 0 ? RESULTS_REVISIT : RESULTS_NEW_ROUND;
    if (event->request == REQUEST_DOWN)
        choose(results, round, (results->chosen + 1) % places);
    else if (event->request == REQUEST_UP)
        choose(results, round, (results->chosen + places - 1) % places);
    else if (event->key == READ_KEY && results->reading.lesson)
        open_lesson(results, app, round->variant);
    else if (!summary_handle(&results->summary, event))
        return RESULTS_IGNORED;
    return RESULTS_HANDLED;
}

/* Adds as much of the text as fits beside a result. */
static void add_cut(struct lines *lines, const char *before, const char *text, enum glyphs glyphs)
{
    struct lines wrapped = {0};
    wrap_text(&wrapped, text, TITLE_COLUMNS - glyphs_width("…", glyphs), glyphs);
    lines_add(lines, "%s%s%s", before, wrapped.count > 0 ? wrapped.line[0] : "",
              wrapped.count > 1 ? DIM("…") : "");
    lines_free(&wrapped);
}

static void add_reading(struct lines *lines, const struct further_reading *reading,
                        enum glyphs glyphs)
{
    struct text place = {0};
    text_add(&place, THEORY("Lesson %u, page %zu: "), reading->lesson->number, reading->page + 1);
    text_add_plain(&place, page_title(&reading->lesson->page[reading->page]));
    add_cut(lines, "                  ", place.data, glyphs);
    text_free(&place);
}

struct tally {
    size_t right, marked, unmarked, skipped;
};

static struct tally tally_of(const struct round *round)
{
    struct tally tally = {.right = round_score(round).right};
    for (size_t i = 0; i < round->quiz->count; i++) {
        tally.unmarked += kind_of(round->quiz->item[i].tmpl)->unmarked;
        tally.skipped += round->results[i] == RESULT_SKIPPED;
    }
    tally.marked = round->quiz->count - tally.unmarked;
    return tally;
}

static struct shown heading_of(struct tally tally)
{
    struct shown heading = show("%zu of %zu right at the first try", tally.right, tally.marked);
    if (tally.marked == 0)
        heading = show("These answers are not marked");
    else if (tally.unmarked > 0)
        heading = show("%s, and %zu not marked", heading.s, tally.unmarked);
    if (tally.skipped > 0)
        heading = show("%s; " WARN("%zu skipped"), heading.s, tally.skipped);
    return heading;
}

static void add_notes(struct lines *lines, struct tally tally, enum glyphs glyphs)
{
    struct text notes = {0};
    if (tally.skipped > 0)
        text_add(&notes, "\nA skipped question is still open: choose it with " KEY("↑↓") ".");
    if (tally.unmarked > 0)
        text_add(&notes,
                 "\nAn answer in words is not marked, but " THEORY("compared") " with a model.");
    wrap_text(lines, text_string(&notes), SUMMARY_COLUMNS, glyphs);
    text_free(&notes);
}

void results_draw(struct results *results, struct scene *scene, struct rect area,
                  const struct round *round)
{
    static const char *const words[] = {[RESULT_SKIPPED] = DIM("· skipped "),
                                        [RESULT_MISSED] = BAD("✗ missed  "),
                                        [RESULT_RIGHT] = GOOD("✓ right   "),
                                        [RESULT_COMPARED] = THEORY("● compared")};
    struct lines lines = {0};
    struct tally tally = tally_of(round);
    for (size_t i = 0; i < results->titles.count; i++) {
        bool chosen = results->chosen == i + 1;
        struct shown before = show(chosen ? KEY("▸ %2zu") "  %s  " : DIM("  %2zu") "  %s  ", i + 1,
                                   words[round->results[i]]);
        add_cut(&lines, before.s, results->titles.line[i], scene->glyphs);
        if (chosen && results->reading.lesson)
            add_reading(&lines, &results->reading, scene->glyphs);
    }
    add_notes(&lines, tally, scene->glyphs);
    double share = tally.marked > 0 ? (double)tally.right / (double)tally.marked : 0;
    summary_draw(&results->summary, scene, area, heading_of(tally).s, share, &lines,
                 &round->quiz->closing);
}

void results_hints(const struct results *results, struct hints *hints)
{
    hints_add(hints, REQUEST_ENTER,
              results->chosen > 0 ? "back to the question" : "new round, new numbers");
    if (results->reading.lesson)
        hints_add_key(hints, READ_KEY, "r", "read its page");
    hints_add_key(hints, PRESS_DOWN, "↑↓", results->chosen > 0 ? "choose" : "review");
}

void results_free(struct results *results)
{
    lines_free(&results->titles);
    course_free(&results->course);
    *results = (struct results){0};
}
