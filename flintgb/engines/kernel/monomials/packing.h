// Exponents in fields of 8, 16 or 32 bits, side by side in 64-bit words.
//
// The top bit of each field is a guard that is clear in every monomial: a sum that sets it has overflowed, and a
// subtraction that borrows it shows which exponent was the smaller.
#pragma once
#include "tables.h"

struct Packing {
    unsigned bits = 8;
    size_t words = 1;
    uint64_t guards = 0, field = 0;  // the latter has the bits of the lowest field

    Packing() = default;
    Packing(size_t fields, unsigned bits)
        : bits(bits), words(std::max<size_t>(1, (fields * bits + 63) / 64)), field((uint64_t(1) << bits) - 1) {
        guards = (~uint64_t(0) / field) << (bits - 1);
    }

    Exponent largest() const { return Exponent(field >> 1); }

    Exponent get(const uint64_t *monomial, size_t variable) const {
        return Exponent(monomial[variable * bits / 64] >> (variable * bits % 64) & field);
    }
    void add(uint64_t *monomial, size_t variable, int64_t amount) const {
        monomial[variable * bits / 64] += uint64_t(amount) << (variable * bits % 64);
    }

    // An early exit would cost more in wrong guesses of the processor than it saves.
    bool divides(const uint64_t *divisor, const uint64_t *multiple) const {
        uint64_t borrows = 0;
        for (size_t word = 0; word < words; ++word) borrows |= multiple[word] - divisor[word];
        return !(borrows & guards);
    }

    // max(left - right, 0) in each field.
    uint64_t excess(uint64_t left, uint64_t right) const {
        const uint64_t difference = (left | guards) - right, kept = difference & guards;
        return difference & (kept - (kept >> (bits - 1)));
    }

    // The sum of a word's fields, guards included.
    uint64_t total(uint64_t word) const {
        if (bits == 8)
            return ((word & 0x00FF00FF00FF00FF) + (word >> 8 & 0x00FF00FF00FF00FF)) * 0x0001000100010001 >> 48;
        if (bits == 16) word = (word & 0x0000FFFF0000FFFF) + (word >> 16 & 0x0000FFFF0000FFFF);
        return (word & 0xFFFFFFFF) + (word >> 32);
    }
};
