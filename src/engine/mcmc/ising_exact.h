/* What is known exactly of the Ising model of ising.h. Nothing can fail. */
#ifndef MONTELAB_ENGINE_MCMC_ISING_EXACT_H
#define MONTELAB_ENGINE_MCMC_ISING_EXACT_H

/* 2/ln(1 + √2), below which an infinite lattice is magnetised (Onsager, 1944). */
#define ISING_CRITICAL_TEMPERATURE 2.269185314213022

/* The mean energy per site of a size × size torus (Kaufman, 1949). */
double ising_exact_energy(int size, double temperature);

/* The magnetisation per site of an infinite lattice (Yang, 1952). */
double ising_infinite_magnetisation(double temperature);

#endif
