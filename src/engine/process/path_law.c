/* Check value: for a geometric motion from 100 with μ = 0.05, σ = 0.2 and time 1, the mean of
 * e^(−0.05)·max(X − 100, 0) is Black and Scholes's 10.45058. */
#include "engine/process/path_law.h"

#include "engine/law/special.h"
#include "engine/process/normal_mean.h"

enum { JUMPS_EXPECTED_MAX = 200 };

/* A walk: X = start + 2B − k, where B is binomial. Its parameters are start, k and p. */

static void prepare_walk(struct law *law)
{
    double start = law->param[0], k = law->param[1], p = law->param[2];
    law->from = start - k;
    law->to = law->from + 2 * k;
    law->spacing = 2;
    law->mean = start + k * (2 * p - 1);
    law->deviation = 2 * sqrt(k * p * (1 - p));
}

/* The start need not be whole, so a value is allowed its rounding. */
static double walk_ups(const struct law *law, double x)
{
    return floor((x - law->from) / 2 + 1e-6);
}

static double walk_density(const struct law *law, double x)
{
    double ups = walk_ups(law, x), k = law->param[1], p = law->param[2];
    return k > 0 ? exp(special_log_binomial(ups, k - ups, p, 1 - p)) : 1;
}

static struct tails walk_tails(const struct law *law, double x)
{
    struct law ups = law_named("binomial", law->param[1], law->param[2]);
    return law_tails(&ups, walk_ups(law, x));
}

static const struct law_family walk_family = {.name = "walk",
                                              .discrete = true,
                                              .prepare = prepare_walk,
                                              .density = walk_density,
                                              .tails = walk_tails,
                                              .index = walk_ups};

static struct law walk_law(double start, double steps, double p)
{
    return law_make(&walk_family, (const double[]){start, steps, p});
}

static struct law normal_or_point(double mean, double deviation)
{
    return deviation > 0 ? law_named("normal", mean, deviation) : walk_law(mean, 0, 0.5);
}

static struct law lognormal_or_point(double mean, double deviation)
{
    return deviation > 0 ? law_named("lognormal", mean, deviation) : walk_law(exp(mean), 0, 0.5);
}

/* With jumps: given that there have been n by the time t, ln X is normal. The parameter is t. */

static double log_mean_at(const struct path_model *model, double t)
{
    return log(model->start) + (model->mu - model->sigma * model->sigma / 2) * t;
}

static double log_deviation_at(const struct path_model *model, double t, int jumps)
{
    return hypot(model->sigma * sqrt(t), model->jump_sd * sqrt(jumps));
}

struct mixed {
    double density, below, above;
};

static struct mixed mix_over_jumps(const struct law *law, double x)
{
    const struct path_model *model = law->data;
    double t = law->param[0], expected = model->rate * t, chance = exp(-expected);
    double distance = log(x) - log_mean_at(model, t);
    struct mixed sum = {0};
    for (int n = 0; n <= expected || chance > 1e-30; n++) {
        double deviation = log_deviation_at(model, t, n);
        double z = (distance - n * model->jump_mean) / deviation;
        struct tails tails = tails_symmetric(z, erfc(fabs(z) * M_SQRT1_2) / 2);
        sum.density += chance * exp(-z * z / 2) / (sqrt(2 * M_PI) * deviation * x);
        sum.below += chance * tails.below;
        sum.above += chance * tails.above;
        chance *= expected / (n + 1);
    }
    return sum;
}

static double jump_density(const struct law *law, double x)
{
    return x > 0 ? mix_over_jumps(law, x).density : 0;
}

static struct tails jump_tails(const struct law *law, double x)
{
    struct mixed sum = mix_over_jumps(law, x);
    return (struct tails){sum.below, sum.above};
}

static const struct law_family jump_family = {
    .name = "jump", .density = jump_density, .tails = jump_tails};

/* ln E[(X/start)ᵖ] at the time t. */
static double log_moment(const struct path_model *model, double t, double p)
{
    double jump = expm1(p * model->jump_mean + pow(p * model->jump_sd, 2) / 2);
    return t * (p * model->mu + p * (p - 1) * model->sigma * model->sigma / 2 + model->rate * jump);
}

static struct law jump_law(const struct path_model *model, double t)
{
    double first = log_moment(model, t, 1), mean = model->start * exp(first);
    return (struct law){.family = &jump_family,
                        .param = {t},
                        .to = INFINITY,
                        .mean = mean,
                        .deviation = mean * sqrt(expm1(log_moment(model, t, 2) - 2 * first)),
                        .data = model};
}

