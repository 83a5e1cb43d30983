/* Verdicts of tests of randomness, in words and as a board of generators against tests. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_SCOREBOARD_H
#define MONTELAB_LABS_GENERATORS_TEST_SCOREBOARD_H

#include "engine/stats/battery.h"
#include "plot/scene.h"

struct scoreboard_row {
    const char *name;
    size_t numbers; /* in the sample that was judged */
    enum verdict verdict[BATTERY_SIZE];
    double p[BATTERY_SIZE];
};

/* It borrows all that it points to. The first row is the one under test. */
struct scoreboard {
    const char *title;
    const struct battery_test *const *tests;
    const struct scoreboard_row *rows;
    size_t test_count, row_count;
};

void scoreboard_draw(struct scene *scene, struct rect area, const struct scoreboard *board);

/* The name of a verdict, in its ink. */
struct shown scoreboard_verdict(enum verdict verdict);

/* A statistic to three or four digits; nothing for NAN. */
struct shown scoreboard_statistic(double statistic);

/* A p-value in six cells at most: 0.854, <0.001, >0.999; nothing for NAN. */
struct shown scoreboard_p(double p);

#endif
