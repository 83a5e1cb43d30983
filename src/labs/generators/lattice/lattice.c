/* The lattice lab: plots overlapping pairs or triples of outputs, and the planes they lie on. */
#include "bench/run.h"
#include "labs/generators/lattice/cloud.h"
#include "labs/generators/planes.h"

#include <math.h>
#include <string.h>

enum {
    RECENT = 64,
    TRAIL = 20000,
    TALLIED = 32,
    USUAL_PAIRS = 1000,
    USUAL_TRIPLES = 5000,
    USUAL_STEPS_MAX = 100000000,
    SEARCH_BUDGET = 200000,
    SPARSE = 30, /* so few points in a window show no pattern */
    CROWD = 200, /* among so many, a point alone on its line is worth a remark */
    ZOOM_MAX = 100000,
    TURN_STEP = 5,
    SIDE_COLUMNS = 30,
    STRIP_COLUMNS = 76,
};

/* ZOOM + 1 and LEFT + 1 are the same for u₂. */
enum { DIMENSION, ZOOM, YZOOM, LEFT, BOTTOM, OVERLAY, TURN, TILT, ROLL, EDGE };
enum { VIEWING = PARAM_DISPLAY | PARAM_HIDDEN };

static const struct param params[] = {
    [DIMENSION] = {"dim", PARAM_COUNT, "2", "2 for pairs, 3 for triples", .least = 2, .most = 3,
                   .flags = PARAM_HIDDEN},
    [ZOOM] = {"zoom", PARAM_REAL, "1", "magnifies u₁: the window is 1/zoom wide", .least = 1,
              .most = ZOOM_MAX, .flags = PARAM_SCALES | PARAM_HIDDEN},
    [YZOOM] = {"yzoom", PARAM_REAL, "1", "magnifies u₂: the window is 1/yzoom high", .least = 1,
               .most = ZOOM_MAX, .flags = PARAM_SCALES | PARAM_HIDDEN},
    [LEFT] = {"left", PARAM_REAL, "0", "the least u₁ in the window", .least = 0, .most = 1,
              .nudge = 0.05, .flags = PARAM_HIDDEN},
    [BOTTOM] = {"bottom", PARAM_REAL, "0", "the least u₂ in the window", .least = 0, .most = 1,
                .nudge = 0.05, .flags = PARAM_HIDDEN},
    [OVERLAY] = {"overlay", PARAM_CHOICE, "off", "shows the lines or planes with the widest gap",
                 .choices = "off|on", .flags = VIEWING},
    [TURN] = {"turn", PARAM_REAL, "30", "degrees that the cube is turned about u₃", .least = -180,
              .most = 180, .nudge = 1, .flags = VIEWING},
    [TILT] = {"tilt", PARAM_REAL, "20", "degrees that the cube is tipped forwards", .least = -180,
              .most = 180, .nudge = 1, .flags = VIEWING},
    [ROLL] = {"roll", PARAM_REAL, "0", "degrees that the picture of the cube leans", .least = -180,
              .most = 180, .nudge = 1, .flags = VIEWING},
    [EDGE] = {"edge", PARAM_CHOICE, "off",
              "turns the cube until its planes stand edge-on, in place of turn, tilt and roll",
              .choices = "off|on", .flags = PARAM_HIDDEN},
    {0},
};

struct plan {
    int dim;
    const char *tuple, *plane; /* "pair" and "line", or "triple" and "plane" */
    double from[3], size[3];   /* the window */
    bool zoomed, has_lattice;
    bool is_approximate; /* the planes are those of another generator, close to this one */
    struct spectral_cover cover;
    struct sheaf sheaf; /* the cover, with the window as the unit cube */
    size_t tallied;     /* the number of planes if they are few, and otherwise 0 */
    uint64_t distinct;  /* steps before the tuples repeat, or UINT64_MAX */
};

struct state {
    double recent[RECENT]; /* output i is at i % RECENT */
    uint64_t shown;        /* tuples that fell in the window */
    uint64_t tally[TALLIED];
    double first_on[TALLIED][3]; /* the first tuple on each plane */
};

/* The first tuples in the window, with the window as the unit cube. */
struct trail {
    double point[TRAIL][3];
};

