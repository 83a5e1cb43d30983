#include "engine/fit/multinormal.h"

#include "engine/law/special.h"

#include <string.h>

typedef double matrix[COVARIANCE_MAX][COVARIANCE_MAX];

/* What is fixed by the other coordinates may vary by this share of its variance, for rounding. */
static const double FIXED_SHARE = 1e-4;

static bool make_covariance(struct covariance *out, matrix entry, size_t size)
{
    double flat[COVARIANCE_MAX * COVARIANCE_MAX];
    for (size_t i = 0; i < size; i++)
        memcpy(flat + i * size, entry[i], size * sizeof *flat);
    return covariance_init(out, flat, size, &(struct fault){0});
}

static void measure(struct multinormal_finding *found, struct chains columns)
{
    double n = (double)columns.length;
    for (size_t i = 0; i < columns.count; i++) {
        for (size_t t = 0; t < columns.length; t++)
            found->mean[i] += (columns.chain[i][t] - found->mean[i]) / (double)(t + 1);
        for (size_t j = 0; j <= i; j++) {
            double sum = 0;
            for (size_t t = 0; t < columns.length; t++)
                sum +=
                    (columns.chain[i][t] - found->mean[i]) * (columns.chain[j][t] - found->mean[j]);
            found->cov[i][j] = found->cov[j][i] = sum / fmax(1, n - 1);
        }
    }
}

static double chi_square_p(double statistic, double freedom)
{
    return special_gamma_tails(freedom / 2, fmax(0, statistic) / 2).above;
}

/* Chi-square, or with an estimated covariance Hotelling's T². */
static double test_mean(const struct multinormal_finding *found, const struct multinormal *law)
{
    double offset[COVARIANCE_MAX], n = (double)found->count, rank = (double)law->cov.rank;
    for (size_t i = 0; i < law->cov.size; i++)
        offset[i] = found->mean[i] - law->mean[i];
    double statistic = n * covariance_distance(&law->cov, offset), whole = statistic + n - 1;
    if (law->has_cov || statistic == 0)
        return chi_square_p(statistic, rank);
    return special_beta_tails(rank / 2, (n - rank) / 2, statistic / whole, (n - 1) / whole).above;
}

/* The sample's covariance of what is new in coordinates i and j. */
static double novel_covariance(const struct multinormal_finding *found,
                               const struct covariance *cov, size_t i, size_t j)
{
    double sum = 0;
    for (size_t a = 0; a < cov->size; a++)
        for (size_t b = 0; b < cov->size; b++)
            sum += cov->novelty[i][a] * found->cov[a][b] * cov->novelty[j][b];
    return sum;
}

/* The likelihood ratio, with Bartlett's correction, that the whitened covariance is the identity.
 */
static double test_covariance(const struct multinormal_finding *found, const struct covariance *cov)
{
    size_t kept[COVARIANCE_MAX], rank = 0;
    if (found->count <= 2 * cov->size + 2)
        return NAN;
    for (size_t i = 0; i < cov->size; i++) {
        if (cov->factor[i][i] > 0)
            kept[rank++] = i;
        else if (novel_covariance(found, cov, i, i) > FIXED_SHARE * cov->entry[i][i])
            return 0;
    }
    matrix white;
    for (size_t i = 0; i < rank; i++)
        for (size_t j = 0; j <= i; j++)
            white[i][j] = white[j][i] = novel_covariance(found, cov, kept[i], kept[j]) /
                                        cov->factor[kept[i]][kept[i]] /
                                        cov->factor[kept[j]][kept[j]];
    struct covariance seen;
    if (!make_covariance(&seen, white, rank) || seen.rank < rank)
        return 0;
    double k = (double)rank, freedom = (double)found->count - 1, divergence = 0;
    for (size_t i = 0; i < rank; i++)
        divergence += white[i][i] - 1 - 2 * log(seen.factor[i][i]);
    double weight = freedom - (2 * k + 1 - 2 / (k + 1)) / 6;
    return chi_square_p(weight * divergence, k * (k + 1) / 2);
}

struct multinormal_finding multinormal_test(const struct multinormal *claim, struct chains columns)
{
    struct multinormal_finding found = {columns.length, .law = *claim, .mean_p = NAN, .cov_p = NAN};
    struct multinormal *law = &found.law;
    measure(&found, columns);
    if (!claim->has_mean)
        memcpy(law->mean, found.mean, sizeof law->mean);
    found.has_law = claim->has_cov || (columns.length > columns.count &&
                                       make_covariance(&law->cov, found.cov, columns.count));
    found.has_law = found.has_law && law->cov.rank > 0;
    if (found.has_law && claim->has_mean)
        found.mean_p = test_mean(&found, law);
    if (found.has_law && claim->has_cov)
        found.cov_p = test_covariance(&found, &law->cov);
    return found;
}

