# Wiedemann's method on the matrix of a multiplication. The headers do the steps, and the loops here let a deadline in.

cdef extern from "wiedemann/sparse_matrix.h" namespace "wiedemann" nogil:
    enum: BLOCK_WIDTH "wiedemann::WIDTH"

    cdef cppclass ResidueBlock "wiedemann::Block":
        uint32_t lane[16]

    cdef cppclass BlockArithmetic "wiedemann::Arithmetic":
        uint32_t prime

    cdef cppclass RowMatrix "wiedemann::Matrix":
        BlockArithmetic arithmetic
        size_t size
        void reset(uint32_t, int, size_t, size_t) except +
        void set_row(size_t, const uint32_t*, const uint32_t*, size_t, bint) except +
        size_t entries()
        void horner_step(vector[uint32_t]&, uint32_t, size_t, vector[uint64_t]&) except +

    cdef cppclass Functional:
        @staticmethod
        size_t panel_entries(const RowMatrix&)
        void start(const RowMatrix&, uint64_t) except +
        void step()
        uint32_t probed(size_t)

    cdef cppclass Functionals:
        void start(const RowMatrix&, uint64_t, size_t) except +
        void step() except +
        ResidueBlock projected(size_t)
        ResidueBlock probed(size_t)

cdef extern from "wiedemann/generator.h" namespace "wiedemann" nogil:
    cdef cppclass MatrixGenerator "wiedemann::Generator":
        size_t depth
        void start(const BlockArithmetic&, size_t) except +
        void set_column(size_t, size_t, const ResidueBlock&)
        void step(size_t)
        bint finish(size_t) except +
        void extend(vector[uint32_t]&) except +

cdef extern from "wiedemann/recurrence.h" namespace "wiedemann" nogil:
    cdef cppclass ScalarRecurrence "wiedemann::Recurrence":
        vector[uint32_t] polynomial
        void start(const BlockArithmetic&, const uint32_t*, size_t) except +
        void step(size_t) except +

cdef enum:
    # Some ten milliseconds.
    PRODUCTS_BETWEEN_CHECKS = 10_000_000
    # Beyond twice the expected depth of the recurrence. Each cuts the chance of an unlucky run by the prime or more.
    SPARE_TERMS = 6


cdef object residue_array(vector[uint32_t]& residues):
    return array("I", to_bytes(residues))


@cython.final
cdef class SparseMatrix:
    cdef RowMatrix matrix
    cdef size_t probes, unchecked
    cdef object check

    def __init__(self, uint32_t prime, size_t size, size_t probes, check):
        prepare_to_throw()
        self.matrix.reset(prime, {"avx512": 512, "avx2": 256}.get(vector_instructions(), 0), size, probes)
        self.probes, self.check = probes, check

    def set_rows(self, const uint32_t[::1] spans, const uint32_t[::1] columns, const uint32_t[::1] values, negated):
        cdef size_t index, start, length, term, available = min(len(columns), len(values))
        for index in range(0, len(spans) // 3 * 3, 3):
            start, length = spans[index + 1], spans[index + 2]
            if spans[index] >= self.matrix.size + self.probes or start + length > available:
                raise IndexError("a row lies outside the arrays")
            for term in range(start, start + length):
                if columns[term] >= self.matrix.size:
                    raise IndexError("a column lies outside the matrix")
            if length:
                self.matrix.set_row(spans[index], &columns[start], &values[start], length, negated)

    def entries(self):
        return self.matrix.entries()

    def panel_entries(self):
        return Functional.panel_entries(self.matrix)

    cdef int spend(self, size_t products) except -1 nogil:
        self.unchecked += products
        if self.unchecked >= PRODUCTS_BETWEEN_CHECKS:
            with gil:
                products, self.unchecked = self.unchecked, 0
                PyErr_CheckSignals()
                self.check(products)
        return 0

    def scalar_sequences(self, uint64_t seed, size_t length):
        cdef Functional functional
        cdef vector[uint32_t] values
        cdef size_t term, probe, work = self.matrix.size + Functional.panel_entries(self.matrix) // 8
        values.resize(self.probes * length)
        with nogil:
            functional.start(self.matrix, seed)
            for term in range(length):
                functional.step()
                for probe in range(self.probes):
                    values[probe * length + term] = functional.probed(probe)
                self.spend(work)
        return residue_array(values)

    def direct_sequences(self, uint64_t seed, size_t length, size_t threads):
        cdef Functionals functionals
        cdef vector[uint32_t] values
        cdef size_t term, probe, work = self.matrix.entries()
        values.resize(self.probes * length)
        with nogil:
            functionals.start(self.matrix, seed, threads)
            for term in range(length):
                functionals.step()
                for probe in range(self.probes):
                    values[probe * length + term] = functionals.probed(probe).lane[0]
                self.spend(work)
        return residue_array(values)

    def block_sequences(self, uint64_t seed, lengths, size_t threads):
        cdef MatrixGenerator generator
        cdef vector[vector[uint32_t]] probed
        cdef vector[uint32_t] values
        cdef size_t probe, length, term
        cdef bint is_certain
        with nogil:
            is_certain = self.find_generator(seed, threads, generator, probed)
        if not is_certain:
            return None
        for probe, length in zip(range(self.probes), lengths):
            with nogil:
                while probed[probe].size() < BLOCK_WIDTH * length:
                    generator.extend(probed[probe])
                    self.spend(self.matrix.size)
                for term in range(length):
                    values.push_back(probed[probe][BLOCK_WIDTH * term])
        return residue_array(values)

    cdef bint find_generator(
        self, uint64_t seed, size_t threads, MatrixGenerator& generator, vector[vector[uint32_t]]& probed
    ) except -1 nogil:
        """Set `probed` to the first values of all functionals at each probe, and find the recurrence of the rest."""
        cdef Functionals functionals
        cdef size_t length = 2 * (self.matrix.size // BLOCK_WIDTH + 1) + SPARE_TERMS, work = self.matrix.entries()
        cdef size_t term, index, lane
        functionals.start(self.matrix, seed, threads)
        generator.start(self.matrix.arithmetic, length)
        probed.resize(self.probes)
        for term in range(length):
            for index in range(BLOCK_WIDTH):
                generator.set_column(term, index, functionals.projected(index))
            functionals.step()
            for index in range(self.probes):
                for lane in range(BLOCK_WIDTH):
                    probed[index].push_back(functionals.probed(index).lane[lane])
            self.spend(work + BLOCK_WIDTH * self.matrix.size)
        for term in range(length):
            generator.step(term)
            self.spend(BLOCK_WIDTH * BLOCK_WIDTH * length)
        return generator.finish(self.matrix.size)

    def recurrence(self, const uint32_t[::1] terms):
        cdef ScalarRecurrence recurrence
        cdef size_t term
        with nogil:
            recurrence.start(self.matrix.arithmetic, &terms[0], terms.shape[0])
            for term in range(<size_t>terms.shape[0]):
                recurrence.step(term)
                self.spend(term)
        return residue_array(recurrence.polynomial)[::-1]

    def evaluate(self, const uint32_t[::1] coefficients, size_t probe):
        cdef vector[uint32_t] total
        cdef vector[uint64_t] sums
        cdef size_t degree, work = 2 * self.matrix.entries()
        if probe >= self.probes:
            raise IndexError("there is no such probe")
        total.resize(self.matrix.size)
        with nogil:
            for degree in reversed(range(<size_t>coefficients.shape[0])):
                self.matrix.horner_step(total, coefficients[degree], probe, sums)
                self.spend(work)
        return residue_array(total)
