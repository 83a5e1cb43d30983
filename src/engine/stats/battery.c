#include "engine/stats/battery.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

extern const struct battery_test frequency_test, ks_test, pairs_test, triples_test, runs_test,
    gap_test, poker_test, autocorrelation_test, birthday_test, discrepancy_test, complexity_test;

const struct battery_test *battery_at(size_t index)
{
    static const struct battery_test *const tests[BATTERY_SIZE] = {
        &frequency_test, &ks_test,          &pairs_test,      &triples_test,
        &runs_test,      &gap_test,         &poker_test,      &autocorrelation_test,
        &birthday_test,  &discrepancy_test, &complexity_test,
    };
    return index < BATTERY_SIZE ? tests[index] : NULL;
}

static enum verdict verdict_on(const struct finding *finding)
{
    if (finding->p < BATTERY_DECISIVE)
        return VERDICT_FAIL;
    if (finding->p < BATTERY_SUSPECT)
        return VERDICT_SUSPECT;
    return finding->p_close < BATTERY_DECISIVE ? VERDICT_TOO_GOOD : VERDICT_PASS;
}

void battery_examine(const struct battery_test *test, struct test_sample sample,
                     struct finding *finding)
{
    memset(finding, 0, sizeof *finding);
    finding->least = test->least + test->least_per_bin * sample.bins;
    finding->exhibit.title = test->exhibit;
    finding->exhibit.x_label = test->x_label;
    finding->exhibit.x_title = test->x_title;
    finding->exhibit.y_title = test->y_title;
    if (sample.n < finding->least) {
        finding->statistic = finding->p = finding->p_close = NAN;
        return;
    }
    test->examine(sample, finding);
    finding->verdict = verdict_on(finding);
}

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"too small", "fail", "suspect", "pass", "too good"};
    return names[verdict];
}

void finding_from_pearson(struct finding *finding, struct pearson pearson)
{
    finding->statistic = pearson.statistic;
    finding->freedom = pearson.freedom;
    finding->p = pearson.p;
    finding->p_close = pearson.p_close;
}

void finding_from_count(struct finding *finding, double count, double mean, double variance)
{
    double deviation = sqrt(variance), z = (count - mean) / deviation;
    finding->statistic = z;
    finding->p = 2 * gsl_cdf_ugaussian_Q(fabs(z));
    finding->p_close = 1 - 2 * gsl_cdf_ugaussian_Q(fabs(z) + 0.5 / deviation);
}
