#include "labs/sampling/normal/normal_plots.h"

#include "labs/sampling/normal/normal_words.h"

enum { FEW = 30, READOUT_ROWS = 14 };

static const struct axes plane_axes = {{-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₁"},
                                       {-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₂"},
                                       .aspect = 1,
                                       .name = "plane"};
static const struct axes polar_axes = {
    {-1, 1, .label = "v₁"}, {-1, 1, .label = "v₂"}, .aspect = 1, .name = "square"};
static const struct axes unit_axes = {
    {0, 1, .label = "u₁"}, {0, 1, .label = "u₂"}, .aspect = 1, .name = "square"};

static bool has_circle(const struct run *run)
{
    return run->plan->method.kind == NORMAL_POLAR;
}

/* A figure of many attempts does not single out the last. */
static bool marks_last(const struct run *run, const struct scene *scene)
{
    return run->step > 0 && (!scene->figure || run->step <= FEW);
}

/* The pairs to draw. The middle of a cloud fills long before its plot does. */
static uint64_t points_shown(const struct run *run, const struct plot *plot)
{
    return log_kept(run, (uint64_t)fmax(FEW, (double)plot_capacity(plot) / 2));
}

/* Dots lie under the lines of a plot, but a few symbols lie over them: call this before and after
 * the lines. The last attempt, if it has a point of its own, is left to the caller. */
static void draw_points(const struct run *run, const struct plot *plot, enum side side, bool over)
{
    uint64_t count = over == (run->step <= FEW) ? points_shown(run, plot) : 0;
    uint64_t settled = run->step - (side == SQUARE || run->plan->method.values == 2);
    for (uint64_t step = 1; step <= count && step <= settled; step++) {
        const struct attempt_point *point = log_at(run, step);
        const float *at = point->at[side];
        enum ink ink = point->accepted ? INK_DATA : INK_BAD;
        if (over)
            plot_symbol(plot, at[0], at[1], ink, point->accepted ? "•" : "×");
        else
            plot_dot(plot, at[0], at[1], ink);
    }
}

/* The last step's numbers go in a row under a panel, if the row can be spared. */
static void draw_readout(struct scene *scene, struct rect *area, struct shown text)
{
    struct rect row = rect_take_bottom(area, area->h >= READOUT_ROWS ? 1 : 0);
    if (row.h > 0 && scene_width(scene, text.s) <= row.w)
        scene_text(scene, row, ALIGN_CENTRE, INK_NOW, "%s", text.s);
}

static struct shown show_angle(double angle)
{
    return show("%.0f°", angle * 180 / M_PI);
}

static struct shown show_start(const struct run *run)
{
    const struct normal_pair *pair = &run->state->last.pair;
    if (run->step == 0)
        return (struct shown){""};
    if (!has_circle(run))
        return show("%s u = %s", pair->accepted ? "◆" : "✗",
                    normal_show_point(pair->u1, pair->u2).s);
    if (!pair->accepted)
        return show(BAD("✗ s = %s, rejected"), show_fixed(pair->s, 3).s);
    return show("◆ s = %s, angle %s", show_fixed(pair->s, 3).s, show_angle(pair->angle).s);
}

struct plot normal_plots_square(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    const struct normal_pair *pair = &state->last.pair;
    struct shown legend =
        show(DATA("• %s in") "  " BAD("× %s out"), show_count(state->tally.accepted).s,
             show_count(run->step - state->tally.accepted).s);
    draw_readout(scene, &area, show_start(run));
    area = scene_panel(scene, area, "Square", has_circle(run) ? legend.s : NULL);
    struct plot plot = plot_open(scene, area, has_circle(run) ? &polar_axes : &unit_axes);
    draw_points(run, &plot, SQUARE, false);
    if (has_circle(run))
        plot_ellipse(&plot, 0, 0, 1, 1, INK_THEORY);
    if (!marks_last(run, scene))
        return plot;
    if (has_circle(run)) {
        plot_line(&plot, 0, 0, pair->v1, pair->v2, INK_NOW);
    } else {
        plot_dashes(&plot, pair->v1, 0, pair->v1, pair->v2, INK_NOW);
        plot_dashes(&plot, 0, pair->v2, pair->v1, pair->v2, INK_NOW);
    }
    draw_points(run, &plot, SQUARE, true);
    plot_symbol(&plot, pair->v1, pair->v2, INK_NOW, pair->accepted ? "◆" : "✗");
    return plot;
}

/* The ray grows to the radius while the point flies over from the square, if that is shown. */
static void carry(const struct run *run, const struct plot *square, const struct plot *plane)
{
    const struct normal_pair *pair = &run->state->last.pair;
    struct scene *scene = plane->scene;
    double t = scene->phase * scene->phase * (3 - 2 * scene->phase);
    if (pair->accepted && run->step <= FEW && scene->glyphs == GLYPHS_BRAILLE)
        plot_ellipse(plane, 0, 0, t * pair->radius, t * pair->radius, INK_RULE);
    if (pair->accepted && (square || run->step <= FEW))
        plot_line(plane, 0, 0, t * pair->z1, t * pair->z2, INK_NOW);
    draw_points(run, plane, PLANE, true);
    if (pair->accepted && square && t < 1 && pair->radius < NORMAL_LEVELS)
        scene_add_text(scene, MARK_SYMBOL, INK_NOW,
                       (1 - t) * plot_column(square, pair->v1) + t * plot_column(plane, pair->z1),
                       (1 - t) * plot_row(square, pair->v2) + t * plot_row(plane, pair->z2), "◆");
    else if (pair->accepted)
        plot_symbol(plane, t * pair->z1, t * pair->z2, INK_NOW, "◆");
}

void normal_plots_plane(const struct run *run, struct scene *scene, struct rect area,
                        const struct plot *square)
{
    double reach = run->plan->reach;
    struct rect head = rect_take_top(&area, 1);
    struct plot plot = plot_open(scene, area, &plane_axes);
    struct text legend = {0};
    if (reach < NORMAL_LEVELS) {
        plot_ellipse(&plot, 0, 0, reach, reach, INK_WARN);
        text_add(&legend, WARN("○ reach %s"), show_fixed(reach, 2).s);
    }
    if (points_shown(run, &plot) < run->step) {
        text_separate(&legend, ", ");
        text_add(&legend, "first %s", show_count(points_shown(run, &plot)).s);
    }
    scene_panel(scene, head, "Normal plane", text_string(&legend));
    text_free(&legend);
    draw_points(run, &plot, PLANE, false);
    if (run->plan->method.values == 2 && marks_last(run, scene))
        carry(run, square, &plot);
    else
        draw_points(run, &plot, PLANE, true);
}

void normal_plots_arrival(const struct run *run, struct scene *scene, struct rect area,
                          const struct plot *square)
{
    const struct normal_pair *pair = &run->state->last.pair;
    draw_readout(scene, &area,
                 pair->accepted && scene->phase >= 1
                     ? show("◆ radius %s, angle %s", show_fixed(pair->radius, 3).s,
                            show_angle(pair->angle).s)
                     : (struct shown){""});
    normal_plots_plane(run, scene, area, square);
}

int normal_plots_plane_columns(const struct scene *scene, int rows)
{
    return plot_columns_for(scene, &plane_axes, rows - 1);
}

static void draw_sum(const struct run *run, struct scene *scene, struct rect area)
{
    static const struct axes axes = {
        {0, SUM12_TERMS, "terms", .whole = true}, {-3, 3, .title = "sum of u − ½"}, .name = "sum"};
    struct plot plot =
        plot_open(scene, scene_panel(scene, area, "Running sum", DATA("● Σ(u − ½)")), &axes);
    plot_dashes(&plot, 0, 0, SUM12_TERMS, 0, INK_RULE);
    double sum[SUM12_TERMS + 1] = {0};
    int terms = run->step > 0 ? (int)ceil(scene->phase * SUM12_TERMS) : 0;
    for (int i = 0; i < terms; i++) {
        sum[i + 1] = sum[i] + run->state->u[i] - 0.5;
        plot_line(&plot, i, sum[i], i + 1, sum[i + 1], INK_DATA);
    }
    for (int i = 1; i <= terms; i++)
        plot_symbol(&plot, i, sum[i], i == terms ? INK_NOW : INK_DATA, i == terms ? "◆" : "●");
}

static double cdf_at(double z, const void *law)
{
    return law_cdf(law, z);
}

static void draw_inversion(const struct run *run, struct scene *scene, struct rect area)
{
    static const struct axes axes = {
        {-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z"}, {0, 1, .label = "u"}, .name = "inversion"};
    const struct normal_pair *last = &run->state->last.pair;
    struct plot plot =
        plot_open(scene, scene_panel(scene, area, "Inversion", THEORY("─ Φ")), &axes);
    plot_curve(&plot, cdf_at, &sample_at(run, 0).plan->law, INK_THEORY);
    if (!last->accepted)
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

/* The two halves are alike, so one is drawn, at twice the size. The rejected attempts are marked,
 * and so are the others while they are few. */
static void draw_ziggurat(const struct run *run, struct scene *scene, struct rect area)
{
    const struct ziggurat *ziggurat = &run->plan->method.ziggurat;
    const struct ziggurat_attempt *last = &run->state->last.ziggurat;
    struct axes axes = {{0, fmax(3, ziggurat->edge[1] + 0.6), .label = "|z|"},
                        {0, 1, .title = "height, exp(−z²/2)"},
                        .comparable = true,
                        .name = "layers"};
    area =
        scene_panel(scene, area, show("%d layers", ziggurat->layers).s,
                    show(THEORY("─ bell") "  " BAD("%s rejected"), run->step <= FEW ? "×" : "·").s);
    struct plot plot = plot_open(scene, area, &axes);
    for (uint64_t step = 1; run->step > FEW && step <= points_shown(run, &plot); step++) {
        const struct attempt_point *point = log_at(run, step);
        if (!point->accepted)
            plot_dot(&plot, point->at[SQUARE][0], point->at[SQUARE][1], INK_BAD);
    }
    draw_points(run, &plot, SQUARE, true);
    for (int k = 0; k < ziggurat->layers; k++)
        draw_layer(&plot, ziggurat, k, INK_DATA);
    plot_curve(&plot, tail_at, ziggurat, INK_DATA);
    plot_curve(&plot, bell_at, NULL, INK_THEORY);
    if (!marks_last(run, scene))
        return;
    draw_layer(&plot, ziggurat, last->layer, INK_NOW);
    plot_symbol(&plot, scene->phase * fabs(last->z), last->height, INK_NOW,
                last->accepted || scene->phase < 1 ? "◆" : "✗");
}

void normal_plots_single(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->plan->method.kind == NORMAL_SUM12)
        draw_sum(run, scene, area);
    else if (run->plan->method.kind == NORMAL_INVERSE)
        draw_inversion(run, scene, area);
    else
        draw_ziggurat(run, scene, area);
}