static void choose_window(struct run *run)
{
    struct plan *plan = run->plan;
    plan->size[2] = 1;
    for (size_t axis = 0; axis < 2; axis++) {
        plan->size[axis] = 1 / run->values[ZOOM + axis].real;
        plan->from[axis] = fmin(run->values[LEFT + axis].real, 1 - plan->size[axis]);
        if (plan->from[axis] < run->values[LEFT + axis].real)
            run_settle(run, LEFT + axis, plan->from[axis]);
        if (plan->size[axis] == 1)
            run_set_aside(run, LEFT + axis, show("%s=1", params[ZOOM + axis].name).s, NULL);
        plan->zoomed = plan->zoomed || plan->size[axis] < 1;
    }
}

static void find_planes(struct plan *plan, const struct rng *rng)
{
    plan->has_lattice = planes_find(&plan->cover, &plan->is_approximate, rng, plan->dim);
    if (!plan->has_lattice)
        return;
    if (mpz_cmp_ui(plan->cover.count, TALLIED) <= 0 && !plan->is_approximate)
        plan->tallied = mpz_get_ui(plan->cover.count);
    plan->sheaf = planes_in_window(&plan->cover, plan->from, plan->size);
}

/* edge=on stands for the three angles, which the keys then go on from. */
static void face_planes(struct run *run)
{
    const struct plan *plan = run->plan;
    if (plan->dim == 2 || !plan->has_lattice) {
        run_set_aside(run, EDGE, plan->dim == 2 ? "dim=2" : "numbers whose lattice is not known",
                      NULL);
    } else if (run->values[EDGE].choice == 1) {
        struct camera camera = sheaf_edge_on(&plan->sheaf);
        const double angles[] = {camera.turn, camera.tilt, camera.roll};
        for (size_t i = 0; i < COUNT_OF(angles); i++) {
            const struct setting *typed = settings_find(&run->settings, params[TURN + i].name);
            if (typed && !typed->inherited)
                run_note(run, "%s=%s is not used with edge=on.", typed->key,
                         show_safe(typed->value).s);
            run_adjust(run, TURN + i, show("%.8g", angles[i]).s);
        }
        run_adjust(run, EDGE, "off");
        settings_remove(&run->settings, "edge");
        run->values[EDGE].given = false;
    }
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->dim = (int)run->values[DIMENSION].count;
    plan->tuple = plan->dim == 2 ? "pair" : "triple";
    plan->plane = plan->dim == 2 ? "line" : "plane";
    choose_window(run);
    find_planes(plan, run->source.start);
    face_planes(run);
    for (size_t angle = TURN; plan->dim == 2 && angle <= ROLL; angle++)
        run_set_aside(run, angle, "dim=2", NULL);
    if (!plan->has_lattice)
        run_set_aside(run, OVERLAY, "numbers whose lattice is not known", NULL);
    run_find_orbit(run, SEARCH_BUDGET);
    plan->distinct = run->orbit_known ? orbit_fresh_steps(&run->orbit, 1) : UINT64_MAX;
    /* A smaller window takes a longer run to fill. */
    double usual = (plan->dim == 2 ? USUAL_PAIRS : USUAL_TRIPLES) / (plan->size[0] * plan->size[1]);
    usual = fmin(fmin(round(usual), USUAL_STEPS_MAX), (double)plan->distinct);
    struct run_needs needs = {(uint64_t)usual, .per_step = 1, .lead = (uint64_t)plan->dim - 1};
    return run_plan(run, &needs, fault);
}

static void release(struct plan *plan)
{
    if (plan->has_lattice)
        spectral_cover_clear(&plan->cover);
}

/* Tuple i starts at output i. */
static void recall(const struct run *run, uint64_t i, double u[3])
{
    const struct state *state = run->state;
    for (int k = 0; k < 3; k++)
        u[k] = k < ((const struct plan *)run->plan)->dim ? state->recent[(i + (uint64_t)k) % RECENT]
                                                         : 0;
}

static bool in_window(const struct plan *plan, const double u[3])
{
    return u[0] >= plan->from[0] && u[0] < plan->from[0] + plan->size[0] && u[1] >= plan->from[1] &&
           u[1] < plan->from[1] + plan->size[1];
}

static void magnify(const struct plan *plan, const double u[3], double point[3])
{
    for (int k = 0; k < 3; k++)
        point[k] = (u[k] - plan->from[k]) / plan->size[k];
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    uint64_t last = run->step + (uint64_t)plan->dim - 1;
    for (uint64_t i = run->step == 1 ? 1 : last; i <= last; i++)
        state->recent[i % RECENT] = rng_uniform(run->rng[0]);
    double u[3];
    recall(run, run->step, u);
    if (!in_window(plan, u))
        return;
    if (state->shown < TRAIL)
        magnify(plan, u, ((struct trail *)run->trail)->point[state->shown]);
    state->shown++;
    if (plan->tallied > 0) {
        uint64_t index = spectral_cover_index(&plan->cover, u);
        if (state->tally[index]++ == 0)
            memcpy(state->first_on[index], u, sizeof u);
    }
}

