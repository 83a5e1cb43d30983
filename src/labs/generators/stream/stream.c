/* The stream lab: any generator's outputs, the step that makes each, and an eavesdropper who takes
 * them for those of an LCG. */
#include "engine/rng/given.h"
#include "engine/rng/recover.h"
#include "input/values.h"
#include "labs/generators/stream/stream_run.h"
#include "labs/generators/stream/stream_views.h"
#include "labs/generators/stream/words.h"

enum { USUAL_STEPS = 64 * 64 };

/* Given uniforms may still be those of an LCG. */
static void seek_modulus(struct run *run)
{
    struct plan *plan = run->plan;
    struct given_numbers numbers = given_rest(run->source.start);
    if (!crack_find_modulus(numbers.u, numbers.count, &plan->modulus))
        return;
    plan->has_x = plan->states_modulus = true;
    run_note(run, "These uniforms fit an LCG mod %s, so x = u·m.", modulus_show(&plan->modulus).s);
}

static bool prepare(struct run *run, struct fault *fault)
{
    struct plan *plan = run->plan;
    const struct param *params = run->source.family->params;
    int m = params_find(params, "m");
    if (m >= 0 && params[m].kind == PARAM_INTEGER && run->source.values[m].known)
        plan->states_modulus = modulus_init(&plan->modulus, run->source.values[m].integers.item[0],
                                            &(struct fault){0});
    plan->has_x = run->source.has_x;
    if (!plan->has_x)
        seek_modulus(run);
    run_make_state(run, sizeof *run->state, sizeof *run->trail);
    return run_plan(
        run, &(struct run_needs){.usual_steps = USUAL_STEPS, .per_step = 1, .copies = 1}, fault);
}

