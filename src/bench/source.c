#include "bench/source.h"

#include "engine/rng/given.h"
#include "engine/rng/recover.h"
#include "engine/stats/kolmogorov.h"
#include "input/catalogue.h"
#include "input/data/data.h"
#include "input/values.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const struct param source_params[] = {
    [SOURCE_GEN] = {"gen", PARAM_TEXT, NULL,
                    "the generator: a family, or a name from `montelab list generators`",
                    .flags = 0},
    [SOURCE_SKIP] = {"skip", PARAM_INTEGER, "0", "outputs to jump over first",
                     .flags = PARAM_HIDDEN},
    [SOURCE_U] = {"u", PARAM_REALS, NULL,
                  "uniforms of your own, in place of a generator: u=0.76,0.95,…", .least = 0,
                  .most = 1, .flags = PARAM_HIDDEN | PARAM_BELOW_MOST},
    [SOURCE_DATA] = {"data", PARAM_TEXT, NULL,
                     "a file of your own numbers, or - for standard input; column= chooses a "
                     "column, and with m= they are integers",
                     .flags = PARAM_HIDDEN},
    {0},
};

bool source_choice_at(size_t index, struct source_choice *choice)
{
    size_t families = 0;
    while (rng_family_at(families))
        families++;
    const struct rng_family *family = rng_family_at(index);
    if (family) {
        *choice = (struct source_choice){family->name, family->title, family->summary,
                                         family,       NULL,          NULL};
        return true;
    }
    const struct catalogue *catalogue = catalogue_shipped(&(struct fault){0});
    if (!catalogue || index - families >= catalogue->count)
        return false;
    const struct catalogue_entry *entry = &catalogue->entry[index - families];
    *choice = (struct source_choice){entry->name, entry->title,    entry->summary,
                                     NULL,        entry->settings, entry->source};
    return true;
}

static bool table_has_key(const struct param *params, const char *key, struct suggestion *nearest)
{
    for (size_t i = 0; nearest && params[i].name; i++)
        suggest_consider(nearest, params[i].name);
    return params_find(params, key) >= 0;
}

bool source_has_key(const char *key, struct suggestion *nearest)
{
    bool found = table_has_key(source_params, key, nearest) ||
                 table_has_key(given_file_family.params, key, nearest);
    for (size_t i = 0; !found && rng_family_at(i); i++)
        found = table_has_key(rng_family_at(i)->params, key, nearest);
    return found;
}

static bool find_choice(struct source_choice *choice, const char *name, struct fault *fault)
{
    struct suggestion nearest = {.typed = name};
    for (size_t i = 0; source_choice_at(i, choice); i++) {
        if (strcasecmp(choice->name, name) == 0)
            return true;
        suggest_consider(&nearest, choice->name);
    }
    return catalogue_shipped(fault) &&
           refuse(
               fault,
               "gen=%s: there is no such generator; %s `montelab list generators` shows them all",
               show_safe(name).s, suggest_advice(&nearest).s);
}

/* Finds what gen= names. A catalogue name also gives `implied`, the settings that it stands for. */
static bool resolve(struct source *source, const char *name, struct settings *implied,
                    struct fault *fault)
{
    struct source_choice choice;
    if (!find_choice(&choice, name, fault))
        return false;
    source->name = choice.name;
    source->title = choice.title;
    if (!choice.family) {
        if (!settings_read_line(implied, choice.settings, fault) ||
            !find_choice(&choice,
                         settings_get(implied, "gen") ? settings_get(implied, "gen") : "lcg",
                         fault))
            return false;
        if (!choice.family)
            return give_up(fault, "gen=%s: its row in the catalogue must name a family",
                           source->name);
    }
    source->family = choice.family;
    return true;
}

static bool is_typed(const struct settings *settings, const char *key)
{
    const struct setting *setting = settings_find(settings, key);
    return setting && !setting->inherited;
}

