/* The mvnormal lab: a factor of the covariance turns a round cloud into an ellipse. */
#include "engine/sample/mvnormal.h"

#include "bench/legacy_fit.h"
#include "engine/sample/normal.h"
#include "input/matrix.h"

#include <math.h>
#include <string.h>

enum { USUAL_STEPS = 2000, TRAIL = 4096, FEW = 30, SIDES = 72 };
enum { TALL_ROWS = 28, SIDE_COLUMNS = 24, MATRIX_ROWS = 3 };
enum { MEAN, COV, XAXIS, YAXIS, BLEND };

/* Standard deviations from the middle of a plot to its edge. */
static const double REACH = 3.5;

static const struct param params[] = {
    [MEAN] = {"mean", PARAM_REALS, "0", "the mean μ: a number for each coordinate, or one for all",
              .least = -1e12, .most = 1e12},
    [COV] = {"cov", PARAM_TEXT, "1,1;1,4", "the covariance Σ: up to 10 rows, parted by ;",
             .flags = 0},
    [XAXIS] = {"xaxis", PARAM_COUNT, "1", "the coordinate plotted across, or else the last", 1,
               COVARIANCE_MAX, .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    [YAXIS] = {"yaxis", PARAM_COUNT, "2", "the coordinate plotted upwards, or else the last", 1,
               COVARIANCE_MAX, .flags = PARAM_DISPLAY | PARAM_HIDDEN},
    [BLEND] = {"blend", PARAM_REAL, "1", "how far the picture has gone from z (0) to x (1)", 0, 1,
               .nudge = 0.1, .flags = PARAM_DISPLAY},
    {0},
};

struct plan {
    struct covariance law;
    double mean[COVARIANCE_MAX];
};

struct state {
    struct mvnormal_draw last;
    struct mvnormal_tally tally;
    struct histogram marginal[COVARIANCE_MAX]; /* of x − μ */
};

struct trail {
    double z[TRAIL][COVARIANCE_MAX];
    struct fit_sample distances;
};

static bool read_law(struct plan *plan, const struct param_value *values, struct fault *fault)
{
    const struct param_value *mean = &values[MEAN];
    double entry[COVARIANCE_MAX * COVARIANCE_MAX];
    size_t size;
    if (!matrix_read(entry, &size, COVARIANCE_MAX, values[COV].text, fault) ||
        !covariance_init(&plan->law, entry, size, fault)) {
        fault_prefix(fault, "cov=%s: ", show_safe(values[COV].text).s);
        return false;
    }
    if (mean->real_count != 1 && mean->real_count != size)
        return refuse(fault,
                      "mean=%s: it has %s, but cov has %s; give one for each, or one for all",
                      show_safe(mean->text).s, show_plural(mean->real_count, "number").s,
                      show_plural(size, "row").s);
    for (size_t i = 0; i < size; i++)
        plan->mean[i] = mean->reals[i % mean->real_count];
    return true;
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    if (!read_law(plan, run->values, fault))
        return false;
    for (size_t i = 0; i < plan->law.size; i++) {
        double sd = covariance_deviation(&plan->law, i), reach = REACH * (sd > 0 ? sd : 1);
        histogram_init(&((struct state *)run->state)->marginal[i], -reach, reach);
    }
    struct run_needs needs = {USUAL_STEPS, .per_step = mvnormal_uniforms(plan->law.size)};
    return run_plan(run, &needs, fault);
}

static void step(struct run *run)
{
    const struct covariance *law = &((const struct plan *)run->plan)->law;
    struct state *state = run->state;
    struct trail *trail = run->trail;
    state->last = mvnormal_step(law, run->rng[0]);
    if (run->step <= TRAIL)
        memcpy(trail->z[run->step - 1], state->last.z, sizeof state->last.z);
    if (!state->last.made)
        return;
    fit_keep(&trail->distances, state->tally.count, state->last.distance);
    mvnormal_tally_add(&state->tally, state->last.offset, law->size);
    for (size_t i = 0; i < law->size; i++)
        histogram_add(&state->marginal[i], state->last.offset[i]);
}

/* The coordinate, from 0, that XAXIS or YAXIS picks. */
static size_t plotted(const struct run *run, int axis)
{
    size_t size = ((const struct plan *)run->plan)->law.size;
    return (run->values[axis].count < size ? run->values[axis].count : size) - 1;
}

static struct shown show_number(double value)
{
    return isfinite(value) ? show_real(value, 4) : show("–");
}

/* Row i of x = μ + B·z with the numbers put in, or with the sum done if it is long. */
static struct shown show_working(const struct run *run, size_t i)
{
    const struct plan *plan = run->plan;
    const struct mvnormal_draw *draw = &((const struct state *)run->state)->last;
    struct shown sum = plan->mean[i] != 0 ? show_number(plan->mean[i]) : (struct shown){""};
    for (size_t k = 0; k <= i && i < 2; k++) {
        double weight = plan->law.factor[i][k];
        const char *plus = *sum.s ? " + " : "", *minus = *sum.s ? " − " : "−";
        struct shown times = show("%s·", show_number(fabs(weight)).s);
        sum = show("%s%s%sz%s", sum.s, weight < 0 ? minus : plus, fabs(weight) == 1 ? "" : times.s,
                   show_sub(k + 1).s);
    }
    if (i >= 2)
        sum = show("μ%s + (B·z)%s", show_sub(i + 1).s, show_sub(i + 1).s);
    return show("x%s = %s = " STRONG("%s"), show_sub(i + 1).s, sum.s,
                show_number(plan->mean[i] + draw->offset[i]).s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct mvnormal_draw *draw = &((const struct state *)run->state)->last;
    size_t size = ((const struct plan *)run->plan)->law.size;
    size_t i = plotted(run, XAXIS), j = plotted(run, YAXIS);
    if (run->step == 0) {
        text_add(out, "Each step draws a point z of a round normal cloud. The factor B stretches "
                      "and shears it, and the mean shifts it: x = μ + B·z.");
    } else if (!draw->made) {
        text_add(out, "A uniform of " NOW("0") " gives no radius, because ln 0 does not exist. "
                                               "This step is " BAD("skipped") ".");
    } else {
        text_add(out, "z = " NOW("(%s%s%s%s)") " gives %s", show_fixed(draw->z[0], 3).s,
                 size > 1 ? ", " : "", size > 1 ? show_fixed(draw->z[1], 3).s : "",
                 size > 2 ? ", …" : "", show_working(run, i).s);
        text_add(out, "%s%s.", i != j ? "\nand " : "", i != j ? show_working(run, j).s : "");
    }
}

/* Two coordinates of the cloud, a share t of the way from z to x. */
struct plane {
    struct plot plot;
    const struct covariance *law;
    double t, centre[2];
    size_t index[2];
};

/* Ticks cannot tell x from a mean that dwarfs its spread, so x − μ is then drawn instead. */
static struct axis axis_for(const struct plan *plan, size_t i, double t, double reach,
                            struct shown *label)
{
    bool dwarfed = reach < 1e-4 * fabs(plan->mean[i]);
    double centre = dwarfed ? 0 : t * plan->mean[i];
    *label = show("%s%s%s", t > 0 ? "x" : "z", show_sub(i + 1).s, dwarfed && t > 0 ? "−μ" : "");
    return (struct axis){centre - reach, centre + reach, .label = label->s};
}

/* The two axes share one scale, unless that would flatten the cloud out of sight. */
static struct plane open_plane(const struct run *run, struct scene *scene, struct rect area,
                               double t)
{
    const struct plan *plan = run->plan;
    struct plane plane = {
        .law = &plan->law, .t = t, .index = {plotted(run, XAXIS), plotted(run, YAXIS)}};
    double sd[2];
    for (int k = 0; k < 2; k++)
        sd[k] = 1 - t + t * covariance_deviation(&plan->law, plane.index[k]);
    double most = fmax(sd[0], sd[1]) > 0 ? fmax(sd[0], sd[1]) : 1;
    struct shown label[2];
    struct axis axis[2];
    for (int k = 0; k < 2; k++) {
        double reach = REACH * (sd[k] > 0 && sd[k] < most / 8 ? sd[k] : most);
        axis[k] = axis_for(plan, plane.index[k], t, reach, &label[k]);
        plane.centre[k] = (axis[k].from + axis[k].to) / 2;
    }
    plane.plot = plot_open(scene, area, &(struct axes){axis[0], axis[1], .aspect = 1});
    plane.plot.x.label = plane.plot.y.label = NULL;
    return plane;
}

static double place(const struct plane *plane, int k, const double *z)
{
    return plane->centre[k] + mvnormal_partway(plane->law, plane->t, plane->index[k], z);
}

static void draw_contour(const struct plane *plane, double radius)
{
    struct mvnormal_shadow shape =
        mvnormal_shadow(plane->law, plane->t, plane->index[0], plane->index[1]);
    double last_x = NAN, last_y = NAN;
    for (int side = 0; side <= SIDES; side++) {
        double angle = 2 * M_PI * side / SIDES, p = radius * cos(angle), q = radius * sin(angle);
        double x = plane->centre[0] + shape.a * p, y = plane->centre[1] + shape.b * p + shape.c * q;
        plot_line(&plane->plot, last_x, last_y, x, y, INK_THEORY);
        last_x = x;
        last_y = y;
    }
}

static struct plane draw_cloud(const struct run *run, struct scene *scene, struct rect area,
                               double t)
{
    const struct trail *trail = run->trail;
    struct rect head = rect_take_top(&area, 1);
    struct plane plane = open_plane(run, scene, area, t);
    size_t count = (size_t)fmin(fmin((double)run->step, TRAIL),
                                fmax(FEW, (double)plot_capacity(&plane.plot) / 3));
    /* Contours hide the dots in their cells, so a small plot has fewer. */
    int fineness = plane.plot.area.h * scene->dots_down,
        spare = (fineness >= 64) + (fineness >= 96);
    struct shown title = t == 1 ? show("x = μ + B·z") : show("%.0f%% of the way", 100 * t);
    struct shown legend = show(THEORY("○ %s sd"), (const char *[]){"2", "1, 2", "1, 2, 3"}[spare]);
    if (count < run->step && (t == 0 || head.w >= LAB_COLUMNS_MIN + 2))
        legend = show("%s%s" DATA("first %s"), t == 0 ? "" : legend.s, t == 0 ? "" : "  ",
                      show_count(count).s);
    scene_panel(scene, head, t == 0 ? "Round cloud z" : title.s, legend.s);
    for (size_t i = 0; run->step > FEW && i < count; i++)
        plot_dot(&plane.plot, place(&plane, 0, trail->z[i]), place(&plane, 1, trail->z[i]),
                 INK_DATA);
    for (int radius = spare ? 1 : 2; radius <= int_max(2, spare + 1); radius++)
        draw_contour(&plane, radius);
    for (size_t i = 0; run->step <= FEW && i + 1 < count; i++)
        plot_symbol(&plane.plot, place(&plane, 0, trail->z[i]), place(&plane, 1, trail->z[i]),
                    INK_DATA, "•");
    return plane;
}

static double eased(const struct scene *scene)
{
    return scene->phase * scene->phase * (3 - 2 * scene->phase);
}

/* Marks the last point, a share t of the way from its place in one plane to that in another. */
static void draw_last(const struct run *run, const struct plane *from, const struct plane *to,
                      double t)
{
    const struct mvnormal_draw *draw = &((const struct state *)run->state)->last;
    if (!draw->made)
        return;
    double x0 = plot_column(&from->plot, place(from, 0, draw->z)),
           y0 = plot_row(&from->plot, place(from, 1, draw->z)),
           x1 = plot_column(&to->plot, place(to, 0, draw->z)),
           y1 = plot_row(&to->plot, place(to, 1, draw->z));
    if (rect_contains(from->plot.area, (int)floor(x0), (int)floor(y0)) &&
        rect_contains(to->plot.area, (int)floor(x1), (int)floor(y1)))
        scene_add_text(to->plot.scene, MARK_SYMBOL, INK_NOW, x0 + t * (x1 - x0), y0 + t * (y1 - y0),
                       "◆");
}

enum matrix { GIVEN, FACTOR, SAMPLE };

static double entry_of(const struct run *run, enum matrix which, size_t i, size_t j)
{
    const struct covariance *law = &((const struct plan *)run->plan)->law;
    if (which == SAMPLE)
        return mvnormal_tally_covariance(&((const struct state *)run->state)->tally, i, j);
    return which == FACTOR ? law->factor[i][j] : law->entry[i][j];
}

static int entry_width(const struct run *run, const struct scene *scene, enum matrix which)
{
    size_t size = ((const struct plan *)run->plan)->law.size;
    int width = 7;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            width = int_max(width, scene_width(scene, show_number(entry_of(run, which, i, j)).s));
    return width + 2;
}

/* As much of the matrix's top left corner as fits; its rows are taken from `area`. */
static void draw_matrix(const struct run *run, struct scene *scene, struct rect *area,
                        enum matrix which)
{
    static const char *const titles[] = {"Covariance Σ", "Factor B", "Sample covariance"};
    static const enum ink inks[] = {INK_THEORY, INK_STRONG, INK_DATA};
    const struct covariance *law = &((const struct plan *)run->plan)->law;
    int size = (int)law->size, width = entry_width(run, scene, which);
    int shown = int_min(size, int_min(area->w / width, area->h - 1));
    if (shown < 1)
        return;
    struct shown legend = which != SAMPLE && law->rank < law->size
                              ? show(WARN("rank %zu"), law->rank)
                              : (struct shown){""};
    *area = scene_panel(scene, *area, titles[which],
                        shown < size ? show("first %d of %d", shown, size).s : legend.s);
    for (size_t i = 0; i < (size_t)shown; i++) {
        struct rect line = rect_take_top(area, 1);
        for (size_t j = 0; j < (size_t)shown; j++)
            scene_text(scene, rect_take_left(&line, width), ALIGN_RIGHT,
                       which == FACTOR && j > i ? INK_DIM : inks[which], "%s",
                       show_number(entry_of(run, which, i, j)).s);
    }
}

static void draw_matrices(const struct run *run, struct scene *scene, struct rect area)
{
    int rows = int_min((area.h + 1) / 3, (int)((const struct plan *)run->plan)->law.size + 2);
    for (enum matrix which = GIVEN; which <= SAMPLE && !scene->concealing; which++) {
        struct rect part = rect_take_top(&area, rows);
        part.h = int_min(part.h, int_max(rows - 1, MATRIX_ROWS));
        draw_matrix(run, scene, &part, which);
    }
}

static void draw_transform(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w < LAB_COLUMNS_WIDE || scene->concealing) {
        struct plane plane = draw_cloud(run, scene, area, run->values[BLEND].real);
        draw_last(run, &plane, &plane, 1);
        return;
    }
    int half = (area.w - RECT_GUTTER) / 2, third = (area.w - 2 * RECT_GUTTER) / 3;
    if (area.h >= TALL_ROWS) {
        int size = (int)((const struct plan *)run->plan)->law.size;
        struct rect below = rect_take_bottom(&area, int_min(size, 5) + 2);
        rect_take_top(&below, 1);
        for (enum matrix which = GIVEN; which <= SAMPLE; which++) {
            struct rect part = rect_take_column(&below, third);
            draw_matrix(run, scene, &part, which);
        }
    }
    struct plane round = draw_cloud(run, scene, rect_take_column(&area, half), 0);
    struct plane ellipse = draw_cloud(run, scene, area, run->values[BLEND].real);
    draw_last(run, &round, &round, 0);
    draw_last(run, &round, &ellipse, eased(scene));
}

static void draw_morph(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        int size = (int)((const struct plan *)run->plan)->law.size;
        int columns = int_clamp(10 * size, SIDE_COLUMNS + 4, area.w / 2);
        draw_matrices(run, scene, panel_take_side(&area, columns));
    }
    struct plane plane = draw_cloud(run, scene, area, run->values[BLEND].real * eased(scene));
    draw_last(run, &plane, &plane, 1);
}

