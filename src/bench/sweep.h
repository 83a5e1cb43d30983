/* sweep=KEY=VALUES: any lab, run to its end for each value of one parameter. The sweep is itself a
 * run, of a lab that is made for it, in which a step is one value. */
#ifndef MONTELAB_BENCH_SWEEP_H
#define MONTELAB_BENCH_SWEEP_H

#include "bench/run.h"

bool sweep_is_asked(const struct settings *settings);

/* As run_open. */
struct run *sweep_open(const struct lab *lab, const struct settings *settings, struct fault *fault);

#endif
