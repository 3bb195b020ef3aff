// One thread's arithmetic in the field of a run. All other code of the kernel is the same for every field.
//
// A coefficient is `width` words. A prime below 2^31 has width 1 and is handled in place; any other field is a WideField.
#pragma once
#include "arithmetic/elements.h"

class Arithmetic {
    LaneOperations operations;
    std::unique_ptr<WideField> wide;
    std::unique_ptr<Elements> elements;
    // Sets of factors with their lanes: one for each lane that is subtracted from others, and the last for a row.
    std::vector<Lanes> factors, columns;
    LaneMask factor_lanes[LANES + 1];
    size_t factor_width;
    std::vector<Coefficient> unit, scratch;
    std::vector<Lanes> minus_one;  // in every lane

    Lanes *factor_set(size_t set) { return factors.data() + set * factor_width; }
    Factors &small_factors(size_t set) { return reinterpret_cast<Factors *>(factors.data())[set]; }

    Coefficient power(Coefficient base, Count exponent) const {
        Coefficient result = 1;
        for (; exponent; exponent >>= 1, base = times(base, base))
            if (exponent & 1) result = times(result, base);
        return result;
    }

    Coefficient times(Coefficient left, Coefficient right) const { return residue(uint64_t(left) * right, modulus); }

    const Coefficient *inverse(const Coefficient *element) {
        if (wide) return elements->inverse(element);
        scratch[0] = *element == 1 ? 1 : power(*element, modulus.prime - 2);
        return scratch.data();
    }

    void spread(const Coefficient *element, Lanes *column) const {
        for (size_t j = 0; j < width; ++j) std::fill_n(column[j].value, LANES, element[j]);
    }

   public:
    size_t width = 1, slot_width = 1, cost = 1;
    size_t outer_width = 1;  // the limbs of an element's coordinates
    Modulus modulus;  // of a small prime

    // Returns false if the field is too large.
    bool start(const FieldDefinition &field, const LaneOperations &given) {
        const bool is_small = field.tail.size() == 1 && !(field.prime[0] >> 31);
        operations = given, elements.reset(), wide.reset(is_small ? nullptr : make_wide_field(field, given.name));
        if (!is_small && !wide) return false;
        if (wide) elements = std::make_unique<Elements>(*wide, field);
        if (is_small) modulus = make_modulus(field.prime[0]);
        width = wide ? wide->width : 1, slot_width = wide ? wide->slot_width : 1, cost = wide ? wide->cost : 1;
        factor_width = wide ? wide->factor_width : sizeof(Factors) / sizeof(Lanes), outer_width = field.tail.size();
        factors.assign((LANES + 1) * factor_width, Lanes{}), columns.resize(3 * width), scratch.resize(width);
        unit = wide ? wide->one : std::vector<Coefficient>{1};
        std::vector<Limb> coordinates(outer_width);
        std::copy(field.prime.begin(), field.prime.end(), coordinates.begin());
        --coordinates[0];
        read(coordinates.data(), 1, scratch.data());
        minus_one.resize(width), spread(scratch.data(), minus_one.data());
        return true;
    }

    bool is_small() const { return !wide; }
    const Coefficient *one() const { return unit.data(); }

    // From coordinates to coefficients, and back.
    void read(const Limb *coordinates, size_t count, Coefficient *result) {
        if (!wide) return void(std::copy_n(coordinates, count, result));
        for (size_t place = 0; place < count; ++place)
            wide->unpack(coordinates + place * outer_width, result + place * width);
        elements->scale(result, count, wide->inwards.data());
    }

    // This spoils the coefficients.
    void write(Coefficient *coefficients, size_t count, Limb *result) {
        if (!wide) return void(std::copy_n(coefficients, count, result));
        elements->scale(coefficients, count, wide->outwards.data());
        for (size_t place = 0; place < count; ++place)
            wide->pack(coefficients + place * width, result + place * outer_width);
    }

    // Single coefficients and lists of them.

    bool is_zero(const Coefficient *element) const {
        return !element[0] && std::all_of(element + 1, element + width, [](Coefficient word) { return !word; });
    }

    // Add a product to a sum, or begin one. It is right only after `settle`, which must precede `scale` and the like.
    void add_product(Coefficient *sum, bool is_new, const Coefficient *left, const Coefficient *right) {
        if (!wide) return void(*sum = residue(uint64_t(*left) * *right + (is_new ? 0 : *sum), modulus));
        if (is_new) std::fill_n(sum, width, 0);
        elements->add_product(sum, left, right);
    }