/* Whether an edit chooses another generator, and not just other parameters for the old one. */
static bool replaces_generator(const struct settings *settings)
{
    if (is_typed(settings, "gen") || is_typed(settings, "u") || is_typed(settings, "data"))
        return true;
    if (settings_get(settings, "data")) /* m is then the modulus of its integers */
        return is_typed(settings, "a");
    const char *key = is_typed(settings, "a") ? "a" : is_typed(settings, "m") ? "m" : NULL;
    if (!key || !settings_get(settings, "gen"))
        return key && settings_get(settings, "u");
    struct source old = {0};
    struct settings implied = {0};
    bool fits = resolve(&old, settings_get(settings, "gen"), &implied, &(struct fault){0}) &&
                params_find(old.family->params, key) >= 0;
    settings_free(&implied);
    return !fits;
}

static bool settle_choice(struct settings *settings, const char *fallback, struct fault *fault)
{
    if (replaces_generator(settings)) {
        bool given = is_typed(settings, "u") || is_typed(settings, "data"); /* they decide n */
        for (size_t i = settings->count; i-- > 0;) {
            const struct setting *setting = &settings->item[i];
            if (setting->inherited &&
                (source_has_key(setting->key, NULL) || (given && strcmp(setting->key, "n") == 0)))
                settings_remove(settings, setting->key);
        }
    }
    if (settings_get(settings, "gen") || settings_get(settings, "u") ||
        settings_get(settings, "data") || settings_get(settings, "a") ||
        settings_get(settings, "m"))
        return true;
    struct settings usual = {0};
    bool ok = settings_read_line(&usual, fallback, fault);
    settings_inherit(settings, &usual);
    settings_free(&usual);
    return ok;
}

/* Refuses the keys of other families, or drops them if they were inherited. */
static bool reject_foreign_keys(const struct source *source, struct settings *settings,
                                struct fault *fault)
{
    for (size_t i = settings->count; i-- > 0;) {
        const struct setting *setting = &settings->item[i];
        bool own = params_find(source->family->params, setting->key) >= 0 ||
                   strcmp(setting->key, "skip") == 0 ||
                   strcmp(setting->key, source->is_given ? source->given_key : "gen") == 0;
        if (own || !source_has_key(setting->key, NULL))
            continue;
        if (!setting->inherited && source->is_given)
            return refuse(fault, "%s=%s: %s= takes the place of a generator; give one or the other",
                          setting->key, show_safe(setting->value).s, source->given_key);
        if (!setting->inherited && strcmp(setting->key, "column") == 0)
            return refuse(fault, "column=%s: this chooses a column of a file; name one with data=",
                          show_safe(setting->value).s);
        struct suggestion nearest = {.typed = setting->key};
        table_has_key(source->family->params, setting->key, &nearest);
        if (!setting->inherited)
            return refuse(fault, "%s=%s: the generator %s has no %s; %s", setting->key,
                          show_safe(setting->value).s, source->name, setting->key,
                          suggest_is_near(&nearest) ? suggest_advice(&nearest).s
                                                    : "leave it out, or give a and m for an LCG");
        settings_remove(settings, setting->key);
    }
    return true;
}

/* With m=, a file that does not hold integers below m may hold x/m, or x + 1. If it holds neither,
 * the fault that is already there stands, or one that says more. */
static bool recover_data(struct source *source, const struct modulus *modulus, struct text *notes,
                         struct fault *fault)
{
    const struct param_value *values = source->values;
    source->data =
        data_open_reals(values[GIVEN_DATA].text, values[GIVEN_COLUMN].text, &(struct fault){0});
    if (!source->data)
        return false;
    const double *read = source->data->given.u;
    size_t count = source->data->given.count;
    source->counts_from_one = recover_is_die(read, count, modulus);
    if (!source->counts_from_one && !recover_fits(read, count, modulus)) {
        if (recover_lacks_digits(read, count, modulus))
            fault_set(fault, FAULT_INPUT,
                      "%s: these uniforms have too few digits to give x = u·m for m = %s; print "
                      "more digits or the integers, or leave out m=",
                      show_path(values[GIVEN_DATA].text).s, modulus_show(modulus).s);
        return false;
    }
    source->recovered = memory_zeroed(count, sizeof *source->recovered);
    for (size_t i = 0; i < count; i++)
        source->recovered[i] =
            source->counts_from_one ? (u128)read[i] - 1 : recover_integer(read[i], modulus);
    if (source->counts_from_one)
        text_add(notes, "The numbers run from 1 to %s, so u = (number − 1)/m.\n",
                 modulus_show(modulus).s);
    else
        text_add(notes, "The numbers are uniforms, so x = u·m.\n");
    return true;
}

