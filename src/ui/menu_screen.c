/* The first screen: the lessons, the labs and the quizzes, each with a picture of what it holds. */
#include "bench/bar.h"
#include "course/parts.h"
#include "course/progress.h"
#include "input/file.h"
#include "input/models.h"
#include "ui/chrome.h"
#include "ui/help.h"
#include "ui/job.h"
#include "ui/list.h"
#include "ui/screens.h"

#include <math.h>
#include <string.h>

enum tab { TAB_COURSE, TAB_LABS, TAB_QUIZZES, TAB_MODELS, TABS };
enum { TAB_TARGETS = BAR_TARGETS, PREVIEW_STEPS = 1500, SUMMARY_ROWS = 3 };

struct menu {
    struct screen screen;
    struct course *course;
    const char *folder; /* of a course of the user's own */
    uint64_t stamp, variant;
    const struct bank *bank; /* or NULL */
    enum tab tab;
    struct list list[TABS];
    struct stage *preview;
    bool away;  /* a lesson was opened, which may have led on to others */
    bool stale; /* the preview is of something else */
};

/* What differs from tab to tab. */
struct entry {
    struct shown title;
    const char *summary;
    const char *preview;         /* a lab's command, or NULL */
    const struct lesson *lesson; /* whose progress to show, or NULL */
    struct shown command;        /* in its place, one that is made up */
};

static struct shown numbered_title(const struct lesson *lesson)
{
    return show(DIM("%2s") " %s", lesson->number ? show("%u", lesson->number).s : "",
                show_safe(lesson->title).s);
}

static struct list_row lesson_row(size_t index, const void *context)
{
    const struct menu *menu = context;
    const struct lesson *lesson = menu->course->lesson[index];
    struct standing standing = progress_standing(menu->screen.app->progress, lesson);
    struct shown place = standing.finished && standing.page == 0
                             ? show(GOOD("✓"))
                             : show("%s", standing.begun ? THEORY("●") : "");
    return (struct list_row){numbered_title(lesson), place,
                             menu->folder ? NULL : part_at_lesson(lesson->number)};
}

/* A lesson is pictured by the first of its labs that opens with something to see. */
static struct entry lesson_entry(const struct menu *menu, size_t index)
{
    const struct lesson *lesson = menu->course->lesson[index];
    struct entry entry = {show_safe(lesson->title), lesson->summary, .lesson = lesson};
    for (size_t i = 0; i < lesson->pages && !(entry.preview && strstr(entry.preview, "step=end"));
         i++)
        if (lesson->page[i].lab && (!entry.preview || strstr(lesson->page[i].lab, "step=end")))
            entry.preview = lesson->page[i].lab;
    return entry;
}

static void open_lesson(struct menu *menu, size_t index)
{
    struct fault fault;
    struct lesson_visit visit = {
        .course = menu->course, .lesson = menu->course->lesson[index], .variant = menu->variant};
    if (!lesson_screen_open(menu->screen.app, &visit, &fault))
        app_complain(menu->screen.app, &fault);
    menu->away = true;
}

static struct list_row lab_row(size_t index, const void *context)
{
    (void)context;
    return (struct list_row){show(DIM("%-11s") "%s", lab_at(index)->name, lab_at(index)->title),
                             .heading = part_at_lab(lab_at(index)->name)};
}

static struct entry lab_entry(const struct menu *menu, size_t index)
{
    (void)menu;
    return (struct entry){show("%s", lab_at(index)->title), lab_at(index)->summary,
                          .preview = lab_at(index)->name};
}

static void open_lab(struct menu *menu, size_t index)
{
    lab_screen_open_command(menu->screen.app, lab_at(index)->name);
}

/* The first quiz is practice across all the others. */
static struct list_row quiz_row(size_t index, const void *context)
{
    const struct menu *menu = context;
    if (index == 0)
        return (struct list_row){show("   Mixed practice"), .heading = NULL};
    const struct lesson *file = menu->bank->files.lesson[index - 1];
    struct score score = progress_score(menu->screen.app->progress, file->key);
    bool first_exam = strcmp(file->name, "exam-1") == 0;
    return (struct list_row){
        numbered_title(file),
        score.asked > 0 ? show("%s", 4 * score.right >= 3 * score.asked ? GOOD("✓") : THEORY("●"))
                        : show("%s", ""),
        first_exam ? "Mock exams" : part_at_lesson(file->number)};
}

