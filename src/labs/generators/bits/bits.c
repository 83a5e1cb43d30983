/* The bits lab: numbers as the machine holds them, and what that does to an LCG. */
#include "bench/run.h"
#include "engine/theory/floating.h"
#include "engine/theory/machine.h"
#include "engine/theory/word.h"
#include "input/values.h"
#include "labs/generators/bits/bits_layout.h"

#include <inttypes.h>
#include <string.h>

enum { WIDTH, VALUE };
enum { RECENT = 192, OPENING = 5, USUAL_STEPS = 64 };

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
    const char *name, *column, *field;
} lanes[MACHINE_COUNT] = {
    [MACHINE_INT16] = {"16-bit", "int16", "parts_int16"},
    [MACHINE_INT32] = {"32-bit", "int32", "parts_int32"},
    [MACHINE_INT64] = {"64-bit", "int64", "parts_int64"},
    [MACHINE_DOUBLE] = {"double", "double", "parts_double"},
};

struct plan {
    const struct lcg *lcg;   /* at the seed; NULL for any other generator */
    struct congruence exact; /* with a, c and the seed as they were typed */
    struct machine machine;
    struct param_value whole, real; /* value=, in whichever way it can be read */
    bool is_whole;
    unsigned known_bits;
    uint8_t doublings[MACHINE_BITS_MAX];
};

struct moment {
    struct rng_output exact;
    u128 lane[MACHINE_COUNT];
};

struct state {
    struct moment opening[OPENING], recent[RECENT]; /* step i is at i % RECENT */
    uint64_t parted[MACHINE_COUNT];                 /* the first wrong step, or 0 */
};

static bool has_value(const struct run *run)
{
    return run->values[VALUE].known;
}

static unsigned width_of(const struct run *run)
{
    return (unsigned)run->values[WIDTH].count;
}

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

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    struct state *state = run->state;
    if (has_value(run) && !read_value(plan, run->values[VALUE].text, fault))
        return false;
    plan->lcg = lcg_of(run->source.start);
    if (plan->lcg) {
        u128 x = plan->lcg->x;
        copy_program(plan, &run->source);
        if (mpz_sgn(plan->exact.x) >= 0 && mpz_sizeinbase(plan->exact.x, 2) <= 128)
            x = integer_to_u128(plan->exact.x);
        plan->known_bits = machine_bit_periods(plan->lcg, plan->doublings);
        state->opening[0] = state->recent[0] = (struct moment){{.x = x}, {x, x, x, x}};
    }
    struct run_needs needs = {
        .usual_steps = has_value(run) ? 0 : USUAL_STEPS, .per_step = 1, .expects_repeats = true};
    return run_plan(run, &needs, fault);
}

static void release(struct plan *plan)
{
    if (plan->lcg)
        congruence_clear(&plan->exact);
    value_clear(&plan->whole);
    value_clear(&plan->real);
}

static const struct moment *moment_at(const struct run *run, uint64_t i)
{
    const struct state *state = run->state;
    return i < OPENING ? &state->opening[i] : &state->recent[i % RECENT];
}

static void step(struct run *run)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct moment now = {.exact = rng_next(run->rng[0])};
    for (enum arithmetic k = 0; plan->lcg && k < MACHINE_COUNT; k++) {
        now.lane[k] = run->step == 1 ? machine_first(k, &plan->machine)
                                     : machine_after(k, &plan->machine,
                                                     moment_at(run, run->step - 1)->lane[k]);
        if (state->parted[k] == 0 && now.lane[k] != now.exact.x)
            state->parted[k] = run->step;
    }
    state->recent[run->step % RECENT] = now;
    if (run->step < OPENING)
        state->opening[run->step] = now;
}

static void take_real(struct specimen *number, double real)
{
    number->real = real;
    mpz_set_d(number->whole, real);
    number->is_whole = false;
}

/* The number that the layouts show: value=, or else the largest that the last step had to hold.
 * The caller clears `whole`. */
