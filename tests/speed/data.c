/* The reader of data files beside numpy.loadtxt, in processor time. */
#include "speed/bench.h"

#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 5, VALUES = 10000000, MIB_ALLOWED = 200 };

static const struct race {
    const char *what, *format, *setting;
    double scale;
} races[] = {
    {"uniforms of 17 digits", "%.17g\n", "", 1},
    {"uniforms of 6 decimals", "%.6f\n", "", 0.999},
    {"integers", "%.0f\n", "m=2^31", 2147483647},
};

static void write_values(const struct race *race)
{
    FILE *file = fopen("values.txt", "w");
    unsigned short state[3] = {1, 2, 3};
    for (long i = 0; file && i < VALUES; i++)
        fprintf(file, race->format, erand48(state) * race->scale);
    if (file)
        fclose(file);
}

/* The whole process, which reads every value and then takes one step. */
static double read_values(const struct race *race, double *mebibytes)
{
    struct shown line =
        show("exec $MONTELAB pi data=values.txt %s n=1 --print >/dev/null", race->setting);
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", line.s, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
        return NAN;
    *mebibytes = (double)usage.ru_maxrss / 1024;
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

static double load_with_numpy(const struct race *race)
{
    struct text line = {0};
    text_add(&line,
             "for python in python3 /usr/bin/python3; do $python -c 'import numpy as np, time\n"
             "t = time.process_time(); np.loadtxt(\"values.txt\", dtype=%s)\n"
             "print(time.process_time() - t)' 2>/dev/null && break; done",
             *race->setting ? "int" : "float");
    double seconds = bench_printed(line.data);
    text_free(&line);
    return seconds;
}

void bench_data(void)
{
    for (const struct race *race = races; race < races + COUNT_OF(races); race++) {
        double ours = NAN, peer = NAN, mebibytes = NAN;
        write_values(race);
        for (int round = 0; round < ROUNDS; round++) {
            ours = fmin(ours, read_values(race, &mebibytes));
            peer = fmin(peer, load_with_numpy(race));
        }
        bench_report(show("`data=`, 10⁷ %s", race->what).s,
                     show("%.2f× numpy.loadtxt (%.2f and %.2f s), in %.0f MiB", peer / ours, ours,
                          peer, mebibytes),
                     "as fast, in 200 MiB", ours <= peer && mebibytes <= MIB_ALLOWED);
    }
    remove("values.txt");
}
