/* The memory that the parts of the ising lab share. */
#ifndef MONTELAB_LABS_CHAINS_ISING_ISING_RUN_H
#define MONTELAB_LABS_CHAINS_ISING_ISING_RUN_H

#include "bench/instruments.h"
#include "engine/mcmc/ising.h"
#include "engine/stats/batches.h"

enum { ISING_TEMPERATURE, ISING_SIZE, ISING_METHOD, ISING_START, ISING_BURN, ISING_EARLIER };

/* Steps at one temperature. */
struct spell {
    double temperature, exact_energy;
    uint64_t until; /* the last of them */
    struct ising_rule rule;
};

struct plan {
    struct torus *torus;
    struct spell *spell;
    size_t spells;
    uint64_t last_change; /* the step after which the last spell begins */
    uint64_t unmeasured;  /* the steps up to that one, and the burn-in that follows */
};

struct state {
    struct ising_step last;
    struct batches energy, magnetisation; /* per site; the magnetisation is absolute */
    struct moments flips;
    _Alignas(struct ising) unsigned char lattices[]; /* the model, then its spins a step ago */
};

static inline struct ising *lattice_now(const struct run *run)
{
    return (struct ising *)run->state->lattices;
}

static inline int8_t *lattice_before(const struct run *run)
{
    return lattice_now(run)->spin + run->plan->torus->sites;
}

static inline double lattice_energy(const struct run *run)
{
    return (double)lattice_now(run)->energy / run->plan->torus->sites;
}

static inline double lattice_magnetisation(const struct run *run)
{
    return (double)lattice_now(run)->magnetisation / run->plan->torus->sites;
}

#endif
