/* The bits lab: numbers as the machine holds them, and what that does to an LCG. */
#include "engine/theory/floating.h"
#include "engine/theory/word.h"
#include "input/values.h"
#include "labs/generators/bits/bits_run.h"
#include "labs/generators/bits/bits_views.h"

#include <inttypes.h>

enum { USUAL_STEPS = 64 };

static const struct param params[] = {
    [WIDTH] = {"width", PARAM_COUNT, "32",
               "bits in the word; floating point takes the next of 16, 32 and 64", .least = 2,
               .most = 64},
    [VALUE] = {"value", PARAM_TEXT, NULL,
               "a number to look at in place of the generator's; with n, each step adds 1 to it",
               .flags = 0},
    {0},
};

static const struct {
    const char *name;
    const char *column, *column_meaning;
    const char *field, *field_meaning;
} lanes[MACHINE_COUNT] = {
    [MACHINE_INT16] = {"16-bit", "int16", "the state of a program in 16 bits", "parts_int16",
                       "the first wrong step in 16 bits, if there was one"},
    [MACHINE_INT32] = {"32-bit", "int32", "in 32 bits", "parts_int32", "the same in 32 bits"},
    [MACHINE_INT64] = {"64-bit", "int64", "in 64 bits", "parts_int64", "the same in 64 bits"},
    [MACHINE_DOUBLE] = {"double", "double", "in doubles", "parts_double", "the same in doubles"},
};

static bool read_value(struct plan *plan, const char *typed, struct fault *fault)
{
    static const struct param whole = {.name = "value", .kind = PARAM_INTEGER},
                              real = {"value", PARAM_REAL, .least = -1e308, .most = 1e308};
    plan->is_whole = value_read(&plan->whole, &whole, typed, &(struct fault){0});
    return plan->is_whole || value_read(&plan->real, &real, typed, fault);
}

static void restore_typed(mpz_ptr reduced, const struct source *source, const char *name)
{
    int index = params_find(source->family->params, name);
    if (source->family == &lcg_family && index >= 0)
        mpz_set(reduced, source->values[index].integers.item[0]);
}

/* The generator has reduced its constants mod m, which the program to be imitated does not do. */
static void copy_program(struct plan *plan, const struct source *source)
{
    struct congruence *exact = &plan->exact;
    lcg_congruence(plan->lcg, exact);
    restore_typed(exact->a, source, "a");
    restore_typed(exact->c, source, "c");
    if (mpz_sgn(source->shared[SOURCE_SKIP].integers.item[0]) == 0)
        restore_typed(exact->x, source, "seed");
    plan->machine = machine_of(exact->a, exact->c, exact->x, &plan->lcg->modulus);
}

/* Every program starts from the seed as it was typed, if that fits in 128 bits. */
static void start_programs(struct run *run)
{
    struct plan *plan = run->plan;
    copy_program(plan, &run->source);
    bool seed_fits = mpz_sgn(plan->exact.x) >= 0 && mpz_sizeinbase(plan->exact.x, 2) <= 128;
    u128 x = seed_fits ? integer_to_u128(plan->exact.x) : plan->lcg->x;
    run->state->opening[0] = run->state->recent[0] = (struct outputs){{.x = x}, {x, x, x, x}};
    plan->known_bits = machine_bit_periods(plan->lcg, plan->doublings);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param_value *value = &run->values[VALUE];
    if (value->known && !read_value(plan, value->text, fault))
        return false;
    plan->width = (unsigned)run->values[WIDTH].count;
    plan->lcg = lcg_of(run->source.start);
    run_make_state(run, sizeof *run->state, 0);
    if (plan->lcg)
        start_programs(run);
    struct run_needs needs = {
        .usual_steps = value->known ? 0 : USUAL_STEPS, .per_step = 1, .expects_repeats = true};
    return run_plan(run, &needs, fault);
}

static void release(struct plan *plan)
{
    if (plan->lcg)
        congruence_clear(&plan->exact);
    value_clear(&plan->whole);
    value_clear(&plan->real);
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct outputs now = {.exact = rng_next(run->rng[0])};
    for (enum arithmetic k = 0; plan->lcg && k < MACHINE_COUNT; k++) {
        now.lane[k] = run->step == 1 ? machine_first(k, &plan->machine)
                                     : machine_after(k, &plan->machine,
                                                     outputs_at(run, run->step - 1)->lane[k]);
        if (state->parted[k] == 0 && now.lane[k] != now.exact.x)
            state->parted[k] = run->step;
    }
    state->recent[run->step % RECENT] = now;
    if (run->step < OPENING)
        state->opening[run->step] = now;
}

