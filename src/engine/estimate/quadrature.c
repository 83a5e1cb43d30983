#include "engine/estimate/quadrature.h"

#include "engine/law/mesh.h"

#include <gsl/gsl_integration.h>

enum { ORDER_MAX = 64 };

/* The substitution for an infinite side reaches no further than this from where it starts. */
static const double REACH = 0x1p54;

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

static struct sum gauss_grid(const struct integral *integral, size_t order, bool eased)
{
    struct grid_rule rule = {.order = order};
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(order);
    for (size_t i = 0; i < order; i++)
        gsl_integration_glfixed_point(0, 1, i, &rule.node[i], &rule.weight[i], table);
    gsl_integration_glfixed_table_free(table);
    /* Substituting u = t²(3 − 2t) makes a square root at either end smooth. */
    for (size_t i = 0; i < order && eased; i++) {
        double t = rule.node[i];
        rule.node[i] = t * t * (3 - 2 * t);
        rule.weight[i] *= 6 * t * (1 - t);
    }
    double u[INTEGRAL_DIM_MAX] = {0};
    return sum_axis(integral, &rule, u, 0);
}

static double by_grid(const struct integral *integral)
{
    static const size_t orders[] = {[2] = ORDER_MAX, 32, 14, 8, 6};
    if (integral->dim >= COUNT_OF(orders))
        return NAN;
    size_t order = orders[integral->dim];
    size_t lower = order * 7 / 8 | 1;
    struct sum fine = gauss_grid(integral, order, false),
               rough = gauss_grid(integral, lower, false);
    double value = agreed(fine, rough, 1e-9);
    if (isnan(value))
        value = agreed(gauss_grid(integral, order, true), gauss_grid(integral, lower, true), 1e-8);
    return isnan(value) ? agreed(fine, rough, 1e-6) : value;
}

void quadrature_of_many(struct quadrature *found, const struct integral *integral)
{
    *found = (struct quadrature){.value = wide_of(by_grid(integral) * integral_volume(integral))};
}

/* Only the series of these curves are needed. */
struct score {
    struct curve f;
    int power, stretches;      /* f^power, times so many factors dx/du */
    const struct law *density; /* what it is divided by, or NULL */
};

/* Far out, dx/du goes as x², and elsewhere it is of no account. */
static struct series score_near(const void *data, struct series x)
{
    const struct score *score = data;
    struct series stretch = series_linear(series_multiply(x, x), 1, 1);
    struct series product =
        series_multiply(series_power(score->f.near(score->f.data, x), score->power),
                        series_power(stretch, score->stretches));
    return score->density ? series_divide(product, law_shape(score->density, x)) : product;
}

/* It is asked for only beside a finite place, to see whether it rises. */
static struct ball score_at(const void *data, double x, struct accuracy accuracy, double *work)
{
    const struct score *score = data;
    struct ball f = score->f.at(score->f.data, x, accuracy, work);
    struct wide value = wide_power(f.value, score->power);
    if (score->density)
        value = wide_divide(value, wide_exp(law_log_density(score->density, x)));
    return (struct ball){value, ball_meets(f, accuracy) ? wide_of(0) : wide_of(INFINITY)};
}

static enum finiteness judge(struct score score, const struct chart *chart,
                             enum area_measure measure, double *where)
{
    struct integrand integrand = {{.data = &score, .at = score_at, .near = score_near},
                                  chart->anchor[0],
                                  chart->anchor[chart->anchors - 1],
                                  .power = 0};
    return area_judge(&integrand, chart, measure, where);
}

static bool check_area(const struct area *area, const char *variable, struct fault *fault)
{
    if (area->outcome == AREA_FOUND || area->outcome == AREA_UNKNOWN)
        return true;
    area_refuse(area, variable, fault);
    if (area->outcome == AREA_DIVERGES && !isnan(chart_negative(&area->chart)))
        fault_prefix(fault, "Monte Carlo needs |f| to have an integral, but ");
    return false;
}

bool quadrature_of_curve(struct quadrature *found, struct integral *integral, struct curve f,
                         struct fault *fault)
{
    double from = integral->from[0], to = integral->to[0];
    struct area area;
    bool has_value =
        area_find(&area, &(struct integrand){f, from, to, .power = 0}, AREA_OF_INTEGRAND);
    bool ok = check_area(&area, f.variable, fault);
    *found = (struct quadrature){.value = has_value ? area.value : wide_of(NAN)};
    if (wide_less(wide_abs(found->value), area.doubt))
        found->value = wide_of(0);
    if (ok) {
        found->height =
            judge((struct score){f, 1, 1, NULL}, &area.chart, AREA_HEIGHT, &found->pole);
        found->variance =
            judge((struct score){f, 2, 1, NULL}, &area.chart, AREA_INTEGRAL, &(double){0});
        integral->f = guard_make(&found->guard, &f, &area.chart, wide_of(1),
                                 isinf(from) ? fmin(0, to) - REACH : from,
                                 isinf(to) ? fmax(0, from) + REACH : to);
    }
    area_free(&area);
    return ok;
}

/* The trouble may be at an anchor of either function. */
enum finiteness quadrature_importance_variance(struct curve f, const struct law *density)
{
    struct score score = {f, 2, 0, density};
    struct chart chart;
    chart_make(&chart, &(struct integrand){f, density->from, density->to, .power = 0});
    enum finiteness at_f = judge(score, &chart, AREA_INTEGRAL, &(double){0}),
                    at_g = judge(score, &tabulated_of(density)->mesh.chart, AREA_INTEGRAL,
                                 &(double){0});
    chart_free(&chart);
    if (at_f == KNOWN_INFINITE || at_g == KNOWN_INFINITE)
        return KNOWN_INFINITE;
    return at_f == at_g ? at_f : FINITENESS_UNKNOWN;
}
