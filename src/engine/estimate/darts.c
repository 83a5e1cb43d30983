#include "engine/estimate/darts.h"

#include <math.h>

/* The usual rule of thumb for treating a binomial count as normal. */
enum { ENOUGH_OF_EACH = 10 };

struct dart darts_throw(struct rng *rng)
{
    double x = rng_uniform(rng);
    double y = rng_uniform(rng);
    double square = x * x + y * y;
    return (struct dart){x, y, square, square < 1};
}

struct darts_estimate darts_estimate(uint64_t hits, uint64_t n)
{
    double p = n > 0 ? (double)hits / (double)n : NAN;
    return (struct darts_estimate){
        .value = 4 * p,
        .std_error = 4 * sqrt(p * (1 - p) / (double)n),
        .rough = hits < ENOUGH_OF_EACH || n - hits < ENOUGH_OF_EACH,
    };
}

double darts_deviation(uint64_t n)
{
    return sqrt(M_PI * (4 - M_PI) / (double)n);
}
