/* Mistakes that leave the law in its family, or put it in another. */
#include "engine/fit/likelihood.h"
#include "engine/fit/mistakes.h"

#include <string.h>

static const char *name_of(const struct law *law, size_t param)
{
    return param < likelihood_params(law->family) ? law->family->params[param].name : "";
}

/* The place of the first parameter that has one of the names, as in " sd sigma "; or a place that
 * no parameter has. */
static size_t find_param(const struct law *law, const char *names)
{
    size_t i = 0;
    while (i < LAW_PARAMS_MAX && !strstr(names, show(" %s ", name_of(law, i)).s))
        i++;
    return i;
}

static void suppose(struct suspect *out, const struct law *law)
{
    hypothesis_plain(&out->hypothesis, law);
    out->evidence = show("It would fit if the distribution were %s.", likelihood_show(law).s);
}

/* Supposes two parameters changed, or one if i = j. False unless that makes another law. */
static bool change_two(struct suspect *out, const struct law *law, size_t i, double first, size_t j,
                       double second)
{
    size_t count = likelihood_params(law->family);
    if (i >= count || j >= count || first == law->param[i])
        return false;
    double param[LAW_PARAMS_MAX];
    for (size_t k = 0; k < LAW_PARAMS_MAX; k++)
        param[k] = k < count ? law->param[k] : NAN;
    param[i] = first;
    param[j] = second;
    struct law changed;
    if (!law_make_checked(&changed, law->family, param, &(struct fault){0}))
        return false;
    suppose(out, &changed);
    return true;
}

static bool change(struct suspect *out, const struct law *law, size_t i, double value)
{
    return change_two(out, law, i, value, i, value);
}

static double value_of(const struct law *law, size_t param)
{
    return param < LAW_PARAMS_MAX ? law->param[param] : NAN;
}

bool mistake_reciprocal(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    const char *name = name_of(law, form);
    double value = law->param[form];
    if (!change(out, law, form, 1 / value) || law->family->params[form].least < 0)
        return false;
    struct shown right = show_real(value, 4), wrong = show_real(1 / value, 4);
    if (form == find_param(law, " mean scale ")) {
        out->name = show("rate for %s", name);
        out->mend = show("The %s %s is the rate %s. Multiply by the %s, or divide by the rate; and "
                         "see which of them your library takes.",
                         name, right.s, wrong.s, name);
    } else {
        out->name = show("1/%s for %s", name, name);
        out->mend = show("You have used %s where %s belongs. Look for a division or a power that "
                         "is the wrong way up.",
                         wrong.s, right.s);
    }
    return true;
}

bool mistake_variance(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    size_t i = find_param(law, mistake_law_is(law, "rayleigh") ? " scale " : " sd sigma ");
    double sd = value_of(law, i), used = form == 0 ? sd * sd : sqrt(sd);
    out->mend =
        show("Multiply the standard normal by the standard deviation %s, not by %s, %s.",
             show_real(sd, 4).s, form == 0 ? "the variance" : "its root as if it were the variance",
             show_real(used, 4).s);
    return change(out, law, i, used);
}

/* A scale is a multiple of the standard deviation, or for Cauchy's law of the width. */
bool mistake_deviation(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    size_t i = find_param(law, " scale width ");
    bool by_width = form >= 2;
    if (find_param(law, " center ") != 0 || by_width != isnan(law->deviation))
        return false;
    double scale = value_of(law, i), ratio = by_width ? 2 : law->deviation / scale;
    const char *other = by_width ? "full width" : "standard deviation";
    out->name = show("%s for scale", other);
    out->mend = show("The %s is %s times the scale. See which of them your formula takes.", other,
                     show_real(ratio, 4).s);
    return change(out, law, i, form % 2 == 0 ? scale * ratio : scale / ratio);
}

bool mistake_swap(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    size_t i = form, j = (form + 1) % LAW_PARAMS_MAX;
    out->mend = show("Exchange %s and %s.", name_of(law, i), name_of(law, j));
    return change_two(out, law, i, law->param[j], j, law->param[i]);
}

bool mistake_complement(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    size_t i = find_param(inquiry.law, " p ");
    out->mend = show("Success and failure have changed places: a success is u < p.");
    return change(out, inquiry.law, i, 1 - value_of(inquiry.law, i));
}

bool mistake_miscount(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    size_t i = form / 2;
    const char *name = name_of(law, i);
    double value = law->param[i], error = form % 2 == 0 ? -1 : 1;
    bool is_end = law->family->discrete && strstr(" from to ", name);
    bool counts = strstr(" trials successes draws shape alpha beta df df1 df2 ", name);
    out->name = show("%s off by one", name);
    out->mend = show("Your %s is %s, not %s. See whether each range or loop includes its last "
                     "value, and check any exponent.",
                     is_end ? "limit" : name, show_real(value + error, 9).s, show_real(value, 9).s);
    return (is_end || counts) && change(out, law, i, value + error);
}

bool mistake_refit(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    struct unknown_law unknown = likelihood_all_unknown(inquiry.law);
    struct fitted_law fitted;
    if (!likelihood_can_estimate(unknown.family, 0) ||
        !likelihood_fit(&fitted, &unknown, inquiry.sample))
        return false;
    suppose(out, &fitted.law);
    out->hypothesis.estimated = fitted.regular;
    out->mend = show("The family is right. Check how each parameter enters your formula.");
    return true;
}

bool mistake_other_law(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    struct fitted_law ranks[LIKELIHOOD_RANKS_MAX];
    if (likelihood_rank(ranks, inquiry.sample) == 0 || ranks->law.family == inquiry.law->family)
        return false;
    suppose(out, &ranks->law);
    out->hypothesis.estimated = ranks->regular;
    out->name = show("another distribution (%s)", ranks->law.family->name);
    out->mend = show("Look for a step that is missing, such as a root, an exponential or a test "
                     "for acceptance.");
    return true;
}
