/* The discrepancy of pairs in the unit square. A box should hold a share of the points equal to
 * its area; D is the root mean square of the error, over every box with corners on a grid. Boxes
 * may wrap round the edges, which makes the law of N·D² a sum of χ² variables with known weights,
 * one for each wave of the grid's Fourier series. */
#include "engine/stats/battery.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { SIDE = 16, CELLS = SIDE * SIDE, WAVES = CELLS - 1, HALVINGS = 60 };

/* below[i][j] is the error of the box of i × j cells at the origin, on the square laid 2 × 2. */
struct errors {
    double below[2 * SIDE + 1][2 * SIDE + 1];
};

static void sum_errors(const double *u, size_t points, struct errors *errors)
{
    double held[SIDE][SIDE] = {{0}};
    for (size_t i = 0; i < points; i++)
        held[battery_cell(u[2 * i], SIDE)][battery_cell(u[2 * i + 1], SIDE)]++;
    for (int i = 0; i < 2 * SIDE; i++) {
        double strip = 0;
        for (int j = 0; j < 2 * SIDE; j++) {
            strip += held[i % SIDE][j % SIDE] / (double)points - 1.0 / CELLS;
            errors->below[i + 1][j + 1] = errors->below[i][j + 1] + strip;
        }
    }
}

/* Returns D², and marks the worst of the boxes that do not wrap. */
static double survey_boxes(const struct errors *errors, struct exhibit *exhibit, double *worst)
{
    double squares = 0;
    for (int corner = 0; corner < CELLS; corner++) {
        int left = corner / SIDE, foot = corner % SIDE;
        for (int size = 0; size < CELLS; size++) {
            int right = left + 1 + size / SIDE, top = foot + 1 + size % SIDE;
            double error = errors->below[right][top] - errors->below[left][top] -
                           errors->below[right][foot] + errors->below[left][foot];
            squares += error * error;
            if (fabs(error) <= fabs(*worst) || right > SIDE || top > SIDE)
                continue;
            *worst = error;
            exhibit->marked = true;
            exhibit->mark[0][0] = (double)left / SIDE;
            exhibit->mark[0][1] = (double)foot / SIDE;
            exhibit->mark[1][0] = (double)right / SIDE;
            exhibit->mark[1][1] = (double)top / SIDE;
        }
    }
    return squares / (CELLS * CELLS);
}

/* The first weight is the greatest. */
static void weigh_waves(double weight[static WAVES])
{
    double along[SIDE] = {(SIDE + 1.0) * (2 * SIDE + 1) / (6 * CELLS)};
    for (int h = 1; h < SIDE; h++)
        along[h] = 1 / (2 * CELLS * pow(sin(M_PI * h / SIDE), 2));
    for (int wave = 1; wave <= WAVES; wave++)
        weight[wave - 1] = along[wave / SIDE] * along[wave % SIDE];
}

/* The s at which the cumulant function K(s) = −½·Σ log(1 − 2s·weight) has slope t. */
static double saddlepoint(const double weight[static WAVES], double t)
{
    double low = -WAVES / (2 * t), high = 1 / (2 * weight[0]);
    for (int i = 0; i < HALVINGS; i++) {
        double s = (low + high) / 2, slope = 0;
        for (int k = 0; k < WAVES; k++)
            slope += weight[k] / (1 - 2 * s * weight[k]);
        *(slope < t ? &low : &high) = s;
    }
    return low;
}

/* The chance that Σ weight·χ²₁ exceeds t, by Barndorff-Nielsen's saddlepoint formula. */
static double upper_tail(const double weight[static WAVES], double t)
{
    if (t < weight[0] / 100)
        return 1;
    double s = saddlepoint(weight, t), excess = 0, curvature = 0;
    s = fabs(s * weight[0]) < 1e-5 ? 1e-5 / weight[0] : s; /* at the mean the formula is 0/0 */
    for (int k = 0; k < WAVES; k++) {
        double tilted = weight[k] / (1 - 2 * s * weight[k]);
        excess += s * tilted + log1p(-2 * s * weight[k]) / 2;
        curvature += 2 * tilted * tilted;
    }
    double w = copysign(sqrt(2 * excess), s), v = s * sqrt(curvature);
    return gsl_cdf_ugaussian_Q(w + log(v / w) / w);
}

static void examine(struct test_sample sample, struct finding *finding)
{
    struct exhibit *exhibit = &finding->exhibit;
    struct errors errors = {0};
    size_t points = sample.n / 2;
    double weight[WAVES], worst = 0;
    sum_errors(sample.u, points, &errors);
    double square = survey_boxes(&errors, exhibit, &worst);
    weigh_waves(weight);
    finding->statistic = sqrt(square);
    finding->p = upper_tail(weight, (double)points * square);
    finding->p_close = 1 - finding->p;
    finding->detail =
        show("worst box has %.0f too %s", fabs(worst) * (double)points, worst > 0 ? "many" : "few");
    exhibit->kind = EXHIBIT_POINTS;
    exhibit->count = points < EXHIBIT_MAX ? points : EXHIBIT_MAX;
    for (size_t i = 0; i < exhibit->count; i++) {
        exhibit->x[i] = sample.u[2 * i];
        exhibit->observed[i] = sample.u[2 * i + 1];
    }
}

const struct battery_test discrepancy_test = {
    .name = "discrepancy",
    .brief = "disc",
    .symbol = "D",
    .method = "The fraction of the pairs in a box should equal its area. D is the typical error.",
    .exhibit = "First pairs",
    .x_title = "first number of the pair",
    .y_title = "second number of the pair",
    .least = 200,
    .takes_words = true,
    .examine = examine,
};
