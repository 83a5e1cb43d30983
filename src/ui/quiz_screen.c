/* A round of questions on one topic, or practice without end across the lessons begun. */
#include "ui/asker.h"
#include "ui/help.h"
#include "ui/results.h"
#include "ui/screens.h"
#include "ui/share.h"

#include <math.h>
#include <stdlib.h>

struct quiz_screen {
    struct screen screen;
    struct round round;
    const char *name;     /* as it would be typed, or NULL for the quiz's own */
    struct asker *askers; /* one for each question of a round, which stays as it was left */
    size_t asker_count;
    struct results results;
    bool warned; /* that another PgDn would clear the results */
};

static struct asker *present_asker(struct quiz_screen *self)
{
    return &self->askers[self->round.bank ? 0 : self->round.at];
}

static void close_askers(struct quiz_screen *self)
{
    for (size_t i = 0; i < self->asker_count; i++)
        asker_close(&self->askers[i]);
}

static struct shown status_of(const struct round *round)
{
    struct score score = round_score(round);
    if (round->bank)
        return show("%s of %s right", show_count(score.right).s, show_count(score.asked).s);
    if (round_is_over(round))
        return show("variant %s", show_u128(round->variant).s);
    return show("question %zu/%zu", round->at + 1, round->quiz->count);
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    const struct round *round = &self->round;
    struct shown title = show("%s › " STRONG("%s"), round->bank ? "Practice" : "Quiz",
                              show_safe(round->quiz->title).s);
    struct rect area = chrome_header(scene, title.s, status_of(round).s);
    struct hints hints = {0};
    if (round_is_over(round)) {
        results_draw(&self->results, scene, area, round);
        results_hints(&self->results, &hints);
    } else {
        asker_draw(present_asker(self), scene, area, &round->quiz->item[round->at].before);
        asker_hints(present_asker(self), &hints);
    }
    if (round->revisiting || (!round->bank && round->at > 0))
        hints_add(&hints, REQUEST_PREVIOUS_PAGE, round->revisiting ? "results" : NULL);
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "leave");
    chrome_footer(scene, &hints, true);
}

static void move(struct quiz_screen *self, bool onward)
{
    if (onward && (self->round.bank || round_is_over(&self->round))) {
        close_askers(self);
        results_free(&self->results);
    }
    round_move(&self->round, self->screen.app->progress, onward);
}

/* One PgDn too many must not throw the results away. */
static bool guard_results(struct quiz_screen *self, const struct event *event, bool warned)
{
    if (warned || event->request != REQUEST_NEXT_PAGE || !round_is_over(&self->round))
        return false;
    self->warned = true;
    app_say(self->screen.app,
            "That is the end. " KEY("PgDn") " again clears these results and starts a new round.");
    return true;
}

static void share(const struct quiz_screen *self)
{
    struct text command = {0};
    text_add(&command, "quiz ");
    settings_write_word(&command, self->name ? self->name : self->round.quiz->name);
    text_add(&command, " --variant %s --page %zu", show_u128(self->round.variant).s,
             round_is_over(&self->round) ? 1 : self->round.at + 1);
    share_command(self->screen.app, command.data, NULL);
    text_free(&command);
}

static enum asked offer(struct quiz_screen *self, const struct event *event)
{
    if (!round_is_over(&self->round))
        return asker_handle(present_asker(self), event);
    enum results_outcome outcome =
        results_handle(&self->results, self->screen.app, &self->round, event);
    if (outcome == RESULTS_NEW_ROUND)
        return ASKED_ONWARD;
    if (outcome == RESULTS_REVISIT)
        round_revisit(&self->round, self->results.chosen - 1);
    return outcome == RESULTS_IGNORED ? ASKED_IGNORED : ASKED_HANDLED;
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    bool warned = self->warned;
    self->warned = false;
    enum asked asked = offer(self, event);
    if (asked == ASKED_HANDLED || guard_results(self, event, warned))
        return REACTION_HANDLED;
    if (asked == ASKED_ONWARD || event->request == REQUEST_NEXT_PAGE)
        move(self, true);
    else if (event->request == REQUEST_PREVIOUS_PAGE ||
             (event->request == REQUEST_BACK && self->round.revisiting))
        move(self, false);
    else if (event->request == REQUEST_COMMAND)
        share(self);
    else if (event->request == REQUEST_HELP)
        help_open_questions(screen->app);
    else
        return REACTION_IGNORED;
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    struct round *round = &self->round;
    if (round_is_over(round))
        results_prepare(&self->results, screen->app, round);
    else if (!present_asker(self)->app)
        asker_open(present_asker(self), screen->app, round->quiz->item[round->at].tmpl,
                   quiz_item_variant(round->quiz, round->at, round->variant), round_result(round));
    return INFINITY;
}

static void close_screen(struct screen *screen)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    close_askers(self);
    free(self->askers);
    results_free(&self->results);
    round_close(&self->round);
}

static const struct screen_type type = {
    .draw = draw, .handle = handle, .tick = tick, .close = close_screen};

static struct quiz_screen *push(struct app *app, size_t asker_count)
{
    struct quiz_screen *self = app_push(app, &type, sizeof *self);
    self->askers = memory_zeroed(asker_count, sizeof *self->askers);
    self->asker_count = asker_count;
    return self;
}

void quiz_screen_open(struct app *app, const struct quiz *quiz, const char *name,
                      const uint64_t *variant, size_t first)
{
    struct quiz_screen *self = push(app, quiz->count);
    self->name = name;
    round_open(&self->round, quiz, variant, first);
}

void practice_screen_open(struct app *app, const struct bank *bank)
{
    struct quiz_screen *self = push(app, 1);
    round_open_practice(&self->round, bank, app->progress);
}
