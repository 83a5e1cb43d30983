/* A slice of the area under a curve, and how that area builds up across it. */
#ifndef MONTELAB_ENGINE_ANALYSIS_SLICE_H
#define MONTELAB_ENGINE_ANALYSIS_SLICE_H

#include <stdbool.h>

enum { SLICE_DEGREE = 12, SLICE_NODES = SLICE_DEGREE + 1 };

struct slice {
    double from, to, mass;
    double before; /* the mass of all slices to its left */

    /* If `power` is not 0, it touches a pole, and the mass within d of that is ∝ d^power. Otherwise
     * the mass up to x is a sum of Chebyshev polynomials. */
    double power;
    bool pole_at_to;
    double coefficient[SLICE_NODES + 1];
};

/* Where to take the heights. The ends are among them, all but a few doubles, so that a jump close
 * to the edge cannot hide. */
void slice_nodes(const struct slice *slice, double x[SLICE_NODES]);

/* Fits a polynomial to the heights at the nodes, each multiplied by the slice's width. It sets the
 * mass, and returns an estimate of its error. */
double slice_fit(struct slice *slice, const double x[SLICE_NODES], const double y[SLICE_NODES]);

/* The mass up to x, and its derivative. */
double slice_mass_to(const struct slice *slice, double x, double *slope);

#endif
