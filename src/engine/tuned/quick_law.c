/* The quick law has a family of its own, which is a copy of the plain one but for the functions
 * that look in the table. Whatever the table cannot settle goes to the plain law. */
#include "engine/tuned/quick_law.h"

#include "base/memory.h"
#include "engine/law/quantile.h"
#include "engine/tuned/elementary.h"

#include <float.h>
#include <string.h>

struct quick {
    struct law_family family;
    struct law plain;
};

static const void *table_of(const struct law *law)
{
    return law->family;
}

/* A continuous law. Each halving of the smaller tail is an octave, and the quantile is a polynomial
 * on each sixteenth of an octave, which the leading bits of the tail's chance pick out. */

enum { OCTAVES = 13, PIECE_BITS = 4, PIECES = OCTAVES << PIECE_BITS, TERMS = 8 };
enum { WITHIN_BITS = DBL_MANT_DIG - 1 - PIECE_BITS };
static const double LEAST_TAIL = 0.5 / (1 << OCTAVES);

struct piece {
    double term[TERMS]; /* of a polynomial in −1 ≤ t ≤ 1; NAN where none fits */
};

struct curve {
    struct quick quick;
    struct piece piece[2][PIECES]; /* of the lower tail, and of the upper */
};

static inline double piece_at(const struct piece *piece, double t)
{
    const double *c = piece->term;
    double square = t * t;
    double high = (c[4] + c[5] * t) + (c[6] + c[7] * t) * square;
    return c[0] + (c[1] * t + ((c[2] + c[3] * t) + high * square) * square);
}

static inline double curve_quantile(const struct law *law, double u)
{
    const struct curve *curve = table_of(law);
    double tail = u < 1 - u ? u : 1 - u;
    uint64_t place = elementary_bits(tail) - elementary_bits(LEAST_TAIL),
             index = place >> WITHIN_BITS;
    if (index >= PIECES)
        return law_quantile(&curve->quick.plain, u);
    const int64_t half = (int64_t)1 << (WITHIN_BITS - 1);
    double t = (double)((int64_t)(place % (2 * (uint64_t)half)) - half) / (double)half;
    double x = piece_at(&curve->piece[u > 0.5][index], t);
    return law->from < x && x < law->to ? x : law_quantile(&curve->quick.plain, u);
}

LAW_DEFINE_FOR_MANY(curve_quantiles, curve_quantile)

static double solve_at(const struct law *law, bool upper, int index, double t)
{
    const int each = 1 << PIECE_BITS;
    double tail = ldexp(LEAST_TAIL, index / each) * (1 + (index % each + (t + 1) / 2) / each);
    return law_quantile(law, upper ? 1 - tail : tail);
}

/* Newton's polynomial through Chebyshev's points, multiplied out. The points are rounded to a few
 * binary places, so that their u, and 1 − u, are exact. */
static struct piece interpolate(const struct law *law, bool upper, int index)
{
    double node[TERMS], c[TERMS];
    for (int i = 0; i < TERMS; i++) {
        node[i] = round(1024 * cos(M_PI * (i + 0.5) / TERMS)) / 1024;
        c[i] = solve_at(law, upper, index, node[i]);
    }
    for (int order = 1; order < TERMS; order++)
        for (int i = TERMS - 1; i >= order; i--)
            c[i] = (c[i] - c[i - 1]) / (node[i] - node[i - order]);
    for (int order = TERMS - 2; order >= 0; order--)
        for (int i = order; i < TERMS - 1; i++)
            c[i] -= node[order] * c[i + 1];
    struct piece piece;
    memcpy(piece.term, c, sizeof c);
    return piece;
}

/* A piece is tried at its ends, where it errs most, and may miss by a small part of its rise. */
static struct piece fit_piece(const struct law *law, bool upper, int index)
{
    struct piece piece = interpolate(law, upper, index);
    double start = solve_at(law, upper, index, -1), end = solve_at(law, upper, index, 1);
    double allowed = 1e-10 * fabs(end - start), rounding = 4 * DBL_EPSILON * fabs(start);
    if (!(fabs(piece_at(&piece, -1) - start) + rounding < allowed &&
          fabs(piece_at(&piece, 1) - end) + rounding < allowed))
        piece.term[0] = NAN;
    return piece;
}

static struct quick *make_curve(const struct law *law)
{
    struct curve *curve = memory_zeroed(1, sizeof *curve);
    for (int side = 0; side < 2; side++)
        for (int index = 0; index < PIECES; index++)
            curve->piece[side][index] = fit_piece(law, side == 1, index);
    curve->quick = (struct quick){*law->family, *law};
    curve->quick.family.quantile = curve_quantile;
    curve->quick.family.quantiles = curve_quantiles;
    return &curve->quick;
}

