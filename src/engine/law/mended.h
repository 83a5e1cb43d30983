/* A formula, mended where cancellation ruins it. Beside 0, (1 − cos x)/x² is rounding noise and
 * x²/(exp(x) − 1) is infinite; there the formula is replaced by a power of the distance times a
 * polynomial, fitted further out where it still has its digits.
 *
 * Such places are looked for at the ends of the range, and at the small multiples of 1/10 and of
 * π/2. A formula that is not noisy, or that no such fit describes, is left as it is. */
#ifndef MONTELAB_ENGINE_LAW_MENDED_H
#define MONTELAB_ENGINE_LAW_MENDED_H

#include "base/function.h"

#include <stddef.h>

enum { MENDED_NODES = 6, MENDED_SPANS_MAX = 16 };

/* One side of one place. */
struct mended_span {
    double place, step; /* the nodes are at place + k·step, for k from 1 */
    double power;
    double difference[MENDED_NODES]; /* Newton's, of f/k^power */
};

struct mended {
    struct function f;
    struct mended_span span[MENDED_SPANS_MAX];
    size_t count;
};

/* The mended function of one variable. It borrows `mended`, which must not move. */
struct function mended_build(struct mended *mended, struct function f, double from, double to);

#endif
