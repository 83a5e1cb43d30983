/* The stream lab: any generator's outputs, the step that makes each, and an eavesdropper who takes
 * them for those of an LCG. */
#include "bench/run.h"
#include "engine/theory/crack.h"
#include "input/values.h"
#include "labs/generators/stream/words.h"

#include <math.h>
#include <string.h>

enum { RECENT = 64, NOISE_SIDE_MIN = 8, NOISE_SIDE_MAX = 256, USUAL_STEPS = 64 * 64 };
enum { TRAIL = NOISE_SIDE_MAX * NOISE_SIDE_MAX };
enum { AHEAD, BEHIND }; /* in run->rng: the generator, and a copy of it before its last step */
enum { TOP_BIT = 1, LAST_BIT = 2 };

struct plan {
    bool states_modulus;
    struct modulus modulus;
};

struct state {
    struct rng_output recent[RECENT]; /* output i is at i % RECENT */
    struct rng_output seen[CRACK_OUTPUTS];
    struct crack crack; /* once those have been seen */
    uint64_t right;     /* predictions */
};

struct trail {
    unsigned char bits[TRAIL]; /* of output i, at i − 1 */
};

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param *params = run->source.family->params;
    int m = params_find(params, "m");
    if (m >= 0 && params[m].kind == PARAM_INTEGER && run->source.values[m].known)
        plan->states_modulus = modulus_init(&plan->modulus, run->source.values[m].integers.item[0],
                                            &(struct fault){0});
    if (!run_plan(run, &(struct run_needs){.usual_steps = USUAL_STEPS, .per_step = 1}, fault))
        return false;
    run->rng[run->streams++] = rng_clone(run->rng[AHEAD]);
    return true;
}

static struct rng_output recent(const struct run *run, uint64_t i)
{
    return ((const struct state *)run->state)->recent[i % RECENT];
}

/* What the fitted LCG expects after output i. */
static u128 predict_after(const struct run *run, uint64_t i)
{
    return lcg_after(&((const struct state *)run->state)->crack.lcg, recent(run, i).x);
}

static void make_output(struct run *run, uint64_t i)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct rng_output output = state->recent[i % RECENT] = rng_next(run->rng[AHEAD]);
    if (i <= TRAIL)
        ((struct trail *)run->trail)->bits[i - 1] =
            (unsigned char)((output.u >= 0.5 ? TOP_BIT : 0) | (output.x & 1 ? LAST_BIT : 0));
    if (i <= CRACK_OUTPUTS)
        state->seen[i - 1] = output;
    else if (state->crack.fits)
        state->right += predict_after(run, i - 1) == output.x;
    if (i == CRACK_OUTPUTS && run->source.has_x) {
        struct modulus modulus =
            plan->states_modulus ? plan->modulus : crack_guess_modulus(state->seen);
        state->crack = crack_solve(state->seen, &modulus);
    }
}

/* Stepping the copy costs less than copying a large state. */
static void step(struct run *run)
{
    if (run->step > 1)
        rng_next(run->rng[BEHIND]);
    make_output(run, run->step);
}

static void advance(struct run *run, uint64_t count)
{
    for (uint64_t i = 1; i < count; i++)
        make_output(run, run->step + i);
    rng_assign(run->rng[BEHIND], run->rng[AHEAD]);
    make_output(run, run->step + count);
}

/* NULL until there have been outputs enough. */
static const struct crack *crack_of(const struct run *run)
{
    bool solved = run->step >= CRACK_OUTPUTS && run->source.has_x;
    return solved ? &((const struct state *)run->state)->crack : NULL;
}

static void explain(const struct run *run, struct text *out)
{
    const struct state *state = run->state;
    struct rng_output now = recent(run, run->step);
    struct shown index = show_sub(run->step);
    if (run->step == 0 && !run->source.is_given) {
        text_add(out, "Each step reads the state, renews it, and gives an integer x, which is "
                      "scaled to a uniform u between 0 and 1.");
    } else if (run->step == 0) {
        text_add(out, "Each step takes the next of the given uniforms.");
    } else if (run->source.is_given) {
        text_add(out, "u%s = " NOW("%s") ", as given.", index.s, show_real(now.u, 10).s);
    } else {
        text_add(out, "The step gave x%s = " NOW("%s") ", which scales to u%s = " NOW("%s") ".",
                 index.s, show_u128(now.x).s, index.s, show_fixed(now.u, 6).s);
        if (run->step > CRACK_OUTPUTS && state->right == run->step - CRACK_OUTPUTS)
            text_add(out, " An LCG fitted to x₁, x₂, x₃ predicted it.");
    }
}

