/* --raw: a generator's stream as bytes, for test suites such as dieharder and PractRand. */
#ifndef MONTELAB_CLI_RAW_H
#define MONTELAB_CLI_RAW_H

#include "bench/run.h"

/* Writes floor(u·2³²) for each uniform from the run's start, as 32-bit words in the machine's byte
 * order, to standard output. It succeeds when the reader leaves or a finite source runs out, and
 * refuses a terminal. The run itself does not move; SIGPIPE stays ignored. */
bool raw_write(struct run *run, struct fault *fault);

#endif
