#include "plot/comparison.h"

#include "plot/table.h"

#include <math.h>

enum { PLOT_ROWS_MIN = 7 };

void comparison_add(struct comparisons *table, const char *name, double observed, double theory)
{
    table->row[table->count++] = (struct comparison){name, observed, theory};
}

struct shown comparison_figure(double value)
{
    double size = fabs(value);
    if (!isfinite(value))
        return show("–");
    if (size == 0 || (size >= 1e-2 && size < 1e5))
        return show_fixed(value, size < 10 ? 4 : size < 1000 ? 2 : 0);
    return size >= 1e-3 && size < 1 ? show_fixed(value, 5) : show_real(value, 2);
}

static struct shown show_theory(double value)
{
    if (isfinite(value))
        return comparison_figure(value);
    return show(isnan(value) ? "does not exist" : "not worked out");
}

void comparison_draw(struct scene *scene, struct rect *area, const struct comparisons *comparisons)
{
    int rows = (int)comparisons->count + 1;
    if (scene->concealing || area->h < rows + PLOT_ROWS_MIN)
        return;
    struct table table = {.name = "comparison", .left_aligned = 1};
    table_row(&table, "\tobserved\ttheory");
    for (const struct comparison *row = comparisons->row;
         row < comparisons->row + comparisons->count; row++)
        table_row(&table, "%s\t" STRONG("%s") "\t" THEORY("%s"), row->name,
                  comparison_figure(row->observed).s, show_theory(row->theory).s);
    struct rect foot = rect_take_bottom(area, rows);
    foot = rect_centred(foot, int_min(foot.w, table_width(&table, scene->glyphs)), rows);
    table_draw(scene, &foot, &table);
    table_free(&table);
    rect_take_bottom(area, area->h >= 2 * PLOT_ROWS_MIN ? 1 : 0);
}
