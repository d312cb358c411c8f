#include "simd/level.h"

bool simd_available(tc_simd level)
{
#if defined(SIMD_X86)
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (level == TC_SIMD_AVX2)
        return avx2;
    if (level == TC_SIMD_AVX512)
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512vbmi2");
#elif defined(SIMD_NEON)
    if (level == TC_SIMD_NEON)
        return true;
#endif
    return level == TC_SIMD_SCALAR;
}

tc_simd simd_best(void)
{
    if (simd_available(TC_SIMD_AVX512))
        return TC_SIMD_AVX512;
    if (simd_available(TC_SIMD_AVX2))
        return TC_SIMD_AVX2;
    return simd_available(TC_SIMD_NEON) ? TC_SIMD_NEON : TC_SIMD_SCALAR;
}
