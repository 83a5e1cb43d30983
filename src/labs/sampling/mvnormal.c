/* The mvnormal lab: a factor of the covariance turns a round cloud into an ellipse. */
#include "engine/sample/mvnormal.h"
#include "bench/instruments.h"
#include "input/matrix.h"
#include "plot/matrix_panel.h"

#include <string.h>

enum { USUAL_STEPS = 2000, KEPT_POINTS = 4096, TALL_ROWS = 28, SIDE_COLUMNS = 28, SIDES = 72 };
enum { MEAN, COV, XAXIS, YAXIS, BLEND };
enum { ACROSS, UP, DISTANCE }; /* the samples: x − μ of each, and Mahalanobis's distance squared */
enum { GIVEN, FACTOR, SAMPLED, MATRICES };

static const double REACH = 3.5; /* standard deviations from the middle of a plot to its edge */

static const struct param params[] = {
    [MEAN] = {"mean", PARAM_REALS, "0", "the mean μ: a number for each coordinate, or one for all",
              .least = -1e12, .most = 1e12},
    [COV] = {"cov", PARAM_TEXT, "1,1;1,4", "the covariance Σ: up to 10 rows, parted by ;",
             .flags = 0},
    [XAXIS] = {"xaxis", PARAM_COUNT, "1", "the coordinate plotted across, or else the last", 1,
               COVARIANCE_MAX, .flags = PARAM_HIDDEN},
    [YAXIS] = {"yaxis", PARAM_COUNT, "2", "the coordinate plotted upwards, or else the last", 1,
               COVARIANCE_MAX, .flags = PARAM_HIDDEN},
    [BLEND] = {"blend", PARAM_REAL, "1", "how far the picture has gone from z (0) to x (1)", 0, 1,
               .nudge = 0.1, .flags = PARAM_DISPLAY},
    {0},
};

struct plan {
    struct covariance cov;
    double mean[COVARIANCE_MAX];
    struct plotted {
        size_t index; /* of the coordinate, from 0 */
        double mean, sd;
        struct shown symbol, offset_symbol, heading;
    } plotted[2];
    double correlation; /* of those two */
    struct shown fit_subject;
};

struct state {
    struct comoments offsets;
};

static bool read_law(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *mean = &run->values[MEAN];
    double entry[COVARIANCE_MAX * COVARIANCE_MAX];
    size_t size;
    if (!matrix_read(entry, &size, COVARIANCE_MAX, run->values[COV].text, fault) ||
        !covariance_init(&plan->cov, entry, size, fault))
        return edits_blame(run, COV, fault);
    if (mean->real_count != 1 && mean->real_count != size)
        return edits_refuse(run, MEAN, fault,
                            "it has %s, but cov has %s; give one for each, or one for all",
                            show_plural(mean->real_count, "number").s, show_plural(size, "row").s);
    for (size_t i = 0; i < size; i++)
        plan->mean[i] = mean->reals[i % mean->real_count];
    return true;
}

/* Returns its side of the joint histogram. */
static struct joint_side open_coordinate(struct run *run, size_t which)
{
    struct plan *plan = run->plan;
    struct plotted *x = &plan->plotted[which];
    size_t i = (size_t)fmin((double)run->values[XAXIS + which].count, (double)plan->cov.size) - 1;
    struct shown name = show("x%s", show_sub(i + 1).s);
    *x = (struct plotted){i,    plan->mean[i],        covariance_deviation(&plan->cov, i),
                          name, show("%s−μ", name.s), show("%s alone", name.s)};
    double sd = x->sd > 0 ? x->sd : 1;
    struct law law = law_named("normal", 0, sd);
    struct joint_side side = {
        x->symbol.s, {-REACH * sd, REACH * sd}, .units = {x->mean, 1, x->offset_symbol.s}};
    sample_open(run, &(struct sample_design){side.symbol, .law = x->sd > 0 ? &law : NULL,
                                             .window = side.window, .unreported = true,
                                             .units = side.units, .heading = x->heading.s});
    side.units.scale = x->sd > 0; /* every bin of a constant lies at its mean */
    return side;
}

