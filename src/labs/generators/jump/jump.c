/* The jump lab: far ahead by repeated squaring, and streams spaced along the cycle. */
#include "labs/generators/jump/jump_run.h"
#include "labs/generators/jump/jump_views.h"

#include <stdlib.h>

enum { DISTANCE, STREAMS, USE };
enum { ORBIT_BUDGET = 200000 };

static const struct param params[] = {
    [DISTANCE] = {"distance", PARAM_INTEGER, "10000",
                  "steps from one stream's seed to the next, from 1 to 2^256 − 1", .flags = 0},
    [STREAMS] = {"streams", PARAM_COUNT, "4", "the number of streams", .least = 1,
                 .most = ARCS_MAX},
    [USE] = {"use", PARAM_INTEGER, NULL, "outputs that each stream uses; by default the distance",
             .flags = 0},
    {0},
};

/* The first stream, up to k itself, that stream k overlaps. */
static int first_met(const struct streams *streams, uint64_t k)
{
    for (uint64_t i = 0; i <= k; i++)
        if (streams_overlap(streams, i, k))
            return (int)i;
    return NO_STREAM;
}

static void open_stream(struct run *run, uint64_t k)
{
    const struct plan *plan = run->plan;
    struct stream *stream = &run->trail->stream[k];
    struct rng *rng = rng_clone(run->rng[0]);
    struct text seed = {0};
    if (rng->family->write_seed)
        rng->family->write_seed(rng->state, &seed);
    stream->seed = show("%s", seed.length < sizeof stream->seed.s ? text_string(&seed) : "");
    stream->first = rng_uniform(rng);
    stream->meets = run->orbit_known ? first_met(&plan->streams, k) : NO_STREAM;
    text_free(&seed);
    free(rng);
}

