# Monic polynomials as reducers, and their reduction by one another.


@cython.final
cdef class Basis(Chooser):
    """Reduces each monomial by the oldest element whose head divides it, as older ones tend to have smaller tails."""

    cdef MonomialTable table
    cdef Matrix matrix
    cdef vector[PolynomialId] polynomials
    cdef DivisorIndex heads
    cdef SharedTable[Index] found  # by monomial: its first divisor, or NONE less the number of elements searched

    def __init__(self, Matrix matrix):
        self.table, self.matrix, self.heads = matrix.table, matrix, DivisorIndex(matrix.table)
        self.yields_to_pivots = True

    cdef int add(self, PolynomialId polynomial) except -1 nogil:
        self.polynomials.push_back(polynomial)
        return self.heads.add(self.matrix.stored.head(polynomial))

    cdef inline Monomial head(self, Index element) noexcept nogil:
        return self.heads.members[element]

    cdef inline Index divisor(self, Monomial monomial) except FAILED nogil:
        cdef Index* found = self.found.cover(monomial + 1, NONE, self.table.store.keeper) + monomial
        cdef Index element = observe[Index](found)
        cdef Count count = self.polynomials.size()
        cdef DivisorSearch search
        if element == NONE - count:
            return NONE
        if element >= count:
            element = self.heads.first(&search, monomial, NONE - element)
            publish[Index](found, NONE - count if element == NONE else element)
        return element

    cdef void expect(self, Monomial monomial) noexcept nogil:
        self.found.expect(monomial)
        prefetch(self.table.of(monomial))

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        cdef Index element = self.divisor(reducer.monomial)
        if element != NONE:
            reducer.polynomial, reducer.first_row = self.polynomials[element], 0
        return element != NONE


@cython.final
cdef class TailSearch(ParallelLoop):
    """Finds which polynomials have a tail term that a chooser would reduce."""

    cdef PolynomialStore stored
    cdef PyObject* chooser  # borrowed, as it owns this search
    cdef vector[PolynomialId]* polynomials
    cdef vector[char] is_reducible

    cdef int perform(self, size_t part, Watch watch) except -1 nogil:
        cdef Terms terms = self.stored.terms(self.polynomials[0][part])
        cdef Reducer reducer
        cdef size_t term
        for term in range(1, terms.length):
            (<Chooser>self.chooser).expect(terms.monomials[min(term + 8, terms.length - 1)])
            reducer.monomial = terms.monomials[term]
            if (<Chooser>self.chooser).choose(&reducer):
                self.is_reducible[part] = True
                break
        return watch.spend(4 * terms.length)


@cython.final
cdef class Interreduction(Chooser):
    """Reduces the tails of monic polynomials by one another: by their multiples, or else by their heads alone."""

    cdef MonomialTable table
    cdef Matrix matrix
    cdef Heap rising
    cdef Basis multiples  # None for heads alone
    cdef bint uses_multiples
    cdef TailSearch search
    cdef vector[Index] place_of  # by monomial: the polynomial with this head
    cdef vector[PolynomialId] polynomials  # by rising head
    cdef vector[Index] rows_through  # by polynomial: how many of those up to it have a row

    def __init__(self, Matrix matrix, bint uses_multiples):
        self.table, self.matrix, self.rising = matrix.table, matrix, Heap(matrix.table, RISING)
        self.uses_multiples, self.multiples = uses_multiples, Basis(matrix) if uses_multiples else None
        self.yields_to_pivots, self.search = True, TailSearch()
        self.search.stored, self.search.chooser = matrix.stored, <PyObject*>self
        self.search.polynomials = &self.polynomials

    cdef inline Index divisor(self, Monomial monomial) except FAILED nogil:
        if self.uses_multiples:
            return self.multiples.divisor(monomial)
        return self.place_of[monomial] if monomial < self.place_of.size() else NONE

    cdef void expect(self, Monomial monomial) noexcept nogil:
        if self.uses_multiples:
            self.multiples.expect(monomial)

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        cdef Index place = self.divisor(reducer.monomial)
        if place == NONE:
            return False
        # Only later rows hold a multiple of the head, apart from the polynomial's own, which must keep it.
        reducer.polynomial, reducer.first_row = self.polynomials[place], self.rows_through[place]
        return True

    cdef int run(self, vector[PolynomialId]& polynomials) except -1 nogil:
        """Replace the polynomials, largest head first. One whose head is reducible is dropped, and so is NONE."""
        cdef size_t place
        cover(self.place_of, self.table.size(), NONE)
        for place in range(polynomials.size()):
            if polynomials[place] != NONE:
                self.rising.push(self.matrix.stored.head(polynomials[place]), polynomials[place])
        self.polynomials.clear()
        while not self.rising.empty():
            self.admit(self.rising.pop())
        self.select()
        self.matrix.reduce(self, True)
        polynomials.clear()
        for place in reversed(range(self.polynomials.size())):
            self.place_of[self.matrix.stored.head(self.polynomials[place])] = NONE
            if self.rows_through[place] > (self.rows_through[place - 1] if place else 0):
                self.matrix.stored.discard(self.polynomials[place])
                self.polynomials[place] = self.matrix.store.results[self.rows_through[place] - 1]
            polynomials.push_back(self.polynomials[place])
        return 0

    cdef int admit(self, Entry entry) except -1 nogil:
        if self.divisor(entry.monomial) != NONE:
            return 0
        if self.uses_multiples:
            self.multiples.add(entry.index)
        self.place_of[entry.monomial] = self.polynomials.size()
        self.polynomials.push_back(entry.index)
        return 0

    cdef int select(self) except -1 nogil:
        """Make a row of each polynomial whose tail is reducible."""
        cdef size_t place, count = self.polynomials.size(), terms = 0
        for place in range(count):
            terms += self.matrix.stored.length(self.polynomials[place])
        self.rows_through.resize(count)
        self.search.is_reducible.clear()
        self.search.is_reducible.resize(count)
        self.matrix.run_loop(self.search, count, 4 * terms if self.uses_multiples else 0)
        self.matrix.store.sources.clear()
        for place in range(count):
            if self.search.is_reducible[place]:
                self.matrix.store.sources.push_back(
                    Source(self.polynomials[place], self.matrix.stored.head(self.polynomials[place]))
                )
            self.rows_through[place] = self.matrix.store.sources.size()
        return 0
