#include "engine/mcmc/anneal.h"

#include "engine/sample/probit.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

double cooling_temperature(const struct cooling *cooling, uint64_t move)
{
    double k = (double)move;
    switch (cooling->kind) {
    case COOLING_LINEAR:
        return cooling->first * (1 - (k - 1) / fmax(1, (double)cooling->moves));
    case COOLING_LOGARITHMIC:
        return cooling->first / log2(k + 1);
    default:
        return cooling->first * pow(cooling->factor, k - 1);
    }
}

struct anneal_verdict anneal_judge(double change, double temperature, double u)
{
    double chance = 0;
    if (change <= 0)
        chance = 1;
    else if (change > 0 && temperature > 0)
        chance = exp(-change / temperature);
    return (struct anneal_verdict){change, chance, u, u < chance};
}

struct landscape_point landscape_at(const struct landscape *landscape, double x)
{
    bool inside = x >= landscape->from && x <= landscape->to;
    double height = inside ? function_at(landscape->f, x) : NAN;
    return (struct landscape_point){x, isfinite(height) ? height : NAN};
}

struct anneal_verdict landscape_move(const struct landscape *landscape,
                                     struct landscape_point *ball, struct landscape_point *proposed,
                                     double temperature, struct rng *rng)
{
    double z = probit_step(rng_uniform(rng));
    *proposed = landscape_at(landscape, ball->x + landscape->spread * z);
    struct anneal_verdict verdict =
        anneal_judge(proposed->height - ball->height, temperature, rng_uniform(rng));
    if (verdict.accepted)
        *ball = *proposed;
    return verdict;
}

struct landscape_survey landscape_survey(const struct landscape *landscape)
{
    struct landscape_survey survey = {.lowest.height = INFINITY, .highest.height = -INFINITY};
    double height[LANDSCAPE_GRID];
    for (int i = 0; i < LANDSCAPE_GRID; i++) {
        double share = (double)i / (LANDSCAPE_GRID - 1);
        struct landscape_point point =
            landscape_at(landscape, landscape->from * (1 - share) + landscape->to * share);
        if (isnan(point.height))
            continue;
        height[survey.finite++] = point.height;
        if (point.height < survey.lowest.height)
            survey.lowest = point;
        if (point.height > survey.highest.height)
            survey.highest = point;
    }
    survey.median = gsl_stats_median(height, 1, survey.finite);
    return survey;
}
