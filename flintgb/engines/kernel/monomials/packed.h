// The words of all monomials, and a hash table of them that is searched without a lock.
//
// A search may miss a monomial that is just being added.
#pragma once
#include "monomials/packing.h"
#include "threads/sharing.h"

class PackedMonomials {
    static constexpr uint64_t EMPTY = ~uint64_t(0), MIXER = 0x9E3779B97F4A7C15;
    static constexpr size_t FEWEST_BUCKETS = 64, LOOKUPS_AT_ONCE = 64;
    SharedTable<uint64_t> packed;
    // The number of buckets less one, then the buckets: a hash above an id. Open addressing, at most 2/3 full.
    SharedTable<uint64_t> buckets;

    template <class Word>
    static Hash hash_of(size_t words, Word word_at) {
        uint64_t mixed = 0;
        for (size_t word = 0; word < words; ++word) {
            mixed = (mixed + word_at(word)) * MIXER;
            mixed ^= mixed >> 32;
        }
        return Hash(mixed * MIXER >> 32);
    }

    template <class Word>
    Monomial search(size_t words, Word word_at, Hash hash) const {
        const uint64_t *table = buckets.data(), last = table[0];
        for (size_t place = hash & last;; place = (place + 1) & last) {
            const uint64_t bucket = observe(table + 1 + place);
            if (bucket == EMPTY) return NONE;
            if (bucket >> 32 != hash) continue;
            const uint64_t *candidate = packed.data() + Monomial(bucket) * words;
            uint64_t difference = 0;
            for (size_t word = 0; word < words; ++word) difference |= candidate[word] ^ word_at(word);
            if (!difference) return Monomial(bucket);
        }
    }

    static void put(uint64_t *table, uint64_t bucket) {
        size_t place = bucket >> 32 & table[0];
        while (table[1 + place] != EMPTY) place = (place + 1) & table[0];
        publish(table + 1 + place, bucket);
    }

    static uint64_t *make_buckets(SharedTable<uint64_t> &table, size_t count) {
        table.fill(count + 1, EMPTY);
        table.data()[0] = count - 1;
        return table.data();
    }

    void grow(Keeper &keeper) {
        SharedTable<uint64_t> larger;
        const uint64_t *old = buckets.data();
        uint64_t *table = make_buckets(larger, 2 * (old[0] + 1));
        for (size_t place = 1; place <= old[0] + 1; ++place)
            if (old[place] != EMPTY) put(table, old[place]);
        buckets.replace(larger, keeper);
    }

    // Each stage of a short run fetches for the next, so that the misses of the cache overlap.
    template <size_t FIXED_WORDS>
    size_t find_run(const Monomial *monomials, size_t length, const uint64_t *step, Monomial *found) const {
        const size_t words = FIXED_WORDS ? FIXED_WORDS : packing.words;
        const uint64_t *all = packed.data(), *table = buckets.data();
        auto shifted = [=](size_t place) {
            return [=, own = all + monomials[place] * words](size_t word) { return own[word] + step[word]; };
        };
        Hash hashes[LOOKUPS_AT_ONCE];
        size_t missing = 0;
        for (size_t place = 0; place < length; ++place) prefetch(all + monomials[place] * words);
        for (size_t place = 0; place < length; ++place) {
            hashes[place] = hash_of(words, shifted(place));
            prefetch(table + 1 + (hashes[place] & table[0]));
        }
        for (size_t place = 0; place < length; ++place) {
            const uint64_t bucket = observe(table + 1 + (hashes[place] & table[0]));
            prefetch(all + Monomial(bucket) * (bucket >> 32 == hashes[place] && bucket != EMPTY) * words);
        }
        for (size_t place = 0; place < length; ++place) {
            found[place] = search(words, shifted(place), hashes[place]);
            missing += found[place] == NONE;
        }
        return missing;
    }

  public:
    Packing packing;

    // Forget all monomials. Needs all other threads at rest.
    void start(Packing chosen) {
        packing = chosen;
        make_buckets(buckets, FEWEST_BUCKETS);
    }

    void swap(PackedMonomials &other) {
        std::swap(packing, other.packing);
        packed.swap(other.packed);
        buckets.swap(other.buckets);
    }

    // Valid until the next monomial is added.
    const uint64_t *of(Monomial monomial) const { return packed.data() + monomial * packing.words; }

    Hash hash(const uint64_t *monomial) const {
        return hash_of(packing.words, [=](size_t word) { return monomial[word]; });
    }
    Monomial find(const uint64_t *monomial, Hash hash) const {
        return search(packing.words, [=](size_t word) { return monomial[word]; }, hash);
    }

    // Find each monomial's words plus `step`, or write NONE. Returns how many are missing.
    size_t find_shifted(const Monomial *monomials, size_t length, const uint64_t *step, Monomial *found) const {
        size_t missing = 0;
        for (size_t start = 0; start < length; start += LOOKUPS_AT_ONCE) {
            const size_t count = std::min(length - start, LOOKUPS_AT_ONCE);
            const auto run = packing.words == 1   ? &PackedMonomials::find_run<1>
                             : packing.words == 2 ? &PackedMonomials::find_run<2>
                             : packing.words == 3 ? &PackedMonomials::find_run<3>
                                                  : &PackedMonomials::find_run<0>;
            missing += (this->*run)(monomials + start, count, step, found + start);
        }
        return missing;
    }

    // One thread at a time writes the next monomial, and then lets the others find it.
    void write(Monomial next, const uint64_t *monomial, Keeper &keeper) {
        if (3 * size_t(next) > 2 * buckets.data()[0]) grow(keeper);
        uint64_t *all = packed.cover((next + size_t(1)) * packing.words, 0, keeper);
        for (size_t word = 0; word < packing.words; ++word) all[next * packing.words + word] = monomial[word];
    }
    void reveal(Monomial next, Hash hash) { put(buckets.data(), uint64_t(hash) << 32 | next); }
};
