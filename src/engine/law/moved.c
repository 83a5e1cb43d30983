#include "engine/law/moved.h"

#include "engine/analysis/series.h"
#include "engine/law/quantile.h"
#include "engine/tuned/law_blocks.h"

enum { ORIGIN, SCALE };

static double standard(const struct law *law, double x)
{
    const struct law *base = law->data;
    double t = (x - law->param[ORIGIN]) / law->param[SCALE];
    t = t < base->to ? t : base->to;
    return t > base->from ? t : base->from;
}

static double moved(const struct law *law, double t)
{
    return law->param[ORIGIN] + law->param[SCALE] * t;
}

static double density(const struct law *law, double x)
{
    return law_density(law->data, standard(law, x)) / law->constant;
}

static double log_density(const struct law *law, double x)
{
    return law_log_density(law->data, standard(law, x)) - log(law->constant);
}

static struct tails tails(const struct law *law, double x)
{
    return law_tails(law->data, standard(law, x));
}

static double quantile(const struct law *law, double u)
{
    return moved(law, law_quantile(law->data, u));
}

static double growth(const struct law *law, double x)
{
    return law_growth(law->data, standard(law, x)) / law->param[SCALE];
}

WIDE static void densities(const struct law *law, const double *x, double *restrict out,
                           size_t count)
{
    enum { BLOCK = 256 };
    double t[BLOCK];
    for (size_t done = 0; done < count; done += BLOCK) {
        size_t some = count - done < BLOCK ? count - done : BLOCK;
        for (size_t i = 0; i < some; i++)
            t[i] = standard(law, x[done + i]);
        law_densities(law->data, t, out + done, some);
    }
    for (size_t i = 0; i < count; i++)
        out[i] /= law->constant;
}

WIDE static void quantiles(const struct law *law, const double *u, double *restrict x, size_t count)
{
    law_quantiles(law->data, u, x, count);
    for (size_t i = 0; i < count; i++)
        x[i] = moved(law, x[i]);
}

static struct series shape(const struct law *law, struct series x)
{
    return law_shape(law->data, series_standard(x, law->param[ORIGIN], law->param[SCALE]));
}

#define MOVED_OPERATIONS                                                                           \
    .name = "moved", .density = density, .log_density = log_density, .tails = tails,               \
    .quantile = quantile, .growth = growth, .shape = shape

static const struct law_family continuous = {MOVED_OPERATIONS, .densities = densities,
                                             .quantiles = quantiles},
                               discrete = {MOVED_OPERATIONS, .discrete = true};

struct law law_moved(const struct law *base, double origin, double scale)
{
    struct law law = {.family = base->family->discrete ? &discrete : &continuous,
                      .param = {origin, scale},
                      .data = base};
    law.from = moved(&law, base->from);
    law.to = moved(&law, base->to);
    law.spacing = scale * base->spacing;
    law.mean = moved(&law, base->mean);
    law.deviation = scale * base->deviation;
    law.constant = base->family->discrete ? 1 : scale; /* what the density is divided by */
    return law;
}
