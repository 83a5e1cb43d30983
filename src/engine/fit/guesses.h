/* For each family that can be fitted: the estimates that have a formula, and for the other
 * parameters a place from which to search. */
#ifndef MONTELAB_ENGINE_FIT_GUESSES_H
#define MONTELAB_ENGINE_FIT_GUESSES_H

#include "engine/fit/ordered.h"

struct digest {
    double mean, variance; /* with the divisor n */
    double least, median, most;
    double spread;                 /* between the quartiles, or else anything above 0 */
    double log_mean, log_variance; /* of ln x */
};

struct digest guesses_digest(const struct ordered *sample);

/* Each set has the bit 1 << i for parameter i. */
struct guess {
    const char *family;
    void (*fill)(double *param, const struct digest *digest); /* those that are NAN */
    unsigned exact; /* `fill` gives their maximum likelihood estimates */
    unsigned ends;  /* they are ends of the support */
    unsigned never; /* they are not estimated, and are 1 unless given */
};

/* NULL if the family cannot be fitted. */
const struct guess *guesses_find(const struct law_family *family);

#endif
