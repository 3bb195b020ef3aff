# Find all divisors of a monomial in a growing list, 64 candidates to a word.

cdef enum:
    # The bits tell only exponents below this apart. Larger ones need a second look.
    LEVELS = 32
    # The candidates of a group fill a cache line.
    GROUP_WORDS = 8
    GROUP = 64 * GROUP_WORDS

cdef struct DivisorSearch:
    Monomial multiple
    size_t word
    uint64_t candidates  # those left in `word`
    uint64_t excluded[GROUP_WORDS]  # in the group of `word`


@cython.final
cdef class DivisorIndex:
    cdef MonomialTable table
    cdef vector[Monomial] members
    # For each group, variable and level, a bit for each member whose exponent is above that level.
    # The levels of a module's position are its residues, and have a bit for each member with another residue.
    cdef vector[uint64_t] above
    cdef bint is_coarse  # some member has an exponent of LEVELS or more

    def __init__(self, MonomialTable table):
        self.table, self.is_coarse = table, table.positions >= LEVELS

    cdef inline size_t group_size(self) noexcept nogil:
        return self.table.count * LEVELS * GROUP_WORDS

    cdef inline bint is_position(self, size_t variable) noexcept nogil:
        return self.table.positions and variable + 1 == self.table.count

    cdef int add(self, Monomial monomial) except -1 nogil:
        cdef size_t place = self.members.size(), variable, level, exponent
        self.above.resize((place // GROUP + 1) * self.group_size())
        cdef uint64_t* above = self.above.data() + place // GROUP * self.group_size() + place % GROUP // 64
        for variable in range(self.table.count):
            exponent = self.table.exponent(monomial, variable)
            self.is_coarse |= exponent >= LEVELS
            if self.is_position(variable):
                for level in range(LEVELS):
                    if level != exponent % LEVELS:
                        above[(variable * LEVELS + level) * GROUP_WORDS] |= <uint64_t>1 << (place & 63)
                break
            for level in range(min(exponent, <size_t>LEVELS - 1)):
                above[(variable * LEVELS + level) * GROUP_WORDS] |= <uint64_t>1 << (place & 63)
        self.members.push_back(monomial)
        return 0

    cdef inline Index first(self, DivisorSearch* search, Monomial multiple, size_t start) noexcept nogil:
        """The first place from `start` on that holds a divisor, or NONE. `following` then gives the others."""
        if start == self.members.size():
            return NONE
        search.multiple, search.word = multiple, start // 64
        self.exclude(search)
        search.candidates = ~search.excluded[search.word % GROUP_WORDS] & (ALL_BITS << (start & 63))
        return self.following(search)

    cdef inline void exclude(self, DivisorSearch* search) noexcept nogil:
        cdef size_t variable, level, word
        cdef const uint64_t* exponents = self.table.of(search.multiple)
        cdef const uint64_t* group = self.above.data() + search.word // GROUP_WORDS * self.group_size()
        cdef const uint64_t* above
        cdef uint64_t excluded[GROUP_WORDS]
        for word in range(GROUP_WORDS):
            excluded[word] = 0
        for variable in range(self.table.count):
            level = exponent_in(exponents, variable)
            level = level % LEVELS if self.is_position(variable) else min(level, <size_t>LEVELS - 1)
            above = group + (variable * LEVELS + level) * GROUP_WORDS
            for word in range(GROUP_WORDS):
                excluded[word] |= above[word]
        for word in range(GROUP_WORDS):
            search.excluded[word] = excluded[word]

    cdef inline Index following(self, DivisorSearch* search) noexcept nogil:
        cdef Index place
        while True:
            while not search.candidates:
                search.word += 1
                if 64 * search.word >= self.members.size():
                    return NONE
                if not search.word % GROUP_WORDS:
                    self.exclude(search)
                search.candidates = ~search.excluded[search.word % GROUP_WORDS]
            place = 64 * search.word + lowest_bit(search.candidates)
            if place >= self.members.size():
                return NONE
            search.candidates &= search.candidates - 1
            if not self.is_coarse or self.table.divides(self.members[place], search.multiple):
                return place
