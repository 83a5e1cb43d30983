/* Whether a linear recurrence of order k modulo m has the period mᵏ − 1. It does just when m is
 * prime and P(z) = zᵏ − a₁·zᵏ⁻¹ − … − aₖ is primitive: irreducible, with z of order mᵏ − 1 modulo
 * it (Knuth, TAOCP 3.2.2). Nothing here can fail, but a hard mᵏ − 1 leaves the question open. */
#ifndef MONTELAB_ENGINE_THEORY_PRIMITIVE_H
#define MONTELAB_ENGINE_THEORY_PRIMITIVE_H

#include "engine/theory/recurrence.h"

enum { PRIMITIVE_ORDER_MAX = 1300 };

/* The tests in order. Each is made only if those before it hold. */
enum primitive_test {
    PRIMITIVE_PRIME,
    PRIMITIVE_LAST, /* aₖ ≠ 0 */
    PRIMITIVE_IRREDUCIBLE,
    PRIMITIVE_ORDER,
    PRIMITIVE_TESTS
};

/* A polynomial is a list of coefficients, the constant first and the last not 0. */
struct primitive_part {
    struct integers polynomial;
    unsigned long exponent;
};

/* z^(longest/q) mod P, for a prime q of `longest`. It must not be 1. */
struct primitive_power {
    mpz_t exponent;
    struct integers value;
    bool holds;
};

struct primitive {
    size_t k;
    mpz_t m, longest;
    struct integers a; /* a₁, …, aₖ */
    struct factors m_factors;
    enum primitive_test failed; /* PRIMITIVE_TESTS if none does */
    bool undecided;             /* none fails, but a factor of `longest` is unsplit */

    struct primitive_part *part; /* the factors of P, by degree, if that test was made */
    size_t parts;
    struct factors primes;         /* of `longest`, if P is irreducible or `searchable` */
    struct primitive_power *power; /* one for each of those, if P is irreducible */
    size_t powers;
    mpz_t order; /* of z; 0 unless P is irreducible and the order is known */

    bool searchable;         /* other multipliers can be judged quickly */
    struct integers nearest; /* a itself if it works, or others close by, or none */
};

/* For an order up to PRIMITIVE_ORDER_MAX. Release with primitive_clear. */
void primitive_examine(struct primitive *fresh, const struct recurrence *rule);
void primitive_clear(struct primitive *found);

/* The orbit of the state x, in any rotation, taken `stride` steps at a time. False unless the
 * order of z is known. */
bool primitive_orbit(const struct primitive *found, const u128 *x, unsigned stride,
                     struct orbit *orbit);

/* If `searchable`: judges up to `most` consecutive values of aₖ around its own, from *first on.
 * Returns their number. */
size_t primitive_survey(const struct primitive *found, u128 *first, bool *works, size_t most);

#endif