static void open_distance(struct run *run)
{
    size_t rank = run->plan->cov.rank;
    struct law law = law_named("chisq", fmax(1, (double)rank), 0);
    run->plan->fit_subject = show("Squared Mahalanobis distance against χ²(%zu)", rank);
    sample_open(run, &(struct sample_design){
                         "d²", .subject = run->plan->fit_subject.s, .law = &law,
                         .untestable = rank == 0 ? "Σ is 0, so there is nothing to test." : NULL});
}

static double bin_chance(const struct run *run, struct interval across, struct interval up)
{
    double x = run->plan->plotted[ACROSS].sd, y = run->plan->plotted[UP].sd;
    if (isnan(run->plan->correlation))
        return NAN;
    return mvnormal_box_chance(run->plan->correlation,
                               (struct interval){across.from / x, across.to / x},
                               (struct interval){up.from / y, up.to / y});
}

/* From 1 to 3 contours, a share t of the way from z to x. Returns their legend. */
static struct shown draw_contours(const struct plan *plan, const struct plot *plot, double t,
                                  int count)
{
    static const char *const radii[] = {"2", "1, 2", "1, 2, 3"};
    struct mvnormal_shadow shape =
        mvnormal_shadow(&plan->cov, t, plan->plotted[ACROSS].index, plan->plotted[UP].index);
    for (int radius = count > 1 ? 1 : 2; radius <= int_max(2, count); radius++) {
        struct pen pen = {plot, INK_THEORY, NAN, NAN};
        for (int side = 0; side <= SIDES; side++) {
            double angle = 2 * M_PI * side / SIDES, p = radius * cos(angle),
                   q = radius * sin(angle);
            pen_to(&pen, shape.a * p, shape.b * p + shape.c * q);
        }
    }
    return show(THEORY("○ %s sd"), radii[count - 1]);
}

/* They hide what else is in their cells, so a thin ellipse has fewer. */
static struct shown draw_bin_contours(const struct run *run, const struct plot *plot, double rows)
{
    double thickness = rows * sqrt(fmax(1e-12, 1 - pow(run->plan->correlation, 2)));
    return draw_contours(run->plan, plot, 1, 1 + (thickness >= 12) + (thickness >= 24));
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (!read_law(run, fault))
        return false;
    run_make_state(run, sizeof *run->state, 0);
    run->state->offsets.size = plan->cov.size;
    struct joint_design joint = {
        .noun = "Vectors", .chance = bin_chance, .draw_theory = draw_bin_contours};
    joint.across = open_coordinate(run, ACROSS);
    joint.up = open_coordinate(run, UP);
    plan->correlation =
        covariance_correlation(&plan->cov, plan->plotted[ACROSS].index, plan->plotted[UP].index);
    if (isnan(plan->correlation))
        joint.impossible = "A plotted coordinate is constant, so the pair has no density.";
    if (1 - pow(plan->correlation, 2) > 1e-12)
        joint.remark = "The density is level along each contour. They should hold 39% of the "
                       "vectors at 1 sd, 86% at 2 and 99% at 3.";
    joint_open(run, joint);
    open_distance(run);
    struct estimate_design mean = sample_mean_design(run);
    mean.truth = plan->plotted[ACROSS].mean;
    estimate_open(run, mean);
    log_open(run, sizeof(struct mvnormal_draw), KEPT_POINTS);
    struct run_needs needs = {USUAL_STEPS, .per_step = mvnormal_uniforms(plan->cov.size)};
    return run_plan(run, &needs, fault);
}

static void step(struct run *run)
{
    const struct plotted *plotted = run->plan->plotted;
    struct mvnormal_draw draw = mvnormal_step(&run->plan->cov, run->rng[0]);
    double across = draw.offset[plotted[ACROSS].index], up = draw.offset[plotted[UP].index];
    log_add(run, &draw);
    if (!draw.made)
        return;
    sample_add(run, ACROSS, across);
    sample_add(run, UP, up);
    sample_add(run, DISTANCE, draw.distance);
    joint_add(run, across, up);
    comoments_add(&run->state->offsets, draw.offset);
}

