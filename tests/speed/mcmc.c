/* The mcmc lab beside metrop of R's package mcmc: one chain, a random walk, and the same target. */
#include "speed/bench.h"

#include "base/text.h"

#include <time.h>

enum { ROUNDS = 3, PEER_MOVES = 500000, OUR_MOVES = 10000000 };

static const struct race {
    const char *settings, *log_density, *start, *spread;
} races[] = {
    {"pdf=exp(-x^2/2)", "-x^2/2", "0", "2.4"},
    {"target=banana", "-x[1]^2/2 - 2*(x[2] - x[1]^2/2)^2", "c(0, 0)", "1"},
};

static double metrop_move(const void *subject)
{
    const struct race *race = subject;
    struct text line = {0};
    text_add(&line,
             "Rscript -e 'library(mcmc); f <- function(x) %s; "
             "cat(system.time(metrop(f, %s, %d, scale = %s))[[1]])'",
             race->log_density, race->start, PEER_MOVES, race->spread);
    double seconds = bench_printed(line.data);
    text_free(&line);
    return seconds / PEER_MOVES;
}

static double our_move(const void *command)
{
    clock_t start = clock();
    bench_lab(command);
    return (double)(clock() - start) / CLOCKS_PER_SEC / OUR_MOVES;
}

void bench_mcmc(void)
{
    for (const struct race *race = races; race < races + COUNT_OF(races); race++) {
        struct shown command = show("mcmc %s spread=%s start=0 chains=1 n=%d", race->settings,
                                    race->spread, OUR_MOVES);
        double ours = bench_least(our_move, command.s, ROUNDS);
        double peer = bench_least(metrop_move, race, ROUNDS);
        bench_report(
            show("`mcmc %s`", race->settings).s,
            show("%.1f× R's metrop (%.0f and %.0f ns a move)", peer / ours, 1e9 * ours, 1e9 * peer),
            "10×", peer / ours >= 10);
    }
}
