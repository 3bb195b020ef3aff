// The inner loops. lanes.h includes this file once for each instruction set, so it has no guard.

constexpr int WIDTH = sizeof(Vector) / sizeof(uint32_t), PARTS = LANES / WIDTH;

LANE_TARGET inline Vector *parts(Lanes &lanes) { return reinterpret_cast<Vector *>(lanes.value); }
LANE_TARGET inline const Vector *parts(const Lanes &lanes) { return reinterpret_cast<const Vector *>(lanes.value); }
LANE_TARGET inline Vector under(Vector value, Vector bound) { return least(value, minus(value, bound)); }

// factor * same modulo the prime, where `same` holds one value in all lanes.
LANE_TARGET inline Vector product(Vector factor, Vector quotient, Vector same, Vector prime) {
    return under(minus(low(factor, same), low(high(quotient, same), prime)), prime);
}

LANE_TARGET inline Vector quotient_of(Vector factor, const Modulus &modulus) {
    return plus(low(factor, spread(modulus.reciprocal >> 32)), high(factor, spread(uint32_t(modulus.reciprocal))));
}

// The stretch and the factors are copies, which stay in registers, where the stores to the columns cannot alias them.
template <Summand kind, int lines>
LANE_TARGET inline void add_terms(const Stretch &terms, const Factors *given, Coefficient bound) {
    const Stretch stretch = terms;
    Vector factors[lines][PARTS], quotients[lines][PARTS];
    for (int line = 0; line < lines; ++line)
        for (int part = 0; part < PARTS; ++part)
            factors[line][part] = parts(given[line].factor)[part],
            quotients[line][part] = parts(given[line].quotient)[part];
    const Vector limit = spread(bound);
    for (size_t term = 0; term < stretch.length; ++term) {
        const Vector same = spread(stretch.coefficients[term * stretch.coefficient_width]);
        Lanes *slot = stretch.columns + stretch.slots[term] * stretch.slot_width;
        for (int line = 0; line < lines; ++line)
            for (int part = 0; part < PARTS; ++part) {
                const Vector factor = factors[line][part];
                const Vector step = kind == Summand::SHORT       ? short_product(factor, same)
                                    : kind == Summand::UNREDUCED ? low(factor, same)
                                                                 : product(factor, quotients[line][part], same, limit);
                parts(slot[line])[part] = under(plus(parts(slot[line])[part], step), limit);
            }
    }
}

// Add factors * terms to one or two lines of each of their slots.
LANE_TARGET inline void add_stretch(const Stretch &stretch, const Factors *factors, int lines, const Modulus &modulus) {
    auto add = lines == 1 ? add_terms<Summand::REDUCED, 1> : add_terms<Summand::REDUCED, 2>;
    if (modulus.prime < 1 << 15)
        add = lines == 1 ? add_terms<Summand::SHORT, 1> : add_terms<Summand::SHORT, 2>;
    else if (modulus.bound != modulus.prime)
        add = lines == 1 ? add_terms<Summand::UNREDUCED, 1> : add_terms<Summand::UNREDUCED, 2>;
    add(stretch, factors, modulus.bound);
}

// Move a column out of its slot, reduced modulo the prime. Returns a bit for each nonzero lane.
LANE_TARGET inline LaneMask take_column(Lanes &slot, Lanes &column, const Modulus &modulus) {
    const Vector prime = spread(modulus.prime), reciprocal = spread(uint32_t(modulus.reciprocal >> 32));
    LaneMask mask = 0;
    for (int part = 0; part < PARTS; ++part) {
        Vector value = parts(slot)[part];
        parts(column)[part] = value = under(minus(value, low(high(value, reciprocal), prime)), prime);
        parts(slot)[part] = spread(0);
        mask |= nonzero(value) << (part * WIDTH);
    }
    return mask;
}

// The factors that cancel `column` in these lanes, and are zero in the others.
LANE_TARGET inline void cancelling_factors(const Lanes &column, LaneMask lanes, Factors &factors,
                                           const Modulus &modulus) {
    const Vector prime = spread(modulus.prime);
    for (int part = 0; part < PARTS; ++part) {
        const Vector factor = only(under(minus(prime, parts(column)[part]), prime), lanes >> (part * WIDTH));
        parts(factors.factor)[part] = factor;
        parts(factors.quotient)[part] = quotient_of(factor, modulus);
    }
}

// Add factors * coefficient to a reduced column. Returns a bit for each nonzero lane.
LANE_TARGET inline LaneMask add_to_column(Lanes &column, Coefficient coefficient, const Factors &factors,
                                          const Modulus &modulus) {
    const Vector prime = spread(modulus.prime), same = spread(coefficient);
    LaneMask mask = 0;
    for (int part = 0; part < PARTS; ++part) {
        const Vector step = product(parts(factors.factor)[part], parts(factors.quotient)[part], same, prime);
        parts(column)[part] = under(plus(parts(column)[part], step), prime);
        mask |= nonzero(parts(column)[part]) << (part * WIDTH);
    }
    return mask;
}

// Lane by lane.
LANE_TARGET inline void multiply(const Lanes &left, const Lanes &right, Lanes &result, const Modulus &modulus) {
    const Vector prime = spread(modulus.prime);
    for (int part = 0; part < PARTS; ++part) {
        const Vector factor = parts(left)[part], other = parts(right)[part];
        const Vector estimate = high_of_each(quotient_of(factor, modulus), other);
        parts(result)[part] = under(minus(low(factor, other), low(estimate, prime)), prime);
    }
}

// Multiply a list of coefficients by one.
LANE_TARGET inline void scale(Coefficient *coefficients, size_t length, Coefficient factor, const Modulus &modulus) {
    const Vector prime = spread(modulus.prime), same = spread(factor), quotient = quotient_of(same, modulus);
    size_t done = 0;
    for (Vector some; done + WIDTH <= length; done += WIDTH) {
        std::memcpy(&some, coefficients + done, sizeof(some));
        some = under(minus(low(some, same), low(high(some, quotient), prime)), prime);
        std::memcpy(coefficients + done, &some, sizeof(some));
    }
    for (; done < length; ++done) coefficients[done] = residue(uint64_t(coefficients[done]) * factor, modulus);
}
