# Critical pairs, with the criteria of Gebauer and Möller as far as they hold in a PBW algebra.

cdef struct Pair:
    int64_t sugar
    Monomial head  # the lcm
    Index first, second  # two elements, the older first

cdef struct Partner:
    int64_t excess  # sugar less the head's degree
    uint64_t support, conflicts


@cython.final
cdef class Pairs:
    cdef MonomialTable table
    cdef Basis basis
    cdef vector[Partner] partners  # by element
    cdef vector[uint64_t] active  # a bit for each element whose head no later head divides
    cdef vector[uint64_t] chosen  # some of those
    cdef vector[Pair] pairs
    cdef PartnerSearch search
    cdef uint64_t made, chain_criterion, product_criterion

    def __init__(self, Basis basis):
        self.table, self.basis = basis.table, basis

    cdef int add(self, PolynomialId polynomial, int64_t sugar, int64_t top_degree) except -1 nogil:
        """Add a polynomial to the basis, and make its pairs."""
        cdef Index new = self.basis.polynomials.size()
        cdef Terms terms = self.basis.matrix.stored.terms(polynomial)
        cdef int64_t degree = self.table.degree(terms.monomials[0])
        cdef Partner partner
        cdef size_t word
        self.basis.add(polynomial, reducer_cost(top_degree - degree, terms.length))
        partner.excess = sugar - degree
        self.basis.matrix.stored.products.commutation(terms, &partner.support, &partner.conflicts)
        self.partners.push_back(partner)
        self.make_pairs(new)
        self.choose_neighbours(new)
        self.basis.heads.keep_multiples(self.chosen, self.table.of(self.basis.head(new)))
        for word in range(self.chosen.size()):
            self.active[word] &= ~self.chosen[word]
        return add_member(self.active, new)

    cdef inline bint is_active(self, Index element) noexcept nogil:
        return self.active[element // 64] >> (element & 63) & 1

    cdef int choose_neighbours(self, Index new) except -1 nogil:
        """Choose the active elements in the position of this one."""
        self.chosen.clear()
        self.chosen.insert(self.chosen.end(), self.active.begin(), self.active.end())
        self.basis.heads.keep_position(self.chosen, self.basis.head(new))
        return 0

    cdef bint is_chain(self, Pair pair) noexcept nogil:
        """The chain criterion: both members pair with a later element below their lcm. Asked once a pair is due."""
        cdef DivisorSearch search
        cdef Index later = self.basis.heads.first(search, pair.head, pair.second + 1)
        while later != NONE:
            if not (
                self.table.is_lcm(self.basis.head(pair.first), self.basis.head(later), pair.head)
                or self.table.is_lcm(self.basis.head(pair.second), self.basis.head(later), pair.head)
            ):
                self.chain_criterion += 1
                return True
            later = self.basis.heads.following(search)
        return False

    cdef inline bint is_trivial(self, Index first, Index second) noexcept nogil:
        """The product criterion. Coprime heads prove something only for elements that commute."""
        return not self.partners[first].support & self.partners[second].conflicts and self.table.coprime(
            self.basis.head(first), self.basis.head(second)
        )

    cdef int make_pairs(self, Index new) except -1 nogil:
        """Keep one pair for each minimal lcm, and none where the product criterion settles that lcm."""
        cdef Monomial head = self.basis.head(new), multiple
        cdef Index other
        cdef size_t place
        cdef int64_t excess
        self.choose_neighbours(new)
        cdef size_t count = count_members(self.chosen)
        self.search.run(self.basis.heads, head, self.chosen)
        self.made += count
        self.chain_criterion += count - self.search.partners.size()
        for place in range(self.search.partners.size()):
            other = self.search.partners[place]
            if self.is_trivial(other, new):
                self.product_criterion += 1
                continue
            self.table.set_cofactor(head, self.basis.head(other))
            multiple = self.table.times_words(head, self.table.scratch.data())
            excess = max(self.partners[other].excess, self.partners[new].excess)
            self.pairs.push_back(Pair(self.table.degree(multiple) + excess, multiple, other, new))
        return self.basis.matrix.watch.spend(work_of_search(self.basis.heads, self.search))
