# distutils: language = c++
# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""What plain_arrays.py does, compiled. That file states the contracts."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

include "../core/runtime/stamp.pxi"


cdef extern from "arrays.h":
    struct Multiplier:
        uint64_t prime
    Multiplier make_multiplier(uint64_t factor, uint64_t prime)
    uint64_t times(uint64_t value, const Multiplier& by)
    void sum_of_multiples(unsigned char*, const uint64_t* table, size_t limbs, const uint64_t* shares, size_t count)
    uint64_t dot_product(const uint32_t* left, const uint32_t* right, size_t length, uint64_t prime)


cdef extern from "Python.h":
    object integer_from_bytes "_PyLong_FromByteArray"(const unsigned char*, size_t, int little_endian, int is_signed)


cdef struct Residues:
    # One of the two is set.
    const uint32_t* narrow
    const uint64_t* wide
    size_t length


cdef Residues view_of(residues) except *:
    """The array has to outlive the view, and keep its length."""
    cdef size_t address = residues.buffer_info()[0]
    if residues.typecode == "I":
        return Residues(<const uint32_t*>address, NULL, len(residues))
    if residues.typecode == "Q":
        return Residues(NULL, <const uint64_t*>address, len(residues))
    raise TypeError("residues are arrays of type I or Q")


cdef inline uint64_t residue_at(const Residues& residues, size_t place) noexcept:
    return residues.narrow[place] if residues.narrow else residues.wide[place]


@cython.final
cdef class Remainders:
    """
    With M the product of the primes p and y = residue / (M/p) modulo p, the integer is the sum of y * M/p less a
    multiple of M, and the sum of y/p in floating point tells which.
    """

    cdef list arrays, primes, inverses
    cdef readonly object modulus
    cdef vector[Residues] residues
    cdef size_t limbs, length
    cdef vector[uint64_t] table  # each M/p, then -M in two's complement, as `sum_of_multiples` reads them

    def __init__(self, primes, arrays):
        self.primes, self.arrays, self.inverses, self.modulus = list(primes), list(arrays), [], 1
        for prime, residues in zip(self.primes, self.arrays, strict=True):
            self.modulus *= prime
            self.residues.push_back(view_of(residues))
        self.limbs, self.length = self.modulus.bit_length() // 64 + 1, min(map(len, self.arrays))
        self.table.resize(self.limbs * (len(self.primes) + 1))
        for index, prime in enumerate(self.primes):
            cofactor = self.modulus // prime
            self.inverses.append(pow(cofactor % prime, -1, prime))
            self.store(index, cofactor)
        self.store(len(self.primes), -self.modulus)

    cdef store(self, size_t index, integer):
        cdef bytes digits = integer.to_bytes(8 * self.limbs, "little", signed=True)
        cdef const unsigned char* data = digits
        cdef size_t byte, stride = self.residues.size() + 1
        for byte in range(8 * self.limbs):
            self.table[byte // 8 * stride + index] |= <uint64_t>data[byte] << 8 * (byte % 8)

    def combine(self, places, factor=1):
        cdef vector[Multiplier] weights
        cdef vector[uint64_t] shares
        cdef vector[unsigned char] digits
        cdef size_t index, place, count = self.residues.size()
        cdef double multiples
        for prime, inverse in zip(self.primes, self.inverses):
            weights.push_back(make_multiplier(factor % prime * inverse % prime, prime))
        shares.resize(count + 1)
        digits.resize(8 * self.limbs)
        integers = []
        for place in places:
            if place >= self.length:
                raise IndexError("there is no residue at this place")
            multiples = 0.5
            for index in range(count):
                shares[index] = times(residue_at(self.residues[index], place), weights[index])
                multiples += <double>shares[index] / weights[index].prime
            shares[count] = <uint64_t>multiples
            sum_of_multiples(digits.data(), self.table.data(), self.limbs, shares.data(), count + 1)
            integers.append(integer_from_bytes(digits.data(), digits.size(), True, True))
        return integers


def congruent(list integers, uint64_t factor, residues, size_t start, prime):
    cdef Multiplier multiplier = make_multiplier(factor, prime)
    cdef Residues view = view_of(residues)
    cdef size_t place
    if start + len(integers) > view.length:
        raise IndexError("there are more integers than residues")
    for place in range(len(integers)):
        if <uint64_t>(integers[place] % prime) != times(residue_at(view, start + place), multiplier):
            return False
    return True


@cython.final
cdef class Lagrange:
    cdef size_t count
    cdef uint64_t prime
    # For each degree: that coefficient of each polynomial that is 1 at one point and 0 at the others.
    cdef vector[uint32_t] basis

    def __init__(self, uint32_t prime, points, vanishing):
        cdef vector[uint64_t] coefficients
        cdef Multiplier root, weight
        cdef size_t point, degree
        cdef uint64_t value
        self.prime, self.count, derivative = prime, len(points), vanishing.derivative()
        for degree in range(self.count + 1):
            coefficients.push_back(int(vanishing[degree]))
        self.basis.resize(self.count * self.count)
        for point in range(self.count):
            root = make_multiplier(points[point], prime)
            weight, value = make_multiplier(int(1 / derivative(points[point])), prime), 0
            # Horner's rule divides by t - point. The value stays below twice the prime.
            for degree in reversed(range(self.count)):
                value = times(value, root) + coefficients[degree + 1]
                self.basis[degree * self.count + point] = times(value, weight)

    def interpolate(self, rows, size_t start, size_t stop):
        cdef vector[uint32_t] values
        cdef size_t point, column, degree, count = self.count
        cdef Residues view
        if len(rows) != count:
            raise IndexError("there must be a row for each point")
        values.resize(count * (stop - start))
        for point in range(count):
            view = view_of(rows[point])
            if view.length < stop:
                raise IndexError("a row is too short")
            for column in range(start, stop):
                values[(column - start) * count + point] = residue_at(view, column)
        polynomials = []
        for column in range(stop - start):
            coefficients = []
            for degree in range(count):
                coefficients.append(dot_product(&self.basis[degree * count], &values[column * count], count, self.prime))
            polynomials.append(coefficients)
        return polynomials
