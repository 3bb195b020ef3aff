# Elements with signatures: who may reduce whom, and which multiple stands for a signature.
#
# The signature m*e_i is an Entry with index i. Its monomial is m, or under the Schreyer order m times the head of
# generator i; the module order is then the order of a Heap. An element's ratio is its signature over its head.
# Among multiples with one head the least ratio has the least signature, and among multiples with one signature the
# greatest ratio has the least head.

cdef struct SignedElement:
    Entry signature
    PolynomialId polynomial
    Monomial head
    uint64_t support, conflicts


@cython.final
cdef class SignedBasis(Chooser):
    """Reduces a monomial only in the rows whose signature is above the reducer's."""

    cdef MonomialTable table
    cdef Matrix matrix
    cdef bint by_index
    cdef vector[SignedElement] elements
    cdef DivisorIndex heads
    cdef DivisorIndex signatures  # their monomials alone
    cdef vector[uint64_t] minimal, displaced  # a bit for each element of a minimal basis, and for some of those
    cdef vector[Index] ranks  # by element: its ratio's place among the distinct ratios
    cdef vector[Index] by_rank  # an element with each ratio
    # By monomial. The best divisor has the least ratio. `searched` is twice the elements, plus 1 if the multiple of
    # the best is below every signature still to come.
    cdef SharedTable[uint64_t] searches
    cdef Entry floor  # no signature below this will be reduced any more
    cdef vector[Entry] row_signatures  # rising

    def __init__(self, Matrix matrix, bint by_index):
        self.table, self.matrix, self.by_index = matrix.table, matrix, by_index
        start_index(self.heads, self.table)
        start_index(self.signatures, self.table)

    cdef inline int compare_ratio(self, Index element, Entry signature, Monomial head) noexcept nogil:
        """The sign of the element's ratio less signature / head."""
        cdef Entry own = self.elements[element].signature
        cdef int sign = 0
        if not self.by_index or own.index == signature.index:
            sign = self.table.compare_products(own.monomial, head, signature.monomial, self.elements[element].head)
        return sign if sign else (own.index > signature.index) - (own.index < signature.index)

    cdef int add(self, Entry signature, PolynomialId polynomial) except -1 nogil:
        cdef SignedElement element
        element.signature, element.polynomial = signature, polynomial
        element.head = self.matrix.stored.head(polynomial)
        cdef Terms terms = self.matrix.stored.terms(polynomial)
        self.matrix.stored.products.commutation(terms, &element.support, &element.conflicts)
        self.ranks.push_back(self.make_rank(signature, element.head))
        self.elements.push_back(element)
        self.signatures.add(signature.monomial)
        self.heads.add(element.head)
        return self.update_minimal(element.head)

    cdef int update_minimal(self, Monomial head) except -1 nogil:
        cdef DivisorSearch search
        cdef size_t word, new = self.elements.size() - 1
        if self.heads.first(search, head, 0) < new:
            return 0
        self.displaced.clear()
        self.displaced.insert(self.displaced.end(), self.minimal.begin(), self.minimal.end())
        self.heads.keep_position(self.displaced, head)
        self.heads.keep_multiples(self.displaced, self.table.of(head))
        for word in range(self.displaced.size()):
            self.minimal[word] &= ~self.displaced[word]
        return add_member(self.minimal, new)

    cdef Index make_rank(self, Entry signature, Monomial head) except FAILED nogil:
        cdef Index low = 0, high = self.by_rank.size(), middle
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
        self.by_rank.insert(self.by_rank.begin() + low, <Index>self.elements.size())
        return low

    cdef Index rewriter(self, Entry signature) noexcept nogil:
        """The element whose multiple with this signature has the least head, or NONE."""
        cdef DivisorSearch search
        cdef Index best = NONE, element = self.signatures.first(search, signature.monomial, 0)
        while element != NONE:
            if self.elements[element].signature.index == signature.index:
                if best == NONE or self.ranks[element] >= self.ranks[best]:
                    best = element
            element = self.signatures.following(search)
        return best

    cdef inline int search(self, Monomial monomial, Search* result) except -1 nogil:
        cdef SharedSearch known
        known.search = Search(NONE, 0)
        cdef uint64_t* place = self.searches.cover(monomial + 1, known.word, self.table.store.keeper) + monomial
        cdef uint64_t before = observe[uint64_t](place)
        known.word = before
        if known.search.searched >> 1 < self.elements.size():
            self.search_on(monomial, &known.search)
        if known.search.best != NONE and not known.search.searched & 1:
            known.search.searched |= self.compare_ratio(known.search.best, self.floor, monomial) < 0
        if known.word != before:
            publish[uint64_t](place, known.word)
        result[0] = known.search
        return 0

    cdef void search_on(self, Monomial monomial, Search* search) noexcept nogil:
        cdef DivisorSearch divisors
        cdef Index element = self.heads.first(divisors, monomial, search.searched >> 1)
        while element != NONE:
            if search.best == NONE or self.ranks[element] < self.ranks[search.best]:
                search.best = element
            element = self.heads.following(divisors)
        search.searched = 2 * self.elements.size() | search.searched & 1

    cdef bint is_reducible(self, Monomial monomial, Entry signature) except -1 nogil:
        """Whether a multiple with this head has a smaller signature."""
        cdef Search search
        self.search(monomial, &search)
        return search.searched & 1 or (search.best != NONE and self.compare_ratio(search.best, signature, monomial) < 0)

    cdef void expect(self, Monomial monomial) noexcept nogil:
        self.searches.expect(monomial)
        prefetch(self.table.of(monomial))

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        cdef Search search
        self.search(reducer.monomial, &search)
        if search.best == NONE:
            return False
        cdef size_t low = 0, high = 0 if search.searched & 1 else self.row_signatures.size(), middle
        while low < high:
            middle = (low + high) >> 1
            if self.compare_ratio(search.best, self.row_signatures[middle], reducer.monomial) < 0:
                high = middle
            else:
                low = middle + 1
        reducer.polynomial, reducer.first_row = self.elements[search.best].polynomial, low
        return low < self.row_signatures.size()
