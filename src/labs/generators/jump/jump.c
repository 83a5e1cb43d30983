/* The jump lab: far ahead by repeated squaring, and streams spaced along the cycle. */
#include "bench/run.h"
#include "engine/rng/combined.h"
#include "engine/theory/leap.h"
#include "labs/generators/jump/arcs.h"

#include <stdlib.h>
#include <string.h>

enum { DISTANCE, STREAMS, USE };
enum { DIGITS_MAX = 256, ORBIT_BUDGET = 200000, NO_STREAM = -1 };

static const struct param params[] = {
    [DISTANCE] = {"distance", PARAM_INTEGER, "10000",
                  "steps from one stream's seed to the next, from 1 to 2^256 − 1", .flags = 0},
    [STREAMS] = {"streams", PARAM_COUNT, "4", "the number of streams", .least = 1,
                 .most = ARCS_MAX},
    [USE] = {"use", PARAM_INTEGER, NULL, "outputs that each stream uses; by default the distance",
             .flags = 0},
    {0},
};

struct plan {
    const struct lcg *part; /* the LCGs inside the generator, at their seeds */
    size_t parts, digits;   /* digits of the distance, in binary */
    struct streams streams;
};

/* Steps 1 to `digits` each climb a rung; each later step opens a stream. */
struct trail {
    struct rung rung[DIGITS_MAX][COMBINED_PARTS_MAX];
    struct stream {
        struct shown seed; /* empty if there is none that is short */
        double first;      /* its first uniform */
        int meets;         /* the first stream, up to itself, that it overlaps */
    } stream[ARCS_MAX];
};

static uint64_t streams_open(const struct run *run)
{
    const struct plan *plan = run->plan;
    return run->step > plan->digits ? run->step - plan->digits + 1 : 1;
}

static void open_stream(struct run *run, uint64_t k)
{
    const struct plan *plan = run->plan;
    struct stream *stream = &((struct trail *)run->trail)->stream[k];
    struct rng *rng = rng_clone(run->rng[0]);
    struct text seed = {0};
    if (rng->family->write_seed)
        rng->family->write_seed(rng->state, &seed);
    stream->seed = show("%s", seed.length < sizeof stream->seed.s ? text_string(&seed) : "");
    stream->first = rng_uniform(rng);
    stream->meets = NO_STREAM;
    for (uint64_t i = k + 1; run->orbit_known && i-- > 0;)
        if (streams_overlap(&plan->streams, i, k))
            stream->meets = (int)i;
    text_free(&seed);
    free(rng);
}

