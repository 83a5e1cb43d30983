/* From the values of a law's parameters to the law. */
#include "bench/law_choice.h"
#include "input/values.h"
#include "language/formula_curve.h"

enum { VALUES, PROBS };
enum { FORMULA, FROM, TO };

static bool build_listed(struct law_choice *choice, struct text *notes, struct fault *fault)
{
    struct param_value *values = &choice->values[VALUES], *probs = &choice->values[PROBS];
    if (!probs->known && !values->known)
        value_read(probs, &choice->family->params[PROBS], "0.1,0.3,0.4,0.2", fault);
    if (probs->known && values->known && probs->real_count != values->real_count)
        return refuse(fault, "there are %s and %s; give one probability for each value",
                      show_plural(values->real_count, "value").s,
                      show_plural(probs->real_count, "probability").s);
    choice->weights = weights_create(values->reals, probs->reals,
                                     (probs->known ? probs : values)->real_count, fault);
    if (!choice->weights)
        return false;
    if (probs->known && weights_need_rescaling(choice->weights->total))
        text_add(notes, "The probabilities add up to %s, so each is divided by that.\n",
                 show_real(choice->weights->total, 11).s);
    choice->law = weights_law(choice->weights);
    return true;
}

static bool is_rescaled(const struct law_choice *choice)
{
    return fabs(wide_double(tabulated_total(choice->table)) - 1) > 1e-6;
}

/* A density that does not fall to 0 at 1, and has not the area 1 there, was meant to go on. */
static void note_usual_limits(const struct law_choice *choice, struct curve typed,
                              struct text *notes)
{
    if (choice->values[FROM].given || choice->values[TO].given)
        return;
    struct ball beyond = curve_at(&typed, 1.001, (struct accuracy){.share = 1e-3});
    if (beyond.value.fraction > 0 && law_density(&choice->law, 1) > 1e-9 && is_rescaled(choice))
        text_add(notes, "The density is cut off at 0 and 1; set from and to for other limits.\n");
}

static void note_total(const struct law_choice *choice, struct text *notes)
{
    struct shown total = wide_show(tabulated_total(choice->table), 6);
    if (is_rescaled(choice) && choice->family->discrete)
        text_add(notes, "The probabilities add up to %s, so each is divided by that.\n", total.s);
    else if (is_rescaled(choice))
        text_add(notes, "The density has the area %s, so it is divided by that.\n", total.s);
}

static void note_moments(const struct law *law, struct text *notes)
{
    if (law->mean_unknown)
        text_add(notes, "The distribution's mean%s could not be worked out.\n",
                 law->deviation_unknown ? " and variance" : "");
    else if (law->deviation_unknown)
        text_add(notes, "The distribution's variance could not be worked out.\n");
    else if (isinf(law->deviation * law->deviation))
        text_add(notes, "The variance is too large to write; the standard deviation is %s.\n",
                 show_real(law->deviation, 6).s);
}

void law_choice_note_variable(const struct formula *formula, struct text *notes)
{
    if (formula_lone_name(formula))
        text_add(notes, "The formula has one variable, %s, which is shown as x.\n",
                 formula_lone_name(formula));
}

static bool build_typed(struct law_choice *choice, struct text *notes, struct fault *fault)
{
    const struct law_family *family = choice->family;
    struct interval range = {choice->values[FROM].real, choice->values[TO].real};
    choice->formula = formula_compile_lone(choice->values[FORMULA].text, fault);
    if (!choice->formula)
        return false;
    struct curve typed = family == &typed_log_density_law
                             ? formula_exponential_curve(choice->formula)
                             : formula_curve(choice->formula);
    if (family == &typed_cdf_law)
        choice->table =
            tabulated_from_cdf(typed, formula_slope_curve(choice->formula), range, fault);
    else if (family == &typed_mass_law)
        choice->table = tabulated_from_mass(typed, range, fault);
    else
        choice->table = tabulated_from_density(typed, range, fault);
    if (!choice->table)
        return false;
    choice->law = tabulated_law(choice->table);
    if (choice->law.family == &typed_density_law)
        note_usual_limits(choice, typed, notes);
    note_total(choice, notes);
    if (choice->law.has_atoms)
        text_add(notes,
                 "Where F jumps, one value has a probability that the density leaves out.\n");
    note_moments(&choice->law, notes);
    law_choice_note_variable(choice->formula, notes);
    return true;
}

/* Of a parameter and its twin, the one just typed wins, and the other is worked out from it. */
static bool settle_twin(struct law_choice *choice, struct settings *arguments, struct fault *fault)
{
    const struct law_twin *twin = &choice->family->twin;
    const struct param *params = choice->family->params;
    size_t first = twin->of, second = params_count(params) - 1;
    const struct setting *original = settings_find(arguments, params[first].name),
                         *other = settings_find(arguments, params[second].name);
    if (original && other && original->inherited == other->inherited)
        return refuse(fault, "the %s fixes the %s; give one or the other", params[second].name,
                      params[first].name);
    bool by_twin = other && (!original || original->inherited);
    size_t winner = by_twin ? second : first, loser = by_twin ? first : second;
    settings_remove(arguments, params[loser].name);
    choice->values[loser].given = false;
    value_settle(&choice->values[loser], &params[loser],
                 (by_twin ? twin->to_original : twin->from_original)(choice->values[winner].real));
    return true;
}

static bool build_named(struct law_choice *choice, struct settings *arguments, struct fault *fault)
{
    const struct law_family *family = choice->family;
    if (family->twin.to_original && !settle_twin(choice, arguments, fault))
        return false;
    double numbers[LAW_PARAMS_MAX] = {0};
    for (size_t i = 0; i < params_count(family->params); i++) {
        const struct param_value *value = &choice->values[i];
        numbers[i] = !value->known                           ? NAN
                     : family->params[i].kind == PARAM_COUNT ? (double)value->count
                                                             : value->real;
    }
    const char *objection = family->objection ? family->objection(numbers) : NULL;
    if (objection)
        return refuse(fault, "%s", objection);
    choice->law = law_make(family, numbers);
    for (size_t i = 0; i < params_count(family->params); i++)
        if (!choice->values[i].known)
            value_settle(&choice->values[i], &family->params[i], choice->law.param[i]);
    return true;
}

bool law_choice_build(struct law_choice *choice, struct settings *arguments, struct text *notes,
                      struct fault *fault)
{
    if (choice->family == &discrete_law)
        return build_listed(choice, notes, fault);
    if (params_count(choice->family->params) > 0 &&
        choice->family->params[FORMULA].kind == PARAM_TEXT)
        return build_typed(choice, notes, fault);
    return build_named(choice, arguments, fault);
}
