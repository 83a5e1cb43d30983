/* The rate λ(t) of a Poisson process from time 0 to T, with its integral Λ(t) and the inverse of
 * that. The peak is found by sampling, so a very narrow spike can be missed. */
#ifndef MONTELAB_ENGINE_PROCESS_RATE_H
#define MONTELAB_ENGINE_PROCESS_RATE_H

#include "engine/analysis/curve.h"
#include "engine/law/law.h"

struct rate {
    struct function at;      /* λ(t); borrowed */
    double time;             /* T */
    double total;            /* Λ(T), the mean count */
    double peak, peak_time;  /* the highest λ that was found, which may be infinite, and where */
    struct law shape;        /* of one arrival's time: the density λ(t)/Λ(T) */
    struct tabulated *table; /* behind `shape`; NULL if the rate is constant */
};

/* Fails for a rate that is negative or undefined somewhere, is 0 throughout, or has no finite
 * integral. Close it either way. */
bool rate_open(struct rate *rate, struct curve at, double time, bool constant, struct fault *fault);
void rate_close(struct rate *rate);

/* Λ(t), and the t at which Λ(t) = s < Λ(T). */
double rate_integral(const struct rate *rate, double t);
double rate_inverse(const struct rate *rate, double s);

#endif
