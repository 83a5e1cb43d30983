#include "bench/run.h"

#include "bench/history.h"
#include "bench/lab.h"
#include "bench/processor.h"
#include "input/values.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A search for the period, made only to caution the user, must not be felt. */
enum { CAUTION_BUDGET = 200000 };

const struct param run_length_param = {
    "n", PARAM_COUNT, NULL, "the number of steps", .least = 0, .most = 1e15, .flags = PARAM_SCALES};

static bool takes_key(const struct lab *lab, const char *key)
{
    return params_find(lab->params, key) >= 0 ||
           (!(lab->flags & LAB_NO_GENERATOR) && source_has_key(key, NULL)) ||
           (!(lab->flags & LAB_FIXED_LENGTH) && strcmp(key, "n") == 0);
}

static bool check_key(const struct run *run, const struct setting *setting, struct fault *fault)
{
    static const char *const stage_keys[] = {"view", "step", "versus"};
    static const char *const generator_keys[] = {"gen", "a", "c", "m", "seed", "skip", "u", "data"};
    const struct lab *lab = run->lab;
    const char *gen = settings_get(&run->settings, "gen");
    /* With no LCG in sight, c is more likely the C of accept-reject than an increment. */
    bool stray = params_find(lab->params, "bound") >= 0 && strcmp(setting->key, "c") == 0 &&
                 !settings_get(&run->settings, "m") && (!gen || strcmp(gen, "mt19937") == 0);
    if (takes_key(lab, setting->key) && !stray)
        return true;
    struct suggestion nearest = {.typed = setting->key};
    for (size_t i = 0; i < params_count(lab->params); i++)
        suggest_consider(&nearest, lab->params[i].name);
    if (takes_key(lab, "n"))
        suggest_consider(&nearest, "n");
    for (size_t i = 0; i < COUNT_OF(stage_keys); i++)
        suggest_consider(&nearest, stage_keys[i]);
    struct suggestion any_generator = nearest;
    for (size_t i = 0; !(lab->flags & LAB_NO_GENERATOR) && i < COUNT_OF(generator_keys); i++)
        suggest_consider(&nearest, generator_keys[i]);
    if (!(lab->flags & LAB_NO_GENERATOR))
        source_has_key(setting->key, &any_generator);
    nearest = suggest_is_near(&any_generator) ? any_generator : nearest;
    return refuse(fault, "%s=%s: the %s lab has no parameter %s; %s", show_safe(setting->key).s,
                  show_safe(setting->value).s, lab->name, show_safe(setting->key).s,
                  suggest_advice(&nearest).s);
}

/* Textbooks use a, b, c and m for limits, slopes and bounds too. */
static void offer_own_params(const struct lab *lab, const struct settings *settings,
                             struct fault *fault)
{
    bool lettered = false;
    for (const char *letter = "abcm"; *letter; letter++)
        lettered = lettered || settings_get(settings, show("%c", *letter).s);
    bool whole_lcg = settings_get(settings, "a") && settings_get(settings, "m");
    if (!lettered || whole_lcg || lab->generator || settings_get(settings, "gen") ||
        settings_get(settings, "data"))
        return;
    struct fault first = *fault;
    fault_set(fault, first.kind,
              "%s%s Here a, b, c and m belong to the generator; for the lab's own parameters, see "
              "`montelab %s --help`",
              first.message, strchr(".?", first.message[strlen(first.message) - 1]) ? "" : ".",
              lab->name);
}

static bool read_settings(struct run *run, struct fault *fault)
{
    const struct lab *lab = run->lab;
    struct settings *settings = &run->settings;
    for (size_t i = 0; i < settings->count; i++)
        if (!check_key(run, &settings->item[i], fault))
            return false;
    for (size_t i = settings->count; i-- > 0;)
        if (strcasecmp(settings->item[i].value, "auto") == 0)
            settings_remove(settings, settings->item[i].key);

    struct settings none = {0};
    bool opened =
        lab->flags & LAB_NO_GENERATOR
            ? source_open(&run->source, &none, "a=0 m=2", &run->notes, fault)
            : source_open(&run->source, settings, lab->generator ? lab->generator : "gen=mt19937",
                          &run->notes, fault);
    settings_free(&none);
    if (!opened) {
        offer_own_params(lab, settings, fault);
        return false;
    }
    run->source.start->power = processor_power();
    const char *n = settings_get(settings, "n");
    if (n && !value_read(&run->length, &run_length_param, n, fault))
        return false;
    run->length.given = n != NULL;
    run->values = values_read(lab->params, settings, fault);
    return run->values != NULL;
}

