#include "engine/theory/binary.h"

#include <flint/fmpz.h>
#include <flint/nmod_poly.h>

size_t binary_jump_terms(uint8_t *bits, size_t count, mpz_srcptr distance)
{
    nmod_berlekamp_massey_t finder;
    nmod_berlekamp_massey_init(finder, 2);
    for (size_t i = 0; i < count; i++)
        nmod_berlekamp_massey_add_point(finder, bits[i]);
    nmod_berlekamp_massey_reduce(finder);
    const nmod_poly_struct *minimal = nmod_berlekamp_massey_V_poly(finder);
    slong order = nmod_poly_degree(minimal);

    /* The terms are the coefficients of z^distance modulo the minimal polynomial. */
    if (order > 0) {
        nmod_poly_t inverse, power;
        fmpz_t exponent;
        nmod_poly_init(inverse, 2);
        nmod_poly_init(power, 2);
        fmpz_init(exponent);
        fmpz_set_mpz(exponent, distance);
        nmod_poly_reverse(power, minimal, order + 1);
        nmod_poly_inv_series(inverse, power, order + 1);
        nmod_poly_powmod_x_fmpz_preinv(power, exponent, minimal, inverse);
        for (slong k = 0; k < order; k++)
            bits[k] = (uint8_t)nmod_poly_get_coeff_ui(power, k);
        fmpz_clear(exponent);
        nmod_poly_clear(power);
        nmod_poly_clear(inverse);
    }
    nmod_berlekamp_massey_clear(finder);
    return (size_t)order;
}
