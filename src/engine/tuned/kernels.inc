/* Included once for each instruction set, with KERNEL (a function's attributes), NAMED(name), BYTES
 * (of a vector) and the few operations that C's vector types lack. */

typedef double NAMED(reals) __attribute__((vector_size(BYTES), aligned(8), may_alias));
typedef int64_t NAMED(masks) __attribute__((vector_size(BYTES)));
typedef uint32_t NAMED(words) __attribute__((vector_size(BYTES), aligned(4), may_alias));
#define reals NAMED(reals)
#define masks NAMED(masks)
#define words NAMED(words)
#define REALS (BYTES / 8)
#define WORDS (BYTES / 4)
#define SPLAT(x) ((reals){0} + (x))

/* a·x + c, less the nearest multiple of m: at most 0.6·m either side of 0. The product is held
 * exactly as high + low, and adding 1.5·2⁵² rounds the quotient to a whole number. */
KERNEL inline reals NAMED(mul_add)(reals a, reals x, reals c, reals m, reals inverse)
{
    reals high = a * x, low = FMSUB(a, x, high);
    reals quotient = FMADD(high, inverse, c * inverse) + 0x1.8p52 - 0x1.8p52;
    return FNMADD(quotient, m, high) + (low + c);
}

/* The same for c = 0, in fewer operations. */
KERNEL inline reals NAMED(mul)(reals a, reals x, reals m, reals inverse)
{
    reals high = a * x, quotient = FMADD(high, inverse, SPLAT(0x1.8p52)) - 0x1.8p52;
    return FNMADD(quotient, m, high) + FMSUB(a, x, high);
}

/* x/m, correctly rounded without a division: the remainder of a first guess is exact, and corrects
 * it by far less than the distance from any quotient of such integers to a rounding boundary. */
KERNEL inline reals NAMED(ratio)(reals x, reals m, reals inverse)
{
    x += (reals)((masks)m & (x < 0));
    reals guess = x * inverse;
    return FMADD(FNMADD(guess, m, x), inverse, guess);
}

KERNEL double NAMED(lcg_fill)(const struct lcg_lanes *lanes, double x, double *u, size_t count)
{
    enum { VECTORS = 8, BLOCK = VECTORS * REALS }; /* enough in flight to hide the latency */
    const reals m = SPLAT(lanes->m), inverse = 1 / m;
    const reals a = SPLAT(lanes->a[BLOCK - 1]), c = SPLAT(lanes->c[BLOCK - 1]);
    reals state[VECTORS];
    for (size_t k = 0; k < VECTORS; k++)
        state[k] = NAMED(mul_add)(((const reals *)lanes->a)[k], SPLAT(x), ((const reals *)lanes->c)[k], m, inverse);
    const double *last = u + count - BLOCK;
    for (bool multiplies = c[0] == 0; multiplies && u < last; u += BLOCK) {
#pragma GCC unroll 8
        for (size_t k = 0; k < VECTORS; k++) {
            ((reals *)u)[k] = NAMED(ratio)(state[k], m, inverse);
            state[k] = NAMED(mul)(a, state[k], m, inverse);
        }
    }
    for (; u < last; u += BLOCK) {
#pragma GCC unroll 8
        for (size_t k = 0; k < VECTORS; k++) {
            ((reals *)u)[k] = NAMED(ratio)(state[k], m, inverse);
            state[k] = NAMED(mul_add)(a, state[k], c, m, inverse);
        }
    }
    for (size_t k = 0; k < VECTORS; k++)
        ((reals *)u)[k] = NAMED(ratio)(state[k], m, inverse);
    x = state[VECTORS - 1][REALS - 1];
    return x < 0 ? x + lanes->m : x;
}

KERNEL inline words NAMED(twisted)(words first, words second, words middle)
{
    words joined = (first & 0x80000000U) | (second & 0x7FFFFFFFU);
    return middle ^ (joined >> 1) ^ (-(second & 1) & 0x9908B0DFU);
}

/* Two loads would run off the end of the words and on at the start. They read `seam` instead: the
 * last vector, still old, and then the first, already new. */
KERNEL void NAMED(twist)(uint32_t *word)
{
    enum { TURN = (MT_WORDS - MT_MIDDLE) / WORDS * WORDS, LAST = MT_WORDS - WORDS };
    uint32_t seam[2 * WORDS];
#define AT(k) (*(words *)(word + (k)))
    for (size_t k = 0; k < TURN; k += WORDS)
        AT(k) = NAMED(twisted)(AT(k), AT(k + 1), AT(k + MT_MIDDLE));
    *(words *)seam = AT(LAST);
    *(words *)(seam + WORDS) = AT(0);
    AT(TURN) = NAMED(twisted)(AT(TURN), AT(TURN + 1), *(words *)(seam + (TURN + MT_MIDDLE - LAST)));
    for (size_t k = TURN + WORDS; k < LAST; k += WORDS)
        AT(k) = NAMED(twisted)(AT(k), AT(k + 1), AT(k + MT_MIDDLE - MT_WORDS));
    AT(LAST) = NAMED(twisted)(AT(LAST), *(words *)(seam + 1), AT(LAST + MT_MIDDLE - MT_WORDS));
#undef AT
}

KERNEL void NAMED(temper)(const uint32_t *word, double *u, size_t count)
{
    size_t k = 0;
    for (; k + WORDS <= count; k += WORDS) {
        words y = *(const words *)(word + k);
        y ^= y >> 11;
        y ^= (y << 7) & 0x9D2C5680U;
        y ^= (y << 15) & 0xEFC60000U;
        y ^= y >> 18;
        ((reals *)(u + k))[0] = UNIFORMS(y, 0);
        ((reals *)(u + k))[1] = UNIFORMS(y, 1);
    }
    for (; k < count; k++)
        u[k] = mt19937_temper(word[k]) * 0x1p-32;
}

KERNEL uint64_t NAMED(count_hits)(const double *u, size_t count)
{
    masks hits = {0};
#pragma GCC unroll 4
    for (const reals *pair = (const reals *)u; pair < (const reals *)(u + count); pair += 2) {
        reals x = EVENS(pair[0], pair[1]), y = ODDS(pair[0], pair[1]);
        hits -= x * x + y * y < 1;
    }
    int64_t total = 0;
    for (size_t i = 0; i < REALS; i++)
        total += hits[i];
    return (uint64_t)total;
}

static const struct kernels NAMED(kernels) = {NAMED(lcg_fill), NAMED(twist), NAMED(temper), NAMED(count_hits)};

#undef reals
#undef masks
#undef words
#undef REALS
#undef WORDS
#undef SPLAT
#undef KERNEL
#undef NAMED
#undef BYTES
#undef FMADD
#undef FMSUB
#undef FNMADD
#undef EVENS
#undef ODDS
#undef UNIFORMS
