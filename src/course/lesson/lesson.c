#include "course/lesson/lesson.h"

#include "course/lesson/front_matter.h"
#include "course/lesson/paging.h"
#include "input/file.h"

#include <stdlib.h>
#include <string.h>

#define FORMAT_MARK "<!-- montelab lesson "
#define PAUSE_MARK ". . ."

enum { FORMAT = 1, LESSON_BYTES_MAX = 1 << 20 };

static void name_from_path(struct lesson *lesson, const char *path)
{
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    size_t digits = strspn(base, "0123456789");
    if (digits > 0 && digits < 5 && base[digits] == '-') {
        lesson->number = (unsigned)strtoul(base, NULL, 10);
        base += digits + 1;
    }
    char *stem = memory_substring(base, strrchr(base, '.') ? (size_t)(strrchr(base, '.') - base)
                                                           : strlen(base));
    struct text name = {0};
    text_add_safe(&name, stem);
    free(stem);
    lesson->name = text_take(&name);
    lesson->path = memory_string(path);
    char *full = realpath(path, NULL);
    text_add_safe(&name, full ? full : path);
    lesson->key = text_take(&name);
    free(full);
}

static char *plain_copy(const char *inked)
{
    struct text text = {0};
    text_add_plain(&text, inked);
    return text_take(&text);
}

/* A key of the front matter as plain text, or NULL. */
static char *stated(const struct lesson *lesson, const char *key)
{
    struct text value = {0}, plain = {0};
    struct blocks blocks = {0};
    text_add(&value, "# "); /* so that "1. Dice" is no list */
    front_matter_value(&value, lesson->source, key);
    markdown_read(&blocks, value.data, 1);
    if (blocks.count > 0)
        text_add_plain(&plain, blocks.item[0].text);
    for (char *newline = plain.data; newline && (newline = strchr(newline, '\n'));)
        *newline = ' ';
    blocks_free(&blocks);
    text_free(&value);
    return plain.data;
}

/* Takes the title from the front matter, or else from the first heading, with the paragraph between
 * that and the next as the summary. Returns the number of blocks that they used. */
static size_t read_opening(struct lesson *lesson, const struct blocks *blocks)
{
    const struct block *block = blocks->item;
    bool titled = blocks->count > 0 && block[0].kind == BLOCK_HEADING && block[0].level == 1;
    lesson->title = stated(lesson, "title");
    if (lesson->title) {
        char *subtitle = stated(lesson, "subtitle");
        lesson->summary = subtitle ? subtitle : memory_string("");
        return titled && strcmp(block[0].text, lesson->title) == 0;
    }
    bool summed = titled && blocks->count > 2 && block[1].kind == BLOCK_PARAGRAPH &&
                  block[2].kind == BLOCK_HEADING;
    lesson->title = plain_copy(titled ? block[0].text : lesson->name);
    lesson->summary = plain_copy(summed ? block[1].text : "");
    return (size_t)titled + summed;
}

static bool place_block(struct page *page, const struct block *block, const char *path,
                        struct fault *fault)
{
    if (block_is_fenced(block, "questions") || block_is_fenced(block, "labs"))
        return refuse(fault, "%s:%zu: this would be shown as code; write ```question or ```lab",
                      show_path(path).s, block->line - 1);
    if (!block_is_fenced(block, "lab")) {
        blocks_add(&page->blocks, block, block->text);
        return true;
    }
    if (page->lab)
        return refuse(fault, "%s:%zu: this page already has a lab; start a new page with ---",
                      show_path(path).s, block->line);
    const char *option = block->info + strlen("lab");
    option += strspn(option, " ");
    if (*option && strcmp(option, "beside") != 0)
        return refuse(fault, "%s:%zu: \"%s\" is not a layout; write ```lab or ```lab beside",
                      show_path(path).s, block->line - 1, show_safe(option).s);
    page->lab = memory_string(block->text);
    page->lab_line = block->line;
    page->lab_block = page->blocks.count;
    page->beside = *option != '\0';
    return true;
}

static bool read_pages(struct lesson *lesson, const struct blocks *blocks, size_t first,
                       struct fault *fault)
{
    bool fresh = true, paused = false;
    for (size_t i = first; i < blocks->count; i++) {
        if (blocks->item[i].kind == BLOCK_BREAK) {
            fresh = true;
            continue;
        }
        struct block block = blocks->item[i];
        block.after_pause = paused && !fresh;
        paused = block.kind == BLOCK_PARAGRAPH && strcmp(block.text, PAUSE_MARK) == 0;
        if (paused)
            continue;
        lesson->pages += fresh;
        lesson->page =
            memory_reserve(lesson->page, &lesson->capacity, lesson->pages, sizeof *lesson->page);
        fresh = false;
        if (!place_block(&lesson->page[lesson->pages - 1], &block, lesson->path, fault))
            return false;
    }
    return lesson->pages > 0 ||
           refuse(fault, "%s:1: this lesson has no pages; write some text under its title",
                  show_path(lesson->path).s);
}

