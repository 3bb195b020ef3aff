// GF(p)[w]/(m) for any odd prime, in digits of up to 28 bits. fields.h includes this once for each instruction set.
//
// Multiplying by a factor is a linear map of a coefficient's digits. Its matrix is made once for a row, and a term then
// costs only products of digits, summed in 64 bits with no carry and no reduction until the column is taken.
// Each division by 2^radix is Montgomery's, and adds a multiple of p first. A product is divided digits + 1 times, so
// elements are kept times R = 2^(radix * (digits + 1)).

// DIGITS and DEGREE are 0 where they are known only at run time.
template <size_t DIGITS, size_t DEGREE>
class DigitField final : public WideField {
    static constexpr size_t MOST = DIGITS ? DIGITS : DigitLayout::MOST_WORDS;
    // A term adds less than 2^60 to a sum, so one that has not reached this bit has room for it. The top sum of a
    // coordinate is shifted up by `top_shift` for that test, which keeps the whole below p * 2^(2 * radix).
    static constexpr uint64_t FULL = uint64_t(1) << 62;
    size_t given_digits, given_degree, limbs;
    int radix, top_shift;
    uint32_t mask, inverse;  // 2^radix - 1, and -1/p modulo 2^radix
    std::vector<Coefficient> prime, tail, spills;  // `spills` has 2^(radix * digits) and 2^radix times that, modulo p
    std::vector<Lanes> scratch;  // factors

    size_t digits() const { return DIGITS ? DIGITS : given_digits; }
    size_t degree() const { return DEGREE ? DEGREE : given_degree; }
    size_t words() const { return digits() * degree(); }
    static bool has_part(LaneMask lanes, int part) { return lanes >> (part * LONGS) & ((1 << LONGS) - 1); }

    // Entry (j, i) is digit j of what a coefficient's digit i adds. Like a slot's sums, it has a Long for each part.
    size_t entry(size_t j, size_t i) const { return (j * words() + i) * LONG_PARTS; }

    void add_coordinate(Coefficient *sum, const Coefficient *summand) const {
        Coefficient lowered[MOST];
        int32_t carry = 0, borrow = 0;
        for (size_t j = 0; j < digits(); ++j) {
            borrow += int32_t(sum[j] + summand[j] - prime[j]), carry += int32_t(sum[j] + summand[j]);
            lowered[j] = borrow & mask, sum[j] = carry & mask;
            borrow >>= radix, carry >>= radix;
        }
        for (size_t j = 0; j < digits(); ++j) sum[j] = borrow < 0 ? sum[j] : lowered[j];
    }

    void shift_coordinate(Coefficient *coordinate, size_t places) const {
        for (size_t bit = 0; bit < places * radix; ++bit) add_coordinate(coordinate, coordinate);
    }

    LANE_TARGET void divide(Long *value) const {
        const Long multiple = product(value[0], spread_long(inverse)) & mask;
        Long carry = (value[0] + product(multiple, spread_long(prime[0]))) >> radix;
        for (size_t j = 1; j < digits(); ++j) value[j - 1] = value[j] + product(multiple, spread_long(prime[j]));
        value[digits() - 1] = Long{};
        value[0] += carry;
    }

    LANE_TARGET void carry(Long *value) const {
        for (size_t j = 1; j < digits(); ++j) value[j] += value[j - 1] >> radix, value[j - 1] &= mask;
    }

    // From the sums of a coordinate to its digits. Two divisions leave less than 2p.
    LANE_TARGET void reduce(Long *value) const {
        divide(value), divide(value), carry(value);
        Long lowered[MOST], borrow{};
        for (size_t j = 0; j < digits(); ++j) {
            const Long difference = value[j] - prime[j] - borrow;
            lowered[j] = difference & mask, borrow = difference >> 63;
        }
        for (size_t j = 0; j < digits(); ++j) value[j] = (value[j] & -borrow) | (lowered[j] & (borrow - 1));
    }

    // Undo `reduce`: move up two places, and bring back what spills over.
    LANE_TARGET void raise(Long *value) const {
        const Long top = value[digits() - 1], next = digits() > 1 ? value[digits() - 2] : Long{};
        for (size_t j = digits(); j--;)
            value[j] = (j > 1 ? value[j - 2] : Long{}) + product(next, spread_long(spills[j])) +
                       product(top, spread_long(spills[digits() + j]));
    }

    LANE_TARGET void load(const Lanes *column, size_t coordinate, int part, Long *value) const {
        for (size_t j = 0; j < digits(); ++j) value[j] = widen(column[coordinate * digits() + j].value + part * LONGS);
    }

    LANE_TARGET void store(const Long *value, size_t coordinate, int part, Lanes *column) const {
        for (size_t j = 0; j < digits(); ++j) narrow(value[j], column[coordinate * digits() + j].value + part * LONGS);
    }

