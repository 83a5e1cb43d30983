/* The fit lab's results and tables. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_FIT_REPORT_H
#define MONTELAB_LABS_SAMPLING_FIT_FIT_REPORT_H

#include "bench/lab.h"

void fit_results(const struct run *run, struct fields *out);
extern const struct lab_table fit_tables[];

#endif
