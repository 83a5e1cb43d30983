/* The normal lab: five ways from uniforms to the bell curve. */
#include "labs/sampling/normal/normal_run.h"

#include "engine/sample/box_muller.h"
#include "engine/sample/polar.h"

enum {
    USUAL_STEPS = 10000,
    USUAL_LAYERS = 8,
    LIBRARY_LAYERS = 128,
    KEPT_POINTS = 16384,
    BATCH = 256
};
enum { METHOD, LAYERS, MEAN, SD };

static const struct param params[] = {
    [METHOD] = {"method", PARAM_CHOICE, "polar", "how uniforms become normals",
                .choices = "polar|box-muller|sum12|inverse|ziggurat"},
    [LAYERS] = {"layers", PARAM_COUNT, "8", "the layers of the ziggurat; libraries use 128 or 256",
                2, ZIGGURAT_LAYERS_MAX, .when = "method=ziggurat"},
    [MEAN] = {"mean", PARAM_REAL, "0", "the mean μ of x = μ + σ·z", -1e12, 1e12, .nudge = 0.5},
    [SD] = {"sd", PARAM_REAL, "1", "the standard deviation σ", 1e-12, 1e12, .nudge = 0.25},
    {0},
};

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    enum normal_kind kind = (enum normal_kind)run->values[METHOD].choice;
    plan->layers = run->values[LAYERS].applies ? (int)run->values[LAYERS].count : USUAL_LAYERS;
    normal_method_init(&plan->method, kind, plan->layers);
    plan->units = (struct sample_units){run->values[MEAN].real, run->values[SD].real, "z"};
    plan->reach = kind == NORMAL_BOX_MULLER ? box_muller_reach(run->source.start) : NAN;
    run_make_state(run, sizeof *run->state, 0);
    normal_tally_init(&run->state->tally);
    struct law standard = law_named("normal", 0, 1);
    sample_open(run, &(struct sample_design){"x", .subject = "z against N(0, 1)", .law = &standard,
                                             .window = {-NORMAL_LEVELS, NORMAL_LEVELS},
                                             .unreported = true, .units = plan->units});
    estimate_open(run, sample_mean_design(run));
    log_open(run, sizeof(struct attempt_point), KEPT_POINTS);
    return run_plan(
        run, &(struct run_needs){.usual_steps = USUAL_STEPS, .per_step = plan->method.uniforms},
        fault);
}

static void attempt(struct run *run, const double *u)
{
    struct state *state = run->state;
    state->last = normal_method_step(&run->plan->method, u);
    state->spent.uniforms += state->last.cost.uniforms;
    state->spent.calls += state->last.cost.calls;
    normal_tally_add(&state->tally, &state->last.pair);
    sample_add(run, 0, state->last.pair.z1);
    sample_add(run, 0, state->last.pair.z2);
}

/* Where an attempt is drawn. A value that comes singly is paired with `partner`, which may be NAN.
 */
static struct attempt_point point_of(const struct run *run, double partner)
{
    const struct normal_pair *pair = &run->state->last.pair;
    const struct ziggurat_attempt *layered = &run->state->last.ziggurat;
    if (run->plan->method.values == 2)
        return (struct attempt_point){
            {{(float)pair->v1, (float)pair->v2}, {(float)pair->z1, (float)pair->z2}},
            pair->accepted};
    return (struct attempt_point){
        {{(float)fabs(layered->z), (float)layered->height}, {(float)partner, (float)pair->z1}},
        pair->accepted};
}

static void step(struct run *run)
{
    struct state *state = run->state;
    double partner = state->tally.accepted % 2 ? state->tally.latest : NAN;
    rng_fill(run->rng[0], state->u, run->plan->method.uniforms);
    attempt(run, state->u);
    struct attempt_point point = point_of(run, partner);
    log_add(run, &point);
}

/* The tuned loop neither keeps values nor counts them in cells. */
static bool can_be_tuned(const struct run *run)
{
    struct sample sample = sample_at(run, 0);
    return run->plan->method.kind == NORMAL_POLAR && sample.plan->cells.count == 0 &&
           sample.tally->moments.count >= SAMPLE_KEPT;
}

static void attempt_tuned(struct run *run, const double *u, size_t count)
{
    struct state *state = run->state;
    struct sample_tally *sample = sample_at(run, 0).tally;
    uint64_t before = state->tally.accepted;
    sample->below += polar_tally(&state->tally, &sample->moments, &sample->histogram, u, count);
    state->spent.uniforms += 2 * (double)count;
    state->spent.calls += 2 * (double)(state->tally.accepted - before);
}

static void advance(struct run *run, uint64_t count)
{
    size_t each = run->plan->method.uniforms;
    double u[BATCH * NORMAL_UNIFORMS_MAX];
    for (uint64_t done = 0; done < count; done += BATCH) {
        size_t batch = count - done < BATCH ? count - done : BATCH;
        rng_fill(run->rng[0], u, batch * each);
        if (can_be_tuned(run))
            attempt_tuned(run, u, batch);
        else
            for (size_t i = 0; i < batch; i++)
                attempt(run, u + i * each);
    }
}

