#include "ui/picker.h"

#include "input/values.h"
#include "ui/chrome.h"
#include "ui/list.h"
#include "ui/prompt.h"

#include <string.h>
#include <strings.h>

enum { CHOICES_MAX = 1024, DETAIL_ROWS = 4, BOX_COLUMNS = 78, FILTER_CELLS = 20 };

struct picker {
    struct screen screen;
    struct console *console;
    struct editor filter;
    struct list list;
    struct source_choice match[CHOICES_MAX];
};

static bool contains(const char *text, const char *wanted)
{
    while (*text && strncasecmp(text, wanted, strlen(wanted)) != 0)
        text++;
    return *text != '\0';
}

static void refilter(struct picker *picker)
{
    const char *wanted = text_string(&picker->filter.text),
               *exact = *wanted ? wanted : console_run(picker->console)->source.name;
    picker->list = (struct list){0};
    struct source_choice choice;
    for (size_t i = 0; i < CHOICES_MAX && source_choice_at(i, &choice); i++) {
        if (strcasecmp(choice.name, exact) == 0)
            picker->list.chosen = picker->list.count;
        if (contains(choice.name, wanted) || contains(choice.title, wanted))
            picker->match[picker->list.count++] = choice;
    }
}

static struct list_row write_row(size_t index, const void *context)
{
    const struct source_choice *choice = &((const struct picker *)context)->match[index];
    return (struct list_row){
        show(STRONG("%-20s") "%s", show_safe(choice->name).s, show_safe(choice->title).s),
        .heading = NULL};
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct picker *picker = (struct picker *)screen;
    const struct console *console = picker->console;
    const char *title = console->stage->sides == 1 ? "Choose a generator"
                        : console_run(console) == console->stage->run[0]
                            ? "Generator for the left side"
                            : "Generator for the right side";
    struct rect area = rect_centred((struct rect){0, 1, scene->columns, scene->rows - 2},
                                    BOX_COLUMNS, int_min(scene->rows - 2, 32));
    area = scene_box(scene, area, title);

    struct text filter = {0};
    editor_show(&filter, &picker->filter, FILTER_CELLS, scene->glyphs);
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "  Type to search: %s",
               text_string(&filter));
    text_free(&filter);
    struct rect detail = rect_take_bottom(&area, DETAIL_ROWS);
    list_draw(scene, area, &picker->list, write_row, picker);
    if (picker->list.count == 0) {
        scene_notice(scene, area, "No generator has such a name.");
    } else {
        const struct source_choice *choice = &picker->match[picker->list.chosen];
        detail = scene_panel(scene, detail, show_safe(choice->name).s, choice->credit);
        scene_write(scene, &detail, INK_PLAIN, "%s\n" DATA("%s"), choice->summary,
                    choice->settings ? choice->settings : "");
    }
    struct hints hints = {0};
    hints_add_key(&hints, PRESS_DOWN, "↑↓", "choose");
    hints_add(&hints, REQUEST_ENTER, "use it");
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "cancel");
    chrome_footer(scene, &hints, false);
}

/* Writes the family's parameters for the user to complete, from those in use if it is the same. */
static bool write_required(struct text *line, const struct rng_family *family,
                           const struct source *source)
{
    bool any = false;
    for (size_t i = 0; i < params_count(family->params); i++)
        any = any || (family->params[i].flags & PARAM_REQUIRED);
    for (size_t i = 0; any && source->family == family && i < params_count(family->params); i++) {
        if (!source->values[i].known)
            continue;
        text_add(line, " %s=", family->params[i].name);
        text_add(line, strchr(source->values[i].text, ' ') ? "\"%s\"" : "%s",
                 source->values[i].text);
    }
    if (any && source->family != family)
        text_add(line, " %s", family->example);
    return any;
}

static void use(struct console *console, const struct source_choice *choice)
{
    struct text line = {0};
    struct fault fault;
    text_add(&line, "gen=%s", choice->name);
    if (choice->family && write_required(&line, choice->family, &console_run(console)->source))
        prompt_open(console->app, ":", line.data, false, console_change_line, console);
    else if (!console_change_line(console, line.data, &fault))
        app_complain(console->app, &fault);
    text_free(&line);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct picker *picker = (struct picker *)screen;
    if (event->key == PRESS_ESCAPE)
        return REACTION_CLOSE;
    if (event->key != PRESS_HOME && event->key != PRESS_END &&
        editor_press(&picker->filter, event)) {
        refilter(picker);
    } else if (list_handle(&picker->list, event) == LIST_PICKED) {
        use(picker->console, &picker->match[picker->list.chosen]);
        return REACTION_CLOSE;
    }
    return REACTION_HANDLED;
}

static void close_picker(struct screen *screen)
{
    editor_free(&((struct picker *)screen)->filter);
}

void picker_open(struct console *console)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .close = close_picker, .overlay = true};
    struct picker *picker = app_push(console->app, &type, sizeof *picker);
    picker->console = console;
    refilter(picker);
}