struct run *run_open(const struct lab *lab, const struct settings *settings, struct fault *fault)
{
    struct run *run = memory_zeroed(1, sizeof *run);
    run->lab = lab;
    run->plan = memory_zeroed(1, lab->plan_size);
    run->state = memory_zeroed(1, lab->state_size);
    run->trail = memory_zeroed(1, lab->trail_size);
    run->idle = memory_zeroed(params_count(lab->params), sizeof *run->idle);
    run->fresh_steps = UINT64_MAX;
    orbit_init(&run->orbit);
    settings_apply(&run->settings, settings);
    if (!read_settings(run, fault) || !lab->prepare(run, fault)) {
        run_close(run);
        return NULL;
    }
    run->history = history_begin(run);
    return run;
}

void run_close(struct run *run)
{
    if (!run)
        return;
    if (run->lab->release && run->values) /* then `prepare` was called */
        run->lab->release(run->plan);
    history_free(run->history);
    for (size_t i = 0; i < run->streams; i++)
        free(run->rng[i]);
    free(run->plan);
    free(run->state);
    free(run->trail);
    orbit_clear(&run->orbit);
    text_free(&run->notes);
    for (size_t i = 0; i < params_count(run->lab->params); i++)
        text_free(&run->idle[i]);
    free(run->idle);
    source_close(&run->source);
    value_clear(&run->length);
    values_free(run->values, run->lab->params);
    settings_free(&run->settings);
    free(run);
}

static void settle(struct param_value *value, const struct param *param, double number)
{
    free(value->text);
    value->applies = value->known = true;
    value->real = number;
    value->count = param->kind == PARAM_COUNT ? (uint64_t)number : 0;
    value->text = memory_string(show(param->kind == PARAM_COUNT ? "%.0f" : "%.6g", number).s);
}

void run_settle(struct run *run, size_t param, double value)
{
    settle(&run->values[param], &run->lab->params[param], value);
}

/* Computed digits run out, as given numbers do, but more can be had. */
static bool keep_within_supply(struct run *run, const struct run_needs *needs, size_t streams,
                               struct fault *fault)
{
    uint64_t supply = run->source.start->supply;
    if (supply == 0 || run->source.is_given || needs->per_step == 0)
        return true;
    uint64_t each =
        (supply - integer_clamp(run->source.shared[SOURCE_SKIP].integers.item[0], supply)) /
        streams;
    uint64_t enough = each > needs->lead ? (each - needs->lead) / needs->per_step : 0;
    if (run->steps > enough && (run->length.given || enough == 0))
        return refuse(
            fault, "gen=%s: the decimals computed last for %s; raise decimals=, or lower n or skip",
            run->source.name, show_plural(enough, "step").s);
    run->steps = run->steps < enough ? run->steps : enough;
    return true;
}

static bool choose_length(struct run *run, const struct run_needs *needs, size_t streams,
                          struct fault *fault)
{
    run->steps = run->length.given ? run->length.count : needs->usual_steps;
    if (run->source.is_given && needs->per_step > 0) {
        uint64_t count = run->source.given_count, each = count / streams;
        uint64_t enough = each > needs->lead ? (each - needs->lead) / needs->per_step : 0;
        if (run->length.given && run->steps > enough)
            return refuse(fault, "n=%s: the %s in %s= last for %s; lower n, or leave it out",
                          show_safe(run->length.text).s, show_plural(count, "number").s,
                          run->source.given_key, show_plural(enough, "step").s);
        uint64_t used = enough > 0 ? streams * (needs->lead + enough * needs->per_step) : 0;
        if (!run->length.given && used < count)
            run_note(run, "%s= has %s left over, too few for %s step%s.", run->source.given_key,
                     show_plural(count - used, "number").s, enough > 0 ? "another" : "one",
                     streams > 1 ? " in each of the runs" : "");
        run->steps = run->length.given ? run->steps : enough;
    }
    if (!keep_within_supply(run, needs, streams, fault))
        return false;
    if (!run->length.given && !(run->lab->flags & LAB_FIXED_LENGTH))
        settle(&run->length, &run_length_param, (double)run->steps);
    return true;
}

