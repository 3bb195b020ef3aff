# The polynomials of a run, and a cache of their monic left multiples.
#
# A multiple is named by its polynomial and its head. It is built from a smaller multiple, one variable at a time:
# the plain variables come last, and share their parent's coefficients. The order of the other variables is fixed,
# so a multiple is the same polynomial whatever the cache holds, and at every prime.

cdef enum:
    # In 32-bit words. A full cache is emptied, which costs time and changes no result.
    CACHE_CAPACITY = 200000000
    FIRST_CHUNK = 16384
    # Beyond this many plain variables, looking each product up once beats passing through the multiples between.
    LONGEST_PLAIN_CHAIN = 5

cdef struct CachedRow:
    Terms terms
    uint32_t polynomial
    uint32_t next  # another row with the same head

cdef struct Chunk:
    uint32_t* words
    size_t size

cdef struct Link:
    uint32_t head  # of a multiple that is yet to be built
    uint32_t variable  # leads from its parent to it; NONE for a whole plain monomial


@cython.final
cdef class Rows:
    cdef MonomialTable table
    cdef Products products
    cdef vector[vector[uint32_t]] polynomials  # the monomials from the largest down, then the coefficients
    cdef vector[CachedRow] cached
    cdef vector[uint32_t] first_cached  # by head
    cdef vector[Chunk] chunks
    cdef size_t chunk, chunk_used, total_used, capacity
    cdef vector[Link] chain

    def __init__(self, Products products):
        self.table, self.products, self.capacity = products.table, products, CACHE_CAPACITY

    def __dealloc__(self):
        for chunk in self.chunks:
            free(chunk.words)

    cdef void forget(self) noexcept nogil:
        """Empty the caches, and keep their memory."""
        self.cached.clear()
        self.first_cached.clear()
        self.chunk = self.chunk_used = self.total_used = 0
        self.products.forget()

    cdef uint32_t create(self, size_t length) except FAILED nogil:
        """Make a polynomial for the caller to fill in."""
        self.polynomials.resize(self.polynomials.size() + 1)
        self.polynomials.back().resize(2 * length)
        return self.polynomials.size() - 1

    cdef void discard(self, uint32_t polynomial) noexcept nogil:
        cdef vector[uint32_t] nothing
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
        cdef uint32_t place = self.first_cached[head] if head < self.first_cached.size() else NONE
        while place != NONE:
            if self.cached[place].polynomial == polynomial:
                row[0] = self.cached[place].terms
                return True
            place = self.cached[place].next
        if head != self.head(polynomial):
            return False
        row[0] = self.terms(polynomial)
        return True

    cdef int multiple(self, uint32_t polynomial, uint32_t head, Terms* row) except -1 nogil:
        """Set `row` to the multiple with this head. It is valid until the next call."""
        if self.find(polynomial, head, row):
            return 0
        if self.total_used + 2 * self.products.known_monomials.size() > self.capacity:
            self.forget()
        self.chain.clear()
        while not self.find(polynomial, head, row):
            head = self.link_to_parent(polynomial, head)
        while not self.chain.empty():
            self.extend(row, self.chain.back())
            cover(self.first_cached, self.table.size, NONE)
            self.cached.push_back(CachedRow(row[0], polynomial, self.first_cached[self.chain.back().head]))
            self.first_cached[self.chain.back().head] = self.cached.size() - 1
            self.chain.pop_back()
        return 0

    cdef uint32_t link_to_parent(self, uint32_t polynomial, uint32_t head) except FAILED nogil:
        """Note how the multiple with this head comes from a smaller one, and return that one's head."""
        cdef uint32_t own = self.head(polynomial), parent, excess, plain_degree = 0, plain = NONE, other = NONE
        cdef size_t variable
        cdef Terms unused
        for variable in range(self.table.count):
            excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
            if excess and self.products.kinds[variable] == PLAIN:
                plain, plain_degree = variable, plain_degree + excess
                self.table.set_scaled(head, ONE, self.table.variables[variable])
                parent = self.table.find()
                if parent != NONE and self.find(polynomial, parent, &unused):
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
            if self.products.kinds[variable] == PLAIN:
                excess = self.table.exponent(head, variable) - self.table.exponent(own, variable)
                scratch[variable >> 2] -= excess << (16 * (variable & 3))
        return self.table.intern()

    cdef int extend(self, Terms* row, Link link) except -1 nogil:
        """Replace `row` by its monic multiple."""
        cdef uint32_t* words
        cdef uint32_t factor
        cdef size_t term
        self.products.watch.spend(row.length + 50)
        if link.variable == NONE:
            factor = self.table.scaled(link.head, ONE, row.monomials[0])
            words = self.allocate(row.length)
            for term in range(row.length):
                words[term] = self.table.scaled(row.monomials[term], factor, ONE)
            self.products.watch.spend(8 * row.length)
        elif self.products.kinds[link.variable] == PLAIN:
            words = self.allocate(row.length)
            self.products.raise_exponent(link.variable, row[0], words)
        else:
            self.products.multiply(link.variable, row[0], row)
            words = self.allocate(2 * row.length)
            memcpy(words, row.monomials, row.length * sizeof(uint32_t))
            memcpy(words + row.length, row.coefficients, row.length * sizeof(uint32_t))
            row.coefficients = words + row.length
            make_monic(words + row.length, row.length, self.products.modulus)
        row.monomials = words
        return 0

    cdef uint32_t* allocate(self, size_t size) except NULL nogil:
        """Take words from chunks of growing size, which never move."""
        while self.chunk < self.chunks.size() and self.chunk_used + size > self.chunks[self.chunk].size:
            self.chunk, self.chunk_used = self.chunk + 1, 0
        if self.chunk == self.chunks.size():
            self.chunks.push_back(Chunk(NULL, 0))
            self.chunks[self.chunk].words = reserve_words(size + max(<size_t>FIRST_CHUNK, self.total_used // 2))
            self.chunks[self.chunk].size = size + max(<size_t>FIRST_CHUNK, self.total_used // 2)
        self.chunk_used += size
        self.total_used += size
        return self.chunks[self.chunk].words + self.chunk_used - size


cdef uint32_t* reserve_words(size_t size) except NULL nogil:
    cdef uint32_t* words = <uint32_t*>malloc(size * sizeof(uint32_t))
    if not words:
        with gil:
            raise MemoryError
    prefer_large_pages(words, size * sizeof(uint32_t))
    return words


cdef void make_monic(uint32_t* coefficients, size_t length, Modulus modulus) noexcept nogil:
    cdef uint32_t factor = inverse(coefficients[0], modulus)
    cdef size_t term
    if factor != 1:
        for term in range(length):
            coefficients[term] = times(coefficients[term], factor, modulus)
