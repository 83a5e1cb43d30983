#include "engine/process/arrivals.h"

#include "engine/law/quantile.h"

struct making {
    struct rng *rng;
    struct arrivals_observer observer;
    double candidates_max; /* far beyond chance, but a generator may be stuck near 0 */
    struct realisation made;
};

static void offer(struct making *making, struct arrival arrival)
{
    making->made.candidates++;
    making->made.count += arrival.kept;
    making->observer.see(making->observer.context, &arrival);
    if ((double)making->made.candidates > making->candidates_max) {
        making->made.flaw = REALISATION_STUCK;
        making->made.flaw_time = arrival.t;
    }
}

static double exponential_gap(double u, double rate)
{
    return -log1p(-u) / rate;
}

static void by_gaps(const struct arrivals *process, struct making *making)
{
    double t = 0;
    while (making->made.flaw == REALISATION_SOUND) {
        double u = rng_uniform(making->rng);
        t += exponential_gap(u, process->rate.peak);
        if (t > process->rate.time)
            return;
        offer(making, (struct arrival){u, t, .kept = true});
    }
}

static void by_order(const struct arrivals *process, struct making *making)
{
    making->made.count_u = rng_uniform(making->rng);
    uint64_t count = (uint64_t)law_quantile(&process->count, making->made.count_u);
    for (uint64_t k = 0; k < count; k++) {
        double u = rng_uniform(making->rng);
        double s = u * process->rate.total;
        offer(making, (struct arrival){u, rate_inverse(&process->rate, s), s, .kept = true});
    }
}

static void by_thinning(const struct arrivals *process, struct making *making)
{
    double t = 0;
    while (making->made.flaw == REALISATION_SOUND) {
        double u = rng_uniform(making->rng);
        t += exponential_gap(u, process->bound);
        if (t > process->rate.time)
            return;
        double height = rng_uniform(making->rng) * process->bound;
        double rate = function_at(process->rate.at, t);
        offer(making, (struct arrival){u, t, height, .kept = height < rate});
        if (rate > process->bound * (1 + 1e-9)) {
            making->made.flaw = REALISATION_ABOVE_BOUND;
            making->made.flaw_time = t;
        }
    }
}

static void by_inversion(const struct arrivals *process, struct making *making)
{
    double s = 0;
    while (making->made.flaw == REALISATION_SOUND) {
        double u = rng_uniform(making->rng);
        s += exponential_gap(u, 1);
        if (s >= process->rate.total)
            return;
        offer(making, (struct arrival){u, rate_inverse(&process->rate, s), s, .kept = true});
    }
}

double arrivals_work(const struct arrivals *process)
{
    if (process->method == ARRIVALS_THINNING)
        return process->bound * process->rate.time;
    return process->rate.total;
}

struct realisation arrivals_realise(const struct arrivals *process, struct rng *rng,
                                    struct arrivals_observer observer)
{
    static void (*const methods[])(const struct arrivals *, struct making *) = {
        [ARRIVALS_GAPS] = by_gaps,
        [ARRIVALS_ORDER] = by_order,
        [ARRIVALS_THINNING] = by_thinning,
        [ARRIVALS_INVERSION] = by_inversion,
    };
    struct making making = {rng, observer, .candidates_max = 10 * arrivals_work(process) + 1000};
    methods[process->method](process, &making);
    return making.made;
}
