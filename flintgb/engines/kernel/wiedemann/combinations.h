// The one inner loop of Wiedemann's method: a linear combination of vectors of sixteen residues.
#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>

#if defined(__GNUC__) && defined(__x86_64__)
#define WIEDEMANN_X86 1
#include <immintrin.h>
#endif

namespace wiedemann {

using Residue = uint32_t;  // modulo a prime below 2^31
using Place = uint32_t;
constexpr int WIDTH = 16;

struct alignas(64) Block {
    Residue lane[WIDTH];
};

// Each instruction set supplies a vector of 64-bit sums, and combination_loop.h is compiled on top of it.
#define WIEDEMANN_TARGET
namespace portable {
using Sums = uint64_t;
inline Sums load(const Residue *pair) { return pair[0] | uint64_t(pair[1]) << 32; }
inline Sums spread(Residue value) { return value; }
inline Sums plus(Sums left, Sums right) { return left + right; }
inline Sums upper(Sums value) { return value >> 32; }
inline Sums product(Sums left, Sums right) { return uint64_t(Residue(left)) * Residue(right); }
#include "combination_loop.h"
}  // namespace portable
#undef WIEDEMANN_TARGET

#ifdef WIEDEMANN_X86
#define WIEDEMANN_TARGET __attribute__((target("avx2")))
namespace avx2 {
using Sums = __m256i;
WIEDEMANN_TARGET inline Sums load(const Residue *pairs) { return *reinterpret_cast<const Sums *>(pairs); }
WIEDEMANN_TARGET inline Sums spread(Residue value) { return _mm256_set1_epi32(int(value)); }
WIEDEMANN_TARGET inline Sums plus(Sums left, Sums right) { return _mm256_add_epi64(left, right); }
WIEDEMANN_TARGET inline Sums upper(Sums value) { return _mm256_srli_epi64(value, 32); }
WIEDEMANN_TARGET inline Sums product(Sums left, Sums right) { return _mm256_mul_epu32(left, right); }
#include "combination_loop.h"
}  // namespace avx2
#undef WIEDEMANN_TARGET

#define WIEDEMANN_TARGET __attribute__((target("avx512f,avx512dq")))
namespace avx512 {
using Sums = __m512i;
WIEDEMANN_TARGET inline Sums load(const Residue *pairs) { return *reinterpret_cast<const Sums *>(pairs); }
WIEDEMANN_TARGET inline Sums spread(Residue value) { return _mm512_set1_epi32(int(value)); }
WIEDEMANN_TARGET inline Sums plus(Sums left, Sums right) { return _mm512_add_epi64(left, right); }
WIEDEMANN_TARGET inline Sums upper(Sums value) { return _mm512_srli_epi64(value, 32); }
WIEDEMANN_TARGET inline Sums product(Sums left, Sums right) { return _mm512_mul_epu32(left, right); }
#include "combination_loop.h"
}  // namespace avx512
#undef WIEDEMANN_TARGET
#endif

class Arithmetic {
  public:
    Residue prime = 2;

    Arithmetic() = default;

    // Use the widest instruction set of this processor that has at most `bits` bits.
    Arithmetic(Residue prime, int bits) : prime(prime), reciprocal(1.0 / prime) {
#ifdef WIEDEMANN_X86
        if (bits >= 256 && __builtin_cpu_supports("avx2")) loop = avx2::add_combination;
        if (bits >= 512 && __builtin_cpu_supports("avx512dq")) loop = avx512::add_combination;
#endif
    }

    // Add the sum of factors[i] * blocks[places[i]] to `total`.
    void add_combination(Block &total, const Residue *factors, const Block *blocks, const Place *places,
                         size_t count) const {
        for (size_t start = 0; start < count; start += MOST_TERMS)
            loop(total, factors + start, blocks, places + start, std::min(count - start, MOST_TERMS), prime,
                 reciprocal);
    }

    // Return addend + left * right.
    Residue add_product(Residue addend, Residue left, Residue right) const {
        return Residue((addend + uint64_t(left) * right) % prime);
    }

    Residue negative(Residue value) const { return value ? prime - value : 0; }

    Residue inverse(Residue value) const {
        Residue result = 1;
        for (Residue exponent = prime - 2; exponent; exponent >>= 1, value = add_product(0, value, value))
            if (exponent & 1) result = add_product(0, result, value);
        return result;
    }

  private:
    // With so few terms, a double estimates the quotient of their sum by the prime to within one.
    static constexpr size_t MOST_TERMS = size_t(1) << 16;
    double reciprocal = 0.5;
    decltype(&portable::add_combination) loop = portable::add_combination;
};

}  // namespace wiedemann
