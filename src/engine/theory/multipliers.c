#include "engine/theory/multipliers.h"

#include <flint/ulong_extras.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    LANES = 32,
    GAP_MAX = 64, /* between numbers prime to one below 2³²; the widest is 40 */
    SEGMENT = 1024,
};

/* Montgomery's multiplication, for an odd m below 2³²: x stands for x/2³² mod m. */
struct montgomery {
    uint32_t m, inverse; /* m·inverse ≡ 1 mod 2³² */
};

static struct montgomery montgomery_for(mpz_srcptr m)
{
    struct montgomery ring = {(uint32_t)mpz_get_ui(m), 1};
    for (int bits = 1; bits < 32; bits *= 2)
        ring.inverse *= 2 - ring.m * ring.inverse;
    return ring;
}

static uint32_t montgomery_from(struct montgomery ring, uint64_t x)
{
    return (uint32_t)((x << 32) % ring.m);
}

static inline uint32_t montgomery_times(struct montgomery ring, uint32_t x, uint32_t y)
{
    uint64_t product = (uint64_t)x * y;
    uint32_t multiple = (uint32_t)product * ring.inverse;
    uint32_t high = (uint32_t)(product >> 32), less = (uint32_t)((uint64_t)multiple * ring.m >> 32);
    return high - less + (high < less ? ring.m : 0);
}

static bool has_small_prime_modulus(const struct conditions *found)
{
    return !found->mixed && factors_are_prime(&found->m) && mpz_odd_p(found->map.m) &&
           mpz_sizeinbase(found->map.m, 2) <= 32;
}

static uint32_t small_prime(const struct factors *primes, size_t i)
{
    return (uint32_t)mpz_limbs_read(primes->item[i].prime)[0];
}

/* How many of 1..limit have none of the primes from number `from` on. */
static uint64_t count_coprime(const struct factors *primes, size_t from, uint64_t limit)
{
    uint64_t count = limit;
    for (size_t i = from; i < primes->count && limit > 0; i++)
        count -= count_coprime(primes, i + 1, limit / small_prime(primes, i));
    return count;
}

void multipliers_init(struct multipliers *fresh, const struct congruence *map, u128 from, u128 to)
{
    const struct conditions *found = &fresh->conditions;
    *fresh = (struct multipliers){.first = from, .stride = 1, .count = to - from + 1};
    conditions_examine(&fresh->conditions, map);
    if (found->mixed) {
        fresh->stride = integer_to_u128(found->stride);
        u128 skipped = from == 1 ? 0 : (from - 2) / fresh->stride + 1;
        fresh->first = 1 + skipped * fresh->stride;
        fresh->count = conditions_failure(found, CONDITION_COPRIME)
                           ? 0
                           : (to - 1) / fresh->stride + 1 - skipped;
    } else if (has_small_prime_modulus(found) && to >= MULTIPLIERS_BY_POWERS_FROM && from <= 2 &&
               to + 2 >= mpz_get_ui(map->m)) {
        fresh->order = MULTIPLIERS_BY_POWERS;
        fresh->count = count_coprime(&found->lambda, 0, mpz_get_ui(found->longest));
    }
}

void multipliers_clear(struct multipliers *list)
{
    conditions_clear(&list->conditions);
}

static bool has_longest_order(const struct conditions *found, u128 multiplier)
{
    if (mpz_popcount(found->map.m) == 1 && mpz_cmp_ui(found->map.m, 16) >= 0)
        return multiplier % 8 == 3 || multiplier % 8 == 5;
    mpz_t a, power;
    mpz_inits(a, power, NULL);
    integer_from_u128(a, multiplier);
    mpz_gcd(power, a, found->map.m);
    bool holds = mpz_cmp_ui(power, 1) == 0;
    for (size_t i = 0; holds && i < found->lambda.count; i++) {
        mpz_divexact(power, found->longest, found->lambda.item[i].prime);
        mpz_powm(power, a, power, found->map.m);
        holds = mpz_cmp_ui(power, 1) != 0;
    }
    mpz_clears(a, power, NULL);
    return holds;
}

static void multiply_lanes(struct montgomery ring, uint32_t *restrict out, const uint32_t *x,
                           const uint32_t *y)
{
#ifdef __SSE2__
    /* montgomery_times, four at once, for m below 2³¹; compilers vectorise it at twice the cost. */
    __m128i m = _mm_set1_epi32((int)ring.m), inverse = _mm_set1_epi32((int)ring.inverse);
    for (size_t i = 0; ring.m >> 31 == 0 && i < LANES; i += 4) {
        __m128i left = _mm_loadu_si128((const void *)(x + i));
        __m128i right = _mm_loadu_si128((const void *)(y + i));
        __m128i even = _mm_mul_epu32(left, right);
        __m128i odd = _mm_mul_epu32(_mm_srli_epi64(left, 32), _mm_srli_epi64(right, 32));
        even = _mm_sub_epi64(even, _mm_mul_epu32(_mm_mul_epu32(even, inverse), m));
        odd = _mm_sub_epi64(odd, _mm_mul_epu32(_mm_mul_epu32(odd, inverse), m));
        __m128i both = _mm_or_si128(_mm_srli_epi64(even, 32), odd);
        _mm_storeu_si128((void *)(out + i),
                         _mm_add_epi32(both, _mm_and_si128(_mm_srai_epi32(both, 31), m)));
    }
    if (ring.m >> 31 == 0)
        return;
#endif
    for (size_t i = 0; i < LANES; i++)
        out[i] = montgomery_times(ring, x[i], y[i]);
}

