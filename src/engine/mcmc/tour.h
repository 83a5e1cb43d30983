/* The travelling salesman's problem: a closed tour through every city, as short as can be. */
#ifndef MONTELAB_ENGINE_MCMC_TOUR_H
#define MONTELAB_ENGINE_MCMC_TOUR_H

#include "engine/mcmc/anneal.h"

enum { CITIES_MIN = 4, CITIES_MAX = 1000, CITIES_SOLVED_MAX = 15 };

struct cities {
    size_t count;
    struct city {
        double x, y;
    } city[CITIES_MAX];
};

/* Uniform in the unit square. They depend on the number of the map, and on no run's generator. */
void cities_scatter(struct cities *cities, size_t count, uint64_t map);

double cities_mean_distance(const struct cities *cities);

/* The length of the shortest tour; NAN for more than CITIES_SOLVED_MAX cities. */
double cities_shortest_tour(const struct cities *cities);

struct tour {
    double length;
    uint16_t stop[CITIES_MAX]; /* the cities, from 0, in the order visited */
};

/* Visits the cities as they are listed. */
void tour_start(struct tour *tour, const struct cities *cities);

/* Adds up the legs afresh, without the rounding errors that many moves leave in `length`. */
double tour_measure(const struct tour *tour, const struct cities *cities);

/* The 2-opt move: the legs a–b and c–d give way to a–c and b–d, and b … c is walked backwards. */
struct tour_swap {
    uint16_t a, b, c, d;
};

/* Proposes such a move, and judges it. It takes a uniform for each leg, and then one more. */
struct anneal_verdict tour_move(struct tour *tour, const struct cities *cities,
                                struct tour_swap *proposed, double temperature, struct rng *rng);

#endif
