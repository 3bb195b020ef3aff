# The polynomials of a run, and a cache of their monic left multiples.
#
# A multiple is named by its polynomial and its head. It is built from a smaller multiple, one variable at a time:
# the plain variables come last, and share their parent's coefficients. The order of the other variables is fixed,
# so a multiple is the same polynomial whatever the cache holds, and at every prime.

cdef enum:
    # Beyond this many plain variables, looking each product up once beats passing through the multiples between.
    LONGEST_PLAIN_CHAIN = 3
    # So it does for a polynomial of fewer terms, as finding a cached parent takes some hashing too.
    SHORTEST_CHAINED = 32

cdef struct CachedMultiple:
    # Its monomials follow it in memory.
    CachedMultiple* next  # another row with the same head
    const Coefficient* coefficients
    PolynomialId polynomial
    Count length

ctypedef CachedMultiple* CachedMultiplePointer

cdef struct Link:
    Monomial head  # of a multiple that is yet to be built
    Variable variable  # leads from its parent to it; NONE for a whole plain monomial


@cython.final
cdef class PolynomialStore:
    cdef MonomialTable table
    cdef ProductStore products
    # The monomials from the largest down, then the coefficients. While a matrix is shared this must not move.
    cdef vector[vector[Cell]] polynomials
    cdef SharedTable[CachedMultiplePointer] first_cached  # by head
    cdef bint keeps_all  # for a whole trace

    def __init__(self, ProductStore products):
        self.table, self.products = products.table, products

    cdef void forget(self) noexcept nogil:
        """Empty the caches, and keep their memory."""
        self.first_cached.clear()
        self.products.forget()

    cdef PolynomialId create(self, size_t length) except FAILED nogil:
        """Make a polynomial for the caller to fill in."""
        self.polynomials.resize(self.polynomials.size() + 1)
        self.polynomials.back().resize((1 + self.products.width) * length)
        return self.polynomials.size() - 1

    cdef void discard(self, PolynomialId polynomial) noexcept nogil:
        cdef vector[Cell] nothing
        if not self.keeps_all:
            self.polynomials[polynomial].swap(nothing)

    cdef inline size_t length(self, PolynomialId polynomial) noexcept nogil:
        cdef size_t cells = self.polynomials[polynomial].size()
        return cells >> 1 if self.products.width == 1 else cells // (1 + self.products.width)

    cdef inline Monomial head(self, PolynomialId polynomial) noexcept nogil:
        return self.polynomials[polynomial][0]

    cdef inline Terms terms(self, PolynomialId polynomial) noexcept nogil:
        cdef Cell* words = self.polynomials[polynomial].data()
        return Terms(words, words + self.length(polynomial), self.length(polynomial))

    cdef int64_t top_degree(self, PolynomialId polynomial) noexcept nogil:
        cdef int64_t degree = self.table.degree(self.head(polynomial))
        cdef size_t term
        for term in range(self.length(polynomial)):
            degree = max(degree, self.table.degree(self.polynomials[polynomial][term]))
        return degree

    cdef inline bint find(self, PolynomialId polynomial, Monomial head, Terms* row) noexcept nogil:
        cdef CachedMultiple* cached = self.first_cached.get(head, NULL)
        while cached != NULL:
            if cached.polynomial == polynomial:
                row[0] = Terms(<Monomial*>(cached + 1), cached.coefficients, cached.length)
                return True
            cached = cached.next
        if head != self.head(polynomial):
            return False
        row[0] = self.terms(polynomial)
        return True

    cdef inline void expect_multiple(self, Monomial head) noexcept nogil:
        """Fetch the start of the multiple that was last built with this head."""
        cdef const char* cached = <const char*>self.first_cached.get(head, NULL)
        cdef size_t line
        for line in range(4 if cached != NULL else 0):
            prefetch(cached + line * sizeof(Lanes))

    cdef int remember(self, CachedMultiple* cached, Monomial head) except -1 nogil:
        cdef CachedMultiple** first = self.first_cached.cover(head + 1, NULL, self.table.store.keeper) + head
        cached.next = observe[CachedMultiplePointer](first)
        publish[CachedMultiplePointer](first, cached)
        return 0


