#include "bench/run.h"

#include "base/integer.h"
#include "engine/rng/given.h"
#include "input/values.h"

#include <stdlib.h>
#include <string.h>

/* Where steps take any number of uniforms, each of the runs gets 2 to this power. */
enum { VARYING_STRIDE_BITS = 50 };

void *run_own(struct run *run, void *thing, void (*release)(void *thing))
{
    run->owned =
        memory_reserve(run->owned, &run->owned_capacity, run->owned_count + 1, sizeof *run->owned);
    if (thing)
        run->owned[run->owned_count++] = (struct run_possession){thing, release};
    return thing;
}

static void release_formula(void *formula)
{
    formula_free(formula);
}

struct formula *run_own_formula(struct run *run, struct formula *formula)
{
    return run_own(run, formula, release_formula);
}

struct run_part *run_add_part(struct run *run, const void *key, size_t plan_size, size_t state_size,
                              size_t trail_size)
{
    struct run_part *part = &run->part[run->parts++];
    *part = (struct run_part){key,
                              run_own(run, memory_zeroed(1, plan_size), free),
                              memory_zeroed(1, state_size),
                              memory_zeroed(1, trail_size),
                              state_size,
                              trail_size};
    return part;
}

/* The key of the lab's own part. */
static const char own_key;

static void point_at_own_part(struct run *run)
{
    const struct run_part *part = run_part(run, &own_key);
    run->state = part ? part->state : NULL;
    run->trail = part ? part->trail : NULL;
}

void run_make_state(struct run *run, size_t state_size, size_t trail_size)
{
    run_add_part(run, &own_key, 0, state_size, trail_size);
    point_at_own_part(run);
}

static void free_parts(struct run *run)
{
    for (size_t i = 0; i < run->streams; i++)
        free(run->rng[i]);
    for (size_t i = 0; i < run->parts; i++) {
        free(run->part[i].state);
        free(run->part[i].trail);
    }
    free(run->failure);
    free(run);
}

/* A copy of a run that has not yet started. Release it with free_parts. */
static struct run *fork_run(const struct run *run)
{
    struct run *copy = memory_copy(run, sizeof *run);
    copy->is_repeat = true;
    copy->repeats = 1;
    for (size_t i = 0; i < run->streams; i++)
        copy->rng[i] = rng_clone(run->rng[i]);
    for (struct run_part *part = copy->part; part < copy->part + copy->parts; part++) {
        part->state = memory_copy(part->state, part->state_size);
        part->trail = memory_zeroed(1, part->trail_size);
    }
    point_at_own_part(copy);
    return copy;
}

static void attend(struct run *run)
{
    for (size_t i = 0; i < LAB_INSTRUMENTS_MAX; i++) {
        const struct instrument *instrument = run->lab->instruments[i];
        if (run->due[i] <= run->step)
            run->due[i] = instrument && instrument->attend ? instrument->attend(run) : RUN_NEVER;
    }
}

static void start(struct run *run)
{
    if (run->lab->start)
        run->lab->start(run);
    attend(run);
}

static void advance_alone(struct run *run, uint64_t target)
{
    const struct lab *lab = run->lab;
    while (run->step < u64_min(target, run->steps)) {
        uint64_t pause = u64_min(target, run->steps);
        for (size_t i = 0; i < LAB_INSTRUMENTS_MAX; i++)
            pause = u64_min(pause, run->due[i]);
        uint64_t singly = run->recalled > 0 ? run->recalled : 1;
        if (lab->advance && pause - run->step > singly) {
            lab->advance(run, pause - run->step - singly);
            run->step = pause - singly;
        }
        while (run->step < pause && run->step < run->steps) {
            run->step++;
            lab->step(run);
        }
        attend(run);
    }
    if (lab->catch_up)
        lab->catch_up(run);
}

void run_advance(struct run *run, uint64_t target)
{
    advance_alone(run, target);
    for (size_t k = 1; k < run->repeats; k++)
        advance_alone(run->other[k - 1], run->step);
}

void run_stop(struct run *run)
{
    if (run->is_repeat)
        return;
    run->steps = run->step;
    run->stopped = true;
}

void run_fail(struct run *run, const char *message)
{
    free(run->failure);
    run->failure = memory_string(message);
    run->steps = run->step;
}

bool run_is_sound(const struct run *run, struct fault *fault)
{
    for (size_t k = 0; k < run->repeats; k++) {
        const struct run *each = run_repeat(run, k);
        if (each->failure && each->step == each->steps)
            return refuse(fault, "%s%s", k > 0 ? show("in run %zu, ", k + 1).s : "", each->failure);
    }
    return true;
}

