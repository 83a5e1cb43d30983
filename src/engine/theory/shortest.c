/* LLL as Schnorr and Euchner (1994) do it in floating point, on a basis that grows by one dimension
 * at a time; then an enumeration, with a margin for rounding, whose finds are measured exactly. */
#include "engine/theory/shortest.h"

#include <math.h>
#include <string.h>

enum { DIM = SPECTRAL_DIM_MAX };

static const double LOVASZ = 0.9;
static const double MARGIN = 1 + 1e-6;
static const double TRUSTED_MULTIPLE = 0x1p16; /* a larger one costs `lean` too many digits */

/* For |x| < 2⁵¹. Unlike rint, it needs no call and vectorises on any processor. */
static inline double nearest(double x)
{
    return (x + 0x1.8p52) - 0x1.8p52;
}

/* Takes from each u the multiple of v that leaves it shortest. */
static void shorten_lanes(double *restrict u1, double *restrict u2, const double *restrict v1,
                          const double *restrict v2)
{
    for (size_t i = 0; i < SHORTEST_LANES; i++) {
        double q = nearest((u1[i] * v1[i] + u2[i] * v2[i]) / (v1[i] * v1[i] + v2[i] * v2[i]));
        u1[i] -= q * v1[i];
        u2[i] -= q * v2[i];
    }
}

void shortest_begin(struct shortest_lanes *lanes, double m)
{
    for (size_t i = 0; i < SHORTEST_LANES; i++) {
        lanes->u1[i] = m;
        lanes->u2[i] = 0;
        lanes->v1[i] = -lanes->a[i];
        lanes->v2[i] = 1;
    }
    /* A round takes about ten bits off the squared lengths, which must fall from m² to m. */
    for (int round = ilogb(m) / 8 + 2; round > 0; round--) {
        shorten_lanes(lanes->u1, lanes->u2, lanes->v1, lanes->v2);
        shorten_lanes(lanes->v1, lanes->v2, lanes->u1, lanes->u2);
    }
    for (size_t i = 0; i < SHORTEST_LANES; i++) {
        double u = lanes->u1[i] * lanes->u1[i] + lanes->u2[i] * lanes->u2[i];
        double v = lanes->v1[i] * lanes->v1[i] + lanes->v2[i] * lanes->v2[i];
        lanes->length2[i] = u < v ? u : v;
    }
}

/* The functions that take t are compiled once more for each of the commonest dimensions. */
#define UNROLLED static inline __attribute__((always_inline))

UNROLLED double dot(const double *x, const double *y, int t)
{
    double sum = x[0] * y[0];
#pragma GCC unroll 4
    for (int i = 1; i < t; i++)
        sum += x[i] * y[i];
    return sum;
}

UNROLLED void find_lean(struct shortest *dual, int k, int t)
{
    double along[DIM];
    for (int j = 0; j < k; j++) {
        along[j] = dot(dual->basis[k], dual->basis[j], t);
        for (int i = 0; i < j; i++)
            along[j] -= dual->lean[j][i] * along[i];
        dual->lean[k][j] = along[j] / dual->height2[j];
    }
}

/* Takes multiples of the earlier rows from row k, and returns whether all of them were small. */
UNROLLED bool straighten(struct shortest *dual, int k, int t)
{
    bool small = true;
    for (int j = k - 1; j >= 0; j--) {
        double q = nearest(dual->lean[k][j]);
        small &= fabs(q) < TRUSTED_MULTIPLE;
#pragma GCC unroll 4
        for (int i = 0; i < t; i++)
            dual->basis[k][i] -= q * dual->basis[j][i];
        for (int i = 0; i < j; i++)
            dual->lean[k][i] -= q * dual->lean[j][i];
        dual->lean[k][j] -= q;
    }
    return small;
}

/* Shortens row k by the rows before it, and notes its length. */
UNROLLED void settle(struct shortest *dual, int k, int t)
{
    do
        find_lean(dual, k, t);
    while (!straighten(dual, k, t));
    double length2 = dot(dual->basis[k], dual->basis[k], t);
    dual->nu2 = length2 < dual->nu2 ? length2 : dual->nu2;
    for (int j = 0; j < k; j++)
        length2 -= dual->lean[k][j] * dual->lean[k][j] * dual->height2[j];
    dual->height2[k] = length2;
}

