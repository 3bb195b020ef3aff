# An algebra's relations, and the products that a run has met.

cdef enum:
    # In 32-bit words. A full cache is emptied, which costs time and changes no result.
    FIRST_CACHE_CAPACITY = 3000000
    LARGEST_CACHE_CAPACITY = 200000000

cdef enum VariableKind:
    PLAIN  # commutes with every earlier variable, so it only raises an exponent
    DERIVATION  # y*x = x*y + (a polynomial in x and central variables) for each earlier x: Weyl and Euler pairs
    GENERAL  # its products are kept in a table

cdef struct Terms:
    const Monomial* monomials
    const Coefficient* coefficients
    size_t length

cdef struct Rule:
    # later*earlier = scale*earlier*later + tail. `start` to `end` are the places of the tail's terms in
    # `rule_monomials` and `rule_coefficients`, and the scale stands just before them.
    Variable earlier
    size_t start, end

ctypedef const Cell* KnownProduct  # a length, that many monomials, and their coefficients


@cython.final
cdef class ProductStore:
    cdef MonomialTable table
    cdef FieldDefinition field
    cdef size_t width  # the words of a coefficient
    cdef vector[VariableKind] kinds
    cdef vector[vector[Rule]] rules  # by later variable
    cdef vector[Monomial] rule_monomials
    cdef vector[Coefficient] rule_coefficients
    cdef vector[uint64_t] conflicts  # by variable: the bits of the variables that it does not commute with
    # By variable and monomial: their product.
    cdef vector[SharedTable[KnownProduct]] known
    cdef Pool pool

    def __init__(self, MonomialTable table, relations):
        """`relations` lists (later, earlier, whether the scale is 1, the tail's monomials)."""
        self.table = table
        self.pool.capacity, self.pool.largest_capacity = FIRST_CACHE_CAPACITY, LARGEST_CACHE_CAPACITY
        self.rules.resize(table.count)
        self.known.resize(table.count)
        self.conflicts.resize(table.count)
        for later, earlier, _, tail in relations:
            self.rule_monomials.push_back(NONE)
            start = self.rule_monomials.size()
            for monomial in tail:
                self.rule_monomials.push_back(table.from_tuple(monomial))
            self.rules[later].push_back(Rule(earlier, start, self.rule_monomials.size()))
            self.conflicts[later] |= 1 << earlier % 64
            self.conflicts[earlier] |= 1 << later % 64
        related = {variable for relation in relations for variable in relation[:2]}
        for variable in range(table.count):
            self.kinds.push_back(kind_of([relation for relation in relations if relation[0] == variable], related))
        table.store.neighbours.resize(table.count + self.rule_monomials.size())

    cdef void forget(self) noexcept nogil:
        cdef size_t variable
        for variable in range(self.known.size()):
            self.known[variable].clear()
        self.pool.empty()

    cdef inline const Coefficient* coefficient(self, size_t place) noexcept nogil:
        return self.rule_coefficients.data() + place * self.width

    cdef int commutation(self, Terms terms, uint64_t* support, uint64_t* conflicts) except -1 nogil:
        """Two polynomials commute if the support of one misses the conflicts of the other."""
        cdef size_t word, term, variable
        cdef const uint64_t* monomial
        cdef vector[uint64_t] present  # the exponents' bits
        support[0] = conflicts[0] = ALL_BITS if self.table.positions else 0
        if self.rule_monomials.empty():
            return 0
        present.resize(self.table.words)
        for term in range(terms.length):
            monomial = self.table.of(terms.monomials[term])
            for word in range(self.table.words):
                present[word] |= monomial[word]
        for variable in range(self.table.count):
            if self.table.packing.get(present.data(), variable):
                support[0] |= <uint64_t>1 << (variable & 63)
                conflicts[0] |= self.conflicts[variable]
        return 0


cdef VariableKind kind_of(list relations, set related) except *:
    """Classify a variable by its relations with earlier ones. `related` holds the variables that are not central."""
    if not relations:
        return PLAIN
    for _, earlier, unscaled, tail in relations:
        if not unscaled or any([monomial[other] for monomial in tail for other in related - {earlier}]):
            return GENERAL
    return DERIVATION
