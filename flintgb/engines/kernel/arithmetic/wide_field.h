// What the kernel needs of a finite field GF(p)[w]/(m) other than a prime field below 2^31.
#pragma once
#include <algorithm>
#include <cstring>
#include <vector>

#include "arithmetic/lanes.h"

// Outside the kernel an element is `degree` coordinates, each of as many limbs as the prime has, the lowest first.
struct FieldDefinition {
    std::vector<Limb> prime;
    std::vector<Limb> tail;  // w^degree, as an element
    std::vector<Limb> order;  // the number of elements less 2, which is the exponent of an inverse
    std::vector<Coefficient> primes;  // in place of all that: small primes side by side, with a limb for each
    size_t degree() const { return tail.size() / prime.size(); }
};

constexpr LaneMask ALL_LANES = (1u << LANES) - 1;

// An element is `width` words, all of them zero only in zero. A column is `width` Lanes: the first word of each of its
// sixteen elements, then the second, and so on. A slot holds a column while sums grow in it, and factors are a column
// made ready to multiply a row; each field lays those out as it likes, and zeros are zero. One thread uses an instance.
struct WideField {
    size_t width, slot_width, factor_width;  // the last two in Lanes
    size_t cost;  // of a term, about, in those of a small prime
    std::vector<Coefficient> one;
    // An element is kept as its `unpack`ed coordinates times `inwards`. Times `outwards` it can be packed again.
    std::vector<Coefficient> inwards, outwards;

    virtual ~WideField() = default;
    virtual void unpack(const Limb *coordinates, Coefficient *element) const = 0;
    virtual void pack(const Coefficient *element, Limb *coordinates) const = 0;
    virtual void add(Coefficient *sum, const Coefficient *summand) const = 0;
    // Returns false to leave the inverse to elements.h.
    virtual bool invert(const Coefficient *, Coefficient *) const { return false; }
    // Lane by lane. The product's other lanes are left undefined.
    virtual void multiply(const Lanes *left, const Lanes *right, LaneMask lanes, Lanes *product) = 0;
    // The factors that cancel `column` in these lanes, and are zero in the others.
    virtual void cancelling_factors(const Lanes *column, LaneMask lanes, Lanes *factors) = 0;
    // `add_row` adds factors * row to the block, and the rest do as their namesakes in lane_loops.h.
    // `lanes` are those that the factors were made for.
    virtual void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients, size_t length,
                         const Lanes *factors, LaneMask lanes) = 0;
    virtual LaneMask add_to_column(Lanes *column, const Coefficient *coefficient, const Lanes *factors,
                                   LaneMask lanes) = 0;
    virtual LaneMask take_column(Lanes *slot, Lanes *column) = 0;
    virtual void put_column(Lanes *slot, const Lanes *column) = 0;
};

inline Slot slot_for(Frontier &frontier, Monomial monomial) {
    Slot slot = frontier.slot_of[monomial];
    if (!slot) {
        slot = frontier.slot_of[monomial] = frontier.free_slots[--frontier.free_count];
        frontier.reached[frontier.reached_count++] = monomial;
    }
    return slot;
}

inline size_t bit_length(const std::vector<Limb> &number) {
    size_t bits = 32 * number.size();
    while (bits && !(number[(bits - 1) / 32] >> (bits - 1) % 32 & 1)) --bits;
    return bits;
}

// Write a number that has digits of `from` bits in digits of `to` bits.
inline void change_radix(const uint32_t *source, size_t length, int from, uint32_t *target, size_t wanted, int to) {
    uint64_t held = 0;
    int bits = 0;
    for (size_t place = 0, read = 0; place < wanted; ++place) {
        for (; bits < to; bits += from, ++read) held |= uint64_t(read < length ? source[read] : 0) << bits;
        target[place] = uint32_t(held & ((uint64_t(1) << to) - 1));
        held >>= to, bits -= to;
    }
}

// Each digit of an element is below 2^radix, and a coordinate has `digits` of them.
struct DigitLayout {
    static constexpr size_t MOST_WORDS = 80;
    size_t digits = 1;
    int radix = 28;

    // The fewest digits whose products, summed over an element, stay below 2^60. `digit_field.h` needs 22 bits or more.
    explicit DigitLayout(const FieldDefinition &field) {
        const size_t bits = bit_length(field.prime);
        for (size_t used = bits; used > 28 || (uint64_t(digits * field.degree()) >> (60 - 2 * used));) {
            if (++digits > MOST_WORDS) break;
            used = (bits + digits - 1) / digits, radix = std::max<int>(used, 22);
        }
    }
};

// The coordinates of an element stand side by side in words: a bit for each modulo 2, and otherwise a byte.
struct PackedLayout {
    static constexpr size_t MOST_WORDS = 32, MOST_TABLE_LANES = 1 << 16;
    int used, stride;  // the bits that a coordinate needs, and those that it takes
    size_t per_word, words, per_window;

    explicit PackedLayout(const FieldDefinition &field)
        : used(bit_length({field.prime[0] - 1})), stride(used == 1 ? 1 : 8), per_word(32 / stride),
          words((field.degree() + per_word - 1) / per_word), per_window(std::max(1, 4 / used)) {}

    static bool suits(const FieldDefinition &field) {
        if (bit_length(field.prime) > 6) return false;
        const PackedLayout layout(field);
        const size_t entries = field.degree() / layout.per_window << layout.per_window * layout.used;
        return layout.words <= MOST_WORDS && entries * layout.words <= MOST_TABLE_LANES;
    }
};
