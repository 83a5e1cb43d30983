#include "engine/sample/proposal_fit.h"

#include "engine/law/tabulated.h"

#include <string.h>

static const double stretches[] = {1, 0.5, 0.63, 0.8, 1.25, 1.6, 2, 3, 5};

/* The standard member, with the parameter changed unless the value is NAN, and then placed. */
struct candidate {
    double value;
    struct placing placing;
};

struct candidates {
    struct candidate item[2 * COUNT_OF(stretches)];
    size_t count;
};

static bool try_candidate(struct proposal_fit *fit, struct candidate candidate, struct fault *fault)
{
    *fit->standard = proposal_standard(fit->family);
    if (!isnan(candidate.value)) {
        fit->standard->param[fit->param] = candidate.value;
        *fit->standard = law_make(fit->family, fit->standard->param);
    }
    fit->placing = candidate.placing;
    struct law proposal = proposal_placed(fit->standard, candidate.placing);
    return envelope_init(fit->envelope, fit->target, &proposal, fault);
}

/* The exponential and the Cauchy go by the target's moments alone. The others are tried at several
 * scales, and with the shape 1 as well as their usual one. */
static void list_continuous(struct candidates *list, struct proposal_fit *fit)
{
    const struct law_family *family = fit->family;
    const struct tabulated *table = tabulated_of(fit->target);
    struct law standard = proposal_standard(family);
    struct placing placing = proposal_place(&standard, fit->target, fit->placing);
    bool plain = (table && tabulated_is_costly(table)) || !isnan(fit->placing.scale) ||
                 family == law_family_find("exponential") || family == law_family_find("cauchy");
    bool shaped = strcmp(family->params[0].name, "shape") == 0;
    fit->param = shaped || strncmp(family->params[0].name, "df", 2) == 0 ? 0 : SIZE_MAX;
    for (size_t i = 0; i < (plain ? 1 : COUNT_OF(stretches)); i++)
        for (int flat = 0; flat <= shaped; flat++)
            list->item[list->count++] =
                (struct candidate){flat ? 1 : NAN, {placing.origin, placing.scale * stretches[i]}};
}

/* A family of counts starts where the target does, with its last parameter set for a like mean. */
static void list_counts(struct candidates *list, struct proposal_fit *fit)
{
    const struct law *target = fit->target;
    fit->param = 0;
    while (fit->family->params[fit->param + 1].name)
        fit->param++;
    bool by_chance = strcmp(fit->family->params[fit->param].name, "p") == 0;
    double successes = fit->param > 0 ? proposal_standard(fit->family).param[0] : 1;
    double spacing = target->spacing > 0 ? target->spacing : 1;
    double mean = fmax(1e-3, (target->mean - target->from) / spacing);
    for (size_t i = 0; i < COUNT_OF(stretches); i++) {
        double wanted = mean * stretches[i];
        list->item[list->count++] = (struct candidate){
            by_chance ? successes / (successes + wanted) : wanted, {target->from, spacing}};
    }
}

bool proposal_fit(struct proposal_fit *fit, struct fault *fault)
{
    struct candidates list = {0};
    (fit->family->discrete ? list_counts : list_continuous)(&list, fit);
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; list.count > 1 && i < list.count; i++) {
        if (try_candidate(fit, list.item[i], fault) && fit->envelope->smallest < least) {
            least = fit->envelope->smallest;
            best = i;
        }
    }
    return try_candidate(fit, list.item[best], fault);
}
