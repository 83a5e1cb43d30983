/* Mistakes that move, round or drop values which would have been right. */
#include "engine/fit/mistakes.h"
#include "engine/law/quantile.h"

static bool is_evenly_spaced(const struct law *law)
{
    return law->family->discrete && law->spacing > 0;
}

static double spread_of(const struct law *law)
{
    return law_quantile(law, 0.9) - law_quantile(law, 0.1);
}

/* The point that stays put when the law's scale changes. */
static double anchor_of(const struct law *law)
{
    if (mistake_law_is(law, "gumbel"))
        return law->param[0];
    if (isfinite(law->from))
        return law->from;
    double median = law_quantile(law, 0.5);
    return fabs(median) < 1e-12 * spread_of(law) ? 0 : median; /* a typed law's is inexact */
}

static void stretch(struct hypothesis *out, const struct law *law, double anchor, double factor)
{
    hypothesis_moved(out, law, anchor * (1 - factor), factor);
}

/* What becomes of the law if every logarithm is divided by `divisor`. */
static void divide_logarithms(struct hypothesis *out, const struct law *law, double divisor)
{
    const double *param = law->param;
    struct law changed = *law;
    double power = 1; /* of the logarithm, in the sampler's formula */
    if (mistake_law_is(law, "poisson"))
        changed = law_named("poisson", param[0] * divisor, 0);
    else if (mistake_law_is(law, "lognormal"))
        changed = law_named("lognormal", param[0], param[1] / sqrt(divisor));
    else if (mistake_law_is(law, "normal") || mistake_law_is(law, "rayleigh"))
        power = 0.5;
    else if (mistake_law_is(law, "weibull"))
        power = 1 / param[0];
    if (changed.mean != law->mean)
        hypothesis_plain(out, &changed);
    else if (mistake_law_is(law, "gumbel")) /* a logarithm of a logarithm */
        hypothesis_moved(out, law, param[0] + (param[1] * log(divisor) - param[0]) / divisor,
                         1 / divisor);
    else
        stretch(out, law, anchor_of(law), pow(divisor, -power));
}

bool mistake_logarithm(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    int base = form == 0 ? 10 : 2;
    bool takes_logarithms = law->family->discrete ? mistake_law_is(law, "poisson")
                                                  : isinf(law->to) && isfinite(law->deviation);
    if (!takes_logarithms)
        return false;
    divide_logarithms(&out->hypothesis, law, log(base));
    out->name = show("log%d for ln", base);
    out->evidence =
        show("It would fit if every logarithm were multiplied by ln %d = %.3f.", base, log(base));
    out->mend = show("Take natural logarithms: LN in a spreadsheet, and log in C, Python and R.");
    return true;
}

bool mistake_lost_two(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    const struct law *law = inquiry.law;
    if (!mistake_law_is(law, "normal") && !mistake_law_is(law, "lognormal") &&
        !mistake_law_is(law, "rayleigh"))
        return false;
    divide_logarithms(&out->hypothesis, law, 2);
    out->evidence = show("It would fit if the radius were √2 times as large.");
    out->mend = show("Put the 2 under the root: Box-Muller's radius is √(−2·ln u).");
    return true;
}

bool mistake_sign(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    double origin = form == 0 ? 0 : law->from + law->to;
    if (!isfinite(origin))
        return false;
    hypothesis_moved(&out->hypothesis, law, origin, -1);
    out->evidence = form == 0 ? show("It would fit if its signs were changed.")
                              : show("It would fit if each x were %s − x.", show_real(origin, 6).s);
    out->mend = form == 0 ? show("Look for a lost minus sign: ln u is negative.")
                          : show("Look for a difference or a comparison that is back to front.");
    return true;
}

bool mistake_off_by_one(struct suspect *out, struct inquiry inquiry, size_t form)
{
    bool low = form == 0;
    hypothesis_moved(&out->hypothesis, inquiry.law, low ? -1 : 1, 1);
    out->evidence = show("It would fit if every value were %s by 1.", low ? "raised" : "lowered");
    out->mend = show("See whether you count from 0 or from 1, and whether the last trial counts.");
    return inquiry.law->family->discrete;
}

bool mistake_rounding(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct law *law = inquiry.law;
    if (!is_evenly_spaced(law))
        return false;
    double last = law_index(law, law->to);
    if (form < 2) {
        hypothesis_recut(&out->hypothesis, law, form == 0 ? 0.5 : -0.5, 1);
        out->evidence = show("It would fit if about half of the values were one step %s.",
                             form == 0 ? "lower" : "higher");
    } else {
        double scale = last / (last + 1);
        hypothesis_recut(&out->hypothesis, law, scale - 0.5, scale);
        out->evidence =
            show("It would fit if the two end values were meant to have half their probability.");
    }
    out->mend = show("Take the floor or the ceiling, not the nearest integer: one of k values is "
                     "⌊k·u⌋, counted from 0.");
    return form < 2 || (isfinite(last) && last > 0);
}

