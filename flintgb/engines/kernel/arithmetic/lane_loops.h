// The inner loops. lanes.h includes this file once for each instruction set, so it has no guard.

constexpr int WIDTH = sizeof(Vector) / sizeof(uint32_t), PARTS = LANES / WIDTH;

LANE_TARGET inline Vector *parts(Lanes &lanes) { return reinterpret_cast<Vector *>(lanes.value); }
LANE_TARGET inline Vector under(Vector value, Vector bound) { return least(value, minus(value, bound)); }

// factor * same modulo the prime, where `same` holds one value in all lanes.
LANE_TARGET inline Vector product(Vector factor, Vector quotient, Vector same, Vector prime) {
    return under(minus(low(factor, same), low(high(quotient, same), prime)), prime);
}

template <bool delayed>
LANE_TARGET inline void add_terms(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients,
                                  size_t length, const Factors &given, Coefficient bound) {
    // Copies stay in registers, where the stores to the columns cannot alias them.
    Frontier local = frontier;
    Factors factors = given;
    const Vector limit = spread(bound);
    for (size_t term = 0; term < length; ++term) {
        Slot slot = local.slot_of[monomials[term]];
        if (!slot) {
            slot = local.slot_of[monomials[term]] = local.free_slots[--local.free_count];
            local.reached[local.reached_count++] = monomials[term];
        }
        const Vector same = spread(coefficients[term]);
        Vector *column = parts(local.columns[slot]);
        for (int part = 0; part < PARTS; ++part) {
            const Vector factor = parts(factors.factor)[part], quotient = parts(factors.quotient)[part];
            const Vector step = delayed ? low(factor, same) : product(factor, quotient, same, limit);
            column[part] = under(plus(column[part], step), limit);
        }
    }
    frontier = local;
}

// Add factors * row to the block. There must be `length` free slots.
LANE_TARGET inline void add_row(Frontier &frontier, const Monomial *monomials, const Coefficient *coefficients,
                                size_t length, const Factors &factors, const Modulus &modulus) {
    if (modulus.bound != modulus.prime)
        add_terms<true>(frontier, monomials, coefficients, length, factors, modulus.bound);
    else
        add_terms<false>(frontier, monomials, coefficients, length, factors, modulus.bound);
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

// The factors that cancel `column` in the lanes from `first` on, and are zero before.
LANE_TARGET inline void cancelling_factors(Lanes &column, int first, Factors &factors, const Modulus &modulus) {
    static const uint32_t window[2 * LANES] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
                                               1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    Lanes chosen;
    for (int lane = 0; lane < LANES; ++lane) chosen.value[lane] = window[LANES - first + lane];
    const Vector prime = spread(modulus.prime);
    const Vector upper = spread(uint32_t(modulus.reciprocal >> 32)), lower = spread(uint32_t(modulus.reciprocal));
    for (int part = 0; part < PARTS; ++part) {
        const Vector factor = low(under(minus(prime, parts(column)[part]), prime), parts(chosen)[part]);
        parts(factors.factor)[part] = factor;
        parts(factors.quotient)[part] = plus(low(factor, upper), high(factor, lower));
    }
}

// Add factors * coefficient to a reduced column. Returns a bit for each nonzero lane.
LANE_TARGET inline LaneMask add_to_column(Lanes &column, Coefficient coefficient, Factors &factors,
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
