/* The normal lab: carries pairs of uniforms from a square to the normal plane. */
#include "engine/sample/box_muller.h"
#include "engine/sample/polar.h"
#include "labs/lab.h"

#include <math.h>

enum { USUAL_STEPS = 10000, TRAIL = 16384, FEW = 30 };
enum { READOUT_ROWS = 14, TALL_ROWS = 26, SIDE_COLUMNS = 22, TABLE_COLUMNS = 30 };
enum { METHOD, MEAN, SD };
enum side { SQUARE, PLANE };

static const struct param params[] = {
    [METHOD] = {"method", PARAM_CHOICE, "polar", "how uniforms become normals",
                .choices = "polar|box-muller"},
    [MEAN] = {"mean", PARAM_REAL, "0", "the mean μ of x = μ + σ·z", -1e12, 1e12, .nudge = 0.5},
    [SD] = {"sd", PARAM_REAL, "1", "the standard deviation σ", 1e-12, 1e12, .nudge = 0.25},
    {0},
};

struct method {
    const char *name, *intro;
    struct normal_pair (*step)(struct rng *rng);
    double (*reach)(const struct rng *rng); /* or NULL */
    double efficiency;
    struct axes square;
    bool has_circle;
    /* The caption as far as the values, and the method's steps with the numbers put in. */
    void (*explain)(const struct normal_pair *pair, struct text *out);
    const char *recipe[4];
    void (*work)(const struct normal_pair *pair, struct shown out[static 4]);
};

struct plan {
    const struct method *method;
    struct normal_law law;
    double reach; /* NAN if there is none */
};

struct state {
    struct normal_pair last;
    struct normal_tally tally;
};

struct trail {
    struct point {
        float at[2][2]; /* on each side */
        bool accepted;
    } point[TRAIL];
};

static struct shown show_point(double x, double y)
{
    return show("(%s, %s)", show_fixed(x, 3).s, show_fixed(y, 3).s);
}

static void explain_polar(const struct normal_pair *pair, struct text *out)
{
    text_add(out, "v = " NOW("%s") " has s = %s", show_point(pair->v1, pair->v2).s,
             show_real(pair->s, 4).s);
    if (pair->accepted)
        text_add(out,
                 ": " GOOD("accepted") ". It keeps its angle and moves to the radius "
                                       "√(−2 ln s) = %s",
                 show_fixed(pair->radius, 3).s);
    else if (pair->s == 0)
        text_add(out,
                 ": " BAD("rejected") ", because the centre has no angle and ln 0 does not exist");
    else
        text_add(out, " ≥ 1: " BAD("rejected") ", because it is not inside the circle");
}

static void work_polar(const struct normal_pair *pair, struct shown out[static 4])
{
    out[0] = show_point(pair->v1, pair->v2);
    out[1] = show_real(pair->s, 4);
    out[2] = show("%s", pair->accepted ? GOOD("no: accepted") : BAD("yes: rejected"));
    if (pair->accepted)
        out[3] = show_point(pair->z1, pair->z2);
}

static void explain_box_muller(const struct normal_pair *pair, struct text *out)
{
    if (pair->accepted)
        text_add(out,
                 "u₁ = " NOW("%s") " sets the radius √(−2 ln u₁) = %s and u₂ = " NOW(
                     "%s") " the angle 2πu₂ = %s rad",
                 show_real(pair->u1, 4).s, show_fixed(pair->radius, 3).s, show_real(pair->u2, 4).s,
                 show_fixed(pair->angle, 3).s);
    else
        text_add(out,
                 "u₁ = " NOW("0") ": the pair is " BAD("skipped") ", because ln 0 does not exist");
}

static void work_box_muller(const struct normal_pair *pair, struct shown out[static 4])
{
    out[0] = show_point(pair->u1, pair->u2);
    out[1] = pair->accepted ? show_fixed(pair->radius, 3) : show(BAD("none: skipped"));
    if (pair->accepted) {
        out[2] = show("%s rad", show_fixed(pair->angle, 3).s);
        out[3] = show_point(pair->z1, pair->z2);
    }
}