static bool open_sample(struct source *source, struct text *notes, struct fault *fault)
{
    const struct param_value *values = source->values;
    if (values[GIVEN_M].known)
        return refuse(fault, "%s: the values of a sample are taken as they are; leave out m=",
                      show_path(values[GIVEN_DATA].text).s);
    if (sample_file_open(&source->sample, values[GIVEN_DATA].text, values[GIVEN_COLUMN].text, notes,
                         fault))
        source->data = source->sample.dataset[0];
    return source->data != NULL;
}

/* Numbers that are refused as uniforms may be good values. */
static void advise_if_values(const struct param_value *values, struct fault *fault)
{
    const struct dataset *reals =
        data_open_reals(values[GIVEN_DATA].text, values[GIVEN_COLUMN].text, &(struct fault){0});
    struct fault first = *fault;
    if (reals)
        fault_set(fault, first.kind,
                  "%s. This lab takes the numbers as uniforms; " SOURCE_SAMPLE_ADVICE,
                  first.message);
    data_release(reals);
}

/* Even a poor generator is far closer to uniform than this. */
static void advise_if_lopsided(const struct given_numbers *numbers, struct text *notes)
{
    enum { LOOKED_AT = 5000 };
    size_t count = numbers->count < LOOKED_AT ? numbers->count : LOOKED_AT;
    double distance = kolmogorov_statistic(numbers->u, count).distance;
    if (distance > 0.08 && kolmogorov_p(distance, count) < 1e-5)
        text_add(notes, "The numbers are far from uniform; " SOURCE_SAMPLE_ADVICE ".\n");
}

static bool open_uniforms(struct source *source, const struct modulus *modulus, struct text *notes,
                          struct fault *fault)
{
    const struct param_value *values = source->values;
    source->data = data_open(values[GIVEN_DATA].text, values[GIVEN_COLUMN].text, modulus, fault);
    if (!source->data && !modulus)
        advise_if_values(values, fault);
    if (!source->data && !(modulus && recover_data(source, modulus, notes, fault)))
        return false;
    text_add(notes, "%s", text_string(&source->data->notes));
    if (!modulus)
        advise_if_lopsided(&source->data->given, notes);
    return true;
}

static bool open_data(struct source *source, struct settings *settings,
                      struct given_numbers *numbers, struct text *notes, struct fault *fault)
{
    struct param_value *values = source->values =
        values_read(source->family->params, settings, fault);
    struct modulus modulus;
    if (!values ||
        (values[GIVEN_M].known && !modulus_init(&modulus, values[GIVEN_M].integers.item[0], fault)))
        return false;
    /* The keys that were given stand where u= would. */
    source->shared[SOURCE_U].applies = false;
    for (size_t i = 0; i < params_count(source->family->params); i++)
        values[i].applies = values[i].known;
    source->has_x = values[GIVEN_M].known;
    bool ok = source->is_sample
                  ? open_sample(source, notes, fault)
                  : open_uniforms(source, source->has_x ? &modulus : NULL, notes, fault);
    if (!ok) {
        fault_prefix(fault, "data=");
        return false;
    }
    *numbers = source->data->given;
    if (source->is_sample)
        numbers->count = source->sample.rows;
    if (source->recovered)
        *numbers = (struct given_numbers){NULL, source->recovered, modulus, numbers->count};
    return true;
}

