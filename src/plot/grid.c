#include "plot/grid.h"

#include "base/utf8.h"

#include <math.h>
#include <stdlib.h>

enum layer {
    LAYER_NONE,
    LAYER_DOTS,
    LAYER_STROKE,
    LAYER_TILE,
    LAYER_RULE,
    LAYER_SYMBOL,
    LAYER_TEXT
};
enum { NORTH = 1, EAST = 2, SOUTH = 4, WEST = 8 };

/* What has been drawn in one cell. Marks of one layer merge; a mark of another replaces them, so
 * that a curve stays a clean line through a cloud of dots. A bar lies behind them all. */
struct spot {
    enum layer layer;
    enum ink ink, bar_ink;
    uint32_t character, accent; /* for an ASCII stroke, the character that suits its slope */
    unsigned bits;              /* dots, row by row, or the directions of a rule */
    int eighths;                /* height of a bar */
};

struct canvas {
    const struct scene *scene;
    struct spot *spot;
    int overlaps;
};

static struct spot *spot_at(const struct canvas *canvas, double x, double y)
{
    if (!(x >= 0 && x < canvas->scene->columns && y >= 0 && y < canvas->scene->rows))
        return NULL;
    return &canvas->spot[(int)y * canvas->scene->columns + (int)x];
}

static struct spot *claim(const struct canvas *canvas, double x, double y, enum layer layer,
                          enum ink ink)
{
    struct spot *spot = spot_at(canvas, x, y);
    if (!spot)
        return NULL;
    if (spot->layer != layer)
        spot->bits = spot->character = spot->accent = 0;
    spot->layer = layer;
    spot->ink = ink;
    return spot;
}

static struct spot *put_dot(const struct canvas *canvas, double x, double y, enum layer layer,
                            enum ink ink)
{
    struct spot *spot = claim(canvas, x, y, layer, ink);
    int across = canvas->scene->dots_across, down = canvas->scene->dots_down;
    if (spot)
        spot->bits |=
            1U << ((int)((y - floor(y)) * down) * across + (int)((x - floor(x)) * across));
    return spot;
}

static uint32_t ascii_stroke(double across, double down, double y)
{
    double slope = 2 * fabs(down) / fmax(fabs(across), 1e-9), within = y - floor(y);
    if (slope > 3.5)
        return '|';
    if (slope > 1.1)
        return across * down < 0 ? '/' : '\\';
    if (slope < 0.02)
        return '-';
    return within < 0.3 ? '\'' : within < 0.62 ? '-' : '.';
}

/* One dot in each row or column of dots that the line passes, along its longer direction. */
static void draw_line(const struct canvas *canvas, const struct mark *mark)
{
    const struct scene *scene = canvas->scene;
    double across = mark->x1 - mark->x0, down = mark->y1 - mark->y0;
    int dots_down = scene->glyphs == GLYPHS_ASCII ? 1 : scene->dots_down;
    bool level = fabs(across) * scene->dots_across >= fabs(down) * dots_down;
    double scale = level ? scene->dots_across : dots_down;
    double from = (level ? mark->x0 : mark->y0) * scale, to = (level ? mark->x1 : mark->y1) * scale;
    for (int i = (int)fmin(from, to); i <= (int)fmax(from, to); i++) {
        if (mark->kind == MARK_DASHES && i % 2 != 0)
            continue;
        double t = from == to ? 0 : fmax(0, fmin(1, (i + 0.5 - from) / (to - from)));
        double y = mark->y0 + t * down;
        struct spot *spot = put_dot(canvas, mark->x0 + t * across, y, LAYER_STROKE, mark->ink);
        if (spot)
            spot->character = ascii_stroke(across, down, y);
    }
}

static void draw_rule(const struct canvas *canvas, const struct mark *mark)
{
    bool level = mark->y0 == mark->y1;
    int length = (int)(level ? mark->x1 - mark->x0 : mark->y1 - mark->y0);
    for (int i = 0; i <= length; i++) {
        struct spot *spot = claim(canvas, (double)mark->x0 + (level ? i : 0),
                                  (double)mark->y0 + (level ? 0 : i), LAYER_RULE, mark->ink);
        if (spot && i > 0)
            spot->bits |= level ? WEST : NORTH;
        if (spot && i < length)
            spot->bits |= level ? EAST : SOUTH;
    }
}

