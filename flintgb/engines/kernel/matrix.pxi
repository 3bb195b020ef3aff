# Exact row reduction, a block at a time. F4, the signature algorithm, normal forms and replay all come down to it.

cdef class Chooser:
    """Says what reduces a monomial."""

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        """Given `reducer.monomial`, fill in the rest or return False. The answer stays the same within a matrix."""
        return False


@cython.final
cdef class Matrix:
    cdef MonomialTable table
    cdef Rows rows
    cdef Watch watch
    cdef Block block
    cdef Modulus modulus
    cdef Trace trace
    cdef bint recording
    cdef uint64_t matrices

    cdef vector[Source] sources
    cdef vector[uint32_t] results  # a polynomial for each source, or NONE for zero
    cdef vector[uint32_t] pivot_of  # by monomial: the result of an earlier block that has this head

    # The block in hand.
    cdef size_t first_row
    cdef vector[Lanes] remainder
    cdef vector[uint32_t] remainder_monomials
    cdef uint32_t headed  # a bit for each lane whose head is known
    cdef uint32_t users[16]  # by lane: the later lanes that it is subtracted from
    cdef vector[Factors] eliminations  # by lane: the factors with which it is

    # While recording.
    cdef vector[uint32_t] recorded_in  # by monomial: the last matrix that recorded its reducer
    cdef vector[size_t] use_of  # by polynomial: its last entry in the trace's uses

    def __init__(self, Rows rows):
        self.table, self.rows, self.watch, self.block = rows.table, rows, rows.products.watch, Block(rows.table)
        self.eliminations.resize(LANES)

    cdef start(self, Modulus modulus, Trace trace):
        self.block.clear()
        self.modulus = self.block.modulus = modulus
        self.trace, self.recording = trace, trace is not None
        self.matrices = 0
        self.sources.clear()
        self.pivot_of.clear()
        self.recorded_in.clear()
        self.use_of.clear()

    cdef int reduce(self, Chooser chooser, bint echelon) except -1 nogil:
        """
        Reduce the `sources` fully, into `results`.

        With `echelon`, each result is monic, and also reduces its own head in the rows after it, never before.
        """
        cdef size_t row
        self.results.clear()
        self.matrices += not self.sources.empty()
        while self.results.size() < self.sources.size():
            self.reduce_block(chooser, echelon)
        for row in range(self.results.size()):
            if echelon and self.results[row] != NONE:
                self.pivot_of[self.rows.head(self.results[row])] = NONE
        if self.recording and not self.sources.empty():
            self.trace.matrices.push_back(RecordedMatrix(self.trace.rows.size(), self.trace.reducers.size()))
        return 0

    cdef int reduce_block(self, Chooser chooser, bint echelon) except -1 nogil:
        cdef size_t lanes = min(<size_t>LANES, self.sources.size() - self.results.size()), lane
        cdef uint32_t monomial, present
        cdef Lanes column
        self.first_row, self.headed = self.results.size(), 0
        self.remainder.clear()
        self.remainder_monomials.clear()
        for lane in range(lanes):
            self.load(lane)
        while not self.block.heap.empty():
            present = self.block.take(&monomial, &column)
            self.watch.spend(40)
            if present:
                self.reduce_column(monomial, &column, present, chooser, echelon)
        for lane in range(lanes):
            self.finish(lane, echelon)
        return 0

    cdef int load(self, size_t lane) except -1 nogil:
        cdef Source source = self.sources[self.first_row + lane]
        cdef Lanes column
        cdef Factors factors
        cdef Terms row
        memset(&column, 0, sizeof(Lanes))
        column.value[lane] = self.modulus.prime - 1
        operations.cancelling_factors(column, 0, factors, self.modulus)
        self.rows.multiple(source.polynomial, source.head, &row)
        self.block.add(row, 0, &factors)
        self.users[lane] = 0
        if self.recording:
            self.record_use(source.polynomial, 1 << lane)
        return self.watch.spend(row.length)

    cdef inline int reduce_column(
        self, uint32_t monomial, Lanes* column, uint32_t present, Chooser chooser, bint echelon
    ) except -1 nogil:
        cdef Reducer reducer = Reducer(monomial, NONE, 0)
        cdef size_t first = LANES, lane  # the reducer serves the lanes from `first` on
        cdef bint is_pivot = monomial < self.pivot_of.size() and self.pivot_of[monomial] != NONE
        if is_pivot:
            reducer.polynomial, first = self.pivot_of[monomial], 0
        elif chooser.choose(&reducer):
            first = min(<size_t>LANES, max(<size_t>reducer.first_row, self.first_row) - self.first_row)
        cdef uint32_t unserved = (1 << first) - 1
        if echelon and present & unserved:
            present = self.eliminate(column, present, first)
        if present & ~unserved:
            self.subtract(reducer, column, first)
            if self.recording:
                self.record_use(reducer.polynomial, present & ~unserved)
                if not is_pivot:
                    self.record_reducer(reducer)
        if present & unserved:
            for lane in range(first, LANES):
                column.value[lane] = 0
            self.remainder.push_back(column[0])
            self.remainder_monomials.push_back(monomial)
        return 0

    cdef inline int subtract(self, Reducer reducer, Lanes* column, size_t first) except -1 nogil:
        cdef Factors factors
        cdef Terms row
        operations.cancelling_factors(column[0], first, factors, self.modulus)
        self.rows.multiple(reducer.polynomial, reducer.monomial, &row)
        self.block.add(row, 1, &factors)
        self.watch.count(row.length)
        return 0

    cdef uint32_t eliminate(self, Lanes* column, uint32_t present, size_t lanes) noexcept nogil:
        """
        Subtract each of the first lanes from the later ones, as far as this column goes, and return the nonzero lanes.

        A lane's entry here is final once the lanes before it have been subtracted. Its first nonzero entry is its
        head, and fixes the factors with which all its later entries are subtracted.
        """
        cdef size_t lane, later
        cdef uint32_t scale
        cdef Lanes ratios
        for lane in range(lanes):
            if not present >> lane & 1:
                continue
            if not self.headed >> lane & 1:
                self.headed |= 1 << lane
                self.users[lane] = present >> (lane + 1) << (lane + 1)
                if self.users[lane]:
                    scale = inverse(column.value[lane], self.modulus)
                    for later in range(LANES):
                        ratios.value[later] = times(column.value[later], scale, self.modulus)
                    operations.cancelling_factors(ratios, lane + 1, self.eliminations[lane], self.modulus)
            if self.users[lane]:
                present = operations.add_to_column(column[0], column.value[lane], self.eliminations[lane], self.modulus)
        return present

    cdef int finish(self, size_t lane, bint echelon) except -1 nogil:
        cdef size_t columns = self.remainder.size(), length = 0, place, term = 0
        cdef uint32_t result = NONE, head = NONE
        cdef uint32_t* words
        cdef Lanes* remainder = self.remainder.data()
        if not echelon or self.headed >> lane & 1:
            for place in range(columns):
                length += remainder[place].value[lane] != 0
        if length:
            result = self.rows.create(length)
            words = self.rows.polynomials[result].data()
            place = 0
            while term < length:
                words[term], words[length + term] = self.remainder_monomials[place], remainder[place].value[lane]
                term += remainder[place].value[lane] != 0
                place += 1
            head = words[0]
            if echelon:
                make_monic(words + length, length, self.modulus)
                cover(self.pivot_of, self.table.size, NONE)
                self.pivot_of[head] = result
        self.results.push_back(result)
        if self.recording:
            if self.users[lane]:
                self.trace.uses.push_back(Use(self.trace.rows.size() - lane, self.users[lane], result))
            self.trace.rows.push_back(RecordedRow(self.sources[self.first_row + lane], result, head))
        return self.watch.spend(columns)

    cdef inline int record_use(self, uint32_t polynomial, uint32_t lanes) except -1 nogil:
        if self.use_of.size() <= polynomial:
            self.use_of.resize(2 * self.rows.polynomials.size(), ALL_BITS)
        cdef size_t place = self.use_of[polynomial]
        if place < self.trace.uses.size() and self.trace.uses[place].first_row == self.trace.rows.size():
            self.trace.uses[place].lanes = self.trace.uses[place].lanes | lanes
        else:
            self.use_of[polynomial] = self.trace.uses.size()
            self.trace.uses.push_back(Use(self.trace.rows.size(), lanes, polynomial))
        return 0

    cdef inline int record_reducer(self, Reducer reducer) except -1 nogil:
        cover(self.recorded_in, self.table.size, 0)
        if self.recorded_in[reducer.monomial] != self.matrices:
            self.recorded_in[reducer.monomial] = self.matrices
            self.trace.reducers.push_back(reducer)
        return 0
