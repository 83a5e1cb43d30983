#include "ui/help.h"

#include "bench/manual.h"
#include "ui/chrome.h"

enum { KEY_CELLS = 10, QUESTION_KEY_CELLS = 13, GROUP_CELLS = 13 };
enum { COLUMN_CELLS = 39, TEXT_CELLS_MAX = 100, FULL_KEYMAP_ROWS = 18 };

struct help {
    struct screen screen;
    const struct lab *lab;
    bool questions;
    int scroll, page;
};

static void add_binding(struct lines *column, const struct scene *scene, int key_cells,
                        const char *keys, const char *help)
{
    lines_add(column, KEY("%s") "%*s%s", keys, key_cells - scene_width(scene, keys), "", help);
}

/* The keymap in two columns of like length: its first and last groups, and those between. */
static void add_keys_in_full(struct lines *lines, const struct scene *scene)
{
    struct lines columns[2] = {{0}, {0}};
    for (int request = 0; request < REQUEST_NONE; request++) {
        const struct binding *binding = &keymap[request];
        bool is_between = request >= REQUEST_NEXT_PARAM && request < REQUEST_NEXT_PAGE;
        struct lines *column = &columns[is_between];
        if (binding->group && column->count > 0)
            lines_add(column, "%s", "");
        if (binding->group)
            lines_add(column, STRONG("%s"), binding->group);
        add_binding(column, scene, KEY_CELLS, binding->keys, binding->help);
    }
    add_binding(&columns[0], scene, KEY_CELLS, "Ctrl-C", "quit at once");
    add_binding(&columns[1], scene, KEY_CELLS, "mouse", "click; the wheel zooms");
    for (size_t i = 0; i < columns[0].count || i < columns[1].count; i++) {
        const char *left = i < columns[0].count ? columns[0].line[i] : "";
        int gap = int_min(COLUMN_CELLS, scene->columns / 2 - 1) - scene_width(scene, left);
        lines_add(lines, "%s%*s%s", left, int_max(1, gap), "",
                  i < columns[1].count ? columns[1].line[i] : "");
    }
    lines_free(&columns[0]);
    lines_free(&columns[1]);
}

/* The keymap as the footer words it, a group to a line or two. */
static void add_keys_in_brief(struct lines *lines, const struct scene *scene, int width)
{
    struct shown line = {""};
    for (int request = 0; request < REQUEST_NONE; request++) {
        const struct binding *binding = &keymap[request];
        struct shown hint = show(KEY("%s") " %s", binding->keys, binding->label);
        if (binding->group || scene_width(scene, line.s) + 2 + scene_width(scene, hint.s) > width) {
            if (request > 0)
                lines_add(lines, "%s", line.s);
            line = show(STRONG("%-*s"), GROUP_CELLS, binding->group ? binding->group : "");
        }
        line = show("%s  %s", line.s, hint.s);
    }
    lines_add(lines, "%s", line.s);
}

/* Whatever keys a lab has of its own, all are on the first page. */
static void add_lab_keys(struct lines *lines, const struct scene *scene, const struct lab *lab,
                         struct rect page)
{
    if (lab->actions)
        manual_keys(lines, lab, page.w, scene->glyphs);
    int spare = page.h - (int)lines->count - FULL_KEYMAP_ROWS;
    if (lab->actions && spare != 0)
        lines_add(lines, "%s", "");
    if (spare >= 0)
        add_keys_in_full(lines, scene);
    else
        add_keys_in_brief(lines, scene, page.w);
}

static void add_bindings(struct lines *lines, const struct scene *scene, const char *heading,
                         const struct binding *bindings)
{
    lines_add(lines, STRONG("%s"), heading);
    for (const struct binding *binding = bindings; binding->keys; binding++)
        add_binding(lines, scene, QUESTION_KEY_CELLS, binding->keys, binding->help);
}

/* These fill the first page of the usual screen. */
static void add_questions(struct lines *lines, const struct scene *scene, int width)
{
    add_bindings(lines, scene, "Answering", question_keys);
    wrap_text(
        lines,
        "\nWhile an answer is awaited, every letter is part of it: for the usual l, y, i or ?, "
        "type it alone and press Enter. Any form of a number will do: 2^29 or 536870912; "
        "1/4, 0.25, 0,25 or 25%. An answer that cannot be read costs nothing. Only the first "
        "answer counts in your results. Homework has no hints, and is marked when it is "
        "handed in.\n\n",
        width, scene->glyphs);
    add_bindings(lines, scene, "Typing", field_keys);
    lines_add(lines, "%s", "");
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct help *help = (struct help *)screen;
    struct rect area = chrome_header(scene, STRONG("Help"), help->lab ? help->lab->title : "");
    int width = int_min(area.w, TEXT_CELLS_MAX);
    struct lines lines = {0};
    if (help->questions)
        add_questions(&lines, scene, width);
    if (help->lab) {
        add_lab_keys(&lines, scene, help->lab, (struct rect){.w = width, .h = area.h});
        lines_add(&lines, "%s", "");
        manual_describe(&lines, help->lab, width, scene->glyphs);
    } else {
        add_keys_in_full(&lines, scene);
    }
    help->page = area.h - 1;
    help->scroll = int_clamp(help->scroll, 0, (int)lines.count - area.h);
    struct hints hints = {0};
    if (help->scroll + area.h < (int)lines.count)
        hints_add(&hints, REQUEST_NEXT_PAGE, "more");
    if (help->scroll > 0)
        hints_add(&hints, REQUEST_PREVIOUS_PAGE, "up");
    hints_add(&hints, REQUEST_BACK, NULL);
    for (size_t i = (size_t)help->scroll; i < lines.count && area.h > 0; i++)
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_PLAIN, "%s", lines.line[i]);
    chrome_footer(scene, &hints, false);
    lines_free(&lines);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct help *help = (struct help *)screen;
    if (event->request == REQUEST_NEXT_PAGE || event->request == REQUEST_STEP)
        help->scroll += help->page;
    else if (event->request == REQUEST_PREVIOUS_PAGE)
        help->scroll -= help->page;
    else if (event->request == REQUEST_DOWN || event->key == PRESS_WHEEL_DOWN)
        help->scroll++;
    else if (event->request == REQUEST_UP || event->key == PRESS_WHEEL_UP)
        help->scroll--;
    else
        return event->request == REQUEST_HELP || event->request == REQUEST_ENTER ? REACTION_CLOSE
                                                                                 : REACTION_IGNORED;
    return REACTION_HANDLED;
}

void help_open(struct app *app, const struct lab *lab)
{
    static const struct screen_type type = {.draw = draw, .handle = handle};
    struct help *help = app_push(app, &type, sizeof *help);
    help->lab = lab;
}

void help_open_questions(struct app *app)
{
    help_open(app, NULL);
    ((struct help *)app->top)->questions = true;
}
