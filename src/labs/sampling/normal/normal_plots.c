#include "labs/sampling/normal/normal_plots.h"

#include "base/show.h"
#include "plot/table.h"

#include <math.h>

enum { LIBRARY_LAYERS = 128, TAIL_ROWS = 7, TAIL_COLUMNS = 26 };
static const double RAREST = 1e-10;

void normal_plots_draw_sum(struct scene *scene, struct rect area, const double *u)
{
    area = scene_panel(scene, area, "Running sum", DATA("● Σ(u − ½)"));
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{0, SUM12_TERMS, "terms", .whole = true},
                                                {-3, 3, .label = NULL},
                                                .bare = false});
    plot_dashes(&plot, 0, 0, SUM12_TERMS, 0, INK_RULE);
    double sum[SUM12_TERMS + 1] = {0};
    int terms = u ? (int)ceil(scene->phase * SUM12_TERMS) : 0;
    for (int i = 0; i < terms; i++) {
        sum[i + 1] = sum[i] + u[i] - 0.5;
        plot_line(&plot, i, sum[i], i + 1, sum[i + 1], INK_DATA);
    }
    for (int i = 1; i <= terms; i++)
        plot_symbol(&plot, i, sum[i], i == terms ? INK_NOW : INK_DATA, i == terms ? "◆" : "●");
}

static double phi_at(double z, const void *law)
{
    return normal_cdf(law, z);
}

