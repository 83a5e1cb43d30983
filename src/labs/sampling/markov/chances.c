#include "labs/sampling/markov/chances.h"

#include "base/show.h"

#include <math.h>

enum { NAME_COLUMNS = 3, FIGURE_COLUMNS = 7, SPACING_MAX = 3 };

static int column_of(struct rect line, double u)
{
    return line.x + (int)lround(u * (line.w - 1));
}

/* Text centred on a column, but kept within the line. */
static struct rect centre_on(const struct scene *scene, struct rect line, int column,
                             const char *text)
{
    int width = scene_width(scene, text);
    return (struct rect){int_clamp(column - width / 2, line.x, line.x + line.w - width), line.y,
                         width, 1};
}

static void draw_pieces(struct scene *scene, struct rect line, const struct markov_row *law,
                        size_t chosen)
{
    int left = line.x;
    scene_add_text(scene, MARK_SYMBOL, INK_PLAIN, left + 0.5, line.y + 0.5, "├");
    for (size_t k = 0; k < law->count; k++) {
        int right = column_of(line, law->cumulative[k]);
        enum ink ink = k == chosen ? INK_NOW : INK_DATA;
        struct shown name = show("%zu", k + 1);
        for (int x = left + 1; x < right; x++)
            scene_add_text(scene, MARK_SYMBOL, ink, x + 0.5, line.y + 0.5, k == chosen ? "━" : "─");
        if (right - left > scene_width(scene, name.s))
            scene_text(scene, (struct rect){left + 1, line.y, right - left - 1, 1}, ALIGN_CENTRE,
                       k == chosen ? INK_NOW : INK_STRONG, right - left > 6 ? " %s " : "%s",
                       name.s);
        if (right > left)
            scene_add_text(scene, MARK_SYMBOL, INK_PLAIN, right + 0.5, line.y + 0.5,
                           right == line.x + line.w - 1 ? "┤" : "┼");
        left = right;
    }
}

static void draw_cuts(struct scene *scene, struct rect line, const struct markov_row *law)
{
    int free_from = line.x + scene_text(scene, line, ALIGN_LEFT, INK_DIM, "0") + 1;
    scene_text(scene, line, ALIGN_RIGHT, INK_DIM, "1");
    for (size_t k = 0; k < law->count; k++) {
        struct shown cut = show_real(law->cumulative[k], 3);
        struct rect box = centre_on(scene, line, column_of(line, law->cumulative[k]), cut.s);
        if (box.x >= free_from && box.x + box.w < line.x + line.w - 1)
            free_from = box.x + scene_text(scene, box, ALIGN_LEFT, INK_DIM, "%s", cut.s) + 1;
    }
}

void chances_draw_strip(struct scene *scene, struct rect area, const struct markov_row *law,
                        double u)
{
    struct rect above = rect_take_top(&area, 1);
    if (!isnan(u)) {
        int column = column_of(above, u);
        struct shown pointer = show(u < 0.5 ? "▼ u = %s" : "u = %s ▼", show_fixed(u, 4).s);
        int width = scene_width(scene, pointer.s);
        scene_text(scene, (struct rect){u < 0.5 ? column : column + 1 - width, above.y, width, 1},
                   ALIGN_LEFT, INK_NOW, "%s", pointer.s);
    }
    draw_pieces(scene, rect_take_top(&area, 1), law,
                isnan(u) ? law->count : markov_row_invert(law, u));
    draw_cuts(scene, rect_take_top(&area, 1), law);
}

/* The end of the scale: a power of ½, so that it seldom moves. */
static double scale_for(struct chances chances)
{
    double most = 1 / (double)chances.count;
    for (size_t k = 0; k < chances.count; k++)
        most = fmax(most, fmax(chances.share[k], chances.target[k]));
    return chances.count <= 4 ? 1 : fmin(1, exp2(ceil(log2(most))));
}

void chances_draw_bars(struct scene *scene, struct rect area, struct chances chances)
{
    struct axes axes = {.x = {0.4, (double)chances.count + 0.6, .whole = true, .title = "state"},
                        .y = {.from = 0, .to = scale_for(chances), .title = chances.title},
                        .comparable = true,
                        .name = chances.name};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = 0; k < chances.count; k++) {
        plot_bar(&plot, (double)k + 0.68, (double)k + 1.32, chances.share[k], INK_FILL);
        plot_symbol(&plot, (double)k + 1, chances.target[k], INK_THEORY, "◆");
    }
}

static void draw_figure(struct scene *scene, struct rect *line, double value, enum ink ink)
{
    scene_text(scene, rect_take_right(line, FIGURE_COLUMNS), ALIGN_RIGHT, ink, "%s",
               isnan(value) ? "" : show_fixed(value, 3).s);
}

void chances_draw_rows(struct scene *scene, struct rect area, struct chances chances)
{
    if (chances.count > (size_t)area.h || scene->figure) {
        chances_draw_bars(scene, area, chances);
        return;
    }
    double scale = scale_for(chances);
    int spacing = int_min(area.h / (int)chances.count - 1, SPACING_MAX);
    for (size_t k = 0; k < chances.count; k++) {
        rect_take_top(&area, spacing);
        struct rect line = rect_take_top(&area, 1);
        scene_text(scene, rect_take_left(&line, NAME_COLUMNS), ALIGN_LEFT, INK_STRONG, "%zu",
                   k + 1);
        if (!isnan(chances.target[k]))
            draw_figure(scene, &line, chances.target[k], INK_THEORY);
        draw_figure(scene, &line, chances.share[k], INK_DATA);
        for (int x = line.x; chances.share[k] > 0 && x <= column_of(line, chances.share[k] / scale);
             x++)
            scene_add_text(scene, MARK_SYMBOL, INK_DATA, x + 0.5, line.y + 0.5, "━");
        if (!isnan(chances.target[k]))
            scene_add_text(scene, MARK_SYMBOL, INK_THEORY,
                           column_of(line, chances.target[k] / scale) + 0.5, line.y + 0.5, "◆");
    }
}
