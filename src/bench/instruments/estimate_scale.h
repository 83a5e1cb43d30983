/* What the pictures and tables of an estimate share: where it lies, and how far it strays. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_ESTIMATE_SCALE_H
#define MONTELAB_BENCH_INSTRUMENTS_ESTIMATE_SCALE_H

#include "bench/instruments/estimate.h"

/* The true value, or where that is not known the estimate itself. */
double estimate_centre(const struct run *run);

/* A spread that is missing, or lost in rounding, still has to give the axes a size. */
double estimate_usable_spread(const struct run *run, double spread);

/* The typical error after n steps is the deviation over √n. */
double estimate_deviation(const struct run *run);
double estimate_typical_error(const struct run *run, double n);

/* The first power of ten, from 100 up, that the run has not passed. */
double estimate_next_decade(const struct run *run);

/* Dashes across the plot, named at one end; nothing if the target is not finite. */
void estimate_draw_target(const struct plot *plot, double target, const char *symbol,
                          enum align align);

#endif