static struct entry quiz_entry(const struct menu *menu, size_t index)
{
    if (index == 0)
        return (struct entry){show("Mixed practice"),
                              "Questions without end, from the lessons that you have begun. Those "
                              "that you miss come back more often.",
                              .lesson = NULL};
    const struct lesson *file = menu->bank->files.lesson[index - 1];
    struct entry entry = {show_safe(file->title), file->summary, .lesson = file};
    for (size_t i = 0; i < menu->course->count; i++)
        if (strcmp(menu->course->lesson[i]->key, file->key) == 0)
            entry.preview = lesson_entry(menu, i).preview;
    return entry;
}

static void open_quiz(struct menu *menu, size_t index)
{
    if (index == 0)
        practice_screen_open(menu->screen.app, menu->bank);
    else
        quiz_screen_open(menu->screen.app, &menu->bank->topic[index - 1], NULL, NULL, 0);
}

static struct list_row model_row(size_t index, const void *context)
{
    (void)context;
    return (struct list_row){
        show(DIM("%-15s") "%s", model_at(index)->name.s, model_at(index)->title.s),
        .heading = NULL};
}

static struct entry model_entry(const struct menu *menu, size_t index)
{
    (void)menu;
    const struct shipped_model *model = model_at(index);
    struct entry entry = {model->title, .summary = model->summary};
    for (size_t i = 0; lab_at(i); i++)
        if (lab_at(i)->shelf)
            entry.command = show("%s %s=%s", lab_at(i)->name, lab_at(i)->shelf, model->name.s);
    return entry;
}

static void open_model(struct menu *menu, size_t index)
{
    lab_screen_open_command(menu->screen.app, model_entry(menu, index).command.s);
}

static const struct {
    const char *name;
    list_writer *row;
    struct entry (*entry)(const struct menu *menu, size_t index);
    void (*open)(struct menu *menu, size_t index);
} tabs[TABS] = {
    [TAB_COURSE] = {"Course", lesson_row, lesson_entry, open_lesson},
    [TAB_LABS] = {"Labs", lab_row, lab_entry, open_lab},
    [TAB_QUIZZES] = {"Quizzes", quiz_row, quiz_entry, open_quiz},
    [TAB_MODELS] = {"Models", model_row, model_entry, open_model},
};