@cython.final
cdef class Multiples:
    """One thread's means of building rows."""

    cdef PolynomialStore stored
    cdef MonomialTable table
    cdef Products products
    cdef vector[Link] chain
    cdef Padding padding

    def __init__(self, PolynomialStore stored, Products products):
        self.stored, self.table, self.products = stored, products.table, products

    cdef int build(self, PolynomialId polynomial, Monomial head, Terms* row) except -1 nogil:
        """Set `row` to the multiple with this head. It is valid until the cache is emptied."""
        self.chain.clear()
        while not self.stored.find(polynomial, head, row):
            head = self.link_to_parent(polynomial, head)
        while not self.chain.empty():
            self.extend(polynomial, row, self.chain.back())
            self.chain.pop_back()
        return 0

    cdef Monomial link_to_parent(self, PolynomialId polynomial, Monomial head) except FAILED nogil:
        """Note how the multiple with this head comes from a smaller one, and return that one's head."""
        cdef Monomial own = self.stored.head(polynomial), parent
        cdef Exponent excess
        cdef uint64_t plain_degree = 0
        cdef Variable plain = NONE, other = NONE
        cdef size_t variable
        cdef Terms unused
        cdef bint is_chained = self.products.keeps_neighbours() and self.stored.length(polynomial) >= SHORTEST_CHAINED
        for variable in range(self.table.count):
            excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
            if excess and self.stored.products.kinds[variable] == PLAIN:
                plain, plain_degree = variable, plain_degree + excess
                if not is_chained:
                    continue
                self.table.set_scaled(head, ONE, self.table.variables[variable])
                parent = self.table.find()
                if parent != NONE and self.stored.find(polynomial, parent, &unused):
                    self.chain.push_back(Link(head, variable))
                    return parent
            elif excess and other == NONE:
                other = variable
        if plain_degree > (LONGEST_PLAIN_CHAIN if is_chained else 0):
            self.chain.push_back(Link(head, NONE))
            return self.without_plain_excess(head, own)
        self.chain.push_back(Link(head, other if plain == NONE else plain))
        return self.table.scaled(head, ONE, self.table.variables[self.chain.back().variable])

    cdef Monomial without_plain_excess(self, Monomial head, Monomial own) except FAILED nogil:
        cdef size_t variable
        cdef int64_t excess
        if self.stored.products.rule_monomials.empty():
            return own
        self.table.set_scaled(head, ONE, ONE)
        for variable in range(self.table.count):
            if self.stored.products.kinds[variable] == PLAIN:
                excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
                self.table.packing.add(self.table.scratch.data(), variable, -excess)
        return self.table.intern()

    cdef int extend(self, PolynomialId polynomial, Terms* row, Link link) except -1 nogil:
        """Replace `row` by its monic multiple, and cache that."""
        cdef bint is_plain = link.variable == NONE or self.stored.products.kinds[link.variable] == PLAIN
        self.products.spend(row.length + 50)
        if not is_plain:
            self.products.multiply(link.variable, row[0], row)
        cdef size_t width = self.stored.products.width
        cdef size_t size = sizeof(CachedMultiple) // sizeof(Cell) + row.length * (1 if is_plain else 1 + width)
        cdef CachedMultiple* cached = <CachedMultiple*>self.products.allocate(size)
        cdef Cell* words = <uint32_t*>(cached + 1)
        if link.variable == NONE:
            self.shift(row[0], link.head, words)
        elif is_plain:
            self.products.raise_exponent(link.variable, row[0], words)
        else:
            copy_terms(row[0], words, width)
            row.coefficients = words + row.length
            self.products.arithmetic.make_monic(words + row.length, row.length)
        row.monomials = words
        cached[0] = CachedMultiple(NULL, row.coefficients, polynomial, row.length)
        return self.stored.remember(cached, link.head)

    cdef int shift(self, Terms row, Monomial head, Monomial* shifted) except -1 nogil:
        self.products.looked_up += row.length
        self.table.scale_all(row.monomials, row.length, head, row.monomials[0], shifted)
        return self.products.spend(2 * row.length)
