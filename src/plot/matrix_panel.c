#include "plot/matrix_panel.h"

#include <math.h>

struct matrix_panel matrix_panel_of_covariance(const struct comoments *tally)
{
    struct matrix_panel matrix = {"Sample covariance", .ink = INK_DATA, .size = tally->size};
    for (size_t i = 0; i < tally->size; i++)
        for (size_t j = 0; j < tally->size; j++)
            matrix.entry[i][j] = comoments_covariance(tally, i, j);
    return matrix;
}

static struct shown show_entry(double value)
{
    return isfinite(value) ? show_real(value, 4) : show("–");
}

static int entry_width(const struct scene *scene, const struct matrix_panel *matrix)
{
    int width = 7;
    for (size_t i = 0; i < matrix->size; i++)
        for (size_t j = 0; j < matrix->size; j++)
            width = int_max(width, scene_width(scene, show_entry(matrix->entry[i][j]).s));
    return width + 2;
}

void matrix_panel_draw(struct scene *scene, struct rect area, struct matrix_panel matrix)
{
    int size = (int)matrix.size, width = entry_width(scene, &matrix);
    int shown = int_min(size, int_min(area.w / width, area.h - 1));
    if (shown < 1)
        return;
    area = scene_panel(scene, area, matrix.title,
                       shown < size ? show("first %d of %d", shown, size).s : matrix.legend.s);
    for (size_t i = 0; i < (size_t)shown; i++) {
        struct rect line = rect_take_top(&area, 1);
        for (size_t j = 0; j < (size_t)shown; j++)
            scene_text(scene, rect_take_left(&line, width), ALIGN_RIGHT,
                       matrix.triangular && j > i ? INK_DIM : matrix.ink, "%s",
                       show_entry(matrix.entry[i][j]).s);
    }
}
