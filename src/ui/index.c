#include "ui/index.h"

#include "ui/chrome.h"
#include "ui/list.h"

enum { BOX_COLUMNS = 60 };

struct index {
    struct screen screen;
    const struct lesson *lesson;
    struct list list;
    index_choice *choose;
    void *context;
};

static struct list_row write_row(size_t page, const void *context)
{
    const struct page *source = &((const struct lesson *)context)->page[page];
    struct text title = {0};
    text_add_plain(&title, page_title(source));
    struct list_row row = {show(DIM("%2zu") "  %s", page + 1, show_safe(text_string(&title)).s),
                           show("%s", source->lab ? "lab" : ""), NULL};
    text_free(&title);
    return row;
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct index *index = (struct index *)screen;
    struct rect area = rect_centred((struct rect){0, 1, scene->columns, scene->rows - 2},
                                    BOX_COLUMNS, (int)index->list.count + 2);
    list_draw(scene, scene_box(scene, area, "Pages"), &index->list, write_row, index->lesson);
    struct hints hints = {0};
    hints_add_key(&hints, PRESS_DOWN, "↑↓", "choose");
    hints_add(&hints, REQUEST_ENTER, "go there");
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "cancel");
    chrome_footer(scene, &hints, false);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct index *index = (struct index *)screen;
    enum list_outcome outcome = list_handle(&index->list, event);
    if (outcome == LIST_PICKED)
        index->choose(index->context, index->list.chosen);
    return outcome == LIST_PICKED || event->request == REQUEST_INDEX ? REACTION_CLOSE
           : outcome == LIST_MOVED                                   ? REACTION_HANDLED
                                                                     : REACTION_IGNORED;
}

void index_open(struct app *app, const struct lesson *lesson, size_t page, index_choice *choose,
                void *context)
{
    static const struct screen_type type = {.draw = draw, .handle = handle, .overlay = true};
    struct index *index = app_push(app, &type, sizeof *index);
    index->lesson = lesson;
    index->list = (struct list){.count = lesson->pages, .chosen = page};
    index->choose = choose;
    index->context = context;
}
