# The order of order.h, read from Python's vectors of weights.

cdef extern from "monomials/order.h" nogil:
    struct Weight:
        Variable variable
        int64_t value

    cdef cppclass Order:
        void add(const vector[Weight]&, int bits, int64_t offset, const vector[int64_t]& shifts) except +
        void pack(Packing, Variable last) except +
        uint64_t key(const uint64_t* monomial)
        int compare(const uint64_t*, const uint64_t*, const uint64_t*, const uint64_t*)


cdef read_order(Order& order, vectors, dict shifts, size_t positions):
    """
    Share the 64 bits of the sort key among the vectors, with more for those that add up many exponents.

    Among many variables most exponents are tiny, and codes of varying length hold more of them than fields do.
    """
    cdef vector[Weight] weights
    cdef vector[int64_t] own_shifts
    spreads = {number: max(row, default=0) - min(row, default=0) for number, row in shifts.items()}
    extras = [
        (sum([abs(value) for _, value in row]) - 1 + spreads.get(number, 0)).bit_length() if row
        else max(1, spreads[number].bit_length())
        for number, row in enumerate(vectors)
    ]
    share = min(32, (64 - sum(extras)) // max(1, sum(map(bool, vectors))))
    for number, (row, extra) in enumerate(zip(vectors, extras)):
        values = [value for _, value in row]
        weights.clear()
        for variable, value in row:
            weights.push_back(Weight(variable, value))
        bits = extra if not row else 0 if share < 5 and not extra else min(max(4, share) + extra, 62)
        top, is_falling = (1 << bits) - 1, min(values, default=0) < 0
        offset = 0 if not is_falling else top if max(values) < 0 else top // 2
        own_shifts.clear()
        if spreads.get(number):
            read_shifts(own_shifts, shifts[number], (max if is_falling else min)(shifts[number]), positions)
        order.add(weights, bits, offset, own_shifts)


cdef read_shifts(vector[int64_t]& by_position, shifts, base, size_t positions):
    """Store a weight for each position, less `base`, after 0 for the multipliers."""
    by_position.resize(positions + 1)
    for position, shift in enumerate(shifts, 1):
        by_position[position] = shift - base


cdef unsigned widest_field(vectors, grading):
    """The most bits of an exponent for which sums of weighed exponents fit 64 bits."""
    sums = [sum([abs(value) for _, value in row]) for row in vectors]
    return WIDEST_FIELD if max(sum(grading), *sums, 0) < 1 << 29 else WIDEST_FIELD // 2
