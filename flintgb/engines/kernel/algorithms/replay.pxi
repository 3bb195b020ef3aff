# Run a trace again, at another prime or with other coefficients.
#
# Nothing is assumed about supports: each row is reduced in earnest, by the recorded reducers. So every result lies
# in the ideal, and one with the recorded head and no new monomial is the right one.

@cython.final
cdef class Replay(Chooser):
    cdef Matrix matrix
    cdef Trace trace
    cdef vector[PolynomialId] current  # by recorded polynomial: the same in this run
    cdef vector[Index] latest  # by monomial: the place of its last reducer in the trace
    cdef RecordedMatrix start  # where the matrix in hand begins

    def __init__(self, Matrix matrix, Trace trace):
        self.matrix, self.trace = matrix, trace

    cdef bint choose(self, Reducer* reducer) except -1 nogil:
        cdef Index place = self.latest[reducer.monomial] if reducer.monomial < self.latest.size() else NONE
        if place == NONE or place < self.start.reducers_end:
            return False
        reducer.polynomial = self.current[self.trace.reducers[place].polynomial]
        reducer.first_row = self.trace.reducers[place].first_row
        return True

    cdef bint run(self, vector[PolynomialId]& outputs) except -1 nogil:
        """Return False as soon as a head differs from the record."""
        cdef size_t place
        for place in range(self.matrix.stored.polynomials.size()):
            self.current.push_back(place)
        self.latest.resize(self.matrix.table.size(), NONE)
        for place in range(self.trace.matrices.size()):
            if not self.run_matrix(self.trace.matrices[place]):
                return False
            self.start = self.trace.matrices[place]
        for place in range(self.trace.outputs.size()):
            outputs.push_back(self.current[self.trace.outputs[place]])
        return True

    cdef bint run_matrix(self, RecordedMatrix end) except -1 nogil:
        cdef size_t place
        cdef RecordedRow row
        cdef PolynomialId result
        for place in range(self.start.reducers_end, end.reducers_end):
            self.latest[self.trace.reducers[place].monomial] = place
        self.matrix.store.sources.clear()
        for place in range(self.start.rows_end, end.rows_end):
            row = self.trace.rows[place]
            self.matrix.store.sources.push_back(Source(self.current[row.source.polynomial], row.source.head))
        self.matrix.reduce(self, True)
        for place in range(self.start.rows_end, end.rows_end):
            row, result = self.trace.rows[place], self.matrix.store.results[place - self.start.rows_end]
            if result == NONE or self.matrix.stored.head(result) != row.result_head or not self.is_monic(result):
                return False
            cover(self.current, row.result + 1, NONE)
            self.current[row.result] = result
        return True

    cdef inline bint is_monic(self, PolynomialId result) noexcept nogil:
        """Among primes side by side, a result is not if its head vanishes at some of them."""
        cdef size_t size = self.matrix.arithmetic.width * sizeof(Coefficient)
        return not memcmp(self.matrix.stored.terms(result).coefficients, self.matrix.arithmetic.one(), size)