static bool is_overlaid(const struct run *run)
{
    return run->values[OVERLAY].choice == 1 && ((const struct plan *)run->plan)->has_lattice;
}

static struct camera camera_of(const struct run *run)
{
    return (struct camera){run->values[TURN].real, run->values[TILT].real, run->values[ROLL].real};
}

static bool is_edge_on(const struct run *run)
{
    const struct plan *plan = run->plan;
    return plan->dim == 3 && plan->has_lattice && sheaf_is_edge_on(&plan->sheaf, camera_of(run));
}

static bool is_alone(const struct run *run, size_t plane)
{
    const struct state *state = run->state;
    return state->tally[plane] == 1 && state->shown >= CROWD &&
           !((const struct plan *)run->plan)->zoomed;
}

static void explain_planes(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    size_t lone = 0, empty = 0;
    for (size_t i = 0; i < plan->tallied; i++) {
        lone += is_alone(run, i);
        empty += ((const struct state *)run->state)->tally[i] == 0;
    }
    text_add(out, "%s " THEORY("%s"), plan->is_approximate ? "Its approximation has" : "All lie on",
             planes_count(plan->cover.count, plan->dim).s);
    if (mpz_cmp_ui(plan->cover.count, 1) > 0)
        text_add(out, ", " STRONG("%s") " apart", show_real(plan->cover.test.distance, 3).s);
    text_add(out, "%s: ", is_edge_on(run) ? ", seen edge-on" : "");
    planes_write_equation(out, &plan->cover.test, plan->cover.offset);
    text_add(out, ".");
    if (empty > 0 && run->step >= plan->distinct && !plan->zoomed)
        text_add(out, " Of these, %zu %s empty.", empty, empty == 1 ? "stays" : "stay");
    else if (lone > 0)
        text_add(out, " Of these, %zu %s a single %s.", lone, lone == 1 ? "holds" : "hold",
                 plan->tuple);
}

static void explain_window(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    uint64_t shown = ((const struct state *)run->state)->shown;
    text_add(out, STRONG("%s") " of %s fell in the window.", show_count(shown).s,
             show_round(run->step).s);
    if (shown >= SPARSE)
        return;
    if (run->step < run->steps)
        text_add(out, " " KEY("End") " draws the rest.");
    else if (run->step >= plan->distinct || run->source.is_given)
        text_add(out, " There are no others; " KEY("Z") " zooms out.");
    else
        text_add(out, " For more, type " KEY(":n=auto") " or a larger n.");
}

static void explain_step(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    double u[3];
    recall(run, run->step, u);
    text_add(out, "%s %s is " NOW("(%s, %s%s%s)") "%s. ", plan->dim == 2 ? "Pair" : "Triple",
             show_round(run->step).s, show_fixed(u[0], 3).s, show_fixed(u[1], 3).s,
             plan->dim == 3 ? ", " : "", plan->dim == 3 ? show_fixed(u[2], 3).s : "",
             in_window(plan, u) ? "" : ", out of view");
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    bool sparse = plan->zoomed && ((const struct state *)run->state)->shown < SPARSE;
    if (run->step == 0)
        text_add(out, "Each step plots %s successive outputs as a point. ",
                 plan->dim == 2 ? "two" : "three");
    else
        explain_step(run, out);
    if (!sparse && (is_overlaid(run) || is_edge_on(run)))
        explain_planes(run, out);
    else if (plan->zoomed)
        explain_window(run, out);
    else if (run->values[OVERLAY].choice == 1 || (run->step == run->steps && !plan->has_lattice))
        text_add(out, "The lab finds %ss for linear recurrences only; judge these by eye.",
                 plan->plane);
    else if (run->step == 0)
        text_add(out, "Independent uniforms would fill the %s evenly, with no pattern.",
                 plan->dim == 2 ? "square" : "cube");
    else if (run->step < run->steps)
        text_add(out, "The next %s starts with its second number.", plan->tuple);
    else
        text_add(out, plan->dim == 2 ? KEY("o") " shows the lines that hold them all."
                                     : KEY("h j k l") " rotate the cube; " KEY(
                                           "e") " turns its planes edge-on.");
}

