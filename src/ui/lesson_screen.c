/* A lesson, a beat at a time. Each beat stays as the student left it. A file of the user's own is
 * read again whenever it is saved. */
#include "course/progress.h"
#include "input/file.h"
#include "ui/controls.h"
#include "ui/help.h"
#include "ui/index.h"
#include "ui/screens.h"
#include "ui/share.h"
#include "ui/slide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct lesson_screen {
    struct screen screen;
    struct lesson_visit visit;
    struct lesson *reread; /* owned; takes the place of visit.lesson once the file has changed */
    const struct lesson *lesson;
    uint64_t stamp;
    struct beats beats;
    struct slide *slide; /* one for each beat */
    size_t at;
};

static bool is_own_file(const struct lesson *lesson)
{
    return strcmp(lesson->key, lesson->name) != 0;
}

static const struct lesson *next_lesson(const struct lesson_screen *self)
{
    const struct course *course = self->visit.course;
    for (size_t i = 0; course && i + 1 < course->count; i++)
        if (course->lesson[i] == self->visit.lesson)
            return course->lesson[i + 1];
    return NULL;
}

static struct shown place(const struct lesson_screen *self)
{
    const struct beat *beat = &self->beats.item[self->at];
    size_t parts = self->beats.item[beats_find(&self->beats, beat->page, SIZE_MAX)].part + 1;
    struct shown dots = {""};
    for (size_t i = 0; parts > 1 && parts <= 8 && i < parts; i++)
        dots = show("%s%s%s", dots.s, i == beat->part ? "●" : "·", i + 1 == parts ? "  " : "");
    return show("%spage %zu/%zu", dots.s, beat->page + 1, self->lesson->pages);
}

/* In class there is no frame, but for the page number and whatever is being typed or awaited. */
static void draw_in_class(struct lesson_screen *self, struct slide *slide, struct scene *scene)
{
    const struct console *console = &slide->console;
    struct rect area = {1, 0, scene->columns - 2, scene->rows};
    struct rect head = console->stage ? area : rect_take_top(&area, 1);
    slide_draw(slide, scene, area);
    scene_text(scene, head, ALIGN_RIGHT, INK_DIM, "%s", place(self).s);
    if (console->stage &&
        (console->cursor.active || player_is_seeking(&console->player, console->stage)))
        controls_footer(console, scene, NULL);
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    struct slide *slide = &self->slide[self->at];
    if (screen->app->presenting) {
        draw_in_class(self, slide, scene);
        return;
    }
    slide_draw(slide, scene, chrome_header(scene, lesson_heading(self->lesson).s, place(self).s));
    struct hints hints = {0};
    if (slide->asker.app)
        asker_hints(&slide->asker, &hints);
    else
        hints_add(&hints, REQUEST_NEXT_PAGE,
                  self->at + 1 < self->beats.count ? "next"
                  : next_lesson(self)              ? "next lesson"
                                                   : "finish");
    if (slide->console.stage) {
        controls_footer(&slide->console, scene, &hints);
        return;
    }
    if (self->at > 0)
        hints_add(&hints, REQUEST_PREVIOUS_PAGE, NULL);
    if (!hints.typing)
        hints_add(&hints, REQUEST_INDEX, NULL);
    if (asker_awaits_answer(&slide->asker))
        hints_add_key(&hints, PRESS_ESCAPE, "Esc", "leave");
    else
        hints_add(&hints, REQUEST_BACK, "leave");
    chrome_footer(scene, &hints, true);
}

static void go(struct lesson_screen *self, size_t beat)
{
    struct console *console = &self->slide[self->at].console;
    if (console->stage && console->player.playing)
        player_stop(&console->player, console->stage);
    self->at = beat;
    progress_reach(self->screen.app->progress, self->lesson, self->beats.item[beat].page);
}

static void go_to_page(void *context, size_t page)
{
    struct lesson_screen *self = context;
    go(self, beats_find(&self->beats, page, 0));
}