double *multinormal_distances(const struct multinormal *law, struct chains columns)
{
    double *distances = memory_zeroed(columns.length, sizeof *distances), offset[COVARIANCE_MAX];
    for (size_t t = 0; t < columns.length; t++) {
        for (size_t i = 0; i < columns.count; i++)
            offset[i] = columns.chain[i][t] - law->mean[i];
        distances[t] = fmin(1e100, covariance_distance(&law->cov, offset));
    }
    return distances;
}

/* Each of these gives an entry of the matrix that a program multiplies z by, in place of B. */
static double right_factor(const struct covariance *cov, size_t i, size_t j)
{
    return cov->factor[i][j];
}

static double transposed(const struct covariance *cov, size_t i, size_t j)
{
    return cov->factor[j][i];
}

static double unfactored(const struct covariance *cov, size_t i, size_t j)
{
    return cov->entry[i][j];
}

static double entry_roots(const struct covariance *cov, size_t i, size_t j)
{
    return copysign(sqrt(fabs(cov->entry[i][j])), cov->entry[i][j]);
}

static double deviations(const struct covariance *cov, size_t i, size_t j)
{
    return i == j ? covariance_deviation(cov, i) : 0;
}

static double correlations(const struct covariance *cov, size_t i, size_t j)
{
    return cov->factor[i][j] == 0 ? 0 : cov->factor[i][j] / covariance_deviation(cov, i);
}

static double one_normal(const struct covariance *cov, size_t i, size_t j)
{
    double sum = 0;
    for (size_t k = 0; j == 0 && k < cov->size; k++)
        sum += cov->factor[i][k];
    return sum;
}

static const struct {
    const char *name;
    double (*factor)(const struct covariance *cov, size_t i, size_t j);
    enum { MEAN_RIGHT, MEAN_LOST, MEAN_MULTIPLIED } mean;
    const char *evidence, *mend;
} mistakes[] = {
    {"a transposed Cholesky factor", transposed, MEAN_RIGHT, "the covariance BᵀB, not BBᵀ",
     "Multiply a column z by the lower factor, or a row by the upper. The chol of R and MATLAB is "
     "upper, and NumPy's is lower."},
    {"the covariance for its factor", unfactored, MEAN_RIGHT, "the square of the covariance",
     "Multiply z by the Cholesky factor, not by the covariance itself."},
    {"roots of the entries for the factor", entry_roots, MEAN_RIGHT,
     "the roots of the covariance's entries for a factor",
     "The root of a matrix is not taken entry by entry: use the Cholesky factor."},
    {"independent coordinates", deviations, MEAN_RIGHT, "the right variances with no correlation",
     "Multiply the whole vector z by the Cholesky factor."},
    {"correlation for covariance", correlations, MEAN_RIGHT,
     "the right correlations with variances of 1",
     "Multiply each coordinate by its standard deviation."},
    {"a normal used twice", one_normal, MEAN_RIGHT, "one normal in every coordinate of z",
     "Draw a fresh normal for each coordinate."},
    {"a lost mean", right_factor, MEAN_LOST, "the mean 0", "Add the mean."},
    {"the mean added too soon", right_factor, MEAN_MULTIPLIED, "the mean B·μ",
     "Multiply z by the factor first, and add the mean afterwards."},
};

static bool suppose(struct multinormal *wrong, const struct multinormal *law, size_t mistake)
{
    size_t size = law->cov.size;
    matrix factor, product = {{0}};
    *wrong = *law;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            factor[i][j] = mistakes[mistake].factor(&law->cov, i, j);
    for (size_t i = 0; i < size; i++) {
        if (mistakes[mistake].mean != MEAN_RIGHT)
            wrong->mean[i] = 0;
        for (size_t j = 0; j < size; j++) {
            if (mistakes[mistake].mean == MEAN_MULTIPLIED)
                wrong->mean[i] += factor[i][j] * law->mean[j];
            for (size_t k = 0; k < size; k++)
                product[i][j] += factor[i][k] * factor[j][k];
        }
    }
    return make_covariance(&wrong->cov, product, size) && wrong->cov.rank > 0;
}

void multinormal_accuse(struct suspects *suspects, const struct multinormal_finding *finding)
{
    if (!(fmin(finding->mean_p, finding->cov_p) < GOODNESS_LEVEL))
        return;
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        struct multinormal wrong;
        if (!suppose(&wrong, &finding->law, i))
            continue;
        double p = fmin(test_mean(finding, &wrong), test_covariance(finding, &wrong.cov));
        suspects_offer(
            suspects,
            &(struct suspect){.name = show("%s", mistakes[i].name),
                              .evidence = show("It would fit if the vectors were meant to have %s.",
                                               mistakes[i].evidence),
                              .mend = show("%s", mistakes[i].mend),
                              .p = fmin(1, 2 * p)});
    }
}