static void results(const struct run *run, struct fields *out)
{
    const struct normal_method *method = &run->plan->method;
    const struct state *state = run->state;
    struct sample sample = sample_at(run, 0);
    double values = (double)sample.tally->moments.count;
    field_count(out, "accepted", state->tally.accepted, "attempts that gave values");
    field_real(out, "efficiency", method->efficiency,
               "the proportion of attempts accepted, in theory");
    field_real(out, "sample_mean", sample_mean(sample),
               "the mean of all values, x1 and x2 together");
    field_real(out, "sample_sd", sqrt(sample_variance(sample)),
               "their standard deviation, with divisor count − 1");
    field_real(out, "largest", state->tally.largest,
               "the greatest |z| seen, where z = (x − mean)/sd");
    field_real(out, "reach", run->plan->reach,
               "for Box-Muller on an LCG, √(2 ln m), which no |z| can exceed");
    field_real(out, "uniforms_per_value", state->spent.uniforms / values,
               "as counted; the ziggurat's u2 counts only when it is tested");
    field_real(out, "calls_per_value", state->spent.calls / values,
               "calls of ln, exp, √, sin, cos or the inverse of Φ, as counted");
    field_real(out, "beyond_4", method->share_beyond(4),
               "the probability that this method gives |z| > 4, in theory");
    field_real(out, "core_share",
               method->kind == NORMAL_ZIGGURAT ? method->ziggurat.core_share : NAN,
               "for the ziggurat, the probability that an attempt needs no test");
}

static void attempt_row(const struct run *run, struct fields *out)
{
    const struct normal_pair *pair = &run->state->last.pair;
    field_count(out, "i", run->step, "the attempt");
    field_real(out, "u1", pair->u1, "its first uniform");
    field_real(out, "u2", pair->u2, "its second uniform, if it has one");
    field_bool(out, "accepted", pair->accepted, "whether it gave values");
    field_real(out, "x1", sample_in_units(run->plan->units, pair->z1),
               "the first value, from the cosine, or the only one");
    field_real(out, "x2", sample_in_units(run->plan->units, pair->z2),
               "the second value, from the sine, if there is one");
}

static void write_cost(struct fields *row, const char *name, struct normal_cost cost,
                       double beyond_4)
{
    field_text(row, "method", name, "in theory; the last row is this run, as counted");
    field_real(row, "uniforms", cost.uniforms, "for each value");
    field_real(row, "calls", cost.calls, "of ln, exp, √, sin, cos or the inverse of Φ");
    field_real(row, "beyond_4", beyond_4, "the fraction of values with |z| > 4");
}

static void write_theory(struct fields *row, enum normal_kind kind, int layers)
{
    struct normal_method method;
    normal_method_init(&method, kind, layers);
    write_cost(row, kind == NORMAL_ZIGGURAT ? show("%s %d", method.name, layers).s : method.name,
               method.per_value, method.share_beyond(4));
}

static void cost_rows(const struct run *run, struct rows *out)
{
    const struct state *state = run->state;
    double values = (double)sample_moments(run, 0)->count;
    struct normal_cost counted = {state->spent.uniforms / values, state->spent.calls / values};
    for (enum normal_kind kind = 0; kind < NORMAL_KINDS; kind++)
        write_theory(rows_add(out), kind, run->plan->layers);
    if (run->plan->layers != LIBRARY_LAYERS)
        write_theory(rows_add(out), NORMAL_ZIGGURAT, LIBRARY_LAYERS);
    write_cost(rows_add(out), "this run", counted, (double)state->tally.beyond[4] / values);
}

const struct lab normal_lab = {
    .name = "normal",
    .title = "Normal variates",
    .summary = "Turn uniforms into the bell curve",
    .about =
        "Two independent standard normals z₁ and z₂ make a point with a uniform angle and a radius "
        "that is easy to draw. Box-Muller takes the radius from one uniform and the angle from the "
        "next. The polar method finds both in a point of the unit circle, and rejects the points "
        "of the square that miss it. The other methods give one value at a time. sum12 adds twelve "
        "uniforms and takes off 6, which is only nearly normal; inverse solves Φ(z) = u; and the "
        "ziggurat takes a layer and a place in it from u₁, and a height from u₂, which is always "
        "drawn but seldom needed. Each z then becomes x = mean + sd·z. n counts the attempts.",
    .examples = "method=polar n=1000\nmethod=box-muller mean=170 sd=8 view=histogram\n"
                "method=box-muller a=1717986917 m=2^31-1 view=cloud\nmethod=ziggurat "
                "layers=6\nmethod=sum12 n=1e6 view=compare",
    .step_name = "attempt",
    .rival = "a=1717986917 m=2^31-1",
    .flags = LAB_ANIMATED,
    .instruments = {&sample_instrument, &estimate_instrument, &fit_instrument, &log_instrument},
    .params = params,
    .views = normal_views,
    .actions = LAB_ACTIONS({'m', "method", "change the method", .edit = edits_next_method}),
    .tables = LAB_TABLES(
        {"attempts", "each attempt", .row = attempt_row},
        {"working", "the way from each attempt's uniforms to its values",
         .row = normal_working_row},
        {"tails", "the values with |z| beyond each level", .rows = normal_tail_rows},
        {"radii", "the pairs with a radius beyond each level", .rows = normal_radius_rows},
        {"costs", "what a value costs by each method", .rows = cost_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = normal_explain,
    .results = results,
};
