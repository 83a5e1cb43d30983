/* The incomplete gamma and beta functions, and the terms of their series. GSL's lose their tails,
 * or give up, once a parameter passes about 10⁵; these keep ten digits in both tails up to 10¹². */
#ifndef MONTELAB_ENGINE_LAW_SPECIAL_H
#define MONTELAB_ENGINE_LAW_SPECIAL_H

#include "engine/law/law.h"

/* ln(x^a·e^(−x)/Γ(a + 1)), for a ≥ 0. */
double special_log_poisson(double a, double x);

/* ln(Γ(a + b + 1)/(Γ(a + 1)·Γ(b + 1))·x^a·y^b), for a, b ≥ 0 and y = 1 − x. */
double special_log_binomial(double a, double b, double x, double y);

/* P(a, x) and Q(a, x). */
struct tails special_gamma_tails(double a, double x);

/* I(x; a, b) and 1 − that, where y = 1 − x. */
struct tails special_beta_tails(double a, double b, double x, double y);

/* The log-density of the gamma law with the scale 1, at x ≥ 0. */
double special_log_gamma_density(double a, double x);

/* Beside x = 0, where a density goes as x^(power − 1): its logarithm there, given that for power 1.
 */
double special_log_at_zero(double power, double if_flat);

/* With such a shape, the terms of a log-density are too small for their cancelling to matter. */
static inline bool special_is_moderate(double shape)
{
    return shape >= 0.01 && shape <= 50;
}

#endif
