#include "engine/fit/hypothesis.h"

#include "engine/stats/sorted.h"

#include <stdlib.h>
#include <string.h>

static void set(struct hypothesis *out, const struct law *law,
                double (*cdf)(const struct hypothesis *, double), double a, double b)
{
    out->law = *law;
    out->cdf = cdf;
    out->a = a;
    out->b = b;
    out->error = 0;
    out->is_plain = false;
    out->estimated = 0;
}

static double moved_cdf(const struct hypothesis *moved, double x)
{
    double origin = moved->a, scale = moved->b, t = (x - origin) / scale;
    if (moved->law.family->discrete && t * scale + origin > x) /* rounded up onto a value */
        t = nextafter(t, -scale * INFINITY);
    if (scale > 0)
        return law_cdf(&moved->law, t);
    return law_tails(&moved->law, nextafter(t, -INFINITY)).above;
}

void hypothesis_moved(struct hypothesis *out, const struct law *law, double origin, double scale)
{
    set(out, law, moved_cdf, origin, scale);
}

void hypothesis_plain(struct hypothesis *out, const struct law *law)
{
    hypothesis_moved(out, law, 0, 1);
    out->is_plain = true;
}

static double cut_cdf(const struct hypothesis *cut, double x)
{
    return (law_cdf(&cut->law, x) - cut->a) / (cut->b - cut->a);
}

void hypothesis_cut(struct hypothesis *out, const struct law *law, struct interval kept)
{
    set(out, law, cut_cdf, law_cdf(law, kept.from), law_cdf(law, kept.to));
}

static double clamped_cdf(const struct hypothesis *clamped, double x)
{
    if (x < clamped->a)
        return 0;
    return x < clamped->b ? law_cdf(&clamped->law, x) : 1;
}

void hypothesis_clamped(struct hypothesis *out, const struct law *law, struct interval kept)
{
    set(out, law, clamped_cdf, kept.from, kept.to);
}

static double shrunk_cdf(const struct hypothesis *shrunk, double x)
{
    return law_cdf(&shrunk->law, x + copysign(shrunk->a, x));
}

void hypothesis_shrunk(struct hypothesis *out, const struct law *law, double amount)
{
    set(out, law, shrunk_cdf, amount, 0);
}

/* Between two values Y is flat, as for a die; or if they have no end it is exponential, as for the
 * geometric law. */
static double recut_cdf(const struct hypothesis *recut, double x)
{
    const struct law *law = &recut->law;
    double index = floor((x - law->from) / law->spacing);
    if (law_value(law, index) > x)
        index--;
    double y = (index - recut->a) / recut->b, part = y - floor(y);
    double before = law_tails(law, law_value(law, floor(y))).above;
    double after = law_tails(law, law_value(law, floor(y) + 1)).above;
    if (isinf(law->to))
        return 1 - pow(before, 1 - part) * pow(after, part);
    return 1 - (before + part * (after - before));
}

void hypothesis_recut(struct hypothesis *out, const struct law *law, double origin, double scale)
{
    set(out, law, recut_cdf, origin, scale);
}

static double weighted_cdf(const struct hypothesis *weighted, double x)
{
    double place = law_cdf(&weighted->law, x) * HYPOTHESIS_TABLE;
    double slice = fmin(floor(place), HYPOTHESIS_TABLE - 1);
    const double *sum = &weighted->table[(size_t)slice];
    return (sum[0] + (place - slice) * (sum[1] - sum[0])) / weighted->table[HYPOTHESIS_TABLE];
}

void hypothesis_weighted(struct hypothesis *out, const struct law *law, const double *weight)
{
    set(out, law, weighted_cdf, 0, 0);
    out->error = 1.0 / HYPOTHESIS_TABLE;
    out->table[0] = 0;
    for (size_t i = 0; i < HYPOTHESIS_TABLE; i++)
        out->table[i + 1] = out->table[i] + weight[i];
}

/* Irwin and Hall's F(s) = Σ (−1)ᵏ·(s − k)ⁿ/(k!·(n − k)!) over k < s, taken in the nearer tail. */
static double sum_cdf(const struct hypothesis *sum, double x)
{
    double n = sum->a, z = (x - sum->law.mean) / sum->law.deviation;
    double s = n / 2 - fabs(z) * sqrt(n / 12), tail = 0, weight = 1 / tgamma(n + 1);
    for (int k = 0; k < s; k++) {
        tail += weight * pow(s - k, n);
        weight *= -(n - k) / (k + 1);
    }
    return z < 0 ? tail : 1 - tail;
}

void hypothesis_of_sum(struct hypothesis *out, const struct law *law, int terms)
{
    set(out, law, sum_cdf, terms, 0);
}

static double listed_cdf(const struct hypothesis *listed, double x)
{
    return (double)sorted_through(listed->table, HYPOTHESIS_TABLE, x) / HYPOTHESIS_TABLE;
}

void hypothesis_of_uniform(struct hypothesis *out, const struct law *law, struct function g)
{
    set(out, law, listed_cdf, 0, 0);
    out->error = 2.0 / HYPOTHESIS_TABLE;
    for (size_t i = 0; i < HYPOTHESIS_TABLE; i++)
        out->table[i] = function_at(g, ((double)i + 0.5) / HYPOTHESIS_TABLE);
    double *sorted = sorted_copy(out->table, HYPOTHESIS_TABLE);
    memcpy(out->table, sorted, HYPOTHESIS_TABLE * sizeof *sorted);
    free(sorted);
}
