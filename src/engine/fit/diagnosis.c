#include "engine/fit/diagnosis.h"

#include <stdlib.h>

/* So many equal values are no accident of a law that has others. */
enum { STUCK_MIN = 10 };

struct diagnosis *diagnosis_create(const struct claim *claim, const double *values, size_t count)
{
    struct diagnosis *diagnosis = memory_zeroed(1, sizeof *diagnosis);
    diagnosis->claim = *claim;
    diagnosis->values = values;
    diagnosis->count = count;
    diagnosis->goodness.statistic = diagnosis->goodness.p = diagnosis->goodness.stray.p = NAN;
    diagnosis->dependence.p = NAN;
    return diagnosis;
}

void diagnosis_free(struct diagnosis *diagnosis)
{
    if (diagnosis)
        ordered_free(&diagnosis->sample);
    free(diagnosis);
}

static bool find_best_law(struct diagnosis *diagnosis)
{
    diagnosis->ranks = likelihood_rank(diagnosis->rank, &diagnosis->sample);
    if (diagnosis->ranks == 0)
        return false;
    diagnosis->fitted = diagnosis->rank[0];
    diagnosis->unknown = likelihood_all_unknown(&diagnosis->fitted.law);
    return true;
}

static bool settle_law(struct diagnosis *diagnosis)
{
    const struct claim *claim = &diagnosis->claim;
    if (!claim->law)
        return find_best_law(diagnosis);
    bool is_complete = true;
    diagnosis->unknown.family = claim->law->family;
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++) {
        diagnosis->unknown.param[i] = claim->left_out[i] ? NAN : claim->law->param[i];
        is_complete = is_complete && !claim->left_out[i];
    }
    diagnosis->fitted.law = *claim->law;
    return is_complete ||
           likelihood_fit(&diagnosis->fitted, &diagnosis->unknown, &diagnosis->sample);
}

static bool needs_bootstrap(const struct diagnosis *diagnosis)
{
    return diagnosis->has_law && diagnosis->fitted.estimated > 0 && !diagnosis->goodness.by_counts;
}

/* A count that starts too low cannot be fitted. The suspects then start from the law that fits it
 * once it is raised, or else from the family's usual one. */
static struct law nearest_law(const struct diagnosis *diagnosis)
{
    const struct law *claimed = diagnosis->claim.law;
    double lift = claimed->from - diagnosis->sample.x[0];
    if (!claimed->family->discrete || lift <= 0)
        return *claimed;
    double *values = memory_copy(diagnosis->sample.x, diagnosis->count * sizeof *values);
    for (size_t i = 0; i < diagnosis->count; i++)
        values[i] += lift;
    struct ordered raised = ordered_make(values, diagnosis->count, true);
    struct fitted_law fitted;
    bool found = likelihood_fit(&fitted, &diagnosis->unknown, &raised);
    ordered_free(&raised);
    free(values);
    return found ? fitted.law : *claimed;
}

static void test_law(struct diagnosis *diagnosis)
{
    diagnosis->has_law = settle_law(diagnosis);
    if (!diagnosis->has_law && diagnosis->claim.law)
        diagnosis->fitted.law = nearest_law(diagnosis);
    if (!diagnosis->has_law)
        return;
    struct hypothesis hypothesis;
    hypothesis_plain(&hypothesis, &diagnosis->fitted.law);
    hypothesis.estimated = diagnosis->fitted.regular;
    diagnosis->goodness = goodness_test(&diagnosis->sample, &hypothesis);
    if (needs_bootstrap(diagnosis))
        diagnosis->goodness.p = NAN;
}

static bool simulate_more(struct diagnosis *diagnosis)
{
    if (!needs_bootstrap(diagnosis))
        return true;
    if (!bootstrap_step(&diagnosis->bootstrap, &diagnosis->unknown, &diagnosis->fitted.law,
                        diagnosis->count))
        return false;
    diagnosis->goodness.p =
        bootstrap_p(&diagnosis->bootstrap, diagnosis->goodness.statistic, diagnosis->count);
    return true;
}

bool diagnosis_finds_misfit(const struct diagnosis *diagnosis)
{
    const struct goodness *goodness = &diagnosis->goodness;
    if (!diagnosis->has_law) /* a few values may leave nothing to estimate a spread from */
        return diagnosis->count >= STUCK_MIN;
    return goodness->impossible > 0 || goodness->p < GOODNESS_LEVEL ||
           goodness->stray.p < GOODNESS_LEVEL;
}

bool diagnosis_finds_dependence(const struct diagnosis *diagnosis)
{
    return diagnosis->dependence.period > 0 || diagnosis->dependence.p < GOODNESS_LEVEL;
}

static bool accuse_more(struct diagnosis *diagnosis)
{
    const struct claim *claim = &diagnosis->claim;
    if (diagnosis_finds_dependence(diagnosis)) {
        suspects_of_order(&diagnosis->suspects, &diagnosis->dependence);
        return true;
    }
    if (!claim->law || claim->no_suspects || !diagnosis_finds_misfit(diagnosis))
        return true;
    if (diagnosis->sample.blocks == 1 && diagnosis->count >= STUCK_MIN) {
        suspects_of_order(&diagnosis->suspects, &(struct dependence){.period = 1});
        return true;
    }
    return suspects_step(&diagnosis->suspects, &diagnosis->sample, &diagnosis->fitted.law);
}

void diagnosis_step(struct diagnosis *diagnosis)
{
    bool finished = true;
    switch (diagnosis->task) {
    case DIAGNOSIS_SORT:
        diagnosis->sample = ordered_make(diagnosis->values, diagnosis->count, true);
        break;
    case DIAGNOSIS_FIT:
        test_law(diagnosis);
        break;
    case DIAGNOSIS_ORDER:
        if (!diagnosis->claim.any_order)
            diagnosis->dependence = dependence_test(diagnosis->values, &diagnosis->sample);
        break;
    case DIAGNOSIS_BOOTSTRAP:
        finished = simulate_more(diagnosis);
        break;
    case DIAGNOSIS_SUSPECTS:
        finished = accuse_more(diagnosis);
        break;
    case DIAGNOSIS_DONE:
        return;
    }
    diagnosis->task += finished;
}
