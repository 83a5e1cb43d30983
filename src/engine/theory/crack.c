#include "engine/theory/crack.h"

#include "engine/rng/recover.h"

#include <math.h>

enum { POWER_MAX = 53, CONFIRMING_OUTPUTS = 5 };

/* (x − y) mod m, for x and y below m. */
static u128 difference(const struct modulus *modulus, u128 x, u128 y)
{
    return x >= y ? x - y : modulus->m - (y - x);
}

/* Divides the congruence through by the common factor, after which `first` has an inverse. */
static void find_multiplier(struct crack *crack)
{
    mpz_t first, second, m, common;
    mpz_inits(first, second, m, common, NULL);
    integer_from_u128(first, crack->first);
    integer_from_u128(second, crack->second);
    modulus_get(&crack->lcg.modulus, m);
    mpz_gcd(common, first, m);
    crack->common = integer_to_u128(common);
    crack->fits = mpz_divisible_p(second, common);
    if (crack->fits && crack->first != 0) {
        mpz_divexact(first, first, common);
        mpz_divexact(second, second, common);
        mpz_divexact(m, m, common);
        mpz_invert(first, first, m);
        crack->inverse = integer_to_u128(first);
        mpz_mul(second, second, first);
        mpz_mod(second, second, m);
        crack->lcg.a = integer_to_u128(second);
    }
    mpz_clears(first, second, m, common, NULL);
}

struct crack crack_solve(const struct rng_output seen[static CRACK_OUTPUTS],
                         const struct modulus *modulus)
{
    struct crack crack = {.first = difference(modulus, seen[1].x, seen[0].x),
                          .second = difference(modulus, seen[2].x, seen[1].x),
                          .lcg.modulus = *modulus};
    find_multiplier(&crack);
    if (crack.fits)
        crack.lcg.c =
            difference(modulus, seen[1].x, modulus_mul_add(modulus, crack.lcg.a, seen[0].x, 0));
    return crack;
}

struct modulus crack_guess_modulus(const struct rng_output seen[static CRACK_OUTPUTS])
{
    struct rng_output largest = seen[0];
    for (size_t i = 1; i < CRACK_OUTPUTS; i++)
        largest = seen[i].x > largest.x ? seen[i] : largest;
    double ratio = largest.u > 0 ? fmin(fmax(2, (double)largest.x / largest.u), 0x1p128) : 2;
    /* A uniform that keeps 53 bits of a wider word gives its power of two only nearly. */
    double power = exp2(round(log2(ratio)));
    mpz_t m;
    mpz_init_set_d(m, fabs(ratio / power - 1) < 1e-12 ? power : round(ratio));
    if (mpz_sizeinbase(m, 2) <= 128 && integer_to_u128(m) <= largest.x) {
        integer_from_u128(m, largest.x);
        mpz_add_ui(m, m, 1);
    }
    struct modulus modulus;
    modulus_init(&modulus, m, &(struct fault){0});
    mpz_clear(m);
    return modulus;
}

static bool is_lcg_mod(const double *u, size_t count, double m, struct modulus *modulus)
{
    mpz_t exact;
    mpz_init_set_d(exact, m);
    modulus_init(modulus, exact, &(struct fault){0});
    mpz_clear(exact);
    struct rng_output seen[CRACK_OUTPUTS];
    for (size_t i = 0; i < CRACK_OUTPUTS; i++)
        seen[i] = (struct rng_output){recover_integer(u[i], modulus), u[i]};
    struct crack crack = crack_solve(seen, modulus);
    if (!crack.fits)
        return false;
    for (size_t i = CRACK_OUTPUTS; i < count && i < CRACK_OUTPUTS + CONFIRMING_OUTPUTS; i++)
        if (lcg_after(&crack.lcg, recover_integer(u[i - 1], modulus)) !=
            recover_integer(u[i], modulus))
            return false;
    return recover_fits(u, count, modulus);
}

bool crack_find_modulus(const double *u, size_t count, struct modulus *modulus)
{
    if (count <= CRACK_OUTPUTS)
        return false;
    for (int power = 1; power <= POWER_MAX; power++)
        if (is_lcg_mod(u, count, exp2(power), modulus))
            return true;
    return is_lcg_mod(u, count, 0x1p31 - 1, modulus);
}

void crack_count(mpz_ptr count, const struct crack *crack)
{
    integer_from_u128(count, crack->fits ? crack->common : 0);
    if (crack->fits && crack->first == 0)
        modulus_get(&crack->lcg.modulus, count);
}
