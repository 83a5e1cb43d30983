/* The log returns are independent normals, with the mean (μ − σ²/2)·h and the variance σ²·h. */
#include "engine/process/prices.h"

#include "engine/stats/moments.h"

#include <math.h>

struct prices_fit prices_fit(const double *price, size_t count, double spacing)
{
    struct moments returns = {0};
    for (size_t i = 1; i < count; i++)
        moments_add(&returns, log(price[i]) - log(price[i - 1]));
    double n = (double)returns.count, sigma = sqrt(moments_variance(&returns) / spacing);
    double sigma_error = sigma / sqrt(2 * (n - 1));
    return (struct prices_fit){.mu = returns.mean / spacing + sigma * sigma / 2,
                               .sigma = sigma,
                               .mu_error = hypot(sigma / sqrt(n * spacing), sigma * sigma_error),
                               .sigma_error = sigma_error};
}
