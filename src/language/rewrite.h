/* Turns a formula as a student writes it (20x(1-x)^3, sin (x), √2) into one that muParser reads
 * the same way, and refuses what muParser would misread (0,5*x and x=3). */
#ifndef MONTELAB_LANGUAGE_REWRITE_H
#define MONTELAB_LANGUAGE_REWRITE_H

#include "base/fault.h"
#include "base/text.h"

/* Each list ends with NULL. */
struct vocabulary {
    const char *const *values; /* variables and constants */
    const char *const *functions;
};

bool rewrite_formula(struct text *out, const char *typed, const struct vocabulary *words,
                     struct fault *fault);

#endif
