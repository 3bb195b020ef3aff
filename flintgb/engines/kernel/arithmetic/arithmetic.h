// One thread's arithmetic in the field of a run. All other code of the kernel is the same for every field.
//
// A coefficient is `width` words. A prime below 2^31 has width 1 and is handled in place; any other field is a
// WideField.
#pragma once
#include "arithmetic/elements.h"
#include "arithmetic/side_by_side.h"

class Arithmetic {
    LaneOperations operations;
    std::unique_ptr<WideField> wide;
    std::unique_ptr<Elements> elements;
    // Sets of factors with their lanes: one for each lane that is subtracted from others, and the last for a row.
    std::vector<Lanes> factors, columns;
    LaneMask factor_lanes[MOST_LANES + 1];
    size_t factor_width;
    std::vector<Coefficient> unit, scratch;
    std::vector<Lanes> minus_one;  // in every lane

    Lanes *factor_set(size_t set) { return factors.data() + set * factor_width; }
    Factors *small_factors(size_t set) { return reinterpret_cast<Factors *>(factor_set(set)); }  // for each line

    Coefficient power(Coefficient base, Count exponent) const {
        Coefficient result = 1;
        for (; exponent; exponent >>= 1, base = times(base, base))
            if (exponent & 1) result = times(result, base);
        return result;
    }

    Coefficient times(Coefficient left, Coefficient right) const { return residue(uint64_t(left) * right, modulus); }

    const Coefficient *inverse(const Coefficient *element) {
        if (wide) return elements->inverse(element);
        scratch[0] = inverse_modulo(*element, modulus.prime);
        return scratch.data();
    }

    void spread(const Coefficient *element, Lanes *column) const {
        for (size_t j = 0; j < width; ++j) std::fill_n(column[j].value, LANES, element[j]);
    }

  public:
    size_t width = 1, slot_width = 1, cost = 1;
    size_t most_lanes = LANES, lines = 1;  // of any block, and of the one in hand. A column is width * lines Lanes.
    size_t outer_width = 1;                // the limbs of an element's coordinates
    Modulus modulus;                       // of a small prime

