// Find the divisors and the multiples of a monomial in a growing list, 64 members to a word.
//
// For each variable and level there is a slice: a bit for each member whose exponent is above that level. Each binary
// digit of a module's position counts as two more variables, the digit and its complement, so that a divisor must
// agree in it.
#pragma once
#include "monomials/packed.h"

// A bit for each member of a DivisorIndex.
using Members = std::vector<uint64_t>;

// The members of a group fill a cache line of each slice.
constexpr size_t GROUP_WORDS = 8, SLICES_AT_HAND = 96;

struct DivisorSearch {
    Monomial multiple;
    size_t word;
    uint64_t candidates;             // those left in `word`
    uint64_t excluded[GROUP_WORDS];  // in the group of `word`
    size_t at_hand;
    const uint64_t *slices[SLICES_AT_HAND];  // those of the first variables that exclude any member
};

class DivisorIndex {
    // The slices tell only exponents up to this apart. Larger ones need a second look.
    static constexpr Exponent LEVELS = 127;
    struct Levels {
        Index first;     // in `slice_at`
        Exponent count;  // the largest exponent, up to LEVELS
    };
    std::vector<Levels> levels;
    std::vector<Index> slice_at;  // for each variable its levels, and then 0 for the empty slice
    std::vector<uint64_t> bits;
    size_t stride = GROUP_WORDS;  // an odd number of lines, so that the slices fall into different sets of the cache

    Exponent exponent(const uint64_t *monomial, size_t variable) const {
        if (variable < variables) return monomials->packing.get(monomial, variable);
        return (monomials->packing.get(monomial, variables) >> (variable - variables) / 2 ^ (variable - variables)) & 1;
    }

    void lengthen_slices() {
        const size_t longer = 2 * stride + GROUP_WORDS, slices = bits.size() / stride;
        std::vector<uint64_t> moved(slices * longer);
        for (size_t slice = 0; slice < slices; ++slice)
            std::copy_n(&bits[slice * stride], stride, &moved[slice * longer]);
        bits.swap(moved);
        stride = longer;
    }

    void add_level(size_t variable) {
        bits.resize(bits.size() + stride);
        slice_at.insert(slice_at.begin() + levels[variable].first + levels[variable].count, bits.size() / stride - 1);
        ++levels[variable].count;
        while (++variable < levels.size()) ++levels[variable].first;
    }

    void gather_slices(DivisorSearch &search, const uint64_t *multiple) const {
        const Packing packing = monomials->packing;
        const size_t end = std::min(variables, SLICES_AT_HAND), length = stride;
        const Levels *all = levels.data();
        const Index *numbers = slice_at.data();
        const uint64_t *slices = bits.data();
        size_t count = 0;
        for (size_t variable = 0; variable < end; ++variable) {
            const Index slice =
                numbers[all[variable].first + std::min(packing.get(multiple, variable), all[variable].count)];
            search.slices[count] = slices + slice * length;
            count += slice != 0;
        }
        search.at_hand = count;
    }

    void exclude(DivisorSearch &search) const {
        const size_t start = search.word / GROUP_WORDS * GROUP_WORDS;
        uint64_t excluded[GROUP_WORDS] = {};
        auto unite = [&](const uint64_t *slice) {
            for (size_t word = 0; word < GROUP_WORDS; ++word) excluded[word] |= slice[start + word];
        };
        for (size_t place = 0; place < search.at_hand; ++place) unite(search.slices[place]);
        for (size_t variable = std::min(variables, SLICES_AT_HAND); variable < levels.size(); ++variable)
            unite(above(variable, exponent(monomials->of(search.multiple), variable)));
        std::copy_n(excluded, GROUP_WORDS, search.excluded);
    }

  public:
    const PackedMonomials *monomials = nullptr;
    size_t variables = 0, position_digits = 0;
    std::vector<Monomial> members;
    bool is_coarse = false;  // some member has an exponent above LEVELS

    // `fields` counts the position too, if there are `positions`.
    void start(const PackedMonomials *all, size_t fields, size_t positions) {
        monomials = all, variables = fields - (positions != 0),
        position_digits = positions ? highest_bit(positions) + 1 : 0;
    }

    size_t words() const { return (members.size() + 63) / 64; }
    Exponent highest(size_t variable) const { return levels[variable].count; }
    const uint64_t *above(size_t variable, Exponent level) const {
        return bits.data() + slice_at[levels[variable].first + std::min(level, levels[variable].count)] * stride;
    }

    void add(Monomial monomial) {
        const size_t place = members.size();
        if (!place) {
            levels.resize(variables + 2 * position_digits);
            for (size_t variable = 0; variable < levels.size(); ++variable) levels[variable] = {Index(variable), 0};
            slice_at.assign(levels.size(), 0);
            bits.assign(stride, 0);
        }
        if (place == 64 * stride) lengthen_slices();
        for (size_t variable = 0; variable < levels.size(); ++variable) {
            const Exponent own = exponent(monomials->of(monomial), variable), capped = std::min(own, LEVELS);
            is_coarse |= own > LEVELS;
            while (levels[variable].count < capped) add_level(variable);
            for (Exponent level = 0; level < capped; ++level)
                bits[slice_at[levels[variable].first + level] * stride + place / 64] |= uint64_t(1) << place % 64;
        }
        members.push_back(monomial);
    }

    // The first place from `start` on that holds a divisor, or NONE. `following` then gives the others.
    Index first(DivisorSearch &search, Monomial multiple, size_t start) const {
        if (start == members.size()) return NONE;
        gather_slices(search, monomials->of(multiple));
        search.multiple = multiple, search.word = start / 64;
        exclude(search);
        search.candidates = ~search.excluded[search.word % GROUP_WORDS] & ~uint64_t(0) << start % 64;
        return following(search);
    }

    Index following(DivisorSearch &search) const {
        for (;;) {
            while (!search.candidates) {
                if (64 * ++search.word >= members.size()) return NONE;
                if (search.word % GROUP_WORDS == 0) exclude(search);
                search.candidates = ~search.excluded[search.word % GROUP_WORDS];
            }
            const size_t place = 64 * search.word + lowest_bit(search.candidates);
            if (place >= members.size()) return NONE;
            search.candidates &= search.candidates - 1;
            if (!is_coarse || monomials->packing.divides(monomials->of(members[place]), monomials->of(search.multiple)))
                return Index(place);
        }
    }

    // Keep the members that are in the position of a monomial.
    void keep_position(Members &set, Monomial monomial) const {
        for (size_t digit = variables; digit < levels.size(); ++digit) {
            const uint64_t *others = above(digit, exponent(monomials->of(monomial), digit));
            for (size_t word = 0; word < set.size(); ++word) set[word] &= ~others[word];
        }
    }

    // Keep the members that are multiples of a monomial's words, whatever their positions.
    void keep_multiples(Members &set, const uint64_t *divisor) const {
        bool needs_look = false;
        for (size_t variable = 0; variable < variables; ++variable) {
            const Exponent own = exponent(divisor, variable);
            if (!own) continue;
            needs_look |= own > LEVELS;
            const uint64_t *slice = above(variable, std::min(own, LEVELS) - 1);
            for (size_t word = 0; word < set.size(); ++word) set[word] &= slice[word];
        }
        for (size_t place = 0; needs_look && place < 64 * set.size(); ++place)
            if (set[place / 64] >> place % 64 & 1 &&
                !monomials->packing.divides(divisor, monomials->of(members[place])))
                set[place / 64] ^= uint64_t(1) << place % 64;
    }
};