/* Row i of x = μ + B·z with the numbers put in, or with the sum done if it is long. */
static struct shown show_working(const struct run *run, size_t i)
{
    const struct plan *plan = run->plan;
    const struct mvnormal_draw *draw = log_last(run);
    struct shown sum = plan->mean[i] != 0 ? show_real(plan->mean[i], 4) : (struct shown){""};
    for (size_t k = 0; k <= i && i < 2; k++) {
        double weight = plan->cov.factor[i][k];
        const char *plus = *sum.s ? " + " : "", *minus = *sum.s ? " − " : "−";
        struct shown times = show("%s·", show_real(fabs(weight), 4).s);
        sum = show("%s%s%sz%s", sum.s, weight < 0 ? minus : plus, fabs(weight) == 1 ? "" : times.s,
                   show_sub(k + 1).s);
    }
    if (i >= 2)
        sum = show("μ%s + (B·z)%s", show_sub(i + 1).s, show_sub(i + 1).s);
    return show("x%s = %s = " STRONG("%s"), show_sub(i + 1).s, sum.s,
                show_real(plan->mean[i] + draw->offset[i], 4).s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct mvnormal_draw *draw = log_last(run);
    size_t i = run->plan->plotted[ACROSS].index, j = run->plan->plotted[UP].index;
    if (draw->made)
        text_add(out, "z = " NOW("%s") " gives %s%s%s.", show_point(draw->z, run->plan->cov.size).s,
                 show_working(run, i).s, i != j ? "\nand " : "",
                 i != j ? show_working(run, j).s : "");
    else
        text_add(out, "A uniform of " NOW("0") " gives no radius, because ln 0 does not exist. "
                                               "This step is " BAD("skipped") ".");
}

_Static_assert((int)COVARIANCE_MAX == MATRIX_PANEL_MAX, "a matrix is copied whole");
_Static_assert((int)COVARIANCE_MAX <= COMOMENTS_MAX, "every coordinate is tallied");

static struct matrix_panel matrix_of(const struct run *run, int which)
{
    const struct covariance *cov = &run->plan->cov;
    struct matrix_panel matrix = {"Covariance Σ", .ink = INK_THEORY, .size = cov->size};
    if (which == SAMPLED)
        return matrix_panel_of_covariance(&run->state->offsets);
    if (which == FACTOR)
        matrix = (struct matrix_panel){"Factor B", .ink = INK_STRONG, true, cov->size};
    if (cov->rank < cov->size)
        matrix.legend = show(WARN("rank %zu"), cov->rank);
    memcpy(matrix.entry, which == FACTOR ? cov->factor : cov->entry, sizeof cov->entry);
    return matrix;
}

static struct spot spot_of(const struct scatter *cloud, uint64_t step)
{
    const struct plan *plan = cloud->run->plan;
    const struct mvnormal_draw *draw = log_at(cloud->run, step);
    const double *t = cloud->context;
    return scatter_spot(mvnormal_partway(&plan->cov, *t, plan->plotted[ACROSS].index, draw->z),
                        mvnormal_partway(&plan->cov, *t, plan->plotted[UP].index, draw->z), true);
}

/* The two axes share one scale, unless that would flatten the cloud out of sight. */
static struct plot open_square(const struct plotted *x, struct scene *scene, struct rect area,
                               double t)
{
    double sd[2] = {1 - t + t * x[ACROSS].sd, 1 - t + t * x[UP].sd};
    double most = fmax(sd[0], sd[1]) > 0 ? fmax(sd[0], sd[1]) : 1;
    struct shown z[2];
    struct joint_side side[2];
    for (size_t k = ACROSS; k <= UP; k++) {
        double reach = REACH * (sd[k] > 0 && sd[k] < most / 8 ? sd[k] : most);
        z[k] = show("z%s", show_sub(x[k].index + 1).s);
        side[k] = (struct joint_side){t == 0 ? z[k].s : x[k].symbol.s,
                                      {-reach, reach},
                                      .units = {t * x[k].mean, 1, x[k].offset_symbol.s}};
    }
    return joint_open_plot(scene, area, side[ACROSS], side[UP],
                           (struct axes){.aspect = 1, .name = t == 0 ? "round" : "cloud"});
}

/* The last point flies over from the other cloud, if there is one. The result borrows `t`. */
static struct scatter draw_cloud(const struct run *run, struct scene *scene, struct rect area,
                                 const double *t, const struct scatter *other)
{
    struct scatter cloud = {run, spot_of, 1.0 / 3, t, .head = rect_take_top(&area, 1)};
    cloud.plot = open_square(run->plan->plotted, scene, area, *t);
    int fineness = cloud.plot.area.h * scene->dots_down;
    scatter_begin(&cloud);
    struct shown legend =
        draw_contours(run->plan, &cloud.plot, *t, 1 + (fineness >= 64) + (fineness >= 96));
    struct shown title = *t == 1 ? show("x = μ + B·z") : show("%.0f%% of the way", 100 * *t);
    scatter_end(&cloud, *t == 0 ? "Round cloud z" : title.s, legend.s);
    scatter_mark_last(&cloud, other);
    return cloud;
}

static void view_transform(const struct run *run, struct scene *scene, struct rect area)
{
    const double start = 0, blend = run->values[BLEND].real;
    if (area.w < LAB_COLUMNS_WIDE || scene->concealing) {
        draw_cloud(run, scene, area, &blend, NULL);
        return;
    }
    if (area.h >= TALL_ROWS) {
        struct rect foot = rect_take_bottom(&area, int_min((int)run->plan->cov.size, 5) + 1);
        rect_take_bottom(&area, 1);
        for (int which = 0; which < MATRICES; which++)
            matrix_panel_draw(scene, rect_take_column(&foot, (area.w - 2 * RECT_GUTTER) / 3),
                              matrix_of(run, which));
    }
    struct scatter round = draw_cloud(run, scene, panel_take_half(&area), &start, NULL);
    draw_cloud(run, scene, area, &blend, &round);
}

static void view_morph(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        int size = (int)run->plan->cov.size, rows = int_min((area.h + 1) / 3, size + 2);
        struct rect side = panel_take_side(&area, int_clamp(10 * size, SIDE_COLUMNS, area.w / 2));
        for (int which = 0; which < MATRICES; which++) {
            matrix_panel_draw(scene, rect_take_top(&side, rows - (rows > 3)),
                              matrix_of(run, which));
            rect_take_top(&side, rows > 3);
        }
    }
    double blend = run->values[BLEND].real * scene_eased(scene);
    draw_cloud(run, scene, area, &blend, NULL);
}