/* In the order of the choices of `method`. */
static const struct method methods[] = {
    {
        .name = "polar",
        .intro = "Each step picks a point in the square. If it is inside the circle, it is moved "
                 "along its own ray to give two normal values; if not, it is rejected.",
        .step = polar_step,
        .efficiency = POLAR_EFFICIENCY,
        .square = {{-1, 1, .label = "v₁"}, {-1, 1, .label = "v₂"}, .aspect = 1},
        .has_circle = true,
        .explain = explain_polar,
        .recipe = {"1 Square\tv = 2u − 1", "2 Measure\ts = v₁² + v₂²",
                   "3 Reject\tif s ≥ 1 or s = 0", "4 Stretch\tz = v·√(−2 ln s / s)"},
        .work = work_polar,
    },
    {
        .name = "box-muller",
        .intro = "Each step turns u₁ into a radius and u₂ into an angle. The two coordinates of "
                 "the point that they fix are independent normal values.",
        .step = box_muller_step,
        .reach = box_muller_reach,
        .efficiency = 1,
        .square = {{0, 1, .label = "u₁"}, {0, 1, .label = "u₂"}, .aspect = 1},
        .explain = explain_box_muller,
        .recipe = {"1 Draw\tu₁, u₂", "2 Radius\tr = √(−2 ln u₁)", "3 Angle\tθ = 2πu₂",
                   "4 Project\tz = r·(cos θ, sin θ)"},
        .work = work_box_muller,
    },
};

static const struct normal_law standard = {0, 1};
static const struct axes plane_axes = {{-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₁"},
                                       {-NORMAL_LEVELS, NORMAL_LEVELS, .label = "z₂"},
                                       .aspect = 1};

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->method = &methods[run->values[METHOD].choice];
    plan->law = (struct normal_law){run->values[MEAN].real, run->values[SD].real};
    plan->reach = plan->method->reach ? plan->method->reach(run->source.start) : NAN;
    normal_tally_init(&((struct state *)run->state)->tally);
    return run_plan(run, &(struct run_needs){.usual_steps = USUAL_STEPS, .per_step = 2}, fault);
}

static void step(struct run *run)
{
    struct state *state = run->state;
    struct normal_pair pair = ((const struct plan *)run->plan)->method->step(run->rng[0]);
    state->last = pair;
    normal_tally_add(&state->tally, &pair);
    if (run->step <= TRAIL)
        ((struct trail *)run->trail)->point[run->step - 1] = (struct point){
            {{(float)pair.v1, (float)pair.v2}, {(float)pair.z1, (float)pair.z2}}, pair.accepted};
}

static bool is_standard(const struct normal_law *law)
{
    return law->mean == 0 && law->sd == 1;
}

/* A value of x, with digits enough to see a hundredth of sd beside the mean. */
static struct shown show_value(const struct normal_law *law, double x)
{
    return show_real(x, 4 + (int)fmin(6, log10(fmax(1, fabs(law->mean) / law->sd))));
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct normal_law *law = &plan->law;
    const struct normal_pair *pair = &((const struct state *)run->state)->last;
    if (run->step == 0) {
        text_add(out, "%s", plan->method->intro);
        return;
    }
    plan->method->explain(pair, out);
    if (!pair->accepted)
        text_add(out, ". This step gives no values.");
    else if (is_standard(law))
        text_add(out, ", so z = " STRONG("%s") ".", show_point(pair->z1, pair->z2).s);
    else
        text_add(out, ", so x = μ + σz = " STRONG("(%s, %s)") ".",
                 show_value(law, normal_scale(law, pair->z1)).s,
                 show_value(law, normal_scale(law, pair->z2)).s);
}

/* The pairs to draw. The middle of a cloud fills long before its plot does. */
static size_t points_shown(const struct run *run, const struct plot *plot)
{
    return (size_t)fmin(fmin((double)run->step, TRAIL), fmax(FEW, (double)plot_capacity(plot) / 2));
}

/* Dots lie under the lines of a plot, but a few symbols lie over them: call this before and after
 * the lines. The last point is left to the caller. */