void normal_plots_draw_inversion(struct scene *scene, struct rect area,
                                 const struct normal_pair *last)
{
    area = scene_panel(scene, area, "Inversion", THEORY("─ Φ"));
    struct plot plot = plot_open(scene, area,
                                 &(struct axes){{-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z"},
                                                {0, 1, .label = "u"},
                                                .bare = false});
    plot_curve(&plot, phi_at, &(struct normal_law){0, 1}, INK_THEORY);
    if (!last || !last->accepted)
        return;
    double across = fmin(1, 2 * scene->phase), down = fmax(0, 2 * scene->phase - 1);
    double z = plot.x.from + across * (last->z1 - plot.x.from), u = (1 - down) * last->u1;
    plot_line(&plot, plot.x.from, last->u1, z, last->u1, INK_NOW);
    plot_line(&plot, z, last->u1, z, u, INK_NOW);
    plot_symbol(&plot, z, u, INK_NOW, "◆");
}

static double bell_at(double z, const void *unused)
{
    (void)unused;
    return ziggurat_bell(z);
}

static double tail_at(double z, const void *context)
{
    const struct ziggurat *ziggurat = context;
    return z < ziggurat->edge[1] ? NAN : ziggurat_tail(ziggurat, z);
}

/* The two halves are alike, so one is drawn, at twice the size. */
struct plot normal_plots_open_layers(struct scene *scene, struct rect area,
                                     const struct ziggurat *ziggurat, bool as_symbols)
{
    area = scene_panel(scene, area, show("%d layers", ziggurat->layers).s,
                       show(THEORY("─ bell") "  " BAD("%s rejected"), as_symbols ? "×" : "·").s);
    return plot_open(scene, area,
                     &(struct axes){{0, fmax(3, ziggurat->edge[1] + 0.6), .label = "|z|"},
                                    {0, 1, .label = NULL},
                                    .bare = false});
}

static void draw_layer(const struct plot *plot, const struct ziggurat *ziggurat, int k,
                       enum ink ink)
{
    double edge = ziggurat->edge[k > 0 ? k : 1], foot = ziggurat->floor[k],
           top = ziggurat->floor[k + 1];
    if (ink == INK_NOW || ziggurat->layers <= plot->area.h * plot->scene->dots_down / 2)
        plot_line(plot, 0, top, edge, top, ink);
    if (k > 0)
        plot_line(plot, edge, foot, edge, top, ink);
    if (ink == INK_NOW) {
        plot_line(plot, 0, foot, edge, foot, ink);
        plot_dashes(plot, ziggurat->edge[k + 1], foot, ziggurat->edge[k + 1], top, ink);
    }
}

void normal_plots_draw_layers(const struct plot *plot, const struct ziggurat *ziggurat,
                              const struct ziggurat_attempt *last)
{
    for (int k = 0; k < ziggurat->layers; k++)
        draw_layer(plot, ziggurat, k, INK_DATA);
    plot_curve(plot, tail_at, ziggurat, INK_DATA);
    plot_curve(plot, bell_at, NULL, INK_THEORY);
    if (!last)
        return;
    draw_layer(plot, ziggurat, last->layer, INK_NOW);
    plot_symbol(plot, plot->scene->phase * fabs(last->z), last->height, INK_NOW,
                last->accepted || plot->scene->phase < 1 ? "◆" : "✗");
}

static void add_method(struct table *table, enum normal_kind kind, int layers)
{
    struct normal_method method;
    normal_method_init(&method, kind, layers);
    table_row(table, "%s%s\t%.2f\t%.2f\t%.1f", method.name,
              kind == NORMAL_ZIGGURAT ? show(" %d", layers).s : "", method.per_value.uniforms,
              method.per_value.calls, 1e6 * method.share_beyond(4));
}

static void fill_costs(struct table *table, const struct normal_tally *tally,
                       struct normal_cost spent, int layers)
{
    double values = (double)tally->moments.count;
    table_row(table, "method\tuniforms\tcalls\t|z| > 4");
    for (enum normal_kind kind = 0; kind < NORMAL_KINDS; kind++)
        add_method(table, kind, layers);
    if (layers != LIBRARY_LAYERS)
        add_method(table, NORMAL_ZIGGURAT, LIBRARY_LAYERS);
    if (values > 0)
        table_row(table, DATA("this run") "\t" DATA("%.2f") "\t" DATA("%.2f") "\t" DATA("%.1f"),
                  spent.uniforms / values, spent.calls / values,
                  1e6 * (double)tally->beyond[4] / values);
    else
        table_row(table, DATA("this run") "\t–\t–\t–");
}

static double share_at(double level, const void *is_sum)
{
    return *(const bool *)is_sum ? sum12_share_beyond(level) : normal_share_beyond(level);
}

static void draw_tails(struct scene *scene, struct rect area, const struct normal_tally *tally)
{
    area = scene_panel(scene, area, "P(|z| > t)", DATA("● this run"));
    struct plot plot = plot_open(
        scene, area,
        &(struct axes){{0, 6, "t", .whole = true}, {RAREST, 1, .log = true}, .bare = false});
    plot_curve(&plot, share_at, &(bool){true}, INK_SECOND);
    plot_curve(&plot, share_at, &(bool){false}, INK_THEORY);
    plot_label(&plot, 4.5, 3e-9, ALIGN_RIGHT, INK_SECOND, "sum12");
    plot_label(&plot, 6, 0.03, ALIGN_RIGHT, INK_THEORY, "the others");
    for (int level = 1; level <= NORMAL_LEVELS && tally->beyond[level] > 0; level++)
        plot_symbol(&plot, level, (double)tally->beyond[level] / (double)tally->moments.count,
                    INK_DATA, "●");
}

void normal_plots_draw_comparison(struct scene *scene, struct rect area,
                                  const struct normal_method *method,
                                  const struct normal_tally *tally, struct normal_cost spent,
                                  int layers)
{
    const char *note = "\nCalls are of ln, exp, √, sin, cos or the inverse of Φ. The last column "
                       "is per million values.";
    struct table table = {.left_aligned = 1, .current = (size_t)method->kind + 1};
    fill_costs(&table, tally, spent, layers);
    int width = table_width(&table, scene->glyphs);
    bool beside = area.w >= width + RECT_GUTTER + TAIL_COLUMNS;
    struct rect costs = beside ? rect_take_column(&area, width) : area;
    costs = scene_panel(scene, costs, "Cost of a value", NULL);
    table_draw(scene, &costs, &table);
    table_free(&table);
    if (scene_height(scene, note, costs.w) <= costs.h)
        scene_write(scene, &costs, INK_DIM, "%s", note);
    if (beside || costs.h >= TAIL_ROWS)
        draw_tails(scene, beside ? area : costs, tally);
}
