/* The spectral lab: the widest gap between hyperplanes, one dimension at a time. */
#include "bench/run.h"
#include "engine/rng/lcg.h"
#include "labs/generators/dimensions.h"
#include "labs/generators/planes.h"

#include <math.h>

enum {
    LATTICE_BITS_MAX = 1024,
    DUAL_REACH = 40,    /* multiples of a basis vector that are drawn */
    BRAILLE_ACROSS = 2, /* dots to a cell */
    PITCH_MAX = 10,     /* cells from one bar to the next */
    LINES_IN_VIEW = 5,
    ZOOM_MAX = 100000,
    POINTS_MAX = 10000000,
};

enum { DIMS, MIN, LATTICE };

static const struct param params[] = {
    [DIMS] = {"dims", PARAM_TEXT, "2..8", "the dimensions t to test: 2..6, 3 or 2,4", .flags = 0},
    [MIN] = {"min", PARAM_REAL, "0.65", "the least merit that passes", .least = 0, .most = 1,
             .nudge = 0.05},
    [LATTICE] = {"lattice", PARAM_INTEGER, NULL, "the lattice modulus M, in place of m or m/4",
                 .flags = PARAM_HIDDEN},
    {0},
};

struct plan {
    struct rng_linear linear;
    mpz_t modulus;
    size_t count;
    struct spectral test[SPECTRAL_DIM_MAX]; /* one for each step */
    struct integers drawn; /* for each step with t ≤ 3: the planes that the lattice lab counts */
};

static bool choose_modulus(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *given = &run->values[LATTICE];
    mpz_set(plan->modulus, given->known ? given->integers.item[0] : plan->linear.m);
    if (given->known &&
        (mpz_sgn(plan->modulus) <= 0 || mpz_sizeinbase(plan->modulus, 2) > LATTICE_BITS_MAX))
        return refuse(fault, "lattice=%s: a modulus must be at least 1 and below 2^%d",
                      show_safe(given->text).s, LATTICE_BITS_MAX);
    if (!given->known && lcg_of(run->source.start)) {
        struct congruence map;
        lcg_congruence(lcg_of(run->source.start), &map);
        spectral_modulus(plan->modulus, &map);
        congruence_clear(&map);
    }
    return true;
}

static void count_drawn_planes(struct plan *plan, const struct rng *rng)
{
    for (size_t i = 0; i < plan->count && plan->test[i].t <= 3; i++) {
        struct spectral_cover cover;
        bool is_approximate;
        if (!planes_find(&cover, &is_approximate, rng, plan->test[i].t))
            return;
        mpz_set(integers_append(&plan->drawn), cover.count);
        spectral_cover_clear(&cover);
    }
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    unsigned dims;
    mpz_init(plan->modulus);
    if (!rng_linear(run->source.start, &plan->linear))
        return refuse(
            fault,
            "%s%s: the spectral test needs uniforms that follow a known linear recurrence; "
            "choose an LCG, or a multiple recursive or combined generator",
            run->source.is_given ? "your numbers" : "gen=",
            run->source.is_given ? "" : run->source.name);
    if (!dimensions_read(&dims, run->values[DIMS].text, fault) || !choose_modulus(run, fault))
        return false;
    for (int t = SPECTRAL_DIM_MIN; t <= SPECTRAL_DIM_MAX; t++)
        if (dims >> t & 1)
            spectral_test(&plan->test[plan->count++], &plan->linear.a, plan->modulus, t);
    count_drawn_planes(plan, run->source.start);
    if ((size_t)plan->test[plan->count - 1].t <= plan->linear.a.count)
        run_note(run, "A pass means little: this recurrence shows its planes only from t = %zu on.",
                 plan->linear.a.count + 1);
    return run_plan(run, &(struct run_needs){.usual_steps = plan->count}, fault);
}

static void release(struct plan *plan)
{
    for (size_t i = 0; i < plan->count; i++)
        spectral_clear(&plan->test[i]);
    integers_free(&plan->drawn);
    rng_linear_free(&plan->linear);
    mpz_clear(plan->modulus);
}

/* The plan has every answer; a step only reveals the next. */
static void step(struct run *run)
{
    (void)run;
}

static bool passes(const struct run *run, const struct spectral *test)
{
    return test->merit >= run->values[MIN].real;
}

/* Of the first `count` tests; NULL if there are none. */
static const struct spectral *weakest(const struct plan *plan, size_t count)
{
    const struct spectral *least = NULL;
    for (size_t i = 0; i < count; i++)
        if (!least || plan->test[i].merit < least->merit)
            least = &plan->test[i];
    return least;
}