static void draw_points(const struct run *run, const struct plot *plot, enum side side, bool over)
{
    const struct point *point = ((const struct trail *)run->trail)->point;
    size_t count = over == (run->step <= FEW) ? points_shown(run, plot) : 0;
    for (size_t i = 0; i < count && i + 1 < run->step; i++) {
        const float *at = point[i].at[side];
        enum ink ink = point[i].accepted ? INK_DATA : INK_BAD;
        if (over)
            plot_symbol(plot, at[0], at[1], ink, point[i].accepted ? "•" : "×");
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
    const struct normal_pair *pair = &((const struct state *)run->state)->last;
    if (run->step == 0)
        return (struct shown){""};
    if (!((const struct plan *)run->plan)->method->has_circle)
        return show("%s u = %s", pair->accepted ? "◆" : "✗", show_point(pair->u1, pair->u2).s);
    if (!pair->accepted)
        return show(BAD("✗ s = %s, rejected"), show_fixed(pair->s, 3).s);
    return show("◆ s = %s, angle %s", show_fixed(pair->s, 3).s, show_angle(pair->angle).s);
}

static struct plot draw_square(const struct run *run, struct scene *scene, struct rect area)
{
    const struct method *method = ((const struct plan *)run->plan)->method;
    const struct state *state = run->state;
    const struct normal_pair *pair = &state->last;
    struct shown legend =
        show(DATA("• %s in") "  " BAD("× %s out"), show_count(state->tally.accepted).s,
             show_count(run->step - state->tally.accepted).s);
    draw_readout(scene, &area, show_start(run));
    area = scene_panel(scene, area, "Square", method->has_circle ? legend.s : NULL);
    struct plot plot = plot_open(scene, area, &method->square);
    draw_points(run, &plot, SQUARE, false);
    if (method->has_circle)
        plot_ellipse(&plot, 0, 0, 1, 1, INK_THEORY);
    if (run->step == 0)
        return plot;
    if (method->has_circle) {
        plot_line(&plot, 0, 0, pair->v1, pair->v2, INK_NOW);
    } else {
        plot_dashes(&plot, pair->v1, 0, pair->v1, pair->v2, INK_NOW);
        plot_dashes(&plot, 0, pair->v2, pair->v1, pair->v2, INK_NOW);
    }
    draw_points(run, &plot, SQUARE, true);
    plot_symbol(&plot, pair->v1, pair->v2, INK_NOW, pair->accepted ? "◆" : "✗");
    return plot;
}

static bool has_landed(const struct run *run, const struct scene *scene)
{
    return ((const struct state *)run->state)->last.accepted && scene->phase >= 1;
}

/* The ray grows to the radius while the point flies over from the square, if that is shown. */
static void carry(const struct run *run, const struct plot *square, const struct plot *plane)
{
    const struct normal_pair *pair = &((const struct state *)run->state)->last;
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

static void draw_plane(const struct run *run, struct scene *scene, struct rect area,
                       const struct plot *square)
{
    double reach = ((const struct plan *)run->plan)->reach;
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
    carry(run, square, &plot);
}

static void draw_arrival(const struct run *run, struct scene *scene, struct rect area,
                         const struct plot *square)
{
    const struct normal_pair *pair = &((const struct state *)run->state)->last;
    draw_readout(scene, &area,
                 has_landed(run, scene)
                     ? show("◆ radius %s, angle %s", show_fixed(pair->radius, 3).s,
                            show_angle(pair->angle).s)
                     : (struct shown){""});
    draw_plane(run, scene, area, square);
}

static double density(double x, const void *law)
{
    return normal_density(law, x);
}

/* The histogram of all values, as those of `law`. A law near the standard one is drawn beside it,
 * so that a change of mean or sd is seen to move the bell and not just its labels. */
static void draw_bell(const struct run *run, struct scene *scene, struct rect area,
                      const struct normal_law *law)
{
    const struct state *state = run->state;
    struct histogram bars = state->tally.histogram;
    bars.from = normal_scale(law, bars.from);
    bars.to = normal_scale(law, bars.to);
    bool beside = !is_standard(law) && fabs(law->mean) <= 10 && law->sd >= 0.25 && law->sd <= 3;
    double peak = fmax(normal_density(law, law->mean), beside ? normal_density(&standard, 0) : 0);
    struct axes axes = {{beside ? fmin(bars.from, -NORMAL_LEVELS) : bars.from,
                         beside ? fmax(bars.to, NORMAL_LEVELS) : bars.to,
                         .label = is_standard(law) ? "z" : "x"},
                        {0, 1.25 * peak, .quiet = area.w < LAB_COLUMNS_MIN},
                        .bare = false};
    area = scene_panel(scene, area, "Histogram",
                       beside ? THEORY("─ density") "  " SECOND("─ N(0, 1)") : THEORY("─ density"));
    struct plot plot = plot_open(scene, area, &axes);
    plot_histogram(&plot, &bars, INK_FILL);
    if (beside)
        plot_curve(&plot, density, &standard, INK_SECOND);
    plot_curve(&plot, density, law, INK_THEORY);
    if (has_landed(run, scene)) {
        plot_symbol(&plot, normal_scale(law, state->last.z1), 0, INK_NOW, "◆");
        plot_symbol(&plot, normal_scale(law, state->last.z2), 0, INK_NOW, "◆");
    }
}

static void draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct method *method = ((const struct plan *)run->plan)->method;
    const struct state *state = run->state;
    struct shown value[COUNT_OF(method->recipe)] = {0};
    struct table table = {.left_aligned = 7};
    if (run->step > 0)
        method->work(&state->last, value);
    table_row(&table, "\t\t%s", run->step > 0 ? show("pair %s", show_count(run->step).s).s : "");
    for (size_t i = 0; i < COUNT_OF(value); i++)
        table_row(&table, "%s\t" NOW("%s"), method->recipe[i], value[i].s);
    area = scene_panel(scene, area, "The four steps", NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
    if (run->step > 0)
        scene_write(
            scene, &area, INK_PLAIN, "\naccepted " DATA("%.1f%%") ", expected " THEORY("%.1f%%"),
            100 * (double)state->tally.accepted / (double)run->step, 100 * method->efficiency);
}

/* The histogram goes below the two planes in a tall area, and beside them in a long one. */
static void draw_transform(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE) {
        draw_arrival(run, scene, area, NULL);
        return;
    }
    int half = (area.w - RECT_GUTTER) / 2;
    int spare = area.w - 2 * (plot_columns_for(scene, &plane_axes, area.h - 1) + RECT_GUTTER);
    if (area.h >= TALL_ROWS) {
        struct rect below = rect_take_bottom(&area, int_max(9, area.h / 3 - 1));
        rect_take_bottom(&area, 1);
        draw_working(run, scene, rect_take_column(&below, half));
        draw_bell(run, scene, below, &standard);
    } else if (spare >= SIDE_COLUMNS) {
        draw_bell(run, scene, rect_take_right(&area, spare), &standard);
        rect_take_right(&area, RECT_GUTTER);
        half = (area.w - RECT_GUTTER) / 2;
    }
    struct plot square = draw_square(run, scene, rect_take_column(&area, half));
    draw_arrival(run, scene, area, &square);
}

static struct shown show_share(double share)
{
    return isfinite(share) ? show("%s%%", show_real(100 * share, 3).s) : show("–");
}

/* How often each level was passed in `total` tries, against theory: as shares, or as counts. */
static void draw_levels(struct scene *scene, struct rect *area, const char *name,
                        const uint64_t *count, uint64_t total, double (*theory)(double),
                        bool shares)
{
    struct table table = {.left_aligned = 1};
    table_row(&table, "%s\tseen\texpected", shares ? "share" : "count");
    for (int level = 1; level <= NORMAL_LEVELS; level++) {
        struct shown seen =
            shares ? show_share((double)count[level] / (double)total) : show_count(count[level]);
        struct shown expected =
            shares ? show_share(theory(level)) : show_real(theory(level) * (double)total, 3);
        table_row(&table, "%s > %d\t" DATA("%9s") "\t" THEORY("%9s"), name, level, seen.s,
                  expected.s);
    }
    table_draw(scene, area, &table);
    table_free(&table);
}

static void draw_summary(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct plan *plan = run->plan;
    const struct normal_law *law = &plan->law;
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    struct normal_law seen = normal_estimate(law, tally);
    struct table table = {.left_aligned = 1};
    if (tally->accepted == 0 || area->h < 4)
        return;
    table_row(&table, "\t");
    table_row(&table, "mean\t" DATA("%s"), show_value(law, seen.mean).s);
    table_row(&table, "sd\t" DATA("%s"), show_real(seen.sd, 4).s);
    table_row(&table, "largest |z|\t" DATA("%s"), show_fixed(tally->largest, 3).s);
    if (isfinite(plan->reach) && area->h > 4)
        table_row(&table, "reach\t" WARN("%s"), show_fixed(plan->reach, 3).s);
    table_draw(scene, area, &table);
    table_free(&table);
}

static void draw_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct normal_law *law = &plan->law;
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = rect_take_right(&area, TABLE_COLUMNS);
        rect_take_right(&area, RECT_GUTTER);
        side = scene_panel(scene, side, "Tails", show_plural(tally->moments.count, "value").s);
        draw_levels(scene, &side, "|z|", tally->beyond, tally->moments.count, normal_share_beyond,
                    true);
        if (side.h >= (isfinite(plan->reach) ? 11 : 10)) {
            rect_take_top(&side, 1);
            draw_levels(scene, &side, "|z|", tally->beyond, tally->moments.count,
                        normal_share_beyond, false);
        }
        draw_summary(run, scene, &side);
    }
    /* Ticks cannot tell x from its mean when sd is tiny beside it; z has the same shape. */
    draw_bell(run, scene, area, law->sd < 1e-6 * fabs(law->mean) ? &standard : law);
}

