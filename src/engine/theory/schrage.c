/* Check value: a = 16807 and m = 2³¹ − 1 give q = 127773 and r = 2836. */
#include "engine/theory/schrage.h"

#include "engine/theory/word.h"

void schrage_init(struct schrage *fresh, const struct congruence *map, unsigned width)
{
    congruence_copy(&fresh->map, map);
    mpz_inits(fresh->q, fresh->r, NULL);
    mpz_fdiv_qr(fresh->q, fresh->r, map->m, map->a);
    fresh->valid = mpz_cmp(fresh->r, fresh->q) < 0;
    fresh->width = width;
}

void schrage_clear(struct schrage *schrage)
{
    congruence_clear(&schrage->map);
    mpz_clears(schrage->q, schrage->r, NULL);
}

static void bring_into_range(mpz_ptr value, const struct schrage *schrage)
{
    word_wrap(value, value, schrage->width);
    if (mpz_sgn(value) < 0)
        mpz_add(value, value, schrage->map.m);
}

void schrage_step(struct schrage_step *fresh, const struct schrage *schrage, u128 x)
{
    const struct congruence *map = &schrage->map;
    mpz_inits(fresh->direct, fresh->low, fresh->high, fresh->gain, fresh->loss, fresh->difference,
              fresh->result, NULL);
    integer_from_u128(fresh->direct, x);
    mpz_fdiv_qr(fresh->high, fresh->low, fresh->direct, schrage->q);
    mpz_mul(fresh->direct, fresh->direct, map->a);
    mpz_mul(fresh->gain, map->a, fresh->low);
    mpz_mul(fresh->loss, schrage->r, fresh->high);
    mpz_sub(fresh->difference, fresh->gain, fresh->loss);
    fresh->overflowed = word_width_for(fresh->loss) > schrage->width;

    mpz_set(fresh->result, fresh->difference);
    bring_into_range(fresh->result, schrage);
    if (mpz_sgn(map->c) != 0) { /* adding c could overflow; taking away m − c cannot */
        mpz_sub(fresh->result, fresh->result, map->m);
        mpz_add(fresh->result, fresh->result, map->c);
        bring_into_range(fresh->result, schrage);
    }
}

void schrage_step_clear(struct schrage_step *step)
{
    mpz_clears(step->direct, step->low, step->high, step->gain, step->loss, step->difference,
               step->result, NULL);
}