static void find_specimen(struct specimen *fresh, const struct run *run)
{
    const struct plan *plan = run->plan;
    *fresh = (struct specimen){.name = {"number"}, .is_whole = true};
    mpz_init(fresh->whole);
    if (has_value(run) && plan->is_whole) {
        mpz_add_ui(fresh->whole, plan->whole.integers.item[0], run->step);
    } else if (has_value(run)) {
        take_real(fresh, plan->real.real + (double)run->step);
    } else if (run->source.is_given) {
        take_real(fresh, moment_at(run, run->step)->exact.u);
    } else if (plan->lcg && run->step > 0) {
        struct congruence_working working;
        congruence_work(&working, &plan->exact, moment_at(run, run->step - 1)->exact.x);
        mpz_set(fresh->whole, working.sum);
        congruence_working_clear(&working);
        fresh->name = show("a·x + c");
    } else {
        integer_from_u128(fresh->whole, moment_at(run, run->step)->exact.x);
        fresh->name = show(plan->lcg ? "seed" : "x");
    }
    if (fresh->is_whole)
        fresh->real = floating_nearest(fresh->whole);
}

static void explain_value(const struct run *run, const struct specimen *number, struct text *out)
{
    specimen_explain(out, number, width_of(run));
    if (run->step == 0 && (run->steps > 0 || !run->length.given))
        text_add(out, run->steps > 0 ? " Each step adds 1." : " Raise n to count on.");
}

