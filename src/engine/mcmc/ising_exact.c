/* With K = 1/T, the partition function Z = Σ e^(−K·E) of an L × L torus is
 *
 *     Z = ½·(2 sinh 2K)^(L²/2)·(Z₁ + Z₂ + Z₃ + Z₄).
 *
 * Z₁ and Z₂ are the products of 2 cosh(L·γₖ/2) and of 2 sinh(L·γₖ/2) over the odd k below 2L, and
 * Z₃ and Z₄ are the same over the even k. Here cosh γₖ = cosh 2K·coth 2K − cos(πk/L), but γ₀ = 2K +
 * ln tanh K, which changes sign at the critical temperature. The mean energy is −d ln Z/dK. */
#include "engine/mcmc/ising_exact.h"

#include <math.h>

/* A function of K, and its derivative. */
struct varying {
    double value, slope;
};

static struct varying times(struct varying f, struct varying g)
{
    return (struct varying){f.value * g.value, f.slope * g.value + f.value * g.slope};
}

static struct varying gamma_at(int k, int size, double coupling)
{
    double s = sinh(2 * coupling), c = cosh(2 * coupling);
    if (k == 0)
        return (struct varying){2 * coupling + log(tanh(coupling)), 2 + 2 / s};
    double gamma = acosh(c * c / s - cos(M_PI * k / size));
    return (struct varying){gamma, 2 * c * (1 - 1 / (s * s)) / sinh(gamma)};
}

/* Z₁ + Z₂ from k = 1, or Z₃ + Z₄ from k = 0. It would overflow, so it is divided by e^exponent. */
static struct varying two_products(int first, int size, double coupling, double *exponent)
{
    struct varying of_cosh = {1, 0}, of_sinh = {1, 0};
    *exponent = 0;
    for (int k = first; k < 2 * size; k += 2) {
        struct varying gamma = gamma_at(k, size, coupling);
        double x = size * gamma.value / 2, slope = size * gamma.slope / 2;
        double cosh_part = 1 + exp(-2 * fabs(x)), sinh_part = copysign(expm1(-2 * fabs(x)), x);
        of_cosh = times(of_cosh, (struct varying){cosh_part, sinh_part * slope});
        of_sinh = times(of_sinh, (struct varying){sinh_part, cosh_part * slope});
        *exponent += fabs(x);
    }
    return (struct varying){of_cosh.value + of_sinh.value, of_cosh.slope + of_sinh.slope};
}

double ising_exact_energy(int size, double temperature)
{
    double coupling = 1 / temperature, odd_exponent, even_exponent;
    struct varying odd = two_products(1, size, coupling, &odd_exponent);
    struct varying even = two_products(0, size, coupling, &even_exponent);
    double weight = exp(even_exponent - odd_exponent);
    double log_slope = (odd.slope + weight * even.slope) / (odd.value + weight * even.value);
    return -1 / tanh(2 * coupling) - log_slope / (size * size);
}

double ising_infinite_magnetisation(double temperature)
{
    return pow(fmax(0, 1 - pow(sinh(2 / temperature), -4)), 0.125);
}
