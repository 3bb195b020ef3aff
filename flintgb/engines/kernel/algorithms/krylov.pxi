# The first linear relation among the normal forms of 1, s, s^2, ... for a central variable s.
#
# Each form is the remainder of s times the one before. All need much the same multiples, so the cache serves them.

@cython.final
cdef class Krylov:
    cdef Matrix matrix
    cdef Basis basis
    cdef Modulus modulus
    cdef vector[Index] column_of  # by monomial
    cdef size_t columns
    # By degree: a dense vector that ends in a 1, and the polynomial in s whose normal form it is.
    cdef vector[vector[Coefficient]] vectors, origins
    cdef vector[Index] ending_at  # by column: the vector that ends there

    def __init__(self, Basis basis):
        self.matrix, self.basis, self.modulus = basis.matrix, basis, basis.matrix.arithmetic.modulus

    cdef int run(self, size_t variable, vector[Coefficient]& relation) except -1 nogil:
        """Set `relation` to the coefficients of the monic minimal polynomial, lowest first. There must be one."""
        cdef PolynomialId power = self.matrix.stored.create(1), form
        self.matrix.stored.polynomials[power][0], self.matrix.stored.polynomials[power][1] = ONE, 1
        while True:
            self.matrix.watch.figures.degree = self.vectors.size()
            self.matrix.store.sources.clear()
            self.matrix.store.sources.push_back(Source(power, self.matrix.stored.head(power)))
            self.matrix.reduce(self.basis, False)
            self.matrix.stored.discard(power)
            form = self.matrix.store.results[0]
            if not self.is_independent(form, relation):
                return 0
            self.multiply(form, variable)
            power = form

    cdef int multiply(self, PolynomialId polynomial, size_t variable) except -1 nogil:
        """Work in place, which is safe as no multiple of a form is ever cached."""
        cdef Monomial* monomials = self.matrix.stored.polynomials[polynomial].data()
        cdef size_t term
        for term in range(self.matrix.stored.length(polynomial)):
            monomials[term] = self.matrix.table.scaled(monomials[term], self.matrix.table.variables[variable], ONE)
        return 0

    cdef bint is_independent(self, PolynomialId form, vector[Coefficient]& origin) except -1 nogil:
        """Reduce the next form by the earlier ones, and keep what is left. `origin` tells which combination that is."""
        cdef vector[Coefficient] entries
        cdef Index earlier
        cdef Coefficient factor
        origin.clear()
        origin.resize(self.vectors.size())
        origin.push_back(1)
        if form != NONE:
            self.spread(self.matrix.stored.terms(form), entries)
        while not entries.empty():
            if not entries.back():
                entries.pop_back()
                continue
            earlier = self.ending_at[entries.size() - 1]
            if earlier == NONE:
                self.keep(entries, origin)
                return True
            factor = self.modulus.prime - entries.back()
            self.add(entries, factor, self.vectors[earlier])
            self.add(origin, factor, self.origins[earlier])
        return False

    cdef int spread(self, Terms terms, vector[Coefficient]& entries) except -1 nogil:
        cdef size_t term
        cover(self.column_of, self.matrix.table.size(), NONE)
        entries.resize(self.columns + terms.length)
        for term in reversed(range(terms.length)):
            if self.column_of[terms.monomials[term]] == NONE:
                self.column_of[terms.monomials[term]] = self.columns
                self.columns += 1
            entries[self.column_of[terms.monomials[term]]] = terms.coefficients[term]
        cover(self.ending_at, self.columns, NONE)
        return 0

    cdef int add(self, vector[Coefficient]& total, Coefficient factor, vector[Coefficient]& summand) except -1 nogil:
        cdef size_t place
        for place in range(summand.size()):
            total[place] = residue(total[place] + <uint64_t>factor * summand[place], self.modulus)
        return self.matrix.watch.spend(summand.size())

    cdef int keep(self, vector[Coefficient]& entries, vector[Coefficient]& origin) except -1 nogil:
        cdef Coefficient factor = inverse(entries.back(), self.modulus)
        self.ending_at[entries.size() - 1] = self.vectors.size()
        self.vectors.resize(self.vectors.size() + 1)
        self.vectors.back().resize(entries.size())
        self.add(self.vectors.back(), factor, entries)
        self.origins.resize(self.origins.size() + 1)
        self.origins.back().resize(origin.size())
        return self.add(self.origins.back(), factor, origin)
