#include "course/book/book.h"

#include "course/book/chapter.h"
#include "course/book/markup.h"
#include "course/lookup.h"
#include "input/file.h"
#include "input/home.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SIGNATURE "<meta name=\"generator\" content=\"montelab\"/>"

enum { FILE_BYTES_MAX = 1 << 24, NAME_BYTES_MAX = 60 };

struct binder {
    const struct book *book;
    const char *folder;
    struct chapter *chapter; /* one for each lesson */
    struct hits terms;
    struct fault *fault;
};

/* Frees the content. */
static bool save(const struct binder *binder, const char *name, struct text *content)
{
    struct text path = {0};
    text_add(&path, "%s/%s", binder->folder, name);
    bool ok = file_write(path.data, text_string(content), content->length, binder->fault);
    text_free(&path);
    text_free(content);
    return ok;
}

/* A page that is opened as a file may load scripts, but no other data. */
static bool save_script(const struct binder *binder, const char *name, const char *variable,
                        const json_t *value)
{
    struct text script = {0};
    char *json = json_dumps(value, JSON_COMPACT);
    text_add(&script, "window.%s = %s;\n", variable, json);
    free(json);
    return save(binder, name, &script);
}

static bool copy_shipped(const struct binder *binder, const char *name)
{
    char *path = home_path(show("data/book/%s", name).s);
    char *source = file_read_text(path, FILE_BYTES_MAX, binder->fault);
    bool ok = source != NULL;
    if (ok) {
        struct text content = {0};
        text_add(&content, "%s", source);
        ok = save(binder, name, &content);
    }
    free(source);
    free(path);
    return ok;
}

static bool prepare_folder(const char *folder, struct fault *fault)
{
    if (!file_make_folder(folder, fault))
        return false;
    struct text path = {0};
    text_add(&path, "%s/index.html", folder);
    bool ours = access(path.data, F_OK) != 0;
    if (!ours) {
        char *index = file_read_text(path.data, FILE_BYTES_MAX, fault);
        ours = index && strstr(index, SIGNATURE);
        free(index);
    }
    text_free(&path);
    return ours || refuse(fault, "%s has an index.html that is not a book's; choose another folder",
                          show_path(folder).s);
}

/* Only letters and digits are kept, so that a name is safe in a path and in an address. The place
 * in the book sets like names apart. */
static struct shown name_chapter(const struct binder *binder, size_t place)
{
    struct shown name =
        show("lesson-%.*s", NAME_BYTES_MAX, binder->book->course.lesson[place]->name);
    for (char *at = name.s; *at; at++)
        *at = (char)((unsigned char)*at < 0x80 && isalnum(*at) ? tolower(*at) : '-');
    for (size_t i = 0; i < place; i++)
        if (strcmp(binder->chapter[i].name.s, name.s) == 0)
            return show("%s_%zu", name.s, place + 1);
    return name;
}

/* `script`, or NULL, holds the page's data. */
static void open_page(struct text *out, const struct book *book, const char *title,
                      const char *script)
{
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n" SIGNATURE
                  "\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
                  "<link rel=\"stylesheet\" href=\"book.css\"/>\n"
                  "<script src=\"book.js\"></script>\n");
    if (script)
        text_add(out, "<script async=\"\" src=\"%s\"></script>\n", script);
    text_add(out, "<title>");
    markup_plain(out, title);
    text_add(out, "</title></head>\n<body><nav class=\"top\"><a href=\"index.html\">");
    markup_plain(out, book->title);
    text_add(out, "</a><form action=\"index.html\" role=\"search\"><input type=\"search\" "
                  "name=\"q\" placeholder=\"Search\" aria-label=\"Search\"/></form>"
                  "<button id=\"theme\" aria-label=\"Dark or light\">◐</button></nav>\n<main>\n");
}

static bool save_page(const struct binder *binder, const char *name, struct text *page)
{
    text_add(page, "</main></body></html>\n");
    return save(binder, show("%s.html", name).s, page);
}

static void add_neighbour(struct text *out, const struct chapter *chapter, const char *relation)
{
    text_add(out, "<a rel=\"%s\" href=\"%s.html\">", relation, chapter->name.s);
    markup_plain(out, chapter->lesson->title);
    text_add(out, "</a>");
}

/* `places` has the place in `lines` of each line so far. */
static json_t *number_lines(json_t *lines, json_t *places, const char *html)
{
    json_t *numbers = json_array();
    char *copy = memory_string(html);
    for (char *rest = copy, *line; (line = strsep(&rest, "\n"));) {
        if (!json_object_get(places, line)) {
            json_object_set_new(places, line, json_integer((json_int_t)json_array_size(lines)));
            json_array_append_new(lines, json_string(line));
        }
        json_array_append(numbers, json_object_get(places, line));
    }
    free(copy);
    return numbers;
}

/* Frames have most of their lines in common, so each is saved once and given a number. */
static bool save_frames(const struct binder *binder, const char *name, json_t *figures)
{
    json_t *lines = json_array(), *places = json_object();
    for (size_t i = 0; i < json_array_size(figures); i++) {
        const json_t *frames = json_array_get(figures, i);
        for (size_t k = 0; k < json_array_size(frames); k++) {
            json_t *frame = json_array_get(frames, k);
            const char *html = json_string_value(json_object_get(frame, "html"));
            json_object_set_new(frame, "lines", number_lines(lines, places, html ? html : ""));
            json_object_del(frame, "html");
        }
    }
    json_t *all = json_pack("{s:o, s:O}", "lines", lines, "figures", figures);
    bool ok = save_script(binder, name, "bookFrames", all);
    json_decref(all);
    json_decref(places);
    return ok;
}