static void explain_lanes(const struct run *run, const struct specimen *sum, struct text *out)
{
    const struct state *state = run->state;
    struct text parting = {0}, right = {0};
    for (size_t k = 0; k < MACHINE_COUNT; k++) {
        struct text *list = state->parted[k] == 0 ? &right : &parting;
        if (state->parted[k] == 0 || state->parted[k] == run->step) {
            text_separate(list, ", ");
            text_add(list, "%s", lanes[k].name);
        }
    }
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
    find_specimen(&number, run);
    if (has_value(run) || (!plan->lcg && run->step > 0))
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

static struct shown show_state(u128 x, int width)
{
    struct shown digits = show_u128(x);
    int length = (int)strlen(digits.s);
    return length <= width ? show("%*s", width, digits.s)
                           : show("…%s", digits.s + length - (width - 3));
}

static void add_moment(struct table *table, const struct run *run, uint64_t i, int digits,
                       bool marks_only)
{
    const struct state *state = run->state;
    const struct moment *moment = moment_at(run, i);
    struct text line = {0};
    text_add(&line, "%s\t%s", show_count(i).s, show_state(moment->exact.x, digits).s);
    for (size_t k = MACHINE_COUNT; k-- > 0;) {
        bool parted = state->parted[k] != 0 && state->parted[k] <= i;
        text_add(&line,
                 !parted                 ? "\t" GOOD("%s ✓")
                 : state->parted[k] == i ? "\t" BAD("%s ✗")
                                         : "\t" DIM("%s ·"),
                 marks_only ? "" : show_state(moment->lane[k], digits).s);
    }
    table_row(table, "%s", text_string(&line));
    text_free(&line);
}

/* Stands for the steps left out before `resume`, and names any at which a program parted. */
static void add_gap(struct table *table, const struct state *state, uint64_t resume)
{
    struct text line = {0};
    for (size_t k = MACHINE_COUNT; k-- > 0;) {
        bool hidden = state->parted[k] >= OPENING && state->parted[k] < resume;
        text_add(&line, hidden ? "\t" BAD("at %s ✗") : "\t", show_count(state->parted[k]).s);
    }
    table_row(table, DIM("…") "\t%s", text_string(&line));
    text_free(&line);
}

/* The first steps stay in view, because that is where most programs part. */
static void draw_race(const struct run *run, struct scene *scene, struct rect area)
{
    area = scene_panel(scene, area, "One LCG, five ways",
                       GOOD("✓ exact") "  " BAD("✗ parts here") "  · lost");
    bool narrow = area.w < LAB_COLUMNS_WIDE;
    int digits = narrow ? 10 : int_max(7, (area.w - 20 - (int)strlen(show_count(run->step).s)) / 5);
    digits = int_min(
        digits, (int)strlen(show_u128(((const struct plan *)run->plan)->lcg->modulus.m - 1).s));
    uint64_t room = (uint64_t)int_min(area.h - 1, RECENT);
    struct table table = {0};
    table_row(&table, narrow ? "i\texact\tdbl\t64\t32\t16"
                             : "i\texact\tdouble  \t64-bit  \t32-bit  \t16-bit  ");
    for (uint64_t i = 0; i <= run->step; i++) {
        if (i == OPENING && run->step >= room) {
            i = run->step + OPENING + 2 - room;
            add_gap(&table, run->state, i);
        }
        add_moment(&table, run, i, digits, narrow);
    }
    table.current = table.cells.count / table.columns - 1;
    table_draw(scene, &area, &table);
    table_free(&table);
}

static void draw_arithmetic(const struct run *run, struct scene *scene, struct rect area)
{
    if (((const struct plan *)run->plan)->lcg && !has_value(run)) {
        draw_race(run, scene, area);
        return;
    }
    struct specimen number;
    find_specimen(&number, run);
    layout_every_type(scene, area, &number);
    mpz_clear(number.whole);
}

static void draw_integer(const struct run *run, struct scene *scene, struct rect area)
{
    struct specimen number;
    find_specimen(&number, run);
    layout_integer(scene, area, &number, width_of(run));
    mpz_clear(number.whole);
}

static void draw_floating(const struct run *run, struct scene *scene, struct rect area)
{
    struct specimen number;
    find_specimen(&number, run);
    layout_floating(scene, area, &number, width_of(run));
    mpz_clear(number.whole);
}

static struct shown show_period(const struct plan *plan, unsigned bit)
{
    if (bit >= plan->known_bits)
        return show(DIM("–"));
    unsigned doublings = plan->doublings[bit];
    return doublings < 14 ? show("%u", 1U << doublings) : show("2%s", show_super(doublings).s);
}

static const char *zero_mark(const struct scene *scene)
{
    return scene->glyphs == GLYPHS_ASCII ? "_" : "·";
}

/* One bit of the latest outputs; its first lap stands out. */
static void draw_bit(const struct run *run, struct scene *scene, struct rect line, unsigned bit)
{
    const struct plan *plan = run->plan;
    scene_text(scene, rect_take_left(&line, 3), ALIGN_RIGHT, INK_DIM, "%u", bit);
    scene_text(scene, rect_take_left(&line, 8), ALIGN_RIGHT, INK_THEORY, "%s",
               scene->concealing ? "" : show_period(plan, bit).s);
    rect_take_left(&line, 2);
    uint64_t room = (uint64_t)int_min(line.w, RECENT);
    bool repeats = bit < plan->known_bits && plan->doublings[bit] < 63;
    struct text wave = {0};
    for (uint64_t i = run_first_recent(run, room); i <= run->step; i++) {
        bool one = moment_at(run, i)->exact.x >> bit & 1;
        bool again = repeats && (i - 1) >> plan->doublings[bit] > 0;
        text_ink(&wave, !one ? INK_RULE : again ? INK_SECOND : INK_DATA);
        text_add(&wave, "%s" INK_OFF, one ? "■" : zero_mark(scene));
    }
    scene_text(scene, line, ALIGN_LEFT, INK_PLAIN, "%s", text_string(&wave));
    text_free(&wave);
}

static void draw_periods(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    const char *more =
        plan->known_bits > 0 ? SECOND("■") " 1, on a later lap" : "– no short period is forced";
    area = scene_panel(scene, area, "Each bit of x",
                       show(DATA("■") " 1  %s 0  %s", zero_mark(scene), more).s);
    if (run->source.is_given) {
        scene_notice(scene, area,
                     "Given uniforms have no integer behind them, so no bits to follow.");
        return;
    }
    int bits = plan->lcg ? 1 : 32;
    while (plan->lcg && bits < MACHINE_BITS_MAX && (plan->lcg->modulus.m - 1) >> bits > 0)
        bits++;
    scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "bit  period  steps →");
    for (int bit = 0; bit < bits && area.h > 0; bit++) {
        if (area.h == 3 && bits - bit > 3) {
            scene_text(scene, rect_take_top(&area, 1), ALIGN_LEFT, INK_DIM, "  …");
            bit = bits - 2;
        }
        draw_bit(run, scene, rect_take_top(&area, 1), (unsigned)bit);
    }
}

