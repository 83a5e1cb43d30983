#include "engine/mcmc/ising.h"

#include <math.h>

enum { TRIES_AT_ONCE = 512 }; /* whose uniforms are drawn together, which is faster */

struct torus *torus_new(int size)
{
    int sites = size * size;
    struct torus *torus =
        memory_zeroed(1, sizeof *torus + (size_t)sites * sizeof *torus->neighbour);
    torus->size = size;
    torus->sites = sites;
    for (int site = 0; site < sites; site++) {
        int column = site % size, row_start = site - column;
        uint16_t *neighbour = torus->neighbour[site];
        neighbour[0] = (uint16_t)(row_start + (column + 1) % size);
        neighbour[1] = (uint16_t)(row_start + (column + size - 1) % size);
        neighbour[2] = (uint16_t)((site + size) % sites);
        neighbour[3] = (uint16_t)((site + sites - size) % sites);
    }
    return torus;
}

size_t ising_bytes(const struct torus *torus)
{
    return sizeof(struct ising) + (size_t)torus->sites;
}

/* Flipping s changes the energy by ΔE = 2·s·(the sum of its neighbours). */
static inline int flip_cost(const struct ising *model, const struct torus *torus, int site)
{
    const int8_t *s = model->spin;
    const uint16_t *neighbour = torus->neighbour[site];
    return 2 * s[site] * (s[neighbour[0]] + s[neighbour[1]] + s[neighbour[2]] + s[neighbour[3]]);
}

static void flip(struct ising *model, const struct torus *torus, int site)
{
    model->energy += flip_cost(model, torus, site);
    model->magnetisation -= 2 * model->spin[site];
    model->spin[site] = (int8_t)-model->spin[site];
}

void ising_start(struct ising *model, const struct torus *torus, struct rng *rng)
{
    for (int site = 0; site < torus->sites; site++)
        model->spin[site] = 1;
    model->energy = -2 * torus->sites;
    model->magnetisation = torus->sites;
    for (int site = 0; rng && site < torus->sites; site++)
        if (rng_uniform(rng) >= 0.5)
            flip(model, torus, site);
}

struct ising_rule ising_rule_at(enum ising_method method, double temperature)
{
    struct ising_rule rule = {method, .bond = 1 - exp(-2 / temperature)};
    for (int k = 0; k <= ISING_NEIGHBOURS; k++) {
        double change = 4 * k - 8;
        if (method == ISING_HEAT_BATH)
            rule.flip[k] = 1 / (1 + exp(change / temperature));
        else
            rule.flip[k] = fmin(1, exp(-change / temperature));
    }
    return rule;
}

/* The sites are chosen at random. Taken in order, they would keep Metropolis's chain from reaching
 * some states, because a flip with ΔE = 0 is certain. */
static struct ising_step sweep(struct ising *model, const struct torus *torus,
                               const struct ising_rule *rule, struct rng *rng)
{
    struct ising_step step = {0};
    int energy = model->energy, magnetisation = model->magnetisation;
    double u[2 * TRIES_AT_ONCE], sites = torus->sites;
    for (int left = torus->sites; left > 0; left -= TRIES_AT_ONCE) {
        size_t tries = (size_t)(left < TRIES_AT_ONCE ? left : TRIES_AT_ONCE);
        rng_fill(rng, u, 2 * tries);
        for (size_t i = 0; i < tries; i++) {
            step.site = (int)(u[2 * i] * sites);
            step.change = flip_cost(model, torus, step.site);
            step.chance = rule->flip[(step.change + 8) / 4];
            step.u = u[2 * i + 1];
            /* It is 1 or 0. To multiply by it is much faster than to branch at random. */
            int flips = step.u < step.chance;
            int turn = -2 * model->spin[step.site] * flips;
            model->spin[step.site] = (int8_t)(model->spin[step.site] + turn);
            magnetisation += turn;
            energy += step.change * flips;
            step.flips += flips;
        }
    }
    model->energy = energy;
    model->magnetisation = magnetisation;
    return step;
}

/* A spin is flipped as it joins, so that it cannot join twice. */
static struct ising_step flip_cluster(struct ising *model, const struct torus *torus,
                                      const struct ising_rule *rule, struct rng *rng)
{
    uint16_t member[ISING_SIZE_MAX * ISING_SIZE_MAX];
    int first = (int)(rng_uniform(rng) * torus->sites), members = 1;
    int energy_before = model->energy;
    int8_t like = model->spin[first];
    member[0] = (uint16_t)first;
    flip(model, torus, first);
    for (int i = 0; i < members; i++) {
        for (int k = 0; k < ISING_NEIGHBOURS; k++) {
            uint16_t site = torus->neighbour[member[i]][k];
            if (model->spin[site] != like)
                continue;
            double u = rng_uniform(rng);
            if (u < rule->bond) {
                flip(model, torus, site);
                member[members++] = site;
            }
        }
    }
    return (struct ising_step){first, model->energy - energy_before, members, rule->bond, NAN};
}

struct ising_step ising_step(struct ising *model, const struct torus *torus,
                             const struct ising_rule *rule, struct rng *rng)
{
    if (rule->method == ISING_WOLFF)
        return flip_cluster(model, torus, rule, rng);
    return sweep(model, torus, rule, rng);
}
