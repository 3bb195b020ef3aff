# The record of a run. Every engine is a sequence of matrices, so one kind of record serves them all.

cdef struct Source:
    # A row to reduce: the multiple of a polynomial that has this head.
    PolynomialId polynomial
    Monomial head

cdef struct Reducer:
    # The polynomial whose multiple reduces a monomial, in the rows of a matrix from `first_row` on.
    Monomial monomial
    PolynomialId polynomial
    Index first_row

cdef struct RecordedRow:
    Source source
    PolynomialId result
    Monomial result_head  # NONE for a reduction to zero

cdef struct RecordedMatrix:
    size_t rows_end, reducers_end

cdef struct Use:
    # The rows first_row + i, for each bit i of `lanes`, need this polynomial.
    size_t first_row
    LaneMask lanes
    PolynomialId polynomial


@cython.final
cdef class Trace:
    """The rows that led to a run's result, and their reducers. Its monomials are ids of the kernel that made it."""

    cdef vector[RecordedMatrix] matrices
    cdef vector[RecordedRow] rows
    cdef vector[Reducer] reducers
    cdef vector[Use] uses
    cdef vector[PolynomialId] outputs  # polynomials; the first ids are the generators
    cdef vector[vector[Cell]] polynomials  # of a whole trace, as in a PolynomialStore

    cdef int add_steps(self, vector[Use]& uses, vector[Reducer]& reducers) except -1 nogil:
        self.uses.insert(self.uses.end(), uses.begin(), uses.end())
        self.reducers.insert(self.reducers.end(), reducers.begin(), reducers.end())
        return 0

    cdef int end_matrix(self) except -1 nogil:
        self.matrices.push_back(RecordedMatrix(self.rows.size(), self.reducers.size()))
        return 0

    cdef Trace whole(self):
        """Return a copy that pruning leaves alone."""
        cdef Trace copy = Trace()
        copy.__setstate__(self.__reduce__()[2])
        return copy

    cdef bint allows(self, PolynomialId polynomial, vector[Monomial]& monomials) noexcept nogil:
        """Whether a result has just the monomials that it had in the run. Only a whole trace can object."""
        cdef size_t term
        if self.polynomials.empty():
            return True
        if self.polynomials[polynomial].size() != 2 * monomials.size():
            return False
        for term in range(monomials.size()):
            if self.polynomials[polynomial][term] != monomials[term]:
                return False
        return True

    cdef int prune(self, size_t polynomials) except -1 nogil:
        """Keep only what the outputs depend on. That drops the reductions to zero, and all dead ends."""
        cdef vector[char] needed
        cdef vector[Use] nothing
        cdef size_t place, lane
        cdef Use use
        needed.resize(polynomials)
        for place in range(self.outputs.size()):
            needed[self.outputs[place]] = True
        for place in reversed(range(self.uses.size())):
            use = self.uses[place]
            for lane in range(MOST_LANES):
                if use.lanes >> lane & 1 and self.is_needed(use.first_row + lane, needed):
                    needed[use.polynomial] = True
                    break
        self.uses.swap(nothing)
        return self.keep(needed)

    cdef inline bint is_needed(self, size_t row, vector[char]& needed) noexcept nogil:
        return self.rows[row].result != NONE and needed[self.rows[row].result]

    cdef int keep(self, vector[char]& needed) except -1 nogil:
        cdef RecordedMatrix start = RecordedMatrix(0, 0), kept = start, end
        cdef vector[Index] kept_before  # by old row of this matrix: the number of kept rows above it
        cdef size_t matrix, matrices = 0, place, first_kept
        cdef Reducer reducer
        for matrix in range(self.matrices.size()):
            end, first_kept = self.matrices[matrix], kept.rows_end
            kept_before.clear()
            for place in range(start.rows_end, end.rows_end):
                kept_before.push_back(kept.rows_end - first_kept)
                if self.is_needed(place, needed):
                    self.rows[kept.rows_end] = self.rows[place]
                    kept.rows_end += 1
            if kept.rows_end > first_kept:
                for place in range(start.reducers_end, end.reducers_end):
                    reducer = self.reducers[place]
                    if needed[reducer.polynomial]:
                        reducer.first_row = kept_before[reducer.first_row]
                        self.reducers[kept.reducers_end] = reducer
                        kept.reducers_end += 1
                self.matrices[matrices] = kept
                matrices += 1
            start = end
        self.matrices.resize(matrices)
        self.rows.resize(kept.rows_end)
        self.reducers.resize(kept.reducers_end)
        return 0

    def __len__(self):
        return self.rows.size()

    def __reduce__(self):
        state = (to_bytes(self.matrices), to_bytes(self.rows), to_bytes(self.reducers), to_bytes(self.outputs))
        return Trace, (), state

    def __setstate__(self, state):
        from_bytes(self.matrices, state[0])
        from_bytes(self.rows, state[1])
        from_bytes(self.reducers, state[2])
        from_bytes(self.outputs, state[3])