static void draw_cloud(const struct run *run, struct scene *scene, struct rect area)
{
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    if (area.w >= LAB_COLUMNS_WIDE) {
        int spare = area.w - plot_columns_for(scene, &plane_axes, area.h - 1) - RECT_GUTTER;
        struct rect side = rect_take_right(&area, int_max(TABLE_COLUMNS, spare));
        rect_take_right(&area, RECT_GUTTER);
        side = scene_panel(scene, side, "Radii", show_plural(tally->accepted, "pair").s);
        draw_levels(scene, &side, "r", tally->outside, tally->accepted, normal_share_outside, true);
        if (side.h > 8) {
            rect_take_top(&side, 1);
            draw_bell(run, scene, side, &standard);
        }
    }
    draw_plane(run, scene, area, NULL);
}

static bool next_method(const struct run *run, struct text *out)
{
    size_t next = ((size_t)run->values[METHOD].choice + 1) % COUNT_OF(methods);
    text_add(out, "method=%s", methods[next].name);
    return true;
}

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct normal_tally *tally = &((const struct state *)run->state)->tally;
    struct normal_law seen = normal_estimate(&plan->law, tally);
    record_count(record, "accepted", tally->accepted);
    record_real(record, "efficiency", plan->method->efficiency);
    record_real(record, "sample_mean", seen.mean);
    record_real(record, "sample_sd", seen.sd);
    record_real(record, "largest", tally->largest);
    record_real(record, "reach", plan->reach);
}

