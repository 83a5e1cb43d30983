/* Every law that has a name. LAW(x) stands for `x_law`. A parameter typed without dist= chooses the
 * first of them that has it. */
#include "base/memory.h"
#include "engine/law/law.h"

#include <string.h>
#include <strings.h>

/* clang-format off */
#define LAWS \
    LAW(exponential) \
    LAW(arcsine) \
    LAW(breit_wigner) \
    LAW(cauchy) \
    LAW(triangular) \
    LAW(discrete) \
    LAW(beta) \
    LAW(semicircle) \
    LAW(normal) \
    LAW(typed_density) \
    LAW(typed_cdf) \
    LAW(uniform) \
    LAW(lognormal) \
    LAW(gamma) \
    LAW(weibull) \
    LAW(chisq) \
    LAW(student) \
    LAW(fisher) \
    LAW(pareto) \
    LAW(rayleigh) \
    LAW(laplace) \
    LAW(logistic) \
    LAW(gumbel) \
    LAW(bernoulli) \
    LAW(binomial) \
    LAW(geometric) \
    LAW(negbinomial) \
    LAW(poisson) \
    LAW(hypergeometric) \
    LAW(integers) \
    LAW(typed_log_density) \
    LAW(typed_mass) \
    /* end of the list */
/* clang-format on */

#define LAW(name) extern const struct law_family name##_law;
LAWS;
#undef LAW

#define LAW(name) &name##_law,
static const struct law_family *const registry[] = {LAWS};

const struct law_family *law_family_at(size_t index)
{
    return index < COUNT_OF(registry) ? registry[index] : NULL;
}

static bool is_among(const char *name, const char *names)
{
    for (size_t length; names && *names; names += length + (names[length] == '|')) {
        length = strcspn(names, "|");
        if (length == strlen(name) && strncasecmp(names, name, length) == 0)
            return true;
    }
    return false;
}

const struct law_family *law_family_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(registry); i++)
        if (is_among(name, registry[i]->name) || is_among(name, registry[i]->aliases))
            return registry[i];
    return NULL;
}
