/* Marching squares: in each cell, join the places where the level crosses its sides. */
#include "plot/contour.h"

static void draw_cell(const struct plot *plot, const struct contour_grid *grid, size_t column,
                      size_t row, double level, enum ink ink)
{
    const size_t across[] = {column, column + 1, column + 1, column, column};
    const size_t up[] = {row, row, row + 1, row + 1, row};
    double x[4], y[4], cells = (double)(grid->side - 1);
    size_t crossings = 0;
    for (size_t i = 0; i < 4; i++) {
        double from = grid->height[up[i] * grid->side + across[i]];
        double to = grid->height[up[i + 1] * grid->side + across[i + 1]];
        if ((from < level) == (to < level))
            continue;
        double share = (level - from) / (to - from);
        double right = (1 - share) * (double)across[i] + share * (double)across[i + 1];
        double above = (1 - share) * (double)up[i] + share * (double)up[i + 1];
        x[crossings] = grid->left + (grid->right - grid->left) * right / cells;
        y[crossings] = grid->bottom + (grid->top - grid->bottom) * above / cells;
        crossings++;
    }
    for (size_t i = 0; i + 1 < crossings; i += 2)
        plot_line(plot, x[i], y[i], x[i + 1], y[i + 1], ink);
}

void contour_draw(const struct plot *plot, const struct contour_grid *grid, double level,
                  enum ink ink)
{
    for (size_t row = 0; row + 1 < grid->side; row++)
        for (size_t column = 0; column + 1 < grid->side; column++)
            draw_cell(plot, grid, column, row, level, ink);
}
