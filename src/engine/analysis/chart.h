/* A first look at a function over all scales, from 10⁻³⁰⁸ to 10³⁰⁸. Its anchors are the limits, 0,
 * the landmarks of the formula, and the peaks that a climb finds. Its points crowd towards each
 * anchor, so that a peak there is seen however narrow it is. */
#ifndef MONTELAB_ENGINE_ANALYSIS_CHART_H
#define MONTELAB_ENGINE_ANALYSIS_CHART_H

#include "engine/analysis/curve.h"

enum { CHART_PEAKS_MAX = 24, CHART_ANCHORS_MAX = CURVE_LANDMARKS_MAX + CHART_PEAKS_MAX + 3 };

/* f(x)·(x − centre)^power, between two limits that may be infinite. */
struct integrand {
    struct curve f;
    double from, to;
    int power;
    double centre;
};

struct ball integrand_at(const struct integrand *integrand, double x, struct accuracy accuracy,
                         double *work);
struct series integrand_near(const struct integrand *integrand, double place, int side);

struct chart_point {
    double x;
    struct ball height;
};

struct chart {
    double anchor[CHART_ANCHORS_MAX]; /* increasing, from one limit to the other */
    size_t anchors;
    struct chart_point *point; /* increasing; none is an anchor, or has a height that is lost */
    size_t count, capacity;
    struct wide gauge;   /* the area between two points, where that is greatest */
    struct wide typical; /* the height there */
    double heaviest;     /* and the place */
    double highest;      /* about where the function is greatest */
    double start;        /* where it first is not 0 */
    double undefined;    /* the first x found with no finite value, or NAN */
    double work;
};

/* False if it took too much work, or no height could be worked out. Free it in either case. */
bool chart_make(struct chart *chart, const struct integrand *integrand);
void chart_free(struct chart *chart);

/* The first x of a stretch on which it is negative by more than rounding, or NAN. */
double chart_negative(const struct chart *chart);

/* The anchor that x is all but at, or else x. */
double chart_round(const struct chart *chart, double x);

/* The nearest that points come to an anchor. */
double chart_brink(double anchor, int side);

#endif