    // Enter a coordinate of factor * w^power, which is at most p, and its quotients by the powers of 2^radix.
    LANE_TARGET void enter(Long *value, size_t coordinate, size_t power, Long *matrix) const {
        for (size_t i = digits(); i--;) {
            for (size_t j = 0; j < digits(); ++j)
                matrix[entry(coordinate * digits() + j, power * digits() + i)] = value[j];
            if (i) divide(value), carry(value);
        }
    }

    // Given the entries of the factor itself, make those of its multiples by the powers of w.
    LANE_TARGET void enter_multiples(Long *matrix) const {
        Long value[MOST];
        const size_t top = words() - digits();
        for (size_t power = 1; power < degree(); ++power) {
            const size_t before = (power - 1) * digits();
            for (size_t coordinate = 0, start = 0; coordinate < degree(); ++coordinate, start += digits()) {
                for (size_t j = 0; j < digits(); ++j)
                    value[j] = coordinate ? matrix[entry(start - digits() + j, before + digits() - 1)] : Long{};
                raise(value);
                for (size_t j = 0; j < digits(); ++j)
                    for (size_t i = 0; i < digits(); ++i)
                        value[j] += product(matrix[entry(top + j, before + i)], spread_long(tail[start + i]));
                reduce(value), enter(value, coordinate, power, matrix);
            }
        }
    }

    // Add factors * coefficient to the sums of so many parts. Returns the union of the sums' bits.
    template <int PARTS>
    LANE_TARGET Long accumulate(Long *__restrict sums, const Long *__restrict matrix,
                                const Coefficient *__restrict coefficient) const {
        Long bits{};
        for (size_t j = 0, top = digits() - 1; j < words(); top += j++ == top ? digits() : 0) {
            Long sum[PARTS];
            for (int part = 0; part < PARTS; ++part) sum[part] = sums[j * LONG_PARTS + part];
#pragma GCC unroll 10
            for (size_t i = 0; i < words(); ++i) {
                const Long digit = spread_long(coefficient[i]);
                for (int part = 0; part < PARTS; ++part) sum[part] += product(matrix[entry(j, i) + part], digit);
            }
            Long own{};
            for (int part = 0; part < PARTS; ++part) own |= sums[j * LONG_PARTS + part] = sum[part];
            bits |= j == top ? own << top_shift : own;
        }
        return bits;
    }

    template <int PARTS>
    LANE_TARGET void add_terms(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients,
                               size_t length, const Long *matrix, int first_part) {
        Frontier local = frontier;
        for (size_t term = 0; term < length; ++term) {
            Lanes *slot = local.columns + slot_for(local, monomials[term]) * (2 * words());
            Long *sums = reinterpret_cast<Long *>(slot) + first_part;
            if (meets(accumulate<PARTS>(sums, matrix + first_part, coefficients + term * words()), FULL)) shrink(slot);
        }
        frontier = local;
    }

    LANE_TARGET __attribute__((noinline)) void shrink(Lanes *slot) {
        take_column(slot, scratch.data()), put_column(slot, scratch.data());
    }

   public:
    DigitField(const FieldDefinition &field, DigitLayout layout)
        : given_digits(layout.digits), given_degree(field.degree()), limbs(field.prime.size()), radix(layout.radix),
          mask((1u << radix) - 1), inverse(1), prime(digits()), tail(words()), spills(2 * digits()) {
        width = words(), slot_width = 2 * width, factor_width = 2 * width * width, cost = 1 + width * width / 4;
        const int top_bits = int(bit_length(field.prime)) - radix * int(digits() - 1);
        top_shift = std::max(0, 65 - 2 * radix - top_bits);
        scratch.resize(factor_width);
        change_radix(field.prime.data(), limbs, 32, prime.data(), digits(), radix);
        for (int step = 0; step < 5; ++step) inverse *= 2 - prime[0] * inverse;
        inverse = -inverse & mask;
        unpack(field.tail.data(), tail.data());
        for (size_t start = 0; start < width; start += digits()) shift_coordinate(&tail[start], digits() + 1);
        outwards.resize(width), outwards[0] = 1;
        one = outwards, shift_coordinate(one.data(), digits());
        std::copy_n(one.begin(), digits(), spills.begin());
        shift_coordinate(one.data(), 1);
        std::copy_n(one.begin(), digits(), spills.begin() + digits());
        inwards = one, shift_coordinate(inwards.data(), digits() + 1);
    }

    void unpack(const Limb *coordinates, Coefficient *element) const override {
        for (size_t place = 0; place < degree(); ++place)
            change_radix(coordinates + place * limbs, limbs, 32, element + place * digits(), digits(), radix);
    }

