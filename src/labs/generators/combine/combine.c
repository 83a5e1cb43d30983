/* The combine lab: several generators made into one, with the period and the lattice that
 * result. */
#include "labs/generators/combine/combine_run.h"
#include "labs/generators/combine/combine_views.h"
#include "labs/generators/combine/combine_words.h"

#include <math.h>
#include <stdlib.h>

enum { USUAL_POINTS = 450, ZOOM_MAX = 100000, PERIOD_CELLS = 40 };
enum { MIX, SLOTS, WIDTH, PARTNER, ZOOM };

static const struct param params[] = {
    [MIX] = {"mix", PARAM_CHOICE, "own", "how the parts are joined; own is the generator's rule",
             .choices = "own|add|xor|shuffle"},
    [SLOTS] = {"slots", PARAM_COUNT, "8", "the size of the table", .least = 1,
               .most = MIX_SLOTS_MAX, .when = "mix=shuffle"},
    [WIDTH] = {"width", PARAM_COUNT, "32", "the leading bits taken from each uniform", .least = 1,
               .most = MIX_WIDTH_MAX, .when = "mix=xor"},
    [PARTNER] = {"partner", PARAM_INTEGERS, "40692,2147483399",
                 "a,m of the LCG, from seed 1, that joins a generator of one part",
                 .when = "mix=add|xor|shuffle", .flags = PARAM_HIDDEN},
    [ZOOM] = {"zoom", PARAM_REAL, "1", "magnifies uᵢ: the strip of pairs is 1/zoom wide",
              .least = 1, .most = ZOOM_MAX, .flags = PARAM_SCALES | PARAM_HIDDEN},
    {0},
};

static bool read_partner(struct run *run, struct lcg *partner, struct fault *fault)
{
    const struct param_value *value = &run->values[PARTNER];
    if (!value->applies)
        return true;
    if (value->integers.count != 2 ||
        !modulus_init(&partner->modulus, value->integers.item[1], fault))
        return refuse(fault,
                      "partner=%s: give a multiplier and a modulus from 2 to 2^128, such as "
                      "partner=2,29",
                      show_safe(value->text).s);
    partner->a = modulus_reduce(&partner->modulus, value->integers.item[0], "partner", &run->notes);
    const struct combined *combined = combined_of(run->source.start);
    if (value->given && combined && combined->count > 1)
        run_note(run, "partner= is not used: this generator has parts of its own.");
    return true;
}

static bool plan_length(struct run *run, uint64_t lead, struct fault *fault)
{
    const struct plan *plan = run->plan;
    uint64_t usual = (uint64_t)(USUAL_POINTS * run->values[ZOOM].real);
    usual = plan->lap < usual ? plan->lap + 1 : usual;
    return run_plan(run,
                    &(struct run_needs){
                        .usual_steps = usual, .per_step = 1, .lead = lead, .expects_repeats = true},
                    fault);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    struct mixer *mixer = &run->state->mixer;
    struct lcg partner = {.x = 1};
    mixer->method = (enum mix_method)run->values[MIX].choice;
    mixer->width = (int)run->values[WIDTH].count;
    mixer->slots = mixer->method == MIX_SHUFFLE ? run->values[SLOTS].count : 0;
    if (!read_partner(run, &partner, fault))
        return false;
    if (run->source.is_given && run->source.given_count < mixer->slots)
        return refuse(fault, "slots=%zu: u= has only %s to fill them; give more, or lower slots",
                      mixer->slots, show_plural(run->source.given_count, "number").s);
    struct rng *source = rng_clone(run->source.start);
    mixer_start(mixer, source, &partner);
    mix_period_find(&plan->period, mixer, source);
    mixer_single(&plan->single, mixer, source);
    plan->filled = true;
    plan->strip = 1 / run->values[ZOOM].real;
    plan->lap = plan->period.knowledge == MIX_KNOWN ? integer_clamp(plan->period.period, UINT64_MAX)
                                                    : UINT64_MAX;
    bool ok = plan_length(run, mixer->slots, fault);
    if (ok)
        rng_assign(run->rng[0], source);
    free(source);
    return ok;
}

static void release(struct plan *plan)
{
    if (!plan->filled)
        return;
    mix_period_clear(&plan->period);
    congruence_clear(&plan->single.map);
}

