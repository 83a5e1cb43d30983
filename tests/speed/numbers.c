/* The tuned paths beside GSL, NumPy and PARI/GP. */
#define HAVE_INLINE
#include "speed/bench.h"

#include "base/clock.h"
#include "base/text.h"
#include "bench/processor.h"
#include "engine/rng/splitmix.h"
#include "engine/theory/orbit.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 5, PEER_POINTS = 20000000, OUR_POINTS = 100000000, MODULI = 1000 };

static volatile double sink; /* keeps the peers' loops from being optimised away */

static double gsl_darts(const void *type)
{
    gsl_rng *rng = gsl_rng_alloc(type);
    double start = clock_seconds();
    long hits = 0;
    for (long i = 0; i < PEER_POINTS; i++) {
        double x = gsl_rng_uniform(rng), y = gsl_rng_uniform(rng);
        hits += x * x + y * y < 1;
    }
    sink = (double)hits;
    gsl_rng_free(rng);
    return clock_seconds() - start;
}

/* In blocks that stay in the cache, which is NumPy at its best. */
static double numpy_darts(const void *generator)
{
    struct text line = {0};
    text_add(&line,
             "for python in python3 /usr/bin/python3; do $python -c 'import numpy as np, time\nr = "
             "np.random.%s(1); t = time.perf_counter()\n"
             "for i in range(%d): u = r.random(20000); u *= u; np.count_nonzero(u[::2] + u[1::2] < "
             "1)\nprint(time.perf_counter() - t)' 2>/dev/null && break; done",
             (const char *)generator, PEER_POINTS / 10000);
    double seconds = bench_printed(line.data);
    text_free(&line);
    return seconds;
}

void bench_pi(void)
{
    const struct {
        const char *ours, *numpy;
        const gsl_rng_type *gsl;
        double reach;
    } races[] = {
        {"minstd", NULL, gsl_rng_minstd, 8},
        {"mt19937", NULL, gsl_rng_mt19937, 8},
        {"minstd2", NULL, gsl_rng_fishman20, 1},
        {"randu", NULL, gsl_rng_randu, 1},
        {"vax", NULL, gsl_rng_vax, 1},
        {"ansi-c", NULL, gsl_rng_rand, 1},
        {"drand48", NULL, gsl_rng_rand48, 1},
        {"glibc", NULL, gsl_rng_random_glibc2, 1},
        {"mrg a=107374182,0,0,0,104480 m=2^31-1", NULL, gsl_rng_mrg, 1},
        {"lagged lags=250,147 op=xor", NULL, gsl_rng_r250, 1},
        {"numpy", "default_rng", NULL, 1},
        {"numpy-legacy", "RandomState", NULL, 1},
    };
    for (size_t i = 0; i < COUNT_OF(races); i++) {
        double ours = NAN, peer = NAN;
        for (int round = 0; round < 3; round++) {
            ours = fmin(ours, bench_lab(show("pi gen=%s n=%d", races[i].ours, OUR_POINTS).s) /
                                  OUR_POINTS);
            peer =
                fmin(peer, (races[i].gsl ? gsl_darts(races[i].gsl) : numpy_darts(races[i].numpy)) /
                               PEER_POINTS);
        }
        bench_report(show("`pi gen=%.*s`", (int)strcspn(races[i].ours, " "), races[i].ours).s,
                     show("%.1f× %s (%.2f and %.2f ns a point)", peer / ours,
                          races[i].gsl ? show("GSL's %s", races[i].gsl->name).s : "NumPy",
                          1e9 * ours, 1e9 * peer),
                     races[i].reach > 1 ? "8×" : "faster", peer / ours >= races[i].reach);
    }
}

static double gsl_normals(const void *unused)
{
    (void)unused;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    double start = clock_seconds(), sum = 0;
    for (long i = 0; i < PEER_POINTS / 4; i++)
        sum += gsl_ran_gaussian(rng, 1);
    sink = sum;
    gsl_rng_free(rng);
    return (clock_seconds() - start) / (PEER_POINTS / 4.0);
}

void bench_normals(void)
{
    double ours = bench_least(bench_lab, "normal method=polar gen=mt19937 n=1e7", ROUNDS) /
                  (1e7 * M_PI / 2),
           peer = bench_least(gsl_normals, NULL, ROUNDS);
    bench_report("`normal`, polar, with its tallies",
                 show("%.1f× gsl_ran_gaussian (%.1f and %.1f ns a value)", peer / ours, 1e9 * ours,
                      1e9 * peer),
                 "3×", peer / ours >= 3);
}