    // Returns false if the field is too large.
    bool start(const FieldDefinition &field, const LaneOperations &given) {
        const bool is_several = !field.primes.empty();
        const bool is_small = !is_several && field.tail.size() == 1 && !(field.prime[0] >> 31);
        operations = given, elements.reset();
        wide.reset(is_small     ? nullptr
                   : is_several ? new SideBySide(field.primes, given)
                                : make_wide_field(field, given.name));
        if (!is_small && !wide) return false;
        if (wide) elements = std::make_unique<Elements>(*wide, field);
        if (is_small) modulus = make_modulus(field.prime[0]);
        width = wide ? wide->width : 1, slot_width = wide ? wide->slot_width : 1, cost = wide ? wide->cost : 1;
        most_lanes = wide ? LANES : MOST_LANES, lines = 1;
        factor_width = wide ? wide->factor_width : 2 * sizeof(Factors) / sizeof(Lanes);
        outer_width = is_several ? width : field.tail.size();
        factors.resize((most_lanes + 1) * factor_width), columns.resize(3 * width + 2), scratch.resize(width);
        std::fill(factors.begin(), factors.end(), Lanes{});
        unit = wide ? wide->one : std::vector<Coefficient>{1};
        std::vector<Limb> coordinates = is_several ? field.primes : field.prime;
        coordinates.resize(outer_width);
        for (size_t j = 0; j < (is_several ? width : 1); ++j) --coordinates[j];
        read(coordinates.data(), 1, scratch.data());
        minus_one.resize(width), spread(scratch.data(), minus_one.data());
        if (!wide) minus_one.push_back(Lanes(minus_one[0]));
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
        if (*factor != 1) operations.scale(coefficients, length, *factor, modulus);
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

    // The slots must be empty, as their width may change.
    void begin_block(size_t lanes) {
        if (!wide) slot_width = lines = lanes > LANES ? 2 : 1;
    }

    Lanes *column() { return columns.data(); }

    void copy_lane(const Lanes *column, size_t lane, Coefficient *element) const {
        *element = column[lane / LANES].value[lane % LANES];
        for (size_t j = 1; j < width; ++j) element[j] = column[j].value[lane];
    }

    LaneMask take_column(Lanes *slot, Lanes *column) {
        if (wide) return wide->take_column(slot, column);
        const LaneMask present = operations.take_column(slot[0], column[0], modulus);
        return lines == 1 ? present : present | operations.take_column(slot[1], column[1], modulus) << LANES;
    }

    void clear_lanes(Lanes *column, size_t first) const {
        for (size_t lane = first; lane < lines * LANES; ++lane)
            for (size_t j = 0; j < width; ++j) column[j + lane / LANES].value[lane % LANES] = 0;
    }

    void put_column(Lanes *slot, const Lanes *column) {
        if (wide) return wide->put_column(slot, column);
        std::copy_n(column, lines, slot);
    }

    // Make the factors that cancel a column in these lanes: those of a row, or else a lane's own set.
    void cancel(const Lanes *column, LaneMask lanes) { cancel(column, lanes, most_lanes); }
    void cancel(const Lanes *column, LaneMask lanes, size_t set) {
        factor_lanes[set] = lanes;
        if (wide) return wide->cancelling_factors(column, lanes, factor_set(set));
        for (size_t line = 0; line < lines; ++line)
            operations.cancelling_factors(column[line], lanes >> line * LANES, small_factors(set)[line], modulus);
    }

    // Make the factors that are 1 in this lane, and 0 in the others.
    void select(size_t lane) { cancel(minus_one.data(), 1u << lane); }

    // Add the factors that were made last, times a row. A line without any is left alone.
    void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients, size_t length) {
        const LaneMask lanes = factor_lanes[most_lanes];
        if (wide) return wide->add_row(frontier, monomials, coefficients, length, factor_set(most_lanes), lanes);
        const size_t first = !(lanes & ALL_LANES) && lines > 1;
        auto add = [&](auto used) {
            for_each_stretch(frontier, {monomials, coefficients, 1, length}, lines, first, used,
                             [&](const Slot *slots, size_t start, size_t count) {
                                 const Stretch stretch = {frontier.columns + first, lines, slots,
                                                          coefficients + start,     1,     count};
                                 operations.add_stretch(stretch, small_factors(most_lanes) + first, used, modulus);
                             });
        };
        !first &&lanes >> LANES ? add(std::integral_constant<int, 2>()) : add(std::integral_constant<int, 1>());
    }

    // Fix the factors with which a lane, whose head is in this column, is subtracted from the later lanes `users`.
    void begin_elimination(const Lanes *column, size_t lane, LaneMask users) {
        Lanes *scale = columns.data() + width * lines, *ratios = scale + width;
        copy_lane(column, lane, scratch.data());
        spread(inverse(scratch.data()), scale);
        if (wide) wide->multiply(column, scale, users, ratios);
        for (size_t line = 0; !wide && line < lines; ++line)
            operations.multiply(column[line], *scale, ratios[line], modulus);
        cancel(ratios, users, lane);
    }

    // Subtract a lane from its users in this column, whose nonzero lanes are `present`. Returns those afterwards.
    LaneMask eliminate(Lanes *column, size_t lane, LaneMask present) {
        copy_lane(column, lane, scratch.data());
        if (wide) return wide->add_to_column(column, scratch.data(), factor_set(lane), factor_lanes[lane]);
        for (size_t line = 0, shift = 0; line < lines; ++line, shift += LANES) {
            if (!(factor_lanes[lane] >> shift & ALL_LANES)) continue;
            present &= ~(ALL_LANES << shift);
            present |= operations.add_to_column(column[line], scratch[0], small_factors(lane)[line], modulus) << shift;
        }
        return present;
    }
};
