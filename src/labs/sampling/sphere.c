/* The sphere lab: uniform points in a ball or a region, on a sphere and on a simplex. */
#include "engine/sample/sphere.h"

#include "bench/legacy_fit.h"
#include "input/formula.h"
#include "plot/cube.h"

#include <math.h>
#include <strings.h>

enum { USUAL_STEPS = 5000, TRAIL = 8192, FEW = 30, BARS = 12, SIDE_COLUMNS = 32 };
enum { METHOD, REGION, DIMENSION, FROM, TO, TURN, TILT };

static const struct param params[] = {
    [METHOD] = {"method", PARAM_CHOICE, "reject",
                "accept-reject in a box; or directly inside the ball, on its surface or on the "
                "simplex",
                .choices = "reject|inside|surface|simplex"},
    [REGION] = {"region", PARAM_TEXT, "ball", "the unit ball, or a condition in x, y, z or x1…xn",
                .when = "method=reject"},
    [DIMENSION] = {"dim", PARAM_COUNT, NULL,
                   "the number of coordinates: 2, or as many as region uses", .least = 1,
                   .most = SPHERE_DIM_MAX},
    [FROM] = {"from", PARAM_REAL, NULL,
              "where a region's box starts on every axis; −1 if not given", -1e6, 1e6, .nudge = 0.5,
              .when = "method=reject", .flags = PARAM_HIDDEN},
    [TO] = {"to", PARAM_REAL, NULL, "where it ends; 1 if not given", -1e6, 1e6, .nudge = 0.5,
            .when = "method=reject", .flags = PARAM_HIDDEN},
    [TURN] = {"turn", PARAM_REAL, "120", "degrees that the cube is turned about x₃", -180, 180,
              .nudge = 5, .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    [TILT] = {"tilt", PARAM_REAL, "15", "degrees that the cube is tipped forwards", -180, 180,
              .nudge = 5, .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    {0},
};

/* In the order of enum sphere_method. */
static const struct {
    const char *name, *title, *intro;
} methods[] = {
    {"reject", "Ball in its box",
     "Each step picks a uniform point of the box. It is kept if it falls inside the shape, and "
     "rejected if not."},
    {"inside", "In the ball",
     "Each step takes a direction z/|z| from independent normals, and goes along it to the radius "
     "u^(1/dim). Nothing is rejected."},
    {"surface", "On the sphere",
     "Each step draws independent normals z. Their cloud is round, so z/|z| is uniform on the "
     "sphere."},
    {"simplex", "On the simplex",
     "Each step cuts the interval from 0 to 1 at uniform places. The lengths of the pieces are a "
     "uniform point of the simplex."},
};

struct plan {
    struct sphere sphere;
    struct formula *region; /* owned, or NULL */
};

struct state {
    struct sphere_point last;
    uint64_t count[2];         /* of points rejected, and accepted */
    struct histogram marginal; /* of x₁, over those accepted */
};

struct trail {
    float point[2][TRAIL][3]; /* rejected, and accepted */
    struct fit_sample first;
};

static const struct sphere *sphere_of(const struct run *run)
{
    return &((const struct plan *)run->plan)->sphere;
}

static bool has_condition(const struct param_value *values)
{
    return values[REGION].known && strcasecmp(values[REGION].text, "ball") != 0;
}

static bool read_region(struct plan *plan, const struct param_value *values, struct fault *fault)
{
    struct sphere *sphere = &plan->sphere;
    plan->region = formula_compile(values[REGION].text, SPHERE_DIM_MAX, fault);
    if (!plan->region)
        return false;
    size_t used = formula_variables_used(plan->region);
    if (used > sphere->dim && values[DIMENSION].known)
        return refuse(fault, "it uses coordinate %zu, but dim=%zu; raise dim", used, sphere->dim);
    sphere->dim = used > sphere->dim ? used : sphere->dim;
    sphere->region = formula_function(plan->region);
    return sphere_region_is_condition(sphere) ||
           refuse(fault, "this is a number, not a condition; compare it, as in x^2+y^2<1");
}

static bool check_box(const struct sphere *sphere, const struct param_value *values,
                      struct fault *fault)
{
    if (!has_condition(values) && (sphere->from != -1 || sphere->to != 1) &&
        sphere->method == SPHERE_REJECT)
        return refuse(fault, "from and to set the box round a region, and the ball has its own; "
                             "give region=…, or leave them out");
    return sphere->to - sphere->from >= 1e-6 ||
           refuse(fault, "to=%s: the box must end at least 1e-6 above from=%s; raise to",
                  show_exact(sphere->to).s, show_exact(sphere->from).s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    struct plan *plan = run->plan;
    struct sphere *sphere = &plan->sphere;
    sphere->method = (enum sphere_method)values[METHOD].choice;
    sphere->dim = values[DIMENSION].known ? values[DIMENSION].count : 2;
    sphere->from = sphere->method == SPHERE_SIMPLEX ? 0 : -1;
    sphere->from = values[FROM].known ? values[FROM].real : sphere->from;
    sphere->to = values[TO].known ? values[TO].real : 1;
    if (sphere->dim < 2 && sphere->method >= SPHERE_SURFACE)
        return refuse(fault, "dim=1: method=%s needs at least 2 coordinates; raise dim",
                      methods[sphere->method].name);
    if (!check_box(sphere, values, fault))
        return false;
    if (has_condition(values) && !read_region(plan, values, fault)) {
        fault_prefix(fault, "region=%s: ", show_safe(values[REGION].text).s);
        return false;
    }
    if (plan->region && !values[FROM].known && !values[TO].known && sphere_region_overhangs(sphere))
        run_note(run, "The region is cut off by its box, −1 to 1; set from and to for another.");
    if (!values[DIMENSION].known)
        run_settle(run, DIMENSION, (double)sphere->dim);
    for (size_t angle = TURN; sphere->dim < 3 && angle <= TILT; angle++)
        run_set_aside(run, angle, show("dim=%zu", sphere->dim).s, NULL);
    histogram_init(&((struct state *)run->state)->marginal, sphere->from, sphere->to);
    return run_plan(run, &(struct run_needs){USUAL_STEPS, .per_step = sphere_uniforms(sphere)},
                    fault);
}

static void release(void *plan)
{
    formula_free(((struct plan *)plan)->region);
}

static void step(struct run *run)
{
    const struct sphere *sphere = sphere_of(run);
    struct state *state = run->state;
    struct trail *trail = run->trail;
    const struct sphere_point *point = &state->last;
    state->last = sphere_step(sphere, run->rng[0]);
    uint64_t index = state->count[point->accepted]++;
    for (int k = 0; k < 3 && index < TRAIL; k++)
        trail->point[point->accepted][index][k] = (float)point->x[k];
    if (point->accepted)
        histogram_add(&state->marginal, point->x[0]);
    if (sphere->region.at || point->accepted)
        fit_keep(&trail->first, sphere->region.at ? run->step - 1 : index, point->x[0]);
}

static struct shown show_point(const double *x, size_t dim)
{
    struct shown list = show_fixed(x[0], 3);
    for (size_t i = 1; i < dim && i < 3; i++)
        list = show("%s, %s", list.s, show_fixed(x[i], 3).s);
    return show("(%s%s)", list.s, dim > 3 ? ", …" : "");
}

static void explain(const struct run *run, struct text *out)
{
    const struct sphere *sphere = sphere_of(run);
    const struct sphere_point *point = &((const struct state *)run->state)->last;
    const char *verdict = point->accepted ? GOOD("accepted") : BAD("rejected");
    struct shown x = show_point(point->x, sphere->dim);
    if (run->step == 0 && sphere->region.at)
        text_add(out,
                 "Each step picks a uniform point of the box, from %s to %s on every axis, and "
                 "keeps it if it meets the condition. Set from and to for another box.",
                 show_real(sphere->from, 4).s, show_real(sphere->to, 4).s);
    else if (run->step == 0)
        text_add(out, "%s", methods[sphere->method].intro);
    else if (!point->drawn)
        text_add(out, "A uniform of " NOW("0") " gives no normals and so no direction. This step "
                                               "is " BAD("skipped") ".");
    else if (sphere->region.at)
        text_add(out, "x = " NOW("%s") " %s the condition: %s.", x.s,
                 point->accepted ? "meets" : "does not meet", verdict);
    else if (sphere->method == SPHERE_REJECT)
        text_add(out, "x = " NOW("%s") " lies %s from the centre, %s the ball: %s.", x.s,
                 show_fixed(point->radius, 3).s, point->accepted ? "inside" : "outside", verdict);
    else if (sphere->method == SPHERE_SURFACE)
        text_add(
            out,
            "The %zu normals have the length |z| = %s. Dividing by it gives x = " NOW("%s") ".",
            sphere->dim, show_fixed(point->length, 3).s, x.s);
    else if (sphere->method == SPHERE_INSIDE)
        text_add(out,
                 "The normals give a direction, and u = %s the radius u^(1/%zu) = %s, so x = " NOW(
                     "%s") ".",
                 show_real(point->u, 4).s, sphere->dim, show_fixed(point->radius, 3).s, x.s);
    else
        text_add(
            out,
            "With %s, the interval falls into the pieces x = " NOW("%s") ", which add up to 1.",
            show_plural(sphere->dim - 1, "cut").s, x.s);
}

/* The box as a square, or from 3 dimensions on as a cube. */
struct box {
    const struct sphere *sphere;
    struct cube cube; /* a square uses its plot alone */
};

static void project(const struct box *box, const double x[3], double seen[2])
{
    const struct sphere *sphere = box->sphere;
    double unit[3];
    for (int k = 0; k < 3; k++)
        unit[k] = (x[k] - sphere->from) / (sphere->to - sphere->from);
    seen[0] = x[0];
    seen[1] = sphere->dim > 1 ? x[1] : (sphere->from + sphere->to) / 2;
    if (sphere->dim > 2)
        cube_project(&box->cube, unit, seen);
}

static struct box open_box(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sphere *sphere = sphere_of(run);
    struct box box = {.sphere = sphere};
    struct axes axes = {
        {sphere->from, sphere->to, .label = "x₁"},
        {sphere->from, sphere->to, sphere->dim > 1 ? "x₂" : NULL, .quiet = sphere->dim == 1},
        .aspect = 1};
    struct camera camera = {run->values[TURN].real, run->values[TILT].real, 0};
    if (sphere->dim > 2)
        box.cube = cube_open(scene, area, camera, NULL);
    else
        box.cube.plot = plot_open(scene, area, &axes);
    return box;
}

static void draw_outline(const struct box *box)
{
    const struct sphere *sphere = box->sphere;
    double radius = sphere->dim > 2 ? 0.5 : 1;
    if (sphere->method != SPHERE_SIMPLEX && !sphere->region.at && sphere->dim > 1)
        plot_ellipse(&box->cube.plot, 0, 0, radius, radius, INK_THEORY);
    for (int k = 0; sphere->method == SPHERE_SIMPLEX && k < (sphere->dim > 2 ? 3 : 1); k++) {
        double from[2], to[2];
        project(box, (double[]){k == 0, k == 1, k == 2}, from);
        project(box, (double[]){k == 2, k == 0, k == 1}, to);
        plot_line(&box->cube.plot, from[0], from[1], to[0], to[1], INK_THEORY);
    }
}

static void draw_kept(const struct run *run, const struct box *box, bool accepted, size_t count)
{
    const struct trail *trail = run->trail;
    enum ink ink = accepted ? INK_DATA : INK_BAD;
    for (size_t i = 0; i < count; i++) {
        const float *x = trail->point[accepted][i];
        double seen[2];
        project(box, (double[]){x[0], x[1], x[2]}, seen);
        if (run->step <= FEW || (accepted && count <= FEW && box->sphere->dim > 3))
            plot_symbol(&box->cube.plot, seen[0], seen[1], ink, accepted ? "•" : "×");
        else
            plot_dot(&box->cube.plot, seen[0], seen[1], ink);
    }
}

/* Once there are many points, the rejected ones would hide the shape, and are left out. */
static void draw_box(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sphere *sphere = sphere_of(run);
    const struct state *state = run->state;
    struct rect head = rect_take_top(&area, 1);
    struct box box = open_box(run, scene, area);
    double room = sphere->dim > 2 ? (double)cube_capacity(&box.cube) / 3
                                  : (double)plot_capacity(&box.cube.plot) * 0.7;
    size_t count = (size_t)fmin(fmin((double)state->count[true], TRAIL), fmax(FEW, room));
    const char *title = sphere->region.at ? "Region in its box" : methods[sphere->method].title;
    bool few = run->step <= FEW;
    struct shown legend = count < state->count[true] ? show(DATA("• first %s"), show_count(count).s)
                                                     : show(DATA("• kept"));
    scene_panel(scene, head, sphere->dim > 3 ? show("3 of %zu coordinates", sphere->dim).s : title,
                few && state->count[false] ? DATA("• kept") "  " BAD("× not") : legend.s);
    bool beneath = few || sphere->dim > 3 || sphere->method >= SPHERE_SURFACE;
    if (beneath)
        draw_outline(&box);
    draw_kept(run, &box, false, few ? state->count[false] : 0);
    draw_kept(run, &box, true, count);
    if (!beneath)
        draw_outline(&box);
    if (sphere->dim > 2)
        cube_name_axes(&box.cube, (const char *const[]){"x₁", "x₂", "x₃"});
    if (run->step > 0) {
        double seen[2];
        project(&box, state->last.x, seen);
        plot_symbol(&box.cube.plot, seen[0], seen[1], INK_NOW, state->last.accepted ? "◆" : "✗");
    }
}

static double density(double x, const void *sphere)
{
    return sphere_marginal_density(sphere, x);
}

static void draw_marginal(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sphere *sphere = sphere_of(run);
    const struct histogram *bars = &((const struct state *)run->state)->marginal;
    double width = sphere->to - sphere->from;
    double top =
        fmax(density(sphere->from + width / 2, sphere), density(sphere->from + width / 50, sphere));
    for (size_t i = 0; (sphere->region.at || bars->total <= FEW) && i < BARS; i++)
        top = fmax(top, histogram_density(bars, BARS, i));
    struct axes axes = {
        {sphere->from, sphere->to, .label = "x₁"}, {0, 1.3 * top, .quiet = true}, .bare = false};
    area = scene_panel(scene, area, "x₁ alone", sphere->region.at ? NULL : THEORY("─ theory"));
    struct plot plot = plot_open(scene, area, &axes);
    plot_histogram(&plot, bars, INK_FILL);
    if (!sphere->region.at)
        plot_curve(&plot, density, sphere, INK_THEORY);
}

static void draw_score(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct sphere *sphere = sphere_of(run);
    uint64_t accepted = ((const struct state *)run->state)->count[true];
    struct sphere_volume volume = sphere_volume(sphere, accepted, run->step);
    *area = scene_panel(scene, *area, "Accepted", NULL);
    scene_write(scene, area, INK_PLAIN, "%s of %s: " DATA("%s"), show_round(accepted).s,
                show_round(run->step).s, show_share((double)accepted / (double)run->step).s);
    if (!sphere->region.at)
        scene_write(scene, area, INK_PLAIN, "in theory " THEORY("%s"),
                    show_share(sphere_efficiency(sphere)).s);
    else if (isfinite(volume.error))
        scene_write(scene, area, INK_PLAIN, "%s " DATA("%s") " ± %s",
                    sphere->dim == 2 ? "area" : "volume", show_real(volume.estimate, 4).s,
                    show_real(volume.error, 2).s);
    else if (run->step > FEW)
        scene_write(scene, area, INK_WARN,
                    accepted ? "Box too small? Set from and to" : "Box misplaced? Set from and to");
    else
        rect_take_top(area, 1);
    rect_take_top(area, 1);
}

static void draw_points(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, int_max(SIDE_COLUMNS, area.w * 3 / 8));
        if (sphere_of(run)->method == SPHERE_REJECT && !scene->concealing)
            draw_score(run, scene, &side);
        draw_marginal(run, scene, side);
    }
    draw_box(run, scene, area);
}

static void draw_costs(struct scene *scene, struct rect area, size_t current)
{
    struct table table = {0};
    area = scene_panel(scene, area, "Cost of one point", NULL);
    table_row(&table, "dim\taccepted\ttries");
    for (size_t dim = 1, rows = 0; dim <= SPHERE_DIM_MAX; dim++) {
        bool spared = area.h > SPHERE_DIM_MAX || (int)dim <= area.h - 6;
        if (!spared && dim % 5 != 0 && dim != current)
            continue;
        double share = sphere_ball_share(dim);
        table_row(&table, "%zu\t" THEORY("%s") "\t%s", dim, show_real(share, 3).s,
                  share > 0.01 ? show_real(1 / share, 3).s
                               : show_count((uint64_t)llround(1 / share)).s);
        rows++;
        table.current = dim == current ? rows : table.current;
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_dimension(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sphere *sphere = sphere_of(run);
    if (area.w >= LAB_COLUMNS_WIDE) {
        draw_costs(scene, panel_take_side(&area, SIDE_COLUMNS), sphere->dim);
    }
    area = scene_panel(scene, area, "Share accepted", THEORY("─ ball") "  " NOW("◆ this run"));
    struct axes axes = {
        {0, SPHERE_DIM_MAX + 0.5, "dim", .whole = true}, {1e-8, 2, .log = true}, .bare = false};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t dim = 1; dim < SPHERE_DIM_MAX; dim++)
        plot_line(&plot, (double)dim, sphere_ball_share(dim), (double)dim + 1,
                  sphere_ball_share(dim + 1), INK_THEORY);
    plot_symbol(&plot, (double)sphere->dim,
                (double)((const struct state *)run->state)->count[true] / (double)run->step,
                INK_NOW, "◆");
}

static double marginal_cdf(double x, const void *sphere)
{
    return sphere_marginal_cdf(sphere, x);
}

static struct fit fit_of(const struct run *run)
{
    bool typed = sphere_of(run)->region.at != NULL;
    return (struct fit){.subject = typed ? "x₁ of every candidate against the uniform law"
                                         : "x₁ against its beta law",
                        .sample = &((const struct trail *)run->trail)->first,
                        .count =
                            typed ? run->step : ((const struct state *)run->state)->count[true],
                        .cdf = marginal_cdf,
                        .context = sphere_of(run)};
}

static void draw_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct fit fit = fit_of(run);
    fit_draw(scene, area, &fit);
}

static bool next_method(const struct run *run, struct text *out)
{
    text_add(out, "method=%s", methods[(sphere_of(run)->method + 1) % COUNT_OF(methods)].name);
    return true;
}

static bool change_dim(const struct run *run, struct text *out, int change)
{
    text_add(out, "dim=%d", int_clamp((int)sphere_of(run)->dim + change, 1, SPHERE_DIM_MAX));
    return true;
}

static bool raise_dim(const struct run *run, struct text *out)
{
    return change_dim(run, out, 1);
}

static bool lower_dim(const struct run *run, struct text *out)
{
    return change_dim(run, out, -1);
}

static bool rotate(const struct run *run, struct text *out, int angle, double degrees)
{
    if (sphere_of(run)->dim < 3)
        return lab_decline(out, "Only a cube turns: raise dim to 3.");
    text_add(out, "%s=%g", params[angle].name, remainder(run->values[angle].real + degrees, 360));
    return true;
}

static bool turn_left(const struct run *run, struct text *out)
{
    return rotate(run, out, TURN, 10);
}

static bool turn_right(const struct run *run, struct text *out)
{
    return rotate(run, out, TURN, -10);
}

static void results(const struct run *run, json_t *record)
{
    uint64_t accepted = ((const struct state *)run->state)->count[true];
    struct sphere_volume volume = sphere_volume(sphere_of(run), accepted, run->step);
    struct fit fit = fit_of(run);
    record_real(record, "efficiency", sphere_efficiency(sphere_of(run)));
    record_count(record, "accepted", accepted);
    record_real(record, "volume", volume.estimate);
    record_real(record, "volume_error", volume.error);
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    const struct sphere_point *point = &((const struct state *)run->state)->last;
    record_count(record, "i", run->step);
    record_bool(record, "accepted", point->accepted);
    record_real(record, "radius", point->radius);
    for (size_t i = 0; i < sphere_of(run)->dim; i++)
        record_real(record, show("x%zu", i + 1).s, point->x[i]);
}

const struct lab sphere_lab = {
    .name = "sphere",
    .title = "Balls and spheres",
    .summary = "Pick uniform points in a ball, a region or a simplex",
    .about = "Accept-reject keeps the points of a box that fall in the unit ball, or in a typed "
             "region. The ball's share of its box collapses as dim grows, so the direct methods "
             "take a direction from Box-Muller normals instead, and a radius from one more "
             "uniform. The simplex holds the points with no negative coordinate and a sum of 1. n "
             "counts the points tried. The fit test is on x1; a region's own law is unknown, so "
             "there it tests the candidates.",
    .examples = "dim=10 view=dimension\nregion='abs(x)+abs(y)<1'\nmethod=surface dim=3\n"
                "method=simplex dim=3",
    .step_name = "point",
    .rival = "dim=6",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"points", "the points in their box, and the law of one coordinate", draw_points},
            {"dimension", "the ball's share of its box, against the dimension", draw_dimension},
            FIT_VIEW(draw_fit),
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'m', "method", "change the method", next_method},
            {']', "dim", "add a dimension", raise_dim},
            {'[', NULL, "take one away", lower_dim},
            {'h', NULL, "turn the cube left", turn_left},
            {'l', NULL, "turn the cube right", turn_right},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"efficiency", "the share of points accepted, in theory; null for a region"},
            {"accepted", "the points accepted"},
            {"volume", "for accept-reject, the box's volume times the share accepted"},
            {"volume_error", "its standard error, once there are points of both kinds"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the point"},
            {"accepted", "whether it belongs to the sample"},
            {"radius", "its distance from the origin"},
            {"x1", "its first coordinate; x2 and the rest follow"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
