/* Composition: choose a component with its own chance, and then sample that one alone. */
#include "engine/sample/mixture.h"

#include <math.h>

struct mixture_decay mixture_step(const struct mixture *mixture, struct rng *rng)
{
    /* 1. Choose the kind. One with no chance is never chosen, even by u₁ = 0. */
    double u1 = rng_uniform(rng);
    size_t kind = u1 <= mixture->fraction[0] && mixture->fraction[0] > 0 ? 0 : 1;

    /* 2. Invert its exponential, with a fresh uniform. */
    double u2 = rng_uniform(rng);
    return (struct mixture_decay){u1, u2, kind, mixture->lifetime[kind] * fabs(log1p(-u2))};
}

double mixture_component(const struct mixture *mixture, size_t kind, double t)
{
    return mixture->fraction[kind] / mixture->lifetime[kind] * exp(-t / mixture->lifetime[kind]);
}

static double density(const struct law *law, double t)
{
    return mixture_component(law->data, 0, t) + mixture_component(law->data, 1, t);
}

static struct tails tails(const struct law *law, double t)
{
    const struct mixture *mixture = law->data;
    const double *a = mixture->fraction, *tau = mixture->lifetime;
    struct tails first = tails_from_hazard(t / tau[0]), second = tails_from_hazard(t / tau[1]);
    return (struct tails){a[0] * first.below + a[1] * second.below,
                          a[0] * first.above + a[1] * second.above};
}

struct law mixture_law(const struct mixture *mixture)
{
    static const struct law_family family = {.name = "mixture", .density = density, .tails = tails};
    const double *a = mixture->fraction, *tau = mixture->lifetime;
    double within = a[0] * tau[0] * tau[0] + a[1] * tau[1] * tau[1],
           between = a[0] * a[1] * pow(tau[0] - tau[1], 2);
    return (struct law){.family = &family,
                        .to = INFINITY,
                        .mean = a[0] * tau[0] + a[1] * tau[1],
                        .deviation = sqrt(within + between),
                        .data = mixture};
}

double mixture_crossing(const struct mixture *mixture)
{
    double t = log(mixture_component(mixture, 0, 0) / mixture_component(mixture, 1, 0)) /
               (1 / mixture->lifetime[0] - 1 / mixture->lifetime[1]);
    return isfinite(t) && t >= 0 ? fabs(t) : NAN;
}
