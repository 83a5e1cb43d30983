/* Simulated annealing: Metropolis's chain for the density e^(−cost/T), while T falls. It is here
 * for a function of one variable; tour.h has it for a tour of cities. */
#ifndef MONTELAB_ENGINE_MCMC_ANNEAL_H
#define MONTELAB_ENGINE_MCMC_ANNEAL_H

#include "base/function.h"
#include "engine/rng/rng.h"

enum cooling_kind { COOLING_GEOMETRIC, COOLING_LINEAR, COOLING_LOGARITHMIC };

struct cooling {
    enum cooling_kind kind;
    double first;   /* the temperature of move 1 */
    double factor;  /* geometric: from each move to the next */
    uint64_t moves; /* linear: it would reach 0 at the move after these */
};

/* Moves are counted from 1. */
double cooling_temperature(const struct cooling *cooling, uint64_t move);

struct anneal_verdict {
    double change; /* of the cost; NAN if what was proposed has none */
    double chance, u;
    bool accepted;
};

/* A move that costs nothing is accepted, and any other if u < e^(−change/T). */
struct anneal_verdict anneal_judge(double change, double temperature, double u);

struct landscape {
    struct function f;
    double from, to;
    double spread; /* the standard deviation of a proposed step */
};

struct landscape_point {
    double x, height;
};

/* The height is NAN outside from..to, and wherever f is not finite. */
struct landscape_point landscape_at(const struct landscape *landscape, double x);

/* Proposes a normal step from `ball`, and judges it. It takes two uniforms. */
struct anneal_verdict landscape_move(const struct landscape *landscape,
                                     struct landscape_point *ball, struct landscape_point *proposed,
                                     double temperature, struct rng *rng);

/* What a grid of points shows. It may miss a narrow valley, so `lowest` is no proven minimum. */
enum { LANDSCAPE_GRID = 2001 };
struct landscape_survey {
    size_t finite; /* how many of the points have a height; if none, the rest means nothing */
    struct landscape_point lowest, highest;
    double median;
};

struct landscape_survey landscape_survey(const struct landscape *landscape);

#endif
