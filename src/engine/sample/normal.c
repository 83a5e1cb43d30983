#include "engine/sample/normal.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

void normal_tally_init(struct normal_tally *tally)
{
    *tally = (struct normal_tally){.largest = NAN};
}

static void count_levels(uint64_t count[static NORMAL_LEVELS + 1], double size)
{
    for (int level = 0; level <= NORMAL_LEVELS; level++)
        count[level] += size > level;
}

static void add_value(struct normal_tally *tally, double z)
{
    count_levels(tally->beyond, fabs(z));
    tally->latest = z;
    tally->largest = fmax(tally->largest, fabs(z));
}

void normal_tally_add(struct normal_tally *tally, const struct normal_pair *pair)
{
    if (!pair->accepted)
        return;
    tally->accepted++;
    if (!isnan(pair->z2))
        count_levels(tally->outside, pair->radius);
    else if (tally->accepted % 2 == 0)
        count_levels(tally->outside, sqrt(tally->latest * tally->latest + pair->z1 * pair->z1));
    add_value(tally, pair->z1);
    if (!isnan(pair->z2))
        add_value(tally, pair->z2);
}

double normal_share_beyond(double level)
{
    return 2 * gsl_cdf_ugaussian_Q(level);
}

double normal_share_outside(double level)
{
    return gsl_cdf_rayleigh_Q(level, 1);
}
