# Critical pairs, with sugar and the criteria of Gebauer and Möller as far as they hold in a PBW algebra.

cdef struct Pair:
    uint64_t mask
    int64_t sugar
    Monomial head
    Index first, second  # the lcm, and two elements

cdef struct Partner:
    int64_t excess  # sugar less the head's degree
    uint64_t support, conflicts


@cython.final
cdef class Pairs:
    cdef MonomialTable table
    cdef Basis basis
    cdef vector[Partner] partners  # by element
    cdef vector[Index] active  # the elements whose heads no later head divides
    cdef vector[Pair] pairs
    cdef vector[uint64_t] cofactors  # an antichain, labelled by element
    cdef vector[uint64_t] variables  # the cofactors that are variables
    cdef vector[Index] others  # the elements with other cofactors
    cdef uint64_t made, chain_criterion, product_criterion

    def __init__(self, Basis basis):
        self.table, self.basis = basis.table, basis

    cdef int add(self, PolynomialId polynomial, int64_t sugar) except -1 nogil:
        """Add a polynomial to the basis, and make its pairs."""
        cdef Index new = self.basis.polynomials.size()
        cdef size_t place, kept = 0
        cdef Partner partner
        self.basis.add(polynomial)
        partner.excess = sugar - self.table.degree(self.basis.head(new))
        self.basis.matrix.stored.products.commutation(
            self.basis.matrix.stored.terms(polynomial), &partner.support, &partner.conflicts
        )
        self.partners.push_back(partner)
        self.basis.matrix.watch.spend(2 * self.pairs.size() + 5 * self.active.size())
        self.drop_chains(self.basis.head(new))
        self.make_pairs(new)
        for place in range(self.active.size()):
            if not self.table.divides(self.basis.head(new), self.basis.head(self.active[place])):
                self.active[kept] = self.active[place]
                kept += 1
        self.active.resize(kept)
        self.active.push_back(new)
        return 0

    cdef int drop_chains(self, Monomial head) except -1 nogil:
        """The chain criterion: drop a pair if both members pair with the new head below its lcm."""
        cdef size_t place = 0
        cdef uint64_t mask = self.table.mask(head)
        cdef Pair* pair
        while place < self.pairs.size():
            pair = &self.pairs[place]
            if (
                not mask & ~pair.mask
                and self.table.divides(head, pair.head)
                and not self.table.is_lcm(self.basis.head(pair.first), head, pair.head)
                and not self.table.is_lcm(self.basis.head(pair.second), head, pair.head)
            ):
                pair[0] = self.pairs.back()
                self.pairs.pop_back()
                self.chain_criterion += 1
            else:
                place += 1
        return 0

    cdef inline bint is_trivial(self, Index first, Index second) noexcept nogil:
        """The product criterion. Coprime heads prove something only for elements that commute."""
        return not self.partners[first].support & self.partners[second].conflicts and self.table.coprime(
            self.basis.head(first), self.basis.head(second)
        )

    cdef int make_pairs(self, Index new) except -1 nogil:
        """Keep one pair for each minimal lcm, and none where the product criterion settles that lcm."""
        cdef size_t words = self.table.words, place, start = 0
        cdef Index other
        cdef Monomial head = self.basis.head(new), multiple
        self.cofactors.clear()
        self.others.clear()
        self.variables.clear()
        self.variables.resize(words)
        for place in range(self.active.size()):
            other = self.active[place]
            if self.table.same_position(head, self.basis.head(other)):
                self.made += 1
                self.table.set_cofactor(head, self.basis.head(other))
                if add_variable(self.variables.data(), self.table.scratch.data(), words):
                    self.offer(new, other)
                else:
                    self.others.push_back(other)
        for place in range(self.others.size()):
            other = self.others[place]
            if exceeds_in(self.table.of(self.basis.head(other)), self.table.of(head), self.variables.data(), words):
                self.chain_criterion += 1
            else:
                self.offer(new, other)
        while start < self.cofactors.size():
            other = self.cofactors[start + words]
            if self.is_trivial(other, new):
                self.product_criterion += 1
            else:
                multiple = self.table.times_words(head, self.cofactors.data() + start)
                self.pairs.push_back(Pair(
                    self.table.mask(multiple),
                    self.table.degree(multiple) + max(self.partners[other].excess, self.partners[new].excess),
                    multiple,
                    other,
                    new,
                ))
            start += words + 1
        return 0

    cdef inline int offer(self, Index new, Index other) except -1 nogil:
        cdef size_t words = self.table.words
        self.table.set_cofactor(self.basis.head(new), self.basis.head(other))
        cdef size_t start = find_divisor(self.cofactors, self.table.scratch.data(), words)
        self.basis.matrix.watch.spend(words + start)
        if start == self.cofactors.size():
            self.chain_criterion += add_member(self.cofactors, self.table.scratch.data(), words, other)
            return 0
        self.chain_criterion += 1
        cdef bint is_equal = words_divide(self.table.scratch.data(), self.cofactors.data() + start, words)
        if is_equal and self.is_trivial(other, new):
            self.cofactors[start + words] = other
        return 0
