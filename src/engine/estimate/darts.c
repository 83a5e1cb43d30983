#include "engine/estimate/darts.h"

#include <math.h>

/* So many darts' uniforms stay in the first-level cache. */
enum { BATCH = 1024 };

/* The usual rule of thumb for treating a binomial count as normal. */
enum { ENOUGH_OF_EACH = 10 };

/* Rounded as in textbooks, so that an interval worked by hand agrees to the last digit. */
static const double NORMAL_95 = 1.96;

static struct dart land(double x, double y)
{
    double square = x * x + y * y;
    return (struct dart){x, y, square, square < 1};
}

struct dart darts_throw(struct rng *rng)
{
    double x = rng_uniform(rng);
    double y = rng_uniform(rng);
    return land(x, y);
}

uint64_t darts_count(struct rng *rng, uint64_t count)
{
    double u[2 * BATCH];
    uint64_t hits = 0;
    while (count > 0) {
        size_t darts = count < BATCH ? (size_t)count : BATCH;
        rng_fill(rng, u, 2 * darts);
        for (size_t i = 0; i < darts; i++)
            hits += land(u[2 * i], u[2 * i + 1]).hit;
        count -= darts;
    }
    return hits;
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
