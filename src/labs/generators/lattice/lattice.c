/* The lattice lab: plots overlapping pairs or triples of outputs, and the planes they lie on. */
#include "bench/report.h"
#include "labs/generators/lattice/lattice_keys.h"
#include "labs/generators/lattice/lattice_plan.h"
#include "labs/generators/lattice/lattice_view.h"

#include <math.h>
#include <string.h>

enum {
    USUAL_PAIRS = 1000,
    USUAL_TRIPLES = 5000,
    SEARCH_BUDGET = 200000,
    SPARSE = 30, /* so few points in a window show no pattern */
};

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
    if (plan->dim == 2) {
        run_set_aside(run, EDGE, "dim=2", NULL);
    } else if (!plan->has_lattice) {
        run_set_aside(run, EDGE, "numbers whose lattice is not known", NULL);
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
    if (plan->tallied == 0 && report_table(run) == lab_table(run->lab, "planes"))
        run_note(run,
                 "table=planes is empty: it needs points that are known to lie on at most %d %ss.",
                 TALLIED, plan->plane);
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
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
        magnify(plan, u, run->trail->point[state->shown]);
    state->shown++;
    if (plan->tallied > 0) {
        uint64_t index = spectral_cover_index(&plan->cover, u);
        if (state->tally[index] == 0)
            memcpy(state->first_on[index], u, sizeof u);
        state->tally[index]++;
    }
}

static void explain_planes(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    size_t lone = 0, empty = 0;
    for (size_t i = 0; i < plan->tallied; i++) {
        lone += is_alone(run, i);
        empty += run->state->tally[i] == 0;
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
    uint64_t shown = run->state->shown;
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
    struct shown third = plan->dim == 3 ? show(", %s", show_fixed(u[2], 3).s) : show("%s", "");
    text_add(out, "%s %s is " NOW("(%s, %s%s)") "%s. ", plan->dim == 2 ? "Pair" : "Triple",
             show_round(run->step).s, show_fixed(u[0], 3).s, show_fixed(u[1], 3).s, third.s,
             in_window(plan, u) ? "" : ", out of view");
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    bool sparse = plan->zoomed && run->state->shown < SPARSE;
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
    else if (plan->dim == 2)
        text_add(out, KEY("o") " shows the lines that hold them all.");
    else
        text_add(out, KEY("h j k l") " rotate the cube; " KEY("e") " turns its planes edge-on.");
}

static void answer(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (plan->zoomed)
        text_add(out, "%s of %s fell in the window. ", show_count(run->state->shown).s,
                 show_plural(run->step, plan->tuple).s);
    if (plan->has_lattice)
        explain_planes(run, out);
    else
        text_add(
            out,
            "No %ss are known to hold these %ss: the lab finds them for linear recurrences only.",
            plan->plane, plan->tuple);
}

static void results(const struct run *run, struct fields *out)
{
    const struct spectral_cover *cover = &run->plan->cover;
    bool known = run->plan->has_lattice;
    planes_field_count(out, "planes", known ? cover->count : NULL,
                       "how many lines or planes of the widest family cross the square or cube");
    field_real(out, "gap", known ? cover->test.distance : NAN,
               "the distance between neighbours in that family");
    planes_field_vector(out, "vector", known ? &cover->test : NULL,
                        "the whole numbers h for which h·u is the same, mod 1, at every point");
    field_count(out, "shown", run->state->shown, "the points that fell in the window");
}

static void point_row(const struct run *run, struct fields *out)
{
    double u[3];
    recall(run, run->step, u);
    field_real(out, "u1", u[0], "an output");
    field_real(out, "u2", u[1], "the next");
    field_real(out, "u3", run->plan->dim == 3 ? u[2] : NAN, "the one after, if dim=3");
}

static void plane_rows(const struct run *run, struct rows *out)
{
    for (size_t i = 0; i < run->plan->tallied; i++) {
        struct fields *row = rows_add(out);
        field_value(row, "k", json_integer(mpz_get_si(run->plan->cover.first) + (long)i),
                    "the whole number k in its equation");
        field_count(row, "points", run->state->tally[i], "the points in the window that lie on it");
    }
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
    .views = LAB_VIEWS({"points", "the pairs in a square, or the triples in a cube", lattice_draw}),
    .actions = lattice_keys,
    .tables = LAB_TABLES({"points", "each pair or triple", .row = point_row},
                         {"planes", "each line or plane of the widest family, if it has at most 32",
                          .rows = plane_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
