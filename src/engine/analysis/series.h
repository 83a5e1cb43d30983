/* How a function behaves as x approaches a place from one side. With T = 1/|x − place|, or T = |x|
 * if the place is infinite, and L = ln T, it is written as
 *
 *     exp(a sum of terms that outgrow L) · (a sum of terms),     each term being c·Tᵖ·Lᵠ.
 *
 * A sum keeps its first few terms, and the order of the rest. Whatever does not fit this form is
 * unknown, and stays so. Coefficients that cancel to within rounding are taken to cancel exactly,
 * so that cos x has a zero at the double nearest π/2. */
#ifndef MONTELAB_ENGINE_ANALYSIS_SERIES_H
#define MONTELAB_ENGINE_ANALYSIS_SERIES_H

#include "engine/analysis/terms.h"

struct series {
    bool known;
    struct terms exponent, sum;
};

static const struct series SERIES_UNKNOWN = {.known = false};

/* x itself, on the side −1 or 1 of a place. The side of ∞ is −1. */
struct series series_variable(double place, int side);
struct series series_constant(double value);

/* Something of which only this is known: it is bounded. */
struct series series_bounded(void);

struct series series_add(struct series a, struct series b);
struct series series_subtract(struct series a, struct series b);
struct series series_multiply(struct series a, struct series b);
struct series series_divide(struct series a, struct series b);
struct series series_power(struct series a, double power);
struct series series_exp(struct series a);
struct series series_log(struct series a);

/* scale·a + shift, and (a − centre)/scale */
struct series series_linear(struct series a, double scale, double shift);
struct series series_standard(struct series a, double centre, double scale);

/* xᵖ·e^(−x/scale) */
struct series series_gamma_shape(struct series x, double power, double scale);

/* f(a), for an f with these first Taylor coefficients at the limit of a, which must be finite. */
struct series series_taylor(struct series a, const double *coefficient, size_t count);

/* These are in series_functions.c. */
struct series series_abs(struct series a);
struct series series_sin(struct series a);
struct series series_cos(struct series a);
struct series series_atan(struct series a);
struct series series_asin(struct series a);
struct series series_erf(struct series a);
struct series series_log_gamma(struct series a);

/* The sign that it comes to keep: −1, 0 or 1. NAN if that is not known. */
double series_sign(struct series a);

/* It may be infinite. NAN if it is not known to have one. */
double series_limit(struct series a);

/* Whether it is exactly one number. */
bool series_is_constant(struct series a);

/* Whether it has no exponential factor, so that the first term of its sum leads. */
bool series_is_algebraic(struct series a);

enum finiteness { FINITENESS_UNKNOWN, KNOWN_FINITE, KNOWN_INFINITE };

/* Of its size, and of the integral of its size up to the place. */
enum finiteness series_size(struct series a);
enum finiteness series_integral(struct series a, double place);

#endif
