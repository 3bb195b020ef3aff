# The polynomials of a run, and a cache of their monic left multiples.
#
# A multiple is named by its polynomial and its head. It is built from a smaller multiple, one variable at a time:
# the plain variables come last, and share their parent's coefficients. The order of the other variables is fixed,
# so a multiple is the same polynomial whatever the cache holds, and at every prime.

cdef enum:
    # Beyond this many plain variables, looking each product up once beats passing through the multiples between.
    LONGEST_PLAIN_CHAIN = 5

cdef struct CachedRow:
    # Its monomials follow it in memory.
    CachedRow* next  # another row with the same head
    const uint32_t* coefficients
    uint32_t polynomial, length

ctypedef CachedRow* CachedRowPointer

cdef struct Link:
    uint32_t head  # of a multiple that is yet to be built
    uint32_t variable  # leads from its parent to it; NONE for a whole plain monomial


@cython.final
cdef class RowStore:
    cdef MonomialTable table
    cdef ProductStore products
    # The monomials from the largest down, then the coefficients. While a matrix is shared this must not move.
    cdef vector[vector[uint32_t]] polynomials
    cdef SharedTable[CachedRowPointer] first_cached  # by head
    cdef bint keeps_all  # for a whole trace

    def __init__(self, ProductStore products):
        self.table, self.products = products.table, products

    cdef void forget(self) noexcept nogil:
        """Empty the caches, and keep their memory."""
        self.first_cached.clear()
        self.products.forget()

    cdef uint32_t create(self, size_t length) except FAILED nogil:
        """Make a polynomial for the caller to fill in."""
        self.polynomials.resize(self.polynomials.size() + 1)
        self.polynomials.back().resize(2 * length)
        return self.polynomials.size() - 1

    cdef void discard(self, uint32_t polynomial) noexcept nogil:
        cdef vector[uint32_t] nothing
        if not self.keeps_all:
            self.polynomials[polynomial].swap(nothing)

    cdef inline size_t length(self, uint32_t polynomial) noexcept nogil:
        return self.polynomials[polynomial].size() >> 1

    cdef inline uint32_t head(self, uint32_t polynomial) noexcept nogil:
        return self.polynomials[polynomial][0]

    cdef inline Terms terms(self, uint32_t polynomial) noexcept nogil:
        cdef uint32_t* words = self.polynomials[polynomial].data()
        return Terms(words, words + self.length(polynomial), self.length(polynomial))

    cdef int64_t top_degree(self, uint32_t polynomial) noexcept nogil:
        cdef int64_t degree = 0
        cdef size_t term
        for term in range(self.length(polynomial)):
            degree = max(degree, self.table.degree(self.polynomials[polynomial][term]))
        return degree

    cdef inline bint find(self, uint32_t polynomial, uint32_t head, Terms* row) noexcept nogil:
        cdef CachedRow* cached = self.first_cached.get(head, NULL)
        while cached != NULL:
            if cached.polynomial == polynomial:
                row[0] = Terms(<uint32_t*>(cached + 1), cached.coefficients, cached.length)
                return True
            cached = cached.next
        if head != self.head(polynomial):
            return False
        row[0] = self.terms(polynomial)
        return True

    cdef int remember(self, CachedRow* cached, uint32_t head) except -1 nogil:
        cdef CachedRow** first = self.first_cached.cover(head + 1, NULL, self.table.store.keeper) + head
        cached.next = observe[CachedRowPointer](first)
        publish[CachedRowPointer](first, cached)
        return 0


@cython.final
cdef class Multiples:
    """One thread's means of building rows."""

    cdef RowStore rows
    cdef MonomialTable table
    cdef Products products
    cdef vector[Link] chain
    cdef Padding padding

    def __init__(self, RowStore rows, Products products):
        self.rows, self.table, self.products = rows, products.table, products

    cdef int build(self, uint32_t polynomial, uint32_t head, Terms* row) except -1 nogil:
        """Set `row` to the multiple with this head. It is valid until the cache is emptied."""
        self.chain.clear()
        while not self.rows.find(polynomial, head, row):
            head = self.link_to_parent(polynomial, head)
        while not self.chain.empty():
            self.extend(polynomial, row, self.chain.back())
            self.chain.pop_back()
        return 0

    cdef uint32_t link_to_parent(self, uint32_t polynomial, uint32_t head) except FAILED nogil:
        """Note how the multiple with this head comes from a smaller one, and return that one's head."""
        cdef uint32_t own = self.rows.head(polynomial), parent, excess, plain_degree = 0, plain = NONE, other = NONE
        cdef size_t variable
        cdef Terms unused
        for variable in range(self.table.count):
            excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
            if excess and self.rows.products.kinds[variable] == PLAIN:
                plain, plain_degree = variable, plain_degree + excess
                self.table.set_scaled(head, ONE, self.table.variables[variable])
                parent = self.table.find()
                if parent != NONE and self.rows.find(polynomial, parent, &unused):
                    self.chain.push_back(Link(head, variable))
                    return parent
            elif excess and other == NONE:
                other = variable
        if plain_degree > LONGEST_PLAIN_CHAIN:
            self.chain.push_back(Link(head, NONE))
            return self.without_plain_excess(head, own)
        self.chain.push_back(Link(head, other if plain == NONE else plain))
        return self.table.scaled(head, ONE, self.table.variables[self.chain.back().variable])

    cdef uint32_t without_plain_excess(self, uint32_t head, uint32_t own) except FAILED nogil:
        cdef size_t variable
        cdef uint64_t excess
        cdef uint64_t* scratch = self.table.scratch.data()
        self.table.set_scaled(head, ONE, ONE)
        for variable in range(self.table.count):
            if self.rows.products.kinds[variable] == PLAIN:
                excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
                scratch[variable >> 2] -= excess << (16 * (variable & 3))
        return self.table.intern()

    cdef int extend(self, uint32_t polynomial, Terms* row, Link link) except -1 nogil:
        """Replace `row` by its monic multiple, and cache that."""
        cdef bint is_plain = link.variable == NONE or self.rows.products.kinds[link.variable] == PLAIN
        self.products.watch.spend(row.length + 50)
        if not is_plain:
            self.products.multiply(link.variable, row[0], row)
        cdef size_t size = sizeof(CachedRow) // sizeof(uint32_t) + (row.length if is_plain else 2 * row.length)
        cdef CachedRow* cached = <CachedRow*>self.products.allocate(size)
        cdef uint32_t* words = <uint32_t*>(cached + 1)
        if link.variable == NONE:
            self.shift(row[0], link.head, words)
        elif is_plain:
            self.products.raise_exponent(link.variable, row[0], words)
        else:
            copy_terms(row[0], words)
            row.coefficients = words + row.length
            make_monic(words + row.length, row.length, self.rows.products.modulus)
        row.monomials = words
        cached[0] = CachedRow(NULL, row.coefficients, polynomial, row.length)
        return self.rows.remember(cached, link.head)

    cdef int shift(self, Terms row, uint32_t head, uint32_t* shifted) except -1 nogil:
        cdef uint32_t factor = self.table.scaled(head, ONE, row.monomials[0])
        self.table.scale_all(row.monomials, row.length, factor, ONE, shifted)
        return self.products.watch.spend(8 * row.length)


cdef void make_monic(uint32_t* coefficients, size_t length, Modulus modulus) noexcept nogil:
    cdef uint32_t factor = inverse(coefficients[0], modulus)
    cdef size_t term
    if factor != 1:
        for term in range(length):
            coefficients[term] = times(coefficients[term], factor, modulus)