static double density(double x, const void *law)
{
    return normal_density(law, x);
}

static void draw_marginal(const struct run *run, struct scene *scene, struct rect area, size_t i)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    double sd = covariance_deviation(&plan->law, i);
    area = scene_panel(scene, area, show("x%s alone", show_sub(i + 1).s).s, THEORY("─ normal"));
    if (sd == 0) {
        scene_notice(scene, area, "Its variance is 0, so it is constant.");
        return;
    }
    struct table table = {.left_aligned = 1};
    table_row(&table, "\tsample\ttheory");
    table_row(&table, "mean\t" DATA("%s") "\t" THEORY("%s"),
              show_number(plan->mean[i] + mvnormal_tally_mean(&state->tally, i)).s,
              show_number(plan->mean[i]).s);
    table_row(&table, "variance\t" DATA("%s") "\t" THEORY("%s"),
              show_number(entry_of(run, SAMPLE, i, i)).s, show_number(plan->law.entry[i][i]).s);
    if (area.h >= 12 && table_width(&table, scene->glyphs) <= area.w) {
        struct rect below = rect_take_bottom(&area, 3);
        table_draw(scene, &below, &table);
    }
    table_free(&table);
    struct shown label;
    struct axis axis = axis_for(plan, i, 1, REACH * sd, &label);
    struct normal_law bell = {(axis.from + axis.to) / 2, sd};
    struct axes axes = {axis, {0, 1.3 * density(bell.mean, &bell), .quiet = true}, .bare = false};
    struct plot plot = plot_open(scene, area, &axes);
    struct histogram bars = state->marginal[i];
    bars.from = axis.from;
    bars.to = axis.to;
    plot_histogram(&plot, &bars, INK_FILL);
    plot_curve(&plot, density, &bell, INK_THEORY);
}

