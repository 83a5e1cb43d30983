/* B·z has the covariance B·I·Bᵀ = Σ, and sums of independent normals are normal.
 * Check value: for Σ = [1 1; 1 4], u = 0.5, 0.125 gives B·z = 0.8326, 2.2746. */
#include "engine/sample/mvnormal.h"

#include "engine/sample/box_muller.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <math.h>

size_t mvnormal_uniforms(size_t count)
{
    return count + count % 2;
}

bool mvnormal_standard(struct rng *rng, double *z, size_t count)
{
    bool made = true;
    for (size_t i = 0; i < count; i += 2) {
        double u[2];
        rng_fill(rng, u, 2);
        struct normal_pair pair = box_muller_step(u);
        made = made && pair.accepted;
        z[i] = pair.z1;
        if (i + 1 < count)
            z[i + 1] = pair.z2;
    }
    for (size_t i = 0; !made && i < count; i++)
        z[i] = NAN;
    return made;
}

struct mvnormal_draw mvnormal_step(const struct covariance *law, struct rng *rng)
{
    /* 1. Draw: a point of the round cloud. */
    struct mvnormal_draw draw = {0};
    draw.made = mvnormal_standard(rng, draw.z, law->size);

    /* 2. Multiply by the factor. */
    for (size_t i = 0; i < law->size; i++)
        for (size_t k = 0; k <= i; k++)
            draw.offset[i] += law->factor[i][k] * draw.z[k];

    draw.distance = draw.made ? covariance_distance(law, draw.offset) : NAN;
    return draw;
}

/* The chance that z₁ ≤ h and z₂ ≤ k. It grows with the correlation sin θ at a rate that Sheppard
 * found (1900), and this is integrated from θ = 0, where the two are independent. */
static double corner_chance(const gsl_integration_glfixed_table *rule, double angle, double h,
                            double k)
{
    double chance = gsl_cdf_ugaussian_P(h) * gsl_cdf_ugaussian_P(k);
    for (size_t i = 0; i < rule->n; i++) {
        double theta, weight;
        gsl_integration_glfixed_point(0, angle, i, &theta, &weight, rule);
        double lean = (h - k * sin(theta)) / cos(theta);
        chance += weight * exp(-(lean * lean + k * k) / 2) / (2 * M_PI);
    }
    return chance;
}

double mvnormal_box_chance(double correlation, struct interval first, struct interval second)
{
    enum { NODES = 96 };
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(NODES);
    double angle = asin(fmax(-1, fmin(1, correlation)));
    double chance = corner_chance(rule, angle, first.to, second.to) -
                    corner_chance(rule, angle, first.from, second.to) -
                    corner_chance(rule, angle, first.to, second.from) +
                    corner_chance(rule, angle, first.from, second.from);
    gsl_integration_glfixed_table_free(rule);
    return chance > 1e-14 ? chance : 0; /* any less is rounding */
}

static double blended(const struct covariance *law, double t, size_t i, size_t k)
{
    return (1 - t) * (i == k) + t * law->factor[i][k];
}

double mvnormal_partway(const struct covariance *law, double t, size_t i, const double *z)
{
    double sum = 0;
    for (size_t k = 0; k <= i; k++)
        sum += blended(law, t, i, k) * z[k];
    return sum;
}

struct mvnormal_shadow mvnormal_shadow(const struct covariance *law, double t, size_t i, size_t j)
{
    double first = 0, both = 0, second = 0;
    for (size_t k = 0; k < law->size; k++) {
        double p = blended(law, t, i, k), q = blended(law, t, j, k);
        first += p * p;
        both += p * q;
        second += q * q;
    }
    double a = sqrt(first), b = a > 0 ? both / a : 0;
    return (struct mvnormal_shadow){a, b, sqrt(fmax(0, second - b * b))};
}