static void draw_tick(const struct canvas *canvas, const struct mark *mark)
{
    struct spot *spot = claim(canvas, mark->x0, mark->y0, LAYER_RULE, mark->ink);
    if (spot)
        spot->bits |= mark->y1 > mark->y0 ? SOUTH : WEST;
}

/* A bar fills the columns whose middles it covers, or else the one that holds its own middle. */
static void draw_bar(const struct canvas *canvas, const struct mark *mark)
{
    int first = (int)ceilf(mark->x0 - 0.5F), last = (int)ceilf(mark->x1 - 0.5F) - 1;
    if (last < first)
        first = last = (int)((mark->x0 + mark->x1) / 2);
    for (int y = (int)mark->y0; y < (int)ceilf(mark->y1); y++) {
        int eighths = int_min(8, (int)lround((y + 1.0 - mark->y0) * 8));
        for (int x = first; x <= last; x++) {
            struct spot *spot = spot_at(canvas, x, y);
            if (spot && eighths > 0 && (eighths >= spot->eighths || mark->ink != spot->bar_ink)) {
                spot->eighths = eighths;
                spot->bar_ink = mark->ink;
            }
        }
    }
}

static void draw_tile(const struct canvas *canvas, const struct mark *mark)
{
    for (int half = (int)lroundf(2 * mark->y0); half < (int)lroundf(2 * mark->y1); half++) {
        for (int x = (int)lroundf(mark->x0); x < (int)lroundf(mark->x1); x++) {
            struct spot *spot = claim(canvas, x, half / 2.0, LAYER_TILE, mark->ink);
            if (spot)
                spot->bits |= 1U << half % 2;
        }
    }
}

static void draw_text(struct canvas *canvas, const struct mark *mark)
{
    const char *at = canvas->scene->strings.data + mark->data;
    enum layer layer = mark->kind == MARK_TEXT ? LAYER_TEXT : LAYER_SYMBOL;
    int x = (int)floor(mark->x0 + (layer == LAYER_TEXT ? 0.5 : 0));
    enum ink ink = mark->ink;
    struct spot *last = NULL;
    for (uint32_t character; (character = glyphs_next(&at, &ink, mark->ink)) != 0;
         x += utf8_cells(character)) {
        if (utf8_cells(character) == 0 && last)
            last->accent = character;
        for (int half = utf8_cells(character); half-- > 0;) {
            const struct spot *old = spot_at(canvas, x + half, mark->y0);
            canvas->overlaps +=
                old && layer == LAYER_TEXT && old->layer == LAYER_TEXT && old->character != ' ';
            last = claim(canvas, x + half, mark->y0, layer, ink);
            if (last) {
                last->character = half > 0                                            ? 0
                                  : character == '\n' || character == GLYPHS_NO_BREAK ? ' '
                                                                                      : character;
                last->accent = 0;
            }
        }
    }
}

static void draw_clear(const struct canvas *canvas, const struct mark *mark)
{
    for (int y = (int)mark->y0; y < (int)mark->y1; y++) {
        for (int x = (int)mark->x0; x < (int)mark->x1; x++) {
            struct spot *spot = spot_at(canvas, x, y);
            if (spot)
                *spot = (struct spot){0};
        }
    }
}

static uint32_t nth(const char *set, unsigned index)
{
    uint32_t character = utf8_next(&set);
    for (; index > 0; index--)
        character = utf8_next(&set);
    return character;
}

static uint32_t braille(unsigned bits)
{
    static const unsigned dot[8] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    uint32_t character = 0x2800;
    for (unsigned i = 0; i < 8; i++)
        character |= bits >> i & 1 ? dot[i] : 0;
    return character;
}

