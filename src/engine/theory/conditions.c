#include "engine/theory/conditions.h"

/* Each step of a tail takes a prime out of m, so none is longer than this. */
enum { TAIL_MAX = 128 };

static size_t check_count(const struct conditions *found)
{
    return found->mixed ? found->m.count + 2 : found->lambda.count + 1;
}

static void check_gcd(struct check *check, enum check_kind kind, mpz_srcptr n, mpz_srcptr m)
{
    check->kind = kind;
    mpz_gcd(check->value, n, m);
    check->holds = mpz_cmp_ui(check->value, 1) == 0;
}

static void check_division(struct check *check, enum check_kind kind, mpz_srcptr a)
{
    check->kind = kind;
    mpz_sub_ui(check->value, a, 1);
    mpz_fdiv_qr(check->quotient, check->value, check->value, check->divisor);
    check->holds = kind == CHECK_NO_FOUR || mpz_sgn(check->value) == 0;
}

static void check_mixed(struct check *check, const struct conditions *found, size_t index,
                        mpz_srcptr a)
{
    if (index == 0) {
        check->condition = CONDITION_COPRIME;
        check_gcd(check, CHECK_INCREMENT, found->map.c, found->map.m);
    } else if (index <= found->m.count) {
        check->condition = CONDITION_PRIMES;
        mpz_set(check->divisor, found->m.item[index - 1].prime);
        check_division(check, CHECK_PRIME, a);
    } else {
        check->condition = CONDITION_FOUR;
        mpz_set_ui(check->divisor, 4);
        check_division(check, mpz_divisible_ui_p(found->map.m, 4) ? CHECK_FOUR : CHECK_NO_FOUR, a);
    }
}

/* The order of a divides λ(m). If it is smaller, it divides λ(m)/q for some prime q. */
static void check_multiplicative(struct check *check, const struct conditions *found, size_t index,
                                 mpz_srcptr a)
{
    check->condition = CONDITION_PRIMITIVE;
    if (index == 0) {
        check_gcd(check, CHECK_UNIT, a, found->map.m);
        return;
    }
    check->kind = CHECK_POWER;
    mpz_set(check->divisor, found->lambda.item[index - 1].prime);
    mpz_divexact(check->quotient, found->longest, check->divisor);
    mpz_powm(check->value, a, check->quotient, found->map.m);
    check->holds = mpz_cmp_ui(check->value, 1) != 0;
}

static void check_make(struct check *fresh, const struct conditions *found, size_t index,
                       mpz_srcptr a)
{
    mpz_inits(fresh->divisor, fresh->quotient, fresh->value, NULL);
    (found->mixed ? check_mixed : check_multiplicative)(fresh, found, index, a);
}

static void check_clear(struct check *check)
{
    mpz_clears(check->divisor, check->quotient, check->value, NULL);
}

/* The index of the first check on the multiplier that `a` fails, or check_count. */
static size_t first_failure(const struct conditions *found, mpz_srcptr a)
{
    size_t index = found->mixed ? 1 : 0;
    for (; index < check_count(found); index++) {
        struct check check;
        check_make(&check, found, index, a);
        check_clear(&check);
        if (!check.holds)
            break;
    }
    return index;
}

static bool multiplier_works(const struct conditions *found, mpz_srcptr a)
{
    return first_failure(found, a) == check_count(found);
}

static bool increment_works(const struct conditions *found, mpz_srcptr c)
{
    struct check check;
    mpz_inits(check.divisor, check.quotient, check.value, NULL);
    check_gcd(&check, CHECK_INCREMENT, c, found->map.m);
    check_clear(&check);
    return check.holds;
}

/* Tries start, start − 1, start + 1, … within 1..m − 1. Both units and elements of greatest order
 * always exist, and are never far apart. */
static void search_outwards(mpz_ptr out, const struct conditions *found, mpz_srcptr start,
                            bool (*works)(const struct conditions *, mpz_srcptr))
{
    mpz_set(out, start);
    for (unsigned long leap = 1;
         mpz_sgn(out) <= 0 || mpz_cmp(out, found->map.m) >= 0 || !works(found, out); leap++)
        (leap % 2 ? mpz_sub_ui : mpz_add_ui)(out, out, leap);
}

/* The nearest 1 + k·stride below m, with k ≥ 1 if there is room for that. */
static void round_to_stride(mpz_ptr out, const struct conditions *found)
{
    mpz_sub_ui(out, found->stride, 1);
    mpz_fdiv_q_2exp(out, out, 1);
    mpz_add(out, out, found->below);
    mpz_fdiv_q(out, out, found->stride);
    if (mpz_sgn(out) <= 0)
        mpz_set_ui(out, 1);
    mpz_mul(out, out, found->stride);
    if (mpz_cmp(out, found->map.m) == 0)
        mpz_sub(out, out, found->stride);
    mpz_add_ui(out, out, 1);
}

