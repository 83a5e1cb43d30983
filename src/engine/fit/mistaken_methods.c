/* Mistakes within a method: one uniform in two roles, an approximation, and an envelope that is too
 * low. */
#include "engine/fit/likelihood.h"
#include "engine/fit/mistakes.h"
#include "engine/law/quantile.h"

/* A law that is drawn as a sum of like terms is then a multiple of one term. */
bool mistake_same_term(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    const struct law *law = inquiry.law;
    double terms = law->param[0];
    struct law term;
    if (mistake_law_is(law, "gamma")) {
        term = law_named("exponential", law->param[1], 0);
    } else if (mistake_law_is(law, "chisq")) {
        term = law_named("chisq", 1, 0);
    } else if (mistake_law_is(law, "binomial")) {
        term = law_named("bernoulli", law->param[1], 0);
    } else if (mistake_law_is(law, "triangular")) {
        terms = 2;
        term = law_named("uniform", law->from / 2, law->to / 2);
    } else if (mistake_law_is(law, "normal")) {
        terms = 12;
        term = law_named("uniform", law->mean / 12 - law->deviation / 2,
                         law->mean / 12 + law->deviation / 2);
    } else {
        return false;
    }
    hypothesis_moved(&out->hypothesis, &term, 0, terms);
    out->evidence = show("It would fit if it were meant to be %s times a single draw from %s.",
                         show_real(terms, 9).s, likelihood_show(&term).s);
    out->mend = show("Draw a fresh uniform for each term of the sum, inside the loop.");
    return terms > 1 && terms == floor(terms);
}

struct box_muller {
    const struct law *law;
    size_t form; /* the cosine, the sine, or the sine with 1 − u in the radius */
};

static double box_muller_of_one(const double *u, void *context)
{
    const struct box_muller *how = context;
    double radius = sqrt(-2 * log(how->form == 2 ? 1 - *u : *u)), angle = 2 * M_PI * *u;
    return how->law->mean +
           how->law->deviation * radius * (how->form == 0 ? cos(angle) : sin(angle));
}

bool mistake_same_angle(struct suspect *out, struct inquiry inquiry, size_t form)
{
    if (!mistake_law_is(inquiry.law, "normal"))
        return false;
    struct box_muller how = {inquiry.law, form};
    hypothesis_of_uniform(&out->hypothesis, inquiry.law,
                          (struct function){.at = box_muller_of_one, .context = &how});
    out->evidence =
        show("It would fit if one uniform were meant to give Box-Muller both radius and angle.");
    out->mend = show("Draw one uniform for the radius, and another for the angle.");
    return true;
}

bool mistake_sum(struct suspect *out, struct inquiry inquiry, size_t form)
{
    static const int terms[] = {12, 10, 6, 4, 3, 2};
    hypothesis_of_sum(&out->hypothesis, inquiry.law, terms[form]);
    out->evidence = show("It would fit if it were meant to be a sum of about %d uniforms, whose "
                         "tails are too short.",
                         terms[form]);
    out->mend = show("Such a sum is only nearly normal. Use Box-Muller or the polar method.");
    return mistake_law_is(inquiry.law, "normal");
}

/* The target at the middle of each of the equal slices of its chance. */
struct slices {
    const struct law *law;
    double x[HYPOTHESIS_TABLE];
    double ratio[HYPOTHESIS_TABLE], greatest; /* of its density to the proposal's */
};

/* With no proposal, candidates are uniform. */
static void cut_slices(struct slices *slices, const struct law *law, const struct law *proposal)
{
    slices->law = law;
    slices->greatest = 0;
    for (size_t i = 0; i < HYPOTHESIS_TABLE; i++) {
        double x = slices->x[i] = law_quantile(law, ((double)i + 0.5) / HYPOTHESIS_TABLE);
        slices->ratio[i] = law_density(law, x) / (proposal ? law_density(proposal, x) : 1);
        slices->greatest = fmax(slices->greatest, slices->ratio[i]);
    }
}

/* A candidate is then accepted for certain or not at all. */
bool mistake_same_height(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    const struct law *law = inquiry.law;
    if (law->family->discrete || isinf(law->to - law->from))
        return false;
    struct slices slices;
    cut_slices(&slices, law, NULL);
    double weight[HYPOTHESIS_TABLE];
    for (size_t i = 0; i < HYPOTHESIS_TABLE; i++) {
        double u = (slices.x[i] - law->from) / (law->to - law->from);
        weight[i] = u * slices.greatest <= slices.ratio[i] ? 1 / slices.ratio[i] : 0;
    }
    hypothesis_weighted(&out->hypothesis, law, weight);
    out->hypothesis.error = 0.02; /* flat candidates reach far into the end slices */
    out->evidence =
        show("It would fit if each candidate were meant to be judged by its own uniform.");
    out->mend = show("Draw one uniform for the candidate, and another for the test.");
    return true;
}

/* Where the ratio is above the bound, a candidate can be no more than always accepted. */
static void make_capped(struct hypothesis *out, double bound, const void *context)
{
    const struct slices *slices = context;
    double weight[HYPOTHESIS_TABLE];
    for (size_t i = 0; i < HYPOTHESIS_TABLE; i++)
        weight[i] = fmin(1, fmax(bound, 0.01 * slices->greatest) / slices->ratio[i]);
    hypothesis_weighted(out, slices->law, weight);
}

/* Candidates are uniform, or else exponential or Cauchy, on one side or both. */
bool mistake_bound(struct suspect *out, struct inquiry inquiry, size_t form)
{
    static const char *const names[] = {"uniform", "exponential", "Cauchy"};
    const struct law *law = inquiry.law;
    if (form > 0 && (law->family->discrete || isfinite(law->to)))
        return false;
    bool one_sided = isfinite(law->from);
    double centre = one_sided ? law->from : law_quantile(law, 0.5);
    double scale = one_sided ? law->mean - centre : law->deviation;
    struct law proposal =
        law_named(form == 1 ? "laplace" : "cauchy", centre, isfinite(scale) ? scale : 1);
    struct slices slices;
    cut_slices(&slices, law, form > 0 ? &proposal : NULL);
    if (!(slices.greatest > 0 && isfinite(slices.greatest)))
        return false;
    double bound = mistake_tune(&out->hypothesis, inquiry.sample,
                                (struct interval){0, slices.greatest}, make_capped, &slices);
    out->evidence = show("It would fit if, for %s candidates, the bound were meant to be about "
                         "%.0f%% of the greatest f/g.",
                         names[form], 100 * bound / slices.greatest);
    out->mend = show("Raise C until C·g(x) is at least f(x) for every x.");
    /* If nearly every candidate is accepted, the sample says nothing of a bound. */
    size_t capped = 0;
    for (size_t i = 0; i < HYPOTHESIS_TABLE; i++)
        capped += slices.ratio[i] > bound;
    return capped > 0 && (double)capped < 0.98 * HYPOTHESIS_TABLE;
}
