/* The sphere lab: uniform points in a ball or a region, on a sphere and on a simplex. */
#include "engine/sample/sphere.h"
#include "bench/instruments.h"
#include "engine/law/moved.h"
#include "language/formula.h"
#include "plot/cube.h"

#include <strings.h>

enum { USUAL_STEPS = 5000, KEPT_POINTS = 32768, FEW_POINTS = 30, SIDE_COLUMNS = 32 };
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

struct plan {
    struct sphere sphere;
    struct formula *region; /* owned, or NULL */
    struct law marginal;    /* of x₁, as a share of the way across the box */
};

struct state {
    struct sphere_point last;
};

/* An entry of the log: as much of a point as can be drawn. */
struct seen_point {
    float x[3];
    bool accepted;
};

/* In the order of enum sphere_method. */
static const struct {
    const char *title, *intro;
} methods[] = {
    {"Ball in its box",
     "Each step picks a uniform point of the box. It is kept if it falls inside the shape, and "
     "rejected if not."},
    {"In the ball",
     "Each step takes a direction z/|z| from independent normals, and goes along it to the radius "
     "u^(1/dim). Nothing is rejected."},
    {"On the sphere",
     "Each step draws independent normals z. Their cloud is round, so z/|z| is uniform on the "
     "sphere."},
    {"On the simplex",
     "Each step cuts the interval from 0 to 1 at uniform places. The lengths of the pieces are a "
     "uniform point of the simplex."},
};

/* Sample 0 is x₁ of the accepted points. */
static uint64_t count_accepted(const struct run *run)
{
    return sample_at(run, 0).tally->moments.count;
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

/* A region's own law is unknown, so there the fit has the candidates, as a second sample. */
static void open_samples(struct run *run)
{
    struct plan *plan = run->plan;
    const struct sphere *sphere = &plan->sphere;
    plan->marginal = sphere_marginal(sphere);
    struct law law = law_moved(&plan->marginal, sphere->from, sphere->to - sphere->from);
    sample_open(run, &(struct sample_design){"x₁", .subject = "x₁ against its beta distribution",
                                             .law = plan->region ? NULL : &law,
                                             .window = {sphere->from, sphere->to},
                                             .unreported = true, .heading = "x₁ alone"});
    if (plan->region)
        sample_open(run,
                    &(struct sample_design){
                        "x₁", .subject = "x₁ of every candidate against the uniform distribution",
                        .law = &law});
}

static struct reading read_volume(const struct run *run)
{
    struct sphere_volume volume = sphere_volume(&run->plan->sphere, count_accepted(run), run->step);
    return (struct reading){volume.estimate, volume.error,
                            isnan(volume.error) ? NAN : (double)run->step - 1, run->step};
}

static struct estimate_design design_estimate(const struct run *run)
{
    const struct sphere *sphere = &run->plan->sphere;
    if (sphere->method != SPHERE_REJECT) {
        struct estimate_design mean = sample_mean_design(run);
        mean.brief = false;
        return mean;
    }
    double box = sphere_box_volume(sphere), share = sphere_efficiency(sphere);
    return (struct estimate_design){.symbol = sphere->dim == 2 ? "A" : "V",
                                    .title = show(sphere->dim == 2 ? "area" : "volume"),
                                    .truth = box * share,
                                    .deviation = box * sqrt(share * (1 - share)),
                                    .read = read_volume};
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
                      values[METHOD].text);
    if (!check_box(sphere, values, fault))
        return false;
    if (has_condition(values) && !read_region(plan, values, fault))
        return edits_blame(run, REGION, fault);
    if (plan->region && !values[FROM].known && !values[TO].known && sphere_region_overhangs(sphere))
        run_note(run, "The region is cut off by its box, −1 to 1; set from and to for another.");
    if (!values[DIMENSION].known)
        run_settle(run, DIMENSION, (double)sphere->dim);
    for (size_t angle = TURN; sphere->dim < 3 && angle <= TILT; angle++)
        run_set_aside(run, angle, show("dim=%zu", sphere->dim).s, NULL);
    run_make_state(run, sizeof *run->state, 0);
    open_samples(run);
    estimate_open(run, design_estimate(run));
    log_open(run, sizeof(struct seen_point), KEPT_POINTS);
    return run_plan(run, &(struct run_needs){USUAL_STEPS, .per_step = sphere_uniforms(sphere)},
                    fault);
}

static void release(struct plan *plan)
{
    formula_free(plan->region);
}

static void step(struct run *run)
{
    struct sphere_point *point = &run->state->last;
    *point = sphere_step(&run->plan->sphere, run->rng[0]);
    log_add(run, &(struct seen_point){{(float)point->x[0], (float)point->x[1], (float)point->x[2]},
                                      point->accepted});
    if (run->plan->region)
        sample_add(run, 1, point->x[0]);
    if (point->accepted)
        sample_add(run, 0, point->x[0]);
}

