#include "course/question/printed.h"

#include "bench/description.h"
#include "bench/picture.h"
#include "plot/grid.h"

#include <string.h>

enum { LEVEL_MAX = 16 };

static const char *const block_names[] = {
    [BLOCK_PARAGRAPH] = "paragraph", [BLOCK_HEADING] = "heading", [BLOCK_ITEM] = "item",
    [BLOCK_CODE] = "code",           [BLOCK_TABLE] = "table",     [BLOCK_BREAK] = "break",
};

json_t *printed_new_prose(const struct blocks *blocks)
{
    json_t *prose = json_array();
    for (const struct block *at = blocks->item; at && at < blocks->item + blocks->count; at++)
        json_array_append_new(prose,
                              json_pack("{s:s, s:s, s:i, s:I, s:b, s:I}", "kind",
                                        block_names[at->kind], "text", block_marked(at), "level",
                                        at->level, "number", (json_int_t)at->number, "quoted",
                                        at->quoted, "left_aligned", (json_int_t)at->left_aligned));
    return prose;
}

static json_int_t integer_at(const json_t *object, const char *name)
{
    return json_integer_value(json_object_get(object, name));
}

static void read_block(struct blocks *blocks, const json_t *record)
{
    const char *kind = record_string(record, "kind"), *words = record_string(record, "text");
    struct block block = {
        .number = (unsigned)integer_at(record, "number"),
        .quoted = json_is_true(json_object_get(record, "quoted")),
        .left_aligned = (uint32_t)integer_at(record, "left_aligned"),
    };
    for (size_t i = 0; kind && i < COUNT_OF(block_names); i++)
        if (strcmp(kind, block_names[i]) == 0)
            block.kind = (enum block_kind)i;
    block.level = int_clamp((int)integer_at(record, "level"), block.kind == BLOCK_ITEM, LEVEL_MAX);
    if (!words)
        words = "";
    if (block.kind == BLOCK_TABLE && (*words == '\0' || words[strlen(words) - 1] != '\n'))
        block.kind = BLOCK_PARAGRAPH;
    blocks_add(blocks, &block, words);
}

void printed_read_prose(struct blocks *blocks, const json_t *prose)
{
    for (size_t i = 0; i < json_array_size(prose); i++)
        read_block(blocks, json_array_get(prose, i));
}

json_t *printed_new_lines(const struct lines *lines)
{
    json_t *list = json_array();
    for (size_t i = 0; i < lines->count; i++)
        json_array_append_new(list, json_string(lines->line[i]));
    return list;
}

void printed_read_lines(struct lines *lines, const json_t *list)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *line = json_string_value(json_array_get(list, i));
        lines_add(lines, "%s", line ? line : "");
    }
}

static void add_row(struct lines *rows, const struct cell *cell, int columns)
{
    struct text row = {0};
    enum ink ink = INK_PLAIN;
    while (columns > 0 && cell[columns - 1].character == ' ')
        columns--;
    for (const struct cell *end = cell + columns; cell < end; cell++) {
        if (cell->ink != ink && cell->character != ' ') {
            ink = cell->ink;
            text_ink(&row, ink);
        }
        if (cell->character)
            text_add_character(&row, cell->character);
        if (cell->accent)
            text_add_character(&row, cell->accent);
    }
    lines_add(rows, "%s%s", text_string(&row), ink == INK_PLAIN ? "" : INK_OFF);
    text_free(&row);
}

static json_t *new_drawing(const struct stage *stage, struct rect size, enum glyphs glyphs)
{
    struct scene scene;
    struct grid grid;
    struct lines rows = {0};
    scene_init(&scene, size.w, size.h, glyphs);
    scene.concealing = true;
    picture_draw_view(&scene, size, stage);
    grid_draw(&grid, &scene);
    for (int y = 0; y < grid.rows; y++)
        add_row(&rows, grid.cell + (size_t)y * (size_t)grid.columns, grid.columns);
    json_t *drawing = json_pack("{s:i, s:o}", "columns", size.w, "rows", printed_new_lines(&rows));
    lines_free(&rows);
    grid_free(&grid);
    scene_free(&scene);
    return drawing;
}

json_t *printed_new_picture(const struct stage *stage)
{
    /* Beside a question in the smallest terminal, at 80×24, and in a large one. */
    static const struct rect sizes[] = {
        {0, 0, LAB_COLUMNS_MIN, LAB_ROWS_MIN}, {0, 0, 40, 17}, {0, 0, LAB_COLUMNS_WIDE - 1, 26}};
    struct lines words = {0};
    description_of_question(&words, stage);
    json_t *picture = json_pack("{s:o}", "words", printed_new_lines(&words));
    lines_free(&words);
    for (int glyphs = 0; glyphs < GLYPHS_COUNT; glyphs++) {
        json_t *drawings = json_array();
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            json_array_append_new(drawings, new_drawing(stage, sizes[i], (enum glyphs)glyphs));
        json_object_set_new(picture, glyphs_name((enum glyphs)glyphs), drawings);
    }
    return picture;
}

void printed_describe_picture(struct lines *lines, const json_t *picture)
{
    printed_read_lines(lines, json_object_get(picture, "words"));
}

void printed_picture_rows(struct lines *rows, const json_t *picture, int columns, int height,
                          enum glyphs glyphs)
{
    const json_t *drawings = json_object_get(picture, glyphs_name(glyphs)), *best = NULL;
    for (size_t i = 0; i < json_array_size(drawings); i++) {
        const json_t *drawing = json_array_get(drawings, i),
                     *drawn = json_object_get(drawing, "rows");
        if (i == 0 ||
            (integer_at(drawing, "columns") <= columns && json_array_size(drawn) <= (size_t)height))
            best = drawn;
    }
    printed_read_lines(rows, best);
}
