#include "engine/law/law.h"

#include "base/show.h"
#include "engine/analysis/series.h"

#include <string.h>

struct law law_make(const struct law_family *family, const double *param)
{
    struct law law = {.family = family, .spacing = family->discrete};
    memcpy(law.param, param, sizeof law.param);
    family->prepare(&law);
    return law;
}

static bool check_param(const struct param *param, double value, struct fault *fault)
{
    const char *need;
    double limit = param->least;
    if (isnan(value))
        return !param->fallback || refuse(fault, "%s has no real value", param->name);
    if (param->kind == PARAM_COUNT && value != floor(value))
        return refuse(fault, "%s is %s, and must be a whole number", param->name,
                      show_real(value, 9).s);
    if (value > param->most) {
        need = "at most";
        limit = param->most;
    } else if (param->flags & PARAM_ABOVE_LEAST ? value <= limit : value < limit) {
        need = param->flags & PARAM_ABOVE_LEAST ? "above" : "at least";
    } else {
        return true;
    }
    return refuse(fault, "%s is %s, and must be %s %s", param->name, show_real(value, 9).s, need,
                  show_real(limit, 9).s);
}

bool law_make_checked(struct law *law, const struct law_family *family, const double *param,
                      struct fault *fault)
{
    double settled[LAW_PARAMS_MAX] = {0};
    size_t count = 0;
    for (; family->params && family->params[count].name; count++) {
        if (!check_param(&family->params[count], param[count], fault))
            return false;
        settled[count] = param[count];
    }
    if (family->twin.to_original && count > 0 && !isnan(settled[count - 1]))
        settled[family->twin.of] = family->twin.to_original(settled[count - 1]);
    const char *objection = family->objection ? family->objection(settled) : NULL;
    if (objection)
        return refuse(fault, "%s", objection);
    *law = law_make(family, settled);
    return true;
}

struct law law_named(const char *name, double first, double second)
{
    return law_make(law_family_find(name), (const double[LAW_PARAMS_MAX]){first, second});
}

double law_value(const struct law *law, double index)
{
    return law->family->value ? law->family->value(law, index) : law->from + index * law->spacing;
}

double law_index(const struct law *law, double x)
{
    if (x < law->from)
        return -1;
    x = x < law->to ? x : law->to;
    return law->family->index ? law->family->index(law, x) : floor((x - law->from) / law->spacing);
}

static bool is_in_support(const struct law *law, double x)
{
    if (x < law->from || x > law->to || isinf(x))
        return false;
    return !law->family->discrete || law_value(law, law_index(law, x)) == x;
}

double law_density(const struct law *law, double x)
{
    const struct law_family *family = law->family;
    if (!is_in_support(law, x))
        return 0;
    return family->density ? family->density(law, x) : exp(family->log_density(law, x));
}

double law_log_density(const struct law *law, double x)
{
    const struct law_family *family = law->family;
    if (!is_in_support(law, x))
        return -INFINITY;
    return family->log_density ? family->log_density(law, x) : log(family->density(law, x));
}

struct tails law_tails(const struct law *law, double x)
{
    bool discrete = law->family->discrete;
    if (x >= law->to)
        return (struct tails){1, 0};
    if (discrete ? x < law->from : x <= law->from)
        return (struct tails){0, 1};
    return law->family->tails(law, discrete ? law_value(law, law_index(law, x)) : x);
}

double law_cdf(const struct law *law, double x)
{
    return law_tails(law, x).below;
}

double law_chance(const struct law *law, double from, double to)
{
    struct tails left = law_tails(law, from), right = law_tails(law, to);
    return fmax(0, left.below < 0.5 ? right.below - left.below : left.above - right.above);
}

double law_growth(const struct law *law, double x)
{
    return law->family->growth ? law->family->growth(law, x) : NAN;
}

struct series law_shape(const struct law *law, struct series x)
{
    if (series_sign(series_linear(x, 1, -law->from)) < 0 ||
        series_sign(series_linear(x, 1, -law->to)) > 0)
        return series_constant(0);
    if (law->family->shape)
        return law->family->shape(law, x);
    double limit = series_limit(x);
    return isfinite(limit) && isfinite(law_log_density(law, limit)) ? series_constant(1)
                                                                    : SERIES_UNKNOWN;
}

struct tails tails_from_hazard(double hazard)
{
    return (struct tails){-expm1(-hazard), exp(-hazard)};
}

double law_reciprocal(double x)
{
    return 1 / x;
}
