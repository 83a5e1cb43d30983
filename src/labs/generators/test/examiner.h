/* What the test lab keeps: the numbers drawn, and what the tests found in them. A finding is worked
 * out when it is first asked for, and remembered until another stretch of numbers is asked about,
 * so it depends on the parameters and the step alone. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_EXAMINER_H
#define MONTELAB_LABS_GENERATORS_TEST_EXAMINER_H

#include "base/fault.h"
#include "engine/rng/rng.h"
#include "labs/generators/test/scoreboard.h"

enum { EXAMINER_NUMBERS_MAX = 10000000, EXAMINER_RIVALS = 7 };

/* Start from {0}; release with examiner_free. */
struct examiner {
    const struct battery_test *test[BATTERY_SIZE]; /* those chosen, in the order typed */
    size_t tests;
    size_t n, runs, bins;
    struct test_values values;
    double *u; /* n × runs numbers, valid up to the step */
    double *p; /* `runs` p-values for each test, valid for the samples completed */
    struct examiner_memo *memo;
};

/* Reads a list such as "ks,runs", or "all". */
bool examiner_choose(struct examiner *examiner, const char *list, struct fault *fault);

/* The place of the test of this name among those chosen; `tests` if it is not among them. */
size_t examiner_find(const struct examiner *examiner, const char *name);

/* Makes room, once the tests, n, runs, bins and values are set. */
void examiner_open(struct examiner *examiner);
void examiner_free(struct examiner *examiner);

/* Draws numbers from + 1 to `to`, and tests each sample that they complete. */
void examiner_draw(struct examiner *examiner, struct rng *rng, size_t from, size_t to);

/* The numbers that are judged at a step: those of the sample in hand. While it is incomplete, a
 * large count is rounded down, so that most steps need no new work. */
struct test_sample examiner_sample(const struct examiner *examiner, size_t step);

/* Valid until the same test is asked about another step. */
const struct finding *examiner_finding(const struct examiner *examiner, size_t test, size_t step);

/* The p-values of one test in the samples completed. */
struct track_record {
    const double *p;
    size_t count;      /* 0 if the samples are too small */
    size_t rejected;   /* below 0.05 */
    double uniformity; /* their own p-value, by Kolmogorov-Smirnov; NAN for fewer than 5 */
};
struct track_record examiner_record(const struct examiner *examiner, size_t test, size_t step);

/* The verdicts on the sample in hand, and then those on well-known generators, each of which is
 * given examiner_rival_numbers. */
enum { EXAMINER_BOARD_ROWS = 1 + EXAMINER_RIVALS };
void examiner_score(const struct examiner *examiner, size_t step,
                    struct scoreboard_row rows[static EXAMINER_BOARD_ROWS]);
size_t examiner_rival_numbers(const struct examiner *examiner);

#endif
