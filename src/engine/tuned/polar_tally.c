/* polar_step, normal_tally_add, moments_add and histogram_add over many pairs, with the same
 * arithmetic in the same order. */
#include "engine/sample/polar.h"

enum { BLOCK = 256, BANDS = NORMAL_LEVELS + 2 };

struct inside {
    double v1, v2, s;
};

/* Rejection without a branch, which would be mispredicted one time in five. */
static size_t keep_inside(struct inside *point, const double *u, size_t pairs)
{
    size_t kept = 0;
    for (size_t i = 0; i < pairs; i++) {
        double v1 = 2 * u[2 * i] - 1, v2 = 2 * u[2 * i + 1] - 1, s = v1 * v1 + v2 * v2;
        point[kept] = (struct inside){v1, v2, s};
        kept += (size_t)((s < 1) & (s > 0));
    }
    return kept;
}

/* How many of the levels 0, 1, 2, … the size exceeds. */
static int band_of(double size)
{
    int whole = (int)size, band = whole + (size > whole);
    return band < BANDS ? band : BANDS - 1;
}

static void add_bands(uint64_t *exceeding, const uint64_t *in_band)
{
    uint64_t above = 0;
    for (int level = NORMAL_LEVELS; level >= 0; level--) {
        above += in_band[level + 1];
        exceeding[level] += above;
    }
}

static uint64_t tally_inside(struct normal_tally *tally, struct moments *so_far,
                             struct histogram *histogram, const struct inside *point, size_t count)
{
    uint64_t radii[BANDS] = {0}, sizes[BANDS] = {0}, below = 0;
    struct moments moments = *so_far;
    double largest = 0, square[BLOCK];
    for (size_t i = 0; i < count; i++)
        square[i] = -2 * log(point[i].s) / point[i].s;
    for (size_t i = 0; i < count; i++) {
        double stretch = sqrt(square[i]), z[2] = {point[i].v1 * stretch, point[i].v2 * stretch};
        radii[band_of(sqrt(point[i].s) * stretch)]++;
        for (int j = 0; j < 2; j++) {
            sizes[band_of(fabs(z[j]))]++;
            largest = fabs(z[j]) > largest ? fabs(z[j]) : largest;
            moments_add(&moments, z[j]);
            histogram_add(histogram, z[j]);
            below += z[j] < histogram->from;
        }
        tally->latest = z[1];
    }
    tally->accepted += count;
    *so_far = moments;
    tally->largest = count > 0 ? fmax(tally->largest, largest) : tally->largest;
    add_bands(tally->outside, radii);
    add_bands(tally->beyond, sizes);
    return below;
}

uint64_t polar_tally(struct normal_tally *tally, struct moments *moments,
                     struct histogram *histogram, const double *u, size_t pairs)
{
    struct inside point[BLOCK];
    uint64_t below = 0;
    for (size_t done = 0; done < pairs; done += BLOCK) {
        size_t kept = keep_inside(point, u + 2 * done, pairs - done < BLOCK ? pairs - done : BLOCK);
        below += tally_inside(tally, moments, histogram, point, kept);
    }
    return below;
}
