/* The quasi lab: lays down points that are more even than random ones, and measures how even. */
#include "bench/edits.h"
#include "engine/estimate/halton.h"
#include "engine/estimate/latin.h"
#include "input/values.h"
#include "labs/estimation/quasi/quasi_views.h"

#include <stdlib.h>

enum { USUAL_POINTS = 256, LATIN_CELLS_MAX = 10000000, SKIP_MAX = 1000000000 };

#define AN_AXIS .least = 1, .most = SOBOL_DIM_MAX, .flags = PARAM_HIDDEN

static const struct param params[] = {
    [QUASI_SEQUENCE] = {"sequence", PARAM_CHOICE, "halton", "how the points are made",
                        .choices = "van-der-corput|halton|sobol|latin|random"},
    [QUASI_DIM] = {"dim", PARAM_COUNT, NULL,
                   "the coordinates of a point; 2 unless given, and 1 for van der Corput",
                   .least = 1, .most = SOBOL_DIM_MAX},
    [QUASI_BASE] = {"base", PARAM_COUNT, "2", "the base in which i is mirrored", .least = 2,
                    .most = 1e6, .when = "sequence=van-der-corput"},
    [QUASI_SHIFT] =
        {"shift", PARAM_CHOICE, "none",
         "moves all the points by one random vector: modulo 1, or for Sobol's by exclusive or",
         .choices = "none|random", .flags = PARAM_HIDDEN},
    [QUASI_XAXIS] = {"xaxis", PARAM_COUNT, "1", "the coordinate that is drawn across", AN_AXIS},
    [QUASI_YAXIS] = {"yaxis", PARAM_COUNT, "2", "the coordinate that is drawn upwards", AN_AXIS},
    {0},
};

static bool read_axes(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    bool is_line = plan->sequence == SEQUENCE_VAN_DER_CORPUT;
    run_default(run, QUASI_DIM, is_line ? 1 : 2);
    plan->dim = run->values[QUASI_DIM].count;
    if (is_line && plan->dim > 1)
        return edits_refuse(
            run, QUASI_DIM, fault,
            "van der Corput's points lie on a line; for more dimensions, choose sequence=halton");
    for (size_t side = 0; side < 2; side++) {
        const struct param_value *axis = &run->values[QUASI_XAXIS + side];
        if (axis->given && axis->count > plan->dim)
            return edits_refuse(run, QUASI_XAXIS + side, fault, "a point has only %s; raise dim",
                                show_plural(plan->dim, "coordinate").s);
        plan->axis[side] = axis->count <= plan->dim ? axis->count - 1 : 0;
    }
    if (plan->dim > 1 && plan->axis[0] == plan->axis[1])
        return edits_refuse(run, QUASI_XAXIS, fault,
                            "this is yaxis too; choose two different coordinates");
    return true;
}