static void row(const struct run *run, json_t *record)
{
    const struct normal_law *law = &((const struct plan *)run->plan)->law;
    const struct normal_pair *pair = &((const struct state *)run->state)->last;
    record_count(record, "i", run->step);
    record_real(record, "u1", pair->u1);
    record_real(record, "u2", pair->u2);
    record_bool(record, "accepted", pair->accepted);
    record_real(record, "x1", normal_scale(law, pair->z1));
    record_real(record, "x2", normal_scale(law, pair->z2));
}

const struct lab normal_lab = {
    .name = "normal",
    .title = "Normal variates",
    .summary = "Turn pairs of uniforms into the bell curve",
    .about = "Two independent standard normals z₁ and z₂ make a point with a uniform angle and a "
             "radius that is easy to draw. Box-Muller takes the radius from one uniform and the "
             "angle from the next. The polar method finds both in a point of the unit circle, and "
             "rejects the points of the square that miss it. Each z then becomes x = mean + sd·z. "
             "n counts the pairs tried.",
    .examples = "method=polar n=1000\nmethod=box-muller mean=170 sd=8 view=histogram\n"
                "method=box-muller a=1717986917 m=2^31-1 view=cloud",
    .step_name = "pair",
    .rival = "a=1717986917 m=2^31-1",
    .flags = LAB_ANIMATED,
    .params = params,
    .views =
        (const struct lab_view[]){
            {"transform", "each point, carried from the square to the normal plane",
             draw_transform},
            {"histogram", "the values against the bell curve, and their tails", draw_histogram},
            {"cloud", "the normal plane, and the share of pairs beyond each radius", draw_cloud},
            {0},
        },
    .actions = (const struct lab_action[]){{'m', "method", "change the method", next_method}, {0}},
    .fields =
        (const struct lab_field[]){
            {"accepted", "pairs that gave two values"},
            {"efficiency", "the share of pairs accepted, in theory"},
            {"sample_mean", "the mean of all values, x1 and x2 together"},
            {"sample_sd", "their standard deviation, with divisor count − 1"},
            {"largest", "the greatest |z| seen, where z = (x − mean)/sd"},
            {"reach", "for Box-Muller on an LCG, √(2 ln m), which no |z| can exceed"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the pair"},
            {"u1", "its first uniform"},
            {"u2", "its second uniform"},
            {"accepted", "whether it gave values"},
            {"x1", "the first value, from the cosine"},
            {"x2", "the second value, from the sine"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
    .row = row,
};