static void draw_recent(const struct run *run, struct scene *scene, struct rect area)
{
    uint64_t first = run_first_recent(run, RECENT);
    struct plot plot =
        plot_open(scene, area, &(struct axes){{.from = -1, .to = RECENT}, {.to = 1}, .bare = true});
    for (uint64_t i = first; i <= run->step; i++)
        plot_line(&plot, (double)(i - first), 0, (double)(i - first), recent(run, i).u,
                  i == run->step ? INK_NOW : INK_DATA);
}

static void draw_outputs(const struct run *run, struct scene *scene, struct rect area)
{
    struct table table = {.current = run->step + 1 - run_first_recent(run, RECENT)};
    table_row(&table, !run->source.has_x ? "i\tu" : "i\tu\tx");
    for (uint64_t i = run_first_recent(run, RECENT); i <= run->step; i++)
        table_row(&table, "%s\t%s\t%s", show_count(i).s, show_fixed(recent(run, i).u, 6).s,
                  show_u128(recent(run, i).x).s);
    int width = int_max(30, table_width(&table, scene->glyphs));
    bool with_plot = area.w >= width + RECT_GUTTER + RECENT / 2;
    struct rect left = with_plot ? rect_take_column(&area, width) : area;
    left = scene_panel(scene, left, "Outputs", NULL);
    table_draw(scene, &left, &table);
    table_free(&table);
    if (with_plot)
        draw_recent(run, scene, scene_panel(scene, area, "The latest uniforms", "height 0 to 1"));
}

static void draw_insides(const struct run *run, struct scene *scene, struct rect area)
{
    if (run->source.is_given) {
        draw_outputs(run, scene, area);
        return;
    }
    const struct rng *before = run->rng[BEHIND];
    struct step_diagram diagram = {0};
    before->family->inspect(before->state, &diagram);
    area = scene_panel(scene, area, diagram.heading,
                       strcmp(diagram.heading, run->source.title) != 0 ? run->source.title : NULL);
    bool roomy = area.h > (int)diagram.count / 2 + 14;
    rect_take_top(&area, roomy);
    words_draw(scene, &area, &diagram, run->step > 0);
    rect_take_top(&area, roomy);
    panel_write_whole(scene, &area, INK_PLAIN,
                      run->step > 0 ? text_string(&diagram.working) : before->family->summary);
    text_free(&diagram.working);
    rect_take_top(&area, area.h > 5);
    if (area.h >= 3)
        draw_outputs(run, scene, area);
}

/* A row is a power of two long, so that a period of that kind shows as stripes. */
static int noise_side(uint64_t outputs, int dots)
{
    int side = NOISE_SIDE_MIN;
    while (side < NOISE_SIDE_MAX && 2 * side <= dots && (uint64_t)side * (uint64_t)side < outputs)
        side *= 2;
    return side;
}

static void draw_bitmap(const struct run *run, struct scene *scene, struct rect area, int bit)
{
    const struct trail *trail = run->trail;
    int across = area.w * scene->dots_across, down = (area.h - 1) * scene->dots_down;
    int side = noise_side(run->steps, across), scale = int_max(1, int_min(across, down) / side);
    int pixels = (int)fmin((double)run->steps, side * int_min(side, down / scale));
    area = scene_panel(scene, area, bit == TOP_BIT ? "Dot: u ≥ ½" : "Dot: x is odd",
                       show("%s%s, %d a row", (uint64_t)pixels < run->steps ? "first " : "",
                            show_count((uint64_t)pixels).s, side)
                           .s);
    int left = area.x + (area.w - side * scale / scene->dots_across) / 2;
    for (int i = 0; i < pixels && (uint64_t)i < run->step; i++) {
        for (int dot = 0; (trail->bits[i] & bit) && dot < scale * scale; dot++) {
            int column = i % side * scale + dot % scale, line = i / side * scale + dot / scale;
            double x = left + (column + 0.5) / scene->dots_across,
                   y = area.y + (line + 0.5) / scene->dots_down;
            scene_add(scene, MARK_DOT, bit == TOP_BIT ? INK_DATA : INK_SECOND, x, y, x, y);
        }
    }
}

static void draw_noise(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && run->source.has_x) {
        int each = (area.w - 2) / 2;
        draw_bitmap(run, scene, rect_take_right(&area, each), LAST_BIT);
        area.w = each;
    }
    draw_bitmap(run, scene, area, TOP_BIT);
}

enum detail { DETAIL_FINDING, DETAIL_ALGEBRA, DETAIL_REASONS };