/* Points that are drawn have no sequence but the generator's, and the bench has skipped in that. */
static bool read_skip(struct run *run, bool is_drawn, struct fault *fault)
{
    const struct param_value *skip = &run->source.shared[SOURCE_SKIP];
    uint64_t count = integer_clamp(skip->integers.item[0], SKIP_MAX + 1);
    if (is_drawn && count > 0)
        run_note(run, "These points are random, so skip= counts the generator's outputs.");
    if (is_drawn)
        return true;
    run->plan->skipped = count;
    return count <= SKIP_MAX || refuse(fault, "skip=%s: at most %s points can be skipped",
                                       show_safe(skip->text).s, show_round(SKIP_MAX).s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    plan->sequence = (enum sequence)run->values[QUASI_SEQUENCE].choice;
    plan->base = run->values[QUASI_BASE].count;
    if (!read_axes(run, fault))
        return false;
    bool is_latin = plan->sequence == SEQUENCE_LATIN,
         is_drawn = is_latin || plan->sequence == SEQUENCE_RANDOM;
    plan->is_shifted = !is_drawn && run->values[QUASI_SHIFT].choice == 1;
    if (!read_skip(run, is_drawn, fault))
        return false;
    if (is_drawn)
        run_set_aside(run, QUASI_SHIFT, "points that are random already", NULL);
    else if (!plan->is_shifted && (settings_get(&run->settings, "seed") || run->source.is_given))
        run_note(run, "These points use no random numbers, unless shift=random is given.");
    uint64_t n = run->length.given ? run->length.count : USUAL_POINTS;
    if (is_latin && (run->source.is_given || n * plan->dim > LATIN_CELLS_MAX))
        return edits_refuse(run, QUASI_SEQUENCE, fault,
                            "a Latin hypercube needs a generator, and n·dim may be %s at most",
                            show_round(LATIN_CELLS_MAX).s);
    struct run_needs needs = {USUAL_POINTS, .per_step = is_drawn ? plan->dim : 0,
                              .lead = plan->dim * (is_latin ? n - (n > 0) : plan->is_shifted)};
    if (!run_plan(run, &needs, fault))
        return false;
    if (run->steps > COUNT_OF(run->trail->point))
        return refuse(fault, "n=%s: the lab keeps its points, and the limit is %s",
                      show_round(run->steps).s, show_count(COUNT_OF(run->trail->point)).s);
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    plan->rung = run_own(run, memory_zeroed(QUASI_RUNGS + 1, sizeof *plan->rung), free);
    plan->last = &plan->rung[QUASI_RUNGS];
    plan->sobol = run_own(run, memory_zeroed(plan->dim, sizeof *plan->sobol), free);
    plan->slice =
        run_own(run, memory_zeroed(is_latin ? n * plan->dim + 1 : 1, sizeof *plan->slice), free);
    for (size_t k = 0; k < plan->dim; k++) {
        plan->sobol[k] = sobol_axis(k);
        plan->shift[k] = plan->is_shifted ? rng_uniform(run->rng[0]) : 0;
        if (is_latin)
            latin_shuffle(plan->slice + k * n, n, run->rng[0]);
    }
    return true;
}

static uint64_t base_of(const struct plan *plan, size_t axis)
{
    return plan->sequence == SEQUENCE_HALTON ? halton_base(axis) : plan->base;
}

/* The latest point's place in its sequence. */
static uint64_t index_of(const struct run *run)
{
    return run->plan->skipped + run->step;
}

static uint32_t slice_of(const struct run *run, size_t axis)
{
    return run->plan->slice[axis * run->steps + run->step - 1];
}

static double coordinate(struct run *run, size_t axis)
{
    const struct plan *plan = run->plan;
    switch (plan->sequence) {
    case SEQUENCE_SOBOL:
        return sobol_coordinate(&plan->sobol[axis], index_of(run), sobol_shift(plan->shift[axis]));
    case SEQUENCE_LATIN:
        return latin_coordinate(slice_of(run, axis), run->steps, rng_uniform(run->rng[0]));
    case SEQUENCE_RANDOM:
        return rng_uniform(run->rng[0]);
    default:
        return fmod(halton_mirror(index_of(run), base_of(plan, axis)) + plan->shift[axis], 1);
    }
}

static void step(struct run *run)
{
    double *u = run->state->u;
    for (size_t k = 0; k < run->plan->dim; k++)
        u[k] = coordinate(run, k);
    run->trail->point[run->step - 1] =
        (struct star_point){u[run->plan->axis[0]], u[run->plan->axis[1]]};
}

/* Digits above 9 are parted by colons. */
static struct shown show_digits(uint64_t index, uint64_t base, bool mirrored)
{
    struct shown digits = {""};
    for (; index > 0; index /= base) {
        struct shown digit = show_u128(index % base);
        const char *gap = *digits.s && base > 10 ? ":" : "";
        digits = mirrored ? show("%s%s%s", digits.s, gap, digit.s)
                          : show("%s%s%s", digit.s, gap, digits.s);
    }
    return digits;
}

static void explain_point(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    size_t axis = plan->axis[plan->dim > 1];
    struct shown i = show_count(index_of(run)),
                 name = show("%su%s", plan->is_shifted ? "and shifted, " : "",
                             plan->dim > 1 ? show_sub(axis + 1).s : "");
    struct shown value = show_real(run->state->u[axis], 4);
    uint64_t base = base_of(plan, axis);
    if (plan->sequence == SEQUENCE_SOBOL)
        text_add(
            out,
            "The Gray code of %s is %s; its bits pick direction numbers, %s%s = " NOW("%s") ".",
            i.s, show_digits(sobol_gray_code(index_of(run)), 2, false).s,
            plan->is_shifted ? "" : "and ", name.s, value.s);
    else if (plan->sequence == SEQUENCE_LATIN)
        text_add(out, "Point %s has slice %u of %s to itself, and in it %s = " NOW("%s") ".", i.s,
                 slice_of(run, axis) + 1, show_count(run->steps).s, name.s, value.s);
    else if (plan->sequence == SEQUENCE_RANDOM)
        text_add(out, "Point %s takes no notice of the others: %s = " NOW("%s") ".", i.s, name.s,
                 value.s);
    else
        text_add(out, "In base %s, %s is %s. Mirrored it is 0.%s, %s%s = " NOW("%s") ".",
                 show_count(base).s, i.s, show_digits(index_of(run), base, false).s,
                 show_digits(index_of(run), base, true).s, plan->is_shifted ? "" : "so ", name.s,
                 value.s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct star *star = quasi_star(run, false);
    if (run->step == 0) {
        text_add(out,
                 "A box with a corner at the origin should hold a proportion of the points equal "
                 "to its area. The star discrepancy D* is the most by which any box misses that.");
        return;
    }
    explain_point(run, out);
    if (star)
        text_add(out, "\nThe worst box holds %s, and its %s calls for %s: D* = " STRONG("%s") ".",
                 show_plural(star->inside, "point").s, run->plan->dim > 1 ? "area" : "length",
                 show_fixed(star->corner.x * star->corner.y * (double)run->step, 2).s,
                 show_real(star->discrepancy, 3).s);
}

static void answer(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (run->step == 0) {
        text_add(out, "There are no points yet.");
        return;
    }
    text_add(out, "The star discrepancy of %s is %s", show_plural(run->step, "point").s,
             show_real(quasi_star(run, true)->discrepancy, 6).s);
    if (plan->dim > 2)
        text_add(out, " in coordinates %zu and %zu, and at least that in all %zu",
                 plan->axis[0] + 1, plan->axis[1] + 1, plan->dim);
    text_add(out, ".");
}

static bool next_sequence(const struct run *run, struct text *out)
{
    int next = (int)run->plan->sequence % SEQUENCE_RANDOM + 1;
    text_add(out, "sequence=%s", params_choice(params[QUASI_SEQUENCE].choices, next).s);
    return true;
}

static bool next_pair(const struct run *run, struct text *out)
{
    size_t across = run->plan->axis[0] + 2 < run->plan->dim ? run->plan->axis[0] + 2 : 1;
    if (run->plan->dim <= 2)
        return lab_decline(out,
                           "There is no other pair of coordinates. " KEY(":dim=30") " gives more.");
    text_add(out, "xaxis=%zu yaxis=%zu", across, across + 1);
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    const struct star *star = quasi_star(run, true);
    double discrepancy = star ? star->discrepancy : NAN;
    field_real(out, "discrepancy", run->plan->dim <= 2 ? discrepancy : NAN,
               "the exact star discrepancy, in 1 and 2 dimensions");
    field_real(out, "pair_discrepancy", discrepancy,
               "that of the coordinates xaxis and yaxis; the whole is at least this");
    field_reals(out, "box", star ? (const double[]){star->corner.x, star->corner.y} : NULL,
                run->plan->dim > 1 ? 2 : 1, "across|up",
                "the far corner of a box where that is reached");
    field_count_if(out, "inside", star != NULL, star ? star->inside : 0, "the points in that box");
}

static void point_row(const struct run *run, struct fields *out)
{
    field_count(out, "i", index_of(run), "the point, from the one after the origin");
    for (size_t k = 0; k < run->plan->dim; k++)
        field_real(out, show("u%zu", k + 1).s, run->state->u[k],
                   k == 0 ? "its first coordinate; u2 and the rest follow" : NULL);
}

const struct lab quasi_lab = {
    .name = "quasi",
    .title = "Quasi-random points",
    .summary = "Spread points more evenly than chance would, and measure it",
    .about = "Van der Corput's point i is i with its digits mirrored about the point, and Halton's "
             "takes a prime base for each coordinate. "
             "Sobol's points come in Gray-code order, with Joe and Kuo's direction numbers, as in "
             "SciPy. All three start from the point after the origin, and skip= passes over that "
             "many more. "
             "A Latin hypercube puts one of its n points in each of n slices of every axis, so it "
             "is even only when it is complete. "
             "The star discrepancy is exact for the one or two coordinates on show.",
    .examples = "sequence=van-der-corput base=3 n=8\nsequence=sobol n=1024 "
                "versus=sequence=random\ndim=30 xaxis=29 yaxis=30\nsequence=latin n=8",
    .step_name = "point",
    .rival = "sequence=random",
    .params = params,
    .views = LAB_VIEWS(
        {"points", "the points, and the box where the discrepancy is worst", quasi_view_points},
        {"discrepancy", "the discrepancy against n, on log-log axes", quasi_view_discrepancy}),
    .actions = LAB_ACTIONS({'m', "sequence", "try the next sequence", .edit = next_sequence},
                           {'x', "pair", "show the next pair of coordinates", .edit = next_pair}),
    .tables = LAB_TABLES(
        {"points", "each point", .row = point_row},
        {"discrepancy", "at each power of two, and at the end", .rows = quasi_discrepancy_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .ponder = quasi_ponder,
    .explain = explain,
    .results = results,
    .answer = answer,
};
