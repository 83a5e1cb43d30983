#include "engine/stats/battery.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>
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

static bool is_fine(const struct battery_test *test, struct test_sample sample)
{
    double enough =
        test->enough_values ? test->enough_values(sample) : 3 * pow((double)sample.n, 0.75);
    return sample.values.count == 0 || (double)sample.values.count >= enough;
}

/* The shortest words that have values enough. */
static size_t word_length(const struct battery_test *test, struct test_sample sample)
{
    struct test_sample words = sample;
    for (size_t length = 1;; length++) {
        words.n = sample.n / length > test->least ? sample.n / length : test->least;
        if (is_fine(test, words))
            return length;
        words.values.count *= sample.values.count;
    }
}

/* Each word is a fraction in base `count`, moved to the middle of the interval that it starts. */
static void examine_words(const struct battery_test *test, struct test_sample sample,
                          struct finding *finding)
{
    size_t length = finding->word_length, count = sample.n / length;
    double *u = memory_zeroed(count, sizeof *u);
    for (size_t i = 0; i < count; i++) {
        u[i] = 0.5;
        for (size_t place = length; place-- > 0;)
            u[i] = ((double)battery_value(sample, i * length + place) + u[i]) /
                   (double)sample.values.count;
    }
    test->examine((struct test_sample){.u = u, .n = count, .bins = sample.bins}, finding);
    finding->detail = show("words of %zu: %s", length, finding->detail.s);
    free(u);
}

void battery_examine(const struct battery_test *test, struct test_sample sample,
                     struct finding *finding)
{
    memset(finding, 0, sizeof *finding);
    finding->word_length = test->takes_words ? word_length(test, sample) : 1;
    finding->least = finding->word_length * test->least + test->least_per_bin * sample.bins;
    finding->method = test->method;
    finding->exhibit.title = test->exhibit;
    finding->exhibit.x_label = test->x_label;
    finding->exhibit.x_title = test->x_title;
    finding->exhibit.y_title = test->y_title;
    if (sample.n < finding->least) {
        finding->statistic = finding->p = finding->p_close = NAN;
        return;
    }
    if (is_fine(test, sample))
        sample.values.count = 0;
    if (finding->word_length > 1)
        examine_words(test, sample, finding);
    else
        test->examine(sample, finding);
    finding->verdict = verdict_on(finding);
}

double battery_due(struct test_sample sample, double total, size_t part, size_t parts)
{
    size_t values = sample.values.count;
    if (values == 0)
        return total / (double)parts;
    size_t first = (part * values + parts - 1) / parts;
    size_t end = ((part + 1) * values + parts - 1) / parts;
    return total * (double)(end - first) / (double)values;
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

void exhibit_magnify(struct exhibit *exhibit, enum exhibit_kind kind, const char *title,
                     double band)
{
    exhibit->kind = kind;
    exhibit->title = title;
    exhibit->y_title = "observed less expected";
    for (size_t i = 0; i < exhibit->count; i++) {
        exhibit->observed[i] -= exhibit->expected[i];
        exhibit->expected[i] = band;
    }
    exhibit->mark[1][1] -= exhibit->mark[0][1];
    exhibit->mark[0][1] = 0;
}

void exhibit_magnify_counts(struct exhibit *bars, const char *title)
{
    enum { PLAIN_COUNT_MAX = 200 };
    double each = bars->expected[0];
    if (each > PLAIN_COUNT_MAX)
        exhibit_magnify(bars, EXHIBIT_STEMS, title, 1.96 * sqrt(each - each / (double)bars->count));
}
