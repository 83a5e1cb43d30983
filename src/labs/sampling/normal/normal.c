/* The normal lab: five ways from uniforms to the bell curve. */
#include "engine/sample/box_muller.h"
#include "engine/sample/polar.h"
#include "input/values.h"
#include "labs/sampling/normal/normal_run.h"

#include <math.h>
#include <string.h>

enum { USUAL_STEPS = 10000, USUAL_LAYERS = 8, BATCH = 256 };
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
    plan->law = (struct normal_law){run->values[MEAN].real, run->values[SD].real};
    plan->reach = kind == NORMAL_BOX_MULLER ? box_muller_reach(run->source.start) : NAN;
    normal_tally_init(&((struct state *)run->state)->tally);
    return run_plan(
        run, &(struct run_needs){.usual_steps = USUAL_STEPS, .per_step = plan->method.uniforms},
        fault);
}

/* Where the last attempt is drawn, before it is tallied. Values that come singly are paired. */
static struct point point_of(const struct normal_method *method, const struct state *state)
{
    const struct normal_pair *pair = &state->last.pair;
    const struct ziggurat_attempt *layered = &state->last.ziggurat;
    if (method->values == 2)
        return (struct point){
            {{(float)pair->v1, (float)pair->v2}, {(float)pair->z1, (float)pair->z2}},
            pair->accepted};
    float partner = state->tally.accepted % 2 ? (float)state->tally.latest : NAN;
    return (struct point){
        {{(float)fabs(layered->z), (float)layered->height}, {partner, (float)pair->z1}},
        pair->accepted};
}

/* Makes attempt number `index`, from 0. */
static void attempt(struct run *run, uint64_t index, const double *u)
{
    const struct normal_method *method = &((const struct plan *)run->plan)->method;
    struct state *state = run->state;
    struct trail *trail = run->trail;
    const struct normal_pair *pair = &state->last.pair;
    state->last = normal_method_step(method, u);
    if (index < TRAIL)
        trail->point[index] = point_of(method, state);
    for (size_t i = 0; pair->accepted && i < method->values; i++)
        fit_keep(&trail->sample, state->tally.moments.count + i, i == 0 ? pair->z1 : pair->z2);
    normal_tally_add(&state->tally, pair);
    state->spent.uniforms += state->last.cost.uniforms;
    state->spent.calls += state->last.cost.calls;
}

static void step(struct run *run)
{
    struct state *state = run->state;
    for (size_t i = 0; i < ((const struct plan *)run->plan)->method.uniforms; i++)
        state->u[i] = rng_uniform(run->rng[0]);
    attempt(run, run->step - 1, state->u);
}

/* Makes attempts that nothing will show one by one; false if these need the plain way. */
static bool attempt_unseen(struct run *run, uint64_t index, const double *u, size_t count)
{
    struct state *state = run->state;
    uint64_t before = state->tally.accepted;
    if (((const struct plan *)run->plan)->method.kind != NORMAL_POLAR || index < TRAIL ||
        state->tally.moments.count < FIT_SAMPLE_MAX)
        return false;
    polar_tally(&state->tally, u, count);
    state->spent.uniforms += 2 * (double)count;
    state->spent.calls += 2 * (double)(state->tally.accepted - before);
    return true;
}

static void advance(struct run *run, uint64_t count)
{
    size_t each = ((const struct plan *)run->plan)->method.uniforms;
    double u[BATCH * NORMAL_UNIFORMS_MAX];
    for (uint64_t done = 0; done < count; done += BATCH) {
        size_t batch = count - done < BATCH ? count - done : BATCH;
        rng_fill(run->rng[0], u, batch * each);
        size_t made = attempt_unseen(run, run->step + done, u, batch - 1) ? batch - 1 : 0;
        for (size_t i = made; i < batch; i++)
            attempt(run, run->step + done + i, u + i * each);
        memcpy(((struct state *)run->state)->u, u + (batch - 1) * each, each * sizeof *u);
    }
}

