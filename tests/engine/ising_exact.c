#include "engine/mcmc/ising_exact.h"
#include "support/test.h"

#include <math.h>

static double mean_over_all_states(int size, double temperature)
{
    double total = 0, weights = 0;
    int sites = size * size;
    for (unsigned state = 0; state < 1U << sites; state++) {
        int energy = 0;
        for (int site = 0; site < sites; site++) {
            int right = site / size * size + (site + 1) % size, below = (site + size) % sites;
            energy += (state >> site ^ state >> right) & 1 ? 1 : -1;
            energy += (state >> site ^ state >> below) & 1 ? 1 : -1;
        }
        double weight = exp(-(energy + 2 * sites) / temperature);
        total += energy * weight;
        weights += weight;
    }
    return total / weights / sites;
}

TEST(kaufmans_energy_is_the_mean_over_all_states)
{
    static const double temperatures[] = {0.1, 1, 2, ISING_CRITICAL_TEMPERATURE, 3, 1000};
    for (int size = 2; size <= 4; size++)
        for (size_t i = 0; i < COUNT_OF(temperatures); i++)
            ck_assert_double_eq_tol(ising_exact_energy(size, temperatures[i]),
                                    mean_over_all_states(size, temperatures[i]), 1e-10);
}

/* Onsager's energy, by SciPy's elliptic integral. At the critical temperature it is −√2, and
 * Ferdinand and Fisher's correction for a torus is −0.6224/L. */
TEST(a_large_torus_is_nearly_infinite)
{
    ck_assert_double_eq_tol(ising_exact_energy(256, 2), -1.745564575313, 1e-10);
    ck_assert_double_eq_tol(ising_exact_energy(256, 3), -0.817309592502, 1e-10);
    ck_assert_double_eq_tol(ising_exact_energy(256, 0.1), -2, 1e-10);
    ck_assert_double_eq_tol(ising_exact_energy(256, ISING_CRITICAL_TEMPERATURE),
                            -sqrt(2) - 0.6224 / 256, 1e-6);
    ck_assert_double_eq_tol(ising_infinite_magnetisation(2), 0.911319, 1e-6);
    ck_assert_double_eq(ising_infinite_magnetisation(2.27), 0);
}
