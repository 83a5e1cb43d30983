#include "engine/stats/star.h"
#include "support/test.h"

#include <math.h>

static double error_of_box(const struct star_point *point, size_t count, struct star_point corner)
{
    double open = 0, closed = 0, area = corner.x * corner.y;
    for (size_t i = 0; i < count; i++) {
        open += point[i].x < corner.x && point[i].y < corner.y;
        closed += point[i].x <= corner.x && point[i].y <= corner.y;
    }
    return fmax(closed / (double)count - area, area - open / (double)count);
}

/* A coarse grid gives ties, and points on the axes. */
TEST(the_star_discrepancy_equals_brute_force)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 300; round++) {
        struct star_point point[41];
        size_t count = 1 + round % 40, dim = round % 7 ? 2 : 1;
        uint64_t grid = round % 3 ? 1000000 : 5;
        for (size_t i = 0; i < count; i++)
            point[i] = (struct star_point){(double)(test_random(&seed) % grid) / (double)grid,
                                           (double)(test_random(&seed) % grid) / (double)grid};
        point[count] = (struct star_point){1, 1};
        double worst = 0;
        for (size_t i = 0; i <= count; i++)
            for (size_t k = dim == 1 ? count : 0; k <= count; k++)
                worst = fmax(
                    worst, error_of_box(point, count, (struct star_point){point[i].x, point[k].y}));
        struct star star = star_discrepancy(point, count, dim);
        ck_assert_double_eq_tol(star.discrepancy, worst, 1e-13);
        ck_assert_double_eq_tol(error_of_box(point, count, star.corner), worst, 1e-13);
        ck_assert_double_eq_tol(
            fabs((double)star.inside / (double)count - star.corner.x * star.corner.y), worst,
            1e-13);
    }
}
