/* Whichever tail is the smaller is matched, in logarithms, so that u = 10⁻³⁰⁰ and u = 1 − 10⁻¹⁶
 * keep their digits. */
#include "engine/law/quantile.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <string.h>

enum { STEPS_MAX = 400, FREE_STEPS = 12 };

/* The doubles in order, as integers. */
static int64_t rank_of(double x)
{
    int64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits < 0 ? INT64_MIN - bits : bits;
}

double middle_double(double low, double high)
{
    int64_t rank = (int64_t)(((__int128)rank_of(low) + rank_of(high)) / 2);
    int64_t bits = rank < 0 ? INT64_MIN - rank : rank;
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static double first_guess(const struct law *law, double u)
{
    return law->mean + law->deviation * gsl_cdf_ugaussian_Pinv(u);
}

/* Newton's step. Beside a lower limit F goes as a power, so there it is a step in ln(x − from). */
static double improve(const struct law *law, double x, double step)
{
    double room = x - law->from;
    return isfinite(room) && step < -room / 8 ? law->from + room * exp(step / room) : x + step;
}

static double solve_continuous(const struct law *law, double u)
{
    double low = law->from, high = law->to, x = first_guess(law, u);
    if (!(low < x && x < high))
        x = low < law->mean && law->mean < high ? law->mean : fmax(low + 1, 0);
    for (int i = 0; i < STEPS_MAX; i++) {
        struct tails tails = law_tails(law, x);
        double tail = u <= 0.5 ? tails.below : tails.above;
        double excess = u <= 0.5 ? log(tail / u) : -log(tail / (1 - u));
        double next = improve(law, x, -excess * exp(log(tail) - law_log_density(law, x)));
        *(excess < 0 ? &low : &high) = x;
        bool inside = low < next && next < high;
        if (fabs(excess) < 1e-13 || (next == x && fabs(excess) < 1e-3))
            return inside ? next : x;
        x = inside && (i < FREE_STEPS || i % 2 == 0) ? next : middle_double(low, high);
        if (x == low || x == high)
            break;
    }
    if (isinf(low))
        return low;                         /* it has overflowed */
    return high == DBL_TRUE_MIN ? 0 : high; /* or underflowed */
}

/* On paper 0.7 + 0.1 reaches u = 0.8, so a few roundings are allowed for. */
static bool reaches(const struct law *law, double index, double u)
{
    const double slack = 64 * DBL_EPSILON;
    struct tails tails = law_tails(law, law_value(law, index));
    if (u <= 0.5)
        return tails.below >= u * (1 - slack);
    return tails.above <= (1 - u) * (1 + slack) + (1 - u > 1e-6 ? DBL_EPSILON / 2 : 0);
}

/* Strides out from a guess, twice as far each time, and then halves the gap. */
static double solve_discrete(const struct law *law, double u)
{
    double guess = fmax(0, law_index(law, first_guess(law, u) + law->spacing / 2));
    bool downwards = reaches(law, guess, u);
    double short_of = downwards ? -1 : guess;
    double enough = downwards ? guess : fmin(law_index(law, law->to), 0x1p62);
    double stride = 1;
    for (int i = 0; i < STEPS_MAX; i++) {
        double probe = downwards ? enough - stride : short_of + stride;
        if (!(probe > short_of && probe < enough))
            probe = floor((short_of + enough) / 2);
        if (probe <= short_of || probe >= enough)
            break;
        *(reaches(law, probe, u) ? &enough : &short_of) = probe;
        stride *= 2;
    }
    return law_value(law, enough);
}

double law_quantile(const struct law *law, double u)
{
    if (u == 0 && (isinf(law->from) || !law->family->quantile))
        return law->from;
    if (law->family->quantile)
        return law->family->quantile(law, u);
    return law->family->discrete ? solve_discrete(law, u) : solve_continuous(law, u);
}

/* A long tail is cut where it has become thin, or at seven times the quartile's distance. */
static double bulk_end(const struct law *law, double end, double tail)
{
    double median = law_quantile(law, 0.5), quartile = law_quantile(law, tail < 0.5 ? 0.25 : 0.75);
    double thin = law_quantile(law, tail),
           far = quartile == median ? thin : median + 7 * (quartile - median);
    return isfinite(end) && fabs(end - median) <= 2 * fabs(thin - median) ? end
           : fabs(thin - median) < fabs(far - median)                     ? thin
                                                                          : far;
}

struct interval law_bulk(const struct law *law)
{
    if (isinf(law->to - law->from)) {
        struct interval bulk = {bulk_end(law, law->from, 1e-4), bulk_end(law, law->to, 1 - 1e-4)};
        return bulk.from < bulk.to ? bulk
                                   : (struct interval){bulk.from - fmax(1, fabs(bulk.from) / 8),
                                                       bulk.to + fmax(1, fabs(bulk.to) / 8)};
    }
    double reach = 5 * law->deviation;
    if (!(4 * reach <= law->to - law->from) || law->mean - reach == law->mean)
        return (struct interval){law->from, law->to};
    return (struct interval){fmax(law->from, law->mean - reach), fmin(law->to, law->mean + reach)};
}

struct interval law_window(const struct law *law)
{
    enum { ALL_SHOWN_MAX = 40 };
    if (!law->family->discrete) {
        struct interval bulk = law_bulk(law);
        double room = law->has_atoms ? (bulk.to - bulk.from) / 30 : 0;
        return (struct interval){bulk.from - room, bulk.to + room};
    }
    bool all =
        law_index(law, law->to) < ALL_SHOWN_MAX || (law->family->value && !law->mean_unknown);
    double first = all ? law->from : law_quantile(law, 1e-4),
           last = all ? law->to : law_quantile(law, 1 - 1e-4);
    if (!all && law->spacing > 0) /* a heavy tail would leave the first bars too thin to see */
        last = fmin(last, first + fmax(ALL_SHOWN_MAX * law->spacing,
                                       8 * (law_quantile(law, 0.75) - first)));
    double gaps = law_index(law, last) - law_index(law, first);
    double tread = gaps > 0 ? 0.7 * (last - first) / gaps : fmax(1, fabs(last) / 8);
    return (struct interval){first - tread, last + tread};
}

double law_least_gap(const struct law *law)
{
    size_t gaps = law->family->value ? (size_t)law_index(law, law->to) : 0;
    double least = gaps > 0           ? INFINITY
                   : law->spacing > 0 ? law->spacing
                                      : fmax(1, fabs(law->from) / 8);
    for (size_t k = 0; k < gaps; k++)
        least = fmin(least, law_value(law, (double)k + 1) - law_value(law, (double)k));
    return least;
}

bool law_is_whole(const struct law *law)
{
    size_t count = law->family->value ? (size_t)law_index(law, law->to) + 1 : 0;
    for (size_t k = 0; k < count; k++)
        if (law_value(law, (double)k) != round(law_value(law, (double)k)))
            return false;
    return true;
}
