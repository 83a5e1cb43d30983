#include "engine/stats/moments.h"

#include <math.h>

void moments_add(struct moments *moments, double x)
{
    double before = x - moments->mean;
    moments->mean += before / (double)++moments->count;
    moments->squares += before * (x - moments->mean);
}

double moments_mean(const struct moments *moments)
{
    return moments->count < 1 ? NAN : moments->mean;
}

double moments_variance(const struct moments *moments)
{
    return moments->count < 2 ? NAN : moments->squares / (double)(moments->count - 1);
}
