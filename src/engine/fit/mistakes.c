#include "engine/fit/mistakes.h"

#include "engine/fit/goodness.h"

/* A scan finds the hill, and ever finer scans its top. */
double mistake_tune(struct hypothesis *out, const struct ordered *sample, struct interval range,
                    mistake_maker *make, const void *context)
{
    enum { POINTS = 8, SCANS = 10 };
    double best = (range.from + range.to) / 2, step = (range.to - range.from) / POINTS;
    double best_score = -INFINITY;
    for (int scan = 0; scan < SCANS; scan++) {
        double centre = best;
        for (int k = -POINTS / 2; k <= POINTS / 2; k++) {
            make(out, centre + k * step, context);
            double score = goodness_score(sample, out);
            if (score > best_score) {
                best_score = score;
                best = centre + k * step;
            }
        }
        step /= POINTS / 2.0;
    }
    make(out, best, context);
    return best;
}
