#include "engine/fit/goodness.h"

#include "base/memory.h"
#include "engine/law/special.h"
#include "engine/stats/kolmogorov.h"
#include "engine/stats/pearson.h"
#include "engine/stats/sorted.h"

#include <stdlib.h>

enum { RANK_RATIO = 3, FEW_VALUES = 100, SCORE_CELLS = 24 };

/* Values with fewer decimals than this are a discrete law's own, and were not rounded. */
static const double DISCRETE_GRID_MAX = 0.005;

/* F before and after the numbers that would have been printed as a value from low to high. */
static struct interval cdf_around(const struct ordered *sample, const struct hypothesis *hypothesis,
                                  double low, double high)
{
    struct interval span = {nextafter(low, -INFINITY), high};
    if (!hypothesis->law.family->discrete || sample->grid < DISCRETE_GRID_MAX)
        span = (struct interval){ordered_rounding(sample, low).from,
                                 ordered_rounding(sample, high).to};
    return (struct interval){hypothesis_cdf(hypothesis, span.from),
                             hypothesis_cdf(hypothesis, span.to)};
}

struct gap_search {
    const struct ordered *sample;
    const struct hypothesis *hypothesis;
    double widest;
};

struct probe {
    size_t i;
    double cdf;
};

static struct probe probe_at(struct gap_search *search, size_t i)
{
    double n = (double)search->sample->count;
    double cdf = hypothesis_cdf(search->hypothesis, search->sample->x[i]);
    search->widest = fmax(search->widest, fmax((double)(i + 1) / n - cdf, cdf - (double)i / n));
    return (struct probe){i, cdf};
}

/* F only rises, so its values at two probes bound every gap between them. */
static void search_between(struct gap_search *search, struct probe left, struct probe right)
{
    double n = (double)search->sample->count;
    double bound = fmax((double)right.i / n - left.cdf, right.cdf - (double)(left.i + 1) / n);
    if (right.i <= left.i + 1 || bound <= search->widest)
        return;
    struct probe middle = probe_at(search, (left.i + right.i) / 2);
    search_between(search, left, middle);
    search_between(search, middle, right);
}

double goodness_distance(const struct ordered *sample, const struct hypothesis *hypothesis)
{
    enum { STRETCHES = 32 }; /* a first look, so that the bound bites from the start */
    struct gap_search search = {sample, hypothesis, 0};
    struct probe probes[STRETCHES + 1];
    for (size_t k = 0; k <= STRETCHES; k++)
        probes[k] = probe_at(&search, (sample->count - 1) * k / STRETCHES);
    for (size_t k = 0; k < STRETCHES; k++)
        search_between(&search, probes[k], probes[k + 1]);
    return search.widest;
}

struct cells {
    double *observed, *expected;
    size_t last;
    double least; /* that a cell must expect before another is begun */
};

static void add_to_cells(struct cells *cells, size_t observed, double expected)
{
    if (cells->expected[cells->last] >= cells->least * (1 - 1e-12))
        cells->last++;
    cells->observed[cells->last] += (double)observed;
    cells->expected[cells->last] += fmax(0, expected);
}

/* Each block is a cell, and so is each empty stretch. Many small cells would hide a smooth
 * departure, so they are merged into about 2·n^0.4. */
static void test_counts(struct goodness *found, const struct ordered *sample,
                        const struct hypothesis *hypothesis)
{
    size_t room = 2 * sample->blocks + 2;
    double n = (double)sample->count, passed = 0, *memory = memory_zeroed(2 * room, sizeof *memory);
    struct cells cells = {memory, memory + room, 0, PEARSON_EXPECTED_MIN};
    if (sample->blocks > FEW_VALUES)
        cells.least = fmax(cells.least, pow(n, 0.6) / 2);
    for (const struct value_block *block = sample->block; block < sample->block + sample->blocks;
         block++) {
        struct interval cdf = cdf_around(sample, hypothesis, block->low, block->high);
        add_to_cells(&cells, 0, n * (cdf.from - passed));
        add_to_cells(&cells, block->count, n * (cdf.to - cdf.from));
        passed = cdf.to;
    }
    add_to_cells(&cells, 0, n * (1 - passed));
    struct pearson test = pearson_test(cells.observed, cells.expected, cells.last + 1);
    free(memory);
    found->statistic = test.statistic;
    found->p = NAN;
    if (test.freedom <= hypothesis->estimated)
        return;
    found->freedom = test.freedom - hypothesis->estimated;
    found->p = special_gamma_tails((double)found->freedom / 2, test.statistic / 2).above;
}

/* The chances that the rank-th least of n uniforms is below u, and above it. */
static struct tails order_tails(size_t rank, size_t n, double u)
{
    if (u <= 0 || u >= 1)
        return tails_from_below(u >= 1);
    return special_beta_tails((double)rank, (double)(n - rank + 1), u, 1 - u);
}

