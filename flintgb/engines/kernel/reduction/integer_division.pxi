# Exact left division over QQ, one row at a time. It shares only monomials with the modular engines.
#
# The dividend is integers over one denominator, which grows only when a step needs that.

cdef class IntegerChooser:
    cdef PolynomialId choose(self, Monomial monomial) except FAILED:
        """Return the polynomial that reduces a monomial, or NONE."""
        return NONE


@cython.final
cdef class CalledChooser(IntegerChooser):
    cdef IntegerDivision division
    cdef object function

    def __init__(self, IntegerDivision division, function):
        self.division, self.function = division, function

    cdef PolynomialId choose(self, Monomial monomial) except FAILED:
        index = self.function(self.division.exponents(monomial))
        return NONE if index is None else index


@cython.final
cdef class ShortestChooser(IntegerChooser):
    """Chooses as `Divisors.shortest_divisor` does."""

    cdef DivisorIndex heads
    cdef vector[Count] lengths

    def __init__(self, MonomialTable table):
        start_index(self.heads, table)

    cdef PolynomialId choose(self, Monomial monomial) except FAILED:
        cdef DivisorSearch search
        cdef PolynomialId index = self.heads.first(search, monomial, 0), best = index
        while index != NONE:
            if self.lengths[index] <= self.lengths[best]:
                best = index
            index = self.heads.following(search)
        return best


@cython.final
cdef class RecordedChooser(IntegerChooser):
    """The choices of one recorded matrix: its reducer where that serves the row, and otherwise an earlier result."""

    cdef unordered_map[Monomial, Reducer] reducers
    cdef unordered_map[Monomial, PolynomialId] pivots
    cdef size_t row

    cdef PolynomialId choose(self, Monomial monomial) except FAILED:
        if self.reducers.count(monomial) and self.row >= self.reducers[monomial].first_row:
            return self.reducers[monomial].polynomial
        return self.pivots[monomial] if self.pivots.count(monomial) else NONE