static struct shown show_merit(double merit)
{
    return merit < 0.001 ? show_real(merit, 2) : show_fixed(merit, 3);
}

static struct shown show_verdict(const struct run *run, const struct spectral *test)
{
    return passes(run, test) ? show(GOOD("✓ %s"), show_merit(test->merit).s)
                             : show(BAD("✗ %s"), show_merit(test->merit).s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (run->step == 0) {
        text_add(out, "Each step finds the widest gap between planes in one more dimension. Its "
                      "merit is the least gap possible over that gap: 1 is perfect.");
        return;
    }
    const struct spectral *test = &plan->test[run->step - 1], *least = weakest(plan, run->step);
    text_add(out, "t = %d: ", test->t);
    if ((size_t)test->t <= plan->linear.a.count)
        text_add(out, "the outputs are free to fill a whole grid, " STRONG("%s") " apart",
                 show_real(test->distance, 3).s);
    else
        text_add(out, THEORY("%s") ", " STRONG("%s") " apart",
                 planes_count(test->planes, test->t).s, show_real(test->distance, 3).s);
    text_add(out, "; at best %s. Merit " NOW("%s") ".", show_real(test->least_distance, 3).s,
             show_merit(test->merit).s);
    if (run->step <= plan->drawn.count &&
        mpz_cmp(plan->drawn.item[run->step - 1], test->planes) != 0)
        text_add(out, " That counts h·u = k for whole k; this seed's own points need %s.",
                 show_fitting(plan->drawn.item[run->step - 1], 12).s);
    if (run->step == run->steps)
        text_add(out,
                 passes(run, least) ? " It " GOOD("passes") ", and is weakest at t = %d."
                                    : " It " BAD("fails") ", and is weakest at t = %d.",
                 least->t);
}

static void answer(const struct run *run, struct text *out)
{
    const struct spectral *least = weakest(run->plan, run->step);
    if (!least) {
        text_add(out, "No dimension has been tested yet.");
        return;
    }
    text_add(out, "It %s%s: its least merit is %s, at t = %d, where %s is needed.",
             passes(run, least) ? "passes" : "fails", run->step < run->steps ? " so far" : "",
             show_merit(least->merit).s, least->t, show_real(run->values[MIN].real, 6).s);
}

/* Says what is tested, if that is not simply the generator. */
static void write_subject(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct rng_linear *linear = &plan->linear;
    if (linear->relation != LINEAR_ITSELF) {
        text_add(out, "Its " STRONG("%s") " %s: ",
                 linear->relation == LINEAR_EQUIVALENT ? "equivalent" : "approximating",
                 linear->a.count == 1 ? "LCG" : "recurrence");
        if (linear->a.count == 1)
            text_add(out, "a = %s, ", show_fitting(linear->a.item[0], 20).s);
        text_add(out, "m = %s. ", show_fitting(linear->m, 20).s);
    }
    if (mpz_cmp(plan->modulus, linear->m) != 0)
        text_add(out, "The lattice modulus is %s%s.", show_fitting(plan->modulus, 8).s,
                 run->values[LATTICE].known ? "" : ": a cycle holds only a quarter of the states");
}

/* The bar of test i, on a plot whose x counts cells. The threshold passes behind it. */
static void draw_bar(const struct run *run, const struct plot *plot, size_t i, int left, int pitch)
{
    const struct spectral *test = &run->plan->test[i];
    double min = run->values[MIN].real, rows = plot->area.h, right = left + pitch;
    int gap = (pitch + 2) / 4;
    bool is_shown = i < run->step, hides_min = is_shown && test->merit >= floor(min * rows) / rows;
    enum ink ink = passes(run, test) ? INK_GOOD : INK_BAD;
    plot_dashes(plot, left + 0.25, min, (hides_min ? left + gap : right) - 0.6, min, INK_THEORY);
    if (is_shown)
        plot_bar(plot, left + gap, right, test->merit, ink);
    if (is_shown && !passes(run, test))
        plot_symbol(plot, (left + gap + right) / 2 - 0.01, (ceil(test->merit * rows) + 0.5) / rows,
                    ink, "✗");
}

static void draw_bars(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    double min = run->values[MIN].real;
    area = scene_panel(scene, area, "Merit Sₜ", show(THEORY("╌ min %s"), show_real(min, 3).s).s);
    struct axes axes = {{.to = 1, .quiet = true, .title = "dimension t"},
                        {.to = 1, .title = "merit Sₜ"},
                        .name = "merit"};
    struct plot plot = plot_open(scene, area, &axes);
    int count = (int)plan->count, pitch = int_min(plot.area.w / count, PITCH_MAX);
    plot.x.to = plot.area.w;
    struct rect corner = {area.x, area.y + area.h - 1, plot.area.x - area.x, 1};
    struct rect labels = {plot.area.x, plot.area.y + plot.area.h + 1, plot.area.w, 1};
    scene_text(scene, corner, ALIGN_CENTRE, INK_DIM, "t");
    for (int i = 0; i < count; i++) {
        struct rect label = rect_take_left(&labels, pitch);
        rect_take_left(&label, (pitch + 2) / 4);
        scene_text(scene, label, ALIGN_CENTRE, INK_DIM, "%d", plan->test[i].t);
        draw_bar(run, &plot, (size_t)i, i * pitch, pitch);
    }
    if (count * pitch < plot.area.w)
        plot_dashes(&plot, count * pitch + 0.25, min, plot.x.to, min, INK_THEORY);
}

static void draw_table(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct plan *plan = run->plan;
    struct table table = {.name = "gaps", .current = run->step, .left_aligned = 1 << 1};
    *area = scene_panel(scene, *area, "Widest gaps", NULL);
    table_row(&table, "%st\tmerit\tgap\tat best\tplanes\tμ\tν²", run->step ? "" : "  ");
    for (size_t i = 0; i < plan->count; i++) {
        const struct spectral *test = &plan->test[i];
        if (i >= run->step)
            table_row(&table, DIM("%d") "\t\t\t" DIM("%s"), test->t,
                      show_real(test->least_distance, 3).s);
        else
            table_row(&table, "%d\t%s\t%s\t%s\t%s\t%s\t%s", test->t, show_verdict(run, test).s,
                      show_real(test->distance, 3).s, show_real(test->least_distance, 3).s,
                      show_fitting(test->planes, 10).s, show_real(test->mu, 3).s,
                      show_fitting(test->nu2, 12).s);
    }
    table_draw(scene, area, &table);
    table_free(&table);
}

static void draw_working(const struct spectral *test, struct scene *scene, struct rect area)
{
    struct text vector = {0};
    area = scene_panel(scene, area, show("Shortest vector for t = %d", test->t).s, NULL);
    for (int i = 0; i < test->t; i++)
        text_add(&vector, "%s" NOW("%s"), i == 0 ? "h = (" : ", ", show_integer(test->vector[i]).s);
    text_add(&vector, ")");
    panel_flush(scene, &area, &vector);
    struct shown gap = show_real(test->distance, 4);
    const struct shown lines[] = {
        show("ν² = |h|² = " STRONG("%s"), show_integer(test->nu2).s),
        show("gap = 1/ν = %s", gap.s),
        show("merit = %s / %s = %s", show_real(test->least_distance, 4).s, gap.s,
             show_merit(test->merit).s),
        show("Knuth's μ = %s", show_real(test->mu, 3).s),
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        panel_write_whole(scene, &area, INK_PLAIN, lines[i].s);
}

static void draw_subject(const struct run *run, struct scene *scene, struct rect *area)
{
    struct text subject = {0};
    write_subject(run, &subject);
    if (subject.length > 0 && area->h - scene_height(scene, subject.data, area->w) >= 7)
        scene_write(scene, area, INK_DIM, "%s", subject.data);
    text_free(&subject);
}

static void draw_merit(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    draw_subject(run, scene, &area);
    if (area.w < LAB_COLUMNS_WIDE || scene->concealing) {
        if (!scene->concealing && area.h >= (int)plan->count + 10) {
            struct rect below = rect_take_bottom(&area, (int)plan->count + 2);
            draw_table(run, scene, &below);
        }
        draw_bars(run, scene, area);
        return;
    }
    draw_bars(run, scene, rect_take_column(&area, area.w * 2 / 5 - 3));
    draw_table(run, scene, &area);
    rect_take_top(&area, area.h > 4);
    if (run->step > 0 && area.h >= 2)
        draw_working(&plan->test[run->step - 1], scene, area);
}

/* A symbol sits in the middle of its cell, which makes a lattice look ragged. A square of four
 * braille dots can stand where it should. */
static void draw_dual_point(const struct plot *plot, double x, double y)
{
    const struct scene *scene = plot->scene;
    if (scene->dots_across != BRAILLE_ACROSS) {
        plot_symbol(plot, x, y, INK_DATA, "●");
        return;
    }
    double across = (plot->x.to - plot->x.from) / (plot->area.w * scene->dots_across - 1) / 2;
    double up = (plot->y.to - plot->y.from) / (plot->area.h * scene->dots_down - 1) / 2;
    for (int i = -1; i <= 1; i += 2)
        for (int j = -1; j <= 1; j += 2)
            plot_dot(plot, x + i * across, y + j * up, INK_DATA);
}

static void draw_dual_points(const struct run *run, const struct plot *plot)
{
    const struct plan *plan = run->plan;
    double basis[2][2];
    double shortest[2] = {mpz_get_d(plan->test[0].vector[0]), mpz_get_d(plan->test[0].vector[1])};
    spectral_plane_basis(basis, &plan->linear.a, plan->modulus);
    for (int i = -DUAL_REACH; i <= DUAL_REACH; i++) {
        for (int j = -DUAL_REACH / 8; j <= DUAL_REACH / 8; j++) {
            double x = i * basis[0][0] + j * basis[1][0], y = i * basis[0][1] + j * basis[1][1];
            bool is_marked = run->step > 0 && x == shortest[0] && y == shortest[1];
            if (!is_marked && (i != 0 || j != 0))
                draw_dual_point(plot, x, y);
        }
    }
}

static void draw_dual_notes(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    struct text note = {0};
    if (run->step > 0)
        draw_working(&plan->test[0], scene, rect_take_top(&area, 7));
    text_add(&note,
             "Each " DATA("dot") " is a vector h that gives a family of lines, 1/|h| apart. ");
    text_add(&note, "Whatever the multiplier, some h lies on or inside the " THEORY("circle") ". ");
    text_add(&note, "The merit is how far out the nearest one is.");
    panel_flush(scene, &area, &note);
}

static void draw_dual(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct spectral *test = &plan->test[0];
    double nu = 1 / test->distance, ideal = 1 / test->least_distance;
    double reach = fmin(2.2 * ideal, nu * DUAL_REACH / 2);
    if (test->t != 2 || !(reach < 1e100)) {
        scene_notice(scene, area, "This view needs t = 2 among the dims, and a modest modulus.");
        return;
    }
    struct axes axes = {{-reach, reach, "h₁", .whole = true},
                        {-reach, reach, "h₂", .whole = true},
                        .aspect = 1,
                        .name = "dual"};
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing)
        draw_dual_notes(run, scene, rect_take_right(&area, area.w / 2 - RECT_GUTTER));
    area.w -= area.w > LAB_COLUMNS_MIN ? RECT_GUTTER : 0;
    area =
        scene_panel(scene, area, "Dual lattice, t = 2", NOW("◆ shortest") "  " THEORY("○ limit"));
    struct plot plot = plot_open(scene, area, &axes);
    plot_ellipse(&plot, 0, 0, ideal, ideal, INK_THEORY);
    draw_dual_points(run, &plot);
    plot_symbol(&plot, 0, 0, INK_STRONG, "+");
    if (run->step > 0)
        plot_symbol(&plot, mpz_get_d(test->vector[0]), mpz_get_d(test->vector[1]), INK_NOW, "◆");
}

/* Settings that make the planes visible: edge-on, or in a window that only a few lines cross. */
static void write_viewpoint(struct text *out, const struct spectral *test)
{
    struct sheaf sheaf = {0};
    for (int i = 0; i < test->t; i++)
        sheaf.normal[i] = mpz_get_d(test->vector[i]);
    if (test->t == 3) {
        struct camera camera = sheaf_edge_on(&sheaf);
        text_add(out, " dim=3 turn=%.8g tilt=0 roll=%.8g", camera.turn, camera.roll);
    } else if (sheaf_count(&sheaf) > 4 * LINES_IN_VIEW) {
        double zoom = fmin(ceil(fmax(1, fabs(sheaf.normal[0]) / LINES_IN_VIEW)), ZOOM_MAX);
        double yzoom = fmin(ceil(fmax(1, fabs(sheaf.normal[1]) / LINES_IN_VIEW)), ZOOM_MAX);
        text_add(out, " zoom=%.0f yzoom=%.0f", zoom, yzoom);
        if (zoom * yzoom * 1000 > POINTS_MAX)
            text_add(out, " n=%d", POINTS_MAX);
    }
}

/* Shows the dimension of this step, or else the weaker of those that can be drawn. */
static bool open_lattice(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    size_t drawable = 0;
    while (drawable < plan->count && plan->test[drawable].t <= 3)
        drawable++;
    if (drawable == 0)
        return lab_decline(out,
                           "Only 2 and 3 dimensions can be drawn: type " KEY(":dims=2..8") ".");
    struct settings generator = {0};
    settings_apply(&generator, &run->settings);
    for (size_t i = 0; params[i].name; i++)
        settings_remove(&generator, params[i].name);
    text_add(out, "lattice");
    settings_write(out, &generator);
    settings_free(&generator);
    if (run->step > drawable)
        write_viewpoint(out, weakest(plan, drawable));
    else
        write_viewpoint(out, &plan->test[run->step > 0 ? run->step - 1 : 0]);
    text_add(out, " overlay=on step=end");
    return true;
}

static void results(const struct run *run, struct fields *out)
{
    static const char *const relations[] = {[LINEAR_ITSELF] = "itself",
                                            [LINEAR_EQUIVALENT] = "equivalent",
                                            [LINEAR_APPROXIMATING] = "approximating"};
    const struct plan *plan = run->plan;
    const char *tested = relations[plan->linear.relation];
    const struct spectral *least = weakest(plan, run->step);
    field_real(out, "merit", least ? least->merit : NAN, "the least over the dimensions");
    field_value(out, "weakest", least ? json_integer(least->t) : json_null(),
                "the dimension that has it");
    field_value(out, "passes", least ? json_boolean(passes(run, least)) : json_null(),
                "whether it is at least min");
    field_text(out, "tested", tested,
               "the generator itself, or an equivalent or approximating recurrence");
    field_value(out, "multipliers", record_new_integers(&plan->linear.a),
                "those of the recurrence tested");
    field_label(out, "multipliers", "lag");
    field_integer(out, "lattice_modulus", plan->modulus, "M");
}

static void dimension_row(const struct run *run, struct fields *out)
{
    const struct spectral *test = &run->plan->test[run->step - 1];
    const struct integers *drawn = &run->plan->drawn;
    field_count(out, "t", (uint64_t)test->t, "the dimension");
    field_integer(out, "nu2", test->nu2, "ν², the squared length of the shortest dual vector");
    field_real(out, "distance", test->distance, "1/ν, the widest gap");
    field_real(out, "merit", test->merit,
               "Sₜ, the least gap that so dense a lattice can have, over this one");
    field_real(out, "mu", test->mu, "Knuth's μ: 0.1 passes, and 1 is very good");
    planes_field_count(out, "planes", test->planes,
                       "how many of the hyperplanes h·u = k, with k whole, cross the unit cube");
    planes_field_vector(out, "vector", test, "that shortest vector, h");
    planes_field_count(out, "seed_planes",
                       run->step <= drawn->count ? drawn->item[run->step - 1] : NULL,
                       "for t ≤ 3, the count of the lattice lab: the planes that hold this "
                       "seed's points, which c or the seed may shift");
}

static void gap_row(const struct run *run, struct fields *out)
{
    dimension_row(run, out);
    field_real(out, "at_best", run->plan->test[run->step - 1].least_distance,
               "the least gap that so dense a lattice can have");
}

const struct lab spectral_lab = {
    .name = "spectral",
    .title = "The spectral test",
    .summary = "Measure the widest gap between planes, in 2 to 8 dimensions",
    .about =
        "The t-tuples of a linear recurrence lie on parallel hyperplanes, 1/ν apart at the widest, "
        "where ν is the length of the shortest dual vector; ν² is found exactly. The merit is "
        "ν/(√γₜ·M^(k/t)) for a recurrence of order k ≤ t, with γₜ Hermite's constant. The lattice "
        "modulus M is m, but m/4 when c = 0, m is a power of two and a ≡ 3 or 5 mod 8, as in "
        "published tables. A combined generator is tested through its equivalent or approximating "
        "recurrence. The lattice lab draws the planes of one seed, which can differ from these if "
        "the period is short, or if M = m/4 and a ≡ 3 mod 8.",
    .examples = "gen=randu\na=137 c=1 m=256 dims=2..6\ngen=minstd versus=gen=minstd2",
    .step_name = "test",
    .generator = "gen=minstd",
    .rival = "gen=fishman-moore",
    .flags = LAB_FIXED_LENGTH,
    .params = params,
    .views = LAB_VIEWS(
        {"merit", "the merit in each dimension, against the threshold", draw_merit},
        {"dual", "the vectors h for t = 2, and the longest that the shortest can be", draw_dual}),
    .actions =
        LAB_ACTIONS({'l', "lattice", "see these planes; beyond t = 3, the weaker of t = 2 and 3",
                     .edit = open_lattice}),
    .tables = LAB_TABLES({"dimensions", "the test in each dimension", .row = dimension_row},
                         {"gaps", "the same, with the best gap possible", .row = gap_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
