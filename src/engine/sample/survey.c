#include "engine/sample/survey.h"

#include "base/show.h"
#include "engine/law/mesh.h"
#include "engine/law/quantile.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

enum { EVEN_POINTS = 512, QUANTILES = 32, OCTAVES_IN = 40, OCTAVES_OUT = 100, PER_OCTAVE = 4 };

/* A density below FAINT is about to underflow. Ratios within NOISE of each other are level, and one
 * that gains RISE over the last stretch before a point, or in a tail, is taken to gain for ever. */
static const double FAINT = 1e-280, NOISE = 1 + 1e-12, RISE = 1.01, HOPELESS = 1e12;

static double width_of(const struct survey *survey)
{
    return survey->bulk.to - survey->bulk.from;
}

/* A distance from x that is tiny to the eye, yet far above rounding. */
static double hair(const struct survey *survey, double x)
{
    return fmin(0x1p-24 * fmax(fabs(x), width_of(survey)), 1e-5 * width_of(survey));
}

static bool is_thin(const struct survey *survey, double x)
{
    return law_density(survey->f, x) * width_of(survey) < 1e-6;
}

/* Where f and g both vanish, or both have a pole, at an end, their ratio is read just inside it. */
static double off_the_ends(const struct survey *survey, double x)
{
    double margin = hair(survey, x) / 64;
    double inner = fmax(survey->f->from + margin, fmin(survey->f->to - margin, x));
    if (inner == x)
        return x;
    return is_thin(survey, x) || isinf(law_density(survey->g, x)) ? inner : x;
}

static double ratio_at(const struct survey *survey, double x)
{
    if (x < survey->known.from || x > survey->known.to)
        return 0;
    x = off_the_ends(survey, x);
    double f = law_density(survey->f, x), g = law_density(survey->g, x);
    if (g == 0) /* a single point is of no account */
        g = fmax(law_density(survey->g, nextafter(x, INFINITY)),
                 law_density(survey->g, nextafter(x, -INFINITY)));
    return f < FAINT || isinf(g) ? 0 : f / g;
}

static void add(struct survey *survey, double x)
{
    if (!isfinite(x) || x < survey->known.from || x > survey->known.to)
        return;
    survey->x = memory_reserve(survey->x, &survey->capacity, survey->count + 1, sizeof x);
    survey->x[survey->count++] = x;
}

static void add_cells(struct survey *survey, const struct tabulated *table)
{
    for (size_t i = 0; table && i < table->count; i++) {
        add(survey, table->cell[i].from);
        add(survey, table->cell[i].from / 2 + table->cell[i].to / 2);
    }
}

/* Points that crowd towards a finite end, or stride out to an infinite one. */
static void add_end(struct survey *survey, double end, double side)
{
    double width = width_of(survey), middle = survey->bulk.from + width / 2;
    add(survey, end);
    for (int k = 0; isfinite(end) && k < OCTAVES_IN; k++)
        add(survey, end - side * ldexp(width, -k));
    for (int k = -PER_OCTAVE; k < PER_OCTAVE * OCTAVES_OUT; k++)
        add(survey, middle + side * width * exp2((double)k / PER_OCTAVE));
}

static void put_in_order(struct survey *survey)
{
    size_t kept = 0;
    gsl_sort(survey->x, 1, survey->count);
    for (size_t i = 0; i < survey->count; i++)
        if (kept == 0 || survey->x[i] > survey->x[kept - 1])
            survey->x[kept++] = survey->x[i];
    survey->count = kept;
}

/* Steps uphill by ever smaller strides, which finds the brink of a jump as well as a smooth top. */
static double climb(const struct survey *survey, double x, double stride)
{
    double height = ratio_at(survey, x);
    for (int halvings = 0; halvings < 64; halvings++) {
        for (int side = -1; side <= 1; side += 2) {
            double next = x + side * ldexp(stride, -halvings), there = ratio_at(survey, next);
            x = there > height ? next : x;
            height = fmax(height, there);
        }
    }
    return x;
}

static void add_summits(struct survey *survey)
{
    size_t count = survey->count;
    double before = 0, here = ratio_at(survey, survey->x[0]);
    for (size_t i = 0; i < count; i++) {
        double x = survey->x[i], left = survey->x[i > 0 ? i - 1 : i],
               right = survey->x[i + 1 < count ? i + 1 : i];
        double after = i + 1 < count ? ratio_at(survey, right) : 0;
        if (here >= fmax(before, after) && here > NOISE * fmin(before, after))
            add(survey, climb(survey, x, fmax(x - left, right - x) / 2));
        before = here;
        here = after;
    }
}

