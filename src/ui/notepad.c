#include "ui/notepad.h"

#include "base/utf8.h"
#include "language/notation.h"
#include "ui/chrome.h"

#include <stdlib.h>
#include <string.h>

enum { RUN_KEY = PRESS_CONTROL('R'), NUMBER_CELLS = 4, INDENT = 2, FAULT_ROWS = 4 };

struct notepad {
    struct screen screen;
    struct console *console;
    struct editor editor;
    struct fault fault; /* of the last attempt to run it; its message is "" if there is none */
    bool is_changed, was_warned;
};

static bool run(struct notepad *notepad)
{
    const struct param *param = console_run(notepad->console)->lab->params;
    while (!(param->flags & PARAM_DOCUMENT))
        param++;
    struct editor *editor = &notepad->editor;
    size_t length = editor->text.length;
    while (length > 0 && strchr(" \n", editor->text.data[length - 1]))
        length--;
    char *text = memory_substring(text_string(&editor->text), length);
    struct settings changes = {0};
    settings_set(&changes, param->name, text);
    bool ok = console_change(notepad->console, &changes, &notepad->fault);
    settings_free(&changes);
    free(text);
    struct position place =
        ok ? (struct position){0, 0} : notation_position_in(notepad->fault.message);
    if (place.line > 0)
        editor_move_to(editor, place.line, place.column);
    return ok;
}

static void type(struct notepad *notepad, const char *text)
{
    editor_press(&notepad->editor, &(struct event){.key = PRESS_PASTE, .pasted = text});
}

/* The new line is indented as this one, and further after an opening brace. */
static void break_line(struct notepad *notepad)
{
    const struct editor *editor = &notepad->editor;
    const char *text = text_string(&editor->text),
               *line = text + editor_line_start(editor, editor->cursor);
    size_t indent = strspn(line, " "), column = (size_t)(text + editor->cursor - line);
    bool opens = column > 0 && line[column - 1] == '{';
    type(notepad,
         show("\n%*s", int_min(40, (int)(indent < column ? indent : column) + (opens ? INDENT : 0)),
              "")
             .s);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    struct notepad *notepad = (struct notepad *)screen;
    bool was_warned = notepad->was_warned;
    notepad->was_warned = false;
    if (event->key == RUN_KEY)
        return !notepad->is_changed || run(notepad) ? REACTION_CLOSE : REACTION_HANDLED;
    if (event->key == PRESS_ESCAPE) {
        notepad->was_warned = notepad->is_changed && !was_warned;
        if (notepad->was_warned)
            app_say(screen->app, "Your changes have not been run. " KEY(
                                     "Ctrl-R") " runs them, and " KEY("Esc") " again drops them.");
        return notepad->was_warned ? REACTION_HANDLED : REACTION_CLOSE;
    }
    char *before = memory_string(text_string(&notepad->editor.text));
    if (event->key == PRESS_ENTER)
        break_line(notepad);
    else if (event->key == PRESS_TAB)
        type(notepad, "  ");
    else
        editor_press(&notepad->editor, event);
    notepad->is_changed =
        notepad->is_changed || strcmp(before, text_string(&notepad->editor.text)) != 0;
    free(before);
    return REACTION_HANDLED;
}

static void draw_line(struct scene *scene, struct rect row, const struct editor *editor,
                      size_t start, size_t end)
{
    struct editor line = {.cursor = editor->cursor - start};
    struct text shown = {0};
    text_add_bytes(&line.text, text_string(&editor->text) + start, end - start);
    if (start <= editor->cursor && editor->cursor <= end) {
        editor_show(&shown, &line, row.w, scene->glyphs);
        scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, "%s", text_string(&shown));
    } else {
        const char *text = text_string(&line.text);
        int code = (int)strcspn(text, "#"), clipped = scene->clipped;
        scene_text(scene, row, ALIGN_LEFT, INK_PLAIN, "%.*s" DIM("%s"), code, text, text + code);
        scene->clipped = clipped; /* a long line scrolls when the cursor is in it */
    }
    text_free(&shown);
    editor_free(&line);
}

static void draw_text(struct scene *scene, struct rect area, const struct notepad *notepad)
{
    const struct editor *editor = &notepad->editor;
    const char *text = text_string(&editor->text);
    size_t present = 1, faulty = notation_position_in(notepad->fault.message).line;
    for (size_t i = 0; i < editor->cursor; i++)
        present += text[i] == '\n';
    size_t first = present > (size_t)area.h ? present - (size_t)area.h + 1 : 1;
    for (size_t number = 1, start = 0; area.h > 0 && start <= editor->text.length; number++) {
        size_t end = start + strcspn(text + start, "\n");
        if (number >= first) {
            struct rect row = rect_take_top(&area, 1);
            scene_text(scene, rect_take_left(&row, NUMBER_CELLS), ALIGN_RIGHT,
                       number == faulty ? INK_BAD : INK_DIM, "%zu", number);
            rect_take_left(&row, 2);
            draw_line(scene, row, editor, start, end);
        }
        start = end + 1;
    }
}

static void draw(struct screen *screen, struct scene *scene)
{
    static const char reminder[] =
        DIM("Draws") " uniform() die(6) coin(p) pick(v) shuffle(v) normal(0, 1) " DIM("…") "\n" DIM(
            "Lists") " [1, 2]  1..10  5 of die(6)  v[1]  sum mean count "
                     "distinct " DIM("…") "\n" DIM("Steps") " if c { } else { }  for "
                                                            "i in v { }  repeat { } "
                                                            "until c  given c";
    const struct notepad *notepad = (const struct notepad *)screen;
    struct rect area = chrome_header(scene, STRONG("Edit the program"), "");
    struct rect foot = rect_take_bottom(&area, FAULT_ROWS + 1);
    foot = scene_panel(
        scene, foot,
        *notepad->fault.message ? BAD("It cannot be run") : "The last value is the outcome", NULL);
    if (*notepad->fault.message)
        scene_write(scene, &foot, INK_PLAIN, "%s", notepad->fault.message);
    else
        scene_write(scene, &foot, INK_PLAIN, "%s", reminder);
    draw_text(scene, area, notepad);
    struct hints hints = {.typing = true};
    hints_add_key(&hints, RUN_KEY, "Ctrl-R", "run");
    hints_add_key(&hints, PRESS_CONTROL('K'), "Ctrl-K", "erase to the line's end");
    hints_add_key(&hints, PRESS_ESCAPE, "Esc", "cancel");
    chrome_footer(scene, &hints, false);
}

static void close_notepad(struct screen *screen)
{
    editor_free(&((struct notepad *)screen)->editor);
}

void notepad_open(struct console *console)
{
    static const struct screen_type type = {.draw = draw, .handle = handle, .close = close_notepad};
    const struct run *run = console_run(console);
    struct notepad *notepad = app_push(console->app, &type, sizeof *notepad);
    notepad->console = console;
    notepad->editor.has_lines = true;
    editor_begin(&notepad->editor, run->lab->document(run), false);
    notepad->editor.cursor = 0;
}
