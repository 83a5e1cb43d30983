/* Marsaglia's birthday spacings. Each pair of numbers picks one of k days. Sort m such birthdays
 * and take the spacings between them: those that repeat an earlier spacing are nearly Poisson in
 * number, with mean m³/4k. A lattice has few different spacings, and gives far more. */
#include "engine/stats/battery.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BIRTHDAYS_MAX = 25000, CURVE_PIECES = 100, DIGIT_BITS = 10, DIGITS = 1 << DIGIT_BITS };

/* By digits, from the lowest: several times as fast as qsort, which would cost a frame. */
static void sort(uint64_t *value, size_t count, uint64_t most)
{
    uint64_t *sorted = memory_zeroed(count, sizeof *sorted);
    for (int shift = 0; shift < 64 && most >> shift > 0; shift += DIGIT_BITS) {
        size_t start[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            start[(value[i] >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            start[digit] += start[digit - 1];
        for (size_t i = 0; i < count; i++)
            sorted[start[(value[i] >> shift) % DIGITS]++] = value[i];
        memcpy(value, sorted, count * sizeof *value);
    }
    free(sorted);
}

/* The m spacings round a year of side² days, shortest first. The caller frees them. */
static uint64_t *sorted_spacings(const double *u, size_t m, size_t side)
{
    uint64_t *day = memory_zeroed(m + 1, sizeof *day), year = (uint64_t)side * side;
    for (size_t i = 0; i < m; i++)
        day[i] = (uint64_t)battery_cell(u[2 * i], side) * side + battery_cell(u[2 * i + 1], side);
    sort(day, m, year);
    day[m] = day[0] + year;
    for (size_t i = 0; i < m; i++)
        day[i] = day[i + 1] - day[i];
    sort(day, m, year);
    return day;
}

/* Spacings are exponential, so the shortest share s of them has 1 − (1 − s)² of the repeats. */
static unsigned count_repeats(const uint64_t *spacing, size_t m, double mean,
                              struct exhibit *curves)
{
    unsigned repeats = 0;
    curves->kind = EXHIBIT_CURVES;
    curves->count = CURVE_PIECES + 1;
    for (size_t piece = 1, i = 1; piece <= CURVE_PIECES; piece++) {
        for (; i < m * piece / CURVE_PIECES; i++)
            repeats += spacing[i] == spacing[i - 1];
        double share = (double)piece / CURVE_PIECES;
        curves->x[piece] = share;
        curves->observed[piece] = repeats;
        curves->expected[piece] = mean * share * (2 - share);
    }
    return repeats;
}

static size_t birthday_count(struct test_sample sample)
{
    return sample.n / 2 < BIRTHDAYS_MAX ? sample.n / 2 : BIRTHDAYS_MAX;
}

/* The year is made so long that about √m repeats are due: many, yet a small share of m. */
static double year_side(size_t m)
{
    return ceil(sqrt((double)(m * m * m) / (4 * sqrt((double)m))));
}

/* Every day must be possible, and about as likely as the next. */
static double enough_values(struct test_sample sample)
{
    return 2 * year_side(birthday_count(sample));
}

static void examine(struct test_sample sample, struct finding *finding)
{
    size_t m = birthday_count(sample);
    double cube = (double)(m * m * m), side = year_side(m);
    double mean = cube / (4 * side * side);
    mean -= 8 * mean * mean / (9 * (double)m); /* three equal spacings are two repeats, not three */
    uint64_t *spacing = sorted_spacings(sample.u, m, (size_t)side);
    unsigned repeats = count_repeats(spacing, m, mean, &finding->exhibit);
    free(spacing);
    double more = gsl_cdf_poisson_Q(repeats, mean);
    finding->statistic = repeats;
    finding->p = more + gsl_ran_poisson_pdf(repeats, mean) / 2; /* half of a tie keeps p even */
    finding->p_close = 1 - more;
    finding->detail = show("%s birthdays, %.0f due", show_count(m).s, mean);
}

const struct battery_test birthday_test = {
    .name = "birthday",
    .alias = "birthday-spacings",
    .brief = "bday",
    .symbol = "repeats",
    .method = "Takes pairs as birthdays in a long year. Few spacings between them should repeat.",
    .exhibit = "Repeated spacings",
    .x_title = "fraction of the spacings, shortest first",
    .y_title = "repeats among them",
    .x_label = "rank",
    .least = 1000,
    .enough_values = enough_values,
    .takes_words = true,
    .examine = examine,
};