void run_find_orbit(struct run *run, uint64_t budget)
{
    if (!run->orbit_known && run->orbit.beyond < budget / 4 + 1)
        run->orbit_known = rng_orbit(run->source.start, budget, &run->orbit);
}

static void watch_for_repeats(struct run *run, const struct run_needs *needs)
{
    double wanted = 4 * (double)run->steps * (double)(needs->per_step * run->streams);
    run_find_orbit(run, wanted < CAUTION_BUDGET ? (uint64_t)wanted : CAUTION_BUDGET);
    if (!run->orbit_known)
        return;
    run->fresh_steps = orbit_fresh_steps(&run->orbit, needs->per_step);
    if (run->steps <= run->fresh_steps && run->steps * run->streams > run->fresh_steps)
        run_note(run,
                 "Together the runs outlast the generator's period of %s, so they share numbers "
                 "and are not independent.",
                 show_compact(run->orbit.period).s);
}

bool run_plan(struct run *run, const struct run_needs *needs, struct fault *fault)
{
    size_t streams = needs->streams ? needs->streams : 1;
    if (!choose_length(run, needs, streams, fault))
        return false;
    mpz_t stride;
    mpz_init_set_ui(stride, run->steps);
    mpz_mul_ui(stride, stride, needs->per_step);
    mpz_add_ui(stride, stride, needs->lead);
    bool ok = true;
    for (size_t i = 0; ok && i < streams; i++) {
        run->rng[run->streams++] = rng_clone(i == 0 ? run->source.start : run->rng[i - 1]);
        ok = i == 0 || rng_skip(run->rng[i], stride, fault);
    }
    mpz_clear(stride);
    if (ok && needs->per_step > 0 && !needs->expects_repeats)
        watch_for_repeats(run, needs);
    return ok;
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
    if (run->step <= run->fresh_steps)
        return;
    if (mpz_cmp_ui(run->orbit.period, 1) == 0)
        text_add(out, "The generator is stuck (period 1): ");
    else
        text_add(out, "The period of %s has wrapped: ", show_compact(run->orbit.period).s);
    text_add(out, "nothing after %s %s is new.\n", run->lab->step_name,
             show_count(run->fresh_steps).s);
}

void run_adjust(struct run *run, size_t param, const char *typed)
{
    struct param_value value = {.given = true};
    value_read(&value, &run->lab->params[param], typed, &(struct fault){0});
    settings_set(&run->settings, run->lab->params[param].name, value.text);
    value_clear(&run->values[param]);
    run->values[param] = value;
}

static size_t list(struct run_param *out, size_t count, const struct param *params,
                   const struct param_value *values, size_t length)
{
    for (size_t i = 0; i < length && count < SETTINGS_MAX; i++)
        if (values[i].applies)
            out[count++] = (struct run_param){&params[i], &values[i]};
    return count;
}

size_t run_params(const struct run *run, struct run_param out[static SETTINGS_MAX])
{
    const struct source *source = &run->source;
    size_t count = list(out, 0, run->lab->params, run->values, params_count(run->lab->params));
    if (run->lab->flags & LAB_NO_GENERATOR)
        return list(out, count, &run_length_param, &run->length, 1);
    size_t chooser = source->is_given ? SOURCE_U : SOURCE_GEN;
    count = list(out, count, &source_params[chooser], &source->shared[chooser], 1);
    count = list(out, count, source->family->params, source->values,
                 params_count(source->family->params));
    count = list(out, count, &run_length_param, &run->length, 1);
    return list(out, count, &source_params[SOURCE_SKIP], &source->shared[SOURCE_SKIP], 1);
}
