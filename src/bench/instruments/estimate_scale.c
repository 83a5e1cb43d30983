#include "bench/instruments/estimate_scale.h"

enum { EARLY_STEPS = 100 };

double estimate_centre(const struct run *run)
{
    double truth = estimate_design_of(run)->truth, value = estimate_now(run).value;
    return isfinite(truth) ? truth : isfinite(value) ? value : 0;
}

double estimate_usable_spread(const struct run *run, double spread)
{
    double size = fabs(estimate_centre(run));
    if (spread > 1e-14 * size && spread > 1e-200)
        return spread;
    return fmax(1e-3 * size, isnan(spread) ? 1 : 1e-9);
}

static double early_deviation(const struct run *run)
{
    double deviation = NAN;
    for (size_t i = 0; i < estimate_points(run); i++) {
        uint64_t n = estimate_step_at(run, i);
        if (n > EARLY_STEPS && deviation > 0)
            break;
        deviation = estimate_reading_at(run, i).std_error * sqrt((double)n);
    }
    return deviation;
}

double estimate_deviation(const struct run *run)
{
    const struct estimate_design *design = estimate_design_of(run);
    if (design->deviation > 0)
        return design->deviation;
    if (design->fitted_early)
        return estimate_usable_spread(run, early_deviation(run));
    return estimate_usable_spread(run, design->read(run).std_error * sqrt((double)run->step));
}

double estimate_typical_error(const struct run *run, double n)
{
    return estimate_deviation(run) / sqrt(fmax(1, n));
}

double estimate_next_decade(const struct run *run)
{
    return pow(10, ceil(log10(fmax(100, (double)run->step))));
}

double estimate_horizon(const struct run *run)
{
    return run->may_stop ? estimate_next_decade(run) : fmax(10, (double)run->steps);
}

struct shown estimate_figure(const struct run *run, double value)
{
    return estimate_show(value, estimate_typical_error(run, fmax(1000, estimate_horizon(run))));
}

void estimate_draw_target(const struct plot *plot, double target, const char *symbol,
                          enum align align)
{
    if (!isfinite(target))
        return;
    plot_dashes_across(plot, target, INK_THEORY);
    plot_label(plot, align == ALIGN_LEFT ? plot->x.from : plot->x.to, target, align, INK_THEORY,
               symbol);
}