static void draw_marginal(const struct run *run, struct scene *scene, struct rect area,
                          size_t which)
{
    const struct plotted *x = &run->plan->plotted[which];
    struct comparisons moments = {0};
    if (x->sd == 0) {
        panel_notice(scene, area, x->heading.s, "Its variance is 0, so it is constant.");
        return;
    }
    sample_compare_moments(run, which, &moments);
    comparison_draw(scene, &area, &moments);
    sample_draw(run, which, scene, area, NULL);
}

static void view_marginals(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plotted *plotted = run->plan->plotted;
    if (area.w >= LAB_COLUMNS_WIDE && plotted[ACROSS].index != plotted[UP].index)
        draw_marginal(run, scene, panel_take_half(&area), ACROSS);
    draw_marginal(run, scene, area, UP);
}

static bool next_pair(const struct run *run, struct text *out)
{
    size_t size = run->plan->cov.size;
    size_t i = run->plan->plotted[ACROSS].index, j = run->plan->plotted[UP].index + 1;
    if (size < 3)
        return lab_decline(out, "There is no other pair of coordinates to plot.");
    if (j >= size) {
        i = i + 2 < size ? i + 1 : 0;
        j = i + 1;
    }
    text_add(out, "xaxis=%zu yaxis=%zu", i + 1, j + 1);
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    const struct plan *plan = run->plan;
    const struct comoments *offsets = &run->state->offsets;
    struct matrix_panel factor = matrix_of(run, FACTOR), sampled = matrix_of(run, SAMPLED);
    double mean[COVARIANCE_MAX];
    for (size_t i = 0; i < plan->cov.size; i++)
        mean[i] = offsets->count > 0 ? plan->mean[i] + offsets->mean[i] : NAN;
    field_matrix(out, "factor", &factor, "row", "the lower Cholesky factor B, as a list of rows");
    field_count(out, "rank", plan->cov.rank, "the number of dimensions that the cloud fills");
    field_real(out, "correlation", covariance_correlation(&plan->cov, 0, 1),
               "of x1 and x2, in theory");
    field_reals(out, "sample_mean", mean, plan->cov.size, "x1|x2|x3|x4|x5|x6|x7|x8|x9|x10",
                "the mean of each coordinate");
    field_matrix(out, "sample_cov", offsets->count > 1 ? &sampled : NULL, "row",
                 "the sample covariance, as rows, with divisor count − 1");
}

