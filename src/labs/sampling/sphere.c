/* The sphere lab: uniform points in a ball or a region, on a sphere and on a simplex. */
#include "engine/sample/sphere.h"
#include "bench/instruments.h"
#include "engine/law/moved.h"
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
              .nudge = 5, .flags = PARAM_DISPLAY | PARAM_HIDDEN | PARAM_WRAPS},
    [TILT] = {"tilt", PARAM_REAL, "15", "degrees that the cube is tipped forwards", -180, 180,
              .nudge = 5, .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    {0},
};

struct plan {
    struct sphere sphere;
    struct law marginal; /* of x₁, as a share of the way across the box */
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

static bool read_region(struct run *run, struct fault *fault)
{
    struct sphere *sphere = &run->plan->sphere;
    struct formula *region =
        run_own_formula(run, formula_compile(run->values[REGION].text, SPHERE_DIM_MAX, fault));
    if (!region)
        return false;
    size_t used = formula_variables_used(region);
    if (used > sphere->dim && run->values[DIMENSION].known)
        return refuse(fault, "it uses coordinate %zu, but dim=%zu; raise dim", used, sphere->dim);
    sphere->dim = used > sphere->dim ? used : sphere->dim;
    sphere->region = formula_function(region);
    if (!sphere_region_is_condition(sphere))
        return refuse(fault, "this is a number, not a condition; compare it, as in x^2+y^2<1");
    if (!run->values[FROM].known && !run->values[TO].known && sphere_region_overhangs(sphere))
        run_note(run, "The region is cut off by its box, −1 to 1; set from and to for another.");
    return true;
}

static bool read_shape(struct run *run, struct fault *fault)
{
    const struct param_value *values = run->values;
    struct sphere *sphere = &run->plan->sphere;
    bool has_region = values[REGION].known && strcasecmp(values[REGION].text, "ball") != 0;
    sphere->method = (enum sphere_method)values[METHOD].choice;
    sphere->dim = values[DIMENSION].known ? values[DIMENSION].count : 2;
    sphere->from = sphere->method == SPHERE_SIMPLEX ? 0 : -1;
    sphere->from = values[FROM].known ? values[FROM].real : sphere->from;
    sphere->to = values[TO].known ? values[TO].real : 1;
    if (sphere->dim < 2 && sphere->method >= SPHERE_SURFACE)
        return refuse(fault, "dim=1: method=%s needs at least 2 coordinates; raise dim",
                      values[METHOD].text);
    if (!has_region && (sphere->from != -1 || sphere->to != 1) && sphere->method == SPHERE_REJECT)
        return refuse(fault, "from and to set the box round a region, and the ball has its own; "
                             "give region=…, or leave them out");
    if (!(sphere->to - sphere->from >= 1e-6))
        return refuse(fault, "to=%s: the box must end at least 1e-6 above from=%s; raise to",
                      show_exact(sphere->to).s, show_exact(sphere->from).s);
    return !has_region || read_region(run, fault) || edits_blame(run, REGION, fault);
}

/* A region's own law is unknown, so there the fit has the candidates, as a second sample. */
static void open_samples(struct run *run)
{
    struct plan *plan = run->plan;
    const struct sphere *sphere = &plan->sphere;
    plan->marginal = sphere_marginal(sphere);
    struct law law = law_moved(&plan->marginal, sphere->from, sphere->to - sphere->from);
    sample_open(run, &(struct sample_design){"x₁", .subject = "x₁ against its beta distribution",
                                             .law = sphere->region.at ? NULL : &law,
                                             .window = {sphere->from, sphere->to},
                                             .unreported = true, .heading = "x₁ alone"});
    if (sphere->region.at)
        sample_open(run,
                    &(struct sample_design){
                        "x₁", .subject = "x₁ of every candidate against the uniform distribution",
                        .law = &law});
}

static struct reading read_volume(const struct run *run)
{
    struct sphere_volume volume =
        sphere_volume(&run->plan->sphere, acceptance_tally(run)->samples, run->step);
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
    const struct sphere *sphere = &run->plan->sphere;
    if (!read_shape(run, fault))
        return false;
    run_default(run, DIMENSION, (double)sphere->dim);
    for (size_t angle = TURN; sphere->dim < 3 && angle <= TILT; angle++)
        run_set_aside(run, angle, show("dim=%zu", sphere->dim).s, NULL);
    run_make_state(run, sizeof *run->state, 0);
    open_samples(run);
    acceptance_open(run, sphere_efficiency(sphere));
    estimate_open(run, design_estimate(run));
    log_open(run, sizeof(struct seen_point), KEPT_POINTS);
    return run_plan(run, &(struct run_needs){USUAL_STEPS, .per_step = sphere_uniforms(sphere)},
                    fault);
}

static void step(struct run *run)
{
    struct sphere_point *point = &run->state->last;
    *point = sphere_step(&run->plan->sphere, run->rng[0]);
    log_add(run, &(struct seen_point){{(float)point->x[0], (float)point->x[1], (float)point->x[2]},
                                      point->accepted});
    if (run->plan->sphere.region.at)
        sample_add(run, 1, point->x[0]);
    reject_tally_add(acceptance_tally(run), point->accepted);
    if (point->accepted)
        sample_add(run, 0, point->x[0]);
}

static void explain(const struct run *run, struct text *out)
{
    const struct sphere *sphere = &run->plan->sphere;
    const struct sphere_point *point = &run->state->last;
    const char *verdict = point->accepted ? GOOD("accepted") : BAD("rejected");
    struct shown x = show(NOW("%s"), show_point(point->x, sphere->dim).s);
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
        text_add(out, "x = %s %s the condition: %s.", x.s,
                 point->accepted ? "meets" : "does not meet", verdict);
    else if (sphere->method == SPHERE_REJECT)
        caption_add(out, run, "x = %s lies {radius:.3} from the centre, %s the ball: %s.", x.s,
                    point->accepted ? "inside" : "outside", verdict);
    else if (sphere->method == SPHERE_SURFACE)
        caption_add(out, run,
                    "The {dim} normals have the length |z| = %.3f. Dividing by it gives x = %s.",
                    point->length, x.s);
    else if (sphere->method == SPHERE_INSIDE)
        caption_add(out, run,
                    "The normals give a direction, and u = %s the radius u^(1/{dim}) = "
                    "{radius:.3}, so x = %s.",
                    show_real(point->u, 4).s, x.s);
    else
        text_add(out, "With %s, the interval falls into the pieces x = %s, which add up to 1.",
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
    struct cube cube = {0};
    struct scatter box = {run, spot_of, 0.7, &cube, .head = rect_take_top(&area, 1)};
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
    bool rejections = box.early && acceptance_tally(run)->samples < run->step;
    scatter_end(&box, sphere->dim > 3 ? show("3 of %zu coordinates", sphere->dim).s : title,
                rejections ? DATA("• kept") "  " BAD("× not") : DATA("• kept"));
    if (sphere->dim > 2)
        cube_name_axes(&cube, (const char *const[]){"x₁", "x₂", "x₃"});
    scatter_mark_last(&box, NULL);
}

static void draw_score(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct sphere *sphere = &run->plan->sphere;
    uint64_t accepted = acceptance_tally(run)->samples;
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
    plot_symbol(&plot, (double)sphere->dim,
                (double)acceptance_tally(run)->samples / (double)run->step, INK_NOW, "◆");
}

static bool can_turn(const struct run *run, struct text *out)
{
    return run->plan->sphere.dim > 2 || lab_decline(out, "Only a cube turns: raise dim to 3.");
}

static void results(const struct run *run, struct fields *out)
{
    struct reading volume = read_volume(run);
    field_real(out, "efficiency", sphere_efficiency(&run->plan->sphere),
               "the fraction of points accepted, in theory; null for a region");
    field_count(out, "accepted", acceptance_tally(run)->samples, "the points accepted");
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
    field_coordinates(out, point->x, run->plan->sphere.dim);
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
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &log_instrument,
                    &acceptance_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"points", "the points in their box, and the distribution of one coordinate", draw_points},
        {"dimension", "the ball's fraction of its box, against the dimension", draw_dimension},
        FIT_VIEW),
    .actions = LAB_ACTIONS({'m', "method", "change the method", .edit = edits_next_method},
                           {']', "dim", "add a dimension", .moves = "dim", .by = 1},
                           {'[', NULL, "take one away", .moves = "dim", .by = -1},
                           {'h', NULL, "turn the cube left", can_turn, "turn", 10},
                           {'l', NULL, "turn the cube right", can_turn, "turn", -10}),
    .tables = LAB_TABLES(
        {"points", "each point tried", .row = point_row},
        {"dimensions", "what accept-reject costs in each dimension", .rows = dimension_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
};
