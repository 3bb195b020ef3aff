# The pairs of a signature basis, and the syzygies that dispose of them.

@cython.final
cdef class SignaturePairs:
    cdef MonomialTable table
    cdef Watch watch
    cdef SignedBasis basis
    cdef vector[Monomial] units  # by generator: the monomial of its signature
    cdef vector[vector[uint64_t]] syzygies  # by generator: an antichain of signature monomials, labelled Koszul or not
    cdef vector[vector[uint64_t]] multipliers  # by element: an antichain of the multipliers of its pairs
    cdef vector[uint64_t] heads, variables  # by element: the words of its head, and the multipliers that are variables
    cdef vector[Index] partners  # of the newest element, whose multipliers wait until the variables are known
    cdef vector[Entry] signatures  # of the newest element's pairs that are left
    cdef uint64_t made, singular_criterion, syzygy_criterion, koszul_criterion, rewrite_criterion

    def __init__(self, SignedBasis basis, bint is_schreyer):
        """The polynomials that are loaded are the generators."""
        cdef PolynomialStore stored = basis.matrix.stored
        self.table, self.watch, self.basis = basis.table, basis.matrix.watch, basis
        self.syzygies.resize(stored.polynomials.size())
        for index in range(stored.polynomials.size()):
            self.units.push_back(stored.head(index) if is_schreyer and stored.length(index) else ONE)

    cdef bint is_syzygy(self, const uint64_t* monomial, Index index) noexcept nogil:
        """The quick test: a multiple of a syzygy's signature is one too."""
        cdef size_t start = find_divisor(self.syzygies[index], monomial, self.table.words)
        self.watch.count(start)
        if start == self.syzygies[index].size():
            return False
        if self.syzygies[index][start + self.table.words]:
            self.koszul_criterion += 1
        else:
            self.syzygy_criterion += 1
        promote(self.syzygies[index], start, self.table.words)
        return True

    cdef int add_syzygy(self, const uint64_t* monomial, Index index, bint is_koszul) except -1 nogil:
        cdef size_t start = find_divisor(self.syzygies[index], monomial, self.table.words)
        if start == self.syzygies[index].size():
            add_member(self.syzygies[index], monomial, self.table.words, is_koszul)
        return self.watch.spend(start)

    cdef int make_pairs(self, Index new) except -1 nogil:
        cdef size_t words = self.table.words, start = 0, place
        cdef Index main, other, rank = self.basis.ranks[new]
        cdef Monomial head = self.basis.elements[new].head
        self.multipliers.resize(new + 1)
        self.heads.resize((new + 1) * words)
        self.variables.resize((new + 1) * words)
        memcpy(self.heads.data() + new * words, self.table.of(head), words * sizeof(uint64_t))
        self.watch.spend(words * new)
        self.partners.clear()
        self.signatures.clear()
        self.made += new
        # The newest elements are the likeliest to give variables.
        for other in reversed(range(new)):
            if not self.table.same_position(head, self.basis.elements[other].head):
                self.made -= 1
                continue
            main = new + (other - new) * (self.basis.ranks[other] > rank)
            if self.basis.ranks[other] == rank:
                self.singular_criterion += 1
            elif not self.passes_variables(main, new + other - main):
                self.rewrite_criterion += 1
            elif main == other:
                if self.note_multiplier(other, new):
                    self.make_pair(other, new, self.multipliers[other].size() - words - 1)
            else:
                self.table.set_cofactor(head, self.basis.elements[other].head)
                if self.note_variable(new):
                    self.note_multiplier(new, other)
                else:
                    self.partners.push_back(other)
        for place in range(self.partners.size()):
            if self.passes_variables(new, self.partners[place]):
                self.note_multiplier(new, self.partners[place])
            else:
                self.rewrite_criterion += 1
        while start < self.multipliers[new].size():
            self.make_pair(new, self.multipliers[new][start + words], start)
            start += words + 1
        return 0

    cdef inline bint passes_variables(self, Index main, Index other) noexcept nogil:
        """The quick part of `note_multiplier`'s test."""
        cdef size_t words = self.table.words
        cdef const uint64_t* heads = self.heads.data()
        return not exceeds_in(heads + other * words, heads + main * words, self.variables.data() + main * words, words)

    cdef inline bint is_generator(self, Index element) noexcept nogil:
        cdef Entry signature = self.basis.elements[element].signature
        return signature.monomial == self.units[signature.index]

    cdef inline bint note_variable(self, Index main) noexcept nogil:
        """Note the scratch if it is a variable. All pairs of a generator must be seen, for their Koszul syzygies."""
        cdef uint64_t* variables = self.variables.data() + main * self.table.words
        return not self.is_generator(main) and add_variable(variables, self.table.scratch.data(), self.table.words)

    cdef bint note_multiplier(self, Index main, Index other) except -1 nogil:
        """
        Keep the multiplier of a pair's main part, unless another of its pairs has a divisor of it.

        That other pair ends in a syzygy or in a smaller head for its signature, and either disposes of this one.
        """
        cdef size_t words = self.table.words, removed
        if self.is_generator(main):
            self.add_koszul(main, other)
        self.table.set_cofactor(self.basis.elements[main].head, self.basis.elements[other].head)
        cdef size_t start = find_divisor(self.multipliers[main], self.table.scratch.data(), words)
        self.watch.spend(words + start)
        if start < self.multipliers[main].size():
            self.rewrite_criterion += 1
            return False
        self.note_variable(main)
        removed = add_member(self.multipliers[main], self.table.scratch.data(), words, other)
        if main > other:  # an older element's pairs are in the queue already, and will be counted there
            self.rewrite_criterion += removed
        return True

    cdef int make_pair(self, Index main, Index other, size_t start) except -1 nogil:
        cdef Entry signature = self.basis.elements[main].signature
        self.add_koszul(main, other)
        cdef Monomial monomial = self.table.times_words(signature.monomial, self.multipliers[main].data() + start)
        if not self.is_syzygy(self.table.of(monomial), signature.index):
            self.signatures.push_back(Entry(0, monomial, signature.index))
        return 0

    cdef int add_koszul(self, Index main, Index other) except -1 nogil:
        """Elements f and g that commute have the syzygy g*f - f*g. `main` has the greater ratio."""
        cdef SignedElement* element = &self.basis.elements[main]
        if element.support & self.basis.elements[other].conflicts:
            return 0
        cdef Monomial monomial = self.table.scaled(element.signature.monomial, self.basis.elements[other].head, ONE)
        return self.add_syzygy(self.table.of(monomial), element.signature.index, True)
