# Monic polynomials as reducers, and their reduction by one another.


cdef struct Search:
    Index best  # a monomial's best divisor among the elements searched
    Count searched

cdef union SharedSearch:
    Search search
    uint64_t word


cdef inline uint64_t reducer_cost(int64_t rise, size_t length) noexcept nogil:
    """A reducer that raises the degree, as one can under lex, should raise it little and be short."""
    return <uint64_t>min(rise, 1 << 30) << 32 | (length if rise else 0)


@cython.final
cdef class Basis(Chooser):
    """Reduces each monomial by the cheapest element whose head divides it, and among those by the oldest."""

    cdef MonomialTable table
    cdef Matrix matrix
    cdef vector[PolynomialId] polynomials
    cdef vector[uint64_t] costs
    cdef DivisorIndex heads
    cdef SharedTable[uint64_t] searches  # by monomial

    def __init__(self, Matrix matrix):
        self.table, self.matrix, self.yields_to_pivots = matrix.table, matrix, True
        start_index(self.heads, self.table)

    cdef int add(self, PolynomialId polynomial, uint64_t cost=0) except -1 nogil:
        self.polynomials.push_back(polynomial)
        self.costs.push_back(cost)
        self.heads.add(self.matrix.stored.head(polynomial))
        return 0

    cdef inline Monomial head(self, Index element) noexcept nogil:
        return self.heads.members[element]

    cdef inline Index divisor(self, Monomial monomial) except FAILED nogil:
        cdef SharedSearch known
        known.search = Search(NONE, 0)
        cdef uint64_t* place = self.searches.cover(monomial + 1, known.word, self.table.store.keeper) + monomial
        known.word = observe[uint64_t](place)
        if known.search.searched < self.polynomials.size() and not self.is_free(known.search.best):
            known.search = Search(self.search_on(monomial, known.search), self.polynomials.size())
            publish[uint64_t](place, known.word)
        return known.search.best

    cdef inline bint is_free(self, Index element) noexcept nogil:
        return element != NONE and not self.costs[element]

    cdef Index search_on(self, Monomial monomial, Search known) noexcept nogil:
        cdef DivisorSearch search
        cdef Index best = known.best, element = self.heads.first(search, monomial, known.searched)
        while element != NONE:
            if best == NONE or self.costs[element] < self.costs[best]:
                best = element
            element = NONE if self.is_free(best) else self.heads.following(search)
        return best

    cdef void expect(self, Monomial monomial) noexcept nogil:
        self.searches.expect(monomial)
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
