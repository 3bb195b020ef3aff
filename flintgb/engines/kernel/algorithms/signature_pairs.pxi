# The pairs of a signature basis, and the syzygies that dispose of them.
#
# A pair's signature is that of its main part, the element of greater ratio, times a multiplier. A pair is needless if
# another of its main part has a divisor of that multiplier: the other pair ends in a syzygy or in a smaller head for
# its signature, and either disposes of this one.

@cython.final
cdef class SignaturePairs:
    cdef MonomialTable table
    cdef Watch watch
    cdef SignedBasis basis
    cdef vector[Monomial] units  # by generator: the monomial of its signature
    cdef vector[DivisorIndex] syzygies  # by generator: monomials of signatures, each no multiple of an earlier one
    cdef vector[vector[char]] is_koszul  # likewise
    cdef vector[vector[uint64_t]] multipliers  # by element: the words of its pairs' multipliers, but for variables
    cdef vector[vector[uint64_t]] raised_by  # by variable: a bit for each element that has it as a multiplier
    cdef vector[uint64_t] generators  # a bit for each element whose signature is a unit
    cdef vector[uint64_t] lower, higher  # the elements of smaller and of greater ratio than the newest
    cdef PartnerSearch search
    cdef vector[Entry] signatures  # of the newest element's pairs that are left
    cdef uint64_t made, singular_criterion, syzygy_criterion, koszul_criterion, rewrite_criterion

    def __init__(self, SignedBasis basis, bint is_schreyer):
        """The polynomials that are loaded are the generators."""
        cdef PolynomialStore stored = basis.matrix.stored
        self.table, self.watch, self.basis = basis.table, basis.matrix.watch, basis
        self.syzygies.resize(stored.polynomials.size())
        self.is_koszul.resize(stored.polynomials.size())
        self.raised_by.resize(basis.heads.variables)
        for index in range(stored.polynomials.size()):
            self.units.push_back(stored.head(index) if is_schreyer and stored.length(index) else ONE)
            start_index(self.syzygies[index], self.table)

    cdef inline Index find_syzygy(self, Monomial monomial, Index index) noexcept nogil:
        cdef DivisorSearch search
        self.watch.count(self.table.count * (1 + self.syzygies[index].words() // 32))
        return self.syzygies[index].first(search, monomial, 0)

    cdef bint is_syzygy(self, Monomial monomial, Index index) noexcept nogil:
        """A multiple of a syzygy's signature is one too."""
        cdef Index place = self.find_syzygy(monomial, index)
        if place == NONE:
            return False
        if self.is_koszul[index][place]:
            self.koszul_criterion += 1
        else:
            self.syzygy_criterion += 1
        return True

    cdef int add_syzygy(self, Monomial monomial, Index index, bint is_koszul) except -1 nogil:
        if self.find_syzygy(monomial, index) == NONE:
            self.is_koszul[index].push_back(is_koszul)
            self.syzygies[index].add(monomial)
        return 0

    cdef bint is_minimal_syzygy(self, Index index, Index place) noexcept nogil:
        cdef DivisorSearch search
        return self.syzygies[index].first(search, self.syzygies[index].members[place], place + 1) == NONE

    cdef int make_pairs(self, Index new) except -1 nogil:
        self.multipliers.resize(new + 1)
        self.generators.resize(new // 64 + 1)
        self.signatures.clear()
        if self.basis.elements[new].signature.monomial == self.units[self.basis.elements[new].signature.index]:
            add_member(self.generators, new)
        cdef size_t count = self.split_by_ratio(new)
        self.add_koszul_of_generators(new)
        count -= self.pair_with_lower(new) + self.pair_with_higher(new)
        self.rewrite_criterion += count
        return self.watch.spend(new // 2 + work_of_search(self.basis.heads, self.search))

    cdef size_t split_by_ratio(self, Index new) except FAILED nogil:
        """Find the elements in the position of this one that have another ratio, and return their number."""
        cdef const Index* ranks = self.basis.ranks.data()
        cdef Index rank = ranks[new]
        cdef size_t word, bit
        cdef uint64_t lower, higher
        self.higher.resize((new + 63) // 64)
        self.lower.resize(self.higher.size())
        for word in range(self.lower.size()):
            self.lower[word] = ALL_BITS >> (64 - min(<size_t>64, new - 64 * word))
        self.basis.heads.keep_position(self.lower, self.basis.elements[new].head)
        cdef size_t everyone = count_members(self.lower)
        for word in range(self.lower.size()):
            lower = higher = 0
            for bit in range(min(<size_t>64, new - 64 * word) if self.lower[word] else 0):
                lower |= <uint64_t>(ranks[64 * word + bit] < rank) << bit
                higher |= <uint64_t>(ranks[64 * word + bit] > rank) << bit
            self.higher[word] = self.lower[word] & higher
            self.lower[word] &= lower
        cdef size_t count = count_members(self.lower) + count_members(self.higher)
        self.made += everyone
        self.singular_criterion += everyone - count
        return count

    cdef int add_koszul_of_generators(self, Index new) except -1 nogil:
        """Even the needless pairs of a generator give syzygies that no others do."""
        cdef bint is_generator = self.generators[new // 64] >> (new & 63) & 1
        cdef size_t word
        cdef uint64_t members
        for word in range(self.lower.size()):
            members = self.higher[word] & self.generators[word]
            while members:
                self.add_koszul(64 * word + lowest_bit(members), new)
                members &= members - 1
            members = self.lower[word] if is_generator else 0
            while members:
                self.add_koszul(new, 64 * word + lowest_bit(members))
                members &= members - 1
        return 0

    cdef size_t pair_with_lower(self, Index new) except FAILED nogil:
        cdef size_t place
        self.search.run(self.basis.heads, self.basis.elements[new].head, self.lower)
        for place in range(self.search.partners.size()):
            self.make_pair(new, self.search.partners[place])
        return self.search.partners.size()

    cdef size_t pair_with_higher(self, Index new) except FAILED nogil:
        cdef size_t word, count = 0
        cdef Index main
        self.drop_raised(self.basis.elements[new].head)
        for word in range(self.higher.size()):
            while self.higher[word]:
                main = 64 * word + lowest_bit(self.higher[word])
                self.higher[word] &= self.higher[word] - 1
                if self.has_new_multiplier(main, new):
                    self.make_pair(main, new)
                    count += 1
        return count

    cdef void drop_raised(self, Monomial head) noexcept nogil:
        """Drop the elements that this head exceeds in a variable which is one of their multipliers."""
        cdef size_t variable, word
        cdef Exponent exponent
        cdef const uint64_t* reaching
        cdef const uint64_t* raised
        for variable in range(self.raised_by.size()):
            exponent = self.table.exponent(head, variable)
            if exponent:
                reaching = self.basis.heads.above(variable, min(exponent, self.basis.heads.highest(variable)) - 1)
                raised = self.raised_by[variable].data()
                for word in range(min(self.higher.size(), self.raised_by[variable].size())):
                    self.higher[word] &= reaching[word] | ~raised[word]

    cdef bint has_new_multiplier(self, Index main, Index other) noexcept nogil:
        cdef const uint64_t* known = self.multipliers[main].data()
        cdef size_t start = 0, size = self.multipliers[main].size()
        self.table.set_cofactor(self.basis.elements[main].head, self.basis.elements[other].head)
        while start < size and not self.table.packing.divides(known + start, self.table.scratch.data()):
            start += self.table.words
        self.watch.count(4 + start // 2)
        return start == size

    cdef int note_multiplier(self, Index main) except -1 nogil:
        """Keep the scratch as a multiplier of this element."""
        cdef const uint64_t* words = self.table.scratch.data()
        cdef size_t word, variable = 0
        cdef uint64_t degree = 0
        for word in range(self.table.words):
            degree += self.table.packing.total(words[word])
        if degree == 1:
            while not self.table.packing.get(words, variable):
                variable += 1
            return add_member(self.raised_by[variable], main)
        for word in range(self.table.words):
            self.multipliers[main].push_back(words[word])
        return 0

    cdef int make_pair(self, Index main, Index other) except -1 nogil:
        cdef Entry signature = self.basis.elements[main].signature
        self.table.set_cofactor(self.basis.elements[main].head, self.basis.elements[other].head)
        self.note_multiplier(main)
        cdef Monomial monomial = self.table.times_words(signature.monomial, self.table.scratch.data())
        self.add_koszul(main, other)
        if not self.is_syzygy(monomial, signature.index):
            self.signatures.push_back(Entry(0, monomial, signature.index))
        return 0

    cdef int add_koszul(self, Index main, Index other) except -1 nogil:
        """Elements f and g that commute have the syzygy g*f - f*g. `main` has the greater ratio."""
        cdef SignedElement* element = &self.basis.elements[main]
        if element.support & self.basis.elements[other].conflicts:
            return 0
        cdef Monomial monomial = self.table.scaled(element.signature.monomial, self.basis.elements[other].head, ONE)
        return self.add_syzygy(monomial, element.signature.index, True)
