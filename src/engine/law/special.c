/* The terms are in Loader's saddle-point form, in which nothing large cancels. The gamma function's
 * tails come from its series, Legendre's continued fraction, or Temme's uniform expansion; the beta
 * function's from the continued fraction of DiDonato and Morris. */
#include "engine/law/special.h"

#include <float.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_log.h>

enum { TERMS_MAX = 2000000 };
static const double TEMME_FROM = 1e5;

/* ln n! less Stirling's approximation to it. */
static double stirling_error(double n)
{
    if (n <= 15)
        return gsl_sf_lngamma(n + 1) - (n + 0.5) * log(n) + n - log(2 * M_PI) / 2;
    double t = 1 / (n * n);
    return (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188)))) / n;
}

/* k·ln(k/mean) + mean − k. */
static double deviance(double k, double mean)
{
    if (fabs(mean - k) < k / 2)
        return -k * gsl_sf_log_1plusx_mx((mean - k) / k);
    double ratio = k / mean;
    return k * (isnormal(ratio) ? log(ratio) : log(k) - log(mean)) + mean - k;
}

double special_log_poisson(double a, double x)
{
    if (a == 0)
        return -x;
    if (a < 1)
        return a * log(x) - x - gsl_sf_lngamma(a + 1);
    return -stirling_error(a) - deviance(a, x) - log(2 * M_PI * a) / 2;
}

double special_log_binomial(double a, double b, double x, double y)
{
    double n = a + b;
    if (n == 0)
        return 0;
    if (a == 0)
        return b * (x < 0.5 ? log1p(-x) : log(y));
    if (b == 0)
        return a * (y < 0.5 ? log1p(-y) : log(x));
    return stirling_error(n) - stirling_error(a) - stirling_error(b) - deviance(a, n * x) -
           deviance(b, n * y) + log(n / a / b / (2 * M_PI)) / 2;
}

double special_log_at_zero(double power, double if_flat)
{
    return power == 1 ? if_flat : power < 1 ? INFINITY : -INFINITY;
}

double special_log_gamma_density(double a, double x)
{
    return x == 0 ? special_log_at_zero(a, 0) : special_log_poisson(a, x) + log(a) - log(x);
}

/* b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method. Start from fraction_begin(b₀). */
struct fraction {
    double value, upper, lower;
};

static struct fraction fraction_begin(double first)
{
    return (struct fraction){first, first, 0};
}

/* Takes in one more level, and returns whether that changed anything. */
static bool fraction_deepen(struct fraction *fraction, double numerator, double denominator)
{
    fraction->upper = denominator + numerator / fraction->upper;
    fraction->lower = 1 / (denominator + numerator * fraction->lower);
    double change = fraction->upper * fraction->lower;
    fraction->value *= change;
    return fabs(change - 1) > 2 * DBL_EPSILON;
}

static struct tails gamma_by_temme(double a, double x)
{
    double mu = (x - a) / a, exponent = deviance(a, x);
    double eta = copysign(sqrt(2 * exponent / a), mu), c0, c1;
    if (fabs(eta) < 0.01) {
        c0 = -1.0 / 3 + eta * (1.0 / 12 + eta * (-2.0 / 135 + eta * (1.0 / 864 + eta / 2835)));
        c1 = -1.0 / 540 + eta * (-1.0 / 288 + eta / 378);
    } else {
        c0 = 1 / mu - 1 / eta;
        c1 = pow(eta, -3) - pow(mu, -3) - pow(mu, -2) - 1 / (12 * mu);
    }
    double correction = exp(-exponent) / sqrt(2 * M_PI * a) * (c0 + c1 / a);
    double further = erfc(sqrt(exponent)) / 2 + (mu < 0 ? -correction : correction);
    return tails_symmetric(mu, fmax(0, further));
}

struct tails special_gamma_tails(double a, double x)
{
    if (x == 0 || isinf(x))
        return tails_from_below(x > 0);
    if (a > TEMME_FROM)
        return gamma_by_temme(a, x);
    double front = exp(special_log_poisson(a, x));
    if (x < a + 1) {
        double sum = 1, term = 1;
        for (int k = 1; k < TERMS_MAX && term > sum * DBL_EPSILON / 16; k++) {
            term *= x / (a + k);
            sum += term;
        }
        return tails_from_below(fmin(1, front * sum));
    }
    struct fraction fraction = fraction_begin(x + 1 - a);
    for (int k = 1; k < TERMS_MAX; k++)
        if (!fraction_deepen(&fraction, k * (a - k), x + 1 - a + 2 * k))
            break;
    double above = a * front / fraction.value;
    return (struct tails){1 - above, above};
}

/* I(x; a, b), for an x below the bulk or in it. */
static double beta_below(double a, double b, double x, double y)
{
    double lead = a * y - b * x + 1;
    struct fraction fraction = fraction_begin(a * lead / (a + 1));
    for (int k = 1; k < TERMS_MAX; k++) {
        double m = k, odd = a + (2 * m - 1), share = m * (b - m) * x / odd;
        double numerator = (a + (m - 1)) * (a + b + (m - 1)) * share * x / odd;
        double denominator = m + share + (a + m) * (lead + m * (1 + y)) / (odd + 2);
        if (!fraction_deepen(&fraction, numerator, denominator))
            break;
    }
    double log_front = special_log_binomial(a, b, x, y) + log(a / (a + b) * b);
    return fmin(1, exp(log_front - log(fraction.value)));
}

struct tails special_beta_tails(double a, double b, double x, double y)
{
    if (x == 0 || y == 0)
        return tails_from_below(x > 0);
    if (x * (b + 1) < y * (a + 1))
        return tails_from_below(beta_below(a, b, x, y));
    double above = beta_below(b, a, y, x);
    return (struct tails){1 - above, above};
}
