/* With d = x₁ − x₀, the difference x[n + k] − x[n] is d·aⁿ·(1 + a + … + aᵏ⁻¹). So only the part
 * of m that d lacks matters. Its primes that divide a are removed by aⁿ, which sets the tail;
 * the others must divide the sum, which sets the period. */
#include "engine/theory/orbit.h"

void orbit_init(struct orbit *orbit)
{
    orbit->tail = orbit->beyond = 0;
    mpz_init(orbit->period);
}

void orbit_clear(struct orbit *orbit)
{
    mpz_clear(orbit->period);
}

/* Raises `multiple` to its least common multiple with p − 1. */
static void include_predecessor(struct factors *multiple, mpz_srcptr prime)
{
    struct factors parts = {0};
    mpz_t below;
    mpz_init(below);
    mpz_sub_ui(below, prime, 1);
    factors_multiply(&parts, below);
    for (size_t i = 0; i < parts.count; i++)
        factors_include(multiple, parts.item[i].prime, parts.item[i].exponent);
    mpz_clear(below);
    factors_free(&parts);
}

void orbit_carmichael(struct factors *lambda, const struct factors *m)
{
    for (size_t i = 0; i < m->count; i++) {
        const struct prime_power *power = &m->item[i];
        bool halved = mpz_cmp_ui(power->prime, 2) == 0 && power->exponent >= 3;
        factors_include(lambda, power->prime, power->exponent - (halved ? 2 : 1));
        include_predecessor(lambda, power->prime);
    }
}

/* Divides out of `rest` all that it shares with a; the number of rounds is the tail. */
static uint64_t strip_tail(mpz_ptr rest, mpz_srcptr a)
{
    uint64_t tail = 0;
    mpz_t shared;
    mpz_init(shared);
    for (mpz_gcd(shared, rest, a); mpz_cmp_ui(shared, 1) > 0; mpz_gcd(shared, rest, a)) {
        mpz_divexact(rest, rest, shared);
        tail++;
    }
    mpz_clear(shared);
    return tail;
}

void orbit_shorten(mpz_ptr period, const struct congruence *map, const struct factors *primes)
{
    mpz_t shorter, reached;
    mpz_inits(shorter, reached, NULL);
    for (size_t i = 0; i < primes->count; i++) {
        while (mpz_divisible_p(period, primes->item[i].prime)) {
            mpz_divexact(shorter, period, primes->item[i].prime);
            congruence_jump(reached, map, shorter);
            if (mpz_cmp(reached, map->x) != 0)
                break;
            mpz_set(period, shorter);
        }
    }
    mpz_clears(shorter, reached, NULL);
}

/* The period of a map with no tail. Modulo pᵉ it divides pᵉ·(p − 1); start from a common multiple
 * of those and drop each prime for as long as the state still comes back. */
static void cycle_length(mpz_ptr period, const struct congruence *map)
{
    struct factors m = {0}, multiple = {0};
    factors_multiply(&m, map->m);
    for (size_t i = 0; i < m.count; i++) {
        factors_include(&multiple, m.item[i].prime, m.item[i].exponent);
        include_predecessor(&multiple, m.item[i].prime);
    }
    factors_product(period, &multiple);
    orbit_shorten(period, map, &multiple);
    factors_free(&multiple);
    factors_free(&m);
}

void orbit_of_congruence(struct orbit *orbit, const struct congruence *map)
{
    /* The sums 0, 1, 1 + a, … are the states of x → a·x + 1, taken modulo m / gcd(m, d). */
    struct congruence sums;
    congruence_init(&sums);
    mpz_sub(sums.m, map->c, map->x);
    mpz_addmul(sums.m, map->a, map->x);
    mpz_gcd(sums.m, sums.m, map->m);
    mpz_divexact(sums.m, map->m, sums.m);
    orbit->tail = strip_tail(sums.m, map->a);
    mpz_mod(sums.a, map->a, sums.m);
    mpz_set_ui(sums.c, 1);
    cycle_length(orbit->period, &sums);
    congruence_clear(&sums);
}

void orbit_join(struct orbit *orbit, const struct orbit *other)
{
    orbit->tail = orbit->tail > other->tail ? orbit->tail : other->tail;
    mpz_lcm(orbit->period, orbit->period, other->period);
}

uint64_t orbit_closing_step(const struct orbit *orbit)
{
    return orbit->tail + integer_clamp(orbit->period, UINT64_MAX - orbit->tail);
}

uint64_t orbit_fresh_steps(const struct orbit *orbit, uint64_t per_step)
{
    /* The first output is x₁, so the outputs have one state less in their tail. */
    uint64_t lead = orbit->tail == 0 ? 0 : (orbit->tail - 1 + per_step - 1) / per_step;
    mpz_t steps;
    mpz_init(steps);
    mpz_divexact_ui(steps, orbit->period, mpz_gcd_ui(NULL, orbit->period, per_step));
    uint64_t fresh = lead + integer_clamp(steps, UINT64_MAX - lead);
    mpz_clear(steps);
    return fresh;
}
