/* The poisson lab: counts how many uniforms can be multiplied before their product falls below
 * e^(−mean). */
#include "bench/instruments.h"

enum { USUAL_DRAWS = 2000, FACTORS_SHOWN = 40, SIDE_COLUMNS = 36 };
enum { MEAN };

static const struct param params[] = {
    [MEAN] = {"mean", PARAM_REAL, "3", "the mean of the count", .least = 0.01, .most = 20,
              .nudge = 0.5},
    {0},
};

struct plan {
    double threshold;
};

struct state {
    uint64_t uniforms;
};

/* What a step did. The log keeps the latest of these. */
struct draw {
    uint64_t count;
    double product[FACTORS_SHOWN]; /* after each factor */
};

static bool prepare(struct run *run, struct fault *fault)
{
    struct law law = law_named("poisson", run->values[MEAN].real, 0);
    run->plan->threshold = exp(-law.mean);
    run_make_state(run, sizeof(struct state), 0);
    sample_open(run, &(struct sample_design){"k", .title = "count k", .law = &law});
    estimate_open(run, sample_mean_design(run));
    log_open(run, sizeof(struct draw), 0);
    struct run_needs needs = {.usual_steps = USUAL_DRAWS, .per_step = 1, .varies = true};
    return run_plan(run, &needs, fault);
}

static void step(struct run *run)
{
    enum { FACTORS_MAX = 10000 }; /* a generator may be stuck near 1 */
    struct draw draw = {0};
    double product = 1;
    for (; draw.count < FACTORS_MAX; draw.count++) {
        product *= rng_uniform(run->rng[0]);
        run->state->uniforms++;
        if (draw.count < FACTORS_SHOWN)
            draw.product[draw.count] = product;
        if (product < run->plan->threshold)
            break;
    }
    log_add(run, &draw);
    sample_add(run, 0, (double)draw.count);
}

static void explain(const struct run *run, struct text *out)
{
    const struct draw *draw = log_last(run);
    caption_add(out, run, "It took %s to fall below %s. The count is one fewer: k = {now k}.",
                show_plural(draw->count + 1, "uniform").s, show_real(run->plan->threshold, 4).s);
}

static void draw_product(const struct run *run, struct scene *scene, struct rect area)
{
    const struct draw *draw = log_last(run);
    double threshold = run->plan->threshold, factors = 2 * run->values[MEAN].real + 5;
    struct axes axes = {
        .x = {.to = factors, .label = "i", .title = "factors i", .whole = true},
        .y = {.from = threshold / 20, .to = 1, .title = "product", .log = true},
        .name = "product",
    };
    struct plot plot = plot_panel(scene, area, "The product", NULL, &axes);
    plot_dashes_across(&plot, threshold, INK_THEORY);
    for (size_t i = 0; run->step > 0 && i <= draw->count && i < FACTORS_SHOWN; i++)
        plot_line(&plot, (double)i, i > 0 ? draw->product[i - 1] : 1, (double)i + 1,
                  draw->product[i], INK_NOW);
}

static void view_product(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        sample_view(run, scene, panel_take_side(&area, SIDE_COLUMNS));
    draw_product(run, scene, area);
}

static void results(const struct run *run, struct fields *out)
{
    field_count(out, "uniforms", run->state->uniforms, "how many were used");
}

static void draw_row(const struct run *run, struct fields *out)
{
    const struct draw *draw = log_last(run);
    field_count(out, "i", run->step, "the draw");
    field_count(out, "k", draw->count, "its count");
}

const struct lab poisson_lab = {
    .name = "poisson",
    .title = "Poisson counts",
    .summary = "Multiply uniforms until the product is small",
    .about =
        "The logarithm of each factor is minus an exponential wait, so the count is the number "
        "of events in a time equal to the mean.",
    .intro = "Each draw multiplies uniforms until their product is below e^(−{mean}).",
    .examples = "mean=1 u=0.9,0.5,0.7",
    .step_name = "draw",
    .rival = "mean=10",
    .instruments = SAMPLING_INSTRUMENTS,
    .params = params,
    .views = LAB_VIEWS({"product", "the product as it falls, beside the sample", view_product},
                       SAMPLE_VIEW),
    .tables = LAB_TABLES({"draws", "each draw", .row = draw_row}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .results = results,
};
