#include "engine/estimate/darts.h"

#include <math.h>

/* The usual rule of thumb for treating a binomial count as normal. */
enum { ENOUGH_OF_EACH = 10 };

/* Rounded as in textbooks, so that an interval worked by hand agrees to the last digit. */
static const double NORMAL_95 = 1.96;

struct dart darts_throw(struct rng *rng)
{
    double x = rng_uniform(rng);
    double y = rng_uniform(rng);
    double square = x * x + y * y;
    return (struct dart){x, y, square, square < 1};
}

struct darts_estimate darts_estimate(uint64_t hits, uint64_t n)
{
    if (n == 0)
        return (struct darts_estimate){NAN, NAN, NAN, NAN, NAN, .covers = false, .rough = true};
    double p = (double)hits / (double)n, value = 4 * p;
    double std_error = 4 * sqrt(p * (1 - p) / (double)n);
    double margin = hits > 0 && hits < n ? NORMAL_95 * std_error : NAN;
    return (struct darts_estimate){
        .value = value,
        .error = value - M_PI,
        .std_error = std_error,
        .low = value - margin,
        .high = value + margin,
        .covers = fabs(value - M_PI) <= margin,
        .rough = hits < ENOUGH_OF_EACH || n - hits < ENOUGH_OF_EACH,
    };
}

double darts_deviation(uint64_t n)
{
    return sqrt(M_PI * (4 - M_PI) / (double)n);
}
