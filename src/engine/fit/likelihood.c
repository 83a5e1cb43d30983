#include "engine/fit/likelihood.h"

#include "engine/fit/guesses.h"

#include <gsl/gsl_multimin.h>
#include <stdlib.h>
#include <string.h>

enum { MOVES_MAX = 400, WHOLE_REACH = 100 };

/* A search goes no further from its start, in logarithms or in spreads of the sample. */
static const double REACH = 16;

size_t likelihood_params(const struct law_family *family)
{
    size_t count = 0;
    for (; family->params && family->params[count].name; count++)
        if (family->params[count].kind != PARAM_REAL && family->params[count].kind != PARAM_COUNT)
            return 0;
    return count - (family->twin.to_original != NULL);
}

bool likelihood_can_estimate(const struct law_family *family, size_t param)
{
    const struct guess *guess = guesses_find(family);
    return guess && param < likelihood_params(family) && !(guess->never >> param & 1);
}

struct unknown_law likelihood_all_unknown(const struct law *law)
{
    struct unknown_law unknown = {.family = law->family};
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        unknown.param[i] = likelihood_can_estimate(law->family, i) ? NAN : law->param[i];
    return unknown;
}

/* Each value then stands for all that round to it, which also makes the likelihood of a continuous
 * law comparable with that of a discrete one. */
static bool is_rounded(const struct ordered *sample)
{
    return sample->grid == 1 || (sample->is_coarse && sample->grid > 0);
}

static double log_chance(const struct law *law, const struct ordered *sample, double x)
{
    bool rounded = is_rounded(sample) && !law->family->discrete;
    double log_density = rounded ? NAN : law_log_density(law, x);
    if (isfinite(log_density) || law->family->discrete || sample->grid == 0)
        return log_density;
    struct interval cell = ordered_rounding(sample, x); /* at a pole or a zero of the density too */
    return log(law_chance(law, cell.from, cell.to) / (rounded ? 1 : cell.to - cell.from));
}

/* −∞ if the parameters are not allowed. */
static double log_likelihood(struct law *law, const struct unknown_law *at,
                             const struct ordered *sample)
{
    double param[LAW_PARAMS_MAX], sum = 0;
    for (size_t i = 0; i < LAW_PARAMS_MAX; i++)
        param[i] = i < likelihood_params(at->family) ? at->param[i] : NAN;
    struct fault fault;
    if (!law_make_checked(law, at->family, param, &fault))
        return -INFINITY;
    for (size_t i = 0; i < sample->blocks && isfinite(sum); i++)
        sum += (double)sample->block[i].count * log_chance(law, sample, sample->block[i].centre);
    return isfinite(sum) ? sum : -INFINITY;
}

struct search {
    const struct ordered *sample;
    struct unknown_law start;
    size_t open[LAW_PARAMS_MAX], count; /* the parameters that move */
    double spread;
};

/* A chance moves by its odds, a size by its logarithm, and a place in spreads of the sample. */
static struct unknown_law point_at(const struct search *search, const gsl_vector *moves)
{
    struct unknown_law at = search->start;
    for (size_t k = 0; k < search->count; k++) {
        const struct param *param = &at.family->params[search->open[k]];
        double *value = &at.param[search->open[k]], move = gsl_vector_get(moves, k);
        if (param->least < 0)
            *value += move * search->spread;
        else if (param->most == 1)
            *value = *value / (*value + (1 - *value) * exp(-move));
        else
            *value *= exp(move);
    }
    return at;
}

static double loss(const gsl_vector *moves, void *context)
{
    const struct search *search = context;
    struct unknown_law at = point_at(search, moves);
    struct law law;
    if (gsl_vector_max(moves) > REACH || gsl_vector_min(moves) < -REACH)
        return 1e300;
    return fmin(1e300, -log_likelihood(&law, &at, search->sample));
}

/* Nelder and Mead's simplex. A simulated sample needs few digits. */
static struct unknown_law climb(struct search *search)
{
    double zeros[LAW_PARAMS_MAX] = {0}, steps[LAW_PARAMS_MAX] = {0.1, 0.1, 0.1};
    double tolerance = search->sample->grid > 0 ? 1e-7 : 1e-3;
    gsl_vector_view start = gsl_vector_view_array(zeros, search->count);
    gsl_vector_view step = gsl_vector_view_array(steps, search->count);
    gsl_multimin_function function = {loss, search->count, search};
    gsl_multimin_fminimizer *simplex =
        gsl_multimin_fminimizer_alloc(gsl_multimin_fminimizer_nmsimplex2, search->count);
    gsl_multimin_fminimizer_set(simplex, &function, &start.vector, &step.vector);
    for (int move = 0; move < MOVES_MAX && simplex->size > tolerance; move++)
        if (gsl_multimin_fminimizer_iterate(simplex) != GSL_SUCCESS)
            break;
    struct unknown_law best = point_at(search, simplex->x);
    gsl_multimin_fminimizer_free(simplex);
    return best;
}

