// Inverses in GF(p)[w]/(m) for a prime below 2^31, by Euclid's algorithm. Fermat's power takes far longer there.
#pragma once
#include "arithmetic/wide_field.h"

class CoordinateInverses {
    // A remainder, which is the element times the cofactor modulo m.
    struct Step {
        std::vector<Limb> rest, cofactor;
        size_t length;  // of `rest`
    };

    Modulus modulus;
    std::vector<Limb> tail;
    Step earlier, later;

    static void trim(Step &step) {
        while (step.length && !step.rest[step.length - 1]) --step.length;
    }

    void add(Limb *sum, const Limb *summand, size_t length, uint64_t factor) const {
        for (size_t j = 0; j < length; ++j) sum[j] = residue(sum[j] + factor * summand[j], modulus);
    }

  public:
    explicit CoordinateInverses(const FieldDefinition &field)
        : modulus(make_modulus(field.prime[0])), tail(field.tail) {
        earlier.rest.resize(tail.size() + 1);
        later = earlier = {earlier.rest, earlier.rest, 0};
    }

    static bool suit(const FieldDefinition &field) {
        return field.primes.empty() && field.degree() > 1 && bit_length(field.prime) <= 31;
    }

    // Replace the coordinates of a nonzero element. This allocates nothing.
    void invert(Limb *coordinates) {
        const size_t degree = tail.size();
        std::copy(tail.begin(), tail.end(), earlier.rest.begin()), earlier.rest[degree] = modulus.prime - 1;
        std::copy_n(coordinates, degree, later.rest.begin());
        for (Step *step : {&earlier, &later}) std::fill(step->cofactor.begin(), step->cofactor.end(), 0);
        earlier.length = degree + 1, later.length = degree, later.cofactor[0] = 1, trim(later);
        for (;; std::swap(earlier, later)) {
            const uint64_t scale = inverse_modulo(later.rest[later.length - 1], modulus.prime);
            if (later.length == 1) {
                std::fill_n(coordinates, degree, 0);
                return add(coordinates, later.cofactor.data(), degree, scale);
            }
            // The later cofactor has degree deg m - deg (earlier remainder).
            for (const size_t terms = degree + 2 - earlier.length; earlier.length >= later.length; trim(earlier)) {
                const size_t shift = earlier.length - later.length;
                const Limb factor = modulus.prime - residue(scale * earlier.rest[earlier.length - 1], modulus);
                add(&earlier.rest[shift], later.rest.data(), later.length, factor);
                add(&earlier.cofactor[shift], later.cofactor.data(), terms, factor);
            }
        }
    }
};
