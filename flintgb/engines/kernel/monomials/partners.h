// Choose the partners of a head: one member of a DivisorIndex for each minimal cofactor lcm(head, member) / head.
//
// Cofactors are taken by rising degree, and each strikes out its multiples. Those of low degree leave few others, and
// are told apart by counting in the slices, 64 members at a time.
#pragma once
#include <bitset>

#include "monomials/divisors.h"

class PartnerSearch {
    static constexpr size_t COUNTED = 4;
    struct Candidate {
        uint64_t degree;
        bool shares;
        Index place;
    };
    Members beyond[COUNTED];  // those whose cofactor has a degree above 0, 1, ...
    Members sharing;          // those that have a variable in common with the head
    Members multiples;
    std::vector<uint64_t> divisor;
    std::vector<Candidate> rest;

    void count(const DivisorIndex &index, const uint64_t *head, size_t words) {
        for (Members &each : beyond) each.assign(words, 0);
        sharing.assign(words, 0);
        for (size_t variable = 0; variable < index.variables; ++variable) {
            const Exponent own = index.monomials->packing.get(head, variable);
            if (const uint64_t *holders = own ? index.above(variable, 0) : nullptr)
                for (size_t word = 0; word < words; ++word) sharing[word] |= holders[word];
            for (Exponent level = own; level < std::min<size_t>(own + COUNTED, index.highest(variable)); ++level) {
                const uint64_t *slice = index.above(variable, level);
                for (size_t degree = COUNTED - 1; degree; --degree) {
                    uint64_t *higher = beyond[degree].data();
                    const uint64_t *lower = beyond[degree - 1].data();
                    for (size_t word = 0; word < words; ++word) higher[word] |= lower[word] & slice[word];
                }
                for (size_t word = 0; word < words; ++word) beyond[0][word] |= slice[word];
            }
        }
    }

    // A member's cofactor is a multiple of this one if it reaches this member wherever that exceeds the head.
    void choose(const DivisorIndex &index, const uint64_t *head, Index place, Members &left) {
        const Packing &packing = index.monomials->packing;
        const uint64_t *member = index.monomials->of(index.members[place]);
        divisor.resize(packing.words);
        for (size_t word = 0; word < packing.words; ++word) {
            const uint64_t exceeds = ~((head[word] | packing.guards) - member[word]) & packing.guards;
            divisor[word] = member[word] & (exceeds - (exceeds >> (packing.bits - 1)));
        }
        multiples = left;
        index.keep_multiples(multiples, divisor.data());
        for (size_t word = 0; word < left.size(); ++word) left[word] &= ~multiples[word];
        partners.push_back(place);
    }

    void list_rest(const DivisorIndex &index, const uint64_t *head, const Members &left) {
        const Packing &packing = index.monomials->packing;
        rest.clear();
        for (size_t word = 0; word < left.size(); ++word)
            for (uint64_t bits = left[word]; bits; bits &= bits - 1) {
                Candidate candidate = {0, bool(sharing[word] >> lowest_bit(bits) & 1),
                                       Index(64 * word + lowest_bit(bits))};
                const uint64_t *member = index.monomials->of(index.members[candidate.place]);
                for (size_t part = 0; part < packing.words; ++part)
                    candidate.degree += packing.total(packing.excess(member[part], head[part]));
                rest.push_back(candidate);
            }
        std::stable_sort(rest.begin(), rest.end(), [](Candidate first, Candidate second) {
            return 2 * first.degree + first.shares < 2 * second.degree + second.shares;
        });
    }

  public:
    std::vector<Index> partners;

    // Choose among `left`, which are in the head's position and are used up. Among members with one cofactor, one that
    // is coprime to the head comes first, for the product criterion, and then the oldest.
    void run(const DivisorIndex &index, Monomial monomial, Members &left) {
        const uint64_t *head = index.monomials->of(monomial);
        partners.clear();
        count(index, head, left.size());
        for (size_t degree = 0; degree < COUNTED && !index.is_coarse; ++degree)
            for (const uint64_t must_be_coprime : {~uint64_t(0), uint64_t(0)})
                for (size_t word = 0; word < left.size(); ++word)
                    while (const uint64_t due = left[word] & ~beyond[degree][word] & ~(sharing[word] & must_be_coprime))
                        choose(index, head, Index(64 * word + lowest_bit(due)), left);
        list_rest(index, head, left);
        for (const Candidate &each : rest)
            if (left[each.place / 64] >> each.place % 64 & 1) choose(index, head, each.place, left);
    }
};

inline size_t count_members(const Members &set) {
    size_t count = 0;
    for (uint64_t word : set) count += std::bitset<64>(word).count();
    return count;
}
