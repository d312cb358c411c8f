#include "simd/quartet.h"

#ifdef SIMD_NEON

#include <arm_neon.h>

ALWAYS_INLINE uint8x16_t sum_depths(const uint8_t *one, const uint8_t *other)
{
    return vqaddq_u8(vld1q_u8(one), vld1q_u8(other));
}

void quartet_ties_neon(const QuartetRows *rows, size_t count, QuartetTies *ties)
{
    for (size_t d = 0, row = 0; d < count; d++, row += rows->stride) {
        uint8x16_t ab = vdupq_n_u8(0);
        uint8x16_t ac = ab;
        uint8x16_t ad = ab;
        for (size_t at = 0; at < rows->bytes; at += sizeof(uint8x16_t)) {
            uint8x16_t with_b = sum_depths(rows->ab + at, rows->cd + row + at);
            uint8x16_t with_c = sum_depths(rows->ac + at, rows->bd + row + at);
            uint8x16_t with_d = sum_depths(rows->bc + at, rows->ad + row + at);
            ab = vsubq_u8(ab, vceqq_u8(with_c, with_d));
            ac = vsubq_u8(ac, vceqq_u8(with_b, with_d));
            ad = vsubq_u8(ad, vceqq_u8(with_b, with_c));
        }
        ties[d].ab += vaddlvq_u8(ab);
        ties[d].ac += vaddlvq_u8(ac);
        ties[d].ad += vaddlvq_u8(ad);
    }
}

#endif