static enum reaction turn(struct lesson_screen *self, bool onward)
{
    struct app *app = self->screen.app;
    if (slide_advance(&self->slide[self->at], onward, app->presenting))
        return REACTION_HANDLED;
    if (!onward || self->at + 1 < self->beats.count) {
        go(self, onward ? self->at + 1 : self->at - (self->at > 0));
        return REACTION_HANDLED;
    }
    if (app->presenting) { /* one click too many must not close the lecture */
        app_say(app, "That is the end of this lesson. " KEY("q") " leaves, and " KEY(
                         "i") " shows its pages.");
        return REACTION_HANDLED;
    }
    progress_finish(app->progress, self->lesson);
    struct fault fault;
    struct lesson_visit next = {
        .course = self->visit.course, .lesson = next_lesson(self), .variant = self->visit.variant};
    if (next.lesson && !lesson_screen_open(app, &next, &fault))
        app_complain(app, &fault);
    return REACTION_CLOSE;
}

/* The command is for a student, so it counts the parts of a page as a student's screen does. */
static void share(const struct lesson_screen *self)
{
    const struct beat *beat = &self->beats.item[self->at];
    const struct stage *stage = self->slide[self->at].console.stage;
    struct text command = {0}, lab = {0};
    text_add(&command, "lesson ");
    settings_write_word(&command,
                        is_own_file(self->lesson) ? self->lesson->path : self->lesson->name);
    size_t questions = 0;
    for (const struct beat *earlier = beat - beat->part; earlier < beat; earlier++)
        questions += earlier->item != BEAT_NO_QUESTION;
    text_add(&command, questions > 0 ? " --page %zu --part %zu" : " --page %zu", beat->page + 1,
             questions + 1);
    if (self->visit.variant != 1)
        text_add(&command, " --variant %s", show_u128(self->visit.variant).s);
    if (stage) {
        stage_command(&lab, stage);
        text_add(&command, "%s%s", lab.data + strlen(stage->lab->name),
                 stage_step(stage) == 0 ? " step=0" : "");
    }
    share_command(self->screen.app, command.data, lab.data);
    text_free(&lab);
    text_free(&command);
}

/* Offers the event to the slide's lab or question, and returns the request that is left over. */
static enum request offer(struct slide *slide, const struct event *event, bool *taken)
{
    struct console *console = &slide->console;
    bool wheel = event->key == PRESS_WHEEL_UP || event->key == PRESS_WHEEL_DOWN;
    bool arrow =
        !console->stage && (event->request == REQUEST_UP || event->request == REQUEST_DOWN);
    if (slide->asker.app) {
        enum asked asked = asker_handle(&slide->asker, event);
        *taken = asked != ASKED_IGNORED;
        return asked == ASKED_ONWARD ? REQUEST_NEXT_PAGE : *taken ? REQUEST_NONE : event->request;
    }
    *taken = true;
    if (arrow || (wheel && rect_contains(slide->view.prose_area, event->x, event->y))) {
        slide->view.scroll += event->key == PRESS_WHEEL_UP || event->request == REQUEST_UP ? -1 : 1;
        return REQUEST_NONE;
    }
    if (console->stage && (console->editing || event->request != REQUEST_COMMAND) &&
        lab_screen_offer(console, event) == REACTION_HANDLED)
        return REQUEST_NONE;
    *taken = false;
    /* With no lab to step, the keys that would step it turn the page. */
    return event->request == REQUEST_STEP || event->request == REQUEST_ENTER ? REQUEST_NEXT_PAGE
           : event->request == REQUEST_STEP_BACK                             ? REQUEST_PREVIOUS_PAGE
                                                                             : event->request;
}

static bool is_typing(const struct slide *slide)
{
    return slide->console.editing || asker_awaits_answer(&slide->asker);
}

/* Some clickers send arrows, and others PgDn and PgUp, so in class the two do the same. Once Space
 * has stepped a lab, the arrows step it too, as far as its ends. */