static void make_output(struct run *run, uint64_t i)
{
    const struct plan *plan = run->plan;
    struct state *state = run->state;
    struct rng_output output = rng_next(run->rng[AHEAD]);
    if (plan->has_x && !run->source.has_x)
        output.x = recover_integer(output.u, &plan->modulus);
    state->recent[i % RECENT] = output;
    if (i <= TRAIL)
        run->trail->bits[i - 1] =
            (unsigned char)((output.u >= 0.5 ? TOP_BIT : 0) | (output.x & 1 ? LAST_BIT : 0));
    if (i <= CRACK_OUTPUTS)
        state->seen[i - 1] = output;
    else if (state->crack.fits)
        state->right += predict_after(run, i - 1) == output.x;
    if (i == CRACK_OUTPUTS && run->plan->has_x) {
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

static void pair(struct run *run, const struct run *other)
{
    run->plan->difference = difference_find(run, other);
}

static void explain_step(const struct run *run, struct text *out)
{
    const struct state *state = run->state;
    struct rng_output now = run->state->recent[run->step % RECENT];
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

static void explain(const struct run *run, struct text *out)
{
    if (run->source.is_given && difference_is_compared(&run->plan->difference, run->step))
        difference_tell(&run->plan->difference, run->step, out);
    else
        explain_step(run, out);
}

static void results(const struct run *run, struct fields *out)
{
    const struct crack *crack = &run->state->crack;
    bool solved = is_solved(run);
    mpz_t fits, m;
    mpz_inits(fits, m, NULL);
    if (solved) {
        crack_count(fits, crack);
        modulus_get(&crack->lcg.modulus, m);
    }
    field_count_if(out, "predicted", crack->fits, run->state->right,
                   "later outputs that an LCG fitted to the first three predicted rightly");
    field_integer(out, "fits", solved ? fits : NULL,
                  "how many LCGs give the first three outputs; all go on alike");
    field_u128_if(out, "fitted_a", crack->fits, crack->lcg.a, "the least multiplier among them");
    field_u128_if(out, "fitted_c", crack->fits, crack->lcg.c, "its increment");
    field_integer(out, "fitted_m", solved ? m : NULL, "the modulus assumed");
    field_u128_if(out, "prediction", crack->fits, crack->fits ? predict_after(run, run->step) : 0,
                  "what it predicts for the next output");
    mpz_clears(fits, m, NULL);
    difference_results(&run->plan->difference, run->step, out);
}

static void answer(const struct run *run, struct text *out)
{
    const struct crack *crack = crack_of(run);
    if (run->source.is_given && difference_is_compared(&run->plan->difference, run->step)) {
        difference_tell(&run->plan->difference, run->step, out);
    } else if (!run->plan->has_x) {
        text_add(out, NO_MODULUS);
    } else if (!crack) {
        text_add(out, "It takes three outputs to fit an LCG; raise n.");
    } else if (!crack->fits) {
        text_add(out, "No LCG mod %s gives the first three outputs.",
                 modulus_show(&crack->lcg.modulus).s);
    } else {
        text_add(out, "The LCG x → (%s·x + %s) mod %s gives the first three outputs",
                 show_u128(crack->lcg.a).s, show_u128(crack->lcg.c).s,
                 modulus_show(&crack->lcg.modulus).s);
        if (run->step > CRACK_OUTPUTS)
            text_add(out, ", and predicts %s of the %s after them", show_count(run->state->right).s,
                     show_count(run->step - CRACK_OUTPUTS).s);
        text_add(out, ".");
    }
}

static void output_row(const struct run *run, struct fields *out)
{
    struct rng_output now = run->state->recent[run->step % RECENT];
    field_count(out, "i", run->step, "the step");
    field_u128_if(out, "x", run->plan->has_x, now.x, "the integer output");
    field_real(out, "u", now.u, "the uniform");
}

static void prediction_row(const struct run *run, struct fields *out)
{
    bool predicts = run->step > CRACK_OUTPUTS && run->state->crack.fits;
    u128 x = run->state->recent[run->step % RECENT].x;
    u128 guess = predicts ? predict_after(run, run->step - 1) : 0;
    field_count(out, "i", run->step, "the step");
    field_u128_if(out, "predicted", predicts, guess,
                  "what the fitted LCG expects, from step 4 on, if there is one");
    field_u128_if(out, "x", run->plan->has_x, x, "the integer output");
    field_value(out, "right", predicts ? json_boolean(guess == x) : json_null(),
                "whether they agree");
}

static void word_rows(const struct run *run, struct rows *out)
{
    if (run->source.is_given || run->step == 0)
        return;
    const struct rng *before = run->rng[BEHIND];
    struct step_diagram diagram = {0};
    before->family->inspect(before->state, &diagram);
    for (size_t i = 0; i < diagram.count; i++) {
        const struct diagram_word *word = &diagram.word[i];
        struct fields *row = rows_add(out);
        field_text(row, "role", words_verb(word->role),
                   "what the step does with it: holds, reads, then (on the way), keeps or gives");
        field_text(row, "word", word->label, "its name, or the operation that makes it");
        field_u128(row, "value", word->value, "its value");
    }
    text_free(&diagram.working);
}

static void compared_rows(const struct run *run, struct rows *out)
{
    difference_rows(&run->plan->difference, run->step, out);
}

const struct lab stream_lab = {
    .name = "stream",
    .title = "Inside a generator",
    .summary = "See any generator make its outputs, and try to predict them",
    .about = "Each step draws one output, and shows the words of state that made it. The noise "
             "view draws one bit of each of the first 65,536 outputs at most, row by row. The "
             "crack view knows only x₁, x₂, x₃ and m (or, if the generator has no single m, x/u): "
             "it solves for an LCG's a and c, and predicts each later output from the one before. "
             "Given uniforms without m= are tried against each power of two, and 2³¹ − 1. With "
             "given numbers on one side of versus=, the first that differs is marked. "
             "With --raw, the 32-bit words floor(u·2^32) go to standard output in the machine's "
             "byte order, whatever n is, until the reader leaves or the numbers run out; dieharder "
             "-g 200 reads them. If m is below 2^32, their low bits are not random.",
    .examples = "gen=lagged m=100\ngen=lfsr taps=5,3 bits=1\ngen=ansi-c view=noise\n"
                "gen=minstd n=10 view=crack\ngen=python seed=42 n=3",
    .step_name = "output",
    .rival = "gen=randu",
    .flags = LAB_RAW,
    .views = stream_views,
    .tables = LAB_TABLES(
        {"outputs", "each output", .row = output_row},
        {"predictions", "each output, beside what the fitted LCG expects", .row = prediction_row},
        {"words", "the words that the last step read and wrote", .rows = word_rows},
        {"difference", "with data versus a generator: both, about the first difference",
         .rows = compared_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .pair = pair,
    .explain = explain,
    .results = results,
    .answer = answer,
};