static struct law law_at(const struct path_model *model, size_t k)
{
    double share = (double)k / (double)model->steps, t = share * model->time;
    double sigma = model->sigma, theta = model->theta;
    switch (model->process) {
    case PATH_WALK:
        return walk_law(model->start, (double)k, model->p);
    case PATH_BROWNIAN:
        return normal_or_point(model->start + model->mu * t, sigma * sqrt(t));
    case PATH_BRIDGE:
        return normal_or_point(model->start * (1 - share) + model->end * share,
                               sigma * sqrt(t * (1 - share)));
    case PATH_REVERTING:
        return normal_or_point(model->start - (model->mu - model->start) * expm1(-theta * t),
                               sigma * sqrt(-expm1(-2 * theta * t) / (2 * theta)));
    default:
        return model->rate > 0 ? jump_law(model, t)
                               : lognormal_or_point(log_mean_at(model, t), sigma * sqrt(t));
    }
}

static bool is_workable(const struct law *law)
{
    return fabs(law->mean) < PATH_VALUE_MAX && law->deviation < PATH_VALUE_MAX &&
           (law->family->discrete || law->deviation > 1e-7 * fabs(law->mean));
}

bool path_law_at(const struct path_model *model, size_t k, struct law *law)
{
    double jumps = model->rate * model->time;
    if (model->process == PATH_SDE || jumps > JUMPS_EXPECTED_MAX ||
        (jumps > 0 && model->sigma == 0))
        return false;
    *law = law_at(model, k);
    return is_workable(law);
}

double path_mean_average(const struct path_model *model)
{
    double sum = 0;
    if (model->process == PATH_SDE)
        return NAN;
    for (size_t k = 1; k <= model->steps; k++)
        sum += law_at(model, k).mean;
    return sum / (double)model->steps;
}

/* The mean of W at the times h, 2h, … n·h has the variance h·(n + 1)(2n + 1)/(6n). */
bool path_law_of(const struct path_model *model, enum path_statistic statistic, struct law *law)
{
    double n = (double)model->steps, middle = model->h * (n + 1) / 2;
    double deviation = model->sigma * sqrt(model->h * (n + 1) * (2 * n + 1) / (6 * n));
    if (statistic == PATH_LAST)
        return path_law_at(model, model->steps, law);
    if (statistic == PATH_AVERAGE && model->process == PATH_BROWNIAN)
        *law = normal_or_point(model->start + model->mu * middle, deviation);
    else if (statistic == PATH_GEOMEAN && model->process == PATH_GEOMETRIC)
        *law = lognormal_or_point(log_mean_at(model, middle), deviation);
    else
        return false;
    return is_workable(law);
}

/* f(X) as a function of z, where mean + deviation·z is X, or for a positive X its logarithm. */
struct of_normal {
    struct function f;
    bool is_logarithm;
    double mean, deviation;
};

static double of_normal_at(const double *z, void *context)
{
    const struct of_normal *of = context;
    double y = of->mean + of->deviation * *z;
    return function_at(of->f, of->is_logarithm ? exp(y) : y);
}

static double mean_of_normal(struct of_normal of)
{
    return normal_mean((struct function){of_normal_at, .context = &of});
}

/* It ends once the terms are negligible, and their chances too. */
static double sum_over_jumps(const struct law *law, struct function f)
{
    const struct path_model *model = law->data;
    double t = law->param[0], expected = model->rate * t, chance = exp(-expected), sum = 0;
    for (int n = 0; chance > 0 && !isnan(sum); n++) {
        struct of_normal given = {f, true, log_mean_at(model, t) + n * model->jump_mean,
                                  log_deviation_at(model, t, n)};
        double term = chance * mean_of_normal(given);
        sum += term;
        if (n > expected && chance < 1e-14 && fabs(term) <= 1e-14 * fabs(sum))
            break;
        chance *= expected / (n + 1);
    }
    return sum;
}

static double sum_over_values(const struct law *law, struct function f)
{
    double sum = 0;
    for (int i = 0; i <= (int)law_index(law, law->to); i++) {
        double x = law_value(law, i), chance = law_density(law, x);
        sum += chance > 0 ? chance * function_at(f, x) : 0;
    }
    return isfinite(sum) ? sum : NAN;
}

double path_expectation(const struct law *law, struct function f)
{
    if (law->family->discrete)
        return sum_over_values(law, f);
    if (law->family == &jump_family)
        return sum_over_jumps(law, f);
    return mean_of_normal((struct of_normal){f, law->from == 0, law->param[0], law->param[1]});
}

bool path_has_arcsine_law(const struct path_model *model)
{
    if (model->process == PATH_WALK)
        return model->p == 0.5;
    return model->process == PATH_BROWNIAN && model->mu == 0 && model->sigma > 0;
}
