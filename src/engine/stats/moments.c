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

bool moments_are_dominated(const struct moments *moments, double square)
{
    enum { VERY_MANY = 500 };
    return moments->count >= VERY_MANY && square > moments->squares / 2;
}