static struct entry chosen_entry(const struct menu *menu)
{
    if (menu->list[menu->tab].count == 0)
        return (struct entry){
            .summary = "These files cannot be read; `montelab list quizzes` or `models` says why."};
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

static void draw_progress(struct scene *scene, struct rect *area, const struct menu *menu,
                          const struct lesson *lesson)
{
    struct standing standing = progress_standing(menu->screen.app->progress, lesson);
    struct score score = progress_score(menu->screen.app->progress, lesson->key);
    if (score.asked > 0)
        scene_text(scene, rect_take_bottom(area, 1), ALIGN_LEFT, INK_DIM,
                   STRONG("%s") " of %s right at the first try", show_count(score.right).s,
                   show_count(score.asked).s);
    if (menu->tab != TAB_COURSE || !standing.begun)
        return;
    struct rect row = rect_take_bottom(area, 1);
    bool done = standing.finished && standing.page == 0;
    struct shown place =
        done ? show("finished")
             : show("page " STRONG("%zu") " of %zu", standing.page + 1, lesson->pages);
    rect_take_left(&row, scene_text(scene, row, ALIGN_LEFT, INK_DIM, "%s", place.s) + 2);
    scene_meter(scene, row, done ? 1 : (double)(standing.page + 1) / (double)lesson->pages,
                done ? INK_GOOD : INK_THEORY);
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
    if (entry.lesson)
        draw_progress(scene, &area, menu, entry.lesson);
    const struct stage *stage = menu->preview;
    if (stage && !menu->stale && area.w >= LAB_COLUMNS_MIN && area.h >= LAB_ROWS_MIN)
        stage->lab->views[stage->view].draw(stage->run[0], scene, area);

    struct hints hints = {0};
    hints_add_key(&hints, PRESS_DOWN, "↑↓", "choose");
    hints_add(&hints, REQUEST_ENTER, "open");
    hints_add(&hints, REQUEST_NEXT_PARAM, tabs[(menu->tab + 1) % TABS].name);
    hints_add(&hints, REQUEST_FIND, NULL);
    hints_add(&hints, REQUEST_BACK, "quit");
    chrome_footer(scene, &hints, true);
}

/* The questions are read only when they are wanted, so that the first screen comes at once. */
static void show_tab(struct menu *menu, size_t tab)
{
    menu->tab = (enum tab)tab;
    if (tab != TAB_QUIZZES)
        return;
    menu->bank = bank_shipped(&(struct fault){0});
    menu->list[TAB_QUIZZES].count = menu->bank ? menu->bank->files.count + 1 : 0;
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct menu *menu = (struct menu *)screen;
    struct list *list = &menu->list[menu->tab];
    enum list_outcome outcome = list_handle(list, event);
    if (outcome == LIST_PICKED)
        tabs[menu->tab].open(menu, list->chosen);
    else if (event->key == PRESS_TAB || event->key == PRESS_RIGHT)
        show_tab(menu, (menu->tab + 1) % TABS);
    else if (event->key == PRESS_BACK_TAB || event->key == PRESS_LEFT)
        show_tab(menu, (menu->tab + TABS - 1) % TABS);
    else if (event->target >= TAB_TARGETS)
        show_tab(menu, event->target - TAB_TARGETS);
    else if (event->request == REQUEST_FIND)
        search_screen_open(screen->app, menu->course);
    else if (event->request == REQUEST_HELP)
        help_open(screen->app, NULL);
    else if (outcome == LIST_IGNORED)
        return REACTION_IGNORED;
    menu->stale = true;
    return REACTION_HANDLED;
}

/* Puts the cursor on the lesson where the student stopped, or on the next if that was finished. */
static void find_place(struct menu *menu)
{
    struct list *list = &menu->list[TAB_COURSE];
    list->count = menu->course->count;
    list->chosen = list->chosen < list->count ? list->chosen : 0;
    for (size_t i = 0; i < list->count; i++) {
        struct standing standing =
            progress_standing(menu->screen.app->progress, menu->course->lesson[i]);
        if (standing.latest)
            list->chosen = i + (standing.finished && standing.page == 0 && i + 1 < list->count);
    }
    menu->away = false;
    menu->stale = true;
}

static void reread(struct menu *menu)
{
    struct course fresh;
    struct fault fault;
    if (!course_load(&fresh, menu->folder, &fault)) {
        app_complain(menu->screen.app, &fault);
        course_free(&fresh);
        return;
    }
    course_free(menu->course);
    *menu->course = fresh;
    text_cut(&menu->screen.app->message, 0);
    find_place(menu);
}

static double tick(struct screen *screen)
{
    struct menu *menu = (struct menu *)screen;
    if (menu->folder && file_has_changed(menu->folder, &menu->stamp))
        reread(menu);
    if (menu->away)
        find_place(menu);
    if (menu->stale) {
        struct entry entry = chosen_entry(menu);
        const char *command = *entry.command.s ? entry.command.s : entry.preview;
        struct stage_recipe recipe = {0};
        struct fault ignored; /* the lesson itself will say what is wrong */
        stage_close(menu->preview);
        menu->preview = NULL;
        if (command && stage_recipe_read(&recipe, command, &ignored))
            menu->preview = job_open_stage(screen->app, &recipe, &ignored);
        stage_recipe_free(&recipe);
        menu->stale = false;
    }
    if (menu->preview &&
        !(stage_seek_for(menu->preview, PREVIEW_STEPS, 0.03) && stage_ponder(menu->preview, 0.01)))
        return 0;
    return menu->folder ? FILE_WATCH_SECONDS : INFINITY;
}

static void close_screen(struct screen *screen)
{
    stage_close(((struct menu *)screen)->preview);
}

void menu_screen_open(struct app *app, struct course *course, const char *folder, uint64_t variant)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .tick = tick, .close = close_screen};
    struct menu *menu = app_push(app, &type, sizeof *menu);
    menu->course = course;
    menu->folder = folder;
    menu->variant = variant;
    if (folder)
        file_has_changed(folder, &menu->stamp);
    find_place(menu);
    menu->list[TAB_LABS].count = lab_count();
    while (model_at(menu->list[TAB_MODELS].count))
        menu->list[TAB_MODELS].count++;
}