static void follow(struct run *run, size_t series, double u)
{
    struct state *state = run->state;
    double before = state->recent[(run->step - 1) % RECENT][series];
    state->recent[run->step % RECENT][series] = u;
    if (run->step == 1 || before >= run->plan->strip)
        return;
    uint64_t k = state->points[series]++;
    if (k < POINTS_MAX) {
        float *point = run->trail->point[series][k];
        point[0] = (float)before;
        point[1] = (float)u;
    }
}

static void step(struct run *run)
{
    struct state *state = run->state;
    mixer_step(&state->mixer, run->rng[0], &state->last);
    for (size_t j = 0; j < FOLLOWED && j < state->mixer.parts.count; j++)
        follow(run, j, state->last.part[j].u);
    follow(run, FOLLOWED, state->last.output.u);
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct state *state = run->state;
    if (run->step == 0) {
        combine_say_rule(out, &state->mixer);
        return;
    }
    combine_say_joining(out, &state->mixer, &state->last);
    text_add(out, ". ");
    if (state->mixer.parts.count == 1 && !state->mixer.family)
        combine_say_rule(out, &state->mixer);
    else if (run->step >= plan->lap)
        text_add(out, "A lap is done: the period is " STRONG("%s") ".", show_count(plan->lap).s);
    else if (state->mixer.method == MIX_SHUFFLE)
        text_add(out, "Part 1 refills it with %s.", show_fixed(state->last.part[0].u, 4).s);
    else if (run->step == run->steps && plan->strip == 1)
        text_add(out, "Lines too fine to see? " KEY("z") " magnifies a strip.");
}

static bool next_mix(const struct run *run, struct text *out)
{
    static const char *const after[] = {"add", "xor", "shuffle", "own"};
    text_add(out, "mix=%s", after[run->values[MIX].choice]);
    return true;
}

static bool change_zoom(const struct run *run, struct text *out, double factor)
{
    double zoom = fmax(1, fmin(run->values[ZOOM].real * factor, ZOOM_MAX));
    if (zoom == run->values[ZOOM].real)
        return lab_decline(out, factor > 1 ? "This is the narrowest strip."
                                           : "This is the whole square.");
    text_add(out, "zoom=%g n=auto view=lattices step=end", zoom);
    return true;
}

static bool zoom_in(const struct run *run, struct text *out)
{
    return change_zoom(run, out, 10);
}

static bool zoom_out(const struct run *run, struct text *out)
{
    return change_zoom(run, out, 0.1);
}

static void answer(const struct run *run, struct text *out)
{
    combine_say_period(out, &run->plan->period, PERIOD_CELLS);
}

static const char *relation_name(const struct mix_single *single)
{
    if (!single->exists)
        return NULL;
    return single->exact ? "equivalent" : "approximating";
}

static void results(const struct run *run, struct fields *out)
{
    const struct mix_period *found = &run->plan->period;
    const struct mix_single *single = &run->plan->single;
    bool parts_known = found->knowledge != MIX_PART_UNKNOWN;
    struct text reason = {0};
    combine_say_period(&reason, found, PERIOD_CELLS);
    field_integer(out, "period", found->knowledge == MIX_KNOWN ? found->period : NULL,
                  "of the outputs, if it is proved");
    field_text(out, "reason", text_string(&reason), "what the period is, or why it is unknown");
    field_value(out, "periods", parts_known ? record_new_integers(&found->part) : json_null(),
                "the period of each part");
    field_label(out, "periods", "part");
    field_integer(out, "lcm", parts_known ? found->lcm : NULL,
                  "their least common multiple, after which the parts repeat together");
    field_integer(out, "product", parts_known ? found->product : NULL, "their product");
    field_text(out, "relation", relation_name(single),
               "equivalent or approximating, if there is a single LCG");
    field_integer(out, "lcg_a", single->exists ? single->map.a : NULL, "its multiplier");
    field_integer(out, "lcg_m", single->exists ? single->map.m : NULL, "its modulus");
    field_integer(out, "lcg_seed", single->exact ? single->map.x : NULL,
                  "the seed from which an equivalent LCG gives the same uniforms");
    text_free(&reason);
}

