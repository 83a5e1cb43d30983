#include "engine/estimate/integration.h"

#include "base/show.h"
#include "engine/law/tabulated.h"

/* Gives the integral its function. */
static bool find_value(struct quadrature *found, struct integral *integral, struct curve f,
                       struct fault *fault)
{
    integral->f = f.plain;
    if (integral->dim == 1)
        return quadrature_of_curve(found, integral, f, fault);
    quadrature_of_many(found, integral);
    return true;
}

bool integration_open(struct integration *problem, struct curve f, struct fault *fault)
{
    problem->f = f;
    if (!find_value(&problem->of_f, &problem->design.integral, f, fault))
        return false;
    problem->reference = wide_double(problem->of_f.value);
    problem->variance = problem->of_f.variance;
    return true;
}

/* Of the two parts of a ratio. */
static enum finiteness worse(enum finiteness a, enum finiteness b)
{
    if (a == KNOWN_INFINITE || b == KNOWN_INFINITE)
        return KNOWN_INFINITE;
    return a == b ? a : FINITENESS_UNKNOWN;
}

bool integration_add_target(struct integration *problem, struct curve target, struct fault *fault)
{
    struct integral *integral = &problem->target_integral;
    problem->target = target;
    *integral = problem->design.integral;
    if (!find_value(&problem->of_target, integral, target, fault))
        return false;
    struct integral_box box = integral_find_box(integral);
    double total = wide_double(problem->of_target.value);
    if (box.bottom < -1e-9 * box.top)
        return refuse(fault, "it falls to %s, but a density is never negative",
                      show_real(box.bottom, 4).s);
    if (total < 1e-100 || total > 1e100)
        return refuse(fault, "its integral is %s; scale it to between 10⁻¹⁰⁰ and 10¹⁰⁰",
                      wide_show(problem->of_target.value, 4).s);
    problem->design.target = integral->f;
    problem->reference /= total;
    problem->variance = worse(problem->variance, problem->of_target.variance);
    return true;
}

/* The height at which the curve leaves the box; NAN if it does not. */
static double escape_height(const struct integration *problem)
{
    struct integral_box heights = problem->heights, box = problem->design.box;
    double hair = 1e-9 * (heights.top - heights.bottom);
    if (heights.top > box.top + hair)
        return heights.top;
    return heights.bottom < box.bottom - hair ? heights.bottom : NAN;
}

bool integration_set_box(struct integration *problem, double bottom, double top,
                         struct fault *fault)
{
    struct integral_box *box = &problem->design.box;
    *box = problem->heights = integral_find_box(&problem->design.integral);
    box->bottom = isnan(bottom) ? box->bottom : bottom;
    box->top = isnan(top) ? box->top : top;
    for (size_t method = 0; method < METHOD_COUNT; method++)
        problem->unreliable[method] = problem->variance == KNOWN_INFINITE;
    problem->unreliable[METHOD_HIT_OR_MISS] =
        problem->of_f.height == KNOWN_INFINITE || box->unbounded || !isnan(escape_height(problem));
    if (fabs(problem->reference) > INTEGRAL_VALUE_MAX / 1e10)
        return refuse(fault, "its values are too large to square; divide it by a constant");
    return true;
}

bool integration_add_control(struct integration *problem, struct curve control, double known,
                             struct fault *fault)
{
    struct design *design = &problem->design;
    design->control = design->integral;
    if (!find_value(&problem->of_control, &design->control, control, fault) && isnan(known))
        return false;
    design->control_integral = isnan(known) ? wide_double(problem->of_control.value) : known;
    return isfinite(design->control_integral) ||
           refuse(fault, "its integral could not be worked out; give that as known=…");
}

