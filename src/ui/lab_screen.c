#include "ui/lab_screen.h"

#include "bench/picture.h"
#include "ui/controls.h"
#include "ui/job.h"

enum { VIEW_TARGETS = APP_FIRST_TARGET };

struct lab_screen {
    struct screen screen;
    struct console console;
};

static struct console *console_of(struct screen *screen)
{
    return &((struct lab_screen *)screen)->console;
}

static int tab_width(const struct scene *scene, const struct lab_view *view)
{
    return scene_width(scene, view->name) + 2;
}

/* The views as tabs at the right of the header: the present one, and the neighbours that fit. */
static void draw_tabs(struct scene *scene, const struct stage *stage, int room)
{
    const struct lab_view *views = stage->lab->views;
    size_t first = 0, end = 0;
    for (; views[end].name && (end <= stage->view + 1 || tab_width(scene, &views[end]) < room);
         end++)
        room -= tab_width(scene, &views[end]);
    while (room < 1 && first < stage->view)
        room += tab_width(scene, &views[first++]);
    if (room < 1 && end > stage->view + 1)
        end--;
    struct rect row = {1, 0, scene->columns - 2, 1};
    if (views[end].name)
        scene_text(scene, rect_take_right(&row, 1), ALIGN_LEFT, INK_DIM, "›");
    for (size_t i = views[1].name ? end : 0; i-- > first;) {
        struct rect place = rect_take_right(&row, tab_width(scene, &views[i]));
        scene_text(scene, place, ALIGN_LEFT, i == stage->view ? INK_SELECTED : INK_DIM, " %s ",
                   views[i].name);
        scene_target(scene, place, VIEW_TARGETS + i);
    }
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct console *console = console_of(screen);
    const struct stage *stage = console->stage;
    struct shown title = show(STRONG("%s"), stage->lab->title);
    struct rect area = chrome_header(scene, title.s, "");
    draw_tabs(scene, stage, area.w - scene_width(scene, show("montelab › %s ", title.s).s));
    const struct bar_cursor *cursor = console_prepare(console, scene);
    picture_caption(scene, &area, stage);
    picture_draw(scene, area, stage, cursor);
    controls_footer(console, scene, NULL);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct console *console = console_of(screen);
    if (event->target < VIEW_TARGETS || event->target >= BAR_TARGETS)
        return lab_screen_offer(console, event);
    console->stage->view = event->target - VIEW_TARGETS;
    return REACTION_HANDLED;
}

static double tick(struct screen *screen)
{
    return console_tick(console_of(screen));
}

static void close_screen(struct screen *screen)
{
    console_close(console_of(screen));
}

void lab_screen_open(struct app *app, struct stage *stage)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    console_open(console_of(app_push(app, &type, sizeof(struct lab_screen))), app, stage);
}

void lab_screen_open_command(struct app *app, const char *command)
{
    struct stage_recipe recipe;
    struct fault fault;
    struct stage *stage =
        stage_recipe_read(&recipe, command, &fault) ? job_open_stage(app, &recipe, &fault) : NULL;
    stage_recipe_free(&recipe);
    if (stage)
        lab_screen_open(app, stage);
    else
        app_complain(app, &fault);
}

enum reaction lab_screen_offer(struct console *console, const struct event *event)
{
    enum reaction reaction = controls_handle(console, event);
    if (console->other_lab.length > 0)
        lab_screen_open_command(console->app, console->other_lab.data);
    text_cut(&console->other_lab, 0);
    return reaction;
}