static void explain_value(const struct run *run, const struct specimen *number, struct text *out)
{
    specimen_explain(out, number, run->plan->width);
    if (run->step == 0 && (run->steps > 0 || !run->length.given))
        text_add(out, run->steps > 0 ? " Each step adds 1." : " Raise n to count on.");
}

/* Names the programs that first went wrong at this step; for step 0, those that never have. */
static void list_parted(struct text *names, const struct state *state, uint64_t step)
{
    for (size_t k = 0; k < MACHINE_COUNT; k++) {
        if (state->parted[k] == step) {
            text_separate(names, ", ");
            text_add(names, "%s", lanes[k].name);
        }
    }
}

static void explain_lanes(const struct run *run, const struct specimen *sum, struct text *out)
{
    struct text parting = {0}, right = {0};
    list_parted(&parting, run->state, run->step);
    list_parted(&right, run->state, 0);
    text_add(out, "a·x%s + c = " NOW("%s") " takes %u bits with its sign.",
             show_sub(run->step - 1).s, specimen_show(sum, 24).s, word_width_for(sum->whole));
    if (parting.length > 0)
        text_add(out, " " BAD("Parting here:") " %s.", text_string(&parting));
    text_add(out, " Still exact: %s.", right.length > 0 ? text_string(&right) : "none");
    text_free(&parting);
    text_free(&right);
}

static void explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    struct specimen number;
    bits_find_specimen(&number, run);
    if (run->values[VALUE].known || (!plan->lcg && run->step > 0))
        explain_value(run, &number, out);
    else if (!plan->lcg)
        text_add(out, "Each step draws one output and shows its bits.");
    else if (run->step == 0)
        text_add(out, "Five programs start from one seed. At each step they all work out "
                      "(a·x + c) mod m, each in its own arithmetic.");
    else
        explain_lanes(run, &number, out);
    mpz_clear(number.whole);
}

static void answer_for_programs(const struct run *run, struct text *out)
{
    struct text wrong = {0}, right = {0};
    for (size_t k = 0; k < MACHINE_COUNT; k++) {
        if (run->state->parted[k] > 0) {
            text_separate(&wrong, ", ");
            text_add(&wrong, "%s at step %s", lanes[k].name, show_count(run->state->parted[k]).s);
        }
    }
    list_parted(&right, run->state, 0);
    if (wrong.length == 0)
        text_add(out, "All four programs are exact for %s.", show_plural(run->step, "step").s);
    else
        text_add(out, "Gone wrong: %s. Still exact after %s: %s.", text_string(&wrong),
                 show_plural(run->step, "step").s, right.length > 0 ? text_string(&right) : "none");
    text_free(&wrong);
    text_free(&right);
}

static void answer(const struct run *run, struct text *out)
{
    if (run->plan->lcg && !run->values[VALUE].known) {
        answer_for_programs(run, out);
        return;
    }
    if (run->step == 0 && !run->values[VALUE].known) {
        text_add(out, "There is no output to look at; raise n.");
        return;
    }
    struct specimen number;
    bits_find_specimen(&number, run);
    specimen_explain(out, &number, run->plan->width);
    mpz_clear(number.whole);
}

/* Null if it is not known. */
static json_t *new_bit_period(const struct plan *plan, unsigned bit)
{
    if (bit >= plan->known_bits)
        return json_null();
    mpz_t period;
    mpz_init(period);
    mpz_setbit(period, plan->doublings[bit]);
    json_t *value = record_new_integer(period);
    mpz_clear(period);
    return value;
}

static void write_bit_periods(struct fields *out, const struct plan *plan)
{
    json_t *list = json_array();
    struct text labels = {0};
    for (unsigned bit = 0; bit < plan->known_bits; bit++) {
        json_array_append_new(list, new_bit_period(plan, bit));
        text_separate(&labels, "|");
        text_add(&labels, "bit %u", bit);
    }
    field_value(out, "bit_periods", list,
                "the period of bit 0, bit 1, …, as far as they are known");
    field_label(out, "bit_periods", text_string(&labels));
    text_free(&labels);
}

static json_t *new_signed(int64_t value)
{
    return json_string(show("%" PRId64, value).s);
}