UNROLLED void swap_with_previous(struct shortest *dual, int k, int t)
{
#pragma GCC unroll 4
    for (int i = 0; i < t; i++) {
        double entry = dual->basis[k][i];
        dual->basis[k][i] = dual->basis[k - 1][i];
        dual->basis[k - 1][i] = entry;
    }
}

/* LLL, when all rows are settled and all but the last are reduced. */
UNROLLED void reduce(struct shortest *dual, double enough, int t)
{
    for (int k = t - 1; dual->nu2 >= enough;) {
        double lean = dual->lean[k][k - 1];
        if (dual->height2[k] < (LOVASZ - lean * lean) * dual->height2[k - 1]) {
            swap_with_previous(dual, k, t);
            if (k > 1)
                k--;
            else
                settle(dual, 0, t);
        } else if (++k == t) {
            return;
        }
        settle(dual, k, t);
    }
}

static void measure(struct shortest *dual, const double *weight)
{
    double length2 = 0;
    for (int j = 0; j < dual->t; j++) {
        double entry = 0;
        for (int i = 0; i < dual->t; i++)
            entry += weight[i] * dual->basis[i][j];
        length2 += entry * entry;
    }
    if (length2 > 0 && length2 < dual->nu2)
        dual->nu2 = length2;
}

/* As in spectral.c, but of h and −h it visits only one. */
static void enumerate(struct shortest *dual, double *weight, int row, double spent)
{
    if (row < 0) {
        measure(dual, weight);
        return;
    }
    double ideal = 0;
    for (int i = row + 1; i < dual->t; i++)
        ideal -= weight[i] * dual->lean[i][row];
    for (int way = 1; way >= (spent > 0 ? -1 : 1); way -= 2) {
        for (int leap = way < 0 ? -1 : 0;; leap += way) {
            weight[row] = nearest(ideal) + leap;
            double off = weight[row] - ideal, length2 = spent + off * off * dual->height2[row];
            if (length2 > dual->nu2 * MARGIN)
                break;
            enumerate(dual, weight, row - 1, length2);
        }
    }
}

UNROLLED double finish(struct shortest *dual, double enough, int t)
{
    reduce(dual, enough, t);
    if (dual->nu2 >= enough)
        enumerate(dual, (double[DIM]){0}, t - 1, 0);
    return dual->nu2;
}

double shortest_first(struct shortest *dual, const struct shortest_lanes *lanes, size_t lane,
                      double enough)
{
    int u = lanes->u1[lane] * lanes->u1[lane] + lanes->u2[lane] * lanes->u2[lane] >
            lanes->length2[lane]; /* the shorter goes first */
    dual->t = 2;
    dual->basis[u][0] = lanes->u1[lane];
    dual->basis[u][1] = lanes->u2[lane];
    dual->basis[1 - u][0] = lanes->v1[lane];
    dual->basis[1 - u][1] = lanes->v2[lane];
    dual->newest[0] = -lanes->a[lane];
    dual->newest[1] = 1;
    dual->nu2 = dual->height2[0] = lanes->length2[lane];
    settle(dual, 1, 2);
    reduce(dual, enough, 2);
    return dual->nu2; /* in a plane, the shortest vector is one of a reduced basis */
}

/* A relation among outputs still holds one output later, so `newest` moved along by a place is the
 * row that completes the basis. */
UNROLLED double extend(struct shortest *dual, double enough, int t)
{
    dual->basis[t - 1][0] = 0;
    for (int i = 0; i < t - 1; i++) {
        dual->basis[i][t - 1] = 0;
        dual->basis[t - 1][i + 1] = dual->newest[i];
    }
    settle(dual, t - 1, t);
    memcpy(dual->newest, dual->basis[t - 1], (size_t)t * sizeof(double));
    return finish(dual, enough, t);
}

double shortest_next(struct shortest *dual, double enough)
{
    int t = ++dual->t;
    return t == 3   ? extend(dual, enough, 3)
           : t == 4 ? extend(dual, enough, 4)
                    : extend(dual, enough, t);
}
