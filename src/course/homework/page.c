#include "course/homework/page.h"

#include "course/book/markup.h"
#include "course/book/plate.h"
#include "input/file.h"
#include "input/home.h"

#include <stdlib.h>
#include <string.h>

enum { SHIPPED_BYTES_MAX = 1 << 20, PLATES_MAX = 2000 };

static bool add_shipped(struct text *out, const char *tag, const char *name, struct fault *fault)
{
    char *path = home_path(show("data/book/%s", name).s);
    char *source = file_read_text(path, SHIPPED_BYTES_MAX, fault);
    bool ok = source != NULL;
    if (ok)
        text_add(out, "<%s>\n%s</%s>\n", tag, source, tag);
    free(source);
    free(path);
    return ok;
}

bool page_press_open(struct page_press *press, const char *folder, const char *script,
                     struct fault *fault)
{
    *press = (struct page_press){.folder = folder, .plates = json_object()};
    return add_shipped(&press->head, "style", "book.css", fault) &&
           add_shipped(&press->head, "style", "homework.css", fault) &&
           add_shipped(&press->head, "script", "theme.js", fault) &&
           (!script || add_shipped(&press->head, "script", script, fault)) &&
           file_make_folder(folder, fault);
}

void page_press_free(struct page_press *press)
{
    text_free(&press->head);
    json_decref(press->plates);
}

void page_press_path(struct text *out, const struct page_press *press, const char *student,
                     const char *ending)
{
    text_add(out, "%s/", press->folder);
    for (const char *at = student; *at; at++) {
        bool unfit = strchr("/\\:*?\"<>|%", *at) || (at == student && strchr(".-~", *at));
        text_add(out, unfit ? "%%%02X" : "%c", (unsigned char)*at);
    }
    text_add(out, "%s", ending);
}

void page_begin(struct text *out, const struct page_press *press, const char *title)
{
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
                  "<title>");
    markup_plain(out, title);
    text_add(out, "</title>\n%s</head>\n<body class=\"homework\">", press->head.data);
}

bool page_save(struct text *out, const struct page_press *press, const char *student,
               struct fault *fault)
{
    struct text path = {0};
    page_press_path(&path, press, student, ".html");
    text_add(out, "</body></html>\n");
    bool ok = file_write(path.data, out->data, out->length, fault);
    text_free(&path);
    text_free(out);
    return ok;
}

void page_add_header(struct text *out, const char *eyebrow, const char *title, const char *student,
                     const char *name)
{
    text_add(out, "<header><p class=\"eyebrow\">%s</p>", eyebrow);
    markup_element(out, "h1", title);
    text_add(out, "<p class=\"lead\">");
    if (name && *name) {
        markup_plain(out, name);
        text_add(out, " · ");
    }
    markup_plain(out, student);
    text_add(out, "</p></header>\n");
}

static void add_plate(struct text *out, struct page_press *press, const struct stage *picture)
{
    struct text command = {0}, plate = {0};
    stage_command(&command, picture);
    const char *known = json_string_value(json_object_get(press->plates, command.data));
    if (!known)
        plate_of_question(&plate, picture);
    if (!known && json_object_size(press->plates) < PLATES_MAX)
        json_object_set_new(press->plates, command.data, json_string(plate.data));
    text_add(out, "%s", known ? known : plate.data);
    text_free(&plate);
    text_free(&command);
}

void page_add_prompt(struct text *out, struct page_press *press, const struct posed *posed)
{
    markup_blocks(out, &posed->prompt);
    if (posed->picture)
        add_plate(out, press, posed->picture);
}
