# Exact reduction of one block of rows, by one thread.
#
# In each row a monomial has one reducer: the chooser's, or failing that the earlier result with this head. So a row's
# result does not depend on how the rows are cut into blocks, nor on the order in which reducers are subtracted. A
# block can be prepared, which is reduced by whatever is at hand, before the blocks above it are finished.

cdef enum:
    # A row that had to be built pays for this many looks ahead that find none to build.
    LOOKS_PER_ROW_BUILT = 8
    MOST_LOOKS_IN_HAND = 512
    # The tables of so few monomials need no fetching ahead.
    MONOMIALS_IN_CACHE = 20000


cdef class Chooser:
    """Says what reduces a monomial. Several threads may ask at once."""

    cdef bint yields_to_pivots  # where both could serve, the results are the same

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        """Given `reducer.monomial`, fill in the rest or return False. The answer stays the same within a matrix."""
        return False

    cdef void expect(self, Monomial monomial) noexcept nogil:
        """Fetch the memory that `choose` will read."""


cdef cppclass Remainder:
    # What is left of a block, by column, and what a trace must know of the way there.
    vector[Monomial] monomials
    vector[Lanes] columns
    vector[LaneMask] present  # a bit for each nonzero lane
    vector[Use] uses
    vector[Reducer] reducers


@cython.final
cdef class MatrixStore:
    cdef PolynomialStore stored
    cdef Trace trace
    cdef bint recording, echelon
    cdef size_t threads  # at work on the matrix in hand
    cdef uint64_t matrices  # so far, with the one in hand
    cdef size_t first_traced  # the place of its first row in the trace
    cdef vector[Source] sources
    cdef vector[PolynomialId] results  # a polynomial for each source, or NONE for zero
    cdef SharedTable[PolynomialId] pivot_of  # by monomial: the result of a finished block that has this head


