# A sparse matrix whose columns are numbers, and no monomials. The least column of a row is its head.

@cython.final
cdef class NumberedRows:
    """Reduces sixteen rows at a time by the rows that `reducer_of` names, which must be monic with their head first."""

    cdef Arithmetic* arithmetic
    cdef Watch watch
    cdef vector[Index] columns  # of all rows in turn; a column may occur twice in one
    cdef vector[Coefficient] coefficients
    cdef vector[size_t] starts  # of each row, and of the one that is being written
    cdef vector[Index] reducer_of  # by column: a row, or NONE

    # The block in hand.
    cdef Frontier frontier  # points into the four vectors below
    cdef vector[Lanes] sums
    cdef vector[Slot] slot_of, free_slots
    cdef vector[Index] reached
    cdef vector[uint64_t] pending  # a bit for each column that has a slot
    cdef LaneMask headed  # a bit for each lane whose head is known
    cdef LaneMask users[LANES]  # by lane: the later lanes that it is subtracted from

    # What is left of it.
    cdef vector[Index] left
    cdef vector[LaneMask] left_lanes
    cdef vector[Lanes] left_values

    def __init__(self, Products products):
        self.arithmetic, self.watch = &products.arithmetic, products.watch
        self.starts.push_back(0)

    cdef inline size_t size(self) noexcept nogil:
        return self.starts.size() - 1

    cdef inline int append(self, Index column, const Coefficient* coefficient) except -1 nogil:
        cdef size_t word
        self.columns.push_back(column)
        for word in range(self.arithmetic.width):
            self.coefficients.push_back(coefficient[word])
        return 0

    cdef inline int end_row(self, bint is_reducer) except -1 nogil:
        cdef size_t start = self.starts.back(), length = self.columns.size() - start
        if is_reducer:
            self.arithmetic.make_monic(self.coefficients.data() + start * self.arithmetic.width, length)
        self.starts.push_back(self.columns.size())
        return self.watch.spend(4 * length + 10)

    cdef int set_width(self, size_t width) except -1 nogil:
        """Make room for so many columns, all without a reducer."""
        cdef size_t slot
        self.arithmetic.begin_block(LANES)
        self.reducer_of.resize(width, NONE)
        self.pending.resize(width // 64 + 1)
        self.sums.resize((width + 1) * self.arithmetic.slot_width)
        self.slot_of.resize(width)
        self.reached.resize(width + 1)
        for slot in reversed(range(width)):
            self.free_slots.push_back(slot + 1)
        self.frontier.columns, self.frontier.slot_of = self.sums.data(), self.slot_of.data()
        self.frontier.free_slots, self.frontier.free_count = self.free_slots.data(), width
        self.frontier.reached = self.reached.data()
        return 0

    cdef int reduce(self, size_t first, size_t lanes, bint echelon) except -1 nogil:
        """Reduce these rows. With `echelon`, each also reduces its head in the later ones."""
        cdef size_t lane, word
        self.left.clear()
        self.left_lanes.clear()
        self.left_values.clear()
        self.headed = 0
        for lane in range(lanes):
            self.arithmetic.select(lane)
            self.add(first + lane, 0)
        for word in range(self.pending.size()):
            while self.pending[word]:
                lane = lowest_bit(self.pending[word])
                self.pending[word] &= self.pending[word] - 1
                self.reduce_column(64 * word + lane, echelon)
        return self.watch.spend(self.pending.size())

    cdef inline int add(self, size_t row, size_t skipped) except -1 nogil:
        """Add the arithmetic's factors times a row."""
        cdef size_t start = self.starts[row] + skipped, length = self.starts[row + 1] - start, place
        self.frontier.reached_count = 0
        self.arithmetic.add_row(
            self.frontier, self.columns.data() + start, self.coefficients.data() + start * self.arithmetic.width, length
        )
        for place in range(self.frontier.reached_count):
            self.pending[self.reached[place] >> 6] |= <uint64_t>1 << (self.reached[place] & 63)
        return self.watch.spend(length + 20)

    cdef inline int reduce_column(self, Index column, bint echelon) except -1 nogil:
        cdef Slot slot = self.slot_of[column]
        cdef Lanes* values = self.arithmetic.column()
        cdef LaneMask present = self.arithmetic.take_column(&self.sums[slot * self.arithmetic.slot_width], values)
        cdef size_t word
        self.slot_of[column] = 0
        self.free_slots[self.frontier.free_count] = slot
        self.frontier.free_count += 1
        if present and self.reducer_of[column] != NONE:
            self.arithmetic.cancel(values, present)
            return self.add(self.reducer_of[column], 1)
        if present:
            self.left.push_back(column)
            self.left_lanes.push_back(self.eliminate(values, present) if echelon else present)
            for word in range(self.arithmetic.width):
                self.left_values.push_back(values[word])
        return 0

    cdef LaneMask eliminate(self, Lanes* values, LaneMask present) noexcept nogil:
        """Subtract each lane from the later ones, with the factors that its first nonzero entry has fixed."""
        cdef size_t lane
        for lane in range(LANES):
            if present >> lane & 1 and not self.headed >> lane & 1:
                self.headed |= 1 << lane
                self.users[lane] = present & ~((2 << lane) - 1)
                if self.users[lane]:
                    self.arithmetic.begin_elimination(values, lane, self.users[lane])
            if present >> lane & 1 and self.users[lane]:
                present = self.arithmetic.eliminate(values, lane, present)
        return present

    cdef int extract(self, size_t lane, vector[Index]& columns, vector[Coefficient]& coefficients) except -1 nogil:
        """Append what is left of a row of the block."""
        cdef size_t place, length = 0, term = columns.size(), width = self.arithmetic.width
        for place in range(self.left.size()):
            length += self.left_lanes[place] >> lane & 1
        columns.resize(term + length)
        coefficients.resize((term + length) * width)
        for place in range(self.left.size()):
            if self.left_lanes[place] >> lane & 1:
                columns[term] = self.left[place]
                self.arithmetic.copy_lane(&self.left_values[place * width], lane, &coefficients[term * width])
                term += 1
        return self.watch.spend(self.left.size())

    cdef int find_pivots(self, size_t width, vector[Index]& rows, vector[Index]& heads) except -1 nogil:
        """List the rows that depend on none before them, and the heads of an echelon form."""
        cdef size_t count = self.size(), first = 0, lane, lanes
        self.set_width(width)
        while first < count and rows.size() < width:
            lanes = min(count - first, <size_t>LANES)
            self.reduce(first, lanes, True)
            for lane in range(lanes):
                if self.headed >> lane & 1:
                    self.extract(lane, self.columns, self.coefficients)
                    rows.push_back(first + lane)
                    heads.push_back(self.columns[self.starts.back()])
                    self.reducer_of[heads.back()] = self.size()
                    self.end_row(True)
            first += lanes
        return 0
