#include "engine/law/weights.h"

#include "base/show.h"

#include <float.h>
#include <math.h>

static bool insert(struct discrete *law, double value, double weight, struct fault *fault)
{
    if (!(weight >= 0) || isinf(weight))
        return refuse(fault, "the value %s has the chance %s, and a chance cannot be %s",
                      show_real(value, 6).s, show_real(weight, 6).s,
                      weight < 0 ? "negative" : "infinite");
    size_t at = law->count++;
    for (; at > 0 && law->value[at - 1] >= value; at--) {
        if (law->value[at - 1] == value)
            return refuse(fault,
                          "the value %s stands twice; give it once, with the two chances added",
                          show_real(value, 6).s);
        law->value[at] = law->value[at - 1];
        law->chance[at] = law->chance[at - 1];
    }
    law->value[at] = value;
    law->chance[at] = weight;
    law->total += weight;
    return true;
}

bool discrete_init(struct discrete *law, const double *values, const double *weights, size_t count,
                   struct fault *fault)
{
    *law = (struct discrete){0};
    if (count > DISCRETE_MAX)
        return refuse(fault, "there are %zu values, and the limit is %d", count, DISCRETE_MAX);
    for (size_t k = 0; k < count; k++)
        if (!insert(law, values ? values[k] : (double)k + 1, weights[k], fault))
            return false;
    if (!(law->total > 0) || isinf(law->total))
        return refuse(fault, "the chances add up to %s; give at least one above 0",
                      show_real(law->total, 6).s);
    double sum = 0, variance = 0;
    for (size_t k = 0; k < count; k++) {
        law->cumulative[k] = (sum += law->chance[k]) / law->total;
        law->chance[k] /= law->total;
        law->mean += law->chance[k] * law->value[k];
    }
    for (size_t k = 0; k < count; k++)
        variance += law->chance[k] * (law->value[k] - law->mean) * (law->value[k] - law->mean);
    law->deviation = sqrt(variance);
    return true;
}

/* On paper 0.7 + 0.1 reaches u = 0.8, so a few roundings are allowed for. */
size_t discrete_invert(const struct discrete *law, double u)
{
    size_t k = 0;
    while (k + 1 < law->count &&
           (law->chance[k] == 0 || u > law->cumulative[k] * (1 + 4 * DBL_EPSILON)))
        k++;
    return k;
}
