/* A homework set: the student's own variants, with each answer saved to the hand-in and none
 * marked. */
#include "ui/asker.h"
#include "ui/help.h"
#include "ui/screens.h"
#include "ui/summary.h"

#include <math.h>

struct homework_screen {
    struct screen screen;
    struct handin *handin;
    size_t at; /* set->count is the summary */
    struct asker asker;
    struct summary summary;
    bool unsaved;
    bool warned; /* that the draft cannot be read */
};

static bool at_summary(const struct homework_screen *self)
{
    return self->at == self->handin->set->count;
}

static size_t first_unanswered(const struct handin *handin)
{
    size_t item = 0;
    while (item < handin->set->count && handin->answer[item])
        item++;
    return item;
}

static void draw_summary(struct homework_screen *self, struct scene *scene, struct rect area)
{
    const struct handin *handin = self->handin;
    size_t answered = handin_answered(handin), count = handin->set->count;
    struct text open = {0}, words = {0};
    for (size_t i = 0; i < count && open.length < 100; i++)
        if (!handin->answer[i])
            text_add(&open, "%s%zu", open.length > 0 ? ", " : "Still open: ", i + 1);
    if (open.data)
        text_add(&words, WARN("%s%s"), open.data, open.length >= 100 ? " …" : ".");
    if (self->unsaved) {
        text_separate(&words, "\n\n");
        text_add(&words,
                 BAD("Some answers are not saved yet. montelab will try again when you leave."));
    }
    if (answered > 0) {
        text_separate(&words, "\n\n");
        text_add(&words,
                 "Hand in this file:\n\n  " DATA(
                     "%s") "\n\nUntil then, the same command brings you back to change any answer.",
                 show_path(handin->path).s);
    }
    struct lines lines = {0};
    wrap_text(&lines, text_string(&words), SUMMARY_COLUMNS, scene->glyphs);
    summary_draw(&self->summary, scene, area, show("%zu of %zu answered", answered, count).s,
                 (double)answered / (double)count, &lines, &handin->set->closing);
    text_free(&words);
    text_free(&open);
}

static struct shown show_place(const struct homework_screen *self)
{
    const struct quiz *set = self->handin->set;
    struct shown points = quiz_show_points(set, self->at);
    return show("%s%squestion %zu/%zu", points.s, *points.s ? ", " : "", self->at + 1, set->count);
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct homework_screen *self = (struct homework_screen *)screen;
    const struct handin *handin = self->handin;
    struct shown status = at_summary(self) ? show_safe(handin->student) : show_place(self);
    struct rect area =
        chrome_header(scene, show(STRONG("%s"), show_safe(handin->set->title).s).s, status.s);
    struct hints hints = {0};
    if (!at_summary(self)) {
        asker_draw(&self->asker, scene, area, &handin->set->item[self->at].before);
        asker_hints(&self->asker, &hints);
    } else {
        draw_summary(self, scene, area);
        if (first_unanswered(handin) < handin->set->count)
            hints_add(&hints, REQUEST_ENTER, "first open question");
    }
    if (self->at > 0)
        hints_add(&hints, REQUEST_PREVIOUS_PAGE, NULL);
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "leave");
    chrome_footer(scene, &hints, true);
}

static void go(struct homework_screen *self, size_t item)
{
    self->at = item < self->handin->set->count ? item : self->handin->set->count;
    asker_close(&self->asker);
}

static void record(struct homework_screen *self)
{
    struct fault fault;
    handin_answer(self->handin, self->at, self->asker.typed.data);
    self->unsaved = !handin_save(self->handin, &fault);
    if (self->unsaved)
        app_say(self->screen.app,
                BAD("✗ Not saved:") " %s. It will be tried again with your next answer.",
                fault.message);
}

/* Leaving a question gives its draft as the answer. One that cannot be read holds the student back,
 * once. */
static bool may_leave(struct homework_screen *self)
{
    if (at_summary(self) || !asker_has_draft(&self->asker))
        return true;
    if (asker_submit(&self->asker) == ASKED_ANSWERED) {
        record(self);
        return true;
    }
    self->warned = !self->warned;
    return !self->warned;
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct homework_screen *self = (struct homework_screen *)screen;
    if (at_summary(self) && summary_handle(&self->summary, event))
        return REACTION_HANDLED;
    enum asked asked = at_summary(self) ? ASKED_IGNORED : asker_handle(&self->asker, event);
    bool leaving = asked == ASKED_IGNORED &&
                   (event->request == REQUEST_NEXT_PAGE ||
                    event->request == REQUEST_PREVIOUS_PAGE || event->request == REQUEST_BACK);
    self->warned = self->warned && leaving;
    if (asked == ASKED_HANDLED || (leaving && !may_leave(self)))
        return REACTION_HANDLED;
    if (asked == ASKED_ANSWERED)
        record(self);
    if (asked != ASKED_IGNORED || event->request == REQUEST_NEXT_PAGE)
        go(self, self->at + 1);
    else if (event->request == REQUEST_PREVIOUS_PAGE)
        go(self, self->at - (self->at > 0));
    else if (event->request == REQUEST_ENTER)
        go(self, first_unanswered(self->handin));
    else if (event->request == REQUEST_HELP)
        help_open_questions(screen->app);
    else
        return REACTION_IGNORED;
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    struct homework_screen *self = (struct homework_screen *)screen;
    const struct handin *handin = self->handin;
    if (self->asker.app || at_summary(self))
        return INFINITY;
    asker_open(&self->asker, screen->app, handin->set->item[self->at].tmpl,
               handin_variant(handin, self->at), NULL);
    if (handin->answer[self->at])
        asker_recall(&self->asker, handin->answer[self->at]);
    return INFINITY;
}

static void close_screen(struct screen *screen)
{
    asker_close(&((struct homework_screen *)screen)->asker);
}

void homework_screen_open(struct app *app, struct handin *handin)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct homework_screen *self = app_push(app, &type, sizeof *self);
    self->handin = handin;
    self->at = first_unanswered(handin);
    if (handin->notice.length > 0)
        app_say(app, "%s", handin->notice.data);
}
