/* `make bench`. docs/speed.md gives the method. It runs in a scratch folder of its own. */
#ifndef MONTELAB_TESTS_SPEED_BENCH_H
#define MONTELAB_TESTS_SPEED_BENCH_H

#include "base/show.h"

/* Seconds that one call takes: the least of `rounds`. */
double bench_least(double (*timed)(const void *subject), const void *subject, int rounds);

/* Seconds for "LAB key=value …" to open and run to its end, in this process. */
double bench_lab(const void *command);

/* Seconds for a line of sh, in which $MONTELAB is the program; NAN if it fails. */
double bench_shell(const void *line);

/* The number that a line of sh prints; NAN if it prints none. */
double bench_printed(const void *line);

/* A file in the scratch folder. */
void bench_write(const char *path, const char *text);

/* One row of the table. */
void bench_report(const char *work, struct shown result, const char *target, bool met);

void bench_pi(void);
void bench_normals(void);
void bench_formulas(void);
void bench_threads(void);
void bench_search(void);
void bench_exhaustive(void);
void bench_period(void);
void bench_simulate(void);
void bench_mcmc(void);
void bench_paths(void);
void bench_queue(void);
void bench_screen(void);
void bench_ising(void);
void bench_memory(void);
void bench_grade(void);
void bench_data(void);

#endif
