// The least linear recurrence of a sequence of residues, by the algorithm of Berlekamp and Massey.
#pragma once
#include <vector>

#include "combinations.h"

namespace wiedemann {

class Recurrence {
  public:
    // The monic polynomial that annihilates the terms so far, with its leading coefficient first.
    std::vector<Residue> polynomial;

    void start(const Arithmetic &given, const Residue *terms, size_t length) {
        arithmetic = given;
        backwards.assign(std::make_reverse_iterator(terms + length), std::make_reverse_iterator(terms));
        polynomial = earlier = {1};
    }

    // Take in the term of this index, which follows those so far.
    void step(size_t term) {
        ++shift;
        const Residue discrepancy = applied_at(term);
        if (!discrepancy) return;
        const Residue factor = arithmetic.add_product(0, arithmetic.negative(discrepancy), earlier_inverse);
        const size_t degree = polynomial.size() - 1;
        if (2 * degree > term) return add_earlier(factor);
        std::vector<Residue> replaced = polynomial;
        polynomial.resize(term + 2 - degree);
        add_earlier(factor);
        earlier.swap(replaced);
        earlier_inverse = arithmetic.inverse(discrepancy);
        shift = 0;
    }

  private:
    Arithmetic arithmetic;
    std::vector<Residue> backwards;
    // The polynomial before the degree last rose, the inverse of its discrepancy, and the terms since.
    std::vector<Residue> earlier;
    Residue earlier_inverse = 1;
    size_t shift = 0;

    Residue applied_at(size_t term) const {
        const Residue *terms = &backwards[backwards.size() - 1 - term];
        uint64_t low = 0, high = 0;
        for (size_t place = 0; place < polynomial.size(); ++place) {
            const uint64_t product = uint64_t(polynomial[place]) * terms[place];
            low += Residue(product);
            high += product >> 32;
        }
        return Residue((((high % arithmetic.prime) << 32) + low % arithmetic.prime) % arithmetic.prime);
    }

    // By Shoup's estimate of the quotient, which compilers turn into vector instructions.
    void add_earlier(Residue factor) {
        const Residue prime = arithmetic.prime, quotient = Residue((uint64_t(factor) << 32) / prime);
        for (size_t place = 0; place < earlier.size(); ++place) {
            const Residue value = earlier[place];
            const Residue product = factor * value - Residue(uint64_t(quotient) * value >> 32) * prime;
            const Residue sum = polynomial[shift + place] + std::min(product, product - prime);
            polynomial[shift + place] = std::min(sum, sum - prime);
        }
    }
};

}  // namespace wiedemann