static void explain(const struct run *run, struct text *out)
{
    const struct sphere *sphere = &run->plan->sphere;
    const struct sphere_point *point = &run->state->last;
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

/* Where a point is seen in the box: a square, or from 3 dimensions on a cube. */
static struct spot project(const struct scatter *box, const float x[static 3], bool accepted)
{
    const struct sphere *sphere = &box->run->plan->sphere;
    double unit[3], seen[2] = {x[0], sphere->dim > 1 ? x[1] : (sphere->from + sphere->to) / 2};
    for (int k = 0; k < 3; k++)
        unit[k] = (x[k] - sphere->from) / (sphere->to - sphere->from);
    if (sphere->dim > 2)
        cube_project(box->context, unit, seen);
    return scatter_spot(seen[0], seen[1], accepted);
}

static struct spot spot_of(const struct scatter *box, uint64_t step)
{
    const struct seen_point *point = log_at(box->run, step);
    struct spot spot = project(box, point->x, point->accepted);
    spot.minor = !point->accepted;
    return spot;
}

static void draw_outline(const struct scatter *box)
{
    static const float corner[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const struct sphere *sphere = &box->run->plan->sphere;
    double radius = sphere->dim > 2 ? 0.5 : 1;
    if (sphere->method != SPHERE_SIMPLEX && !sphere->region.at && sphere->dim > 1)
        plot_ellipse(&box->plot, 0, 0, radius, radius, INK_THEORY);
    for (int k = 0; sphere->method == SPHERE_SIMPLEX && k < (sphere->dim > 2 ? 3 : 1); k++) {
        struct spot from = project(box, corner[k], true);
        struct spot to = project(box, corner[(k + 1) % 3], true);
        plot_line(&box->plot, from.x, from.y, to.x, to.y, INK_THEORY);
    }
}

static void draw_box(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sphere *sphere = &run->plan->sphere;
    struct rect head = rect_take_top(&area, 1);
    struct cube cube = {0};
    struct scatter box = {run, .spot_of = spot_of, .fill = 0.7, .context = &cube};
    if (sphere->dim > 2) {
        cube = cube_open(scene, area,
                         (struct camera){run->values[TURN].real, run->values[TILT].real, 0}, NULL);
        box.plot = cube.plot;
        box.fill = (double)cube_capacity(&cube) / 3 / fmax(1, (double)plot_capacity(&cube.plot));
    } else {
        struct axes axes = {
            {sphere->from, sphere->to, .label = "x₁"},
            {sphere->from, sphere->to, sphere->dim > 1 ? "x₂" : NULL, .quiet = sphere->dim == 1},
            .aspect = 1,
            .name = "points"};
        box.plot = plot_open(scene, area, &axes);
    }
    bool beneath = sphere->dim > 3 || sphere->method >= SPHERE_SURFACE;
    if (beneath)
        draw_outline(&box);
    scatter_begin(&box);
    if (!beneath)
        draw_outline(&box);
    const char *title = sphere->region.at ? "Region in its box" : methods[sphere->method].title;
    bool rejections = box.early && count_accepted(run) < run->step;
    scatter_end(&box, head, sphere->dim > 3 ? show("3 of %zu coordinates", sphere->dim).s : title,
                rejections ? DATA("• kept") "  " BAD("× not") : DATA("• kept"));
    if (sphere->dim > 2)
        cube_name_axes(&cube, (const char *const[]){"x₁", "x₂", "x₃"});
    scatter_mark_last(&box, NULL);
}

static void draw_score(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct sphere *sphere = &run->plan->sphere;
    uint64_t accepted = count_accepted(run);
    struct sphere_volume volume = sphere_volume(sphere, accepted, run->step);
    *area = scene_panel(scene, *area, "Accepted", NULL);
    scene_write(scene, area, INK_PLAIN, "%s of %s: " DATA("%s"), show_round(accepted).s,
                show_round(run->step).s, show_share((double)accepted / (double)run->step).s);
    if (!sphere->region.at)
        scene_write(scene, area, INK_PLAIN, "in theory " THEORY("%s"),
                    show_share(sphere_efficiency(sphere)).s);
    else if (isfinite(volume.error))
        scene_write(scene, area, INK_PLAIN, "%s " DATA("%s"), estimate_design_of(run)->title.s,
                    estimate_show_with_error(volume.estimate, volume.error).s);
    else if (run->step > FEW_POINTS)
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
        if (run->plan->sphere.method == SPHERE_REJECT && !scene->concealing)
            draw_score(run, scene, &side);
        sample_draw(run, 0, scene, side, NULL);
    }
    draw_box(run, scene, area);
}

static void draw_dimension(const struct run *run, struct scene *scene, struct rect area)
{
    const struct sphere *sphere = &run->plan->sphere;
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, SIDE_COLUMNS);
        struct table costs = tables_named(run, "dimensions", "dim accepted tries:1");
        costs.current = sphere->dim;
        panel_table(scene, &side, "Cost of one point", NULL, &costs);
    }
    area = scene_panel(scene, area, "Fraction accepted", THEORY("─ ball") "  " NOW("◆ this run"));
    struct axes axes = {{0, SPHERE_DIM_MAX + 0.5, "dim", .whole = true, .title = "dimension"},
                        {1e-8, 2, .log = true, .title = "fraction of the box"},
                        .name = "dimension"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t dim = 1; dim < SPHERE_DIM_MAX; dim++)
        plot_line(&plot, (double)dim, sphere_ball_share(dim), (double)dim + 1,
                  sphere_ball_share(dim + 1), INK_THEORY);
    plot_symbol(&plot, (double)sphere->dim, (double)count_accepted(run) / (double)run->step,
                INK_NOW, "◆");
}

