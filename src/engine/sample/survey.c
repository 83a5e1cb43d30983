#include "engine/sample/survey.h"

#include "base/show.h"
#include "engine/law/mesh.h"
#include "engine/law/quantile.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

enum { EVEN_POINTS = 512, QUANTILES = 32, OCTAVES_IN = 40, OCTAVES_OUT = 100, PER_OCTAVE = 4 };
enum { SLICES_MAX = 2048, SUMMITS_MAX = 128 };

/* These are logarithms. A density below FAINT has too few digits left. Ratios within NOISE of each
 * other are level, and one that gains RISE over the last stretch of a search has not settled. */
static const double FAINT = -1e8, NOISE = 1e-12, RISE = 0.01, HOPELESS = 27.6;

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

double survey_log_ratio(double log_f, double log_g)
{
    if (!(log_f > FAINT && log_g < INFINITY))
        return -INFINITY;
    double depth = fmax(0, -log_f - 1000);
    return log_f - log_g - 64 * DBL_EPSILON * depth;
}

/* The logarithm of f/g. Where either is small, it is had from their own logarithms. */
static double ratio_at(const struct survey *survey, double x)
{
    if (x < survey->f->from || x > survey->f->to)
        return -INFINITY;
    x = off_the_ends(survey, x);
    double height = law_density(survey->f, x), ceiling = law_density(survey->g, x);
    if (fmin(height, ceiling) * width_of(survey) > 1e-3 && isfinite(height + ceiling))
        return log(height / ceiling);
    double f = law_log_density(survey->f, x);
    if (!(f > FAINT))
        return -INFINITY;
    double g = law_log_density(survey->g, x);
    if (g == -INFINITY) /* a single point is of no account */
        g = fmax(law_log_density(survey->g, nextafter(x, INFINITY)),
                 law_log_density(survey->g, nextafter(x, -INFINITY)));
    return survey_log_ratio(f, g);
}

static void add(struct survey *survey, double x)
{
    if (!isfinite(x) || x < survey->f->from || x > survey->f->to)
        return;
    survey->x = memory_reserve(survey->x, &survey->capacity, survey->count + 1, sizeof x);
    survey->x[survey->count++] = x;
}