bool mistake_flooring(struct suspect *out, struct inquiry inquiry, size_t form)
{
    static const char *const ways[] = {"down", "up", "towards 0"};
    double half = inquiry.sample->grid / 2;
    if (form < 2)
        hypothesis_moved(&out->hypothesis, inquiry.law, form == 0 ? -half : half, 1);
    else
        hypothesis_shrunk(&out->hypothesis, inquiry.law, half);
    out->evidence =
        show("It would fit if each value were meant to be rounded %s, to a multiple of %s.",
             ways[form], show_real(2 * half, 3).s);
    out->mend = show("Keep the values as reals: look for an integer variable, cast or division.");
    return !inquiry.law->family->discrete && inquiry.sample->is_coarse;
}

/* Form 0 is the upper tail, 1 the lower, and 2 both. */
static struct shown describe_ends(const struct ordered *sample, size_t form)
{
    struct shown least = show_real(sample->x[0], 4);
    struct shown most = show_real(sample->x[sample->count - 1], 4);
    if (form == 2)
        return show("outside %s to %s", least.s, most.s);
    return form == 0 ? show("above %s", most.s) : show("below %s", least.s);
}

static struct interval ends_of(struct interval range, size_t form)
{
    return (struct interval){form == 0 ? -INFINITY : range.from, form == 1 ? INFINITY : range.to};
}

bool mistake_cut(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct ordered *sample = inquiry.sample;
    const struct law *law = inquiry.law;
    struct interval range = {nextafter(sample->x[0], -INFINITY), sample->x[sample->count - 1]};
    if (!law->family->discrete) { /* the cut lies about one value further out */
        double each = law_chance(law, range.from, range.to) / (double)sample->count;
        double below = law_cdf(law, ordered_rounding(sample, range.from).from) - each;
        double through = law_cdf(law, ordered_rounding(sample, range.to).to) + each;
        range.from = below > 0 ? law_quantile(law, below) : -INFINITY;
        range.to = through < 1 ? law_quantile(law, through) : INFINITY;
    }
    range = ends_of(range, form);
    double kept = law_chance(law, range.from, range.to);
    hypothesis_cut(&out->hypothesis, law, range);
    out->evidence =
        show("It would fit if the distribution lacked the %s of its probability that lies %s.",
             show_share(1 - kept).s, describe_ends(sample, form).s);
    out->mend = show("Let the proposal, the table or the loop cover the whole support, and throw "
                     "no value away.");
    return kept > 0;
}

bool mistake_clamp(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct ordered *sample = inquiry.sample;
    struct interval range = {sample->x[0], sample->x[sample->count - 1]};
    hypothesis_clamped(&out->hypothesis, inquiry.law, ends_of(range, form));
    out->evidence = show("The tail is cut: values that should lie %s are piled up at the end.",
                         describe_ends(sample, form).s);
    out->mend = show("Look for a min or a max, or a table or a loop that ends too soon.");
    return sample->blocks > 1 && (form == 1 || sample->block[sample->blocks - 1].count > 1) &&
           (form == 0 || sample->block[0].count > 1);
}

static void make_shifted(struct hypothesis *out, double shift, const void *context)
{
    const struct law *law = context;
    hypothesis_moved(out, law, law->family->discrete ? round(shift) : shift, 1);
}

bool mistake_shift(struct suspect *out, struct inquiry inquiry, size_t form)
{
    (void)form;
    const struct law *law = inquiry.law;
    double guess = ordered_quantile(inquiry.sample, 0.5) - law_quantile(law, 0.5);
    double reach = spread_of(law) / 2;
    mistake_tune(&out->hypothesis, inquiry.sample, (struct interval){guess - reach, guess + reach},
                 make_shifted, law);
    double shift = out->hypothesis.a;
    out->evidence = show("It would fit if every value were %s by %s.",
                         shift < 0 ? "raised" : "lowered", show_real(fabs(shift), 3).s);
    out->mend = show("Check the constant that you add, such as the mean or the lower limit.");
    return true;
}

struct stretching {
    const struct law *law;
    double anchor;
};

static void make_stretched(struct hypothesis *out, double log_factor, const void *context)
{
    const struct stretching *how = context;
    stretch(out, how->law, how->anchor, exp(log_factor));
}

/* About the law's own anchor, or about 0 as when a constant is added too early. */
bool mistake_stretch(struct suspect *out, struct inquiry inquiry, size_t form)
{
    const struct ordered *sample = inquiry.sample;
    struct stretching how = {inquiry.law, form == 0 ? anchor_of(inquiry.law) : 0};
    double spread = ordered_quantile(sample, 0.9) - ordered_quantile(sample, 0.1);
    double guess = log(spread / spread_of(how.law));
    if (how.law->family->discrete || !isfinite(guess))
        return false;
    double factor =
        exp(mistake_tune(&out->hypothesis, sample, (struct interval){guess - 0.5, guess + 0.5},
                         make_stretched, &how));
    out->evidence = show("It would fit if every distance from %s were divided by %s.",
                         show_real(how.anchor, 4).s, show_real(factor, 3).s);
    out->mend = show("Check the factor that you multiply by, and what it multiplies.");
    return true;
}
