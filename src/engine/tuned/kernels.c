#include "engine/tuned/kernels.h"

#include "engine/rng/mt19937_state.h"

#ifdef __x86_64__
#include <immintrin.h>
#include <stdbool.h>

#define KERNEL __attribute__((target("avx2,fma"))) static
#define NAMED(name) name##_avx2
#define BYTES 32
#define FMADD _mm256_fmadd_pd
#define FMSUB _mm256_fmsub_pd
#define FNMADD _mm256_fnmadd_pd
#define EVENS _mm256_unpacklo_pd
#define ODDS _mm256_unpackhi_pd
/* AVX2 converts only signed words, so they are shifted down by 2³¹ and the uniforms up by ½. */
#define UNIFORMS(y, half)                                                                          \
    (_mm256_cvtepi32_pd(_mm256_extracti128_si256((__m256i)((y) ^ 0x80000000U), half)) * 0x1p-32 +  \
     0.5)
#include "engine/tuned/kernels.inc"

#define KERNEL __attribute__((target("avx512f,avx512dq"))) static
#define NAMED(name) name##_avx512
#define BYTES 64
#define FMADD _mm512_fmadd_pd
#define FMSUB _mm512_fmsub_pd
#define FNMADD _mm512_fnmadd_pd
#define EVENS _mm512_unpacklo_pd
#define ODDS _mm512_unpackhi_pd
#define UNIFORMS(y, half)                                                                          \
    (_mm512_cvtepu32_pd(_mm512_extracti32x8_epi32((__m512i)(y), half)) * 0x1p-32)
#include "engine/tuned/kernels.inc"
#endif

const struct kernels *kernels_for(enum isa isa)
{
    static const struct kernels *const all[ISA_COUNT] = {
        [ISA_PORTABLE] = NULL,
#ifdef __x86_64__
        [ISA_AVX2] = &kernels_avx2,
        [ISA_AVX512] = &kernels_avx512,
#endif
    };
    return all[isa];
}
