#include "simd/quartet.h"

#ifdef SIMD_X86

#include <immintrin.h>

TARGET_AVX2 ALWAYS_INLINE __m256i sum_depths(const uint8_t *one, const uint8_t *other)
{
    return _mm256_adds_epu8(_mm256_load_si256((const __m256i *)one),
                            _mm256_load_si256((const __m256i *)other));
}

/* Each total fits 16 bits, so all three go through one reduction. */
TARGET_AVX2 ALWAYS_INLINE void add_totals(QuartetTies *ties, __m256i ab, __m256i ac, __m256i ad)
{
    __m256i zero = _mm256_setzero_si256();
    __m256i packed = _mm256_sad_epu8(ab, zero);
    packed = _mm256_or_si256(packed, _mm256_slli_epi64(_mm256_sad_epu8(ac, zero), 16));
    packed = _mm256_or_si256(packed, _mm256_slli_epi64(_mm256_sad_epu8(ad, zero), 32));
    __m128i half =
        _mm_add_epi64(_mm256_castsi256_si128(packed), _mm256_extracti128_si256(packed, 1));
    uint64_t totals = (uint64_t)(_mm_cvtsi128_si64(half) + _mm_extract_epi64(half, 1));
    ties->ab += (uint16_t)totals;
    ties->ac += (uint16_t)(totals >> 16);
    ties->ad += (uint16_t)(totals >> 32);
}

TARGET_AVX2 void quartet_ties_avx2(const QuartetRows *rows, size_t count, QuartetTies *ties)
{
    for (size_t d = 0, row = 0; d < count; d++, row += rows->stride) {
        __m256i ab = _mm256_setzero_si256();
        __m256i ac = ab;
        __m256i ad = ab;
#pragma GCC unroll 2
        for (size_t at = 0; at < rows->bytes; at += sizeof(__m256i)) {
            __m256i with_b = sum_depths(rows->ab + at, rows->cd + row + at);
            __m256i with_c = sum_depths(rows->ac + at, rows->bd + row + at);
            __m256i with_d = sum_depths(rows->bc + at, rows->ad + row + at);
            ab = _mm256_sub_epi8(ab, _mm256_cmpeq_epi8(with_c, with_d));
            ac = _mm256_sub_epi8(ac, _mm256_cmpeq_epi8(with_b, with_d));
            ad = _mm256_sub_epi8(ad, _mm256_cmpeq_epi8(with_b, with_c));
        }
        add_totals(&ties[d], ab, ac, ad);
    }
}

#endif
