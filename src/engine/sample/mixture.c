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

double mixture_density(const struct mixture *mixture, double t)
{
    return mixture_component(mixture, 0, t) + mixture_component(mixture, 1, t);
}

double mixture_cdf(const struct mixture *mixture, double t)
{
    return -mixture->fraction[0] * expm1(-t / mixture->lifetime[0]) -
           mixture->fraction[1] * expm1(-t / mixture->lifetime[1]);
}

double mixture_mean(const struct mixture *mixture)
{
    const double *a = mixture->fraction, *tau = mixture->lifetime;
    return a[0] * tau[0] + a[1] * tau[1];
}

/* The variance within the kinds, and that between them. */
double mixture_variance(const struct mixture *mixture)
{
    const double *a = mixture->fraction, *tau = mixture->lifetime;
    return a[0] * tau[0] * tau[0] + a[1] * tau[1] * tau[1] + a[0] * a[1] * pow(tau[0] - tau[1], 2);
}

double mixture_crossing(const struct mixture *mixture)
{
    double t = log(mixture_component(mixture, 0, 0) / mixture_component(mixture, 1, 0)) /
               (1 / mixture->lifetime[0] - 1 / mixture->lifetime[1]);
    return isfinite(t) && t >= 0 ? fabs(t) : NAN;
}