/* A discrete law: the risers of F, and for each of many equal parts of 0..1 the first riser that
 * reaches it. A u that is all but level with a tread is left to the plain law's rounding. */

enum { GUIDES = 4096, RISERS_MAX = 1 << 16 };
static const double LEFT_OUT = 1e-6, DOUBT = 1e-10;

struct stairs {
    struct quick quick;
    double first; /* the number of the first riser's value */
    size_t count;
    uint32_t guide[GUIDES];
    struct riser {
        double value, chance;
        double bottom, top;
    } riser[]; /* and one more, which no u is within or above */
};

static inline double stairs_quantile(const struct law *law, double u)
{
    const struct stairs *stairs = table_of(law);
    const struct riser *riser = &stairs->riser[stairs->guide[(int)(u * GUIDES) % GUIDES]];
    while (riser->top < u)
        riser++;
    bool is_clear = riser->bottom + DOUBT < u && u < riser->top - DOUBT;
    return is_clear ? riser->value : law_quantile(&stairs->quick.plain, u);
}

static inline double stairs_density(const struct law *law, double x)
{
    const struct stairs *stairs = table_of(law);
    double index = law_index(law, x) - stairs->first;
    if (index >= 0 && index < (double)stairs->count && stairs->riser[(int)index].value == x)
        return stairs->riser[(int)index].chance;
    return law_density(&stairs->quick.plain, x);
}

LAW_DEFINE_FOR_MANY(stairs_quantiles, stairs_quantile)
LAW_DEFINE_FOR_MANY(stairs_densities, stairs_density)

static void build_risers(struct stairs *stairs, const struct law *law)
{
    double height = stairs->first > 0 ? law_cdf(law, law_value(law, stairs->first - 1)) : 0;
    for (size_t k = 0; k < stairs->count; k++) {
        double x = law_value(law, stairs->first + (double)k);
        stairs->riser[k] = (struct riser){x, law_density(law, x), height, law_cdf(law, x)};
        height = stairs->riser[k].top;
    }
    stairs->riser[stairs->count] = (struct riser){.bottom = INFINITY, .top = INFINITY};
    uint32_t reaching = 0;
    for (int part = 0; part < GUIDES; part++) {
        while (stairs->riser[reaching].top < (double)part / GUIDES)
            reaching++;
        stairs->guide[part] = reaching;
    }
}

static struct quick *make_stairs(const struct law *law, double draws)
{
    double first = law_index(law, law_quantile(law, LEFT_OUT));
    double count = law_index(law, law_quantile(law, 1 - LEFT_OUT)) - first + 1;
    if (!(count >= 1 && count <= fmin(RISERS_MAX, draws / 4)))
        return NULL;
    struct stairs *stairs =
        memory_zeroed(1, sizeof *stairs + ((size_t)count + 1) * sizeof stairs->riser[0]);
    stairs->first = first;
    stairs->count = (size_t)count;
    build_risers(stairs, law);
    stairs->quick = (struct quick){*law->family, *law};
    stairs->quick.family.quantile = stairs_quantile;
    stairs->quick.family.quantiles = stairs_quantiles;
    stairs->quick.family.density = stairs_density;
    stairs->quick.family.densities = stairs_densities;
    return &stairs->quick;
}

static double quick_density(const struct law *law, double x)
{
    const struct quick *quick = table_of(law);
    double density;
    law->family->quick_densities(law, &x, &density, 1);
    return isnan(density) ? law_density(&quick->plain, x) : density;
}

static struct quick *make_continuous(const struct law *law, enum quick_use use)
{
    const struct law_family *family = law->family;
    struct quick *quick = NULL;
    if (use == QUICK_TO_DRAW && !family->inverse && !law->data)
        quick = make_curve(law);
    if (!family->quick_densities)
        return quick;
    if (!quick)
        quick = memory_copy(&(struct quick){*family, *law}, sizeof *quick);
    quick->family.density = quick_density;
    quick->family.densities = family->quick_densities;
    return quick;
}

void *quick_law_make(struct law *law, enum quick_use use, double draws)
{
    if (!law->family || draws < QUICK_LAW_DRAWS_MIN)
        return NULL;
    struct quick *quick =
        law->family->discrete ? make_stairs(law, draws) : make_continuous(law, use);
    if (quick)
        law->family = &quick->family;
    return quick;
}
