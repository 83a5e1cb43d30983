/* The sphere lab: uniform points in a ball or a region, on a sphere and on a simplex. */
#include "engine/law/moved.h"
#include "labs/sampling/sphere/sphere_box.h"
#include "language/formula.h"

#include <strings.h>

enum { USUAL_STEPS = 5000, SIDE_COLUMNS = 32 };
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
    sample_open(run, &(struct sample_design){"x₁", .subject = "x₁ against its beta law",
                                             .law = plan->region ? NULL : &law,
                                             .window = {sphere->from, sphere->to},
                                             .unreported = true, .heading = "x₁ alone"});
    if (plan->region)
        sample_open(run, &(struct sample_design){
                             "x₁", .subject = "x₁ of every candidate against the uniform law",
                             .law = &law});
}

static struct reading read_volume(const struct run *run)
{
    struct sphere_volume volume =
        sphere_volume(&run->plan->sphere, sphere_accepted(run), run->step);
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
    run_make_state(run, 0, sizeof *run->trail);
    open_samples(run);
    estimate_open(run, design_estimate(run));
    log_open(run, sizeof(struct sphere_point), 0);
    return run_plan(run, &(struct run_needs){USUAL_STEPS, .per_step = sphere_uniforms(sphere)},
                    fault);
}

static void release(struct plan *plan)
{
    formula_free(plan->region);
}

static void step(struct run *run)
{
    struct sphere_point point = sphere_step(&run->plan->sphere, run->rng[0]);
    log_add(run, &point);
    if (run->plan->region)
        sample_add(run, 1, point.x[0]);
    if (!point.accepted)
        return;
    uint64_t earlier = sphere_accepted(run);
    for (int k = 0; k < 3 && earlier < KEPT_POINTS; k++)
        run->trail->accepted[earlier][k] = (float)point.x[k];
    sample_add(run, 0, point.x[0]);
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
    const struct sphere *sphere = &run->plan->sphere;
    const struct sphere_point *point = log_last(run);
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

static void draw_score(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct sphere *sphere = &run->plan->sphere;
    uint64_t accepted = sphere_accepted(run);
    struct sphere_volume volume = sphere_volume(sphere, accepted, run->step);
    *area = scene_panel(scene, *area, "Accepted", NULL);
    scene_write(scene, area, INK_PLAIN, "%s of %s: " DATA("%s"), show_round(accepted).s,
                show_round(run->step).s, show_share((double)accepted / (double)run->step).s);
    if (!sphere->region.at)
        scene_write(scene, area, INK_PLAIN, "in theory " THEORY("%s"),
                    show_share(sphere_efficiency(sphere)).s);
    else if (isfinite(volume.error))
        scene_write(scene, area, INK_PLAIN, "%s " DATA("%s") " ± %s",
                    estimate_design_of(run)->title.s, show_real(volume.estimate, 4).s,
                    show_real(volume.error, 2).s);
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
    sphere_box_draw(run, scene, area,
                    run->plan->region ? "Region in its box"
                                      : methods[run->plan->sphere.method].title,
                    (struct camera){run->values[TURN].real, run->values[TILT].real, 0});
}

static void draw_costs(struct scene *scene, struct rect area, size_t current)
{
    struct table table = {.name = "dimensions"};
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
    const struct sphere *sphere = &run->plan->sphere;
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_costs(scene, panel_take_side(&area, SIDE_COLUMNS), sphere->dim);
    area = scene_panel(scene, area, "Share accepted", THEORY("─ ball") "  " NOW("◆ this run"));
    struct axes axes = {{0, SPHERE_DIM_MAX + 0.5, "dim", .whole = true, .title = "dimension"},
                        {1e-8, 2, .log = true, .title = "share of the box"},
                        .name = "dimension"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t dim = 1; dim < SPHERE_DIM_MAX; dim++)
        plot_line(&plot, (double)dim, sphere_ball_share(dim), (double)dim + 1,
                  sphere_ball_share(dim + 1), INK_THEORY);
    plot_symbol(&plot, (double)sphere->dim, (double)sphere_accepted(run) / (double)run->step,
                INK_NOW, "◆");
}

static bool next_method(const struct run *run, struct text *out)
{
    text_add(out, "method=%s", methods[(run->plan->sphere.method + 1) % COUNT_OF(methods)].name);
    return true;
}

static bool change_dim(const struct run *run, struct text *out, int change)
{
    text_add(out, "dim=%d", int_clamp((int)run->plan->sphere.dim + change, 1, SPHERE_DIM_MAX));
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
               "the share of points accepted, in theory; null for a region");
    field_count(out, "accepted", sphere_accepted(run), "the points accepted");
    field_real(out, "volume", volume.value,
               "for accept-reject, the box's volume times the share accepted");
    field_real(out, "volume_error", volume.std_error,
               "its standard error, once there are points of both kinds");
}

static void point_row(const struct run *run, struct fields *out)
{
    const struct sphere_point *point = log_last(run);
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
        field_real(row, "accepted", sphere_ball_share(dim), "the ball's share of its box");
        field_real(row, "tries", 1 / sphere_ball_share(dim), "for each point that is accepted");
    }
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
             "there it tests the candidates. The estimate is the volume for accept-reject, and "
             "otherwise the mean of x1.",
    .examples = "dim=10 view=dimension\nregion='abs(x)+abs(y)<1'\nmethod=surface dim=3\n"
                "method=simplex dim=3",
    .step_name = "point",
    .rival = "dim=6",
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &log_instrument},
    .params = params,
    .views =
        (const struct lab_view[]){
            {"points", "the points in their box, and the law of one coordinate", draw_points},
            {"dimension", "the ball's share of its box, against the dimension", draw_dimension},
            FIT_VIEW,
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
