// A monomial order, as vectors of weights that are compared in turn, on packed exponents.
#pragma once
#include "monomials/packing.h"

struct Weight {
    Variable variable;
    int64_t value;
};

class Order {
    // A piece of a sort key. One without bits fills the rest of the key with its value's bit, to stay monotone.
    struct Code {
        uint64_t value;
        int bits;
    };
    enum Kind {
        WEIGHED,  // any vector
        TOTAL,    // the sum of some exponents
        FORWARD,  // a vector for each of some variables, with one weight of 1 or -1 for all, from the first variable
        BACKWARD  // the same, from the last
    };
    static constexpr Exponent TABULATED = 32;
    struct Stage {
        Kind kind;
        std::vector<Weight> weights;
        int bits;                     // of its field in the sort key; 0 for a code of varying length
        int64_t offset;               // makes the field's value nonnegative
        std::vector<int64_t> shifts;  // by position in a module, if it weighs those
        size_t first_word = 0;
        std::vector<uint64_t> masks = {};  // its variables' fields, from `first_word` on
        std::vector<Code> codes = {};      // of the small exponents
    };
    std::vector<Stage> stages;
    Packing packing;
    Variable position = 0;

    // 0, 10, 110, and then 111 before Elias's gamma code. No code begins another, and they rise with the exponent.
    static Code rising_code(uint64_t exponent) {
        if (exponent < 3) return {(uint64_t(2) << exponent) - 2, int(exponent) + 1};
        const int length = highest_bit(exponent - 2);
        if (length > 28) return {1, 0};
        return {((uint64_t(8) << length) - 1) << (length + 1) | ((exponent - 2) ^ uint64_t(1) << length),
                4 + 2 * length};
    }

    static Code code_of(const Stage &stage, int64_t value) {
        if (stage.bits) {
            value += stage.offset;
            return value < 0 ? Code{0, 0} : value >> stage.bits ? Code{1, 0} : Code{uint64_t(value), stage.bits};
        }
        Code code = rising_code(value < 0 ? -value : value);
        if (stage.weights[0].value < 0) code.value ^= code.bits ? (uint64_t(1) << code.bits) - 1 : 1;
        return code;
    }

    // Returns whether the key has room for more.
    static bool append(uint64_t &key, int &room, Code code) {
        if (code.bits && code.bits < room) {
            key |= code.value << (room -= code.bits);
            return true;
        }
        key |= code.bits ? code.value >> (code.bits - room) : code.value * (~uint64_t(0) >> (64 - room));
        return false;
    }

    int64_t weigh(const Stage &stage, const uint64_t *monomial) const {
        int64_t value = stage.shifts.empty() ? 0 : stage.shifts[packing.get(monomial, position)];
        if (stage.kind == TOTAL)
            for (size_t word = 0; word < stage.masks.size(); ++word)
                value += packing.total(monomial[stage.first_word + word] & stage.masks[word]);
        else
            for (const Weight &weight : stage.weights) value += weight.value * packing.get(monomial, weight.variable);
        return value;
    }

    // Whether a vector carries on a stage that compares single exponents. If so, it joins that.
    static bool joins(Stage &stage, Weight weight, int bits) {
        const Weight last = stage.weights.back();
        const Kind kind = weight.variable > last.variable ? FORWARD : BACKWARD;
        if (stage.bits != bits || last.value != weight.value || (stage.weights.size() > 1 && stage.kind != kind))
            return false;
        stage.kind = kind;
        stage.weights.push_back(weight);
        return true;
    }

  public:
    // Add the next vector. `pack` must follow the last.
    void add(const std::vector<Weight> &weights, int bits, int64_t offset, const std::vector<int64_t> &shifts) {
        const bool is_single = weights.size() == 1 && std::abs(weights[0].value) == 1 && shifts.empty();
        if (is_single && !stages.empty() && stages.back().kind >= FORWARD && joins(stages.back(), weights[0], bits))
            return;
        const bool is_total = std::all_of(weights.begin(), weights.end(), [](Weight each) { return each.value == 1; });
        stages.push_back({is_single ? FORWARD : is_total ? TOTAL : WEIGHED, weights, bits, offset, shifts});
    }

    // `last` is the field that holds a module's position.
    void pack(Packing chosen, Variable last) {
        packing = chosen, position = last;
        for (Stage &stage : stages) {
            stage.first_word = packing.words, stage.masks.clear(), stage.codes.clear();
            for (const Weight &weight : stage.weights)
                stage.first_word = std::min<size_t>(stage.first_word, weight.variable * packing.bits / 64);
            for (const Weight &weight : stage.weights) {
                const size_t bit = size_t(weight.variable) * packing.bits - 64 * stage.first_word;
                stage.masks.resize(std::max(stage.masks.size(), bit / 64 + 1));
                stage.masks[bit / 64] |= packing.field << bit % 64;
            }
            for (Exponent exponent = 0; stage.kind >= FORWARD && exponent < TABULATED; ++exponent)
                stage.codes.push_back(code_of(stage, stage.weights[0].value * exponent));
        }
    }

    // The vectors' values, as far as they fit. A smaller key means a smaller monomial; equal keys decide nothing.
    uint64_t key(const uint64_t *monomial) const {
        uint64_t key = 0;
        int room = 64;
        for (const Stage &stage : stages) {
            if (stage.kind < FORWARD) {
                if (!append(key, room, code_of(stage, weigh(stage, monomial)))) return key;
                continue;
            }
            for (const Weight &weight : stage.weights) {
                const Exponent exponent = packing.get(monomial, weight.variable);
                const Code code =
                    exponent < TABULATED ? stage.codes[exponent] : code_of(stage, weight.value * exponent);
                if (!append(key, room, code)) return key;
            }
        }
        return key;
    }

    // The sign of left * left_factor - right * right_factor. A sum of two exponents fits its field with the guard.
    int compare(const uint64_t *left, const uint64_t *left_factor, const uint64_t *right,
                const uint64_t *right_factor) const {
        for (const Stage &stage : stages) {
            if (stage.kind < FORWARD) {
                const int64_t value =
                    weigh(stage, left) + weigh(stage, left_factor) - weigh(stage, right) - weigh(stage, right_factor);
                if (value) return value > 0 ? 1 : -1;
                continue;
            }
            for (size_t step = 0, words = stage.masks.size(); step < words; ++step) {
                const size_t place = stage.kind == FORWARD ? step : words - 1 - step, word = stage.first_word + place;
                uint64_t first = (left[word] + left_factor[word]) & stage.masks[place];
                uint64_t second = (right[word] + right_factor[word]) & stage.masks[place];
                if (first == second) continue;
                if (stage.kind == FORWARD) {
                    const uint64_t field = packing.field << (lowest_bit(first ^ second) & -packing.bits);
                    first &= field, second &= field;
                }
                return (first > second) == (stage.weights[0].value > 0) ? 1 : -1;
            }
        }
        return 0;
    }
};
