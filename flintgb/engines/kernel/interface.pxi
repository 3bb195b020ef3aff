# What Python sees. _kernel.pyi documents it.

cdef object word_array(vector[Coefficient]& words):
    result = array("I")
    if not words.empty():
        result.frombytes(PyMemoryView_FromMemory(<char*>words.data(), words.size() * sizeof(Coefficient), PyBUF_READ))
    return result


@cython.final
cdef class Outcome:
    cdef vector[Monomial] monomials  # of all polynomials, one after another
    cdef readonly list lengths
    cdef readonly object residues
    cdef readonly dict statistics
    cdef readonly list signatures, syzygy_signatures
    cdef readonly Trace trace, whole_trace

    def has_shape_of(self, Outcome other):
        return (
            self.monomials == other.monomials
            and (self.lengths, self.signatures) == (other.lengths, other.signatures)
            and self.syzygy_signatures == other.syzygy_signatures
        )

    def __reduce__(self):
        return Outcome, (), (to_bytes(self.monomials), self.lengths, self.trace)

    def __setstate__(self, state):
        from_bytes(self.monomials, state[0])
        self.lengths, self.trace = state[1:]


def widening(run):
    """Make a run begin again, with wider fields, whenever an exponent overflows."""

    def run_until_it_fits(Kernel kernel, *arguments, **keywords):
        while True:
            try:
                return run(kernel, *arguments, **keywords)
            except FieldOverflow:
                if not kernel.table.widen():
                    raise

    return run_until_it_fits