    void pack(const Coefficient *element, Limb *coordinates) const override {
        for (size_t place = 0; place < degree(); ++place)
            change_radix(element + place * digits(), digits(), radix, coordinates + place * limbs, limbs, 32);
    }

    void add(Coefficient *sum, const Coefficient *summand) const override {
        for (size_t start = 0; start < words(); start += digits()) add_coordinate(sum + start, summand + start);
    }

    LANE_TARGET void multiply(const Lanes *left, const Lanes *right, LaneMask lanes, Lanes *result) override {
        Long value[MOST];
        for (int part = 0; part < LONG_PARTS; ++part) {
            if (!has_part(lanes, part)) continue;
            Long *matrix = reinterpret_cast<Long *>(scratch.data());
            for (size_t place = 0; place < degree(); ++place)
                load(left, place, part, value), enter(value, place, 0, matrix);
            enter_multiples(matrix);
            for (size_t place = 0; place < degree(); ++place) {
                for (size_t j = 0; j < digits(); ++j) value[j] = Long{};
                for (size_t i = 0; i < words(); ++i) {
                    const Long digit = widen(right[i].value + part * LONGS);
                    for (size_t j = 0; j < digits(); ++j)
                        value[j] += product(matrix[entry(place * digits() + j, i)], digit);
                }
                reduce(value), store(value, place, part, result);
            }
        }
    }

    LANE_TARGET void cancelling_factors(const Lanes *column, LaneMask lanes, Lanes *factors) override {
        Long value[MOST];
        for (int part = 0; part < LONG_PARTS; ++part) {
            if (!has_part(lanes, part)) continue;
            Long *matrix = reinterpret_cast<Long *>(factors) + part;
            const Long chosen = chosen_longs(lanes >> (part * LONGS));
            for (size_t place = 0; place < degree(); ++place) {
                load(column, place, part, value);
                Long borrow{};
                for (size_t j = 0; j < digits(); ++j) {
                    const Long difference = prime[j] - value[j] - borrow;
                    value[j] = difference & mask & chosen, borrow = difference >> 63;
                }
                enter(value, place, 0, matrix);
            }
            enter_multiples(matrix);
        }
    }

    LANE_TARGET void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients,
                             size_t length, const Lanes *factors, LaneMask lanes) override {
        const Long *matrix = reinterpret_cast<const Long *>(factors);
        int used = 0;
        for (int part = 0; part < LONG_PARTS; ++part) used += has_part(lanes, part);
        if (used == LONG_PARTS) return add_terms<LONG_PARTS>(frontier, monomials, coefficients, length, matrix, 0);
        for (int part = 0; part < LONG_PARTS; ++part)
            if (has_part(lanes, part)) add_terms<1>(frontier, monomials, coefficients, length, matrix, part);
    }

    LANE_TARGET LaneMask add_to_column(Lanes *column, const Coefficient *coefficient, const Lanes *factors,
                                       LaneMask lanes) override {
        Long value[MOST];
        for (int part = 0; part < LONG_PARTS; ++part) {
            if (!has_part(lanes, part)) continue;
            const Long *matrix = reinterpret_cast<const Long *>(factors) + part;
            for (size_t place = 0; place < degree(); ++place) {
                load(column, place, part, value), raise(value);
                for (size_t i = 0; i < words(); ++i)
                    for (size_t j = 0; j < digits(); ++j)
                        value[j] += product(matrix[entry(place * digits() + j, i)], spread_long(coefficient[i]));
                reduce(value), store(value, place, part, column);
            }
        }
        return nonzero_lanes(column, words());
    }

    LANE_TARGET LaneMask take_column(Lanes *slot, Lanes *column) override {
        Long value[MOST], *sums = reinterpret_cast<Long *>(slot);
        for (size_t place = 0; place < degree(); ++place, sums += digits() * LONG_PARTS)
            for (int part = 0; part < LONG_PARTS; ++part) {
                for (size_t j = 0; j < digits(); ++j)
                    value[j] = sums[j * LONG_PARTS + part], sums[j * LONG_PARTS + part] = Long{};
                reduce(value), store(value, place, part, column);
            }
        return nonzero_lanes(column, words());
    }

    LANE_TARGET void put_column(Lanes *slot, const Lanes *column) override {
        Long value[MOST], *sums = reinterpret_cast<Long *>(slot);
        for (size_t place = 0; place < degree(); ++place, sums += digits() * LONG_PARTS)
            for (int part = 0; part < LONG_PARTS; ++part) {
                load(column, place, part, value), raise(value);
                for (size_t j = 0; j < digits(); ++j) sums[j * LONG_PARTS + part] = value[j];
            }
    }
};