@cython.final
cdef class IntegerDivision:
    cdef MonomialTable table
    cdef IntegerMultiples multiples
    cdef Heap heap  # the monomials of the dividend
    cdef vector[Flag] is_queued  # by monomial
    cdef Integers dividend  # by monomial
    cdef Integers scratch  # the denominator, and a step's factor and scale
    cdef list tuples  # by monomial
    cdef ShortestChooser shortest

    def __init__(self, Kernel kernel, partners, load, act, check):
        self.table, self.heap = kernel.table, Heap(kernel.table, FALLING)
        self.table.leave_narrowest()
        self.multiples = IntegerMultiples(self.table, partners, load, act, check)
        self.dividend, self.scratch, self.tuples = Integers(), Integers(3), []
        self.shortest = ShortestChooser(self.table)

    def add_head(self, head, Count length):
        self.shortest.heads.add(self.table.from_tuple(head))
        self.shortest.lengths.push_back(length)

    def remainder(self, monomials, numerators, denominator, choose):
        cdef IntegerChooser chooser = self.shortest
        if choose is not None:
            chooser = CalledChooser(self, choose)
        cdef IntegerPolynomial row = self.reduce(self.multiples.read(monomials, numerators), chooser)
        return *self.export(row), python_integer(&self.scratch.values[0]) * denominator

    def remainder_of_multiple(self, PolynomialId index, head, choose):
        cdef IntegerPolynomial row = self.multiples.multiple(index, self.table.from_tuple(head))
        return self.export(self.multiples.primitive(self.reduce(row, CalledChooser(self, choose))))

    def replay(self, Trace trace, report):
        cdef RecordedMatrix start = RecordedMatrix(0, 0), end
        cdef RecordedChooser chooser
        cdef size_t place, matrix
        for matrix in range(trace.matrices.size()):
            chooser, end = RecordedChooser(), trace.matrices[matrix]
            for place in range(start.reducers_end, end.reducers_end):
                chooser.reducers.insert(pair[Monomial, Reducer](trace.reducers[place].monomial, trace.reducers[place]))
            for place in range(start.rows_end, end.rows_end):
                report(trace.rows.size() - place)
                chooser.row = place - start.rows_end
                if not self.replay_row(trace, trace.rows[place], chooser):
                    return None
            start = end
        return [self.export(self.multiples.polynomial(output)) for output in trace.outputs]

    cdef bint replay_row(self, Trace trace, RecordedRow recorded, RecordedChooser chooser) except -1:
        cdef IntegerPolynomial source = self.multiples.multiple(recorded.source.polynomial, recorded.source.head)
        cdef IntegerPolynomial row = self.reduce(source, chooser)
        if recorded.result == NONE or row.monomials.empty():
            return recorded.result == NONE and row.monomials.empty()
        self.multiples.polynomials[recorded.result] = self.multiples.primitive(row)
        chooser.pivots.insert(pair[Monomial, PolynomialId](row.monomials[0], recorded.result))
        return row.monomials[0] == recorded.result_head and trace.allows(recorded.result, row.monomials)

    cdef IntegerPolynomial reduce(self, IntegerPolynomial row, IntegerChooser chooser):
        """Return the remainder, sorted. Its denominator is left in the scratch."""
        cdef IntegerPolynomial remainder = IntegerPolynomial()
        cdef Monomial monomial
        cdef PolynomialId index
        while not self.heap.empty():  # left by an interrupted division
            set_zero(self.dividend.values[self.pop()])
        read_integer(&self.scratch.values[0], 1)
        read_integer(&self.scratch.values[1], 1)
        self.add(row, 0)
        while not self.heap.empty():
            monomial = self.heap.top().monomial
            if self.dividend.values[monomial]:
                self.multiples.spend(WORK_OF_AN_INTEGER_COLUMN)
                index = chooser.choose(monomial)
                if index == NONE:
                    remainder.take(monomial, &self.dividend.values[monomial])
                else:
                    self.cancel(self.multiples.multiple(index, monomial), remainder)
            self.pop()
        return remainder

    cdef inline Monomial pop(self) noexcept:
        cdef Monomial monomial = self.heap.pop().monomial
        self.is_queued[monomial] = False
        return monomial

    cdef int cancel(self, IntegerPolynomial reducer, IntegerPolynomial remainder) except -1:
        cdef Integer* value = &self.dividend.values[reducer.monomials[0]]
        cdef Integer* lead = &reducer.numbers.values[0]
        cdef Integer* factor = &self.scratch.values[1]
        cdef Integer* scale = &self.scratch.values[2]
        if fmpz.divides(factor, value, lead):
            set_zero(value[0])
        else:
            fmpz.gcd(scale, value, lead)
            fmpz.divexact(factor, value, scale)
            fmpz.divexact(scale, lead, scale)
            set_zero(value[0])
            self.rescale(scale, remainder)
        fmpz.neg(factor, factor)
        return self.add(reducer, 1)

    cdef int rescale(self, Integer* scale, IntegerPolynomial remainder) except -1:
        cdef size_t place
        self.multiply(&self.scratch.values[0], scale)
        for place in range(self.heap.entries.size()):
            self.multiply(&self.dividend.values[self.heap.entries[place].monomial], scale)
        for place in range(remainder.monomials.size()):
            self.multiply(&remainder.numbers.values[place], scale)
        remainder.words += words_of(scale[0])
        return 0

    cdef inline int multiply(self, Integer* value, Integer* scale) except -1:
        fmpz.mul(value, value, scale)
        return self.multiples.spend(words_of(value[0]) * words_of(scale[0]))

    cdef int add(self, IntegerPolynomial row, size_t start) except -1:
        """Add the scratch's factor times a row, from term `start` on."""
        cdef size_t term, work = row.words * words_of(self.scratch.values[1])
        cdef Monomial monomial
        cover(self.is_queued, self.table.size(), False)
        self.dividend.values.resize(self.is_queued.size())
        for term in range(start, row.monomials.size()):
            monomial = row.monomials[term]
            if not self.is_queued[monomial]:
                self.heap.push(monomial, 0)
                self.is_queued[monomial] = True
            add_product(self.dividend.values[monomial], self.scratch.values[1], row.numbers.values[term])
            self.multiples.spend(work)
        return 0

    cdef tuple exponents(self, Monomial monomial):
        if monomial >= len(self.tuples):
            self.tuples.extend([None] * (self.table.size() - len(self.tuples)))
        if self.tuples[monomial] is None:
            self.tuples[monomial] = self.table.to_tuple(monomial)
        return self.tuples[monomial]

    cdef tuple export(self, IntegerPolynomial row):
        cdef size_t term
        monomials = [self.exponents(monomial) for monomial in row.monomials]
        return monomials, [python_integer(&row.numbers.values[term]) for term in range(row.monomials.size())]