static bool open_given(struct source *source, struct settings *settings, struct text *notes,
                       struct fault *fault)
{
    const struct param_value *u = &source->shared[SOURCE_U];
    struct given_numbers numbers = {.u = u->reals, .count = u->real_count};
    if (source->family == &given_file_family &&
        !open_data(source, settings, &numbers, notes, fault))
        return false;
    mpz_srcptr skip = source->shared[SOURCE_SKIP].integers.item[0];
    if (mpz_cmp_ui(skip, numbers.count) > 0)
        return refuse(fault, "skip=%s: %s= has only %s; skip fewer", show_compact(skip).s,
                      source->given_key, show_plural(numbers.count, "number").s);
    source->start = given_replay(&numbers);
    source->given_count = numbers.count - mpz_get_ui(skip);
    return true;
}

/* A named generator with a parameter changed no longer deserves the name. */
static bool overrides(const struct source *source, const struct settings *settings)
{
    for (const struct param *param = source->family->params; param->name; param++)
        if (strcmp(param->name, "seed") != 0 && settings_get(settings, param->name))
            return true;
    return false;
}

static bool open_generator(struct source *source, struct settings *settings,
                           struct settings *implied, struct text *notes, struct fault *fault)
{
    if (implied->count > 0 && overrides(source, settings)) {
        source->name = source->family->name;
        source->title = source->family->title;
        settings_inherit(settings, implied);
    }
    if (settings_get(settings, "gen"))
        settings_set(settings, "gen", source->name);
    struct param_value *gen = &source->shared[SOURCE_GEN];
    free(gen->text);
    gen->text = memory_string(source->name);
    gen->known = true;

    settings_apply(implied, settings);
    source->values = values_read(source->family->params, implied, fault);
    source->start = source->values ? source->family->create(source->values, notes, fault) : NULL;
    return source->start != NULL;
}

static void choose_given(struct source *source)
{
    bool from_file = source->shared[SOURCE_DATA].known;
    source->is_given = from_file || source->shared[SOURCE_U].known;
    source->has_x = !source->is_given;
    source->given_key = from_file ? "data" : "u";
    if (from_file) {
        source->family = &given_file_family;
        source->title = given_file_family.title;
    }
}

static bool open_source(struct source *source, bool is_sample, struct settings *settings,
                        const char *fallback, struct text *notes, struct fault *fault)
{
    *source = (struct source){.name = given_family.name,
                              .title = given_family.title,
                              .family = &given_family,
                              .is_sample = is_sample};
    if (!settle_choice(settings, fallback, fault) ||
        !(source->shared = values_read(source_params, settings, fault)))
        return false;
    const struct param_value *skip = &source->shared[SOURCE_SKIP],
                             *gen = &source->shared[SOURCE_GEN];
    if (mpz_sgn(skip->integers.item[0]) < 0)
        return refuse(fault, "skip=%s: a generator only runs forwards; skip 0 outputs or more",
                      show_safe(skip->text).s);

    choose_given(source);
    struct settings implied = {0};
    bool ok =
        (source->is_given || resolve(source, gen->known ? gen->text : "lcg", &implied, fault)) &&
        reject_foreign_keys(source, settings, fault) &&
        (source->is_given ? open_given(source, settings, notes, fault)
                          : open_generator(source, settings, &implied, notes, fault));
    settings_free(&implied);
    return ok && rng_skip(source->start, skip->integers.item[0], fault);
}

bool source_open(struct source *source, struct settings *settings, const char *fallback,
                 struct text *notes, struct fault *fault)
{
    return open_source(source, false, settings, fallback, notes, fault);
}

bool source_open_sample(struct source *source, struct settings *settings, const char *fallback,
                        struct text *notes, struct fault *fault)
{
    return open_source(source, true, settings, fallback, notes, fault);
}

void source_close(struct source *source)
{
    if (source->family)
        values_free(source->values, source->family->params);
    values_free(source->shared, source_params);
    free(source->start);
    free(source->recovered);
    if (!source->is_sample)
        data_release(source->data);
    sample_file_close(&source->sample);
    *source = (struct source){0};
}
