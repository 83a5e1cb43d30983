#include "engine/fit/dependence.h"

#include "engine/fit/goodness.h"
#include "engine/law/special.h"
#include "engine/rng/given.h"
#include "engine/stats/sorted.h"

#include <stdlib.h>

enum { CLASSES_MAX = 8, PAIRS_EXPECTED_MIN = 15, SORTED_MIN = 10 };

/* Ranges of x with about equal counts. Each is scored by its mean rank, standardised. */
struct classes {
    size_t count;
    double top[CLASSES_MAX], share[CLASSES_MAX], score[CLASSES_MAX];
};

static struct classes make_classes(const struct ordered *sample)
{
    struct classes classes = {0};
    double n = (double)sample->count, least = ceil(sqrt(PAIRS_EXPECTED_MIN * n)), variance = 0;
    size_t size = (size_t)fmax(least, ceil(n / CLASSES_MAX));
    for (size_t start = 0, end; start < sample->count; start = end) {
        end = sample->count;
        if (start + size < end)
            end = sorted_through(sample->x, end, sample->x[start + size - 1]);
        if (n - (double)end < least) { /* too few are left, unless the last ties can stand alone */
            end = sorted_below(sample->x, sample->count, sample->x[end - 1]);
            if ((double)end < (double)start + least || n - (double)end < least)
                end = sample->count;
        }
        size_t k = classes.count++;
        if (classes.count == CLASSES_MAX)
            end = sample->count;
        classes.top[k] = sample->x[end - 1];
        classes.share[k] = (double)(end - start) / n;
        classes.score[k] = (double)(start + end) / (2 * n) - 0.5;
        variance += classes.share[k] * classes.score[k] * classes.score[k];
    }
    for (size_t k = 0; k < classes.count; k++)
        classes.score[k] /= sqrt(variance);
    return classes;
}

/* The class of each value, for the caller to free. */
static unsigned char *classify(const struct classes *classes, const double *values, size_t count)
{
    unsigned char *class = memory_zeroed(count, sizeof *class);
    for (size_t i = 0; i < count; i++) {
        size_t passed = 0;
        for (size_t k = 0; k + 1 < classes->count; k++)
            passed += values[i] > classes->top[k];
        class[i] = (unsigned char)passed;
    }
    return class;
}

/* Pearson's test that a value's class tells nothing of the next one's. */
static double test_pairs(const struct classes *classes, const unsigned char *class, size_t count)
{
    double seen[CLASSES_MAX][CLASSES_MAX] = {{0}}, statistic = 0;
    for (size_t i = 0; i < count; i++)
        seen[class[i]][class[i + 1 < count ? i + 1 : 0]]++;
    for (size_t j = 0; j < classes->count; j++) {
        for (size_t k = 0; k < classes->count; k++) {
            double expected = (double)count * classes->share[j] * classes->share[k];
            statistic += pow(seen[j][k] - expected, 2) / expected;
        }
    }
    return special_gamma_tails(pow((double)classes->count - 1, 2) / 2, statistic / 2).above;
}

static void test_classes(struct dependence *found, const struct classes *classes,
                         const unsigned char *class, size_t count)
{
    double n = (double)count;
    found->lingers = true;
    for (size_t lag = 1; lag <= DEPENDENCE_LAGS; lag++) {
        double sum = 0;
        for (size_t i = 0; i + lag < count; i++)
            sum += classes->score[class[i]] * classes->score[class[i + lag]];
        if (fabs(sum / n) >= fabs(found->correlation)) {
            found->correlation = sum / n;
            found->lag = lag;
        }
        if (lag <= 3 && fabs(sum) < 2 * sqrt(n))
            found->lingers = false;
    }
    double by_lags = DEPENDENCE_LAGS * erfc(fabs(found->correlation) * sqrt(n / 2));
    found->is_correlated = 2 * by_lags < GOODNESS_LEVEL;
    found->p = fmin(1, 2 * fmin(by_lags, test_pairs(classes, class, count)));
}

/* Each value matches an earlier one with at most the chance of the commonest. A constant sample is
 * left for its law to judge. */
static size_t find_period(const double *values, const struct ordered *sample)
{
    struct rng *replay = given_replay(&(struct given_numbers){.u = values, .count = sample->count});
    struct given_repeat repeat = given_find_repeat(replay);
    free(replay);
    double n = (double)sample->count, matched = n + 1 - (double)(repeat.first + repeat.period);
    double chance = n * pow((double)sample->most_tied / n, matched);
    return chance < GOODNESS_LEVEL / 1000 ? repeat.period : 0;
}

static bool is_sorted(const double *values, const struct ordered *sample)
{
    bool rises = true, falls = true;
    for (size_t i = 1; i < sample->count && (rises || falls); i++) {
        rises = rises && values[i - 1] <= values[i];
        falls = falls && values[i - 1] >= values[i];
    }
    return (rises || falls) && sample->count - sample->most_tied >= SORTED_MIN;
}

struct dependence dependence_test(const double *values, const struct ordered *sample)
{
    struct dependence found = {.is_sorted = is_sorted(values, sample), .p = NAN};
    if (found.is_sorted)
        return found;
    if (sample->most_tied > 1)
        found.period = find_period(values, sample);
    struct classes classes = make_classes(sample);
    if (classes.count > 1) {
        unsigned char *class = classify(&classes, values, sample->count);
        test_classes(&found, &classes, class, sample->count);
        free(class);
    }
    return found;
}
