#include "engine/stats/moments.h"

#include <math.h>

double moments_mean(const struct moments *moments)
{
    return moments->count < 1 ? NAN : moments->mean;
}

double moments_variance(const struct moments *moments)
{
    return moments->count < 2 ? NAN : moments->squares / (double)(moments->count - 1);
}
