/* A sheet for each variant, and then the key, in Markdown. */
#include "course/export/export.h"
#include "course/question/posed.h"

#include <stdlib.h>
#include <string.h>

static const char *marker_of(enum ink ink)
{
    return ink == INK_STRONG ? "**" : ink == INK_ITALIC ? "*" : "";
}

static void add_inline(struct text *out, const char *inked)
{
    enum ink ink = INK_PLAIN;
    const char *open = "";
    bool first = true, number = true; /* "- " and "1. " would begin a list */
    for (uint32_t character = 1; character != 0; open = marker_of(ink), first = false) {
        character = glyphs_next(&inked, &ink, INK_PLAIN);
        ink = character ? ink : INK_PLAIN;
        if (open != marker_of(ink))
            text_add(out, "%s%s", open, marker_of(ink));
        const char *special = first                     ? "\\`*_[]<>#|&~$-+"
                              : number && *inked == ' ' ? "\\`*_[]<>#|&~$.)"
                                                        : "\\`*_[]<>#|&~$";
        number = number && character >= '0' && character <= '9';
        if (character && character < 0x80 && strchr(special, (int)character))
            text_add(out, "\\");
        if (character)
            text_add_character(out, character == '\n' ? ' ' : character);
    }
}

static void add_verbatim(struct text *out, const char *inked)
{
    struct text plain = {0};
    struct lines lines = {0};
    glyphs_plain(&plain, inked, GLYPHS_BRAILLE);
    lines_split(&lines, "    ", text_string(&plain));
    for (size_t i = 0; i < lines.count; i++)
        text_add(out, "%s\n", lines.line[i]);
    text_add(out, "\n");
    lines_free(&lines);
    text_free(&plain);
}

static void add_table(struct text *out, const char *rows)
{
    size_t columns = 0;
    for (bool heading = true; *rows;) {
        size_t length = strcspn(rows, "\t\n");
        char *cell = memory_substring(rows, length);
        text_add(out, "| ");
        add_inline(out, cell);
        text_add(out, rows[length] == '\t' ? " " : " |\n");
        free(cell);
        columns++;
        for (size_t i = 0; heading && rows[length] != '\t' && i < columns; i++)
            text_add(out, i + 1 < columns ? "|---" : "|---|\n");
        heading = heading && rows[length] == '\t';
        rows += length + (rows[length] != '\0');
    }
    text_add(out, "\n");
}

static void add_blocks(struct text *out, const struct blocks *blocks)
{
    for (size_t i = 0; i < blocks->count; i++) {
        const struct block *block = &blocks->item[i];
        if (block->kind == BLOCK_CODE || block->kind == BLOCK_TABLE) {
            (block->kind == BLOCK_CODE ? add_verbatim : add_table)(out, block->text);
            continue;
        }
        text_add(out, "%s",
                 block->kind == BLOCK_HEADING ? "### "
                 : block->kind != BLOCK_ITEM  ? ""
                 : block->number              ? show("%u. ", block->number).s
                                              : "- ");
        add_inline(out, block->text);
        text_add(out, "\n\n");
    }
}

/* The keys of all the sheets follow the last of them. */
struct sheets {
    struct text *body, key;
    struct report_cache cache;
};

static bool has_points(const struct quiz *quiz)
{
    for (size_t i = 0; i < quiz->count; i++)
        if (quiz->item[i].points != 1)
            return true;
    return false;
}

static void add_question(struct text *out, const struct posed *posed)
{
    struct text picture = {0};
    add_blocks(out, &posed->prompt);
    if (posed->picture) {
        posed_write_picture(&picture, posed, GLYPHS_BRAILLE);
        add_verbatim(out, picture.data);
    }
    for (size_t i = 0; i < posed->choices.count; i++) {
        text_add(out, "- **%c.** ", 'A' + (int)i);
        add_inline(out, posed->choices.line[i]);
        text_add(out, "\n%s", i + 1 == posed->choices.count ? "\n" : "");
    }
    text_add(out, "Give: ");
    add_inline(out, posed->form);
    text_add(out, ".\n\n");
    text_free(&picture);
}

static bool add_item(struct sheets *sheets, const struct quiz *quiz, size_t index, uint64_t variant,
                     struct fault *fault)
{
    const struct quiz_item *item = &quiz->item[index];
    struct posed posed;
    bool ok = posed_draw(&posed, item->tmpl, quiz_item_variant(quiz, index, variant),
                         &sheets->cache, fault);
    if (ok) {
        add_blocks(sheets->body, &item->before);
        text_add(sheets->body, "### Question %zu", index + 1);
        if (has_points(quiz))
            text_add(sheets->body, " (%g point%s)", item->points, item->points == 1 ? "" : "s");
        text_add(sheets->body, "\n\n");
        add_question(sheets->body, &posed);
        text_add(&sheets->key, "**%zu.** ", index + 1);
        add_inline(&sheets->key, posed.answer_shown);
        text_add(&sheets->key, "%s\n\n", item->partial ? " (part marks are given)" : "");
        add_blocks(&sheets->key, &posed.solution);
    }
    posed_free(&posed);
    return ok;
}

static bool add_quiz(struct sheets *sheets, const struct export_job *job, const struct quiz *quiz,
                     struct fault *fault)
{
    text_add(sheets->body, "# ");
    add_inline(sheets->body, quiz->title);
    text_add(sheets->body, "\n\n");
    text_add(&sheets->key, "---\n\n# Key");
    if (job->quizzes > 1) {
        text_add(&sheets->key, ": ");
        add_inline(&sheets->key, quiz->title);
    }
    text_add(&sheets->key, "\n\n");
    for (uint64_t variant = job->first; variant < job->first + job->count; variant++) {
        text_add(sheets->body, "## Variant %s\n\n", show_u128(variant).s);
        text_add(&sheets->key, "## Key to variant %s\n\n", show_u128(variant).s);
        for (size_t i = 0; i < quiz->count; i++)
            if (!add_item(sheets, quiz, i, variant, fault))
                return false;
        add_blocks(sheets->body, &quiz->closing);
    }
    return true;
}

static bool write_markdown(struct export_job *job, struct fault *fault)
{
    struct sheets sheets = {.body = &job->out};
    bool ok = true;
    for (size_t i = 0; ok && i < job->quizzes; i++)
        ok = add_quiz(&sheets, job, &job->quiz[i], fault);
    text_add(&job->out, "%s", text_string(&sheets.key));
    text_free(&sheets.key);
    report_cache_free(&sheets.cache);
    return ok;
}

const struct export_format markdown_format = {"markdown", .write = write_markdown};
