/* The simulate lab beside plain CPython loops, written as a student would write them. */
#include "speed/bench.h"

#include "base/text.h"

#include <math.h>

enum { ROUNDS = 3, TIMES_AS_MANY = 10 };

static const struct race {
    const char *model;
    int trials; /* of the peer */
    const char *python;
} races[] = {
    {"birthday", 50000, " return len({randint(1, 365) for i in range(23)}) < 23"},
    {"craps", 200000,
     " first = randint(1, 6) + randint(1, 6)\n"
     " if first in (2, 3, 7, 11, 12): return first in (7, 11)\n"
     " while True:\n  roll = randint(1, 6) + randint(1, 6)\n  if roll in (first, 7): return roll "
     "== first"},
    {"ruin", 20000,
     " x = 10\n while 0 < x < 20:\n  stake = min(1, x, 20 - x)\n  x += stake if random() < 18/38 "
     "else -stake\n return x >= 20"},
    {"asian", 100000,
     " s = 100; total = 0; drift = 0.03/12; noise = 0.2*sqrt(1/12)\n"
     " for i in range(12):\n  s *= exp(gauss(drift, noise)); total += s\n return exp(-0.05) * "
     "max(total/12 - 100, 0)"},
};

static double python_trial(const void *subject)
{
    const struct race *race = subject;
    struct text line = {0};
    text_add(
        &line,
        "python3 -c 'from random import *; from math import *; import time\ndef trial():\n%s\n"
        "t = time.process_time(); sum(trial() for i in range(%d)); print(time.process_time() - t)'",
        race->python, race->trials);
    double seconds = bench_printed(line.data);
    text_free(&line);
    return seconds / race->trials;
}

void bench_simulate(void)
{
    double logs = 0, count = 0;
    for (const struct race *race = races; race < races + COUNT_OF(races); race++) {
        int trials = TIMES_AS_MANY * race->trials;
        double ours =
            bench_least(bench_lab, show("simulate model=%s n=%d", race->model, trials).s, ROUNDS) /
            trials;
        double peer = bench_least(python_trial, race, ROUNDS);
        bench_report(
            show("`simulate model=%s`", race->model).s,
            show("%.1f× CPython (%.0f and %.0f ns a trial)", peer / ours, 1e9 * ours, 1e9 * peer),
            "2×", peer / ours >= 2);
        logs += log(peer / ours);
        count++;
    }
    bench_report("Those four, in geometric mean", show("%.1f× CPython", exp(logs / count)), "5×",
                 exp(logs / count) >= 5);
}
