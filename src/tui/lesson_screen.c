/* A lesson, a page at a time. A page keeps its lab as the student left it. */
#include "course/layout.h"
#include "tui/console.h"
#include "tui/help.h"
#include "tui/job.h"
#include "tui/screens.h"

#include <math.h>
#include <stdlib.h>

struct live_page {
    bool loaded;
    struct blocks prose;
    struct console console; /* if its stage is not NULL */
    struct page_view view;
};

struct lesson_screen {
    struct screen screen;
    const struct course *course;
    const struct lesson *lesson;
    struct live_page *page;
    size_t at;
};

/* A page's numbers and its lab, worked out off the event loop from copies of what it says. */
struct loading {
    struct blocks source, prose;
    char *path, *lab;
    size_t lab_line;
    struct stage *stage;
    struct fault fault;
    bool ok;
};

static void load(void *data, const struct report_watcher *watcher)
{
    struct loading *loading = data;
    struct computer computer = {.watcher = watcher};
    loading->ok =
        page_prose(&loading->prose, &loading->source, &computer, loading->path, &loading->fault);
    computer_free(&computer);
    if (loading->ok && loading->lab &&
        !(loading->stage = stage_open_command(loading->lab, &loading->fault))) {
        fault_prefix(&loading->fault, "%s:%zu: ", show_path(loading->path).s, loading->lab_line);
        loading->ok = false;
    }
}

static void discard(void *data)
{
    struct loading *loading = data;
    blocks_free(&loading->source);
    blocks_free(&loading->prose);
    stage_close(loading->stage);
    free(loading->path);
    free(loading->lab);
    free(loading);
}

static void add_trouble(struct live_page *live, const char *message)
{
    blocks_add(&live->prose, &(struct block){.kind = BLOCK_PARAGRAPH, .quoted = true}, message);
}

static void load_page(struct lesson_screen *self)
{
    const struct page *page = &self->lesson->page[self->at];
    struct live_page *live = &self->page[self->at];
    struct loading *loading = memory_zeroed(1, sizeof *loading);
    *loading = (struct loading){.path = memory_string(self->lesson->path),
                                .lab = page->lab ? memory_string(page->lab) : NULL,
                                .lab_line = page->lab_line};
    for (size_t i = 0; i < page->blocks.count; i++)
        blocks_add(&loading->source, &page->blocks.item[i], page->blocks.item[i].text);
    live->loaded = true;
    if (!job_await(self->screen.app, load, discard, loading)) {
        add_trouble(live, "This page was stopped before its numbers were worked out.");
        return;
    }
    live->prose = loading->prose;
    if (!loading->ok)
        add_trouble(live, loading->fault.message);
    if (loading->stage)
        console_open(&live->console, self->screen.app, loading->stage);
    loading->prose = (struct blocks){0};
    loading->stage = NULL;
    discard(loading);
}

static const struct lesson *next_lesson(const struct lesson_screen *self)
{
    for (size_t i = 0; self->course && i + 1 < self->course->count; i++)
        if (self->course->lesson[i] == self->lesson)
            return self->course->lesson[i + 1];
    return NULL;
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    struct live_page *live = &self->page[self->at];
    struct rect area = chrome_header(scene, lesson_heading(self->lesson).s,
                                     show("page %zu/%zu", self->at + 1, self->lesson->pages).s);
    live->view.prose = &live->prose;
    live->view.stage = live->console.stage;
    live->view.cursor = live->console.stage ? console_prepare(&live->console, scene) : NULL;
    live->view.beside = self->lesson->page[self->at].beside;
    layout_page(scene, area, &live->view);

    struct hints hints = {0};
    bool last = self->at + 1 == self->lesson->pages;
    hints_add(&hints, REQUEST_NEXT_PAGE,
              !last               ? "next"
              : next_lesson(self) ? "next lesson"
                                  : "finish");
    if (live->console.stage) {
        console_footer(&live->console, scene, &hints);
        return;
    }
    if (self->at > 0)
        hints_add(&hints, REQUEST_PREVIOUS_PAGE, NULL);
    hints_add(&hints, REQUEST_BACK, "leave");
    chrome_footer(scene, &hints, true);
}

static enum reaction turn(struct lesson_screen *self, int direction)
{
    struct live_page *live = &self->page[self->at];
    struct page_view *view = &live->view;
    if (direction > 0 ? view->scroll < view->overflow : view->scroll > 0) {
        view->scroll += direction * int_max(1, view->prose_area.h - 2);
        return REACTION_HANDLED;
    }
    if (live->console.stage && live->console.player.playing)
        player_stop(&live->console.player, live->console.stage);
    if (direction > 0 && self->at + 1 == self->lesson->pages) {
        if (next_lesson(self))
            lesson_screen_open(self->screen.app, self->course, next_lesson(self), 0);
        return REACTION_CLOSE;
    }
    self->at = direction > 0 ? self->at + 1 : self->at - (self->at > 0);
    return REACTION_HANDLED;
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    struct live_page *live = &self->page[self->at];
    bool has_lab = live->console.stage != NULL,
         wheel = event->key == PRESS_WHEEL_UP || event->key == PRESS_WHEEL_DOWN;
    if (wheel && rect_contains(live->view.prose_area, event->x, event->y)) {
        live->view.scroll += event->key == PRESS_WHEEL_UP ? -1 : 1;
        return REACTION_HANDLED;
    }
    if (has_lab && console_handle(&live->console, event) == REACTION_HANDLED)
        return REACTION_HANDLED;
    /* On a page with no lab, the keys that would step it turn the page. */
    if (event->request == REQUEST_NEXT_PAGE || event->request == REQUEST_STEP ||
        event->request == REQUEST_ENTER)
        return turn(self, 1);
    if (event->request == REQUEST_PREVIOUS_PAGE || event->request == REQUEST_STEP_BACK)
        return turn(self, -1);
    if (event->request == REQUEST_UP || event->request == REQUEST_DOWN)
        live->view.scroll += event->request == REQUEST_UP ? -1 : 1;
    else if (event->request == REQUEST_HELP)
        help_open(screen->app, NULL);
    else
        return REACTION_IGNORED;
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    struct live_page *live = &self->page[self->at];
    if (!live->loaded)
        load_page(self);
    return live->console.stage ? console_tick(&live->console) : INFINITY;
}

static void close_screen(struct screen *screen)
{
    struct lesson_screen *self = (struct lesson_screen *)screen;
    for (size_t i = 0; i < self->lesson->pages; i++) {
        blocks_free(&self->page[i].prose);
        console_close(&self->page[i].console);
    }
    free(self->page);
}

void lesson_screen_open(struct app *app, const struct course *course, const struct lesson *lesson,
                        size_t page)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct lesson_screen *self = app_push(app, &type, sizeof *self);
    self->course = course;
    self->lesson = lesson;
    self->page = memory_zeroed(lesson->pages, sizeof *self->page);
    self->at = page;
}
