# Elements with signatures: who may reduce whom, and which multiple stands for a signature.
#
# The signature m*e_i is an Entry with index i. Its monomial is m, or under the Schreyer order m times the head of
# generator i; the module order is then the order of a Heap. An element's ratio is its signature over its head.
# Among multiples with one head the least ratio has the least signature, and among multiples with one signature the
# greatest ratio has the least head.

cdef struct SignedElement:
    Entry signature
    uint32_t polynomial, head, length
    uint64_t support, conflicts

cdef struct SignedSearch:
    uint32_t searched, best
    # The best one's multiple is below every signature still to come. If not, the best one has the least ratio.
    bint settled


@cython.final
cdef class SignedBasis(Chooser):
    """Reduces a monomial only in the rows whose signature is above the reducer's."""

    cdef MonomialTable table
    cdef Matrix matrix
    cdef bint by_index
    cdef vector[SignedElement] elements
    cdef vector[uint64_t] masks  # of the heads
    cdef vector[uint32_t] ranks  # by element: its ratio's place among the distinct ratios
    cdef vector[uint32_t] by_rank  # an element with each ratio
    cdef vector[vector[uint32_t]] with_index
    cdef vector[vector[uint64_t]] signature_masks  # beside `with_index`
    cdef vector[SignedSearch] searches  # by monomial
    cdef Entry floor  # no signature below this will be reduced any more
    cdef vector[Entry] row_signatures  # rising

    def __init__(self, Matrix matrix, bint by_index, size_t generators):
        self.table, self.matrix, self.by_index = matrix.table, matrix, by_index
        self.with_index.resize(generators)
        self.signature_masks.resize(generators)

    cdef inline int compare_ratio(self, uint32_t element, Entry signature, uint32_t head) noexcept nogil:
        """The sign of the element's ratio less signature / head."""
        cdef Entry own = self.elements[element].signature
        cdef int sign = 0
        if not self.by_index or own.index == signature.index:
            sign = self.table.compare_products(own.monomial, head, signature.monomial, self.elements[element].head)
        return sign if sign else (own.index > signature.index) - (own.index < signature.index)

    cdef int add(self, Entry signature, uint32_t polynomial) except -1 nogil:
        cdef SignedElement element
        element.signature, element.polynomial = signature, polynomial
        element.head, element.length = self.matrix.rows.head(polynomial), self.matrix.rows.length(polynomial)
        self.matrix.rows.products.commutation(self.matrix.rows.terms(polynomial), &element.support, &element.conflicts)
        self.ranks.push_back(self.make_rank(signature, element.head))
        self.with_index[signature.index].push_back(self.elements.size())
        self.signature_masks[signature.index].push_back(self.table.mask(signature.monomial))
        self.elements.push_back(element)
        self.masks.push_back(self.table.mask(element.head))
        return 0

    cdef uint32_t make_rank(self, Entry signature, uint32_t head) except FAILED nogil:
        cdef uint32_t low = 0, high = self.by_rank.size(), middle
        cdef size_t element
        cdef int sign
        while low < high:
            middle = (low + high) >> 1
            sign = self.compare_ratio(self.by_rank[middle], signature, head)
            if not sign:
                return middle
            if sign < 0:
                low = middle + 1
            else:
                high = middle
        for element in range(self.ranks.size()):
            self.ranks[element] += self.ranks[element] >= low
        self.by_rank.insert(self.by_rank.begin() + low, <uint32_t>self.elements.size())
        return low

    cdef uint32_t rewriter(self, Entry signature) noexcept nogil:
        """The element whose multiple with this signature has the least head, or NONE."""
        cdef vector[uint64_t]* masks = &self.signature_masks[signature.index]
        cdef uint64_t mask = self.table.mask(signature.monomial)
        cdef uint32_t best = NONE, element
        cdef size_t place = next_candidate(masks[0], 0, mask)
        while place < masks.size():
            element = self.with_index[signature.index][place]
            if best == NONE or self.ranks[element] >= self.ranks[best]:
                if self.table.divides(self.elements[element].signature.monomial, signature.monomial):
                    best = element
            place = next_candidate(masks[0], place + 1, mask)
        self.matrix.watch.count(masks.size())
        return best

    cdef SignedSearch* search(self, uint32_t monomial) except NULL nogil:
        if self.searches.size() <= monomial:
            self.searches.resize(self.table.size + self.table.size // 8, SignedSearch(0, NONE, False))
        cdef SignedSearch* search = &self.searches[monomial]
        if search.best != NONE and not search.settled:
            search.settled = self.compare_ratio(search.best, self.floor, monomial) < 0
        if search.settled and TUNE[2] >= 2:
            return search
        cdef uint64_t mask = self.table.mask(monomial)
        cdef size_t element = next_candidate(self.masks, search.searched, mask)
        self.matrix.watch.count((self.masks.size() - search.searched) >> 1)
        while element < self.masks.size():
            self.consider(search, element, monomial)
            if search.settled and TUNE[2] == 3:
                break
            element = next_candidate(self.masks, element + 1, mask)
        search.searched = self.masks.size()
        return search

    cdef inline void consider(self, SignedSearch* search, uint32_t element, uint32_t monomial) noexcept nogil:
        """Prefer the shortest of the reducers that serve every row, and failing those the least signature."""
        cdef bint lower = search.best == NONE or self.ranks[element] < self.ranks[search.best]
        if search.settled and TUNE[3] == 0:
            if self.elements[element].length > self.elements[search.best].length:
                return
        elif search.settled and TUNE[3] == 1:
            pass
        elif not lower:
            return
        if not words_divide(self.table.of(self.elements[element].head), self.table.of(monomial), self.table.words):
            return
        if (search.settled and lower) or self.compare_ratio(element, self.floor, monomial) < 0:
            search.best, search.settled = element, True
        elif not search.settled:
            search.best = element

    cdef bint is_reducible(self, uint32_t monomial, Entry signature) except -1 nogil:
        """Whether a multiple with this head has a smaller signature."""
        cdef SignedSearch* search = self.search(monomial)
        return search.settled or (search.best != NONE and self.compare_ratio(search.best, signature, monomial) < 0)

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        cdef SignedSearch* search = self.search(reducer.monomial)
        if search.best == NONE:
            return False
        cdef size_t low = 0, high = 0 if search.settled else self.row_signatures.size(), middle
        while low < high:
            middle = (low + high) >> 1
            if self.compare_ratio(search.best, self.row_signatures[middle], reducer.monomial) < 0:
                high = middle
            else:
                low = middle + 1
        reducer.polynomial, reducer.first_row = self.elements[search.best].polynomial, low
        return low < self.row_signatures.size()