static void draw_marginals(const struct run *run, struct scene *scene, struct rect area)
{
    size_t i = plotted(run, XAXIS), j = plotted(run, YAXIS);
    if (area.w >= LAB_COLUMNS_WIDE && i != j)
        draw_marginal(run, scene, rect_take_column(&area, (area.w - RECT_GUTTER) / 2), i);
    draw_marginal(run, scene, area, j);
}

static double distance_cdf(double distance, const void *law)
{
    return mvnormal_distance_cdf(law, distance);
}

static struct fit fit_of(const struct run *run, struct shown *subject)
{
    const struct covariance *law = &((const struct plan *)run->plan)->law;
    *subject = show("Squared Mahalanobis distance against χ²(%zu)", law->rank);
    return (struct fit){.subject = subject->s,
                        .sample = &((const struct trail *)run->trail)->distances,
                        .count = law->rank ? ((const struct state *)run->state)->tally.count : 0,
                        .cdf = distance_cdf,
                        .context = law};
}

static void draw_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct shown subject;
    struct fit fit = fit_of(run, &subject);
    fit_draw(scene, area, &fit);
}

static bool next_pair(const struct run *run, struct text *out)
{
    size_t size = ((const struct plan *)run->plan)->law.size;
    size_t i = plotted(run, XAXIS), j = plotted(run, YAXIS) + 1;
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

static json_t *matrix_record(const struct run *run, enum matrix which)
{
    size_t size = ((const struct plan *)run->plan)->law.size;
    json_t *rows = json_array();
    for (size_t i = 0; i < size; i++) {
        double line[COVARIANCE_MAX];
        for (size_t j = 0; j < size; j++)
            line[j] = entry_of(run, which, i, j);
        json_array_append_new(rows, record_new_reals(line, size));
    }
    return rows;
}

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct mvnormal_tally *tally = &((const struct state *)run->state)->tally;
    json_t *mean = json_array();
    for (size_t i = 0; i < plan->law.size; i++)
        json_array_append_new(mean, record_new_real(plan->mean[i] + mvnormal_tally_mean(tally, i)));
    json_object_set_new(record, "factor", matrix_record(run, FACTOR));
    record_count(record, "rank", plan->law.rank);
    record_real(record, "correlation", covariance_correlation(&plan->law, 0, 1));
    json_object_set_new(record, "sample_mean", mean);
    json_object_set_new(record, "sample_cov",
                        tally->count > 1 ? matrix_record(run, SAMPLE) : json_null());
    struct shown subject;
    struct fit fit = fit_of(run, &subject);
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct mvnormal_draw *draw = &((const struct state *)run->state)->last;
    record_count(record, "i", run->step);
    for (size_t i = 0; i < plan->law.size; i++)
        record_real(record, show("x%zu", i + 1).s, plan->mean[i] + draw->offset[i]);
}

