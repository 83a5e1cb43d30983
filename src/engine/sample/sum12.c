/* A uniform has mean 1/2 and variance 1/12, so twelve of them add up to mean 6 and variance 1, and
 * by the central limit theorem to nearly a bell. Check value: |z| > 5 has the chance 2/12!. */
#include "engine/sample/sum12.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

double sum12_step(const double u[static SUM12_TERMS])
{
    double sum = 0;
    for (int i = 0; i < SUM12_TERMS; i++)
        sum += u[i];
    return sum - 6;
}

/* Irwin and Hall: the sum is below t with the chance Σ (−1)ᵏ·C(12, k)·(t − k)¹²/12!, over k < t. */
double sum12_share_beyond(double level)
{
    double t = 6 - level, sum = 0;
    for (unsigned k = 0; k < t; k++)
        sum += (k % 2 ? -1 : 1) * gsl_sf_choose(SUM12_TERMS, k) * pow(t - k, SUM12_TERMS);
    return 2 * sum / gsl_sf_fact(SUM12_TERMS);
}