/* Drops each a whose power is 1, and returns how many are left. `a` has room for whole lanes. */
static size_t drop_roots_of_one(struct montgomery ring, uint32_t *a, size_t count,
                                uint32_t exponent)
{
    uint32_t one = montgomery_from(ring, 1), power[LANES], square[LANES];
    size_t kept = 0;
    for (size_t at = 0; at < count; at += LANES) {
        memcpy(power, a + at, sizeof power);
        for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
            multiply_lanes(ring, square, power, power);
            if (exponent >> bit & 1)
                multiply_lanes(ring, power, square, a + at);
            else
                memcpy(power, square, sizeof power);
        }
        for (size_t i = 0; i < LANES && at + i < count; i++) {
            a[kept] = a[at + i];
            kept += power[i] != one;
        }
    }
    return kept;
}

/* As has_longest_order, for `count` consecutive multipliers of a small prime. */
static size_t sift_primitive(const struct conditions *found, uint64_t first, size_t count,
                             u128 *out)
{
    struct montgomery ring = montgomery_for(found->map.m);
    uint32_t a[MULTIPLIERS_BLOCK] = {0}, scale = montgomery_from(ring, montgomery_from(ring, 1));
    for (size_t i = 0; i < count; i++)
        a[i] = montgomery_times(ring, (uint32_t)(first + i), scale);
    for (size_t i = 0; i < found->lambda.count; i++)
        count = drop_roots_of_one(ring, a, count, (ring.m - 1) / small_prime(&found->lambda, i));
    for (size_t i = 0; i < count; i++)
        out[i] = montgomery_times(ring, a[i], 1);
    return count;
}

size_t multipliers_sift(const struct multipliers *list, uint64_t index, size_t count, u128 *out)
{
    if (has_small_prime_modulus(&list->conditions))
        return sift_primitive(&list->conditions, (uint64_t)list->first + index, count, out);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        out[kept] = list->first + (index + i) * list->stride;
        kept += list->conditions.mixed || has_longest_order(&list->conditions, out[kept]);
    }
    return kept;
}

/* Writes the distances past `before` of the next SEGMENT numbers that have none of the primes. */
static size_t sieve_segment(const struct factors *primes, uint64_t before, uint16_t *out)
{
    bool shares[SEGMENT + 1] = {0};
    for (size_t i = 0; i < primes->count; i++) {
        uint64_t prime = small_prime(primes, i);
        for (uint64_t at = prime - before % prime; at <= SEGMENT; at += prime)
            shares[at] = true;
    }
    size_t count = 0;
    for (size_t at = 1; at <= SEGMENT; at++) {
        out[count] = (uint16_t)at;
        count += !shares[at];
    }
    return count;
}

void multipliers_powers(const struct multipliers *list, uint64_t pair, size_t count, u128 *out)
{
    const struct conditions *found = &list->conditions;
    struct montgomery ring = montgomery_for(found->map.m);
    uint64_t g = mpz_get_ui(found->nearest_a);
    uint32_t leap[GAP_MAX] = {montgomery_from(ring, 1), montgomery_from(ring, g)};
    for (size_t gap = 2; gap < GAP_MAX; gap++)
        leap[gap] = montgomery_times(ring, leap[gap - 1], leap[1]);

    /* A count of coprimes is within 2^primes of its share, so this falls just short of the pair. */
    uint64_t slack = (uint64_t)1 << found->lambda.count;
    uint64_t e = pair > slack ? (pair - slack) * (ring.m - 1) / (uint64_t)list->count : 0;
    uint64_t at = count_coprime(&found->lambda, 0, e);
    uint32_t power = (uint32_t)n_powmod2(g, (slong)e, ring.m);
    for (uint64_t before = e; at < pair + count; before += SEGMENT) {
        uint16_t offset[SEGMENT];
        size_t length = sieve_segment(&found->lambda, before, offset);
        for (size_t i = 0; i < length && at < pair + count; i++, at++) {
            power = montgomery_times(ring, power, leap[before + offset[i] - e]);
            e = before + offset[i];
            if (at >= pair)
                out[at - pair] = power;
        }
    }
}

u128 multipliers_inverse(const struct multipliers *list, u128 a)
{
    return n_invmod((ulong)a, mpz_get_ui(list->conditions.map.m));
}

bool multipliers_at(const struct multipliers *list, uint64_t index, u128 *a)
{
    if (list->order == MULTIPLIERS_RISING) {
        *a = list->first + index * list->stride;
        return list->conditions.mixed || has_longest_order(&list->conditions, *a);
    }
    multipliers_powers(list, index / 2, 1, a);
    if (index % 2)
        *a = multipliers_inverse(list, *a);
    return true;
}
