/* Sums of terms c·Tᵖ·Lᵠ, where T grows without limit and L = ln T. series.h is built on them. */
#ifndef MONTELAB_ENGINE_ANALYSIS_TERMS_H
#define MONTELAB_ENGINE_ANALYSIS_TERMS_H

#include "engine/analysis/wide.h"

enum { TERMS_MAX = 6 };

/* Tᵖ·Lᵠ */
struct order {
    double power, log_power;
};

struct series_term {
    struct wide factor;
    struct order order;
};

struct terms {
    size_t count;
    struct series_term term[TERMS_MAX]; /* the greatest first, and all greater than the rest */
    struct order rest;                  /* what is left out is at most a multiple of this */
};

static const struct order ORDER_OF_1 = {0, 0}, ORDER_OF_L = {0, 1};
static const struct terms TERMS_ZERO = {.rest = {-INFINITY, 0}};

/* −1, 0 or 1. */
int order_compare(struct order a, struct order b);

struct terms terms_single(struct wide factor, struct order order);

/* Of the first term, or if there is none, of the rest. */
struct order terms_order(const struct terms *terms);

bool terms_are_zero(const struct terms *terms);

void terms_include(struct terms *terms, struct series_term term);
void terms_blur(struct terms *terms, struct order rest);

struct terms terms_add(struct terms a, struct terms b);
struct terms terms_multiply(struct terms a, struct terms b);
struct terms terms_scale(struct terms a, double factor);

/* Σ coefficient[k]·smallᵏ, with the next power as the rest. `small` must tend to 0. */
struct terms terms_polynomial(struct terms small, const double *coefficient, size_t count);

#endif