static void find_nearest(struct conditions *found)
{
    if (found->mixed)
        search_outwards(found->nearest_c, found, found->map.c, increment_works);
    if (found->mixed && !multiplier_works(found, found->map.a))
        round_to_stride(found->nearest_a, found);
    else
        search_outwards(found->nearest_a, found, found->map.a, multiplier_works);
}

/* The period of any map with this modulus divides lcm(m, λ(m)), whose primes are known already, so
 * unlike orbit_of_congruence this factors nothing. It moves map->x past the tail. */
static void find_period(mpz_ptr period, const struct conditions *found, struct congruence *map)
{
    mpz_set_ui(period, TAIL_MAX);
    congruence_jump(map->x, map, period);
    factors_product(period, &found->lambda);
    if (found->mixed) {
        mpz_lcm(period, period, map->m);
        orbit_shorten(period, map, &found->m);
    }
    orbit_shorten(period, map, &found->lambda);
}

static void find_order(struct conditions *found)
{
    struct congruence powers;
    congruence_copy(&powers, &found->map);
    mpz_set_ui(powers.x, 1);
    find_period(found->order, found, &powers);
    congruence_clear(&powers);
}

static void study_modulus(struct conditions *found)
{
    factors_multiply(&found->m, found->map.m);
    orbit_carmichael(&found->lambda, &found->m);
    factors_product(found->longest, found->mixed ? &found->m : &found->lambda);
    mpz_set_ui(found->stride, mpz_divisible_ui_p(found->map.m, 4) ? 2 : 1);
    for (size_t i = 0; i < found->m.count; i++)
        mpz_mul(found->stride, found->stride, found->m.item[i].prime);
}

static void run_checks(struct conditions *found)
{
    found->verdict = found->mixed || factors_are_prime(&found->m) ? PERIOD_FULL : PERIOD_MAXIMAL;
    while (found->count < check_count(found)) {
        struct check *check = &found->check[found->count];
        check_make(check, found, found->count++, found->map.a);
        if (!check->holds)
            found->verdict = PERIOD_SHORT;
        if (!check->holds && check->kind == CHECK_UNIT)
            break;
    }
}

void conditions_examine(struct conditions *fresh, const struct congruence *map)
{
    *fresh = (struct conditions){.mixed = mpz_sgn(map->c) != 0};
    congruence_copy(&fresh->map, map);
    mpz_inits(fresh->longest, fresh->below, fresh->stride, fresh->order, fresh->seed_share,
              fresh->nearest_a, fresh->nearest_c, NULL);
    mpz_sub_ui(fresh->below, map->a, 1);
    mpz_gcd(fresh->seed_share, map->x, map->m);
    study_modulus(fresh);
    run_checks(fresh);
    if (!fresh->mixed && fresh->check[0].holds)
        find_order(fresh);
    find_nearest(fresh);
}

void conditions_clear(struct conditions *found)
{
    for (size_t i = 0; i < found->count; i++)
        check_clear(&found->check[i]);
    mpz_clears(found->longest, found->below, found->stride, found->order, found->seed_share,
               found->nearest_a, found->nearest_c, NULL);
    factors_free(&found->m);
    factors_free(&found->lambda);
    congruence_clear(&found->map);
}

const struct check *conditions_failure(const struct conditions *found, enum condition condition)
{
    for (size_t i = 0; i < found->count; i++)
        if (found->check[i].condition == condition && !found->check[i].holds)
            return &found->check[i];
    return NULL;
}

static void advance(mpz_ptr x, const struct congruence *map)
{
    mpz_mul(x, x, map->a);
    mpz_add(x, x, map->c);
    mpz_mod(x, x, map->m);
}

void conditions_orbit(const struct conditions *found, struct orbit *orbit)
{
    struct congruence map;
    mpz_t later;
    mpz_init(later);
    congruence_copy(&map, &found->map);
    find_period(orbit->period, found, &map);
    mpz_set(map.x, found->map.x);
    congruence_jump(later, &map, orbit->period);
    for (orbit->tail = 0; mpz_cmp(map.x, later) != 0; orbit->tail++) {
        advance(map.x, &map);
        advance(later, &map);
    }
    congruence_clear(&map);
    mpz_clear(later);
}

static struct candidate try_multiplier(const struct conditions *found, u128 a)
{
    struct congruence map;
    mpz_t period;
    mpz_init(period);
    congruence_copy(&map, &found->map);
    integer_from_u128(map.a, a);
    find_period(period, found, &map);
    size_t failure = first_failure(found, map.a);
    struct candidate candidate = {a, failure == check_count(found), failure, mpz_get_d(period)};
    congruence_clear(&map);
    mpz_clear(period);
    return candidate;
}

size_t conditions_survey(const struct conditions *found, struct candidate *out, size_t most)
{
    size_t count = integer_clamp(found->map.m, most);
    u128 a = integer_to_u128(found->map.a), last_start = integer_to_u128(found->map.m) - count;
    u128 start = a > count / 2 ? a - count / 2 : 0;
    for (size_t i = 0; i < count; i++)
        out[i] = try_multiplier(found, (start < last_start ? start : last_start) + i);
    return count;
}