static bool raise_dim(const struct run *run, struct text *out)
{
    return edits_shift(run, out, DIMENSION, 1);
}

static bool lower_dim(const struct run *run, struct text *out)
{
    return edits_shift(run, out, DIMENSION, -1);
}

static bool rotate(const struct run *run, struct text *out, int angle, double degrees)
{
    if (run->plan->sphere.dim < 3)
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

static void results(const struct run *run, struct fields *out)
{
    struct reading volume = read_volume(run);
    field_real(out, "efficiency", sphere_efficiency(&run->plan->sphere),
               "the fraction of points accepted, in theory; null for a region");
    field_count(out, "accepted", count_accepted(run), "the points accepted");
    field_real(out, "volume", volume.value,
               "for accept-reject, the box's volume times the fraction accepted");
    field_real(out, "volume_error", volume.std_error,
               "its standard error, once there are points of both kinds");
}

static void point_row(const struct run *run, struct fields *out)
{
    const struct sphere_point *point = &run->state->last;
    field_count(out, "i", run->step, "the point");
    field_bool(out, "accepted", point->accepted, "whether it belongs to the sample");
    field_real(out, "radius", point->radius, "its distance from the origin");
    for (size_t i = 0; i < run->plan->sphere.dim; i++)
        field_real(out, show("x%zu", i + 1).s, point->x[i],
                   i == 0 ? "its first coordinate; x2 and the rest follow" : NULL);
}

static void dimension_rows(const struct run *run, struct rows *out)
{
    (void)run;
    for (size_t dim = 1; dim <= SPHERE_DIM_MAX; dim++) {
        struct fields *row = rows_add(out);
        field_count(row, "dim", dim, "the number of coordinates");
        field_real(row, "accepted", sphere_ball_share(dim), "the ball's fraction of its box");
        field_real(row, "tries", 1 / sphere_ball_share(dim), "for each point that is accepted");
    }
}

const struct lab sphere_lab = {
    .name = "sphere",
    .title = "Balls and spheres",
    .summary = "Pick uniform points in a ball, a region or a simplex",
    .about = "Accept-reject keeps the points of a box that fall in the unit ball, or in a typed "
             "region. The ball's fraction of its box collapses as dim grows, so the direct methods "
             "take a direction from Box-Muller normals instead, and a radius from one more "
             "uniform. The simplex holds the points with no negative coordinate and a sum of 1. n "
             "counts the points tried. The fit test is on x1; a region's own distribution is "
             "unknown, so there it tests the candidates. The estimate is the volume for "
             "accept-reject, and otherwise the mean of x1.",
    .examples = "dim=10 view=dimension\nregion='abs(x)+abs(y)<1'\nmethod=surface dim=3\n"
                "method=simplex dim=3",
    .step_name = "point",
    .rival = "dim=6",
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &log_instrument},
    .params = params,
    .views =
        (const struct lab_view[]){
            {"points", "the points in their box, and the distribution of one coordinate",
             draw_points},
            {"dimension", "the ball's fraction of its box, against the dimension", draw_dimension},
            FIT_VIEW,
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {'m', "method", "change the method", edits_next_method},
            {']', "dim", "add a dimension", raise_dim},
            {'[', NULL, "take one away", lower_dim},
            {'h', NULL, "turn the cube left", turn_left},
            {'l', NULL, "turn the cube right", turn_right},
            {0},
        },
    .tables =
        (const struct lab_table[]){
            {"points", "each point tried", .row = point_row},
            {"dimensions", "what accept-reject costs in each dimension", .rows = dimension_rows},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
};
