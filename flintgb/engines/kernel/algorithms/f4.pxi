# Faugère's F4: all pairs of the least sugar are reduced in one matrix.
#
# Where degrees fall, sugar holds back the new elements of low degree, which would make most other pairs needless. So
# unless sugar is asked for, an element's sugar is just its own degree.

cdef extern from *:
    const int64_t NO_DEGREE "INT64_MAX"


@cython.final
cdef class F4:
    cdef MonomialTable table
    cdef PolynomialStore stored
    cdef Matrix matrix
    cdef Basis basis
    cdef Pairs pairs
    cdef Heap rising
    cdef Interreduction echelon_form
    cdef vector[int64_t] waiting  # by generator: its sugar, or NO_DEGREE once it has entered
    cdef bint inherits_sugar
    cdef uint64_t reductions, reductions_to_zero

    def __init__(self, Matrix matrix, bint inherits_sugar):
        self.inherits_sugar = inherits_sugar
        self.table, self.stored, self.matrix = matrix.table, matrix.stored, matrix
        self.basis = Basis(matrix)
        self.pairs, self.rising = Pairs(self.basis), Heap(matrix.table, RISING)
        self.echelon_form = Interreduction(matrix, False)

    cdef dict statistics(self):
        return {
            "engine": "f4",
            "pairs": self.pairs.made,
            "chain_criterion": self.pairs.chain_criterion,
            "product_criterion": self.pairs.product_criterion,
            "reductions": self.reductions,
            "reductions_to_zero": self.reductions_to_zero,
        }

    cdef int run(self, int64_t degree_bound, vector[PolynomialId]& basis) except -1 nogil:
        """Extend the polynomials that are loaded to a Gröbner basis."""
        cdef size_t place
        cdef int64_t sugar
        for place in range(self.stored.polynomials.size()):
            self.waiting.push_back(self.stored.top_degree(place) if self.stored.length(place) else NO_DEGREE)
        while not self.holds_one():
            sugar = self.least_sugar()
            if sugar == NO_DEGREE or sugar > degree_bound:
                break
            self.matrix.watch.figures = Figures(
                count_members(self.pairs.active), self.pairs.pairs.size(), 0, sugar, 0, 0
            )
            self.select(sugar)
            self.matrix.reduce(self.basis, True)
            self.insert_results(sugar)
        for place in range(self.basis.polynomials.size()):
            if self.pairs.is_active(place):
                basis.push_back(self.basis.polynomials[place])
        return 0

    cdef inline bint holds_one(self) noexcept nogil:
        return not self.basis.polynomials.empty() and self.basis.heads.members.back() == ONE

    cdef int64_t least_sugar(self) noexcept nogil:
        cdef int64_t least = NO_DEGREE
        cdef size_t place
        for place in range(self.waiting.size()):
            least = min(least, self.waiting[place])
        for place in range(self.pairs.pairs.size()):
            least = min(least, self.pairs.pairs[place].sugar)
        return least

    cdef int select(self, int64_t sugar) except -1 nogil:
        """
        Make a row of each half of a pair. An S-polynomial is the difference of its halves, once both are reduced
        by the one reducer of their head; a half that is this reducer needs no row.
        """
        cdef size_t place, kept = 0
        cdef Pair pair
        cdef Entry entry, previous = Entry(0, NONE, NONE)
        cdef Index reducer
        for place in range(self.waiting.size()):
            if self.waiting[place] == sugar:
                self.rising.push(self.stored.head(place), place)
                self.waiting[place] = NO_DEGREE
        for place in range(self.pairs.pairs.size()):
            pair = self.pairs.pairs[place]
            if pair.sugar != sugar:
                self.pairs.pairs[kept] = pair
                kept += 1
            elif not self.pairs.is_chain(pair):
                self.rising.push(pair.head, self.basis.polynomials[pair.first])
                self.rising.push(pair.head, self.basis.polynomials[pair.second])
            self.matrix.watch.spend(50 if pair.sugar == sugar else 1)
        self.pairs.pairs.resize(kept)
        self.matrix.store.sources.clear()
        while not self.rising.empty():
            entry = self.rising.pop()
            if entry.monomial != previous.monomial or entry.index != previous.index:
                reducer = self.basis.divisor(entry.monomial)
                if reducer == NONE or self.basis.polynomials[reducer] != entry.index:
                    self.matrix.store.sources.push_back(Source(entry.index, entry.monomial))
            previous = entry
        return 0

    cdef int insert_results(self, int64_t sugar) except -1 nogil:
        cdef vector[PolynomialId] results
        cdef int64_t degree
        results.swap(self.matrix.store.results)
        cdef size_t row, rows = results.size()
        # Clearing each new head from the other rows shortens the reducers of later matrices.
        self.echelon_form.run(results)
        self.reductions += rows
        self.reductions_to_zero += rows - results.size()
        # Largest head first: a head that another new head divides is then paired with it.
        for row in range(results.size()):
            degree = self.stored.top_degree(results[row])
            self.pairs.add(results[row], max(sugar, degree) if self.inherits_sugar else degree, degree)
        return 0
