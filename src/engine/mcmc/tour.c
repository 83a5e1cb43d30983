#include "engine/mcmc/tour.h"

#include "engine/rng/splitmix.h"

#include <math.h>
#include <stdlib.h>

void cities_scatter(struct cities *cities, size_t count, uint64_t map)
{
    cities->count = count;
    for (size_t i = 0; i < count; i++) {
        cities->city[i].x = (double)(splitmix_next(&map) >> 11) * 0x1p-53;
        cities->city[i].y = (double)(splitmix_next(&map) >> 11) * 0x1p-53;
    }
}

static double distance(const struct cities *cities, size_t from, size_t to)
{
    double across = cities->city[from].x - cities->city[to].x;
    double up = cities->city[from].y - cities->city[to].y;
    return sqrt(across * across + up * up);
}

double cities_mean_distance(const struct cities *cities)
{
    double sum = 0, count = (double)cities->count;
    for (size_t from = 0; from < cities->count; from++)
        for (size_t to = 0; to < from; to++)
            sum += distance(cities, from, to);
    return sum / (count * (count - 1) / 2);
}

/* Held and Karp's recursion. With the last city as home, way[set][end] is the shortest way from
 * home through a set of the others that stops at `end`. */
double cities_shortest_tour(const struct cities *cities)
{
    if (cities->count > CITIES_SOLVED_MAX)
        return NAN;
    size_t home = cities->count - 1, all = ((size_t)1 << home) - 1;
    double(*way)[CITIES_SOLVED_MAX] = memory_zeroed(all + 1, sizeof *way);
    for (size_t set = 1; set <= all; set++) {
        for (size_t end = 0; end < home; end++) {
            size_t rest = set & ~((size_t)1 << end);
            if (rest == set)
                continue;
            way[set][end] = rest == 0 ? distance(cities, home, end) : INFINITY;
            for (size_t before = 0; before < home; before++)
                if (rest >> before & 1)
                    way[set][end] =
                        fmin(way[set][end], way[rest][before] + distance(cities, before, end));
        }
    }
    double shortest = INFINITY;
    for (size_t end = 0; end < home; end++)
        shortest = fmin(shortest, way[all][end] + distance(cities, end, home));
    free(way);
    return shortest;
}

double tour_measure(const struct tour *tour, const struct cities *cities)
{
    double length = 0;
    for (size_t i = 0; i < cities->count; i++)
        length += distance(cities, tour->stop[i], tour->stop[(i + 1) % cities->count]);
    return length;
}

void tour_start(struct tour *tour, const struct cities *cities)
{
    for (size_t i = 0; i < cities->count; i++)
        tour->stop[i] = (uint16_t)i;
    tour->length = tour_measure(tour, cities);
}

static void reverse(uint16_t *first, uint16_t *last)
{
    for (; first < last; first++, last--) {
        uint16_t city = *first;
        *first = *last;
        *last = city;
    }
}

/* Leg i leads from stop i to the next. The second leg is one of the count − 3 that do not touch the
 * first, so every such pair is equally likely, and the proposal is symmetric. */
struct anneal_verdict tour_move(struct tour *tour, const struct cities *cities,
                                struct tour_swap *proposed, double temperature, struct rng *rng)
{
    size_t count = cities->count;
    size_t one = (size_t)(rng_uniform(rng) * (double)count);
    size_t other = (one + 2 + (size_t)(rng_uniform(rng) * (double)(count - 3))) % count;
    size_t i = one < other ? one : other, j = one + other - i;
    uint16_t a = tour->stop[i], b = tour->stop[i + 1];
    uint16_t c = tour->stop[j], d = tour->stop[(j + 1) % count];
    *proposed = (struct tour_swap){a, b, c, d};

    double added = distance(cities, a, c) + distance(cities, b, d);
    double removed = distance(cities, a, b) + distance(cities, c, d);
    struct anneal_verdict verdict = anneal_judge(added - removed, temperature, rng_uniform(rng));
    if (verdict.accepted) {
        reverse(&tour->stop[i + 1], &tour->stop[j]);
        tour->length += verdict.change;
    }
    return verdict;
}
