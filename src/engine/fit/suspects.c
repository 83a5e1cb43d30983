#include "engine/fit/suspects.h"

#include "engine/fit/mistakes.h"

/* A sample fits a mistake from the first p-value up; from the second, it fits so well that mistakes
 * which assume more are not tried. */
static const double FITS = 0.002, FITS_WELL = 0.02;

/* A free number raises the log-likelihood by this much in 1 sample of 100, if it is not needed. */
static const double CLEAR_GAIN = 3.3;

/* How much a mistake takes from the sample. The less it takes, the more its fit proves. */
enum latitude { NOTHING, ONE_NUMBER, ALL_PARAMETERS, THE_FAMILY };

#define WRONG_SCALE                                                                                \
    {                                                                                              \
        "a wrong scale", ONE_NUMBER, mistake_stretch, 2                                            \
    }

static const struct mistake {
    const char *name;
    enum latitude latitude;
    mistake_form *propose;
    size_t forms;
} mistakes[] = {
    {"rate for mean or scale", NOTHING, mistake_reciprocal, LAW_PARAMS_MAX},
    {"variance for standard deviation", NOTHING, mistake_variance, 2},
    {"standard deviation or width for scale", NOTHING, mistake_deviation, 4},
    {"swapped parameters", NOTHING, mistake_swap, LAW_PARAMS_MAX},
    {"1 − p for p", NOTHING, mistake_complement, 1},
    {"log10 for ln", NOTHING, mistake_logarithm, 2},
    {"a lost 2 in √(−2·ln u)", NOTHING, mistake_lost_two, 1},
    {"a sum of uniforms for a normal", NOTHING, mistake_sum, 6},
    {"a wrong sign", NOTHING, mistake_sign, 2},
    {"off by one", NOTHING, mistake_off_by_one, 2},
    {"a parameter off by one", NOTHING, mistake_miscount, 2 * (size_t)LAW_PARAMS_MAX},
    {"rounding for flooring", NOTHING, mistake_rounding, 3},
    {"flooring for rounding", NOTHING, mistake_flooring, 3},
    {"a uniform used twice", NOTHING, mistake_same_term, 1},
    {"a uniform used twice", NOTHING, mistake_same_angle, 3},
    {"a uniform used twice", NOTHING, mistake_same_height, 1},
    {"a shift", ONE_NUMBER, mistake_shift, 1},
    WRONG_SCALE,
    {"a cut tail", ONE_NUMBER, mistake_cut, 3},
    {"a clamped tail", ONE_NUMBER, mistake_clamp, 3},
    {"too small a rejection bound", ONE_NUMBER, mistake_bound, 3},
    {"other parameters", ALL_PARAMETERS, mistake_refit, 1},
    {"another distribution", THE_FAMILY, mistake_other_law, 1},
};

/* The likelihood tells like distributions apart far sooner than their p-values do. */
static bool is_likelier(const struct suspect *one, const struct suspect *other)
{
    if (fabs(one->score - other->score) > 0.01)
        return one->score > other->score;
    return one->p * (1 - 1e-6) > other->p;
}

void suspects_offer(struct suspects *suspects, const struct suspect *suspect)
{
    bool is_outdone = suspects->simpler > 0 && suspect->p <= suspects->suspect->p;
    if (suspect->p < FITS || is_outdone)
        return;
    size_t place = suspects->count;
    while (place > suspects->simpler && is_likelier(suspect, &suspects->suspect[place - 1]))
        place--;
    if (place == SUSPECTS_MAX)
        return;
    suspects->count += suspects->count < SUSPECTS_MAX;
    for (size_t i = suspects->count - 1; i > place; i--)
        suspects->suspect[i] = suspects->suspect[i - 1];
    suspects->suspect[place] = *suspect;
}

static double p_under(const struct ordered *sample, const struct hypothesis *hypothesis)
{
    struct goodness goodness = goodness_test(sample, hypothesis);
    return goodness_overall(&goodness);
}

/* A tabulated hypothesis is allowed its error. If that alone would let the intended law pass, the
 * fit says nothing of the mistake. */
