/* The labs that take formulas and laws, beside NumPy in blocks that stay in the cache. */
#include "speed/bench.h"

#include "base/memory.h"
#include "base/text.h"
#include "bench/processor.h"

#include <math.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 5, OUR_STEPS = 50000000 };

/* It is given an expression for a block of values, and the range of their histogram, and keeps
 * what the lab does: their mean, variance and histogram. It prints the seconds for a step, with the
 * best size of block. */
static const char peer_script[] =
    "import sys, time, numpy as np\n"
    "from numpy import exp, sin, sqrt, log1p, pi\n"
    "if 'special.' in sys.argv[1]: from scipy import special\n"
    "r, low, high = np.random.default_rng(1), float(sys.argv[2]), float(sys.argv[3])\n"
    "def u(): return r.random(size)\n"
    "def kept(x, ratio): return x.compress(u() <= ratio(x))\n"
    "poisson = np.cumsum(exp(-4) * np.cumprod([1] + [4 / k for k in range(1, 30)]))\n"
    "values, best = eval('lambda: ' + sys.argv[1]), np.inf\n"
    "for size in 2048, 4096, 8192, 16000:\n"
    "    count = total = squares = bins = steps = 0\n"
    "    start = time.process_time()\n"
    "    while time.process_time() - start < 0.1:\n"
    "        for block in range(10):\n"
    "            x = values()\n"
    "            count += len(x); total += x.sum(); squares += x @ x; steps += size\n"
    "            place = ((x - low) * (720 / (high - low)) + 1).clip(0, 721)\n"
    "            bins += np.bincount(place.astype(np.intp), minlength=722)\n"
    "    best = min(best, (time.process_time() - start) / steps)\n"
    "print(best)\n";

static const struct race {
    const char *ours, *peer, *range;
    double target;
} races[] = {
    {"distance", "sqrt((u() - u())**2 + (u() - u())**2)", "0 1.42", 1},
    {"reject", "kept(u(), lambda x: x * x * x * (1 - x)**2 * (60 / 2.0736))", "0 1", 1},
    {"reject pdf=sin(x)^2 to=pi", "kept(pi * u(), lambda x: sin(x)**2)", "0 3.15", 1},
    {"reject pdf=exp(-x^2/2) to=inf proposal=exponential",
     "kept(-log1p(-u()), lambda x: exp(-x**2 / 2) / (1.6487 * exp(-x)))", "0 4", 1},
    {"integrate", "exp(sqrt(u()))", "0 2.72", 0.5},
    {"integrate f=sin(x) to=5", "5 * sin(5 * u())", "-5 5", 0.5},
    {"integrate f=x^2.5", "u()**2.5", "0 1", 0.5},
    {"integrate f=4/(1+x^2)", "4 / (1 + u()**2)", "0 4", 0.5},
    {"integrate f=exp(-x^2-y^2-z^2)", "exp(-u()**2 - u()**2 - u()**2)", "0 1", 0.5},
    {"integrate f=ln(x)", "np.log(u())", "-9 0", 0.5},
    {"inverse", "-log1p(-u())", "0 6", 0.5},
    {"inverse dist=normal", "special.ndtri(u())", "-4 4", 0.5},
    {"inverse dist=gamma", "special.gammaincinv(2, u())", "0 9", 0.5},
    {"inverse dist=beta", "special.betaincinv(4, 3, u())", "0 1", 0.5},
    {"inverse dist=poisson", "poisson.searchsorted(u()).astype(float)", "0 16", 0.5},
};

static double our_step(const struct race *race)
{
    clock_t start = clock();
    bench_lab(show("%s n=%d", race->ours, OUR_STEPS).s);
    return (double)(clock() - start) / CLOCKS_PER_SEC / OUR_STEPS;
}

static double peer_step(const struct race *race)
{
    struct text line = {0};
    text_add(&line,
             "for python in python3 /usr/bin/python3; do OMP_NUM_THREADS=1 $python peer.py '%s' %s "
             "2>/dev/null && break; done",
             race->peer, race->range);
    double seconds = bench_printed(line.data);
    text_free(&line);
    return seconds;
}

/* By the clock on the wall. */
static void race_two_threads(const char *command)
{
    double seconds[2] = {NAN, NAN};
    for (unsigned round = 0; round < 2 * ROUNDS; round++) {
        processor_limit((struct power){ISA_COUNT, 1 + round % 2});
        seconds[round % 2] =
            fmin(seconds[round % 2], bench_lab(show("%s n=%d", command, OUR_STEPS).s));
    }
    bench_report(show("`%s`, two threads", command).s,
                 show("%.2f× one thread", seconds[0] / seconds[1]), "", true);
}

void bench_formulas(void)
{
    bench_write("peer.py", peer_script);
    for (const struct race *race = races; race < races + COUNT_OF(races); race++) {
        double ours = NAN, peer = NAN;
        for (int round = 0; round < ROUNDS; round++) {
            ours = fmin(ours, our_step(race));
            peer = fmin(peer, peer_step(race));
        }
        bench_report(show("`%s`", race->ours).s,
                     show("%.1f× %s (%.1f and %.1f ns a step)", peer / ours,
                          strstr(race->peer, "special.") ? "SciPy" : "NumPy", 1e9 * ours,
                          1e9 * peer),
                     show("%g×", race->target).s, peer / ours >= race->target);
    }
    race_two_threads("reject");
    race_two_threads("integrate f=sin(x) to=5");
}