/* Points out the last tuple, and any that has a plane to itself. */
static void draw_notable(const struct run *run, const struct cloud *cloud)
{
    const struct plan *plan = run->plan;
    double u[3], point[3];
    for (size_t i = 0; i < plan->tallied; i++)
        if (is_alone(run, i))
            cloud_draw_point(cloud, ((const struct state *)run->state)->first_on[i], INK_DATA, "●");
    recall(run, run->step, u);
    magnify(plan, u, point);
    if (run->step > 0 && in_window(plan, u) && !cloud->plot.scene->concealing)
        cloud_draw_point(cloud, point, INK_NOW, "◆");
}

static void draw_too_dense(const struct plan *plan, const struct plot *plot)
{
    const char *key = fabs(plan->sheaf.normal[0]) >= fabs(plan->sheaf.normal[1]) ? "z" : "]";
    struct shown advice = plan->dim == 3 ? show(" too dense to draw ")
                                         : show(" %szoom in: " KEY("%s") " ",
                                                plot->area.w < 24 ? "" : "too dense; ", key);
    plot_label(plot, (plot->x.from + plot->x.to) / 2, (plot->y.from + plot->y.to) / 2, ALIGN_CENTRE,
               INK_WARN, advice.s);
}

/* Draws all that is in the window, and returns the number of points drawn. */
static size_t draw_contents(const struct run *run, const struct cloud *cloud)
{
    const struct plan *plan = run->plan;
    const struct trail *trail = run->trail;
    uint64_t shown = ((const struct state *)run->state)->shown;
    bool threaded = is_overlaid(run) && cloud_draw_planes(cloud, &plan->sheaf);
    size_t count = cloud_draw_points(cloud, trail->point, shown < TRAIL ? shown : TRAIL, threaded);
    if (cloud->cube)
        cube_name_axes(cloud->cube, (const char *const[]){"u₁", "u₂", "u₃"});
    draw_notable(run, cloud);
    if (is_overlaid(run) && !threaded)
        draw_too_dense(plan, &cloud->plot);
    return count;
}

static size_t draw_square(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct axes axes = {{.from = plan->from[0], .to = plan->from[0] + plan->size[0], .label = "u₁"},
                        {.from = plan->from[1], .to = plan->from[1] + plan->size[1], .label = "u₂"},
                        .aspect = plan->size[0] == plan->size[1] ? 1 : 0};
    struct plot plot = plot_open(scene, area, &axes);
    /* Points confined to a few lines leave the gaps clear, however many are drawn. */
    bool ruled = plan->has_lattice && sheaf_count(&plan->sheaf) * 2 < plot.area.h;
    return draw_contents(run, &(struct cloud){plot, NULL, ruled ? TRAIL : plot_capacity(&plot)});
}

static size_t draw_cube(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct cube cube =
        cube_open(scene, area, camera_of(run), plan->has_lattice ? &plan->sheaf : NULL);
    return draw_contents(
        run, &(struct cloud){cube.plot, &cube, cube.striped ? TRAIL : cube_capacity(&cube)});
}

static void draw_picture(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    uint64_t shown = ((const struct state *)run->state)->shown;
    struct rect head = rect_take_top(&area, 1);
    size_t drawn = (plan->dim == 2 ? draw_square : draw_cube)(run, scene, area);
    struct shown count = drawn < shown
                             ? show("first %s of %s", show_count(drawn).s, show_round(shown).s)
                             : show("%s%s", show_count(shown).s, plan->zoomed ? " in view" : "");
    struct shown legend = show(DATA("● %s") "  " NOW("◆ last"), count.s);
    if (scene->concealing || scene_width(scene, legend.s) + 11 > head.w)
        legend = show(DATA("● %s"), count.s);
    scene_panel(scene, head, plan->dim == 2 ? "Pairs" : "Triples", legend.s);
}