static struct event as_from_clicker(struct slide *slide, struct event event)
{
    const struct console *console = &slide->console;
    bool onward = event.key == PRESS_RIGHT;
    slide->stepped = console->stage && (slide->stepped || event.key == ' ');
    if ((!onward && event.key != PRESS_LEFT) || is_typing(slide) ||
        (slide->stepped && console->player.target != (onward ? stage_steps(console->stage) : 0)))
        return event;
    event.key = onward ? PRESS_PAGE_DOWN : PRESS_PAGE_UP;
    event.request = keymap_request(event.key);
    return event;
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    struct slide *slide = &self->slide[self->at];
    bool taken, in_class = screen->app->presenting;
    if (in_class && !is_typing(slide) && (event->key == 'b' || event->key == '.')) {
        screen->app->blank = true;
        return REACTION_HANDLED;
    }
    struct event meant = in_class ? as_from_clicker(slide, *event) : *event;
    enum request request = offer(slide, &meant, &taken);
    if (request == REQUEST_NEXT_PAGE || request == REQUEST_PREVIOUS_PAGE)
        return turn(self, request == REQUEST_NEXT_PAGE);
    if (request == REQUEST_INDEX)
        index_open(screen->app, self->lesson, self->beats.item[self->at].page, go_to_page, self);
    else if (request == REQUEST_COMMAND)
        share(self);
    else if (request == REQUEST_FIND)
        search_screen_open(screen->app, self->visit.course && self->visit.course->count > 0
                                            ? self->visit.course
                                            : NULL);
    else if (request == REQUEST_HELP && slide->asker.app)
        help_open_questions(screen->app);
    else if (request == REQUEST_HELP)
        help_open(screen->app, NULL);
    else if (!taken && !(in_class && event->key == PRESS_ESCAPE)) /* clickers send Esc */
        return REACTION_IGNORED;
    return REACTION_HANDLED;
}

static void release_lesson(struct lesson_screen *self)
{
    for (size_t i = 0; i < self->beats.count; i++)
        slide_close(&self->slide[i]);
    free(self->slide);
    beats_free(&self->beats);
    lesson_free(self->reread);
}

static void take_lesson(struct lesson_screen *self, const struct lesson *lesson,
                        const struct beats *beats, size_t page, size_t part)
{
    self->lesson = lesson;
    self->beats = *beats;
    self->slide = memory_zeroed(beats->count, sizeof *self->slide);
    self->at = beats_find(beats, page, part);
}

/* A saved file that is faulty is reported, and the last good one stays on show. */
static void reread(struct lesson_screen *self)
{
    struct app *app = self->screen.app;
    struct beats beats = {0};
    struct fault fault;
    struct lesson *lesson = lesson_load(self->lesson->path, &fault);
    if (!lesson || !beats_read(&beats, lesson, app->presenting, &fault)) {
        app_complain(app, &fault);
        beats_free(&beats);
        lesson_free(lesson);
        return;
    }
    struct beat was = self->beats.item[self->at];
    release_lesson(self);
    self->reread = lesson;
    take_lesson(self, lesson, &beats, was.page, was.part);
    text_cut(&app->message, 0);
}

static double tick(struct screen *screen)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    bool watched = is_own_file(self->lesson);
    if (watched && file_has_changed(self->lesson->path, &self->stamp))
        reread(self);
    struct slide *slide = &self->slide[self->at];
    if (!slide->open)
        slide_open(slide, screen->app, self->lesson, &self->beats, self->at, self->visit.variant,
                   self->visit.settings);
    self->visit.settings = NULL;
    return fmin(watched ? FILE_WATCH_SECONDS : INFINITY,
                slide->console.stage ? console_tick(&slide->console) : INFINITY);
}

static void close_screen(struct screen *screen)
{
    release_lesson((struct lesson_screen *)screen);
}

bool lesson_screen_open(struct app *app, const struct lesson_visit *visit, struct fault *fault)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct beats beats;
    if (!beats_read(&beats, visit->lesson, app->presenting, fault)) {
        beats_free(&beats);
        return false;
    }
    struct lesson_screen *self = app_push(app, &type, sizeof *self);
    self->visit = *visit;
    self->stamp = visit->lesson->stamp;
    size_t page =
        visit->page > 0 ? visit->page - 1 : progress_standing(app->progress, visit->lesson).page;
    take_lesson(self, visit->lesson, &beats, page,
                visit->settings ? SIZE_MAX : visit->part - (visit->part > 0));
    go(self, self->at);
    return true;
}
