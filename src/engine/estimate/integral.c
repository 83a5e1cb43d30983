#include "engine/estimate/integral.h"

#include "base/show.h"
#include "engine/estimate/halton.h"

#include <math.h>

enum { SCAN_POINTS = 511, COARSE_HALVINGS = 28, FINE_HALVINGS = 48, MOVES_MAX = 4 };

static bool varies(const struct integral *integral, size_t k)
{
    return integral->lower[k].at || integral->upper[k].at;
}

/* A limit that varies is NAN. */
static struct shown show_side(double from, double to)
{
    return show("from=%s to=%s", isnan(from) ? "…" : show_real(from, 6).s,
                isnan(to) ? "…" : show_real(to, 6).s);
}

bool integral_check(const struct integral *integral, struct fault *fault)
{
    for (size_t k = 0; k < integral->dim; k++) {
        double from = integral->from[k], to = integral->to[k];
        if (from >= to || from == INFINITY || to == -INFINITY)
            return refuse(fault, "%s: the range is empty; make from less than to",
                          show_side(from, to).s);
        if ((isfinite(from) && fabs(from) > 1e100) || (isfinite(to) && fabs(to) > 1e100) ||
            integral_volume(integral) > 1e100)
            return refuse(fault, "%s: the range is too vast; use inf, or rescale x",
                          show_side(from, to).s);
    }
    return true;
}

bool integral_has_varying_limits(const struct integral *integral)
{
    for (size_t k = 0; k < integral->dim; k++)
        if (varies(integral, k))
            return true;
    return false;
}

double integral_volume(const struct integral *integral)
{
    double volume = 1;
    for (size_t k = 0; k < integral->dim; k++)
        if (isfinite(integral->to[k] - integral->from[k]) && !varies(integral, k))
            volume *= integral->to[k] - integral->from[k];
    return volume;
}

static double place_side(double from, double to, double u, double *x)
{
    if (isfinite(from) && isfinite(to)) {
        *x = from + (to - from) * u;
        return 1;
    }
    if (isfinite(from)) {
        *x = from + u / (1 - u);
        return 1 / ((1 - u) * (1 - u));
    }
    if (isfinite(to)) {
        *x = to - (1 - u) / u;
        return 1 / (u * u);
    }
    double t = 2 * u - 1, gap = 4 * u * (1 - u); /* 1 − t², without cancellation */
    *x = t / gap;
    return 2 * (1 + t * t) / (gap * gap);
}

/* Limits that cross give a negative width, as they do in an iterated integral. */
static double place_varying_side(const struct integral *integral, size_t k, double u, double *x)
{
    struct function lower = integral->lower[k], upper = integral->upper[k];
    double from = lower.at ? function_at_point(lower, x) : integral->from[k],
           to = upper.at ? function_at_point(upper, x) : integral->to[k];
    if (isnan(to - from)) {
        x[k] = NAN;
        return NAN;
    }
    double stretch = place_side(from, to, u, &x[k]);
    return isfinite(to - from) ? to - from : stretch;
}

double integral_place(const struct integral *integral, const double *u, double *x)
{
    double stretch = 1;
    for (size_t k = 0; k < integral->dim; k++)
        stretch *= varies(integral, k)
                       ? place_varying_side(integral, k, u[k], x)
                       : place_side(integral->from[k], integral->to[k], u[k], &x[k]);
    return stretch;
}

double integral_height(const struct integral *integral, const double *u)
{
    double x[INTEGRAL_DIM_MAX], stretch = integral_place(integral, u, x);
    return isinf(stretch) ? 0 : function_at_point(integral->f, x) * stretch;
}

/* The highest point found so far of sign · height. */
struct summit {
    double sign, height, u[INTEGRAL_DIM_MAX];
};

static bool try_move(const struct integral *integral, struct summit *summit, size_t k, double step)
{
    double before = summit->u[k];
    summit->u[k] += step;
    bool inside = summit->u[k] > 0 && summit->u[k] < 1;
    double height = inside ? summit->sign * integral_height(integral, summit->u) : NAN;
    if (height > summit->height) {
        summit->height = height;
        return true;
    }
    summit->u[k] = before;
    return false;
}

/* Climbs along each axis in turn, with steps from 2^−first down to 2^−last. */
static void climb(const struct integral *integral, struct summit *summit, int first, int last)
{
    for (int halvings = first; halvings <= last; halvings++) {
        double step = ldexp(1, -halvings);
        for (size_t k = 0; k < integral->dim; k++)
            for (int move = 0; move < MOVES_MAX; move++)
                if (!try_move(integral, summit, k, step) && !try_move(integral, summit, k, -step))
                    break;
    }
}

/* Beside a pole, the finest steps still gain height. */
static void settle_side(const struct integral *integral, struct summit *summit,
                        struct integral_box *box)
{
    double scanned = summit->height, x[INTEGRAL_DIM_MAX] = {0};
    climb(integral, summit, 1, COARSE_HALVINGS);
    double coarse = summit->height;
    climb(integral, summit, COARSE_HALVINGS + 1, FINE_HALVINGS);
    if (summit->height > INTEGRAL_VALUE_MAX || (coarse > 0 && summit->height > 1.05 * coarse)) {
        integral_place(integral, summit->u, x);
        box->unbounded = true;
        box->pole = fabs(x[0]) > 1e12 ? copysign(INFINITY, x[0]) : round(x[0] * 1e9) / 1e9;
        summit->height = scanned;
    }
    *(summit->sign > 0 ? &box->top : &box->bottom) =
        summit->height > 0 ? summit->sign * summit->height : 0;
}

struct integral_box integral_find_box(const struct integral *integral)
{
    struct summit best[2] = {{.sign = 1, .height = -INFINITY}, {.sign = -1, .height = -INFINITY}};
    for (uint64_t i = 1; i <= SCAN_POINTS; i++) {
        struct summit here = {0};
        for (size_t k = 0; k < integral->dim; k++)
            here.u[k] = halton_coordinate(i, k);
        double height = integral_height(integral, here.u);
        for (size_t side = 0; side < 2 && fabs(height) <= INTEGRAL_VALUE_MAX; side++) {
            here.sign = best[side].sign;
            here.height = here.sign * height;
            if (here.height > best[side].height)
                best[side] = here;
        }
    }
    struct integral_box box = {0};
    settle_side(integral, &best[0], &box);
    settle_side(integral, &best[1], &box);
    return box;
}
