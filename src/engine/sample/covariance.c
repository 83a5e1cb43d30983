/* Cholesky's method, as elimination: each coordinate in turn is predicted out of the later ones.
 * GSL's routine refuses a singular matrix and cannot say what is wrong with an indefinite one. */
#include "engine/sample/covariance.h"

#include "base/show.h"
#include "base/text.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Within these, no product of entries overflows or vanishes. */
static const double ENTRY_LEAST = 1e-24, ENTRY_MOST = 1e24;

static bool check_entries(const struct covariance *law, struct fault *fault)
{
    for (size_t i = 0; i < law->size; i++)
        for (size_t j = 0; j < law->size; j++) {
            double entry = law->entry[i][j], mirror = law->entry[j][i];
            if (entry != 0 && !(fabs(entry) >= ENTRY_LEAST && fabs(entry) <= ENTRY_MOST))
                return refuse(fault,
                              "row %zu, entry %zu must be 0 or from 1e-24 to 1e24 in size; change "
                              "the units",
                              i + 1, j + 1);
            if (fabs(entry - mirror) > 8 * DBL_EPSILON * fabs(entry))
                return refuse(
                    fault,
                    "it is not symmetric: row %zu, entry %zu is %s but row %zu, entry "
                    "%zu is %s. Both are the covariance of the same pair; make them equal",
                    i + 1, j + 1, show_exact(entry).s, j + 1, i + 1, show_exact(mirror).s);
        }
    return true;
}

/* Writes a weighted sum such as x₂ − 3·x₁. */
static void write_sum(struct text *out, const double *weight, size_t size)
{
    for (size_t i = size; i-- > 0;) {
        if (weight[i] == 0)
            continue;
        text_separate(out, weight[i] < 0 ? " − " : " + ");
        if (fabs(weight[i]) != 1)
            text_add(out, "%s·", show_real(fabs(weight[i]), 6).s);
        text_add(out, "x%s", show_sub(i + 1).s);
    }
}

static bool refuse_sum(const double *weight, size_t size, double variance, struct fault *fault)
{
    struct text sum = {0};
    write_sum(&sum, weight, size);
    fault_set(fault, FAULT_INPUT,
              "it is not positive semidefinite: %s would have the variance %s, and no variance is "
              "negative. Raise the diagonal, or shrink the entries off it",
              text_string(&sum), show_real(variance, 4).s);
    text_free(&sum);
    return false;
}

/* How far rounding, of the entries or on the way, can move the variance of what is new in xₖ. */
static double noise(const struct covariance *law, size_t k)
{
    double spread = 0;
    for (size_t i = 0; i <= k; i++)
        spread += fabs(law->novelty[k][i]) * sqrt(fabs(law->entry[i][i]));
    return 16 * DBL_EPSILON * spread * spread;
}

/* Nothing is new in xₖ, and a constant can have no covariance with anything. */
static bool check_fixed(const struct covariance *law, double left[][COVARIANCE_MAX], size_t k,
                        struct fault *fault)
{
    for (size_t j = k + 1; j < law->size; j++) {
        double shared = left[j][k], own = left[j][j], weight[COVARIANCE_MAX];
        if (shared * shared <= 4 * noise(law, k) * (fabs(own) + noise(law, j)))
            continue;
        double t = (fabs(own) + fabs(shared)) / shared;
        for (size_t i = 0; i < law->size; i++)
            weight[i] = law->novelty[j][i] - t * law->novelty[k][i];
        return refuse_sum(weight, law->size, own - 2 * t * shared, fault);
    }
    return true;
}

/* Fills column k of the factor, and takes what xₖ explains out of the later coordinates. */
static void eliminate(struct covariance *law, double left[][COVARIANCE_MAX], size_t k)
{
    law->rank++;
    law->factor[k][k] = sqrt(left[k][k]);
    for (size_t j = k + 1; j < law->size; j++) {
        double slope = left[j][k] / left[k][k];
        law->factor[j][k] = left[j][k] / law->factor[k][k];
        for (size_t i = 0; i <= k; i++)
            law->novelty[j][i] -= slope * law->novelty[k][i];
        for (size_t i = k + 1; i <= j; i++)
            left[j][i] -= slope * left[i][k];
    }
}

bool covariance_init(struct covariance *law, const double *entry, size_t size, struct fault *fault)
{
    *law = (struct covariance){.size = size};
    for (size_t i = 0; i < size; i++) {
        memcpy(law->entry[i], entry + i * size, size * sizeof *entry);
        law->novelty[i][i] = 1;
    }
    if (!check_entries(law, fault))
        return false;
    double left[COVARIANCE_MAX][COVARIANCE_MAX]; /* the covariance not yet explained */
    memcpy(left, law->entry, sizeof left);
    for (size_t k = 0; k < size; k++) {
        if (left[k][k] < -noise(law, k))
            return refuse_sum(law->novelty[k], size, left[k][k], fault);
        if (left[k][k] > noise(law, k))
            eliminate(law, left, k);
        else if (!check_fixed(law, left, k, fault))
            return false;
    }
    return true;
}

double covariance_distance(const struct covariance *law, const double *offset)
{
    double distance = 0;
    for (size_t k = 0; k < law->size; k++) {
        double news = 0, sd = law->factor[k][k];
        for (size_t i = 0; i <= k; i++)
            news += law->novelty[k][i] * offset[i];
        if (sd > 0)
            distance += news / sd * news / sd;
    }
    return distance;
}

double covariance_correlation(const struct covariance *law, size_t i, size_t j)
{
    double scale = sqrt(law->entry[i][i] * law->entry[j][j]);
    return scale > 0 ? law->entry[i][j] / scale : NAN;
}

double covariance_deviation(const struct covariance *law, size_t i)
{
    return sqrt(law->entry[i][i]);
}