static struct stray stray_at(const struct ordered *sample, const struct hypothesis *hypothesis,
                             size_t rank, bool upper)
{
    size_t n = sample->count;
    double x = sample->x[upper ? n - rank : rank - 1];
    struct interval cdf = cdf_around(sample, hypothesis, x, x);
    size_t beyond = upper ? n - sorted_through(sample->x, n, x) : sorted_below(sample->x, n, x);
    size_t tied = sorted_through(sample->x, n, x) - sorted_below(sample->x, n, x);
    double without = upper ? 1 - cdf.to : cdf.from, with = upper ? 1 - cdf.from : cdf.to;
    double too_many = order_tails(rank, n, with + hypothesis->error).below;
    double too_few = order_tails(rank, n, without - hypothesis->error).above;
    if (x == (upper ? hypothesis->law.to : hypothesis->law.from) && tied == 1)
        too_many = 1; /* as when that end was estimated by this very value */
    if (too_many < too_few)
        return (struct stray){too_many, upper, x, beyond + tied, (double)n * with};
    return (struct stray){too_few, upper, x, beyond, (double)n * without};
}

static struct stray find_stray(const struct ordered *sample, const struct hypothesis *hypothesis)
{
    struct stray worst = {.p = INFINITY};
    double looks = 0;
    for (size_t rank = 1; rank <= (sample->count + 1) / 2; rank *= RANK_RATIO) {
        for (int upper = 0; upper <= 1; upper++) {
            struct stray stray = stray_at(sample, hypothesis, rank, upper);
            worst = stray.p < worst.p ? stray : worst;
            looks += 2;
        }
    }
    worst.p = fmin(1, worst.p * looks);
    return worst;
}

/* Far out in a tail F rounds to 0 or 1, so the density has the first say. A continuous law's F may
 * not change in the last digit of x, so only its ends count. */
static bool is_impossible(const struct ordered *sample, const struct hypothesis *hypothesis,
                          double x)
{
    if (hypothesis->is_plain && law_log_density(&hypothesis->law, x) > -INFINITY)
        return false;
    struct interval cdf = cdf_around(sample, hypothesis, x, x);
    if (hypothesis->law.family->discrete)
        return cdf.from == cdf.to;
    if (x == hypothesis->law.from || x == hypothesis->law.to)
        return false;
    return cdf.to == 0 || cdf.from == 1;
}

static void find_impossible(struct goodness *found, const struct ordered *sample,
                            const struct hypothesis *hypothesis)
{
    bool ends_are_possible = !is_impossible(sample, hypothesis, sample->x[0]) &&
                             !is_impossible(sample, hypothesis, sample->x[sample->count - 1]);
    if (hypothesis->error > 0 || (ends_are_possible && !hypothesis->law.family->discrete))
        return;
    for (const struct value_block *block = sample->block; block < sample->block + sample->blocks;
         block++) {
        if (!is_impossible(sample, hypothesis, block->low) ||
            !is_impossible(sample, hypothesis, block->high))
            continue;
        if (found->impossible == 0)
            found->example = block->low;
        found->impossible += block->count;
    }
}

struct goodness goodness_test(const struct ordered *sample, const struct hypothesis *hypothesis)
{
    struct goodness found = {.by_counts = hypothesis->law.family->discrete || sample->is_coarse,
                             .stray = find_stray(sample, hypothesis)};
    find_impossible(&found, sample, hypothesis);
    if (found.by_counts) {
        test_counts(&found, sample, hypothesis);
    } else {
        found.statistic = goodness_distance(sample, hypothesis);
        found.p = kolmogorov_p(found.statistic - hypothesis->error, sample->count);
    }
    return found;
}

double goodness_overall(const struct goodness *goodness)
{
    return goodness->impossible > 0 ? 0 : fmin(1, 2 * fmin(goodness->p, goodness->stray.p));
}

static double score_term(size_t count, double chance)
{
    return (double)count * log(fmax(chance, 1e-30));
}

/* The stretches beyond the least and the greatest value count as one value each, which keeps those
 * two inside the support. */
double goodness_score(const struct ordered *sample, const struct hypothesis *hypothesis)
{
    double least = sample->x[0], most = sample->x[sample->count - 1];
    struct interval first = cdf_around(sample, hypothesis, least, least);
    struct interval last = cdf_around(sample, hypothesis, most, most);
    double score = score_term(1, first.to) + score_term(1, 1 - last.from), passed = first.from;
    size_t each = 1 + sample->blocks / SCORE_CELLS, held = 0;
    for (size_t i = 0; i < sample->blocks; i++) {
        const struct value_block *block = &sample->block[i];
        held += block->count;
        bool near_an_end = i < 2 || i + 3 >= sample->blocks;
        bool is_a_point = i == 0 && held == 1; /* whose chance would be mostly rounding error */
        if (is_a_point || (i % each != 0 && !near_an_end))
            continue;
        double cdf = cdf_around(sample, hypothesis, block->high, block->high).to;
        score += score_term(held, cdf - passed);
        passed = cdf;
        held = 0;
    }
    return score;
}
