/* The functions behind the table of mistakes in suspects.c. */
#ifndef MONTELAB_ENGINE_FIT_MISTAKES_H
#define MONTELAB_ENGINE_FIT_MISTAKES_H

#include "engine/fit/ordered.h"
#include "engine/fit/suspect.h"

struct inquiry {
    const struct ordered *sample;
    const struct law *law; /* that was meant */
};

/* A mistake may take several forms, numbered from 0. This writes the hypothesis, evidence and mend
 * of one, and may make its name more exact; or returns false if it cannot be made with this law. */
typedef bool mistake_form(struct suspect *out, struct inquiry inquiry, size_t form);

/* In mistaken_params.c: the right method, with wrong parameters. */
mistake_form mistake_reciprocal, mistake_variance, mistake_deviation, mistake_swap,
    mistake_complement, mistake_miscount, mistake_refit, mistake_other_law;

/* In mistaken_values.c: right values, changed afterwards. */
mistake_form mistake_logarithm, mistake_lost_two, mistake_sign, mistake_off_by_one,
    mistake_rounding, mistake_flooring, mistake_cut, mistake_clamp, mistake_shift, mistake_stretch;

/* In mistaken_methods.c. */
mistake_form mistake_same_term, mistake_same_angle, mistake_same_height, mistake_sum, mistake_bound;

/* Searches `range` for the number with which `make` gives the hypothesis that suits the sample
 * best, and leaves that hypothesis in `out`. */
typedef void mistake_maker(struct hypothesis *out, double number, const void *context);
double mistake_tune(struct hypothesis *out, const struct ordered *sample, struct interval range,
                    mistake_maker *make, const void *context);

static inline bool mistake_law_is(const struct law *law, const char *name)
{
    return law->family == law_family_find(name);
}

#endif
