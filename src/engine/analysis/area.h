/* The integral of a function of one variable. There are three kinds of outcome: a value, good to
 * about nine digits of ∫|f|; a reason why there is none, which rests on a point or on the leading
 * order at a place; or the admission that it could not be worked out. The work is bounded. */
#ifndef MONTELAB_ENGINE_ANALYSIS_AREA_H
#define MONTELAB_ENGINE_ANALYSIS_AREA_H

#include "base/fault.h"
#include "engine/analysis/chart.h"
#include "engine/analysis/slice.h"

enum area_outcome { AREA_FOUND, AREA_UNKNOWN, AREA_UNDEFINED, AREA_NEGATIVE, AREA_DIVERGES };

struct area {
    enum area_outcome outcome;
    double where; /* the place of the trouble; NAN if it has none */
    struct wide value, doubt;
    struct chart chart;
    struct slice *slice; /* from left to right, leaving out what is negligible */
    size_t count, capacity;
    double total;  /* of their masses, whose unit is the chart's gauge */
    double beyond; /* the mass in tails that lie beyond the greatest double */
};

/* A density may not be negative. For a moment, six digits will do where nine are hard to get. */
enum area_purpose { AREA_OF_MOMENT, AREA_OF_INTEGRAND, AREA_OF_DENSITY };

/* Whether the outcome is AREA_FOUND. Free the area in either case. */
bool area_find(struct area *area, const struct integrand *integrand, enum area_purpose purpose);
void area_free(struct area *area);

/* Puts any other outcome into words. Always false. */
bool area_refuse(const struct area *area, const char *variable, struct fault *fault);

/* What the leading orders at the anchors say of ∫|f|, or of the greatest |f|. Sets `where` if that
 * is infinite. */
enum area_measure { AREA_INTEGRAL, AREA_HEIGHT };
enum finiteness area_judge(const struct integrand *integrand, const struct chart *chart,
                           enum area_measure measure, double *where);

#endif
