# Find all divisors of a monomial in a growing list, 64 candidates to a word.

cdef enum:
    # Exponents from this one on are not told apart by the bits, and need a second look.
    LEVELS = 32


@cython.final
cdef class DivisorIndex:
    cdef MonomialTable table
    cdef vector[uint32_t] members
    # For each variable and level, `stride` words with a bit for each member whose exponent is above that level.
    cdef vector[uint64_t] above
    cdef size_t stride
    cdef bint is_coarse  # some member has an exponent above LEVELS

    # The search in hand.
    cdef uint32_t multiple
    cdef vector[uint64_t] excluded
    cdef size_t word, words
    cdef uint64_t candidates

    def __init__(self, MonomialTable table):
        self.table = table

    cdef int add(self, uint32_t monomial) except -1 nogil:
        cdef size_t place = self.members.size(), variable, level, exponent
        if place == 64 * self.stride:
            self.widen()
        cdef uint64_t* above = self.above.data() + place // 64
        for variable in range(self.table.count):
            exponent = self.table.exponent(monomial, variable)
            self.is_coarse |= exponent > LEVELS
            for level in range(min(exponent, <size_t>LEVELS)):
                above[(variable * LEVELS + level) * self.stride] |= <uint64_t>1 << (place & 63)
        self.members.push_back(monomial)
        return 0

    cdef int widen(self) except -1 nogil:
        cdef vector[uint64_t] wider
        cdef size_t stride = 2 * self.stride + 1, row, word
        wider.resize(self.table.count * LEVELS * stride)
        for row in range(self.table.count * LEVELS):
            for word in range(self.stride):
                wider[row * stride + word] = self.above[row * self.stride + word]
        self.excluded.resize(stride)
        self.above.swap(wider)
        self.stride = stride
        return 0

    cdef inline uint32_t first(self, uint32_t multiple, size_t start) noexcept nogil:
        """The first place from `start` on that holds a divisor, or NONE. `following` then gives the others."""
        if start == self.members.size():
            return NONE
        cdef size_t variable, level, word, begin = start // 64, end = (self.members.size() + 63) // 64
        cdef uint64_t* excluded = self.excluded.data()
        cdef const uint64_t* above
        for word in range(begin, end):
            excluded[word] = 0
        for variable in range(self.table.count):
            level = self.table.exponent(multiple, variable)
            if level < LEVELS:
                above = self.above.data() + (variable * LEVELS + level) * self.stride
                for word in range(begin, end):
                    excluded[word] |= above[word]
        if self.members.size() & 63:
            excluded[end - 1] |= ALL_BITS << (self.members.size() & 63)
        self.multiple, self.word, self.words = multiple, begin, end
        self.candidates = ~excluded[begin] & (ALL_BITS << (start & 63))
        return self.following()

    cdef inline uint32_t following(self) noexcept nogil:
        cdef uint32_t place
        while True:
            while not self.candidates:
                self.word += 1
                if self.word >= self.words:
                    return NONE
                self.candidates = ~self.excluded[self.word]
            place = 64 * self.word + lowest_bit(self.candidates)
            self.candidates &= self.candidates - 1
            if not self.is_coarse or self.table.divides(self.members[place], self.multiple):
                return place
