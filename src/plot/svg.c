#include "plot/svg.h"

#include "base/utf8.h"

#include <math.h>
#include <string.h>

enum { CELL_WIDTH = 9, CELL_HEIGHT = 18, MARGIN = 14, FEW_DOTS = 2000 };

/* Light, dark and mono. */
static const char *const paper[] = {"#fff", "#14161a", "#fff"};
static const char *const colours[INK_COUNT][3] = {
    [INK_PLAIN] = {"#1f2328", "#d8d8d8", "#000"},  [INK_DIM] = {"#6a737d", "#8b949e", "#555"},
    [INK_STRONG] = {"#1f2328", "#f0f0f0", "#000"}, [INK_KEY] = {"#00787a", "#4fd0d0", "#000"},
    [INK_DATA] = {"#1668c7", "#5fafff", "#000"},   [INK_THEORY] = {"#d9600a", "#ffaf5f", "#000"},
    [INK_NOW] = {"#b0209c", "#ff87df", "#000"},    [INK_GOOD] = {"#1a7f37", "#5fd787", "#000"},
    [INK_BAD] = {"#cf222e", "#ff7070", "#999"},    [INK_WARN] = {"#9a6700", "#ffd75f", "#000"},
    [INK_SECOND] = {"#7a4fd1", "#af87ff", "#777"}, [INK_FILL] = {"#9cc3ea", "#2f5f8f", "#ccc"},
    [INK_RULE] = {"#aab1b9", "#555c66", "#888"},   [INK_SELECTED] = {"#00787a", "#4fd0d0", "#000"},
    [INK_ITALIC] = {"#1f2328", "#d8d8d8", "#000"},
};

struct writer {
    struct text *out;
    const struct scene *scene;
    enum svg_palette palette;
};

void svg_scene_init(struct scene *scene, int columns, int rows)
{
    scene_init(scene, columns, rows, GLYPHS_BRAILLE);
    scene->dots_across = 4;
    scene->dots_down = 8;
    scene->keyless = true;
}

static void add_escaped(struct text *out, uint32_t character)
{
    if (character == '<' || character == '>' || character == '&')
        text_add(out, "&#%u;", character);
    else
        text_add_character(out, character);
}

static void add_element(struct text *out, const char *name, const char *content)
{
    struct text plain = {0};
    glyphs_plain(&plain, content, GLYPHS_BRAILLE);
    text_add(out, "<%s>", name);
    for (const char *at = text_string(&plain); *at;)
        add_escaped(out, utf8_next(&at));
    text_add(out, "</%s>\n", name);
    text_free(&plain);
}

static void open_span(const struct writer *writer, enum ink ink)
{
    text_add(writer->out, "<tspan fill=\"%s\"%s%s>", colours[ink][writer->palette],
             ink == INK_STRONG || ink == INK_NOW ? " font-weight=\"bold\"" : "",
             ink == INK_ITALIC ? " font-style=\"italic\"" : "");
}

static bool covers_data(const struct scene *scene, const struct mark *label, int cells)
{
    for (const struct mark *mark = scene->mark; mark < label; mark++)
        if ((mark->kind == MARK_DOT || mark->kind == MARK_LINE) &&
            fabsf(mark->y0 - label->y0) < 0.4F && mark->x0 > label->x0 &&
            mark->x0 < label->x0 + (float)cells)
            return true;
    return false;
}

/* Writes characters up to the next gap of two spaces, from this column. Returns their width. */
static int write_phrase(const struct writer *writer, const struct mark *mark, int column,
                        const char **at, enum ink *ink)
{
    text_add(writer->out, "<text x=\"%.1f\" y=\"%.1f\" xml:space=\"preserve\"%s>",
             (mark->x0 + (float)column) * CELL_WIDTH, mark->y0 * CELL_HEIGHT + 5,
             mark->kind != MARK_TEXT ? " text-anchor=\"middle\"" : "");
    enum ink open = INK_COUNT;
    int cells = 0;
    for (uint32_t character;
         strncmp(*at, "  ", 2) != 0 && (character = glyphs_next(at, ink, mark->ink)) != 0;
         open = *ink) {
        if (*ink != open) {
            text_add(writer->out, "%s", open == INK_COUNT ? "" : "</tspan>");
            open_span(writer, *ink);
        }
        add_escaped(writer->out, character);
        cells += utf8_cells(character);
    }
    text_add(writer->out, "%s</text>\n", open == INK_COUNT ? "" : "</tspan>");
    return cells;
}

/* Each phrase is placed by itself, so that a table lines up in whatever font the viewer has. */
static void write_text(const struct writer *writer, const struct mark *mark)
{
    const char *at = writer->scene->strings.data + mark->data;
    int cells = scene_width(writer->scene, at);
    if (mark->kind == MARK_TEXT && covers_data(writer->scene, mark, cells))
        text_add(writer->out,
                 "<rect x=\"%.1f\" y=\"%.1f\" width=\"%d\" height=\"%d\" fill=\"%s\" "
                 "fill-opacity=\"0.85\"/>\n",
                 mark->x0 * CELL_WIDTH, mark->y0 * CELL_HEIGHT - 8, cells * CELL_WIDTH,
                 CELL_HEIGHT - 2, paper[writer->palette]);
    enum ink ink = mark->ink;
    for (int column = 0; *at;) {
        const char *next = at;
        enum ink next_ink = ink;
        uint32_t character = glyphs_next(&next, &next_ink, mark->ink);
        if (character == 0)
            break;
        if (character != ' ') {
            column += write_phrase(writer, mark, column, &at, &ink);
            continue;
        }
        column++;
        at = next;
        ink = next_ink;
    }
}

