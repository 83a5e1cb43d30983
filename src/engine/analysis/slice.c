/* This is the quadrature of Clenshaw and Curtis, which gives the integral up to any x as well. */
#include "engine/analysis/slice.h"

#include <float.h>
#include <math.h>

/* cos(kπ/12) */
static const double cosine[2 * SLICE_DEGREE] = {1,
                                                0.9659258262890683,
                                                0.8660254037844386,
                                                0.7071067811865476,
                                                0.5,
                                                0.25881904510252074,
                                                0,
                                                -0.25881904510252074,
                                                -0.5,
                                                -0.7071067811865476,
                                                -0.8660254037844386,
                                                -0.9659258262890683,
                                                -1,
                                                -0.9659258262890683,
                                                -0.8660254037844386,
                                                -0.7071067811865476,
                                                -0.5,
                                                -0.25881904510252074,
                                                0,
                                                0.25881904510252074,
                                                0.5,
                                                0.7071067811865476,
                                                0.8660254037844386,
                                                0.9659258262890683};

/* From −1 to 1 across the slice. */
static double standard(const struct slice *slice, double x)
{
    return 2 * ((x - slice->from) / (slice->to - slice->from)) - 1;
}

void slice_nodes(const struct slice *slice, double x[SLICE_NODES])
{
    double width = slice->to - slice->from;
    double inset = 4 * DBL_EPSILON * fmax(fabs(slice->from), fabs(slice->to));
    for (int i = 0; i < SLICE_NODES; i++)
        x[i] = slice->from + width * ((1 + cosine[i]) / 2);
    x[0] = slice->to - inset;
    x[SLICE_DEGREE] = slice->from + inset;
}

/* The nodes were rounded to doubles. Newton's interpolation moves the heights to the true ones. */
static void resample(const struct slice *slice, const double *x, const double *y, double *moved)
{
    double t[SLICE_NODES], difference[SLICE_NODES];
    for (int i = 0; i < SLICE_NODES; i++) {
        t[i] = standard(slice, x[i]);
        difference[i] = y[i];
    }
    for (int order = 1; order < SLICE_NODES; order++)
        for (int i = SLICE_DEGREE; i >= order; i--)
            difference[i] = (difference[i] - difference[i - 1]) / (t[i] - t[i - order]);
    for (int i = 0; i < SLICE_NODES; i++) {
        moved[i] = 0;
        for (int k = SLICE_DEGREE; k >= 0; k--)
            moved[i] = moved[i] * (cosine[i] - t[k]) + difference[k];
    }
}

double slice_fit(struct slice *slice, const double x[SLICE_NODES], const double y[SLICE_NODES])
{
    double height[SLICE_NODES], term[SLICE_NODES + 2] = {0};
    resample(slice, x, y, height);
    height[0] /= 2;
    height[SLICE_DEGREE] /= 2;
    for (int k = 0; k < SLICE_NODES; k++)
        for (int i = 0; i < SLICE_NODES; i++)
            term[k] += height[i] * cosine[i * k % (2 * SLICE_DEGREE)] / SLICE_DEGREE;
    term[SLICE_DEGREE] /= 2;

    slice->mass = slice->coefficient[0] = 0;
    for (int k = 1; k <= SLICE_NODES; k++) {
        double integrated = (term[k - 1] - term[k + 1]) / (2 * k);
        slice->coefficient[k] = integrated;
        slice->coefficient[0] += k % 2 ? integrated : -integrated;
        slice->mass += k % 2 ? 2 * integrated : 0;
    }
    return (fabs(term[SLICE_DEGREE]) + fabs(term[SLICE_DEGREE - 1])) / 2;
}

static double pole_mass_to(const struct slice *slice, double x, double *slope)
{
    double distance = slice->pole_at_to ? slice->to - x : x - slice->from;
    double within = slice->mass * pow(distance / (slice->to - slice->from), slice->power);
    *slope = slice->power * within / distance;
    return slice->pole_at_to ? slice->mass - within : within;
}

/* Clenshaw's recurrence, and its derivative. */
double slice_mass_to(const struct slice *slice, double x, double *slope)
{
    if (slice->power > 0)
        return pole_mass_to(slice, x, slope);
    double t = standard(slice, x), sum = 0, last = 0, rate = 0, last_rate = 0;
    for (int k = SLICE_NODES; k > 0; k--) {
        double next = slice->coefficient[k] - last + 2 * t * sum,
               next_rate = 2 * sum - last_rate + 2 * t * rate;
        last = sum;
        sum = next;
        last_rate = rate;
        rate = next_rate;
    }
    *slope = 2 * (sum + t * rate - last_rate) / (slice->to - slice->from);
    return slice->coefficient[0] + t * sum - last;
}