const struct lab mvnormal_lab = {
    .name = "mvnormal",
    .title = "Normal vectors",
    .summary = "Turn a round cloud into any ellipse",
    .about = "Independent standard normals z make a round cloud. If B·B' = Σ, where B' is the "
             "transpose, then x = μ + B·z is normal with mean μ and covariance Σ. B is the lower "
             "Cholesky factor. A singular Σ gives it a column of zeros, and one that would give "
             "some sum a negative variance is refused. The z come from Box-Muller pairs; an odd "
             "dimension drops the last sine, and a step that meets ln 0 gives no vector.",
    .examples = "mean=5,8 cov='1,1;1,4'\ncov='1,2;2,4' view=morph\n"
                "cov='4,2,-1;2,3,1;-1,1,2' xaxis=1 yaxis=3",
    .step_name = "vector",
    .rival = "cov='1,-1.8;-1.8,4'",
    .flags = LAB_ANIMATED,
    .params = params,
    .views =
        (const struct lab_view[]){
            {"transform", "each point, carried from the round cloud to the ellipse",
             draw_transform},
            {"morph", "the whole cloud turning, beside Σ, B and the sample covariance", draw_morph},
            {"marginals", "each plotted coordinate against its own bell curve", draw_marginals},
            FIT_VIEW(draw_fit),
            {0},
        },
    .actions =
        (const struct lab_action[]){
            {',', "undo B", "move the cloud back towards z", blend_less},
            {'.', NULL, "move the cloud on towards x", blend_more},
            {'d', "pair", "plot the next pair of coordinates", next_pair},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"factor", "the lower Cholesky factor B, as a list of rows"},
            {"rank", "the number of dimensions that the cloud fills"},
            {"correlation", "of x1 and x2, in theory"},
            {"sample_mean", "the mean of each coordinate"},
            {"sample_cov", "the sample covariance, as rows, with divisor count − 1"},
            FIT_FIELDS,
            {0},
        },
    .columns = (const struct lab_field[]){{"i", "the vector"},
                                          {"x1", "its first coordinate; x2 and the rest follow"},
                                          {0}},
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
