# Interpolation of many columns of values through one list of points, modulo a prime.

@cython.final
cdef class Lagrange:
    cdef Modulus modulus
    cdef size_t count
    # For each point: the coefficients of the polynomial that is 1 there and 0 at the others.
    cdef vector[Coefficient] basis

    def __init__(self, Coefficient prime, points, vanishing, weights):
        cdef vector[Coefficient] roots, coefficients, factors
        cdef size_t point, degree
        cdef Coefficient* entry
        from_bytes(roots, as_cells(points))
        from_bytes(coefficients, as_cells(vanishing))
        from_bytes(factors, as_cells(weights))
        self.modulus, self.count = make_modulus(prime), roots.size()
        self.basis.resize(self.count * self.count)
        # Horner's rule divides by t - point. The points are innermost, since their chains are independent.
        for degree in reversed(range(self.count)):
            for point in range(self.count):
                entry = &self.basis[point * self.count + degree]
                entry[0] = residue(
                    <uint64_t>coefficients[degree + 1] * factors[point]
                    + (<uint64_t>entry[1] * roots[point] if degree + 1 < self.count else 0),
                    self.modulus,
                )

    def interpolate(self, rows, size_t start, size_t stop):
        cdef vector[Coefficient] values, polynomial
        cdef size_t column, width = stop - start
        cdef const Coefficient[:] view
        for view in rows:
            if len(view) < stop:
                raise IndexError("a row is too short")
            for column in range(start, stop):
                values.push_back(view[column])
        if values.size() != width * self.count:
            raise IndexError("there must be a row for each point")
        polynomials = []
        for column in range(width):
            self.combine(values.data() + column, width, polynomial)
            polynomials.append(polynomial)
        return polynomials

    cdef int combine(self, const Coefficient* values, size_t stride, vector[Coefficient]& polynomial) except -1:
        """Values are cut into halves of 16 bits, so that no sum needs reducing before the end."""
        cdef vector[uint64_t] low, high
        cdef size_t point, degree
        cdef Coefficient value
        low.resize(self.count)
        high.resize(self.count)
        polynomial.resize(self.count)
        for point in range(self.count):
            value = values[point * stride]
            operations.add_limbs(low.data(), &self.basis[point * self.count], self.count, value & 0xFFFF)
            if value >> 16:
                operations.add_limbs(high.data(), &self.basis[point * self.count], self.count, value >> 16)
        for degree in range(self.count):
            value = residue(high[degree], self.modulus)
            polynomial[degree] = residue(low[degree] + (<uint64_t>value << 16), self.modulus)
        return 0
