#include "bench/law_choice.h"

#include "input/law_call.h"
#include "input/values.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static struct param dist_param = {"dist", PARAM_CHOICE, NULL,
                                  "the distribution, by name or as a call", .flags = 0};

static void list_laws(void)
{
    struct text names = {0};
    for (size_t i = 0; law_family_at(i); i++)
        text_add(&names, "%s%s", i > 0 ? "|" : "", law_family_at(i)->name);
    dist_param.choices = text_take(&names);
}

const struct param *law_choice_param(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, list_laws);
    return &dist_param;
}

bool law_choice_has_key(const char *key, struct suggestion *nearest)
{
    bool found = strcmp(key, "dist") == 0;
    for (size_t i = 0; law_family_at(i); i++) {
        const struct param *params = law_family_at(i)->params;
        found = found || params_find(params, key) >= 0;
        for (size_t k = 0; nearest && k < params_count(params); k++)
            suggest_consider(nearest, params[k].name);
    }
    return found;
}

struct shown law_choice_settings(const struct law_choice *choice)
{
    struct shown text = {""};
    for (size_t i = 0; choice->values && i < params_count(choice->family->params); i++)
        if (choice->values[i].applies && choice->values[i].known)
            text = show("%s%s%s=%s", text.s, text.s[0] ? " " : "", choice->family->params[i].name,
                        show_safe(choice->values[i].text).s);
    return text.s[0]
               ? text
               : show("dist=%s",
                      show_safe(choice->dist.text ? choice->dist.text : choice->family->name).s);
}

static bool find_family(struct law_choice *choice, const char *typed, struct fault *fault)
{
    choice->family = law_call_family(typed);
    if (choice->family)
        return true;
    struct shown name = show("%.*s", (int)strcspn(typed, "("), typed);
    struct suggestion nearest = {.typed = name.s};
    for (size_t i = 0; law_family_at(i); i++)
        suggest_consider(&nearest, law_family_at(i)->name);
    return refuse(fault, "there is no such distribution; %s", suggest_advice(&nearest).s);
}

/* Moves the parameters of laws out of the lab's settings. */
static void take_keys(struct settings *keys, struct settings *settings,
                      const struct param *reserved)
{
    for (size_t i = 0; i < settings->count; i++) {
        const struct setting *setting = &settings->item[i];
        if (strcmp(setting->key, "dist") != 0 && law_choice_has_key(setting->key, NULL) &&
            params_find(reserved, setting->key) < 0)
            settings_set(keys, setting->key, setting->value)->inherited = setting->inherited;
    }
}

/* The first key that was just typed and that the family lacks, or NULL. */
static const struct setting *foreign_key(const struct law_family *family,
                                         const struct settings *keys)
{
    for (size_t i = 0; i < keys->count; i++)
        if (!keys->item[i].inherited && params_find(family->params, keys->item[i].key) < 0)
            return &keys->item[i];
    return NULL;
}

static const struct law_family *implied_family(const struct law_family *present,
                                               const struct settings *keys)
{
    for (size_t i = 0; foreign_key(present, keys) && law_family_at(i); i++)
        if (!foreign_key(law_family_at(i), keys))
            return law_family_at(i);
    return present;
}

/* Another book's name for one of the family's own parameters is likelier than a wrong family. */
static bool refuse_foreign(const struct law_family *family, const struct setting *setting,
                           struct fault *fault)
{
    struct suggestion nearest = {.typed = setting->key};
    for (size_t i = 0; i < params_count(family->params); i++)
        suggest_consider(&nearest, family->params[i].name);
    struct text owners = {0};
    for (size_t i = 0; law_family_at(i); i++)
        if (params_find(law_family_at(i)->params, setting->key) >= 0)
            text_add(&owners, "%s%s", owners.length > 0 ? "|" : "", law_family_at(i)->name);
    if (suggest_is_near(&nearest))
        fault_set(fault, FAULT_INPUT, "%s", suggest_advice(&nearest).s);
    else
        fault_set(fault, FAULT_INPUT, "%s applies only with dist=%s", setting->key,
                  text_string(&owners));
    fault_prefix(fault, "%s=%s: dist=%s takes %s; ", setting->key, show_safe(setting->value).s,
                 family->name, nearest.count > 0 ? nearest.listed : "no parameters");
    text_free(&owners);
    return false;
}

/* Lays the keys over the arguments of a call. A call that was just typed starts afresh. */
static bool join_keys(struct settings *arguments, const struct law_family *family,
                      const struct settings *keys, bool fresh_call, struct fault *fault)
{
    if (foreign_key(family, keys))
        return refuse_foreign(family, foreign_key(family, keys), fault);
    for (size_t i = 0; !fresh_call && i < arguments->count; i++)
        arguments->item[i].inherited = true;
    for (const struct setting *key = keys->item; key < keys->item + keys->count; key++) {
        if (params_find(family->params, key->key) < 0 || (key->inherited && fresh_call))
            continue;
        if (fresh_call && settings_get(arguments, key->key))
            return refuse(fault, "%s=%s: the call after dist= gives %s too; give it once", key->key,
                          show_safe(key->value).s, key->key);
        settings_set(arguments, key->key, key->value)->inherited = key->inherited;
    }
    return true;
}

