#include "ui/share.h"

#include "bench/picture.h"
#include "input/file.h"
#include "ui/chrome.h"
#include "ui/prompt.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool write_picture(void *context, const char *path, struct fault *fault)
{
    struct console *console = context;
    struct text svg = {0};
    picture_svg(&svg, console->stage, SVG_LIGHT);
    bool ok = file_write(path, svg.data, svg.length, fault);
    if (ok)
        app_say(console->app, GOOD("✓") " Saved as " STRONG("%s") ".", show_path(path).s);
    text_free(&svg);
    return ok;
}

static bool save_as(void *context, const char *typed, struct fault *fault)
{
    struct console *console = context;
    struct text path = {0};
    const char *home = strncmp(typed, "~/", 2) == 0 ? getenv("HOME") : NULL;
    text_add(&path, "%s%s", home ? home : "", typed + (home != NULL));
    bool folder = file_is_folder(path.data);
    if (access(path.data, F_OK) != 0 &&
        !strchr(strrchr(path.data, '/') ? strrchr(path.data, '/') : path.data, '.'))
        text_add(&path, ".svg");
    bool ok = folder
                  ? refuse(fault, "%s is a folder; add a name for the file", show_path(path.data).s)
                  : picture_check_name(path.data, fault);
    if (ok && access(path.data, F_OK) == 0)
        prompt_confirm(console->app, "That file exists. Overwrite it?", path.data, write_picture,
                       console);
    else if (ok)
        ok = write_picture(console, path.data, fault);
    text_free(&path);
    return ok;
}

void share_picture(struct console *console)
{
    prompt_open(console->app, "Save the picture as:", show("%s.svg", console->stage->lab->name).s,
                true, save_as, console);
}

struct sheet {
    struct screen screen;
    struct text command, lab;
};

/* A long command is continued with backslashes, which a shell removes: but not inside '…', so a
 * quotation is closed before the break and opened again after it. */
static void break_command(struct lines *lines, const struct scene *scene, const char *command)
{
    struct text line = {0};
    char quote = '\0';
    for (const char *at = command; *at; at++) {
        bool boundary = (*at & 0xC0) != 0x80;
        int used = scene_width(scene, text_string(&line));
        int word = *at == ' ' && !quote ? (int)strcspn(at + 1, " ") : 0;
        if (boundary && used + (word < scene->columns / 2 ? word : 0) >= scene->columns - 4) {
            lines_add(lines, "%s%s\\", line.data, quote == '\'' ? "'" : "");
            text_cut(&line, 0);
            text_add(&line, "%s", quote == '\'' ? "'" : "");
        }
        if (quote ? *at == quote : *at == '\'' || *at == '"')
            quote = (char)(quote ? '\0' : *at);
        text_add_bytes(&line, at, 1);
    }
    lines_add(lines, "%s", text_string(&line));
    text_free(&line);
}

static void draw(struct screen *screen, struct scene *scene)
{
    struct lines lines = {0};
    const struct sheet *sheet = (const struct sheet *)screen;
    break_command(&lines, scene, sheet->command.data);
    if (sheet->lab.data) {
        lines_add(&lines, "%s", "");
        lines_add(&lines, DIM(" and this one the lab alone"));
        break_command(&lines, scene, sheet->lab.data);
    }
    struct rect area = {0, 0, scene->columns, scene->rows};
    area = rect_take_bottom(&area, (int)lines.count + 4);
    scene_add(scene, MARK_CLEAR, INK_PLAIN, 0, area.y, area.w, scene->rows);
    area = scene_panel(scene, area, " This command opens the same screen", NULL);
    rect_take_top(&area, 1);
    for (size_t i = 0; i < lines.count; i++)
        scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DATA, "%s", lines.line[i]);
    scene_text(scene, chrome_last_row(scene), ALIGN_LEFT, INK_DIM,
               "Select it with the mouse to copy it. Any key returns.");
    lines_free(&lines);
}

static enum reaction handle(struct screen *screen, const struct event *event)
{
    (void)screen;
    (void)event;
    return REACTION_CLOSE;
}

static void close_sheet(struct screen *screen)
{
    text_free(&((struct sheet *)screen)->command);
    text_free(&((struct sheet *)screen)->lab);
    screen->app->selecting = false;
}

void share_command(struct app *app, const char *arguments, const char *lab_arguments)
{
    static const struct screen_type type = {
        .draw = draw, .handle = handle, .close = close_sheet, .overlay = true};
    struct sheet *sheet = app_push(app, &type, sizeof *sheet);
    text_add(&sheet->command, "montelab ");
    text_add_safe(&sheet->command, arguments);
    if (lab_arguments) {
        text_add(&sheet->lab, "montelab ");
        text_add_safe(&sheet->lab, lab_arguments);
    }
    app->selecting = true;
}

void share_stage(struct app *app, const struct stage *stage)
{
    struct text command = {0};
    stage_command(&command, stage);
    share_command(app, text_string(&command), NULL);
    text_free(&command);
}
