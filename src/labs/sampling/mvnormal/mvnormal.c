/* The mvnormal lab: a factor of the covariance turns a round cloud into an ellipse. */
#include "input/matrix.h"
#include "labs/sampling/mvnormal/mvnormal_run.h"

enum { USUAL_STEPS = 2000, KEPT_POINTS = 4096, TALL_ROWS = 28, SIDE_COLUMNS = 28 };
enum { JOINT_USUAL_BINS = 14, JOINT_BINS_MAX = 40 };
enum { MEAN, COV, XAXIS, YAXIS, BLEND };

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

static struct plotted name_coordinate(const struct plan *plan, uint64_t number)
{
    size_t i = (number < plan->cov.size ? number : plan->cov.size) - 1;
    struct shown x = show("x%s", show_sub(i + 1).s);
    return (struct plotted){i, plan->mean[i],     covariance_deviation(&plan->cov, i),
                            x, show("%s−μ", x.s), show("%s alone", x.s)};
}

static void open_marginal(struct run *run, const struct plotted *x)
{
    double sd = x->sd > 0 ? x->sd : 1;
    struct law law = law_named("normal", 0, sd);
    sample_open(run, &(struct sample_design){
                         x->symbol.s, .law = x->sd > 0 ? &law : NULL,
                         .window = {-MVNORMAL_REACH * sd, MVNORMAL_REACH * sd}, .unreported = true,
                         .units = {x->mean, 1, x->offset_symbol.s}, .heading = x->heading.s});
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

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *bins = run_value(run, "bins");
    if (!read_law(run, fault))
        return false;
    plan->bins = bins->given ? (size_t)fmin((double)bins->count, JOINT_BINS_MAX) : JOINT_USUAL_BINS;
    run_make_state(run, sizeof *run->state + plan->bins * plan->bins * sizeof(uint64_t), 0);
    for (size_t which = ACROSS; which <= UP; which++) {
        plan->plotted[which] = name_coordinate(plan, run->values[XAXIS + which].count);
        open_marginal(run, &plan->plotted[which]);
    }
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
    const struct plan *plan = run->plan;
    struct mvnormal_draw draw = mvnormal_step(&plan->cov, run->rng[0]);
    log_add(run, &draw);
    if (!draw.made)
        return;
    sample_add(run, ACROSS, draw.offset[plan->plotted[ACROSS].index]);
    sample_add(run, UP, draw.offset[plan->plotted[UP].index]);
    sample_add(run, DISTANCE, draw.distance);
    mvnormal_tally_add(&run->state->tally, draw.offset, plan->cov.size);
    joint_add(run, draw.offset);
}

/* Row i of x = μ + B·z with the numbers put in, or with the sum done if it is long. */
static struct shown show_working(const struct run *run, size_t i)
{
    const struct plan *plan = run->plan;
    const struct mvnormal_draw *draw = log_last(run);
    struct shown sum = plan->mean[i] != 0 ? mvnormal_show(plan->mean[i]) : (struct shown){""};
    for (size_t k = 0; k <= i && i < 2; k++) {
        double weight = plan->cov.factor[i][k];
        const char *plus = *sum.s ? " + " : "", *minus = *sum.s ? " − " : "−";
        struct shown times = show("%s·", mvnormal_show(fabs(weight)).s);
        sum = show("%s%s%sz%s", sum.s, weight < 0 ? minus : plus, fabs(weight) == 1 ? "" : times.s,
                   show_sub(k + 1).s);
    }
    if (i >= 2)
        sum = show("μ%s + (B·z)%s", show_sub(i + 1).s, show_sub(i + 1).s);
    return show("x%s = %s = " STRONG("%s"), show_sub(i + 1).s, sum.s,
                mvnormal_show(plan->mean[i] + draw->offset[i]).s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct mvnormal_draw *draw = log_last(run);
    size_t size = run->plan->cov.size;
    size_t i = run->plan->plotted[ACROSS].index, j = run->plan->plotted[UP].index;
    if (run->step == 0) {
        text_add(out, "Each step draws a point z of a round normal cloud. The factor B stretches "
                      "and shears it, and the mean shifts it: x = μ + B·z.");
    } else if (!draw->made) {
        text_add(out, "A uniform of " NOW("0") " gives no radius, because ln 0 does not exist. "
                                               "This step is " BAD("skipped") ".");
    } else {
        text_add(out, "z = " NOW("%s") " gives %s", show_point(draw->z, size).s,
                 show_working(run, i).s);
        text_add(out, "%s%s.", i != j ? "\nand " : "", i != j ? show_working(run, j).s : "");
    }
}

static void draw_transform(const struct run *run, struct scene *scene, struct rect area)
{
    const double start = 0, blend = run->values[BLEND].real;
    bool both = area.w >= LAB_COLUMNS_WIDE && !scene->concealing;
    struct scatter round;
    if (both && area.h >= TALL_ROWS)
        matrices_draw_row(run, scene,
                          rect_take_bottom(&area, int_min((int)run->plan->cov.size, 5) + 2));
    if (both) {
        round = ellipse_draw_cloud(run, scene, panel_take_half(&area), &start);
        scatter_mark_last(&round, NULL);
    }
    struct scatter cloud = ellipse_draw_cloud(run, scene, area, &blend);
    scatter_mark_last(&cloud, both ? &round : NULL);
}

static void draw_morph(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        int size = (int)run->plan->cov.size;
        int columns = int_clamp(10 * size, SIDE_COLUMNS, area.w / 2);
        matrices_draw_column(run, scene, panel_take_side(&area, columns));
    }
    double blend = run->values[BLEND].real * scene_eased(scene);
    struct scatter cloud = ellipse_draw_cloud(run, scene, area, &blend);
    scatter_mark_last(&cloud, NULL);
}