static bool check_length(const struct run *run, size_t param, struct fault *fault)
{
    const struct param_value *value = &run->values[param];
    return !value->known ||
           (mpz_sgn(value->integers.item[0]) > 0 &&
            mpz_sizeinbase(value->integers.item[0], 2) <= DIGITS_MAX) ||
           refuse(fault, "%s=%s: that is out of range; take a number of steps from 1 to 2^256 − 1",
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
    plan->streams =
        (struct streams){&run->orbit, run->values[DISTANCE].integers.item[0],
                         run->values[run->values[USE].known ? USE : DISTANCE].integers.item[0]};
    plan->digits = mpz_sizeinbase(plan->streams.distance, 2);
    run_find_orbit(run, ORBIT_BUDGET);
    if (!run_plan(run,
                  &(struct run_needs){.usual_steps = plan->digits + run->values[STREAMS].count - 1},
                  fault))
        return false;
    open_stream(run, 0);
    return true;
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

static struct shown show_power(uint64_t k)
{
    return k < 17 ? show("%u", 1U << k) : show("2%s", show_super((long)k).s);
}

/* The steps that rungs 0 to k have gathered. */
static struct shown show_gathered(const struct plan *plan, uint64_t k)
{
    mpz_t steps;
    mpz_init(steps);
    mpz_fdiv_r_2exp(steps, plan->streams.distance, k + 1);
    struct shown shown = show_fitting(steps, 13);
    mpz_clear(steps);
    return shown;
}

/* The skip= that starts stream k; the caller clears it. */
static void find_skip(mpz_ptr fresh, const struct run *run, uint64_t k)
{
    mpz_init_set(fresh, run->source.shared[SOURCE_SKIP].integers.item[0]);
    mpz_addmul_ui(fresh, ((const struct plan *)run->plan)->streams.distance, k);
}

/* The seed of stream k if it fits, and otherwise the skip= that leads there. */
static struct shown show_start(const struct run *run, uint64_t k, int width)
{
    struct shown seed = ((const struct trail *)run->trail)->stream[k].seed;
    if (seed.s[0] && (int)strlen(seed.s) + 5 <= width)
        return show("seed=%s", seed.s);
    mpz_t skip;
    find_skip(skip, run, k);
    struct shown shown = show_fitting(skip, width - 5);
    mpz_clear(skip);
    bool exact = shown.s[0] >= '0' && shown.s[0] <= '9';
    return show(exact ? "skip=%s" : "skip %s", shown.s);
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
                 show_power(k).s);
    else
        text_add(out, "Square: the last jump, made twice, is one jump of " NOW("%s") " steps%s.",
                 show_power(k).s, plan->parts > 1 ? " in each part" : "");
    if (mpz_tstbit(plan->streams.distance, k))
        text_add(out, " Bit %s of the distance is 1, so " GOOD("take it") ": %s %s.",
                 show_count(k).s, show_gathered(plan, k).s,
                 run->step == plan->digits ? "in all" : "so far");
    else
        text_add(out, " Bit %s of the distance is 0, so pass it by.", show_count(k).s);
}

static void explain_stream(const struct run *run, struct text *out)
{
    uint64_t k = streams_open(run) - 1;
    int meets = ((const struct trail *)run->trail)->stream[k].meets;
    text_add(out, "One jump more: stream %s starts at " NOW("%s") ". ", show_count(k).s,
             show_start(run, k, 46).s);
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

static void add_ladder_heading(struct table *table, const struct plan *plan)
{
    struct text line = {0};
    for (size_t j = 0; j < plan->parts; j++) {
        struct shown part = plan->parts > 1 ? show_sub(j + 1) : show("%s", "");
        text_add(&line, plan->part[j].c ? "\ta%sⁿ\tcₙ\tA%s\tC" : "\ta%sⁿ\tA%s", part.s, part.s);
    }
    table_row(table, "n\tbit%s\tsteps in %s", text_string(&line), plan->parts ? "A" : "all");
    text_free(&line);
}

static void add_leap(struct text *line, struct leap leap, bool mixed, bool blank)
{
    text_add(line, "\t%s", blank ? "" : show_u128(leap.a).s);
    if (mixed)
        text_add(line, "\t%s", blank ? "" : show_u128(leap.c).s);
}

static void add_rung(struct table *table, const struct run *run, uint64_t k)
{
    const struct plan *plan = run->plan;
    const struct rung *rungs = ((const struct trail *)run->trail)->rung[k];
    bool digit = mpz_tstbit(plan->streams.distance, k), reached = k < run->step;
    struct text line = {0};
    for (size_t j = 0; reached && j < plan->parts; j++) {
        add_leap(&line, rungs[j].power, plan->part[j].c != 0, false);
        add_leap(&line, rungs[j].total, plan->part[j].c != 0, !digit);
    }
    if (reached)
        table_row(table, "%s\t%s%s\t%s", show_power(k).s, digit ? GOOD("1") : DIM("0"),
                  text_string(&line), digit ? show_gathered(plan, k).s : "");
    else
        table_row(table, DIM("%s") "\t" DIM("%d"), show_power(k).s, digit);
    text_free(&line);
}

static void draw_squaring(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    area = scene_panel(scene, area, "Squaring",
                       plan->parts == 0 ? NULL
                       : plan->part->c  ? "jump: (A·x + C) mod m"
                                        : "jump: A·x mod m");
    uint64_t done = run->step < plan->digits ? run->step : plan->digits,
             room = (uint64_t)area.h - 1;
    uint64_t first = done > room ? done - room : 0;
    struct table table = {.current = done - first};
    add_ladder_heading(&table, plan);
    for (uint64_t k = first; k < plan->digits && k < first + room; k++)
        add_rung(&table, run, k);
    rect_take_left(&area, done == 0 ? 2 : 0);
    table_draw(scene, &area, &table);
    table_free(&table);
}

static struct shown show_overlap(const struct stream *stream, uint64_t k)
{
    if (stream->meets == NO_STREAM)
        return show(GOOD("✓ none"));
    return stream->meets == (int)k ? show(BAD("✗ itself")) : show(BAD("✗ with %d"), stream->meets);
}

static void draw_seeds(const struct run *run, struct scene *scene, struct rect area)
{
    const struct stream *streams = ((const struct trail *)run->trail)->stream;
    area = scene_panel(scene, area, "Streams", NULL);
    struct table table = {.current = streams_open(run), .left_aligned = 2 | 4};
    table_row(&table, "k\tstarts at\toverlap\tfirst u");
    for (uint64_t k = 0; k < streams_open(run); k++)
        table_row(&table, "%s\t%s\t%s\t%s", show_count(k).s, show_start(run, k, area.w - 14).s,
                  run->orbit_known ? show_overlap(&streams[k], k).s : "unknown",
                  show_fixed(streams[k].first, 4).s);
    table_draw(scene, &area, &table);
    table_free(&table);
}

static bool any_overlap(const struct run *run)
{
    bool any = false;
    for (uint64_t k = 0; k < streams_open(run); k++)
        any = any || ((const struct trail *)run->trail)->stream[k].meets != NO_STREAM;
    return any;
}

/* The arc of stream 0 grows with the jump that is being built. */
static double laps_gathered(const struct run *run)
{
    struct streams so_far = ((const struct plan *)run->plan)->streams;
    mpz_t steps;
    mpz_init(steps);
    mpz_fdiv_r_2exp(steps, so_far.distance, run->step);
    so_far.use = steps;
    double laps = streams_length(&so_far);
    mpz_clear(steps);
    return laps;
}

static void draw_cycle(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const struct stream *streams = ((const struct trail *)run->trail)->stream;
    if (!run->orbit_known) {
        scene_notice(scene, scene_panel(scene, area, "Cycle", NULL),
                     "The period is unknown, so the streams cannot be placed on it.");
        return;
    }
    area = scene_panel(scene, area, show("Cycle of %s", show_fitting(run->orbit.period, 12).s).s,
                       any_overlap(run) ? BAD("✗ overlap") : "● a seed");
    struct arc arcs[ARCS_MAX];
    double length = run->step < plan->digits ? laps_gathered(run) : streams_length(&plan->streams);
    for (uint64_t k = 0; k < streams_open(run); k++) {
        bool flagged = streams[k].meets != NO_STREAM;
        arcs[k] = (struct arc){streams_start(&plan->streams, k), length,
                               flagged ? INK_BAD
                               : k % 2 ? INK_SECOND
                                       : INK_DATA,
                               flagged};
    }
    if (streams_open(run) > 1 && length < 1e-4 && streams_start(&plan->streams, 1) < 1e-4)
        scene_text(scene, rect_take_bottom(&area, 1), ALIGN_CENTRE, INK_DIM, "all within one dot");
    arcs_draw(scene, area, arcs, streams_open(run));
}

static void draw_streams(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing)
        draw_seeds(run, scene, rect_take_column(&area, area.w * 11 / 20));
    draw_cycle(run, scene, area);
}

static void draw_story(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    bool long_rows =
        plan->parts > 1 ||
        (plan->parts == 1 && (plan->part->c != 0 || plan->part->modulus.m - 1 > UINT32_MAX));
    if (run->step > plan->digits) {
        draw_streams(run, scene, area);
    } else if (area.w < LAB_COLUMNS_WIDE || long_rows) {
        draw_squaring(run, scene, area);
    } else {
        draw_squaring(run, scene, rect_take_column(&area, area.w * 11 / 20));
        draw_cycle(run, scene, area);
    }
}

/* A number for an LCG, and a list with one for each part of a combined generator. */
static void record_totals(const struct run *run, json_t *record)
{
    const struct plan *plan = run->plan;
    const struct rung *top = ((const struct trail *)run->trail)->rung[plan->digits - 1];
    if (plan->parts == 0 || run->step < plan->digits) {
        record_null(record, "multiplier");
        record_null(record, "increment");
    } else if (plan->parts == 1) {
        record_u128(record, "multiplier", top->total.a);
        record_u128(record, "increment", top->total.c);
    } else {
        json_t *list = json_array();
        for (size_t j = 0; j < plan->parts; j++)
            json_array_append_new(list, record_new_text(show_u128(top[j].total.a).s));
        json_object_set_new(record, "multiplier", list);
        record_null(record, "increment");
    }
}

static void results(const struct run *run, json_t *record)
{
    record_totals(run, record);
    record_count(record, "squarings", ((const struct plan *)run->plan)->digits - 1);
    if (run->orbit_known) {
        record_integer(record, "period", run->orbit.period);
        record_bool(record, "overlap", any_overlap(run));
    } else {
        record_null(record, "period");
        record_null(record, "overlap");
    }
}

/* Moves `rng` on to stream k and writes its seed, which may be too long for the trail. */
static void record_seed(json_t *row, struct rng *rng, mpz_srcptr distance, uint64_t k)
{
    struct text seed = {0};
    if (rng->family->write_seed) {
        if (k > 0)
            rng->family->jump(rng->state, distance);
        rng->family->write_seed(rng->state, &seed);
    }
    record_written(row, "seed", &seed);
}

static void table(const struct run *run, json_t *rows)
{
    const struct plan *plan = run->plan;
    struct rng *rng = rng_clone(run->source.start);
    for (uint64_t k = 0; k < streams_open(run); k++) {
        const struct stream *stream = &((const struct trail *)run->trail)->stream[k];
        json_t *row = record_append(rows);
        mpz_t skip;
        find_skip(skip, run, k);
        record_count(row, "stream", k);
        record_seed(row, rng, plan->streams.distance, k);
        record_integer(row, "skip", skip);
        record_real(row, "u", stream->first);
        record_count_if(row, "overlaps", stream->meets != NO_STREAM, (uint64_t)stream->meets);
        mpz_clear(skip);
    }
    free(rng);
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
    .views =
        (const struct lab_view[]){
            {"story", "the squaring, and then the streams", draw_story},
            {"squaring", "the jump for each power of two, and those that are taken", draw_squaring},
            {"streams", "each stream's seed, and its place on the cycle", draw_streams},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"multiplier", "A in the jump x → (A·x + C) mod m; a list for a combined generator"},
            {"increment", "C in that jump, for an LCG"},
            {"squarings", "how many the distance takes"},
            {"period", "of the generator from this seed, if it is known"},
            {"overlap", "whether any state is used twice, if that is known"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"stream", "its number; stream 0 starts from the seed itself"},
            {"seed", "the seed= that starts it, if there is one"},
            {"skip", "the skip= that starts it from the first seed"},
            {"u", "its first uniform"},
            {"overlaps", "the first stream, up to itself, with which it shares a state"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .trail_size = sizeof(struct trail),
    .prepare = prepare,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_table = table,
};
