/* Fits a geometric Brownian motion to prices at equally spaced times. */
#ifndef MONTELAB_ENGINE_PROCESS_PRICES_H
#define MONTELAB_ENGINE_PROCESS_PRICES_H

#include <stddef.h>

struct prices_fit {
    double mu, sigma;
    double mu_error, sigma_error; /* their standard errors */
};

/* There must be three prices at least, all above 0. */
struct prices_fit prices_fit(const double *price, size_t count, double spacing);

#endif