static bool check_length(const struct run *run, size_t param, struct fault *fault)
{
    const struct param_value *value = &run->values[param];
    if (!value->known)
        return true;
    mpz_srcptr length = value->integers.item[0];
    if (mpz_sgn(length) > 0 && mpz_sizeinbase(length, 2) <= DIGITS_MAX)
        return true;
    return refuse(fault, "%s=%s: that is out of range; take a number of steps from 1 to 2^256 − 1",
                  params[param].name, show_safe(value->text).s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct rng *start = run->source.start;
    if (run->source.is_given)
        return refuse(
            fault,
            "given numbers have no state to jump from; choose a generator, such as gen=minstd");
    if (!start->family->jump || start->family->aperiodic)
        return refuse(fault,
                      "gen=%s: it has no way to jump round a cycle; choose a linear generator, "
                      "such as gen=minstd",
                      run->source.name);
    if (!check_length(run, DISTANCE, fault) || !check_length(run, USE, fault))
        return false;
    const struct combined *combined = combined_of(start);
    plan->part = combined ? combined->part : lcg_of(start);
    plan->parts = combined ? combined->count : plan->part != NULL;
    size_t use = run->values[USE].known ? USE : DISTANCE;
    plan->streams = (struct streams){&run->orbit, run->values[DISTANCE].integers.item[0],
                                     run->values[use].integers.item[0]};
    plan->digits = mpz_sizeinbase(plan->streams.distance, 2);
    run_find_orbit(run, ORBIT_BUDGET);
    run_make_state(run, 0, sizeof *run->trail);
    uint64_t steps = plan->digits + run->values[STREAMS].count - 1;
    return run_plan(run, &(struct run_needs){.usual_steps = steps}, fault);
}

static void start(struct run *run)
{
    open_stream(run, 0);
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct trail *trail = run->trail;
    if (run->step > plan->digits) {
        run->rng[0]->family->jump(run->rng[0]->state, plan->streams.distance);
        open_stream(run, streams_open(run) - 1);
        return;
    }
    uint64_t k = run->step - 1;
    bool digit = mpz_tstbit(plan->streams.distance, k);
    for (size_t j = 0; j < plan->parts; j++)
        trail->rung[k][j] = k == 0 ? leap_first_rung(&plan->part[j], digit)
                                   : leap_next_rung(&plan->part[j], trail->rung[k - 1][j], digit);
}

static void explain_rung(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct trail *trail = run->trail;
    uint64_t k = run->step - 1;
    if (k == 0)
        text_add(out, "Begin with a single step.");
    else if (plan->parts == 1 && plan->part->c == 0 && plan->part->modulus.m - 1 < UINT32_MAX)
        text_add(out, "Square: %s² mod m = " NOW("%s") " makes %s steps at once.",
                 show_u128(trail->rung[k - 1][0].power.a).s, show_u128(trail->rung[k][0].power.a).s,
                 jump_show_power(k).s);
    else
        text_add(out, "Square: the last jump, made twice, is one jump of " NOW("%s") " steps%s.",
                 jump_show_power(k).s, plan->parts > 1 ? " in each part" : "");
    if (mpz_tstbit(plan->streams.distance, k))
        text_add(out, " Bit %s of the distance is 1, so " GOOD("take it") ": %s %s.",
                 show_count(k).s, jump_show_gathered(plan, k).s,
                 run->step == plan->digits ? "in all" : "so far");
    else
        text_add(out, " Bit %s of the distance is 0, so pass it by.", show_count(k).s);
}

static void explain_stream(const struct run *run, struct text *out)
{
    uint64_t k = streams_open(run) - 1;
    int meets = run->trail->stream[k].meets;
    text_add(out, "One jump more: stream %s starts at " NOW("%s") ". ", show_count(k).s,
             jump_show_start(run, k, 46).s);
    if (!run->orbit_known)
        text_add(out, "The period is unknown, so it may overlap another.");
    else if (meets == NO_STREAM)
        text_add(out, "It shares no state with those before it.");
    else if (meets == (int)k)
        text_add(out, BAD("It laps itself") " and repeats its own numbers.");
    else
        text_add(out, BAD("It overlaps stream %d:") " they share numbers.", meets);
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (run->step == 0)
        text_add(out,
                 "A distance of %s has %s. Each step doubles the jump by squaring, and takes "
                 "it if the distance has a 1 there.",
                 show_fitting(plan->streams.distance, 20).s, show_plural(plan->digits, "bit").s);
    else if (run->step <= plan->digits)
        explain_rung(run, out);
    else
        explain_stream(run, out);
}

/* A number for an LCG, and a list with one for each part of a combined generator. */
static json_t *new_multiplier(const struct rung *top, size_t parts)
{
    if (parts == 1)
        return json_string(show_u128(top->total.a).s);
    json_t *list = json_array();
    for (size_t j = 0; j < parts; j++)
        json_array_append_new(list, json_string(show_u128(top[j].total.a).s));
    return list;
}

static void results(const struct run *run, struct fields *out)
{
    const struct plan *plan = run->plan;
    const struct rung *top = run->trail->rung[plan->digits - 1];
    bool built = plan->parts > 0 && run->step >= plan->digits;
    field_value(out, "multiplier", built ? new_multiplier(top, plan->parts) : json_null(),
                "A in the jump x → (A·x + C) mod m; a list for a combined generator");
    field_label(out, "multiplier", "part");
    field_u128_if(out, "increment", built && plan->parts == 1, top->total.c,
                  "C in that jump, for an LCG");
    field_count(out, "squarings", plan->digits - 1, "how many the distance takes");
    field_integer(out, "period", run->orbit_known ? run->orbit.period : NULL,
                  "of the generator from this seed, if it is known");
    field_value(out, "overlap",
                run->orbit_known ? json_boolean(jump_any_overlap(run)) : json_null(),
                "whether any state is used twice, if that is known");
}

static void answer(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    if (run->step < plan->digits) {
        explain(run, out);
        return;
    }
    struct leap jump = run->trail->rung[plan->digits - 1][0].total;
    text_add(out, "A jump of %s takes %s", show_fitting(plan->streams.distance, 20).s,
             show_plural(plan->digits - 1, "squaring").s);
    if (plan->parts == 1 && jump.c == 0)
        text_add(out, ", and is x → %s·x mod m", show_u128(jump.a).s);
    else if (plan->parts == 1)
        text_add(out, ", and is x → (%s·x + %s) mod m", show_u128(jump.a).s, show_u128(jump.c).s);
    struct shown streams = show_plural(streams_open(run), "stream");
    if (!run->orbit_known)
        text_add(out, ". The period is unknown, so a state may be used twice in %s.", streams.s);
    else
        text_add(out, ". In %s, %s state is used twice.", streams.s,
                 jump_any_overlap(run) ? "some" : "no");
}

static void stream_rows(const struct run *run, struct rows *out)
{
    struct rng *rng = rng_clone(run->source.start); /* a seed may be too long for the trail */
    for (uint64_t k = 0; k < streams_open(run); k++) {
        const struct stream *stream = &run->trail->stream[k];
        struct text seed = {0};
        if (rng->family->write_seed) {
            if (k > 0)
                rng->family->jump(rng->state, run->plan->streams.distance);
            rng->family->write_seed(rng->state, &seed);
        }
        mpz_t skip;
        jump_find_skip(skip, run, k);
        struct fields *row = rows_add(out);
        field_count(row, "stream", k, "its number; stream 0 starts from the seed itself");
        field_text(row, "seed", seed.length > 0 ? text_string(&seed) : NULL,
                   "the seed= that starts it, if there is one");
        field_integer(row, "skip", skip, "the skip= that starts it from the first seed");
        field_real(row, "u", stream->first, "its first uniform");
        field_count_if(row, "overlaps", stream->meets != NO_STREAM, (uint64_t)stream->meets,
                       "the first stream, up to itself, with which it shares a state");
        mpz_clear(skip);
        text_free(&seed);
    }
    free(rng);
}

/* Rung k of one part; a generator with no LCG in it has the steps alone. */
static void write_rung(struct fields *row, const struct run *run, uint64_t k, size_t part)
{
    const struct plan *plan = run->plan;
    const struct rung *rung = &run->trail->rung[k][part];
    bool has_lcg = plan->parts > 0;
    mpz_t power, gathered;
    mpz_inits(power, gathered, NULL);
    mpz_setbit(power, k);
    mpz_fdiv_r_2exp(gathered, plan->streams.distance, k + 1);
    field_integer(row, "n", power, "a power of two");
    field_count(row, "bit", (uint64_t)mpz_tstbit(plan->streams.distance, k),
                "1 if the distance takes a jump of n steps");
    field_count_if(row, "part", plan->parts > 1, part + 1, "which LCG of a combined generator");
    field_u128_if(row, "a", has_lcg, rung->power.a, "the multiplier of n steps");
    field_u128_if(row, "c", has_lcg, rung->power.c, "their increment");
    field_integer(row, "steps", gathered, "the steps in the jumps taken so far");
    field_u128_if(row, "multiplier", has_lcg, rung->total.a, "A, for those steps");
    field_u128_if(row, "increment", has_lcg, rung->total.c, "C, for those steps");
    mpz_clears(power, gathered, NULL);
}

static void squaring_rows(const struct run *run, struct rows *out)
{
    size_t parts = run->plan->parts > 0 ? run->plan->parts : 1;
    for (uint64_t k = 0; k < run->step && k < run->plan->digits; k++)
        for (size_t part = 0; part < parts; part++)
            write_rung(rows_add(out), run, k, part);
}

const struct lab jump_lab = {
    .name = "jump",
    .title = "Jumping ahead",
    .summary = "Leap along a sequence by repeated squaring, and cut it into streams",
    .about = "Many steps of an LCG are one step of another, found by one squaring for each bit of "
             "the distance. The lab builds that jump, then repeats it to give each stream its "
             "seed. A combined generator jumps every part by the same distance. Any generator that "
             "can jump will do; where its state cannot be written as a seed, a stream is named by "
             "the skip= that reaches it. Two streams overlap if they pass through the same state.",
    .examples = "gen=zx81 streams=7\ngen=minstd distance=10^8 use=10^6\ngen=lecuyer distance=2^50",
    .step_name = "step",
    .generator = "gen=zx81",
    .rival = "distance=20000",
    .flags = LAB_FIXED_LENGTH,
    .params = params,
    .views = jump_views,
    .tables = LAB_TABLES({"streams", "each stream", .rows = stream_rows},
                         {"squaring", "the jump for each power of two", .rows = squaring_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .start = start,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
