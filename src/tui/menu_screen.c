/* The first screen: the lessons and the labs, each with a picture of what it holds. */
#include "labs/bar.h"
#include "tui/chrome.h"
#include "tui/help.h"
#include "tui/job.h"
#include "tui/list.h"
#include "tui/screens.h"

#include <math.h>
#include <string.h>

enum tab { TAB_COURSE, TAB_LABS, TABS };
enum { TAB_TARGETS = BAR_TARGETS, PREVIEW_STEPS = 1500, SUMMARY_ROWS = 3 };

struct menu {
    struct screen screen;
    const struct course *course;
    enum tab tab;
    struct list list[TABS];
    struct stage *preview;
    bool stale; /* the preview is of something else */
};

/* What differs from tab to tab. */
struct entry {
    struct shown title;
    const char *summary;
    const char *preview; /* a lab's command, or NULL */
};

static struct list_row lesson_row(size_t index, const void *context)
{
    const struct lesson *lesson = ((const struct menu *)context)->course->lesson[index];
    return (struct list_row){show(DIM("%2s") " %s",
                                  lesson->number ? show("%u", lesson->number).s : "",
                                  show_safe(lesson->title).s),
                             {""}};
}

/* A lesson is pictured by the first of its labs that opens with something to see. */
static struct entry lesson_entry(const struct menu *menu, size_t index)
{
    const struct lesson *lesson = menu->course->lesson[index];
    struct entry entry = {show_safe(lesson->title), lesson->summary, NULL};
    for (size_t i = 0; i < lesson->pages && !(entry.preview && strstr(entry.preview, "step=end"));
         i++)
        if (lesson->page[i].lab && (!entry.preview || strstr(lesson->page[i].lab, "step=end")))
            entry.preview = lesson->page[i].lab;
    return entry;
}

static void open_lesson(struct menu *menu, size_t index)
{
    lesson_screen_open(menu->screen.app, menu->course, menu->course->lesson[index], 0);
}

static struct list_row lab_row(size_t index, const void *context)
{
    (void)context;
    return (struct list_row){show(DIM("%-11s") "%s", lab_at(index)->name, lab_at(index)->title),
                             {""}};
}

static struct entry lab_entry(const struct menu *menu, size_t index)
{
    (void)menu;
    return (struct entry){show("%s", lab_at(index)->title), lab_at(index)->summary,
                          lab_at(index)->name};
}

static void open_lab(struct menu *menu, size_t index)
{
    lab_screen_open_command(menu->screen.app, lab_at(index)->name);
}

static const struct {
    const char *name;
    list_writer *row;
    struct entry (*entry)(const struct menu *menu, size_t index);
    void (*open)(struct menu *menu, size_t index);
} tabs[TABS] = {
    [TAB_COURSE] = {"Course", lesson_row, lesson_entry, open_lesson},
    [TAB_LABS] = {"Labs", lab_row, lab_entry, open_lab},
};

static struct entry chosen_entry(const struct menu *menu)
{
    return tabs[menu->tab].entry(menu, menu->list[menu->tab].chosen);
}

static void draw_tabs(struct scene *scene, struct rect row, enum tab chosen)
{
    rect_take_left(&row, 1);
    for (size_t tab = 0; tab < TABS; tab++) {
        struct rect place = rect_take_left(&row, (int)strlen(tabs[tab].name) + 3);
        scene_text(scene, place, ALIGN_LEFT, tab == chosen ? INK_KEY : INK_DIM,
                   tab == chosen ? "[%s]" : " %s", tabs[tab].name);
        scene_target(scene, place, TAB_TARGETS + tab);
    }
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct menu *menu = (struct menu *)screen;
    struct rect area = chrome_header(scene, "random numbers and the Monte Carlo method", "");
    rect_take_top(&area, area.y == 1 ? 1 : 0);
    struct rect left = rect_take_left(&area, int_clamp(area.w * 3 / 8, 38, 48));
    rect_take_left(&area, area.w > 60 ? 4 : 2);
    draw_tabs(scene, rect_take_top(&left, 2), menu->tab);
    list_draw(scene, left, &menu->list[menu->tab], tabs[menu->tab].row, menu);

    struct entry entry = chosen_entry(menu);
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_KEY, "%s", entry.title.s);
    struct rect summary = rect_take_top(&area, SUMMARY_ROWS + (area.w < 60));
    scene_write(scene, &summary, INK_PLAIN, "%s", entry.summary);
    const struct stage *stage = menu->preview;
    if (stage && !menu->stale && area.w >= LAB_COLUMNS_MIN && area.h >= LAB_ROWS_MIN)
        stage->lab->views[stage->view].draw(stage->run[0], scene, area);

    struct hints hints = {0};
    hints_add_key(&hints, PRESS_DOWN, "↑↓", "choose");
    hints_add(&hints, REQUEST_ENTER, "open");
    hints_add(&hints, REQUEST_NEXT_PARAM, tabs[(menu->tab + 1) % TABS].name);
    hints_add(&hints, REQUEST_BACK, "quit");
    chrome_footer(scene, &hints, true);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct menu *menu = (struct menu *)screen;
    struct list *list = &menu->list[menu->tab];
    enum list_outcome outcome = list_handle(list, event);
    if (outcome == LIST_PICKED)
        tabs[menu->tab].open(menu, list->chosen);
    else if (event->key == PRESS_TAB || event->key == PRESS_RIGHT)
        menu->tab = (enum tab)((menu->tab + 1) % TABS);
    else if (event->key == PRESS_BACK_TAB || event->key == PRESS_LEFT)
        menu->tab = (enum tab)((menu->tab + TABS - 1) % TABS);
    else if (event->target >= TAB_TARGETS)
        menu->tab = (enum tab)(event->target - TAB_TARGETS);
    else if (event->request == REQUEST_HELP)
        help_open(screen->app, NULL);
    else if (outcome == LIST_IGNORED)
        return REACTION_IGNORED;
    menu->stale = true;
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    struct menu *menu = (struct menu *)screen;
    if (menu->stale) {
        const char *command = chosen_entry(menu).preview;
        struct stage_recipe recipe = {0};
        struct fault ignored; /* the lesson itself will say what is wrong */
        stage_close(menu->preview);
        menu->preview = NULL;
        if (command && stage_recipe_read(&recipe, command, &ignored))
            menu->preview = job_open_stage(screen->app, &recipe, &ignored);
        stage_recipe_free(&recipe);
        menu->stale = false;
    }
    return !menu->preview || stage_seek_for(menu->preview, PREVIEW_STEPS, 0.03) ? INFINITY : 0;
}

static void close_screen(struct screen *screen)
{
    stage_close(((struct menu *)screen)->preview);
}

void menu_screen_open(struct app *app, const struct course *course)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct menu *menu = app_push(app, &type, sizeof *menu);
    menu->course = course;
    menu->stale = true;
    menu->list[TAB_COURSE].count = course->count;
    while (lab_at(menu->list[TAB_LABS].count))
        menu->list[TAB_LABS].count++;
}
