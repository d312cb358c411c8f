/* Which instruction sets this processor has. Each level's kernels carry a target attribute, so
 * that the rest of the build assumes nothing. */
#ifndef SIMD_LEVEL_H
#define SIMD_LEVEL_H

#include "base/compiler.h"

#if defined(__x86_64__)
#define SIMD_X86 1
#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TARGET_AVX512 __attribute__((target("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512vbmi2")))
#elif defined(__aarch64__)
#define SIMD_NEON 1
#endif

/* TC_SIMD_AVX512 includes VBMI2, as from Ice Lake and Zen 4 on; earlier processors slow their
 * clocks for wide vectors. It runs the AVX2 kernels wherever it has none of its own. */
bool simd_available(tc_simd level);
tc_simd simd_best(void);

#endif
