#include "engine/sample/reject.h"

#include <math.h>

/* It sets the classes of the waits where the efficiency is not known. */
static const double GUESSED_EFFICIENCY = 0.45;

static struct reject_trial propose(const struct envelope *envelope, double u)
{
    const struct law *f = &envelope->target;
    double x = envelope->proposal.family ? proposal_quantile(&envelope->proposal, u)
                                         : law_value(f, floor(u * (law_index(f, f->to) + 1)));
    return (struct reject_trial){.candidate = x, .density = law_density(f, x)};
}

struct reject_trial reject_try(const struct envelope *envelope, struct rng *rng)
{
    struct reject_trial trial = propose(envelope, rng_uniform(rng));
    trial.u = rng_uniform(rng);
    trial.ceiling = envelope_height(envelope, trial.candidate);
    /* A candidate right on a pole, or where g is 0, is no event in theory. It counts as f = 0. */
    if (isinf(trial.density) || isinf(trial.ceiling) || trial.ceiling == 0)
        trial.density = trial.ceiling = 0;
    trial.ratio = trial.density > 0 ? trial.density / trial.ceiling : 0;
    trial.accepted = trial.density > 0 && trial.u <= trial.ratio;
    return trial;
}

void reject_tally_init(struct reject_tally *tally, double efficiency)
{
    double chance = isnan(efficiency) ? GUESSED_EFFICIENCY : fmax(1e-15, efficiency);
    /* About 99 waits in 100 are no longer than this. */
    double reach = fmax(5, ceil(log(0.01) / log1p(-chance)));
    double width = ceil(reach / (REJECT_CLASSES_MAX - 1));
    *tally = (struct reject_tally){efficiency, .class_width = (uint64_t)width,
                                   .classes = (uint64_t)ceil(reach / width) + 1};
}

void reject_tally_add(struct reject_tally *tally, bool accepted)
{
    tally->wait = ++tally->trials - tally->last_accepted;
    if (!accepted)
        return;
    uint64_t index = (tally->wait - 1) / tally->class_width;
    tally->waits[index < tally->classes ? index : tally->classes - 1]++;
    tally->last_accepted = tally->trials;
    tally->samples++;
}

static double divide(uint64_t count, uint64_t by)
{
    return by == 0 ? NAN : (double)count / (double)by;
}

double reject_observed_efficiency(const struct reject_tally *tally)
{
    return divide(tally->samples, tally->trials);
}

double reject_trials_per_sample(const struct reject_tally *tally)
{
    return divide(tally->trials, tally->samples);
}

struct reject_class reject_wait_class(const struct reject_tally *tally, uint64_t index)
{
    bool endless = index + 1 == tally->classes;
    uint64_t before = index * tally->class_width, last = before + tally->class_width;
    double miss = 1 - tally->efficiency; /* a wait exceeds k with probability missᵏ */
    return (struct reject_class){
        .first = before + 1,
        .last = endless ? 0 : last,
        .observed = divide(tally->waits[index], tally->samples),
        .expected =
            isnan(miss) ? NAN : pow(miss, (double)before) - (endless ? 0 : pow(miss, (double)last)),
    };
}
