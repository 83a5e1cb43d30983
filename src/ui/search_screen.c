/* Searches the lessons and the glossary as the words are typed. */
#include "course/lookup.h"
#include "ui/chrome.h"
#include "ui/editor.h"
#include "ui/list.h"
#include "ui/screens.h"

enum { PASSAGE_ROWS = 6 };

struct search_screen {
    struct screen screen;
    struct course shipped;
    const struct course *course;
    struct editor editor;
    struct hits hits;
    struct list list;
    bool is_stale;
};

static struct list_row write_row(size_t index, const void *context)
{
    const struct hit *hit = &((const struct hits *)context)->item[index];
    struct text title = {0};
    text_add_plain(&title, page_title(&hit->lesson->page[hit->page]));
    struct list_row row = {*hit->term.s ? show(STRONG("%s"), hit->term.s)
                                        : show_safe(text_string(&title)),
                           lesson_heading(hit->lesson), NULL};
    text_free(&title);
    return row;
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct search_screen *self = (struct search_screen *)screen;
    bool is_glossary = self->editor.text.length == 0;
    struct rect area =
        chrome_header(scene, STRONG("Look it up"),
                      show_plural(self->hits.count, is_glossary ? "term" : "result").s);
    struct rect row = rect_take_top(&area, 2), foot = rect_take_bottom(&area, PASSAGE_ROWS);
    struct text line = {0};
    rect_take_left(&row, scene_text(scene, row, ALIGN_LEFT, INK_KEY, "Find") + 1);
    editor_show(&line, &self->editor, row.w, scene->glyphs);
    scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, "%s%s", text_string(&line),
               is_glossary ? DIM(" Type some words, or browse the glossary.") : "");
    text_free(&line);
    list_draw(scene, area, &self->list, write_row, &self->hits);
    if (self->hits.count > 0) {
        const struct hit *hit = &self->hits.item[self->list.chosen];
        foot = scene_panel(scene, foot, hit_place(hit).s, NULL);
        scene_write(scene, &foot, INK_PLAIN, "%s", hit->passage);
    } else {
        scene_notice(scene, area, "No page has all those words.");
    }
    struct hints hints = {.typing = true};
    hints_add_key(&hints, PRESS_DOWN, "↑↓", "choose");
    hints_add_key(&hints, PRESS_ENTER, "Enter", "open the page");
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "back");
    chrome_footer(scene, &hints, false);
}

static void open_page(struct search_screen *self)
{
    const struct hit *hit = &self->hits.item[self->list.chosen];
    struct fault fault;
    if (!lesson_screen_open(
            self->screen.app,
            &(struct lesson_visit){.lesson = hit->lesson, .page = hit->page + 1, .variant = 1},
            &fault))
        app_complain(self->screen.app, &fault);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct search_screen *self = (struct search_screen *)screen;
    if (event->key == PRESS_ESCAPE)
        return REACTION_CLOSE;
    if (editor_press(&self->editor, event))
        self->is_stale = true;
    else if (list_handle(&self->list, event) == LIST_PICKED)
        open_page(self);
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    struct search_screen *self = (struct search_screen *)screen;
    if (self->is_stale) {
        hits_free(&self->hits);
        lookup_find(&self->hits, self->course, text_string(&self->editor.text));
        self->list = (struct list){.count = self->hits.count};
        self->is_stale = false;
    }
    return INFINITY;
}

static void close_screen(struct screen *screen)
{
    struct search_screen *self = (struct search_screen *)screen;
    hits_free(&self->hits);
    editor_free(&self->editor);
    course_free(&self->shipped);
}

void search_screen_open(struct app *app, const struct course *course)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct search_screen *self = app_push(app, &type, sizeof *self);
    struct fault fault;
    if (!course && !course_load_shipped(&self->shipped, COURSE_LESSONS, &fault))
        app_complain(app, &fault);
    self->course = course ? course : &self->shipped;
    self->is_stale = true;
}
