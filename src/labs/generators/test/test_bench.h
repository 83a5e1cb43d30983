/* What the test lab keeps: the numbers drawn, and what the tests found in them. A finding is worked
 * out when it is first asked for, and remembered until another stretch of numbers is asked about,
 * so it depends on the parameters and the step alone. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_TEST_BENCH_H
#define MONTELAB_LABS_GENERATORS_TEST_TEST_BENCH_H

#include "bench/run.h"
#include "labs/generators/test/scoreboard.h"

enum { BENCH_NUMBERS_MAX = 10000000, BENCH_RIVALS = 7, BENCH_RIVAL_NUMBERS_MAX = 50000 };

/* Start from {0}; release with bench_free. */
struct test_bench {
    const struct battery_test *test[BATTERY_SIZE]; /* those chosen, in the order typed */
    size_t tests;
    size_t n, runs, bins;
    double *u; /* n × runs numbers, valid up to the step */
    double *p; /* `runs` p-values for each test, valid for the samples completed */
    struct bench_memo *memo;
};

/* Reads a list such as "ks,runs", or "all". */
bool bench_choose(struct test_bench *bench, const char *list, struct fault *fault);

/* Makes room, once the tests, n, runs and bins are set. */
void bench_open(struct test_bench *bench);
void bench_free(struct test_bench *bench);

/* Draws numbers from + 1 to `to`, and tests each sample that they complete. */
void bench_draw(struct test_bench *bench, struct rng *rng, size_t from, size_t to);

/* The numbers that are judged at a step: those of the sample in hand. While it is incomplete, a
 * large count is rounded down, so that most steps need no new work. */
struct test_sample bench_sample(const struct test_bench *bench, size_t step);

/* Valid until the same test is asked about another step. */
const struct finding *bench_finding(const struct test_bench *bench, size_t test, size_t step);

/* The p-values of one test in the samples completed. */
struct bench_record {
    const double *p;
    size_t count;      /* 0 if the samples are too small */
    size_t rejected;   /* below 0.05 */
    double uniformity; /* their own p-value, by Kolmogorov-Smirnov; NAN for fewer than 5 */
};
struct bench_record bench_record(const struct test_bench *bench, size_t test, size_t step);

/* The verdicts on BENCH_RIVALS well-known generators, each given n numbers, up to the limit. */
const struct scoreboard_row *bench_rivals(const struct test_bench *bench);

#endif
