#include "labs/generators/lattice/cloud.h"

enum { CELLS_PER_SYMBOL = 12, BEADS_PER_SYMBOL = 4 };

void cloud_draw_point(const struct cloud *cloud, const double point[3], enum ink ink,
                      const char *symbol)
{
    const struct plot *plot = &cloud->plot;
    double seen[2] = {plot->x.from + point[0] * (plot->x.to - plot->x.from),
                      plot->y.from + point[1] * (plot->y.to - plot->y.from)};
    if (cloud->cube)
        cube_project(cloud->cube, point, seen);
    if (symbol)
        plot_symbol(plot, seen[0], seen[1], ink, symbol);
    else
        plot_dot(plot, seen[0], seen[1], ink);
}

bool cloud_draw_planes(const struct cloud *cloud, const struct sheaf *sheaf)
{
    return cloud->cube ? cube_draw_planes(cloud->cube, sheaf, INK_THEORY)
                       : sheaf_draw_lines(&cloud->plot, sheaf, INK_THEORY);
}

size_t cloud_draw_points(const struct cloud *cloud, const double (*point)[3], size_t count,
                         bool threaded)
{
    size_t few = (size_t)(cloud->plot.area.w * cloud->plot.area.h / CELLS_PER_SYMBOL);
    if (!threaded)
        count = count < cloud->capacity ? count : cloud->capacity;
    else if (count > (cloud->cube ? few : BEADS_PER_SYMBOL * few))
        count = few;
    const char *symbol = threaded ? "•" : NULL;
    if (count <= few)
        symbol = "●";
    for (size_t i = 0; i < count; i++)
        cloud_draw_point(cloud, point[i], INK_DATA, symbol);
    if (cloud->cube && count > few)
        cube_draw_front(cloud->cube);
    return count;
}
