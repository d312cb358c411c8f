#include "simd/kernels.h"

const Kernels *kernels_for(tc_simd level)
{
#if defined(SIMD_X86)
    if (level == TC_SIMD_AVX512)
        return &avx512_kernels;
    if (level == TC_SIMD_AVX2)
        return &avx2_kernels;
#elif defined(SIMD_NEON)
    if (level == TC_SIMD_NEON)
        return &neon_kernels;
#endif
    (void)level;
    return &scalar_kernels;
}
