/* A probability distribution, continuous or discrete, named or typed. A law is flat and owns
 * nothing. Each named family is one file here, and one line in registry.c. */
#ifndef MONTELAB_ENGINE_LAW_LAW_H
#define MONTELAB_ENGINE_LAW_LAW_H

#include "base/fault.h"
#include "base/param.h"
#include "engine/tuned/widths.h"

#include <math.h>

enum { LAW_PARAMS_MAX = 3 };

struct series; /* engine/analysis/series.h */

struct law {
    const struct law_family *family;
    double param[LAW_PARAMS_MAX];
    double from, to;        /* its support */
    double spacing;         /* of a discrete law's values, where that is even; otherwise 0 */
    double mean, deviation; /* NAN if it has none */
    double mode;            /* where the density is highest, for a family with `growth` */
    double constant;        /* for the family's own use */
    const void *data;       /* what a family that is not named needs besides; borrowed */

    /* Of a typed law: the moment is NAN because it could not be worked out. */
    bool mean_unknown, deviation_unknown;
    bool has_atoms; /* it is not discrete, yet some values have a chance of their own */
};

/* F(x) and 1 − F(x), each with its own digits however small it is. */
struct tails {
    double below, above;
};

/* A last parameter that may be given in place of another, as a rate may be for a mean. */
struct law_twin {
    size_t of;
    double (*from_original)(double original);
    double (*to_original)(double twin);
};

/* A function of a law, for each of many numbers; and a way to define one as a loop in which the
 * compiler can inline the function for one. */
typedef void law_for_many(const struct law *law, const double *in, double *out, size_t count);
#define LAW_DEFINE_FOR_MANY(many, one)                                                             \
    WIDE static void many(const struct law *law, const double *in, double *restrict out,           \
                          size_t count)                                                            \
    {                                                                                              \
        for (size_t i = 0; i < count; i++)                                                         \
            out[i] = one(law, in[i]);                                                              \
    }

/* The functions take an x in the support, and for a discrete law one of its values. */
struct law_family {
    const char *name;    /* as typed after dist= */
    const char *aliases; /* "chi-square|chi2", or NULL */
    const char *summary;
    const struct param *params; /* in the order of a call's arguments; or NULL */
    struct law_twin twin;       /* if it has functions */
    bool discrete;
    const char *bounded_if; /* what keeps the density finite; NULL if it is */
    const char *inverse;    /* the quantile as a formula in u, or NULL */
    double aspect;          /* width over height at which its graph has its true shape, or 0 */

    /* Optional: why parameters that are each in range do not go together; NULL if they do. */
    const char *(*objection)(const double *param);
    /* Fills in all that follows `param`, which may be left 0, and any parameter that is NAN. */
    void (*prepare)(struct law *law);
    /* One of these two, or both. For a discrete law the density is the chance of x. */
    double (*log_density)(const struct law *law, double x);
    double (*density)(const struct law *law, double x);
    struct tails (*tails)(const struct law *law, double x);
    /* Optional: without it, F(x) = u is solved. */
    double (*quantile)(const struct law *law, double u);
    /* Optional: just what `density` and `quantile` give, for many at once, or NAN where they leave
     * it to those. The first is given any x, and is ignored beyond the limits of the support. */
    law_for_many *densities, *quantiles;
    /* Optional: the same, but only to about twelve digits; see tuned/quick_law.h. */
    law_for_many *quick_densities;
    /* Optional: f′/f, which may be infinite at an end. */
    double (*growth)(const struct law *law, double x);
    /* The density up to a factor, as a series. A family needs it if that can tend to 0 or ∞. */
    struct series (*shape)(const struct law *law, struct series x);
    /* For a discrete law whose values are not evenly spaced: as law_value and law_index. */
    double (*value)(const struct law *law, double index);
    double (*index)(const struct law *law, double x);
};

/* For the tables of parameters. */
#define LAW_PLACE .least = -1e100, .most = 1e100, .nudge = 0.5
#define LAW_SIZE .least = 1e-100, .most = 1e100, .flags = PARAM_SCALES
#define LAW_SHAPE(greatest) .most = (greatest), .flags = PARAM_ABOVE_LEAST
#define LAW_CHANCE .most = 1, .nudge = 0.05

/* The registry; NULL past the end. */
const struct law_family *law_family_at(size_t index);

/* By name or alias, in any letter case; NULL if there is none. */
const struct law_family *law_family_find(const char *name);

/* `param` has LAW_PARAMS_MAX values, which the caller has checked. */
struct law law_make(const struct law_family *family, const double *param);

/* The same for numbers that nobody has checked. One that the law can work out may be NAN, and a
 * twin that is not NAN takes the place of its original. */
bool law_make_checked(struct law *law, const struct law_family *family, const double *param,
                      struct fault *fault);

/* The named law with up to two parameters, for a caller that knows them to be good. */
struct law law_named(const char *name, double first, double second);

/* These take any x. */
double law_density(const struct law *law, double x);
double law_log_density(const struct law *law, double x);
struct tails law_tails(const struct law *law, double x);
double law_cdf(const struct law *law, double x);

/* The chance of from < X ≤ to. */
double law_chance(const struct law *law, double from, double to);

/* f′/f in the support; NAN if the family does not know it. */
double law_growth(const struct law *law, double x);

/* How the density behaves near a place, given the series of x there; up to a factor. */
struct series law_shape(const struct law *law, struct series x);

/* A discrete law's values are numbered from 0. law_index is the number of the last that is at most
 * x: −1 if there is none, and infinite if x is and they have no end. */
double law_value(const struct law *law, double index);
double law_index(const struct law *law, double x);

struct interval {
    double from, to;
};

static inline struct tails tails_from_below(double below)
{
    return (struct tails){below, 1 - below};
}

/* Of a law whose chance of exceeding x is e^(−hazard). */
struct tails tails_from_hazard(double hazard);

/* Of a symmetric law, from the chance of lying further out on the same side than z does. */
static inline struct tails tails_symmetric(double z, double further)
{
    return z < 0 ? (struct tails){further, 1 - further} : (struct tails){1 - further, further};
}

/* For `twin`. */
double law_reciprocal(double x);

#endif
