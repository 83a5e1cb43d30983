#include "engine/sample/proposal.h"

#include "engine/law/moved.h"
#include "engine/law/quantile.h"

#include <float.h>
#include <stdlib.h>

struct law proposal_standard(const struct law_family *family)
{
    double param[LAW_PARAMS_MAX] = {0};
    for (size_t i = 0; family->params && family->params[i].name; i++)
        param[i] = family->params[i].fallback ? strtod(family->params[i].fallback, NULL) : NAN;
    return law_make(family, param);
}

struct placing proposal_place(const struct law *standard, const struct law *target,
                              struct placing given)
{
    bool has_moments = isfinite(target->deviation);
    double centre = has_moments ? target->mean : law_quantile(target, 0.5);
    double spread = has_moments ? target->deviation
                                : (law_quantile(target, 0.75) - law_quantile(target, 0.25)) / 2;
    if (isnan(given.origin) && isfinite(standard->from) && isfinite(target->from))
        given.origin = target->from;
    else if (isnan(given.origin))
        given.origin = fabs(centre) < 1e-9 * spread ? 0 : centre;
    if (isnan(given.scale))
        given.scale = fmax(DBL_MIN, hypot(spread, centre - given.origin));
    return given;
}

struct law proposal_placed(const struct law *standard, struct placing placing)
{
    double start = isfinite(standard->from) ? standard->from : 0;
    struct law law = law_moved(standard, placing.origin - placing.scale * start, placing.scale);
    if (isfinite(standard->from))
        law.from = placing.origin; /* to the last bit */
    return law;
}

struct law proposal_laid_over(const struct law *standard, const struct law *target)
{
    double scale = (target->to - target->from) / (standard->to - standard->from);
    struct law law = proposal_placed(standard, (struct placing){target->from, scale});
    law.to = target->to;
    return law;
}

double proposal_quantile(const struct law *proposal, double u)
{
    double x = law_quantile(proposal, u == 0 && isinf(proposal->from) ? 0x1p-54 : u);
    return fmax(-DBL_MAX, fmin(DBL_MAX, x));
}
