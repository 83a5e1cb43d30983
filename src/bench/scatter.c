#include "bench/scatter.h"

#include "bench/instruments/log.h"

enum { FEW = 30, CELLS_TO_A_SYMBOL = 6 };

struct spot scatter_spot(double x, double y, bool accepted)
{
    return (struct spot){x, y, accepted ? INK_DATA : INK_BAD, accepted ? "•" : "×", false};
}

static bool is_drawn(const struct scatter *scatter, struct spot spot)
{
    return isfinite(spot.x) && isfinite(spot.y) && (scatter->early || !spot.minor);
}

void scatter_begin(struct scatter *scatter)
{
    const struct plot *plot = &scatter->plot;
    uint64_t kept = log_kept(scatter->run, UINT64_MAX);
    double few = fmax(FEW, scatter->fill * plot->area.w * plot->area.h / CELLS_TO_A_SYMBOL);
    double room = fmax(few, scatter->fill * (double)plot_capacity(plot)), spots = 0;
    scatter->early = (double)scatter->run->step <= few;
    for (scatter->shown = 0; scatter->shown < kept && spots < room; scatter->shown++)
        spots += is_drawn(scatter, scatter->spot_of(scatter, scatter->shown + 1));
    scatter->sparse = spots <= few;
    scatter->marks_last = scatter->run->step > 0 && (scatter->sparse || !plot->scene->figure);
    for (uint64_t step = 1; !scatter->sparse && step <= scatter->shown; step++) {
        struct spot spot = scatter->spot_of(scatter, step);
        if (is_drawn(scatter, spot))
            plot_dot(plot, spot.x, spot.y, spot.ink);
    }
}

void scatter_draw_symbols(const struct scatter *scatter)
{
    uint64_t last = scatter->run->step;
    for (uint64_t step = 1; scatter->sparse && step <= scatter->shown && step < last; step++) {
        struct spot spot = scatter->spot_of(scatter, step);
        if (is_drawn(scatter, spot))
            plot_symbol(&scatter->plot, spot.x, spot.y, spot.ink, spot.symbol);
    }
}

void scatter_end(const struct scatter *scatter, const char *title, const char *legend)
{
    struct scene *scene = scatter->plot.scene;
    uint64_t last = scatter->run->step;
    scatter_draw_symbols(scatter);
    struct shown longer =
        show("%s%s" DIM("first %s"), legend, *legend ? "  " : "", show_count(scatter->shown).s);
    panel_open(scene, scatter->head, title, scatter->shown < last ? longer.s : legend, legend);
}

/* Where the last step lies in the scene; false if that is outside the plot. */
static bool find_last(const struct scatter *scatter, double *column, double *row)
{
    struct spot spot = scatter->spot_of(scatter, scatter->run->step);
    struct rect area = scatter->plot.area;
    *column = plot_column(&scatter->plot, spot.x);
    *row = plot_row(&scatter->plot, spot.y);
    return *column >= area.x && *column < area.x + area.w && *row >= area.y &&
           *row < area.y + area.h;
}

void scatter_mark_last(const struct scatter *scatter, const struct scatter *from)
{
    struct scene *scene = scatter->plot.scene;
    double column, row, start_column, start_row, t = scene_eased(scene);
    if (!scatter->marks_last || !find_last(scatter, &column, &row))
        return;
    if (from && find_last(from, &start_column, &start_row)) {
        column = (1 - t) * start_column + t * column;
        row = (1 - t) * start_row + t * row;
    }
    bool rejected = scatter->spot_of(scatter, scatter->run->step).ink == INK_BAD;
    scene_add_text(scene, MARK_SYMBOL, INK_NOW, column, row, rejected ? "✗" : "◆");
}
