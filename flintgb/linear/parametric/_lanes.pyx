# distutils: language = c++
# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""What plain_lanes.py does, compiled. That file states the contracts."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from array import array

include "../../core/runtime/stamp.pxi"


cdef extern from "lanes.h":
    const int WIDTH "LANES"
    struct Residues:
        uint32_t lane[1]
    cppclass LaneElimination:
        vector[Residues] values
        unsigned failed
        uint64_t work
        void prepare(uint32_t modulus, size_t width) except +
        void add_term(uint32_t column, uint32_t value, uint32_t coefficient) except +
        void restart()
        size_t insert(size_t start, size_t stop) except +
        void reduce(size_t start, size_t stop, size_t first, Residues* remainder)

LANES = WIDTH

# Some five milliseconds.
cdef uint64_t WORK_BETWEEN_REPORTS = 1 << 20


@cython.final
cdef class Elimination:
    cdef LaneElimination matrix
    cdef vector[size_t] starts
    cdef size_t width, value_count
    cdef object report

    def __init__(self, prime, size_t width, rows, report):
        cdef const uint32_t[:] columns, values
        cdef size_t place
        self.matrix.prepare(prime, width)
        self.width, self.report = width, report
        self.starts.push_back(0)
        for columns, values, coefficients in rows:
            if not len(columns) == len(values) == len(coefficients):
                raise IndexError("the parts of a row differ in length")
            for place in range(len(columns)):
                if columns[place] >= width:
                    raise IndexError("a column lies outside the matrix")
                self.value_count = max(self.value_count, <size_t>values[place] + 1)
                self.matrix.add_term(columns[place], values[place], coefficients[place] % prime)
            self.starts.push_back(self.starts.back() + len(columns))
            report(10 * len(columns))
        self.matrix.values.resize(self.value_count)

    cdef load(self, samples):
        """Spare lanes repeat the first."""
        cdef const uint32_t[:] sample
        cdef size_t lane, place
        for lane in range(WIDTH):
            sample = samples[lane if lane < len(samples) else 0]
            if len(sample) < self.value_count:
                raise IndexError("there are too few values")
            for place in range(self.value_count):
                self.matrix.values[place].lane[lane] = sample[place]
        self.matrix.restart()

    cdef account(self, uint64_t least):
        if self.matrix.work >= least:
            work, self.matrix.work = self.matrix.work, 0
            self.report(work)

    def run(self, samples, size_t count, size_t first):
        cdef size_t rows = self.starts.size() - 1, row, lane, place, kept = self.width - first
        cdef vector[Residues] remainders
        cdef uint32_t[:] view
        if count > rows or first > self.width or not 0 < len(samples) <= WIDTH:
            raise IndexError("the matrix has no such part")
        self.load(samples)
        pivots = []
        for row in range(count):
            pivots.append(self.matrix.insert(self.starts[row], self.starts[row + 1]))
            self.account(WORK_BETWEEN_REPORTS)
        remainders.resize((rows - count) * kept)
        for row in range(count, rows):
            self.matrix.reduce(self.starts[row], self.starts[row + 1], first, remainders.data() + (row - count) * kept)
            self.account(WORK_BETWEEN_REPORTS)
        self.account(0)
        results = []
        for lane in range(len(samples)):
            view = result = array("I", bytes(4 * remainders.size()))
            for place in range(remainders.size()):
                view[place] = remainders[place].lane[lane]
            results.append(None if self.matrix.failed >> lane & 1 else result)
        return pivots, results


def monomial_values(uint64_t prime, const uint32_t[:] exponents, point):
    cdef size_t count = len(point), variable, place, monomials = len(exponents) // count
    cdef uint64_t coordinate
    cdef vector[uint32_t] powers
    values = array("I", [1]) * monomials
    cdef uint32_t[:] view = values
    for variable in range(count):
        coordinate = point[variable]
        powers.clear()
        powers.push_back(1)
        for place in range(monomials):
            while powers.size() <= exponents[place * count + variable]:
                powers.push_back(powers.back() * coordinate % prime)
            view[place] = <uint64_t>view[place] * powers[exponents[place * count + variable]] % prime
    return values
