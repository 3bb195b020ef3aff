// The wide fields, compiled for each instruction set on top of the few operations that GCC's vectors lack.
#pragma once
#include <string_view>

#include "arithmetic/wide_field.h"

#define FIELD_VECTORS(bytes)                                                   \
    typedef uint8_t Bytes __attribute__((vector_size(bytes), __may_alias__)); \
    typedef uint32_t Word __attribute__((vector_size(bytes), __may_alias__)); \
    typedef uint64_t Long __attribute__((vector_size(bytes), __may_alias__))

#define LANE_TARGET
namespace portable_fields {
FIELD_VECTORS(16);
inline Long product(Long left, Long right) { return (left & UINT32_MAX) * (right & UINT32_MAX); }
inline Long widen(const uint32_t *words) { return Long{words[0], words[1]}; }
inline void narrow(Long value, uint32_t *words) { words[0] = value[0], words[1] = value[1]; }
inline bool meets(Long value, uint64_t bits) { return (value[0] | value[1]) & bits; }
inline LaneMask nonzero_words(Word value) {
    return (value[0] != 0) + 2 * (value[1] != 0) + 4 * (value[2] != 0) + 8 * (value[3] != 0);
}
#include "arithmetic/field_loops.h"
}  // namespace portable_fields
#undef LANE_TARGET

#ifdef FLINTGB_X86
#define LANE_TARGET __attribute__((target("avx2")))
namespace avx2_fields {
FIELD_VECTORS(32);
LANE_TARGET inline Long product(Long left, Long right) { return Long(_mm256_mul_epu32(__m256i(left), __m256i(right))); }
LANE_TARGET inline Long widen(const uint32_t *words) { return Long(_mm256_cvtepu32_epi64(*(const __m128i *)words)); }
LANE_TARGET inline void narrow(Long value, uint32_t *words) {
    const __m256i even = _mm256_permutevar8x32_epi32(__m256i(value), _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
    *(__m128i *)words = _mm256_castsi256_si128(even);
}
LANE_TARGET inline bool meets(Long value, uint64_t bits) {
    return !_mm256_testz_si256(__m256i(value), _mm256_set1_epi64x(bits));
}
LANE_TARGET inline LaneMask nonzero_words(Word value) { return _mm256_movemask_ps(__m256(value != 0)); }
#include "arithmetic/field_loops.h"
}  // namespace avx2_fields
#undef LANE_TARGET

#define LANE_TARGET __attribute__((target("avx512f,avx512bw")))
namespace avx512_fields {
FIELD_VECTORS(64);
LANE_TARGET inline Long product(Long left, Long right) { return Long(_mm512_mul_epu32(__m512i(left), __m512i(right))); }
LANE_TARGET inline Long widen(const uint32_t *words) { return Long(_mm512_cvtepu32_epi64(*(const __m256i *)words)); }
LANE_TARGET inline void narrow(Long value, uint32_t *words) { *(__m256i *)words = _mm512_cvtepi64_epi32(__m512i(value)); }
LANE_TARGET inline bool meets(Long value, uint64_t bits) {
    return _mm512_test_epi64_mask(__m512i(value), _mm512_set1_epi64(bits));
}
LANE_TARGET inline LaneMask nonzero_words(Word value) { return _mm512_test_epi32_mask(__m512i(value), __m512i(value)); }
#include "arithmetic/field_loops.h"
}  // namespace avx512_fields
#undef LANE_TARGET
#endif

inline WideField *make_wide_field(const FieldDefinition &field, std::string_view instructions) {
#ifdef FLINTGB_X86
    if (instructions == "avx512" && __builtin_cpu_supports("avx512bw")) return avx512_fields::make_field(field);
    if (instructions != "portable") return avx2_fields::make_field(field);
#endif
    return portable_fields::make_field(field);
}
