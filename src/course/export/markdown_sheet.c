/* A sheet for each variant, and then the key, in Markdown. */
#include "bench/picture.h"
#include "course/export/export.h"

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

static void begin(struct exporter *exporter)
{
    text_add(&exporter->body, "# ");
    add_inline(&exporter->body, exporter->quiz->title);
    text_add(&exporter->body, "\n\n");
    text_add(&exporter->key, "---\n\n# Key\n\n");
}

static void group(struct exporter *exporter)
{
    text_add(&exporter->body, "## Variant %s\n\n", show_u128(exporter->variant).s);
    text_add(&exporter->key, "## Key to variant %s\n\n", show_u128(exporter->variant).s);
}

static void question(struct exporter *exporter, const struct posed *posed)
{
    struct text *out = &exporter->body, picture = {0};
    text_add(out, "### Question %zu\n\n", exporter->item + 1);
    add_blocks(out, &posed->prompt);
    if (posed->picture) {
        picture_write_view(&picture, posed->picture, POSED_PICTURE_COLUMNS, POSED_PICTURE_ROWS,
                           GLYPHS_BRAILLE);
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

    text_add(&exporter->key, "**%zu.** ", exporter->item + 1);
    add_inline(&exporter->key, posed->answer_shown);
    text_add(&exporter->key, "\n\n");
    add_blocks(&exporter->key, &posed->solution);
    text_free(&picture);
}

static void prose(struct exporter *exporter, const char *name, const struct blocks *blocks)
{
    (void)name;
    add_blocks(&exporter->body, blocks);
}

const struct export_format markdown_format = {"markdown", true,     NULL,  begin,
                                              group,      question, prose, ""};