static void results(const struct run *run, struct fields *out)
{
    const uint64_t *parted = run->state->parted;
    for (size_t k = 0; k < MACHINE_COUNT; k++)
        field_count_if(out, lanes[k].field, parted[k] != 0, parted[k], lanes[k].field_meaning);
    write_bit_periods(out, run->plan);
    struct specimen number;
    bits_find_specimen(&number, run);
    struct word word = word_store(number.whole, run->plan->width);
    struct floating held = floating_store(number.real, run->plan->width);
    field_value(out, "signed", new_signed(word.value),
                "the last step's number in a signed word of this width");
    field_u128(out, "unsigned", word.bits, "the same bits read as unsigned");
    field_value(out, "least", new_signed(word.least), "the least signed word");
    field_value(out, "most", new_signed(word.most), "the greatest signed word");
    field_real(out, "floating", held.value, "the number in floating point, unless it overflows");
    field_real(out, "gap", held.gap,
               "from there to the next away from zero: the absolute precision");
    field_real(out, "epsilon", held.epsilon, "the gap above 1: the relative precision");
    mpz_clear(number.whole);
}

static void step_row(const struct run *run, struct fields *out)
{
    const struct outputs *now = outputs_at(run, run->step);
    field_count(out, "i", run->step, "the step");
    field_u128_if(out, "x", !run->source.is_given, now->exact.x, "the exact state");
    for (size_t k = 0; k < MACHINE_COUNT; k++)
        field_u128_if(out, lanes[k].column, run->plan->lcg != NULL, now->lane[k],
                      lanes[k].column_meaning);
}

/* Takes over `holds` and `largest`. */
static void add_type(struct rows *out, const char *type, json_t *holds, const char *fate,
                     json_t *largest)
{
    struct fields *row = rows_add(out);
    field_text(row, "type", type, "exact for the number itself, and then each type");
    field_value(row, "holds", holds, "what the type makes of it; null if a real overflows");
    field_text(row, "fate", fate, "exact, overflow, cut off, rounded, or the nearest double");
    field_value(row, "largest", largest, "the largest number of the type");
}

static void type_rows(const struct run *run, struct rows *out)
{
    struct specimen number;
    bits_find_specimen(&number, run);
    json_t *exact =
        number.is_whole ? record_new_integer(number.whole) : record_new_real(number.real);
    add_type(out, "exact", exact, NULL, json_null());
    for (unsigned width = 16; width <= 64; width *= 2) {
        struct word word = word_store(number.whole, width);
        add_type(out, show("%u-bit", width).s, new_signed(word.value),
                 fate_name(specimen_in_word(&number, &word)), new_signed(word.most));
    }
    for (unsigned width = 16; width <= 64; width *= 2) {
        struct floating held = floating_store(number.real, width);
        add_type(out, held.name, record_new_real(held.value),
                 fate_name(specimen_in_floating(&number, &held)), record_new_real(held.largest));
    }
    mpz_clear(number.whole);
}

static void period_rows(const struct run *run, struct rows *out)
{
    unsigned bits = run->source.is_given ? 0 : bits_followed(run->plan);
    for (unsigned bit = 0; bit < bits; bit++) {
        struct fields *row = rows_add(out);
        field_count(row, "bit", bit, "its place, from 0 for the lowest");
        field_value(row, "period", new_bit_period(run->plan, bit), "its period, if that is known");
    }
}

const struct lab bits_lab = {
    .name = "bits",
    .title = "Bits and overflow",
    .summary = "See how a machine holds numbers, and where that derails an LCG",
    .about =
        "Runs one LCG exactly, in signed words of 16, 32 and 64 bits, and in doubles, and marks "
        "the step at which each parts from the truth. In a word, a·x + c wraps round, and its "
        "remainder is then taken in 0..m − 1, as NumPy's % does. The layouts show that sum, or the "
        "output of any other generator, or value= plus the step number; a real is read as a double "
        "first. The period of a bit is known for the low e bits when 2^e divides m.",
    .examples = "gen=minstd n=5\nvalue=32767 width=16 n=3 view=integer\nvalue=0.1 view=float\n"
                "gen=randu view=periods",
    .step_name = "step",
    .generator = "gen=ansi-c seed=0",
    .rival = "gen=minstd seed=1",
    .params = params,
    .views = bits_views,
    .tables = LAB_TABLES({"steps", "each state, in each arithmetic", .row = step_row},
                         {"types", "the last step's number in six types", .rows = type_rows},
                         {"periods", "the period of each bit", .rows = period_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .results = results,
    .answer = answer,
};