static void step_row(const struct run *run, struct fields *out)
{
    const struct mixer *mixer = &run->state->mixer;
    const struct mix_step *last = &run->state->last;
    bool has_x = mixer->method == MIX_XOR || (mixer->method != MIX_ADD && !run->source.is_given);
    field_count(out, "i", run->step, "the step");
    field_u128_if(out, "x", has_x, last->output.x, "the output as an integer; none for mix=add");
    field_real(out, "u", last->output.u, "the uniform");
    field_u128_if(out, "x1", !run->source.is_given, last->part[0].x,
                  "the output of part 1; x2, x3, … follow, and for a shuffle the slot");
    for (size_t j = 1; j < mixer->parts.count; j++)
        field_u128(out, show("x%zu", j + 1).s, last->part[j].x, NULL);
    if (mixer->method == MIX_SHUFFLE)
        field_count(out, "slot", last->slot, NULL);
}

static void uniform_row(const struct run *run, struct fields *out)
{
    const struct mix_step *last = &run->state->last;
    field_count(out, "i", run->step, "the step");
    for (size_t j = 0; j < run->state->mixer.parts.count; j++)
        field_real(out, show("u%zu", j + 1).s, last->part[j].u,
                   j == 0 ? "the uniform of part 1; u2, u3, … follow" : NULL);
    field_real(out, "u", last->output.u, "the uniform that they make together");
}

/* A row for each prime, or a single row if there is none to give. */
static void add_period(struct rows *out, const char *part, mpz_srcptr period,
                       const struct factors *factors)
{
    for (size_t i = 0; i == 0 || i < factors->count; i++) {
        bool factored = i < factors->count;
        struct fields *row = rows_add(out);
        field_text(row, "part", part, "its number, or lcm for the parts together");
        field_integer(row, "period", period, "its period");
        field_integer(row, "prime", factored ? factors->item[i].prime : NULL,
                      "a prime that divides the period, if any is known");
        field_count_if(row, "exponent", factored, factored ? factors->item[i].exponent : 0,
                       "the times that it does");
    }
}

static void period_rows(const struct run *run, struct rows *out)
{
    const struct mix_period *found = &run->plan->period;
    if (found->knowledge == MIX_PART_UNKNOWN)
        return;
    for (size_t j = 0; j < found->part.count; j++)
        add_period(out, show("%zu", j + 1).s, found->part.item[j], &found->part_factors[j]);
    if (found->part.count > 1)
        add_period(out, "lcm", found->lcm, &found->lcm_factors);
}

static void slot_rows(const struct run *run, struct rows *out)
{
    const struct mixer *mixer = &run->state->mixer;
    for (size_t slot = 0; slot < mixer->slots; slot++) {
        struct fields *row = rows_add(out);
        field_count(row, "slot", slot, NULL);
        field_real(row, "u", mixer->table[slot].u, NULL);
    }
}

const struct lab combine_lab = {
    .name = "combine",
    .title = "Combining generators",
    .summary = "Add, xor or shuffle several generators into a better one",
    .about =
        "The parts of gen=wichmann-hill or gen=lecuyer step together, and are joined by the "
        "family's own rule, by adding their uniforms mod 1, by the xor of their leading bits, or "
        "by shuffling. Any other generator is one part, which the LCG in partner= joins. In a "
        "shuffle, part 1 first fills the table; then at each step the other parts, added mod 1, "
        "give v, slot ⌊slots·v⌋ (from 0) is handed out, and part 1 refills it. The period of the "
        "outputs divides the lcm of the parts' periods. It is given only when proved: each shorter "
        "candidate is refuted by two outputs that differ, or confirmed over a whole lap of at most "
        "400,000 steps. The pairs of at most three parts are drawn.",
    .examples = "gen=wichmann-hill zoom=50\ngen=lecuyer view=period\nmix=shuffle view=working\n"
                "gen=randu mix=xor",
    .step_name = "step",
    .generator = "gen=wichmann-hill a=3,2 m=29,19",
    .rival = "mix=shuffle",
    .params = params,
    .views = combine_views,
    .actions = LAB_ACTIONS({'m', "mix", "the next way of joining the parts", .edit = next_mix},
                           {'z', "zoom", "magnify a strip ten times narrower", .edit = zoom_in},
                           {'Z', NULL, "widen the strip ten times", .edit = zoom_out}),
    .tables = LAB_TABLES(
        {"steps", "each output, and those of the parts as integers", .row = step_row},
        {"uniforms", "each uniform, and those of the parts", .row = uniform_row},
        {"periods", "the periods in primes, a row for each prime", .rows = period_rows},
        {"slots", "with mix=shuffle, each slot and the u that it holds", .rows = slot_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
