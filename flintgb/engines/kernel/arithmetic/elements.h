// Single elements of a wide field, and lists of them. All products are made in lanes, sixteen at a time if possible.
#pragma once
#include <memory>
#include <optional>

#include "arithmetic/fields.h"
#include "arithmetic/inverses.h"

class Elements {
    static constexpr size_t REMEMBERED = 256;
    WideField &field;
    const size_t width;
    std::vector<Limb> exponent;  // of an inverse
    std::optional<CoordinateInverses> euclid;
    std::vector<Limb> coordinates;
    std::vector<Lanes> left, right, products;
    // The products that wait in the lanes for their turn, and the sums that they go to.
    Coefficient *sums[LANES];
    int waiting = 0;
    std::vector<Coefficient> scratch, inverses;  // pairs of an element and its inverse, by hash
    std::vector<Coefficient> multiples;          // of constants by integers
    std::vector<std::pair<const Coefficient *, Exponent>> multiplied;

    void write(std::vector<Lanes> &column, int lane, const Coefficient *element) const {
        for (size_t j = 0; j < width; ++j) column[j].value[lane] = element[j];
    }

    void read(int lane, Coefficient *element) const {
        for (size_t j = 0; j < width; ++j) element[j] = products[j].value[lane];
    }

    // Lane 0 gathers the result while lane 1 squares. `base` and `result` may be the same.
    void raise(const Coefficient *base, const Limb *limbs, size_t bits, Coefficient *result) {
        write(products, 0, field.one.data()), write(products, 1, base);
        for (size_t bit = 0; bit < bits; ++bit) {
            const bool is_set = limbs[bit / 32] >> bit % 32 & 1;
            left.swap(products);
            for (size_t j = 0; j < width; ++j) {
                right[j].value[1] = left[j].value[1];
                right[j].value[0] = is_set ? left[j].value[1] : field.one[j];
            }
            field.multiply(left.data(), right.data(), 3, products.data());
        }
        read(0, result);
    }

    void invert(const Coefficient *element, Coefficient *result) {
        if (!euclid) return raise(element, exponent.data(), bit_length(exponent), result);
        std::copy_n(element, width, result);
        scale(result, 1, field.outwards.data()), field.pack(result, coordinates.data());
        euclid->invert(coordinates.data());
        field.unpack(coordinates.data(), result), scale(result, 1, field.inwards.data());
    }

  public:
    Elements(WideField &given, const FieldDefinition &definition)
        : field(given),
          width(given.width),
          exponent(definition.order),
          left(width),
          right(width),
          products(width),
          scratch(width),
          inverses(2 * REMEMBERED * width),
          multiples(REMEMBERED * width),
          multiplied(REMEMBERED) {
        if (CoordinateInverses::suit(definition)) euclid.emplace(definition), coordinates = definition.tail;
    }

    bool is_one(const Coefficient *element) const { return std::equal(element, element + width, field.one.begin()); }

    // The sum is right only after `settle`, which must come before any other product.
    void add_product(Coefficient *sum, const Coefficient *first, const Coefficient *second) {
        if (is_one(first)) return field.add(sum, second);
        write(left, waiting, first), write(right, waiting, second), sums[waiting] = sum;
        if (++waiting == LANES) settle();
    }

    void settle() {
        if (waiting) field.multiply(left.data(), right.data(), (1u << waiting) - 1, products.data());
        for (int lane = 0; lane < waiting; ++lane) read(lane, scratch.data()), field.add(sums[lane], scratch.data());
        waiting = 0;
    }

    void scale(Coefficient *elements, size_t count, const Coefficient *factor) {
        if (is_one(factor)) return;
        for (size_t lane = 0; lane < std::min<size_t>(count, LANES); ++lane) write(right, lane, factor);
        for (size_t start = 0; start < count; start += LANES, elements += LANES * width) {
            const int lanes = std::min<size_t>(count - start, LANES);
            for (int lane = 0; lane < lanes; ++lane) write(left, lane, elements + lane * width);
            field.multiply(left.data(), right.data(), (1u << lanes) - 1, products.data());
            for (int lane = 0; lane < lanes; ++lane) read(lane, elements + lane * width);
        }
    }

    void times_power(Coefficient *element, const Coefficient *base, Exponent power) {
        if (is_one(base)) return;
        raise(base, &power, 32 - __builtin_clz(power | 1), scratch.data());
        scale(element, 1, scratch.data());
    }

    // Valid until the next call. The same heads come again and again, in a skew ring above all.
    const Coefficient *inverse(const Coefficient *element) {
        if (is_one(element)) return field.one.data();
        Coefficient *pair = &inverses[2 * width * (element[0] * 0x9E3779B1u >> 24)];
        if (!std::equal(element, element + width, pair)) {
            std::copy_n(element, width, pair);
            if (!field.invert(element, pair + width)) invert(element, pair + width);
        }
        return pair + width;
    }

    // Valid until the next call. The constant must stay where it is.
    const Coefficient *multiple(const Coefficient *constant, Exponent integer) {
        const size_t place = (uint32_t(uintptr_t(constant)) * 0x9E3779B1u >> 24 ^ integer) % REMEMBERED;
        Coefficient *result = &multiples[place * width];
        if (multiplied[place] != std::pair(constant, integer)) {
            multiplied[place] = {constant, integer};
            std::fill_n(result, width, 0);
            for (int bit = 32 - __builtin_clz(integer | 1); bit--;) {
                field.add(result, result);
                if (integer >> bit & 1) field.add(result, constant);
            }
        }
        return result;
    }
};