@cython.final
cdef class BlockReducer:
    cdef MatrixStore matrix
    cdef PolynomialStore stored
    cdef Multiples multiples
    cdef MonomialTable table
    cdef Watch watch
    cdef Block block
    cdef CachePolicy policy
    cdef size_t number  # among the threads
    cdef Arithmetic* arithmetic

    # The block in hand.
    cdef size_t first_row, lanes
    cdef Remainder* remainder
    cdef bint eliminates  # its lanes are subtracted from one another
    cdef LaneMask headed, subtracted  # a bit for each lane whose head is known, and for those of them with users
    cdef LaneMask users[MOST_LANES]  # by lane: the later lanes that it is subtracted from
    cdef int64_t looks  # left for building rows ahead

    # While recording.
    cdef vector[Count] recorded_in  # by monomial: the last matrix that recorded its reducer
    cdef vector[Index] use_of  # by polynomial: its entry in the remainder's uses, if it is found there
    cdef Padding padding

    def __init__(self, MatrixStore matrix, Products products, size_t number):
        self.matrix, self.stored, self.multiples = matrix, matrix.stored, Multiples(matrix.stored, products)
        self.table, self.watch, self.block, self.number = products.table, products.watch, Block(products), number
        self.arithmetic, self.policy = &products.arithmetic, CachePolicy()

    cdef start(self):
        """Begin a run."""
        self.multiples.products.start()
        self.block.clear()
        self.policy.start()
        self.recorded_in.clear()

    cdef int perform(
        self, Duty duty, size_t first_row, size_t lanes, Remainder* remainder, Chooser chooser
    ) except -1 nogil:
        cdef size_t lane
        self.first_row, self.lanes, self.remainder = first_row, lanes, remainder
        self.headed = self.subtracted = 0
        self.eliminates = self.matrix.echelon and duty != PREPARE
        memset(self.users, 0, sizeof(self.users))
        self.block.begin(lanes)
        if duty == FINISH:
            self.block.restore(remainder.monomials, remainder.columns)
        else:
            remainder.uses.clear()
            remainder.reducers.clear()
            for lane in range(lanes):
                self.load(lane, chooser)
        self.reduce_columns(chooser)
        if duty != PREPARE:
            self.finish()
        return 0

    cdef int load(self, size_t lane, Chooser chooser) except -1 nogil:
        cdef Source source = self.matrix.sources[self.first_row + lane]
        self.arithmetic.select(lane)
        self.add(source, 0, <LaneMask>1 << lane, chooser)
        return self.watch.spend(40)

    cdef int reduce_columns(self, Chooser chooser) except -1 nogil:
        cdef Monomial monomial
        cdef LaneMask present
        cdef size_t columns = 0
        cdef Lanes* column = self.arithmetic.column()
        self.remainder.columns.clear()
        self.remainder.monomials.clear()
        self.remainder.present.clear()
        while not self.block.queue.heap.empty() or self.refill(chooser) or self.block.has_restored():
            if self.block.next_restored + 8 < self.block.restored.size():
                self.expect(self.block.restored[self.block.next_restored + 8], chooser)
                self.block.expect(self.block.slot_of[self.block.restored[self.block.next_restored + 4]])
            present = self.block.take(&monomial, column)
            if not self.block.queue.heap.empty():
                self.stored.expect_multiple(self.block.queue.heap.top().monomial)
            self.watch.spend(40)
            if present:
                self.reduce_column(monomial, column, present, chooser)
                columns += 1
                self.watch.figures.columns = max(self.watch.figures.columns, columns)
        return 0

    cdef bint refill(self, Chooser chooser) except -1 nogil:
        cdef size_t place
        if not self.block.queue.refill():
            return False
        for place in range(self.block.queue.heap.entries.size()):
            self.block.expect(self.block.queue.heap.entries[place].index)
            self.expect(self.block.queue.heap.entries[place].monomial, chooser)
        return True

    cdef inline void expect(self, Monomial monomial, Chooser chooser) noexcept nogil:
        """Fetch what a column will soon need, so that the misses of the cache overlap."""
        if self.block.slot_of.size() > MONOMIALS_IN_CACHE:
            prefetch(&self.block.slot_of[monomial])
            self.matrix.pivot_of.expect(monomial)
            self.stored.first_cached.expect(monomial)
            chooser.expect(monomial)

    cdef inline size_t first_lane_served(self, Reducer* reducer, Chooser chooser) except FAILED nogil:
        if not chooser.choose(reducer) or reducer.first_row >= self.first_row + self.lanes:
            return MOST_LANES
        return max(<size_t>reducer.first_row, self.first_row) - self.first_row

    cdef inline int reduce_column(
        self, Monomial monomial, Lanes* column, LaneMask present, Chooser chooser
    ) except -1 nogil:
        cdef Reducer reducer = Reducer(monomial, NONE, 0)
        cdef PolynomialId pivot = self.matrix.pivot_of.get(monomial, NONE)
        cdef size_t first = MOST_LANES, word  # the chooser's reducer serves the lanes from `first` on
        if pivot == NONE or not chooser.yields_to_pivots:
            first = self.first_lane_served(&reducer, chooser)
        cdef LaneMask unserved = (<uint64_t>1 << first) - 1
        if self.eliminates and pivot == NONE and present & unserved:
            present = self.eliminate(column, present, first, MOST_LANES if chooser.yields_to_pivots else first)
        if present & ~unserved:
            self.subtract(Source(reducer.polynomial, monomial), column, present & ~unserved, chooser)
            if self.matrix.recording:
                self.record_reducer(reducer)
        if not present & unserved:
            return 0
        if pivot != NONE:
            return self.subtract(Source(pivot, monomial), column, present & unserved, chooser)
        if present & ~unserved:
            self.arithmetic.clear_lanes(column, first)
        for word in range(self.arithmetic.width * self.arithmetic.lines):
            self.remainder.columns.push_back(column[word])
        self.remainder.monomials.push_back(monomial)
        self.remainder.present.push_back(present & unserved)
        return 0

    cdef inline int subtract(self, Source row, Lanes* column, LaneMask lanes, Chooser chooser) except -1 nogil:
        self.arithmetic.cancel(column, lanes)
        return self.add(row, 1, lanes, chooser)

    cdef inline int add(self, Source source, size_t start, LaneMask lanes, Chooser chooser) except -1 nogil:
        cdef Terms row
        cdef Pool* pool = &self.stored.products.pool
        if pool.is_full() and not (self.policy.wants_room() and pool.enlarge()):
            self.empty_cache()
        if not self.stored.find(source.polynomial, source.head, &row):
            self.build(source.polynomial, source.head, &row)
        self.block.add(row, start)
        self.watch.count(row.length)
        self.policy.work += row.length * self.arithmetic.cost + 40
        if self.matrix.recording:
            self.record_use(source.polynomial, lanes)
        if self.matrix.threads > 1 and self.looks > 0:
            self.build_ahead(chooser)
        return 0

    cdef inline int build(self, PolynomialId polynomial, Monomial head, Terms* row) except -1 nogil:
        self.looks = min(self.looks + LOOKS_PER_ROW_BUILT, <int64_t>MOST_LOOKS_IN_HAND)
        cdef uint64_t before = self.multiples.products.effort
        self.multiples.build(polynomial, head, row)
        return self.policy.note_building(polynomial, head, self.multiples.products.effort - before)

    cdef int build_ahead(self, Chooser chooser) except -1 nogil:
        """
        Build this thread's share of the reducers for the columns just reached.

        Blocks that run side by side need much the same rows at the same time, and each would build them all.
        """
        cdef size_t place
        cdef Reducer reducer
        cdef Terms row
        for place in range(self.block.frontier.reached_count):
            reducer.monomial = self.block.reached[place]
            if reducer.monomial % <Count>self.matrix.threads != self.number or self.stored.products.pool.is_full():
                continue
            if chooser.choose(&reducer):
                if self.stored.find(reducer.polynomial, reducer.monomial, &row):
                    self.looks -= 1
                else:
                    self.build(reducer.polynomial, reducer.monomial, &row)
        return 0

    cdef int empty_cache(self) except -1 nogil:
        if self.matrix.threads == 1:
            self.stored.forget()
            return 0
        cdef Scheduler* scheduler = &self.watch.team.scheduler
        cdef size_t ticket = scheduler.begin_rest()
        cdef Rest rest = scheduler.await_rest(ticket)
        while rest == WAITING:
            self.watch.look_up()
            rest = scheduler.await_rest(ticket)
        if rest == TIDY_UP:
            self.stored.forget()
            scheduler.end_rest()
        return 0

    cdef LaneMask eliminate(self, Lanes* column, LaneMask present, size_t lanes, size_t reach) noexcept nogil:
        """
        Subtract each of the first lanes from the later ones, as far as this column goes, and return the nonzero lanes.

        A lane's entry here is final once the lanes before it have been subtracted. Its first nonzero entry is its
        head, and fixes the factors with which all its later entries are subtracted, from the lanes before `reach`.
        """
        cdef size_t lane
        cdef LaneMask left = (<uint64_t>1 << lanes) - 1
        while present & left & (self.subtracted | ~self.headed):
            lane = lowest_bit(present & left & (self.subtracted | ~self.headed))
            left &= ALL_BITS << (lane + 1)
            if not self.headed >> lane & 1:
                self.headed |= <LaneMask>1 << lane
                self.users[lane] = present & ((<uint64_t>1 << reach) - (<uint64_t>2 << lane))
                if self.users[lane]:
                    self.subtracted |= <LaneMask>1 << lane
                    self.arithmetic.begin_elimination(column, lane, self.users[lane])
            if self.users[lane]:
                present = self.arithmetic.eliminate(column, lane, present)
        return present

    cdef int finish(self) except -1 nogil:
        cdef size_t lane
        cdef PolynomialId result
        if self.matrix.recording:
            self.matrix.trace.add_steps(self.remainder.uses, self.remainder.reducers)
        self.extract()
        for lane in range(self.lanes):
            result = self.matrix.results[self.first_row + lane]
            if self.eliminates and result != NONE:
                self.add_pivot(result)
            if self.matrix.recording:
                self.record_row(lane, result)
        return 0

    cdef int extract(self) except -1 nogil:
        """Add a polynomial for each nonzero lane to the results."""
        cdef size_t columns = self.remainder.monomials.size(), width = self.arithmetic.width, place, lane
        cdef size_t step = width * self.arithmetic.lines
        cdef const Lanes* remainder = self.remainder.columns.data()
        cdef Count lengths[MOST_LANES]
        cdef Monomial* monomials[MOST_LANES]
        cdef Coefficient* coefficients[MOST_LANES]
        cdef LaneMask present
        cdef PolynomialId result
        self.watch.spend(4 * columns)
        memset(lengths, 0, sizeof(lengths))
        for place in range(columns):
            present = self.remainder.present[place]
            while present:
                lengths[lowest_bit(present)] += 1
                present &= present - 1
        for lane in range(self.lanes):
            result = self.stored.create(lengths[lane]) if lengths[lane] else NONE
            self.matrix.results.push_back(result)
            if result != NONE:
                monomials[lane] = self.stored.polynomials[result].data()
                coefficients[lane] = monomials[lane] + lengths[lane]
        for place in range(columns):
            present = self.remainder.present[place]
            while present:
                lane = lowest_bit(present)
                present &= present - 1
                monomials[lane][0] = self.remainder.monomials[place]
                self.arithmetic.copy_lane(remainder + place * step, lane, coefficients[lane])
                monomials[lane] += 1
                coefficients[lane] += width
        for lane in range(self.lanes):
            if self.eliminates and lengths[lane]:
                self.arithmetic.make_monic(monomials[lane], lengths[lane])
        return 0

    cdef int add_pivot(self, PolynomialId result) except -1 nogil:
        cdef Monomial head = self.stored.head(result)
        publish[PolynomialId](self.matrix.pivot_of.cover(head + 1, NONE, self.table.store.keeper) + head, result)
        return 0

    cdef int record_row(self, size_t lane, PolynomialId result) except -1 nogil:
        cdef Source source = self.matrix.sources[self.first_row + lane]
        if self.users[lane]:
            self.matrix.trace.uses.push_back(Use(self.matrix.first_traced + self.first_row, self.users[lane], result))
        cdef Monomial head = NONE if result == NONE else self.stored.head(result)
        self.matrix.trace.rows.push_back(RecordedRow(source, result, head))
        return 0

    cdef inline int record_use(self, PolynomialId polynomial, LaneMask lanes) except -1 nogil:
        cover(self.use_of, polynomial + 1, 0)
        cdef size_t place = self.use_of[polynomial]
        if place < self.remainder.uses.size() and self.remainder.uses[place].polynomial == polynomial:
            self.remainder.uses[place].lanes = self.remainder.uses[place].lanes | lanes
        else:
            self.use_of[polynomial] = self.remainder.uses.size()
            self.remainder.uses.push_back(Use(self.matrix.first_traced + self.first_row, lanes, polynomial))
        return 0

    cdef inline int record_reducer(self, Reducer reducer) except -1 nogil:
        cover(self.recorded_in, reducer.monomial + 1, 0)
        if self.recorded_in[reducer.monomial] != self.matrix.matrices:
            self.recorded_in[reducer.monomial] = self.matrix.matrices
            self.remainder.reducers.push_back(reducer)
        return 0