static void draw_recent(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    area = scene_panel(scene, area, "Outputs", NULL);
    uint64_t first = run_first_recent(run, RECENT - 2);
    bool numbered = plan->dim * 7 + (int)strlen(show_count(run->step).s) + 2 <= area.w;
    struct table table = {.current = run->step + 1 - first};
    table_row(&table, "%su₁\tu₂%s", numbered ? "i\t" : "", plan->dim == 3 ? "\tu₃" : "");
    for (uint64_t i = first; i <= run->step; i++) {
        double u[3];
        recall(run, i, u);
        table_row(&table, "%s%s\t%s%s", numbered ? show("%s\t", show_count(i).s).s : "",
                  show_fixed(u[0], 3).s, show_fixed(u[1], 3).s,
                  plan->dim == 3 ? show("\t%s", show_fixed(u[2], 3).s).s : "");
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

/* How many tuples lie on each plane. */
static void draw_tally(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    area = scene_panel(scene, area, show("Points on each %s", plan->plane).s, NULL);
    uint64_t most = 1;
    for (size_t i = 0; i < plan->tallied; i++)
        most = state->tally[i] > most ? state->tally[i] : most;
    for (size_t i = 0; i < plan->tallied; i++) {
        struct rect line = rect_take_top(&area, 1);
        struct shown k = show_fixed(mpz_get_d(plan->cover.first) + (double)i, 0);
        scene_text(scene, rect_take_left(&line, 7), ALIGN_LEFT, INK_THEORY, "k = %s", k.s);
        scene_text(scene, rect_take_right(&line, (int)strlen(show_count(most).s) + 1), ALIGN_RIGHT,
                   INK_PLAIN, "%s", show_count(state->tally[i]).s);
        rect_take_left(&line, 1);
        scene_meter(scene, line, (double)state->tally[i] / (double)most, INK_DATA);
    }
}

static void draw(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    int wanted = int_max(plan->zoomed ? STRIP_COLUMNS : LAB_COLUMNS_MIN, 2 * area.h);
    if (area.w >= SIDE_COLUMNS + RECT_GUTTER + wanted) {
        struct rect side = rect_take_column(&area, SIDE_COLUMNS);
        bool tally_fits = plan->tallied > 0 && (int)plan->tallied < side.h;
        bool about_planes = is_overlaid(run) || is_edge_on(run);
        (about_planes && tally_fits ? draw_tally : draw_recent)(run, scene, side);
    }
    draw_picture(run, scene, area);
}

static bool toggle_overlay(const struct run *run, struct text *out)
{
    text_add(out, "overlay=%s", run->values[OVERLAY].choice ? "off" : "on");
    return true;
}

static bool toggle_dimension(const struct run *run, struct text *out)
{
    text_add(out, "dim=%d zoom=auto yzoom=auto left=auto bottom=auto",
             run->values[DIMENSION].count == 2 ? 3 : 2);
    return true;
}

static bool turn_edge_on(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (plan->dim == 2)
        return lab_decline(out, "Only the cube turns: " KEY("d") " shows triples.");
    if (!plan->has_lattice)
        return lab_decline(out, "The lab finds planes for linear recurrences only. " KEY(
                                    "h j k l") " turn the cube.");
    struct camera camera = sheaf_edge_on(&plan->sheaf);
    if (is_edge_on(run))
        text_add(out, "turn=%s tilt=%s roll=0", params[TURN].fallback, params[TILT].fallback);
    else
        text_add(out, "turn=%.8g tilt=0 roll=%.8g", camera.turn, camera.roll);
    return true;
}

/* The next of 1, 2, 5, 10, … in either direction, or 0 if there is none. */
static double next_zoom(double zoom, int way)
{
    static const double rungs[] = {1, 2, 5};
    double below = 0;
    for (int decade = 1; decade <= ZOOM_MAX; decade *= 10) {
        for (size_t i = 0; i < COUNT_OF(rungs) && rungs[i] * decade <= ZOOM_MAX; i++) {
            if (rungs[i] * decade > zoom)
                return way > 0 ? rungs[i] * decade : below;
            below = rungs[i] * decade < zoom ? rungs[i] * decade : below;
        }
    }
    return way > 0 ? 0 : below;
}

/* The run grows with the zoom and goes to its end, so that the window stays as full as it was. */
static bool change_zoom(const struct run *run, struct text *out, size_t axis, int way)
{
    const struct plan *plan = run->plan;
    double old = run->values[ZOOM + axis].real, zoom = next_zoom(old, way);
    if (plan->dim == 3 && way > 0)
        return lab_decline(out, "Zooming is for pairs: " KEY("d") " shows them.");
    if (zoom == 0)
        return lab_decline(out, way > 0 ? "That is as far as the zoom goes."
                                        : "It is zoomed right out.");
    text_add(out, "%s=%.0f step=end", params[ZOOM + axis].name, zoom);
    if (run->length.given && !run->source.is_given) {
        double most = fmax((double)run->steps, fmin(USUAL_STEPS_MAX, (double)plan->distinct));
        text_add(out, " n=%.0f", fmin(ceil((double)run->steps * zoom / old), most));
    }
    return true;
}

/* Rotates the cube, or moves the window by a quarter of its size. */
static bool move(const struct run *run, struct text *out, size_t axis, int way)
{
    const struct plan *plan = run->plan;
    if (plan->dim == 3) {
        text_add(out, "%s=%.8g", params[TURN + axis].name,
                 remainder(run->values[TURN + axis].real - way * TURN_STEP, 360));
        return true;
    }
    double size = plan->size[axis],
           from = fmax(0, fmin(plan->from[axis] + way * size / 4, 1 - size));
    if (size == 1)
        return lab_decline(out, axis == 0 ? "All of u₁ is in view: " KEY("z") " zooms in on it."
                                          : "All of u₂ is in view: " KEY("]") " zooms in on it.");
    if (fabs(from - plan->from[axis]) < size / 1000)
        return lab_decline(out, "The window is at the edge of the square.");
    text_add(out, "%s=%.10g", params[LEFT + axis].name, from);
    return true;
}

#define ACTION(name, function, axis, way)                                                          \
    static bool name(const struct run *run, struct text *out)                                      \
    {                                                                                              \
        return function(run, out, axis, way);                                                      \
    }

ACTION(zoom_in, change_zoom, 0, 1)
ACTION(zoom_out, change_zoom, 0, -1)
ACTION(yzoom_in, change_zoom, 1, 1)
ACTION(yzoom_out, change_zoom, 1, -1)
ACTION(move_left, move, 0, -1)
ACTION(move_right, move, 0, 1)
ACTION(move_down, move, 1, -1)
ACTION(move_up, move, 1, 1)

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct spectral_cover *cover = &plan->cover;
    if (plan->has_lattice) {
        planes_record_count(record, "planes", cover->count);
        record_real(record, "gap", cover->test.distance);
        planes_record_vector(record, "vector", &cover->test);
    } else {
        record_null(record, "planes");
        record_null(record, "gap");
        record_null(record, "vector");
    }
    record_count(record, "shown", ((const struct state *)run->state)->shown);
}

static void row(const struct run *run, json_t *record)
{
    double u[3];
    recall(run, run->step, u);
    record_real(record, "u1", u[0]);
    record_real(record, "u2", u[1]);
    record_real(record, "u3", run->values[DIMENSION].count == 3 ? u[2] : NAN);
}

const struct lab lattice_lab = {
    .name = "lattice",
    .title = "Lattices",
    .summary = "Plot pairs and triples of outputs, and find the lines they lie on",
    .about =
        "Successive outputs, taken as the coordinates of a point, should fill the square or the "
        "cube with no pattern. Those of an LCG lie on a lattice, and so on families of parallel "
        "lines or planes. The family with the widest gap is found exactly, for the points of this "
        "seed. Multiple recursive generators have such planes too, and a combined generator has "
        "those of its equivalent LCG, or lies near those of an approximating one. Unless n is "
        "given, it grows with the zoom, and stops at one period.",
    .examples = "a=1229 c=1 m=2048 n=2048 overlay=on\ngen=randu dim=3\ngen=minstd zoom=1000 n=1e6",
    .step_name = "point",
    .generator = "a=74 m=257",
    .rival = "gen=mt19937",
    .params = params,
    .views =
        (const struct lab_view[]){
            {"points", "the pairs in a square, or the triples in a cube", draw}, {0}},
    .actions =
        (const struct lab_action[]){
            {'o', "overlay", "show or hide the lines or planes with the widest gap",
             toggle_overlay},
            {'e', "edge-on", "turn the cube until those planes stand edge-on, or back",
             turn_edge_on},
            {'d', "2D/3D", "change between pairs and triples", toggle_dimension},
            {'z', "zoom", "zoom in on u₁, and lengthen the run to match", zoom_in},
            {'Z', NULL, "zoom out on u₁", zoom_out},
            {']', NULL, "zoom in on u₂", yzoom_in},
            {'[', NULL, "zoom out on u₂", yzoom_out},
            {'h', NULL, "move the window, or turn the cube, left", move_left},
            {'l', NULL, "the same, right", move_right},
            {'j', NULL, "the same, down", move_down},
            {'k', NULL, "the same, up", move_up},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"planes", "how many lines or planes of the widest family cross the square or cube"},
            {"gap", "the distance between neighbours in that family"},
            {"vector", "the whole numbers h for which h·u is the same, mod 1, at every point"},
            {"shown", "the points that fell in the window"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"u1", "an output"}, {"u2", "the next"}, {"u3", "the one after, if dim=3"}, {0}},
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
