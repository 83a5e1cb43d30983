/* The path lab beside vectorised NumPy, pricing an Asian option. */
#include "speed/bench.h"

#include "base/memory.h"

#include <math.h>
#include <time.h>

enum { ROUNDS = 3, OUR_INCREMENTS = 100000000 };

/* It is given the steps of a path, and prints the seconds for an increment, with the best size of
 * block and the better of the two layouts. It keeps only the mean and the variance. */
static const char peer_script[] =
    "import sys, time, numpy as np\n"
    "r, steps, best = np.random.default_rng(1), int(sys.argv[1]), np.inf\n"
    "for size in 4096, 16000, 64000, 256000:\n"
    "  for axis in 0, 1:\n"
    "    z = np.empty((size // steps, steps) if axis else (steps, size // steps))\n"
    "    total = squares = done = 0\n"
    "    start = time.process_time()\n"
    "    while time.process_time() - start < 0.1:\n"
    "      r.standard_normal(out=z); z *= 0.2 / steps**0.5; z += 0.03 / steps\n"
    "      np.exp(z.cumsum(axis, out=z), out=z)\n"
    "      y = np.exp(-0.05) * np.maximum(100 * z.mean(axis) - 100, 0)\n"
    "      total += y.sum(); squares += y @ y; done += z.size\n"
    "    best = min(best, (time.process_time() - start) / done)\n"
    "print(best)\n";

static double our_increment(int steps)
{
    clock_t start = clock();
    bench_lab(show("path process=geometric discount=0.05 payoff=max(average-100,0) steps=%d n=%d",
                   steps, OUR_INCREMENTS / steps)
                  .s);
    return (double)(clock() - start) / CLOCKS_PER_SEC / OUR_INCREMENTS;
}

static double peer_increment(int steps)
{
    return bench_printed(show("for python in python3 /usr/bin/python3; do OMP_NUM_THREADS=1 "
                              "$python asian.py %d 2>/dev/null && break; done",
                              steps)
                             .s);
}

void bench_paths(void)
{
    static const int steps[] = {12, 252};
    bench_write("asian.py", peer_script);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        double ours = NAN, peer = NAN;
        for (int round = 0; round < ROUNDS; round++) {
            ours = fmin(ours, our_increment(steps[i]));
            peer = fmin(peer, peer_increment(steps[i]));
        }
        bench_report(show("`path`, an Asian option of %d steps", steps[i]).s,
                     show("%.1f× NumPy (%.1f and %.1f ns an increment)", peer / ours, 1e9 * ours,
                          1e9 * peer),
                     "1×", peer >= ours);
    }
}
