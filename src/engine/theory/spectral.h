/* The spectral test. The overlapping t-tuples u of a linear recurrence lie on a lattice. Each
 * vector h of its dual gives a family of parallel hyperplanes h·u = k, 1/|h| apart, that holds
 * every tuple; the shortest h gives the family with the widest gap.
 *
 * Nothing here fails. A function that takes `fresh` initialises it, and the caller clears it. */
#ifndef MONTELAB_ENGINE_THEORY_SPECTRAL_H
#define MONTELAB_ENGINE_THEORY_SPECTRAL_H

#include "engine/theory/congruence.h"

enum { SPECTRAL_DIM_MIN = 2, SPECTRAL_DIM_MAX = 8 };

struct spectral {
    int t;
    /* h, with its first nonzero entry positive. Of several as short, it is the one with the least
     * Σ|hᵢ|, and then the last in dictionary order. */
    mpz_t vector[SPECTRAL_DIM_MAX];
    mpz_t nu2; /* ν² = |h|² */
    /* Those of h·u = k that meet the cube 0 ≤ uᵢ < 1, in more than its corner 0. */
    mpz_t planes;
    double distance;       /* 1/ν */
    double least_distance; /* that any lattice so dense can have */
    double merit;          /* ν over the most that any lattice so dense can have: at most 1 */
    double mu; /* Knuth's μ: the volume of a ball of radius ν over that of a dual cell */
};

/* Tests xᵢ = (a₁xᵢ₋₁ + … + aₖxᵢ₋ₖ) mod m in t dimensions. There is at least one coefficient, and
 * m ≥ 1 is the lattice modulus, of any size. The vector and ν² are exact. */
void spectral_test(struct spectral *fresh, const struct integers *a, mpz_srcptr m, int t);

/* The same for a single multiplier. */
void spectral_test_lcg(struct spectral *fresh, mpz_srcptr a, mpz_srcptr m, int t);
void spectral_clear(struct spectral *test);

/* The merit of a single multiplier that has this ν², to the last bit as spectral_test gives it. */
double spectral_merit(double nu2, double m, int t);

/* Two short vectors that span the dual lattice in two dimensions, rounded. */
void spectral_plane_basis(double basis[2][2], const struct integers *a, mpz_srcptr m);

/* The lattice modulus of published tables: m, but m/4 when c = 0, m is a power of two from 8 up
 * and a ≡ 3 or 5 mod 8. */
void spectral_modulus(mpz_ptr out, const struct congruence *map);

/* The widest family that holds every tuple from one seed, x₁ on: h·u = k + offset, for `count`
 * whole numbers k from `first` up.
 *
 * Its lattice is the least that holds those tuples, and has the modulus m/gcd(x₂ − x₁, m). For a
 * generator of the longest period that is spectral_modulus, except that it is m/2 when c = 0, m is
 * a power of two and a ≡ 3 mod 8: there the tuples fill two shifted copies of a coarser lattice. */
struct spectral_cover {
    struct spectral test;
    mpq_t offset; /* above −½, and at most ½ */
    mpz_t first, count;
};

void spectral_cover(struct spectral_cover *fresh, const struct congruence *map, int t);

/* The same for a recurrence with no constant term, and for all its seeds at once. */
void spectral_cover_recurrence(struct spectral_cover *fresh, const struct integers *a, mpz_srcptr m,
                               int t);
void spectral_cover_clear(struct spectral_cover *cover);

/* Which plane a tuple is on: k − first. Exact while `count` is below 2⁴⁰. */
uint64_t spectral_cover_index(const struct spectral_cover *cover, const double *u);

#endif
