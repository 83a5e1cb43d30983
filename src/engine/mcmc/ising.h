/* The Ising model: a spin s = ±1 at each site of a square lattice whose opposite edges are joined.
 * Its energy is E = −Σ s·s′ over the pairs of neighbours, and at the temperature T a state has a
 * probability proportional to e^(−E/T). Three Markov chains have that stationary distribution. */
#ifndef MONTELAB_ENGINE_MCMC_ISING_H
#define MONTELAB_ENGINE_MCMC_ISING_H

#include "engine/rng/rng.h"

enum { ISING_SIZE_MAX = 256, ISING_NEIGHBOURS = 4 };

enum ising_method { ISING_METROPOLIS, ISING_HEAT_BATH, ISING_WOLFF };

/* Sites are numbered row by row, from 0. */
struct torus {
    int size, sites;
    uint16_t neighbour[][ISING_NEIGHBOURS];
};

/* For the caller to free. */
struct torus *torus_new(int size);

/* Flat, in ising_bytes of memory. */
struct ising {
    int energy, magnetisation; /* E and Σ s */
    int8_t spin[];
};

size_t ising_bytes(const struct torus *torus);

/* Each spin is up if its uniform is below ½. With no generator, all are up. */
void ising_start(struct ising *model, const struct torus *torus, struct rng *rng);

/* The probabilities that a method needs at one temperature. */
struct ising_rule {
    enum ising_method method;
    double flip[ISING_NEIGHBOURS + 1]; /* of a flip that costs ΔE = −8, −4, 0, 4 or 8 */
    double bond;                       /* that a like neighbour joins a cluster */
};

struct ising_rule ising_rule_at(enum ising_method method, double temperature);

/* What a step did. */
struct ising_step {
    int site;   /* the last that a sweep tried, or the first of a cluster */
    int change; /* ΔE of that try, or of the cluster */
    int flips;
    double chance, u; /* the last try flipped its spin if u < chance */
};

/* A sweep of as many tries as there are sites, each of which takes a uniform for its site and one
 * for its verdict. Or, by Wolff's method, one cluster. */
struct ising_step ising_step(struct ising *model, const struct torus *torus,
                             const struct ising_rule *rule, struct rng *rng);

#endif
