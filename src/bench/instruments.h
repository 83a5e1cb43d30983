/* All that a lab needs to observe with. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_H
#define MONTELAB_BENCH_INSTRUMENTS_H

#include "bench/caption.h"
#include "bench/edits.h"
#include "bench/instruments/acceptance.h"
#include "bench/instruments/estimate.h"
#include "bench/instruments/fit.h"
#include "bench/instruments/joint.h"
#include "bench/instruments/log.h"
#include "bench/instruments/sample.h"
#include "bench/instruments/trace.h"
#include "bench/scatter.h"
#include "bench/tables.h"

/* For a lab's `instruments`: those of a lab that draws a sample from a known law. */
#define SAMPLING_INSTRUMENTS                                                                       \
    {                                                                                              \
        &sample_instrument, &fit_instrument, &estimate_instrument, &log_instrument                 \
    }

#endif
