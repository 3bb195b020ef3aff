# Monic polynomials as reducers, and the passage from a Gröbner basis to the reduced one.

cdef int TUNE[8]
def tune(values):
    for i, v in enumerate(values):
        TUNE[i] = v

cdef struct Search:
    # What is known of a monomial's divisors: the best among the first `searched` elements.
    uint32_t searched, best


cdef inline size_t next_candidate(vector[uint64_t]& masks, size_t start, uint64_t mask) noexcept nogil:
    """The first place from `start` on whose mask allows a divisor of `mask`, or the size of `masks`."""
    cdef size_t size = masks.size()
    cdef uint64_t* candidates = masks.data()
    while start < size and candidates[start] & ~mask:
        start += 1
    return start


@cython.final
cdef class Basis(Chooser):
    """Reduces each monomial by the shortest element whose head divides it."""

    cdef MonomialTable table
    cdef Matrix matrix
    cdef vector[uint32_t] polynomials, heads, lengths
    cdef vector[uint64_t] masks
    cdef vector[Search] searches  # by monomial
    cdef bint spares_heads  # element i is row i, and must not cancel its own head

    def __init__(self, Matrix matrix):
        self.table, self.matrix = matrix.table, matrix

    cdef int add(self, uint32_t polynomial) except -1 nogil:
        self.polynomials.push_back(polynomial)
        self.heads.push_back(self.matrix.rows.head(polynomial))
        self.lengths.push_back(self.matrix.rows.length(polynomial))
        self.masks.push_back(self.table.mask(self.heads.back()))
        return 0

    cdef uint32_t divisor(self, uint32_t monomial) except FAILED nogil:
        if self.searches.size() <= monomial:
            self.searches.resize(self.table.size + self.table.size // 8, Search(0, NONE))
        cdef Search* search = &self.searches[monomial]
        cdef uint64_t mask = self.table.mask(monomial)
        cdef size_t element = next_candidate(self.masks, search.searched, mask)
        self.matrix.watch.count((self.masks.size() - search.searched) >> 1)
        while element < self.masks.size():
            if search.best == NONE or self.is_better(element, search.best):
                if words_divide(self.table.of(self.heads[element]), self.table.of(monomial), self.table.words):
                    search.best = element
            element = next_candidate(self.masks, element + 1, mask)
        search.searched = self.masks.size()
        return search.best

    cdef inline bint is_better(self, uint32_t element, uint32_t best) noexcept nogil:
        if TUNE[0] == 1:
            return True
        if TUNE[0] == 2:
            return False
        if TUNE[0] == 3:
            return self.table.divides(self.heads[element], self.heads[best])
        if TUNE[0] == 4:
            return self.table.divides(self.heads[element], self.heads[best]) or self.lengths[element] <= self.lengths[best]
        return self.lengths[element] <= self.lengths[best]

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        cdef uint32_t element = self.divisor(reducer.monomial)
        if element == NONE:
            return False
        reducer.polynomial = self.polynomials[element]
        reducer.first_row = element + 1 if self.spares_heads and self.heads[element] == reducer.monomial else 0
        return True

    cdef int reduce_basis(self, vector[uint32_t]& polynomials, Heap rising) except -1 nogil:
        """Replace a Gröbner basis by the reduced one, largest head first. This object must be empty."""
        cdef size_t place
        cdef Entry entry
        for place in range(polynomials.size()):
            rising.push(self.matrix.rows.head(polynomials[place]), polynomials[place])
        self.matrix.sources.clear()
        while not rising.empty():
            entry = rising.pop()
            if self.divisor(entry.monomial) == NONE:
                self.add(entry.index)
                self.matrix.sources.push_back(Source(entry.index, entry.monomial))
        self.spares_heads = True
        self.matrix.reduce(self, True)
        polynomials.swap(self.matrix.results)
        reverse(polynomials.begin(), polynomials.end())
        return 0