static json_t *new_bit_periods(const struct plan *plan)
{
    json_t *list = json_array();
    for (unsigned bit = 0; bit < plan->known_bits; bit++) {
        mpz_t period;
        mpz_init(period);
        mpz_setbit(period, plan->doublings[bit]);
        json_array_append_new(list, record_new_integer(period));
        mpz_clear(period);
    }
    return list;
}

static void record_layouts(json_t *record, const struct specimen *number, unsigned width)
{
    struct word word = word_store(number->whole, width);
    struct floating held = floating_store(number->real, width);
    record_text(record, "signed", show("%" PRId64, word.value).s);
    record_u128(record, "unsigned", word.bits);
    record_text(record, "least", show("%" PRId64, word.least).s);
    record_text(record, "most", show("%" PRId64, word.most).s);
    record_real(record, "floating", held.value);
    record_real(record, "gap", held.gap);
    record_real(record, "epsilon", held.epsilon);
}

static void results(const struct run *run, json_t *record)
{
    const struct state *state = run->state;
    for (size_t k = 0; k < MACHINE_COUNT; k++)
        record_count_if(record, lanes[k].field, state->parted[k] != 0, state->parted[k]);
    json_object_set_new(record, "bit_periods", new_bit_periods(run->plan));
    struct specimen number;
    find_specimen(&number, run);
    record_layouts(record, &number, width_of(run));
    mpz_clear(number.whole);
}

static void row(const struct run *run, json_t *record)
{
    const struct moment *now = moment_at(run, run->step);
    record_count(record, "i", run->step);
    record_u128_if(record, "x", !run->source.is_given, now->exact.x);
    for (size_t k = 0; k < MACHINE_COUNT; k++)
        record_u128_if(record, lanes[k].column, ((const struct plan *)run->plan)->lcg != NULL,
                       now->lane[k]);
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
    .views =
        (const struct lab_view[]){
            {"arithmetic", "the same LCG, or the same value, in each arithmetic", draw_arithmetic},
            {"integer", "two's complement, and its range", draw_integer},
            {"float", "floating point, with its range and precision", draw_floating},
            {"periods", "each bit through time, and its period", draw_periods},
            {0},
        },
    .fields =
        (const struct lab_field[]){
            {"parts_int16", "the first wrong step in 16 bits, if there was one"},
            {"parts_int32", "the same in 32 bits"},
            {"parts_int64", "the same in 64 bits"},
            {"parts_double", "the same in doubles"},
            {"bit_periods", "the period of bit 0, bit 1, …, as far as they are known"},
            {"signed", "the last step's number in a signed word of this width"},
            {"unsigned", "the same bits read as unsigned"},
            {"least", "the least signed word"},
            {"most", "the greatest signed word"},
            {"floating", "the number in floating point, unless it overflows"},
            {"gap", "from there to the next away from zero: the absolute precision"},
            {"epsilon", "the gap above 1: the relative precision"},
            {0},
        },
    .columns =
        (const struct lab_field[]){
            {"i", "the step"},
            {"x", "the exact state"},
            {"int16", "the state of a program in 16 bits"},
            {"int32", "in 32 bits"},
            {"int64", "in 64 bits"},
            {"double", "in doubles"},
            {0},
        },
    .plan_size = sizeof(struct plan),
    .state_size = sizeof(struct state),
    .prepare = prepare,
    .release = release,
    .step = step,
    .explain = explain,
    .legacy_results = results,
    .legacy_row = row,
};
