# The Chinese remainder theorem on whole arrays.
#
# With M the product of the primes p and y = residue / (M/p) modulo p, the integer is the sum of y * M/p less a
# multiple of M, and the sum of y/p in floating point tells which. The integers have 16-bit limbs in 64-bit sums,
# so no carry is needed before the end.

@cython.final
cdef class Remainders:
    cdef list arrays
    cdef readonly object modulus
    cdef vector[const Coefficient*] residues
    cdef vector[Modulus] moduli
    cdef vector[Coefficient] inverses  # by prime p: of M/p, modulo p
    cdef size_t limbs
    cdef vector[Limb] cofactors  # the limbs of each M/p, then those of -M in two's complement

    def __init__(self, primes, arrays):
        cdef const Coefficient[:] view
        self.arrays, self.modulus = list(arrays), 1
        for prime in primes:
            self.modulus *= prime
        self.limbs = self.modulus.bit_length() // 16 + 2
        for prime, view in zip(primes, self.arrays):
            cofactor = self.modulus // prime
            self.residues.push_back(&view[0] if len(view) else NULL)
            self.moduli.push_back(make_modulus(prime))
            self.inverses.push_back(inverse(cofactor % prime, self.moduli.back()))
            self.append_limbs(cofactor)
        self.append_limbs(-self.modulus)

    cdef append_limbs(self, integer):
        cdef bytes digits = integer.to_bytes(2 * self.limbs, "little", signed=True)
        cdef const unsigned char* data = digits
        cdef size_t limb
        for limb in range(self.limbs):
            self.cofactors.push_back(data[2 * limb] | data[2 * limb + 1] << 8)

    def combine(self, places, factor=1):
        cdef vector[Coefficient] weights
        cdef vector[uint64_t] sums
        cdef vector[unsigned char] digits
        cdef size_t index, place
        for index in range(self.moduli.size()):
            weights.push_back(times(factor % self.moduli[index].prime, self.inverses[index], self.moduli[index]))
        digits.resize(2 * self.limbs)
        integers = []
        for place in places:
            sums.clear()
            sums.resize(self.limbs)
            self.combine_one(place, weights.data(), sums.data(), digits.data())
            integers.append(integer_from_bytes(digits.data(), digits.size(), True, True))
        return integers

    cdef void combine_one(self, size_t place, Coefficient* weights, uint64_t* sums, unsigned char* digits) noexcept:
        cdef size_t count = self.moduli.size(), index
        cdef double multiples = 0.5
        cdef Coefficient share
        cdef uint64_t carry = 0
        for index in range(count):
            share = times(self.residues[index][place], weights[index], self.moduli[index])
            multiples += <double>share / self.moduli[index].prime
            operations.add_limbs(sums, self.cofactors.data() + index * self.limbs, self.limbs, share)
        operations.add_limbs(sums, self.cofactors.data() + count * self.limbs, self.limbs, <Coefficient>multiples)
        for index in range(self.limbs):
            carry += sums[index]
            digits[2 * index], digits[2 * index + 1] = carry & 0xFF, carry >> 8 & 0xFF
            carry >>= 16


def congruent(list integers, Coefficient factor, const Coefficient[:] residues, size_t start, prime):
    cdef Modulus modulus = make_modulus(prime)
    cdef size_t place
    if start + len(integers) > <size_t>len(residues):
        raise IndexError("there are more integers than residues")
    for place in range(len(integers)):
        if <Coefficient>(integers[place] % prime) != times(factor, residues[start + place], modulus):
            return False
    return True


cdef extern from "Python.h":
    object integer_from_bytes "_PyLong_FromByteArray"(const unsigned char*, size_t, int little_endian, int is_signed)
