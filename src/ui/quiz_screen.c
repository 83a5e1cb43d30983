/* A round of questions on one topic, or practice without end across the lessons begun. */
#include "course/practice.h"
#include "ui/asker.h"
#include "ui/help.h"
#include "ui/screens.h"
#include "ui/share.h"
#include "ui/summary.h"

#include <math.h>
#include <stdlib.h>

enum result { RESULT_SKIPPED, RESULT_MISSED, RESULT_RIGHT };

struct quiz_screen {
    struct screen screen;
    const struct bank *bank; /* for practice; NULL for a round */
    const struct quiz *quiz;
    const char *name; /* as it would be typed, or NULL for the quiz's own */
    uint64_t variant, dice;
    size_t at; /* in a round, quiz->count is the summary */
    struct asker asker;
    enum result *results;
    char **drafts; /* in a round: what was typed at each question and not given, or NULL */
    struct score score;
    struct summary summary;
};

static bool at_summary(const struct quiz_screen *self)
{
    return !self->bank && self->at == self->quiz->count;
}

static void draw_summary(struct quiz_screen *self, struct scene *scene, struct rect area)
{
    static const char *const words[] = {DIM("· skipped"), BAD("✗ missed "), GOOD("✓ right  ")};
    const struct quiz *quiz = self->quiz;
    struct lines lines = {0};
    size_t right = 0;
    for (size_t i = 0; i < quiz->count; i++) {
        right += self->results[i] == RESULT_RIGHT;
        lines_add(&lines, DIM("%2zu") "  %s  %s", i + 1, words[self->results[i]],
                  quiz->item[i].tmpl->id);
    }
    summary_draw(&self->summary, scene, area,
                 show("%zu of %zu right at the first try", right, quiz->count).s,
                 (double)right / (double)quiz->count, &lines, &quiz->closing);
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    struct score score = {self->score.asked + self->asker.counted,
                          self->score.right + self->asker.right_first};
    struct shown status =
        self->bank ? show("%s of %s right", show_count(score.right).s, show_count(score.asked).s)
        : at_summary(self) ? show("variant %s", show_u128(self->variant).s)
                           : show("question %zu/%zu", self->at + 1, self->quiz->count);
    struct rect area = chrome_header(
        scene,
        show("%s › " STRONG("%s"), self->bank ? "Practice" : "Quiz", show_safe(self->quiz->title).s)
            .s,
        status.s);
    struct hints hints = {0};
    if (at_summary(self)) {
        draw_summary(self, scene, area);
        hints_add(&hints, REQUEST_ENTER, "another round, with new numbers");
    } else {
        asker_draw(&self->asker, scene, area, &self->quiz->item[self->at].before);
        asker_hints(&self->asker, &hints);
    }
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "leave");
    chrome_footer(scene, &hints, true);
}

static void pick_for_practice(struct quiz_screen *self, const struct question_template *previous)
{
    struct practice_pick pick =
        practice_choose(self->bank, self->screen.app->progress, previous, &self->dice);
    self->quiz = pick.topic;
    self->at = pick.item;
    self->variant = practice_variant(&self->dice);
}

static void drop_draft(struct quiz_screen *self, size_t item)
{
    free(self->drafts[item]);
    self->drafts[item] = NULL;
}

static void move(struct quiz_screen *self, bool onward)
{
    const struct asker *asker = &self->asker;
    if (!onward && (self->bank || self->at == 0))
        return;
    if (self->bank) {
        self->score = (struct score){self->score.asked + asker->counted,
                                     self->score.right + asker->right_first};
        pick_for_practice(self, asker->tmpl);
    } else if (onward && at_summary(self)) {
        self->at = 0;
        self->variant = practice_variant(&self->dice);
        for (size_t i = 0; i < self->quiz->count; i++) {
            self->results[i] = RESULT_SKIPPED;
            drop_draft(self, i);
        }
    } else {
        if (asker->counted && self->results[self->at] == RESULT_SKIPPED)
            self->results[self->at] = asker->right_first ? RESULT_RIGHT : RESULT_MISSED;
        if (!at_summary(self))
            self->drafts[self->at] = asker_take_draft(asker);
        self->at = onward ? self->at + 1 : self->at - 1;
    }
    asker_close(&self->asker);
}

static void share(const struct quiz_screen *self)
{
    struct text command = {0};
    text_add(&command, "quiz ");
    settings_write_word(&command, self->name ? self->name : self->quiz->name);
    text_add(&command, " --variant %s --page %zu", show_u128(self->variant).s,
             at_summary(self) ? 1 : self->at + 1);
    share_command(self->screen.app, command.data, NULL);
    text_free(&command);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    if (at_summary(self) && summary_handle(&self->summary, event))
        return REACTION_HANDLED;
    enum asked asked = !at_summary(self)           ? asker_handle(&self->asker, event)
                       : event->key == PRESS_ENTER ? ASKED_ONWARD
                                                   : ASKED_IGNORED;
    enum request request = asked == ASKED_IGNORED  ? event->request
                           : asked == ASKED_ONWARD ? REQUEST_NEXT_PAGE
                                                   : REQUEST_NONE;
    if (request == REQUEST_NEXT_PAGE || request == REQUEST_PREVIOUS_PAGE)
        move(self, request == REQUEST_NEXT_PAGE);
    else if (request == REQUEST_COMMAND)
        share(self);
    else if (request == REQUEST_HELP)
        help_open_questions(screen->app);
    else if (asked == ASKED_IGNORED)
        return REACTION_IGNORED;
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    if (self->asker.app || at_summary(self))
        return INFINITY;
    asker_open(&self->asker, screen->app, self->quiz->item[self->at].tmpl,
               quiz_item_variant(self->quiz, self->at, self->variant), false);
    if (!self->bank) {
        self->asker.counted = self->results[self->at] != RESULT_SKIPPED; /* seen before */
        asker_resume_draft(&self->asker, self->drafts[self->at]);
        drop_draft(self, self->at);
    }
    return INFINITY;
}

static void close_screen(struct screen *screen)
{
    struct quiz_screen *self = (struct quiz_screen *)screen;
    asker_close(&self->asker);
    for (size_t i = 0; !self->bank && i < self->quiz->count; i++)
        drop_draft(self, i);
    free(self->drafts);
    free(self->results);
}

static struct quiz_screen *push(struct app *app)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct quiz_screen *self = app_push(app, &type, sizeof *self);
    self->dice = practice_dice();
    return self;
}

void quiz_screen_open(struct app *app, const struct quiz *quiz, const char *name,
                      const uint64_t *variant, size_t first)
{
    struct quiz_screen *self = push(app);
    self->quiz = quiz;
    self->name = name;
    self->variant = variant ? *variant : practice_variant(&self->dice);
    self->at = first;
    self->results = memory_zeroed(quiz->count, sizeof *self->results);
    self->drafts = memory_zeroed(quiz->count, sizeof *self->drafts);
}

void practice_screen_open(struct app *app, const struct bank *bank)
{
    struct quiz_screen *self = push(app);
    self->bank = bank;
    pick_for_practice(self, NULL);
}