    void settle() {
        if (wide) elements->settle();
    }

    // Valid until the next call. The constant must stay where it is for the whole run.
    const Coefficient *multiple(const Coefficient *constant, Exponent integer) {
        if (wide) return elements->multiple(constant, integer);
        scratch[0] = *constant == 1 ? integer : times(*constant, integer);
        return scratch.data();
    }

    void times_power(Coefficient *element, const Coefficient *base, Exponent exponent) {
        if (wide) return elements->times_power(element, base, exponent);
        *element = times(*element, power(*base, exponent));
    }

    void make_monic(Coefficient *coefficients, size_t length) {
        const Coefficient *factor = inverse(coefficients);
        if (wide) return elements->scale(coefficients, length, factor);
        const Modulus local = modulus;
        for (size_t term = 0, scale = *factor; scale != 1 && term < length; ++term)
            coefficients[term] = residue(coefficients[term] * uint64_t(scale), local);
    }

    // Move the nonzero terms to the front, and return their number.
    size_t drop_zeros(Monomial *monomials, Coefficient *coefficients, size_t length) const {
        size_t kept = 0;
        for (size_t term = 0; !wide && term < length; ++term) {
            monomials[kept] = monomials[term], coefficients[kept] = coefficients[term];
            kept += coefficients[term] != 0;
        }
        for (size_t term = 0; wide && term < length; ++term) {
            if (is_zero(coefficients + term * width)) continue;
            if (kept < term) std::copy_n(coefficients + term * width, width, coefficients + kept * width);
            monomials[kept++] = monomials[term];
        }
        return kept;
    }

    // Columns of a block.

    Lanes *column() { return columns.data(); }

    void copy_lane(const Lanes *column, size_t lane, Coefficient *element) const {
        *element = column->value[lane];
        for (size_t j = 1; j < width; ++j) element[j] = column[j].value[lane];
    }

    void clear_lanes(Lanes *column, size_t first) const {
        for (size_t j = 0; first < LANES && j < width; ++j) std::fill(column[j].value + first, column[j].value + LANES, 0);
    }

    LaneMask take_column(Lanes *slot, Lanes *column) {
        return wide ? wide->take_column(slot, column) : operations.take_column(*slot, *column, modulus);
    }

    void put_column(Lanes *slot, const Lanes *column) {
        if (wide) return wide->put_column(slot, column);
        *slot = *column;
    }

    // Make the factors that cancel a column. `lanes` are its nonzero ones from `first` on.
    void cancel(Lanes *column, int first, LaneMask lanes, size_t set = LANES) {
        if (!wide) return operations.cancelling_factors(*column, first, small_factors(set), modulus);
        wide->cancelling_factors(column, factor_lanes[set] = lanes, factor_set(set));
    }

    // Make the factors that are 1 in this lane, and 0 in the others.
    void select(size_t lane) {
        Lanes alone{};
        alone.value[lane] = minus_one[0].value[lane];
        cancel(wide ? minus_one.data() : &alone, 0, 1u << lane);
    }

    // Add the factors that were made last, times a row.
    void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients, size_t length) {
        if (!wide) return operations.add_row(frontier, monomials, coefficients, length, small_factors(LANES), modulus);
        wide->add_row(frontier, monomials, coefficients, length, factor_set(LANES), factor_lanes[LANES]);
    }

    // Fix the factors with which a lane, whose head is in this column, is subtracted from the later lanes `users`.
    void begin_elimination(const Lanes *column, size_t lane, LaneMask users) {
        Lanes *scale = columns.data() + width, *ratios = scale + width;
        copy_lane(column, lane, scratch.data());
        spread(inverse(scratch.data()), scale);
        if (wide) wide->multiply(column, scale, users, ratios);
        for (int later = 0; !wide && later < LANES; ++later)
            ratios->value[later] = users >> later & 1 ? times(column->value[later], scale->value[0]) : 0;
        cancel(ratios, lane + 1, users, lane);
    }

    // Subtract a lane from its users in this column. Returns a bit for each nonzero lane.
    LaneMask eliminate(Lanes *column, size_t lane) {
        if (!wide) return operations.add_to_column(*column, column->value[lane], small_factors(lane), modulus);
        copy_lane(column, lane, scratch.data());
        return wide->add_to_column(column, scratch.data(), factor_set(lane), factor_lanes[lane]);
    }
};
