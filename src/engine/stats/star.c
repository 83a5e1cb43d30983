/* The right edge of the box sweeps across the points. For each height that its top may have, the
 * error is a straight line in x, which jumps when the edge passes a point. A tournament keeps the
 * highest of those lines, and plays a match again only when its result can have changed. */
#include "engine/stats/star.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Match 1 is the final, and matches 2k and 2k + 1 feed match k. The second half are the lines
 * themselves. */
struct match {
    double start,
        slope; /* the winner is start + slope·x, but for what earlier matches have pending */
    size_t winner;
    double pending;  /* added to every line beneath */
    double stale_at; /* the x at which this match, or one beneath, changes */
};

struct tournament {
    struct match *match;
    size_t lines; /* a power of two */
};

static void play(struct tournament *tournament, size_t k, double x)
{
    struct match *match = &tournament->match[k];
    const struct match *left = &tournament->match[2 * k], *right = left + 1;
    const struct match *steep = left->slope > right->slope ? left : right,
                       *flat = steep == left ? right : left;
    double crossing = (flat->start - steep->start) / (steep->slope - flat->slope);
    const struct match *winner = crossing > x ? flat : steep;
    *match = (struct match){winner->start + match->pending, winner->slope, winner->winner,
                            match->pending, fmin(left->stale_at, right->stale_at)};
    if (crossing > x)
        match->stale_at = fmin(match->stale_at, crossing);
}

static void bring_up_to(struct tournament *tournament, size_t k, double x)
{
    if (tournament->match[k].stale_at > x)
        return;
    bring_up_to(tournament, 2 * k, x);
    bring_up_to(tournament, 2 * k + 1, x);
    play(tournament, k, x);
}

/* Raises line `first` and all after it. */
static void raise_from(struct tournament *tournament, size_t first, double rise, double x)
{
    size_t k = tournament->lines + first;
    tournament->match[k].start += rise;
    for (; k > 1; k /= 2) {
        if (k % 2 == 0) {
            tournament->match[k + 1].start += rise;
            tournament->match[k + 1].pending += rise;
        }
        play(tournament, k / 2, x);
    }
}

/* The error, in points, is sign·(the points inside − count·x·height). */
static struct tournament open_tournament(const double *height, size_t heights, double slope_factor)
{
    struct tournament tournament = {.lines = 1};
    while (tournament.lines < heights)
        tournament.lines *= 2;
    tournament.match = memory_zeroed(2 * tournament.lines, sizeof *tournament.match);
    for (size_t i = 0; i < tournament.lines; i++) {
        size_t line = i < heights ? i : heights - 1;
        tournament.match[tournament.lines + i] =
            (struct match){0, slope_factor * height[line], line, 0, INFINITY};
    }
    for (size_t k = tournament.lines - 1; k > 0; k--)
        play(&tournament, k, 0);
    return tournament;
}

/* The first of the heights that is above y, or with `or_equal` at least y. */
static size_t first_above(const double *height, size_t heights, double y, bool or_equal)
{
    size_t low = 0, high = heights - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (height[middle] > y || (or_equal && height[middle] == y))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* The points are in order of x. A crowded box is judged just after its edge has passed a point, and
 * an empty one just before, and at x = 1. */
static struct star sweep(const struct star_point *point, size_t count, const double *height,
                         size_t heights, bool is_crowded)
{
    double sign = is_crowded ? 1 : -1;
    struct tournament tournament = open_tournament(height, heights, -sign * (double)count);
    const struct match *final = &tournament.match[1];
    struct star worst = {.discrepancy = -1};
    for (size_t i = 0; i < count + !is_crowded; i++) {
        double x = i < count ? point[i].x : 1;
        size_t first = i < count ? first_above(height, heights, point[i].y, is_crowded) : 0;
        bring_up_to(&tournament, 1, x);
        if (is_crowded)
            raise_from(&tournament, first, sign, x);
        double error = (final->start + final->slope * x) / (double)count;
        if (error > worst.discrepancy)
            worst = (struct star){
                error, {x, height[final->winner]}, (size_t)fabs(final->start), is_crowded};
        if (!is_crowded)
            raise_from(&tournament, first, sign, x);
    }
    free(tournament.match);
    return worst;
}

static int ascending(const void *one, const void *other)
{
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

struct star star_discrepancy(const struct star_point *points, size_t count, size_t dim)
{
    struct star_point *sorted = memory_copy(points, count * sizeof *points);
    double *height = memory_zeroed(count + 1, sizeof *height);
    size_t heights = 0;
    for (size_t i = 0; dim > 1 && i < count; i++)
        height[i] = points[i].y;
    qsort(sorted, count, sizeof *sorted, ascending);
    qsort(height, dim > 1 ? count : 0, sizeof *height, ascending);
    for (size_t i = 0; dim > 1 && i < count; i++)
        if (heights == 0 || height[i] > height[heights - 1])
            height[heights++] = height[i];
    height[heights++] = 1;
    struct star crowded = sweep(sorted, count, height, heights, true),
                empty = sweep(sorted, count, height, heights, false);
    free(sorted);
    free(height);
    return crowded.discrepancy >= empty.discrepancy ? crowded : empty;
}