/* Tries the run on a copy, and ends it before the step that would draw more than was given. */
static bool end_with_given_numbers(struct run *run, struct fault *fault)
{
    const struct source *source = &run->source;
    if (run->repeats > 1)
        return refuse(fault,
                      "runs=%zu: a step here takes any number of uniforms, so %s= cannot be shared "
                      "out; use a generator",
                      run->repeats, source->given_key);
    struct run *trial = fork_run(run);
    start(trial);
    size_t left = given_left(trial->rng[0]);
    while (trial->step < trial->steps && !given_has_run_out(trial->rng[0])) {
        left = given_left(trial->rng[0]);
        advance_alone(trial, trial->step + 1);
    }
    bool short_of_numbers = given_has_run_out(trial->rng[0]);
    run->steps = trial->step - (short_of_numbers && trial->step > 0);
    free_parts(trial);
    if (short_of_numbers && (left > 0 || run->length.given))
        run_note(run, "%s= runs out in %s %s, with %s left for it, so the run ends before that.",
                 source->given_key, run->lab->step_name, show_count(run->steps + 1).s,
                 show_plural(left, "number").s);
    if (!run->length.given)
        value_settle(&run->length, &run_length_param, (double)run->steps);
    return true;
}

/* Each run starts where the one before it would end. */
static bool add_repeats(struct run *run, struct fault *fault)
{
    mpz_t distance;
    mpz_init_set_ui(distance, run->steps);
    mpz_mul_ui(distance, distance, run->stride);
    mpz_add_ui(distance, distance, run->lead);
    if (run->varies)
        mpz_ui_pow_ui(distance, 2, VARYING_STRIDE_BITS);
    run->other = memory_zeroed(run->repeats, sizeof(struct run *));
    bool ok = true;
    for (size_t k = 1; ok && k < run->repeats; k++) {
        struct run *copy = run->other[k - 1] = fork_run(run_repeat(run, k - 1));
        ok = rng_skip(copy->rng[0], distance, fault);
        for (size_t i = 1; i < copy->streams; i++)
            rng_assign(copy->rng[i], copy->rng[0]);
    }
    mpz_clear(distance);
    if (!ok)
        fault_prefix(fault, "runs=%zu: ", run->repeats);
    return ok;
}

static bool consult_instruments(struct run *run, bool prepared, struct fault *fault)
{
    for (size_t i = 0; i < LAB_INSTRUMENTS_MAX && run->lab->instruments[i]; i++) {
        const struct instrument *instrument = run->lab->instruments[i];
        bool (*consult)(struct run *, struct fault *) =
            prepared ? instrument->check : instrument->configure;
        if (consult && !consult(run, fault))
            return false;
    }
    return true;
}

bool run_prepare(struct run *run, struct fault *fault)
{
    if (!consult_instruments(run, false, fault))
        return false;
    if (!run->plan)
        run->plan = memory_zeroed(1, run->lab->plan_size);
    if (!run->lab->prepare(run, fault) || !consult_instruments(run, true, fault))
        return false;
    if (run->varies && run->source.is_given && !end_with_given_numbers(run, fault))
        return false;
    if (!add_repeats(run, fault))
        return false;
    start(run);
    for (size_t k = 1; k < run->repeats; k++)
        start(run->other[k - 1]);
    return true;
}

struct run *run_open(const struct lab *lab, const struct settings *settings, struct fault *fault)
{
    struct run *run = run_read(lab, settings, fault);
    if (!run || run_prepare(run, fault))
        return run;
    run_close(run);
    return NULL;
}

void run_close(struct run *run)
{
    if (!run)
        return;
    for (size_t k = 1; run->other && k < run->repeats && run->other[k - 1]; k++)
        free_parts(run->other[k - 1]);
    free(run->other);
    if (run->lab->release && run->plan)
        run->lab->release(run->plan);
    free(run->plan);
    for (size_t i = 0; i < params_count(run->lab->params); i++)
        text_free(&run->idle[i]);
    free(run->idle);
    values_free(run->values, run->lab->params);
    while (run->owned_count > 0) {
        const struct run_possession *last = &run->owned[--run->owned_count];
        last->release(last->thing);
    }
    free(run->owned);
    orbit_clear(&run->orbit);
    text_free(&run->notes);
    law_choice_close(&run->chosen);
    source_close(&run->source);
    value_clear(&run->length);
    settings_free(&run->settings);
    free_parts(run);
}

void run_note(struct run *run, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_add_list(&run->notes, format, args);
    va_end(args);
    text_add(&run->notes, "\n");
}

void run_set_aside(struct run *run, size_t param, const char *cause, const char *affects)
{
    text_add(&run->idle[param], "is not used with %s", cause);
    if (affects)
        text_add(&run->idle[param], "; it affects only %s", affects);
}

void run_notes(const struct run *run, struct text *out)
{
    text_add(out, "%s", text_string(&run->notes));
    for (size_t i = 0; i < params_count(run->lab->params); i++)
        if (run->idle[i].length > 0 && run->values[i].given)
            text_add(out, "%s=%s %s.\n", run->lab->params[i].name,
                     show_safe(settings_get(&run->settings, run->lab->params[i].name)).s,
                     run->idle[i].data);
    for (size_t i = 0; i < LAB_INSTRUMENTS_MAX && run->lab->instruments[i]; i++)
        if (run->lab->instruments[i]->notes)
            run->lab->instruments[i]->notes(run, out);
    if (run->step <= run->fresh_steps)
        return;
    if (mpz_cmp_ui(run->orbit.period, 1) == 0)
        text_add(out, "The generator is stuck (period 1): ");
    else
        text_add(out, "The period of %s has wrapped: ", show_compact(run->orbit.period).s);
    text_add(out, "nothing after %s %s is new.\n", run->lab->step_name,
             show_count(run->fresh_steps).s);
}