bool integration_add_density(struct integration *problem, struct curve density, struct fault *fault)
{
    struct design *design = &problem->design;
    bool aimed = design->target.at != NULL;
    problem->density = tabulated_from_density(
        density, (struct interval){design->integral.from[0], design->integral.to[0]}, fault);
    if (!problem->density)
        return false;
    design->density = tabulated_law(problem->density);
    enum finiteness variance = quadrature_importance_variance(problem->f, &design->density);
    if (aimed)
        variance =
            worse(variance, quadrature_importance_variance(problem->target, &design->density));
    problem->importance_variance = variance;
    design->by_density[METHOD_IMPORTANCE] = true;
    design->by_density[problem->method] = method_takes_density(problem->method);
    for (enum method method = 0; method < METHOD_COUNT; method++)
        if (design->by_density[method])
            problem->unreliable[method] = variance == KNOWN_INFINITE;
    double blind = estimator_blind_spot(aimed ? &problem->target_integral : &design->integral,
                                        &design->density);
    return isnan(blind) || refuse(fault,
                                  "it is 0 at x = %s, where %s is not, so part of the integral "
                                  "would be missed; choose one that is above 0 there",
                                  show_real(blind, 4).s, aimed ? "the target" : "f");
}

void integration_close(struct integration *problem)
{
    tabulated_free(problem->density);
}

static void caution_of_box(const struct integration *problem, struct text *out)
{
    if (problem->of_f.height == KNOWN_INFINITE)
        text_add(out, "The curve is unbounded near x = %s: no box holds it. Use another method.\n",
                 show_real(problem->of_f.pole + 0.0, 4).s);
    else if (problem->heights.unbounded)
        text_add(out,
                 "The curve's height near x = %s could not be worked out. Use another method.\n",
                 show_real(problem->heights.pole + 0.0, 4).s);
    else if (!isnan(escape_height(problem)))
        text_add(out,
                 "The curve reaches %s, and leaves the box: the part outside is not counted.\n",
                 show_real(escape_height(problem), 4).s);
}

static void caution_of_variance(const struct integration *problem, struct text *out)
{
    bool by_density = problem->design.by_density[problem->method];
    enum finiteness variance = by_density ? problem->importance_variance : problem->variance;
    if (variance == KNOWN_FINITE)
        return;
    if (variance == KNOWN_INFINITE)
        text_add(out, "The observations have infinite variance, so do not trust the error bar.\n");
    else if (by_density)
        text_add(out, "Whether the observations have a finite variance could not be worked out.\n");
    else if (problem->heights.unbounded)
        text_add(out,
                 "The integrand seems unbounded: the integral or its variance may be infinite.\n");
}

void integration_cautions(const struct integration *problem, struct text *out)
{
    if (problem->method == METHOD_HIT_OR_MISS)
        caution_of_box(problem, out);
    if (problem->design.integral.dim == 1 && isnan(problem->reference))
        text_add(out, "The integral could not be worked out by quadrature.\n");
    else if (problem->reference == 0 && problem->of_f.value.fraction != 0)
        text_add(out, "The integral is %s, too small to average; multiply f by a constant.\n",
                 wide_show(problem->of_f.value, 6).s);
    if (problem->method != METHOD_HIT_OR_MISS)
        caution_of_variance(problem, out);
}

/* Quadrature is good to six digits, and to fewer where parts of opposite signs cancel. */
double integration_slack(const struct integration *problem, double truth)
{
    const struct design *design = &problem->design;
    double cancelled = design->volume * fmin(design->box.top, -design->box.bottom);
    if (design->target.at && isfinite(problem->reference))
        cancelled /= wide_double(problem->of_target.value);
    return 1e-6 * fabs(truth) + 1e-12 * cancelled;
}

/* A score is a height times the volume, or for a dart the whole box. Dividing by a typed density
 * can lift it beyond that. */
struct interval integration_score_range(const struct integration *problem)
{
    struct integral_box box = problem->design.box;
    double span = box.top - box.bottom;
    double scale = problem->design.volume * (problem->design.by_density[problem->method] ? 2 : 1);
    if (problem->method == METHOD_HIT_OR_MISS)
        box = (struct integral_box){.bottom = box.bottom < 0 ? -span : 0,
                                    .top = box.top > 0 ? span : 0};
    struct interval window = {scale * box.bottom, scale * box.top};
    return window.from < window.to ? window : (struct interval){0, 1};
}
