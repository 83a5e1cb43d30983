/* ν² for one multiplier, a thousand times faster than spectral.h finds it, for a modulus of up to
 * SHORTEST_BITS bits. Doubles steer the search, but the vectors are whole numbers that doubles hold
 * exactly, so the answer is exact too. Nothing here allocates or fails. */
#ifndef MONTELAB_ENGINE_THEORY_SHORTEST_H
#define MONTELAB_ENGINE_THEORY_SHORTEST_H

#include "engine/theory/spectral.h"

enum { SHORTEST_BITS = 48, SHORTEST_LANES = 32 };

/* For each of several multipliers, a basis u, v of the dual lattice in two dimensions. */
struct shortest_lanes {
    double a[SHORTEST_LANES];
    double u1[SHORTEST_LANES], u2[SHORTEST_LANES], v1[SHORTEST_LANES], v2[SHORTEST_LANES];
    double length2[SHORTEST_LANES]; /* of the shorter: at least ν², and nearly always ν² */
};

/* Given every a, each from 0 to 4m, makes a fixed number of steps of Gauss's reduction. */
void shortest_begin(struct shortest_lanes *lanes, double m);

/* A basis in t dimensions. With bᵢ* the part of bᵢ at right angles to the rows before it,
 * bᵢ = bᵢ* + Σ lean[i][j]·bⱼ*. */
struct shortest {
    int t;
    double basis[SPECTRAL_DIM_MAX][SPECTRAL_DIM_MAX];
    double lean[SPECTRAL_DIM_MAX][SPECTRAL_DIM_MAX], height2[SPECTRAL_DIM_MAX];
    double newest[SPECTRAL_DIM_MAX]; /* a dual vector whose last entry is 1 */
    double nu2;
};

/* Each returns ν², first for t = 2 and then for one dimension more at each call. On meeting a
 * squared length below `enough` it returns that at once, and the basis is of no more use. */
double shortest_first(struct shortest *dual, const struct shortest_lanes *lanes, size_t lane,
                      double enough);
double shortest_next(struct shortest *dual, double enough);

#endif
