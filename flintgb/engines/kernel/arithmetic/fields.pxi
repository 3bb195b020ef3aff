# The finite field of a run, and the way of its elements from Python and back.
#
# Python knows an element by its number, whose digits in base p are its coordinates. Arrays of results hold the
# coordinates themselves, each in as many limbs as p has.

cdef extern from "arithmetic/arithmetic.h" nogil:
    cdef cppclass FieldDefinition:
        vector[Limb] prime, tail, order
        vector[Coefficient] primes

    cdef cppclass Arithmetic:
        size_t width, slot_width, outer_width, cost, most_lanes, lines
        Modulus modulus
        bint start(const FieldDefinition& field, const LaneOperations& operations) except +
        bint is_small()
        const Coefficient* one()
        void read(const Limb* coordinates, size_t count, Coefficient* result)
        void write(Coefficient* coefficients, size_t count, Limb* result)
        bint is_zero(const Coefficient* element)
        void add_product(Coefficient* total, bint is_new, const Coefficient* left, const Coefficient* right)
        void settle()
        const Coefficient* multiple(const Coefficient* constant, Exponent integer)
        void times_power(Coefficient* element, const Coefficient* base, Exponent exponent)
        void make_monic(Coefficient* coefficients, size_t length)
        size_t drop_zeros(Monomial* monomials, Coefficient* coefficients, size_t length)
        void begin_block(size_t lanes)
        Lanes* column()
        void copy_lane(const Lanes* column, size_t lane, Coefficient* element)
        void clear_lanes(Lanes* column, size_t first)
        LaneMask take_column(Lanes* slot, Lanes* column)
        void put_column(Lanes* slot, const Lanes* column)
        void cancel(Lanes* column, LaneMask lanes)
        void select(size_t lane)
        void add_row(Frontier& frontier, const Monomial* monomials, const Coefficient* coefficients, size_t length)
        void begin_elimination(const Lanes* column, size_t lane, LaneMask users)
        LaneMask eliminate(Lanes* column, size_t lane, LaneMask present)


cdef size_t limbs_of(number) except 0:
    return max(1, (number.bit_length() + 31) // 32)


cdef bytes as_limbs(numbers, size_t limbs):
    if limbs == 1:
        return as_cells(numbers)
    return b"".join([number.to_bytes(4 * limbs, "little") for number in numbers])


cdef define_field(FieldDefinition* field, prime, modulus):
    """`modulus` has the coefficients of a monic irreducible polynomial, the constant one first."""
    cdef size_t limbs = limbs_of(prime)
    exponent = prime ** (len(modulus) - 1) - 2
    field.primes.clear()
    from_bytes(field.prime, as_limbs([prime], limbs))
    from_bytes(field.tail, as_limbs([-value % prime for value in modulus[: len(modulus) - 1]], limbs))
    from_bytes(field.order, as_limbs([exponent], limbs_of(exponent)))


cdef bytes as_coordinates(numbers, prime, size_t degree):
    if degree > 1:
        numbers = [digit for number in numbers for digit in digits_of(number, prime, degree)]
    return as_limbs(numbers, limbs_of(prime))


cdef list digits_of(number, prime, size_t degree):
    cdef list digits = [0] * degree
    cdef size_t place = 0
    while number:
        number, digits[place] = divmod(number, prime)
        place += 1
    return digits


def change_coordinates(parts, degrees, basis, Coefficient prime):
    cdef Modulus modulus = make_modulus(prime)
    cdef size_t size = len(basis), count = len(parts[0]) // degrees[0], first = 0, degree, term, row, column
    cdef vector[Coefficient] matrix
    cdef const Coefficient[::1] source
    result = array("I", bytes(count * size * sizeof(Coefficient)))
    cdef Coefficient[::1] target = result
    from_bytes(matrix, as_cells([entry for entries in basis for entry in entries]))
    for source, degree in zip(parts, degrees):
        for term in range(count):
            for row in range(degree):
                for column in range(size):
                    target[term * size + column] = residue(
                        target[term * size + column]
                        + <uint64_t>source[term * degree + row] * matrix[(first + row) * size + column],
                        modulus,
                    )
        first += degree
    return result