static void name_law(struct law_choice *choice, const struct settings *arguments, bool as_call)
{
    value_read(&choice->dist, law_choice_param(), choice->family->name, &(struct fault){0});
    if (!as_call)
        return;
    struct text call = {0};
    law_call_write(&call, choice->family, arguments);
    free(choice->dist.text);
    choice->dist.text = text_take(&call);
}

/* Writes the law back as keys, unless one of them is the lab's own: then it stays a call. */
static void write_back(struct law_choice *choice, struct settings *settings,
                       const struct settings *keys, const struct settings *arguments,
                       const struct param *reserved)
{
    bool as_call = false;
    for (size_t i = 0; i < arguments->count; i++)
        as_call = as_call || params_find(reserved, arguments->item[i].key) >= 0;
    name_law(choice, arguments, as_call);
    const struct setting *dist = settings_find(settings, "dist");
    if (dist) {
        bool inherited = dist->inherited; /* to respell a law is not to choose it afresh */
        settings_set(settings, "dist", choice->dist.text)->inherited = inherited;
    }
    for (size_t i = 0; i < keys->count; i++)
        if (as_call || !settings_get(arguments, keys->item[i].key))
            settings_remove(settings, keys->item[i].key);
    if (!as_call)
        settings_apply(settings, arguments);
    for (size_t i = 0; i < params_count(choice->family->params); i++)
        if (as_call || params_find(reserved, choice->family->params[i].name) >= 0)
            choice->values[i].applies = false;
    choice->dist.given = settings_get(settings, "dist") != NULL;
}

static bool build(struct law_choice *choice, struct settings *arguments, struct text *notes,
                  struct fault *fault)
{
    choice->values = values_read(choice->family->params, arguments, fault);
    if (!choice->values)
        return false;
    values_note(choice->values, choice->family->params, notes);
    if (law_choice_build(choice, arguments, notes, fault))
        return true;
    fault_prefix(fault, "%s: ", law_choice_settings(choice).s);
    return false;
}

/* Where there is no usual law, the parameters of an earlier one go when dist= does. Returns whether
 * one that was just typed implies a law. */
static bool imply_law(struct settings *settings, const struct param *reserved)
{
    bool implied = false;
    for (size_t i = settings->count; i-- > 0;) {
        const struct setting *setting = &settings->item[i];
        if (!law_choice_has_key(setting->key, NULL) || params_find(reserved, setting->key) >= 0)
            continue;
        if (setting->inherited)
            settings_remove(settings, setting->key);
        else
            implied = true;
    }
    if (implied)
        settings_set(settings, "dist", law_family_at(0)->name)->inherited = true;
    return implied;
}

bool law_choice_open(struct law_choice *choice, struct settings *settings, const char *usual,
                     const struct param *reserved, struct text *notes, struct fault *fault)
{
    if (*usual == '\0' && !settings_get(settings, "dist") && !imply_law(settings, reserved))
        return true;
    const struct setting *dist = settings_find(settings, "dist");
    const char *typed = dist ? dist->value : usual;
    bool just_typed = dist && !dist->inherited, fresh_call = just_typed && strchr(typed, '(');
    struct settings keys = {0}, arguments = {0};
    take_keys(&keys, settings, reserved);
    bool ok = find_family(choice, typed, fault) &&
              law_call_read(&arguments, choice->family, typed, fault);
    if (!ok)
        fault_prefix(fault, "dist=%s: ", show_safe(typed).s);
    if (ok && !just_typed && implied_family(choice->family, &keys) != choice->family) {
        choice->family = implied_family(choice->family, &keys);
        settings_set(settings, "dist", choice->family->name);
        settings_free(&arguments);
    }
    ok = ok && join_keys(&arguments, choice->family, &keys, fresh_call, fault) &&
         build(choice, &arguments, notes, fault);
    if (ok && settings_get(settings, "n") && !settings_get(&arguments, "trials") &&
        params_find(choice->family->params, "trials") >= 0)
        text_add(notes,
                 "n counts the draws; the n of a binomial distribution is called trials here.\n");
    if (ok)
        write_back(choice, settings, &keys, &arguments, reserved);
    settings_free(&arguments);
    settings_free(&keys);
    return ok;
}

bool law_choice_open_call(struct law_choice *choice, const char *typed, struct text *notes,
                          struct fault *fault)
{
    struct settings arguments = {0};
    bool ok = find_family(choice, typed, fault) &&
              law_call_read(&arguments, choice->family, typed, fault) &&
              build(choice, &arguments, notes, fault);
    if (ok)
        name_law(choice, &arguments, true);
    settings_free(&arguments);
    return ok;
}

void law_choice_close(struct law_choice *choice)
{
    if (choice->family)
        values_free(choice->values, choice->family->params);
    value_clear(&choice->dist);
    tabulated_free(choice->table);
    formula_free(choice->formula);
    free(choice->weights);
    *choice = (struct law_choice){0};
}
