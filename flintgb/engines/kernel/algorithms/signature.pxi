# The signature algorithm of engines/signature.py, on blocks of rows.
#
# The least signatures are reduced together, ahead of their turn. A new pair may then come between two of them.
# In strict order, the later rows go back in the queue and keep what they have reached, so that the result is the
# minimal signature basis, as if each row had been reduced alone. If only a Gröbner basis is wanted they may enter
# at once, which keeps the blocks full. One that turns out reducible is then paired with its reducer and done again,
# so that is given up as soon as it happens often.

cdef enum:
    MOST_ROWS = 1024


cdef inline uint64_t label(Entry signature) noexcept nogil:
    return <uint64_t>signature.index << 32 | signature.monomial


@cython.final
cdef class SignatureEngine:
    cdef MonomialTable table
    cdef PolynomialStore stored
    cdef Matrix matrix
    cdef SignedBasis basis
    cdef SignaturePairs pairs
    cdef Heap queue
    cdef str module_order
    cdef int64_t degree_bound
    cdef size_t width  # the most rows of the next matrix
    cdef unordered_map[uint64_t, PolynomialId] queued  # by signature: what its row has reached, or NONE
    cdef vector[PolynomialId] started  # by row of the matrix: what it had reached before, or NONE
    cdef int64_t fall  # as in a Tally
    cdef uint64_t work_in_matrices
    cdef bint must_be_minimal, holds_one
    cdef uint64_t duplicate_criterion, reductions, reductions_to_zero, resumed, done_again
    # Repeats of rows beyond a matrix's first block are counted apart: they tell of its width, not of the problem.
    cdef uint64_t repeated_for_width
    cdef vector[Flag] came_late  # by polynomial: whether such a row gave it

    def __init__(self, Matrix matrix, str module_order):
        self.table, self.stored, self.matrix, self.module_order = matrix.table, matrix.stored, matrix, module_order
        self.width = LANES
        self.basis = SignedBasis(matrix, module_order == "pot")
        self.queue = Heap(self.table, RISING_BY_INDEX if module_order == "pot" else RISING)
        self.pairs = SignaturePairs(self.basis, module_order == "schreyer")

    cdef dict statistics(self):
        return {
            "engine": "signature",
            "module_order": self.module_order,
            "pairs": self.pairs.made,
            "singular_criterion": self.pairs.singular_criterion,
            "syzygy_criterion": self.pairs.syzygy_criterion,
            "koszul_criterion": self.pairs.koszul_criterion,
            "duplicate_criterion": self.duplicate_criterion,
            "rewrite_criterion": self.pairs.rewrite_criterion,
            "reductions": self.reductions,
            "reductions_to_zero": self.reductions_to_zero,
        }

    cdef tuple export(self, Entry signature):
        multiplier = self.table.scaled(signature.monomial, ONE, self.pairs.units[signature.index])
        return signature.index, self.table.to_tuple(multiplier)

    cdef list element_signatures(self):
        return [self.export(element.signature) for element in self.basis.elements]

    cdef list syzygy_signatures(self):
        cdef size_t index, place
        self.queue.entries.clear()
        for index in range(self.pairs.syzygies.size()):
            for place in range(self.pairs.syzygies[index].members.size()):
                if self.pairs.is_minimal_syzygy(index, place):
                    self.queue.push(self.pairs.syzygies[index].members[place], index)
        return [self.export(self.queue.pop()) for _ in range(self.queue.entries.size())]

    cdef int run(self, int64_t degree_bound, bint must_be_minimal, vector[PolynomialId]& basis) except -1 nogil:
        """Compute a signature basis of the polynomials that are loaded, or stop at 1 if it need not be minimal."""
        cdef size_t index, repeated
        cdef uint64_t before
        self.degree_bound, self.must_be_minimal = degree_bound, must_be_minimal
        for index in range(self.pairs.units.size()):
            if self.stored.length(index):
                self.enqueue(self.pairs.units[index], index)
            else:
                self.reductions += 1
                self.reductions_to_zero += 1
                self.pairs.add_syzygy(self.pairs.units[index], index, False)
        while not self.queue.empty() and (must_be_minimal or not self.holds_one):
            repeated = self.all_repeated()
            self.show_figures()
            self.select()
            if not self.matrix.store.sources.empty():
                before = self.matrix.watch.work
                self.matrix.reduce(self.basis, True)
                self.work_in_matrices += self.matrix.watch.work - before
                self.insert_results()
                self.adapt_width(self.all_repeated() - repeated)
        for index in range(self.basis.elements.size()):
            basis.push_back(self.basis.elements[index].polynomial)
        return 0

    cdef void show_figures(self) noexcept nogil:
        cdef Tally tally = Tally(
            self.reductions + self.resumed, self.done_again + self.resumed, self.reductions_to_zero,
            self.basis.elements.size(), count_members(self.basis.minimal), self.fall,
            self.matrix.watch.work, self.work_in_matrices,
        )
        self.matrix.watch.figures = Figures(
            tally.elements, self.queued.size(), is_losing(tally), self.table.degree(self.queue.top().monomial), 0, 0
        )

    cdef inline int64_t degree_of(self, Monomial monomial, Index index) noexcept nogil:
        """The degree of the generator's multiple that has this signature."""
        cdef int64_t shift = self.table.degree(self.stored.head(index)) - self.table.degree(self.pairs.units[index])
        return self.table.degree(monomial) + shift

    cdef inline uint64_t all_repeated(self) noexcept nogil:
        return self.done_again + self.resumed + self.repeated_for_width

    cdef inline void count_repeat(self, uint64_t* counter, PolynomialId polynomial) noexcept nogil:
        if self.came_late[polynomial]:
            self.repeated_for_width += 1
        else:
            counter[0] += 1

    cdef void adapt_width(self, size_t repeated) noexcept nogil:
        """Threads need many blocks, but the further rows run ahead of their turn, the more have to be repeated."""
        cdef size_t rows = self.matrix.store.sources.size()
        if 16 * repeated > rows:
            self.width = max(self.width // 4, <size_t>LANES)
        elif rows == self.width < MOST_ROWS and 4 * self.width <= self.basis.elements.size():
            self.width *= 2

    cdef inline bint is_strict(self) noexcept nogil:
        return self.must_be_minimal or 20 * self.done_again > self.reductions

    cdef int enqueue(self, Monomial monomial, Index index) except -1 nogil:
        if self.degree_bound != NO_DEGREE and self.degree_of(monomial, index) > self.degree_bound:
            return 0
        if self.queued.count(label(self.queue.entry(monomial, index))):
            self.duplicate_criterion += 1
            return 0
        return self.postpone(self.queue.entry(monomial, index), NONE)

    cdef int postpone(self, Entry signature, PolynomialId reached) except -1 nogil:
        self.queued.insert(pair[uint64_t, PolynomialId](label(signature), reached))
        return self.queue.push(signature.monomial, signature.index)

    cdef bint is_needed(self, Entry signature, Source* source) except -1 nogil:
        """Whether the signature may give a new element. If so, set `source` to its multiple with the least head."""
        if self.pairs.is_syzygy(signature.monomial, signature.index):
            return False
        cdef Index rewriter = self.basis.rewriter(signature)
        if rewriter == NONE:
            source[0] = Source(signature.index, self.stored.head(signature.index))
            return True
        cdef SignedElement element = self.basis.elements[rewriter]
        source[0] = Source(
            element.polynomial, self.table.scaled(signature.monomial, element.head, element.signature.monomial)
        )
        if self.basis.is_reducible(source.head, signature):
            return True
        self.pairs.rewrite_criterion += 1
        return False

    cdef int select(self) except -1 nogil:
        """Take the least signatures. One of another degree would likely be dropped before its turn."""
        cdef Entry signature, first = self.queue.top()
        cdef Source source
        cdef PolynomialId reached
        self.basis.floor = first
        self.basis.row_signatures.clear()
        self.matrix.store.sources.clear()
        while not self.queue.empty() and self.is_alike(first, self.queue.top()):
            if self.matrix.store.sources.size() == self.width:
                break
            signature = self.queue.pop()
            reached = self.queued[label(signature)]
            self.queued.erase(label(signature))
            self.matrix.watch.spend(100)
            if not self.is_needed(signature, &source):
                self.abandon(reached)
                continue
            if reached == NONE:
                self.reductions += 1
                if source.polynomial >= self.pairs.units.size() and source.head == self.stored.head(source.polynomial):
                    self.count_repeat(&self.done_again, source.polynomial)
            else:
                self.count_repeat(&self.resumed, reached)
                source = Source(reached, self.stored.head(reached))
            self.basis.row_signatures.push_back(signature)
            self.matrix.store.sources.push_back(source)
            self.started.push_back(reached)
        return 0

    cdef inline bint is_alike(self, Entry first, Entry other) noexcept nogil:
        if self.basis.by_index and first.index != other.index:
            return False
        return self.table.degree(first.monomial) == self.table.degree(other.monomial)

    cdef inline void abandon(self, PolynomialId reached) noexcept nogil:
        if reached != NONE:
            self.stored.discard(reached)

    cdef int insert_results(self) except -1 nogil:
        cdef size_t row
        cdef PolynomialId result
        cdef Entry signature
        cdef Source unused
        cover(self.came_late, self.stored.polynomials.size(), False)
        for row in range(self.matrix.store.results.size()):
            signature, result = self.basis.row_signatures[row], self.matrix.store.results[row]
            self.abandon(self.started[row])
            if result != NONE:
                self.came_late[result] = row >= LANES
            if result == NONE:
                self.reductions_to_zero += 1
                self.pairs.add_syzygy(signature.monomial, signature.index, False)
            elif self.is_strict() and not self.queue.empty() and not self.queue.before(signature, self.queue.top()):
                self.resume_later(signature, result)
            elif row and not self.is_needed(signature, &unused):
                self.stored.discard(result)
            elif row and self.basis.is_reducible(self.stored.head(result), signature):
                self.resume_later(signature, result)
            else:
                self.basis.add(signature, result)
                self.fall += self.degree_of(signature.monomial, signature.index)
                self.fall -= self.table.degree(self.stored.head(result))
                self.holds_one |= self.stored.head(result) == ONE
                self.enqueue_pairs()
        self.started.clear()
        return 0

    cdef int enqueue_pairs(self) except -1 nogil:
        cdef size_t place
        self.pairs.make_pairs(self.basis.elements.size() - 1)
        for place in range(self.pairs.signatures.size()):
            self.enqueue(self.pairs.signatures[place].monomial, self.pairs.signatures[place].index)
        return 0

    cdef int resume_later(self, Entry signature, PolynomialId reached) except -1 nogil:
        if self.queued.count(label(signature)):
            self.duplicate_criterion += 1
            self.queued[label(signature)] = reached
            return 0
        return self.postpone(signature, reached)

    cdef int reduce_tails(self, vector[PolynomialId]& basis) except -1 nogil:
        """Reduce each element by all of smaller signature, which makes it the same in every run."""
        cdef size_t index
        self.basis.searches.clear()
        self.basis.row_signatures.clear()
        self.matrix.store.sources.clear()
        for index in range(basis.size()):
            self.basis.row_signatures.push_back(self.basis.elements[index].signature)
            self.matrix.store.sources.push_back(Source(basis[index], self.basis.elements[index].head))
        if not basis.empty():
            self.basis.floor = self.basis.row_signatures[0]
            self.matrix.reduce(self.basis, True)
            basis.swap(self.matrix.store.results)
        return 0
