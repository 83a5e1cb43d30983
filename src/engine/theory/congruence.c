#include "engine/theory/congruence.h"

void congruence_init(struct congruence *map)
{
    mpz_inits(map->a, map->c, map->m, map->x, NULL);
}

void congruence_copy(struct congruence *fresh, const struct congruence *map)
{
    mpz_init_set(fresh->a, map->a);
    mpz_init_set(fresh->c, map->c);
    mpz_init_set(fresh->m, map->m);
    mpz_init_set(fresh->x, map->x);
}

void congruence_clear(struct congruence *map)
{
    mpz_clears(map->a, map->c, map->m, map->x, NULL);
}

/* xₖ = x₀ + (x₁ − x₀)·(1 + a + … + aᵏ⁻¹). The sum is (aᵏ − 1)/(a − 1), and the division stays
 * exact if the power is taken modulo m·(a − 1). */
void congruence_jump(mpz_ptr out, const struct congruence *map, mpz_srcptr steps)
{
    mpz_t below, sum, stride;
    mpz_inits(below, sum, stride, NULL);
    mpz_sub_ui(below, map->a, 1);
    if (mpz_sgn(below) == 0) {
        mpz_set(sum, steps);
    } else {
        mpz_mul(sum, below, map->m);
        mpz_abs(sum, sum);
        mpz_powm(sum, map->a, steps, sum);
        mpz_sub_ui(sum, sum, 1);
        mpz_divexact(sum, sum, below);
    }
    mpz_set(stride, map->c);
    mpz_addmul(stride, below, map->x);
    mpz_set(out, map->x);
    mpz_addmul(out, stride, sum);
    mpz_mod(out, out, map->m);
    mpz_clears(below, sum, stride, NULL);
}

bool congruence_join(mpz_ptr x, mpz_ptr m, mpz_srcptr y, mpz_srcptr n)
{
    mpz_t inverse, gap;
    mpz_inits(inverse, gap, NULL);
    bool coprime = mpz_invert(inverse, m, n) != 0;
    if (coprime) {
        mpz_sub(gap, y, x);
        mpz_mul(gap, gap, inverse);
        mpz_addmul(x, gap, m);
        mpz_mul(m, m, n);
        mpz_mod(x, x, m);
    }
    mpz_clears(inverse, gap, NULL);
    return coprime;
}

void congruence_work(struct congruence_working *fresh, const struct congruence *map, u128 x)
{
    mpz_inits(fresh->sum, fresh->quotient, fresh->rest, NULL);
    integer_from_u128(fresh->sum, x);
    mpz_mul(fresh->sum, fresh->sum, map->a);
    mpz_add(fresh->sum, fresh->sum, map->c);
    mpz_fdiv_qr(fresh->quotient, fresh->rest, fresh->sum, map->m);
}

void congruence_working_clear(struct congruence_working *working)
{
    mpz_clears(working->sum, working->quotient, working->rest, NULL);
}