void bench_threads(void)
{
    static const char *const commands[] = {"pi gen=minstd n=2e9", "search m=2^31-1 min=0.8 to=1e8"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        double seconds[2] = {NAN, NAN};
        for (unsigned round = 0; round < 6; round++) {
            processor_limit((struct power){ISA_COUNT, 1 + round % 2});
            seconds[round % 2] = fmin(seconds[round % 2], bench_lab(commands[i]));
        }
        bench_report(show("`%s`, two threads", commands[i]).s,
                     show("%.2f× one thread", seconds[0] / seconds[1]), "1.8×",
                     seconds[0] / seconds[1] >= 1.8);
    }
}

/* The same job: the best primitive root, giving each up as soon as it falls behind the leader. */
void bench_search(void)
{
    bench_write(
        "search.gp",
        "m = 2147483563; f = factor(m - 1); g = [1, 4/3, 2, 4, 8, 64/3]; best = 0;\n"
        "nu2(a, t) = my(B = matid(t)); B[1, 1] = m; for(j = 2, t, B[1, j] = -lift(Mod(a, m)^(j - "
        "1))); B = B * qflll(B); qfminim(B~ * B, , 0, 2)[2];\n"
        "for(a = 2, 46340, if(znorder(Mod(a, m), [m - 1, f]) == m - 1, s = 1; for(t = 2, 6, s = "
        "min(s, sqrt(nu2(a, t)) / (g[t]^(1/2/t) * m^(1/t))); "
        "if(s <= best, break)); if(s > best, best = s; leader = a)));\nquit(leader != 40014)\n");
    double ours = bench_least(
        bench_shell,
        "exec \"$MONTELAB\" search m=2147483563 to=46340 --threads 1 --print >/dev/null",
        4 * ROUNDS);
    double peer = bench_least(bench_shell, "exec gp -q search.gp </dev/null 2>/dev/null", 3);
    bench_report("`search m=2147483563 to=46340`, whole process",
                 show("%.0f× PARI/GP (%.1f and %.0f ms)", peer / ours, 1e3 * ours, 1e3 * peer),
                 "100×", peer / ours >= 100);
}

void bench_exhaustive(void)
{
    double seconds =
        bench_shell("\"$MONTELAB\" search m=2^31-1 min=0.8 --threads 2 --json >all.json && grep -q "
                    "'\"passed\": 446,' all.json && grep -q '\"742938285\"' all.json");
    bench_report("`search m=2^31-1 min=0.8`, two threads",
                 show("%.1f s; 446 pass, 742938285 among them", seconds), "60 s", seconds <= 60);
}

static double our_periods(const void *moduli)
{
    const struct integers *list = moduli;
    struct congruence map;
    struct orbit orbit;
    congruence_init(&map);
    orbit_init(&orbit);
    mpz_set_ui(map.a, 16807);
    mpz_set_ui(map.x, 1);
    double start = clock_seconds();
    for (size_t i = 0; i < list->count; i++) {
        mpz_set(map.m, list->item[i]);
        orbit_of_congruence(&orbit, &map);
    }
    double seconds = clock_seconds() - start;
    orbit_clear(&orbit);
    congruence_clear(&map);
    return seconds;
}

void bench_period(void)
{
    struct integers moduli = {0};
    struct text script = {0};
    uint64_t seed = 1;
    for (int i = 0; i < MODULI; i++) {
        mpz_ptr m = integers_append(&moduli);
        mpz_set_ui(m, splitmix_next(&seed) | 1UL << 63);
        mpz_nextprime(m, m);
        text_add(&script, "%s%s", i > 0 ? ", " : "v = [", show_integer(m).s);
    }
    text_add(&script, "]; t = getwalltime(); for(k = 1, 5, for(i = 1, #v, znorder(Mod(16807, "
                      "v[i])))); print((getwalltime() - t) / 5000.); quit\n");
    bench_write("period.gp", script.data);
    double ours = bench_least(our_periods, &moduli, ROUNDS),
           peer = bench_least(bench_printed, "gp -q period.gp </dev/null 2>/dev/null", 3);
    bench_report(
        "`period` of 1,000 64-bit prime moduli",
        show("%.2f× PARI/GP's znorder (%.0f and %.0f ms)", peer / ours, 1e3 * ours, 1e3 * peer),
        "as fast", ours <= peer);
    text_free(&script);
    integers_free(&moduli);
}
