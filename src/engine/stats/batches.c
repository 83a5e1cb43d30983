#include "engine/stats/batches.h"

#include <math.h>

static void join_pairs(struct batches *batches)
{
    batches->full /= 2;
    batches->doublings++;
    for (size_t i = 0; i < batches->full; i++)
        batches->sum[i] = batches->sum[2 * i] + batches->sum[2 * i + 1];
}

void batches_close(struct batches *batches)
{
    batches->sum[batches->full] = batches->open_sum;
    batches->full++;
    batches->open_sum = 0;
    if (batches->full == BATCHES_MAX)
        join_pairs(batches);
}

double batches_mean_of(const struct batches *batches, size_t batch)
{
    return batches->sum[batch] / (double)batches_length(batches);
}

static double neighbour_correlation(const struct batches *batches, const struct moments *means)
{
    if (!(means->squares > 0))
        return NAN;
    double products = 0;
    for (size_t i = 1; i < batches->full; i++) {
        double before = batches_mean_of(batches, i - 1) - means->mean;
        double after = batches_mean_of(batches, i) - means->mean;
        products += before * after;
    }
    return products / means->squares;
}

struct batch_summary batches_summary(const struct batches *batches)
{
    struct moments means = {0};
    for (size_t i = 0; i < batches->full; i++)
        moments_add(&means, batches_mean_of(batches, i));

    /* The mean of m values has a variance near σ²/m, for one σ² whatever the large m. */
    double long_run_variance = (double)batches_length(batches) * moments_variance(&means);
    double variance = moments_variance(&batches->values);
    double n = (double)batches->values.count;
    return (struct batch_summary){
        .mean = moments_mean(&batches->values),
        .std_error = sqrt(long_run_variance / n),
        .df = batches->full < 2 ? NAN : (double)(batches->full - 1),
        .naive_error = sqrt(variance / n),
        .ess = long_run_variance > 0 ? n * variance / long_run_variance : NAN,
        .lag1 = neighbour_correlation(batches, &means),
    };
}
