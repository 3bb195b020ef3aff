# The elements of a finite field, from the coordinates of a result.

@cython.final
cdef class Numbering(Packed):
    """Turns coordinates into the elements that `convert` makes of their numbers."""

    cdef const Limb[::1] residues
    cdef object prime, convert
    cdef size_t limbs, degree
    cdef uint64_t small_prime  # if all numbers fit 64 bits, and otherwise 0
    cdef list shared  # by number. Elements are immutable, so in a small field all terms with one value can share one.

    def __init__(self, residues, convert, prime, degree):
        order, count, self.residues = prime**degree, len(residues), residues
        self.prime, self.convert, self.limbs, self.degree = prime, convert, limbs_of(prime), degree
        self.small_prime = prime if order.bit_length() <= 64 else 0
        self.shared = [None] * order if order < 64 * count and order < 1 << 20 else None

    cdef object item(self, size_t term):
        cdef const Limb* coordinates = &self.residues[term * self.limbs * self.degree]
        cdef uint64_t number = 0
        cdef size_t place
        if not self.small_prime:
            return self.made(self.large_number(coordinates))
        for place in reversed(range(self.degree)):
            number = number * self.small_prime + coordinates[place]
        if self.limbs == 2:
            number += <uint64_t>coordinates[1] << 32
        if self.shared is None:
            return self.made(number)
        if self.shared[number] is None:
            self.shared[number] = self.made(number)
        return self.shared[number]

    cdef inline object made(self, number):
        """An element is in no cycle, so the garbage collector need not walk it."""
        element = self.convert(number)
        if PyObject_IS_GC(<PyObject*>element):
            PyObject_GC_UnTrack(<PyObject*>element)
        return element

    cdef object large_number(self, const Limb* coordinates):
        cdef size_t place
        number = None
        for place in reversed(range(self.degree)):
            digit = int.from_bytes((<const char*>(coordinates + place * self.limbs))[: 4 * self.limbs], "little")
            number = digit if number is None else number * self.prime + digit
        return number


def field_elements(outcome, convert, prime, degree=1):
    return Numbering(outcome.residues, convert, prime, degree).split(outcome.lengths)