static void answer(const struct run *run, struct text *out)
{
    const struct plotted *x = &run->plan->plotted[ACROSS], *y = &run->plan->plotted[UP];
    double seen = comoments_covariance(&run->state->offsets, x->index, y->index);
    estimate_instrument.answer(run, out);
    if (x->index != y->index && isfinite(seen))
        text_add(out, " The covariance of %s and %s is %s, against %s in Σ.", x->symbol.s,
                 y->symbol.s, show_real(seen, 4).s,
                 show_real(run->plan->cov.entry[x->index][y->index], 4).s);
}

static void vector_row(const struct run *run, struct fields *out)
{
    const struct mvnormal_draw *draw = log_last(run);
    double x[COVARIANCE_MAX];
    for (size_t i = 0; i < run->plan->cov.size; i++)
        x[i] = run->plan->mean[i] + draw->offset[i];
    field_count(out, "i", run->step, "the vector");
    field_coordinates(out, x, run->plan->cov.size);
}

static void matrix_rows(const struct run *run, struct rows *out)
{
    const struct covariance *cov = &run->plan->cov;
    for (size_t at = 0; at < cov->size * cov->size; at++) {
        size_t i = at / cov->size, j = at % cov->size;
        struct fields *row = rows_add(out);
        field_count(row, "row", i + 1, "from 1");
        field_count(row, "column", j + 1, "from 1");
        field_real(row, "cov", cov->entry[i][j], "the entry of Σ");
        field_real(row, "factor", cov->factor[i][j], "that of B");
        field_real(row, "sample_cov", comoments_covariance(&run->state->offsets, i, j),
                   "that of the sample");
    }
}

const struct lab mvnormal_lab = {
    .name = "mvnormal",
    .title = "Normal vectors",
    .summary = "Turn a round cloud into any ellipse",
    .about = "Independent standard normals z make a round cloud. If B·B' = Σ, where B' is the "
             "transpose, then x = μ + B·z is normal with mean μ and covariance Σ. B is the lower "
             "Cholesky factor. A singular Σ gives it a column of zeros, and one that would give "
             "some sum a negative variance is refused. The z come from Box-Muller pairs; an odd "
             "dimension drops the last sine, and a step that meets ln 0 gives no vector. The "
             "estimate, range=, table=histogram and table=comparison are of the coordinate that "
             "xaxis picks. The joint histogram reaches 3.5 standard deviations each way.",
    .intro = "Each step draws a point z of a round normal cloud. The factor B stretches and shears "
             "it, and the mean shifts it: x = μ + B·z.",
    .examples = "mean=5,8 cov='1,1;1,4'\ncov='1,2;2,4' view=morph\n"
                "cov='4,2,-1;2,3,1;-1,1,2' xaxis=1 yaxis=3",
    .step_name = "vector",
    .rival = "cov='1,-1.8;-1.8,4'",
    .flags = LAB_ANIMATED,
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &log_instrument,
                    &joint_instrument},
    .params = params,
    .views = LAB_VIEWS(
        {"transform", "each point, carried from the round cloud to the ellipse", view_transform},
        {"morph", "the whole cloud turning, beside Σ, B and the sample covariance", view_morph},
        {"marginals", "each plotted coordinate against its own bell curve", view_marginals},
        FIT_VIEW,
        {"joint", "the histogram of both plotted coordinates, under the density's contours",
         joint_view}),
    .actions =
        LAB_ACTIONS({',', "undo B", "move the cloud back towards z", .moves = "blend", .by = -0.1},
                    {'.', NULL, "move the cloud on towards x", .moves = "blend", .by = 0.1},
                    {'d', "pair", "plot the next pair of coordinates", .edit = next_pair}),
    .tables = LAB_TABLES(
        {"vectors", "each vector", .row = vector_row},
        {"matrices", "each entry of Σ, of B and of the sample covariance", .rows = matrix_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
