#include "engine/process/rate.h"

#include "base/show.h"
#include "engine/law/quantile.h"
#include "engine/law/tabulated.h"

enum { GRID = 20000, ZOOMS = 8, ZOOM_GRID = 20 };

/* Raises the peak to the highest of so many evenly spaced values. */
static bool scan(struct rate *rate, struct interval range, int parts, struct fault *fault)
{
    double before = 0;
    for (int i = 0; i <= parts; i++) {
        double t = fmin(range.to, range.from + (range.to - range.from) * i / parts);
        double value = function_at(rate->at, t);
        if (value < -1e-12 * rate->peak)
            return refuse(fault, "it is %s at t = %s, and a rate cannot be negative",
                          show_real(value, 4).s, show_real(t, 4).s);
        if (isnan(value) && isnan(before) && parts == GRID)
            return refuse(fault, "it is undefined near t = %s", show_real(t, 4).s);
        if (value > rate->peak) {
            rate->peak = value;
            rate->peak_time = t;
        }
        before = value;
    }
    return true;
}

/* A grid over the whole time, and then ever finer ones about its highest point. */
static bool find_peak(struct rate *rate, struct fault *fault)
{
    if (!scan(rate, (struct interval){0, rate->time}, GRID, fault))
        return false;
    double reach = rate->time / GRID;
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
        struct interval near = {fmax(0, rate->peak_time - reach),
                                fmin(rate->time, rate->peak_time + reach)};
        if (!scan(rate, near, ZOOM_GRID, fault))
            return false;
        reach *= 2.0 / ZOOM_GRID;
    }
    return true;
}

static bool tabulate(struct rate *rate, struct curve at, struct fault *fault)
{
    at.variable = "t";
    rate->table = tabulated_from_density(at, (struct interval){0, rate->time}, fault);
    if (!rate->table)
        return false;
    rate->total = wide_double(tabulated_total(rate->table));
    rate->shape = tabulated_law(rate->table);
    return true;
}

bool rate_open(struct rate *rate, struct curve at, double time, bool constant, struct fault *fault)
{
    *rate = (struct rate){.at = at.plain, .time = time};
    if (!find_peak(rate, fault))
        return false;
    if (rate->peak == 0)
        return refuse(fault, "it is 0 wherever it was tried from 0 to %s, so nothing would arrive",
                      show_real(time, 6).s);
    if (!constant)
        return tabulate(rate, at, fault);
    rate->total = rate->peak * time;
    rate->shape = law_named("uniform", 0, time);
    return true;
}

void rate_close(struct rate *rate)
{
    tabulated_free(rate->table);
    rate->table = NULL;
}

double rate_integral(const struct rate *rate, double t)
{
    return rate->total * law_cdf(&rate->shape, t);
}

double rate_inverse(const struct rate *rate, double s)
{
    return law_quantile(&rate->shape, s / rate->total);
}
