/* The picture of an attempt, for each method of the normal lab. */
#include "labs/sampling/normal/normal_run.h"

static const struct axes plane_axes = {{-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₁"},
                                       {-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₂"},
                                       .aspect = 1,
                                       .name = "plane"};
static const struct axes polar_axes = {
    {-1, 1, .label = "v₁"}, {-1, 1, .label = "v₂"}, .aspect = 1, .name = "square"};
static const struct axes unit_axes = {
    {0, 1, .label = "u₁"}, {0, 1, .label = "u₂"}, .aspect = 1, .name = "square"};

static struct spot spot_of(const struct scatter *cloud, uint64_t step)
{
    const struct attempt_point *point = log_at(cloud->run, step);
    enum side side = *(const enum side *)cloud->context;
    struct spot spot = scatter_spot(point->at[side][0], point->at[side][1], point->accepted);
    spot.minor =
        side == SQUARE && cloud->run->plan->method.kind == NORMAL_ZIGGURAT && point->accepted;
    return spot;
}

/* The middle of a cloud fills long before its plot does. The circle that no point can pass lies
 * under the dots. */
static struct scatter open_cloud(const struct run *run, struct scene *scene, struct rect area,
                                 const struct axes *axes, enum side side, double share)
{
    static const enum side sides[] = {SQUARE, PLANE};
    struct scatter cloud = {run, spot_of, share / 2, &sides[side], .head = rect_take_top(&area, 1)};
    cloud.plot = plot_open(scene, area, axes);
    if (side == PLANE && run->plan->reach < NORMAL_LEVELS)
        plot_ellipse(&cloud.plot, 0, 0, run->plan->reach, run->plan->reach, INK_WARN);
    scatter_begin(&cloud);
    return cloud;
}

struct scatter normal_draw_square(const struct run *run, struct scene *scene, struct rect area)
{
    const struct normal_pair *pair = &run->state->last.pair;
    uint64_t accepted = run->state->tally.accepted;
    bool polar = run->plan->method.kind == NORMAL_POLAR;
    struct scatter square =
        open_cloud(run, scene, area, polar ? &polar_axes : &unit_axes, SQUARE, 1);
    if (polar)
        plot_ellipse(&square.plot, 0, 0, 1, 1, INK_THEORY);
    if (square.marks_last && polar) {
        plot_line(&square.plot, 0, 0, pair->v1, pair->v2, INK_NOW);
    } else if (square.marks_last) {
        plot_dashes(&square.plot, pair->v1, 0, pair->v1, pair->v2, INK_NOW);
        plot_dashes(&square.plot, 0, pair->v2, pair->v1, pair->v2, INK_NOW);
    }
    struct shown legend = show(DATA("• %s in") "  " BAD("× %s out"), show_count(accepted).s,
                               show_count(run->step - accepted).s);
    scatter_end(&square, "Square", polar ? legend.s : "");
    scatter_mark_last(&square, NULL);
    return square;
}

/* The ray grows to the radius while the point flies over. A rejected attempt has neither. */
void normal_draw_plane(const struct run *run, struct scene *scene, struct rect area,
                       const struct scatter *square)
{
    const struct normal_pair *pair = &run->state->last.pair;
    double reach = run->plan->reach, t = scene_eased(scene);
    struct scatter plane =
        open_cloud(run, scene, area, &plane_axes, PLANE, run->plan->method.efficiency);
    if (plane.marks_last && plane.early && scene->glyphs == GLYPHS_BRAILLE)
        plot_ellipse(&plane.plot, 0, 0, t * pair->radius, t * pair->radius, INK_RULE);
    if (plane.marks_last && (square || plane.early))
        plot_line(&plane.plot, 0, 0, t * pair->z1, t * pair->z2, INK_NOW);
    scatter_end(&plane, "Normal plane",
                reach < NORMAL_LEVELS ? show(WARN("○ max r %s"), show_fixed(reach, 2).s).s : "");
    scatter_mark_last(&plane, square);
}

int normal_plane_columns(const struct scene *scene, int rows)
{
    return plot_columns_for(scene, &plane_axes, rows - 1);
}

static void draw_sum(const struct run *run, struct scene *scene, struct rect area)
{
    static const struct axes axes = {
        {0, SUM12_TERMS, "terms", .whole = true}, {-3, 3, .title = "sum of u − ½"}, .name = "sum"};
    struct plot plot = plot_panel(scene, area, "Running sum", DATA("● Σ(u − ½)"), &axes);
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
    struct scatter attempts = open_cloud(run, scene, area, &axes, SQUARE, 1 - ziggurat->efficiency);
    struct plot plot = attempts.plot;
    for (int k = 0; k < ziggurat->layers; k++)
        draw_layer(&plot, ziggurat, k, INK_DATA);
    plot_curve(&plot, tail_at, ziggurat, INK_DATA);
    plot_curve(&plot, bell_at, NULL, INK_THEORY);
    scatter_end(&attempts, show("%d layers", ziggurat->layers).s,
                show(THEORY("─ bell") "  " BAD("%s rejected"), attempts.sparse ? "×" : "·").s);
    if (!attempts.marks_last)
        return;
    draw_layer(&plot, ziggurat, last->layer, INK_NOW);
    plot_symbol(&plot, scene->phase * fabs(last->z), last->height, INK_NOW,
                last->accepted || scene->phase < 1 ? "◆" : "✗");
}

void normal_draw_single(const struct run *run, struct scene *scene, struct rect area)
{
    const struct normal_pair *last = &run->state->last.pair;
    if (run->plan->method.kind == NORMAL_SUM12)
        draw_sum(run, scene, area);
    else if (run->plan->method.kind == NORMAL_INVERSE)
        sample_draw_inversion(
            run, scene, area,
            &(struct sample_inversion){"inversion", "Φ", "z", last->u1, last->z1});
    else
        draw_ziggurat(run, scene, area);
}
