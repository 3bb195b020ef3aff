// Several small prime fields as one ring, so that one pass over a trace serves them all.
//
// Word j of an element is its residue modulo prime j. An element with some zero words has no inverse. It gets zeros
// there, and whoever divides must look whether that has happened.
#pragma once
#include "arithmetic/wide_field.h"

class SideBySide final : public WideField {
    LaneOperations operations;
    std::vector<Modulus> moduli;

    static const Factors &factors_of(const Lanes *factors, size_t j) {
        return reinterpret_cast<const Factors *>(factors)[j];
    }

  public:
    SideBySide(const std::vector<Coefficient> &primes, const LaneOperations &given) : operations(given) {
        for (Coefficient prime : primes) moduli.push_back(make_modulus(prime));
        width = slot_width = cost = primes.size(), factor_width = width * sizeof(Factors) / sizeof(Lanes);
        one.assign(width, 1), inwards = outwards = one;
    }

    void unpack(const Limb *coordinates, Coefficient *element) const override {
        std::copy_n(coordinates, width, element);
    }
    void pack(const Coefficient *element, Limb *coordinates) const override {
        std::copy_n(element, width, coordinates);
    }

    void add(Coefficient *sum, const Coefficient *summand) const override {
        for (size_t j = 0; j < width; ++j)
            sum[j] = std::min(sum[j] + summand[j], sum[j] + summand[j] - moduli[j].prime);
    }

    bool invert(const Coefficient *element, Coefficient *result) const override {
        for (size_t j = 0; j < width; ++j) result[j] = inverse_modulo(element[j], moduli[j].prime);
        return true;
    }

    void multiply(const Lanes *left, const Lanes *right, LaneMask, Lanes *product) override {
        for (size_t j = 0; j < width; ++j) operations.multiply(left[j], right[j], product[j], moduli[j]);
    }

    void cancelling_factors(const Lanes *column, LaneMask lanes, Lanes *factors) override {
        for (size_t j = 0; j < width; ++j)
            operations.cancelling_factors(column[j], lanes, reinterpret_cast<Factors *>(factors)[j], moduli[j]);
    }

    void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients, size_t length,
                 const Lanes *factors, LaneMask) override {
        const RowTerms row = {monomials, coefficients, width, length};
        for_each_stretch(frontier, row, width, 0, width, [&](const Slot *slots, size_t start, size_t count) {
            for (size_t j = 0; j < width; ++j) {
                const Stretch stretch = {
                    frontier.columns + j, width, slots, coefficients + start * width + j, width, count};
                operations.add_stretch(stretch, &factors_of(factors, j), 1, moduli[j]);
            }
        });
    }

    LaneMask add_to_column(Lanes *column, const Coefficient *coefficient, const Lanes *factors, LaneMask) override {
        LaneMask present = 0;
        for (size_t j = 0; j < width; ++j)
            present |= operations.add_to_column(column[j], coefficient[j], factors_of(factors, j), moduli[j]);
        return present;
    }

    LaneMask take_column(Lanes *slot, Lanes *column) override {
        LaneMask present = 0;
        for (size_t j = 0; j < width; ++j) present |= operations.take_column(slot[j], column[j], moduli[j]);
        return present;
    }

    void put_column(Lanes *slot, const Lanes *column) override { std::copy_n(column, width, slot); }
};
