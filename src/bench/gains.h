/* Several methods for one estimate: a table of their errors, with a bar for what
 * each gains over the plain mean. */
#ifndef MONTELAB_BENCH_GAINS_H
#define MONTELAB_BENCH_GAINS_H

#include "bench/instruments/estimate.h"

enum { GAINS_METHODS_MAX = 12 };

struct method_gain {
    struct shown name, setting; /* "stratified", "10 strata" */
    struct estimate_point point;
    double gain; /* NAN if it is not known, and infinite if the method is exact */
    bool unsafe; /* its error bar is not to be trusted */
};

struct gains {
    const char *table; /* that exports them */
    struct shown title, legend;
    const char *work;      /* the unit of work: "point" */
    double truth;          /* NAN if it is not known */
    size_t count, current; /* the row to point at is counted from 1 */
    struct method_gain method[GAINS_METHODS_MAX];
};

/* Takes its rows from the top of `area`. */
void gains_draw(struct scene *scene, struct rect *area, const struct gains *gains);

#endif
