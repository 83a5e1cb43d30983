/* montelab complete -- WORD…: what the last word could become, a line each, for the shells. */
#include "bench/stage.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "input/values.h"

#include <string.h>

struct offering {
    const char *typed;
    struct shown prefix; /* "gen=", for a value */
};

static void offer(const struct offering *offering, const char *word, const char *ending)
{
    struct shown whole = show("%s%s%s", offering->prefix.s, word, ending);
    if (strncmp(whole.s, offering->typed, strlen(offering->typed)) == 0)
        output_line(stdout, whole.s, GLYPHS_BRAILLE);
}

static void offer_choices(const struct offering *offering, const char *choices)
{
    for (int i = 0; choices && params_choice(choices, i).s[0]; i++)
        offer(offering, params_choice(choices, i).s, "");
}

static void offer_list(const struct offering *offering, const char *name)
{
    json_t *list = listing_build(name);
    for (size_t i = 0; i < json_array_size(list); i++)
        offer(offering, json_string_value(json_object_get(json_array_get(list, i), "name")), "");
    json_decref(list);
}

static void offer_keys(const struct offering *offering, const struct param *params,
                       const struct param *except)
{
    for (const struct param *param = params; param && param->name; param++)
        if (params_find(except, param->name) < 0)
            offer(offering, param->name, "=");
}

/* The family that gen= names among the words, and otherwise the LCG's. */
static const struct rng_family *family_named(const struct options *options)
{
    for (size_t i = 1; i < options->words; i++)
        for (size_t k = 0; rng_family_at(k); k++)
            if (strcmp(options->word[i], show("gen=%s", rng_family_at(k)->name).s) == 0)
                return rng_family_at(k);
    return rng_family_at(0);
}

/* dist=, and the parameters of the law that it names among the words. */
static void offer_law_keys(const struct offering *offering, const struct lab *lab,
                           const struct options *options)
{
    if (!lab->law)
        return;
    const struct law_family *family = law_family_find(lab->law);
    for (size_t i = 1; i < options->words; i++)
        if (strncmp(options->word[i], "dist=", strlen("dist=")) == 0)
            family = law_family_find(options->word[i] + strlen("dist="));
    offer(offering, "dist", "=");
    offer_keys(offering, family ? family->params : NULL, lab->params);
}

static void offer_settings(struct offering *offering, const struct lab *lab,
                           const struct options *options)
{
    const struct param *family =
        lab->flags & LAB_NO_GENERATOR ? NULL : family_named(options)->params;
    struct shown key = show("%.*s", (int)strcspn(offering->typed, "="), offering->typed);
    if (!strchr(offering->typed, '=')) {
        offer_keys(offering, lab->params, NULL);
        offer_law_keys(offering, lab, options);
        offer_keys(offering, family ? source_params : NULL, NULL);
        offer_keys(offering, family, source_params);
        offer_choices(offering, lab->flags & LAB_FIXED_LENGTH ? "view=|step=|versus="
                                                              : "n=|view=|step=|versus=");
        return;
    }
    offering->prefix = show("%s=", key.s);
    const struct param *owner = params_find(lab->params, key.s) >= 0 ? lab->params : family;
    if (owner && params_find(owner, key.s) >= 0)
        offer_choices(offering, owner[params_find(owner, key.s)].choices);
    if (lab->law && strcmp(key.s, "dist") == 0)
        offer_list(offering, "distributions");
    for (const struct lab_table *table = lab->tables; strcmp(key.s, "table") == 0 && table->name;
         table++)
        offer(offering, table->name, "");
    if (lab->shelf && strcmp(key.s, lab->shelf) == 0)
        offer_list(offering, "models");
    if (strcmp(key.s, "gen") == 0)
        offer_list(offering, "generators");
    for (const struct lab_view *view = lab->views; strcmp(key.s, "view") == 0 && view->name; view++)
        offer(offering, view->name, "");
}

static void offer_options(const struct offering *offering, unsigned allowed)
{
    for (int option = 0; option < OPTION_COUNT; option++)
        if (option_table[option].general || (allowed & OPTION_BIT(option)))
            offer(offering, option_table[option].name, "");
}

bool command_complete(const struct options *options, struct fault *fault)
{
    if (options->words < 2)
        return refuse(fault, "complete is for the shell, which gives it the words typed so far");
    struct offering offering = {.typed = options->word[options->words - 1]};
    const char *before = options->word[options->words - 2];
    const struct lab *lab = lab_find(options->word[1]);
    const struct command *command = command_find(options->word[1]);
    for (const struct option_info *info = option_table; info < option_table + OPTION_COUNT;
         info++) {
        if (info->operand && strcmp(before, info->name) == 0) {
            offer_choices(&offering, strchr(info->operand, '|') ? info->operand : NULL);
            return true;
        }
    }
    if (offering.typed[0] == '-') {
        offer_options(&offering, lab ? COMMAND_LAB_OPTIONS : command ? command->options : 0);
    } else if (options->words == 2) {
        offer_list(&offering, "labs");
        for (command = commands; command->name; command++)
            if (command->help)
                offer(&offering, command->name, "");
    } else if (lab) {
        offer_settings(&offering, lab, options);
    } else if (command && command->takes && options->words == 3) {
        (strchr(command->takes, '|') ? offer_choices : offer_list)(&offering, command->takes);
    }
    return true;
}