static bool fits_by_allowance(struct inquiry inquiry, double error)
{
    struct hypothesis meant;
    hypothesis_plain(&meant, inquiry.law);
    meant.error = error;
    return error > 0 && p_under(inquiry.sample, &meant) >= FITS_WELL;
}

/* The form that fits best; its p is 0 if there is none. */
static struct suspect try_mistake(const struct mistake *mistake, struct inquiry inquiry)
{
    struct suspect best = {.p = 0};
    for (size_t form = 0; form < mistake->forms; form++) {
        struct suspect suspect = {.name = show("%s", mistake->name), .score = NAN, .has_law = true};
        if (!mistake->propose(&suspect, inquiry, form) ||
            fits_by_allowance(inquiry, suspect.hypothesis.error))
            continue;
        suspect.p = p_under(inquiry.sample, &suspect.hypothesis);
        if (suspect.p > 2 * best.p) /* the earlier forms are the simpler */
            best = suspect;
    }
    if (best.p >= FITS && mistake->latitude == NOTHING && best.hypothesis.error == 0)
        best.score = goodness_score(inquiry.sample, &best.hypothesis);
    return best;
}

/* Many a named mistake is a change of scale, and so may be taken for any other that is near it. */
static void offer_better_scale(struct suspects *suspects, struct inquiry inquiry)
{
    static const struct mistake any_scale = WRONG_SCALE;
    double named = suspects->suspect->score;
    if (isnan(named))
        return;
    struct suspect scale = try_mistake(&any_scale, inquiry);
    if (scale.p < FITS || goodness_score(inquiry.sample, &scale.hypothesis) < named + CLEAR_GAIN)
        return;
    suspects->count += suspects->count < SUSPECTS_MAX;
    suspects->suspect[suspects->count - 1] = scale;
}

/* Of those that assume as much, drops any that fit far worse than the best. */
static void close_latitude(struct suspects *suspects)
{
    const struct suspect *best = &suspects->suspect[suspects->simpler];
    while (suspects->count > suspects->simpler &&
           suspects->suspect[suspects->count - 1].p < FITS_WELL * best->p)
        suspects->count--;
    suspects->simpler = suspects->count;
}

static bool any_fits_well(const struct suspects *suspects)
{
    for (size_t i = 0; i < suspects->count; i++)
        if (suspects->suspect[i].p >= FITS_WELL)
            return true;
    return false;
}

bool suspects_step(struct suspects *suspects, const struct ordered *sample, const struct law *law)
{
    const struct mistake *mistake = &mistakes[suspects->next++];
    struct inquiry inquiry = {sample, law};
    struct suspect suspect = try_mistake(mistake, inquiry);
    suspects_offer(suspects, &suspect);
    if (suspects->next == COUNT_OF(mistakes))
        return true;
    if (mistake[1].latitude == mistake->latitude)
        return false;
    close_latitude(suspects);
    if (!any_fits_well(suspects))
        return false;
    if (mistake->latitude == NOTHING)
        offer_better_scale(suspects, inquiry);
    return true;
}

static struct shown describe_dependence(const struct dependence *dependence)
{
    if (!dependence->is_correlated)
        return show("Each value says something about the next, though they are not correlated.");
    return show("Values %zu apart have the rank correlation %s.", dependence->lag,
                show_fixed(dependence->correlation, 2).s);
}

void suspects_of_order(struct suspects *suspects, const struct dependence *dependence)
{
    struct suspect suspect = {.p = NAN, .evidence = describe_dependence(dependence)};
    if (dependence->period > 0) {
        suspect.name = show("a short period");
        suspect.evidence = dependence->period == 1 ? show("The same value comes again and again.")
                                                   : show("The values repeat, with the period %s.",
                                                          show_count(dependence->period).s);
        suspect.mend = show("Use a generator with a long period, and seed it once, outside every "
                            "loop.");
    } else if (dependence->lingers) {
        suspect.name = show("dependent values");
        suspect.mend =
            show("That is natural in a Markov chain. Otherwise, look for a variable that "
                 "is not reset between draws.");
    } else {
        suspect.name = show("a uniform used twice");
        suspect.mend = show("Draw fresh uniforms for every value. If you do, test the generator.");
    }
    suspects_offer(suspects, &suspect);
}