/* The density of a typed F is a difference, which loses its digits in the far tails. */
static struct interval known_range(const struct law *f)
{
    bool differenced = f->family == &typed_cdf_law;
    return (struct interval){differenced && isinf(f->from) ? law_quantile(f, 1e-8) : f->from,
                             differenced && isinf(f->to) ? law_quantile(f, 1 - 1e-8) : f->to};
}

void survey_init(struct survey *survey, const struct law *f, const struct law *g)
{
    *survey = (struct survey){.f = f, .g = g, .bulk = law_bulk(f), .known = known_range(f)};
    for (int i = 0; i <= EVEN_POINTS; i++)
        add(survey, survey->bulk.from + width_of(survey) * i / EVEN_POINTS);
    for (int i = 0; i < QUANTILES; i++)
        add(survey, proposal_quantile(g, (double)i / QUANTILES));
    add(survey, f->mode);
    add_end(survey, survey->known.from, -1);
    add_end(survey, survey->known.to, 1);
    add_cells(survey, tabulated_of(f));
    add_cells(survey, tabulated_of(g));
    put_in_order(survey);
    add_summits(survey);
    put_in_order(survey);
}

void survey_free(struct survey *survey)
{
    free(survey->x);
}

bool survey_refuse_unbounded(double x, struct fault *fault)
{
    struct shown where = isinf(x) ? show("as x goes to %s", x < 0 ? "−∞" : "∞")
                                  : show("at x = %s", show_real(x, 6).s);
    return refuse(fault, "f/g grows without limit %s, so no envelope C·g can cover f", where.s);
}

/* Names the x in the bulk at which most is missed. Further out, g may merely have underflowed. */
static bool check_covered(const struct survey *survey, struct fault *fault)
{
    double worst = NAN, most = 0;
    for (size_t i = 0; i < survey->count; i++) {
        double x = survey->x[i], f = law_density(survey->f, x);
        if (f > most && x >= survey->bulk.from && x <= survey->bulk.to &&
            law_density(survey->g, x) == 0 && isinf(ratio_at(survey, x))) {
            most = f;
            worst = x;
        }
    }
    return isnan(worst) ||
           refuse(fault, "g is 0 at x = %s, where f is not, so no candidate can fall there",
                  show_real(worst, 4).s);
}

/* The ratio at the last x at which a tail of f can be seen: infinite if it is still rising. */
static double tail_ratio(const struct survey *survey, int side)
{
    for (size_t i = 0; i < survey->count; i++) {
        double x = survey->x[side < 0 ? i : survey->count - 1 - i], far = ratio_at(survey, x);
        if (far == 0)
            continue;
        double halfway = (x + survey->bulk.from + width_of(survey) / 2) / 2;
        return !is_thin(survey, x) ? 0 : far > RISE * ratio_at(survey, halfway) ? INFINITY : far;
    }
    return 0;
}

static double ratio_around(const struct survey *survey, double x, double distance)
{
    return fmax(ratio_at(survey, x - distance), ratio_at(survey, x + distance));
}

static bool is_pole(const struct survey *survey, double x)
{
    double here = ratio_at(survey, x), near = ratio_around(survey, x, hair(survey, x));
    return isinf(here) ||
           (here > RISE * near && near > RISE * ratio_around(survey, x, 16 * hair(survey, x)));
}

bool survey_peak(const struct survey *survey, double *height, double *peak, struct fault *fault)
{
    if (!check_covered(survey, fault))
        return false;
    double at_mode = ratio_at(survey, survey->f->mode);
    *peak = survey->f->mode;
    *height = at_mode;
    for (size_t i = 0; i < survey->count; i++) {
        double ratio = ratio_at(survey, survey->x[i]);
        *peak = ratio > *height && ratio > NOISE * at_mode ? survey->x[i] : *peak;
        *height = fmax(*height, ratio);
    }
    for (int side = -1; side <= 1; side += 2) {
        double end = side < 0 ? survey->f->from : survey->f->to;
        double far = isinf(end) ? tail_ratio(survey, side) : 0;
        if (isinf(far))
            return survey_refuse_unbounded(end, fault);
        *peak = far * NOISE >= *height && far > NOISE * at_mode ? end : *peak;
    }
    if (isfinite(*peak) && is_pole(survey, *peak))
        return survey_refuse_unbounded(fabs(*peak) < hair(survey, 0) ? 0 : *peak, fault);
    return (*height > 0.5 && *height < HOPELESS) ||
           refuse(fault, "f/g is too extreme near x = %s for a candidate ever to be accepted",
                  show_real(*peak, 6).s);
}