static bool save_chapter(const struct binder *binder, size_t place)
{
    struct chapter *chapter = &binder->chapter[place];
    if (!chapter_write(chapter, binder->book->variant, binder->fault))
        return false;
    struct shown script = show("%s.js", chapter->name.s);
    struct text page = {0};
    open_page(&page, binder->book, chapter->lesson->title, script.s);
    text_add(&page, "%s<nav class=\"turn\">", chapter->html.data);
    if (place > 0)
        add_neighbour(&page, chapter - 1, "prev");
    if (place + 1 < binder->book->course.count)
        add_neighbour(&page, chapter + 1, "next");
    text_add(&page, "</nav>\n");
    bool ok =
        save_page(binder, chapter->name.s, &page) && save_frames(binder, script.s, chapter->frames);
    json_array_clear(chapter->frames);
    return ok;
}

/* Of a page, or of a section in it. With `within`, it leads down the page that has everything. */
static struct shown address_of(const char *name, const char *section, bool within)
{
    if (within)
        return show("#%s", section ? section : name);
    return show("%s.html%s%s", name, section ? "#" : "", section ? section : "");
}

static void add_glossary(struct text *out, const struct binder *binder, bool within)
{
    text_add(out, "<article id=\"glossary\"><header><h1>Glossary</h1></header>\n<dl>");
    for (size_t i = 0; i < binder->terms.count; i++) {
        const struct hit *term = &binder->terms.item[i];
        const struct chapter *chapter = binder->chapter;
        while (chapter->lesson != term->lesson)
            chapter++;
        markup_element(out, "dt", term->term.s);
        text_add(out, "<dd>");
        markup_text(out, term->passage);
        text_add(out, " <a href=\"%s\">",
                 address_of(chapter->name.s, chapter_section_id(chapter, term->page).s, within).s);
        markup_plain(out, lesson_heading(term->lesson).s);
        text_add(out, "</a></dd>\n");
    }
    text_add(out, "</dl></article>\n");
}

static void add_entry(struct text *out, const char *address, unsigned number, const char *title,
                      const char *summary)
{
    text_add(out, "\n<a href=\"%s\">", address);
    markup_element(out, "b", number > 0 ? show("%u", number).s : "");
    markup_element(out, "strong", title);
    markup_element(out, "span", summary);
    text_add(out, "</a>");
}

static void add_contents(struct text *out, const struct binder *binder, bool within)
{
    text_add(out, "<div class=\"contents\">");
    markup_element(out, "h1", binder->book->title);
    for (size_t i = 0; i < binder->book->course.count; i++) {
        const struct lesson *lesson = binder->chapter[i].lesson;
        const char *part = binder->book->part_at ? binder->book->part_at(lesson) : NULL;
        if (part)
            markup_element(out, "h2", part);
        add_entry(out, address_of(binder->chapter[i].name.s, NULL, within).s, lesson->number,
                  lesson->title, lesson->summary);
    }
    if (binder->terms.count > 0) {
        if (binder->book->part_at)
            markup_element(out, "h2", "Terms");
        add_entry(out, address_of("glossary", NULL, within).s, 0, "Glossary",
                  "Each term in bold, with the sentence that brings it in.");
    }
    if (!within)
        text_add(out, "\n<p><a href=\"whole.html\">Everything on one page, to print or to save "
                      "as a PDF</a></p>");
    text_add(out, "</div>\n");
}

static bool save_contents(const struct binder *binder)
{
    struct text page = {0};
    json_t *sections = json_array();
    for (size_t i = 0; i < binder->book->course.count; i++)
        json_array_extend(sections, binder->chapter[i].sections);
    open_page(&page, binder->book, binder->book->title, "search.js");
    text_add(&page, "<div id=\"found\" aria-live=\"polite\"></div>\n");
    add_contents(&page, binder, false);
    bool ok = save_page(binder, "index", &page) &&
              save_script(binder, "search.js", "bookSections", sections);
    json_decref(sections);
    return ok;
}

static bool save_whole(const struct binder *binder)
{
    struct text page = {0};
    open_page(&page, binder->book, binder->book->title, NULL);
    add_contents(&page, binder, true);
    for (size_t i = 0; i < binder->book->course.count; i++)
        text_add(&page, "%s", binder->chapter[i].html.data);
    if (binder->terms.count > 0)
        add_glossary(&page, binder, true);
    return save_page(binder, "whole", &page);
}

static bool save_glossary(const struct binder *binder)
{
    if (binder->terms.count == 0)
        return true;
    struct text page = {0};
    open_page(&page, binder->book, "Glossary", NULL);
    add_glossary(&page, binder, false);
    return save_page(binder, "glossary", &page);
}

bool book_write(const struct book *book, const char *folder, struct fault *fault)
{
    struct binder binder = {.book = book, .folder = folder, .fault = fault};
    binder.chapter = memory_zeroed(book->course.count, sizeof *binder.chapter);
    lookup_find(&binder.terms, &book->course, "");
    for (size_t i = 0; i < book->course.count; i++) {
        binder.chapter[i].lesson = book->course.lesson[i];
        binder.chapter[i].name = name_chapter(&binder, i);
    }
    bool ok = prepare_folder(folder, fault) && copy_shipped(&binder, "book.css") &&
              copy_shipped(&binder, "book.js");
    for (size_t i = 0; ok && i < book->course.count; i++)
        ok = save_chapter(&binder, i);
    ok = ok && save_contents(&binder) && save_glossary(&binder) && save_whole(&binder);
    for (size_t i = 0; i < book->course.count; i++)
        chapter_free(&binder.chapter[i]);
    free(binder.chapter);
    hits_free(&binder.terms);
    return ok;
}