static void write_algebra(struct text *out, const struct crack *crack, bool with_reasons)
{
    struct shown first = show_u128(crack->first), second = show_u128(crack->second);
    text_add(out, "%sx₂ − x₁ ≡ " DATA("%s") "\nx₃ − x₂ ≡ " DATA("%s") "\n",
             with_reasons ? DIM("Subtract, and c is gone:") "\n" : "", first.s, second.s);
    text_add(out, "%sa × %s ≡ %s\n", with_reasons ? "\n" DIM("Solve for a:") "\n" : "", first.s,
             second.s);
    if (crack->fits && crack->common == 1)
        text_add(out, "%s⁻¹ ≡ %s\n", first.s, show_u128(crack->inverse).s);
    else if (crack->first != 0)
        text_add(out, "gcd(%s, m) = %s,\nwhich %s %s\n", first.s, show_u128(crack->common).s,
                 crack->fits ? "divides" : "does not divide", second.s);
    text_add(out, "%s", with_reasons ? "\n" : "");
}

static void write_solution(struct text *out, const struct crack *crack, enum detail detail)
{
    if (detail > DETAIL_FINDING)
        write_algebra(out, crack, detail == DETAIL_REASONS);
    if (!crack->fits) {
        text_add(out, STRONG("No LCG with this m fits."));
        return;
    }
    text_add(out, "a = " THEORY("%s") "\nc = %s" THEORY("%s"), show_u128(crack->lcg.a).s,
             detail > DETAIL_FINDING ? "x₂ − a·x₁ ≡ " : "", show_u128(crack->lcg.c).s);
    if (detail > DETAIL_FINDING && crack->first == 0)
        text_add(out, "\n" DIM("It is stuck, so every a fits."));
    else if (detail > DETAIL_FINDING && crack->common != 1)
        text_add(out, "\n" DIM("%s fit, all with one sequence."), show_u128(crack->common).s);
}

static void draw_solution(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct crack *crack = crack_of(run);
    *area = scene_panel(scene, *area, "If it is an LCG",
                        crack ? show("mod %s", modulus_show(&crack->lcg.modulus).s).s : NULL);
    if (!crack) {
        panel_write_whole(scene, area, INK_PLAIN, "x₂ ≡ a·x₁ + c\nx₃ ≡ a·x₂ + c");
        panel_write_whole(scene, area, INK_PLAIN,
                          show(DIM("Two equations for a and c: waiting for %s."),
                               show_plural(CRACK_OUTPUTS - run->step, "more output").s)
                              .s);
        return;
    }
    bool written = false;
    for (int detail = DETAIL_REASONS; detail >= DETAIL_FINDING && !written; detail--) {
        struct text text = {0};
        write_solution(&text, crack, (enum detail)detail);
        written = panel_flush(scene, area, &text);
    }
}

/* Right predictions lie on the diagonal. */
static void draw_agreement(const struct run *run, struct scene *scene, struct rect area)
{
    const struct modulus *modulus = &crack_of(run)->lcg.modulus;
    area = scene_panel(scene, area, "The latest", GOOD("● right") "  " BAD("✗ wrong"));
    struct plot plot = plot_open(
        scene, area,
        &(struct axes){{.to = 1, .label = "predicted"}, {.to = 1, .label = "u"}, .aspect = 1});
    plot_line(&plot, 0, 0, 1, 1, INK_RULE);
    for (uint64_t i = run->step; i > CRACK_OUTPUTS && i > run_first_recent(run, RECENT); i--) {
        u128 guess = predict_after(run, i - 1);
        bool right = guess == recent(run, i).x;
        plot_symbol(&plot, modulus_ratio(modulus, guess), recent(run, i).u,
                    right ? INK_GOOD : INK_BAD, right ? "●" : "✗");
    }
}

/* With `brief`, the last digits alone: they are enough to tell a hit from a miss. */
static struct shown show_output(u128 x, bool brief)
{
    enum { KEPT = 7 };
    struct shown all = show_u128(x);
    size_t length = strlen(all.s);
    return brief && length > KEPT + 1 ? show("…%s", all.s + length - KEPT) : all;
}