static void write_box(const struct writer *writer, const struct mark *mark, const char *colour)
{
    float width = (mark->x1 - mark->x0) * CELL_WIDTH;
    text_add(writer->out,
             "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>\n",
             mark->x0 * CELL_WIDTH, mark->y0 * CELL_HEIGHT, width > 4 ? width - 1 : width,
             (mark->y1 - mark->y0) * CELL_HEIGHT, colour);
}

/* Writes as one path every mark of this ink in a run of marks of one kind. */
static void write_path(const struct writer *writer, const struct mark *run, size_t count,
                       enum ink ink)
{
    const struct mark *last = NULL;
    double width = run->kind == MARK_DOT                       ? (count < FEW_DOTS ? 3.4 : 2)
                   : run->kind == MARK_LINE && ink != INK_RULE ? 1.6
                                                               : 1;
    for (const struct mark *mark = run; mark < run + count; mark++) {
        if (mark->ink != ink)
            continue;
        if (!last)
            text_add(writer->out, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%g\"%s d=\"",
                     colours[ink][writer->palette], width,
                     run->kind == MARK_DASHES ? " stroke-dasharray=\"3 4\"" : "");
        if (!last || run->kind == MARK_DOT || last->x1 != mark->x0 || last->y1 != mark->y0)
            text_add(writer->out, "M%.1f %.1f", mark->x0 * CELL_WIDTH, mark->y0 * CELL_HEIGHT);
        if (run->kind == MARK_DOT)
            text_add(writer->out, "h.01");
        else
            text_add(writer->out, "L%.1f %.1f", mark->x1 * CELL_WIDTH, mark->y1 * CELL_HEIGHT);
        last = mark;
    }
    text_add(writer->out, "%s", last ? "\"/>\n" : "");
}

/* Writes as one path the tiles of one ink from `first` on, so that no seams show, and returns their
 * number. */
static size_t write_tiles(const struct writer *writer, const struct mark *first, size_t left)
{
    const struct mark *tile = first;
    text_add(writer->out, "<path fill=\"%s\" d=\"", colours[first->ink][writer->palette]);
    for (; tile < first + left && tile->kind == MARK_TILE && tile->ink == first->ink; tile++)
        text_add(writer->out, "M%.1f %.1fH%.1fV%.1fH%.1fz", tile->x0 * CELL_WIDTH,
                 tile->y0 * CELL_HEIGHT, tile->x1 * CELL_WIDTH, tile->y1 * CELL_HEIGHT,
                 tile->x0 * CELL_WIDTH);
    text_add(writer->out, "\"/>\n");
    return (size_t)(tile - first);
}

/* Writes the marks from `mark` on that go together, and returns their number. */
static size_t write_marks(const struct writer *writer, const struct mark *mark, size_t left)
{
    size_t count = 1;
    if (mark->kind == MARK_TEXT || mark->kind == MARK_SYMBOL) {
        write_text(writer, mark);
    } else if (mark->kind == MARK_UPRIGHT) {
        text_add(writer->out, "<g transform=\"rotate(-90 %.1f %.1f)\">", mark->x0 * CELL_WIDTH,
                 mark->y0 * CELL_HEIGHT);
        write_text(writer, mark);
        text_add(writer->out, "</g>\n");
    } else if (mark->kind == MARK_BAR || mark->kind == MARK_CLEAR) {
        write_box(writer, mark,
                  mark->kind == MARK_BAR ? colours[mark->ink][writer->palette]
                                         : paper[writer->palette]);
    } else if (mark->kind == MARK_TILE) {
        count = write_tiles(writer, mark, left);
    } else if (mark->kind != MARK_TARGET) {
        while (count < left && mark[count].kind == mark->kind &&
               (mark->kind == MARK_DOT || mark[count].ink == mark->ink))
            count++;
        for (int ink = 0; ink < INK_COUNT; ink++)
            write_path(writer, mark, count, (enum ink)ink);
    }
    return count;
}

void svg_write(struct text *out, const struct scene *scene, enum svg_palette palette,
               const char *title, const char *description)
{
    int width = scene->columns * CELL_WIDTH + 2 * MARGIN,
        height = scene->rows * CELL_HEIGHT + 2 * MARGIN;
    text_add(out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
             "<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"%d\" height=\"%d\" "
             "viewBox=\"0 0 "
             "%d %d\">\n",
             width, height, width, height);
    add_element(out, "title", title);
    add_element(out, "desc", description);
    text_add(out,
             "<rect width=\"%d\" height=\"%d\" rx=\"8\" fill=\"%s\"/>\n"
             "<g transform=\"translate(%d %d)\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
             "font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\" font-size=\"14.9\">\n",
             width, height, paper[palette], MARGIN, MARGIN);
    struct writer writer = {out, scene, palette};
    for (size_t i = 0; i < scene->count;)
        i += write_marks(&writer, &scene->mark[i], scene->count - i);
    text_add(out, "</g>\n</svg>\n");
}
