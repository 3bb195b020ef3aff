// Sums of products of machine words, which are the inner loops of Chinese remaindering and of interpolation.
#pragma once
#include <cstddef>
#include <cstdint>

using Wide = unsigned __int128;

// A factor with Shoup's estimate of factor * 2^64 / prime, for a prime below 2^63.
struct Multiplier {
    uint64_t prime, factor, quotient;
};

inline Multiplier make_multiplier(uint64_t factor, uint64_t prime) {
    return {prime, factor, uint64_t((Wide(factor) << 64) / prime)};
}

inline uint64_t times(uint64_t value, const Multiplier &by) {
    uint64_t rest = value * by.factor - uint64_t((Wide(value) * by.quotient) >> 64) * by.prime;
    return rest >= by.prime ? rest - by.prime : rest;
}

// Write the sum of shares[i] times integer i, modulo 2^(64 * limbs), as little-endian bytes.
// `table` holds the first limbs of all `count` integers, then their second limbs, and so on.
inline void sum_of_multiples(unsigned char *bytes, const uint64_t *table, size_t limbs, const uint64_t *shares,
                             size_t count) {
    Wide sum = 0;
    for (size_t limb = 0; limb < limbs; ++limb, table += count) {
        uint64_t overflows = 0;
        for (size_t index = 0; index < count; ++index)
            overflows += __builtin_add_overflow(sum, Wide(table[index]) * shares[index], &sum);
        for (int byte = 0; byte < 8; ++byte) *bytes++ = uint64_t(sum) >> 8 * byte;
        sum = sum >> 64 | Wide(overflows) << 64;
    }
}

// The loader picks the clone that suits the processor.
#if defined(__x86_64__) && defined(__GLIBC__)
__attribute__((target_clones("avx512f", "avx2", "default")))
#endif
static uint64_t dot_product(const uint32_t *left, const uint32_t *right, size_t length, uint64_t prime) {
    // The upper halves are summed apart, which tells what the wrapping sum has lost.
    uint64_t wrapped = 0, upper = 0;
    for (size_t place = 0; place < length; ++place) {
        uint64_t product = uint64_t(left[place]) * right[place];
        wrapped += product, upper += product >> 32;
    }
    return (((upper % prime) << 32) + wrapped - (upper << 32)) % prime;
}
