#include "simd/quartet.h"

/* Written in the lane's own type, which lets compilers use whatever vectors every processor has. */
#define DEFINE_KERNEL(name, Lane)                                                                  \
    static inline Lane name##_sum(const uint8_t *one, const uint8_t *other, size_t lane)           \
    {                                                                                              \
        Lane first = ((const Lane *)one)[lane];                                                    \
        Lane second = ((const Lane *)other)[lane];                                                 \
        Lane room = (Lane)~first;                                                                  \
        return (Lane)(first + (Lane)MIN(second, room));                                            \
    }                                                                                              \
    static void name(const QuartetRows *rows, size_t count, QuartetTies *ties)                     \
    {                                                                                              \
        for (size_t d = 0, row = 0; d < count; d++, row += rows->stride) {                         \
            uint16_t ab = 0;                                                                       \
            uint16_t ac = 0;                                                                       \
            uint16_t ad = 0;                                                                       \
            for (size_t lane = 0; lane < rows->bytes / sizeof(Lane); lane++) {                     \
                Lane with_b = name##_sum(rows->ab, rows->cd + row, lane);                          \
                Lane with_c = name##_sum(rows->ac, rows->bd + row, lane);                          \
                Lane with_d = name##_sum(rows->bc, rows->ad + row, lane);                          \
                ab = (uint16_t)(ab + (with_c == with_d));                                          \
                ac = (uint16_t)(ac + (with_b == with_d));                                          \
                ad = (uint16_t)(ad + (with_b == with_c));                                          \
            }                                                                                      \
            ties[d] = (QuartetTies){ties[d].ab + ab, ties[d].ac + ac, ties[d].ad + ad};            \
        }                                                                                          \
    }

DEFINE_KERNEL(ties_narrow, uint8_t)
DEFINE_KERNEL(ties_wide, uint16_t)

QuartetKernel quartet_kernel(tc_simd level, size_t lane_bytes)
{
    if (lane_bytes > 1)
        return ties_wide;
#ifdef SIMD_X86
    if (level == TC_SIMD_AVX2 || level == TC_SIMD_AVX512)
        return quartet_ties_avx2;
#endif
#ifdef SIMD_NEON
    if (level == TC_SIMD_NEON)
        return quartet_ties_neon;
#endif
    (void)level;
    return ties_narrow;
}