static void list_predictions(struct table *table, const struct run *run, bool brief)
{
    bool fits = crack_of(run) && crack_of(run)->fits;
    uint64_t first = run_first_recent(run, RECENT) + (run->step > RECENT);
    table_row(table, "i\tpredicted\tx\t");
    for (uint64_t i = first; i <= run->step; i++) {
        struct shown x = show_output(recent(run, i).x, brief);
        if (i <= CRACK_OUTPUTS || !fits) {
            table_row(table, "%s\t" DIM("%s") "\t%s", show_count(i).s,
                      i <= CRACK_OUTPUTS ? "seen" : "none", x.s);
            continue;
        }
        u128 guess = predict_after(run, i - 1);
        table_row(table, "%s\t%s\t%s\t%s", show_count(i).s, show_output(guess, brief).s, x.s,
                  guess == recent(run, i).x ? GOOD("✓") : BAD("✗"));
    }
    if (fits)
        table_row(table, DIM("next") "\t" THEORY("%s"),
                  show_output(predict_after(run, run->step), brief).s);
}

static void draw_predictions(const struct run *run, struct scene *scene, struct rect area)
{
    const struct state *state = run->state;
    bool scored = run->step > CRACK_OUTPUTS && state->crack.fits;
    struct shown score = show(STRONG("%s") " of %s right", show_count(state->right).s,
                              show_count(run->step - CRACK_OUTPUTS).s);
    area = scene_panel(scene, area, "Predictions", scored ? score.s : NULL);
    struct table table = {0};
    list_predictions(&table, run, false);
    if (table_width(&table, scene->glyphs) > area.w) {
        table_free(&table);
        list_predictions(&table, run, true);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_crack(const struct run *run, struct scene *scene, struct rect area)
{
    if (!run->source.has_x) {
        scene_notice(scene, area, "Given uniforms have no integers to solve for a and c with.");
        return;
    }
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect left = rect_take_column(&area, (area.w - RECT_GUTTER) / 2);
        draw_solution(run, scene, &left);
        rect_take_top(&left, 1);
        if (left.h >= 10 && crack_of(run) && crack_of(run)->fits)
            draw_agreement(run, scene, left);
    } else {
        struct rect top = {area.x, area.y, area.w, area.h - 4};
        draw_solution(run, scene, &top);
        rect_take_top(&area, top.y - area.y);
    }
    draw_predictions(run, scene, area);
}

static void results(const struct run *run, json_t *record)
{
    const struct crack *crack = crack_of(run);
    for (const struct lab_field *field = run->lab->fields; field->name; field++)
        record_null(record, field->name);
    if (!crack)
        return;
    mpz_t number;
    mpz_init(number);
    modulus_get(&crack->lcg.modulus, number);
    record_integer(record, "fitted_m", number);
    crack_count(number, crack);
    record_integer(record, "fits", number);
    mpz_clear(number);
    if (!crack->fits)
        return;
    record_u128(record, "fitted_a", crack->lcg.a);
    record_u128(record, "fitted_c", crack->lcg.c);
    record_count(record, "predicted", ((const struct state *)run->state)->right);
    record_u128(record, "prediction", predict_after(run, run->step));
}

static void row(const struct run *run, json_t *record)
{
    record_count(record, "i", run->step);
    record_u128_if(record, "x", run->source.has_x, recent(run, run->step).x);
    record_real(record, "u", recent(run, run->step).u);
}

const struct lab stream_lab = {
    .name = "stream",
    .title = "Inside a generator",
    .summary = "See any generator make its outputs, and try to predict them",
    .about = "Each step draws one output, and shows the words of state that made it. The noise "
             "view draws one bit of each of the first 65,536 outputs at most, row by row. The "
             "crack view knows only x₁, x₂, x₃ and m (or, if the generator has no single m, x/u): "
             "it solves for an LCG's a and c, and predicts each later output from the one before. "
             "With --raw, the 32-bit words floor(u·2^32) go to standard output in the machine's "
             "byte order, whatever n is, until the reader leaves or the numbers run out; dieharder "
             "-g 200 reads them. If m is below 2^32, their low bits are not random.",
    .examples = "gen=lagged m=100\ngen=lfsr taps=5,3 bits=1\ngen=ansi-c view=noise\n"
                "gen=minstd n=10 view=crack\ngen=python seed=42 n=3",
    .step_name = "output",
    .rival = "gen=randu",
    .flags = LAB_RAW,
    .views =
        (const struct lab_view[]){
            {"insides", "the words that the last step read and wrote", draw_insides},
            {"noise", "the first and the last bit of each output, as bitmaps", draw_noise},
            {"crack", "an LCG fitted to three outputs, and its predictions", draw_crack},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"fits", "how many LCGs give the first three outputs; all go on alike"},
            {"fitted_a", "the least multiplier among them"},
            {"fitted_c", "its increment"},
            {"fitted_m", "the modulus assumed"},
            {"predicted", "later outputs that it predicted rightly"},
            {"prediction", "what it predicts for the next output"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the step"}, {"x", "the integer output"}, {"u", "the uniform"}, {0}},
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