/* Where a curve runs along the tops of bars, the two take turns, so that both can be seen. */
static struct cell resolve(const struct spot *spot, enum glyphs glyphs, bool bars_turn)
{
    static const char *const bars[GLYPHS_COUNT] = {" ▁▂▃▄▅▆▇█", "  ▄▄▄▄███", " ..::####"};
    static const char *const halves[GLYPHS_COUNT] = {NULL, " ▀▄█", " '.:"};
    struct cell cell = {spot->character, spot->accent, spot->ink, INK_PLAIN};
    if (spot->layer == LAYER_NONE ||
        (bars_turn && spot->layer == LAYER_STROKE && spot->eighths % 8 != 0))
        return (struct cell){nth(bars[glyphs], (unsigned)spot->eighths), 0, spot->bar_ink,
                             INK_PLAIN};
    if (spot->eighths >= 5 && glyphs != GLYPHS_ASCII)
        cell.behind = spot->bar_ink;
    if (spot->layer == LAYER_RULE)
        cell.character =
            nth(glyphs == GLYPHS_ASCII ? "-|-+||++-+-+++++" : "─│─└││┌├─┘─┴┐┤┬┼", spot->bits);
    else if (spot->layer == LAYER_TILE)
        cell.character = nth(glyphs == GLYPHS_ASCII ? " \"o#" : " ▀▄█", spot->bits);
    else if (spot->layer == LAYER_DOTS || (spot->layer == LAYER_STROKE && glyphs != GLYPHS_ASCII))
        cell.character =
            glyphs == GLYPHS_BRAILLE ? braille(spot->bits) : nth(halves[glyphs], spot->bits);
    return cell;
}

static void draw_mark(struct canvas *canvas, const struct mark *mark)
{
    switch (mark->kind) {
    case MARK_TEXT:
    case MARK_SYMBOL:
        draw_text(canvas, mark);
        break;
    case MARK_DOT:
        put_dot(canvas, mark->x0, mark->y0, LAYER_DOTS, mark->ink);
        break;
    case MARK_LINE:
    case MARK_DASHES:
        draw_line(canvas, mark);
        break;
    case MARK_BAR:
        draw_bar(canvas, mark);
        break;
    case MARK_TILE:
        draw_tile(canvas, mark);
        break;
    case MARK_RULE:
        draw_rule(canvas, mark);
        break;
    case MARK_TICK:
        draw_tick(canvas, mark);
        break;
    case MARK_CLEAR:
        draw_clear(canvas, mark);
        break;
    case MARK_UPRIGHT:
    case MARK_TARGET:
        break;
    }
}

void grid_draw(struct grid *grid, const struct scene *scene)
{
    size_t cells = (size_t)scene->columns * (size_t)scene->rows;
    struct canvas canvas = {scene, memory_zeroed(cells, sizeof(struct spot)), 0};
    for (size_t i = 0; i < scene->count; i++)
        draw_mark(&canvas, &scene->mark[i]);
    *grid = (struct grid){scene->columns, scene->rows, memory_zeroed(cells, sizeof(struct cell)),
                          canvas.overlaps};
    for (size_t i = 0; i < cells; i++)
        grid->cell[i] =
            resolve(&canvas.spot[i], scene->glyphs, i % (size_t)scene->columns % 2 == 0);
    free(canvas.spot);
}

void grid_free(struct grid *grid)
{
    free(grid->cell);
    *grid = (struct grid){0};
}

void grid_write(struct text *out, const struct grid *grid)
{
    for (int y = 0; y < grid->rows; y++) {
        const struct cell *row = &grid->cell[(size_t)y * (size_t)grid->columns];
        int end = grid->columns;
        while (end > 0 && row[end - 1].character == ' ')
            end--;
        for (int x = 0; x < end; x++) {
            if (row[x].character)
                text_add_character(out, row[x].character);
            if (row[x].accent)
                text_add_character(out, row[x].accent);
        }
        text_add(out, "\n");
    }
}

void grid_write_scene(struct text *out, const struct scene *scene)
{
    struct grid grid;
    grid_draw(&grid, scene);
    grid_write(out, &grid);
    while (out->length > 1 && out->data[out->length - 2] == '\n')
        text_cut(out, out->length - 1);
    grid_free(&grid);
}
