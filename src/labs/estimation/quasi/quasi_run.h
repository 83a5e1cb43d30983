/* The memory that the parts of the quasi lab share. */
#ifndef MONTELAB_LABS_ESTIMATION_QUASI_QUASI_RUN_H
#define MONTELAB_LABS_ESTIMATION_QUASI_QUASI_RUN_H

#include "bench/instruments.h"
#include "engine/estimate/sobol.h"
#include "engine/stats/star.h"

enum { QUASI_SEQUENCE, QUASI_DIM, QUASI_BASE, QUASI_SHIFT, QUASI_XAXIS, QUASI_YAXIS };
enum sequence {
    SEQUENCE_VAN_DER_CORPUT,
    SEQUENCE_HALTON,
    SEQUENCE_SOBOL,
    SEQUENCE_LATIN,
    SEQUENCE_RANDOM
};

/* The discrepancy is kept at four values of n to an octave. */
enum { QUASI_OCTAVES = 18, QUASI_RUNGS = 4 * QUASI_OCTAVES + 1 };

struct known_star {
    uint64_t n; /* 0 until it has been worked out */
    struct star star;
};

struct plan {
    enum sequence sequence;
    size_t dim, axis[2]; /* the two on show, from 0 */
    uint64_t base;
    uint64_t skipped; /* points of the sequence */
    bool is_shifted;
    double shift[SOBOL_DIM_MAX];
    struct sobol_axis *sobol;
    uint32_t *slice; /* latin: n for each axis */
    struct known_star *rung,
        *last; /* remembered as they are worked out; each depends on its n alone */
};

struct state {
    double u[SOBOL_DIM_MAX];
};

struct trail {
    struct star_point point[1 << QUASI_OCTAVES];
};

#endif
