#include "engine/law/weights.h"

#include "base/show.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <stdlib.h>

static bool check_each(const struct weights *table, struct fault *fault)
{
    for (size_t k = 0; k < table->count; k++) {
        double value = table->value[k], weight = table->chance[k];
        if (!(weight >= 0) || isinf(weight))
            return refuse(fault,
                          "the value %s has the probability %s, and a probability cannot be %s",
                          show_real(value, 6).s, show_real(weight, 6).s,
                          weight < 0 ? "negative" : "infinite");
        if (k > 0 && table->value[k - 1] == value)
            return refuse(
                fault, "the value %s stands twice; give it once, with the two probabilities added",
                show_real(value, 6).s);
    }
    return (table->total > 0 && isfinite(table->total)) ||
           refuse(fault, "the probabilities add up to %s; give at least one above 0",
                  show_real(table->total, 6).s);
}

struct weights *weights_create(const double *values, const double *weights, size_t count,
                               struct fault *fault)
{
    if (count > WEIGHTS_MAX) {
        fault_set(fault, FAULT_INPUT, "there are %s values, and the limit is %s",
                  show_count(count).s, show_round(WEIGHTS_MAX).s);
        return NULL;
    }
    struct weights *table = memory_zeroed(1, sizeof *table + 3 * count * sizeof(double));
    double *numbers = (double *)(table + 1);
    *table = (struct weights){count, numbers, numbers + count, numbers + 2 * count, 0};
    for (size_t k = 0; k < count; k++) {
        table->value[k] = values ? values[k] : (double)k + 1;
        table->chance[k] = weights ? weights[k] : 1;
    }
    if (values)
        gsl_sort2(table->value, 1, table->chance, 1, count);
    for (size_t k = 0; k < count; k++) {
        table->total += table->chance[k];
        table->cumulative[k] = table->total;
    }
    if (!check_each(table, fault)) {
        free(table);
        return NULL;
    }
    for (size_t k = 0; k < count; k++) {
        table->chance[k] /= table->total;
        table->cumulative[k] /= table->total;
    }
    return table;
}

/* The number of the entries, which rise, that are below the limit. */
static size_t count_below(const double *entry, size_t count, double limit)
{
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (entry[middle] < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* On paper 0.7 + 0.1 reaches u = 0.8, so a few roundings are allowed for. */
size_t weights_search(const double *chance, const double *cumulative, size_t count, double u)
{
    size_t k = count_below(cumulative, count - 1, u * (1 - 4 * DBL_EPSILON));
    while (k + 1 < count && chance[k] == 0)
        k++;
    return k;
}

static double value(const struct law *law, double index)
{
    const struct weights *table = law->data;
    return table->value[(size_t)fmin(index, (double)table->count - 1)];
}

static double index_of(const struct law *law, double x)
{
    const struct weights *table = law->data;
    return (double)count_below(table->value, table->count, nextafter(x, INFINITY)) - 1;
}

static double density(const struct law *law, double x)
{
    const struct weights *table = law->data;
    return table->chance[(size_t)index_of(law, x)];
}

static struct tails tails(const struct law *law, double x)
{
    const struct weights *table = law->data;
    return tails_from_below(table->cumulative[(size_t)index_of(law, x)]);
}

static double quantile(const struct law *law, double u)
{
    const struct weights *table = law->data;
    return table->value[weights_search(table->chance, table->cumulative, table->count, u)];
}

struct law weights_law(const struct weights *weights)
{
    struct law law = {.family = &discrete_law,
                      .from = weights->value[0],
                      .to = weights->value[weights->count - 1],
                      .data = weights};
    double variance = 0;
    for (size_t k = 0; k < weights->count; k++)
        law.mean += weights->chance[k] * weights->value[k];
    for (size_t k = 0; k < weights->count; k++)
        variance += weights->chance[k] * pow(weights->value[k] - law.mean, 2);
    law.deviation = sqrt(variance);
    return law;
}

static const struct param params[] = {
    {"values", PARAM_REALS, NULL, "the values, or a file of them; 1, 2, 3, … unless given",
     .least = -1e100, .most = 1e100, .flags = PARAM_OR_FILE},
    {"probs", PARAM_REALS, NULL, "their probabilities, or weights, or a file of them",
     .least = -1e100, .most = 1e100, .flags = PARAM_OR_FILE},
    {0},
};

const struct law_family discrete_law = {
    .name = "discrete",
    .summary = "values and probabilities of your own",
    .params = params,
    .discrete = true,
    .density = density,
    .tails = tails,
    .quantile = quantile,
    .value = value,
    .index = index_of,
};
