// Arithmetic modulo a prime below 2^31 on sixteen rows at once, with the instruction set chosen at run time.
#pragma once
#include <utility>

#include "arithmetic/frontier.h"

#if defined(__GNUC__) && defined(__x86_64__)
#define FLINTGB_X86 1
#include <immintrin.h>
#endif

struct Modulus {
    Coefficient prime;
    // Sums stay below `bound`: the prime's square while twice that fits 32 bits, and otherwise the prime.
    Coefficient bound;
    uint64_t reciprocal;  // floor((2^64 - 1) / prime)
};

// How a product is added: as it is, if that cannot overflow, or else reduced.
enum class Summand { SHORT, UNREDUCED, REDUCED };

// A factor for each lane, with Shoup's estimate of factor * 2^32 / prime. The estimate is short by less than 1.5,
// so a product with a coefficient below 2^31 is found below twice the prime.
struct Factors {
    Lanes factor, quotient;
};

inline Modulus make_modulus(Coefficient prime) {
    return {prime, prime <= 46340 ? prime * prime : prime, UINT64_MAX / prime};
}

inline Coefficient residue(uint64_t value, const Modulus &modulus) {
#ifdef __SIZEOF_INT128__
    uint64_t rest = value - uint64_t((__uint128_t(value) * modulus.reciprocal) >> 64) * modulus.prime;
    return uint32_t(rest >= modulus.prime ? rest - modulus.prime : rest);
#else
    return uint32_t(value % modulus.prime);
#endif
}

// By Euclid's algorithm. Zero gives zero.
inline Coefficient inverse_modulo(Coefficient value, Coefficient prime) {
    int64_t older = 0, newer = 1;
    for (Coefficient larger = prime; value > 1; value = std::exchange(larger, value) % value)
        newer = std::exchange(older, newer) - int64_t(larger / value) * newer;
    return value ? Coefficient(newer < 0 ? newer + prime : newer) : 0;
}

// Each instruction set supplies a vector type with these few operations, and lane_loops.h is compiled on top of it.
#define LANE_TARGET
namespace portable {
using Vector = uint32_t;
inline Vector spread(uint32_t value) { return value; }
inline Vector plus(Vector left, Vector right) { return left + right; }
inline Vector minus(Vector left, Vector right) { return left - right; }
inline Vector low(Vector left, Vector right) { return left * right; }
inline Vector short_product(Vector left, Vector right) { return left * right; }  // of numbers below 2^15
inline Vector high(Vector left, Vector same) { return Vector((uint64_t(left) * same) >> 32); }
inline Vector high_of_each(Vector left, Vector right) { return high(left, right); }
inline Vector only(Vector value, LaneMask lanes) { return lanes & 1 ? value : 0; }
inline Vector least(Vector left, Vector right) { return left < right ? left : right; }
inline LaneMask nonzero(Vector value) { return value != 0; }
#include "arithmetic/lane_loops.h"
}  // namespace portable
#undef LANE_TARGET

#ifdef FLINTGB_X86
#define LANE_TARGET __attribute__((target("avx2")))
namespace avx2 {
using Vector = __m256i;
LANE_TARGET inline Vector spread(uint32_t value) { return _mm256_set1_epi32(int(value)); }
LANE_TARGET inline Vector plus(Vector left, Vector right) { return _mm256_add_epi32(left, right); }
LANE_TARGET inline Vector minus(Vector left, Vector right) { return _mm256_sub_epi32(left, right); }
LANE_TARGET inline Vector low(Vector left, Vector right) { return _mm256_mullo_epi32(left, right); }
LANE_TARGET inline Vector short_product(Vector left, Vector right) { return _mm256_madd_epi16(left, right); }
LANE_TARGET inline Vector high(Vector left, Vector same) {
    Vector even = _mm256_mul_epu32(left, same), odd = _mm256_mul_epu32(_mm256_srli_epi64(left, 32), same);
    return _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xAA);
}
LANE_TARGET inline Vector high_of_each(Vector left, Vector right) {
    return _mm256_blend_epi32(high(left, right), high(left, _mm256_srli_epi64(right, 32)), 0xAA);
}
LANE_TARGET inline Vector only(Vector value, LaneMask lanes) {
    const Vector on_top = _mm256_sllv_epi32(spread(lanes), _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24));
    return _mm256_and_si256(value, _mm256_srai_epi32(on_top, 31));
}
LANE_TARGET inline Vector least(Vector left, Vector right) { return _mm256_min_epu32(left, right); }
LANE_TARGET inline LaneMask nonzero(Vector value) {
    return 0xFF ^ _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(value, _mm256_setzero_si256())));
}
#include "arithmetic/lane_loops.h"
}  // namespace avx2
#undef LANE_TARGET

#define LANE_TARGET __attribute__((target("avx512f")))
namespace avx512 {
using Vector = __m512i;
LANE_TARGET inline Vector spread(uint32_t value) { return _mm512_set1_epi32(int(value)); }
LANE_TARGET inline Vector plus(Vector left, Vector right) { return _mm512_add_epi32(left, right); }
LANE_TARGET inline Vector minus(Vector left, Vector right) { return _mm512_sub_epi32(left, right); }
LANE_TARGET inline Vector low(Vector left, Vector right) { return _mm512_mullo_epi32(left, right); }
LANE_TARGET inline Vector short_product(Vector left, Vector right) { return low(left, right); }
LANE_TARGET inline Vector high(Vector left, Vector same) {
    Vector even = _mm512_mul_epu32(left, same), odd = _mm512_mul_epu32(_mm512_srli_epi64(left, 32), same);
    return _mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_CDAB);
}
LANE_TARGET inline Vector high_of_each(Vector left, Vector right) {
    return _mm512_mask_blend_epi32(0xAAAA, high(left, right), high(left, _mm512_srli_epi64(right, 32)));
}
LANE_TARGET inline Vector only(Vector value, LaneMask lanes) { return _mm512_maskz_mov_epi32(__mmask16(lanes), value); }
LANE_TARGET inline Vector least(Vector left, Vector right) { return _mm512_min_epu32(left, right); }
LANE_TARGET inline LaneMask nonzero(Vector value) { return _mm512_test_epi32_mask(value, value); }
#include "arithmetic/lane_loops.h"
}  // namespace avx512
#undef LANE_TARGET
#endif

struct LaneOperations {
    const char *name;
    decltype(&portable::add_stretch) add_stretch;
    decltype(&portable::take_column) take_column;
    decltype(&portable::cancelling_factors) cancelling_factors;
    decltype(&portable::add_to_column) add_to_column;
    decltype(&portable::multiply) multiply;
    decltype(&portable::scale) scale;
};

#define LANE_OPERATIONS(set)                                                                                  \
    LaneOperations {                                                                                          \
        #set, set::add_stretch, set::take_column, set::cancelling_factors, set::add_to_column, set::multiply, \
            set::scale                                                                                        \
    }

// The widest instruction set of this processor that has at most `bits` bits.
inline LaneOperations lane_operations(int bits) {
#ifdef FLINTGB_X86
    if (bits >= 512 && __builtin_cpu_supports("avx512f")) return LANE_OPERATIONS(avx512);
    if (bits >= 256 && __builtin_cpu_supports("avx2")) return LANE_OPERATIONS(avx2);
#endif
    return LANE_OPERATIONS(portable);
}