static struct unknown_law fill_in(struct unknown_law unknown, const struct digest *digest)
{
    guesses_find(unknown.family)->fill(unknown.param, digest);
    return unknown;
}

/* A parameter that is a whole number, upwards from its guess, by ternary search. */
static double best_whole(struct unknown_law unknown, size_t param, const struct digest *digest,
                         const struct ordered *sample)
{
    double low = fill_in(unknown, digest).param[param];
    double high = fmin(WHOLE_REACH * low, unknown.family->params[param].most);
    while (low < high) {
        double third = floor((high - low) / 3), tried[] = {low + third, high - third}, height[2];
        for (size_t k = 0; k < 2; k++) {
            unknown.param[param] = tried[k];
            struct unknown_law at = fill_in(unknown, digest);
            height[k] = log_likelihood(&(struct law){0}, &at, sample);
        }
        if (height[0] < height[1])
            low = tried[0] + 1;
        else
            high = tried[1] - 1;
    }
    return low;
}

bool likelihood_fit(struct fitted_law *out, const struct unknown_law *unknown,
                    const struct ordered *sample)
{
    const struct law_family *family = unknown->family;
    const struct guess *guess = guesses_find(family);
    struct digest digest = guesses_digest(sample);
    struct search search = {sample, *unknown, .spread = digest.spread};
    bool formulas_hold = family->discrete || !sample->is_coarse;
    *out = (struct fitted_law){0};
    for (size_t i = 0; i < likelihood_params(family); i++) {
        if (!isnan(unknown->param[i]))
            continue;
        out->estimated++;
        out->regular += !(guess->ends >> i & 1);
        if (family->params[i].kind == PARAM_COUNT)
            search.start.param[i] = best_whole(*unknown, i, &digest, sample);
        else if (!(formulas_hold && (guess->exact >> i & 1)))
            search.open[search.count++] = i;
    }
    if (out->estimated > 0 && sample->blocks == 1 && !family->discrete)
        return false; /* the likelihood of one value has no maximum */
    search.start = fill_in(search.start, &digest);
    out->log_likelihood = log_likelihood(&out->law, &search.start, sample);
    if (search.count > 0 && isfinite(out->log_likelihood)) {
        struct unknown_law best = climb(&search);
        out->log_likelihood = log_likelihood(&out->law, &best, sample);
    }
    out->criterion = (double)out->estimated * log((double)sample->count) - 2 * out->log_likelihood;
    return isfinite(out->log_likelihood);
}

static int by_criterion(const void *one, const void *other)
{
    const struct fitted_law *a = one, *b = other;
    if (a->criterion == b->criterion)
        return strcmp(a->law.family->name, b->law.family->name);
    return a->criterion < b->criterion ? -1 : 1;
}

/* Student's law tends to the standard normal as df grows, and would then beat the normal family
 * only by having one parameter fewer. So its df must pay its way against that limit. */
static bool is_normal_in_disguise(const struct fitted_law *fitted, const struct ordered *sample)
{
    if (fitted->law.family != law_family_find("student"))
        return false;
    struct unknown_law limit = {law_family_find("normal"), {0, 1}};
    return -2 * log_likelihood(&(struct law){0}, &limit, sample) < fitted->criterion;
}

size_t likelihood_rank(struct fitted_law out[static LIKELIHOOD_RANKS_MAX],
                       const struct ordered *sample)
{
    size_t count = 0;
    for (size_t i = 0; law_family_at(i) && count < LIKELIHOOD_RANKS_MAX; i++) {
        const struct law_family *family = law_family_at(i);
        bool is_second_name = strcmp(family->name, "breit-wigner") == 0;
        if (!guesses_find(family) || is_second_name || (family->discrete && sample->grid != 1))
            continue;
        struct unknown_law unknown =
            likelihood_all_unknown(&(struct law){.family = family, .param = {1, 1, 1}});
        if (!likelihood_fit(&out[count], &unknown, sample))
            continue;
        count += !is_normal_in_disguise(&out[count], sample);
    }
    qsort(out, count, sizeof *out, by_criterion);
    return count;
}

struct shown likelihood_show(const struct law *law)
{
    const struct law_family *family = law->family;
    if (likelihood_params(family) == 0)
        return show("%s", family->params ? "the given distribution" : family->name);
    struct shown call = show("%s(", family->name);
    for (size_t i = 0; i < likelihood_params(family); i++) {
        double value = law->param[i];
        const struct guess *guess = guesses_find(family);
        if (guess && (guess->never >> i & 1) && value == 1)
            continue;
        call = show("%s%s%s=%s", call.s, i > 0 ? ", " : "", family->params[i].name,
                    show_real(value, value == floor(value) ? 9 : 4).s);
    }
    return show("%s)", call.s);
}