static double cdf_at(double z, const void *law)
{
    return normal_cdf(law, z);
}

static struct fit fit_of(const struct run *run)
{
    static const struct normal_law standard = {0, 1};
    return (struct fit){"z against N(0, 1)", &((const struct trail *)run->trail)->sample,
                        ((const struct state *)run->state)->tally.moments.count, cdf_at,
                        .context = &standard};
}

static void view_fit(const struct run *run, struct scene *scene, struct rect area)
{
    struct fit fit = fit_of(run);
    fit_draw(scene, area, &fit);
}

static bool next_method(const struct run *run, struct text *out)
{
    int next = (run->values[METHOD].choice + 1) % NORMAL_KINDS;
    text_add(out, "method=%s", params_choice(params[METHOD].choices, next).s);
    return true;
}

static void results(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    const struct normal_tally *tally = &state->tally;
    struct fit fit = fit_of(run);
    struct normal_law seen = normal_estimate(&plan->law, tally);
    record_count(record, "accepted", tally->accepted);
    record_real(record, "efficiency", plan->method.efficiency);
    record_real(record, "sample_mean", seen.mean);
    record_real(record, "sample_sd", seen.sd);
    record_real(record, "largest", tally->largest);
    record_real(record, "reach", plan->reach);
    record_real(record, "uniforms_per_value", state->spent.uniforms / (double)tally->moments.count);
    record_real(record, "calls_per_value", state->spent.calls / (double)tally->moments.count);
    record_real(record, "beyond_4", plan->method.share_beyond(4));
    record_real(record, "core_share",
                plan->method.kind == NORMAL_ZIGGURAT ? plan->method.ziggurat.core_share : NAN);
    fit_record(record, &fit);
}

static void row(const struct run *run, json_t *record)
{
    const struct normal_law *law = &((const struct plan *)run->plan)->law;
    const struct normal_pair *pair = &((const struct state *)run->state)->last.pair;
    record_count(record, "i", run->step);
    record_real(record, "u1", pair->u1);
    record_real(record, "u2", pair->u2);
    record_bool(record, "accepted", pair->accepted);
    record_real(record, "x1", normal_scale(law, pair->z1));
    record_real(record, "x2", normal_scale(law, pair->z2));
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
    .params = params,
    .views =
        (const struct lab_view[]){
            {"transform", "each attempt, from its uniforms to its values", normal_view_transform},
            {"histogram", "the values against the bell curve, and their tails",
             normal_view_histogram},
            {"cloud", "the normal plane, and the share of pairs beyond each radius",
             normal_view_cloud},
            {"compare", "the cost and the tails of all five methods", normal_view_compare},
            FIT_VIEW(view_fit),
            {0},
        },
    .actions = (const struct lab_action[]){{'m', "method", "change the method", next_method}, {0}},
    .fields =
        (const struct lab_field[]){
            {"accepted", "attempts that gave values"},
            {"efficiency", "the share of attempts accepted, in theory"},
            {"sample_mean", "the mean of all values, x1 and x2 together"},
            {"sample_sd", "their standard deviation, with divisor count − 1"},
            {"largest", "the greatest |z| seen, where z = (x − mean)/sd"},
            {"reach", "for Box-Muller on an LCG, √(2 ln m), which no |z| can exceed"},
            {"uniforms_per_value", "as counted; the ziggurat's u2 counts only when it is tested"},
            {"calls_per_value", "calls of ln, exp, √, sin, cos or the inverse of Φ, as counted"},
            {"beyond_4", "the chance that this method gives |z| > 4, in theory"},
            {"core_share", "for the ziggurat, the chance that an attempt needs no test"},
            FIT_FIELDS,
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the attempt"},
            {"u1", "its first uniform"},
            {"u2", "its second uniform, if it has one"},
            {"accepted", "whether it gave values"},
            {"x1", "the first value, from the cosine, or the only one"},
            {"x2", "the second value, from the sine, if there is one"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = normal_explain,
    .legacy_results = results,
    .legacy_row = row,
};
