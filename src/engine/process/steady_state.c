#include "engine/process/steady_state.h"

#include <gsl/gsl_integration.h>
#include <string.h>

enum { HALVINGS = 50, PIECES_MAX = 200 };

struct delay {
    double wait, lost;
};

static bool is_exponential(const struct law *law)
{
    return strcmp(law->family->name, "exponential") == 0;
}

/* M/M/c/K. Balance gives pₖ = pₖ₋₁·a/min(k, c), where a = λ·E[S]. One who is admitted to find
 * k ≥ c waits for k − c + 1 departures, which come at the rate c/E[S]. With K = c this is Erlang's
 * loss formula, which holds for any law of S. */
static struct delay finite_room(double offered, double mean_service, struct queue_rules rules)
{
    double c = (double)rules.servers;
    double full = 1, departures = 0; /* of the queue whose capacity is k */
    double admitted = 0;
    for (size_t k = 0; k < rules.capacity; k++) {
        double next = full * offered / fmin((double)k + 1, c);
        departures = (departures + full * fmax(0, (double)k - c + 1)) / (1 + next);
        admitted = 1 / (1 + next);
        full = next / (1 + next);
    }
    return (struct delay){departures / admitted * mean_service / c, full};
}

/* M/M/c: Erlang's chance of having to wait, times the mean wait of those who do. */
static double erlang_wait(double offered, double mean_service, size_t servers)
{
    double c = (double)servers;
    double loss = finite_room(offered, mean_service, (struct queue_rules){servers, servers}).lost;
    double must_wait = loss / (1 - offered / c * (1 - loss));
    return must_wait * mean_service / (c - offered);
}

/* M/G/1, by Pollaczek and Khinchine: λ·E[S²]/(2(1 − ρ)). */
static double pollaczek_khinchine_wait(const struct law *gaps, const struct law *services)
{
    if (!isfinite(services->deviation))
        return services->deviation_unknown ? NAN : INFINITY;
    double square = services->mean * services->mean + services->deviation * services->deviation;
    return square / (2 * (gaps->mean - services->mean));
}

struct transform {
    const struct law *law;
    double s;
};

/* P(X > x), at the x for which e^(−sx) = v. */
static double tail_at(double v, void *context)
{
    const struct transform *transform = context;
    return law_tails(transform->law, -log(v) / transform->s).above;
}

/* 1 − E[e^(−sX)], which is the integral of tail_at from 0 to 1; NAN if it cannot be worked out. */
static double transform_complement(const struct law *law, double s)
{
    double sure = -expm1(-s * law->from), rest = 0, error = 0;
    if (law->from == law->to)
        return sure;
    gsl_integration_workspace *room = gsl_integration_workspace_alloc(PIECES_MAX);
    gsl_function tail = {tail_at, &(struct transform){law, s}};
    int failed = gsl_integration_qags(&tail, exp(-s * law->to), exp(-s * law->from), 1e-14, 1e-10,
                                      PIECES_MAX, room, &rest, &error);
    gsl_integration_workspace_free(room);
    return failed ? NAN : sure + rest;
}

/* G/M/1: an arrival finds the server idle with the chance y > 0 that solves y = 1 − E[e^(−μy·gap)],
 * and the number that it finds is geometric. */
static double geometric_wait(const struct law *gaps, double mean_service)
{
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS; i++) {
        double y = (low + high) / 2, image = transform_complement(gaps, y / mean_service);
        if (isnan(image))
            return NAN;
        if (image > y)
            low = y;
        else
            high = y;
    }
    return mean_service * (1 - high) / high;
}

static struct delay delay_of(const struct law *gaps, const struct law *services,
                             const struct queue_rules *rules)
{
    double offered = services->mean / gaps->mean;
    bool poisson = is_exponential(gaps), memoryless = is_exponential(services);
    bool no_room = rules->capacity == rules->servers;
    if (services->to <= (double)rules->servers * gaps->from)
        return (struct delay){0, 0};
    if (rules->capacity > 0 && poisson && (memoryless || no_room))
        return finite_room(offered, services->mean, *rules);
    if (rules->capacity > 0)
        return (struct delay){no_room ? 0 : NAN, NAN};
    if (poisson && memoryless)
        return (struct delay){erlang_wait(offered, services->mean, rules->servers), 0};
    if (poisson && rules->servers == 1)
        return (struct delay){pollaczek_khinchine_wait(gaps, services), 0};
    if (memoryless && rules->servers == 1 && !gaps->family->discrete)
        return (struct delay){geometric_wait(gaps, services->mean), 0};
    return (struct delay){NAN, 0};
}

struct steady_state steady_state_of(const struct law *gaps, const struct law *services,
                                    const struct queue_rules *rules)
{
    double load = services->mean / ((double)rules->servers * gaps->mean);
    bool clockwork = gaps->deviation == 0 && services->deviation == 0;
    bool overloaded = clockwork ? queue_is_ahead(load, 1) : load > 1 - 1e-14;
    struct steady_state steady = {
        load, overloaded && rules->capacity == 0, {NAN, NAN, NAN, NAN, NAN}};
    if (steady.unstable || isnan(load))
        return steady;
    struct delay delay = delay_of(gaps, services, rules);
    double sojourn = delay.wait + services->mean, throughput = (1 - delay.lost) / gaps->mean;
    steady.measures = (struct queue_measures){
        .wait = delay.wait,
        .sojourn = sojourn,
        .in_system = throughput * sojourn, /* Little's law */
        .utilisation = load * (1 - delay.lost),
        .lost = delay.lost,
    };
    return steady;
}
