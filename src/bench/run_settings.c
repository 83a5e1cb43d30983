/* Reading a run's settings, and listing them again. */
#include "bench/processor.h"
#include "bench/run.h"
#include "input/law_call.h"
#include "input/values.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const struct param run_length_param = {
    "n", PARAM_COUNT, NULL, "the number of steps", .least = 0, .most = 1e15, .flags = PARAM_SCALES};

bool run_takes_key(const struct lab *lab, const char *key)
{
    return params_find(lab->params, key) >= 0 || (lab->law && law_choice_has_key(key, NULL)) ||
           (!(lab->flags & LAB_NO_GENERATOR) && source_has_key(key, NULL)) ||
           (!(lab->flags & LAB_FIXED_LENGTH) && strcmp(key, "n") == 0);
}

/* Whether textbooks write c for one of the lab's own parameters, as for a bound or for servers. */
static bool has_param_like_c(const struct lab *lab)
{
    struct suggestion nearest = {.typed = "c"};
    for (size_t i = 0; i < params_count(lab->params); i++)
        suggest_consider(&nearest, lab->params[i].name);
    return nearest.count > 0 && nearest.distance == 0 && params_find(lab->params, "c") < 0;
}

static bool check_key(const struct run *run, const struct setting *setting, struct fault *fault)
{
    static const char *const stage_keys[] = {"view", "step", "versus"};
    static const char *const generator_keys[] = {"gen", "a", "c", "m", "seed", "skip", "u", "data"};
    const struct lab *lab = run->lab;
    const char *gen = settings_get(&run->settings, "gen");
    /* With no LCG in sight, c is more likely that parameter than an increment. */
    bool stray = strcmp(setting->key, "c") == 0 && has_param_like_c(lab) &&
                 !settings_get(&run->settings, "m") && (!gen || strcmp(gen, "mt19937") == 0);
    if (run_takes_key(lab, setting->key) && !stray)
        return true;
    struct suggestion nearest = {.typed = setting->key};
    const char *dist = lab->law ? settings_get(&run->settings, "dist") : NULL;
    const struct law_family *family = dist ? law_call_family(dist) : NULL;
    for (size_t i = 0; family && i < params_count(family->params); i++)
        suggest_consider(&nearest, family->params[i].name);
    for (size_t i = 0; i < params_count(lab->params); i++)
        suggest_consider(&nearest, lab->params[i].name);
    if (run_takes_key(lab, "n"))
        suggest_consider(&nearest, "n");
    for (size_t i = 0; i < COUNT_OF(stage_keys); i++)
        suggest_consider(&nearest, stage_keys[i]);
    if (lab->law)
        suggest_consider(&nearest, "dist");
    struct suggestion any = nearest;
    if (lab->law && !family)
        law_choice_has_key(setting->key, &any);
    for (size_t i = 0; !(lab->flags & LAB_NO_GENERATOR) && i < COUNT_OF(generator_keys); i++)
        suggest_consider(&nearest, generator_keys[i]);
    if (!(lab->flags & LAB_NO_GENERATOR))
        source_has_key(setting->key, &any);
    nearest = suggest_is_near(&any) ? any : nearest;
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

static bool check_table(const struct run *run, struct fault *fault)
{
    const char *name = settings_get(&run->settings, "table");
    if (!name || lab_table(run->lab, name) ||
        (strcmp(name, "sweep") == 0 && settings_get(&run->settings, "sweep")))
        return true;
    struct suggestion nearest = {.typed = name};
    for (const struct lab_table *table = run->lab->tables; table->name; table++)
        suggest_consider(&nearest, table->name);
    return refuse(fault, "table=%s: the %s lab has no such table; %s", show_safe(name).s,
                  run->lab->name, suggest_advice(&nearest).s);
}

/* Gives the run a lab of its own, with the parameters that its settings bring. Those that earlier
 * settings brought are dropped. */
static bool extend_lab(struct run *run, struct fault *fault)
{
    const struct param *more = run->lab->more_params(run, fault);
    if (!more)
        return false;
    size_t usual = params_count(run->lab->params), added = params_count(more);
    struct param *params = run_own(run, memory_zeroed(usual + added + 1, sizeof *params), free);
    memcpy(params, run->lab->params, usual * sizeof *params);
    memcpy(params + usual, more, added * sizeof *params);
    struct lab *lab = run_own(run, memory_copy(run->lab, sizeof *lab), free);
    lab->params = params;
    run->lab = lab;
    free(run->idle);
    run->idle = memory_zeroed(usual + added, sizeof *run->idle);
    for (size_t i = run->settings.count; i-- > 0;)
        if (run->settings.item[i].inherited && !run_takes_key(lab, run->settings.item[i].key))
            settings_remove(&run->settings, run->settings.item[i].key);
    return true;
}

static bool open_source(struct run *run, struct fault *fault)
{
    const struct lab *lab = run->lab;
    const char *usual = lab->generator ? lab->generator : "gen=mt19937";
    if (lab->flags & LAB_READS_SAMPLE)
        return source_open_sample(&run->source, &run->settings, usual, &run->notes, fault);
    if (!(lab->flags & LAB_NO_GENERATOR))
        return source_open(&run->source, &run->settings, usual, &run->notes, fault);
    struct settings none = {0};
    bool opened = source_open(&run->source, &none, "a=0 m=2", &run->notes, fault);
    settings_free(&none);
    return opened;
}

/* A lab that takes observations has them in observed=, which is easily confused with data=. */
static void offer_observed(const struct run *run, struct fault *fault)
{
    const char *file = settings_get(&run->settings, "data");
    if (!file || params_find(run->lab->params, "observed") < 0 ||
        !strstr(fault->message, SOURCE_SAMPLE_ADVICE))
        return;
    fault_set(fault, FAULT_INPUT,
              "data=%s: these are not uniforms, which data= gives in place of a generator; if they "
              "are your observations, write observed=%s",
              show_path(file).s, show_path(file).s);
}

static bool read_settings(struct run *run, struct fault *fault)
{
    if (run->lab->more_params && !extend_lab(run, fault))
        return false;
    const struct lab *lab = run->lab;
    struct settings *settings = &run->settings;
    for (size_t i = 0; i < settings->count; i++)
        if (!check_key(run, &settings->item[i], fault))
            return false;
    for (size_t i = settings->count; i-- > 0;)
        if (strcasecmp(settings->item[i].value, "auto") == 0)
            settings_remove(settings, settings->item[i].key);

    if (lab->vet && !lab->vet(run, fault))
        return false;
    if (!open_source(run, fault)) {
        offer_own_params(lab, settings, fault);
        offer_observed(run, fault);
        return false;
    }
    run->source.start->power = processor_power();
    const char *n = settings_get(settings, "n");
    if (n && !value_read(&run->length, &run_length_param, n, fault))
        return false;
    run->length.given = n != NULL;
    run->values = values_read(lab->params, settings, fault);
    if (!run->values)
        return false;
    values_note(run->values, lab->params, &run->notes);
    return check_table(run, fault) &&
           (!lab->law ||
            law_choice_open(&run->chosen, settings, lab->law, lab->params, &run->notes, fault));
}

struct run *run_read(const struct lab *lab, const struct settings *settings, struct fault *fault)
{
    struct run *run = memory_zeroed(1, sizeof *run);
    run->lab = lab;
    run->repeats = 1;
    run->idle = memory_zeroed(params_count(lab->params), sizeof *run->idle);
    run->fresh_steps = UINT64_MAX;
    orbit_init(&run->orbit);
    settings_apply(&run->settings, settings);
    if (read_settings(run, fault))
        return run;
    run_close(run);
    return NULL;
}

const struct param_value *run_value(const struct run *run, const char *name)
{
    return &run->values[params_find(run->lab->params, name)];
}

void run_settle(struct run *run, size_t param, double value)
{
    value_settle(&run->values[param], &run->lab->params[param], value);
}

double run_default(struct run *run, size_t param, double value)
{
    const struct param_value *held = &run->values[param];
    if (!held->given)
        run_settle(run, param, value);
    return run->lab->params[param].kind == PARAM_COUNT ? (double)held->count : held->real;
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
                   const struct param_value *values, size_t length, bool shared)
{
    for (size_t i = 0; i < length && count < SETTINGS_MAX; i++)
        if (values[i].applies && ((params[i].flags & PARAM_SHARED) != 0) == shared)
            out[count++] = (struct run_param){&params[i], &values[i]};
    return count;
}

size_t run_params(const struct run *run, struct run_param out[static SETTINGS_MAX])
{
    const struct source *source = &run->source;
    const struct law_choice *chosen = &run->chosen;
    const struct param *own = run->lab->params;
    bool generates = !(run->lab->flags & LAB_NO_GENERATOR);
    size_t count = 0, chooser = source->is_given ? SOURCE_U : SOURCE_GEN;
    if (chosen->family) {
        count = list(out, count, law_choice_param(), &chosen->dist, 1, false);
        count = list(out, count, chosen->family->params, chosen->values,
                     params_count(chosen->family->params), false);
    }
    count = list(out, count, own, run->values, params_count(own), false);
    if (generates) {
        count = list(out, count, &source_params[chooser], &source->shared[chooser], 1, false);
        count = list(out, count, source->family->params, source->values,
                     params_count(source->family->params), false);
    }
    count = list(out, count, &run_length_param, &run->length, 1, false);
    if (generates)
        count =
            list(out, count, &source_params[SOURCE_SKIP], &source->shared[SOURCE_SKIP], 1, false);
    return list(out, count, own, run->values, params_count(own), true);
}