static bool check_format(const char *source, const char *path, struct fault *fault)
{
    source += strspn(source, " \n");
    long format = strncmp(source, FORMAT_MARK, strlen(FORMAT_MARK)) == 0
                      ? strtol(source + strlen(FORMAT_MARK), NULL, 10)
                      : FORMAT;
    return format <= FORMAT || refuse(fault,
                                      "%s:1: this lesson is in format %ld, and this montelab reads "
                                      "format %d; update montelab",
                                      show_path(path).s, format, FORMAT);
}

/* Whether the author has said where the pages end. */
static bool marks_its_pages(const char *source, const struct blocks *blocks)
{
    source += front_matter_length(source);
    bool has_dashes = strstr(source, "---") || strstr(source, "- - -"), has_break = false;
    for (size_t i = 0; i < blocks->count; i++)
        has_break = has_break || blocks->item[i].kind == BLOCK_BREAK;
    source += strspn(source, " \n");
    return (has_break && has_dashes) || strncmp(source, FORMAT_MARK, strlen(FORMAT_MARK)) == 0;
}

static bool read_body(struct lesson *lesson, struct fault *fault)
{
    struct blocks blocks = {0}, paged = {0};
    markdown_read(&blocks, lesson->source, 1);
    size_t first = read_opening(lesson, &blocks);
    bool marked = marks_its_pages(lesson->source, &blocks);
    if (!marked)
        paging_add(&paged, &blocks, first, lesson->title);
    bool ok =
        marked ? read_pages(lesson, &blocks, first, fault) : read_pages(lesson, &paged, 0, fault);
    blocks_free(&paged);
    blocks_free(&blocks);
    return ok;
}

struct lesson *lesson_read(const char *source, const char *path, struct fault *fault)
{
    struct lesson *lesson = memory_zeroed(1, sizeof *lesson);
    name_from_path(lesson, path);
    lesson->source = memory_string(source);
    if (check_format(source, path, fault) && read_body(lesson, fault))
        return lesson;
    lesson_free(lesson);
    return NULL;
}

struct lesson *lesson_load(const char *path, struct fault *fault)
{
    uint64_t stamp = 0;
    file_has_changed(path, &stamp);
    char *source = file_read_text(path, LESSON_BYTES_MAX, fault);
    struct lesson *lesson = source ? lesson_read(source, path, fault) : NULL;
    if (lesson)
        lesson->stamp = stamp;
    free(source);
    return lesson;
}

void lesson_free(struct lesson *lesson)
{
    if (!lesson)
        return;
    for (size_t i = 0; i < lesson->pages; i++) {
        blocks_free(&lesson->page[i].blocks);
        free(lesson->page[i].lab);
    }
    free(lesson->page);
    free(lesson->path);
    free(lesson->name);
    free(lesson->key);
    free(lesson->title);
    free(lesson->summary);
    free(lesson->source);
    free(lesson);
}

struct shown lesson_heading(const struct lesson *lesson)
{
    return lesson->number ? show("%u %s", lesson->number, show_safe(lesson->title).s)
                          : show_safe(lesson->title);
}

const char *page_title(const struct page *page)
{
    return page->blocks.count > 0 && page->blocks.item[0].kind == BLOCK_HEADING
               ? page->blocks.item[0].text
               : "";
}

struct stage *page_open_lab(const struct lesson *lesson, const struct page *page,
                            struct fault *fault)
{
    struct stage *stage = stage_open_command(page->lab, fault);
    if (!stage)
        fault_prefix(fault, "%s:%zu: ", show_path(lesson->path).s, page->lab_line);
    return stage;
}

struct stage *page_open_lab_with(const struct page *page, const struct settings *settings,
                                 struct fault *fault)
{
    struct stage_recipe recipe;
    bool ok = stage_recipe_read(&recipe, page->lab, fault);
    settings_free(&recipe.first);
    settings_apply(&recipe.first, settings);
    struct stage *stage = ok ? stage_open(&recipe, fault) : NULL;
    stage_recipe_free(&recipe);
    return stage;
}

bool page_prose(struct blocks *out, const struct blocks *blocks, struct report_cache *cache,
                const char *path, struct fault *fault)
{
    bool ok = true;
    for (size_t i = 0; ok && i < blocks->count; i++) {
        struct text text = {0};
        ok = computed_expand(&text, cache, block_marked(&blocks->item[i]), fault);
        if (ok)
            blocks_add(out, &blocks->item[i], text_string(&text));
        else
            fault_prefix(fault, "%s:%zu: ", show_path(path).s, blocks->item[i].line);
        text_free(&text);
    }
    return ok;
}
