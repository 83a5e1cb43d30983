/* An integral over a box whose sides may be infinite, seen from the unit cube:
 * ∫ f(x) dx = volume · ∫ height(u) du. It is flat, and borrows its function. */
#ifndef MONTELAB_ENGINE_ESTIMATE_INTEGRAL_H
#define MONTELAB_ENGINE_ESTIMATE_INTEGRAL_H

#include "base/fault.h"
#include "base/function.h"

#include <stdbool.h>
#include <stddef.h>

enum { INTEGRAL_DIM_MAX = 100 };

/* A value beyond this counts as infinite, so that sums of squares cannot overflow. */
#define INTEGRAL_VALUE_MAX 1e140

struct integral {
    struct function f;
    size_t dim;
    double from[INTEGRAL_DIM_MAX], to[INTEGRAL_DIM_MAX]; /* from < to */

    /* A limit may be a function of the earlier variables, in place of its number above. The width
     * of such a side is a factor of the height, and not of the volume. */
    struct function lower[INTEGRAL_DIM_MAX], upper[INTEGRAL_DIM_MAX];
};

/* Refuses limits that leave a side empty, or the box too vast to work with. */
bool integral_check(const struct integral *integral, struct fault *fault);

bool integral_has_varying_limits(const struct integral *integral);

/* The product of the sides that are finite and fixed. */
double integral_volume(const struct integral *integral);

/* Finds the x of a point u, and returns the product of dx/du over the sides that are infinite or
 * varying.
 *   a to b    x = a + (b − a)·u           a to ∞    x = a + u/(1 − u)
 *   −∞ to b   x = b − (1 − u)/u           −∞ to ∞   x = t/(1 − t²), with t = 2u − 1 */
double integral_place(const struct integral *integral, const double *u, double *x);

/* f(x) times that product; 0 where x is infinite. */
double integral_height(const struct integral *integral, const double *u);

/* The least and the greatest height that a search finds, widened to take in 0. If it is unbounded,
 * they are those of the first scan, and `pole` is the first coordinate of the place. */
struct integral_box {
    double bottom, top;
    bool unbounded;
    double pole;
};
struct integral_box integral_find_box(const struct integral *integral);

#endif
