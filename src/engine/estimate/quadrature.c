#include "engine/estimate/quadrature.h"

#include "engine/law/tabulated.h"

#include <float.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_pow_int.h>
#include <math.h>

enum { ORDER_MAX = 64, TAIL_OCTAVES = 60, EVALUATIONS_MAX = 1000000 };

struct sum {
    double value, size; /* of the height, and of its absolute value */
};

static double agreed(struct sum fine, struct sum rough, double tolerance)
{
    bool agree = fabs(fine.value - rough.value) <= tolerance * fine.size;
    if (!agree || !(fine.size > 0) || !isfinite(fine.size))
        return NAN;
    return fabs(fine.value) < 1e-14 * fine.size ? 0 : fine.value;
}

static double height_at(double u, void *integral)
{
    return integral_height(integral, &u);
}

/* Substitutes u = t²(3 − 2t), which makes a square root at either end smooth. */
static double eased_height_at(double t, void *integral)
{
    return 6 * t * (1 - t) * height_at(t * t * (3 - 2 * t), integral);
}

static struct sum kronrod(gsl_function height, int pieces)
{
    struct sum sum = {0};
    for (int i = 0; i < pieces; i++) {
        double value, error, size, spread;
        gsl_integration_qk61(&height, (double)i / pieces, (i + 1.0) / pieces, &value, &error, &size,
                             &spread);
        sum.value += value;
        sum.size += size;
    }
    return sum;
}

static double by_kronrod(struct integral integral)
{
    const gsl_function heights[] = {{height_at, &integral}, {eased_height_at, &integral}};
    double value = NAN;
    for (size_t i = 0; i < COUNT_OF(heights) && isnan(value); i++)
        value = agreed(kronrod(heights[i], 17), kronrod(heights[i], 12), 1e-12);
    return value;
}

struct grid_rule {
    size_t order;
    double node[ORDER_MAX], weight[ORDER_MAX];
};

static struct sum sum_axis(const struct integral *integral, const struct grid_rule *rule, double *u,
                           size_t axis)
{
    if (axis == integral->dim) {
        double height = integral_height(integral, u);
        return (struct sum){height, fabs(height)};
    }
    struct sum sum = {0};
    for (size_t i = 0; i < rule->order; i++) {
        u[axis] = rule->node[i];
        struct sum inner = sum_axis(integral, rule, u, axis + 1);
        sum.value += rule->weight[i] * inner.value;
        sum.size += rule->weight[i] * inner.size;
    }
    return sum;
}

static struct sum gauss_grid(const struct integral *integral, size_t order)
{
    struct grid_rule rule = {.order = order};
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(order);
    for (size_t i = 0; i < order; i++)
        gsl_integration_glfixed_point(0, 1, i, &rule.node[i], &rule.weight[i], table);
    gsl_integration_glfixed_table_free(table);
    double u[INTEGRAL_DIM_MAX] = {0};
    return sum_axis(integral, &rule, u, 0);
}

static double by_grid(const struct integral *integral)
{
    static const size_t orders[] = {[2] = ORDER_MAX, 32, 14, 8, 6};
    if (integral->dim >= COUNT_OF(orders))
        return NAN;
    size_t order = orders[integral->dim];
    return agreed(gauss_grid(integral, order), gauss_grid(integral, order * 7 / 8 | 1), 1e-6);
}

/* Where f has one sign, it is a density, which can be tabulated in spite of jumps and poles. */
struct part {
    struct function f;
    double sign;
    bool seen, flips; /* it was above 0; f had the other sign too */
    long evaluations;
};

static double part_at(const double *x, void *context)
{
    struct part *part = context;
    if (++part->evaluations > EVALUATIONS_MAX)
        return NAN;
    double y = part->sign * function_at(part->f, *x);
    part->seen = part->seen || y > 0;
    part->flips = part->flips || y < 0;
    return y < 0 ? 0 : y;
}

/* The area is +∞ if it diverges, −∞ if f is undefined somewhere, and NAN if it cannot be had. */
static double part_area(struct part *part, double from, double to, struct fault *fault)
{
    enum density_flaw flaw;
    double area =
        tabulated_integral((struct function){part_at, .context = part}, from, to, &flaw, fault);
    if (part->evaluations > EVALUATIONS_MAX)
        return NAN;
    /* A part that is all 0 has no tail that dies away, so only the other can judge an overflow. */
    if (!part->seen && (part->flips || flaw != DENSITY_UNDEFINED))
        return 0;
    return flaw == DENSITY_DIVERGES ? INFINITY : flaw == DENSITY_UNDEFINED ? -INFINITY : area;
}

static bool add_part(const struct integral *integral, struct part *part, double *sum,
                     struct fault *fault)
{
    double area = part_area(part, integral->from[0], integral->to[0], fault);
    if (area == INFINITY && part->flips)
        fault_prefix(fault, "Monte Carlo needs |f| to have an integral, but ");
    *sum += part->sign * area;
    return !isinf(area);
}

bool quadrature_value(const struct integral *integral, double *value, struct fault *fault)
{
    *value = integral->dim > 1                               ? by_grid(integral)
             : isfinite(integral->to[0] - integral->from[0]) ? by_kronrod(*integral)
                                                             : NAN;
    *value *= integral_volume(integral);
    if (integral->dim > 1 || !isnan(*value))
        return true;
    *value = 0;
    struct part above = {.f = integral->f, .sign = 1}, below = {.f = integral->f, .sign = -1};
    return add_part(integral, &above, value, fault) &&
           (!above.flips || add_part(integral, &below, value, fault));
}

struct scores {
    const struct integral *integral;
    const struct law *density;
};

static double square_at_u(const double *u, void *context)
{
    return gsl_pow_2(integral_height(((const struct scores *)context)->integral, u));
}

static double square_at_x(const double *x, void *context)
{
    const struct scores *scores = context;
    double square = gsl_pow_2(function_at_point(scores->integral->f, x));
    return square < DBL_MIN ? 0 : square / law_density(scores->density, *x);
}

/* Whether each octave of a tail adds more to the variance than the last, as far out as the density
 * can be worked out. */
static bool tail_grows(struct scores *scores, double base, int side)
{
    double before = 0, last = 0;
    for (int octave = 0; octave < TAIL_OCTAVES; octave++) {
        double x = base + ldexp(side, octave);
        if (!(law_density(scores->density, x) > 1e-250))
            break;
        before = last;
        last = ldexp(square_at_x(&x, scores), octave);
    }
    return before > 0 && last >= before;
}

bool quadrature_variance_infinite(const struct integral *integral, const struct law *density)
{
    if (integral->dim > 1)
        return false;
    struct scores scores = {integral, density};
    double from = integral->from[0], to = integral->to[0];
    if (density && ((isinf(to) && tail_grows(&scores, isinf(from) ? 0 : from, 1)) ||
                    (isinf(from) && tail_grows(&scores, isinf(to) ? 0 : to, -1))))
        return true;
    struct part part = {.f = {density ? square_at_x : square_at_u, &scores}, .sign = 1};
    return part_area(&part, density ? from : 0, density ? to : 1, &(struct fault){0}) == INFINITY;
}
