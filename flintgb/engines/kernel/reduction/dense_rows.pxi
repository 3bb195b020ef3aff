# Linear algebra on vectors of one length over any finite field, for those that FLINT has no quick matrices for.
#
# Python holds a vector as the bytes of its coefficients. Rows drop their zeros, and sixteen vectors are reduced at once.

@cython.final
cdef class DenseRows:
    """
    The rows of a matrix, or of an echelon form that grows.

    Beyond the `size` columns of a vector, a row of an echelon form has minus the combination of the accepted vectors
    that it is. It starts with its pivot, which is 1, and is zero at the pivots of the earlier rows.
    """

    cdef Arithmetic arithmetic
    cdef object prime, check
    cdef size_t size, degree, width, work
    cdef vector[vector[Cell]] rows  # columns, and then coefficients
    cdef Frontier frontier  # every column has its slot for good
    cdef vector[Lanes] sums
    cdef vector[Slot] slot_of
    cdef vector[Index] all_columns
    cdef bytes minus_one

    def __init__(self, prime, modulus, size_t size, check):
        cdef FieldDefinition field
        cdef size_t column
        prepare_to_throw()
        define_field(&field, prime, modulus)
        if not self.arithmetic.start(field, operations):
            raise CapacityError("the field is too large")
        self.prime, self.degree, self.size, self.check = prime, len(modulus) - 1, size, check
        self.width = self.arithmetic.width
        self.sums.resize((2 * size + 1) * self.arithmetic.slot_width)
        for column in range(2 * size):
            self.slot_of.push_back(column + 1)
            self.all_columns.push_back(column)
        self.frontier.columns, self.frontier.slot_of = self.sums.data(), self.slot_of.data()
        self.minus_one = self.encoded([prime - 1])

    def encoded(self, numbers):
        cdef bytes coordinates = as_coordinates(numbers, self.prime, self.degree)
        cdef vector[Coefficient] entries
        entries.resize(len(numbers) * self.width)
        self.arithmetic.read(<const Limb*><const char*>coordinates, len(numbers), entries.data())
        return to_bytes(entries)

    def decoded(self, bytes data, convert):
        cdef vector[Coefficient] entries, coordinates
        from_bytes(entries, data)
        cdef size_t count = entries.size() // self.width, place
        coordinates.resize(count * self.arithmetic.outer_width)
        self.arithmetic.write(entries.data(), count, coordinates.data())
        cdef Numbering numbering = Numbering(word_array(coordinates), convert, self.prime, self.degree)
        return [numbering.item(place) for place in range(count)]

    def append(self, columns, bytes coefficients):
        self.rows.resize(self.rows.size() + 1)
        from_bytes(self.rows.back(), as_cells(columns) + coefficients)

    def combination(self, bytes factors):
        cdef const Coefficient* entries = <const Coefficient*><const char*>factors
        cdef Lanes* column = self.arithmetic.column()
        cdef size_t row, word
        self.clear()
        for row in range(self.rows.size()):
            if not self.arithmetic.is_zero(entries + row * self.width):
                self.arithmetic.clear_lanes(column, 0)
                for word in range(self.width):
                    column[word].value[0] = entries[row * self.width + word]
                self.subtract(row, 0, 1)
        return self.added(bytes(len(factors)), self.minus_one, self.lane(0, 0, self.size))

    cpdef bytes added(self, bytes total, bytes factor, bytes summand):
        cdef vector[Coefficient] sums
        cdef size_t start
        from_bytes(sums, total)
        for start in range(0, sums.size(), self.width):
            self.arithmetic.add_product(
                &sums[start], False, <const Coefficient*><const char*>factor,
                <const Coefficient*><const char*>summand + start,
            )
        self.arithmetic.settle()
        return to_bytes(sums)

    def extend(self, list vectors):
        self.reduce(vectors)
        return [self.accept(lane) for lane in range(len(vectors))]

    def express(self, list vectors):
        self.reduce(vectors)
        return [self.lane(lane, self.size, self.size + self.rows.size()) for lane in range(len(vectors))]

    cdef void clear(self) noexcept:
        memset(self.sums.data(), 0, self.sums.size() * sizeof(Lanes))

    cdef reduce(self, list vectors):
        cdef size_t lane, row
        cdef bytes entries
        self.clear()
        for lane, entries in enumerate(vectors):
            self.arithmetic.select(lane)
            self.arithmetic.add_row(
                self.frontier, self.all_columns.data(), <const Coefficient*><const char*>entries, self.size
            )
        for row in range(self.rows.size()):
            self.clear_pivot(row)

    cdef inline Lanes* sums_of(self, size_t column) noexcept:
        return self.sums.data() + (column + 1) * self.arithmetic.slot_width

    cdef clear_pivot(self, size_t row):
        cdef LaneMask lanes = self.arithmetic.take_column(self.sums_of(self.rows[row][0]), self.arithmetic.column())
        if lanes:
            self.subtract(row, 1, lanes)

    cdef subtract(self, size_t row, size_t start, LaneMask lanes):
        """Subtract the row times the arithmetic's column, from term `start` on."""
        cdef size_t length = self.rows[row].size() // (1 + self.width)
        cdef const Cell* cells = self.rows[row].data()
        self.arithmetic.cancel(self.arithmetic.column(), lanes)
        self.arithmetic.add_row(self.frontier, cells + start, cells + length + start * self.width, length - start)
        self.work += length + 40
        if self.work * self.arithmetic.cost > WORK_BETWEEN_POLLS:
            work, self.work = self.work, 0
            self.check(work)

    cdef bytes lane(self, size_t lane, size_t start, size_t end):
        cdef vector[Coefficient] entries
        cdef size_t column
        entries.resize((end - start) * self.width)
        for column in range(start, end):
            self.arithmetic.take_column(self.sums_of(column), self.arithmetic.column())
            self.arithmetic.copy_lane(self.arithmetic.column(), lane, &entries[(column - start) * self.width])
            self.arithmetic.put_column(self.sums_of(column), self.arithmetic.column())
        return to_bytes(entries)

    cdef bint accept(self, size_t lane) except -1:
        """Make a row of what is left in a lane, unless that is zero."""
        cdef size_t length = self.size + self.rows.size() + 1
        cdef vector[Cell] columns, entries
        if self.rows.size() == self.size:
            return False
        from_bytes(entries, self.lane(lane, 0, length - 1) + self.minus_one)
        from_bytes(columns, to_bytes(self.all_columns))
        length = self.arithmetic.drop_zeros(columns.data(), entries.data(), length)
        if columns[0] >= self.size:
            return False
        self.arithmetic.make_monic(entries.data(), length)
        columns.resize(length)
        columns.insert(columns.end(), entries.begin(), entries.begin() + length * self.width)
        self.rows.resize(self.rows.size() + 1)
        self.rows.back().swap(columns)
        self.clear_pivot(self.rows.size() - 1)
        return True
