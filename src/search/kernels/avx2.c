#define LANES 4
#define KERNEL kernel_avx2
#define KERNEL_NAME "avx2"
#define KERNEL_NEEDS CPU_AVX2

#ifdef __x86_64__
#include <immintrin.h>
#define KERNEL_TARGET __attribute__((target("avx2,fma,popcnt")))
#define NATIVE_LANES
#define fused(a, b, c) ((reals)_mm256_fmadd_pd(a, b, c))
#define mul_add(a, b, c) ((reals)_mm256_fmadd_pd(a, b, c))
#define lesser _mm256_min_pd
#define greater _mm256_max_pd
#define if_less(a, b, then, otherwise)                                                             \
    _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd(a, b, _CMP_LT_OQ))
#define at_most(a, b) ((unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LE_OQ)))
#define round_down(a) ((reals)_mm256_floor_pd(a))
#define rough_reciprocal(a) _mm256_cvtps_pd(_mm_rcp_ps(_mm256_cvtpd_ps(a)))
#define rough_inverse_root(a) _mm256_cvtps_pd(_mm_rsqrt_ps(_mm256_cvtpd_ps(a)))
/* AVX2 permutes only 32-bit lanes freely, so each double moves as its two halves. */
#define permute(a, places)                                                                         \
    ((__m256d)_mm256_permutevar8x32_ps((__m256)(a),                                                \
                                       (__m256i)((places) << 1 | ((places) << 1 | 1) << 32)))
#else
#define KERNEL_TARGET
#endif

#include "search/kernels/body.h"