@cython.final
@cython.no_gc_clear
cdef class Kernel:
    cdef tuple definition
    cdef MonomialTable table
    cdef PolynomialStore stored
    cdef Matrix matrix
    cdef vector[vector[Monomial]] supports
    cdef MonomialStore shared  # set in a twin

    def __init__(self, order, grading, degrees, relations, supports, MonomialStore shared=None):
        prepare_to_throw()
        self.definition = (order, grading, degrees, relations, supports)
        self.matrix = Matrix(order, grading, degrees, relations, shared)
        self.table, self.stored = self.matrix.table, self.matrix.stored
        self.supports.resize(len(supports))
        for index, support in enumerate(supports):
            for monomial in support:
                self.supports[index].push_back(self.table.from_tuple(monomial))

    def twin(self):
        if not self.matrix.store.matrices:
            self.table.leave_narrowest()
        cdef Kernel twin = Kernel(*self.definition[:4], [], self.table.store)
        twin.definition, twin.shared = self.definition, self.table.store
        twin.shared.keeper.begin_sharing()
        twin.supports.insert(twin.supports.end(), self.supports.begin(), self.supports.end())
        twin.stored.products.pool.capacity = self.stored.products.pool.capacity
        twin.stored.products.pool.largest_capacity = self.stored.products.pool.largest_capacity
        twin.matrix.always_shares = self.matrix.always_shares
        return twin

    def __dealloc__(self):
        if self.shared is not None:
            self.shared.keeper.end_sharing()

    def set_stopped(self, bint is_stopped):
        publish[bint](&self.matrix.watch.is_stopped, is_stopped)

    def cache_bytes(self):
        return self.stored.products.pool.bytes()

    def __reduce__(self):
        cdef size_t size = self.table.size() * self.table.words * sizeof(uint64_t)
        return Kernel, self.definition, (self.table.packing.bits, (<const char*>self.table.of(ONE))[:size])

    def __setstate__(self, state):
        cdef vector[uint64_t] packed
        cdef size_t monomial
        while self.table.packing.bits < state[0] and self.table.widen():
            pass
        from_bytes(packed, state[1])
        with nogil:
            for monomial in range(packed.size() // self.table.words):
                self.table.times_words(ONE, packed.data() + monomial * self.table.words)

    def limit_cache(self, size_t words):
        self.stored.products.pool.capacity = self.stored.products.pool.largest_capacity = words

    def keep_whole_traces(self):
        self.stored.keeps_all = True

    def always_share(self):
        self.matrix.always_shares = True

    cdef load(self, image, Trace trace):
        prime, relation_numbers, numbers, modulus = image
        define_field(&self.stored.products.field, prime, modulus)
        degree = len(modulus) - 1
        self.begin(as_coordinates(relation_numbers, prime, degree), as_coordinates(numbers, prime, degree), trace)

    cdef begin(self, bytes relation_coordinates, bytes coordinates, Trace trace):
        """Begin a run. The polynomials get the first ids, and lose the terms that vanish."""
        prepare_to_throw()
        cdef vector[Coefficient] values
        cdef vector[Cell] cells
        cdef size_t index, length, start = 0
        self.stored.forget()
        self.stored.polynomials.clear()
        self.matrix.start(trace)
        self.read(relation_coordinates, self.stored.products.rule_coefficients)
        self.read(coordinates, values)
        cdef size_t width = self.stored.products.width
        for index in range(self.supports.size()):
            cells.clear()
            cells.insert(cells.end(), self.supports[index].begin(), self.supports[index].end())
            length = self.matrix.arithmetic.drop_zeros(cells.data(), values.data() + start, cells.size())
            cells.resize(length)
            cells.insert(cells.end(), values.begin() + start, values.begin() + start + length * width)
            self.stored.polynomials.push_back(cells)
            start += self.supports[index].size() * width

    cdef read(self, bytes coordinates, vector[Coefficient]& coefficients):
        cdef size_t count = len(coordinates) // (self.matrix.arithmetic.outer_width * sizeof(Limb))
        coefficients.resize(count * self.matrix.arithmetic.width)
        self.matrix.arithmetic.read(<const Limb*><const char*>coordinates, count, coefficients.data())

    cdef object written(self, vector[Coefficient]& coefficients):
        """Return the coordinates of coefficients that are no longer needed."""
        cdef size_t count = coefficients.size() // self.matrix.arithmetic.width
        cdef vector[Coefficient] coordinates
        if self.matrix.arithmetic.is_small():
            return word_array(coefficients)
        coordinates.resize(count * self.matrix.arithmetic.outer_width)
        self.matrix.arithmetic.write(coefficients.data(), count, coordinates.data())
        return word_array(coordinates)

    cdef Basis monic_basis(self, size_t divisors):
        """Return the first polynomials as reducers."""
        cdef Basis basis = Basis(self.matrix)
        cdef size_t index
        for index in range(divisors):
            terms = self.stored.terms(index)
            self.matrix.arithmetic.make_monic(<Coefficient*>terms.coefficients, terms.length)
            basis.add(index)
        return basis

    cdef Outcome collect(self, vector[PolynomialId]& polynomials, dict statistics):
        cdef Outcome outcome = Outcome()
        cdef vector[Coefficient] residues
        outcome.lengths = [0 if polynomial == NONE else self.stored.length(polynomial) for polynomial in polynomials]
        reserve_table[Monomial](outcome.monomials, sum(outcome.lengths))
        reserve_table[Coefficient](residues, sum(outcome.lengths) * self.stored.products.width)
        for polynomial in polynomials:
            if polynomial != NONE:
                append_terms(outcome.monomials, residues, self.stored.terms(polynomial), self.stored.products.width)
        outcome.residues = self.written(residues)
        outcome.statistics = {**statistics, "matrices": self.matrix.store.matrices, "work": self.matrix.watch.work}
        if self.matrix.store.recording:
            outcome.trace = self.matrix.store.trace
            outcome.trace.outputs.swap(polynomials)
            outcome.whole_trace = outcome.trace.whole() if self.stored.keeps_all else None
            outcome.trace.prune(self.stored.polynomials.size())
            if self.stored.keeps_all:
                outcome.whole_trace.polynomials.swap(self.stored.polynomials)
        return outcome

    cdef void keep_below(self, Monomial limit, vector[PolynomialId]& basis) noexcept nogil:
        """Drop the elements from this head on. No others need them, and a trace then leaves them out."""
        cdef size_t place
        for place in range(basis.size()):
            if limit != NONE and self.table.compare(self.stored.head(basis[place]), limit) >= 0:
                basis[place] = NONE

    @widening
    def f4(self, image, poll, degree_bound=None, record=False, count_threads=None, below=None, bint sugar=False):
        cdef vector[PolynomialId] basis
        cdef int64_t bound = as_degree(degree_bound)
        cdef Monomial limit = NONE if below is None else self.table.from_tuple(below)
        self.load(image, Trace() if record else None)
        cdef F4 engine = F4(self.matrix, sugar or degree_bound is not None)
        cdef Interreduction interreduction = Interreduction(self.matrix, True)
        with self.matrix.running(poll, count_threads), nogil:
            engine.run(bound, basis)
            self.keep_below(limit, basis)
            interreduction.run(basis)
        return self.collect(basis, engine.statistics())

    @widening
    def signature(
        self, image, poll, module_order, degree_bound=None, record=False, bint reduced=True, count_threads=None,
        below=None,
    ):
        cdef vector[PolynomialId] basis
        cdef int64_t bound = as_degree(degree_bound)
        cdef Monomial limit = NONE if below is None else self.table.from_tuple(below)
        self.load(image, Trace() if record else None)
        cdef SignatureEngine engine = SignatureEngine(self.matrix, module_order)
        cdef Interreduction interreduction = Interreduction(self.matrix, True)
        with self.matrix.running(poll, count_threads), nogil:
            engine.run(bound, not reduced, basis)
            if reduced:
                self.keep_below(limit, basis)
                interreduction.run(basis)
            else:
                engine.reduce_tails(basis)
        cdef Outcome outcome = self.collect(basis, engine.statistics())
        if not reduced:
            outcome.signatures, outcome.syzygy_signatures = engine.element_signatures(), engine.syzygy_signatures()
        return outcome

    @widening
    def normal_forms(self, image, poll, size_t divisors, count_threads=None):
        cdef vector[PolynomialId] remainders
        cdef size_t index, row = 0
        self.load(image, None)
        cdef Basis basis = self.monic_basis(divisors)
        for index in range(divisors, self.supports.size()):
            if self.stored.length(index):
                self.matrix.store.sources.push_back(Source(index, self.stored.head(index)))
        with self.matrix.running(poll, count_threads), nogil:
            self.matrix.reduce(basis, False)
        for index in range(divisors, self.supports.size()):
            remainders.push_back(self.matrix.store.results[row] if self.stored.length(index) else NONE)
            row += self.stored.length(index) > 0
        return self.collect(remainders, {})

    @widening
    def minimal_polynomial(self, image, poll, size_t variable):
        cdef vector[Coefficient] relation
        self.load(image, None)
        if not self.matrix.arithmetic.is_small():
            raise CapacityError("minimal polynomials need a prime below 2^31")
        cdef Krylov krylov = Krylov(self.monic_basis(self.supports.size()))
        with self.matrix.running(poll, None), nogil:
            krylov.run(variable, relation)
        return relation

    @widening
    def replay(self, image, poll, Outcome learned):
        self.load(image, None)
        return self.replay_loaded(poll, learned)

    @widening
    def replay_together(self, images, poll, Outcome learned):
        from_bytes(self.stored.products.field.primes, as_cells([image[0] for image in images]))
        self.begin(interleaved([image[1] for image in images]), interleaved([image[2] for image in images]), None)
        residues = self.replay_loaded(poll, learned)
        return None if residues is None else [residues[place :: len(images)] for place in range(len(images))]

    cdef replay_loaded(self, poll, Outcome learned):
        cdef vector[PolynomialId] outputs
        cdef vector[Coefficient] residues
        cdef vector[Count] lengths
        cdef size_t index
        cdef bint fits = True
        for index in range(self.supports.size()):
            if not self.supports[index].empty():
                if not self.stored.length(index) or self.stored.head(index) != self.supports[index][0]:
                    return None
        cdef Replay replay = Replay(self.matrix, learned.trace)
        from_bytes(lengths, as_cells(learned.lengths))
        with self.matrix.running(poll, None), nogil:
            fits = replay.run(outputs) and self.align(outputs, learned, lengths, residues)
        return self.written(residues) if fits else None

    cdef bint align(
        self, vector[PolynomialId]& outputs, Outcome learned, vector[Count]& lengths, vector[Coefficient]& residues
    ) except -1 nogil:
        """Lay the outputs' coefficients on the learnt supports. Return False if one has a term outside."""
        cdef size_t index, place, term, start = 0, width = self.stored.products.width
        cdef Terms terms
        residues.resize(learned.monomials.size() * width)
        for index in range(outputs.size()):
            terms, term = self.stored.terms(outputs[index]), 0
            for place in range(start, start + lengths[index]):
                if term < terms.length and terms.monomials[term] == learned.monomials[place]:
                    memcpy(&residues[place * width], terms.coefficients + term * width, width * sizeof(Coefficient))
                    term += 1
            if term < terms.length:
                return False
            start += lengths[index]
        return True

    def monomials(self, Outcome outcome):
        cdef PackedSupports supports = PackedSupports()
        supports.read(self.table, outcome.monomials)
        return supports.split(outcome.lengths)

    def steps(self, Trace trace):
        cdef RecordedMatrix start = RecordedMatrix(0, 0)
        cdef size_t place
        matrices = []
        for end in trace.matrices:
            rows, reducers = [], {}
            for place in range(start.rows_end, end.rows_end):
                row = trace.rows[place]
                head, result_head = self.table.to_tuple(row.source.head), self.table.to_tuple(row.result_head)
                rows.append((row.source.polynomial, head, row.result, result_head))
            for place in range(start.reducers_end, end.reducers_end):
                reducer = trace.reducers[place]
                reducers[self.table.to_tuple(reducer.monomial)] = (reducer.polynomial, reducer.first_row)
            matrices.append((rows, reducers))
            start = end
        return matrices, trace.outputs


cdef bytes interleaved(list lists):
    return as_cells([number for numbers in zip(*lists) for number in numbers])


cdef int64_t as_degree(bound) except -1:
    return NO_DEGREE if bound is None else min(bound, NO_DEGREE)