static void draw_marginal(const struct run *run, struct scene *scene, struct rect area,
                          size_t which)
{
    const struct plotted *x = &run->plan->plotted[which];
    if (x->sd == 0) {
        scene_notice(scene, scene_panel(scene, area, x->heading.s, NULL),
                     "Its variance is 0, so it is constant.");
        return;
    }
    struct sample sample = sample_at(run, which);
    struct comparison moments[] = {{"mean", sample_mean(sample), x->mean},
                                   {"variance", sample_variance(sample), x->sd * x->sd}};
    comparison_draw(scene, &area, moments, COUNT_OF(moments));
    sample_draw(run, which, scene, area, NULL);
}

static void draw_marginals(const struct run *run, struct scene *scene, struct rect area)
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

static bool blend_less(const struct run *run, struct text *out)
{
    text_add(out, "blend=%.1f", fmax(0, run->values[BLEND].real - 0.1));
    return true;
}

static bool blend_more(const struct run *run, struct text *out)
{
    text_add(out, "blend=%.1f", fmin(1, run->values[BLEND].real + 0.1));
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    const struct plan *plan = run->plan;
    const struct mvnormal_tally *tally = &run->state->tally;
    double mean[COVARIANCE_MAX];
    for (size_t i = 0; i < plan->cov.size; i++)
        mean[i] = plan->mean[i] + mvnormal_tally_mean(tally, i);
    field_value(out, "factor", matrices_record(run, MATRIX_FACTOR),
                "the lower Cholesky factor B, as a list of rows");
    field_label(out, "factor", "row");
    field_count(out, "rank", plan->cov.rank, "the number of dimensions that the cloud fills");
    field_real(out, "correlation", covariance_correlation(&plan->cov, 0, 1),
               "of x1 and x2, in theory");
    field_reals(out, "sample_mean", mean, plan->cov.size, "x1|x2|x3|x4|x5|x6|x7|x8|x9|x10",
                "the mean of each coordinate");
    field_value(out, "sample_cov",
                tally->count > 1 ? matrices_record(run, MATRIX_SAMPLE) : json_null(),
                "the sample covariance, as rows, with divisor count − 1");
    field_label(out, "sample_cov", "row");
}

static void answer(const struct run *run, struct text *out)
{
    const struct plotted *x = &run->plan->plotted[ACROSS], *y = &run->plan->plotted[UP];
    double seen = mvnormal_tally_covariance(&run->state->tally, x->index, y->index);
    estimate_instrument.answer(run, out);
    if (x->index != y->index && isfinite(seen))
        text_add(out, " The covariance of %s and %s is %s, against %s in Σ.", x->symbol.s,
                 y->symbol.s, mvnormal_show(seen).s,
                 mvnormal_show(run->plan->cov.entry[x->index][y->index]).s);
}

static void vector_row(const struct run *run, struct fields *out)
{
    const struct mvnormal_draw *draw = log_last(run);
    field_count(out, "i", run->step, "the vector");
    for (size_t i = 0; i < run->plan->cov.size; i++)
        field_real(out, show("x%zu", i + 1).s, run->plan->mean[i] + draw->offset[i],
                   i == 0 ? "its first coordinate; x2 and the rest follow" : NULL);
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
             "xaxis picks.",
    .examples = "mean=5,8 cov='1,1;1,4'\ncov='1,2;2,4' view=morph\n"
                "cov='4,2,-1;2,3,1;-1,1,2' xaxis=1 yaxis=3",
    .step_name = "vector",
    .rival = "cov='1,-1.8;-1.8,4'",
    .flags = LAB_ANIMATED,
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &log_instrument},
    .params = params,
    .views =
        (const struct lab_view[]){
            {"transform", "each point, carried from the round cloud to the ellipse",
             draw_transform},
            {"morph", "the whole cloud turning, beside Σ, B and the sample covariance", draw_morph},
            {"marginals", "each plotted coordinate against its own bell curve", draw_marginals},
            FIT_VIEW,
            {"joint", "the histogram of both plotted coordinates, under the density's contours",
             joint_view},
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {',', "undo B", "move the cloud back towards z", blend_less},
            {'.', NULL, "move the cloud on towards x", blend_more},
            {'d', "pair", "plot the next pair of coordinates", next_pair},
            {0},
        },
    .tables =
        (const struct lab_table[]){
            {"vectors", "each vector", .row = vector_row},
            {"matrices", "each entry of Σ, of B and of the sample covariance",
             .rows = matrices_rows},
            {"joint",
             "the two plotted coordinates in bins, out to 3.5 standard deviations: 14 each way, or "
             "bins= up to 40",
             .rows = joint_rows},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
