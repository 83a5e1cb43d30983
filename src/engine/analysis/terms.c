#include "engine/analysis/terms.h"

#include <float.h>

/* A sum that is no more than this share of its parts is rounding error. */
static const double ROUNDING = 4 * DBL_EPSILON;

static int compare_powers(double a, double b)
{
    if (a == b || fabs(a - b) <= 16 * ROUNDING)
        return 0;
    return a < b ? -1 : 1;
}

int order_compare(struct order a, struct order b)
{
    int first = compare_powers(a.power, b.power);
    return first != 0 ? first : compare_powers(a.log_power, b.log_power);
}

static struct order order_multiply(struct order a, struct order b)
{
    return (struct order){a.power + b.power, a.log_power + b.log_power};
}

struct terms terms_single(struct wide factor, struct order order)
{
    struct terms terms = TERMS_ZERO;
    terms_include(&terms, (struct series_term){factor, order});
    return terms;
}

struct order terms_order(const struct terms *terms)
{
    return terms->count > 0 ? terms->term[0].order : terms->rest;
}

bool terms_are_zero(const struct terms *terms)
{
    return terms->count == 0 && isinf(terms->rest.power);
}

void terms_blur(struct terms *terms, struct order rest)
{
    if (order_compare(rest, terms->rest) > 0)
        terms->rest = rest;
    while (terms->count > 0 && order_compare(terms->term[terms->count - 1].order, terms->rest) <= 0)
        terms->count--;
}

static void merge(struct terms *terms, size_t at, struct wide factor)
{
    struct wide sum = wide_add(terms->term[at].factor, factor);
    terms->term[at].factor = sum;
    if (isnan(sum.fraction)) {
        terms_blur(terms, terms->term[at].order);
    } else if (fabs(wide_ratio(sum, factor)) <= ROUNDING) {
        terms->count--;
        for (size_t i = at; i < terms->count; i++)
            terms->term[i] = terms->term[i + 1];
    }
}

void terms_include(struct terms *terms, struct series_term term)
{
    if (term.factor.fraction == 0 || order_compare(term.order, terms->rest) <= 0)
        return;
    size_t at = 0;
    while (at < terms->count && order_compare(terms->term[at].order, term.order) > 0)
        at++;
    if (at < terms->count && order_compare(terms->term[at].order, term.order) == 0) {
        merge(terms, at, term.factor);
        return;
    }
    if (terms->count == TERMS_MAX)
        terms_blur(terms, at == TERMS_MAX ? term.order : terms->term[TERMS_MAX - 1].order);
    if (at == TERMS_MAX)
        return;
    for (size_t i = terms->count++; i > at; i--)
        terms->term[i] = terms->term[i - 1];
    terms->term[at] = term;
}

struct terms terms_add(struct terms a, struct terms b)
{
    terms_blur(&a, b.rest);
    for (size_t i = 0; i < b.count; i++)
        terms_include(&a, b.term[i]);
    return a;
}

struct terms terms_multiply(struct terms a, struct terms b)
{
    struct terms product = TERMS_ZERO;
    terms_blur(&product, order_multiply(terms_order(&a), b.rest));
    terms_blur(&product, order_multiply(terms_order(&b), a.rest));
    for (size_t i = 0; i < a.count; i++)
        for (size_t k = 0; k < b.count; k++)
            terms_include(&product,
                          (struct series_term){wide_multiply(a.term[i].factor, b.term[k].factor),
                                               order_multiply(a.term[i].order, b.term[k].order)});
    return product;
}

struct terms terms_scale(struct terms a, double factor)
{
    return terms_multiply(a, terms_single(wide_of(factor), ORDER_OF_1));
}

struct terms terms_polynomial(struct terms small, const double *coefficient, size_t count)
{
    struct terms sum = TERMS_ZERO, power = terms_single(wide_of(1), ORDER_OF_1);
    for (size_t k = 0; k < count; k++) {
        sum = terms_add(sum, terms_scale(power, coefficient[k]));
        power = terms_multiply(power, small);
    }
    terms_blur(&sum, terms_order(&power));
    return sum;
}