static void add_detail(struct survey *survey, const struct tabulated *table)
{
    if (!table)
        return;
    const struct area *mesh = &table->mesh;
    for (size_t i = 0; i < mesh->count; i += 1 + mesh->count / SLICES_MAX) {
        add(survey, mesh->slice[i].from);
        add(survey, mesh->slice[i].from / 2 + mesh->slice[i].to / 2);
    }
    for (size_t i = 0; i < mesh->chart.anchors; i++)
        add(survey, mesh->chart.anchor[i]);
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

/* Climbs the highest of the points that stand above their neighbours. */
static void add_summits(struct survey *survey)
{
    size_t count = survey->count, found = 0, order[SUMMITS_MAX];
    double *height = memory_zeroed(count, sizeof *height);
    double before = -INFINITY, here = ratio_at(survey, survey->x[0]);
    for (size_t i = 0; i < count; i++) {
        double after = i + 1 < count ? ratio_at(survey, survey->x[i + 1]) : -INFINITY;
        bool is_summit = here >= fmax(before, after) && here > NOISE + fmin(before, after);
        height[i] = is_summit ? here : -INFINITY;
        found += is_summit && found < SUMMITS_MAX;
        before = here;
        here = after;
    }
    gsl_sort_largest_index(order, found, height, 1, count);
    for (size_t k = 0; k < found; k++) {
        size_t i = order[k];
        double x = survey->x[i], left = survey->x[i > 0 ? i - 1 : i],
               right = survey->x[i + 1 < count ? i + 1 : i];
        add(survey, climb(survey, x, fmax(x - left, right - x) / 2));
    }
    free(height);
}

void survey_init(struct survey *survey, const struct law *f, const struct law *g)
{
    *survey = (struct survey){.f = f, .g = g, .bulk = law_bulk(f)};
    for (int i = 0; i <= EVEN_POINTS; i++)
        add(survey, survey->bulk.from + width_of(survey) / EVEN_POINTS * i);
    for (int i = 0; i < QUANTILES; i++)
        add(survey, proposal_quantile(g, (double)i / QUANTILES));
    add(survey, f->mode);
    add_end(survey, f->from, -1);
    add_end(survey, f->to, 1);
    add_detail(survey, tabulated_of(f));
    add_detail(survey, tabulated_of(g));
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
    struct shown where = isinf(x) ? curve_show_place("x", x) : show("at x = %s", show_real(x, 6).s);
    return refuse(fault, "f/g grows without limit %s, so no envelope C·g can cover f", where.s);
}

bool survey_refuse_unsettled(double x, struct fault *fault)
{
    return refuse(fault, "f/g is still rising %s, and a bound for it could not be worked out",
                  curve_show_place("x", x).s);
}

bool survey_refuse_extreme(double x, struct fault *fault)
{
    return refuse(fault, "f/g is too extreme %s for a candidate ever to be accepted",
                  curve_show_place("x", x).s);
}

/* Names the x at which most is missed. A named law is 0 only outside its support. */
static bool check_covered(const struct survey *survey, struct fault *fault)
{
    const struct law *g = survey->g;
    double worst = NAN, most = FAINT;
    for (size_t i = 0; i < survey->count; i++) {
        double x = survey->x[i];
        if (law_density(g, x) > 0 || (!tabulated_of(g) && g->from <= x && x <= g->to))
            continue;
        double f = law_log_density(survey->f, x);
        if (f > most && law_log_density(g, x) == -INFINITY && ratio_at(survey, x) == INFINITY) {
            most = f;
            worst = x;
        }
    }
    return isnan(worst) ||
           refuse(fault, "g is 0 at x = %s, where f is not, so no candidate can fall there",
                  show_real(worst, 4).s);
}

enum finiteness survey_judge(const struct law *f, const struct law *g, double place, int side)
{
    struct series x = series_variable(place, side);
    return series_size(series_divide(law_shape(f, x), law_shape(g, x)));
}

/* A series takes 1 − cos x for 0 at 10⁻²⁰, so beside a finite place the ratio must bear it out. */
static bool is_unbounded(const struct survey *survey, double place, int side)
{
    const struct law *f = survey->f, *g = survey->g;
    if (place < f->from || place > f->to || place == (side < 0 ? f->from : f->to) ||
        survey_judge(f, g, place, side) != KNOWN_INFINITE)
        return false;
    double near = chart_brink(place, side), far = place + 1024 * (near - place);
    return isinf(place) || (!tabulated_of(f) && !tabulated_of(g)) ||
           !(law_log_density(f, near) - law_log_density(g, near) <=
             law_log_density(f, far) - law_log_density(g, far) + 1e-6);
}

static bool check_places(const struct survey *survey, const double *place, size_t count,
                         struct fault *fault)
{
    for (size_t i = 0; i < count; i++)
        if (is_unbounded(survey, place[i], 1) || is_unbounded(survey, place[i], -1))
            return survey_refuse_unbounded(place[i], fault);
    return true;
}

static bool check_law(const struct survey *survey, const struct law *law, struct fault *fault)
{
    const struct tabulated *table = tabulated_of(law);
    if (table)
        return check_places(survey, table->mesh.chart.anchor, table->mesh.chart.anchors, fault);
    return check_places(survey, (const double[]){law->from, law->to}, 2, fault);
}

/* The highest ratio in the outer half of what can be seen of a tail, and in the half before. */
static struct interval tail_ratios(const struct survey *survey, int side)
{
    struct interval highest = {-INFINITY, -INFINITY};
    double middle = survey->bulk.from + width_of(survey) / 2, reach = 0;
    for (size_t i = 0; i < survey->count; i++) {
        double x = survey->x[side < 0 ? i : survey->count - 1 - i], distance = side * (x - middle);
        if (distance < reach / 64 || !is_thin(survey, x))
            break;
        double ratio = ratio_at(survey, x);
        reach = reach == 0 && ratio > -INFINITY ? distance : reach;
        double *half = distance > reach / 8 ? &highest.to : &highest.from;
        *half = fmax(*half, ratio);
    }
    if (highest.from == -INFINITY)
        highest.from = ratio_at(survey, middle + side * reach / 2);
    return highest;
}

static double ratio_around(const struct survey *survey, double x, double distance)
{
    return fmax(ratio_at(survey, x - distance), ratio_at(survey, x + distance));
}

/* Whether it looks like a pole, and is not known to be otherwise. */
static bool is_unsettled(const struct survey *survey, double x)
{
    double here = ratio_at(survey, x), near = ratio_around(survey, x, hair(survey, x));
    bool is_sharp =
        here > RISE + near && near > RISE + ratio_around(survey, x, 16 * hair(survey, x));
    return (here == INFINITY || is_sharp) &&
           (survey_judge(survey->f, survey->g, x, -1) != KNOWN_FINITE ||
            survey_judge(survey->f, survey->g, x, 1) != KNOWN_FINITE);
}

/* A smooth top is level over half the digits of x, and that of a formula is often a short number.
 */
static double shortest_peak(const struct survey *survey, double peak)
{
    double rounded = strtod(show("%.6g", peak).s, NULL);
    return ratio_at(survey, rounded) >= ratio_at(survey, peak) - 4 * DBL_EPSILON ? rounded : peak;
}

bool survey_peak(const struct survey *survey, double *height, double *peak, struct fault *fault)
{
    const struct law *f = survey->f;
    *peak = f->mode;
    if (!check_covered(survey, fault) || !check_law(survey, f, fault) ||
        !check_law(survey, survey->g, fault))
        return false;
    double at_mode = ratio_at(survey, f->mode), best = at_mode;
    for (size_t i = 0; i < survey->count; i++) {
        double ratio = ratio_at(survey, survey->x[i]);
        *peak = ratio > best && ratio > NOISE + at_mode ? survey->x[i] : *peak;
        best = fmax(best, ratio);
    }
    for (int side = -1; side <= 1; side += 2) {
        double end = side < 0 ? f->from : f->to;
        struct interval far =
            isinf(end) ? tail_ratios(survey, side) : (struct interval){0, -INFINITY};
        if (far.to > RISE + far.from && far.to + 1 > best &&
            survey_judge(f, survey->g, end, -side) != KNOWN_FINITE)
            return survey_refuse_unsettled(end, fault);
        *peak = far.to + NOISE >= best && far.to > NOISE + at_mode ? end : *peak;
    }
    if (isfinite(*peak) && is_unsettled(survey, *peak))
        return survey_refuse_unsettled(fabs(*peak) < hair(survey, 0) ? 0 : *peak, fault);
    if (isfinite(*peak) && tabulated_of(f))
        *peak = shortest_peak(survey, *peak);
    *height = exp(best);
    if (best < -M_LN2)
        return refuse(fault, "a bound for f/g could not be worked out");
    return best < HOPELESS || survey_refuse_extreme(*peak, fault);
}
